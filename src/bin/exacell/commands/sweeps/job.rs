//! What these commands share: sets in, and an exact set or a raw cycle out.

use std::path::PathBuf;

use clap::Args;
use exacell::cycle::Chain;
use exacell::io::Model;
use exacell::{Result, Sgc, sweep};

use crate::input::Input;
use crate::output::Output;
use crate::report::{Report, Seconds, plural, refusal, tell, timed};

#[derive(Args)]
pub struct Job {
    /// Give the raw cycle, which is quick and watertight but may cross itself
    #[arg(long, conflicts_with_all = ["set", "outer", "exact", "measures", "snap", "manifold"])]
    cycle: bool,
    /// Keep the parts of the result that are thinner than the space
    #[arg(long)]
    set: bool,
    /// Fill the cavities, so that only the outer skin is left
    #[arg(long)]
    outer: bool,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    output: Output,
}

fn solid_of(result: &Sgc) -> Sgc {
    let solid = result.regularized();
    if solid.cell_counts() != result.cell_counts() {
        tell("note", "parts thinner than the space are left out; --set keeps them");
    }
    solid
}

impl Job {
    pub fn sets(&self, files: &[PathBuf], seconds: &mut Seconds) -> Result<Vec<Sgc>> {
        self.output.check()?;
        let operands = self.input.operands(files, seconds)?.into_iter().zip(files);
        let resolve =
            |(operand, path)| Sgc::from_operand(operand).map_err(|error| error.in_file(path));
        let sets: Vec<Sgc> =
            timed(&mut seconds.compute, || operands.map(resolve).collect::<Result<_>>())?;
        let is_written = self.cycle && self.output.destination.path.is_some();
        if is_written && sets.iter().any(|set| !matches!(set.space(), 2 | 3)) {
            return Err(refusal("a raw cycle is written only in 2 or 3 dimensions"));
        }
        Ok(sets)
    }

    /// Computes the form of the result that was asked for, writes it and describes it.
    pub fn finish(
        &self,
        mut seconds: Seconds,
        exact: impl FnOnce() -> Result<Sgc>,
        raw: impl FnOnce() -> Result<Chain>,
    ) -> Result<Report> {
        if self.cycle {
            let cycle = timed(&mut seconds.compute, raw)?;
            return self.finish_cycle(&cycle, seconds);
        }
        let result = timed(&mut seconds.compute, || {
            let result = if self.outer { sweep::outer_skin(&exact()?) } else { exact() };
            result.map(|result| if self.set { result } else { solid_of(&result) })
        })?;
        self.output.finish(&result, seconds)
    }

    fn finish_cycle(&self, cycle: &Chain, mut seconds: Seconds) -> Result<Report> {
        let mut report = Report::default();
        if let Some(path) = &self.output.destination.path {
            let model = match cycle.space() {
                2 => cycle.to_figure().map(Model::Figure),
                _ => cycle.to_mesh().map(Model::Mesh),
            };
            let model = model.map_err(|error| error.in_file(path))?;
            timed(&mut seconds.write, || self.output.destination.write(model, &mut report))?;
        }
        let (vertices, simplices) = (cycle.vertices().len(), cycle.simplices().len());
        report.line("space", plural(cycle.space() as u64, "dimension"));
        report.line("cycle", format!("{simplices} simplices on {vertices} vertices"));
        report.key("space", cycle.space());
        report.key("vertices", vertices);
        report.key("simplices", simplices);
        report.seconds(seconds);
        Ok(report)
    }
}
