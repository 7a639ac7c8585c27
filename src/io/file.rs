//! Whole files in, and whole files out or none.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use crate::support::{checkpoint, limits, poll};
use crate::{Error, ErrorKind, Result};

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_standard_stream(path: impl AsRef<Path>) -> bool {
    path.as_ref().as_os_str() == "-"
}

/// Whether what is written to a path goes to standard output: it is `-`, `/dev/stdout` or the like.
pub fn is_standard_output(path: impl AsRef<Path>) -> bool {
    matches!(Target::of(path.as_ref()), Ok(Target::StandardOutput))
}

/// What a path leads to when it is written.
enum Target {
    StandardOutput,
    StandardError,
    /// Another file that a process has open, as `/dev/fd/3`.
    Descriptor(PathBuf),
    /// The end of any links. It need not exist.
    File(PathBuf),
}

impl Target {
    fn of(path: &Path) -> Result<Target> {
        /// As many as Linux follows.
        const MOST_LINKS: usize = 40;
        if is_standard_stream(path) {
            return Ok(Target::StandardOutput);
        }
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            if let Some(descriptor) = Target::descriptor(&path) {
                return Ok(descriptor);
            } else if !path.is_symlink() {
                return Ok(Target::File(path));
            }
            path = path.with_file_name("").join(fs::read_link(&path)?);
        }
        Err(Error::new(ErrorKind::Io, "its symbolic links form a loop, or too long a chain"))
    }

    /// Linux shows descriptors as links to their files, which are not ours to replace.
    fn descriptor(path: &Path) -> Option<Target> {
        let number: u32 = path.file_name()?.to_str()?.parse().ok()?;
        let folder = fs::canonicalize(Path::new(".").join(path.parent()?)).ok()?;
        let is_under = |top: &str| fs::canonicalize(top).is_ok_and(|top| folder.starts_with(top));
        let is_ours = is_under("/proc/self") || is_under("/dev/fd");
        match number {
            _ if !folder.ends_with("fd") => None,
            1 if is_ours => Some(Target::StandardOutput),
            2 if is_ours => Some(Target::StandardError),
            _ => (is_ours || is_under("/proc")).then(|| Target::Descriptor(path.to_owned())),
        }
    }
}

/// The bytes that are read between two looks for a cancellation.
pub(super) const BLOCK: u64 = 1 << 22;

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let (source, length): (Box<dyn Read>, u64) = if is_standard_stream(path) {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let length = file.metadata()?.len();
        (Box::new(file), length)
    };
    let (limits, mut bytes) = (limits(), Vec::new());
    limits.check_file_bytes(length)?;
    bytes.try_reserve_exact(length as usize).map_err(io::Error::from)?;
    // A pipe or a device has no length, so the limit also holds while reading.
    let mut source = source.take(limits.file_bytes.saturating_add(1));
    while source.by_ref().take(BLOCK).read_to_end(&mut bytes)? > 0 {
        poll()?;
    }
    limits.check_file_bytes(bytes.len() as u64)?;
    Ok(bytes)
}

/// A file that is removed unless it has been renamed, also when the writing unwinds.
struct Temporary(PathBuf);

impl Temporary {
    fn beside(target: &Path) -> Result<(Temporary, File)> {
        static COUNTER: AtomicU32 = AtomicU32::new(0);
        loop {
            let number = COUNTER.fetch_add(1, Ordering::Relaxed);
            let path =
                target.with_file_name(format!(".exacell-{}-{number}.part", std::process::id()));
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => return Ok(created.map(|file| (Temporary(path), file))?),
            }
        }
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}

fn write_buffered(
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out).and_then(|()| Ok(out.flush()?))
}

/// Writes beside the target and renames, so that a failure leaves an existing file as it was. That
/// file's permissions stay, and a link to it stays a link.
pub(super) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let read_only = || Error::new(ErrorKind::Io, "the file is read-only");
    let target = match Target::of(path)? {
        Target::StandardOutput => return write_buffered(&mut io::stdout().lock(), write),
        Target::StandardError => return write_buffered(&mut io::stderr(), write),
        Target::Descriptor(path) if path.symlink_metadata()?.permissions().readonly() => {
            return Err(read_only());
        }
        // Whoever opened it has emptied it, if that was wanted.
        Target::Descriptor(path) => {
            return write_buffered(&mut File::options().append(true).open(path)?, write);
        }
        Target::File(target) => target,
    };
    let existing = match fs::metadata(&target) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        existing => Some(existing?),
    };
    match &existing {
        // A pipe or a device cannot be replaced.
        Some(existing) if !existing.is_file() => {
            return write_buffered(&mut File::create(target)?, write);
        }
        Some(existing) if existing.permissions().readonly() => return Err(read_only()),
        _ => {}
    }
    // The command holds signals back from the start of this stage to its end.
    checkpoint(SAVING, 0.0)?;
    let saved = replace(&target, existing.as_ref(), write);
    let ended = checkpoint(SAVING, 1.0);
    saved.or_else(|error| ended.and(Err(error)))
}

const SAVING: &str = "saving";

/// Stops any writer within a buffer's length of a cancellation.
struct Cancellable<'a>(&'a mut File);

impl Write for Cancellable<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        checkpoint(SAVING, 0.0).map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn replace(
    target: &Path,
    existing: Option<&fs::Metadata>,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    let (temporary, mut file) = Temporary::beside(target)?;
    if let Some(existing) = existing {
        // Not every file system has permissions.
        _ = file.set_permissions(existing.permissions());
    }
    write_buffered(&mut Cancellable(&mut file), write)?;
    if existing.is_some() {
        // Some file systems tell of a full disk only now.
        file.sync_data()?;
    }
    drop(file);
    checkpoint(SAVING, 0.0)?;
    Ok(fs::rename(&temporary.0, target)?)
}
