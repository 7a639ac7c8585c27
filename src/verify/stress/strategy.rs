//! The generators as proptest strategies.

use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::{Case, Family};
use crate::round::Precision;

/// Cases of all families.
///
/// ```
/// use exacell::round::Precision;
/// use exacell::verify::stress::{Case, cases};
/// use proptest::prelude::*;
/// # fn my_kernel(case: &Case) -> exacell::Mesh { case.exact().unwrap().to_mesh().unwrap() }
///
/// proptest!(ProptestConfig::with_cases(16), |(case in cases(Precision::Double))| {
///     case.assert_right(&my_kernel(&case));
/// });
/// ```
pub fn cases(precision: Precision) -> Cases {
    Cases { families: Family::ALL.to_vec(), precision }
}

/// Cases of one family.
pub fn cases_of(family: Family, precision: Precision) -> Cases {
    Cases { families: vec![family], precision }
}

/// The strategy of [`cases`] and [`cases_of`].
#[derive(Clone, Debug)]
pub struct Cases {
    families: Vec<Family>,
    precision: Precision,
}

impl Strategy for Cases {
    type Tree = Shrinker;
    type Value = Case;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Cases> {
        let (family, seed) = (0..self.families.len(), any::<u64>()).new_tree(runner)?.current();
        let current = Case::generate(self.families[family], seed, self.precision);
        Ok(Shrinker { failing: current.clone(), current, untried: Vec::new().into_iter() })
    }
}

/// Takes the steps of [`Case::shrink`], as proptest asks for them.
#[derive(Clone, Debug)]
pub struct Shrinker {
    current: Case,
    /// The simplest that is known to fail, and those one step simpler that are left.
    failing: Case,
    untried: std::vec::IntoIter<Case>,
}

impl ValueTree for Shrinker {
    type Value = Case;

    fn current(&self) -> Case {
        self.current.clone()
    }

    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.untried = self.failing.simpler().collect::<Vec<_>>().into_iter();
        self.complicate()
    }

    fn complicate(&mut self) -> bool {
        let next = self.untried.next();
        let has_next = next.is_some();
        self.current = next.unwrap_or_else(|| self.failing.clone());
        has_next
    }
}
