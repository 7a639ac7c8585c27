//! Running another program with a time limit, in a way that nothing it does can stop us.

use std::ffi::OsString;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use exacell::Result;

use crate::interrupt;
use crate::report::refusal;

/// How much of the end of standard error is kept, in bytes.
const KEPT: usize = 300;

pub enum Exit {
    Success,
    /// The status, and the last words on standard error.
    Failure(String),
    TimedOut,
}

/// Fails only if the program cannot be started, or on an interrupt.
pub fn run(words: &[OsString], limit: Duration) -> Result<Exit> {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let cannot_start = |error| refusal(&format!("cannot start the kernel {:?}: {error}", words[0]));
    let (start, mut child) = (Instant::now(), command.spawn().map_err(cannot_start)?);
    // The reader is never joined, since a process that the child leaves behind may hold the pipe.
    let ((sender, last_words), errors) = (mpsc::channel(), child.stderr.take());
    thread::spawn(move || sender.send(errors.map(tail).unwrap_or_default()));
    loop {
        match child.try_wait()? {
            // Ctrl-C reaches the kernel too, and that is no crash.
            status if interrupt::is_pending() => {
                status.map_or_else(|| stop(&mut child), |_| Ok(()))?;
                return Err(refusal("interrupted"));
            }
            Some(status) if status.success() => return Ok(Exit::Success),
            Some(status) => {
                let words = last_words.recv_timeout(Duration::from_millis(200)).unwrap_or_default();
                return Ok(Exit::Failure(format!("{status} {words}").trim_end().to_owned()));
            }
            None if start.elapsed() > limit => return stop(&mut child).map(|()| Exit::TimedOut),
            None => thread::sleep(
                (start.elapsed() / 16).clamp(Duration::from_micros(500), Duration::from_millis(20)),
            ),
        }
    }
}

fn stop(child: &mut Child) -> Result<()> {
    let started = descendants(child.id());
    child.kill()?;
    end(&started);
    child.wait()?;
    Ok(())
}

/// The processes that this one has started, and theirs, where the system lists them in `/proc`. A
/// process group would do it everywhere, but Ctrl-C would then miss the kernel.
fn descendants(ancestor: u32) -> Vec<u32> {
    let with_parent = |entry: io::Result<fs::DirEntry>| {
        let entry = entry.ok()?;
        let id: u32 = entry.file_name().to_str()?.parse().ok()?;
        let status = fs::read_to_string(entry.path().join("status")).ok()?;
        let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
        Some((id, parent.trim().parse::<u32>().ok()?))
    };
    let mut others: Vec<_> =
        fs::read_dir("/proc").into_iter().flatten().filter_map(with_parent).collect();
    let mut family = vec![ancestor];
    while let Some(index) = others.iter().position(|(_, parent)| family.contains(parent)) {
        family.push(others.swap_remove(index).0);
    }
    family.split_off(1)
}

/// The standard library signals only its own children, and `kill` is not always a program.
fn end(processes: &[u32]) {
    if !processes.is_empty() {
        let mut kill = Command::new("/bin/sh");
        kill.args(["-c", r#"kill -KILL "$@""#, "kill"]).args(processes.iter().map(u32::to_string));
        _ = kill.stdin(Stdio::null()).stderr(Stdio::null()).status();
    }
}

/// The last line of a stream of any length, without control characters.
fn tail(mut stream: impl Read) -> String {
    let (mut kept, mut buffer) = (Vec::new(), [0; 8192]);
    while let Ok(length @ 1..) = stream.read(&mut buffer) {
        kept.extend_from_slice(&buffer[..length]);
        kept.drain(..kept.len().saturating_sub(KEPT));
    }
    let text = String::from_utf8_lossy(&kept);
    text.trim_end().lines().last().unwrap_or_default().replace(char::is_control, " ")
}

/// A new temporary folder, which is removed when this is dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    pub fn new() -> Result<Scratch> {
        static COUNTER: AtomicU64 = AtomicU64::new(0);
        loop {
            let number = COUNTER.fetch_add(1, Ordering::Relaxed);
            let path =
                std::env::temp_dir().join(format!("exacell-{}-{number}", std::process::id()));
            match fs::create_dir(&path) {
                Ok(()) => return Ok(Scratch(path)),
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                Err(error) => return Err(exacell::Error::from(error).in_file(path)),
            }
        }
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.0);
    }
}
