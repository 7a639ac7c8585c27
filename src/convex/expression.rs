//! Boolean expressions on convex complexes, as formulas.

use super::ConvexComplex;

/// A regularized Boolean expression on solid [`ConvexComplex`]es, to be [evaluated](Expression::evaluate) as a whole.
///
/// ```
/// use exacell::Sgc;
/// use exacell::convex::Expression;
/// let plate = Sgc::cuboid([0.0, 0.0], [3.0, 3.0])?.to_convex()?;
/// let hole = Sgc::cuboid([1.0, 1.0], [2.0, 2.0])?.to_convex()?;
/// let frame = Expression::from(&plate).difference(&hole).evaluate()?;
/// assert_eq!(frame.cells().len(), 4);
/// assert_eq!(Sgc::from_convex(&frame)?.volume(), Some(8.0));
/// assert!(frame.triangulate()?.simplices().all(|corners| corners.len() == 3));
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Expression<'a> {
    /// Each once, in the order of their first use.
    pub(super) operands: Vec<&'a ConvexComplex>,
    /// In postfix order, so that no depth of nesting needs recursion.
    steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Operand(usize),
    Operator(fn(bool, bool) -> bool),
}

/// Whether a formula holds, or else an operand on which that still depends.
pub(super) type Verdict = Result<bool, usize>;

impl<'a> From<&'a ConvexComplex> for Expression<'a> {
    fn from(operand: &'a ConvexComplex) -> Expression<'a> {
        Expression { operands: vec![operand], steps: vec![Step::Operand(0)] }
    }
}

impl<'a> Expression<'a> {
    fn join(mut self, other: Expression<'a>, operator: fn(bool, bool) -> bool) -> Expression<'a> {
        for mut step in other.steps {
            if let Step::Operand(number) = &mut step {
                let operand = other.operands[*number];
                let known = self.operands.iter().position(|&known| std::ptr::eq(known, operand));
                *number = known.unwrap_or_else(|| {
                    self.operands.push(operand);
                    self.operands.len() - 1
                });
            }
            self.steps.push(step);
        }
        self.steps.push(Step::Operator(operator));
        self
    }

    /// The points in either.
    #[must_use]
    pub fn union(self, other: impl Into<Expression<'a>>) -> Expression<'a> {
        self.join(other.into(), |a, b| a || b)
    }

    /// The points in both.
    #[must_use]
    pub fn intersection(self, other: impl Into<Expression<'a>>) -> Expression<'a> {
        self.join(other.into(), |a, b| a && b)
    }

    /// The points in this and not in the other.
    #[must_use]
    pub fn difference(self, other: impl Into<Expression<'a>>) -> Expression<'a> {
        self.join(other.into(), |a, b| a && !b)
    }

    /// The points in exactly one.
    #[must_use]
    pub fn xor(self, other: impl Into<Expression<'a>>) -> Expression<'a> {
        self.join(other.into(), |a, b| a != b)
    }

    /// For the points that are known to be in some operands and out of some others.
    pub(super) fn verdict(&self, is_inside: &[Option<bool>]) -> Verdict {
        let mut stack: Vec<Verdict> = Vec::new();
        for step in &self.steps {
            let verdict = match *step {
                Step::Operand(number) => is_inside[number].ok_or(number),
                Step::Operator(operator) => {
                    let [a, b] = [2, 1].map(|depth| stack[stack.len() - depth]);
                    stack.truncate(stack.len() - 2);
                    let values = |verdict: Verdict| [false, true].map(|x| verdict.unwrap_or(x));
                    let table = values(a).map(|x| values(b).map(|y| operator(x, y)));
                    let is_decided = table == [[table[0][0]; 2]; 2];
                    if is_decided { Ok(table[0][0]) } else { a.and(b) }
                }
            };
            stack.push(verdict);
        }
        stack[0]
    }
}
