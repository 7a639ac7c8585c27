use std::path::PathBuf;

use clap::Args;
use exacell::Result;
use exacell::sgc::Relation;

use crate::input::Input;
use crate::report::{Report, Seconds, timed};

/// Give the DE-9IM matrix of two sets
#[derive(Args)]
#[command(after_help = "Example:
  exacell relate link.wkt notch.wkt")]
pub struct Arguments {
    /// The set of the rows
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The set of the columns
    #[arg(value_name = "B")]
    second: PathBuf,
    #[command(flatten)]
    input: Input,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let (mut seconds, mut report) = (Seconds::default(), Report::default());
        let operands = self.input.operands(&[self.first, self.second], &mut seconds)?;
        let relation = timed(&mut seconds.compute, || Relation::of(&operands[0], &operands[1]))?;
        report.key("matrix", relation.to_string());
        report.line("matrix", relation);
        report.line("A with B's", "interior  boundary  exterior");
        for (label, row) in ["interior", "boundary", "exterior"].into_iter().zip(relation.entries())
        {
            let [a, b, c] = row
                .map(|entry| entry.map_or("empty".to_owned(), |dimension| format!("{dimension}D")));
            report.line(label, format!("{a:10}{b:10}{c}"));
        }
        report.seconds(seconds);
        Ok(report)
    }
}
