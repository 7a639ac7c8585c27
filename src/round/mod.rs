//! From exact results to float meshes and polygons that are still valid.
//!
//! Rounding each vertex to nearest can push a face through its neighbour. Here the rounded result
//! is checked exactly. The vertices at fault are snapped to a grid, the crossings are resolved
//! exactly, and that is repeated on a slowly coarsening grid until nothing is at fault.
//!
//! ```
//! use exacell::round::{self, Precision};
//! use exacell::{Sgc, verify};
//! // Two blocks with a gap that `f32` cannot hold.
//! let left = Sgc::cuboid([0.0, 0.0, 0.0], [1.0, 2.0, 2.0])?;
//! let right = Sgc::cuboid([1.0 + 1e-12, 1.0, 1.0], [2.0, 3.0, 3.0])?;
//! let rounded = round::mesh(&left.union(&right)?.to_mesh()?, Precision::Single)?;
//! assert!(rounded.is_valid() && rounded.displacement() < 1e-7);
//! assert!(verify::check(rounded.shape())?.is_valid());
//! # Ok::<(), exacell::Error>(())
//! ```

mod draft;
mod figure;
mod grid;
pub(crate) mod inspect;
mod mesh;
mod slivers;
mod tidy;

pub use figure::figure;
pub use grid::Precision;
pub use mesh::mesh;

pub(crate) use grid::reach;

use crate::Point;

/// The most times that crossings are resolved before rounding gives up.
const MOST_REPAIRS: usize = 24;

/// A mesh or a figure whose coordinates are floats, and what it took to get there.
#[derive(Clone, Debug)]
#[must_use]
pub struct Rounded<Shape> {
    shape: Shape,
    displacement: f64,
    repairs: usize,
    fault: Option<Point>,
}

impl<Shape> Rounded<Shape> {
    /// The rounded mesh or figure.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// Gives up the rounded mesh or figure.
    pub fn into_shape(self) -> Shape {
        self.shape
    }

    /// A bound on how far a point of the boundary was moved: the sum of the largest move of each
    /// pass. Parts and gaps that are only a few times as thick may have vanished.
    pub fn displacement(&self) -> f64 {
        self.displacement
    }

    /// How many passes of repair were made; 0 if rounding to nearest was enough.
    pub fn repairs(&self) -> usize {
        self.repairs
    }

    /// Whether the shape is proven valid. If not, it is the input rounded to nearest.
    pub fn is_valid(&self) -> bool {
        self.fault.is_none()
    }

    /// A vertex near a defect of a shape that is not valid.
    pub fn fault(&self) -> Option<&Point> {
        self.fault.as_ref()
    }
}
