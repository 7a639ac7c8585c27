//! A hierarchy of boxes, built along a Morton curve.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Bounds;
use crate::Result;
use crate::support::{NONE, checkpoint, parallel};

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
    /// The sum of the items' squared diagonals, over its own. It is about 2 on a surface of small
    /// triangles, and nears the number of items where each fills the whole box.
    congestion: f32,
}

impl Node {
    /// Whether boxes do badly at telling its items apart.
    #[inline(always)]
    fn is_congested(&self) -> bool {
        self.congestion > 5.0
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BoxTree {
    nodes: Vec<Node>,
    items: Vec<Boxed>,
}

/// One task's search for pairs.
struct Search {
    stack: Vec<[u32; 2]>,
    found: Vec<[u32; 2]>,
    /// What may still be spent on telling clusters apart. Each pair that was found or spared earns
    /// some, so that attempts which fail stay a small part of the work.
    credit: i64,
}

type AreApart<'a> = dyn Fn(&[Boxed], &[Boxed]) -> bool + Sync + 'a;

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

    /// Evaluates `describe` on the items of each cluster that boxes do badly on, for [`BoxTree::ascending`].
    pub fn describe_congested<T: Send>(
        &self,
        describe: impl Fn(&[Boxed]) -> T + Sync,
    ) -> Vec<Option<T>> {
        parallel::tabulate(self.nodes.len(), |node| {
            self.nodes[node].is_congested().then(|| describe(self.items_of(node as u32)))
        })
    }

    /// The items that touch `query`, each after a lower bound on a lane, in the order of those.
    /// Work is done as they are taken. `raise` may give a better bound for a cluster, by its index,
    /// or `None` to leave it out.
    pub fn ascending<'a>(
        &'a self,
        query: Bounds,
        lane: usize,
        raise: impl Fn(usize) -> Option<f32> + 'a,
    ) -> impl Iterator<Item = (f32, &'a Boxed)> {
        // The bits of a float, changed so that they order as it does. The change undoes itself.
        let ordered = |bits: i32| bits ^ (bits >> 31 & i32::MAX);
        let entry = move |is_node: bool, index: u32, floor: f32| {
            let bounds = if is_node {
                &self.nodes[index as usize].bounds
            } else {
                &self.items[index as usize].bounds
            };
            let floor = bounds.touches(&query).then(|| floor.max(bounds.lower[lane]))?;
            let floor = if is_node { floor.max(raise(index as usize)?) } else { floor };
            Some(Reverse((ordered(floor.to_bits() as i32), is_node, index)))
        };
        let mut queue: BinaryHeap<_> = self
            .nodes
            .first()
            .and_then(|_| entry(true, 0, f32::NEG_INFINITY))
            .into_iter()
            .collect();
        std::iter::from_fn(move || {
            loop {
                let Reverse((key, is_node, index)) = queue.pop()?;
                let floor = f32::from_bits(ordered(key) as u32);
                if !is_node {
                    return Some((floor, &self.items[index as usize]));
                }
                let node = &self.nodes[index as usize];
                match self.children(index) {
                    Some(children) => queue
                        .extend(children.into_iter().filter_map(|child| entry(true, child, floor))),
                    None => queue.extend(
                        (node.start..node.end).filter_map(|item| entry(false, item, floor)),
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
        self.pairs_unless(stage, &|_, _| false, visit)
    }

    /// As [`BoxTree::pairs`], but for those between two clusters that `are_apart`. That is asked only
    /// where boxes do badly, and may take time in proportion to the clusters.
    pub fn pairs_unless<S: Default + Send>(
        &self,
        stage: &'static str,
        are_apart: &AreApart,
        visit: impl Fn(&mut S, u32, u32) + Sync,
    ) -> Result<Vec<S>> {
        let tasks = self.tasks();
        parallel::try_each(stage, tasks.len(), |task| {
            let mut search = Search { stack: vec![tasks[task]], found: Vec::new(), credit: 0 };
            let mut state = S::default();
            while !search.stack.is_empty() {
                checkpoint(stage, 0.0)?;
                self.advance(&mut search, are_apart);
                search.found.drain(..).for_each(|[a, b]| visit(&mut state, a, b));
            }
            Ok(state)
        })
    }

    /// Pairs of subtrees that hold all pairs of items between them.
    fn tasks(&self) -> Vec<[u32; 2]> {
        let size = |node: u32| self.items_of(node).len();
        let (mut tasks, mut stack) =
            (Vec::new(), Vec::from_iter((!self.nodes.is_empty()).then_some([0, 0])));
        let grain = (self.items.len() / 32).max(256);
        while let Some(pair) = stack.pop() {
            if size(pair[0]).max(size(pair[1])) <= grain || !self.descend(pair, &mut stack) {
                tasks.push(pair);
            }
        }
        tasks
    }

    /// Goes on with a search until it has found a batch of pairs.
    fn advance(&self, search: &mut Search, are_apart: &AreApart) {
        while search.found.len() < 1024
            && let Some([a, b]) = search.stack.pop()
        {
            let is_congested = |node: u32| self.nodes[node as usize].is_congested();
            if search.credit >= 0 && a != b && (is_congested(a) || is_congested(b)) {
                let (first, second) = (self.items_of(a), self.items_of(b));
                let (cost, gain) =
                    (8 * (first.len() + second.len()) as i64, (first.len() * second.len()) as i64);
                if gain >= cost {
                    search.credit -= cost;
                    if are_apart(first, second) {
                        search.credit += gain;
                        continue;
                    }
                }
            }
            if !self.descend([a, b], &mut search.stack) {
                self.pair_leaves([a, b], |a, b| search.found.push([a, b]));
            }
        }
        search.credit += search.found.len() as i64;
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
