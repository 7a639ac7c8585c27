//! Points, hyperplanes, flats and affine maps in any dimension, and exact predicates on them.
//!
//! A predicate first tries floats with a proven error bound, then fixed-width integers, then
//! bignums. Its answer is the same as that of rational arithmetic, for every finite input.

mod affine;
mod axial;
mod bounds;
mod box_tree;
mod chart;
mod construct;
mod crowding;
mod curved;
mod flat;
mod hyperplane;
mod irrational;
pub(crate) mod matrix;
mod orient;
mod overlap;
mod point;
mod points;
mod predicates;
pub(crate) mod rational_vectors;
mod separation;
mod site;
mod triangulator;
pub(crate) mod vector;

pub use affine::Affine;
pub use curved::Circle;
pub use flat::Flat;
pub use hyperplane::Hyperplane;
pub use irrational::{cos_sin, pi};
pub use point::Point;
pub use predicates::{orient2d, orient3d, orientation, simplices_intersect};

pub(crate) use axial::check_axes;
pub(crate) use bounds::{Bounds, Gauge, Lanes, bounds_of};
pub(crate) use box_tree::{BoxTree, Boxed};
pub(crate) use chart::Chart;
pub(crate) use construct::{lines_crossing, plane_crossing, plane_equation, planes_meet};
pub(crate) use crowding::crowded;
pub(crate) use curved::{Curve, Spot, Station, Stretch};
pub(crate) use irrational::{exp, root};
pub(crate) use orient::{
    are_collinear, is_plainly_beyond, is_plainly_off, normals_cross, side_of_plane, sides_of_plane,
    turn,
};
pub(crate) use overlap::{Overlap, Simplex};
pub(crate) use points::Points;
pub(crate) use separation::{Slab, are_clusters_separated, are_plainly_apart, do_triangles_cross};
pub(crate) use site::Site;
pub(crate) use triangulator::{Border, Triangulator};

#[cfg(test)]
mod tests;
#[cfg(test)]
mod width_tests;
