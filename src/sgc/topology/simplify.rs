//! Drop, join and incorporate, in one pass from the top dimension down.
//!
//! A cell's fate depends only on what became of the cells above it, so each dimension is decided
//! in parallel. The result is the simplest form: none of the three steps applies to it.

use smallvec::SmallVec;

use super::graph::{append_walls, reach};
use super::{CellId, Graph, Layer, Link, PerCell};
use crate::support::{Lists, NONE, Partition, Result, parallel, poll};

/// What simplification asks about cells.
pub(crate) trait Likeness: Sync {
    /// Whether the cell may go once it bounds nothing.
    fn may_drop(&self, cell: CellId) -> bool;
    /// Whether `lower` may become part of `upper`, which it bounds.
    fn alike(&self, lower: CellId, upper: CellId) -> bool;
    /// Whether two distinct cells that meet at `wall`, and are like it, may become one.
    /// They must have the same extent.
    fn may_join(&self, wall: CellId, cells: [CellId; 2]) -> bool;
}

/// What became of each cell of a graph.
pub(crate) struct Simplification<'a> {
    graph: &'a Graph,
    /// `NONE` if dropped; the least cell that it was joined with, maybe itself; or a higher cell
    /// that it became part of.
    fates: PerCell<CellId>,
    /// For each new cell, the least of its old cells of the same dimension.
    pub kept: PerCell<u32>,
    /// The new indices of those.
    numbers: PerCell<u32>,
    /// Pairs of a host and a cell that is loose in it, as old cells.
    loose: Vec<(CellId, CellId)>,
}

type Cells = SmallVec<[CellId; 8]>;

impl<'a> Simplification<'a> {
    pub fn of(graph: &'a Graph, likeness: &impl Likeness) -> Result<Simplification<'a>> {
        let layers = graph.space() + 1;
        let mut state = Simplification {
            graph,
            fates: PerCell(vec![Vec::new(); layers]),
            kept: PerCell(vec![Vec::new(); layers]),
            numbers: PerCell(vec![Vec::new(); layers]),
            loose: Vec::new(),
        };
        for dimension in (0..layers).rev() {
            let joins = Partition::new(state.fates.0.get(dimension + 1).map_or(0, Vec::len));
            let cofaces = graph.cofaces(dimension);
            let mut fates = vec![CellId::NONE; graph.count(dimension)];
            let loose = parallel::update(&mut fates, parallel::LIGHT, |start, chunk| {
                let mut loose = Vec::new();
                poll()?;
                for (index, fate) in (start..).zip(chunk) {
                    *fate = state.decide(
                        CellId::new(dimension, index as u32),
                        &cofaces[index],
                        likeness,
                        &joins,
                        &mut loose,
                    );
                }
                Ok(loose)
            });
            state.loose.extend(loose.into_iter().collect::<Result<Vec<_>>>()?.concat());
            state.fates.0[dimension] = fates;
            if dimension + 1 < layers {
                state.settle(dimension + 1, |cell| joins.root(cell));
            }
        }
        state.settle(0, |vertex| vertex);
        Ok(state)
    }

    /// Records the joins of one dimension, and numbers the cells that are left.
    fn settle(&mut self, dimension: usize, root: impl Fn(u32) -> u32 + Sync) {
        let kept =
            parallel::update(&mut self.fates.0[dimension], parallel::LIGHT, |start, chunk| {
                let mut kept = Vec::with_capacity(chunk.len());
                for (index, fate) in
                    (start as u32..).zip(chunk).filter(|(_, fate)| fate.dimension() == dimension)
                {
                    *fate = CellId::new(dimension, root(index));
                    if fate.number() == index {
                        kept.push(index);
                    }
                }
                kept
            });
        let kept = parallel::concat(&kept);
        self.numbers.0[dimension] = parallel::positions(self.graph.count(dimension), &kept);
        self.kept.0[dimension] = kept;
    }

    /// The old cell that stands for what `cell` became part of; `NONE` if it was dropped.
    #[inline]
    fn resolve(&self, cell: CellId) -> CellId {
        let fate = self.fates[cell];
        if fate == CellId::NONE || fate.dimension() == cell.dimension() {
            fate
        } else {
            self.fates[fate]
        }
    }

    /// The new cell that an old one is part of.
    #[inline]
    pub fn image(&self, cell: CellId) -> Option<CellId> {
        let standing = self.resolve(cell);
        (standing != CellId::NONE)
            .then(|| CellId::new(standing.dimension(), self.numbers[standing]))
    }

    #[inline]
    fn decide(
        &self,
        cell: CellId,
        cofaces: &[Link],
        likeness: &impl Likeness,
        joins: &Partition,
        loose: &mut Vec<(CellId, CellId)>,
    ) -> CellId {
        let dimension = cell.dimension() + 1;
        // The cofaces that are left, and the higher cells that the others became part of.
        let (mut next, mut higher) = (Cells::new(), Cells::new());
        let mut add = |above: CellId| match self.resolve(above) {
            CellId::NONE => {}
            standing if standing.dimension() == dimension => next.push(standing),
            standing if higher.last() != Some(&standing) => higher.push(standing),
            _ => {}
        };
        cofaces.iter().for_each(|coface| add(CellId::new(dimension, coface.number())));
        self.graph.hosts(cell).for_each(add);
        if !higher.is_empty() && higher.len() + next.len() > 1 {
            self.keep_unimplied(&mut higher, &next);
        }
        match (&next[..], &higher[..]) {
            ([], []) if likeness.may_drop(cell) => return CellId::NONE,
            ([], &[host]) if likeness.alike(cell, host) => return host,
            (&[a, b], [])
                if likeness.alike(cell, a)
                    && (a == b || likeness.alike(cell, b) && likeness.may_join(cell, [a, b])) =>
            {
                joins.unite(a.number(), b.number());
                return a;
            }
            _ => {}
        }
        loose.extend(higher.iter().map(|&host| (host, cell)));
        cell
    }

    /// Removes from `higher` the cells in the star of another of them, or of one of `next`.
    fn keep_unimplied(&self, higher: &mut Cells, next: &[CellId]) {
        higher.sort_unstable();
        higher.dedup();
        let above = |cell: CellId| {
            self.graph
                .above(cell)
                .map(|above| self.resolve(above))
                .filter(|&above| above != CellId::NONE)
        };
        // Nearly always one step up settles it.
        if higher.len() <= 8 {
            next.iter()
                .flat_map(|&cell| above(cell))
                .for_each(|implied| higher.retain(|cell| *cell != implied));
        }
        if let Some(top) = higher.last().filter(|_| higher.len() + next.len() > 1) {
            let start = next.iter().chain(&*higher).flat_map(|&cell| above(cell)).collect();
            let implied = reach(start, 0..=top.dimension(), above);
            higher.retain(|cell| implied.binary_search(cell).is_err());
        }
    }

    /// The old cells that were joined into a new one, other than the least: sorted pairs of the new
    /// index and the old.
    pub fn joined(&self, dimension: usize) -> Vec<(u32, u32)> {
        let fates = &self.fates.0[dimension];
        let others = parallel::filter(fates.len(), |i| {
            fates[i].dimension() == dimension && fates[i].index() != i
        });
        let mut joined = parallel::tabulate(others.len(), |i| {
            (self.numbers[fates[others[i] as usize]], others[i])
        });
        parallel::sort(&mut joined);
        joined
    }

    /// For each new cell of a dimension, its old cells of that dimension.
    pub fn members(&self, dimension: usize) -> Lists<u32> {
        let (kept, joined) = (&self.kept.0[dimension], self.joined(dimension));
        let least = kept.iter().copied().enumerate();
        Lists::group(kept.len(), least.chain(joined.iter().map(|&(new, old)| (new as usize, old))))
    }

    pub fn simplified(&self) -> Result<Graph> {
        let mut layers: Vec<Layer> = (0..=self.graph.space())
            .map(|dimension| poll().map(|()| self.layer(dimension)))
            .collect::<Result<_>>()?;
        for &(host, cell) in self.loose.iter().filter(|(_, cell)| self.numbers[*cell] != NONE) {
            layers[host.dimension()]
                .loose
                .push((self.numbers[host], CellId::new(cell.dimension(), self.numbers[cell])));
        }
        layers.iter_mut().for_each(|layer| layer.loose.sort_unstable());
        Ok(Graph::new(layers))
    }

    fn layer(&self, dimension: usize) -> Layer {
        let (old, kept) = (self.graph.layer(dimension), &self.kept.0[dimension]);
        if dimension == 0 {
            return Layer { walls: Lists::empty(kept.len()), ..Layer::default() };
        }
        let (numbers, joined) = (&self.numbers.0[dimension - 1], self.joined(dimension));
        // A joined wall is linked through its least member, since all members have the same star.
        let walls_of = |cell: u32| {
            let renumbered =
                old.walls[cell as usize].iter().map(|wall| (wall, numbers[wall.index()]));
            renumbered.filter(|(_, number)| *number != NONE).map(|(wall, number)| wall.to(number))
        };
        let walls = Lists::concat(parallel::chunks(kept.len(), parallel::LIGHT, |range| {
            let mut walls = Lists::with_capacity(range.len(), range.len() * (dimension + 1));
            let mut rest =
                &joined[joined.partition_point(|entry| (entry.0 as usize) < range.start)..];
            for new in range {
                let others;
                (others, rest) =
                    rest.split_at(rest.iter().take_while(|entry| entry.0 as usize == new).count());
                if others.is_empty() {
                    walls.push(walls_of(kept[new]));
                } else {
                    let members =
                        std::iter::once(kept[new]).chain(others.iter().map(|entry| entry.1));
                    walls.push_with(|items| {
                        append_walls(items, dimension, members.flat_map(walls_of))
                    });
                }
            }
            walls
        }));
        let images =
            old.unbounded.iter().filter_map(|&cell| self.image(CellId::new(dimension, cell)));
        let mut unbounded: Vec<u32> =
            images.filter(|image| image.dimension() == dimension).map(CellId::number).collect();
        unbounded.sort_unstable();
        unbounded.dedup();
        Layer { walls, loose: Vec::new(), unbounded }
    }
}
