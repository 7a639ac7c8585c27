//! `num-rational`'s fractions.

use num_rational::{BigRational, Ratio};

use crate::{Error, Int, Rational, Result};

/// Fails if the denominator is 0, as `Ratio::new_raw` allows.
impl<T: Into<Int>> TryFrom<Ratio<T>> for Rational {
    type Error = Error;
    fn try_from(ratio: Ratio<T>) -> Result<Rational> {
        let (numerator, denominator) = ratio.into_raw();
        Rational::new(numerator, denominator).ok_or_else(|| Error::invalid("the denominator is 0"))
    }
}

impl From<&Rational> for BigRational {
    fn from(x: &Rational) -> BigRational {
        Ratio::new_raw(x.numerator().into(), x.denominator().into())
    }
}

impl From<Rational> for BigRational {
    fn from(x: Rational) -> BigRational {
        (&x).into()
    }
}
