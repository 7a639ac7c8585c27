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
        Error::check_dimension("the point", point.dimension(), N)?;
        Error::check_in_range(point.to_f64())?;
        Ok(std::array::from_fn(|axis| point.to_f64()[axis]))
    }
}

/// The exact coordinates. Fails unless there are `N`.
impl<const N: usize> TryFrom<&Point> for [Rational; N] {
    type Error = Error;
    fn try_from(point: &Point) -> Result<[Rational; N]> {
        Error::check_dimension("the point", point.dimension(), N)?;
        Ok(std::array::from_fn(|axis| point.site().coordinate(axis)))
    }
}

/// As [`Affine::from_f64`]: each row has its offset last.
impl<const ROWS: usize, const COLUMNS: usize> TryFrom<[[f64; COLUMNS]; ROWS]> for Affine {
    type Error = Error;
    fn try_from(rows: [[f64; COLUMNS]; ROWS]) -> Result<Affine> {
        Affine::from_f64(&rows)
    }
}

/// The nearest floats to [`Affine::rows`]. Fails unless the size is theirs, and they are in range.
impl<const ROWS: usize, const COLUMNS: usize> TryFrom<&Affine> for [[f64; COLUMNS]; ROWS] {
    type Error = Error;
    fn try_from(map: &Affine) -> Result<[[f64; COLUMNS]; ROWS]> {
        Error::check_dimension("the codomain of the map", map.codomain(), ROWS)?;
        Error::check_dimension("a row of the map", map.domain() + 1, COLUMNS)?;
        let exact = map.rows();
        let rows: [[f64; COLUMNS]; ROWS] =
            std::array::from_fn(|row| std::array::from_fn(|column| exact[row][column].to_f64()));
        Error::check_in_range(rows.as_flattened()).map(|()| rows)
    }
}
