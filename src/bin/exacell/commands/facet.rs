use std::path::PathBuf;

use clap::Args;
use exacell::{Result, Sgc};

use crate::input::Input;
use crate::output::Output;
use crate::report::{Report, Seconds, timed};

/// Replace the arcs of a plane set by chords, and keep its topology
#[derive(Args)]
#[command(after_help = "Example:
  exacell facet link.wkt --tolerance 0.01 -o polygon.wkt")]
pub struct Arguments {
    /// The file; "-" is standard input
    file: PathBuf,
    /// How far a chord may be from its arc
    #[arg(long, value_name = "DISTANCE")]
    tolerance: f64,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        self.output.check()?;
        let mut seconds = Seconds::default();
        let operands = self.input.operands(&[self.file], &mut seconds)?;
        let faceted = timed(&mut seconds.compute, || {
            Sgc::from_operand(&operands[0])?.faceted(self.tolerance)
        })?;
        self.output.finish(&faceted.simplified(), seconds)
    }
}
