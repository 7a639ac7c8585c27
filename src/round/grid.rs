//! Moving points to floats, and to grids of floats.

use std::collections::HashSet;

use crate::geometry::Points;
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

    /// The step of the grid for a repair. It starts as the finest that is all floats, and doubles
    /// every other time, so that clusters which keep making new crossings merge in the end.
    pub fn step(&self, repairs: usize) -> f64 {
        self.precision.spacing_at(reach(&self.floats)) * f64::from(1 << (repairs / 2))
    }

    /// Moves these points, and all that share a cell of the grid with one, to the cell's centre.
    pub fn snap(&mut self, points: &[u32], step: f64) -> Result<()> {
        let centre = |point: u32| {
            self.floats.near(point).iter().map(move |x| (x / step + 0.5).floor() * step + 0.0)
        };
        let cell = |point: u32| -> smallvec::SmallVec<[u64; 3]> {
            centre(point).map(f64::to_bits).collect()
        };
        let hot: HashSet<_> = points.iter().map(|&point| cell(point)).collect();
        let mut floats = Vec::with_capacity(self.floats.floats().len());
        for point in 0..self.floats.len() as u32 {
            match hot.contains(&cell(point)) {
                true => floats.extend(centre(point)),
                false => floats.extend_from_slice(self.floats.near(point)),
            }
        }
        self.floats = Points::from_floats(self.exact.dimension(), floats)?;
        Ok(())
    }

    /// A bound on the distance from an exact point to its float.
    pub fn displacement(&self) -> f64 {
        (0..self.exact.len() as u32).fold(0.0, |largest, point| {
            let (site, mut moves) = (self.exact.site(point), [Interval::ZERO; 3]);
            for (axis, (along, &placed)) in
                moves.iter_mut().zip(self.floats.near(point)).enumerate()
            {
                let near = site.near[axis];
                // Among the least floats this underflows, and `next_up` stands in for it.
                let half_gap = (near.abs().next_up() - near.abs()) / 2.0;
                let moved = Interval::from(near) - placed.into();
                *along = match site.is_float_on(axis) {
                    true => moved,
                    false => Interval::from(moved.greatest_magnitude().next_up()) + half_gap.into(),
                };
            }
            // The length is slow, and the sum of the sides rules out most moves.
            let sides = moves.iter().fold(0.0, |sum, x| sum_above(sum, x.greatest_magnitude()));
            if sides > largest { Interval::greatest_length(&moves).max(largest) } else { largest }
        })
    }
}

/// At least the sum of two bounds.
pub(super) fn sum_above(first: f64, second: f64) -> f64 {
    if first == 0.0 || second == 0.0 { first + second } else { (first + second).next_up() }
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
