//! From a result to its file and its summary.

use clap::Args;
use exacell::io::{Format, Model};
use exacell::{Error, Result, Sgc};

use crate::destination::Destination;
use crate::report::{Report, Seconds, plural, tell, timed};
use crate::rounding::Rounding;
use crate::snapping::{self, Snapping};

/// What is done with a resulting set.
#[derive(Args)]
pub struct Output {
    #[command(flatten)]
    pub destination: Destination,
    /// Also report the volume as an exact fraction, which can take long
    #[arg(long, help_heading = "Output")]
    pub exact: bool,
    /// Also report the frontier's area or length, the centroid, the Betti numbers and manifoldness
    #[arg(long, help_heading = "Output")]
    measures: bool,
    #[command(flatten)]
    pub snapping: Snapping,
    #[command(flatten)]
    rounding: Rounding,
}

impl Output {
    pub fn check(&self) -> Result<()> {
        self.snapping.check()?;
        self.rounding.check()?;
        self.destination.check()
    }

    /// Writes a result, which is in simplest form, and describes it.
    pub fn finish(&self, result: &Sgc, seconds: Seconds) -> Result<Report> {
        self.finish_with(result, seconds, &|format| format.model_of(result))
    }

    /// As [`Output::finish`], where `model_for` gives what is written.
    pub fn finish_with(
        &self,
        result: &Sgc,
        mut seconds: Seconds,
        model_for: &dyn Fn(Format) -> Result<Model>,
    ) -> Result<Report> {
        if self.exact && result.dimension() == Some(2) {
            result.check_flat("an exact area")?;
        }
        let snapped = timed(&mut seconds.compute, || self.snapping.apply(result))?;
        let set = snapped.as_ref().map_or(result, |snapped| snapped.shape());
        let mut report = self.summary(set);
        timed(&mut seconds.compute, || self.add_measures(set, &mut report))?;
        if let Some(snapped) = &snapped {
            snapping::describe(result, snapped, &mut report);
            let model_for = |format| self.snapping.model(set, format, model_for);
            self.write(set, &model_for, &mut seconds, &mut report)?;
        } else {
            self.write(set, model_for, &mut seconds, &mut report)?;
            snapping::point_out_film(set)?;
        }
        report.seconds(seconds);
        Ok(report)
    }

    /// Rounds and writes the model of a set, if a file is asked for.
    pub fn write(
        &self,
        set: &Sgc,
        model_for: &dyn Fn(Format) -> Result<Model>,
        seconds: &mut Seconds,
        report: &mut Report,
    ) -> Result<()> {
        let Some(path) = &self.destination.path else { return Ok(()) };
        let format = self.destination.format(path)?;
        let model = timed(&mut seconds.compute, || model_for(format));
        let written = timed(&mut seconds.write, || {
            let model = model?;
            let omissions = format.omissions(set, &model)?;
            let Some(model) = self.rounding.apply(set, model, format, report)? else {
                return Ok(());
            };
            self.destination.write(model, report)?;
            omissions.iter().for_each(|note| tell("note", format!("{}: {note}", path.display())));
            report.key("left_out", omissions);
            Ok(())
        });
        written.map_err(|error: Error| error.in_file(path))
    }

    /// Adds the measures of a set, if they are asked for.
    pub fn add_measures(&self, set: &Sgc, report: &mut Report) -> Result<()> {
        if !self.measures {
            return Ok(());
        }
        let (frontier, centroid) = (set.frontier_measure(), set.rounded_centroid()?);
        let (betti, is_manifold) = (set.betti_numbers()?, set.is_manifold()?);
        if frontier.iter().chain(centroid.iter().flatten()).any(|x| x.is_infinite()) {
            tell("warning", "a measure is finite, but too large for f64; JSON shows null");
        }
        let name = match set.space() {
            2 => "length",
            3 => "area",
            _ => "frontier",
        };
        report.line(name, frontier.map_or("infinite".to_owned(), |size| format!("{size:?}")));
        report.key(name, frontier);
        let volume = if set.dimension() == Some(set.space()) { "infinite" } else { "zero" };
        let place = centroid.as_ref().map(|centroid| format!("{centroid:?}"));
        report.line("centroid", place.unwrap_or(format!("none: the volume is {volume}")));
        report.key("centroid", centroid);
        report.line("betti", format!("{betti:?}"));
        report.key("betti", betti);
        report.line("manifold", if is_manifold { "yes" } else { "no" });
        report.key("manifold", is_manifold);
        Ok(())
    }

    fn summary(&self, result: &Sgc) -> Report {
        let mut report = Report::default();
        let (cells, active, volume, bounds) =
            (result.cell_counts(), result.active_counts(), result.volume(), result.bounds());
        report.line("space", plural(result.space() as u64, "dimension"));
        report.line("cells", by_dimension(&cells));
        report
            .line("active", if active == cells { "all".to_owned() } else { by_dimension(&active) });
        report.line("volume", volume.map_or("infinite".to_owned(), |volume| format!("{volume:?}")));
        report.key("space", result.space());
        report.key("cells", cells);
        report.key("active", active);
        report.key("volume", volume);
        if volume.iter().chain(bounds.iter().flatten().flatten()).any(|x| x.is_infinite()) {
            tell(
                "warning",
                "the volume or a bound is finite, but too large for f64; JSON shows null",
            );
        }
        if self.exact {
            let exact = result.exact_volume().ok().map(|volume| volume.to_string());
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
