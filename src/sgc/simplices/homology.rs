//! Betti numbers of a simplicial complex over the rationals, by reducing its boundary matrices.

use std::collections::HashMap;

use super::{Corners, facets};
use crate::Result;
use crate::number::Int;
use crate::support::{checkpoint, poll};

/// Nonzero entries by ascending row.
type Column = Vec<(u32, Int)>;

/// Clears the last entry of `column` with `other`, which ends in the same row.
fn cancel(column: &Column, other: &Column) -> Column {
    let (ours, theirs) = (&other[other.len() - 1].1, -&column[column.len() - 1].1);
    let scaled = column
        .iter()
        .map(|(row, x)| (*row, x * ours))
        .chain(other.iter().map(|(row, x)| (*row, x * &theirs)));
    let mut entries: Column = scaled.collect();
    entries.sort_by_key(|entry| entry.0);
    let sums = entries
        .chunk_by(|a, b| a.0 == b.0)
        .map(|same| (same[0].0, same.iter().map(|entry| entry.1.clone()).sum::<Int>()));
    let (rows, mut values): (Vec<u32>, Vec<Int>) = sums.filter(|(_, sum)| !sum.is_zero()).unzip();
    Int::make_primitive(&mut values);
    rows.into_iter().zip(values).collect()
}

/// For simplices listed by dimension, with all their faces.
pub(super) fn betti_numbers(mut simplices: Vec<Vec<Corners>>) -> Result<Vec<usize>> {
    simplices.iter_mut().for_each(|layer| layer.sort_unstable());
    let mut betti: Vec<usize> = simplices.iter().map(Vec::len).collect();
    let mut reduced = HashMap::<u32, Column>::new();
    for dimension in (1..simplices.len()).rev() {
        // A simplex in which a boundary ends closes a cycle, so its own column would come to nothing.
        let (closing, rows) = (std::mem::take(&mut reduced), &simplices[dimension - 1]);
        for (corners, index) in
            simplices[dimension].iter().zip(0..).filter(|(_, index)| !closing.contains_key(index))
        {
            checkpoint("finding homology", f64::from(index) / simplices[dimension].len() as f64)?;
            let entry = |(facet, sign): (Corners, &i32)| {
                (rows.partition_point(|row| *row < facet) as u32, Int::from(*sign))
            };
            let mut column: Column =
                facets(corners).zip([1, -1].iter().cycle()).map(entry).collect();
            column.reverse();
            while let Some(other) = column.last().and_then(|last| reduced.get(&last.0)) {
                poll()?;
                column = cancel(&column, other);
            }
            if let Some(last) = column.last() {
                reduced.insert(last.0, column);
            }
        }
        betti[dimension] -= reduced.len();
        betti[dimension - 1] -= reduced.len();
    }
    Ok(betti)
}
