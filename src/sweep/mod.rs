//! Minkowski sums, sweeps and projections, as exact sets or as raw cycles.
//!
//! All are images of a simplicial complex. The *raw cycle* of an image is quick to find and
//! watertight, but may cross itself; its winding number at a generic point is the Euler
//! characteristic of the preimage. The exact set comes from those simplices of the cycle that can
//! be on its boundary: they cut the space into regions, and each region is decided once.
//!
//! ```
//! use exacell::{Sgc, sweep};
//! let plate = Sgc::cuboid([0.0, 0.0, 0.0], [3.0, 3.0, 1.0])?;
//! let ring = plate.difference(&Sgc::cuboid([1.0, 1.0, 0.0], [2.0, 2.0, 1.0])?)?.regularized();
//! let grown = sweep::minkowski(&ring, &Sgc::cuboid([0.0; 3], [1.0; 3])?)?;
//! assert_eq!(grown.cell_counts(), [8, 12, 6, 1]); // the hole has just closed
//! assert_eq!(sweep::project(&ring, &[2])?.volume(), Some(8.0));
//! # Ok::<(), exacell::Error>(())
//! ```

mod halves;
mod image;
mod interpolation;
mod matrix;
mod minkowski;
mod morphology;
mod motion;
mod open_projection;
mod projection;
mod trajectory;

pub use minkowski::{minkowski, minkowski_cycle};
pub use morphology::{erode, heal, offset, outer_skin, seal, seal_cycle};
pub use motion::{enclosing_sweep, sweep, sweep_cycle};
pub use projection::{project, projection_cycle};
pub use trajectory::Trajectory;
