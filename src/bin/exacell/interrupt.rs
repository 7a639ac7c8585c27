//! A signal that comes while a file is saved ends the program only once the partial file is gone.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, Once};

use exacell::Control;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

/// Runs `work` under `control`, and does not return if a signal has come.
pub fn guarded<T>(control: Control, work: impl FnOnce() -> T) -> T {
    let (is_fatal, received) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicUsize::new(0)));
    let (handlers, handle, pending) = (Once::new(), control.clone(), received.clone());
    let control = control.with_progress(move |progress| {
        if progress.stage == "saving" {
            is_fatal.store(progress.fraction == 1.0, SeqCst);
            handlers.call_once(|| install(&is_fatal, &pending));
        }
        if pending.load(SeqCst) != 0 {
            handle.cancel();
        }
    });
    let result = control.run(work);
    if let signal @ 1.. = received.load(SeqCst) {
        _ = low_level::emulate_default_handler(signal as i32);
    }
    result
}

/// Where that fails, a signal ends the program at once, which still harms no existing file.
fn install(is_fatal: &Arc<AtomicBool>, received: &Arc<AtomicUsize>) {
    for signal in [SIGINT, SIGTERM] {
        _ = flag::register_conditional_default(signal, is_fatal.clone());
        _ = flag::register_usize(signal, received.clone(), signal as usize);
    }
    // With a handler, a limit on the size of files fails the write as a full disk does.
    #[cfg(unix)]
    drop(flag::register(signal_hook::consts::SIGXFSZ, Arc::default()));
}
