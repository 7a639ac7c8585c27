//! One case through the other kernel: files out, a process, a file in, a verdict.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use exacell::io::{self, Model, ReadOptions};
use exacell::verify::stress::Case;
use exacell::verify::{JudgeOptions, judge};
use exacell::{Mesh, Rational, Result};

use super::process::{self, Exit, Scratch};
use super::template::{Template, quoted};

/// An answer to a case of a few dozen triangles that is larger than this is rubbish.
const LARGEST_ANSWER: u64 = 16 << 20;

pub struct Kernel {
    pub template: Template,
    pub extension: String,
    pub time_limit: Duration,
    /// In place of each case's own.
    pub tolerance: Option<Rational>,
}

#[derive(Clone)]
pub struct Outcome {
    /// A verdict's name, or `timeout`, `crash` or `unreadable`.
    pub kind: &'static str,
    pub details: String,
    pub is_failure: bool,
    pub is_self_intersecting: bool,
    /// What the kernel wrote, if it failed.
    answer: Option<Vec<u8>>,
}

impl Outcome {
    fn failure(kind: &'static str, details: impl std::fmt::Display) -> Outcome {
        let details = format!("{kind}: {details}");
        Outcome { kind, details, is_failure: true, is_self_intersecting: false, answer: None }
    }
}

fn operation_name(case: &Case) -> String {
    format!("{:?}", case.operation()).to_lowercase()
}

impl Kernel {
    /// Writes the operands, and returns their paths and that of the answer.
    fn lay_out(&self, case: &Case, folder: &Path) -> Result<[PathBuf; 3]> {
        let files = ["a", "b", "out"].map(|name| folder.join(format!("{name}.{}", self.extension)));
        files
            .iter()
            .zip(case.operands())
            .try_for_each(|(file, mesh)| io::write_mesh(file, mesh))?;
        Ok(files)
    }

    fn tolerance(&self, case: &Case) -> Rational {
        self.tolerance.clone().unwrap_or_else(|| case.tolerance())
    }

    pub fn try_on(&self, case: &Case) -> Result<Outcome> {
        let scratch = Scratch::new()?;
        let [a, b, out] = self.lay_out(case, scratch.path())?;
        let words = self.template.filled(&operation_name(case), [&a, &b, &out]);
        let exit = process::run(&words, self.time_limit)?;
        // Not a pipe or a device, which could keep us waiting.
        let is_file =
            fs::metadata(&out).is_ok_and(|file| file.is_file() && file.len() <= LARGEST_ANSWER);
        let mut outcome = match exit {
            Exit::TimedOut => {
                Outcome::failure("timeout", format!("no answer in {:?}", self.time_limit))
            }
            Exit::Failure(status) => Outcome::failure("crash", status),
            Exit::Success if !is_file => {
                Outcome::failure("unreadable", "it wrote no file, or one of over 16 MiB")
            }
            Exit::Success => match io::read(&out, ReadOptions::default()) {
                Ok(Model::Mesh(mesh)) => self.judge(case, &mesh)?,
                Ok(_) => Outcome::failure("unreadable", "the answer is not a mesh"),
                Err(error) => Outcome::failure("unreadable", error),
            },
        };
        // The folder's name differs from run to run, and reports should not.
        let folder = format!("{}{}", scratch.path().display(), std::path::MAIN_SEPARATOR);
        outcome.details = outcome.details.replace(&folder, "").replace(char::is_control, " ");
        outcome.answer = (outcome.is_failure && is_file).then(|| fs::read(&out).ok()).flatten();
        Ok(outcome)
    }

    fn judge(&self, case: &Case, answer: &Mesh) -> Result<Outcome> {
        let options = JudgeOptions::default().with_tolerance(self.tolerance(case));
        let judgement = match judge(&case.exact()?, answer, &options) {
            Ok(judgement) => judgement,
            Err(error) => return Ok(Outcome::failure("unreadable", error)),
        };
        let (verdict, mut details) = (judgement.verdict(), judgement.verdict().to_string());
        match judgement.comparison().map(|comparison| comparison.deviation()[0]) {
            Some(f64::INFINITY) => details += ", and the exact result is empty",
            Some(deviation) => details += &format!("; the deviation is at least {deviation:.1e}"),
            None => {}
        }
        Ok(Outcome {
            kind: verdict.name(),
            details,
            is_failure: !verdict.is_right() && *verdict != exacell::verify::Verdict::Undecided,
            is_self_intersecting: judgement
                .diagnosis()
                .is_some_and(|found| found.is_self_intersecting()),
            answer: None,
        })
    }

    /// Saves a case with the kernel's answer, and returns the commands that repeat it.
    pub fn save(&self, case: &Case, outcome: &Outcome, folder: &Path) -> Result<[String; 2]> {
        fs::create_dir_all(folder)?;
        let ([a, b, out], operation) = (self.lay_out(case, folder)?, operation_name(case));
        match &outcome.answer {
            Some(answer) => fs::write(&out, answer)?,
            None => _ = fs::remove_file(&out),
        }
        let run = quoted(self.template.filled(&operation, [&a, &b, &out]));
        let (files, claim) = (quoted([a.into(), b.into()]), quoted([out.into()]));
        let tolerance = self.tolerance(case).to_f64();
        Ok([
            run,
            format!("exacell verify {operation} {files} --claim {claim} --tolerance {tolerance:e}"),
        ])
    }
}
