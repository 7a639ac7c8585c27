//! The referee: an exact diagnosis of meshes, and a judge of other kernels' results.

mod check;
mod finding;
mod surface;
mod volume;
mod winding;

pub use check::{Diagnosis, check};
pub use finding::{Defect, Finding};
