use std::path::PathBuf;

use clap::Args;
use exacell::Result;
use exacell::io::cdd::Representation;
use exacell::io::{self, Format};

use crate::report::{Report, Seconds, refusal, timed};

#[derive(Args)]
pub struct Arguments {
    /// A polyhedron in the format of cddlib and lrs
    file: PathBuf,
    /// Write the rows to this .ine or .ext file, or with - to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Enumerate,
    Reduce,
}

impl Arguments {
    /// Refuses an extension that would promise other contents.
    fn check_output(&self, has_generators: bool) -> Result<()> {
        let Some(path) = &self.output else { return Ok(()) };
        let (format, fault) = match has_generators {
            true => (Format::Ext, "the result is a V-representation, whose extension is .ext"),
            false => (Format::Ine, "the result is an H-representation, whose extension is .ine"),
        };
        match Format::from_path(path) {
            Ok(named) if named != format => Err(refusal(fault).in_file(path)),
            _ => Ok(()),
        }
    }

    pub fn run(self, task: Task) -> Result<Report> {
        let mut seconds = Seconds::default();
        let given = timed(&mut seconds.read, || Representation::read(&self.file))?;
        let is_generators = matches!(given, Representation::Generators(_));
        self.check_output(is_generators == (task == Task::Reduce))?;
        let result = timed(&mut seconds.compute, || match task {
            Task::Enumerate => given.converted(),
            Task::Reduce => given.reduced(),
        })?;
        let mut report = Report::default();
        if let Some(path) = &self.output {
            report.is_displaced = io::is_standard_stream(path);
            timed(&mut seconds.write, || result.write(path))?;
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
        for (name, count) in counts {
            report.key(name, count);
            report.line(name, count);
        }
        report.seconds(seconds);
        Ok(report)
    }
}
