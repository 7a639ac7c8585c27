//! Bounded cells as signed sums of simplices, which is all that integrals need.

use smallvec::SmallVec;

use super::Complex;
use crate::sgc::topology::{CellId, Graph, PerCell};
use crate::support::{Result, parallel, poll};

/// A cell is the cone from its least vertex over its walls. The simplices may overlap, with signs
/// that cancel.
pub(crate) struct SignedSimplices<'a> {
    graph: &'a Graph,
    apexes: PerCell<u32>,
}

impl<'a> SignedSimplices<'a> {
    /// For the cells of dimension at most `top`.
    pub fn new(complex: &'a Complex, top: usize) -> SignedSimplices<'a> {
        let graph = &complex.graph;
        let mut apexes = vec![parallel::tabulate(graph.count(0), |vertex| vertex as u32)];
        for dimension in 1..=top {
            let (walls, below) = (&graph.layer(dimension).walls, &apexes[dimension - 1]);
            let least =
                |cell: usize| walls[cell].iter().map(|wall| below[wall.index()]).min().unwrap_or(0);
            apexes.push(parallel::tabulate(walls.len(), least));
        }
        SignedSimplices { graph, apexes: PerCell(apexes) }
    }

    /// Visits the corners and the sign of each simplex of a cell.
    pub fn visit(&self, cell: CellId, mut visit: impl FnMut(&[u32], i32)) -> Result<()> {
        self.descend(cell, 1, &mut SmallVec::new(), &mut visit)
    }

    fn descend(
        &self,
        cell: CellId,
        sign: i32,
        corners: &mut SmallVec<[u32; 8]>,
        visit: &mut impl FnMut(&[u32], i32),
    ) -> Result<()> {
        // Apexes only rise on the way down, so a repeated corner can only be the last one.
        if corners.last() == Some(&self.apexes[cell]) {
            return Ok(());
        }
        corners.push(self.apexes[cell]);
        match cell.dimension() {
            0 => poll().map(|()| visit(corners, sign))?,
            dimension => {
                for wall in self.graph.walls(cell) {
                    self.descend(
                        CellId::new(dimension - 1, wall.number()),
                        sign * wall.sign(),
                        corners,
                        visit,
                    )?;
                }
            }
        }
        corners.pop();
        Ok(())
    }
}
