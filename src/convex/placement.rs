//! The permutations of the generalized product: where an operand's axes go.

use crate::lp::{Constraint, Polyhedron, Vector};
use crate::number::Int;
use crate::support::check_variables;
use crate::{Error, ErrorKind, Result};

/// The axes of a larger space that an operand's axes become. It is extruded along the others.
pub(crate) struct Placement {
    pub space: usize,
    /// For each axis of the operand, counted from 0.
    pub axes: Vec<usize>,
}

impl Placement {
    /// Entry `k` of `permutation` names the operand's axis, from 1, that becomes axis `k`; 0 names none.
    pub fn new(permutation: &[usize], operand_space: usize) -> Result<Placement> {
        let fault =
            |kind, fault| Error::new(kind, format!("the permutation {permutation:?} {fault}"));
        let mut axes = vec![None; operand_space];
        for (target, &axis) in permutation.iter().enumerate().filter(|(_, axis)| **axis != 0) {
            let Some(slot) = axes.get_mut(axis - 1) else {
                let text = format!("names axis {axis} of an operand of dimension {operand_space}");
                return Err(fault(ErrorKind::Dimension, text));
            };
            if slot.replace(target).is_some() {
                return Err(fault(ErrorKind::Invalid, format!("names axis {axis} twice")));
            }
        }
        if let Some(axis) = axes.iter().position(Option::is_none) {
            let text =
                format!("leaves out axis {} of an operand of dimension {operand_space}", axis + 1);
            return Err(fault(ErrorKind::Dimension, text));
        }
        Ok(Placement { space: permutation.len(), axes: axes.into_iter().flatten().collect() })
    }

    /// For the operands of a product, given by their spaces and permutations. There is at least one.
    pub fn of_factors<'a>(
        factors: impl IntoIterator<Item = (usize, &'a [usize])>,
    ) -> Result<Vec<Placement>> {
        let mut placements: Vec<Placement> = Vec::new();
        for ((space, permutation), number) in factors.into_iter().zip(1..) {
            let length = placements.first().map_or(permutation.len(), |first| first.space);
            let placement = Error::check_dimension("its permutation", permutation.len(), length)
                .and_then(|()| Placement::new(permutation, space));
            placements.push(placement.map_err(|error| error.within(format!("operand {number}")))?);
        }
        let first =
            placements.first().ok_or_else(|| Error::invalid("a product needs an operand"))?;
        crate::support::limits().check_dimension(first.space)?;
        Ok(placements)
    }

    /// The dual extrusion: a covector of the operand as one of the larger space.
    pub fn spread(&self, covector: &[Int]) -> Vec<Int> {
        let mut spread = vec![Int::ZERO; self.space + 1];
        spread[0] = covector[0].clone();
        self.axes.iter().zip(&covector[1..]).for_each(|(axis, x)| spread[1 + axis] = x.clone());
        spread
    }
}

impl Polyhedron {
    /// The same constraints in a space with an axis for each entry of `permutation`. An entry names
    /// one of the present axes, from 1, or is 0 for an axis along which the set has no end.
    ///
    /// Fails unless each present axis is named once.
    pub fn extruded(&self, permutation: &[usize]) -> Result<Polyhedron> {
        check_variables(permutation.len())?;
        let placement = Placement::new(permutation, self.space)?;
        let spread = |old: &Constraint| Constraint {
            vector: Vector::new(placement.spread(&old.vector)),
            ..old.clone()
        };
        Polyhedron::new(placement.space, self.constraints.iter().map(spread))
    }
}
