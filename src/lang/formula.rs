//! A whole expression of set operators, pruned by boxes and flats, and evaluated in one subdivision.

use std::collections::BTreeSet;

use super::value::Value;
use crate::support::parallel;
use crate::{Boolean, Flat, Operand, Result, Sgc};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SetOperator {
    Union,
    Intersect,
    /// `A - (B - (C - …))`.
    Difference,
    Xor,
}

impl SetOperator {
    /// Given the ascending indices of those of `count` operands that hold a point.
    fn holds(self, holders: impl Iterator<Item = usize>, count: usize) -> bool {
        match self {
            SetOperator::Union => Boolean::Union.holds(holders, count),
            SetOperator::Intersect => Boolean::Intersection.holds(holders, count),
            SetOperator::Xor => Boolean::Xor.holds(holders, count),
            SetOperator::Difference => {
                holders.enumerate().take_while(|(i, holder)| i == holder).count() % 2 == 1
            }
        }
    }
}

pub(super) enum Term {
    Leaf(Value),
    /// Of earlier terms.
    Operator(SetOperator, Vec<usize>),
}

/// The corners of a box of nearest floats; `None` if it is empty. Rounding is monotonic, so sets
/// that touch have boxes that touch.
type Range = Option<[Vec<f64>; 2]>;

fn pairwise(first: &[f64], second: &[f64], pick: fn(f64, f64) -> f64) -> Vec<f64> {
    first.iter().zip(second).map(|(&a, &b)| pick(a, b)).collect()
}

fn hull(first: Range, second: &Range) -> Range {
    match (&first, second) {
        (Some([a, b]), Some([c, d])) => Some([pairwise(a, c, f64::min), pairwise(b, d, f64::max)]),
        _ => first.or_else(|| second.clone()),
    }
}

fn meet(first: Range, second: &Range) -> Range {
    let ([a, b], [c, d]) = (first?, second.as_ref()?);
    let [lower, upper] = [pairwise(&a, c, f64::max), pairwise(&b, d, f64::min)];
    lower.iter().zip(&upper).all(|(low, high)| low <= high).then_some([lower, upper])
}

/// For each term, something that encloses it: given that of a leaf, and how two are joined and met.
fn enclosures<T: Clone>(
    terms: &[Term],
    of_leaf: fn(&Value) -> T,
    join: fn(T, &T) -> T,
    meet: fn(T, &T) -> T,
) -> Vec<T> {
    let mut own: Vec<T> = Vec::new();
    for term in terms {
        own.push(match term {
            Term::Leaf(value) => of_leaf(value),
            Term::Operator(operator, operands) => {
                let (first, others) =
                    (own[operands[0]].clone(), operands[1..].iter().map(|&operand| &own[operand]));
                match operator {
                    SetOperator::Union | SetOperator::Xor => others.fold(first, join),
                    SetOperator::Intersect => others.fold(first, meet),
                    SetOperator::Difference => first,
                }
            }
        });
    }
    own
}

/// A flat that holds the last term; `None` if that is empty.
fn flat_that_matters(terms: &[Term]) -> Option<Flat> {
    let join = |first: Option<Flat>, second: &Option<Flat>| match (&first, second) {
        (Some(first), Some(second)) => {
            Some(Flat::spanned_by([first.basis(), second.basis()].concat()))
        }
        _ => first.or_else(|| second.clone()),
    };
    let meet = |first: Option<Flat>, second: &Option<Flat>| {
        let first = first?;
        Flat::solving(first.space(), first.equations().iter().chain(second.as_ref()?.equations()))
    };
    enclosures(terms, Value::hull, join, meet).pop().flatten()
}

/// For each term, the box outside which it cannot change the last one.
fn ranges_that_matter(terms: &[Term]) -> Vec<Range> {
    let own = enclosures(terms, Value::bounds, hull, meet);
    let mut wanted = vec![None; terms.len()];
    wanted[terms.len() - 1].clone_from(&own[terms.len() - 1]);
    for (index, term) in terms.iter().enumerate().rev() {
        let range = meet(wanted[index].take(), &own[index]);
        if let Term::Operator(_, operands) = term {
            operands
                .iter()
                .for_each(|&operand| wanted[operand] = hull(wanted[operand].take(), &range));
        }
        wanted[index] = range;
    }
    wanted
}

/// A set that agrees with the value around the box. Within a flat, it has the flat's coordinates.
fn clipped(value: &Value, corners: &[Vec<f64>; 2], within: Option<&Flat>) -> Result<Operand> {
    match (value, within) {
        (Value::Complex(complex), Some(flat)) => complex.near_box(corners).operand_within(flat),
        (Value::Set(set), Some(flat)) => set.section(flat).map(Operand::from),
        // Leaving out simplices of a solid would only lengthen its boundary.
        (Value::Complex(complex), None) if complex.dimension() < complex.space() => {
            Sgc::from_simplicial(&complex.near_box(corners)).map(Operand::from)
        }
        _ => value.to_sgc().map(Operand::from),
    }
}

/// The value of the last term. It is `regular` only if every operator in it is.
pub(super) fn evaluate(terms: &[Term], space: usize, regular: bool) -> Result<Sgc> {
    let (ranges, mut uses, mut leaves) =
        (ranges_that_matter(terms), vec![Vec::new(); terms.len()], Vec::new());
    for (index, (term, range)) in terms.iter().zip(&ranges).enumerate() {
        match (term, range) {
            (_, None) => {}
            (Term::Leaf(value), Some(corners)) => leaves.push((index, value, corners)),
            (Term::Operator(_, operands), _) => {
                operands
                    .iter()
                    .enumerate()
                    .for_each(|(position, &operand)| uses[operand].push((index, position)));
            }
        }
    }
    // Above three dimensions, each one less makes the subdivision many times quicker.
    let flat =
        if regular || space <= 3 { Some(Flat::full(space)) } else { flat_that_matters(terms) };
    let Some(flat) = flat.filter(|_| !leaves.is_empty()) else {
        return Sgc::empty(space);
    };
    let within = (flat.dimension() < space).then_some(&flat);
    let operands = parallel::try_each("preparing operands", leaves.len(), |leaf| {
        clipped(leaves[leaf].1, leaves[leaf].2, within)
    })?;
    // No operator holds where none of its operands does, so only the terms above a holder are visited.
    let set = Sgc::evaluate(operands, regular, |holders| {
        let mut due: BTreeSet<(usize, usize)> =
            holders.flat_map(|leaf| &uses[leaves[leaf].0]).copied().collect();
        while let Some(&(index, _)) = due.first() {
            let later = due.split_off(&(index + 1, 0));
            let positions =
                std::mem::replace(&mut due, later).into_iter().map(|(_, position)| position);
            if matches!(&terms[index], Term::Operator(operator, operands) if operator.holds(positions, operands.len()))
            {
                if index + 1 == terms.len() {
                    return true;
                }
                due.extend(&uses[index]);
            }
        }
        false
    })?;
    if within.is_some() { set.transformed(&flat.embedding()?) } else { Ok(set) }
}
