//! Floats and plain arrays.

use crate::{Affine, Error, Point, Rational, Result};

/// The exact value. Fails if it is not finite.
impl TryFrom<f64> for Rational {
    type Error = Error;
    fn try_from(x: f64) -> Result<Rational> {
        Rational::from_f64(x).ok_or_else(|| Error::invalid(format!("{x} is not a finite number")))
    }
}

/// From whole or rational coordinates.
impl<T: Into<Rational>, const N: usize> From<[T; N]> for Point {
    fn from(coordinates: [T; N]) -> Point {
        Point::from_rationals(&coordinates.map(Into::into))
    }
}

impl From<&Point> for Point {
    fn from(point: &Point) -> Point {
        point.clone()
    }
}

/// As [`Point::new`].
impl<const N: usize> TryFrom<[f64; N]> for Point {
    type Error = Error;
    fn try_from(coordinates: [f64; N]) -> Result<Point> {
        Point::new(coordinates)
    }
}

/// As [`Point::new`].
impl<const N: usize> TryFrom<&[f64; N]> for Point {
    type Error = Error;
    fn try_from(coordinates: &[f64; N]) -> Result<Point> {
        Point::new(coordinates)
    }
}

/// The nearest floats. Fails unless the point has `N` coordinates, all in the range of floats.
impl<const N: usize> TryFrom<&Point> for [f64; N] {
    type Error = Error;
    fn try_from(point: &Point) -> Result<[f64; N]> {
        Error::check_dimension("the point", point.space(), N)?;
        Error::check_in_range(point.to_f64())?;
        Ok(std::array::from_fn(|axis| point.to_f64()[axis]))
    }
}

/// The exact coordinates. Fails unless there are `N`.
impl<const N: usize> TryFrom<&Point> for [Rational; N] {
    type Error = Error;
    fn try_from(point: &Point) -> Result<[Rational; N]> {
        Error::check_dimension("the point", point.space(), N)?;
        Ok(std::array::from_fn(|axis| point.site().coordinate(axis)))
    }
}

macro_rules! point_from_floats {
    ($($type:ty),+) => {$(
        /// As [`Point::new`].
        impl TryFrom<$type> for Point {
            type Error = Error;
            fn try_from(coordinates: $type) -> Result<Point> {
                Point::new(coordinates)
            }
        }
    )+};
}

point_from_floats!(&[f64], Vec<f64>, &Vec<f64>);

fn homogeneous_row<const N: usize>() -> [f64; N] {
    std::array::from_fn(|column| f64::from(column + 1 == N))
}

/// As [`Affine::from_f64`]: each row has its offset last. But a square matrix is a homogeneous one,
/// and fails unless its last row is zeros and a 1.
impl<const ROWS: usize, const COLUMNS: usize> TryFrom<[[f64; COLUMNS]; ROWS]> for Affine {
    type Error = Error;
    fn try_from(rows: [[f64; COLUMNS]; ROWS]) -> Result<Affine> {
        match rows.split_last().filter(|_| ROWS == COLUMNS) {
            None => Affine::from_f64(&rows),
            Some((last, _)) if *last != homogeneous_row() => {
                Err(Error::invalid(format!("the matrix is not affine: its last row is {last:?}")))
            }
            Some((_, [])) => Affine::identity(0),
            Some((_, others)) => Affine::from_f64(others),
        }
    }
}

/// The nearest floats to [`Affine::rows`], and in a square matrix the homogeneous row below them.
/// Fails unless the size fits, and they are in range.
impl<const ROWS: usize, const COLUMNS: usize> TryFrom<&Affine> for [[f64; COLUMNS]; ROWS] {
    type Error = Error;
    fn try_from(map: &Affine) -> Result<[[f64; COLUMNS]; ROWS]> {
        let height = map.codomain() + usize::from(ROWS == COLUMNS);
        Error::check_dimension("a column of the map", height, ROWS)?;
        Error::check_dimension("a row of the map", map.domain() + 1, COLUMNS)?;
        let mut rows = [homogeneous_row(); ROWS];
        for (row, exact) in rows.iter_mut().zip(map.rows()) {
            *row = std::array::from_fn(|column| exact[column].to_f64());
        }
        Error::check_in_range(rows.as_flattened()).map(|()| rows)
    }
}
