//! The sides of triangles. A *dart* is one side, numbered by the corner that it leaves.

use crate::support::{Lists, parallel};

/// The next corner of the same triangle.
#[inline]
pub(crate) fn next(corner: u32) -> u32 {
    if corner % 3 == 2 { corner - 2 } else { corner + 1 }
}

pub(crate) fn is_forward(corners: &[u32], dart: u32) -> bool {
    corners[dart as usize] < corners[next(dart) as usize]
}

/// The darts of each edge, ascending. The edges are in the order of their lesser and greater vertices.
pub(crate) fn edges(corners: &[u32]) -> Lists<u32> {
    let vertices = corners.iter().max().map_or(0, |&last| last as usize + 1);
    let darts = corners.as_chunks().0.iter().zip((0..).step_by(3)).flat_map(
        |(&[a, b, c], first): (_, u64)| {
            [filed(a, b, first), filed(b, c, first + 1), filed(c, a, first + 2)]
        },
    );
    gathered(&Lists::group(vertices, darts))
}

/// As [`edges`], for the darts of any polygons, given their ends.
pub(crate) fn edges_between(ends: &[[u32; 2]]) -> Lists<u32> {
    let vertices = ends.as_flattened().iter().max().map_or(0, |&last| last as usize + 1);
    let darts = ends.iter().zip(0..).map(|(&[from, to], dart)| filed(from, to, dart));
    gathered(&Lists::group(vertices, darts))
}

/// A dart under its lesser vertex, as a key that sorts by the greater one.
#[inline(always)]
fn filed(from: u32, to: u32, dart: u64) -> (usize, u64) {
    (from.min(to) as usize, u64::from(from.max(to)) << 32 | dart)
}

fn gathered(leaving: &Lists<u64>) -> Lists<u32> {
    Lists::concat(parallel::chunks(leaving.len(), parallel::LIGHT, |range| {
        let count = leaving.range(range.end - 1).end - leaving.range(range.start).start;
        let (mut edges, mut buffer) = (Lists::with_capacity(0, count), Vec::new());
        for keys in leaving.among(range) {
            for edge in sorted(keys, &mut buffer).chunk_by(|a, b| a >> 32 == b >> 32) {
                match *edge {
                    [first, second] => edges.push([first as u32, second as u32]),
                    _ => edges.push(edge.iter().map(|&key| key as u32)),
                }
            }
        }
        edges
    }))
}

/// For distinct keys. A few are ranked by counting, which has no branch to mispredict.
#[inline]
fn sorted<'a>(keys: &[u64], buffer: &'a mut Vec<u64>) -> &'a [u64] {
    buffer.resize(buffer.len().max(keys.len()), 0);
    let sorted = &mut buffer[..keys.len()];
    if keys.len() > 12 {
        sorted.copy_from_slice(keys);
        sorted.sort_unstable();
    } else {
        keys.iter()
            .for_each(|&key| sorted[keys.iter().filter(|&&other| other < key).count()] = key);
    }
    sorted
}
