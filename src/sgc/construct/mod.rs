//! New sets: from corners, meshes and figures, as stand-ins for round shapes, and as affine images.

mod ball;
mod basic;
mod transform;
mod turned;
