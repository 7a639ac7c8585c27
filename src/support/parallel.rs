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

/// Runs `work`, which has many parallel steps, on a thread of the pool if that is `worthwhile`.
/// From any other thread, each step would cost a sleep and a waking.
pub(crate) fn on_a_worker<T: Send>(worthwhile: bool, work: impl FnOnce() -> T + Send) -> T {
    let (work, result) = (Slot::new(Some(work)), Slot::new(None));
    hand_over(worthwhile, &|| _ = result.swap(Some(work.take()())));
    result.take()
}

#[cfg_attr(not(feature = "parallel"), expect(unused_variables))]
fn hand_over(worthwhile: bool, work: &(dyn Fn() + Sync)) {
    #[cfg(feature = "parallel")]
    if worthwhile && rayon::current_thread_index().is_none() {
        let control = control::current();
        return rayon::scope(|_| control::under(control, &mut || work()));
    }
    work();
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

/// `[task(0), task(1), ...]`, side by side if `worthwhile`.
pub(crate) fn map_if<T: Send>(
    worthwhile: bool,
    count: usize,
    task: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let task: &(dyn Fn(usize) -> T + Sync) = &task;
    if worthwhile { gather(count, task) } else { (0..count).map(task).collect() }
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

/// `[item(0), item(1), ...]`, for light items. The last may be evaluated more than once.
#[inline]
pub(crate) fn tabulate<T: Send>(count: usize, item: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count <= LIGHT {
        return (0..count).map(item).collect();
    }
    // In blocks, so that the call through the trait object is made once for many items.
    let block = |block: usize| std::array::from_fn(|i| item((count - 1).min(BLOCK * block + i)));
    let mut all = collect::<T>(count.div_ceil(BLOCK), &block).into_flattened();
    all.truncate(count);
    all
}

const BLOCK: usize = 32;

#[inline(never)]
fn collect<T: Send>(count: usize, block: &(dyn Fn(usize) -> [T; BLOCK] + Sync)) -> Vec<[T; BLOCK]> {
    let mut all = Vec::with_capacity(count);
    #[cfg(feature = "parallel")]
    detached(&mut || {
        let blocks = (0..count).into_par_iter().with_min_len(LIGHT / 2 / BLOCK);
        blocks.map(block).collect_into_vec(&mut all)
    });
    #[cfg(not(feature = "parallel"))]
    all.extend((0..count).map(block));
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
    super::Marks::by(count, test).to_vec()
}

/// The parts one after another.
pub(crate) fn concat<T: Copy + Send + Sync, P: AsRef<[T]> + Sync>(parts: &[P]) -> Vec<T> {
    let mut all = Vec::with_capacity(parts.iter().map(|part| part.as_ref().len()).sum());
    parts.iter().for_each(|part| all.extend_from_slice(part.as_ref()));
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
