//! `mint`'s points and matrices, through which glam, nalgebra and cgmath convert.

use mint::{
    ColumnMatrix3, ColumnMatrix4, Point2, Point3, RowMatrix3, RowMatrix4, Vector2, Vector3, Vector4,
};

use crate::{Affine, Error, Point, Result};

macro_rules! point {
    ($($type:ident $size:literal),+) => {$(
        /// As [`Point::new`].
        impl<T: Into<f64>> TryFrom<$type<T>> for Point {
            type Error = Error;
            fn try_from(point: $type<T>) -> Result<Point> {
                Point::new(<[T; $size]>::from(point).map(Into::into))
            }
        }

        /// The nearest floats. Fails unless the dimensions agree, and they are in range.
        impl TryFrom<&Point> for $type<f64> {
            type Error = Error;
            fn try_from(point: &Point) -> Result<$type<f64>> {
                <[f64; $size]>::try_from(point).map(Into::into)
            }
        }
    )+};
}

point!(Point2 2, Point3 3, Vector2 2, Vector3 3, Vector4 4);

fn last_row<const N: usize>() -> [f64; N] {
    std::array::from_fn(|column| f64::from(column == N - 1))
}

fn from_homogeneous<const N: usize>(rows: [[f64; N]; N]) -> Result<Affine> {
    if rows[N - 1] != last_row() {
        let last = rows[N - 1];
        return Err(Error::invalid(format!("the matrix is not affine: its last row is {last:?}")));
    }
    Affine::from_f64(&rows[..N - 1])
}

macro_rules! matrix {
    ($rows:ident, $columns:ident, $size:literal) => {
        /// A homogeneous matrix that acts on columns. Fails unless its last row is zeros and a 1.
        impl<T: Into<f64>> TryFrom<$rows<T>> for Affine {
            type Error = Error;
            fn try_from(matrix: $rows<T>) -> Result<Affine> {
                from_homogeneous(<[[T; $size]; $size]>::from(matrix).map(|row| row.map(Into::into)))
            }
        }

        /// The same matrix, stored by columns.
        impl<T: Into<f64>> TryFrom<$columns<T>> for Affine {
            type Error = Error;
            fn try_from(matrix: $columns<T>) -> Result<Affine> {
                $rows::<T>::from(matrix).try_into()
            }
        }

        /// The nearest floats. Fails unless the dimensions agree, and they are in range.
        impl TryFrom<&Affine> for $rows<f64> {
            type Error = Error;
            fn try_from(map: &Affine) -> Result<$rows<f64>> {
                let mut rows = [last_row::<$size>(); $size];
                rows[..$size - 1].copy_from_slice(&<[[f64; $size]; $size - 1]>::try_from(map)?);
                Ok(rows.into())
            }
        }

        /// The same matrix, stored by columns.
        impl TryFrom<&Affine> for $columns<f64> {
            type Error = Error;
            fn try_from(map: &Affine) -> Result<$columns<f64>> {
                $rows::<f64>::try_from(map).map(Into::into)
            }
        }
    };
}

matrix!(RowMatrix3, ColumnMatrix3, 3);
matrix!(RowMatrix4, ColumnMatrix4, 4);
