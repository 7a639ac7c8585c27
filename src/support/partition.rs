//! Union-find that many threads may share.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::parallel;

/// Disjoint classes of `0..count`. The root of a class is its least member, in whatever order the
/// unions came.
#[derive(Default)]
pub(crate) struct Partition {
    parents: Vec<AtomicU32>,
}

impl Partition {
    pub fn new(count: usize) -> Partition {
        Partition { parents: parallel::tabulate(count, |i| AtomicU32::new(i as u32)) }
    }

    /// Starts again with `count` single members, keeping the memory.
    pub fn reset(&mut self, count: usize) {
        self.parents.clear();
        self.parents.extend((0..count as u32).map(AtomicU32::new));
    }

    #[inline]
    pub fn root(&self, mut member: u32) -> u32 {
        loop {
            let parent = self.parents[member as usize].load(Relaxed);
            let grandparent = self.parents[parent as usize].load(Relaxed);
            if parent == grandparent {
                return parent;
            }
            // A member that has a parent never becomes a root, and any ancestor will do for it.
            self.parents[member as usize].store(grandparent, Relaxed);
            member = grandparent;
        }
    }

    #[inline]
    pub fn unite(&self, mut a: u32, mut b: u32) {
        loop {
            (a, b) = (self.root(a), self.root(b));
            let (lower, upper) = (a.min(b), a.max(b));
            if a == b
                || self.parents[upper as usize]
                    .compare_exchange(upper, lower, Relaxed, Relaxed)
                    .is_ok()
            {
                return;
            }
        }
    }

    /// Numbers the classes in the order of their roots: each member's class, and each class's root.
    pub fn classes(&self) -> (Vec<u32>, Vec<u32>) {
        let count = self.parents.len();
        let roots = parallel::filter(count, |i| self.parents[i].load(Relaxed) == i as u32);
        let number = parallel::positions(count, &roots);
        (parallel::tabulate(count, |i| number[self.root(i as u32) as usize]), roots)
    }
}
