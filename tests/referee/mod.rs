//! The diagnosis of meshes, the judge, safe rounding and the stress cases.

mod check;
#[cfg(feature = "cli")]
mod command;
mod judge;
mod oracle;
mod rounding;
mod shapes;
mod stress;
