//! Whole files in, and whole files out or none.

use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering};

use crate::Result;
use crate::support::limits;

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let (file, limits) = (File::open(path)?, limits());
    let length = file.metadata()?.len();
    limits.check_file_bytes(length)?;
    // A pipe or a device has no length, so the limit also holds while reading.
    let mut bytes = Vec::with_capacity(length as usize + 1);
    file.take(limits.file_bytes.saturating_add(1)).read_to_end(&mut bytes)?;
    limits.check_file_bytes(bytes.len() as u64)?;
    Ok(bytes)
}

/// Writes beside the target and renames, so that a failure leaves an existing file as it was.
pub(super) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    static COUNTER: AtomicU32 = AtomicU32::new(0);
    let name =
        format!(".exacell-{}-{}.part", std::process::id(), COUNTER.fetch_add(1, Ordering::Relaxed));
    let temporary = path.with_file_name(name);
    let mut out = BufWriter::with_capacity(1 << 16, File::create_new(&temporary)?);
    let written = write(&mut out).and_then(|()| Ok(out.flush()?));
    drop(out);
    let renamed = written.and_then(|()| Ok(fs::rename(&temporary, path)?));
    if renamed.is_err() {
        _ = fs::remove_file(&temporary);
    }
    renamed
}
