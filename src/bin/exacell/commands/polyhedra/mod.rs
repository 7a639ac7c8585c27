//! Linear programs, and the two representations of a convex polyhedron.

mod lp;
mod rows;

use clap::Subcommand;
use exacell::Result;

use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    Lp(lp::Arguments),
    /// Find the vertices and rays of a .ine file, or the facets of a .ext file
    #[command(after_help = "Examples:
  exacell enumerate workshop.ine -o corners.ext
  exacell enumerate corners.ext -o -")]
    Enumerate(rows::Arguments),
    /// Remove the redundant rows of a .ine or .ext file
    #[command(after_help = "Examples:
  exacell reduce workshop.ine -o facets.ine
  exacell reduce workshop.ine -o feasible.svg")]
    Reduce(rows::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Report> {
        match self {
            Command::Lp(arguments) => arguments.run(),
            Command::Enumerate(arguments) => arguments.run(rows::Task::Enumerate),
            Command::Reduce(arguments) => arguments.run(rows::Task::Reduce),
        }
    }
}
