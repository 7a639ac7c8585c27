//! The boxes of many things, of which only that of each 64 in a row is kept.
//!
//! Most meshes list neighbours together, so a search passes over nearly all blocks unopened. It
//! costs one pass to set up, where a tree costs a sort.

use crate::geometry::Bounds;
use crate::support::{Marks, parallel};

pub(crate) const BLOCK: usize = 64;

/// Writes the boxes of the things from an index on.
type Fill<'a> = Box<dyn Fn(usize, &mut [Bounds]) + Send + Sync + 'a>;

pub(crate) struct Blocks<'a> {
    pub count: usize,
    pub boxes: Vec<Bounds>,
    fill: Fill<'a>,
}

impl<'a> Blocks<'a> {
    pub fn new(count: usize, fill: Fill<'a>) -> Blocks<'a> {
        let mut blocks = Blocks { count, boxes: Vec::new(), fill };
        let boxes = parallel::chunks(count.div_ceil(BLOCK), 2 * parallel::HEAVY, |range| {
            let mut buffer = [Bounds::EMPTY; BLOCK];
            range.map(|block| Bounds::around(blocks.open(block, &mut buffer))).collect::<Vec<_>>()
        });
        blocks.boxes = parallel::concat(&boxes);
        blocks
    }

    /// The boxes of the things in a block.
    #[inline]
    pub fn open<'b>(&self, block: usize, buffer: &'b mut [Bounds; BLOCK]) -> &'b [Bounds] {
        let boxes = &mut buffer[..BLOCK.min(self.count - block * BLOCK)];
        (self.fill)(block * BLOCK, boxes);
        boxes
    }

    /// The things whose boxes pass a test, which a larger box must pass if a smaller one does.
    pub fn filter(&self, test: impl Fn(&Bounds) -> bool + Sync) -> Marks {
        let mut words = vec![0; self.boxes.len()];
        parallel::update(&mut words, parallel::HEAVY / 2, |start, words| {
            let mut buffer = [Bounds::EMPTY; BLOCK];
            for (word, block) in words.iter_mut().zip(start..) {
                if test(&self.boxes[block]) {
                    for (bounds, bit) in self.open(block, &mut buffer).iter().zip(0..) {
                        *word |= u64::from(test(bounds)) << bit;
                    }
                }
            }
        });
        Marks::from_words(words)
    }
}
