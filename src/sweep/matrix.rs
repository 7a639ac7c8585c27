//! Homogeneous matrices in exact numbers.

use crate::number::Interval;
use crate::{Affine, Error, Rational, Result};

/// Acts on columns that have their weight last.
#[derive(Clone)]
pub(super) struct Matrix(pub Vec<Vec<Rational>>);

impl Matrix {
    pub fn of(map: &Affine) -> Matrix {
        let last = (0..=map.domain()).map(|column| i32::from(column == map.domain()).into());
        Matrix(map.rows().into_iter().chain([last.collect()]).collect())
    }

    /// `factor * self + shift * I`
    pub fn scaled(&self, factor: &Rational, shift: i32) -> Matrix {
        let mut rows = self.0.clone();
        for (index, row) in rows.iter_mut().enumerate() {
            row.iter_mut().for_each(|x| *x *= factor);
            row[index] += Rational::from(shift);
        }
        Matrix(rows)
    }

    pub fn times(&self, other: &Matrix) -> Matrix {
        let entry = |row: &[Rational], column: usize| {
            row.iter().zip(&other.0).map(|(x, theirs)| x * &theirs[column]).sum()
        };
        Matrix(
            self.0
                .iter()
                .map(|row| (0..row.len()).map(|column| entry(row, column)).collect())
                .collect(),
        )
    }

    pub fn minus(&self, other: &Matrix) -> Matrix {
        let row = |(ours, theirs): (&Vec<Rational>, &Vec<Rational>)| {
            ours.iter().zip(theirs).map(|(x, y)| x - y).collect()
        };
        Matrix(self.0.iter().zip(&other.0).map(row).collect())
    }

    /// For a matrix whose last row is that of the identity.
    pub fn to_affine(&self) -> Result<Affine> {
        Affine::new(&self.0[..self.0.len() - 1])
    }

    /// For a matrix whose last row is that of the identity.
    pub fn inverse(&self) -> Result<Matrix> {
        let fault = || {
            Error::invalid(
                "they are mirror images, or a half turn apart and need a pose between them",
            )
        };
        Ok(Matrix::of(&self.to_affine()?.inverse().ok_or_else(fault)?))
    }

    /// At least the length of the image of each of the homogeneous vectors.
    pub fn reach(&self, vectors: &[Vec<Interval>]) -> Interval {
        let rows: Vec<Vec<Interval>> =
            self.0.iter().map(|row| row.iter().map(Rational::to_interval).collect()).collect();
        let length = |vector: &Vec<Interval>| {
            let image = rows.iter().map(|row| {
                row.iter().zip(vector).fold(Interval::ZERO, |sum, (&x, &y)| sum + x * y)
            });
            Interval::greatest_length(&image.collect::<Vec<_>>())
        };
        vectors.iter().map(length).fold(0.0, f64::max).into()
    }
}
