//! One module for each subcommand.

mod boolean;
mod completions;
mod convert;
mod facet;
mod info;
mod polyhedra;
mod programs;
mod referee;
mod relate;
#[cfg(feature = "sweep")]
mod sweeps;

use clap::Subcommand;
use exacell::Result;

use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    Boolean(boolean::Arguments),
    Info(info::Arguments),
    Convert(convert::Arguments),
    Relate(relate::Arguments),
    Facet(facet::Arguments),
    #[command(flatten)]
    Polyhedra(polyhedra::Command),
    #[command(flatten)]
    Programs(programs::Command),
    #[cfg(feature = "sweep")]
    #[command(flatten)]
    Sweeps(sweeps::Command),
    #[command(flatten)]
    Referee(referee::Command),
    Completions(completions::Arguments),
}

impl Command {
    /// `threads` is the number that was asked for, if any.
    pub fn run(self, threads: Option<usize>) -> Result<Report> {
        match self {
            Command::Boolean(arguments) => arguments.run(),
            Command::Info(arguments) => arguments.run(),
            Command::Convert(arguments) => arguments.run(),
            Command::Relate(arguments) => arguments.run(),
            Command::Facet(arguments) => arguments.run(),
            Command::Polyhedra(command) => command.run(),
            Command::Programs(command) => command.run(),
            #[cfg(feature = "sweep")]
            Command::Sweeps(command) => command.run(),
            Command::Referee(command) => command.run(threads),
            Command::Completions(arguments) => arguments.run(),
        }
    }
}
