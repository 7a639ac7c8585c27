use std::cmp::Ordering;
use std::ops::{Mul, Neg};

/// The sign of an exact quantity. Zero is an answer like the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i8)]
pub enum Sign {
    /// Less than zero.
    Negative = -1,
    /// Exactly zero.
    Zero = 0,
    /// Greater than zero.
    Positive = 1,
}

impl Sign {
    /// The sign of a float; NaN counts as zero.
    #[inline]
    pub(crate) fn of(x: f64) -> Sign {
        Sign::from_i8(i8::from(x > 0.0) - i8::from(x < 0.0))
    }

    #[inline]
    fn from_i8(x: i8) -> Sign {
        x.cmp(&0).into()
    }

    /// Whether this is [`Sign::Zero`].
    #[inline]
    pub fn is_zero(self) -> bool {
        self == Sign::Zero
    }

    /// Whether this is [`Sign::Positive`].
    #[inline]
    pub fn is_positive(self) -> bool {
        self == Sign::Positive
    }

    /// Whether this is [`Sign::Negative`].
    #[inline]
    pub fn is_negative(self) -> bool {
        self == Sign::Negative
    }

    #[inline]
    pub(crate) fn negated_if(self, negate: bool) -> Sign {
        if negate { -self } else { self }
    }

    /// Whether one sign is positive and the other negative.
    #[inline]
    pub(crate) fn opposes(self, other: Sign) -> bool {
        (self as i8) * (other as i8) < 0
    }
}

impl From<Ordering> for Sign {
    #[inline]
    fn from(order: Ordering) -> Sign {
        match order {
            Ordering::Less => Sign::Negative,
            Ordering::Equal => Sign::Zero,
            Ordering::Greater => Sign::Positive,
        }
    }
}

impl From<Sign> for Ordering {
    #[inline]
    fn from(sign: Sign) -> Ordering {
        (sign as i8).cmp(&0)
    }
}

impl Neg for Sign {
    type Output = Sign;
    #[inline]
    fn neg(self) -> Sign {
        Sign::from_i8(-(self as i8))
    }
}

impl Mul for Sign {
    type Output = Sign;
    #[inline]
    fn mul(self, other: Sign) -> Sign {
        Sign::from_i8(self as i8 * other as i8)
    }
}
