//! From exact coordinates to floats that show a shape, however small or remote it is.

use crate::geometry::{Points, Site};
use crate::number::{Int, scaled};
use crate::{Point, Rational};

/// A point is `origin + position * 2^exponent`.
pub(super) struct Lens {
    /// `None` where the nearest floats serve as they are.
    origin: Option<Vec<Rational>>,
    exponent: i32,
}

/// Whether the nearest floats keep half their bits for the shape, and their products stay in range.
fn are_floats_enough(points: &Points) -> bool {
    let Some([lower, upper]) = points.extent() else { return true };
    let size = lower.iter().zip(&upper).fold(0.0, |size, (low, high)| (high - low).max(size));
    let reach = lower.iter().chain(&upper).fold(0.0, |reach, x| x.abs().max(reach));
    (1e-30..1e30).contains(&size) && reach < size * f64::from(1 << 26)
}

impl Lens {
    pub fn around(points: &Points) -> Lens {
        if are_floats_enough(points) {
            return Lens { origin: None, exponent: 0 };
        }
        let origin = points.site(0).coordinates();
        let offsets = points.sites().flat_map(|site| {
            origin.iter().enumerate().map(move |(axis, start)| site.coordinate(axis) - start)
        });
        let magnitude = |x: Rational| x.numerator().bits() as i32 - x.denominator().bits() as i32;
        let exponent = offsets.filter(|x| !x.is_zero()).map(magnitude).max().unwrap_or(0);
        Lens { origin: Some(origin), exponent }
    }

    fn unit(&self, power: i32) -> Rational {
        scaled(&Int::ONE, power * self.exponent)
    }

    pub fn position(&self, site: Site, axis: usize) -> f64 {
        match &self.origin {
            None => site.near[axis],
            Some(origin) => ((site.coordinate(axis) - &origin[axis]) * self.unit(-1)).to_f64(),
        }
    }

    pub fn length(&self, squared: &Rational) -> f64 {
        (squared * self.unit(-2)).to_f64().sqrt()
    }

    /// The inverse of [`Lens::position`].
    pub fn point(&self, position: &[f64]) -> Point {
        let coordinate = |(axis, &x): (usize, &f64)| {
            let offset = Rational::from_f64(x).unwrap_or_default() * self.unit(1);
            self.origin.as_ref().map_or(offset.clone(), |origin| offset + &origin[axis])
        };
        Point::from_rationals(&position.iter().enumerate().map(coordinate).collect::<Vec<_>>())
    }

    pub fn exponent(&self) -> i32 {
        self.exponent
    }
}
