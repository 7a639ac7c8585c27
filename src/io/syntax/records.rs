//! Writes many records, which are put into bytes side by side.

use std::io::{self, Write};

use super::text::Float;
use crate::Result;
use crate::support::parallel::{self, LIGHT};
use crate::support::{checkpoint, poll};

/// Writes `record(0)`, `record(1)` and so on. Only a batch of them is in memory at once.
pub(in crate::io) fn write_records(
    out: &mut dyn Write,
    count: usize,
    record: &(dyn Fn(usize, &mut Vec<u8>) -> io::Result<()> + Sync),
) -> Result<()> {
    const BATCH: usize = 32 * LIGHT;
    for start in (0..count).step_by(BATCH) {
        checkpoint("writing", start as f64 / count as f64)?;
        let parts = parallel::chunks(BATCH.min(count - start), LIGHT, |mut range| {
            let mut bytes = Vec::with_capacity(64 * range.len());
            poll().map_err(io::Error::other)?;
            range.try_for_each(|index| record(start + index, &mut bytes)).map(|()| bytes)
        });
        parts
            .into_iter()
            .try_for_each(|bytes| poll().and_then(|()| Ok(out.write_all(&bytes?)?)))?;
    }
    Ok(())
}

/// Coordinates with a separator between them.
pub(in crate::io) fn write_position(
    out: &mut dyn Write,
    position: &[f64],
    separator: &str,
) -> io::Result<()> {
    write_separated(out, position, separator, |out, &x| write!(out, "{}", Float(x)))
}

pub(in crate::io) fn write_separated<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    items.into_iter().enumerate().try_for_each(|(index, item)| {
        if index > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write(out, item)
    })
}

/// The segments of polylines; a point is one of no length.
pub(in crate::io) fn segments<'a>(lines: impl Iterator<Item = &'a [u32]>) -> Vec<[u32; 2]> {
    let of_line = |line: &'a [u32]| {
        line.windows(line.len().min(2)).map(|ends| [ends[0], ends[ends.len() - 1]])
    };
    lines.flat_map(of_line).collect()
}
