//! Exact linear programming, and the two descriptions of a convex polyhedron.
//!
//! A [`Polyhedron`] is given by constraints, and [`Generators`] give one by points, rays and lines.
//! Each converts to the other. Every answer of a [`Program`] carries its proof, which
//! [`Program::check`] verifies without the solver.
//!
//! ```
//! use exacell::Rational;
//! use exacell::lp::{Constraint, Polyhedron, Program, Solution};
//!
//! // x >= 0, y >= 0, 3x + y <= 1 and x + 3y <= 1; the constant term comes first.
//! let rows = [[0, 1, 0], [0, 0, 1], [1, -3, -1], [1, -1, -3]];
//! let kite = Polyhedron::new(2, rows.map(Constraint::inequality))?;
//! assert_eq!(kite.to_generators()?.points().len(), 4);
//!
//! let program = Program::maximize(kite, [0, 1, 1])?;
//! let solution = program.solve()?;
//! program.check(&solution)?;
//! let Solution::Optimal { value, .. } = solution else { panic!("the kite is bounded") };
//! assert_eq!(Some(value), Rational::new(1, 2));
//! # Ok::<(), exacell::Error>(())
//! ```

mod certificate;
mod cone;
mod edges;
mod generators;
mod hulls;
mod interior;
mod polyhedron;
mod program;
mod redundancy;
mod simplex;
mod vector;

pub use generators::Generators;
pub use hulls::{Meeting, hull_contains, hulls_meet};
pub use polyhedron::{Constraint, Polyhedron};
pub use program::{Program, Solution};

pub(crate) use cone::Tight;
pub(crate) use generators::Incidence;
pub(crate) use hulls::cones_meet;
pub(crate) use interior::{Relation, find_point};

pub(crate) use vector::Vector;
