use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::{Dyadic, Int, Interval, Sign, forward_operator, round_ratio};

/// A fraction in lowest terms, with a positive denominator.
///
/// ```
/// use exacell::number::Rational;
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!((&tenth + &tenth + &tenth).to_string(), "3/10");
/// // The float 0.1 is a different number, which rounds the same way.
/// assert_ne!(Rational::from_f64(0.1), Some(tenth.clone()));
/// assert_eq!(tenth.to_f64(), 0.1);
/// # Ok::<(), exacell::number::ParseNumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rational {
    numerator: Int,
    denominator: Int,
}

impl Rational {
    /// The number 0.
    pub const ZERO: Rational = Rational { numerator: Int::ZERO, denominator: Int::ONE };
    /// The number 1.
    pub const ONE: Rational = Rational { numerator: Int::ONE, denominator: Int::ONE };

    /// The fraction in lowest terms; `None` if the denominator is zero.
    pub fn new(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Option<Rational> {
        let denominator = denominator.into();
        (!denominator.is_zero()).then(|| Rational::ratio(&numerator.into(), &denominator))
    }

    /// For a denominator that is known not to be zero.
    pub(crate) fn ratio(numerator: &Int, denominator: &Int) -> Rational {
        let divisor = numerator.gcd(denominator) * Int::from(denominator.sign() as i32);
        Rational {
            numerator: numerator.div_exact(&divisor),
            denominator: denominator.div_exact(&divisor),
        }
    }

    /// The exact value of a float; `None` if it is infinite or NaN.
    pub fn from_f64(x: f64) -> Option<Rational> {
        let Dyadic { odd, exponent } = Dyadic::of(x);
        x.is_finite().then(|| Rational {
            numerator: &Int::from(odd) << exponent.max(0) as u32,
            denominator: &Int::ONE << (-exponent).max(0) as u32,
        })
    }

    pub(crate) fn vector(entries: impl IntoIterator<Item = impl Into<Rational>>) -> Vec<Rational> {
        entries.into_iter().map(Into::into).collect()
    }

    /// The nearest float, ties to even; infinite beyond the range of `f64`.
    pub fn to_f64(&self) -> f64 {
        round_ratio(&self.numerator, &self.denominator).value
    }

    /// A narrow interval that contains this number.
    pub(crate) fn to_interval(&self) -> Interval {
        round_ratio(&self.numerator, &self.denominator).into()
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Int {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Int {
        &self.denominator
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        self.numerator.sign()
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Rational {
        Rational { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The greatest integer that is not larger.
    pub fn floor(&self) -> Int {
        self.numerator.div_floor(&self.denominator).unwrap_or_default().0
    }

    /// This number to a power.
    #[must_use]
    pub(crate) fn pow(&self, exponent: u32) -> Rational {
        Rational {
            numerator: self.numerator.pow(exponent),
            denominator: self.denominator.pow(exponent),
        }
    }

    /// `self` to a power. `None` where [`Int::checked_pow`] refuses the numerator or the denominator.
    pub fn checked_pow(&self, exponent: u32) -> Option<Rational> {
        Some(Rational {
            numerator: self.numerator.checked_pow(exponent)?,
            denominator: self.denominator.checked_pow(exponent)?,
        })
    }

    /// The quotient; `None` if the divisor is zero.
    pub fn checked_div(&self, divisor: &Rational) -> Option<Rational> {
        let reciprocal = Rational {
            numerator: &divisor.denominator * Int::from(divisor.sign() as i32),
            denominator: divisor.numerator.abs(),
        };
        (!divisor.is_zero()).then(|| self * reciprocal)
    }

    /// The least common denominator, followed by the numerators over it.
    pub(crate) fn over_common_denominator(values: &[Rational]) -> Vec<Int> {
        let common = values.iter().fold(Int::ONE, |common, x| {
            &common * x.denominator.div_exact(&common.gcd(&x.denominator))
        });
        let scaled = values.iter().map(|x| &x.numerator * common.div_exact(&x.denominator));
        std::iter::once(common.clone()).chain(scaled).collect()
    }
}

impl From<&Rational> for Rational {
    fn from(number: &Rational) -> Rational {
        number.clone()
    }
}

impl<T: Into<Int>> From<T> for Rational {
    fn from(whole: T) -> Rational {
        Rational { numerator: whole.into(), denominator: Int::ONE }
    }
}

impl Add<&Rational> for &Rational {
    type Output = Rational;
    fn add(self, other: &Rational) -> Rational {
        // Only a factor shared by the denominators can cancel, which keeps both gcds short.
        let shared = self.denominator.gcd(&other.denominator);
        let (ours, theirs) =
            (self.denominator.div_exact(&shared), other.denominator.div_exact(&shared));
        let numerator = &self.numerator * theirs + &other.numerator * &ours;
        let cancels = if shared == Int::ONE { shared } else { numerator.gcd(&shared) };
        Rational {
            numerator: numerator.div_exact(&cancels),
            denominator: ours * other.denominator.div_exact(&cancels),
        }
    }
}

impl Sub<&Rational> for &Rational {
    type Output = Rational;
    fn sub(self, other: &Rational) -> Rational {
        self.add(&other.neg())
    }
}

impl Mul<&Rational> for &Rational {
    type Output = Rational;
    fn mul(self, other: &Rational) -> Rational {
        let first = self.numerator.gcd(&other.denominator);
        let second = other.numerator.gcd(&self.denominator);
        Rational {
            numerator: self.numerator.div_exact(&first) * other.numerator.div_exact(&second),
            denominator: self.denominator.div_exact(&second) * other.denominator.div_exact(&first),
        }
    }
}

forward_operator!(Rational, Add, add, AddAssign, add_assign);
forward_operator!(Rational, Sub, sub, SubAssign, sub_assign);
forward_operator!(Rational, Mul, mul, MulAssign, mul_assign);

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -self.numerator, denominator: self.denominator }
    }
}

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -self.clone()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Rational) -> Ordering {
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Rational) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Rational {
    fn default() -> Rational {
        Rational::ZERO
    }
}

/// Adds in a balanced tree, because the denominators grow with every term.
impl std::iter::Sum for Rational {
    fn sum<I: Iterator<Item = Rational>>(terms: I) -> Rational {
        let mut partial: Vec<Rational> = Vec::new();
        for (index, mut term) in terms.enumerate() {
            for _ in 0..index.trailing_ones() {
                term += partial.pop().unwrap_or_default();
            }
            partial.push(term);
        }
        partial.into_iter().rev().reduce(|a, b| a + b).unwrap_or_default()
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.denominator == Int::ONE {
            write!(f, "{}", self.numerator)
        } else {
            write!(f, "{}/{}", self.numerator, self.denominator)
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
