//! The revised simplex method, run on the multipliers of the constraints.
//!
//! It writes a *target* covector as a combination of the constraints and a constant, and makes that
//! constant as large as it can. So it minimizes the target over the polyhedron. A basis has one
//! member for each variable, however many constraints there are. Its inverse is held in integers
//! over a common divisor, and a pivot is one step of Bareiss elimination.
//!
//! # Why it cannot cycle
//! The ratio test treats the target as moved by `ε B1 + ε² B2 + ...` for the members `B` of a
//! reference basis. No multiplier of that problem is ever zero, so each pivot strictly improves it
//! and no basis comes twice. The reference changes only when an artificial member is forced out,
//! and those never return. Floats only choose among the constraints that are exactly violated.

use std::iter::once;

use super::vector::dot;
use super::{Constraint, Vector};
use crate::Result;
use crate::geometry::matrix;
use crate::number::Int;
use crate::support::{checkpoint, poll};

/// A constraint, or else the artificial unit covector of the member's place.
#[derive(Clone, Copy)]
struct Member {
    constraint: Option<usize>,
    negated: bool,
}

/// Multiples of constraints, by their indices. Only those of equalities can be negative.
pub(super) type Combination = Vec<(usize, Int)>;

pub(super) enum Outcome {
    /// This point meets all constraints, and [`Simplex::combination`] shows that none is lower.
    Lowest(Vector),
    /// All constraints admit this direction, and the target falls along it.
    Ray(Vector),
    /// This combination is a negative constant.
    Contradiction(Combination),
}

pub(super) struct Simplex {
    /// The inverse of the basis times `divisor`: a point, then a direction for each member. Each
    /// row is followed by its products with the target and with the entering constraint.
    rows: Vec<Vec<Int>>,
    divisor: Int,
    /// Of the rows from 1 on.
    basis: Vec<Member>,
    reference: Vec<Member>,
}

impl Simplex {
    pub fn new(target: &[Int]) -> Simplex {
        let is_negated = |i: usize| i > 0 && target[i].sign().is_negative();
        let row = |i: usize| {
            let mut row = vec![Int::ZERO; target.len() + 2];
            row[i] = Int::from(if is_negated(i) { -1 } else { 1 });
            row[target.len()] = &row[i] * &target[i];
            row
        };
        let basis: Vec<Member> = (1..target.len())
            .map(|i| Member { constraint: None, negated: is_negated(i) })
            .collect();
        let rows = (0..target.len()).map(row).collect();
        Simplex { rows, divisor: Int::ONE, reference: basis.clone(), basis }
    }

    /// Any point that meets the constraints, or the proof that there is none.
    pub fn feasible(
        space: usize,
        constraints: &[Constraint],
    ) -> Result<Result<Vector, Combination>> {
        Ok(match Simplex::new(&vec![Int::ZERO; space + 1]).run(constraints)? {
            Outcome::Lowest(point) => Ok(point),
            Outcome::Contradiction(combination) => Err(combination),
            Outcome::Ray(_) => unreachable!("a zero target falls along no ray"),
        })
    }

    /// Solves. It can go on after more constraints have been appended.
    pub fn run(&mut self, constraints: &[Constraint]) -> Result<Outcome> {
        let width = self.rows.len();
        for pivots in 1usize.. {
            if pivots.is_multiple_of(32) {
                checkpoint("solving a linear program", 0.0)?;
            } else {
                poll()?;
            }
            let is_first_phase = self.artificial_rows().any(|row| !self.rows[row][width].is_zero());
            let candidate = Vector::new(if is_first_phase {
                let sum = |i| self.artificial_rows().map(|row| -&self.rows[row][i]).sum();
                (0..width).map(sum).collect()
            } else {
                self.rows[0][..width].to_vec()
            });
            let Some(index) = most_violated(constraints, &candidate) else {
                let outcome = if is_first_phase { Outcome::Ray } else { Outcome::Lowest };
                return Ok(outcome(candidate));
            };
            let negated = constraints[index].vector.side(&candidate).is_positive();
            let entering = Member { constraint: Some(index), negated };
            for row in 0..width {
                self.rows[row][width + 1] = self.product(row, entering, 0, constraints);
            }
            // An artificial member whose multiplier has come to zero must not get another.
            let is_moved = |&row: &usize| !is_first_phase && !self.rows[row][width + 1].is_zero();
            let forced = self.artificial_rows().find(is_moved);
            let Some(leaving) = forced.or_else(|| self.ratio_test(constraints)) else {
                let mut combination = self.read(width + 1, true);
                combination
                    .push((index, if negated { -&self.divisor } else { self.divisor.clone() }));
                return Ok(Outcome::Contradiction(combination));
            };
            self.pivot(leaving, entering);
            if forced.is_some() {
                self.reference.clone_from(&self.basis);
            }
        }
        unreachable!("the method ends")
    }

    /// After [`Outcome::Lowest`]: multiples of constraints, and a divisor of them all. Their sum
    /// differs from the target by a constant.
    pub fn combination(&self) -> (Combination, &Int) {
        (self.read(self.rows.len(), false), &self.divisor)
    }

    fn read(&self, column: usize, negated: bool) -> Combination {
        let multiple = |(member, row): (&Member, &Vec<Int>)| {
            let x = Some(&row[column]).filter(|x| !x.is_zero())?;
            Some((member.constraint?, if member.negated == negated { x.clone() } else { -x }))
        };
        self.basis.iter().zip(&self.rows[1..]).filter_map(multiple).collect()
    }

    fn artificial_rows(&self) -> impl Iterator<Item = usize> {
        (1..self.rows.len()).filter(|row| self.basis[row - 1].constraint.is_none())
    }

    /// Of a row and a member that has this place in its basis.
    fn product(&self, row: usize, member: Member, place: usize, constraints: &[Constraint]) -> Int {
        let product = match member.constraint {
            Some(index) => dot(&constraints[index].vector, &self.rows[row]),
            None => self.rows[row][place + 1].clone(),
        };
        if member.negated { -product } else { product }
    }

    /// The row whose multiplier is the first to reach zero. Those of equalities may pass it.
    fn ratio_test(&self, constraints: &[Constraint]) -> Option<usize> {
        let width = self.rows.len();
        let rate = |row: usize| &self.rows[row][width + 1];
        let is_free = |row: usize| {
            self.basis[row - 1].constraint.is_some_and(|index| constraints[index].is_equality)
        };
        let falling = (1..width).filter(|&row| rate(row).sign().is_positive() && !is_free(row));
        falling.min_by(|&a, &b| {
            let compare = |x: &Int, y: &Int| (x * rate(b)).cmp(&(y * rate(a)));
            let perturbations = self.reference.iter().enumerate().map(|(place, &member)| {
                let [x, y] = [a, b].map(|row| self.product(row, member, place, constraints));
                compare(&x, &y)
            });
            let first = compare(&self.rows[a][width], &self.rows[b][width]);
            once(first).chain(perturbations).find(|order| order.is_ne()).unwrap_or(first)
        })
    }

    fn pivot(&mut self, leaving: usize, entering: Member) {
        let column = self.rows.len() + 1;
        let mut pivot_row = std::mem::take(&mut self.rows[leaving]);
        // Only an artificial member leaves at a negative rate, and its sign is of no account.
        if pivot_row[column].sign().is_negative() {
            pivot_row.iter_mut().for_each(|x| *x = -&*x);
        }
        for row in self.rows.iter_mut().filter(|row| !row.is_empty()) {
            matrix::pivot_into(row, &pivot_row, column, &self.divisor);
        }
        self.divisor = pivot_row[column].clone();
        self.rows[leaving] = pivot_row;
        self.basis[leaving - 1] = entering;
    }
}

/// A constraint that does not admit the candidate, by estimate the farthest from it.
fn most_violated(constraints: &[Constraint], candidate: &Vector) -> Option<usize> {
    let (mut farthest, mut distance) = (None, 0.0);
    for (index, constraint) in constraints.iter().enumerate() {
        let height = constraint.vector.estimate(candidate);
        if height < 0.0 || constraint.is_equality {
            let slope: f64 = constraint.vector.near()[1..].iter().map(|x| x * x).sum();
            if height * height > distance * slope {
                (farthest, distance) = (Some(index), height * height / slope);
            }
        }
    }
    let is_violated = |&index: &usize| !constraints[index].admits(candidate);
    farthest.filter(is_violated).or_else(|| (0..constraints.len()).find(is_violated))
}
