use std::path::PathBuf;

use clap::Args;
use exacell::io::poses;
use exacell::sweep::{self, Trajectory};
use exacell::{Result, Sgc};

use super::job::Job;
use crate::report::{Report, Seconds, timed};

/// Sweep a set through a sequence of poses
#[derive(Args)]
#[command(after_help = "Examples:
  exacell sweep door.off rail.txt -o slid.stl
  exacell sweep door.off hinge.txt --tolerance 0.2 -o swung.html")]
pub struct Arguments {
    /// The set that moves
    profile: PathBuf,
    /// One pose on each line, as a row-major n by n+1 matrix
    poses: PathBuf,
    /// The poses of further joints, each of which carries all before it and moves on its own
    #[arg(value_name = "JOINT")]
    joints: Vec<PathBuf>,
    /// Follow a rigid motion between the poses, within this distance
    #[arg(long, value_name = "DISTANCE")]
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
        let profile = self.job.sets(&[self.profile], &mut seconds)?.remove(0);
        let options = self.job.input.read_options();
        let path = |file| Trajectory::path(poses::read(file, profile.space(), options)?);
        let files = || std::iter::once(&self.poses).chain(&self.joints);
        let joints = timed(&mut seconds.read, || files().map(path).collect::<Result<Vec<_>>>())?;
        let Some(tolerance) = self.tolerance else {
            let carried = |arm: Trajectory, joint| arm.carried_by(joint);
            let arm = timed(&mut seconds.compute, || {
                joints[1..].iter().try_fold(joints[0].clone(), carried)
            })?;
            return self.job.finish(
                seconds,
                || sweep::sweep(&profile, &arm),
                || sweep::sweep_cycle(&profile, &arm),
            );
        };

        // Each joint sweeps all that the ones before it reach, so their errors add up.
        let (share, last) = (tolerance / joints.len() as f64, joints.len() - 1);
        let follow = |set: &Sgc, joint: &Trajectory| match self.enclose {
            true => sweep::enclosing_sweep(set, joint, share),
            false => sweep::sweep(set, &joint.interpolated(set, share)?),
        };
        let reach = timed(&mut seconds.compute, || {
            joints[..last].iter().try_fold(profile.clone(), |set, joint| follow(&set, joint))
        })?;
        self.job.finish(
            seconds,
            || follow(&reach, &joints[last]),
            || sweep::sweep_cycle(&reach, &joints[last].interpolated(&reach, share)?),
        )
    }
}
