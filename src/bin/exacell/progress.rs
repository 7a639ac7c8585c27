//! The progress bar: one line on standard error, if that is a terminal and the work takes a while.

use std::io::{IsTerminal, Write, stderr};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use exacell::Progress;

use crate::interrupt::{self, Hold};

const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(80);
const WIDTH: usize = 24;
const ERASE: &str = "\r\x1b[K";

struct Bar {
    stage: &'static str,
    fraction: f64,
    /// The finished cases and all, which then count in place of the stages.
    cases: Option<[u64; 2]>,
    /// While the bar is on the screen, which it must not be when the program ends.
    shown: Option<Hold>,
}

static BAR: Mutex<Option<Bar>> = Mutex::new(None);

fn bar() -> MutexGuard<'static, Option<Bar>> {
    BAR.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Bar {
    fn draw(&mut self, elapsed: Duration) {
        let (fraction, text) = match self.cases {
            Some([done, all]) => (done as f64 / all as f64, format!("{done} of {all} cases")),
            None => (self.fraction, self.stage.to_owned()),
        };
        // A stage that does not know how far it is gets a block that moves to and fro.
        let (filled, percent) = if fraction > 0.0 {
            (0..(fraction * WIDTH as f64) as usize, format!("{:3.0}%", (fraction * 100.0).floor()))
        } else {
            let (ticks, room) = ((elapsed.as_millis() / TICK.as_millis()) as usize, WIDTH - 4);
            let start = (ticks % (2 * room)).abs_diff(room);
            (start..start + 4, " ".repeat(4))
        };
        let cells: String =
            (0..WIDTH).map(|i| if filled.contains(&i) { '=' } else { ' ' }).collect();
        let (minutes, seconds) = (elapsed.as_secs() / 60, elapsed.as_secs() % 60);
        self.shown.get_or_insert_with(Hold::new);
        // Wrapping is off for the line, so that it stays one in a narrow terminal.
        let line =
            format!("\r\x1b[?7l{minutes}:{seconds:02} [{cells}] {percent} {text}\x1b[K\x1b[?7h");
        _ = stderr().write_all(line.as_bytes());
    }

    fn erase(&mut self) {
        if let Some(_hold) = self.shown.take() {
            _ = stderr().write_all(ERASE.as_bytes());
        }
    }
}

pub fn begin() {
    if !stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        return;
    }
    *bar() = Some(Bar { stage: "reading", fraction: 0.0, cases: None, shown: None });
    let start = Instant::now();
    _ = thread::Builder::new().spawn(move || {
        thread::sleep(PATIENCE);
        while !interrupt::is_pending()
            && bar().as_mut().map(|bar| bar.draw(start.elapsed())).is_some()
        {
            thread::sleep(TICK);
        }
        end();
    });
}

pub fn end() {
    bar().take().iter_mut().for_each(Bar::erase);
}

/// Work never waits for the terminal, so a report may be dropped.
pub fn report(progress: Progress) {
    if let Ok(Some(bar)) = BAR.try_lock().as_deref_mut() {
        (bar.stage, bar.fraction) = (progress.stage, progress.fraction);
    }
}

pub fn count_cases(done: u64, all: u64) {
    bar().iter_mut().for_each(|bar| bar.cases = Some([done, all]));
}

/// Runs `print` with the bar out of the way.
pub fn above<T>(print: impl FnOnce() -> T) -> T {
    let mut bar = bar();
    bar.iter_mut().for_each(Bar::erase);
    print()
}
