//! What makes the library easy to use and to keep: operators, shapes, conversions, traits and layers.

mod conversions;
mod foreign;
mod layers;
mod operators;
mod shapes;
mod traits;
