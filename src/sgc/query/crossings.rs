//! Where a set of triangles intersects itself.

use crate::Result;
use crate::geometry::{Point, Points};
use crate::sgc::operand::Triangles;
use crate::sgc::subdivide::crossing_faces;

/// Each sorted pair of triangles with area that meet in more than shared corners and a shared edge,
/// with a common point. Vertices are equal by position.
pub(crate) fn crossing_triangles(
    points: &Points,
    triangles: &[[u32; 3]],
) -> Result<Vec<([u32; 2], Point)>> {
    let Triangles { complex, proper, .. } = Triangles::new(points, triangles)?;
    let origins = proper.to_vec();
    let crossings = crossing_faces(complex)?;
    Ok(crossings
        .into_iter()
        .map(|(faces, point)| (faces.map(|face| origins[face.0 as usize]), point))
        .collect())
}
