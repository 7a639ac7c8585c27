//! The signed volume of triangles as they are stored, without resolving them.

use crate::geometry::{Points, matrix};
use crate::number::{Dyadic, Int, Rational, Ring, with_ring};
use crate::support::parallel;

/// The sum of the cones from the origin, exactly.
pub(super) fn signed_volume(points: &Points, triangles: &[[u32; 3]]) -> Rational {
    let sixfold = if points.sites().all(|site| site.is_float()) {
        of_floats(points, triangles)
    } else {
        let cone = |corners: &[u32; 3]| {
            let rows = corners.map(|corner| points.site(corner).ints());
            let volume = matrix::determinant(rows.iter().map(|row| row[1..].to_vec()).collect());
            Rational::ratio(&volume, &(&rows[0][0] * &rows[1][0] * &rows[2][0]))
        };
        let sum = |range: std::ops::Range<usize>| triangles[range].iter().map(cone).sum();
        parallel::chunks::<Rational>(triangles.len(), parallel::LIGHT, sum).into_iter().sum()
    };
    sixfold * Rational::ratio(&Int::ONE, &Int::from(6))
}

/// Floats are whole multiples of one power of two, so the sum needs no fractions.
fn of_floats(points: &Points, triangles: &[[u32; 3]]) -> Rational {
    let parts = points.floats().iter().map(|&x| Dyadic::of(x));
    let (unit, top) = parts.fold((0, 0), |(unit, top), x| (x.exponent.min(unit), x.top().max(top)));
    let bits = 3 * (top - unit + 1) as u32 + parallel::LIGHT.ilog2() + 1;
    let sums = parallel::chunks(
        triangles.len(),
        parallel::LIGHT,
        |range| with_ring!(bits, R => sum_of_determinants::<R>(points, &triangles[range], unit)),
    );
    Rational::ratio(&sums.into_iter().sum(), &(&Int::ONE << (-3 * unit) as u32))
}

fn sum_of_determinants<R: Ring>(points: &Points, triangles: &[[u32; 3]], unit: i32) -> Int {
    let mut sum = R::small(0);
    for corners in triangles {
        let [a, b, c]: [[R; 3]; 3] = corners.map(|corner| {
            [0, 1, 2].map(|axis| Dyadic::of(points.near(corner)[axis]).in_units(unit))
        });
        for [i, j, k] in [[0, 1, 2], [1, 2, 0], [2, 0, 1]] {
            sum = sum.plus(&a[i].times(&R::det2(&b[j], &b[k], &c[j], &c[k])));
        }
    }
    sum.to_int()
}
