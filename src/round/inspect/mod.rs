//! Exact questions about triangles as they are stored, for rounding and for the diagnosis of meshes.

mod crossings;
mod defect;
mod sides;
mod surface;
mod volume;
mod winding;

pub(crate) use crate::mesh::Fans;
pub(crate) use crossings::{crossings, flat_triangles};
pub use defect::Defect;
pub(crate) use sides::Sides;
pub(crate) use surface::{Surface, is_collapsed};
pub(crate) use volume::signed_volume;
pub(crate) use winding::{misplaced_patches, windings_beside};
