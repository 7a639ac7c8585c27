//! A coarse grid that tells which boxes lie near those of another group, so that the rest never
//! enter a tree.

use crate::geometry::Bounds;
use crate::support::{Marks, parallel};

/// The grid has a bit for each cell, in this many words.
const WORDS: usize = 4096;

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
    fn any(&self, bounds: Bounds, mut visit: impl FnMut(usize, u64) -> bool) -> bool {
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

    fn occupied(&self, count: usize, bounds: impl Fn(usize) -> Bounds + Sync) -> Box<[u64; WORDS]> {
        let tasks = parallel::chunks(count, (count / 16).max(parallel::LIGHT), |range| {
            let mut words = Box::new([0; WORDS]);
            for item in range {
                self.any(bounds(item), |word, cells| {
                    words[word] |= cells;
                    false
                });
            }
            words
        });
        let merged = tasks.into_iter().reduce(|mut all, words| {
            all.iter_mut().zip(&*words).for_each(|(all, word)| *all |= word);
            all
        });
        merged.unwrap_or_else(|| Box::new([0; WORDS]))
    }

    fn touching(
        &self,
        words: &[u64; WORDS],
        count: usize,
        bounds: impl Fn(usize) -> Bounds + Sync,
    ) -> Marks {
        Marks::by(count, |item| self.any(bounds(item), |word, cells| words[word] & cells != 0))
    }
}

/// For each group, given as its size and its box, at least the items that touch one of another.
/// `bounds` takes a group and an item of it. The largest group is passed over once.
pub(crate) fn crowded(
    space: usize,
    groups: &[(usize, Bounds)],
    bounds: impl Fn(usize, usize) -> Bounds + Sync,
) -> Vec<Marks> {
    let total: usize = groups.iter().map(|group| group.0).sum();
    let largest = (0..groups.len()).max_by_key(|&group| groups[group].0).unwrap_or(0);
    // With few items, or few in each group, a tree costs less than the grids.
    if groups.len() < 2 || total < 1024 || total < 128 * groups.len() {
        return groups.iter().map(|&(count, _)| Marks::by(count, |_| groups.len() > 1)).collect();
    }
    let others = || (0..groups.len()).filter(|&group| group != largest);
    let extent = others().fold(Bounds::EMPTY, |all, group| all.union(groups[group].1));
    let extent = if groups.len() == 2 { extent.intersection(groups[largest].1) } else { extent };
    let grid = Grid::over(extent, space);

    let (mut seen, mut shared) = (Box::new([0; WORDS]), Box::new([0; WORDS]));
    let mut add = |seen: &mut [u64; WORDS], words: &[u64; WORDS]| {
        for ((seen, shared), word) in seen.iter_mut().zip(&mut *shared).zip(words) {
            *shared |= *seen & word;
            *seen |= word;
        }
    };
    for group in others() {
        add(&mut seen, &grid.occupied(groups[group].0, |item| bounds(group, item)));
    }
    let near = grid.touching(&seen, groups[largest].0, |item| bounds(largest, item));
    let items = near.to_vec();
    add(&mut seen, &grid.occupied(items.len(), |i| bounds(largest, items[i] as usize)));
    parallel::map_if(total > parallel::LIGHT, groups.len(), |group| match group == largest {
        true => near.clone(),
        false => grid.touching(&shared, groups[group].0, |item| bounds(group, item)),
    })
}
