//! Manifoldness in up to three dimensions, from the cells around each edge and vertex.

use super::stars::{Sector, sectors};
use crate::Result;
use crate::sgc::{CellId, Sgc};
use crate::support::{Partition, parallel};

/// In space, the cells must be bounded.
pub(super) fn is_manifold(set: &Sgc) -> Result<bool> {
    let Some(top) = set.dimension() else { return Ok(true) };
    if !is_open_in_closure_of_top_cells(set, top) {
        return Ok(false);
    }
    // What fills the space is a manifold wherever its skin is one.
    let sheet: Vec<CellId> = match top == set.space() {
        true => set.skin().into_iter().map(|(wall, _)| wall).collect(),
        false => set.complex.graph.cells_of(top).filter(|&cell| set.active[cell]).collect(),
    };
    match sheet.first().map(|cell| cell.dimension()) {
        None | Some(0) => Ok(true),
        Some(1) => Ok(!branches(set, &sheet, 0)),
        Some(_) => Ok(!branches(set, &sheet, 1) && !is_pinched(set, &sheet)?),
    }
}

/// Whether each active cell bounds an active one of dimension `top`, with only active cells between.
fn is_open_in_closure_of_top_cells(set: &Sgc, top: usize) -> bool {
    let graph = &set.complex.graph;
    let mut closure = graph.tabulate(|cell| cell.dimension() == top && set.active[cell]);
    graph.close(&mut closure);
    let mut gaps = graph.tabulate(|cell| closure[cell] && !set.active[cell]);
    graph.close(&mut gaps);
    graph.cells().all(|cell| !set.active[cell] || closure[cell] && !gaps[cell])
}

/// Whether the sheet leaves one of its active walls, of this dimension, in more than two ways.
fn branches(set: &Sgc, sheet: &[CellId], dimension: usize) -> bool {
    let graph = &set.complex.graph;
    let mut ways = vec![0u32; graph.count(dimension)];
    sheet.iter().flat_map(|&cell| graph.walls(cell)).for_each(|wall| ways[wall.index()] += 1);
    graph.cells_of(dimension).any(|wall| set.active[wall] && ways[wall.index()] > 2)
}

/// Whether the faces form more than one fan at some active vertex.
fn is_pinched(set: &Sgc, faces: &[CellId]) -> Result<bool> {
    let stars = sectors(&set.complex, faces)?;
    let found = parallel::try_chunks("following fans", stars.len(), parallel::LIGHT, |range| {
        let mut fans = FanCounter::default();
        let mut active = range.filter(|&vertex| set.active[CellId::new(0, vertex as u32)]);
        Ok(active.any(|vertex| fans.count(&stars[vertex]) > 1))
    })?;
    Ok(found.contains(&true))
}

/// Keeps its memory from one vertex to the next.
#[derive(Default)]
struct FanCounter {
    /// Each end of each sector, with that sector.
    ends: Vec<(u32, u32)>,
    fans: Partition,
}

impl FanCounter {
    fn count(&mut self, star: &[Sector]) -> usize {
        self.ends.clear();
        self.ends.extend(star.iter().zip(0..).flat_map(|(own, i)| own.ends.map(|end| (end, i))));
        self.ends.sort_unstable();
        self.fans.reset(star.len());
        for pair in self.ends.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
            self.fans.unite(pair[0].1, pair[1].1);
        }
        (0..star.len() as u32).filter(|&sector| self.fans.root(sector) == sector).count()
    }
}
