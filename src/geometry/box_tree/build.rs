//! Builds the tree along a Morton curve.

use super::{Boxed, LEAF, Node};
use crate::geometry::Bounds;
use crate::support::{NONE, parallel};

/// Sorts the items along the Morton curve of their own extent, and returns their places on it.
pub(super) fn sort_along_curve(items: &mut [Boxed]) -> Vec<u32> {
    let centre =
        |item: &Boxed| std::array::from_fn(|i| item.bounds.lower[i] + item.bounds.upper[i]);
    let extents = parallel::chunks(items.len(), parallel::LIGHT, |range| {
        items[range].iter().fold(Bounds::EMPTY, |all, item| all.union(Bounds::at(centre(item))))
    });
    let Bounds { lower, upper } = extents.into_iter().fold(Bounds::EMPTY, Bounds::union);
    let lanes: Vec<usize> = (0..4).filter(|&i| upper[i] > lower[i]).collect();
    let bits = (32 / lanes.len().max(1)).min(16);
    let scale = ((1 << bits) - 1) as f32
        / lanes.iter().fold(0.0, |size, &i| (upper[i] - lower[i]).max(size));
    let spread: [u32; 16] = std::array::from_fn(|nibble| {
        (0..4).map(|bit| (nibble as u32 >> bit & 1) << (bit * lanes.len())).sum()
    });
    let mut keys = parallel::tabulate(items.len(), |index| {
        let centre: [f32; 4] = centre(&items[index]);
        let code = lanes.iter().fold(0, |code, &i| {
            let cell = (((centre[i] - lower[i]) * scale) as usize).min((1 << bits) - 1);
            code << 1
                | (0..4).fold(0, |all, n| {
                    all | u64::from(spread[cell >> (4 * n) & 15]) << (4 * n * lanes.len())
                })
        });
        code << 32 | index as u64
    });
    parallel::sort(&mut keys);
    let unsorted = parallel::tabulate(items.len(), |i| items[i]);
    parallel::update(items, parallel::LIGHT, |start, chunk| {
        chunk
            .iter_mut()
            .zip(&keys[start..])
            .for_each(|(item, &key)| *item = unsorted[key as u32 as usize]);
    });
    parallel::tabulate(keys.len(), |i| (keys[i] >> 32) as u32)
}

/// Appends the subtree over `items`, which stand at `start`. `resorts` bounds the depth.
pub(super) fn build(
    nodes: &mut Vec<Node>,
    items: &mut [Boxed],
    codes: &[u32],
    start: usize,
    resorts: u32,
) {
    let (here, count) = (nodes.len(), items.len());
    let mut node = Node {
        bounds: Bounds::EMPTY,
        group: items[0].group,
        second: 0,
        start: start as u32,
        end: (start + count) as u32,
        congestion: 0.0,
    };
    if count <= LEAF {
        for item in items {
            node.bounds = node.bounds.union(item.bounds);
            node.group = if item.group == node.group { node.group } else { NONE };
            node.congestion += item.bounds.diagonal_squared();
        }
        return nodes
            .push(Node { congestion: node.congestion / node.bounds.diagonal_squared(), ..node });
    }
    let split = match (codes[0] ^ codes[count - 1]).checked_ilog2() {
        Some(bit) => codes.partition_point(|code| code >> bit & 1 == 0),
        // A cluster within one cell of the curve gets a curve of its own.
        None if resorts > 0 && count > 4 * LEAF => {
            let codes = sort_along_curve(items);
            return build(nodes, items, &codes, start, resorts - 1);
        }
        None => count / 2,
    };
    nodes.push(node);
    let ((left, right), (left_codes, right_codes)) =
        (items.split_at_mut(split), codes.split_at(split));
    if here == 0 && split.min(count - split) > parallel::LIGHT / 2 {
        let subtree = |items: &mut [Boxed], codes: &[u32], start: usize| {
            let mut nodes = Vec::with_capacity(items.len() / 2);
            build(&mut nodes, items, codes, start, resorts);
            nodes
        };
        let (first, second) = parallel::join(
            true,
            || subtree(left, left_codes, start),
            || subtree(right, right_codes, start + split),
        );
        node.second = first.len() as u32 + 1;
        nodes.extend(first.into_iter().chain(second));
    } else {
        build(nodes, left, left_codes, start, resorts);
        node.second = (nodes.len() - here) as u32;
        build(nodes, right, right_codes, start + split, resorts);
    }
    let (first, second) = (nodes[here + 1], nodes[here + node.second as usize]);
    let group = if first.group == second.group { first.group } else { NONE };
    let (bounds, load) = (first.bounds.union(second.bounds), |node: Node| {
        node.congestion.max(0.0) * node.bounds.diagonal_squared()
    });
    nodes[here] = Node {
        bounds,
        group,
        congestion: (load(first) + load(second)) / bounds.diagonal_squared(),
        ..node
    };
}
