//! Seeded degenerate Booleans, to try on another kernel, and the shrinking of those that fail.
//!
//! ```
//! use exacell::round::Precision;
//! use exacell::verify::stress::{Case, Family};
//! // A "kernel" that always answers with its first operand.
//! let fails = |case: &Case| !case.judge(&case.operands()[0]).unwrap().verdict().is_right();
//! let mut cases = (0..).map(|seed| Case::generate(Family::SharedFace, seed, Precision::Double));
//! let small = cases.find(fails).unwrap().shrink(fails);
//! assert_eq!(small.operands().each_ref().map(|mesh| mesh.faces().len()), [12, 12]);
//! ```
//!
//! With the `proptest` feature, `cases` and `cases_of` give the same as strategies.

mod family;
mod recipe;
mod shapes;
#[cfg(feature = "proptest")]
mod strategy;

use std::fmt;

pub use family::Family;
#[cfg(feature = "proptest")]
pub use strategy::{Cases, Shrinker, cases, cases_of};

use super::claim::float_tolerance;
use super::{JudgeOptions, Judgement, check, judge};
use crate::geometry::Points;
use crate::round::Precision;
use crate::{Boolean, FillOptions, Mesh, Operand, Rational, Result, Sgc};
use family::Random;
use recipe::Recipe;

/// A Boolean of two closed, manifold meshes without self-intersections.
///
/// Its text describes it in words. Cases are equal if they were made the same way.
#[derive(Clone)]
pub struct Case {
    recipe: Recipe,
    operands: [Mesh; 2],
}

impl Case {
    /// The same case on every platform, with coordinates that `precision` holds exactly.
    pub fn generate(family: Family, seed: u64, precision: Precision) -> Case {
        let mut random = Random::new(seed, family);
        loop {
            if let Some(case) = Case::of(family.recipe(&mut random, precision)) {
                return case;
            }
        }
    }

    /// `None` if rounding has spoiled an operand, as it can a very thin or remote one.
    fn of(recipe: Recipe) -> Option<Case> {
        let sound = |(vertices, triangles)| {
            let mesh = Mesh::new(vertices, triangles).ok()?;
            let is_distinct =
                mesh.points.first_at_position().into_iter().eq(0..mesh.points.len() as u32);
            // Under a control of its own, because a cancellation is no fault of the mesh.
            let diagnosis = crate::Control::new().run(|| check(&mesh)).ok()?;
            (is_distinct && diagnosis.findings().is_empty()).then_some(mesh)
        };
        let [first, second] = recipe.operands().map(sound);
        Some(Case { recipe, operands: [first?, second?] })
    }

    /// Union, intersection or difference.
    pub fn operation(&self) -> Boolean {
        self.recipe.operation()
    }

    /// Triangle meshes that share their vertices.
    pub fn operands(&self) -> &[Mesh; 2] {
        &self.operands
    }

    /// The regularized result.
    pub fn exact(&self) -> Result<Sgc> {
        let options = FillOptions::default().with_assume_clean(true);
        let [first, second] =
            self.operands.each_ref().map(|mesh| Operand::from_mesh(mesh, options));
        self.operation().regularized([first?, second?])
    }

    /// What a kernel of the case's precision is allowed, for operands of this size and place.
    pub fn tolerance(&self) -> Rational {
        let points = Points::concat(3, &self.operands.each_ref().map(|mesh| &mesh.points));
        float_tolerance(self.recipe.precision, &points.extent().unwrap_or_default())
    }

    /// Judges an answer, at the case's [tolerance](Case::tolerance).
    pub fn judge(&self, answer: &Mesh) -> Result<Judgement> {
        judge(&self.exact()?, answer, &JudgeOptions::default().with_tolerance(self.tolerance()))
    }

    /// For a kernel's own tests.
    ///
    /// # Panics
    /// Unless the answer is proven right, with the case, the verdict and its witness.
    #[track_caller]
    pub fn assert_right(&self, answer: &Mesh) {
        match self.judge(answer) {
            Ok(judgement) => {
                assert!(judgement.verdict().is_right(), "{self}: {}", judgement.verdict())
            }
            Err(error) => panic!("{self}: {error}"),
        }
    }

    /// The cases that are one step simpler, the boldest steps first.
    fn simpler(&self) -> impl Iterator<Item = Case> + use<> {
        self.recipe.simpler().into_iter().filter_map(Case::of)
    }

    /// Simplifies the case for as long as it still `fails`: plainer shapes, smaller numbers, and no
    /// rotation, offset or gap that is not needed.
    #[must_use]
    pub fn shrink(mut self, mut fails: impl FnMut(&Case) -> bool) -> Case {
        while let Some(simpler) = self.simpler().find(&mut fails) {
            self = simpler;
        }
        self
    }
}

impl PartialEq for Case {
    fn eq(&self, other: &Case) -> bool {
        self.recipe == other.recipe
    }
}

impl Eq for Case {}

impl std::hash::Hash for Case {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.recipe.hash(state);
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.recipe.fmt(f)
    }
}

/// The description, then the vertices and triangles of each operand.
impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.operands
            .iter()
            .try_for_each(|mesh| write!(f, "\n{:?}\n{:?}", mesh.vertices(), mesh.triangles()))
    }
}
