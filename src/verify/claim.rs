//! Another kernel's answer, and what can be expected of its numbers.

use super::{Defect, Diagnosis, check};
use crate::geometry::Points;
use crate::number::power_of_two;
use crate::round::Precision;
use crate::{Figure, FillOptions, FillRule, Mesh, Operand, Rational, Result, Sgc};

/// An answer to be judged. It stands for the points of positive winding number.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Claim<'a> {
    /// Faces in space.
    Mesh(&'a Mesh),
    /// Polygons in the plane, whose rings may wind either way. It is invalid if its file left one open.
    Figure(&'a Figure),
    /// An exact set.
    Sgc(&'a Sgc),
}

impl<'a> From<&'a Mesh> for Claim<'a> {
    fn from(mesh: &'a Mesh) -> Claim<'a> {
        Claim::Mesh(mesh)
    }
}

impl<'a> From<&'a Figure> for Claim<'a> {
    fn from(figure: &'a Figure) -> Claim<'a> {
        Claim::Figure(figure)
    }
}

impl<'a> From<&'a Sgc> for Claim<'a> {
    fn from(set: &'a Sgc) -> Claim<'a> {
        Claim::Sgc(set)
    }
}

fn reach(bounds: &[Vec<f64>; 2]) -> f64 {
    bounds.iter().flatten().fold(0.0, |reach, x| x.abs().max(reach))
}

/// To two significant digits, so that a tolerance can be printed and given again.
fn short(tolerance: f64) -> Rational {
    format!("{tolerance:.1e}").parse().unwrap_or_default()
}

/// What computing in a number type can account for, for a shape with these bounds.
pub(super) fn float_tolerance(precision: Precision, bounds: &[Vec<f64>; 2]) -> Rational {
    let ranges = bounds[0].iter().zip(&bounds[1]);
    let half_size = ranges.fold(0.0, |size, (low, high)| (high / 2.0 - low / 2.0).max(size));
    short(match precision {
        Precision::Single => reach(bounds) * power_of_two(-20),
        Precision::Double => reach(bounds) * power_of_two(-46) + half_size * power_of_two(-35),
    })
}

/// The number of significant digits of the shortest decimal that reads as this float.
fn decimal_digits(x: f64) -> i32 {
    format!("{x:e}").bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count()
        as i32
}

impl Claim<'_> {
    fn points(&self) -> &Points {
        match self {
            Claim::Mesh(mesh) => &mesh.points,
            Claim::Figure(figure) => &figure.points,
            Claim::Sgc(set) => &set.complex().points,
        }
    }

    /// What rounding in the claim's number type can account for, in a result with these bounds.
    pub(super) fn default_tolerance(&self, bounds: &[Vec<f64>; 2]) -> Rational {
        let floats = self.points().floats();
        // Text with a fixed number of digits has lost the rest. Fewer than six are round numbers.
        let most =
            |most: i32, &x: &f64| Some(decimal_digits(x).max(most)).filter(|&most| most < 15);
        let digits = floats.iter().try_fold(0, most).filter(|&digits| digits >= 6);
        let of_text = digits
            .map_or(0.0, |digits| reach(bounds) * (2.0 / 10u64.pow(digits as u32 - 1) as f64));
        let is_single = digits.is_some_and(|digits| digits <= 9)
            || floats.iter().all(|&x| f64::from(x as f32) == x);
        let precision = if is_single { Precision::Single } else { Precision::Double };
        float_tolerance(precision, bounds).max(short(of_text))
    }

    /// The solid, or why the claim bounds none; and the diagnosis of a mesh.
    pub(super) fn solid(&self) -> Result<(Result<Operand, Defect>, Option<Diagnosis>)> {
        let options = FillOptions::default().with_rule(FillRule::Positive);
        let mesh = match *self {
            Claim::Mesh(mesh) => mesh,
            Claim::Figure(figure) if figure.has_open_ring => {
                return Ok((Err(Defect::OpenEdge), None));
            }
            Claim::Figure(figure) => return Ok((Ok(Operand::from_figure(figure, options)?), None)),
            Claim::Sgc(set) => return Ok((Ok(set.into()), None)),
        };
        let diagnosis = check(mesh)?;
        let is_clean = diagnosis.is_valid() && diagnosis.count(Defect::ZeroAreaFace) == 0;
        let operand = Operand::from_mesh(mesh, options.with_assume_clean(is_clean))?;
        // The operand's test and not the diagnosis decides, since a T-junction leaves no gap.
        let solid = if operand.check_closed().is_err() {
            Err(Defect::OpenEdge)
        } else if !operand.warnings().is_empty() {
            Err(Defect::MisorientedEdge)
        } else if diagnosis.signed_volume().sign().is_negative() {
            Err(Defect::InsideOutShell)
        } else {
            Ok(operand)
        };
        Ok((solid, Some(diagnosis)))
    }
}
