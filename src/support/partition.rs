//! Union-find that many threads may share.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// Disjoint classes of `0..count`. The root of a class is its least member, in whatever order the
/// unions came.
#[derive(Default)]
pub(crate) struct Partition {
    parents: Vec<AtomicU32>,
}

impl Partition {
    pub fn new(count: usize) -> Partition {
        Partition { parents: (0..count as u32).map(AtomicU32::new).collect() }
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
    pub fn classes(self) -> (Vec<u32>, Vec<u32>) {
        let mut classes: Vec<u32> = self.parents.into_iter().map(AtomicU32::into_inner).collect();
        let mut roots = Vec::new();
        // A parent comes before its children, and so has its class by their turn.
        for member in 0..classes.len() {
            let parent = classes[member] as usize;
            classes[member] = if parent == member { roots.len() as u32 } else { classes[parent] };
            if parent == member {
                roots.push(member as u32);
            }
        }
        (classes, roots)
    }
}
