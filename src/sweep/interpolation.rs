//! Poses between poses, so that straight steps follow a rigid motion within a tolerance.
//!
//! Let `D` take one pose to the next, as a homogeneous matrix, and let `C = (D - I) / (D + I)`. The
//! motion between them is `M(t) = 2 Q(t) - I` for `t` from 0 to 1, where `Q(t) = 1 / (I - t C)`.
//! It is rational, and rigid if `D` is. A step from `s` to `u` strays from it in three ways:
//!
//! - The chord: `M(t)` differs from the straight line by `2 (t - s) (u - t) Q(t) C² Q(s) Q(u)`.
//!   On directions, `Q(t)` stretches by at most `1 / (1 - σ)`, where `σ` bounds `(C + Cᵀ) / 2`.
//! - The twist: the staircase leaves the straight lines by at most a quarter of the change of an edge.
//! - The rounding of the poses to floats.

use super::Trajectory;
use super::matrix::Matrix;
use super::motion::check_profile;
use crate::cycle::Simplices;
use crate::number::Interval;
use crate::support::{checkpoint, limits};
use crate::{Affine, Error, Rational, Result, Sgc};

/// The least that an interpolated pose counts against the limit on elements.
const POSE_COST: usize = 1000;

/// What the errors of a step are measured on, as homogeneous vectors.
struct Probes {
    vertices: Vec<Vec<Interval>>,
    edges: Vec<Vec<Interval>>,
}

impl Probes {
    fn of(shell: &Simplices) -> Probes {
        let vertices: Vec<Vec<Interval>> = (shell.points.sites())
            .map(|site| {
                (0..shell.space()).map(|axis| site.interval(axis)).chain([1.0.into()]).collect()
            })
            .collect();
        let edge = |ends: &[u32]| {
            vertices[ends[0] as usize]
                .iter()
                .zip(&vertices[ends[1] as usize])
                .map(|(&x, &y)| x - y)
                .collect()
        };
        Probes {
            edges: shell.faces_of(1).map(|face| edge(shell.corners(face))).collect(),
            vertices,
        }
    }
}

/// The motion from one pose to the next.
struct Motion {
    start: Matrix,
    generator: Matrix,
    /// `1 / (1 - σ)`
    stretch: Interval,
}

/// A moment of a motion.
#[derive(Clone)]
struct Moment {
    time: Rational,
    resolvent: Matrix,
    exact: Matrix,
    /// The pose that stands for `exact`.
    pose: Matrix,
}

fn half() -> Rational {
    Rational::ratio(&1.into(), &2.into())
}

impl Motion {
    fn between(from: &Affine, to: &Affine) -> Result<Motion> {
        let start = Matrix::of(from);
        let step = Matrix::of(to).times(&start.inverse()?);
        let generator =
            step.scaled(&Rational::ONE, 1).scaled(&half(), 0).inverse()?.scaled(&-Rational::ONE, 1);
        let pairs = (0..from.domain()).flat_map(|i| (0..from.domain()).map(move |j| (i, j)));
        let sigma =
            pairs.map(|(i, j)| (&generator.0[i][j] + &generator.0[j][i]).abs()).sum::<Rational>()
                * half();
        if sigma > half() {
            return Err(Error::invalid(
                "the motion is too far from rigid, or too near a half turn; put a pose between them",
            ));
        }
        let stretch = Interval::from(1.0).divided_by((Rational::ONE - sigma).to_interval());
        Ok(Motion { start, generator, stretch })
    }

    fn at(&self, time: Rational) -> Result<Moment> {
        let resolvent = self.generator.scaled(&-&time, 1).inverse()?;
        let exact = resolvent.scaled(&2.into(), -1).times(&self.start);
        let mut pose = exact.clone();
        if *time.denominator() != 1.into() {
            for x in pose.0.iter_mut().flatten() {
                *x = Rational::from_f64(x.to_f64()).unwrap_or_else(|| x.clone());
            }
        }
        Ok(Moment { time, resolvent, exact, pose })
    }

    /// Bounds on the three errors of a step: the chord, the twist and the rounding.
    fn errors(&self, [from, to]: [&Moment; 2], probes: &Probes) -> [Interval; 3] {
        let pace = self.generator.scaled(&(&to.time - &from.time), 0);
        let bend = pace.times(&pace).times(&from.resolvent).times(&to.resolvent).times(&self.start);
        let [first, second] =
            [from, to].map(|moment| moment.pose.minus(&moment.exact).reach(&probes.vertices));
        [
            bend.reach(&probes.vertices) * self.stretch * 0.5.into(),
            to.pose.minus(&from.pose).reach(&probes.edges) * 0.25.into(),
            first + second,
        ]
    }

    /// Appends the poses after the first, halving each step that strays too far.
    fn follow(&self, probes: &Probes, tolerance: f64, poses: &mut Vec<Affine>) -> Result<()> {
        let (mut reached, mut ahead) = (self.at(Rational::ZERO)?, vec![self.at(Rational::ONE)?]);
        while let Some(next) = ahead.pop() {
            checkpoint("interpolating", reached.time.to_f64())?;
            let [chord, twist, rounding] = self.errors([&reached, &next], probes);
            if (chord + twist + rounding).upper() <= tolerance {
                poses.push(next.pose.to_affine()?);
                reached = next;
                continue;
            }
            if 2.0 * rounding.upper() > tolerance {
                return Err(Error::invalid("the tolerance is finer than floats are at this size"));
            }
            // The errors fall with the step and its square, which foretells a hopeless number of steps.
            let needed =
                (twist.upper() / tolerance).max((chord.upper() / tolerance).sqrt()) as usize;
            let cost = POSE_COST.max(probes.vertices.len());
            limits().check_share_of_elements("poses", needed.saturating_add(poses.len()), cost)?;
            let middle = self.at((&reached.time + &next.time) * half())?;
            ahead.extend([next, middle]);
        }
        Ok(())
    }
}

impl Trajectory {
    /// This path with enough poses between its own that no point of the [sweep](super::sweep) of
    /// `profile` strays farther than `tolerance` from a smooth motion through them.
    ///
    /// From one rigid pose to the next, that motion turns the short way about their screw axis,
    /// and slides along it in proportion to the tangent of half the angle turned. Fails unless
    /// this is a path whose steps are close to rigid and less than a half turn.
    pub fn interpolated(&self, profile: &Sgc, tolerance: f64) -> Result<Trajectory> {
        check_profile(profile, self)?;
        Error::check_positive("tolerance", tolerance)?;
        if !self.is_path() {
            return Err(Error::invalid("only a path can be interpolated, not a family of poses"));
        }
        let (probes, mut poses) = (Probes::of(&profile.shell()?), self.poses[..1].to_vec());
        for (pair, number) in self.poses.windows(2).zip(1..) {
            Motion::between(&pair[0], &pair[1])
                .and_then(|motion| motion.follow(&probes, tolerance, &mut poses))
                .map_err(|error| error.within(format!("poses {number} and {}", number + 1)))?;
        }
        Trajectory::path(poses)
    }
}
