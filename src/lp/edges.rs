//! The edges of a cone, from the rows that vanish on each of its extreme rays. No arithmetic is needed.

use crate::support::{Result, poll};
use std::cmp::Reverse;

/// The pairs of rays that span an edge of a pointed cone in a space of dimension `rank`.
pub(super) fn edges_among(tight: &[&[u32]], rank: usize) -> Result<Vec<[usize; 2]>> {
    let mut edges = Vec::new();
    if tight.len() >= 2 {
        let (simple, degenerate): (Vec<usize>, Vec<usize>) =
            (0..tight.len()).partition(|&ray| tight[ray].len() + 1 == rank);
        between_simple(tight, &simple, &mut edges);
        from_degenerate(tight, &degenerate, rank, &mut edges)?;
    }
    Ok(edges)
}

/// Rays with no more rows than they need are neighbours when they differ in just one.
fn between_simple(tight: &[&[u32]], simple: &[usize], edges: &mut Vec<[usize; 2]>) {
    let scatter = |row: u32| {
        let product = (u64::from(row) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (product ^ product >> 29).wrapping_mul(product | 1)
    };
    let mut keys: Vec<(u64, u32, u32)> = Vec::new();
    for &ray in simple {
        let all = tight[ray].iter().fold(0, |all, &row| all ^ scatter(row));
        keys.extend(tight[ray].iter().map(|&row| (all ^ scatter(row), ray as u32, row)));
    }
    keys.sort_unstable();
    let rest = |&(_, ray, left): &(u64, u32, u32)| {
        tight[ray as usize].iter().filter(move |&&row| row != left)
    };
    for run in keys.chunk_by(|a, b| a.0 == b.0) {
        for (place, a) in run.iter().enumerate() {
            let twins = run[..place].iter().filter(|b| rest(a).eq(rest(b)));
            edges.extend(twins.map(|b| [a.1 as usize, b.1 as usize]));
        }
    }
}

/// The neighbours of a ray are those whose common rows with it are maximal.
fn from_degenerate(
    tight: &[&[u32]],
    degenerate: &[usize],
    rank: usize,
    edges: &mut Vec<[usize; 2]>,
) -> Result<()> {
    let mut rows: Vec<u32> = degenerate.iter().flat_map(|&ray| tight[ray]).copied().collect();
    if rows.is_empty() {
        return Ok(());
    }
    rows.sort_unstable();
    rows.dedup();
    let words = rows.len().div_ceil(64);
    let mut bits = vec![0u64; words * tight.len()];
    for (set, tight) in bits.chunks_exact_mut(words).zip(tight) {
        for place in tight.iter().filter_map(|row| rows.binary_search(row).ok()) {
            set[place / 64] |= 1 << (place % 64);
        }
    }
    let set = |ray: usize| &bits[ray * words..][..words];
    let (mut candidates, mut neighbours) = (Vec::new(), Vec::new());
    for &ray in degenerate {
        poll()?;
        let ours = set(ray);
        candidates.clear();
        for (other, theirs) in bits.chunks_exact(words).enumerate() {
            let common: u32 = ours.iter().zip(theirs).map(|(a, b)| (a & b).count_ones()).sum();
            if common as usize + 2 >= rank && other != ray {
                candidates.push((Reverse(common), other));
            }
        }
        candidates.sort_unstable();
        neighbours.clear();
        for &(_, other) in &candidates {
            let covers = |&found: &usize| {
                ours.iter().zip(set(other)).zip(set(found)).all(|((a, b), c)| a & b & !c == 0)
            };
            if !neighbours.iter().any(covers) {
                neighbours.push(other);
            }
        }
        let is_new = |&&other: &&usize| other > ray || tight[other].len() + 1 == rank;
        edges.extend(neighbours.iter().filter(is_new).map(|&other| [ray, other]));
    }
    Ok(())
}
