//! Strict inequalities: emptiness, dimension and interior points.

use super::simplex::Simplex;
use super::{Constraint, Polyhedron, Vector};
use crate::{Flat, Point, Result};

/// What a covector must be at a point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Zero,
    NonNegative,
    Positive,
}

/// A point with all these relations, or else the indices of some rows that no point satisfies.
///
/// The weight is one more variable, so that "positive" can be scaled to "at least 1". It counts as
/// the row after the last. If it is not among those named, they vanish wherever the rows hold weakly.
pub(crate) fn find_point<'a>(
    space: usize,
    rows: impl IntoIterator<Item = (&'a Vector, Relation)>,
) -> Result<Result<Vector, Vec<usize>>> {
    let lift = |(row, relation): (&Vector, Relation)| {
        let margin = i32::from(relation == Relation::Positive);
        Constraint::of(row.after(-margin), relation == Relation::Zero)
    };
    let mut lifted: Vec<Constraint> = rows.into_iter().map(lift).collect();
    lifted.push(lift((&Vector::weight(space), Relation::Positive)));
    Ok(match Simplex::feasible(space + 1, &lifted)? {
        Ok(point) => Ok(Vector::primitive(point[1..].to_vec())),
        Err(combination) => Err(combination.into_iter().map(|(index, _)| index).collect()),
    })
}

/// The relative interior of a polyhedron that is not empty.
pub(super) struct Interior {
    pub flat: Flat,
    pub point: Vector,
    /// For each constraint, whether it vanishes on the whole polyhedron.
    pub is_tight: Vec<bool>,
}

impl Polyhedron {
    /// Each round that fails finds an implied equation, and lowers the dimension.
    pub(super) fn interior(&self) -> Result<Option<Interior>> {
        let mut equations: Vec<&Vector> = self.rows(true).collect();
        let rows = || self.constraints.iter().map(|constraint| &constraint.vector);
        while let Some(flat) = Vector::flat_of(self.space, equations.iter().copied())? {
            let basis: Vec<Vector> = flat.basis().into_iter().map(Vector::new).collect();
            let is_tight: Vec<bool> =
                rows().map(|row| basis.iter().all(|vector| row.side(vector).is_zero())).collect();
            let relation = |&tight: &bool| if tight { Relation::Zero } else { Relation::Positive };
            match find_point(self.space, rows().zip(is_tight.iter().map(relation)))? {
                Ok(point) => return Ok(Some(Interior { flat, point, is_tight })),
                Err(named) if named.contains(&is_tight.len()) => break,
                Err(named) => equations.extend(named.iter().map(|&i| &self.constraints[i].vector)),
            }
        }
        Ok(None)
    }

    /// Whether no point meets the constraints. A [`Program`](super::Program) gives the proof.
    ///
    /// This and the other queries fail only if they are [cancelled](crate::Control).
    pub fn is_empty(&self) -> Result<bool> {
        Ok(Simplex::feasible(self.space, &self.constraints)?.is_err())
    }

    /// The smallest flat that holds it; `None` if it is empty.
    pub fn flat(&self) -> Result<Option<Flat>> {
        Ok(self.interior()?.map(|interior| interior.flat))
    }

    /// The dimension of that flat; `None` if it is empty.
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.flat()?.map(|flat| flat.dimension()))
    }

    /// A point of its interior within that flat; `None` if it is empty.
    pub fn interior_point(&self) -> Result<Option<Point>> {
        Ok(self.interior()?.map(|interior| interior.point.to_point()))
    }
}
