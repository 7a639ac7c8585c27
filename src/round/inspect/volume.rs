//! The signed volume of triangles as they are stored, without resolving them.

use crate::geometry::{Points, matrix};
use crate::number::{Dyadic, Int, Rational, Ring, with_ring};
use crate::support::{Result, parallel, try_sum};

/// The sum of the cones from the origin, exactly.
pub(crate) fn signed_volume(points: &Points, triangles: &[[u32; 3]]) -> Result<Rational> {
    let sixfold = if points.sites().all(|site| site.is_float()) {
        of_floats(points, triangles)
    } else {
        let cone = |corners: &[u32; 3]| {
            let rows = corners.map(|corner| points.site(corner).ints());
            let volume = matrix::determinant(rows.iter().map(|row| row[1..].to_vec()).collect());
            Rational::ratio(&volume, &(&rows[0][0] * &rows[1][0] * &rows[2][0]))
        };
        let sum =
            |range: std::ops::Range<usize>| try_sum(triangles[range].iter().map(cone).collect());
        try_sum(parallel::try_chunks("measuring", triangles.len(), parallel::HEAVY, sum)?)?
    };
    Ok(sixfold * Rational::ratio(&Int::ONE, &Int::from(6)))
}

/// Floats are whole multiples of one power of two, so the sum needs no fractions.
fn of_floats(points: &Points, triangles: &[[u32; 3]]) -> Rational {
    let parts = points.floats().iter().map(|&x| Dyadic::of(x));
    let (unit, top) = parts.fold((0, 0), |(unit, top), x| (x.exponent.min(unit), x.top().max(top)));
    // A task adds 6 terms for each of its triangles, each of three factors below `2^(top - unit)`.
    let terms = 6 * triangles.len().min(parallel::LIGHT);
    let bits = 3 * (top - unit) as u32 + terms.next_power_of_two().ilog2();
    let sum = with_ring!(bits, R => sum_of_determinants::<R>(points, triangles, unit));
    Rational::ratio(&sum, &(&Int::ONE << (-3 * unit) as u32))
}

fn sum_of_determinants<R: Ring + Send + Sync>(
    points: &Points,
    triangles: &[[u32; 3]],
    unit: i32,
) -> Int {
    let floats = points.floats();
    let whole = parallel::tabulate(floats.len(), |i| Dyadic::of(floats[i]).in_units::<R>(unit));
    let rows: &[[R; 3]] = whole.as_chunks().0;
    let sums = parallel::chunks(triangles.len(), parallel::LIGHT, |range| {
        let mut sum = R::small(0);
        for &[a, b, c] in &triangles[range] {
            let (a, b, c) = (&rows[a as usize], &rows[b as usize], &rows[c as usize]);
            let term =
                |i: usize, j: usize, k: usize| a[i].times(&R::det2(&b[j], &b[k], &c[j], &c[k]));
            sum = sum.plus(&term(0, 1, 2)).plus(&term(1, 2, 0)).plus(&term(2, 0, 1));
        }
        sum.to_int()
    });
    sums.into_iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The determinant of these corners is `4 x^3`, the most that their size allows.
    #[test]
    fn full_tasks_of_the_largest_cones_fit_at_the_edge_of_each_width() {
        for count in [1, 5, parallel::LIGHT + 1] {
            for edge in [2, 4, 6, 9, 14].map(|words| 64 * words) {
                let first = (edge - (6 * count.min(parallel::LIGHT)).ilog2()) / 3 - 2;
                for length in first..first + 4 {
                    let x = (&Int::ONE << length).to_f64().next_down().floor();
                    let points =
                        Points::from_floats(3, vec![x, x, -x, -x, x, x, x, -x, x]).unwrap();
                    let x = Rational::from_f64(x).unwrap();
                    let wanted = &x * &x * &x * Rational::new(4 * count, 6).unwrap();
                    assert_eq!(signed_volume(&points, &vec![[0, 1, 2]; count]).unwrap(), wanted);
                }
            }
        }
    }
}
