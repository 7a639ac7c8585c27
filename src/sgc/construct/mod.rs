//! New sets: from corners, meshes and figures, as stand-ins for round shapes, and as affine images.

mod ball;
mod basic;
pub(super) mod transform;
mod turned;
