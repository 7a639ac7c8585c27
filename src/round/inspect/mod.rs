//! Exact questions about triangles as they are stored, for rounding and for the diagnosis of meshes.

mod crossings;
mod defect;
mod fans;
mod surface;
mod winding;

pub(crate) use crossings::{crossings, flat_triangles};
pub use defect::Defect;
pub(crate) use fans::Fans;
pub(crate) use surface::{Surface, is_collapsed};
pub(crate) use winding::misplaced_patches;

use crate::geometry::{Bounds, Gauge, Points};

/// The box around some of the points.
#[inline]
pub(crate) fn bounds_of(gauge: &Gauge, points: &Points, corners: &[u32]) -> Bounds {
    let boxes = corners.iter().map(|&corner| Bounds::at(gauge.lanes(points.near(corner))));
    boxes.fold(Bounds::EMPTY, Bounds::union)
}
