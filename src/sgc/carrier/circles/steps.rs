//! Corners at equal steps along an arc, as many as a tolerance needs.
//!
//! The angles come from `libm`, whose results are the same on every machine.

use std::f64::consts::{FRAC_PI_2, TAU};

use crate::geometry::{Spot, Stretch};
use crate::number::{Int, Rational};
use crate::support::{Result, poll};

/// A chord of the angle α lies at most r α² / 8 inside. A tenth of the tolerance is left for rounding.
const SQUARED_ANGLE_PER_DEPTH: f64 = 7.2;

/// Under this angle, floats are too coarse to space corners evenly.
const NARROW: f64 = 1e-4;

pub(super) struct Steps {
    /// At least two, so that no two chords have the same ends.
    pub count: usize,
    directions: Directions,
}

/// From the centre to the corners.
enum Directions {
    Angles {
        start: f64,
        step: f64,
    },
    /// Mixtures of those to the ends, which are about equally long.
    Mixed([[Int; 2]; 2]),
}

impl Steps {
    pub fn of(arc: &Stretch, tolerance: &Rational) -> Steps {
        let squared_depth =
            tolerance.pow(2).checked_div(&arc.curve.squared_radius()).unwrap_or_default();
        let longest =
            (SQUARED_ANGLE_PER_DEPTH * squared_depth.to_f64().sqrt()).sqrt().min(FRAC_PI_2);
        let even = |start: f64, angle: f64, count: f64| Steps {
            count: count as usize,
            directions: Directions::Angles { start, step: angle / count },
        };
        let Some([tail, head]) = &arc.ends else {
            return even(0.0, TAU, 4.0 * (FRAC_PI_2 / longest).ceil());
        };
        let centre = Spot::from(arc.curve.centre());
        let [start, middle, end] = [tail, &arc.middle(), head].map(|spot| {
            let [x, y] = centre.direction_to(spot, 56).map(|x| x.to_f64());
            libm::atan2(y, x)
        });
        // Floats cannot tell a tiny arc from all the rest of its circle, but its middle can.
        let angle = match (libm::cos(middle - start), (end - start).rem_euclid(TAU)) {
            (..-0.9, ..1.0) => TAU,
            (0.9.., angle) if !(NARROW..TAU - 1.0).contains(&angle) => {
                return Steps::narrow(&centre, [tail, head], &squared_depth);
            }
            (_, angle) => angle,
        };
        even(start, angle, (angle / longest).ceil().max(2.0))
    }

    fn narrow(centre: &Spot, ends: [&Spot; 2], squared_depth: &Rational) -> Steps {
        let mut bits = 128;
        loop {
            let [[x, y], [u, v]] = ends.map(|end| centre.direction_to(end, bits));
            let cross = &x * &v - &y * &u;
            if cross.bits() > u64::from(bits) + 56 {
                let angle = Rational::ratio(&cross, &(&x * &u + &y * &v));
                let ratio = angle.pow(4).checked_div(squared_depth).unwrap_or_default().to_f64();
                let count = (ratio.sqrt() / SQUARED_ANGLE_PER_DEPTH).sqrt().ceil().max(2.0);
                let (ours, theirs) = (x.abs().max(y.abs()), u.abs().max(v.abs()));
                let ends = [[x, y].map(|x| x * &theirs), [u, v].map(|u| u * &ours)];
                return Steps { count: count as usize, directions: Directions::Mixed(ends) };
            }
            bits *= 2;
        }
    }

    /// Those inside the arc, from its tail on.
    pub fn corners(&self, arc: &Stretch) -> Result<Vec<Spot>> {
        let direction = |index: usize| match &self.directions {
            Directions::Angles { start, step } => {
                let (sin, cos) = libm::sincos(start + index as f64 * step);
                [cos, sin].map(|x| Int::from((x * (1u64 << 49) as f64).round() as i64))
            }
            Directions::Mixed([from, to]) => [0, 1].map(|axis| {
                &from[axis] * Int::from(self.count - index) + &to[axis] * Int::from(index)
            }),
        };
        (usize::from(arc.ends.is_some())..self.count)
            .map(|index| poll().map(|()| arc.curve.toward(direction(index))))
            .collect()
    }
}
