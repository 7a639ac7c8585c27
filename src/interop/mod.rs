//! Conversions from and to the types that other code holds. Floats enter exactly, and leave rounded
//! to nearest.

mod arrays;
