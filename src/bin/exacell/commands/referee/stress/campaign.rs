//! Runs cases side by side, and hands them over in order, so that the report is the same for any
//! number of jobs.

use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};

use exacell::Result;
use exacell::round::Precision;
use exacell::verify::stress::{Case, Family};

use super::kernel::{Kernel, Outcome};

/// Each hang costs the whole time limit, so in shrinking it counts as this many runs.
const COST_OF_A_HANG: usize = 25;

pub struct Campaign<'a> {
    pub kernel: &'a Kernel,
    pub families: &'a [Family],
    pub precision: Precision,
    pub seed: u32,
    pub shrink_runs: usize,
    /// The outcomes that shrinking has met, since different failures shrink through the same cases.
    pub known: Mutex<HashMap<Case, Outcome>>,
}

pub struct Trial {
    pub number: u64,
    pub family: Family,
    pub outcome: Outcome,
    pub failure: Option<Failure>,
}

pub struct Failure {
    pub original: Case,
    /// The simplest that was found to fail in the same way.
    pub case: Case,
    pub outcome: Outcome,
}

impl Campaign<'_> {
    pub fn run(
        &self,
        cases: u64,
        jobs: usize,
        mut take: impl FnMut(Trial) -> Result<()>,
    ) -> Result<()> {
        let next = AtomicU64::new(0);
        std::thread::scope(|scope| {
            let (sender, trials) = mpsc::channel();
            for _ in 0..cases.min(jobs as u64) {
                let sender = sender.clone();
                let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                // Sending fails once the receiver has returned with an error, which ends the job.
                scope.spawn(move || {
                    let mut numbers = numbers.take_while(|&number| number < cases);
                    numbers.all(|number| sender.send((number, self.trial(number))).is_ok())
                });
            }
            drop(sender);
            let (mut early, mut due) = (BTreeMap::new(), 0);
            for (number, trial) in trials {
                early.insert(number, trial);
                while let Some(trial) = early.remove(&due) {
                    take(trial?)?;
                    due += 1;
                }
            }
            Ok(())
        })
    }

    fn trial(&self, number: u64) -> Result<Trial> {
        let count = self.families.len() as u64;
        let family = self.families[(number % count) as usize];
        let case =
            Case::generate(family, (u64::from(self.seed) << 32) + number / count, self.precision);
        let outcome = self.kernel.try_on(&case)?;
        let failure = outcome.is_failure.then(|| self.shrink(case, outcome.clone())).transpose()?;
        Ok(Trial { number, family, outcome, failure })
    }

    fn shrink(&self, original: Case, mut outcome: Outcome) -> Result<Failure> {
        let (mut runs, mut error) = (0, None);
        let case = original.clone().shrink(|simpler| {
            if runs >= self.shrink_runs || error.is_some() {
                return false;
            }
            let Ok(found) = self.remembered(simpler).map_err(|cause| error = Some(cause)) else {
                return false;
            };
            runs += if found.kind == "timeout" { COST_OF_A_HANG } else { 1 };
            let fails_alike = found.kind == outcome.kind;
            if fails_alike {
                outcome = found;
            }
            fails_alike
        });
        error.map_or(Ok(Failure { original, case, outcome }), Err)
    }

    fn remembered(&self, case: &Case) -> Result<Outcome> {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(outcome) = known().get(case) {
            return Ok(outcome.clone());
        }
        let outcome = self.kernel.try_on(case)?;
        known().insert(case.clone(), outcome.clone());
        Ok(outcome)
    }
}
