//! A set with arcs as rings and lines, in which an arc is its ends and a point between them.

use std::sync::OnceLock;

use super::polygonal::polygonal;
use crate::geometry::{Chart, Points, Spot, Stretch};
use crate::mesh::CurvedFigure;
use crate::sgc::topology::Link;
use crate::sgc::{CellId, Sgc};
use crate::support::parallel;
use crate::{Error, Figure, Point, Rational, Result, Sign};

fn nearest(spot: &Spot) -> Result<Point> {
    Point::new(spot.coordinates().map(|x| x.to_f64()))
        .map_err(|_| Error::invalid("a coordinate is beyond the range of floats; .sgc keeps it"))
}

fn is_float(spot: &Spot) -> bool {
    spot.to_point().is_some_and(|point| point.site().is_float())
}

/// The points of an arc with float coordinates that the symmetries of the square give, in order.
fn float_points(arc: &Stretch) -> Vec<Spot> {
    let centre = arc.curve.centre().coordinates();
    let known = arc.ends.iter().flatten().filter_map(Spot::to_point).chain(arc.curve.witness());
    let images = known.flat_map(|point| {
        let [x, y] = [0, 1].map(|axis| point.site().coordinate(axis) - &centre[axis]);
        let turns = |x: &Rational, y: &Rational| {
            [[x.clone(), y.clone()], [-y, x.clone()], [-x, -y], [y.clone(), -x]]
        };
        [turns(&x, &y), turns(&y, &x)].into_iter().flatten()
    });
    let points = images.map(|[x, y]| Point::from_rationals(&[x + &centre[0], y + &centre[1]]));
    let mut spots: Vec<Spot> = points
        .filter(|point| point.site().is_float())
        .map(Spot::from)
        .filter(|spot| arc.passes(spot))
        .collect();
    spots.sort_by(|p, q| arc.order(p, q));
    spots.dedup();
    spots
}

/// The points that are written inside an arc. Middles and joints take turns, and a middle is last.
/// They are exact if the ends are, and floats allow it.
fn controls(arc: &Stretch) -> Vec<Spot> {
    let is_closed = arc.ends.as_ref().is_none_or(|[tail, head]| tail == head);
    let count = if arc.ends.is_none() { 4 } else { 1 + 2 * usize::from(is_closed) };
    let exact =
        if arc.ends.iter().flatten().all(is_float) { float_points(arc) } else { Vec::new() };
    if exact.len() >= count {
        return (0..count)
            .map(|i| exact[(2 * i + 1) * exact.len() / (2 * count)].clone())
            .collect();
    }
    let Some([tail, head]) = &arc.ends else {
        return [(0, true), (1, true), (0, false), (1, false)]
            .map(|(axis, sign)| arc.curve.extreme(axis, sign))
            .into();
    };
    // Rounding would change the circle much where the ends of a long arc are close.
    let (middle, centre) = (arc.middle(), arc.curve.centre());
    let [p, q] = [tail, head].map(|end| end.rounded(64));
    if !Chart::PLANE.turn(p.site(), q.site(), centre.site()).is_negative() && !is_closed {
        return vec![middle];
    }
    let halve = |ends: [&Spot; 2]| {
        Stretch { curve: arc.curve.clone(), ends: Some(ends.map(Spot::clone)) }.middle()
    };
    vec![halve([tail, &middle]), middle.clone(), halve([&middle, head])]
}

impl Sgc {
    /// As [`Sgc::to_figure`], with arcs. Points are rounded to nearest.
    pub(crate) fn to_curved_figure(&self) -> Result<CurvedFigure> {
        self.check_finite("a figure")?;
        let complex = &*self.complex;
        let inner = parallel::try_each("tracing arcs", complex.graph.count(1), |edge| {
            let arc =
                complex.circle(CellId::new(1, edge as u32)).map(|_| complex.stretch(edge as u32));
            Ok(arc.as_ref().map_or(Vec::new(), controls))
        })?;
        let mut spots = complex.spots();
        let (mut is_middle, mut starts) = (vec![false; spots.len()], Vec::new());
        for controls in &inner {
            starts.push(spots.len());
            spots.extend_from_slice(controls);
            is_middle.extend((0..controls.len()).rev().map(|left| left % 2 == 0));
        }
        let points = spots.iter().map(nearest).collect::<Result<Vec<_>>>()?;
        let (twin, owners) = polygonal(complex, points.iter(), |edge| {
            points[starts[edge]..][..inner[edge].len()].iter()
        });

        let (orientation, undecided) = (self.ring_orientation(), OnceLock::new());
        let is_counterclockwise = |ring: &[u32]| {
            let spot = |i: usize| spots[ring[i % ring.len()] as usize].clone();
            let is_middle = |i: usize| is_middle[ring[i % ring.len()] as usize];
            let step = |i: usize| {
                if !is_middle(i + 1) {
                    let [p, q] = [i, i + 1].map(|i| ring[i % ring.len()]);
                    let joins = |edge: &&Link| twin.graph.ends(edge.number()).contains(&q);
                    let segment = twin.graph.cofaces(0)[p as usize].iter().find(joins)?;
                    let stretch = complex.stretch(owners.0[1][segment.index()].number());
                    return Some((stretch, if spot(i) < spot(i + 1) { 1 } else { -1 }));
                }
                let curve =
                    complex.curve(owners.0[0][ring[(i + 1) % ring.len()] as usize].number());
                let arc = Stretch { curve, ends: Some([spot(i), spot(i + 2)]) };
                Some(match arc.passes(&spot(i + 1)) {
                    true => (arc, 1),
                    false => (Stretch { ends: Some([spot(i + 2), spot(i)]), ..arc }, -1),
                })
            };
            let edges = (0..ring.len()).filter(|&i| !is_middle(i)).filter_map(step);
            let sign = orientation(&edges.collect::<Vec<_>>());
            if sign.is_none() {
                undecided.get_or_init(|| ring[0]);
            }
            sign.is_some_and(Sign::is_positive)
        };
        let [rings, polygons, lines] =
            self.carried_from(twin.clone(), |cell| owners[cell]).traced(is_counterclockwise);
        if let Some(&vertex) = undecided.get() {
            let message = "a ring has no area that tells a shell from a hole; .sgc keeps the set";
            return Err(Error::invalid(message).at_point(points[vertex as usize].coordinates()));
        }
        let from_joint = |ring: &[u32]| {
            let (middle, rest) = ring.split_at(usize::from(is_middle[ring[0] as usize]));
            [rest, middle].concat()
        };
        let points = Points::from_sites(2, points.iter().map(Point::site));
        let figure =
            Figure::unchecked(points, rings.iter().map(from_joint).collect(), polygons, lines);
        Ok(CurvedFigure { figure, is_middle })
    }
}
