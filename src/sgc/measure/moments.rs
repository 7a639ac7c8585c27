//! Centroid and second moments, exactly.

use super::volume::factorial;
use crate::geometry::{Point, Site, matrix};
use crate::number::{Int, Rational};
use crate::sgc::Sgc;
use crate::support::{Error, Result, parallel, try_sum};

/// The determinant of some homogeneous columns of points, over the product of their weights.
pub(super) fn minor(rows: &[Vec<Int>], columns: impl Iterator<Item = usize> + Clone) -> Rational {
    let weight = rows.iter().fold(Int::ONE, |weight, row| weight * &row[0]);
    Rational::ratio(
        &matrix::determinant(
            rows.iter()
                .map(|row| columns.clone().map(|column| row[column].clone()).collect())
                .collect(),
        ),
        &weight,
    )
}

impl Sgc {
    /// The sums of `integrands(corners)` times the determinant, over the cones from the origin
    /// that make up the top cells.
    fn integrals(
        &self,
        count: usize,
        integrands: impl Fn(&[Vec<Rational>]) -> Vec<Rational> + Sync,
    ) -> Result<Vec<Rational>> {
        self.check_measurable("an exact moment")?;
        let terms = self.fold_skin(|terms: &mut Vec<Vec<Rational>>, corners, sign| {
            let sites = corners.iter().map(|&corner| self.complex.site(corner));
            let size = minor(&sites.clone().map(Site::ints).collect::<Vec<_>>(), 1..=self.space())
                * Rational::from(sign);
            terms.push(
                integrands(&sites.map(Site::coordinates).collect::<Vec<_>>())
                    .into_iter()
                    .map(|x| x * &size)
                    .collect(),
            );
        })?;
        parallel::try_each("measuring", count, |i| {
            try_sum(terms.iter().flatten().map(|term| term[i].clone()).collect())
        })
    }

    /// The exact centre of the volume. Fails if the volume is zero or infinite, or the set
    /// [is curved](Sgc::is_curved).
    pub fn centroid(&self) -> Result<Point> {
        let space = self.space();
        let sums = self.integrals(space + 1, |corners| {
            (0..space).map(|axis| sum_on(corners, axis)).chain([(space + 1).into()]).collect()
        })?;
        let coordinates: Option<Vec<Rational>> =
            sums[..space].iter().map(|sum| sum.checked_div(&sums[space])).collect();
        coordinates
            .filter(|_| !self.is_empty())
            .map(|coordinates| Point::from_rationals(&coordinates))
            .ok_or_else(|| Error::invalid("the set has no volume, so it has no centroid"))
    }

    /// The exact integrals of `x[i] * x[j]` over the set, about the origin. Fails if the volume is infinite,
    /// or the set [is curved](Sgc::is_curved).
    ///
    /// ```
    /// let plate = exacell::Sgc::cuboid([0.0; 2], [3.0, 2.0])?;
    /// assert_eq!(plate.second_moments()?[0], [18.into(), 9.into()]);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn second_moments(&self) -> Result<Vec<Vec<Rational>>> {
        let space = self.space();
        let moment = |corners: &[Vec<Rational>], i: usize, j: usize| {
            corners.iter().map(|corner| &corner[i] * &corner[j]).sum::<Rational>()
                + sum_on(corners, i) * sum_on(corners, j)
        };
        let pairs = || (0..space).flat_map(|i| (0..=i).map(move |j| (i, j)));
        let sums = self.integrals(pairs().count(), |corners| {
            pairs().map(|(i, j)| moment(corners, i, j)).collect()
        })?;
        let scale = Rational::ratio(&Int::ONE, &factorial(space + 2));
        Ok((0..space)
            .map(|i| {
                (0..space)
                    .map(|j| &sums[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)] * &scale)
                    .collect()
            })
            .collect())
    }
}

fn sum_on(corners: &[Vec<Rational>], axis: usize) -> Rational {
    corners.iter().map(|corner| corner[axis].clone()).sum()
}
