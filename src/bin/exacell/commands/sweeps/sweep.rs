use std::path::PathBuf;

use clap::Args;
use exacell::Result;
use exacell::io::poses;
use exacell::sweep::{self, Trajectory};

use super::job::Job;
use crate::report::{Report, Seconds, timed};

/// Sweep a set through a sequence of poses
#[derive(Args)]
#[command(
    after_help = "Example:\n  exacell sweep door.stl hinge.txt --tolerance 0.1 -o clearance.stl"
)]
pub struct Arguments {
    /// The set that moves
    profile: PathBuf,
    /// One pose on each line, as a row-major n by n+1 matrix
    poses: PathBuf,
    /// The poses of further joints, each of which carries all before it and moves on its own
    #[arg(value_name = "JOINT")]
    joints: Vec<PathBuf>,
    /// Follow a rigid motion between the poses, within this distance
    #[arg(long, value_name = "DISTANCE", conflicts_with = "joints")]
    tolerance: Option<f64>,
    /// Grow the result so that it is proven to contain the sweep of that motion
    #[arg(long, requires = "tolerance", conflicts_with = "cycle")]
    enclose: bool,
    #[command(flatten)]
    job: Job,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let mut seconds = Seconds::default();
        let profile = &self.job.sets(&[self.profile], &mut seconds)?[0];
        let path = |file| {
            Trajectory::path(poses::read(file, profile.space(), self.job.input.read_options())?)
        };
        let mut trajectory = timed(&mut seconds.read, || {
            self.joints
                .iter()
                .try_fold(path(&self.poses)?, |arm, joint| arm.carried_by(&path(joint)?))
        })?;
        if let Some(tolerance) = self.tolerance.filter(|_| !self.enclose) {
            trajectory =
                timed(&mut seconds.compute, || trajectory.interpolated(profile, tolerance))?;
        }
        let exact = || match self.tolerance.filter(|_| self.enclose) {
            Some(tolerance) => sweep::enclosing_sweep(profile, &trajectory, tolerance),
            None => sweep::sweep(profile, &trajectory),
        };
        self.job.finish(seconds, exact, || sweep::sweep_cycle(profile, &trajectory))
    }
}
