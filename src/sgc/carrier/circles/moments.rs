//! First moments with arcs. An edge adds the triangle from the origin to its chord, and an arc also
//! the segment of its disc beyond that chord.

use super::measure::{Grid, top};
use crate::geometry::Stretch;
use crate::number::Int;
use crate::sgc::Sgc;
use crate::sgc::measure::centroid::{Moments, add_terms};
use crate::support::{Result, parallel};

/// Twelve times the area and the two moments.
///
/// Twice the area is under `2^(bits + 7)` off, so the first is under `2^(bits + 10)` off. In a
/// moment that error is multiplied by the centre, and the other terms add under `2^(2 bits + 9)`.
fn terms(grid: &Grid, stretch: &Stretch) -> [Int; 3] {
    let ([[x, y], [u, v]], twice_area) = (grid.ends(stretch), grid.twice_area(stretch));
    let twice_triangle = &x * &v - &y * &u;
    let mut moments = [&x + &u, &y + &v].map(|sum| &(sum * &twice_triangle) << 1);
    if stretch.curve.is_circle() {
        let segment = (&twice_area - twice_triangle) * Int::from(6);
        let (centre, normal) = (grid.point(&stretch.curve.centre().into()), [v - y, x - u]);
        // About the centre, a segment has the moment chord³ / 12, across the chord.
        let squared_chord = Int::dot(&normal, &normal);
        for axis in 0..2 {
            moments[axis] += &centre[axis] * &segment + &normal[axis] * &squared_chord;
        }
    }
    let [along_x, along_y] = moments;
    [twice_area * Int::from(6), along_x, along_y]
}

impl Sgc {
    /// For a set of finite area.
    pub(super) fn curved_moments(&self, bits: u32) -> Result<Moments> {
        let skin = self.skin();
        let stretches =
            parallel::tabulate(skin.len(), |i| self.complex.stretch(skin[i].0.number()));
        let grid = Grid::new(stretches.iter().map(top).fold(0, i32::max), bits);
        let parts = parallel::try_chunks("measuring", skin.len(), parallel::HEAVY, |range| {
            let mut sums = Vec::new();
            for edge in range {
                let signed = |term: Int| term * Int::from(skin[edge].1);
                add_terms(&mut sums, terms(&grid, &stretches[edge]).map(signed).into());
            }
            Ok(sums)
        })?;
        let mut sums = Vec::new();
        parts.into_iter().for_each(|part| add_terms(&mut sums, part));
        let error = u64::from(bits) + 10 + Int::from(skin.len()).bits();
        Ok(Moments { unit: grid.unit, sums, error })
    }
}
