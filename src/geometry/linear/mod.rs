//! Vectors and matrices of plain numbers: integers, rationals and floats.

pub(crate) mod matrix;
pub(crate) mod rational_vectors;
pub(crate) mod vector;
