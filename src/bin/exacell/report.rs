//! What a command says, to people and to programs.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use exacell::{Error, Result};
use serde_json::{Map, Value, json};

use crate::progress;

#[derive(Default)]
pub struct Report {
    json: Map<String, Value>,
    /// A label and a text for each line that people see.
    lines: Vec<(String, String)>,
    /// The exit status: 0, or 1 for a negative finding, or 3 for none.
    pub status: u8,
    /// Whether it goes to standard error, because the result has taken standard output.
    pub is_displaced: bool,
}

impl Report {
    /// Adds a key to the JSON object.
    pub fn key(&mut self, key: &str, value: impl Into<Value>) {
        self.json.insert(key.to_owned(), value.into());
    }

    /// Adds a line for people.
    pub fn line(&mut self, label: &str, text: impl Display) {
        self.lines.push((label.to_owned(), text.to_string()));
    }

    pub fn seconds(&mut self, Seconds { read, compute, write }: Seconds) {
        self.key("seconds", json!({"read": read, "compute": compute, "write": write}));
        self.line(
            "seconds",
            format!("{read:.3} reading, {compute:.3} computing, {write:.3} writing"),
        );
    }

    pub fn print(self, as_json: bool) -> Result<ExitCode> {
        let width = self.lines.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
        let text = match as_json {
            true => format!("{}\n", Value::Object(self.json)),
            false => {
                self.lines.iter().map(|(label, text)| format!("{label:width$}  {text}\n")).collect()
            }
        };
        let out: &mut dyn Write =
            if self.is_displaced { &mut std::io::stderr() } else { &mut std::io::stdout() };
        match out.write_all(text.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(self.status.into()),
        }
    }
}

/// An error in the arguments that their parser cannot see.
pub fn refusal(message: &str) -> Error {
    std::io::Error::other(message).into()
}

static IS_QUIET: AtomicBool = AtomicBool::new(false);

pub fn silence_notes() {
    IS_QUIET.store(true, Relaxed);
}

/// A warning, a note or an error, on standard error. Names in it cannot steer the terminal.
pub fn tell(kind: &str, message: impl Display) {
    if kind == "note" && IS_QUIET.load(Relaxed) {
        return;
    }
    let message = message
        .to_string()
        .replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}");
    _ = progress::above(|| writeln!(std::io::stderr(), "{kind}: {message}"));
}

#[derive(Clone, Copy, Default)]
pub struct Seconds {
    pub read: f64,
    pub compute: f64,
    pub write: f64,
}

/// Runs `work`, and adds its time to `seconds`.
pub fn timed<T>(seconds: &mut f64, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *seconds += start.elapsed().as_secs_f64();
    result
}

pub fn plural(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
