//! Points inside the cells of a complex with arcs.

use crate::geometry::{Curve, Spot, Station, Stretch};
use crate::number::{Int, scaled};
use crate::sgc::CellId;
use crate::sgc::complex::Complex;
use crate::{Point, Rational};

/// A vertical line that crosses a stretch which is not vertical, by its x; and where it crosses.
fn crossing(stretch: &Stretch) -> (Rational, Spot) {
    let (middle, mut unit) = (stretch.middle().coordinate(0), -2);
    loop {
        for step in [-1, 1] {
            let x = scaled(&(middle.in_units(unit) + Int::from(step)), unit);
            let spots = stretch.curve.meet(&Curve::level(0, &x));
            let crosses = spots.len() == 2 || !stretch.curve.is_circle();
            if let Some(spot) = spots.into_iter().find(|spot| crosses && stretch.passes(spot)) {
                return (x, spot);
            }
        }
        unit *= 2;
    }
}

impl Complex {
    /// A point of a bounded cell. It is rational, but for an irrational vertex, or an arc of a circle
    /// with no rational point at hand.
    pub(super) fn curved_sample(&self, cell: CellId) -> Spot {
        match cell.dimension() {
            0 => self.spot(cell.number()),
            1 => {
                let stretch = self.stretch(cell.number());
                let rational = self.circle(cell).and_then(|_| stretch.rational_point());
                rational.map_or_else(|| stretch.middle(), Spot::from)
            }
            _ => self.sample_of_face(cell).into(),
        }
    }

    /// From a wall, go up or down into the face, but not as far as any curve or vertex of its boundary.
    fn sample_of_face(&self, face: CellId) -> Point {
        let walls = self.graph.walls(face);
        let is_vertical = |curve: Curve| !curve.is_circle() && curve.ints()[2].is_zero();
        let wall =
            walls.iter().find(|wall| !is_vertical(self.curve(wall.number()))).unwrap_or(&walls[0]);
        let stretch = self.stretch(wall.number());
        let (x, start) = crossing(&stretch);
        let rises = wall.is_negative() == (stretch.curve.station(&start) == Station::Upper);
        let (vertical, start) = (Curve::level(0, &x), start.coordinate(1));
        let crossings = walls.iter().flat_map(|wall| self.curve(wall.number()).meet(&vertical));
        let vertices = self.vertices_of(face).into_iter().map(|vertex| self.spot(vertex));
        let heights = crossings.chain(vertices).map(|spot| spot.coordinate(1));
        let next = if rises {
            heights.filter(|y| *y > start).min()
        } else {
            heights.filter(|y| *y < start).max()
        };
        Point::from_rationals(&[x, next.map_or(Rational::ZERO, |next| next.between(&start))])
    }
}
