//! Linear programs and their answers.

use super::polyhedron::check_width;
use super::simplex::{Combination, Outcome, Simplex};
use super::{Polyhedron, Vector};
use crate::number::{Int, Rational};
use crate::{Point, Result};

/// The search for the best value of an affine function on a [`Polyhedron`].
///
/// Variables are free unless a constraint bounds them. The [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    polyhedron: Polyhedron,
    objective: Vec<Rational>,
    is_maximizing: bool,
}

/// The answer to a [`Program`], with its proof.
///
/// There is one multiplier for each constraint, and only that of an equality can be negative.
/// Their *combination* is the sum of the constraints' functions, each times its multiplier. It is at
/// least 0 on the polyhedron.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solution {
    /// There is a best value.
    Optimal {
        /// That value.
        value: Rational,
        /// A point of the polyhedron that has it.
        point: Point,
        /// The dual point. Its combination is the amount by which the objective falls short of
        /// the value, everywhere.
        multipliers: Vec<Rational>,
    },
    /// The polyhedron is empty.
    Infeasible {
        /// Farkas multipliers: their combination is a negative constant.
        multipliers: Vec<Rational>,
    },
    /// The objective improves without end.
    Unbounded {
        /// A point of the polyhedron.
        point: Point,
        /// A direction in which the polyhedron has no end and the objective improves.
        ray: Vec<Rational>,
    },
}

impl Program {
    /// The search for the greatest value of a function, given by its constant term and its
    /// coefficients. Fails if their number does not fit the dimension.
    pub fn maximize(
        polyhedron: Polyhedron,
        objective: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Program> {
        let objective: Vec<Rational> = objective.into_iter().map(Into::into).collect();
        check_width(format_args!("the objective"), objective.len(), polyhedron.space)?;
        Ok(Program { polyhedron, objective, is_maximizing: true })
    }

    /// As [`Program::maximize`], for the least value.
    pub fn minimize(
        polyhedron: Polyhedron,
        objective: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Program> {
        Ok(Program { is_maximizing: false, ..Program::maximize(polyhedron, objective)? })
    }

    /// The points to choose from.
    pub fn polyhedron(&self) -> &Polyhedron {
        &self.polyhedron
    }

    /// The constant term and the coefficients of the function.
    pub fn objective(&self) -> &[Rational] {
        &self.objective
    }

    /// Whether greater values are better.
    pub fn is_maximizing(&self) -> bool {
        self.is_maximizing
    }

    /// Solves it by the simplex method. Fails only if it is [cancelled](crate::Control).
    pub fn solve(&self) -> Result<Solution> {
        let Polyhedron { space, constraints } = &self.polyhedron;
        let mut objective = Rational::over_common_denominator(&self.objective);
        let (scale, objective) = (objective.remove(0), Vector::new(objective));
        let target = if self.is_maximizing { objective.negated() } else { objective.clone() };
        let infeasible =
            |proof| Solution::Infeasible { multipliers: self.multipliers(proof, &Int::ONE) };
        let mut simplex = Simplex::new(&target);
        Ok(match simplex.run(constraints)? {
            Outcome::Lowest(point) => {
                let (combination, divisor) = simplex.combination();
                Solution::Optimal {
                    value: Rational::ratio(&objective.dot(&point), &(&scale * &point[0])),
                    point: point.to_point(),
                    multipliers: self.multipliers(combination, &(divisor * &scale)),
                }
            }
            Outcome::Contradiction(proof) => infeasible(proof),
            Outcome::Ray(ray) => match Simplex::feasible(*space, constraints)? {
                Ok(point) => {
                    let ray = Vector::primitive(ray[1..].to_vec());
                    let ray = ray.iter().cloned().map(Rational::from).collect();
                    Solution::Unbounded { point: point.to_point(), ray }
                }
                Err(proof) => infeasible(proof),
            },
        })
    }

    /// For the constraints as they were given.
    fn multipliers(&self, combination: Combination, divisor: &Int) -> Vec<Rational> {
        let constraints = &self.polyhedron.constraints;
        let mut multipliers = vec![Rational::ZERO; constraints.len()];
        for (index, multiple) in combination {
            multipliers[index] =
                Rational::ratio(&(multiple * &constraints[index].denominator), divisor);
        }
        multipliers
    }
}
