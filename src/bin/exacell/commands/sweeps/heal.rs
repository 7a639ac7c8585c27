use std::path::PathBuf;

use clap::Args;
use exacell::{Result, sweep};

use super::job::Job;
use crate::report::{Report, Seconds};

/// Make a closed solid of faces that have gaps between them
#[derive(Args)]
#[command(after_help = "Example:
  exacell heal scan.obj --gap 0.2 -o solid.stl")]
pub struct Arguments {
    /// The faces
    file: PathBuf,
    /// Close every gap that a ball of this diameter cannot pass
    #[arg(long, value_name = "DISTANCE")]
    gap: f64,
    /// Leave the solid grown by half the gap, so that it contains all the faces
    #[arg(long)]
    grown: bool,
    #[command(flatten)]
    job: Job,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let mut seconds = Seconds::default();
        let soup = &self.job.sets(&[self.file], &mut seconds)?[0];
        let exact = if self.grown { sweep::seal } else { sweep::heal };
        self.job.finish(seconds, || exact(soup, self.gap), || sweep::seal_cycle(soup, self.gap))
    }
}
