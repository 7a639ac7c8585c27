//! An exact geometry kernel.

pub mod geometry;
pub mod number;
mod support;

#[cfg(test)]
mod testing;

pub use geometry::{Affine, Flat, Hyperplane, Point};
pub use number::{Int, Rational, Sign};
pub use support::{Control, Error, ErrorKind, Limits, Progress, Result};
