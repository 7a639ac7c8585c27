//! Selection: new active flags on the same cells. No geometry is done here.

use std::sync::Arc;

use crate::sgc::topology::PerCell;
use crate::sgc::{Cell, CellId, Sgc};
use crate::support::{Result, parallel, uninterrupted};

impl Sgc {
    pub(in crate::sgc) fn with_active(&self, active: PerCell<bool>) -> Sgc {
        Sgc {
            is_simplest: self.is_simplest && active == *self.active,
            active: Arc::new(active),
            ..self.clone()
        }
    }

    /// The same cells, of which those that satisfy `predicate` are active.
    ///
    /// The predicate may look at a cell's dimension, sources, attributes, boundary and star.
    pub fn select(&self, mut predicate: impl FnMut(Cell) -> bool) -> Sgc {
        let layer = |dimension| self.cells_of_dimension(dimension).map(&mut predicate).collect();
        self.with_active(PerCell((0..=self.space()).map(layer).collect()))
    }

    pub(in crate::sgc) fn closure_flags(&self) -> PerCell<bool> {
        let mut flags = (*self.active).clone();
        self.complex.graph.close(&mut flags);
        flags
    }

    pub(super) fn interior_flags(&self) -> PerCell<bool> {
        let (graph, mut flags) = (&self.complex.graph, (*self.active).clone());
        for dimension in (0..self.space()).rev() {
            let cofaces = graph.cofaces(dimension);
            flags.0[dimension] = parallel::tabulate(cofaces.len(), |index| {
                let cell = CellId::new(dimension, index as u32);
                // Space that no cell covers shows as a missing coface.
                let is_enclosed = if dimension + 1 == self.space() {
                    cofaces[index].len() == 2
                } else {
                    graph.above(cell).next().is_some()
                };
                flags[cell] && is_enclosed && graph.above(cell).all(|above| flags[above])
            });
        }
        flags
    }

    pub(in crate::sgc) fn frontier_flags(&self) -> PerCell<bool> {
        let (closure, interior) = (self.closure_flags(), self.interior_flags());
        self.complex.graph.tabulate(|cell| closure[cell] && !interior[cell])
    }

    pub(in crate::sgc) fn regular_flags(&self) -> PerCell<bool> {
        let mut flags = self.complex.graph.filled(false);
        flags.0[self.space()].clone_from(&self.active.0[self.space()]);
        self.complex.graph.close(&mut flags);
        flags
    }

    /// The set with its boundary, in simplest form.
    pub fn closure(&self) -> Sgc {
        uninterrupted(|| self.try_closure())
    }

    pub(crate) fn try_closure(&self) -> Result<Sgc> {
        self.with_active(self.closure_flags()).try_simplified()
    }

    /// The points that have a neighbourhood of the whole space in the set, in simplest form.
    pub fn interior(&self) -> Sgc {
        uninterrupted(|| self.try_interior())
    }

    pub(crate) fn try_interior(&self) -> Result<Sgc> {
        self.with_active(self.interior_flags()).try_simplified()
    }

    /// The topological boundary: the closure without the interior, in simplest form.
    pub fn frontier(&self) -> Sgc {
        uninterrupted(|| self.try_frontier())
    }

    pub(crate) fn try_frontier(&self) -> Result<Sgc> {
        self.with_active(self.frontier_flags()).try_simplified()
    }

    /// The closure of the interior, in simplest form: a solid without cracks or thin parts.
    pub fn regularized(&self) -> Sgc {
        uninterrupted(|| self.try_regularized())
    }

    pub(crate) fn try_regularized(&self) -> Result<Sgc> {
        self.with_active(self.regular_flags()).try_simplified()
    }
}
