//! Convex sets given by linear constraints.

use super::Vector;
use crate::number::{Int, Rational};
use crate::support::check_variables;
use crate::{Error, ErrorKind, Hyperplane, Point, Result};

/// The condition `c[0] + c[1] x1 + ... + c[n] xn >= 0`, or `= 0`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constraint {
    pub(crate) vector: Vector,
    /// The coefficients as given are the vector over this.
    pub(crate) denominator: Int,
    pub(crate) is_equality: bool,
}

impl Constraint {
    /// That a function is at least 0. It is given by its constant term and its coefficients.
    pub fn inequality(coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Constraint {
        let coefficients: Vec<Rational> = coefficients.into_iter().map(Into::into).collect();
        let mut entries = Rational::over_common_denominator(&coefficients);
        Constraint {
            denominator: entries.remove(0),
            vector: Vector::new(entries),
            is_equality: false,
        }
    }

    /// That such a function is 0.
    pub fn equality(coefficients: impl IntoIterator<Item = impl Into<Rational>>) -> Constraint {
        Constraint { is_equality: true, ..Constraint::inequality(coefficients) }
    }

    pub(crate) fn of(vector: Vector, is_equality: bool) -> Constraint {
        Constraint { vector, denominator: Int::ONE, is_equality }
    }

    /// The constant term, then the coefficients of the coordinates, as they were given.
    pub fn coefficients(&self) -> Vec<Rational> {
        self.vector.iter().map(|x| Rational::ratio(x, &self.denominator)).collect()
    }

    /// Whether the function must be exactly 0.
    pub fn is_equality(&self) -> bool {
        self.is_equality
    }

    #[inline]
    pub(super) fn admits(&self, vector: &Vector) -> bool {
        let side = self.vector.side(vector);
        side.is_zero() || side.is_positive() && !self.is_equality
    }
}

/// The closed half-space on the positive side.
impl From<&Hyperplane> for Constraint {
    fn from(hyperplane: &Hyperplane) -> Constraint {
        Constraint::of(Vector::of_hyperplane(hyperplane), false)
    }
}

/// The points that meet some [`Constraint`]s. It may be empty, flat or unbounded.
///
/// The constraints are kept as given, and `==` compares them, not the point sets.
///
/// ```
/// use exacell::lp::{Constraint, Polyhedron};
/// // 0 <= x <= 0 and 0 <= y <= 1, and x + y <= 5, which follows.
/// let rows = [[0, 1, 0], [0, -1, 0], [0, 0, 1], [1, 0, -1], [5, -1, -1]];
/// let segment = Polyhedron::new(2, rows.map(Constraint::inequality))?;
/// assert_eq!(segment.dimension()?, Some(1));
/// assert_eq!(segment.reduced()?.constraints().len(), 3);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polyhedron {
    pub(crate) space: usize,
    pub(crate) constraints: Vec<Constraint>,
}

impl Polyhedron {
    /// Fails unless each constraint has `space + 1` coefficients, or past 1,000 dimensions.
    pub fn new(
        space: usize,
        constraints: impl IntoIterator<Item = Constraint>,
    ) -> Result<Polyhedron> {
        check_variables(space)?;
        let constraints: Vec<Constraint> = constraints.into_iter().collect();
        for (constraint, number) in constraints.iter().zip(1..) {
            check_width(format_args!("constraint {number}"), constraint.vector.len(), space)?;
        }
        Ok(Polyhedron { space, constraints })
    }

    /// With the one constraint `-1 >= 0`.
    pub(crate) fn empty(space: usize) -> Polyhedron {
        Polyhedron::of_rows(space, [], [Vector::weight(space).negated()])
    }

    pub(crate) fn of_rows(
        space: usize,
        equations: impl IntoIterator<Item = Vector>,
        inequalities: impl IntoIterator<Item = Vector>,
    ) -> Polyhedron {
        let equations = equations.into_iter().map(|row| Constraint::of(row, true));
        let inequalities = inequalities.into_iter().map(|row| Constraint::of(row, false));
        Polyhedron { space, constraints: equations.chain(inequalities).collect() }
    }

    /// The vectors of the equalities, or of the inequalities.
    pub(crate) fn rows(&self, is_equality: bool) -> impl Iterator<Item = &Vector> + Clone {
        let chosen = self.constraints.iter().filter(move |row| row.is_equality == is_equality);
        chosen.map(|row| &row.vector)
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.space
    }

    /// Its constraints.
    pub fn constraints(&self) -> &[Constraint] {
        &self.constraints
    }

    /// Whether a point meets all constraints. Fails if the dimensions differ.
    pub fn contains(&self, point: &Point) -> Result<bool> {
        Error::check_dimension("the point", point.space(), self.space)?;
        let point = Vector::of_point(point);
        Ok(self.constraints.iter().all(|constraint| constraint.admits(&point)))
    }

    /// These constraints, then the other's. Fails if the dimensions differ.
    pub fn intersection(&self, other: &Polyhedron) -> Result<Polyhedron> {
        Error::check_dimension("the space of the second polyhedron", other.space, self.space)?;
        let constraints = [&self.constraints[..], &other.constraints].concat();
        Ok(Polyhedron { space: self.space, constraints })
    }
}

/// Fails unless a function on `space` has this many coefficients.
pub(super) fn check_width(what: std::fmt::Arguments, width: usize, space: usize) -> Result<()> {
    if width == space + 1 {
        return Ok(());
    }
    let message =
        format!("{what} has {width} coefficients, where dimension {space} needs {}", space + 1);
    Err(Error::new(ErrorKind::Dimension, message))
}
