//! Betti numbers, the Euler characteristic and manifoldness, of any point set.
//!
//! Up to three dimensions they take near-linear time, and no solid is triangulated. The first Betti
//! number counts the set's components. By Alexander duality the last that can be positive counts the
//! bounded components of its complement. In space one lies between them, and the Euler
//! characteristic gives that. Other spaces go through [`simplices`](super::simplices).

mod euler;
mod manifold;
mod stars;

use super::complex::not_clean;
use super::subdivide::Frame;
use super::{CellId, Sgc};
use crate::Result;

impl Sgc {
    /// A bounded, flat set of the same topology, in simplest form.
    pub(super) fn bounded_twin(&self) -> Result<Sgc> {
        let plain = Sgc { attributes: None, provenance: None, ..self.clone() }.try_simplified()?;
        let plain = plain.coarsely_faceted()?;
        if plain.is_bounded() {
            return Ok(plain);
        }
        let frame = Frame::around(self.space(), [&*plain.complex].into_iter());
        plain.intersection(&Sgc::closed((*frame.complex).clone()))
    }

    /// The bounded components of the complement: holes in the plane, cavities in space.
    fn count_voids(&self) -> Result<usize> {
        let outside = self.complement()?;
        let is_bounded =
            |cells: &&[CellId]| cells.iter().all(|&cell| outside.complex.graph.is_bounded(cell));
        Ok(outside.connected_cells()?.iter().filter(is_bounded).count())
    }

    fn betti_numbers_in_space(&self) -> Result<Vec<usize>> {
        let set = self.bounded_twin()?;
        let (parts, cavities) = (set.connected_cells()?.len(), set.count_voids()?);
        let tunnels = (parts + cavities) as i64 - euler::characteristic(&set)?;
        let tunnels = usize::try_from(tunnels).map_err(|_| not_clean("the cells do not fit"))?;
        Ok(vec![parts, tunnels, cavities, 0])
    }

    /// The ranks of the homology groups of the point set, from dimension 0 to that of the space:
    /// its components, its tunnels, its cavities and so on. The set may be open or unbounded.
    ///
    /// Up to three dimensions this takes near-linear time. Beyond, the set is triangulated, which
    /// is costly if it has a large solid.
    ///
    /// ```
    /// use exacell::Sgc;
    /// let line = Sgc::cuboid([1.0, 1.0, 0.0], [1.0, 1.0, 2.0])?;
    /// let pierced = Sgc::cuboid([0.0; 3], [2.0; 3])?.difference(&line)?;
    /// assert_eq!(pierced.betti_numbers()?, [1, 1, 0, 0]);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn betti_numbers(&self) -> Result<Vec<usize>> {
        match self.space() {
            1 => Ok(vec![self.connected_cells()?.len(), 0]),
            2 => Ok(vec![self.connected_cells()?.len(), self.count_voids()?, 0]),
            3 => self.betti_numbers_in_space(),
            _ => self.betti_numbers_by_simplices(),
        }
    }

    /// The alternating sum of the [Betti numbers](Sgc::betti_numbers). It is 1 for any convex set.
    pub fn euler_characteristic(&self) -> Result<i64> {
        let counts = match self.space() {
            1 | 2 => self.betti_numbers()?,
            3 => return euler::characteristic(&self.bounded_twin()?),
            _ => self.homotopy_model()?.iter().map(Vec::len).collect(),
        };
        Ok(counts.iter().rev().fold(0, |sum, &count| count as i64 - sum))
    }

    /// Whether the point set is a manifold, with or without boundary, of one dimension.
    ///
    /// In a space of up to three dimensions this takes near-linear time. Beyond, the set is
    /// triangulated, and the surroundings of every cell must have the homology of a ball or a
    /// half-ball. For a set of more than three dimensions, that accepts homology manifolds.
    pub fn is_manifold(&self) -> Result<bool> {
        match self.space() {
            1 | 2 => manifold::is_manifold(self),
            3 => manifold::is_manifold(&self.bounded_twin()?),
            _ => self.is_manifold_by_simplices(),
        }
    }
}

#[cfg(test)]
mod tests;
