//! From exact results to valid float meshes.
