//! Winged simplicial complexes.

pub(crate) mod angles;

pub use angles::{cos_sin, pi};
