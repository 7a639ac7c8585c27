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

macro_rules! matrix {
    ($rows:ident, $columns:ident, $size:literal) => {
        /// A homogeneous matrix that acts on columns. Fails unless its last row is zeros and a 1.
        impl<T: Into<f64>> TryFrom<$rows<T>> for Affine {
            type Error = Error;
            fn try_from(matrix: $rows<T>) -> Result<Affine> {
                let rows = <[[T; $size]; $size]>::from(matrix);
                rows.map(|row| row.map(Into::<f64>::into)).try_into()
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
                <[[f64; $size]; $size]>::try_from(map).map(Into::into)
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
