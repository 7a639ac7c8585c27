use std::path::PathBuf;

use clap::Args;
use exacell::io::Model;
use exacell::verify::check;
use exacell::{Boolean, Result};

use super::check::list_findings;
use crate::input::{Input, models};
use crate::output::Output;
use crate::report::{Report, Seconds, tell, timed};

/// Give the clean solid of a closed mesh or a polygon that intersects itself
#[derive(Args)]
#[command(
    after_help = "Inner faces, duplicates and T-junctions go too. Holes in the surface are not filled.

Example:
  exacell repair part.stl -o clean.stl"
)]
pub struct Arguments {
    /// The mesh or polygon; "-" is standard input
    file: PathBuf,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        self.output.check()?;
        let (mut seconds, files) = (Seconds::default(), std::slice::from_ref(&self.file));
        let models = models(files, self.input.load_options(), &mut seconds)?;
        let operands = self.input.operands_of(&models, files, &mut seconds)?;
        operands[0].check_closed().map_err(|error| error.in_file(&self.file))?;
        let solid = timed(&mut seconds.compute, || Boolean::Union.regularized(&operands))?;
        if solid.is_empty() {
            tell("note", "the input encloses nothing, so the result is empty");
        }
        let mut report = self.output.finish(&solid, seconds)?;
        if let Model::Mesh(mesh) = &models[0] {
            list_findings(&mut report, check(mesh)?.findings(), 0);
        }
        Ok(report)
    }
}
