//! Ctrl-C and its like. A signal ends the program at once, unless something has to be cleaned up first:
//! a partial file, a progress bar, or another kernel's processes and files. Either way the program dies of
//! the signal, so that a shell's loop stops too.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, Once, PoisonError};
use std::thread;
use std::time::Duration;

use exacell::{Control, Progress};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);
static HOLDS: Mutex<usize> = Mutex::new(0);

/// Its first use installs the handlers. Where that fails, a signal ends the program at once, which
/// still harms no existing file.
static IS_FATAL: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let is_fatal = Arc::<AtomicBool>::default();
    for signal in [SIGINT, SIGTERM].into_iter().chain(other_fatal_signals()) {
        _ = flag::register_usize(signal, RECEIVED.clone(), signal as usize);
        _ = flag::register_conditional_default(signal, is_fatal.clone());
    }
    // With a handler, a limit on the size of files fails the write as a full disk does.
    #[cfg(unix)]
    drop(flag::register(signal_hook::consts::SIGXFSZ, Arc::default()));
    is_fatal
});

/// Without those that the parent has had ignored, as `nohup` does: a handler would undo that.
#[cfg(unix)]
fn other_fatal_signals() -> Vec<i32> {
    use signal_hook::consts::{SIGALRM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU};
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok());
    let is_heeded = |signal: &i32| match ignored {
        Some(ignored) => (ignored >> (signal - 1)) & 1 == 0,
        // Where the system does not tell: `nohup` never leaves standard output on a terminal.
        None => *signal != SIGHUP || std::io::stdout().is_terminal(),
    };
    [SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU].into_iter().filter(is_heeded).collect()
}

#[cfg(not(unix))]
fn other_fatal_signals() -> Vec<i32> {
    Vec::new()
}

/// Holds signals back. Its owner asks [`is_pending`] often, and the last one to be dropped lets a
/// signal that has come end the program.
pub struct Hold(());

impl Hold {
    pub fn new() -> Hold {
        let mut holds = HOLDS.lock().unwrap_or_else(PoisonError::into_inner);
        *holds += 1;
        IS_FATAL.store(false, SeqCst);
        Hold(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        let mut holds = HOLDS.lock().unwrap_or_else(PoisonError::into_inner);
        *holds -= 1;
        IS_FATAL.store(*holds == 0, SeqCst);
        if let (0, signal @ 1..) = (*holds, RECEIVED.load(SeqCst)) {
            _ = low_level::emulate_default_handler(signal as i32);
        }
    }
}

pub fn is_pending() -> bool {
    RECEIVED.load(SeqCst) != 0
}

/// Runs `work` under `control`, with a hold on signals while a file is saved.
pub fn guarded<T>(control: Control, on_progress: fn(Progress), work: impl FnOnce() -> T) -> T {
    let (saving, handle, watching) = (Mutex::new(None), control.clone(), Once::new());
    let control = control.with_progress(move |progress| {
        if progress.stage == "saving" {
            let mut hold = saving.lock().unwrap_or_else(PoisonError::into_inner);
            *hold = (progress.fraction < 1.0).then(Hold::new);
            watching.call_once(|| cancel_on_a_signal(handle.clone()));
        }
        if is_pending() {
            handle.cancel();
        }
        on_progress(progress);
    });
    control.run(work)
}

/// A writer may compute for long without a report.
fn cancel_on_a_signal(control: Control) {
    _ = thread::Builder::new().spawn(move || {
        while !is_pending() {
            thread::sleep(Duration::from_millis(20));
        }
        control.cancel();
    });
}
