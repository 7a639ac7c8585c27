//! Float vectors in space, for estimates and for bounds whose error is accounted for.

use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Vector(pub [f64; 3]);

impl Vector {
    #[inline]
    pub fn dot(self, other: Vector) -> f64 {
        self.0[0] * other.0[0] + self.0[1] * other.0[1] + self.0[2] * other.0[2]
    }

    pub fn cross(self, Vector(b): Vector) -> Vector {
        Vector([(1, 2), (2, 0), (0, 1)].map(|(i, j)| self.0[i] * b[j] - self.0[j] * b[i]))
    }

    #[inline]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline]
    pub fn zip(self, other: Vector, combine: impl Fn(f64, f64) -> f64) -> Vector {
        Vector(std::array::from_fn(|i| combine(self.0[i], other.0[i])))
    }
}

/// Missing coordinates are zero.
impl From<&[f64]> for Vector {
    #[inline]
    fn from(coordinates: &[f64]) -> Vector {
        Vector(std::array::from_fn(|i| coordinates.get(i).copied().unwrap_or(0.0)))
    }
}

impl Add for Vector {
    type Output = Vector;
    #[inline]
    fn add(self, other: Vector) -> Vector {
        self.zip(other, f64::add)
    }
}

impl Sub for Vector {
    type Output = Vector;
    #[inline]
    fn sub(self, other: Vector) -> Vector {
        self.zip(other, f64::sub)
    }
}

impl Mul<f64> for Vector {
    type Output = Vector;
    #[inline]
    fn mul(self, factor: f64) -> Vector {
        Vector(self.0.map(|x| x * factor))
    }
}

impl Div<f64> for Vector {
    type Output = Vector;
    #[inline]
    fn div(self, divisor: f64) -> Vector {
        Vector(self.0.map(|x| x / divisor))
    }
}
