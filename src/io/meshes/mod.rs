//! The formats that hold a mesh in space.

mod draft;
pub(super) mod glb;
pub(super) mod obj;
pub(super) mod off;
pub(super) mod ply;
pub(super) mod stl;
#[cfg(feature = "3mf")]
pub(super) mod three_mf;
