//! Pose files: one affine map on each line, as a row-major matrix of n rows and n + 1 columns.
//!
//! Numbers are separated by white space, semicolons or commas, and `#` starts a comment.
//!
//! ```
//! use exacell::io::{ReadOptions, poses};
//! let text = "1 0 0  0 1 0\n0 -1 5  1 0 0  # a quarter turn, and 5 along x";
//! assert_eq!(poses::parse(text, 2, ReadOptions::default())?.len(), 2);
//! # Ok::<(), exacell::Error>(())
//! ```

use std::path::Path;

use super::{ReadOptions, read_bytes, text};
use crate::geometry::Points;
use crate::support::{limits, poll};
use crate::{Affine, Error, Result};

/// Reads the poses in a file, for a space of dimension `space`. Errors name the file.
pub fn read(path: impl AsRef<Path>, space: usize, options: ReadOptions) -> Result<Vec<Affine>> {
    let path = path.as_ref();
    let poses = read_bytes(path).and_then(|bytes| parse(&text::decode(&bytes), space, options));
    poses.map_err(|error| error.in_file(path))
}

/// The poses in a text. Fails if there is none, or one is singular or has the wrong size.
pub fn parse(text: &str, space: usize, options: ReadOptions) -> Result<Vec<Affine>> {
    limits().check_dimension(space)?;
    let mut poses = Vec::new();
    // A spreadsheet may quote its cells, and keeps the commas of an empty row.
    let text = text::with_decimal_points(&text.replace(';', " ")).replace('"', " ");
    for (number, line) in text::lines(&text).filter(|(_, line)| line.contains(|c| c != ',')) {
        poll()?;
        poses.push(pose(line, space, options).map_err(|error| error.at_line(number))?);
        limits().check_elements("poses", poses.len())?;
    }
    if poses.is_empty() {
        return Err(Error::format("the path is empty: at least one pose is needed"));
    }
    Ok(poses)
}

fn pose(line: &str, space: usize, options: ReadOptions) -> Result<Affine> {
    // Commas stand between all numbers or between none.
    let fields: Vec<&str> = line.trim_end_matches(',').split(',').map(str::trim_ascii).collect();
    let has_commas = !fields.iter().any(|field| field.contains([' ', '\t']));
    let words = if has_commas { fields } else { line.split_ascii_whitespace().collect() };
    let (found, width) = (words.len(), space + 1);
    let needed = space * width;
    if found != needed {
        return Err(Error::format(format!(
            "a pose in {space} dimensions has {needed} numbers, as {space} rows of {width}, and this has {found}"
        )));
    }
    let mut entries = Points::new(1);
    for word in words {
        // No program has held a fraction as a float.
        let options = options.with_decimal(options.decimal || word.contains('/'));
        text::push_point(&mut entries, &mut std::iter::once(word), options)?;
    }
    let entries: Vec<_> = entries.sites().map(|site| site.coordinate(0)).collect();
    let pose = Affine::new(&entries.chunks(width).collect::<Vec<_>>())?;
    if !pose.is_injective() {
        return Err(Error::invalid("the pose is singular: it flattens the profile"));
    }
    Ok(pose)
}
