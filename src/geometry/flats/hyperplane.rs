use std::hash::{Hash, Hasher};

use crate::geometry::{Point, Site};
use crate::number::{Int, Interval, Rational, Sign, round_ratio};
use crate::{Error, Result};

/// An oriented hyperplane `c[0] + c[1] x1 + ... + c[n] xn = 0`, with coprime integer coefficients.
/// Its positive side is where that sum is positive.
///
/// ```
/// use exacell::{Hyperplane, Point, Sign};
/// let third = Hyperplane::new([-1, 3, 0])?; // 3x = 1
/// assert_eq!(third.side(&Point::new([1.0 / 3.0, 7.0])?)?, Sign::Negative);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hyperplane {
    coefficients: Vec<Int>,
    /// The coefficients on one scale, at which none overflows.
    filter: Vec<Interval>,
}

impl Hyperplane {
    /// From the constant term and the coefficients of the coordinates, of which one must be nonzero.
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Result<Hyperplane> {
        let coefficients = &Rational::vector(coefficients);
        if coefficients.iter().skip(1).all(Rational::is_zero) {
            return Err(Error::invalid("a hyperplane needs a normal that is not zero"));
        }
        Ok(Hyperplane::from_ints(Rational::over_common_denominator(coefficients).split_off(1)))
    }

    pub(crate) fn from_ints(mut coefficients: Vec<Int>) -> Hyperplane {
        Int::make_primitive(&mut coefficients);
        let longest = coefficients.iter().map(Int::bits).max().unwrap_or(0);
        let scale = &Int::ONE << longest.saturating_sub(53) as u32;
        let enclose = |c: &Int| match c.to_i64() {
            Some(small) if longest <= 53 => Interval::from(small as f64),
            _ => round_ratio(c, &scale).into(),
        };
        Hyperplane { filter: coefficients.iter().map(enclose).collect(), coefficients }
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The constant term, then the coefficients of the coordinates.
    pub fn coefficients(&self) -> &[Int] {
        &self.coefficients
    }

    /// The last axis on which the normal is not zero.
    pub(crate) fn last_axis(&self) -> usize {
        self.coefficients[1..].iter().rposition(|c| !c.is_zero()).unwrap_or(0)
    }

    /// The same hyperplane with its sides exchanged.
    #[must_use]
    pub fn flipped(&self) -> Hyperplane {
        Hyperplane {
            coefficients: self.coefficients.iter().map(|c| -c).collect(),
            filter: self.filter.iter().map(|&c| -c).collect(),
        }
    }

    /// The side on which a point lies. Fails if the dimensions differ.
    pub fn side(&self, point: &Point) -> Result<Sign> {
        Error::check_dimension("the point", point.space(), self.space())?;
        Ok(self.side_of(point.site()))
    }

    pub(crate) fn side_of(&self, site: Site) -> Sign {
        let terms = self.filter[1..].iter().enumerate();
        let value = terms.fold(self.filter[0], |sum, (axis, &c)| sum + c * site.interval(axis));
        value.certain_sign().unwrap_or_else(|| Int::dot(&self.coefficients, &site.ints()).sign())
    }

    /// The side of `site + (ε, ε², ...)` for an infinitely small ε, on `axes` in that order.
    pub(crate) fn perturbed_side(&self, site: Site, axes: &[usize]) -> Sign {
        let slopes = axes.iter().map(|axis| self.coefficients[1 + axis].sign());
        std::iter::once(self.side_of(site))
            .chain(slopes)
            .find(|sign| !sign.is_zero())
            .unwrap_or(Sign::Zero)
    }

    /// Where the line through two points on opposite sides crosses.
    pub(crate) fn crossing(&self, p: Site, q: Site) -> Point {
        let (p, q) = (p.ints(), q.ints());
        let (at_p, at_q) = (Int::dot(&self.coefficients, &p), Int::dot(&self.coefficients, &q));
        Point::from_ints(p.iter().zip(&q).map(|(x, y)| y * &at_p - x * &at_q).collect())
    }
}

impl PartialEq for Hyperplane {
    fn eq(&self, other: &Hyperplane) -> bool {
        self.coefficients == other.coefficients
    }
}

impl Eq for Hyperplane {}

impl Hash for Hyperplane {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}
