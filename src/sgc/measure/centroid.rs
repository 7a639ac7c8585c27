//! The centroid as floats, without the long fractions of the exact one.
//!
//! As for the volume, everything moves to a grid on which sums are exact, and the grid is refined
//! until what the move can have changed is negligible.

use super::volume::{factorial, on_grid};
use crate::geometry::matrix;
use crate::number::{Dyadic, Int, Rational, scaled};
use crate::sgc::Sgc;
use crate::support::{Result, parallel};

/// An error is negligible if it is this many bits below the coordinate,
const BITS_OF_COORDINATE: u64 = 56;
/// or this many below the side of a cube of the set's volume.
const BITS_OF_SIZE: u64 = 80;

/// Integrals over a set whose coordinates are under `2^bits` steps of `2^unit`.
pub(crate) struct Moments {
    pub unit: i32,
    /// The volume, then the integral of each coordinate. All have the same factor, of 1 to `2^64`.
    pub sums: Vec<Int>,
    /// The volume is less than `2^error` off, and the others less than `2^(error + bits + 2)`.
    pub error: u64,
}

impl Moments {
    /// `None` if the grid is too coarse.
    fn centroid(&self, bits: u32) -> Option<Vec<f64>> {
        let (volume, moments) = self.sums.split_first()?;
        // A moment's own error, and what that of the volume does to the quotient.
        let error = self.error + u64::from(bits) + 3;
        let size = volume.bits().checked_sub(65)? / moments.len() as u64;
        let is_fine_for_size = volume.bits() + size > error + BITS_OF_SIZE + 2;
        let coordinate = |moment: &Int| {
            if moment.bits() <= error {
                return is_fine_for_size.then_some(0.0);
            }
            let quotient = Rational::ratio(moment, volume) * scaled(&Int::ONE, self.unit);
            (is_fine_for_size || moment.bits() > error + BITS_OF_COORDINATE)
                .then(|| quotient.to_f64())
        };
        moments.iter().map(coordinate).collect()
    }
}

/// Adds to each sum its term.
pub(in crate::sgc) fn add_terms(sums: &mut Vec<Int>, terms: Vec<Int>) {
    sums.resize(sums.len().max(terms.len()), Int::ZERO);
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += term);
}

impl Sgc {
    /// The centre of the volume as floats, also for a set with arcs; `None` if the volume is zero or
    /// infinite. For a large result of a Boolean it is much faster than [`Sgc::centroid`].
    ///
    /// However thin or remote the set is, a coordinate is right to the last bit or two, or to `2^-80`
    /// times the side of a cube of that volume. Fails only if it is [cancelled](crate::Control).
    ///
    /// ```
    /// use exacell::{Circle, Sgc};
    /// let disc = Sgc::disc(&Circle::new([0.0, 0.0], 3.0)?);
    /// let half = disc.intersection(&Sgc::cuboid([0.0, -3.0], [3.0, 3.0])?)?;
    /// assert_eq!(half.rounded_centroid()?, Some(vec![4.0 / std::f64::consts::PI, 0.0]));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn rounded_centroid(&self) -> Result<Option<Vec<f64>>> {
        let space = self.space();
        if self.dimension() != Some(space) || self.has_infinite_volume() {
            return Ok(None);
        }
        if space == 0 {
            return Ok(Some(Vec::new()));
        }
        // No cell is thinner than this. Only a false claim that an operand is clean can sum to zero.
        let most = 64 * (space * space) as u64 * (self.complex.longest_number() + 64);
        let grids = std::iter::successors(Some(160u32), |bits| bits.checked_mul(2));
        for bits in grids.take_while(|&bits| u64::from(bits) <= most) {
            if let Some(centroid) = self.carrier().moments(self, bits)?.centroid(bits) {
                return Ok(Some(centroid));
            }
        }
        Ok(None)
    }

    /// Sums over the cones from the origin to the skin, with the factor `(space + 1)!`.
    pub(in crate::sgc) fn flat_moments(&self, bits: u32) -> Result<Moments> {
        let (space, points) = (self.space(), &self.complex.points);
        let largest = points.floats().iter().fold(f64::MIN_POSITIVE, |all, x| all.max(x.abs()));
        let top = match largest.is_finite() {
            true => Dyadic::of(largest).top(),
            false => self.complex.longest_number() as i32,
        };
        let unit = top + 1 - bits as i32;
        let grid = parallel::tabulate(points.len() * space, |i| {
            on_grid::<Int>(points.site((i / space) as u32), i % space, unit)
        });
        let parts = self.fold_skin(|(sums, cones): &mut (Vec<Int>, usize), corners, sign| {
            let rows = corners.iter().map(|&corner| &grid[corner as usize * space..][..space]);
            let size =
                matrix::determinant(rows.clone().map(<[Int]>::to_vec).collect()) * Int::from(sign);
            let moment = |axis: usize| rows.clone().fold(Int::ZERO, |sum, row| sum + &row[axis]);
            let factors = std::iter::once(Int::from(space + 1)).chain((0..space).map(moment));
            add_terms(sums, factors.map(|factor| factor * &size).collect());
            *cones += 1;
        })?;
        let cones: usize = parts.iter().map(|part| part.1).sum();
        let mut sums = Vec::new();
        parts.into_iter().for_each(|part| add_terms(&mut sums, part.0));
        // A determinant has `space!` products, in which each of `space` factors is under a step off.
        let slips = Int::from(cones * space) * factorial(space + 1);
        Ok(Moments { unit, sums, error: slips.bits() + (space as u64 - 1) * u64::from(bits + 1) })
    }
}
