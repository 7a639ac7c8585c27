//! Progress, cancellation and limits, scoped to a closure so that no operation needs a parameter for them.

use std::cell::RefCell;
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Error, ErrorKind, Limits, Result};

/// Watches, limits and cancels the operations that are called inside [`Control::run`].
///
/// Clones share one cancellation flag, so another thread can stop the work. A cancelled operation
/// returns [`ErrorKind::Cancelled`] and leaves its operands as they were. A function that returns
/// no [`Result`] runs to its end.
///
/// ```
/// use exacell::{Control, ErrorKind, Sgc};
/// let square = Sgc::cuboid([0.0, 0.0], [1.0, 1.0])?;
/// let control = Control::new().with_progress(|progress| println!("{}", progress.stage));
/// assert!(control.run(|| square.union(&square)).is_ok());
///
/// control.cancel();
/// let stopped = control.run(|| square.union(&square));
/// assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    limits: Arc<Limits>,
    on_progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How far an operation has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done, in words for people. Stages may change between releases, but for
    /// "saving": from its fraction 0 to its fraction 1, a file is half written.
    pub stage: &'static str,
    /// The finished part of this stage, from 0 to 1.
    pub fraction: f64,
}

thread_local! {
    static CURRENT: RefCell<Option<Control>> = const { RefCell::new(None) };
}

impl Control {
    /// Default limits, and no callback.
    pub fn new() -> Control {
        Control::default()
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Control {
        Control { limits: Arc::new(limits.capped()), ..self }
    }

    /// Calls `callback` as work proceeds, from any of the threads that do it.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Control {
        Control { on_progress: Some(Arc::new(callback)), ..self }
    }

    /// Stops the operations that run under this control, now and from now on.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Runs `work` under this control. Threads that `work` itself starts are not covered.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> T {
        let _restore = Restore(CURRENT.replace(Some(self.clone())));
        work()
    }

    /// The control for the parts of a stage: they can be cancelled, but the stage reports for them.
    pub(super) fn for_subtasks() -> Option<Control> {
        current().map(|control| Control { on_progress: None, ..control })
    }

    pub(super) fn report(&self, stage: &'static str, fraction: f64) -> Result<()> {
        if let Some(callback) = &self.on_progress {
            // What the callback itself computes must not report to it.
            under(None, &mut || callback(Progress { stage, fraction }));
        }
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, format!("cancelled while {stage}")));
        }
        Ok(())
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Control");
        fields
            .field("cancelled", &self.cancelled)
            .field("limits", &self.limits)
            .finish_non_exhaustive()
    }
}

pub(super) fn current() -> Option<Control> {
    CURRENT.with_borrow(Clone::clone)
}

/// Puts a control back, also when the work unwinds.
struct Restore(Option<Control>);

impl Drop for Restore {
    fn drop(&mut self) {
        CURRENT.set(self.0.take());
    }
}

pub(super) fn under(control: Option<Control>, work: &mut dyn FnMut()) {
    let _restore = Restore(CURRENT.replace(control));
    work();
}

/// Reports progress, and fails if the work has been cancelled. `stage` reads after "while".
pub(crate) fn checkpoint(stage: &'static str, fraction: f64) -> Result<()> {
    current().map_or(Ok(()), |control| control.report(stage, fraction))
}

/// Fails if the work has been cancelled. It reports nothing, and is cheap enough for inner loops.
pub(crate) fn poll() -> Result<()> {
    let is_set = |control: &Control| control.cancelled.load(Ordering::Relaxed);
    match CURRENT.with_borrow(|control| control.as_ref().is_some_and(is_set)) {
        true => Err(Error::new(ErrorKind::Cancelled, "cancelled")),
        false => Ok(()),
    }
}

/// Ends early if the work is cancelled, so a [`poll`] must come before any use of what it gave.
pub(crate) fn until_cancelled<T>(items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items.take_while(|_| poll().is_ok())
}

/// Runs `work`, which fails only by cancellation, for a function that cannot report that.
pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> Result<T>) -> T {
    let _restore = Restore(CURRENT.take());
    work().expect("nothing cancels work that has no control")
}

/// The limits in force on this thread.
pub(crate) fn limits() -> Limits {
    CURRENT.with_borrow(|control| {
        control.as_ref().map_or_else(Limits::default, |c| (*c.limits).clone())
    })
}
