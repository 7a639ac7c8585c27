//! The only module that names rayon. Work is cut at fixed places and gathered in order, so results
//! do not depend on the number of threads.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::atomic::{self, AtomicUsize};
use std::sync::{Mutex, PoisonError};

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use super::Result;
use super::control::{self, Control};

/// The length of a task whose items cost a few nanoseconds each.
pub(crate) const LIGHT: usize = 4096;
/// The length of a task whose items cost about a microsecond each.
pub(crate) const HEAVY: usize = 128;

/// Runs `task(0)`, `task(1)` and so on, side by side. All parallel work but [`tabulate`] comes
/// here, behind a trait object, because each generic use of rayon costs seconds of compile time.
fn run(count: usize, task: &(dyn Fn(usize) + Sync)) {
    #[cfg(feature = "parallel")]
    if count > 1 {
        let control = Control::for_subtasks();
        let task = |index| control::under(control.clone(), &mut || task(index));
        return detached(&mut || (0..count).into_par_iter().with_max_len(1).for_each(task));
    }
    (0..count).for_each(task);
}

/// A waiting thread takes on other callers' jobs, which must not see our control.
#[cfg(feature = "parallel")]
fn detached(work: &mut dyn FnMut()) {
    control::under(None, work);
}

/// Hands a value to a task, or from it.
struct Slot<T>(Mutex<Option<T>>);

impl<T> Slot<T> {
    fn new(value: Option<T>) -> Slot<T> {
        Slot(Mutex::new(value))
    }

    fn swap(&self, value: Option<T>) -> Option<T> {
        std::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), value)
    }

    fn take(&self) -> T {
        self.swap(None).expect("each task runs once")
    }
}

/// Runs both closures, side by side if `worthwhile`.
pub(crate) fn join<A: Send, B: Send>(
    worthwhile: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (first, second) = (Slot::new(Some(first)), Slot::new(Some(second)));
    let (a, b) = (Slot::new(None), Slot::new(None));
    let task: &(dyn Fn(usize) + Sync) = &|index| match index {
        0 => _ = a.swap(Some(first.take()())),
        _ => _ = b.swap(Some(second.take()())),
    };
    if worthwhile {
        run(2, task)
    } else {
        (0..2).for_each(task)
    }
    (a.take(), b.take())
}

fn gather<T: Send>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    if count == 1 {
        return vec![task(0)];
    }
    let slots: Vec<Slot<T>> = (0..count).map(|_| Slot::new(None)).collect();
    run(count, &|index| _ = slots[index].swap(Some(task(index))));
    slots.iter().map(Slot::take).collect()
}

/// Maps each item as a task of its own.
pub(crate) fn map<I: Send, T: Send>(items: Vec<I>, task: impl Fn(I) -> T + Sync) -> Vec<T> {
    let slots: Vec<Slot<I>> = items.into_iter().map(|item| Slot::new(Some(item))).collect();
    gather(slots.len(), &|index| task(slots[index].take()))
}

/// Maps the consecutive ranges of `length` items that make up `0..count`.
pub(crate) fn chunks<T: Send>(
    count: usize,
    length: usize,
    task: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    gather(count.div_ceil(length), &|index| task(index * length..count.min((index + 1) * length)))
}

/// As [`chunks`], with progress and cancellation. The first error in order is the one returned.
pub(crate) fn try_chunks<T: Send>(
    stage: &'static str,
    count: usize,
    length: usize,
    task: impl Fn(Range<usize>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let reporter = Reporter::new(stage, count);
    let results = chunks(count, length, |range| {
        let mut result = None;
        reporter.run(range.len(), &mut || result = Some(task(range.clone())))?;
        result.expect("a task that is not cancelled runs")
    });
    results.into_iter().collect()
}

/// Reports for the tasks of one stage, which themselves stay quiet.
struct Reporter {
    control: Option<Control>,
    stage: &'static str,
    count: usize,
    started: AtomicUsize,
}

impl Reporter {
    fn new(stage: &'static str, count: usize) -> Reporter {
        Reporter { control: control::current(), stage, count, started: AtomicUsize::new(0) }
    }

    fn run(&self, items: usize, task: &mut dyn FnMut()) -> Result<()> {
        if let Some(control) = &self.control {
            let before = self.started.fetch_add(items, atomic::Ordering::Relaxed);
            control.report(self.stage, before as f64 / self.count as f64)?;
        }
        control::under(Control::for_subtasks(), task);
        Ok(())
    }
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
    collect(count, &item)
}

#[inline(never)]
fn collect<T: Send>(count: usize, item: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let mut all = Vec::with_capacity(count);
    #[cfg(feature = "parallel")]
    if count > LIGHT {
        let items = || (0..count).into_par_iter().with_min_len(LIGHT / 2).map(item);
        detached(&mut || items().collect_into_vec(&mut all));
        return all;
    }
    all.extend((0..count).map(item));
    all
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
    let mut all = vec![first; total];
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
    let mut positions = vec![super::NONE; count];
    update(&mut positions, 4 * LIGHT, |start, chunk| {
        let [first, last] = [start, start + chunk.len()]
            .map(|bound| chosen.partition_point(|&i| (i as usize) < bound));
        (first..last)
            .for_each(|position| chunk[chosen[position] as usize - start] = position as u32);
    });
    positions
}
