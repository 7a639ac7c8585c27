//! The `exacell` command: arguments in, reports out, no geometry.

mod commands;
mod input;
mod interrupt;
mod labels;
mod limits;
mod output;
mod report;
mod rounding;

use std::process::ExitCode;

use clap::Parser;
use exacell::{Control, ErrorKind};

/// Large arrays come and go in every phase, and this allocator reuses their pages.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Exact Booleans and cell complexes, in any dimension.
#[derive(Parser)]
#[command(name = "exacell", version)]
struct Arguments {
    #[command(subcommand)]
    command: commands::Command,
    /// Print one JSON object in place of the report for people
    #[arg(long, global = true)]
    json: bool,
    #[command(flatten)]
    limits: limits::Overrides,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let control = Control::new().with_limits(arguments.limits.applied());
    let report = interrupt::guarded(control, || arguments.command.run());
    match report.and_then(|report| report.print(arguments.json)) {
        Ok(status) => status,
        Err(error) => {
            report::tell("error", &error);
            if error.kind() == ErrorKind::Limit {
                report::tell("note", "--limit NAME=VALUE changes a limit; --help lists them");
            }
            ExitCode::from(2)
        }
    }
}
