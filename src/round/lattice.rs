//! Lengths of a few units in the last place, which floats cannot measure across a whole model.
//!
//! Positions are cut to 60 bits below the largest coordinate, so products fit machine integers.
//! These measures choose among valid results and bound the moves. They never prove validity.

use std::ops::Sub;

use super::grid::{Precision, way_to};
use crate::geometry::Site;
use crate::geometry::vector::Vector;
use crate::number::{Dyadic, power_of_two};

/// What cutting positions and normals short can take from a measured length, in lattice units.
pub(super) const SLACK: f64 = 8.0;

/// The scale of the integers, and the floats that new vertices become.
#[derive(Clone, Copy)]
pub(super) struct Lattice {
    /// Their product may be beyond the range of floats.
    factors: [f64; 2],
    precision: Precision,
    /// The unit in the last place of the largest coordinate, in lattice units.
    pub ulp: f64,
}

impl Lattice {
    pub fn new(reach: f64, precision: Precision) -> Lattice {
        let exponent = i64::from(59 - Dyadic::of(reach.max(precision.spacing_at(0.0))).top());
        let factors = [exponent / 2, exponent - exponent / 2].map(power_of_two);
        Lattice { factors, precision, ulp: precision.spacing_at(reach) * factors[0] * factors[1] }
    }

    pub fn measure(&self, length: f64) -> f64 {
        length * self.factors[0] * self.factors[1]
    }

    pub fn length(&self, units: f64) -> f64 {
        units / self.factors[0] / self.factors[1]
    }

    /// Missing coordinates are zero.
    pub fn node(&self, position: &[f64]) -> Node {
        Node(Vector::from(position).0.map(|x| self.measure(x) as i64))
    }

    /// The floats of the precision for an exact point in space, and a bound on the way there.
    pub fn round(&self, site: Site) -> ([f64; 3], f64) {
        let position = Vector::of(site).0.map(|x| self.precision.nearest(x));
        let moves = [0, 1, 2].map(|axis| self.measure(way_to(site, axis, position[axis])));
        (position, Vector(moves).length())
    }

    /// The nearest floats of the precision.
    pub fn position(&self, node: Node) -> [f64; 3] {
        node.0.map(|x| self.precision.nearest(self.length(x as f64)))
    }
}

/// A position on the lattice, or a difference of two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Node(pub [i64; 3]);

impl Sub for Node {
    type Output = Node;
    #[inline]
    fn sub(self, Node([u, v, w]): Node) -> Node {
        Node([self.0[0] - u, self.0[1] - v, self.0[2] - w])
    }
}

impl Node {
    #[inline]
    pub fn vector(self) -> Vector {
        Vector([self.0[0] as f64, self.0[1] as f64, self.0[2] as f64])
    }

    #[inline]
    pub fn distance(self, other: Node) -> f64 {
        (self - other).vector().length()
    }

    #[inline]
    pub fn dot(self, other: Node) -> i128 {
        let term = |axis: usize| i128::from(self.0[axis]) * i128::from(other.0[axis]);
        term(0) + term(1) + term(2)
    }

    /// The cross product of the shadows on two axes.
    #[inline]
    pub fn wedge(self, other: Node, [u, v]: [usize; 2]) -> i128 {
        let term = |i: usize, j: usize| i128::from(self.0[i]) * i128::from(other.0[j]);
        term(u, v) - term(v, u)
    }

    #[inline]
    fn cross(self, other: Node) -> [i128; 3] {
        [self.wedge(other, [1, 2]), self.wedge(other, [2, 0]), self.wedge(other, [0, 1])]
    }

    /// Whether its foot on a line is strictly between the two points that give the line.
    #[inline]
    pub fn is_beside(self, [a, b]: [Node; 2]) -> bool {
        (self - a).dot(b - a) > 0 && (self - b).dot(a - b) > 0
    }

    pub fn distance_to_segment(self, [a, b]: [Node; 2]) -> f64 {
        match self.is_beside([a, b]) {
            true => normal([a, b, self]).length() / a.distance(b),
            false => self.distance(a).min(self.distance(b)),
        }
    }

    /// The point at this part of the way to another.
    pub fn toward(self, other: Node, part: f64) -> Node {
        let part = (part.clamp(0.0, 1.0) * (1u64 << 62) as f64) as i128;
        let step = |axis: usize| ((i128::from(other.0[axis] - self.0[axis]) * part) >> 62) as i64;
        Node([0, 1, 2].map(|axis| self.0[axis] + step(axis)))
    }
}

/// Within an ulp, and several times faster than the conversion that rounds correctly.
#[inline]
pub(super) fn float(x: i128) -> f64 {
    let size = x.unsigned_abs();
    let size = (size >> 63) as i64 as f64 * (1u64 << 63) as f64 + (size as i64 & i64::MAX) as f64;
    if x < 0 { -size } else { size }
}

/// Twice as long as the triangle's area.
#[inline]
pub(super) fn normal([a, b, c]: [Node; 3]) -> Vector {
    let [x, y, z] = (b - a).cross(c - a);
    Vector([float(x), float(y), float(z)])
}

/// The least height of a triangle.
pub(super) fn breadth(corners @ [a, b, c]: [Node; 3]) -> f64 {
    normal(corners).length() / a.distance(b).max(b.distance(c)).max(c.distance(a)).max(1.0)
}

#[derive(Clone, Copy)]
pub(super) struct Plane {
    origin: Node,
    normal: Node,
    inverse_length: f64,
}

impl Plane {
    /// For corners on a line it is one of the planes through that.
    pub fn through([a, b, c]: [Node; 3]) -> Plane {
        let along = if a == b { c - a } else { b - a };
        let normals = [c - a, Node([1, 0, 0]), Node([0, 1, 0])].map(|other| along.cross(other));
        let wide = normals.into_iter().find(|&normal| normal != [0; 3]).unwrap_or([0, 0, 1]);
        let bits = wide.iter().fold(0, |all, x| all | x.unsigned_abs()).ilog2();
        let normal = Node(wide.map(|x| (x >> bits.saturating_sub(61)) as i64));
        Plane { origin: a, normal, inverse_length: 1.0 / normal.vector().length() }
    }

    #[inline]
    pub fn height(&self, node: Node) -> f64 {
        float(self.normal.dot(node - self.origin)) * self.inverse_length
    }

    pub fn unit_normal(&self) -> Vector {
        self.normal.vector() * self.inverse_length
    }

    /// The axes of its largest shadow, counterclockwise.
    pub fn axes(&self) -> [usize; 2] {
        self.normal.vector().axes_facing()
    }

    /// The way along the third axis that gains a height of 1.
    pub fn slant(&self) -> f64 {
        let [u, v] = self.axes();
        1.0 / self.unit_normal().0[3 - u - v].abs()
    }
}
