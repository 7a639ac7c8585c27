//! The affine maps that are given by axes: rotations, shears and embeddings.

use crate::geometry::{Affine, cos_sin};
use crate::support::check_variables;
use crate::{Error, ErrorKind, Rational, Result};

/// Fails unless the axes, counted from 0, are different and in the space. Errors name them as
/// the coordinates x1, x2 and so on.
pub(crate) fn check_axes(axes: &[usize], space: usize) -> Result<()> {
    for (i, axis) in axes.iter().enumerate() {
        let number = axis.saturating_add(1);
        if *axis >= space {
            let message = format!("there is no axis x{number} in a space of dimension {space}");
            return Err(Error::new(ErrorKind::Dimension, message));
        }
        if axes[..i].contains(axis) {
            return Err(Error::invalid(format!("axis x{number} is named twice")));
        }
    }
    Ok(())
}

fn unit_rows(count: usize, space: usize) -> Vec<Vec<Rational>> {
    let row = |i: usize| (0..=space).map(|j| i32::from(i == j && j < space).into()).collect();
    (0..count).map(row).collect()
}

impl Affine {
    /// The rotation in the plane of two axes, counted from 0, from the first towards the second.
    /// It is exactly rigid: see [`cos_sin`]. Fails unless they are two axes of the space.
    pub fn rotation(space: usize, axes: [usize; 2], angle: &Rational) -> Result<Affine> {
        check_variables(space)?;
        check_axes(&axes, space)?;
        let (mut rows, [i, j], (cos, sin)) = (unit_rows(space, space), axes, cos_sin(angle));
        (rows[i][i], rows[i][j]) = (cos.clone(), -&sin);
        (rows[j][i], rows[j][j]) = (sin, cos);
        Affine::new(&rows)
    }

    /// The shear that adds the coordinate on `axis`, counted from 0, to each of the others in turn,
    /// times its factor. Fails if there is no such axis.
    pub fn shear(axis: usize, factors: &[Rational]) -> Result<Affine> {
        let space = factors.len() + 1;
        check_variables(space)?;
        check_axes(&[axis], space)?;
        let mut rows = unit_rows(space, space);
        (0..space)
            .filter(|&row| row != axis)
            .zip(factors)
            .for_each(|(row, x)| rows[row][axis] = x.clone());
        Affine::new(&rows)
    }

    /// The map that appends `extra` zeros to the points of a space.
    pub fn embedding(space: usize, extra: usize) -> Result<Affine> {
        check_variables(space.saturating_add(extra))?;
        Affine::new(&unit_rows(space + extra, space))
    }
}
