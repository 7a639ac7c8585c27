//! The three steps of simplification, one at a time and checked.

use crate::sgc::topology::Likeness;
use crate::sgc::{CellId, Sgc};
use crate::{Error, Result};

/// Lets one cell go, by whichever step applies to it.
struct Only<'a>(&'a Sgc, CellId);

impl Likeness for Only<'_> {
    fn may_drop(&self, cell: CellId) -> bool {
        cell == self.1 && !self.0.active[cell]
    }

    fn alike(&self, lower: CellId, upper: CellId) -> bool {
        lower == self.1 && self.0.looks_alike(lower, upper)
    }

    fn may_join(&self, wall: CellId, cells: [CellId; 2]) -> bool {
        self.0.complex.same_extent(wall, cells)
    }
}

impl Sgc {
    /// Takes `cell` away if that `fits` its star and removes this many cells in all.
    fn step(
        &self,
        cell: CellId,
        removed: usize,
        fits: impl Fn(&[CellId]) -> bool,
        needs: &str,
    ) -> Result<Sgc> {
        if !self.complex.graph.contains(cell) {
            return Err(Error::invalid(format!("there is no {cell}")));
        }
        let total = |sgc: &Sgc| sgc.cell_counts().iter().sum::<usize>();
        let stepped = fits(&self.complex.graph.star(cell))
            .then(|| self.simplified_by(&Only(self, cell)))
            .transpose()?;
        stepped
            .filter(|stepped| total(stepped) + removed == total(self))
            .ok_or_else(|| Error::invalid(format!("{cell} cannot be {needs}")))
    }

    /// Removes an inactive cell that bounds nothing. Later cells of its dimension move up one place.
    pub fn drop_cell(&self, cell: CellId) -> Result<Sgc> {
        self.step(cell, 1, <[_]>::is_empty, "dropped: it must be inactive, and bound no other cell")
    }

    /// Makes one cell of `wall` and the two cells, one dimension up, that it separates.
    ///
    /// The three must agree on being active and on structure, the two must lie in one flat, and
    /// `wall` must bound nothing that they do not bound. Later cells move up.
    pub fn join(&self, wall: CellId) -> Result<Sgc> {
        self.step(wall, 2, |_| true, "joined across: it must lie between just two cells of one flat that are like it, and bound nothing that they do not")
    }

    /// Makes a cell part of the cell that surrounds it, as a crack or a puncture is surrounded.
    ///
    /// The two must agree on being active and on structure, and `cell` must bound nothing else that
    /// the other does not bound. Later cells of its dimension move up one place.
    pub fn incorporate(&self, cell: CellId) -> Result<Sgc> {
        self.step(cell, 1, |star| !star.is_empty(), "incorporated: it must lie within one cell that is like it, and bound nothing else that this does not")
    }
}
