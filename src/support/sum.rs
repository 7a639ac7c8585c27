//! Sums of many rationals, which can be as long as all their terms together.

use super::{Result, poll};
use crate::number::Rational;

/// Adds in pairs, which keeps the numbers short for as long as possible. It can be cancelled.
pub(crate) fn try_sum(mut terms: Vec<Rational>) -> Result<Rational> {
    while terms.len() > 1 {
        let add = |pair: &[Rational]| poll().map(|()| pair.iter().cloned().sum());
        terms = terms.chunks(2).map(add).collect::<Result<_>>()?;
    }
    Ok(terms.pop().unwrap_or_default())
}
