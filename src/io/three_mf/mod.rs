//! The 3D Manufacturing Format: its core, the production extension, and colours.

mod build;
mod extensions;
mod package;
mod part;
mod write;
mod xml;

pub(super) use build::read;
pub(super) use write::write;
