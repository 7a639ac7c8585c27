//! Complexes of convex cells.

mod lattice;
mod placement;

pub(crate) use lattice::{Lattice, Place, crossing};
pub(crate) use placement::Placement;
