//! Checks an answer in plain integer and rational arithmetic. It shares nothing with the solver.

use super::{Program, Solution};
use crate::number::{Int, Rational, Sign};
use crate::{Error, Result};

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::invalid(fault()).within("the certificate is wrong")) }
}

impl Program {
    /// Verifies that a solution is the answer, from its certificate alone. The error names the
    /// condition that fails.
    pub fn check(&self, solution: &Solution) -> Result<()> {
        let better = if self.is_maximizing() { Sign::Positive } else { Sign::Negative };
        let (constant, slopes) = (&self.objective()[0], &self.objective()[1..]);
        let rise =
            |step: &[Rational]| slopes.iter().zip(step).map(|(c, x)| c * x).sum::<Rational>();
        match solution {
            Solution::Optimal { value, point, multipliers } => {
                let point = point.coordinates();
                self.check_admitted("the point", true, &point)?;
                require(constant + rise(&point) == *value, || {
                    "the objective has another value at the point".into()
                })?;
                let mut excess = self.objective().to_vec();
                excess[0] -= value;
                let shortfall = excess.iter().map(|x| x * Rational::from(-(better as i32)));
                require(shortfall.eq(self.combine(multipliers)?), || {
                    "the multipliers do not bound the objective by the value".into()
                })
            }
            Solution::Infeasible { multipliers } => {
                let sum = self.combine(multipliers)?;
                require(
                    sum[0].sign().is_negative() && sum[1..].iter().all(Rational::is_zero),
                    || "the multipliers do not give a negative constant".into(),
                )
            }
            Solution::Unbounded { point, ray } => {
                self.check_admitted("the point", true, &point.coordinates())?;
                self.check_admitted("the ray", false, ray)?;
                require(rise(ray).sign() == better, || {
                    "the objective does not improve along the ray".into()
                })
            }
        }
    }

    fn check_admitted(&self, what: &str, is_point: bool, coordinates: &[Rational]) -> Result<()> {
        Error::check_dimension(what, coordinates.len(), self.polyhedron().space())?;
        let mut vector = Rational::over_common_denominator(coordinates);
        if !is_point {
            vector[0] = Int::ZERO;
        }
        self.polyhedron().constraints().iter().zip(1..).try_for_each(|(constraint, number)| {
            let side = Int::dot(&constraint.vector, &vector).sign();
            let holds = if constraint.is_equality() { side.is_zero() } else { !side.is_negative() };
            require(holds, || format!("{what} violates constraint {number}"))
        })
    }

    fn combine(&self, multipliers: &[Rational]) -> Result<Vec<Rational>> {
        let constraints = self.polyhedron().constraints();
        require(multipliers.len() == constraints.len(), || {
            format!("{} multipliers for {} constraints", multipliers.len(), constraints.len())
        })?;
        let mut sum = vec![Rational::ZERO; self.objective().len()];
        let terms = constraints.iter().zip(multipliers).zip(1..);
        for ((constraint, multiplier), number) in terms.filter(|((_, y), _)| !y.is_zero()) {
            require(constraint.is_equality() || multiplier.sign().is_positive(), || {
                format!("inequality {number} has a negative multiplier")
            })?;
            sum.iter_mut().zip(constraint.coefficients()).for_each(|(x, c)| *x += c * multiplier);
        }
        Ok(sum)
    }
}
