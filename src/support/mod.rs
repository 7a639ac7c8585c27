//! What every layer stands on: errors, limits, cancellation, threads and flat containers.

mod control;
pub(crate) mod corners;
mod error;
mod limits;
mod lists;
mod names;
pub(crate) mod parallel;
mod partition;

pub use control::{Control, Progress};
pub use error::{Error, ErrorKind, Result};
pub use limits::Limits;

pub(crate) use control::{checkpoint, limits};
pub(crate) use limits::{MAX_DIMENSION, check_bits};
pub(crate) use lists::Lists;
pub(crate) use names::named;
pub(crate) use partition::Partition;

/// Marks an absent index in the arrays where `Option<u32>` would double the size.
pub(crate) const NONE: u32 = u32::MAX;
