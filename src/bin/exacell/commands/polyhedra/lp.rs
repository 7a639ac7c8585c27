use std::path::PathBuf;

use clap::Args;
use exacell::io::cdd;
use exacell::lp::Solution;
use exacell::{Rational, Result};
use serde_json::{Value, json};

use crate::report::{Report, Seconds, timed};

/// Solve the linear program of a .ine file, with a checked certificate
#[derive(Args)]
#[command(after_help = "Example:
  exacell lp workshop.ine --json")]
pub struct Arguments {
    /// An H-representation, followed by a maximize or minimize line
    file: PathBuf,
}

fn exact(numbers: &[Rational]) -> Vec<String> {
    numbers.iter().map(Rational::to_string).collect()
}

/// For people, who need to see only the rows that count.
fn combination(multipliers: &[Rational]) -> (Value, String) {
    let terms = multipliers.iter().zip(1..).filter(|(multiplier, _)| !multiplier.is_zero());
    let terms: Vec<String> =
        terms.map(|(multiplier, row)| format!("{multiplier} (row {row})")).collect();
    let text = if terms.is_empty() { "all zero".to_owned() } else { terms.join(", ") };
    (json!({"multipliers": exact(multipliers)}), format!("multipliers {text}"))
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let mut seconds = Seconds::default();
        let program = timed(&mut seconds.read, || cdd::read_program(&self.file))?;
        let solution = timed(&mut seconds.compute, || {
            let solution = program.solve()?;
            program.check(&solution).map(|()| solution)
        })?;
        let (status, value, point, (certificate, proof)) = match &solution {
            Solution::Optimal { value, point, multipliers } => {
                ("optimal", Some(value), Some(point), combination(multipliers))
            }
            Solution::Infeasible { multipliers } => {
                ("infeasible", None, None, combination(multipliers))
            }
            Solution::Unbounded { point, ray } => {
                let proof = format!("ray ({})", exact(ray).join(", "));
                ("unbounded", None, Some(point), (json!({"ray": exact(ray)}), proof))
            }
            _ => unreachable!("the command is built with the library"),
        };
        let mut report = Report::default();
        report.key("status", status);
        report.key("value", value.map(Rational::to_string));
        report.key("point", point.map(|point| exact(&point.coordinates())));
        report.key("certificate", certificate);
        report.line("status", status);
        value.inspect(|value| report.line("value", value));
        point.inspect(|point| report.line("point", point));
        report.line("certificate", proof);
        report.seconds(seconds);
        Ok(report)
    }
}
