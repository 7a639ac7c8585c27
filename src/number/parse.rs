//! Exact numbers from decimal text.

use std::fmt;
use std::str::FromStr;

use super::backend::BigInt;
use super::{Int, Rational};

/// Why a text is not an exact number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseNumberError {
    /// It is not an integer, a decimal or a fraction.
    Malformed,
    /// It is a fraction with the denominator 0.
    ZeroDenominator,
    /// Written out in full, it has more digits than `limit`.
    #[non_exhaustive]
    TooManyDigits {
        /// The limit that was in force.
        limit: usize,
    },
}

impl fmt::Display for ParseNumberError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed => write!(f, "not a finite number"),
            Self::ZeroDenominator => write!(f, "a fraction with a zero denominator"),
            Self::TooManyDigits { limit } => {
                write!(f, "a number that exceeds the limit of {limit} digits")
            }
        }
    }
}

impl std::error::Error for ParseNumberError {}

/// How far an exponent may lengthen a number that `FromStr` reads.
const EXPONENT_DIGITS: usize = 100_000;

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl FromStr for Int {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Int, ParseNumberError> {
        let (negative, digits) = split_sign(text);
        if !is_digits(digits) {
            return Err(ParseNumberError::Malformed);
        }
        let value = match digits.parse::<u64>() {
            Ok(small) => Int::from(small),
            Err(_) => {
                Int::from_big(BigInt::from_str(digits).map_err(|_| ParseNumberError::Malformed)?)
            }
        };
        Ok(if negative { -value } else { value })
    }
}

/// Reads `-3`, `7/10`, `0.125` or `1.5e-9`, exactly.
impl FromStr for Rational {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Rational, ParseNumberError> {
        Rational::parse_limited(text, text.len() + EXPONENT_DIGITS)
    }
}

impl Rational {
    /// As `FromStr`, but refuses a number of more than `limit` digits before computing it.
    pub(crate) fn parse_limited(text: &str, limit: usize) -> Result<Rational, ParseNumberError> {
        let too_long = Err(ParseNumberError::TooManyDigits { limit });
        if let Some((numerator, denominator)) = text.split_once('/') {
            if numerator.len().max(denominator.len()) > limit {
                return too_long;
            }
            let fraction = Rational::new(numerator.parse::<Int>()?, denominator.parse::<Int>()?);
            return fraction.ok_or(ParseNumberError::ZeroDenominator);
        }
        let (negative, unsigned) = split_sign(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if !is_digits(&digits) || !is_digits(split_sign(exponent).1) {
            return Err(ParseNumberError::Malformed);
        }
        let Ok(exponent) = exponent.parse::<i32>() else {
            return too_long;
        };
        if digits.len().saturating_add(exponent.unsigned_abs() as usize) > limit {
            return too_long;
        }
        let digits: Int = digits.parse()?;
        let digits = if negative { -digits } else { digits };
        let shift = i64::from(exponent) - fraction.len() as i64;
        let power = Int::from(10).pow(shift.unsigned_abs() as u32);
        Ok(if shift < 0 { Rational::ratio(&digits, &power) } else { (digits * power).into() })
    }
}
