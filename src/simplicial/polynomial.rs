//! Polynomials with rational coefficients.

use std::collections::BTreeMap;

use super::check_heavy;
use crate::support::{check_bits, poll};
use crate::{Rational, Result};

/// A polynomial in the coordinates, with exact coefficients.
///
/// It also parses from an expression in `x1`, `x2` and so on.
///
/// ```
/// use exacell::{Rational, simplicial::Polynomial};
/// let square = Polynomial::from_terms([(Rational::ONE, [2, 0]), (Rational::from(2), [1, 1]), (Rational::ONE, [0, 2])]);
/// assert_eq!("(x1 + x2)^2".parse::<Polynomial>()?, square);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial {
    /// No list of exponents ends in 0, and no coefficient is 0.
    terms: BTreeMap<Vec<u32>, Rational>,
}

impl Polynomial {
    /// The sum of terms, each a coefficient and the exponents of the first coordinates.
    pub fn from_terms<Exponents: AsRef<[u32]>>(
        terms: impl IntoIterator<Item = (Rational, Exponents)>,
    ) -> Polynomial {
        let mut sum = Polynomial::default();
        terms
            .into_iter()
            .for_each(|(coefficient, exponents)| sum.add_term(&coefficient, exponents.as_ref()));
        sum
    }

    /// The terms, as [`Polynomial::from_terms`] takes them.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Rational, &[u32])> + Clone {
        self.terms.iter().map(|(exponents, coefficient)| (coefficient, &exponents[..]))
    }

    pub(crate) fn constant(value: Rational) -> Polynomial {
        Polynomial::from_terms([(value, [])])
    }

    /// Its value, if it has no variable.
    pub(crate) fn as_constant(&self) -> Option<Rational> {
        self.terms.keys().all(Vec::is_empty).then(|| self.terms.values().cloned().sum())
    }

    pub(crate) fn add_term(&mut self, coefficient: &Rational, exponents: &[u32]) {
        let exponents =
            &exponents[..exponents.iter().rposition(|&x| x > 0).map_or(0, |last| last + 1)];
        let sum = self.terms.remove(exponents).unwrap_or_default() + coefficient;
        if !sum.is_zero() {
            self.terms.insert(exponents.to_vec(), sum);
        }
    }

    /// Fails past the limits.
    pub(crate) fn times(&self, other: &Polynomial) -> Result<Polynomial> {
        check_heavy("products of terms", self.terms.len().saturating_mul(other.terms.len()))?;
        let mut product = Polynomial::default();
        for (a, ours) in self.terms() {
            for (b, theirs) in other.terms() {
                poll()?;
                let exponent = |i: usize| {
                    ours.get(i).unwrap_or(&0).saturating_add(*theirs.get(i).unwrap_or(&0))
                };
                product.add_term(
                    &(a * b),
                    &(0..ours.len().max(theirs.len())).map(exponent).collect::<Vec<_>>(),
                );
            }
        }
        let bits = |(x, exponents): (&Rational, &[u32])| {
            x.numerator().bits().max(x.denominator().bits()).max(degree(exponents))
        };
        check_bits(product.terms().map(bits).max().unwrap_or(0))?;
        Ok(product)
    }
}

pub(super) fn degree(exponents: &[u32]) -> u64 {
    exponents.iter().map(|&exponent| u64::from(exponent)).sum()
}
