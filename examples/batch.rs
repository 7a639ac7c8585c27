//! Batch verification: judges many claimed results of one difference, and goes on past a bad file.
//!
//! `cargo run --example batch -- PART TOOL CLAIM…` exits with 1 unless every claim is right.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use exacell::verify::{JudgeOptions, Verdict, judge};
use exacell::{Result, Sgc, io};

fn verdict(exact: &Sgc, claim: &Path) -> Result<Verdict> {
    Ok(judge(exact, &io::read_mesh(claim)?, &JudgeOptions::default())?.verdict().clone())
}

fn main() -> Result<ExitCode> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [part, tool, claims @ ..] = &paths[..] else {
        eprintln!("usage: batch PART TOOL CLAIM…");
        return Ok(ExitCode::from(2));
    };
    let exact = (io::read_solid(part)? - io::read_solid(tool)?)?.regularized();
    let mut status = ExitCode::SUCCESS;
    for claim in claims {
        let outcome = verdict(&exact, claim);
        match &outcome {
            Ok(verdict) => println!("{}: {verdict}", claim.display()),
            Err(error) => println!("{error}"),
        }
        if !outcome.is_ok_and(|verdict| verdict.is_right()) {
            status = ExitCode::FAILURE;
        }
    }
    Ok(status)
}
