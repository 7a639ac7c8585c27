//! Complexes of convex cells, held as the covectors of their faces.
//!
//! In this form an affine map or an extrusion only rewrites one table, and the
//! [generalized product](ConvexComplex::product) only joins lists of faces. Booleans are
//! [`Expression`]s. All of it rests on [`lp`](crate::lp), and none on the subdivision of
//! [`Sgc`](crate::Sgc), so each can check the other.
//!
//! ```
//! use exacell::convex::ConvexComplex;
//! use exacell::lp::{Constraint, Polyhedron};
//!
//! let interval = |low: i32, high: i32| {
//!     Polyhedron::new(1, [[-low, 1], [high, -1]].map(Constraint::inequality))
//! };
//! let row = ConvexComplex::new(1, &[interval(0, 1)?, interval(1, 2)?])?;
//! let grid = ConvexComplex::product(&[(&row, &[1, 0]), (&row, &[0, 1])])?;
//! assert_eq!((grid.cells().len(), grid.covectors().len()), (4, 6));
//! assert_eq!(grid.skeleton(1)?.cells().len(), 12);
//! # Ok::<(), exacell::Error>(())
//! ```

mod adjacency;
mod boolean;
mod boxes;
mod complex;
mod expression;
mod fan;
mod lattice;
mod piece;
mod placement;
mod product;
mod strata;
mod triangulation;

pub use complex::{ConvexCell, ConvexComplex, Face};
pub use expression::Expression;
pub use triangulation::Triangulation;

pub(crate) use fan::Fan;
pub(crate) use lattice::{Lattice, Place, crossing};
pub(crate) use piece::{Piece, gather};
pub(crate) use placement::Placement;
