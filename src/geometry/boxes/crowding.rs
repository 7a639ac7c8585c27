//! A coarse grid that tells which boxes lie near those of another group, so that the rest never
//! enter a tree.

use crate::geometry::{BLOCK, Blocks, Bounds};
use crate::support::{Marks, parallel};

/// The grid has a bit for each cell, in this many words.
const WORDS: usize = 4096;

type Cells = Box<[u64; WORDS]>;

struct Grid {
    extent: Bounds,
    scale: [f32; 4],
    /// The last cell along each of the first three lanes.
    last: [f32; 4],
    /// The words of a row along the first lane.
    row: u32,
}

impl Grid {
    fn over(extent: Bounds, space: usize) -> Grid {
        let (sides, row) = match space {
            2 => ([512.0, 512.0, 1.0, 1.0], 8),
            _ => ([64.0, 64.0, 64.0, 1.0], 1),
        };
        let scale =
            std::array::from_fn(|i| (sides[i] / (extent.upper[i] - extent.lower[i])).min(1e30));
        Grid { extent, scale, last: sides.map(|side| side - 1.0), row }
    }

    /// Whether `visit` holds for some word that a box touches, given the box's cells in it.
    #[inline(always)]
    fn any(&self, bounds: &Bounds, mut visit: impl FnMut(usize, u64) -> bool) -> bool {
        if !bounds.touches(&self.extent) {
            return false;
        }
        let ([x0, y0, z0, _], [x1, y1, z1, _]) = (self.cell(bounds.lower), self.cell(bounds.upper));
        let (mut word, mut cells) = (x0 / 64, u64::MAX << (x0 % 64));
        loop {
            if word >= x1 / 64 {
                cells &= u64::MAX >> (63 - x1 % 64);
            }
            for z in z0..z1 + 1 {
                for y in y0..y1 + 1 {
                    if visit((z * 64 + y * self.row + word) as usize % WORDS, cells) {
                        return true;
                    }
                }
            }
            if word >= x1 / 64 {
                return false;
            }
            (word, cells) = (word + 1, u64::MAX);
        }
    }

    /// The nearest cell. Adding 2^23 rounds all lanes at once, and leaves them in the low bits.
    #[inline(always)]
    fn cell(&self, at: [f32; 4]) -> [u32; 4] {
        std::array::from_fn(|i| {
            let steps = (at[i] - self.extent.lower[i]) * self.scale[i];
            let steps = if steps > 0.0 { steps } else { 0.0 };
            (if steps < self.last[i] { steps } else { self.last[i] } + 8_388_608.0).to_bits() & 511
        })
    }

    /// Whether a box is so small that what it holds needs no closer look.
    fn is_small(&self, bounds: &Bounds) -> bool {
        (0..3).all(|i| {
            (bounds.upper[i] - bounds.lower[i]) * self.scale[i] < 2.0 || self.last[i] == 0.0
        })
    }

    /// The cells of at least the `chosen` things, or of all.
    fn occupied(&self, blocks: &Blocks, chosen: Option<&Marks>) -> Cells {
        let count = blocks.boxes.len();
        let tasks = parallel::chunks(count, (count / 16).max(parallel::HEAVY / 2), |range| {
            let (mut words, mut buffer) = (Box::new([0; WORDS]), [Bounds::EMPTY; BLOCK]);
            let mut mark = |bounds: &Bounds| {
                self.any(bounds, |word, cells| {
                    words[word] |= cells;
                    false
                })
            };
            for (block, bounds) in range.clone().zip(&blocks.boxes[range]) {
                let bits = chosen.map_or(u64::MAX, |chosen| chosen.word(block));
                if bits == u64::MAX && self.is_small(bounds) {
                    mark(bounds);
                } else if bits != 0 && bounds.touches(&self.extent) {
                    let boxes = blocks.open(block, &mut buffer).iter().zip(0..);
                    boxes
                        .filter(|(_, bit)| bits >> bit & 1 == 1)
                        .for_each(|(bounds, _)| _ = mark(bounds));
                }
            }
            words
        });
        let merged = tasks.into_iter().reduce(|mut all, words| {
            all.iter_mut().zip(&*words).for_each(|(all, word)| *all |= word);
            all
        });
        merged.unwrap_or_else(|| Box::new([0; WORDS]))
    }

    fn touching(&self, blocks: &Blocks, words: &Cells) -> Marks {
        blocks.filter(|bounds| self.any(bounds, |word, cells| words[word] & cells != 0))
    }
}

/// For each group, at least the things that touch one of another.
pub(crate) fn crowded(space: usize, groups: &[Blocks]) -> Vec<Marks> {
    let total: usize = groups.iter().map(|group| group.count).sum();
    let largest = (0..groups.len()).max_by_key(|&group| groups[group].count).unwrap_or(0);
    // With few things, or few in each group, a tree costs less than the grids.
    if groups.len() < 2 || total < 1024 || total < 128 * groups.len() {
        return groups.iter().map(|group| Marks::by(group.count, |_| groups.len() > 1)).collect();
    }
    let others = || (0..groups.len()).filter(|&group| group != largest).map(|group| &groups[group]);
    let extent = others().fold(Bounds::EMPTY, |all, group| all.union(Bounds::around(&group.boxes)));
    let grid = match groups.len() {
        2 => Grid::over(extent.intersection(Bounds::around(&groups[largest].boxes)), space),
        _ => Grid::over(extent, space),
    };

    let (mut seen, mut shared) = (Box::new([0; WORDS]), Box::new([0; WORDS]));
    let mut add = |seen: &mut Cells, words: Cells| {
        for ((seen, shared), word) in seen.iter_mut().zip(&mut *shared).zip(&*words) {
            *shared |= *seen & word;
            *seen |= word;
        }
    };
    // In batches, so that the grids of many groups are never held at once.
    for batch in others().collect::<Vec<_>>().chunks(32) {
        let grids = parallel::map_if(total > parallel::LIGHT, batch.len(), |i| {
            grid.occupied(batch[i], None)
        });
        grids.into_iter().for_each(|words| add(&mut seen, words));
    }
    let near = grid.touching(&groups[largest], &seen);
    add(&mut seen, grid.occupied(&groups[largest], Some(&near)));
    parallel::map_if(total > parallel::LIGHT, groups.len(), |group| match group == largest {
        true => near.clone(),
        false => grid.touching(&groups[group], &shared),
    })
}
