//! Boxes of four `f32` lanes, which one vector instruction compares.
//!
//! Coordinates reach a lane only through monotonic roundings. Two things that touch therefore have
//! boxes that touch, without any padding.

use crate::geometry::Points;
use crate::number::Interval;
use crate::support::parallel;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub lower: [f32; 4],
    pub upper: [f32; 4],
}

impl Bounds {
    pub const EMPTY: Bounds = Bounds { lower: [f32::INFINITY; 4], upper: [f32::NEG_INFINITY; 4] };

    #[inline(always)]
    pub fn at(lanes: [f32; 4]) -> Bounds {
        Bounds { lower: lanes, upper: lanes }
    }

    #[inline(always)]
    pub fn union(self, other: Bounds) -> Bounds {
        // Not `f32::min`, whose care for NaN keeps this from being one instruction.
        let pick = |first: bool, a: f32, b: f32| if first { a } else { b };
        Bounds {
            lower: std::array::from_fn(|i| {
                pick(self.lower[i] < other.lower[i], self.lower[i], other.lower[i])
            }),
            upper: std::array::from_fn(|i| {
                pick(self.upper[i] > other.upper[i], self.upper[i], other.upper[i])
            }),
        }
    }

    /// Out of line, where the compiler keeps each corner in one register.
    #[inline(never)]
    pub fn around(boxes: &[Bounds]) -> Bounds {
        boxes.iter().fold(Bounds::EMPTY, |all, &bounds| all.union(bounds))
    }

    pub fn intersection(self, other: Bounds) -> Bounds {
        Bounds {
            lower: std::array::from_fn(|i| self.lower[i].max(other.lower[i])),
            upper: std::array::from_fn(|i| self.upper[i].min(other.upper[i])),
        }
    }

    #[inline(always)]
    pub fn touches(&self, other: &Bounds) -> bool {
        let apart: [bool; 4] = std::array::from_fn(|i| {
            (self.lower[i] > other.upper[i]) | (other.lower[i] > self.upper[i])
        });
        apart == [false; 4]
    }

    #[inline(always)]
    pub fn diagonal_squared(&self) -> f32 {
        (0..4).map(|i| (self.upper[i] - self.lower[i]) * (self.upper[i] - self.lower[i])).sum()
    }

    /// The points that a ray from this box along a lane can reach.
    pub fn extended_along(mut self, lane: usize) -> Bounds {
        self.upper[lane] = f32::INFINITY;
        self
    }
}

/// Maps coordinates to lanes, centred and scaled so that `f32` resolves a model wherever it lies.
/// Past four dimensions the lanes are the first three axes and the last.
#[derive(Clone, Debug)]
pub(crate) struct Gauge {
    lanes: usize,
    axes: [usize; 4],
    centre: [f64; 4],
    scale: f64,
}

impl Gauge {
    pub fn fitting(points: &Points) -> Gauge {
        let lanes = points.dimension().min(4);
        let axes = [0, 1, 2, points.dimension().saturating_sub(1)];
        let (mut centre, mut spread) = ([0.0; 4], 0.0f64);
        // Medians of a sample, so that a few remote points do not cost the others their resolution.
        for lane in 0..lanes {
            let sample = (0..points.len() as u32)
                .step_by(points.len() / 32 + 1)
                .map(|i| points.near(i)[axes[lane]]);
            let mut sample: Vec<f64> = sample.filter(|x| x.is_finite()).collect();
            sample.sort_unstable_by(f64::total_cmp);
            if !sample.is_empty() {
                centre[lane] = sample[sample.len() / 2];
                spread = spread.max(sample[sample.len() * 3 / 4] - sample[sample.len() / 4]);
            }
        }
        let scale = if spread.is_normal() { (1.0 / spread).max(f64::MIN_POSITIVE) } else { 1.0 };
        Gauge { lanes, axes, centre, scale }
    }

    /// For boxes in the plane.
    pub fn fitting_ranges(ranges: &[[Interval; 2]]) -> Gauge {
        let corners = ranges.iter().map(|range| range.map(Interval::lower));
        let mut sample = Points::new(2);
        corners.step_by(ranges.len() / 32 + 1).for_each(|corner| _ = sample.push_floats(&corner));
        Gauge::fitting(&sample)
    }

    /// Of a box in the plane.
    #[inline]
    pub fn around(&self, range: [Interval; 2]) -> Bounds {
        let [lower, upper] =
            [Interval::lower, Interval::upper].map(|end| self.lanes(&range.map(end)));
        Bounds { lower, upper }
    }

    /// The lane of the last axis, along which rays are shot.
    pub fn last_lane(&self) -> usize {
        self.lanes.saturating_sub(1)
    }

    #[inline(always)]
    pub fn measure(&self, x: f64, lane: usize) -> f32 {
        (((x - self.centre[lane]) * self.scale) as f32).clamp(-1e30, 1e30)
    }

    #[inline(always)]
    pub fn lanes(&self, near: &[f64]) -> [f32; 4] {
        std::array::from_fn(|lane| {
            if lane < self.lanes { self.measure(near[self.axes[lane]], lane) } else { 0.0 }
        })
    }

    pub fn table(&self, points: &Points) -> Lanes {
        let (floats, lane) = (points.floats(), |x: f64, lane: usize| self.measure(x, lane));
        Lanes(match points.dimension() {
            2 => parallel::tabulate(points.len(), |i| {
                [lane(floats[2 * i], 0), lane(floats[2 * i + 1], 1), 0.0, 0.0]
            }),
            3 => parallel::tabulate(points.len(), |i| {
                let [x, y, z] = floats.as_chunks().0[i];
                [lane(x, 0), lane(y, 1), lane(z, 2), 0.0]
            }),
            _ => parallel::tabulate(points.len(), |point| self.lanes(points.near(point as u32))),
        })
    }
}

/// The lanes of each point of a table.
pub(crate) struct Lanes(Vec<[f32; 4]>);

impl Lanes {
    #[inline(always)]
    pub fn around(&self, points: impl IntoIterator<Item = u32>) -> Bounds {
        let mut all = Bounds::EMPTY;
        for point in points {
            all = all.union(Bounds::at(self.0[point as usize]));
        }
        all
    }
}

/// The box around some of the points.
#[inline]
pub(crate) fn bounds_of(gauge: &Gauge, points: &Points, corners: &[u32]) -> Bounds {
    let boxes = corners.iter().map(|&corner| Bounds::at(gauge.lanes(points.near(corner))));
    boxes.fold(Bounds::EMPTY, Bounds::union)
}
