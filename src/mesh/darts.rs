//! The sides of triangles. A *dart* is one side, numbered by the corner that it leaves.

use crate::support::{Lists, parallel};

/// The next corner of the same triangle.
#[inline]
pub(crate) fn next(corner: u32) -> u32 {
    if corner % 3 == 2 { corner - 2 } else { corner + 1 }
}

pub(super) fn is_forward(corners: &[u32], dart: u32) -> bool {
    corners[dart as usize] < corners[next(dart) as usize]
}

/// The darts of each edge, ascending.
pub(super) fn edges(corners: &[u32]) -> Lists<u32> {
    let mut darts = parallel::tabulate(corners.len(), |dart| {
        let (from, to) = (corners[dart], corners[next(dart as u32) as usize]);
        (from.min(to), from.max(to), dart as u32)
    });
    parallel::sort(&mut darts);
    let edges = darts.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    edges.map(|edge| edge.iter().map(|dart| dart.2)).collect()
}

/// How many of the triangles, from the first on, make a closed mesh at most.
pub(crate) fn closed_prefix(triangles: &[[u32; 3]]) -> usize {
    let corners = triangles.as_flattened();
    // By how many the open edges change with each triangle.
    let mut changes = vec![0i32; triangles.len()];
    for edge in edges(corners).iter() {
        let mut balance = 0;
        for &dart in edge {
            let was_open = balance != 0;
            balance += if is_forward(corners, dart) { 1 } else { -1 };
            changes[dart as usize / 3] += i32::from(balance != 0) - i32::from(was_open);
        }
    }
    let (mut open, mut closed) = (0, 0);
    for (change, count) in changes.into_iter().zip(1..) {
        open += change;
        closed = if open == 0 { count } else { closed };
    }
    closed
}
