//! The measures of cells that are thinner than the space, as floats: lengths, areas and so on.

use std::ops::{Add, Mul, Sub};

use super::moments::minor;
use super::shadows;
use super::volume::factorial;
use crate::geometry::{Site, matrix};
use crate::number::{Int, Rational};
use crate::sgc::complex::SignedSimplices;
use crate::sgc::{CellId, Sgc};
use crate::support::{Result, parallel, try_sum, uninterrupted};

impl Sgc {
    /// The total measure of the active cells of one dimension, with a relative error under 1e-11.
    /// `None` if one of them is unbounded.
    pub fn measure(&self, dimension: usize) -> Option<f64> {
        if dimension >= self.space() {
            return if dimension == self.space() { self.volume() } else { Some(0.0) };
        }
        let cells: Vec<CellId> =
            self.complex.graph.cells_of(dimension).filter(|&cell| self.active[cell]).collect();
        if !cells.iter().all(|&cell| self.complex.graph.is_bounded(cell)) {
            return None;
        }
        Some(uninterrupted(|| self.carrier().measure(self, &cells, dimension)))
    }

    pub(in crate::sgc) fn flat_measure(&self, cells: &[CellId], dimension: usize) -> Result<f64> {
        if dimension >= shadows::LEAST_SPACE {
            let mut is_needed = self.complex.graph.filled(false);
            cells.iter().for_each(|&cell| is_needed[cell] = true);
            self.complex.graph.close(&mut is_needed);
            let (shadows, scale) =
                (self.shadows(&is_needed, dimension)?, Rational::from(factorial(dimension)));
            let measures =
                cells.iter().map(|&cell| self.slanted(cell, &shadows[cell.index()] * &scale));
            return Ok(measures.fold(0.0, |total, measure| total + measure));
        }
        let simplices = SignedSimplices::new(&self.complex, dimension);
        let sums = parallel::try_chunks("measuring", cells.len(), 8 * parallel::HEAVY, |range| {
            let measure = |&cell: &CellId| {
                self.quick_measure(cell).map_or_else(|| self.measure_of(cell, &simplices), Ok)
            };
            cells[range].iter().map(measure).sum::<Result<f64>>()
        })?;
        Ok(sums.into_iter().fold(0.0, |total, sum| total + sum))
    }

    /// The area of the active faces: the surface of a closed solid in simplest form.
    pub fn area(&self) -> Option<f64> {
        self.measure(2)
    }

    /// The length of the active edges: the perimeter of a closed polygon in simplest form.
    pub fn length(&self) -> Option<f64> {
        self.measure(1)
    }

    /// The measure of the [frontier](Sgc::frontier): its area in space, and its length in the plane.
    /// `None` if that is infinite. A sheet or a crack counts once, and it does not matter whether
    /// the frontier belongs to the set. The relative error is under 1e-11.
    ///
    /// ```
    /// let open_cube = exacell::Sgc::cuboid([0.0; 3], [2.0; 3])?.interior();
    /// assert_eq!((open_cube.area(), open_cube.frontier_measure()), (Some(0.0), Some(24.0)));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn frontier_measure(&self) -> Option<f64> {
        let Some(dimension) = self.space().checked_sub(1) else { return Some(0.0) };
        self.with_active(self.frontier_flags()).measure(dimension)
    }

    /// For an edge or a triangle in space, if intervals pin it down.
    fn quick_measure(&self, cell: CellId) -> Option<f64> {
        let range = self.squared_measure(cell, |site, axis| site.interval(axis))?;
        let square = self.squared_measure(cell, |site, axis| site.near[axis])?;
        (range.upper() - range.lower() < range.lower() / (1u64 << 40) as f64).then(|| square.sqrt())
    }

    fn squared_measure<T>(&self, cell: CellId, coordinate: impl Fn(Site, usize) -> T) -> Option<T>
    where
        T: Copy + From<f64> + Add<Output = T> + Sub<Output = T> + Mul<Output = T>,
    {
        let along = |from: u32, to: u32, axis: usize| {
            coordinate(self.complex.site(to), axis) - coordinate(self.complex.site(from), axis)
        };
        let add_square = |sum: T, x: T| sum + x * x;
        match (cell.dimension(), self.space()) {
            (1, space) => {
                let [a, b] = self.complex.graph.ends(cell.number());
                Some((0..space).map(|axis| along(a, b, axis)).fold(0.0.into(), add_square))
            }
            (2, 3) => {
                let [a, b, c] = self.complex.corners(cell.number())?;
                let shadow =
                    |(i, j)| along(a, b, i) * along(a, c, j) - along(a, b, j) * along(a, c, i);
                Some(
                    [(0, 1), (0, 2), (1, 2)].into_iter().map(shadow).fold(0.0.into(), add_square)
                        * 0.25.into(),
                )
            }
            _ => None,
        }
    }

    /// The exact shadow on the flat's free axes, times the flat's slant.
    fn measure_of(&self, cell: CellId, simplices: &SignedSimplices) -> Result<f64> {
        let (flat, mut terms) = (self.complex.flat(cell), Vec::new());
        let columns = || std::iter::once(0).chain(flat.free_axes().iter().map(|axis| axis + 1));
        simplices.visit(cell, |corners, sign| {
            let rows: Vec<_> =
                corners.iter().map(|&corner| self.complex.site(corner).ints()).collect();
            terms.push(minor(&rows, columns()) * Rational::from(sign));
        })?;
        Ok(self.slanted(cell, try_sum(terms)?))
    }

    /// The measure of a cell, from its shadow times the factorial of its dimension.
    fn slanted(&self, cell: CellId, shadow: Rational) -> f64 {
        let flat = self.complex.flat(cell);
        let directions = flat.basis().split_off(1);
        let gram = matrix::determinant(
            directions
                .iter()
                .map(|u| directions.iter().map(|v| Int::dot(u, v)).collect())
                .collect(),
        );
        let unit = directions
            .iter()
            .zip(flat.free_axes())
            .fold(factorial(cell.dimension()), |unit, (direction, axis)| {
                unit * &direction[1 + axis]
            });
        let slant = Rational::ratio(&(&gram << 128).sqrt().unwrap_or_default(), &(&unit << 64));
        (shadow * slant).to_f64()
    }
}
