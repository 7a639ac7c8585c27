//! The distance from a point to a closed triangle, which may be a segment: estimated, and exact.

use crate::Rational;
use crate::geometry::rational_vectors::{difference, dot};
use crate::geometry::vector::Vector;

/// `vector` less its part along `axis`, and that part as a multiple of `axis`.
#[inline]
fn rejected(vector: Vector, axis: Vector) -> (Vector, f64) {
    let square = axis.dot(axis);
    let along = if square > 0.0 { vector.dot(axis) / square } else { 0.0 };
    (vector - axis * along, along)
}

/// From the nearest point of a segment.
#[inline]
fn offset_from_segment(point: Vector, [from, to]: [Vector; 2]) -> Vector {
    match rejected(point - from, to - from) {
        (_, ..=0.0) => point - from,
        (_, 1.0..) => point - to,
        (across, _) => across,
    }
}

/// A triangle with its longest side first, and an orthogonal frame on that side. Unlike the
/// normal equations, this stays accurate on slivers.
#[derive(Clone, Copy)]
pub(super) struct Triangle {
    corners: [Vector; 3],
    height: Vector,
    /// Where the third corner stands over the first side, from 0 to 1.
    foot: f64,
}

impl Triangle {
    pub fn new(mut corners: [Vector; 3]) -> Triangle {
        let side = |i: usize| (corners[(i + 1) % 3] - corners[i]).length();
        let longest = (0..3).max_by(|&i, &j| side(i).total_cmp(&side(j))).unwrap_or(0);
        corners.rotate_left(longest);
        let [a, b, c] = corners;
        let (height, foot) = rejected(c - a, b - a);
        Triangle { corners, height: rejected(height, b - a).0, foot }
    }

    fn sides(&self) -> [[Vector; 2]; 3] {
        let [a, b, c] = self.corners;
        [[a, b], [b, c], [c, a]]
    }

    /// At least the true distance, but for a few roundings of the coordinates.
    pub fn distance(&self, point: Vector) -> f64 {
        let [a, b, c] = self.corners;
        let (across, along) = rejected(point - a, b - a);
        let of_c = rejected(across, self.height).1;
        let of_b = along - of_c * self.foot;
        if of_b > 0.0 && of_c > 0.0 && of_b + of_c < 1.0 {
            return (point - a - (b - a) * of_b - (c - a) * of_c).length();
        }
        let offsets = self.sides().map(|side| offset_from_segment(point, side));
        offsets
            .into_iter()
            .fold(f64::INFINITY, |least, offset| offset.dot(offset).min(least))
            .sqrt()
    }

    /// A unit vector, and how far the point is ahead of the whole triangle along it: at most the true
    /// distance, but for a few roundings. Floats find the nearest point to only half their digits, so
    /// the way from it is not taken on trust, and all that it might be are tried.
    pub fn clearance(&self, point: Vector) -> (Vector, f64) {
        let [a, b, _] = self.corners;
        let normal = (b - a).cross(self.height);
        let of_side = |[from, to]: [Vector; 2]| {
            [point - from, rejected(rejected(point - from, to - from).0, to - from).0]
        };
        let directions = self.sides().into_iter().flat_map(of_side).chain([normal, normal * -1.0]);
        let measured = directions.filter(|way| way.dot(*way).is_normal()).map(|way| {
            let unit = way / way.length();
            (
                unit,
                self.corners.iter().fold(f64::INFINITY, |least, &c| unit.dot(point - c).min(least)),
            )
        });
        measured.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }
}

/// From a point to the nearest point of a triangle, in any space.
pub(super) fn exact_offset(point: &[Rational], corners: &[Vec<Rational>; 3]) -> Vec<Rational> {
    let side = |from: usize, to: usize| difference(&corners[to], &corners[from]);
    let moved = |start: &[Rational], along: &[Rational], step: Rational| -> Vec<Rational> {
        start.iter().zip(along).map(|(x, y)| x + y * &step).collect()
    };
    let (start, u, v) = (difference(&corners[0], point), side(0, 1), side(0, 2));
    let [uu, uv, vv, su, sv] =
        [dot(&u, &u), dot(&u, &v), dot(&v, &v), dot(&start, &u), dot(&start, &v)];
    let (area, of_u, of_v) = (&uu * &vv - &uv * &uv, &uv * &sv - &vv * &su, &uv * &su - &uu * &sv);
    if of_u.sign().is_positive() && of_v.sign().is_positive() && &of_u + &of_v < area {
        let [of_u, of_v] = [of_u, of_v].map(|part| part.checked_div(&area).unwrap_or_default());
        return moved(&moved(&start, &u, of_u), &v, of_v);
    }
    let to_side = |from: usize| {
        let (start, along) = (difference(&corners[from], point), side(from, (from + 1) % 3));
        let step = (-dot(&start, &along)).checked_div(&dot(&along, &along)).unwrap_or_default();
        moved(&start, &along, step.clamp(Rational::ZERO, Rational::ONE))
    };
    (0..3).map(to_side).min_by_key(|offset| dot(offset, offset)).unwrap_or_default()
}
