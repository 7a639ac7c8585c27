//! Self-intersections. Quick proofs clear nearly all triangles, and the kernel's search gets the rest.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Fans;
use crate::geometry::bounds_of;
use crate::geometry::vector::Vector;
use crate::geometry::{
    BoxTree, Boxed, Gauge, Points, Site, are_clusters_separated, are_collinear, side_of_plane, turn,
};
use crate::sgc::crossing_triangles;
use crate::support::{NONE, parallel, poll};
use crate::{Point, Result};

/// Each pair of triangles with area that meet in more than shared corners and a shared edge, with a
/// common point. The caller vouches that no two triangles meet which are both `is_settled`.
pub(crate) fn crossings(
    points: &Points,
    triangles: &[[u32; 3]],
    fans: &Fans,
    is_settled: impl Fn(usize) -> bool + Sync,
) -> Result<Vec<([u32; 2], Point)>> {
    let gauge = Gauge::fitting(points);
    poll()?;
    let tree = BoxTree::new(parallel::tabulate(triangles.len(), |i| Boxed {
        bounds: bounds_of(&gauge, points, &triangles[i]),
        id: i as u32,
        group: if is_settled(i) { 0 } else { NONE },
    }));
    let is_doubtful = parallel::tabulate(triangles.len(), |_| AtomicBool::new(false));
    let are_apart = |first: &[Boxed], second: &[Boxed]| {
        are_clusters_separated(points, [first, second], |item| triangles[item.id as usize])
    };
    tree.pairs_unless("finding self-intersections", &are_apart, |(): &mut (), a, b| {
        let (first @ [p, q, r], second @ [u, v, w]) =
            (triangles[a as usize], triangles[b as usize]);
        let is_in_plain_fan =
            |own: u32| ((own == u) | (own == v) | (own == w)) & fans.is_plain(own);
        let is_cleared = is_in_plain_fan(p) | is_in_plain_fan(q) | is_in_plain_fan(r);
        if !is_cleared && !are_plainly_apart(points, [first, second]) {
            [a, b]
                .into_iter()
                .for_each(|triangle| is_doubtful[triangle as usize].store(true, Relaxed));
        }
    })?;
    let doubtful = parallel::filter(triangles.len(), |i| is_doubtful[i].load(Relaxed));
    if doubtful.is_empty() {
        return Ok(Vec::new());
    }
    // Only their own vertices, so that the search costs nothing for the others.
    let corners: Vec<u32> =
        doubtful.iter().flat_map(|&triangle| triangles[triangle as usize]).collect();
    let numbers: Vec<u32> = (0..corners.len() as u32).collect();
    let found = crossing_triangles(&points.gather(&corners), numbers.as_chunks().0)?;
    Ok(found.into_iter().map(|(pair, place)| (pair.map(|i| doubtful[i as usize]), place)).collect())
}

/// The triangles without area.
pub(crate) fn flat_triangles(points: &Points, triangles: &[[u32; 3]], fans: &Fans) -> Vec<u32> {
    parallel::filter(triangles.len(), |i| {
        let [a, b, c] = triangles[i];
        !fans.is_plain(a) && are_collinear(points.site(a), points.site(b), points.site(c))
    })
}

/// Whether the plane of one, or a side of its shadow, has the other beyond it, but for the corners
/// that they share there.
fn are_plainly_apart(points: &Points, [first, second]: [[u32; 3]; 2]) -> bool {
    let sites = |[a, b, c]: [u32; 3]| [points.site(a), points.site(b), points.site(c)];
    let (first, second) = ((first, sites(first)), (second, sites(second)));
    let from_first = |i: usize| Vector::of(first.1[i]) - Vector::of(first.1[0]);
    let axes = from_first(1).cross(from_first(2)).axes_facing();
    is_beyond_a_side(&first, &second, axes)
        || is_beyond_a_side(&second, &first, axes)
        || is_beyond_plane(&first, &second)
        || is_beyond_plane(&second, &first)
}

type Corners<'a> = ([u32; 3], [Site<'a>; 3]);

#[inline]
fn is_beyond_a_side((ours, near): &Corners, (theirs, far): &Corners, axes: [usize; 2]) -> bool {
    let inward = turn(near[0], near[1], near[2], axes);
    let is_beyond = |i: usize, j: usize| {
        let is_end = |k: usize| theirs[k] == ours[i] || theirs[k] == ours[j];
        (0..3).all(|k| is_end(k) || turn(near[i], near[j], far[k], axes).opposes(inward))
    };
    !inward.is_zero() && (is_beyond(0, 1) || is_beyond(1, 2) || is_beyond(2, 0))
}

fn is_beyond_plane((ours, plane): &Corners, (theirs, far): &Corners) -> bool {
    let others = (0..3).filter(|&k| !ours.contains(&theirs[k]));
    let mut sides = others.map(|k| side_of_plane(plane, far[k]));
    sides.next().is_some_and(|side| !side.is_zero() && sides.all(|other| other == side))
}
