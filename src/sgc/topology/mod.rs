//! The incidence graph and its simplification. Nothing here sees a coordinate.

mod graph;
mod handle;
mod simplify;

pub use handle::CellId;

pub(crate) use graph::{Graph, Layer};
pub(crate) use handle::{Edge, Face, Link, PerCell, Side, Vertex};
pub(crate) use simplify::{Likeness, Simplification};
