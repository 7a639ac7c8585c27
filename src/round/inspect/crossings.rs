//! Self-intersections. Quick proofs clear nearly all triangles, and the kernel's search gets the rest.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Fans, bounds_of};
use crate::geometry::{
    BoxTree, Boxed, Gauge, Points, Site, are_clusters_separated, are_collinear, side_of_plane, turn,
};
use crate::round::vector::Vector;
use crate::sgc::crossing_triangles;
use crate::support::{NONE, parallel};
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
        let pair = [a, b].map(|triangle| triangles[triangle as usize]);
        let is_in_plain_fan = |vertex: u32| {
            pair[1].iter().fold(false, |has, &v| has | (v == vertex)) & fans.is_plain(vertex)
        };
        if pair[0].map(is_in_plain_fan) == [false; 3] && !are_plainly_apart(points, pair) {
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
    let sites = |corners: [u32; 3]| corners.map(|vertex| points.site(vertex));
    let [a, b, c] = first.map(|vertex| Vector::from(points.near(vertex)));
    let [x, y, z] = (b - a).cross(c - a).0.map(f64::abs);
    let axes = if x > y.max(z) {
        [1, 2]
    } else if y > z {
        [2, 0]
    } else {
        [0, 1]
    };
    let is_beyond_a_side = |ours: [u32; 3], theirs: [u32; 3]| {
        let [a, b, c] = sites(ours);
        let inward = turn(a, b, c, axes);
        (0..3).any(|i| {
            let ends = [ours[i], ours[(i + 1) % 3]];
            let [p, q] = ends.map(|end| points.site(end));
            let is_beyond = |v: u32| turn(p, q, points.site(v), axes).opposes(inward);
            !inward.is_zero() && theirs.into_iter().all(|v| ends.contains(&v) || is_beyond(v))
        })
    };
    let is_beyond_plane = |ours: [u32; 3], theirs: [u32; 3]| {
        let plane: [Site; 3] = sites(ours);
        let others = theirs.into_iter().filter(|vertex| !ours.contains(vertex));
        let mut sides = others.map(|vertex| side_of_plane(&plane, points.site(vertex)));
        sides.next().is_some_and(|side| !side.is_zero() && sides.all(|other| other == side))
    };
    is_beyond_a_side(first, second)
        || is_beyond_a_side(second, first)
        || is_beyond_plane(first, second)
        || is_beyond_plane(second, first)
}
