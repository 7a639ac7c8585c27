//! The cells of all parts side by side, before anything is cut.

use std::sync::Arc;

use super::Origin;
use crate::geometry::Points;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{CellId, Graph, Layer};
use crate::support::{Lists, NONE, limits};
use crate::{FillRule, Result};

/// One input of a subdivision.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub complex: Arc<Complex>,
    /// Whether its cells are known to be disjoint, so that they need no testing against each other.
    pub is_clean: bool,
    /// For a chain, which has no top cells: by how much the winding number behind each wall exceeds
    /// that in front of it.
    pub weights: Option<Arc<[i32]>>,
    pub hole: Option<Hole>,
}

/// Makes a chain a hole in the one that stands `back` parts before it. Where the hole is filled,
/// that one has no label; the hole itself never has one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hole {
    pub rule: FillRule,
    pub back: u32,
}

impl Part {
    pub fn cells(complex: Arc<Complex>) -> Part {
        Part { complex, is_clean: true, weights: None, hole: None }
    }
}

/// Which part each cell of the pool came from.
pub(super) struct Directory {
    /// By dimension, the index at which each part starts, and the total.
    starts: Vec<Vec<u32>>,
    is_clean: Vec<bool>,
}

impl Directory {
    /// For graphs, each with whether it is clean.
    pub fn of(space: usize, parts: &[(&Graph, bool)]) -> Result<Directory> {
        let mut starts = vec![vec![0]; space];
        for (dimension, starts) in starts.iter_mut().enumerate() {
            let counts = parts.iter().map(|(graph, _)| graph.count(dimension));
            limits().check_elements("cells", counts.clone().sum())?;
            counts.for_each(|count| starts.push(starts[starts.len() - 1] + count as u32));
        }
        Ok(Directory { starts, is_clean: parts.iter().map(|part| part.1).collect() })
    }

    #[inline]
    pub fn origin(&self, cell: CellId) -> Origin {
        let starts = &self.starts[cell.dimension()];
        let part = starts.partition_point(|&start| start <= cell.number()) - 1;
        Origin {
            part: part as u32,
            cell: CellId::new(cell.dimension(), cell.number() - starts[part]),
        }
    }

    /// Cells of one group are disjoint, unless it is `NONE`.
    #[inline]
    pub fn group(&self, cell: CellId) -> u32 {
        let part = self.origin(cell).part;
        if self.is_clean[part as usize] { part } else { NONE }
    }

    /// Whether three cells can meet that are disjoint from one another's groups.
    pub fn has_three_groups(&self) -> bool {
        self.is_clean.len() > 2 || self.is_clean.contains(&false)
    }
}

pub(super) struct Pool {
    /// Without top cells. Cells of different parts may overlap.
    pub complex: Complex,
    pub directory: Directory,
}

impl Pool {
    pub fn of(space: usize, parts: &[Part]) -> Result<Pool> {
        let graphs: Vec<_> =
            parts.iter().map(|part| (&part.complex.graph, part.is_clean)).collect();
        let directory = Directory::of(space, &graphs)?;
        let starts = &directory.starts;
        let layer = |dimension: usize| {
            let layers = parts.iter().map(|part| part.complex.graph.layer(dimension));
            let shift = |part: usize, cell: CellId| {
                CellId::new(cell.dimension(), cell.number() + starts[cell.dimension()][part])
            };
            let loose = layers.clone().enumerate().flat_map(|(part, layer)| {
                layer.loose.iter().map(move |&(host, cell)| {
                    (shift(part, CellId::new(dimension, host)).number(), shift(part, cell))
                })
            });
            let below = &starts[dimension.saturating_sub(1)];
            let walls = Lists::concat_mapped(
                &layers.clone().map(|layer| &layer.walls).collect::<Vec<_>>(),
                |part, wall| wall.to(wall.number() + below[part]),
            );
            Layer { walls, loose: loose.collect(), unbounded: Vec::new() }
        };
        let layers = (0..space).map(layer).chain([Layer::default()]).collect();
        let tables: Vec<&Points> =
            parts.iter().map(|part| &part.complex.points).filter(|_| space > 0).collect();
        let mut complex = Complex::new(Graph::new(layers), Points::concat(space, &tables));
        if space == 3 && parts.iter().any(|part| part.complex.has_extents(2)) {
            let faces = parts.iter().flat_map(|part| {
                part.complex.graph.cells_of(2).map(|face| part.complex.extent(face).cloned())
            });
            complex.set_extents(2, faces.collect());
        }
        for (index, part) in parts.iter().enumerate().filter(|(_, part)| part.complex.is_curved()) {
            for cell in part.complex.graph.cells().take_while(|cell| cell.dimension() < 2) {
                let copy =
                    CellId::new(cell.dimension(), cell.number() + starts[cell.dimension()][index]);
                part.complex
                    .extent(cell)
                    .into_iter()
                    .for_each(|extent| complex.set_extent(copy, extent.clone()));
            }
        }
        Ok(Pool { complex, directory })
    }
}
