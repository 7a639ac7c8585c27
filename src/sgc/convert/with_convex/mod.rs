//! Conversions to and from convex cells, and the generalized product.

mod cartesian;
mod cells;
mod polyhedron;
mod product;
