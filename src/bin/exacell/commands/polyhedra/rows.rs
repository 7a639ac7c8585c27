use std::path::PathBuf;

use clap::Args;
use exacell::io::cdd::Representation;
use exacell::io::{Format, Model, Picture};
use exacell::{Result, Sgc};

use crate::destination::Destination;
use crate::report::{Report, Seconds, refusal, timed};

const OUTPUT_HELP: &str = "Write the rows to a .ine or .ext file, or draw the polyhedron in .html or .svg; \"-\" is standard output";

#[derive(Args)]
#[command(mut_arg("output", |output| output.help(OUTPUT_HELP)))]
pub struct Arguments {
    /// A polyhedron in the format of cddlib and lrs
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Enumerate,
    Reduce,
}

impl Arguments {
    /// Refuses an extension that would promise other contents.
    fn check_output(&self, has_generators: bool) -> Result<()> {
        let Some(path) = &self.destination.path else { return Ok(()) };
        self.destination.check_folder()?;
        let (format, fault) = match has_generators {
            true => (Format::Ext, "the result is a V-representation, whose extension is .ext"),
            false => (Format::Ine, "the result is an H-representation, whose extension is .ine"),
        };
        match self.destination.format(path) {
            Ok(named) if named != format && !named.holds_pictures() => {
                Err(refusal(fault).in_file(path))
            }
            _ => Ok(()),
        }
    }

    fn write(&self, result: &Representation, report: &mut Report) -> Result<()> {
        let set = match result {
            Representation::Constraints(rows) if self.destination.is_picture() => {
                Sgc::from_polyhedron(rows)?
            }
            Representation::Generators(rows) if self.destination.is_picture() => {
                Sgc::from_generators(rows)?
            }
            _ => return self.destination.write_with(report, &|path| result.write(path)),
        };
        self.destination.write(Model::Picture(Picture::of_set(&set)), report)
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
        timed(&mut seconds.write, || self.write(&result, &mut report))?;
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
