//! Volume and bounds. The volume is a sum of cones over the walls of the active top cells.

use super::moments::minor;
use super::shadows;
use crate::geometry::{Site, matrix};
use crate::number::{Dyadic, Int, Rational, Ring, with_ring};
use crate::sgc::complex::SignedSimplices;
use crate::sgc::{CellId, Sgc};
use crate::support::{Error, ErrorKind, Result, parallel, try_sum, uninterrupted};

impl Sgc {
    /// Whether an active cell of the space's dimension is unbounded.
    pub(super) fn has_infinite_volume(&self) -> bool {
        self.complex
            .graph
            .layer(self.space())
            .unbounded
            .iter()
            .any(|&cell| self.active.0[self.space()][cell as usize])
    }

    /// The walls that have an active top cell on one side only, with their sign in its boundary.
    pub(in crate::sgc) fn skin(&self) -> Vec<(CellId, i32)> {
        let Some(dimension) = self.space().checked_sub(1) else {
            return Vec::new();
        };
        let mut signs = vec![0i8; self.complex.graph.count(dimension)];
        let cells =
            self.complex.graph.layer(self.space()).walls.iter().zip(&self.active.0[self.space()]);
        cells
            .filter(|(_, active)| **active)
            .flat_map(|(walls, _)| walls)
            .for_each(|wall| signs[wall.index()] += wall.sign() as i8);
        let walls = signs.into_iter().zip(0..).filter(|&(sign, _)| sign != 0);
        walls.map(|(sign, wall)| (CellId::new(dimension, wall), sign.into())).collect()
    }

    /// Folds over the simplices of the skin in parallel, and returns each task's result.
    pub(in crate::sgc) fn fold_skin<T: Default + Send>(
        &self,
        fold: impl Fn(&mut T, &[u32], i32) + Sync,
    ) -> Result<Vec<T>> {
        let (skin, simplices) =
            (self.skin(), SignedSimplices::new(&self.complex, self.space().saturating_sub(1)));
        parallel::try_chunks(
            "measuring",
            skin.len(),
            if self.space() <= 3 { 8 * parallel::HEAVY } else { 4 },
            |range| {
                let mut state = T::default();
                for &(wall, side) in &skin[range] {
                    simplices
                        .visit(wall, |corners, sign| fold(&mut state, corners, sign * side))?;
                }
                Ok(state)
            },
        )
    }

    /// Fails unless the active cells of the space's dimension are bounded and flat.
    pub(super) fn check_measurable(&self, purpose: &str) -> Result<()> {
        if self.has_infinite_volume() {
            return Err(Error::new(
                ErrorKind::Unbounded,
                format!("the volume is infinite, and {purpose} needs a finite one"),
            ));
        }
        if self.active.0[self.space()].contains(&true) { self.check_flat(purpose) } else { Ok(()) }
    }

    /// The exact measure in the full dimension: length on a line, area in the plane. Fails if it is infinite,
    /// or if the set [is curved](Sgc::is_curved) and has an area, which then involves angles or roots.
    ///
    /// For a large result of a Boolean it has millions of digits and takes long; [`Sgc::volume`] does not.
    pub fn exact_volume(&self) -> Result<Rational> {
        if self.space() == 0 {
            return Ok(self.active_counts()[0].into());
        }
        self.check_measurable("an exact volume")?;
        if self.space() >= shadows::LEAST_SPACE {
            return try_sum(self.shadows(&self.regular_flags(), self.space())?);
        }
        let terms = self.fold_skin(|terms: &mut Vec<Rational>, corners, sign| {
            let rows: Vec<Vec<Int>> =
                corners.iter().map(|&corner| self.complex.site(corner).ints()).collect();
            terms.push(minor(&rows, 1..=self.space()) * Rational::from(sign));
        })?;
        let parts = parallel::map(terms, try_sum).into_iter().collect::<Result<_>>()?;
        Ok(try_sum(parts)? * Rational::ratio(&Int::ONE, &factorial(self.space())))
    }

    /// The measure in the full dimension, correct to the last bit or two however thin or remote the
    /// set is. `None` if infinite.
    pub fn volume(&self) -> Option<f64> {
        let is_finite = self.space() == 0 || !self.has_infinite_volume();
        is_finite.then(|| uninterrupted(|| self.finite_volume()))
    }

    fn finite_volume(&self) -> Result<f64> {
        if self.space() == 0 || !self.active.0[self.space()].contains(&true) {
            return self.exact_volume().map(|volume| volume.to_f64());
        }
        self.carrier().volume(self)
    }

    pub(in crate::sgc) fn flat_volume(&self) -> Result<f64> {
        let (space, points) = (self.space(), &self.complex.points);
        let largest = points.floats().iter().fold(0.0, |largest: f64, x| largest.max(x.abs()));
        if !largest.is_normal() || space >= shadows::LEAST_SPACE {
            return self.exact_volume().map(|volume| volume.to_f64());
        }
        // Vertices move to a grid of `2^bits` steps, and the sum is exact on it. The grid is refined
        // until what the move can have changed is negligible.
        for bits in [82, 188, 400, 1600] {
            let unit = Dyadic::of(largest).top() - bits;
            // A coordinate is at most `2^bits`. Only determinants of order 2 and 3 are taken in the
            // ring, and they have fewer than `2^space` terms.
            let (sum, terms) =
                with_ring!(space as u32 * (bits as u32 + 1), R => self.sum_on_grid::<R>(unit))?;
            // Each of the `space!` terms of a determinant has `space` factors that moved by under 1.
            let error = &(Int::from(terms * space) * factorial(space))
                << ((space as u32 - 1) * (bits as u32 + 1));
            if sum.bits() > error.bits() + 50 {
                let scale = unit * space as i32;
                return Ok(Rational::ratio(
                    &(&sum << scale.max(0) as u32),
                    &(&factorial(space) << (-scale).max(0) as u32),
                )
                .to_f64());
            }
        }
        self.exact_volume().map(|volume| volume.to_f64())
    }

    /// The sum of the cones' determinants in units of `2^unit`, and their number.
    fn sum_on_grid<R: Ring + Send + Sync>(&self, unit: i32) -> Result<(Int, usize)> {
        let (space, points) = (self.space(), &self.complex.points);
        let grid = parallel::tabulate(points.len() * space, |i| {
            on_grid::<R>(points.site((i / space) as u32), i % space, unit)
        });
        let sums = self.fold_skin(|(sum, terms): &mut (Int, usize), corners, sign| {
            let row = |corner: usize| &grid[corners[corner] as usize * space..][..space];
            let minor = |a: &[R], b: &[R], i: usize, j: usize| R::det2(&a[i], &a[j], &b[i], &b[j]);
            let term = match space {
                2 => minor(row(0), row(1), 0, 1).to_int(),
                3 => [(0, 1, 2), (1, 2, 0), (2, 0, 1)]
                    .into_iter()
                    .fold(R::small(0), |sum, (i, j, k)| {
                        sum.plus(&row(0)[i].times(&minor(row(1), row(2), j, k)))
                    })
                    .to_int(),
                _ => matrix::determinant(
                    (0..space).map(|corner| row(corner).iter().map(R::to_int).collect()).collect(),
                ),
            };
            *sum = if sign > 0 { &*sum + term } else { &*sum - term };
            *terms += 1;
        })?;
        Ok(sums.into_iter().fold((Int::ZERO, 0), |all, part| (all.0 + part.0, all.1 + part.1)))
    }

    /// The corners of the box around the set, rounded to nearest. `None` if it is empty or unbounded.
    pub fn bounds(&self) -> Option<[Vec<f64>; 2]> {
        self.is_bounded().then(|| self.carrier().bounds(self))?
    }

    pub(in crate::sgc) fn flat_bounds(&self) -> Option<[Vec<f64>; 2]> {
        let vertices = &self.closure_flags().0[0];
        let reached = parallel::filter(vertices.len(), |vertex| vertices[vertex]);
        self.complex.points.gather(&reached).extent()
    }
}

pub(super) fn factorial(n: usize) -> Int {
    (1..=n).fold(Int::ONE, |product, factor| product * Int::from(factor))
}

/// A coordinate in units of `2^unit`, less than one unit off.
pub(in crate::sgc) fn on_grid<R: Ring>(site: Site, axis: usize, unit: i32) -> R {
    if site.is_float_on(axis) {
        let x = Dyadic::of(site.near[axis]);
        return if x.exponent >= unit {
            x.in_units(unit)
        } else {
            R::small(x.odd >> (unit - x.exponent).min(63))
        };
    }
    let [weight, x] = site.load::<Int, 2>([0, 1 + axis]);
    let steps = (&x << (-unit).max(0) as u32)
        .div_floor(&(&weight << unit.max(0) as u32))
        .unwrap_or_default()
        .0;
    let mut words = smallvec::SmallVec::<[u64; 4]>::from_elem(0, steps.bits() as usize / 64 + 1);
    steps.write_words(&mut words);
    R::from_words(&words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Point;

    /// The simplices reach the corners of the grid, and the thinner ones need each finer grid.
    #[test]
    fn the_volume_of_a_sliver_that_spans_the_grid_is_right_on_every_grid() {
        let far = Rational::ONE - Rational::new(1, Int::from(3).pow(30)).unwrap();
        for space in 1..=3 {
            for thinness in [0, 20, 100, 300, 1000] {
                let width = &far * Rational::ratio(&Int::from(2), &(&Int::ONE << thinness));
                let mut corners = vec![vec![-&far; space]; space + 1];
                (1..space).for_each(|axis| corners[axis][..=axis].fill(far.clone()));
                corners[space][0] += &width;
                let corners: Vec<Point> =
                    corners.iter().map(|x| Point::from_rationals(x)).collect();
                let box_volume = (1..space).fold(width, |product, _| product * (&far + &far));
                let wanted = (box_volume * Rational::ratio(&Int::ONE, &factorial(space))).to_f64();
                let found = Sgc::simplex(corners).unwrap().volume().unwrap();
                assert!(
                    (wanted.next_down()..=wanted.next_up()).contains(&found),
                    "{found} {wanted}"
                );
            }
        }
    }
}
