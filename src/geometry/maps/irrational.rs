//! Rational stand-ins for π, the circular functions, `sqrt` and `exp`.
//!
//! Each is a fixed function of its exact argument, so everything computed from them is exact and
//! repeatable.

use crate::Result;
use crate::number::{Int, Rational};
use crate::support::check_bits;

/// The bits after the point in the series below.
const PRECISION: u32 = 96;
/// The true π in those units.
const TRUE_PI: u128 = 0x3_243f_6a88_85a3_08d3_1319_8a2e;
/// The significant bits of a root or an exponential.
const SIGNIFICANT: i64 = 64;

/// The rational that stands for π in all angles. It is within 2^-60 of the true value.
pub fn pi() -> Rational {
    Rational::ratio(&Int::from(6_167_950_454i64), &Int::from(1_963_319_607i64))
}

/// The cosine and the sine: a point exactly on the unit circle, within 2^-60 of the one at
/// `angle / pi()` half turns.
///
/// They are exactly periodic, even and odd, and exact at the multiples of a quarter turn. So a
/// rotation is rigid, and the opposite one undoes it.
///
/// ```
/// use exacell::{Rational, geometry::{cos_sin, pi}};
/// let (cos, sin) = cos_sin(&Rational::ONE);
/// assert_eq!(cos.checked_pow(2).unwrap() + sin.checked_pow(2).unwrap(), Rational::ONE);
/// assert_eq!(cos_sin(&pi()), (-Rational::ONE, Rational::ZERO));
/// ```
pub fn cos_sin(angle: &Rational) -> (Rational, Rational) {
    let pi = pi();
    // The angle is `quarters + rest / whole` quarter turns. Ties go to an even number of
    // quarters, which is the one choice that respects both the period and the reflection.
    let whole = angle.denominator() * pi.numerator();
    let (mut quarters, mut rest) = divide(&(&(angle.numerator() * pi.denominator()) << 1), &whole);
    let is_odd = quarters.trailing_zeros() == Some(0);
    if (&rest << 1) > whole || ((&rest << 1) == whole && is_odd) {
        quarters += Int::ONE;
        rest -= &whole;
    }
    let half_angle = divide(&(rest.abs() * Int::from(TRUE_PI)), &(&whole << 2)).0;
    let (p, q) = tangent(&half_angle);
    let weight = &q * &q + &p * &p;
    let cos = Rational::ratio(&(&q * &q - &p * &p), &weight);
    let sin = Rational::ratio(&(&p * &q * Int::from(2 * rest.sign() as i32)), &weight);
    match divide(&quarters, &Int::from(4)).1.to_i64() {
        Some(1) => (-sin, cos),
        Some(2) => (-cos, -sin),
        Some(3) => (sin, -cos),
        _ => (cos, sin),
    }
}

/// For a divisor that is not zero.
fn divide(dividend: &Int, divisor: &Int) -> (Int, Int) {
    dividend.div_floor(divisor).unwrap_or_default()
}

/// The terms `x^k / k!` of a fixed-point number that is not negative, while they show.
fn series(x: &Int) -> impl Iterator<Item = Int> {
    let mut k = 0;
    std::iter::successors(Some(&Int::ONE << PRECISION), move |term| {
        k += 1;
        Some(divide(&(&(term * x) >> PRECISION), &Int::from(k)).0).filter(|next| !next.is_zero())
    })
}

/// A short fraction within 2^-62 of the tangent of a fixed-point angle from 0 to π/8.
fn tangent(angle: &Int) -> (Int, Int) {
    let mut sums = [Int::ZERO, Int::ZERO];
    for (k, term) in series(angle).enumerate() {
        sums[k % 2] += if k % 4 < 2 { term } else { -term };
    }
    // Euclid's remainder is `|q sin - p cos|` for the convergent `p / q`.
    let [cos, sin] = sums;
    let (mut larger, mut remainder) = (cos.clone(), sin);
    let (mut previous, mut convergent) = ((Int::ONE, Int::ZERO), (Int::ZERO, Int::ONE));
    while (&remainder << 62) > &cos * &convergent.1 {
        let (quotient, smaller) = divide(&larger, &remainder);
        let next = (&quotient * &convergent.0 + previous.0, &quotient * &convergent.1 + previous.1);
        previous = std::mem::replace(&mut convergent, next);
        larger = std::mem::replace(&mut remainder, smaller);
    }
    convergent
}

fn times_power_of_two(x: &Int, exponent: i64) -> Rational {
    Rational::ratio(&(x << exponent.max(0) as u32), &(&Int::ONE << (-exponent).max(0) as u32))
}

/// The root of a positive degree: exact if it is rational, and otherwise within a relative 2^-60.
/// `None` for a negative number.
pub(crate) fn root(x: &Rational, degree: u32) -> Option<Rational> {
    let (numerator, denominator) = (x.numerator(), x.denominator());
    let root = Rational::ratio(&numerator.root(degree)?, &denominator.root(degree)?);
    if root.pow(degree) == *x {
        return Some(root);
    }
    let steps = i64::from(degree);
    let shift = SIGNIFICANT - (numerator.bits() as i64 - denominator.bits() as i64) / steps;
    let scaled = (x * times_power_of_two(&Int::ONE, steps * shift)).floor();
    Some(times_power_of_two(&scaled.root(degree)?, -shift))
}

/// The exponential, within a relative 2^-60, and exact at 0. Fails past the limit on digits.
pub(crate) fn exp(x: &Rational) -> Result<Rational> {
    /// The natural logarithm of 2, with 128 bits after the point.
    const LN_2: u128 = 0xb172_17f7_d1cf_79ab_c9e3_b398_03f2_f6af;
    let fixed = divide(&(x.numerator() << 128), x.denominator()).0;
    let (twos, rest) = divide(&fixed, &Int::from(LN_2));
    let twos = twos.to_i64().unwrap_or(i64::MAX);
    check_bits(twos.unsigned_abs())?;
    let mantissa: Int = series(&(&rest >> (128 - PRECISION))).sum();
    Ok(times_power_of_two(&(&mantissa >> (PRECISION - SIGNIFICANT as u32)), twos - SIGNIFICANT))
}
