//! The only module that names rayon. Work is cut at fixed places and gathered in order, so results
//! do not depend on the number of threads.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::atomic::{self, AtomicUsize};

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use super::Result;
use super::control::{self, Control};

/// The length of a task whose items cost a few nanoseconds each.
pub(crate) const LIGHT: usize = 4096;
/// The length of a task whose items cost about a microsecond each.
pub(crate) const HEAVY: usize = 128;

/// Runs both closures, side by side if `worthwhile`.
pub(crate) fn join<A: Send, B: Send>(
    worthwhile: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if worthwhile {
        #[cfg(feature = "parallel")]
        {
            let (ours, theirs) = (control::current(), Control::for_subtasks());
            return detached(|| {
                rayon::join(|| control::under(ours, first), || control::under(theirs, second))
            });
        }
    }
    (first(), second())
}

/// A waiting thread takes on other callers' jobs, which must not see our control.
#[cfg(feature = "parallel")]
fn detached<T>(work: impl FnOnce() -> T) -> T {
    control::under(None, work)
}

/// Maps each item as a task of its own.
pub(crate) fn map<I: Send, T: Send>(items: Vec<I>, task: impl Fn(I) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if items.len() > 1 {
        let control = Control::for_subtasks();
        let task = |item| control::under(control.clone(), || task(item));
        return detached(|| items.into_par_iter().with_max_len(1).map(task).collect());
    }
    items.into_iter().map(task).collect()
}

fn ranges(count: usize, length: usize) -> Vec<Range<usize>> {
    (0..count).step_by(length).map(|start| start..count.min(start + length)).collect()
}

/// Maps the consecutive ranges of `length` items that make up `0..count`.
pub(crate) fn chunks<T: Send>(
    count: usize,
    length: usize,
    task: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    map(ranges(count, length), task)
}

/// As [`chunks`], with progress and cancellation. The first error in order is the one returned.
pub(crate) fn try_chunks<T: Send>(
    stage: &'static str,
    count: usize,
    length: usize,
    task: impl Fn(Range<usize>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let (reporting, quiet) = (control::current(), Control::for_subtasks());
    let started = AtomicUsize::new(0);
    let results = chunks(count, length, |range| {
        if let Some(control) = &reporting {
            let before = started.fetch_add(range.len(), atomic::Ordering::Relaxed);
            control.report(stage, before as f64 / count as f64)?;
        }
        control::under(quiet.clone(), || task(range))
    });
    results.into_iter().collect()
}

/// As [`try_chunks`] for items that are each worth a task.
pub(crate) fn try_each<T: Send>(
    stage: &'static str,
    count: usize,
    task: impl Fn(usize) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    try_chunks(stage, count, 1, |range| task(range.start))
}

/// `[item(0), item(1), ...]`, for light items.
pub(crate) fn tabulate<T: Send>(count: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    #[cfg(feature = "parallel")]
    if count > LIGHT {
        return detached(|| {
            (0..count).into_par_iter().with_min_len(LIGHT / 2).map(&item).collect()
        });
    }
    (0..count).map(item).collect()
}

/// Visits `items` in chunks of `length`, each with the index of its first item.
pub(crate) fn update<T: Send, U: Send>(
    items: &mut [T],
    length: usize,
    task: impl Fn(usize, &mut [T]) -> U + Sync,
) -> Vec<U> {
    map(items.chunks_mut(length).enumerate().collect(), |(i, chunk)| task(i * length, chunk))
}

/// The indices in `0..count` that pass a light test, in order.
pub(crate) fn filter(count: usize, test: impl Fn(usize) -> bool + Sync) -> Vec<u32> {
    concat(&chunks(count, LIGHT, |range| {
        range.filter(|&i| test(i)).map(|i| i as u32).collect::<Vec<_>>()
    }))
}

/// The parts one after another.
pub(crate) fn concat<T: Copy + Send + Sync, P: AsRef<[T]> + Sync>(parts: &[P]) -> Vec<T> {
    concat_mapped(parts, |_, item| item)
}

/// The parts one after another, with each item changed according to the index of its part.
pub(crate) fn concat_mapped<T: Copy + Send + Sync, P: AsRef<[T]> + Sync>(
    parts: &[P],
    change: impl Fn(usize, T) -> T + Sync,
) -> Vec<T> {
    let total: usize = parts.iter().map(|part| part.as_ref().len()).sum();
    let first = parts.iter().find_map(|part| part.as_ref().first().copied());
    let Some(first) = first.filter(|_| total > 16 * LIGHT) else {
        let mut all = Vec::with_capacity(total);
        for (index, part) in parts.iter().enumerate() {
            all.extend(part.as_ref().iter().map(|&item| change(index, item)));
        }
        return all;
    };
    let mut all = filled(total, first);
    let mut rest = &mut all[..];
    let pieces = parts.iter().enumerate().flat_map(|(index, part)| {
        part.as_ref().chunks(16 * LIGHT).map(move |piece| (index, piece))
    });
    let tasks = pieces.map(|(index, piece)| {
        (index, piece, rest.split_off_mut(..piece.len()).unwrap_or_default())
    });
    map(tasks.collect(), |(index, piece, target)| {
        target.iter_mut().zip(piece).for_each(|(slot, &item)| *slot = change(index, item))
    });
    all
}

/// `vec![item; count]`, with the threads sharing the cost of fresh memory.
pub(crate) fn filled<T: Copy + Send + Sync>(count: usize, item: T) -> Vec<T> {
    if count > 64 * LIGHT { tabulate(count, |_| item) } else { vec![item; count] }
}

/// Sorts by an order under which only identical items tie, as repeatable results require.
pub(crate) fn sort_by<T: Send>(items: &mut [T], order: impl Fn(&T, &T) -> Ordering + Sync) {
    #[cfg(feature = "parallel")]
    if items.len() > LIGHT && rayon::current_num_threads() > 1 {
        // The standard sort is the faster one, so only the splitting is done here.
        return sort_halves(
            items,
            &order,
            rayon::current_num_threads().next_power_of_two().ilog2(),
        );
    }
    items.sort_unstable_by(order);
}

#[cfg(feature = "parallel")]
fn sort_halves<T: Send>(items: &mut [T], order: &(impl Fn(&T, &T) -> Ordering + Sync), depth: u32) {
    if depth == 0 || items.len() <= LIGHT {
        return items.sort_unstable_by(order);
    }
    let (lower, _, upper) = items.select_nth_unstable_by(items.len() / 2, order);
    join(true, || sort_halves(lower, order, depth - 1), || sort_halves(upper, order, depth - 1));
}

pub(crate) fn sort<T: Ord + Send>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// For each of `0..count`, its position in the ascending list `chosen`, or `NONE`.
pub(crate) fn positions(count: usize, chosen: &[u32]) -> Vec<u32> {
    let mut positions = filled(count, super::NONE);
    update(&mut positions, 4 * LIGHT, |start, chunk| {
        let [first, last] = [start, start + chunk.len()]
            .map(|bound| chosen.partition_point(|&i| (i as usize) < bound));
        (first..last)
            .for_each(|position| chunk[chosen[position] as usize - start] = position as u32);
    });
    positions
}
