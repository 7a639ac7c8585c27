//! Whether convex hulls meet, decided from their points without computing them.

use std::iter::once;

use super::simplex::{Combination, Outcome, Simplex};
use super::{Constraint, Vector};
use crate::number::{Int, Rational};
use crate::support::check_variables;
use crate::{Error, Hyperplane, Point, Result};

/// How the convex hulls of two sets of points lie, with the proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Meeting {
    /// They have a point in common.
    Common {
        /// Such a point.
        point: Point,
        /// Its convex coordinates in each set: they are not negative, and their sum is 1.
        weights: [Vec<Rational>; 2],
    },
    /// The first set is strictly on the positive side of this hyperplane, and the second strictly
    /// on the negative side.
    Separated(Hyperplane),
}

/// Looks for equal sums of the two sets of homogeneous vectors, of weight 1. Returns the multiples
/// in them and their divisor, or else a covector that separates the sets.
pub(crate) fn cones_meet(
    space: usize,
    sets: [&[Vector]; 2],
) -> Result<Result<(Combination, Int), Vec<Int>>> {
    let column = |entries: &[Int], weight: &Int| {
        let entries = once(&Int::ZERO).chain(entries).chain([weight]);
        Constraint::of(Vector::new(entries.cloned().collect()), false)
    };
    let first = sets[0].iter().map(|vector| column(vector, &vector[0]));
    let second = sets[1].iter().map(|vector| column(&vector.negated(), &Int::ZERO));
    let mut simplex = Simplex::new(&column(&vec![Int::ZERO; space + 1], &Int::ONE).vector);
    Ok(match simplex.run(&first.chain(second).collect::<Vec<_>>())? {
        Outcome::Ray(ray) => {
            // The last entry is minus the gap between the sets. Go to the middle of it.
            let mut covector: Vec<Int> = ray[1..=space + 1].iter().map(|x| x << 1).collect();
            covector[0] += &ray[space + 2];
            Err(covector)
        }
        _ => {
            let (combination, divisor) = simplex.combination();
            Ok((combination, divisor.clone()))
        }
    })
}

/// Whether the convex hulls of two sets of points meet. It takes one linear program, whose basis
/// has the size of the dimension. Fails if a set is empty, or the dimensions differ.
///
/// ```
/// use exacell::Point;
/// use exacell::lp::{Meeting, hulls_meet};
/// let rising = [Point::new([0.0, 0.0])?, Point::new([2.0, 2.0])?];
/// let falling = [Point::new([0.0, 2.0])?, Point::new([2.0, 0.0])?];
/// let Meeting::Common { point, .. } = hulls_meet(&rising, &falling)? else { panic!("they cross") };
/// assert_eq!(point, Point::new([1.0, 1.0])?);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn hulls_meet(first: &[Point], second: &[Point]) -> Result<Meeting> {
    let space = Point::common_space(first).map_err(|error| error.within("the first hull"))?;
    Point::common_space(second)
        .and_then(|other| Error::check_dimension("its space", other, space))
        .map_err(|error| error.within("the second hull"))?;
    check_variables(space)?;
    let vectors: Vec<Vector> = first.iter().chain(second).map(Vector::of_point).collect();
    let (combination, divisor) = match cones_meet(space, vectors.split_at(first.len()).into())? {
        Ok(found) => found,
        Err(covector) => return Ok(Meeting::Separated(Hyperplane::from_ints(covector))),
    };
    let (mut weights, mut sum) = (vec![Rational::ZERO; vectors.len()], vec![Int::ZERO; space + 1]);
    for (index, multiple) in combination {
        weights[index] = Rational::ratio(&(&multiple * &vectors[index][0]), &divisor);
        if index < first.len() {
            sum.iter_mut().zip(vectors[index].iter()).for_each(|(x, y)| *x += y * &multiple);
        }
    }
    let of_second = weights.split_off(first.len());
    Ok(Meeting::Common { point: Point::from_ints(sum), weights: [weights, of_second] })
}

/// Whether a point lies in the convex hull of others. [`hulls_meet`] also gives the proof.
pub fn hull_contains(points: &[Point], point: &Point) -> Result<bool> {
    Ok(matches!(hulls_meet(points, std::slice::from_ref(point))?, Meeting::Common { .. }))
}
