//! Judging meshes and other kernels.

mod check;

use clap::Subcommand;
use exacell::Result;

use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    Check(check::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Report> {
        match self {
            Command::Check(arguments) => arguments.run(),
        }
    }
}
