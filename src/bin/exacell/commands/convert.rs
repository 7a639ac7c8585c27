use std::path::PathBuf;

use clap::Args;
use exacell::Result;

use crate::input::Input;
use crate::labels::Labels;
use crate::output::Output;
use crate::report::Report;

/// Rewrite the point set of a file in another format
#[derive(Args)]
#[command(after_help = "Coplanar faces are merged, and self-intersections are resolved.

Examples:
  exacell convert part.stl part.obj
  exacell convert part.stl - --to off")]
#[command(mut_arg("output", |output| output.short(None).long(None).required(true).value_name("OUT").help_heading(None)))]
pub struct Arguments {
    /// The file; "-" is standard input
    #[arg(value_name = "IN")]
    file: PathBuf,
    #[command(flatten)]
    labels: Labels,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let Arguments { file, labels, input, output } = self;
        super::info::Arguments { file, labels, input, output }.run()
    }
}
