//! The predicates that are useful without a complex.

use super::orient::{input_side, input_turn};
use crate::geometry::{Point, Site, matrix, side_of_plane, turn};
use crate::number::{Int, Sign};
use crate::{Error, Result};

/// Positive if `a`, `b`, `c` run counterclockwise, and zero if they are collinear.
///
/// Exact for all finite floats, at the ends of their range too; `None` if one is not finite.
///
/// ```
/// use exacell::{Sign, geometry::orient2d};
/// assert_eq!(orient2d([0.0, 0.0], [1e-300, 0.0], [0.0, 1e-300]), Some(Sign::Positive));
/// ```
#[inline]
pub fn orient2d(a: [f64; 2], b: [f64; 2], c: [f64; 2]) -> Option<Sign> {
    input_turn(a, b, c)
}

/// Positive if `a`, `b`, `c` run counterclockwise as seen from `d`, and zero if all are coplanar.
///
/// Exact for all finite floats, at the ends of their range too; `None` if one is not finite.
/// Shewchuk's predicate of this name has the opposite sign.
#[inline]
pub fn orient3d(a: [f64; 3], b: [f64; 3], c: [f64; 3], d: [f64; 3]) -> Option<Sign> {
    input_side(&a, &b, &c, &d)
}

/// The sign of the determinant of `p[1] - p[0], ..., p[n] - p[0]`, for n + 1 points of dimension n.
///
/// ```
/// use exacell::{Point, Sign, geometry::orientation};
/// let corner = |axis: usize| Point::new([1, 2, 3, 4].map(|i| f64::from(i == axis)));
/// let simplex = (0..=4).map(corner).collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(orientation(&simplex)?, Sign::Positive);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn orientation(points: &[Point]) -> Result<Sign> {
    let space =
        points.len().checked_sub(1).ok_or_else(|| Error::invalid("an orientation needs points"))?;
    Point::check_all(points, space)?;
    Ok(Site::orientation(&points.iter().map(Point::site).collect::<Vec<_>>()))
}

impl Site<'_> {
    /// As [`orientation`].
    pub fn orientation(sites: &[Site]) -> Sign {
        match *sites {
            [a, b] => b.compare(a).into(),
            [a, b, c] => turn(a, b, c, [0, 1]),
            [a, b, c, d] => side_of_plane(&[a, b, c], d),
            _ => interval_orientation(sites).unwrap_or_else(|| {
                matrix::determinant(sites.iter().map(|site| site.ints()).collect()).sign()
            }),
        }
    }
}

/// Gaussian elimination on intervals, which declines when no pivot is certainly nonzero.
fn interval_orientation(sites: &[Site]) -> Option<Sign> {
    let space = sites.len() - 1;
    let difference = |site: &Site| {
        (0..space).map(|axis| site.interval(axis) - sites[0].interval(axis)).collect::<Vec<_>>()
    };
    let mut rows: Vec<_> = sites[1..].iter().map(difference).collect();
    let mut sign = Sign::Positive;
    for column in 0..space {
        let size = |row: usize| rows[row][column].least_magnitude();
        let best = (0..rows.len()).max_by(|&i, &j| size(i).total_cmp(&size(j)))?;
        let pivot_row = rows.remove(best);
        sign = sign.negated_if(best % 2 == 1)
            * pivot_row[column].certain_sign().filter(|sign| !sign.is_zero())?;
        for row in &mut rows {
            let factor = row[column].divided_by(pivot_row[column]);
            (column + 1..space).for_each(|i| row[i] = row[i] - factor * pivot_row[i]);
        }
    }
    Some(sign)
}

/// Whether two closed simplices, given by their corners, have a point in common.
///
/// They may have any dimensions and be degenerate. Fails if the points' dimensions differ.
///
/// ```
/// use exacell::{Point, geometry::simplices_intersect};
/// let segment = [Point::new([0.0, 0.0])?, Point::new([3.0, 1.0])?];
/// assert!(simplices_intersect(&segment, &[Point::new([1.5, 0.5])?])?);
/// assert!(!simplices_intersect(&segment, &[Point::new([1.0, 1.0 / 3.0])?])?);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn simplices_intersect(first: &[Point], second: &[Point]) -> Result<bool> {
    let (Some(some), Some(_)) = (first.first(), second.first()) else {
        return Ok(false);
    };
    Point::check_all(first, some.space())?;
    Point::check_all(second, some.space())?;
    let below = |low: &[Point], high: &[Point], axis: usize| {
        low.iter().all(|p| high.iter().all(|q| p.near[axis] < q.near[axis]))
    };
    if (0..some.space()).any(|axis| below(first, second, axis) || below(second, first, axis)) {
        return Ok(false);
    }
    let ours = first.iter().map(|point| point.site().ints());
    let theirs = second.iter().map(|point| point.site().ints().into_iter().map(|x| -x).collect());
    Ok(origin_in_hull(&ours.chain(theirs).collect::<Vec<_>>()))
}

/// Whether some convex combination of the vectors is zero: the first phase of the simplex method,
/// under Bland's rule. The last row is the sum of the artificial variables.
///
/// This dense tableau stays beside the revised method of [`lp`](crate::lp), which is built for many
/// constraints and for certificates. That one takes 1.5 to 2 times as long to place a point in a
/// simplex, and it polls for cancellation, where a predicate must always answer. They test each other.
fn origin_in_hull(vectors: &[Vec<Int>]) -> bool {
    let count = vectors.len();
    let balance =
        |i: usize| vectors.iter().map(|vector| vector[i].clone()).chain([Int::ZERO]).collect();
    let mut rows: Vec<Vec<Int>> =
        (0..vectors[0].len()).map(balance).chain([vec![Int::ONE; count + 1]]).collect();
    let objective = rows.len();
    rows.push((0..=count).map(|column| rows.iter().map(|row| row[column].clone()).sum()).collect());
    let (mut basis, mut divisor): (Vec<usize>, _) =
        ((count..count + objective).collect(), Int::ONE);
    while let Some(column) = (0..count).find(|&column| rows[objective][column].sign().is_positive())
    {
        let by_ratio = |&i: &usize, &j: &usize| {
            (&rows[i][count] * &rows[j][column])
                .cmp(&(&rows[j][count] * &rows[i][column]))
                .then(basis[i].cmp(&basis[j]))
        };
        let Some(leaving) =
            (0..objective).filter(|&row| rows[row][column].sign().is_positive()).min_by(by_ratio)
        else {
            break;
        };
        let pivot_row = rows[leaving].clone();
        for row in (0..=objective).filter(|&row| row != leaving) {
            matrix::pivot_into(&mut rows[row], &pivot_row, column, &divisor);
        }
        (basis[leaving], divisor) = (column, pivot_row[column].clone());
    }
    rows[objective][count].is_zero()
}
