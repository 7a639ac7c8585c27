use std::path::PathBuf;

use clap::{Args, ValueEnum};
use exacell::simplicial::Polynomial;
use exacell::{Result, Sgc};

use crate::input::Input;
use crate::report::{Report, Seconds, timed};

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// Sum over the cylinders below the boundary
    Boundary,
    /// Sum over a triangulation of the solid, which is slower
    Simplices,
}

/// Integrate a polynomial over a bounded solid, exactly
#[derive(Args)]
#[command(after_help = "Example:\n  exacell integrate part.stl \"x1^2 + x2^2\"")]
pub struct Arguments {
    /// The solid; "-" is standard input
    file: PathBuf,
    /// An expression in the coordinates x1, x2 and so on
    #[arg(allow_hyphen_values = true)]
    polynomial: String,
    /// How it is computed; both give the same number
    #[arg(long, value_enum, default_value = "boundary")]
    method: Method,
    #[command(flatten)]
    input: Input,
}

impl Arguments {
    pub fn run(self) -> Result<Report> {
        let (mut seconds, mut report) = (Seconds::default(), Report::default());
        let polynomial: Polynomial = self.polynomial.parse()?;
        let operands = self.input.operands(std::slice::from_ref(&self.file), &mut seconds)?;
        let integral = timed(&mut seconds.compute, || {
            operands[0].check_closed()?;
            let set = Sgc::from_operand(&operands[0])?;
            match self.method {
                Method::Boundary => set.integral(&polynomial),
                Method::Simplices => set.regularized().to_simplicial()?.integral(&polynomial),
            }
        });
        let integral = integral.map_err(|error| error.in_file(&self.file))?;
        report.line("integral", &integral);
        report.key("integral", integral.to_string());
        report.line("about", format!("{:?}", integral.to_f64()));
        report.key("approximately", integral.to_f64());
        report.seconds(seconds);
        Ok(report)
    }
}
