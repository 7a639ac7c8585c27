//! Finds the vertices at which seams only run on, within a width of a straight line.

use super::seams::Merges;
use super::{Seam, Space};
use crate::support::Lists;

/// By vertex, its neighbours if it is free, has just two edges, and those have the same sheets.
fn links(seams: &[Seam], is_pinned: &[bool]) -> Vec<Option<[u32; 2]>> {
    let edges: Vec<&[Seam]> = seams.chunk_by(|a, b| a.ends == b.ends).collect();
    let ends = edges.iter().flat_map(|&edge| edge[0].ends.map(|end| (end as usize, edge)));
    let edges_at = Lists::group(is_pinned.len(), ends);
    let link = |vertex: usize| {
        let &[first, second] = &edges_at[vertex] else { return None };
        let across = |edge: &[Seam]| edge[0].ends[usize::from(edge[0].ends[0] as usize == vertex)];
        let are_alike = first.iter().map(|it| it.sheet).eq(second.iter().map(|it| it.sheet));
        (are_alike && !is_pinned[vertex]).then(|| [across(first), across(second)])
    };
    (0..is_pinned.len()).map(link).collect()
}

/// Merges each such vertex into the corner before it.
pub(super) fn straightened(
    space: &Space,
    seams: &[Seam],
    is_pinned: &[bool],
    width: f64,
) -> Merges {
    let straight = |(link, vertex): (Option<[u32; 2]>, u32)| {
        link.filter(|&ends| space.offset(vertex, ends) <= width)
    };
    let mut links: Vec<_> = links(seams, is_pinned).into_iter().zip(0..).map(straight).collect();
    let mut merges = Merges::new();
    for vertex in 0..links.len() as u32 {
        if let Some([before, after]) = links[vertex as usize].take() {
            let mut run = walk(&mut links, vertex, before);
            run.reverse();
            run.push(vertex);
            // A loop has come back to the vertex.
            if run[0] != vertex {
                run.extend(walk(&mut links, vertex, after));
            }
            shorten(space, &run, width, &mut merges);
        }
    }
    merges
}

/// The vertices from `next` on, up to the first without a link. Their links are used up.
fn walk(links: &mut [Option<[u32; 2]>], mut last: u32, mut next: u32) -> Vec<u32> {
    let mut run = vec![next];
    while let Some([a, b]) = links[next as usize].take() {
        (last, next) = (next, if a == last { b } else { a });
        run.push(next);
    }
    run
}

/// Douglas and Peucker's method: keeps the farthest vertex for as long as it is beyond the width.
fn shorten(space: &Space, run: &[u32], width: f64, merges: &mut Merges) {
    let mut waiting = vec![run];
    while let Some(run) = waiting.pop() {
        let [first, inner @ .., last] = run else { continue };
        let offsets = inner.iter().map(|&vertex| space.offset(vertex, [*first, *last])).zip(1..);
        match offsets.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((offset, i)) if offset > width => waiting.extend([&run[..=i], &run[i..]]),
            Some((offset, _)) => merges.extend(inner.iter().map(|&it| (it, (*first, offset)))),
            None => {}
        }
    }
}
