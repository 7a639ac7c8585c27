//! Judging meshes and other kernels.

mod batch;
mod check;
mod repair;
mod stress;
mod verdict;
mod verify;

use clap::Subcommand;
use exacell::Result;

use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    Check(check::Arguments),
    Repair(repair::Arguments),
    Verify(verify::Arguments),
    Compare(verify::Comparison),
    Stress(stress::Arguments),
}

impl Command {
    pub fn run(self, threads: Option<usize>) -> Result<Report> {
        match self {
            Command::Check(arguments) => arguments.run(),
            Command::Repair(arguments) => arguments.run(),
            Command::Verify(arguments) => arguments.run(),
            Command::Compare(arguments) => arguments.run(),
            Command::Stress(arguments) => arguments.run(threads),
        }
    }
}
