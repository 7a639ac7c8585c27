//! Sweeps and Minkowski sums.

mod heal;
mod job;
mod minkowski;
mod offset;
mod sweep;

use clap::Subcommand;
use exacell::Result;

use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    Minkowski(minkowski::Arguments),
    Sweep(sweep::Arguments),
    Offset(offset::Arguments),
    Heal(heal::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Report> {
        match self {
            Command::Minkowski(arguments) => arguments.run(),
            Command::Sweep(arguments) => arguments.run(),
            Command::Offset(arguments) => arguments.run(),
            Command::Heal(arguments) => arguments.run(),
        }
    }
}
