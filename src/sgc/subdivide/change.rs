//! What cutting does to the pool, and the assembly that carries it out.
//!
//! A change names the cells that go and holds those that come. The new cells of a dimension are
//! numbered on from the pool's, so the untouched ones keep their numbers until they are assembled.

use std::ops::Range;
use std::sync::Arc;

use super::pool::Pool;
use crate::Result;
use crate::geometry::Points;
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::topology::{CellId, Graph, Layer, Vertex};
use crate::support::{Lists, Marks, limits, parallel, poll};

pub(crate) struct Change {
    /// For each dimension below that of the space.
    pub layers: Vec<Replacement>,
    /// The positions of the new vertices.
    pub points: Points,
    pub successors: Successors,
}

/// The change in one dimension.
#[derive(Default)]
pub(crate) struct Replacement {
    pub removed: Marks,
    pub added: Layer,
    /// By new cell; the list may be short.
    pub extents: Vec<Option<Arc<Extent>>>,
    /// The cells of the pool that each new one lies in, sorted.
    pub sources: Lists<CellId>,
}

/// The new vertices that take the places of old ones. Untouched cells may end at those.
pub(crate) struct Successors {
    pub replaced: Marks,
    /// By place in `replaced`.
    pub vertices: Vec<Vertex>,
}

impl Successors {
    /// The vertex that is at the position of one of the pool.
    #[inline(always)]
    pub fn current(&self, vertex: Vertex) -> Vertex {
        self.replaced.place(vertex.0).map_or(vertex, |place| self.vertices[place as usize])
    }
}

/// The finished cells that are thinner than the space.
pub(crate) struct Skeleton {
    pub complex: Complex,
    /// By dimension.
    pub sources: Vec<Sources>,
}

/// The cells of the pool that the cells of one dimension lie in: first the untouched ones, which
/// lie in themselves, then the new ones.
pub(crate) struct Sources {
    untouched: u32,
    /// For each removed cell, the number of untouched ones before it.
    gaps: Vec<u32>,
    added: Lists<CellId>,
}

impl From<Lists<CellId>> for Sources {
    fn from(added: Lists<CellId>) -> Sources {
        Sources { untouched: 0, gaps: Vec::new(), added }
    }
}

impl Sources {
    /// In order.
    #[inline]
    pub fn of(&self, cell: CellId) -> impl Iterator<Item = CellId> + Clone + '_ {
        let (itself, others) = match cell.number().checked_sub(self.untouched) {
            Some(added) => (None, &self.added[added as usize]),
            None => {
                let skipped = self.gaps.partition_point(|&gap| gap <= cell.number()) as u32;
                (Some(CellId::new(cell.dimension(), cell.number() + skipped)), &[][..])
            }
        };
        itself.into_iter().chain(others.iter().copied())
    }
}

impl Change {
    /// Assembling this puts the parts side by side.
    pub fn none(pool: &Pool) -> Change {
        let nothing = |dimension| Marks::of(pool.count(dimension), []);
        let layer = |dimension| Replacement { removed: nothing(dimension), ..Default::default() };
        Change {
            layers: (0..pool.space).map(layer).collect(),
            points: Points::new(pool.space),
            successors: Successors { replaced: nothing(0), vertices: Vec::new() },
        }
    }

    /// The untouched cells in their order, then the new ones. This is the only copy that is made of them.
    pub fn assemble(mut self, pool: &Pool) -> Result<Skeleton> {
        for (dimension, layer) in self.layers.iter().enumerate() {
            limits().check_elements("cells", pool.count(dimension) + layer.added.walls.len())?;
        }
        poll()?;
        let new_points = std::mem::take(&mut self.points);
        let (assembly, is_large) =
            (Assembly { pool, change: &self }, pool.count(0) > parallel::LIGHT);
        let (mut layers, points) = parallel::join(
            is_large,
            || parallel::map_if(is_large, pool.space, |dimension| assembly.layer(dimension)),
            || assembly.points(new_points),
        );
        poll()?;
        layers.push(Layer::default());
        let mut complex = Complex::new(Graph::new(layers), points);
        assembly.keep_extents(&mut complex);

        let sources = |(dimension, layer): (usize, Replacement)| {
            let untouched = (pool.count(dimension) - layer.removed.len()) as u32;
            complex.set_extents(CellId::new(dimension, untouched), layer.extents);
            let mut gaps = layer.removed.to_vec();
            gaps.iter_mut().zip(0..).for_each(|(cell, removed_before)| *cell -= removed_before);
            Sources { untouched, gaps, added: layer.sources }
        };
        let sources = self.layers.into_iter().enumerate().map(sources).collect();
        Ok(Skeleton { complex, sources })
    }
}

struct Assembly<'a> {
    pool: &'a Pool<'a>,
    change: &'a Change,
}

/// Gives the cells of one dimension their final numbers.
struct Numbering<'a> {
    old_count: u32,
    removed: &'a Marks,
    successors: Option<&'a Successors>,
}

impl Numbering<'_> {
    #[inline(always)]
    fn of(&self, cell: u32) -> u32 {
        if cell >= self.old_count {
            cell - self.removed.len() as u32
        } else if self.removed.has(cell) {
            self.of_successor(cell)
        } else {
            cell - self.removed.before(cell)
        }
    }

    #[cold]
    fn of_successor(&self, cell: u32) -> u32 {
        let successor = self.successors.map(|all| all.current(Vertex(cell)).0);
        let successor = successor.filter(|&vertex| vertex != cell);
        successor.expect("only a vertex goes while a cell that it bounds stays")
            - self.removed.len() as u32
    }
}

impl Assembly<'_> {
    fn numbering(&self, dimension: usize) -> Numbering<'_> {
        Numbering {
            old_count: self.pool.count(dimension) as u32,
            removed: &self.change.layers[dimension].removed,
            successors: (dimension == 0).then_some(&self.change.successors),
        }
    }

    fn layer(&self, dimension: usize) -> Layer {
        let (pool, Replacement { removed, added, .. }) =
            (self.pool, &self.change.layers[dimension]);
        let count = pool.count(dimension) - removed.len() + added.walls.len();
        if dimension == 0 {
            return Layer { walls: Lists::empty(count), ..Layer::default() };
        }
        let old = pool.parts.iter().map(|part| part.complex.graph.layer(dimension));
        let links = old.clone().chain([added]).map(|layer| layer.walls.items().len()).sum();
        let (mut walls, mut loose) = (Lists::with_capacity(0, links), Vec::new());
        let (own, below) = (self.numbering(dimension), self.numbering(dimension - 1));
        let renumbered = |cell: CellId| {
            CellId::new(cell.dimension(), self.numbering(cell.dimension()).of(cell.number()))
        };
        self.for_untouched(dimension, |part, cells| {
            let (old, offset) =
                (pool.complex(part).graph.layer(dimension), pool.start(part, dimension - 1));
            let cells = cells.start as usize..cells.end as usize;
            walls
                .extend_mapped(&old.walls, cells, |wall| wall.to(below.of(offset + wall.number())));
        });
        for (layer, part) in old.zip(0..) {
            let start = pool.start(part, dimension);
            for &(host, cell) in layer.loose.iter().filter(|(host, _)| !removed.has(start + host)) {
                loose.push((own.of(start + host), renumbered(pool.cell(part, cell))));
            }
        }
        let first_added = walls.len() as u32;
        walls.extend_mapped(&added.walls, 0..added.walls.len(), |wall| {
            wall.to(below.of(wall.number()))
        });
        loose
            .extend(added.loose.iter().map(|&(host, cell)| (first_added + host, renumbered(cell))));
        Layer { walls, loose, unbounded: Vec::new() }
    }

    fn points(&self, new: Points) -> Points {
        let mut points = Points::with_capacity(self.pool.space, self.pool.count(0) + new.len());
        self.for_untouched(0, |part, vertices| {
            points.extend_from(&self.pool.complex(part).points, vertices)
        });
        points.append(new);
        points
    }

    /// Visits the stretches between the removed cells of a dimension, in the numbers of their parts.
    fn for_untouched(&self, dimension: usize, mut visit: impl FnMut(u32, Range<u32>)) {
        let mut removed = self.change.layers[dimension].removed.to_vec().into_iter().peekable();
        for part in 0..self.pool.parts.len() as u32 {
            let (start, end) =
                (self.pool.start(part, dimension), self.pool.start(part + 1, dimension));
            let mut from = start;
            while from < end {
                let to = removed.next_if(|&cell| cell < end).unwrap_or(end);
                if from < to {
                    visit(part, from - start..to - start);
                }
                from = to + 1;
            }
        }
    }

    fn keep_extents(&self, complex: &mut Complex) {
        for dimension in 0..self.pool.space {
            let numbering = self.numbering(dimension);
            for part in 0..self.pool.parts.len() as u32 {
                for (cell, extent) in self.pool.complex(part).extents(dimension) {
                    let cell = self.pool.cell(part, cell).number();
                    if !numbering.removed.has(cell) {
                        complex
                            .set_extent(CellId::new(dimension, numbering.of(cell)), extent.clone());
                    }
                }
            }
        }
    }
}
