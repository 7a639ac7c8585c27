//! The `.ine` and `.ext` files of cddlib and lrs: a convex polyhedron by constraints or by generators.
//!
//! This module keeps the rows of a file. [`io::read`](super::read) gives its point set.
//!
//! ```
//! use exacell::io::cdd::Representation;
//! let rows = b"H-representation\nbegin\n3 3 integer\n0 1 0\n0 0 1\n1 -1 -1\nend\n";
//! let mut corners = Vec::new();
//! Representation::parse(rows)?.converted()?.write_to(&mut corners)?;
//! assert!(corners.starts_with(b"V-representation"));
//! # Ok::<(), exacell::Error>(())
//! ```

mod parse;
mod print;
mod words;

pub(super) use words::announces_generators;

use std::io::Write;
use std::path::Path;

use super::file;
use crate::lp::{Generators, Polyhedron, Program};
use crate::{Error, Result, Sgc};

/// What a file holds. Its text says which, whatever its extension.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Representation {
    /// An H-representation, as in `.ine`.
    Constraints(Polyhedron),
    /// A V-representation, as in `.ext`.
    Generators(Generators),
}

impl Representation {
    /// From the bytes of a file. Decimal entries are read exactly.
    pub fn parse(bytes: &[u8]) -> Result<Representation> {
        Ok(parse::parse(bytes)?.0)
    }

    /// Reads a file. Errors name it.
    pub fn read(path: impl AsRef<Path>) -> Result<Representation> {
        load(path.as_ref(), Representation::parse)
    }

    /// Writes the text of a file, with rational entries.
    pub fn write_to(&self, mut out: impl Write) -> Result<()> {
        let out = &mut out;
        match self {
            Representation::Constraints(polyhedron) => print::constraints(polyhedron, out),
            Representation::Generators(generators) => print::generators(generators, out),
        }
    }

    /// Writes a file. On failure an existing one is left as it was.
    pub fn write(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        file::write_atomically(path, |out| self.write_to(out)).map_err(|error| error.in_file(path))
    }

    /// The same set in the other representation, without redundancy.
    pub fn converted(&self) -> Result<Representation> {
        Ok(match self {
            Representation::Constraints(rows) => Representation::Generators(rows.to_generators()?),
            Representation::Generators(rows) => Representation::Constraints(rows.to_polyhedron()?),
        })
    }

    /// The same set in the same representation, without redundancy.
    pub fn reduced(&self) -> Result<Representation> {
        Ok(match self {
            Representation::Constraints(rows) => Representation::Constraints(rows.reduced()?),
            Representation::Generators(rows) => Representation::Generators(rows.reduced()?),
        })
    }
}

fn load<T>(path: &Path, parse: fn(&[u8]) -> Result<T>) -> Result<T> {
    file::read(path).and_then(|bytes| parse(&bytes)).map_err(|error| error.in_file(path))
}

/// The point set of a file of either kind, in simplest form.
pub(super) fn read(bytes: &[u8]) -> Result<Sgc> {
    match Representation::parse(bytes)? {
        Representation::Constraints(polyhedron) => Sgc::from_polyhedron(&polyhedron),
        Representation::Generators(generators) => Sgc::from_generators(&generators),
    }
}

/// The linear program of an H-representation that has a `maximize` or `minimize` line.
pub fn parse_program(bytes: &[u8]) -> Result<Program> {
    match parse::parse(bytes)? {
        (Representation::Generators(_), _) => Err(Error::format(
            "a linear program needs an H-representation, and this is a V-representation",
        )),
        (_, None) => Err(Error::format(
            "there is no objective: add a maximize or minimize line after \"end\"",
        )),
        (Representation::Constraints(rows), Some(objective)) => match objective.is_maximizing {
            true => Program::maximize(rows, objective.coefficients),
            false => Program::minimize(rows, objective.coefficients),
        },
    }
}

/// As [`parse_program`], from a file. Errors name it.
pub fn read_program(path: impl AsRef<Path>) -> Result<Program> {
    load(path.as_ref(), parse_program)
}

fn convex(set: &Sgc) -> Result<Polyhedron> {
    let fault = "a cddlib file holds one closed convex polyhedron, and this set is not one";
    set.to_polyhedron()?.ok_or_else(|| Error::invalid(fault))
}

/// Writes the facets of a set. Fails, before it writes, unless the set is closed and convex.
pub(super) fn write_ine(set: &Sgc, out: &mut dyn Write) -> Result<()> {
    print::constraints(&convex(set)?, out)
}

/// Writes the vertices, rays and lines of a set. Fails as [`write_ine`] does.
pub(super) fn write_ext(set: &Sgc, out: &mut dyn Write) -> Result<()> {
    print::generators(&convex(set)?.to_generators()?, out)
}
