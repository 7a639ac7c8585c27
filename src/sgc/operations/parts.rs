//! Parts of a complex: skeletons and connected components.

use std::sync::Arc;

use super::provenance::Provenance;
use crate::sgc::complex::Complex;
use crate::sgc::topology::PerCell;
use crate::sgc::{CellId, Sgc};
use crate::support::{Lists, Partition, Result, uninterrupted};

impl Sgc {
    /// Another complex, each of whose cells has the flag, attributes and sources of the cell of
    /// ours that `from` names, in the same dimension.
    pub(in crate::sgc) fn carried_to(&self, complex: Complex, from: &PerCell<u32>) -> Sgc {
        self.carried_from(complex, |cell| CellId::new(cell.dimension(), from[cell]))
    }

    /// As [`Sgc::carried_to`], where the `old` cell may have another dimension.
    pub(in crate::sgc) fn carried_from(
        &self,
        complex: Complex,
        old: impl Fn(CellId) -> CellId + Sync,
    ) -> Sgc {
        let graph = &complex.graph;
        let active = graph.tabulate(|cell| self.active[old(cell)]);
        let attributes = self
            .attributes
            .as_ref()
            .map(|all| Arc::new(graph.tabulate(|cell| all[old(cell)].clone())));
        let provenance = self.provenance.as_ref().map(|all| {
            let layer = |dimension| {
                graph.cells_of(dimension).map(|cell| all.of(old(cell)).iter().copied()).collect()
            };
            Arc::new(Provenance {
                operands: all.operands,
                sources: (0..=graph.space()).map(layer).collect(),
            })
        });
        Sgc { attributes, provenance, ..Sgc::new(complex, active) }
    }

    /// The cells of a sorted, closed list.
    fn subcomplex(&self, cells: &[CellId]) -> Sgc {
        let mut complex = self.complex.extract(cells, &(0..self.space()).collect::<Vec<_>>());
        let mut from = PerCell(vec![Vec::new(); self.space() + 1]);
        for &cell in cells {
            let new = CellId::new(cell.dimension(), from.0[cell.dimension()].len() as u32);
            from.0[cell.dimension()].push(cell.number());
            self.complex
                .extent(cell)
                .into_iter()
                .for_each(|extent| complex.set_extent(new, extent.clone()));
            if !self.complex.graph.is_bounded(cell) {
                complex.graph.layer_mut(cell.dimension()).unbounded.push(new.number());
            }
        }
        complex.straighten();
        self.carried_to(complex, &from)
    }

    /// The cells of at most this dimension, with their ids and flags.
    pub fn skeleton(&self, dimension: usize) -> Sgc {
        self.subcomplex(
            &self
                .complex
                .graph
                .cells()
                .take_while(|cell| cell.dimension() <= dimension)
                .collect::<Vec<_>>(),
        )
    }

    /// The connected components of the point set, each in simplest form.
    ///
    /// Solids that share only a corner are connected; the two sides of a crack that runs through are not.
    pub fn components(&self) -> Vec<Sgc> {
        uninterrupted(|| self.try_components())
    }

    pub(crate) fn try_components(&self) -> Result<Vec<Sgc>> {
        let closure = |cells: &[CellId]| self.complex.graph.closure(cells.iter().copied());
        self.connected_cells()?
            .iter()
            .map(|cells| self.subcomplex(&closure(cells)).try_simplified())
            .collect()
    }

    /// The active cells of each component.
    pub(in crate::sgc) fn connected_cells(&self) -> Result<Lists<CellId>> {
        let graph = &self.complex.graph;
        let active: Vec<CellId> = graph.cells().filter(|&cell| self.active[cell]).collect();
        let (joined, mut nearest) =
            (Partition::new(active.len()), vec![Lists::<u32>::default(); self.space() + 1]);
        // An active cell touches the nearest active cells of its star, whatever lies between.
        for dimension in (0..=self.space()).rev() {
            graph.cofaces(dimension);
            nearest[dimension] =
                Lists::try_build("finding components", graph.count(dimension), |index, found| {
                    let (cell, start) = (CellId::new(dimension, index as u32), found.len());
                    graph.above(cell).for_each(|above| {
                        found.extend_from_slice(&nearest[above.dimension()][above.index()])
                    });
                    if let Ok(own) = active.binary_search(&cell) {
                        found.drain(start..).for_each(|other| joined.unite(own as u32, other));
                        found.push(own as u32);
                    }
                    Lists::tidy_last(found, start);
                })?;
        }
        let (class_of, roots) = joined.classes();
        Ok(Lists::group(
            roots.len(),
            class_of.iter().zip(&active).map(|(&class, &cell)| (class as usize, cell)),
        ))
    }
}
