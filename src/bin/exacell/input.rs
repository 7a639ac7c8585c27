//! From file names to operands.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use exacell::io::{self, Model, ReadOptions};
use exacell::{FillOptions, FillRule, Operand, Result};

use crate::report::{Seconds, tell, timed};

#[derive(Clone, Copy, ValueEnum)]
enum Fill {
    Nonzero,
    Positive,
    Odd,
}

/// How input files are read.
#[derive(Args)]
pub struct Input {
    /// The fill rule for closed meshes, and for a ring that crosses itself
    #[arg(long, value_enum, default_value = "nonzero")]
    fill: Fill,
    /// Vouch that no operand intersects itself, which skips the search within each
    #[arg(long)]
    assume_clean: bool,
    /// Read the numbers of text files as exact decimals, not as the nearest f64
    #[arg(long)]
    decimal: bool,
}

/// Maps the items side by side. The first error in order is the one returned.
fn each<I: Sync, T: Send>(
    items: &[I],
    work: impl Fn(&I) -> Result<T> + Sync + Send,
) -> Result<Vec<T>> {
    #[cfg(feature = "parallel")]
    let results: Vec<_> = {
        use rayon::prelude::*;
        items.par_iter().map(work).collect()
    };
    #[cfg(not(feature = "parallel"))]
    let results: Vec<_> = items.iter().map(work).collect();
    results.into_iter().collect()
}

impl Input {
    pub fn fill_options(&self) -> FillOptions {
        let rule = match self.fill {
            Fill::Nonzero => FillRule::Nonzero,
            Fill::Positive => FillRule::Positive,
            Fill::Odd => FillRule::Odd,
        };
        FillOptions::default().with_rule(rule).assuming_clean(self.assume_clean)
    }

    pub fn model(&self, path: &Path) -> Result<Model> {
        io::read(path, ReadOptions::default().with_decimal(self.decimal))
    }

    pub fn operands(&self, paths: &[PathBuf], seconds: &mut Seconds) -> Result<Vec<Operand>> {
        let models =
            timed(&mut seconds.read, || each(paths, |path| Ok((path.clone(), self.model(path)?))))?;
        let operands = timed(&mut seconds.compute, || {
            each(&models, |(path, model)| {
                model.to_operand(self.fill_options()).map_err(|error| error.in_file(path))
            })
        })?;
        for (operand, path) in operands.iter().zip(paths) {
            operand
                .warnings()
                .iter()
                .for_each(|warning| tell("warning", format!("{}: {warning}", path.display())));
            operand.check_space(operands[0].space()).map_err(|error| error.in_file(path))?;
        }
        Ok(operands)
    }
}
