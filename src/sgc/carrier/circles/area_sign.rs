//! The exact sign of the area of a ring of arcs with rational ends, which may cross itself.
//!
//! Twice the area is a rational number, plus `r² θ` for each arc. That sum of angles is a logarithm of
//! an algebraic number over `i`, and so by Lindemann's theorem it is zero or not rational. Hence the
//! area is zero only if both parts are, which is decidable. Any other area shows in enough digits.

use std::collections::BTreeMap;

use super::angles::{GUARD, angle_in_quadrant, is_rational_turn};
use crate::geometry::{Spot, Stretch};
use crate::number::{Int, Rational, Sign};
use crate::support::{limits, parallel, try_sum};
use crate::{Error, ErrorKind, Result};

const LEAST_PRECISION: u32 = 128;
/// The most precision, for each digit that the limits allow a number.
const BITS_PER_DIGIT: usize = 17;

/// Twice an area. Exact sums grow long, so the terms stay apart until zero is in question.
#[derive(Default)]
struct Terms {
    rationals: Vec<Rational>,
    /// The multiples of each angle, which is given by coprime `x >= y > 0`.
    angles: BTreeMap<[Int; 2], Vec<Rational>>,
}

impl Terms {
    fn add(&mut self, Stretch { curve, ends }: &Stretch, sign: i32) {
        let rational =
            |end: &Spot| end.to_point().expect("a ring's ends are rational").coordinates();
        let [tail, head] =
            ends.as_ref().expect("a ring's edges have ends").each_ref().map(rational);
        let sign = Rational::from(sign);
        if !curve.is_circle() {
            return self.rationals.push((&tail[0] * &head[1] - &tail[1] * &head[0]) * sign);
        }
        let centre = curve.centre().coordinates();
        let [[x, y], [u, v]] = [tail, head].map(|end| [0, 1].map(|i| &end[i] - &centre[i]));
        self.rationals.push((&centre[0] * (&v - &y) - &centre[1] * (&u - &x)) * &sign);
        let turn = Rational::over_common_denominator(&[&x * &u + &y * &v, x * v - y * u]);
        self.add_angle([turn[1].clone(), turn[2].clone()], curve.squared_radius() * sign);
    }

    /// The angle is above 0 and at most a full turn. It is measured from the nearest axis, so that
    /// like arcs share their series, and a flat one needs few terms of it.
    fn add_angle(&mut self, mut vector: [Int; 2], multiple: Rational) {
        Int::make_primitive(&mut vector);
        let ([mut x, mut y], mut quarters) = (vector, 0);
        while x < y.abs() || quarters == 0 && !y.sign().is_positive() {
            (x, y, quarters) = (y, -x, quarters + 1);
        }
        for (angle, times) in [([Int::ONE; 2], 2 * quarters), ([x, y.abs()], y.sign() as i32)] {
            if times != 0 {
                self.angles.entry(angle).or_default().push(&multiple * Rational::from(times));
            }
        }
    }

    /// An `n` such that the whole sum is a whole multiple of `π / 4n`, if there is one.
    fn denominator_of_turns(&self) -> Result<Option<Int>> {
        if !try_sum(self.rationals.clone())?.is_zero() {
            return Ok(None);
        }
        let multiples = self.angles.values().cloned().map(try_sum).collect::<Result<Vec<_>>>()?;
        let is_rational = is_rational_turn(self.angles.keys().zip(&multiples))?;
        Ok(is_rational.then(|| Rational::over_common_denominator(&multiples).swap_remove(0)))
    }
}

/// `factor * x * 2^shift`, rounded down.
fn floored(factor: &Int, x: &Rational, shift: i64) -> Int {
    let numerator = &(factor * x.numerator()) << shift.max(0) as u32;
    numerator.div_floor(&(x.denominator() << (-shift).max(0) as u32)).unwrap_or_default().0
}

/// For a closed chain. Fails if the area is not zero, but too near it for the limit on digits.
pub(crate) fn area_sign(chain: &[(Stretch, i32)]) -> Result<Sign> {
    let mut terms = Terms::default();
    chain.iter().for_each(|(stretch, sign)| terms.add(stretch, *sign));
    let size = |x: &Rational| x.numerator().bits() as i64 - x.denominator().bits() as i64 + 1;
    let (multiples, angles) = (terms.angles.values().flatten(), Vec::from_iter(&terms.angles));
    let Some(top) = multiples.clone().map(size).max() else {
        return Ok(try_sum(terms.rationals)?.sign());
    };

    // In units of `2^(top - precision)`, where no multiple reaches `2^top`.
    let error = (&Int::from(multiples.count()) << (GUARD + 1)) + Int::from(terms.rationals.len());
    let (mut precision, mut denominator) = (LEAST_PRECISION, None);
    loop {
        let parts = parallel::try_each("orienting a ring", angles.len(), |i| {
            let ([x, y], multiples) = angles[i];
            let angle = angle_in_quadrant(x, y, precision);
            Ok(multiples.iter().map(|multiple| floored(&angle, multiple, -top)).sum::<Int>())
        })?;
        let shift = i64::from(precision) - top;
        let rationals = terms.rationals.iter().map(|x| floored(&Int::ONE, x, shift));
        let sum: Int = rationals.chain(parts).sum();
        if sum.abs() > error {
            return Ok(sum.sign());
        }
        if precision == LEAST_PRECISION {
            denominator = terms.denominator_of_turns()?;
        }
        // The true sum is within twice the error of zero, and that is under `1 / 2n`.
        if denominator.as_ref().is_some_and(|n| (n * &error).bits() as i64 + 2 <= shift) {
            return Ok(Sign::Zero);
        }
        precision *= 2;
        if precision as usize > BITS_PER_DIGIT * limits().digits {
            let digits = limits().digits;
            let message = format!(
                "a ring's area is too near zero to find its sign within the limit of {digits} digits"
            );
            let start = chain[0].0.ends.iter().flatten().find_map(Spot::to_point);
            let place = start.map(|point| point.coordinates()).unwrap_or_default();
            return Err(Error::new(ErrorKind::Limit, message).at_point(place));
        }
    }
}
