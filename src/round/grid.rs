//! Moving points to the nearest floats.

use crate::geometry::{Points, Site};
use crate::number::{Dyadic, Interval};
use crate::sgc::used_points;
use crate::support::{Lists, parallel};
use crate::{Error, Result};

/// The number type of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// `f32`, as in STL.
    Single,
    /// `f64`.
    Double,
}

impl Precision {
    pub(crate) fn nearest(self, x: f64) -> f64 {
        match self {
            Precision::Single => f64::from(x as f32),
            Precision::Double => x,
        }
    }

    /// The gap between neighbouring floats of this magnitude, which is a power of two.
    pub(crate) fn spacing_at(self, x: f64) -> f64 {
        let (digits, least) = match self {
            Precision::Single => (f32::MANTISSA_DIGITS, f32::from_bits(1).into()),
            Precision::Double => (f64::MANTISSA_DIGITS, f64::from_bits(1)),
        };
        let top = Dyadic::of(x.abs().max(least)).top();
        libm::scalbn(1.0, top - digits as i32).max(least)
    }
}

/// The largest absolute value of a coordinate.
pub(crate) fn reach(points: &Points) -> f64 {
    points.floats().iter().fold(0.0, |reach, x| x.abs().max(reach))
}

/// Float positions for a table of exact points.
pub(super) struct Placement<'a> {
    exact: &'a Points,
    precision: Precision,
    pub floats: Points,
}

impl<'a> Placement<'a> {
    /// Fails if a coordinate is out of the type's range.
    pub fn nearest(exact: &'a Points, precision: Precision) -> Result<Placement<'a>> {
        if precision.nearest(reach(exact)).is_infinite() {
            return Err(Error::invalid(match precision {
                Precision::Single => "a coordinate is beyond the range of f32; use .ply or .off",
                Precision::Double => "a coordinate is beyond the range of f64; use .sgc",
            }));
        }
        let floats = exact.floats().iter().map(|&x| precision.nearest(x)).collect();
        Ok(Placement { exact, precision, floats: Points::from_floats(exact.dimension(), floats)? })
    }

    pub fn moved(&self) -> Vec<bool> {
        parallel::tabulate(self.exact.len(), |point| {
            let site = self.exact.site(point as u32);
            !site.is_float() || site.near != self.floats.near(point as u32)
        })
    }

    /// A bound on the distance from an exact point to its float.
    pub fn displacement(&self) -> f64 {
        let mut largest = 0.0;
        for (site, placed) in self.exact.sites().zip(self.floats.sites()) {
            if site.is_float() && self.precision == Precision::Double {
                continue;
            }
            let along = |axis: usize| placed.near.get(axis).map_or(0.0, |&x| way_to(site, axis, x));
            let moves = [along(0), along(1), along(2)];
            // The length is slow, and the sum of the sides rules out most moves.
            if moves.into_iter().fold(0.0, sum_above) > largest {
                largest = Interval::greatest_length(&moves.map(Interval::from)).max(largest);
            }
        }
        largest
    }
}

/// At least the sum of two bounds.
pub(super) fn sum_above(first: f64, second: f64) -> f64 {
    if first == 0.0 || second == 0.0 { first + second } else { (first + second).next_up() }
}

/// A bound on the distance from an exact coordinate to a float.
#[inline]
pub(super) fn way_to(site: Site, axis: usize, float: f64) -> f64 {
    let x = site.near[axis];
    let unknown = if site.is_float_on(axis) { 0.0 } else { x.abs().next_up() - x.abs() };
    (x - float).abs() + (unknown - unknown / 2.0)
}

/// One table for lists on `points` and for lines on `ends`, of only the points that they use.
/// An end takes the number of the first point at its position, and a line does not repeat a point.
pub(super) fn with_lines(
    points: &Points,
    lists: Lists<u32>,
    ends: &Points,
    lines: &Lists<u32>,
) -> (Points, [Lists<u32>; 2]) {
    if lines.len() == 0 {
        let mut lists = [lists, Lists::default()];
        return (used_points(points, &mut lists), lists);
    }
    let all = Points::concat(points.dimension(), &[points, ends]);
    let first = all.first_at_position();
    let renumbered = |line: &[u32]| {
        let mut line: Vec<u32> =
            line.iter().map(|&end| first[points.len() + end as usize]).collect();
        line.dedup();
        line
    };
    let mut lists = [lists, lines.iter().map(renumbered).collect()];
    (used_points(&all, &mut lists), lists)
}
