//! An open segment, an open arc or a whole circle.

use std::cmp::Ordering;

use super::{Curve, Spot};
use crate::geometry::{Chart, Point};
use crate::number::{Int, Interval, Sign};
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub curve: Curve,
    /// Tail and head, in the curve's direction. A whole circle has none. If they are equal, the
    /// stretch is all the rest of a circle.
    pub ends: Option<[Spot; 2]>,
}

impl Stretch {
    /// The segment between two points, and whether it runs from the second; `None` if they are equal.
    pub fn segment(from: &Point, to: &Point) -> Option<(Stretch, bool)> {
        (from != to)
            .then(|| Stretch::joining(Curve::line(from.site(), to.site()), from, to, to < from))
    }

    fn joining(curve: Curve, from: &Point, to: &Point, is_reversed: bool) -> (Stretch, bool) {
        let ends = if is_reversed { [to, from] } else { [from, to] };
        (Stretch { curve, ends: Some(ends.map(|end| end.clone().into())) }, is_reversed)
    }

    /// As [`Stretch::segment`], for the arc from one point through a second to a third.
    ///
    /// If it ends where it starts, it is the counterclockwise circle with the second point opposite.
    /// Three points in order on a line give the segment.
    pub fn through(points: [&Point; 3]) -> Result<Option<(Stretch, bool)>> {
        let ([from, middle, to], [p, q, r]) = (points, points.map(Point::site));
        if let Some(circle) = Curve::through([p, q, r]) {
            let is_clockwise = Chart::PLANE.turn(p, q, r).is_negative();
            return Ok(Some(Stretch::joining(circle, from, to, is_clockwise)));
        }
        if from.min(to) <= middle && middle <= from.max(to) {
            return Ok(Stretch::segment(from, to));
        }
        if from != to {
            let message = "the three points of an arc lie on one line, with the second not between the others; move it off the line, or write straight segments";
            return Err(Error::invalid(message).at_point(middle.coordinates()));
        }
        let centre = Point::centroid([p, q]);
        let square = |axis| (centre.site().coordinate(axis) - p.coordinate(axis)).pow(2);
        let circle = Curve::circle(centre.site(), &(square(0) + square(1)), Some(middle.clone()));
        Ok(Some(Stretch::joining(circle, from, to, false)))
    }

    /// Whether a point of the curve lies in the stretch, and is not an end.
    pub fn passes(&self, spot: &Spot) -> bool {
        let Some([tail, head]) = &self.ends else {
            return true;
        };
        let is_before = |p, q| self.curve.along(p, q).is_lt();
        if !self.curve.is_circle() || is_before(tail, head) {
            is_before(tail, spot) && is_before(spot, head)
        } else {
            is_before(tail, spot) || is_before(spot, head)
        }
    }

    /// The order in which it passes two of its points.
    pub fn order(&self, p: &Spot, q: &Spot) -> Ordering {
        let wraps = |spot| self.ends.iter().any(|[tail, _]| self.curve.along(spot, tail).is_lt());
        wraps(p).cmp(&wraps(q)).then_with(|| self.curve.along(p, q))
    }

    /// The ends, and the points between them at which a coordinate is greatest or least.
    pub fn outposts(&self) -> impl Iterator<Item = Spot> + '_ {
        let count = if self.curve.is_circle() { 4 } else { 0 };
        let extremes = (0..count).map(|side| self.curve.extreme(side % 2, side < 2));
        self.ends.iter().flatten().cloned().chain(extremes.filter(|spot| self.passes(spot)))
    }

    /// A box around it.
    pub fn range(&self) -> [Interval; 2] {
        let ranges = self.outposts().map(|spot| spot.range());
        ranges.reduce(|[x, y], [u, v]| [x.hull(u), y.hull(v)]).unwrap_or([Interval::ZERO; 2])
    }

    /// The points that lie in both stretches, if their curves differ.
    pub fn crossings<'a>(&'a self, other: &'a Stretch) -> impl Iterator<Item = Spot> + 'a {
        let straddles = |a: &Stretch, b: &Stretch| {
            a.ends.iter().all(|[p, q]| b.curve.side_of(p).opposes(b.curve.side_of(q)))
        };
        let may_cross = match self.curve.is_circle() || other.curve.is_circle() {
            true => self.curve != other.curve,
            false => straddles(self, other) && straddles(other, self),
        };
        let spots = if may_cross { self.curve.meet(&other.curve) } else { Default::default() };
        spots.into_iter().filter(|spot| self.passes(spot) && other.passes(spot))
    }

    /// A point of it, about halfway. On a line it is rational.
    pub fn middle(&self) -> Spot {
        let (curve, Some([tail, head])) = (&self.curve, &self.ends) else {
            return self.curve.extreme(0, true);
        };
        if !curve.is_circle() {
            let axis = curve.main_axis();
            return curve.point_at(&tail.coordinate(axis).between(&head.coordinate(axis))).into();
        }
        if tail == head {
            return curve.toward(tail.direction_to(&curve.centre().into(), 64));
        }
        // Once the normal of the chord is good enough to hit the arc, twice the digits hit its middle.
        let (mut bits, mut has_hit) = (32, false);
        loop {
            let [x, y]: [Int; 2] = tail.direction_to(head, bits);
            let middle = curve.toward([y, -x]);
            let hits = self.passes(&middle);
            if hits && has_hit {
                return middle;
            }
            (bits, has_hit) = (2 * bits, hits);
        }
    }

    /// A rational point of an arc, if its circle has one at hand.
    pub fn rational_point(&self) -> Option<Point> {
        let ends = || self.ends.iter().flatten().find_map(Spot::to_point);
        let (known, middle) = (self.curve.witness().or_else(ends)?, self.middle());
        if self.passes(&known.site().into()) {
            return Some(known);
        }
        // A rational line through one rational point of a circle meets it in another.
        let mut bits = 8;
        loop {
            let near = Some(middle.rounded(bits)).filter(|near| *near != known);
            let meet = near.map(|near| self.curve.meet(&Curve::line(known.site(), near.site())));
            if let Some(spot) = meet.into_iter().flatten().find(|spot| self.passes(spot)) {
                return spot.to_point();
            }
            bits *= 2;
        }
    }

    /// Whether a point lies in it.
    pub fn holds(&self, spot: &Spot) -> bool {
        !self.ends.iter().flatten().any(|end| end.is(spot))
            && self.curve.side_of(spot) == Sign::Zero
            && self.passes(spot)
    }
}
