//! Conversions from and to the types that other code holds. Floats enter exactly, and leave rounded
//! to nearest.

mod arrays;
#[cfg(feature = "geo-types")]
mod geo;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "num-rational")]
mod ratios;
