use std::path::PathBuf;

use clap::Args;
use exacell::{Result, sweep};

use super::job::Job;
use crate::report::{Report, Seconds};

/// Add every point of one set to every point of another
#[derive(Args)]
#[command(after_help = "Examples:
  exacell minkowski door.off cube.off -o grown.stl
  exacell minkowski door.off cube.off --erode --json")]
pub struct Arguments {
    /// The first operand
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The second operand
    #[arg(value_name = "B")]
    second: PathBuf,
    /// Erode instead: give the places at which B lies within A
    #[arg(long, conflicts_with_all = ["cycle", "set"])]
    erode: bool,
    #[command(flatten)]
    job: Job,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let mut seconds = Seconds::default();
        let sets = self.job.sets(&[self.first, self.second], &mut seconds)?;
        let exact = if self.erode { sweep::erode } else { sweep::minkowski };
        self.job.finish(
            seconds,
            || exact(&sets[0], &sets[1]),
            || sweep::minkowski_cycle(&sets[0], &sets[1]),
        )
    }
}
