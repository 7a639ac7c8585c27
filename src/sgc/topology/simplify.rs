//! Drop, join and incorporate, in one pass from the top dimension down.
//!
//! A cell's fate depends only on what became of the cells above it, so each dimension is decided
//! in parallel. The result is the simplest form: none of the three steps applies to it.

use smallvec::SmallVec;

use super::graph::{put_in_order, reach};
use super::{CellId, Graph, Layer, Link, PerCell};
use crate::support::{Lists, Marks, Result, parallel, poll};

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
    /// `NONE` if dropped; the least cell that it was joined with, maybe itself; or such a cell of a
    /// higher dimension, which it became part of.
    fates: PerCell<CellId>,
    /// For each new cell, the least of its old cells of the same dimension.
    pub kept: PerCell<u32>,
    /// Those again, by dimension, to number them.
    numbers: Vec<Marks>,
    /// By dimension, the other old cells of each new one: sorted pairs of the new index and the old.
    joined: Vec<Vec<(u32, u32)>>,
    /// Pairs of a host and a cell that is loose in it, as old cells.
    loose: Vec<(CellId, CellId)>,
}

type Cells = SmallVec<[CellId; 8]>;

/// What a task has decided besides the fates of its own cells.
#[derive(Default)]
struct Decided {
    joins: Vec<[u32; 2]>,
    loose: Vec<(CellId, CellId)>,
}

/// What is left of the cells that one bounds.
#[derive(Clone, Copy)]
enum Standing {
    Free,
    /// One cell, two or more dimensions up.
    Inside(CellId),
    /// Two cofaces, or one twice.
    Between([CellId; 2]),
    Needed,
}

impl Standing {
    /// From the fates of the cofaces; `None` if a higher cell is among several.
    #[inline(always)]
    fn of(cell: CellId, fates: impl IntoIterator<Item = CellId>) -> Option<Standing> {
        let (mut next, mut count, mut host, mut is_one_host) = ([cell; 2], 0, CellId::NONE, true);
        for fate in fates {
            if fate.dimension() == cell.dimension() + 1 {
                (next, count) = ([next[1], fate], count + 1);
            } else if fate != CellId::NONE {
                is_one_host &= host == CellId::NONE || host == fate;
                host = fate;
            }
        }
        match (count, host) {
            (0, CellId::NONE) => Some(Standing::Free),
            (2, CellId::NONE) => Some(Standing::Between(next)),
            (_, CellId::NONE) => Some(Standing::Needed),
            _ => (count == 0 && is_one_host).then_some(Standing::Inside(host)),
        }
    }

    /// Drops, incorporates or joins, where the likeness allows it.
    #[inline(always)]
    fn fate(self, cell: CellId, likeness: &impl Likeness, decided: &mut Decided) -> CellId {
        match self {
            Standing::Free if likeness.may_drop(cell) => CellId::NONE,
            Standing::Inside(host) if likeness.alike(cell, host) => host,
            Standing::Inside(host) => {
                decided.loose.push((host, cell));
                cell
            }
            Standing::Between([a, b])
                if likeness.alike(cell, a)
                    && (a == b || likeness.alike(cell, b) && likeness.may_join(cell, [a, b])) =>
            {
                let pair = [a.min(b).number(), a.max(b).number()];
                if decided.joins.last() != Some(&pair) {
                    decided.joins.push(pair);
                }
                a
            }
            _ => cell,
        }
    }
}

impl<'a> Simplification<'a> {
    pub fn of(graph: &'a Graph, likeness: &impl Likeness) -> Result<Simplification<'a>> {
        let (layers, has_loose) = (graph.space() + 1, graph.has_loose_cells());
        let mut state = Simplification {
            graph,
            fates: PerCell(vec![Vec::new(); layers]),
            kept: PerCell(vec![Vec::new(); layers]),
            numbers: vec![Marks::default(); layers],
            joined: vec![Vec::new(); layers],
            loose: Vec::new(),
        };
        graph.prepare_cofaces();
        for dimension in (0..layers).rev() {
            let cofaces = graph.cofaces(dimension);
            let mut fates = vec![CellId::new(0, 0); graph.count(dimension)];
            let tasks = parallel::update(&mut fates, parallel::LIGHT / 2, |start, chunk| {
                let mut decided = Decided::default();
                poll()?;
                let above = state.fates.0.get(dimension + 1).map_or(&[][..], Vec::as_slice);
                let stars = cofaces.among(start..start + chunk.len());
                for ((index, fate), star) in (start as u32..).zip(chunk).zip(stars) {
                    let cell = CellId::new(dimension, index);
                    let standing = match *star {
                        [a, b] => Standing::of(cell, [above[a.index()], above[b.index()]]),
                        _ => Standing::of(cell, star.iter().map(|coface| above[coface.index()])),
                    };
                    *fate = match standing
                        .filter(|_| !has_loose || graph.hosts(cell).next().is_none())
                    {
                        Some(standing) => standing.fate(cell, likeness, &mut decided),
                        None => state.decide_among_hosts(cell, likeness, &mut decided),
                    };
                }
                Ok(decided)
            });
            let tasks = tasks.into_iter().collect::<Result<Vec<Decided>>>()?;
            state.loose.extend(tasks.iter().flat_map(|task| &task.loose));
            state.fates.0[dimension] = fates;
            if dimension + 1 < layers {
                state.settle(dimension + 1, &tasks);
                state.follow_joins(dimension);
            }
        }
        state.settle(0, &[]);
        Ok(state)
    }

    /// Makes the joins of one dimension, and numbers the cells that are left.
    fn settle(&mut self, dimension: usize, tasks: &[Decided]) {
        let (fates, mut others) = (&mut self.fates.0[dimension], Vec::new());
        let root = |fates: &mut [CellId], mut cell: u32| loop {
            let parent = fates[cell as usize];
            if parent.number() == cell {
                return cell;
            }
            fates[cell as usize] = fates[parent.index()];
            cell = fates[cell as usize].number();
        };
        for &[a, b] in tasks.iter().flat_map(|task| &task.joins) {
            let (a, b) = (root(fates, a), root(fates, b));
            if a != b {
                fates[a.max(b) as usize] = CellId::new(dimension, a.min(b));
                others.push(a.max(b));
            }
        }
        let numbers = Marks::by(fates.len(), |i| fates[i] == CellId::new(dimension, i as u32));
        let mut joined = Vec::with_capacity(others.len());
        for other in others {
            let least = root(fates, other);
            fates[other as usize] = CellId::new(dimension, least);
            joined.push((numbers.before(least), other));
        }
        parallel::sort(&mut joined);
        (self.kept.0[dimension], self.joined[dimension]) = (numbers.to_vec(), joined);
        self.numbers[dimension] = numbers;
    }

    /// Points the cells that became part of one a dimension up at the least of those joined with it.
    fn follow_joins(&mut self, dimension: usize) {
        if let ([.., own], [above, ..]) = self.fates.0.split_at_mut(dimension + 1)
            && !self.joined[dimension + 1].is_empty()
        {
            parallel::update(own, 4 * parallel::LIGHT, |_, fates| {
                for fate in fates.iter_mut().filter(|fate| fate.dimension() == dimension + 1) {
                    *fate = above[fate.index()];
                }
            });
        }
    }

    /// The new index of an old cell that is the least of a new one.
    #[inline(always)]
    fn number(&self, cell: CellId) -> Option<u32> {
        self.numbers[cell.dimension()].place(cell.number())
    }

    /// The new cell that an old one is part of.
    #[inline]
    pub fn image(&self, cell: CellId) -> Option<CellId> {
        let standing = self.fates[cell];
        let number = Some(standing)
            .filter(|&standing| standing != CellId::NONE)
            .and_then(|cell| self.number(cell));
        number.map(|number| CellId::new(standing.dimension(), number))
    }

    #[inline(never)]
    fn decide_among_hosts(
        &self,
        cell: CellId,
        likeness: &impl Likeness,
        decided: &mut Decided,
    ) -> CellId {
        let (mut next, mut higher) = (Cells::new(), Cells::new());
        self.graph.above(cell).for_each(|above| match self.fates[above] {
            CellId::NONE => {}
            standing if standing.dimension() == cell.dimension() + 1 => next.push(standing),
            standing if higher.last() != Some(&standing) => higher.push(standing),
            _ => {}
        });
        if !higher.is_empty() && higher.len() + next.len() > 1 {
            self.keep_unimplied(&mut higher, &next);
        }
        let standing = match (&next[..], &higher[..]) {
            ([], []) => Standing::Free,
            ([], &[host]) => Standing::Inside(host),
            (&[a, b], []) => Standing::Between([a, b]),
            _ => Standing::Needed,
        };
        if let Standing::Needed = standing {
            decided.loose.extend(higher.iter().map(|&host| (host, cell)));
        }
        standing.fate(cell, likeness, decided)
    }

    /// Removes from `higher` the cells in the star of another of them, or of one of `next`.
    fn keep_unimplied(&self, higher: &mut Cells, next: &[CellId]) {
        higher.sort_unstable();
        higher.dedup();
        let above = |cell: CellId| {
            self.graph
                .above(cell)
                .map(|above| self.fates[above])
                .filter(|&above| above != CellId::NONE)
        };
        // Nearly always the first ways up settle it.
        if higher.len() <= 8 {
            for &cell in next {
                above(cell).for_each(|implied| {
                    higher.retain(|cell| *cell != implied);
                    if higher.last().is_some_and(|top| top.dimension() > implied.dimension()) {
                        above(implied).for_each(|implied| higher.retain(|cell| *cell != implied));
                    }
                });
                if higher.is_empty() {
                    return;
                }
            }
        }
        if let Some(top) = higher.last().filter(|_| higher.len() + next.len() > 1) {
            let start = next.iter().chain(&*higher).flat_map(|&cell| above(cell)).collect();
            let implied = reach(start, 0..=top.dimension(), above);
            higher.retain(|cell| implied.binary_search(cell).is_err());
        }
    }

    /// For each new cell of a dimension, its old cells of that dimension.
    pub fn members(&self, dimension: usize) -> Lists<u32> {
        let (kept, joined) = (&self.kept.0[dimension], &self.joined[dimension]);
        let least = kept.iter().copied().enumerate();
        Lists::group(kept.len(), least.chain(joined.iter().map(|&(new, old)| (new as usize, old))))
    }

    pub fn simplified(&self) -> Result<Graph> {
        poll()?;
        let is_large = self.graph.count(0) > parallel::LIGHT / 4;
        let mut layers =
            parallel::map_if(is_large, self.graph.space() + 1, |dimension| self.layer(dimension));
        for &(host, cell) in &self.loose {
            if let (Some(new_host), Some(new)) = (self.number(host), self.number(cell)) {
                layers[host.dimension()].loose.push((new_host, CellId::new(cell.dimension(), new)));
            }
        }
        layers.iter_mut().for_each(|layer| layer.loose.sort_unstable());
        Ok(Graph::new(layers))
    }

    fn layer(&self, dimension: usize) -> Layer {
        let (old, kept) = (self.graph.layer(dimension), &self.kept.0[dimension]);
        if dimension == 0 {
            return Layer { walls: Lists::empty(kept.len()), ..Layer::default() };
        }
        let (numbers, mut joined) = (&self.numbers[dimension - 1], &self.joined[dimension][..]);
        // A joined wall is linked through its least member, since all members have the same star.
        let append = |cell: u32, items: &mut Vec<Link>| {
            for wall in &old.walls[cell as usize] {
                if let Some(number) = numbers.place(wall.number()) {
                    items.push(wall.to(number));
                }
            }
        };
        let mut walls = Lists::with_capacity(0, 2 * numbers.len().max(kept.len()));
        for (&cell, new) in kept.iter().zip(0..) {
            walls.push_with(|items| {
                let start = items.len();
                append(cell, items);
                while let Some(((_, other), rest)) =
                    joined.split_first().filter(|(first, _)| first.0 == new)
                {
                    append(*other, items);
                    joined = rest;
                }
                put_in_order(dimension, &mut items[start..]);
            });
        }
        let images =
            old.unbounded.iter().filter_map(|&cell| self.image(CellId::new(dimension, cell)));
        let mut unbounded: Vec<u32> =
            images.filter(|image| image.dimension() == dimension).map(CellId::number).collect();
        unbounded.sort_unstable();
        unbounded.dedup();
        Layer { walls, loose: Vec::new(), unbounded }
    }
}
