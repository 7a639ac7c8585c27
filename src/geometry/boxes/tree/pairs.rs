//! Finds all pairs of items that touch.

use super::{BoxTree, Boxed, may_pair};
use crate::Result;
use crate::support::{checkpoint, parallel};

/// One task's search for pairs.
struct Search {
    stack: Vec<[u32; 2]>,
    found: Vec<[u32; 2]>,
    /// What may still be spent on telling clusters apart. Each pair that was found or spared earns
    /// some, so that attempts which fail stay a small part of the work.
    credit: i64,
}

type AreApart<'a> = dyn Fn(&[Boxed], &[Boxed]) -> bool + Sync + 'a;

impl BoxTree {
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
            if search.credit >= 0
                && a != b
                && self.are_told_apart([a, b], are_apart, &mut search.credit)
            {
                continue;
            }
            if !self.descend([a, b], &mut search.stack) {
                self.pair_leaves([a, b], |a, b| search.found.push([a, b]));
            }
        }
        search.credit += search.found.len() as i64;
    }

    /// Asks `are_apart` if that would spare more than it costs, both counted in pairs.
    #[inline(always)]
    fn are_told_apart(&self, [a, b]: [u32; 2], are_apart: &AreApart, credit: &mut i64) -> bool {
        let (first, second) = (&self.nodes[a as usize], &self.nodes[b as usize]);
        let (ours, theirs) = ((first.end - first.start) as f32, (second.end - second.start) as f32);
        // A congestion is about how many of a cluster's boxes hold a point of it.
        let gain = (first.congestion * theirs).max(second.congestion * ours).min(ours * theirs);
        let cost = 6.0 * (ours + theirs);
        gain >= cost && {
            let are_apart = are_apart(self.items_of(a), self.items_of(b));
            *credit += if are_apart { gain - cost } else { -cost } as i64;
            are_apart
        }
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
