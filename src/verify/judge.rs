//! The verdict on a claim.

use std::fmt;

use super::deviation::Disagreement;
use super::{Claim, Defect, Diagnosis, Topology};
use crate::sgc::Cell;
use crate::support::parallel;
use crate::{Error, ErrorKind, Point, Rational, Result, Sgc};

/// How a claim is judged.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JudgeOptions {
    /// How far from the exact boundary a claim may be wrong. By default it suits the claim's number
    /// type and the size of the exact result: about 1e-6 of its coordinates for `f32`, and 1e-11 of
    /// its size for `f64`.
    pub tolerance: Option<Rational>,
    /// The work limit, in steps for each edge of the region of disagreement. The default is 4,000.
    pub effort: u64,
}

impl Default for JudgeOptions {
    fn default() -> JudgeOptions {
        JudgeOptions { tolerance: None, effort: 4000 }
    }
}

impl JudgeOptions {
    /// Sets [`JudgeOptions::tolerance`].
    #[must_use]
    pub fn with_tolerance(self, tolerance: Rational) -> JudgeOptions {
        JudgeOptions { tolerance: Some(tolerance), ..self }
    }

    /// Sets [`JudgeOptions::effort`].
    #[must_use]
    pub fn with_effort(self, effort: u64) -> JudgeOptions {
        JudgeOptions { effort, ..self }
    }
}

/// Whether a claim is right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is the same point set.
    Exact,
    /// Proven: every point on which they disagree is within the tolerance of the exact boundary.
    WithinTolerance,
    /// They disagree on a point that is off the claim's surface, and farther than the tolerance
    /// from the exact boundary.
    #[non_exhaustive]
    Wrong {
        /// That point.
        witness: Point,
        /// Whether the claim holds the point and the exact result does not, or the other way round.
        is_extra: bool,
    },
    /// The claim bounds no solid: it is open or misoriented, or its signed volume is negative.
    Invalid(Defect),
    /// The work limit ran out before there was a proof or a witness.
    Undecided,
}

impl Verdict {
    /// Whether it is exact or within the tolerance.
    pub fn is_right(&self) -> bool {
        matches!(self, Verdict::Exact | Verdict::WithinTolerance)
    }

    /// `exact`, `within_tolerance`, `wrong`, `invalid` or `undecided`.
    pub fn name(&self) -> &'static str {
        match self {
            Verdict::Exact => "exact",
            Verdict::WithinTolerance => "within_tolerance",
            Verdict::Wrong { .. } => "wrong",
            Verdict::Invalid(_) => "invalid",
            Verdict::Undecided => "undecided",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())?;
        match self {
            Verdict::Wrong { witness, is_extra } => {
                let verb = if *is_extra { "holds" } else { "lacks" };
                write!(f, ": the claim {verb} the point {:?}", witness.to_f64())
            }
            Verdict::Invalid(defect) => write!(f, ": the claim bounds no solid ({defect})"),
            _ => Ok(()),
        }
    }
}

/// What [`judge`] found.
#[derive(Clone, Debug)]
#[must_use]
pub struct Judgement {
    verdict: Verdict,
    tolerance: Rational,
    diagnosis: Option<Diagnosis>,
    comparison: Option<Comparison>,
}

/// How a claim's solid differs from the exact result.
#[derive(Clone, Debug)]
pub struct Comparison {
    exact: Sgc,
    /// Of the exact result, operand 0, and the claim, operand 1.
    overlay: Sgc,
    region: Sgc,
    deviation: [f64; 2],
}

/// The open cells of the space's dimension that `choose` takes, given which solids hold them.
fn solids(overlay: &Sgc, choose: impl Fn(bool, bool) -> bool) -> Sgc {
    overlay.select(|cell: Cell| {
        cell.dimension() == overlay.space() && choose(cell.is_in(0), cell.is_in(1))
    })
}

/// Compares a claim with the regularization of an exact result, in the plane or in space.
///
/// Fails if the spaces differ, either is unbounded, or the tolerance is negative.
///
/// ```
/// use exacell::verify::{JudgeOptions, Verdict, judge};
/// use exacell::Sgc;
/// let exact = Sgc::cuboid([0.0; 3], [1.0; 3])?;
/// let claim = Sgc::cuboid([0.0; 3], [1.0, 1.0, 1.001])?.to_mesh()?;
/// let within = |tolerance: &str| JudgeOptions::default().with_tolerance(tolerance.parse().unwrap());
/// assert_eq!(judge(&exact, &claim, &within("0.0011"))?.verdict(), &Verdict::WithinTolerance);
///
/// let strict = judge(&exact, &claim, &within("0.0009"))?;
/// let Verdict::Wrong { witness, is_extra: true, .. } = strict.verdict() else { panic!() };
/// assert!(witness.to_f64()[2] > 1.0009);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn judge<'a>(
    exact: &Sgc,
    claim: impl Into<Claim<'a>>,
    options: &JudgeOptions,
) -> Result<Judgement> {
    judge_claim(&exact.try_regularized()?, claim.into(), options)
}

fn check_judgeable(what: &str, set: &Sgc) -> Result<()> {
    if !(2..=3).contains(&set.space()) {
        let message = format!("{what} has dimension {}; only 2 and 3 can be judged", set.space());
        return Err(Error::new(ErrorKind::Dimension, message));
    }
    set.check_flat("judging").map_err(|error| error.within(what))?;
    match set.is_bounded() {
        true => Ok(()),
        false => Err(Error::new(
            ErrorKind::Unbounded,
            format!("{what} is unbounded, and cannot be judged"),
        )),
    }
}

fn judge_claim(exact: &Sgc, claim: Claim, options: &JudgeOptions) -> Result<Judgement> {
    check_judgeable("the exact result", exact)?;
    let space = match claim {
        Claim::Mesh(_) => 3,
        Claim::Figure(_) => 2,
        Claim::Sgc(set) => check_judgeable("the claim", set).map(|()| set.space())?,
    };
    Error::check_dimension("the space of the claim", space, exact.space())?;
    let default = || exact.bounds().map(|bounds| claim.default_tolerance(&bounds));
    let tolerance = options.tolerance.clone().or_else(default).unwrap_or_default();
    if tolerance.sign().is_negative() {
        return Err(Error::invalid("the tolerance is negative"));
    }
    let (solid, diagnosis) = claim.solid()?;
    let (verdict, comparison) = match solid {
        Err(defect) => (Verdict::Invalid(defect), None),
        Ok(solid) => {
            let overlay = Sgc::subdivide([exact.into(), solid])?;
            let (verdict, comparison) = compare(exact, overlay, &tolerance, options.effort)?;
            (verdict, Some(comparison))
        }
    };
    Ok(Judgement { verdict, tolerance, diagnosis, comparison })
}

fn compare(
    exact: &Sgc,
    overlay: Sgc,
    tolerance: &Rational,
    effort: u64,
) -> Result<(Verdict, Comparison)> {
    let cells = solids(&overlay, |is_exact, is_claimed| is_exact != is_claimed);
    let region = cells.try_regularized()?;
    let (verdict, deviation) = if region.is_empty() {
        (Verdict::Exact, [0.0; 2])
    } else {
        let found =
            Disagreement { region: &region, cells: &cells }.deviation(exact, tolerance, effort)?;
        let verdict = match (found.witness, &found.upper) {
            (Some(witness), _) => {
                Verdict::Wrong { is_extra: !exact.locator()?.contains(&witness)?, witness }
            }
            (None, Some(upper)) if upper <= tolerance => Verdict::WithinTolerance,
            (None, _) => Verdict::Undecided,
        };
        let lower = if exact.is_empty() {
            f64::INFINITY
        } else {
            found.lower.to_interval().lower().max(0.0)
        };
        (verdict, [lower, found.upper.map_or(f64::INFINITY, |upper| upper.to_interval().upper())])
    };
    Ok((verdict, Comparison { exact: exact.clone(), overlay, region, deviation }))
}

impl Judgement {
    /// Whether the claim is right.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The tolerance that was given or chosen.
    pub fn tolerance(&self) -> &Rational {
        &self.tolerance
    }

    /// For a mesh, its diagnosis. Self-intersections decide nothing by themselves.
    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        self.diagnosis.as_ref()
    }

    /// How the solids differ; `None` if the claim is invalid.
    pub fn comparison(&self) -> Option<&Comparison> {
        self.comparison.as_ref()
    }
}

impl Comparison {
    /// The closure of the points on which the two disagree, in simplest form.
    pub fn region(&self) -> &Sgc {
        &self.region
    }

    /// A lower and an upper bound on the greatest distance from such a point to the exact boundary.
    /// Both are infinite if there is such a point and the exact result is empty.
    pub fn deviation(&self) -> [f64; 2] {
        self.deviation
    }

    /// The volume, or area, that the exact result has and the claim lacks.
    pub fn missing_volume(&self) -> f64 {
        solids(&self.overlay, |is_exact, is_claimed| is_exact && !is_claimed)
            .volume()
            .unwrap_or(f64::INFINITY)
    }

    /// The volume, or area, that the claim has and the exact result lacks.
    pub fn extra_volume(&self) -> f64 {
        solids(&self.overlay, |is_exact, is_claimed| is_claimed && !is_exact)
            .volume()
            .unwrap_or(f64::INFINITY)
    }

    /// A bound on the thickness of the [region](Comparison::region), if all of that is a film: over
    /// a thousand times as wide as it is thick. This has no part in the verdict.
    pub fn film_thickness(&self) -> Result<Option<f64>> {
        super::film::thickness(&self.region, self.deviation[1])
    }

    /// The exact result, and the closures of what the claim lacks and of what it has too much.
    pub(crate) fn parts(&self) -> [Sgc; 3] {
        let [missing, extra] = [(true, false), (false, true)].map(|held| {
            solids(&self.overlay, |is_exact, is_claimed| (is_exact, is_claimed) == held)
                .regularized()
        });
        [self.exact.clone(), missing, extra]
    }

    /// The topology of the exact result, and of the claim's solid.
    pub fn topology(&self) -> Result<[Topology; 2]> {
        let (exact, claimed) = parallel::join(
            self.overlay.complex().points.len() > parallel::LIGHT,
            || Topology::of(&self.exact),
            || Topology::of(&solids(&self.overlay, |_, is_claimed| is_claimed).try_regularized()?),
        );
        Ok([exact?, claimed?])
    }
}
