//! The section of a bounded complex by a flat, in the flat's own coordinates.
//!
//! Of the cutters by a hyperplane, only this one takes cells that are not convex. That costs a search
//! for regions in each, so convex cells and simplices have cutters of their own.

use std::ops::Range;

use crate::Result;
use crate::geometry::{Flat, Hyperplane};
use crate::number::Sign;
use crate::sgc::complex::Complex;
use crate::sgc::regions::Regions;
use crate::sgc::topology::{CellId, Link, PerCell};
use crate::support::poll;

/// A complex whose cells each lie in one cell of another.
pub(super) struct Trace {
    pub complex: Complex,
    pub origins: PerCell<CellId>,
}

impl Trace {
    /// A sorted, closed list of cells, projected on the free axes of a flat that holds them.
    pub fn of(complex: &Complex, cells: &[CellId], axes: &[usize]) -> Trace {
        let layer = |dimension| {
            cells.iter().copied().filter(|cell| cell.dimension() == dimension).collect()
        };
        Trace {
            complex: complex.extract(cells, axes),
            origins: PerCell((0..=axes.len()).map(layer).collect()),
        }
    }

    /// The connected pieces in which a flat meets a sorted, closed list of cells.
    pub fn section(complex: &Complex, cells: &[CellId], flat: &Flat) -> Result<Trace> {
        let mut trace = Trace::of(complex, cells, &(0..complex.space()).collect::<Vec<_>>());
        // Each equation gives its last axis, and leaves out those of the equations before it.
        for equation in flat.equations().iter().rev() {
            let last = equation.last_axis();
            let mut coefficients = equation.coefficients()[..last + 2].to_vec();
            coefficients.resize(trace.complex.space() + 1, 0.into());
            let mut cut = Slicer::cut(&trace.complex, &Hyperplane::from_ints(coefficients))?;
            cut.origins.0.iter_mut().flatten().for_each(|origin| *origin = trace.origins[*origin]);
            trace = cut;
        }
        Ok(trace)
    }
}

struct Slicer<'a> {
    whole: &'a Complex,
    hyperplane: &'a Hyperplane,
    /// Whether each cell reaches below the hyperplane, and above.
    reach: PerCell<[bool; 2]>,
    /// The cells of the trace in each cell: itself, or some of one dimension less.
    pieces: PerCell<Range<u32>>,
    trace: Trace,
}

impl Slicer<'_> {
    fn cut(whole: &Complex, hyperplane: &Hyperplane) -> Result<Trace> {
        let (graph, space) = (&whole.graph, whole.space());
        let axes: Vec<usize> = (0..space).filter(|&axis| axis != hyperplane.last_axis()).collect();
        let trace =
            Trace { complex: Complex::empty(space - 1), origins: PerCell(vec![Vec::new(); space]) };
        let mut slicer = Slicer {
            whole,
            hyperplane,
            reach: graph.filled([false; 2]),
            pieces: graph.filled(0..0),
            trace,
        };
        for cell in graph.cells() {
            poll()?;
            slicer.reach[cell] = match cell.dimension() {
                0 => {
                    let side = hyperplane.side_of(whole.site(cell.number()));
                    [side == Sign::Negative, side == Sign::Positive]
                }
                _ => graph.below(cell).fold([false; 2], |all, below| {
                    [0, 1].map(|i| all[i] || slicer.reach[below][i])
                }),
            };
            let Some(dimension) = slicer.piece_dimension(cell) else {
                continue;
            };
            let start = slicer.trace.complex.graph.count(dimension) as u32;
            let Slicer { trace: Trace { complex, .. }, pieces, .. } = &mut slicer;
            match (cell.dimension(), dimension) {
                (0, _) => _ = complex.push_vertex(whole.site(cell.number()).project(&axes).site()),
                (1, 0) => {
                    let [tail, head] = graph.ends(cell.number()).map(|vertex| whole.site(vertex));
                    complex
                        .push_vertex(hyperplane.crossing(tail, head).site().project(&axes).site());
                }
                (own, _) if own == dimension => {
                    _ = complex.push_copy(graph, cell, |below| {
                        CellId::new(below.dimension(), pieces[below].start)
                    })
                }
                _ => slicer.cross(cell)?,
            }
            let end = slicer.trace.complex.graph.count(dimension);
            slicer.pieces[cell] = start..end as u32;
            slicer.trace.origins.0[dimension].resize(end, cell);
        }
        Ok(slicer.trace)
    }

    fn piece_dimension(&self, cell: CellId) -> Option<usize> {
        match self.reach[cell] {
            [false, false] => {
                Some(cell.dimension()).filter(|&dimension| dimension < self.whole.space())
            }
            [true, true] => Some(cell.dimension() - 1),
            _ => None,
        }
    }

    /// Adds the pieces of a cell that reaches both sides: those regions, among the pieces of its
    /// boundary, that lie in it.
    fn cross(&mut self, cell: CellId) -> Result<()> {
        let dimension = cell.dimension() - 1;
        let pieces_of = |bound: CellId| {
            let dimension = self.piece_dimension(bound).unwrap_or(0);
            self.pieces[bound].clone().map(move |piece| CellId::new(dimension, piece))
        };
        let mut skeleton: Vec<CellId> =
            self.whole.graph.boundary(cell).into_iter().flat_map(pieces_of).collect();
        skeleton.sort_unstable();
        let own_walls =
            skeleton.split_off(skeleton.partition_point(|piece| piece.dimension() < dimension));
        let target = &mut self.trace.complex;
        if let (1, &[a, b]) = (dimension, &skeleton[..]) {
            let rises = target.site(a.number()).compare(target.site(b.number())).is_lt();
            target.graph.push(1, [Link::new(a.number(), rises), Link::new(b.number(), !rises)], []);
            return Ok(());
        }
        let flat = self.whole.flat(cell);
        let Some(meet) =
            Flat::solving(flat.space(), flat.equations().iter().chain([self.hyperplane]))
                .filter(|meet| meet.dimension() == dimension)
        else {
            return Ok(());
        };
        let axes: Vec<usize> = meet
            .free_axes()
            .iter()
            .map(|&axis| axis - usize::from(axis > self.hyperplane.last_axis()))
            .collect();
        let mut local = Trace::of(target, &skeleton, &axes);
        Regions::of(&local.complex)?.install(&mut local.complex);
        let graph = &local.complex.graph;
        let bounded: Vec<CellId> =
            graph.cells_of(dimension).filter(|&region| graph.is_bounded(region)).collect();
        for &region in &bounded {
            poll()?;
            let is_inside = || {
                let mut walls = graph
                    .walls(region)
                    .iter()
                    .map(|wall| wall.to(local.origins.0[dimension - 1][wall.index()].number()));
                // A region that shares a side with a wall of the cell is that wall.
                let is_wall = walls.next().is_some_and(|side| {
                    own_walls.iter().any(|&own| target.graph.walls(own).contains(&side))
                });
                !is_wall
                    && self.whole.covers(
                        cell,
                        meet.lift(local.complex.sample(region).site()).site(),
                        flat.free_axes(),
                    )
            };
            if bounded.len() == 1 || is_inside() {
                target.push_copy(graph, region, |below| local.origins[below]);
            }
        }
        Ok(())
    }
}
