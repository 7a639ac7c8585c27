//! Coordinates in which everything lies within 1 of the origin on each axis, so that one absolute
//! bound holds for every rounding error, wherever the model lies and whatever its size.

use crate::geometry::vector::Vector;
use crate::geometry::{Points, Site};
use crate::number::Dyadic;
use crate::support::parallel;
use crate::{Int, Point, Rational};

/// 64 u, where u = 2^-53 is the relative error of one operation. Coordinates are at most 1, their
/// differences 2, and distances 3.5. Underflow adds under 2^-500, even through a root. In lengths:
///
/// - Placing a point errs by u on each axis: **2 u**.
/// - `Triangle::distance` measures to `a + s (b - a) + t (c - a)`, or to such a point of a side. That
///   is on the triangle however wrong `s` and `t` are, but for 2 u on each axis. Forming the offset
///   adds 10 u on each axis, and its length 2.5 u of 3.5: it is at most **30 u** too small.
/// - `Triangle::clearance` loses 3.5 u in the differences, 10.5 u in the product, and 12.5 u because
///   its unit vector may be 3.5 u too long: it is at most **27 u** too large.
/// - In `Lump::cut`, a crossing leaves its edge by 5 u on each axis: **9 u**. A height errs by 21 u,
///   and the share of the edge by 7 u of height, so a crossing leaves the plane by **37 u**.
pub(super) const ROUNDING: f64 = 1.0 / (1u64 << 47) as f64;

pub(super) struct UnitBox {
    origin: Vec<Rational>,
    /// A power of two.
    unit: Rational,
    /// The unit, if the origin is zero and floats divide by it without harm.
    plain_unit: Option<f64>,
}

/// The greatest absolute value, as a power of two that is not below it.
pub(super) fn power_above(values: impl Iterator<Item = Rational>) -> Rational {
    let largest = values.map(|x| x.abs()).max().unwrap_or_default();
    let bits = largest.numerator().bits() as i64 - largest.denominator().bits() as i64 + 1;
    Rational::ratio(&(&Int::ONE << bits.max(0) as u32), &(&Int::ONE << (-bits).max(0) as u32))
}

impl UnitBox {
    /// For points of which there is at least one.
    pub fn around(points: &Points) -> UnitBox {
        let reach = crate::round::reach(points);
        let [lower, upper] = points.extent().unwrap_or_default();
        let size = lower.iter().zip(&upper).fold(0.0, |size, (low, high)| (high - low).max(size));
        let unit = libm::scalbn(1.0, Dyadic::of(reach).top());
        if let Some(exact) =
            Rational::from_f64(unit).filter(|_| reach < 4.0 * size && unit.is_normal())
        {
            let origin = vec![Rational::ZERO; points.dimension()];
            return UnitBox { origin, unit: exact, plain_unit: Some(unit) };
        }
        let origin = points.site(0).coordinates();
        let offsets = points.sites().flat_map(|site| site.coordinates().into_iter().zip(&origin));
        let unit = power_above(offsets.map(|(x, origin)| x - origin));
        UnitBox { origin, unit, plain_unit: None }
    }

    pub fn place(&self, site: Site) -> Vector {
        if let Some(unit) = self.plain_unit {
            return Vector::from(site.near) / unit;
        }
        let offsets = site.coordinates().into_iter().zip(&self.origin);
        Vector::from(&offsets.map(|(x, origin)| self.length(&(x - origin))).collect::<Vec<_>>()[..])
    }

    pub fn places(&self, points: &Points) -> Vec<Vector> {
        parallel::tabulate(points.len(), |point| self.place(points.site(point as u32)))
    }

    /// A true length in the unit box, rounded to nearest.
    pub fn length(&self, length: &Rational) -> f64 {
        length.checked_div(&self.unit).unwrap_or_default().to_f64()
    }

    /// The root of a true square in the unit box, rounded down.
    pub fn root(&self, square: &Rational) -> f64 {
        let square = self.length(&square.checked_div(&self.unit).unwrap_or_default());
        square.next_down().max(0.0).sqrt().next_down().max(0.0)
    }

    /// The true length of a finite one in the unit box.
    pub fn true_length(&self, length: f64) -> Rational {
        Rational::from_f64(length).unwrap_or_default() * &self.unit
    }

    pub fn point(&self, place: Vector) -> Point {
        let coordinates =
            self.origin.iter().zip(place.0).map(|(origin, x)| self.true_length(x) + origin);
        Point::from_rationals(&coordinates.collect::<Vec<_>>())
    }
}
