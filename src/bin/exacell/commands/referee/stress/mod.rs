//! `stress`: degenerate cases through another kernel, with its failures shrunk and saved.

mod campaign;
mod kernel;
mod process;
mod template;

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use exacell::round::Precision;
use exacell::verify::stress::{Case, Family};
use exacell::{Error, Rational, Result};
use serde_json::{Value, json};

use crate::interrupt::Hold;
use crate::numbers;
use crate::progress;
use crate::report::{Report, plural, refusal};
use campaign::{Campaign, Failure};
use kernel::Kernel;
use template::Template;

/// Try another kernel on seeded degenerate Booleans, and shrink its failures
#[derive(Args)]
#[command(after_help = "The kernel reads {a} and {b}, and writes the result of {op} to {out}.
Exits with 1 if it was wrong, hung, crashed or wrote rubbish.

Example:
  exacell stress --kernel './my-kernel {op} {a} {b} {out}' --cases 4 --family shared-face")]
pub struct Arguments {
    /// The command to run, without a shell; {op} is union, intersection or difference
    #[arg(long, value_name = "'PROGRAM {op} {a} {b} {out}'")]
    kernel: Template,
    /// How many cases to try
    #[arg(long, value_name = "COUNT", default_value = "200")]
    cases: NonZeroU64,
    /// Another seed gives other cases
    #[arg(long, default_value_t = 0)]
    seed: u32,
    /// Only cases of these families
    #[arg(long, value_delimiter = ',', value_parser = family_parser())]
    family: Vec<Family>,
    /// The format of the kernel's files; with stl, the cases are made for f32
    #[arg(long, default_value = "off", value_parser = ["off", "obj", "ply", "stl"])]
    format: String,
    /// Make cases and tolerances for a kernel that computes in f32, whatever the format
    #[arg(long)]
    single: bool,
    /// How far from the exact boundary an answer may be wrong [default: to suit each case]
    #[arg(long, value_name = "DISTANCE")]
    tolerance: Option<Rational>,
    /// The time limit for one run of the kernel
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = duration)]
    #[arg(allow_hyphen_values = true)]
    timeout: Duration,
    /// The most runs of the kernel for shrinking one failure
    #[arg(long, value_name = "RUNS", default_value_t = 200)]
    shrink: usize,
    /// How many cases run at once [default: as for --threads]
    #[arg(long, value_name = "COUNT")]
    jobs: Option<NonZeroUsize>,
    /// The folder in which each failure gets a folder
    #[arg(short, long, value_name = "FOLDER", default_value = "stress-failures")]
    output: PathBuf,
}

fn family_parser() -> impl TypedValueParser<Value = Family> {
    PossibleValuesParser::new(Family::ALL.iter().map(|family| family.name())).try_map(|name| {
        Family::ALL.iter().copied().find(|family| family.name() == name).ok_or("unknown family")
    })
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = numbers::float(text).ok().filter(|&seconds| seconds > 0.0);
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("it must be a positive number of seconds, under 1e19")
}

impl Arguments {
    pub fn run(self, threads: Option<usize>) -> Result<Report> {
        if self.tolerance.as_ref().is_some_and(|distance| *distance < Rational::ZERO) {
            return Err(refusal("--tolerance must be a number, and not negative"));
        }
        // The kernel's processes and their files go before the program does.
        let _hold = Hold::new();
        progress::count_cases(0, self.cases.get());
        let kernel = Kernel {
            template: self.kernel.clone(),
            extension: self.format.clone(),
            time_limit: self.timeout,
            tolerance: self.tolerance.clone(),
        };
        let campaign = Campaign {
            kernel: &kernel,
            families: if self.family.is_empty() { Family::ALL } else { &self.family },
            precision: if self.single || self.format == "stl" {
                Precision::Single
            } else {
                Precision::Double
            },
            seed: self.seed,
            shrink_runs: self.shrink,
            known: Default::default(),
        };
        let processors = || std::thread::available_parallelism().map_or(1, usize::from);
        let jobs = self.jobs.map(usize::from).or(threads).unwrap_or_else(processors);

        let (mut totals, mut by_family) = (BTreeMap::new(), BTreeMap::<_, BTreeMap<_, u64>>::new());
        let (mut failures, mut places, mut crossing) =
            (Vec::<Value>::new(), HashMap::<Case, usize>::new(), 0u64);
        campaign.run(self.cases.get(), jobs, |trial| {
            progress::count_cases(trial.number + 1, self.cases.get());
            *totals.entry(trial.outcome.kind).or_default() += 1;
            *by_family
                .entry(trial.family.name())
                .or_default()
                .entry(trial.outcome.kind)
                .or_default() += 1;
            crossing += u64::from(trial.outcome.is_self_intersecting);
            let Some(failure) = trial.failure else { return Ok(()) };
            // Many failures shrink to one case, which is saved once.
            let place = *places.entry(failure.case.clone()).or_insert(failures.len());
            if place == failures.len() {
                let name = format!("{}-{}-{}", trial.family, self.seed, trial.number);
                failures.push(save(&kernel, &failure, self.output.join(name))?);
            }
            failures[place]["count"] = json!(failures[place]["count"].as_u64().unwrap_or(0) + 1);
            Ok(())
        })?;

        let mut report = Report::default();
        let counted = |counts: &BTreeMap<&str, u64>| {
            counts
                .iter()
                .map(|(kind, count)| format!("{count} {kind}"))
                .collect::<Vec<_>>()
                .join(", ")
        };
        by_family.iter().for_each(|(family, counts)| report.line(family, counted(counts)));
        report.line("all", format!("{}: {}", plural(self.cases.get(), "case"), counted(&totals)));
        report.line(
            "self-intersecting",
            format!("{crossing} answers, which is no failure by itself"),
        );
        for failure in &failures {
            let text = |key: &str| failure[key].as_str().unwrap_or_default();
            report
                .line("failure", format!("{} ({} shrank to it)", text("folder"), failure["count"]));
            report.line("", text("case"));
            report.line("", text("details"));
        }
        report.status = if !failures.is_empty() {
            1
        } else if totals.contains_key("undecided") {
            3
        } else {
            0
        };
        report.key("cases", self.cases.get());
        report.key("seed", self.seed);
        report.key("outcomes", json!(totals));
        report.key("families", json!(by_family));
        report.key("self_intersecting", crossing);
        report.key("failures", failures);
        Ok(report)
    }
}

fn save(kernel: &Kernel, failure: &Failure, folder: PathBuf) -> Result<Value> {
    let Failure { case, outcome, original } = failure;
    let [run, verify] =
        kernel.save(case, outcome, &folder).map_err(|error| error.in_file(&folder))?;
    let script = format!(
        "#!/bin/sh\n# {case}\n# {}\n# Shrunk from: {original}\n# Run this from where `exacell stress` was run.\n{run} &&\n{verify}\n",
        outcome.details
    );
    let path = folder.join("repeat.sh");
    fs::write(&path, script).map_err(|error| Error::from(error).in_file(&path))?;
    Ok(json!({
        "outcome": outcome.kind,
        "details": outcome.details,
        "case": case.to_string(),
        "shrunk_from": original.to_string(),
        "folder": folder.to_string_lossy(),
        "repeat": format!("{run} && {verify}"),
    }))
}
