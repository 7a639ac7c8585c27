use std::path::PathBuf;

use clap::Args;
use exacell::Result;
use exacell::io::cdd::Representation;

use crate::report::{Report, Seconds, timed};

#[derive(Args)]
pub struct Arguments {
    /// A polyhedron in the format of cddlib and lrs
    file: PathBuf,
    /// Write the rows to this file, in the same format
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self, work: fn(&Representation) -> Result<Representation>) -> Result<Report> {
        let mut seconds = Seconds::default();
        let given = timed(&mut seconds.read, || Representation::load(&self.file))?;
        let result = timed(&mut seconds.compute, || work(&given))?;
        if let Some(path) = &self.output {
            timed(&mut seconds.write, || result.save(path))?;
        }
        let counts = match &result {
            Representation::Constraints(polyhedron) => {
                let rows = polyhedron.constraints();
                let equalities = rows.iter().filter(|row| row.is_equality()).count();
                let inequalities = rows.len() - equalities;
                vec![
                    ("space", polyhedron.space()),
                    ("inequalities", inequalities),
                    ("equalities", equalities),
                ]
            }
            Representation::Generators(generators) => vec![
                ("space", generators.space()),
                ("points", generators.points().len()),
                ("rays", generators.rays().len()),
                ("lines", generators.lines().len()),
            ],
            _ => Vec::new(),
        };
        let mut report = Report::default();
        for (name, count) in counts {
            report.key(name, count);
            report.line(name, count);
        }
        report.seconds(seconds);
        Ok(report)
    }
}
