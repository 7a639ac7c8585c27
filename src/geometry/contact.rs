//! How two points, segments or triangles meet, in the plane or in space.
//!
//! The common part is convex, and each of its corners is where a *feature* (a corner, an open edge
//! or the open face) of one meets a feature of the other. A feature is the bit mask of its corners,
//! so the feature that holds the segment between two points is the union of their masks.
//! Nothing is constructed here.

use smallvec::SmallVec;

use super::{Chart, Site, side_of_plane};
use crate::number::Sign;

/// One, two or three affinely independent points.
#[derive(Clone, Copy)]
pub(crate) struct Simplex<'a> {
    /// Those past `count` repeat the last one.
    pub corners: [Site<'a>; 3],
    pub count: usize,
    /// For a triangle, three points of its plane: the corners, or simpler ones.
    pub plane: [Site<'a>; 3],
}

/// The corners of the common part of two simplices, each as a feature of the first and of the second.
#[derive(Debug, Default)]
pub(crate) struct Contact {
    pub corners: SmallVec<[[u8; 2]; 8]>,
}

impl Simplex<'_> {
    fn edges(&self) -> &'static [(usize, usize)] {
        const EDGES: [(usize, usize); 3] = [(0, 1), (1, 2), (2, 0)];
        &EDGES[..[0, 1, 3][self.count - 1]]
    }

    /// The sides of `other`'s plane on which the corners lie.
    #[inline]
    fn sides_of(&self, other: &Simplex) -> [Sign; 3] {
        let first = side_of_plane(&other.plane, self.corners[0]);
        let side = |i: usize| {
            if i < self.count { side_of_plane(&other.plane, self.corners[i]) } else { first }
        };
        [first, side(1), side(2)]
    }

    /// The feature that holds a point of the chart's plane.
    fn locate(&self, point: Site, chart: Chart) -> Option<u8> {
        let [a, b, _] = self.corners;
        match self.count {
            1 => a.coincides(point).then_some(1),
            2 => match (Sign::from(a.compare(point)), Sign::from(b.compare(point))) {
                (Sign::Zero, _) => Some(1),
                (_, Sign::Zero) => Some(2),
                (from_a, from_b) => {
                    (from_a != from_b && chart.turn(a, b, point).is_zero()).then_some(3)
                }
            },
            _ => self.feature_from_edge_signs(|p, q| chart.turn(p, q, point)),
        }
    }

    /// The feature of a triangle that a point or line meets, given its side of each edge.
    #[inline]
    fn feature_from_edge_signs(&self, side: impl Fn(Site, Site) -> Sign) -> Option<u8> {
        let (mut feature, mut seen) = (0, Sign::Zero);
        for (from, to, opposite) in [(0, 1, 2), (1, 2, 0), (2, 0, 1)] {
            let sign = side(self.corners[from], self.corners[to]);
            if sign.opposes(seen) {
                return None;
            }
            if !sign.is_zero() {
                (feature, seen) = (feature | 1 << opposite, sign);
            }
        }
        (feature != 0).then_some(feature)
    }
}

#[inline]
fn all_on_one_side([a, b, c]: [Sign; 3]) -> bool {
    a == b && b == c && !a.is_zero()
}

impl Contact {
    pub fn of(first: &Simplex, second: &Simplex) -> Contact {
        let mut contact = Contact::default();
        if first.count > second.count {
            contact = Contact::of(second, first);
            contact.corners.iter_mut().for_each(|features| features.reverse());
        } else if first.corners[0].near.len() == 2 {
            contact.in_plane(first, second, Chart::PLANE);
        } else if second.count == 3 {
            contact.with_triangle(first, second);
        } else {
            contact.without_triangle(first, second);
        }
        contact
    }

    /// The edges of the common part, as pairs of indices into `corners`.
    pub fn edges(&self) -> impl Iterator<Item = [usize; 2]> + '_ {
        let count = self.corners.len();
        let pairs = (0..count).flat_map(move |i| (i + 1..count).map(move |j| [i, j]));
        // In a polygon, only corners on one edge of an operand are neighbours.
        pairs.filter(move |&pair| count == 2 || self.carriers(pair) != [7, 7])
    }

    /// The features that hold the open segment between two corners.
    pub fn carriers(&self, [i, j]: [usize; 2]) -> [u8; 2] {
        [0, 1].map(|side| self.corners[i][side] | self.corners[j][side])
    }

    #[inline]
    fn add(&mut self, ours: u8, theirs: Option<u8>, swapped: bool) {
        if let Some(theirs) = theirs {
            let features = if swapped { [theirs, ours] } else { [ours, theirs] };
            if !self.corners.contains(&features) {
                self.corners.push(features);
            }
        }
    }

    fn with_triangle(&mut self, first: &Simplex, triangle: &Simplex) {
        let sides = first.sides_of(triangle);
        if all_on_one_side(sides) {
            return;
        }
        if sides == [Sign::Zero; 3] {
            return Chart::through(triangle.plane)
                .map_or((), |chart| self.in_plane(first, triangle, chart));
        }
        if first.count == 3 {
            let other_sides = triangle.sides_of(first);
            if all_on_one_side(other_sides) {
                return;
            }
            self.pierce(triangle, other_sides, first, true);
        }
        // An edge in the other's plane needs no search: the edges that it crosses pierce our plane.
        self.pierce(first, sides, triangle, false);
    }

    /// Adds the corners of `simplex` on `triangle`, and the edges that pass through it.
    fn pierce(&mut self, simplex: &Simplex, sides: [Sign; 3], triangle: &Simplex, swapped: bool) {
        let line_meets = |p: usize, q: usize| {
            let (p, q) = (simplex.corners[p], simplex.corners[q]);
            triangle.feature_from_edge_signs(|a, b| side_of_plane(&[p, q, a], b))
        };
        for &(p, q) in simplex.edges() {
            if self.corners.len() < 2 && sides[p].opposes(sides[q]) {
                self.add(1 << p | 1 << q, line_meets(p, q), swapped);
            }
        }
        for corner in (0..simplex.count).filter(|&corner| sides[corner].is_zero()) {
            if let Some(chart) = Chart::through(triangle.plane) {
                self.add(1 << corner, triangle.locate(simplex.corners[corner], chart), swapped);
            }
        }
    }

    fn without_triangle(&mut self, first: &Simplex, second: &Simplex) {
        let ([p, q, _], [a, b, _]) = (first.corners, second.corners);
        if first.count == 1 || side_of_plane(&[a, b, p], q).is_zero() {
            // If all are collinear, any chart will do.
            let chart = Chart::through([a, b, p]).or_else(|| Chart::through([a, b, q]));
            self.in_plane(first, second, chart.unwrap_or(Chart::PLANE));
        }
    }

    fn in_plane(&mut self, first: &Simplex, second: &Simplex, chart: Chart) {
        for (ours, theirs, swapped) in [(first, second, false), (second, first, true)] {
            for corner in 0..ours.count {
                self.add(1 << corner, theirs.locate(ours.corners[corner], chart), swapped);
            }
        }
        let straddles =
            |[a, b]: [Site; 2], [p, q]: [Site; 2]| chart.turn(a, b, p).opposes(chart.turn(a, b, q));
        for &(p, q) in first.edges() {
            for &(a, b) in second.edges() {
                let (ours, theirs) =
                    ([first.corners[p], first.corners[q]], [second.corners[a], second.corners[b]]);
                if straddles(ours, theirs) && straddles(theirs, ours) {
                    self.add(1 << p | 1 << q, Some(1 << a | 1 << b), false);
                }
            }
        }
    }
}
