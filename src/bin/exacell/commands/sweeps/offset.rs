use std::path::PathBuf;

use clap::Args;
use exacell::{Result, Sgc, sweep};

use super::job::Job;
use crate::report::{Report, Seconds, refusal};

/// Grow or shrink a set by a faceted ball
#[derive(Args)]
#[command(after_help = "Examples:
  exacell offset door.off 0.5 -o padded.stl
  exacell offset door.off -0.1 --level 0 -o core.stl")]
pub struct Arguments {
    /// The set
    file: PathBuf,
    /// The radius of the ball; a negative one shrinks the set
    distance: f64,
    /// How fine the ball is: 20 * 4^LEVEL triangles, or 8 * 2^LEVEL sides in the plane
    #[arg(long, default_value_t = 1)]
    level: u32,
    #[command(flatten)]
    job: Job,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let mut seconds = Seconds::default();
        let set = &self.job.sets(&[self.file], &mut seconds)?[0];
        self.job.finish(
            seconds,
            || sweep::offset(set, self.distance, self.level),
            || {
                if self.distance <= 0.0 {
                    return Err(refusal("only a positive offset has a raw cycle"));
                }
                sweep::minkowski_cycle(
                    set,
                    &Sgc::ball(vec![0.0; set.space()], self.distance, self.level)?,
                )
            },
        )
    }
}
