//! One module for each subcommand.

mod boolean;
mod convert;
mod info;

use clap::Subcommand;
use exacell::Result;

use crate::report::Report;

#[derive(Subcommand)]
pub enum Command {
    Boolean(boolean::Arguments),
    Info(info::Arguments),
    Convert(convert::Arguments),
}

impl Command {
    pub fn run(self) -> Result<Report> {
        match self {
            Command::Boolean(arguments) => arguments.run(),
            Command::Info(arguments) => arguments.run(),
            Command::Convert(arguments) => arguments.run(),
        }
    }
}
