//! How exact coordinates become a file's floats.

use clap::{Args, ValueEnum};
use exacell::Result;
use exacell::io::{Format, Model};
use exacell::round::{self, Precision, Rounded};
use serde_json::json;

use crate::report::{Report, refusal, tell};

/// A mesh is lost in a number type if rounding moves it by more than this part of its size.
const RECOGNIZABLE: f64 = 1.0 / 256.0;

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
                let precision = if format.is_single_precision() {
                    Precision::Single
                } else {
                    Precision::Double
                };
                if precision == Precision::Single {
                    check_held_in_f32(mesh.vertices(), format)?;
                }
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

/// Refuses a shape that `f32` makes unrecognizable and `f64` does not.
fn check_held_in_f32(vertices: &[[f64; 3]], format: Format) -> Result<()> {
    let (mut lower, mut upper, mut moved) = ([f64::MAX; 3], [f64::MIN; 3], 0.0);
    for vertex in vertices {
        for (axis, &x) in vertex.iter().enumerate() {
            (lower[axis], upper[axis]) = (x.min(lower[axis]), x.max(upper[axis]));
            moved = (x - f64::from(x as f32)).abs().max(moved);
        }
    }
    let size = (0..3).map(|axis| upper[axis] - lower[axis]).fold(0.0, f64::max);
    let reach = lower.iter().chain(&upper).fold(0.0, |reach, x| x.abs().max(reach));
    if moved.is_finite() && (reach * f64::EPSILON..moved).contains(&(size * RECOGNIZABLE)) {
        return Err(refusal(&format!(
            "{format} has f32 coordinates, which cannot hold this shape: it is {size:.3e} across at \
             {reach:.3e} from the origin, and rounding would move it by {moved:.3e}; write .ply, .off \
             or .obj, which hold f64, or insist with --round nearest"
        )));
    }
    Ok(())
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
