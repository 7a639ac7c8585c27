//! A coarse grid that tells which boxes lie near those of another group, so that the rest never
//! enter a tree.

use super::{Bounds, Boxed};
use crate::support::{NONE, parallel};

/// Cells along each of the first three lanes; a row of them is one word.
const SIDE: usize = 64;

struct Grid {
    origin: [f32; 4],
    scale: [f32; 4],
}

impl Grid {
    /// The rows that a box touches, and its cells in each.
    #[inline(always)]
    fn footprint(&self, bounds: &Bounds) -> (impl Iterator<Item = usize> + use<>, u64) {
        let cell = |at: [f32; 4]| -> [usize; 4] {
            std::array::from_fn(|i| {
                (((at[i] - self.origin[i]) * self.scale[i]) as u8).min(SIDE as u8 - 1).into()
            })
        };
        let ([x0, y0, z0, _], [x1, y1, z1, _]) = (cell(bounds.lower), cell(bounds.upper));
        (
            (z0..z1 + 1).flat_map(move |z| z * SIDE + y0..z * SIDE + y1 + 1),
            (u64::MAX >> (SIDE - 1 - x1)) & (u64::MAX << x0),
        )
    }
}

/// The items that may touch one of another group or have none. Each group's items are consecutive.
pub(crate) fn crowded(items: Vec<Boxed>) -> Vec<Boxed> {
    if items.len() < parallel::LIGHT || items.iter().step_by(64).any(|item| item.group == NONE) {
        return items;
    }
    let extents = parallel::chunks(items.len(), parallel::LIGHT, |range| {
        items[range].iter().fold(Bounds::EMPTY, |all, item| all.union(item.bounds))
    });
    let Bounds { lower, upper } = extents.into_iter().fold(Bounds::EMPTY, Bounds::union);
    let grid = Grid {
        origin: lower,
        scale: std::array::from_fn(|i| (SIDE as f32 / (upper[i] - lower[i])).min(1e30)),
    };

    // Each cell holds the one group seen in it, or is marked as shared.
    let groups: Vec<&[Boxed]> = items.chunk_by(|a, b| a.group == b.group).collect();
    let task_length = (items.len() / 16).max(parallel::LIGHT);
    let occupied = |group: &[Boxed]| {
        let grids = parallel::chunks(group.len(), task_length, |range| {
            let mut rows = vec![0u64; SIDE * SIDE];
            for item in &group[range] {
                let (touched, cells) = grid.footprint(&item.bounds);
                touched.for_each(|row| rows[row] |= cells);
            }
            rows
        });
        grids
            .into_iter()
            .reduce(|all, rows| all.iter().zip(rows).map(|(a, b)| a | b).collect())
            .unwrap_or_default()
    };
    if groups.len() * 256 > items.len() {
        return items;
    }
    let (mut seen, mut shared) = (vec![0u64; SIDE * SIDE], vec![0u64; SIDE * SIDE]);
    for (rows, group) in parallel::map(groups.clone(), occupied).into_iter().zip(groups) {
        for ((seen, shared), row) in seen.iter_mut().zip(&mut shared).zip(rows) {
            *shared |= if group[0].group == NONE { row } else { *seen & row };
            *seen |= row;
        }
    }
    parallel::concat(&parallel::chunks(items.len(), parallel::LIGHT, |range| {
        let is_crowded = |item: &&Boxed| {
            let (mut touched, cells) = grid.footprint(&item.bounds);
            touched.any(|row| shared[row] & cells != 0)
        };
        items[range].iter().filter(is_crowded).copied().collect::<Vec<_>>()
    }))
}
