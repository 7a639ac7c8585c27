//! What the operations of an expression do to numbers and to polynomials.

use crate::geometry::{cos_sin, exp, root};
use crate::simplicial::Polynomial;
use crate::support::check_bits;
use crate::{Error, Int, Rational, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unary {
    Negate,
    Abs,
    Sin,
    Cos,
    Tan,
    Sqrt,
    Exp,
}

pub(super) const FUNCTIONS: [(&str, Unary); 6] = [
    ("abs", Unary::Abs),
    ("sin", Unary::Sin),
    ("cos", Unary::Cos),
    ("tan", Unary::Tan),
    ("sqrt", Unary::Sqrt),
    ("exp", Unary::Exp),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// What an expression can be evaluated in.
pub(super) trait Arithmetic: Sized {
    fn number(value: &Rational) -> Self;
    fn unary(self, operation: Unary) -> Result<Self>;
    fn binary(self, operation: Binary, right: Self) -> Result<Self>;
}

fn bits(x: &Rational) -> u64 {
    x.numerator().bits().max(x.denominator().bits())
}

fn quotient(dividend: &Rational, divisor: &Rational) -> Result<Rational> {
    dividend.checked_div(divisor).ok_or_else(|| Error::invalid("division by zero"))
}

/// The absolute value of an integer, or the largest `u64`.
fn magnitude(x: &Int) -> u64 {
    x.to_i64().map_or(u64::MAX, i64::unsigned_abs)
}

/// The largest denominator of an exponent. The work of a root grows with its square.
const HIGHEST_ROOT: u64 = 500;

fn power(base: Rational, exponent: &Rational) -> Result<Rational> {
    let degree = magnitude(exponent.denominator());
    if degree > HIGHEST_ROOT {
        let message = format!("the denominator of an exponent must be at most {HIGHEST_ROOT}");
        return Err(Error::invalid(message));
    }
    let raised = whole_power(base, exponent.numerator())?;
    let found = match degree as u32 {
        1 => Some(raised),
        odd if odd % 2 == 1 && raised.sign().is_negative() => root(&-raised, odd).map(|x| -x),
        degree => root(&raised, degree),
    };
    found.ok_or_else(|| Error::invalid("a negative number has no square root, nor any even one"))
}

fn whole_power(base: Rational, exponent: &Int) -> Result<Rational> {
    let (count, base) = match exponent {
        count if count.sign().is_negative() => (count, quotient(&Rational::ONE, &base)?),
        count => (count, base),
    };
    // The powers of 0, 1 and -1 stay small, and only the parity of the exponent matters.
    if bits(&base) == 1 && !count.is_zero() {
        return Ok(if count.trailing_zeros() == Some(0) { base } else { base.abs() });
    }
    check_bits((bits(&base) - 1).saturating_mul(magnitude(count)))?;
    Ok(base.pow(magnitude(count) as u32))
}

impl Arithmetic for Rational {
    fn number(value: &Rational) -> Rational {
        value.clone()
    }

    fn unary(self, operation: Unary) -> Result<Rational> {
        match operation {
            Unary::Negate => Ok(-self),
            Unary::Abs => Ok(self.abs()),
            Unary::Sin => Ok(cos_sin(&self).1),
            Unary::Cos => Ok(cos_sin(&self).0),
            Unary::Tan => {
                let (cos, sin) = cos_sin(&self);
                quotient(&sin, &cos)
            }
            Unary::Sqrt => {
                root(&self, 2).ok_or_else(|| Error::invalid("a negative number has no square root"))
            }
            Unary::Exp => exp(&self),
        }
    }

    fn binary(self, operation: Binary, right: Rational) -> Result<Rational> {
        let result = match operation {
            Binary::Add => self + right,
            Binary::Subtract => self - right,
            Binary::Multiply => self * right,
            Binary::Divide => quotient(&self, &right)?,
            Binary::Power => power(self, &right)?,
        };
        if bits(&result) > 64 {
            check_bits(bits(&result))?;
        }
        Ok(result)
    }
}

fn not_polynomial(reason: &str) -> Error {
    Error::invalid(format!("this is not a polynomial: {reason}"))
}

impl Arithmetic for Polynomial {
    fn number(value: &Rational) -> Polynomial {
        Polynomial::constant(value.clone())
    }

    fn unary(self, operation: Unary) -> Result<Polynomial> {
        match operation {
            Unary::Negate => self.times(&Polynomial::constant(-Rational::ONE)),
            _ => Err(not_polynomial("a function is applied to a variable")),
        }
    }

    fn binary(mut self, operation: Binary, right: Polynomial) -> Result<Polynomial> {
        match operation {
            Binary::Add => {
                right
                    .terms()
                    .for_each(|(coefficient, exponents)| self.add_term(coefficient, exponents));
                Ok(self)
            }
            Binary::Subtract => self.binary(Binary::Add, right.unary(Unary::Negate)?),
            Binary::Multiply => self.times(&right),
            Binary::Divide => {
                let divisor = right
                    .as_constant()
                    .ok_or_else(|| not_polynomial("it divides by a variable"))?;
                self.times(&Polynomial::constant(quotient(&Rational::ONE, &divisor)?))
            }
            Binary::Power => {
                let is_natural =
                    |x: &Rational| *x.denominator() == Int::ONE && !x.sign().is_negative();
                let exponent = right.as_constant().filter(is_natural);
                let count = exponent
                    .ok_or_else(|| not_polynomial("an exponent is not 0, 1, 2 or the like"))?;
                let count = magnitude(count.numerator());
                check_bits(count)?;
                (0..u64::BITS - count.leading_zeros()).rev().try_fold(
                    Polynomial::constant(Rational::ONE),
                    |power, bit| {
                        let square = power.times(&power)?;
                        if count >> bit & 1 == 1 { square.times(&self) } else { Ok(square) }
                    },
                )
            }
        }
    }
}
