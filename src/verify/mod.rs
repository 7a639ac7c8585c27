//! The referee: an exact diagnosis of meshes, and a judge of other kernels' results.
//!
//! [`check`] finds what keeps a mesh from bounding a solid. [`judge`] proves a claimed result right,
//! or gives a point at which it is wrong. [`stress`] makes the inputs on which kernels tend to fail.

mod check;
mod claim;
mod deviation;
mod film;
mod finding;
mod judge;
pub mod stress;
mod topology;
mod witness;

pub use crate::round::inspect::Defect;
pub use check::{Diagnosis, check};
pub use claim::Claim;
pub use finding::Finding;
pub use judge::{Comparison, JudgeOptions, Judgement, Verdict, judge};
pub use topology::Topology;
