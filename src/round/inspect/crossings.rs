//! Self-intersections. Quick proofs clear nearly all triangles, and the kernel's search gets the rest.

use crate::geometry::{Points, are_collinear};
use crate::mesh::{Fans, crossed_triangles};
use crate::sgc::crossing_triangles;
use crate::support::parallel;
use crate::{Point, Result};

/// Each pair of triangles with area that meet in more than shared corners and a shared edge, with a
/// common point. The caller vouches that no two triangles meet which are both `is_settled`.
pub(crate) fn crossings(
    points: &Points,
    triangles: &[[u32; 3]],
    fans: &Fans,
    is_settled: impl Fn(usize) -> bool + Sync,
) -> Result<Vec<([u32; 2], Point)>> {
    let crossed = crossed_triangles(points, triangles, fans, &is_settled)?.to_vec();
    if crossed.is_empty() {
        return Ok(Vec::new());
    }
    // Only their own vertices, so that the search costs nothing for the others.
    let corners: Vec<u32> =
        crossed.iter().flat_map(|&triangle| triangles[triangle as usize]).collect();
    let numbers: Vec<u32> = (0..corners.len() as u32).collect();
    let found = crossing_triangles(&points.gather(&corners), numbers.as_chunks().0)?;
    Ok(found.into_iter().map(|(pair, place)| (pair.map(|i| crossed[i as usize]), place)).collect())
}

/// The triangles without area.
pub(crate) fn flat_triangles(points: &Points, triangles: &[[u32; 3]], fans: &Fans) -> Vec<u32> {
    parallel::filter(triangles.len(), |i| {
        let [a, b, c] = triangles[i];
        !fans.is_plain(a) && are_collinear(points.site(a), points.site(b), points.site(c))
    })
}
