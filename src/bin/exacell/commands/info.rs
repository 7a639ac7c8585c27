use std::path::PathBuf;

use clap::Args;
use exacell::{Result, Sgc};

use crate::input::Input;
use crate::output::Output;
use crate::report::{Report, Seconds, timed};

/// Describe the point set of a file
#[derive(Args)]
#[command(after_help = "Example:\n  exacell info part.stl --exact")]
pub struct Arguments {
    pub file: PathBuf,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        self.output.check()?;
        let mut seconds = Seconds::default();
        let operands = self.input.operands(&[self.file], &mut seconds)?;
        let set = timed(&mut seconds.compute, || Sgc::from_operand(&operands[0]))?;
        self.output.finish(&set, seconds)
    }
}
