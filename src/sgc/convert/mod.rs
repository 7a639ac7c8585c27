//! Between a set and the other representations: records, meshes, figures, convex cells, cycles and
//! simplices.

pub(super) mod records;
mod to_figure;
pub(super) mod to_mesh;
mod with_convex;
pub(super) mod with_cycle;
mod with_simplicial;
