//! Exact integrals of polynomials, over the simplices of a solid or over those of its boundary.
//!
//! Mapped to the standard simplex, `x^a` has over a `k`-simplex with corners `v` the integral
//! `a! / (|a| + k)!` times the coefficient of `t^a` in the product of all `1 / (1 - t·v)`.

use std::collections::{BTreeMap, BTreeSet};

use smallvec::SmallVec;

use super::polynomial::degree;
use super::{Polynomial, SimplicialComplex, check_heavy};
use crate::geometry::{Points, Site, matrix};
use crate::support::{check_bits, parallel, poll, try_sum, until_cancelled};
use crate::{Error, ErrorKind, Int, Rational, Result};

/// A polynomial, prepared for the simplices on a table of points.
pub(crate) struct Integrand<'a> {
    points: &'a Points,
    /// The first axis that a simplex is measured on.
    first_axis: usize,
    /// For each divisor of a monomial, in ascending order: its axes, each with the divisor that has one factor less.
    divisors: Vec<SmallVec<[(usize, usize); 4]>>,
    /// For each degree, the divisors that are terms, with their factors over `denominator`.
    terms: Vec<Vec<(usize, Int)>>,
    denominator: Int,
}

impl<'a> Integrand<'a> {
    /// For solid simplices.
    fn inside(polynomial: &Polynomial, points: &'a Points) -> Result<Integrand<'a>> {
        Integrand::new(polynomial, points, 0)
    }

    /// For boundary simplices, in a space that has an axis. Each stands for the cylinder between it
    /// and its projection along the first axis, so the polynomial is integrated along that first.
    pub fn on_boundary(polynomial: &Polynomial, points: &'a Points) -> Result<Integrand<'a>> {
        let antiderivative = polynomial.terms().map(|(coefficient, exponents)| {
            let mut exponents = exponents.to_vec();
            exponents.resize(exponents.len().max(1), 0);
            exponents[0] = exponents[0].saturating_add(1);
            (coefficient * Rational::ratio(&Int::ONE, &exponents[0].into()), exponents)
        });
        Integrand::new(&Polynomial::from_terms(antiderivative), points, 1)
    }

    fn new(
        polynomial: &Polynomial,
        points: &'a Points,
        first_axis: usize,
    ) -> Result<Integrand<'a>> {
        let space = points.dimension();
        if let Some((_, exponents)) =
            polynomial.terms().find(|(_, exponents)| exponents.len() > space)
        {
            let message = format!(
                "the polynomial has x{}, but the space has dimension {space}",
                exponents.len()
            );
            return Err(Error::new(ErrorKind::Dimension, message));
        }
        let top = polynomial.terms().map(|(_, exponents)| degree(exponents)).max().unwrap_or(0);
        let bits = points.sites().map(Site::bits).max().unwrap_or(0).max(top.max(2).ilog2());
        check_bits(top.saturating_sub(first_axis as u64).saturating_mul(bits.into()))?;
        let padded = |exponents: &[u32]| [exponents, &vec![0; space - exponents.len()]].concat();
        let lower = |exponents: &Vec<u32>, axis: usize| {
            let mut lower = exponents.clone();
            lower[axis] = lower[axis].checked_sub(1)?;
            Some(lower)
        };
        let mut stack: Vec<Vec<u32>> =
            polynomial.terms().map(|(_, exponents)| padded(exponents)).collect();
        let mut all = BTreeSet::from([padded(&[])]);
        while let Some(exponents) = stack.pop() {
            poll()?;
            if all.insert(exponents.clone()) {
                check_heavy("divisors of the polynomial's terms", all.len())?;
                stack.extend((0..space).filter_map(|axis| lower(&exponents, axis)));
            }
        }
        let index: BTreeMap<&Vec<u32>, usize> = all.iter().zip(0..).collect();
        let below = |exponents| {
            (0..space).filter_map(|axis| Some((axis, index[&lower(exponents, axis)?]))).collect()
        };

        let factorial =
            |n: u64| (1..=n).fold(Int::ONE, |product, factor| product * Int::from(factor));
        let factor = |(coefficient, exponents): (&Rational, &[u32])| {
            let above =
                exponents.iter().fold(Int::ONE, |product, &a| product * factorial(a.into()));
            coefficient
                * Rational::ratio(
                    &above,
                    &factorial(degree(exponents) + (space - first_axis) as u64),
                )
        };
        let mut factors = Rational::over_common_denominator(
            &polynomial
                .terms()
                .map(|term| poll().map(|()| factor(term)))
                .collect::<Result<Vec<_>>>()?,
        );
        let (denominator, mut terms) = (factors.remove(0), vec![Vec::new(); top as usize + 1]);
        for ((_, exponents), factor) in polynomial.terms().zip(factors) {
            terms[degree(exponents) as usize].push((index[&padded(exponents)], factor));
        }
        Ok(Integrand {
            points,
            first_axis,
            divisors: all.iter().map(below).collect(),
            terms,
            denominator,
        })
    }

    /// The integral for a simplex with the orientation of its corners, times `sign`.
    pub fn over(&self, corners: &[u32], sign: i32) -> Result<Rational> {
        let mut rows: Vec<Vec<Int>> =
            corners.iter().map(|&corner| self.points.site(corner).ints()).collect();
        let weight = rows
            .iter()
            .fold(Int::ONE, |common, row| &common * row[0].div_exact(&common.gcd(&row[0])));
        for row in &mut rows {
            let scale = weight.div_exact(&row[0]);
            row.iter_mut().for_each(|x| *x *= &scale);
        }
        let edge = |row: &Vec<Int>| {
            (1 + self.first_axis..row.len()).map(|i| &row[i] - &rows[0][i]).collect()
        };
        let jacobian = matrix::determinant(rows[1..].iter().map(edge).collect());
        if jacobian.is_zero() {
            return Ok(Rational::ZERO);
        }
        let mut series = vec![Int::ZERO; self.divisors.len()];
        series[0] = Int::ONE;
        for row in &rows {
            poll()?;
            for (divisor, below) in self.divisors.iter().enumerate() {
                let gain: Int =
                    below.iter().map(|&(axis, lower)| &row[1 + axis] * &series[lower]).sum();
                series[divisor] += gain;
            }
        }
        // Horner's rule brings all degrees to one power of the weight.
        let sum = self.terms.iter().fold(Int::ZERO, |sum, terms| {
            sum * &weight
                + terms.iter().map(|(divisor, factor)| factor * &series[*divisor]).sum::<Int>()
        });
        let power = weight.pow((self.terms.len() + corners.len() - 2) as u32);
        Ok(Rational::ratio(&(sum * jacobian * Int::from(sign)), &(power * &self.denominator)))
    }
}

fn sum(count: usize, term: impl Fn(usize) -> Result<Rational> + Sync) -> Result<Rational> {
    let parts = parallel::try_chunks("integrating", count, parallel::HEAVY, |range| {
        range.map(&term).sum::<Result<Rational>>()
    });
    try_sum(parts?)
}

impl SimplicialComplex {
    /// The exact measure in the dimension of the space, so 0 for a thinner complex. Simplices that
    /// overlap count as often; [`Sgc::exact_volume`](crate::Sgc::exact_volume) measures the point set.
    pub fn exact_volume(&self) -> Result<Rational> {
        self.integral(&Polynomial::constant(Rational::ONE))
    }

    /// The exact integral in the dimension of the space, simplex by simplex.
    ///
    /// Fails if the polynomial has more variables than the space, or passes the [limits](crate::Limits).
    ///
    /// ```
    /// use exacell::simplicial::SimplicialComplex;
    /// let cube = SimplicialComplex::point().grid(&[2, 1, 1])?;
    /// let polynomial = "x1^2 * x2".parse()?;
    /// assert_eq!(cube.integral(&polynomial)?.to_string(), "1/6");
    /// assert_eq!(cube.boundary().enclosed_integral(&polynomial)?.to_string(), "1/6");
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn integral(&self, polynomial: &Polynomial) -> Result<Rational> {
        let integrand = Integrand::inside(polynomial, &self.points)?;
        let count = if self.dimension() == self.space() { self.len() } else { 0 };
        sum(count, |simplex| {
            integrand.over(self.wings.simplex(simplex), self.handedness(simplex) as i32)
        })
    }

    /// The exact integral over the solid that this complex is the oriented boundary of, cylinder by
    /// cylinder. Points count by their winding number, so a solid that is inside out gives the negative.
    ///
    /// Fails unless the complex is a [cycle](SimplicialComplex::check_cycle), and as
    /// [`SimplicialComplex::integral`] does.
    pub fn enclosed_integral(&self, polynomial: &Polynomial) -> Result<Rational> {
        self.check_cycle()?;
        let integrand = Integrand::on_boundary(polynomial, &self.points)?;
        sum(self.len(), |simplex| integrand.over(self.wings.simplex(simplex), self.sign(simplex)))
    }

    pub(crate) fn sign(&self, simplex: usize) -> i32 {
        if self.wings.negative[simplex] { -1 } else { 1 }
    }

    /// Fails unless this is the oriented boundary of a solid: it is one dimension thinner than the
    /// space, and the signs on each face cancel.
    pub fn check_cycle(&self) -> Result<()> {
        Error::check_dimension("the solid inside the complex", self.dimension() + 1, self.space())?;
        let excess = |start: (usize, usize)| -> i32 {
            let next = |&(simplex, face): &(usize, usize)| {
                self.wings.across(simplex, face).filter(|next| *next != start)
            };
            let ring = std::iter::successors(Some(start), next);
            ring.map(|(simplex, face)| self.sign(simplex) * if face % 2 == 0 { 1 } else { -1 })
                .sum()
        };
        let open = match self.dimension() {
            0 => ((0..self.len()).map(|simplex| self.sign(simplex)).sum::<i32>() != 0)
                .then_some((0, 0)),
            d => until_cancelled(0..self.len())
                .flat_map(|simplex| (0..=d).map(move |face| (simplex, face)))
                .find(|&face| excess(face) != 0),
        };
        poll()?;
        open.map_or(Ok(()), |(simplex, face)| {
            let corner = self.wings.simplex(simplex)[(face + 1) % self.wings.width()];
            let message = format!(
                "the complex bounds no solid: it is open or misoriented at simplex {simplex}"
            );
            Err(Error::new(ErrorKind::NotClosed, message)
                .at_point(self.points.site(corner).coordinates()))
        })
    }
}
