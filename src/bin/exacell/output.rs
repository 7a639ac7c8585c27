//! From a result to its file and its summary.

use std::path::{Path, PathBuf};

use clap::Args;
use exacell::io::{self, Format};
use exacell::{Result, Sgc};

use crate::report::{Report, Seconds, timed};

/// What is done with a resulting set.
#[derive(Args)]
pub struct Output {
    /// Write the result, in the format of the file's extension
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Also report the volume as an exact fraction, which can take long
    #[arg(long)]
    exact: bool,
}

impl Output {
    /// Fails before any work is done if the format is unknown.
    pub fn check(&self) -> Result<()> {
        self.output.iter().try_for_each(|path| Format::of_path(path).map(drop))
    }

    /// Writes a result, which is in simplest form, and describes it.
    pub fn finish(&self, result: &Sgc, mut seconds: Seconds) -> Result<Report> {
        if let Some(path) = &self.output {
            write(result, path, &mut seconds).map_err(|error| error.in_file(path))?;
        }
        let mut report = self.summary(result);
        report.seconds(seconds);
        Ok(report)
    }

    fn summary(&self, result: &Sgc) -> Report {
        let mut report = Report::default();
        let (cells, active, volume, bounds) =
            (result.cell_counts(), result.active_counts(), result.volume(), result.bounds());
        report.line("space", format!("{} dimensions", result.space()));
        report.line("cells", by_dimension(&cells));
        report
            .line("active", if active == cells { "all".to_owned() } else { by_dimension(&active) });
        report.line("volume", volume.map_or("infinite".to_owned(), |volume| format!("{volume:?}")));
        report.key("space", result.space());
        report.key("cells", cells);
        report.key("active", active);
        report.key("volume", volume);
        if self.exact {
            let exact = result.exact_volume().map(|volume| volume.to_string());
            report.line("exactly", exact.as_deref().unwrap_or("infinite"));
            report.key("exact_volume", exact);
        }
        let no_bounds =
            if result.is_empty() { "none: the set is empty" } else { "none: the set is unbounded" };
        report.line(
            "bounds",
            bounds
                .as_ref()
                .map_or(no_bounds.to_owned(), |[lower, upper]| format!("{lower:?} to {upper:?}")),
        );
        report.key("bounds", bounds.map(Vec::from));
        report
    }
}

fn write(result: &Sgc, path: &Path, seconds: &mut Seconds) -> Result<()> {
    let model = timed(&mut seconds.compute, || Format::of_path(path)?.model_of(result))?;
    timed(&mut seconds.write, || io::write(path, &model))
}

fn by_dimension(counts: &[usize]) -> String {
    let named = |(dimension, &count): (usize, &usize)| {
        let names =
            [["vertex", "vertices"], ["edge", "edges"], ["face", "faces"], ["solid", "solids"]];
        match names.get(dimension) {
            Some(name) => format!("{count} {}", name[usize::from(count != 1)]),
            None => format!("{count} of dimension {dimension}"),
        }
    };
    counts.iter().enumerate().map(named).collect::<Vec<_>>().join(", ")
}
