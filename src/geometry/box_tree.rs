//! A hierarchy of boxes, built along a Morton curve.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Bounds;
use crate::Result;
use crate::support::{NONE, parallel};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Boxed {
    pub bounds: Bounds,
    pub id: u32,
    /// Items of one group are never paired with each other, unless it is `NONE`.
    pub group: u32,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    bounds: Bounds,
    /// That of all items below, or `NONE`.
    group: u32,
    /// How far ahead the second child stands, the first being next; 0 for a leaf.
    second: u32,
    start: u32,
    end: u32,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BoxTree {
    nodes: Vec<Node>,
    items: Vec<Boxed>,
}

const LEAF: usize = 8;

#[inline(always)]
fn may_pair(a: u32, b: u32) -> bool {
    a != b || a == NONE
}

/// Sorts the items along the Morton curve of their own extent, and returns their places on it.
fn sort_along_curve(items: &mut [Boxed]) -> Vec<u32> {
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
fn build(nodes: &mut Vec<Node>, items: &mut [Boxed], codes: &[u32], start: usize, resorts: u32) {
    let (here, count) = (nodes.len(), items.len());
    let mut node = Node {
        bounds: Bounds::EMPTY,
        group: items[0].group,
        second: 0,
        start: start as u32,
        end: (start + count) as u32,
    };
    if count <= LEAF {
        for item in items {
            node.bounds = node.bounds.union(item.bounds);
            node.group = if item.group == node.group { node.group } else { NONE };
        }
        return nodes.push(node);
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
    nodes[here] = Node { bounds: first.bounds.union(second.bounds), group, ..node };
}

impl BoxTree {
    pub fn new(mut items: Vec<Boxed>) -> BoxTree {
        let mut nodes = Vec::new();
        if !items.is_empty() {
            let codes = if items.len() > LEAF { sort_along_curve(&mut items) } else { Vec::new() };
            build(&mut nodes, &mut items, &codes, 0, 6);
        }
        BoxTree { nodes, items }
    }

    /// Over boxes without groups, with their indices as ids.
    pub fn of(bounds: impl IntoIterator<Item = Bounds>) -> BoxTree {
        BoxTree::new(
            bounds
                .into_iter()
                .zip(0..)
                .map(|(bounds, id)| Boxed { bounds, id, group: NONE })
                .collect(),
        )
    }

    #[inline(always)]
    fn children(&self, node: u32) -> Option<[u32; 2]> {
        let second = self.nodes[node as usize].second;
        (second != 0).then_some([node + 1, node + second])
    }

    #[inline(always)]
    fn items_of(&self, node: u32) -> &[Boxed] {
        let node = &self.nodes[node as usize];
        &self.items[node.start as usize..node.end as usize]
    }

    /// Whether `accept` holds for some item that touches `query`.
    #[inline]
    pub fn any(&self, query: &Bounds, mut accept: impl FnMut(&Boxed) -> bool) -> bool {
        let query = Boxed { bounds: *query, id: NONE, group: NONE };
        !self.nodes.is_empty() && self.any_below(0, &query, &mut accept)
    }

    /// Whether `query` would be paired with some item.
    pub fn any_of_another_group(&self, query: &Boxed) -> bool {
        !self.nodes.is_empty() && self.any_below(0, query, &mut |_| true)
    }

    fn any_below(&self, node: u32, query: &Boxed, accept: &mut impl FnMut(&Boxed) -> bool) -> bool {
        let pairs = |group: u32, bounds: &Bounds| {
            may_pair(group, query.group) && bounds.touches(&query.bounds)
        };
        pairs(self.nodes[node as usize].group, &self.nodes[node as usize].bounds)
            && match self.children(node) {
                Some([first, second]) => {
                    self.any_below(first, query, accept) || self.any_below(second, query, accept)
                }
                None => self
                    .items_of(node)
                    .iter()
                    .any(|item| pairs(item.group, &item.bounds) && accept(item)),
            }
    }

    /// The items that touch `query`, by their lower bound on a lane. Work is done as they are taken.
    pub fn ascending(&self, query: Bounds, lane: usize) -> impl Iterator<Item = &Boxed> {
        let entry = move |bounds: &Bounds, is_node: bool, index: u32| {
            let bits = bounds.lower[lane].to_bits() as i32;
            bounds.touches(&query).then_some(Reverse((
                bits ^ (bits >> 31 & i32::MAX),
                is_node,
                index,
            )))
        };
        let mut queue: BinaryHeap<_> =
            self.nodes.first().and_then(|root| entry(&root.bounds, true, 0)).into_iter().collect();
        std::iter::from_fn(move || {
            loop {
                let Reverse((_, is_node, index)) = queue.pop()?;
                if !is_node {
                    return Some(&self.items[index as usize]);
                }
                let node = &self.nodes[index as usize];
                match self.children(index) {
                    Some(children) => queue.extend(
                        children
                            .into_iter()
                            .filter_map(|i| entry(&self.nodes[i as usize].bounds, true, i)),
                    ),
                    None => queue.extend(
                        (node.start..node.end)
                            .filter_map(|i| entry(&self.items[i as usize].bounds, false, i)),
                    ),
                }
            }
        })
    }

    /// Visits the ids of each pair of items that touch, in parallel, and returns each task's state.
    pub fn pairs<S: Default + Send>(
        &self,
        stage: &'static str,
        visit: impl Fn(&mut S, u32, u32) + Sync,
    ) -> Result<Vec<S>> {
        let size = |node: u32| self.items_of(node).len();
        let (mut tasks, mut stack) =
            (Vec::new(), Vec::from_iter((!self.nodes.is_empty()).then_some([0, 0])));
        let grain = (self.items.len() / 64).max(256);
        while let Some(pair) = stack.pop() {
            if size(pair[0]).max(size(pair[1])) <= grain || !self.descend(pair, &mut stack) {
                tasks.push(pair);
            }
        }
        parallel::try_each(stage, tasks.len(), |task| {
            let (mut state, mut stack) = (S::default(), vec![tasks[task]]);
            while let Some(pair) = stack.pop() {
                if !self.descend(pair, &mut stack) {
                    self.pair_leaves(pair, |a, b| visit(&mut state, a, b));
                }
            }
            Ok(state)
        })
    }

    /// Pushes the pairs of children that may hold a pair of items; false for two leaves.
    #[inline(always)]
    fn descend(&self, [a, b]: [u32; 2], stack: &mut Vec<[u32; 2]>) -> bool {
        let mut push = |a: u32, b: u32| {
            let (first, second) = (&self.nodes[a as usize], &self.nodes[b as usize]);
            if may_pair(first.group, second.group) && first.bounds.touches(&second.bounds) {
                stack.push([a, b]);
            }
        };
        match (self.children(a), self.children(b)) {
            (None, None) => return false,
            (Some([p, q]), _) if a == b => {
                [(q, q), (p, q), (p, p)].into_iter().for_each(|(x, y)| push(x, y))
            }
            (Some([p, q]), Some([r, s])) => {
                [(q, s), (q, r), (p, s), (p, r)].into_iter().for_each(|(x, y)| push(x, y))
            }
            (Some([p, q]), None) => [q, p].into_iter().for_each(|x| push(x, b)),
            (None, Some([r, s])) => [s, r].into_iter().for_each(|y| push(a, y)),
        }
        true
    }

    #[inline(always)]
    fn pair_leaves(&self, [a, b]: [u32; 2], mut visit: impl FnMut(u32, u32)) {
        let (theirs, their_bounds) = (self.items_of(b), &self.nodes[b as usize].bounds);
        for (i, first) in self
            .items_of(a)
            .iter()
            .enumerate()
            .filter(|(_, item)| item.bounds.touches(their_bounds))
        {
            let theirs = if a == b { &theirs[i + 1..] } else { theirs };
            // A mask first, because each single test is too unpredictable to branch on.
            let test = |second: &Boxed| first.pairs_with(second);
            let mut mask =
                theirs.iter().rev().fold(0u32, |mask, second| mask << 1 | u32::from(test(second)));
            while mask != 0 {
                visit(first.id, theirs[mask.trailing_zeros() as usize].id);
                mask &= mask - 1;
            }
        }
    }
}

impl Boxed {
    /// Whether a tree would report these two as a pair.
    #[inline(always)]
    pub fn pairs_with(&self, other: &Boxed) -> bool {
        may_pair(self.group, other.group) & self.bounds.touches(&other.bounds)
    }
}
