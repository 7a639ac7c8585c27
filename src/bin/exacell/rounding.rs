//! How exact coordinates become a file's floats.

use clap::{Args, ValueEnum};
use exacell::Result;
use exacell::io::{Format, Model};
use exacell::round::{self, Rounded};
use serde_json::json;

use crate::report::{Report, refusal, tell};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Mode {
    /// Check the rounded result exactly, and repair it until it is valid
    Safe,
    /// Round each coordinate to nearest; faces may then cross
    Nearest,
}

/// The `--round` flag.
#[derive(Args)]
pub struct Rounding {
    /// How exact coordinates become the floats of a written mesh or polygon
    #[arg(long, value_enum, default_value = "safe", value_name = "MODE", help_heading = "Output")]
    round: Mode,
}

impl Rounding {
    /// Rounds the mesh or figure of a result, and adds `rounding` to the report. Other models pass.
    pub fn apply(&self, model: Model, format: Format, report: &mut Report) -> Result<Model> {
        match (self.round, &model) {
            (Mode::Safe, Model::Mesh(mesh)) => {
                let precision = format.precision_for(mesh).map_err(|error| {
                    refusal(&format!("{error}, or insist with --round nearest"))
                })?;
                let rounded = round::mesh(mesh, precision)?;
                describe(&rounded, |mesh| mesh.faces().len(), mesh, report);
                Ok(Model::Mesh(rounded.into_shape()))
            }
            (Mode::Safe, Model::Figure(figure)) => {
                let rounded = round::figure(figure)?;
                describe(&rounded, |figure| figure.polygons().len(), figure, report);
                Ok(Model::Figure(rounded.into_shape()))
            }
            _ => Ok(model),
        }
    }
}

/// `count` gives the number of faces or polygons.
fn describe<Shape>(
    rounded: &Rounded<Shape>,
    count: fn(&Shape) -> usize,
    exact: &Shape,
    report: &mut Report,
) {
    let (displacement, repairs) = (rounded.displacement(), rounded.repairs());
    if let Some(fault) = rounded.fault() {
        let cause = match repairs {
            0 => "a surface that bounds no solid cannot be repaired".to_owned(),
            _ => format!("the repair did not converge in {repairs} passes"),
        };
        let (place, advice) =
            (fault.to_f64(), "it is written rounded to nearest; .sgc holds it exactly");
        tell(
            "warning",
            format!("the rounded result is not valid near {place:?}, and {cause}; {advice}"),
        );
    } else if count(exact) > 0 && count(rounded.shape()) == 0 {
        tell(
            "warning",
            "the result is thinner than this format's precision, and rounds to nothing; .sgc holds it exactly",
        );
    }
    let state = match (rounded.is_valid(), repairs) {
        (false, _) => "NOT valid".to_owned(),
        (true, 0) => "valid".to_owned(),
        (true, 1) => "valid after 1 repair".to_owned(),
        (true, _) => format!("valid after {repairs} repairs"),
    };
    report.line("rounding", format!("{state}, moved by at most {displacement:.2e}"));
    let summary =
        json!({"valid": rounded.is_valid(), "repairs": repairs, "displacement": displacement});
    report.key("rounding", summary);
}
