//! The diagnosis of meshes, the judge, safe rounding and the stress cases.

mod chains;
mod check;
#[cfg(feature = "cli")]
mod command;
mod films;
mod float_chains;
mod judge;
mod oracle;
mod rounding;
mod shapes;
mod stress;
