//! Angles of integer vectors: their values in fixed point, and whether a sum of them cancels.

use crate::number::{Int, Rational};
use crate::support::{Result, poll};

/// An angle is less than `2^GUARD` units off. Each term of its series loses under 2, there are fewer
/// terms than bits, and undoing the halvings multiplies by 16.
pub(super) const GUARD: u32 = 32;

/// The angle of a vector with no negative coordinate, in units of `2^-precision`.
pub(super) fn angle_in_quadrant(x: &Int, y: &Int, precision: u32) -> Int {
    const HALVINGS: u32 = 4;
    let shift = precision.saturating_sub(x.bits().max(y.bits()) as u32);
    let (mut x, y) = (x << shift, y << shift);
    for _ in 0..HALVINGS {
        x += (&x * &x + &y * &y).sqrt().unwrap_or_default();
    }
    let quotient = |a: &Int, b: &Int| a.div_floor(b).unwrap_or_default().0;
    let mut power = quotient(&(&y << precision), &x);
    let (square, mut sum, mut odd) = (&(&power * &power) >> precision, Int::ZERO, 1);
    while !power.is_zero() {
        let term = quotient(&power, &Int::from(odd));
        sum = if odd % 4 == 1 { sum + term } else { sum - term };
        (power, odd) = (&(power * &square) >> precision, odd + 2);
    }
    &sum << HALVINGS
}

/// A rational power of the divisor of `x + iy` that has a given norm. As `x` and `y` are coprime,
/// there is only one such divisor.
struct Factor {
    of: [Int; 2],
    norm: Int,
    exponent: Rational,
}

impl Factor {
    /// The norm of the greatest common divisor. The cross product tells a prime from its conjugate.
    fn shared_with(&self, other: &Factor) -> Int {
        let ([x, y], [u, v]) = (&self.of, &other.of);
        self.norm.gcd(&other.norm).gcd(&(x * v - y * u))
    }
}

/// Whether a sum of rational multiples of angles is a rational multiple of π. If so, it is a whole
/// multiple of `π / 4n`, where `n` is the multiples' common denominator.
///
/// Each vector has coprime coordinates. Twice its angle is that of `w / w̄` for the Gaussian integer
/// `w`, so the question is whether the product of their powers is a unit. Factors are split by their
/// gcds until they are coprime, which needs no primes.
pub(super) fn is_rational_turn<'a>(
    angles: impl Iterator<Item = (&'a [Int; 2], &'a Rational)>,
) -> Result<bool> {
    let (mut coprime, mut pending) = (Vec::<Factor>::new(), Vec::new());
    for ([x, y], multiple) in angles {
        let norm = x * x + y * y;
        for (y, exponent) in [(y.clone(), multiple.clone()), (-y, -multiple)] {
            pending.push(Factor { of: [x.clone(), y], norm: norm.clone(), exponent });
        }
    }
    while let Some(factor) = pending.pop() {
        poll()?;
        if factor.norm == Int::ONE || factor.exponent.is_zero() {
            continue;
        }
        let mut shares = coprime.iter().map(|other| factor.shared_with(other)).enumerate();
        let Some((index, norm)) = shares.find(|(_, norm)| *norm != Int::ONE) else {
            coprime.push(factor);
            continue;
        };
        let other = coprime.swap_remove(index);
        let common =
            Factor { of: other.of.clone(), norm, exponent: &factor.exponent + &other.exponent };
        pending.extend(
            [factor, other].map(|it| Factor { norm: it.norm.div_exact(&common.norm), ..it }),
        );
        pending.push(common);
    }
    Ok(coprime.is_empty())
}
