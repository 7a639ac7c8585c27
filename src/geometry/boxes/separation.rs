//! Oriented planes that tell clusters apart where their boxes cannot, as with long thin triangles.
//!
//! Floats search for a direction, and may fail. What they find is then proven with an error bound
//! that also covers the rounding of constructed points.

use crate::geometry::vector::{self, cross, dot, minus};
use crate::geometry::{Boxed, Overlap, Simplex, Site, side_of_plane, turn};
use crate::number::Interval;

type Vector = [f64; 3];

/// A range of `direction · x` that holds every exact point which rounds to one of some floats.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slab {
    direction: Vector,
    lower: f64,
    upper: f64,
}

impl Slab {
    fn new(direction: Vector, points: impl IntoIterator<Item = Vector>) -> Slab {
        let mut slab = Slab { direction, lower: f64::INFINITY, upper: f64::NEG_INFINITY };
        for point in points {
            // One rounding in the point, three in the product and one in the sum below: 5 < 8 half-ulps.
            let error = 4.0
                * f64::EPSILON
                * (dot(direction.map(f64::abs), point.map(|x| x.abs() + 1e-290)) + 1e-290);
            if !error.is_finite() {
                // All of space, on the scale of any other slab that this is compared with.
                return Slab {
                    direction: [0.0; 3],
                    lower: f64::NEG_INFINITY,
                    upper: f64::INFINITY,
                };
            }
            let height = dot(direction, point);
            (slab.lower, slab.upper) =
                (slab.lower.min(height - error), slab.upper.max(height + error));
        }
        slab
    }

    /// The slab around `points` that is parallel to a triangle.
    pub fn along([a, b, c]: [Vector; 3], points: impl IntoIterator<Item = Vector>) -> Slab {
        Slab::new(cross(minus(b, a), minus(c, a)), points)
    }

    /// A lower bound on where the ray from a point along the last axis is in the slab; `None` if it never is.
    pub fn entry(&self, [x, y, z]: [Interval; 3]) -> Option<f64> {
        let [a, b, c] = self.direction.map(Interval::from);
        let [first, second] =
            [self.lower, self.upper].map(|height| Interval::from(height) - a * x - b * y);
        if self.direction[2] == 0.0 {
            return (first.lower() <= 0.0 && second.upper() >= 0.0).then_some(f64::NEG_INFINITY);
        }
        let (first, second) = (first.divided_by(c), second.divided_by(c));
        (first.upper().max(second.upper()) >= z.lower())
            .then_some(first.lower().min(second.lower()))
    }
}

/// Whether two clusters of simplices are proven to meet in nothing but a vertex that all of them have.
pub(crate) fn are_clusters_separated<'a>(
    clusters: [&[Boxed]; 2],
    corners: impl Fn(&Boxed) -> [u32; 3],
    site: impl Fn(u32) -> Site<'a>,
) -> bool {
    let is_apex =
        |vertex: &u32| clusters.into_iter().flatten().all(|item| corners(item).contains(vertex));
    let apex = corners(&clusters[0][0]).into_iter().find(is_apex);
    let vector = |vertex: u32| vector::Vector::from(site(vertex).near).0;
    let [ours, theirs] = clusters.map(|items| {
        let mut vectors = Vec::with_capacity(3 * items.len());
        for item in items {
            vectors.extend(
                corners(item).into_iter().filter(|&vertex| Some(vertex) != apex).map(vector),
            );
        }
        vectors
    });
    are_separated(&ours, &theirs, apex.map(vector))
}

/// A triangle in space: the numbers of its vertices, and their positions.
type Corners<'a> = ([u32; 3], [Site<'a>; 3]);

/// Whether two triangles with area meet in more than shared corners and a shared edge.
pub(crate) fn do_triangles_cross(first: &Corners, second: &Corners) -> bool {
    fn simplex<'a>(&(_, corners): &Corners<'a>) -> Simplex<'a> {
        Simplex { corners, count: 3, plane: corners }
    }
    let shared = first.0.iter().filter(|corner| second.0.contains(corner)).count();
    !are_plainly_apart(first, second)
        && (shared == 3 || Overlap::of(&simplex(first), &simplex(second)).corners().len() > shared)
}

/// Whether the plane of one triangle, or a side of its shadow, has the other beyond it, but for
/// the corners that they share there.
pub(crate) fn are_plainly_apart(first: &Corners, second: &Corners) -> bool {
    let from_first = |i: usize| vector::Vector::of(first.1[i]) - vector::Vector::of(first.1[0]);
    let axes = from_first(1).cross(from_first(2)).axes_facing();
    is_beyond_a_side(first, second, axes)
        || is_beyond_a_side(second, first, axes)
        || is_beyond_plane(first, second)
        || is_beyond_plane(second, first)
}

#[inline]
fn is_beyond_a_side((ours, near): &Corners, (theirs, far): &Corners, axes: [usize; 2]) -> bool {
    let inward = turn(near[0], near[1], near[2], axes);
    let is_beyond = |i: usize, j: usize| {
        let is_end = |k: usize| theirs[k] == ours[i] || theirs[k] == ours[j];
        (0..3).all(|k| is_end(k) || turn(near[i], near[j], far[k], axes).opposes(inward))
    };
    !inward.is_zero() && (is_beyond(0, 1) || is_beyond(1, 2) || is_beyond(2, 0))
}

fn is_beyond_plane((ours, plane): &Corners, (theirs, far): &Corners) -> bool {
    let others = (0..3).filter(|&k| !ours.contains(&theirs[k]));
    let mut sides = others.map(|k| side_of_plane(plane, far[k]));
    sides.next().is_some_and(|side| !side.is_zero() && sides.all(|other| other == side))
}

/// Whether a plane is found that has all of `first` strictly on one side and all of `second` on the
/// other. With an `apex`, the plane must also pass through that.
pub(super) fn are_separated(first: &[Vector], second: &[Vector], apex: Option<Vector>) -> bool {
    let extreme = |points: &[Vector], direction: Vector| {
        let lower = |best: (f64, Vector), &point: &Vector| {
            if dot(direction, point) < best.0 { (dot(direction, point), point) } else { best }
        };
        points.iter().fold((f64::INFINITY, [f64::NAN; 3]), lower).1
    };
    let support = |direction: Vector| {
        let (p, q) = (extreme(first, direction), extreme(second, direction.map(|x| -x)));
        match apex.map(|apex| (minus(p, apex), minus(apex, q))) {
            Some((ours, theirs)) => {
                if dot(direction, ours) < dot(direction, theirs) {
                    ours
                } else {
                    theirs
                }
            }
            None => minus(p, q),
        }
    };
    away_from_origin(support).is_some_and(|direction| {
        let [above, below] =
            [first, second].map(|points| Slab::new(direction, points.iter().copied()));
        match apex.map(|apex| Slab::new(direction, [apex])) {
            Some(between) => above.lower > between.upper && between.lower > below.upper,
            None => above.lower > below.upper,
        }
    })
}

/// A direction in which a convex set seems to lie wholly ahead of the origin, by the method of
/// Gilbert, Johnson and Keerthi. `support` gives its least point in a direction.
fn away_from_origin(support: impl Fn(Vector) -> Vector) -> Option<Vector> {
    let mut nearest = support([1.0, 0.0, 0.0]);
    let (mut simplex, mut count) = ([nearest; 3], 1);
    for _ in 0..16 {
        let new = support(nearest);
        if dot(nearest, new) > 0.0 {
            return Some(nearest);
        }
        let mut best = (new, [new; 3], 1);
        let mut offer = |point: Vector, corners: [Vector; 3], count: usize| {
            if dot(point, point) < dot(best.0, best.0) {
                best = (point, corners, count);
            }
        };
        for (i, &a) in simplex[..count].iter().enumerate() {
            let edge = minus(a, new);
            if dot(edge, new) < 0.0 && dot(edge, a) > 0.0 {
                offer(cross(cross(edge, new), edge).map(|x| x / dot(edge, edge)), [new, a, a], 2);
            }
            for &b in &simplex[..i] {
                let normal = cross(edge, minus(b, new));
                if [(new, a), (a, b), (b, new)].iter().all(|&(p, q)| dot(normal, cross(p, q)) > 0.0)
                {
                    offer(
                        normal.map(|x| x * (dot(normal, new) / dot(normal, normal))),
                        [new, a, b],
                        3,
                    );
                }
            }
        }
        if dot(best.0, best.0).partial_cmp(&dot(nearest, nearest))?.is_ge() {
            return None;
        }
        (nearest, simplex, count) = best;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_height_that_overflows_separates_nothing() {
        let [near, far] = [250, 800].map(|bits| (&crate::Int::ONE << bits).to_f64());
        for side in [-1.0, 1.0] {
            let direction = [side * near, 0.0, 0.0];
            let around_all = Slab::new(direction, [[-far, 0.0, 0.0], [far, 0.0, 0.0]]);
            let inner = Slab::new(direction, [[near, 0.0, 0.0]]);
            assert!(around_all.lower <= inner.lower && inner.upper <= around_all.upper);
        }
    }
}
