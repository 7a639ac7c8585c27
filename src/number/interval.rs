use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Rounded, Sign};

/// A range of floats that is certain to contain an exact number.
///
/// Arithmetic rounds outward and stays sound under overflow and underflow. An exact zero stays exact.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    lower: f64,
    upper: f64,
}

impl Interval {
    pub(crate) const ZERO: Interval = Interval { lower: 0.0, upper: 0.0 };
    const WHOLE: Interval = Interval { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    /// The lower bound.
    pub fn lower(self) -> f64 {
        self.lower
    }

    /// The upper bound.
    pub fn upper(self) -> f64 {
        self.upper
    }

    /// The sign of every number in the interval, if they agree.
    #[inline]
    pub fn certain_sign(self) -> Option<Sign> {
        if self.lower > 0.0 {
            Some(Sign::Positive)
        } else if self.upper < 0.0 {
            Some(Sign::Negative)
        } else {
            self.is_zero().then_some(Sign::Zero)
        }
    }

    #[inline]
    fn is_zero(self) -> bool {
        self.lower == 0.0 && self.upper == 0.0
    }

    /// The order of every pair of numbers from the two, if they agree.
    #[inline]
    pub(crate) fn certain_order(self, other: Interval) -> Option<Ordering> {
        if self.upper < other.lower {
            Some(Ordering::Less)
        } else if self.lower > other.upper {
            Some(Ordering::Greater)
        } else {
            (self.lower == other.upper && self.upper == other.lower).then_some(Ordering::Equal)
        }
    }

    /// The least interval that holds both.
    pub(crate) fn hull(self, other: Interval) -> Interval {
        Interval { lower: self.lower.min(other.lower), upper: self.upper.max(other.upper) }
    }

    /// Encloses the roots of its numbers that are not negative.
    pub(crate) fn sqrt(self) -> Interval {
        Interval::widened(self.lower.max(0.0).sqrt(), self.upper.max(0.0).sqrt())
    }

    /// The least absolute value in the interval.
    pub(crate) fn least_magnitude(self) -> f64 {
        self.lower.max(-self.upper).max(0.0)
    }

    /// The greatest absolute value in the interval.
    pub(crate) fn greatest_magnitude(self) -> f64 {
        self.upper.max(-self.lower)
    }

    /// At least the length of every vector with these coordinates, and close to it at any scale.
    pub(crate) fn greatest_length(coordinates: &[Interval]) -> f64 {
        let sizes = coordinates.iter().map(|x| x.greatest_magnitude());
        let largest = sizes.clone().fold(0.0, f64::max);
        if largest == 0.0 || largest.is_infinite() {
            return largest;
        }
        let shares = sizes.map(|size| Interval::from((size / largest).next_up()));
        let square = shares.fold(Interval::ZERO, |sum, share| sum + share * share);
        (square.sqrt().upper * largest).next_up()
    }

    /// Encloses the quotients; the whole line if the divisor may be zero.
    #[must_use]
    pub fn divided_by(self, divisor: Interval) -> Interval {
        if divisor.least_magnitude() == 0.0 {
            return Interval::WHOLE;
        }
        self * Interval::widened(1.0 / divisor.upper, 1.0 / divisor.lower)
    }

    /// Lower bounds are never +∞ and upper ones never -∞, so no sum of bounds is NaN.
    #[inline]
    fn widened(lower: f64, upper: f64) -> Interval {
        Interval { lower: lower.next_down(), upper: upper.next_up() }
    }
}

/// The float itself; the whole line if it is not finite.
impl From<f64> for Interval {
    #[inline]
    fn from(x: f64) -> Interval {
        if x.is_finite() { Interval { lower: x, upper: x } } else { Interval::WHOLE }
    }
}

impl From<Rounded> for Interval {
    #[inline]
    fn from(Rounded { value, is_exact }: Rounded) -> Interval {
        if is_exact { value.into() } else { Interval::widened(value, value) }
    }
}

impl Add for Interval {
    type Output = Interval;
    #[inline]
    fn add(self, other: Interval) -> Interval {
        let (lower, upper) = (self.lower + other.lower, self.upper + other.upper);
        // A float sum that comes out as zero is exact.
        if lower == 0.0 && upper == 0.0 { Interval::ZERO } else { Interval::widened(lower, upper) }
    }
}

impl Neg for Interval {
    type Output = Interval;
    #[inline]
    fn neg(self) -> Interval {
        Interval { lower: -self.upper, upper: -self.lower }
    }
}

impl Sub for Interval {
    type Output = Interval;
    #[inline]
    fn sub(self, other: Interval) -> Interval {
        self.add(other.neg())
    }
}

impl Mul for Interval {
    type Output = Interval;
    #[inline]
    fn mul(self, other: Interval) -> Interval {
        if self.is_zero() || other.is_zero() {
            return Interval::ZERO;
        }
        let [a, b] = [self.lower, self.upper].map(|x| x * other.lower);
        let [c, d] = [self.lower, self.upper].map(|x| x * other.upper);
        if (a + b + c + d).is_nan() {
            return Interval::WHOLE;
        }
        Interval::widened(a.min(b).min(c.min(d)), a.max(b).max(c.max(d)))
    }
}
