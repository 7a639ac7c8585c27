//! The distance from a point to a closed triangle, which may be a segment: estimated, and exact.

use crate::Rational;
use crate::round::vector::Vector;

/// The way from some point of a triangle, close to the nearest, to a given point.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    /// At least the true distance, but for a few roundings of the coordinates.
    pub length: f64,
    /// Not of unit length, and accurate however short the gap is.
    pub direction: Vector,
}

/// `vector` less its part along `axis`, and that part as a multiple of `axis`.
#[inline]
fn rejected(vector: Vector, axis: Vector) -> (Vector, f64) {
    let square = axis.dot(axis);
    let along = if square > 0.0 { vector.dot(axis) / square } else { 0.0 };
    (vector - axis * along, along)
}

#[inline]
fn to_segment(point: Vector, from: Vector, to: Vector) -> Gap {
    let (across, along) = rejected(point - from, to - from);
    let (offset, direction) = match along {
        ..=0.0 => (point - from, point - from),
        1.0.. => (point - to, point - to),
        _ => (across, rejected(across, to - from).0),
    };
    Gap { length: offset.length(), direction }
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

    pub fn corners(&self) -> [Vector; 3] {
        self.corners
    }

    pub fn gap_to(&self, point: Vector) -> Gap {
        let [a, b, c] = self.corners;
        let (across, along) = rejected(point - a, b - a);
        let of_c = rejected(across, self.height).1;
        let of_b = along - of_c * self.foot;
        if of_b > 0.0 && of_c > 0.0 && of_b + of_c < 1.0 {
            let offset = point - a - (b - a) * of_b - (c - a) * of_c;
            let normal = (b - a).cross(self.height);
            return Gap {
                length: offset.length(),
                direction: normal * normal.dot(offset).signum(),
            };
        }
        let gaps = [(a, b), (b, c), (c, a)].map(|(from, to)| to_segment(point, from, to));
        gaps.into_iter()
            .fold(gaps[0], |least, gap| if gap.length < least.length { gap } else { least })
    }
}

/// The square of the distance from the origin to a triangle of any space.
pub(super) fn exact_square_from_origin(corners: &[Vec<Rational>; 3]) -> Rational {
    let dot =
        |p: &[Rational], q: &[Rational]| p.iter().zip(q).map(|(x, y)| x * y).sum::<Rational>();
    let side = |from: usize, to: usize| -> Vec<Rational> {
        corners[to].iter().zip(&corners[from]).map(|(x, y)| x - y).collect()
    };
    let (start, u, v) = (&corners[0], side(0, 1), side(0, 2));
    let [uu, uv, vv, su, sv] =
        [dot(&u, &u), dot(&u, &v), dot(&v, &v), dot(start, &u), dot(start, &v)];
    let (area, of_u, of_v) = (&uu * &vv - &uv * &uv, &uv * &sv - &vv * &su, &uv * &su - &uu * &sv);
    if of_u.sign().is_positive() && of_v.sign().is_positive() && &of_u + &of_v < area {
        return dot(start, start) + (of_u * su + of_v * sv).checked_div(&area).unwrap_or_default();
    }
    let to_side = |from: usize| {
        let (start, along) = (&corners[from], side(from, (from + 1) % 3));
        let (square, reach) = (dot(&along, &along), -dot(start, &along));
        let step =
            reach.checked_div(&square).unwrap_or_default().clamp(Rational::ZERO, Rational::ONE);
        dot(start, start) + &step * (&step * square - &reach - &reach)
    };
    (0..3).map(to_side).min().unwrap_or_default()
}
