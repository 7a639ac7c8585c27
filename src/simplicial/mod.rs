//! Winged simplicial complexes: simplices of one dimension, each with its neighbours.
//!
//! The scheme and its operators follow Paoluzzi, Bernardini, Cattani and Ferrucci,
//! "Dimension-Independent Modeling with Simplicial Complexes" (1993), in exact arithmetic.
//!
//! ```
//! use exacell::{Rational, Sgc};
//! use exacell::simplicial::SimplicialComplex;
//!
//! let hypercube = SimplicialComplex::point().grid(&[1, 1, 1, 1])?;
//! assert_eq!(hypercube.len(), 24);
//! assert_eq!(hypercube.exact_volume()?, Rational::ONE);
//! assert!(hypercube.boundary().boundary().is_empty());
//! assert_eq!(Sgc::from_simplicial(&hypercube)?.cell_counts(), [16, 32, 24, 8, 1]);
//! # Ok::<(), exacell::Error>(())
//! ```

mod classify;
mod complex;
mod embedding;
mod extrude;
mod integrate;
mod manifold;
mod maps;
mod nurbs;
mod polynomial;
mod refine;
mod section;
mod shadow;
mod size;
mod subcomplex;
mod wings;

pub use classify::{Classifier, Location};
pub use complex::{Simplex, SimplicialComplex};
pub use extrude::Screw;
pub use nurbs::Nurbs;
pub use polynomial::Polynomial;

pub(crate) use complex::Layout;
pub(crate) use integrate::Integrand;
pub(crate) use size::{Size, check_heavy};
