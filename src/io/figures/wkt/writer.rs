//! Writes figures, and meshes as a `TIN`.

use std::io::Write;

use crate::io::figures::features::Syntax;
use crate::{Figure, Mesh, Result};

pub(super) const SYNTAX: Syntax = Syntax {
    brackets: ["(", ")"],
    position: ["", " ", ""],
    point: ["(", ")"],
    opening: |name| name.to_ascii_uppercase() + " ",
    closing: "",
    empty: "EMPTY",
};

pub(in crate::io) fn write(figure: &Figure, out: &mut dyn Write) -> Result<()> {
    SYNTAX.write(figure, out)
}

pub(in crate::io) fn write_mesh(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let triangles = mesh.triangles();
    if triangles.is_empty() {
        return Ok(writeln!(out, "TIN Z EMPTY")?);
    }
    write!(out, "TIN Z ")?;
    SYNTAX.list(out, triangles.iter(), |out, triangle| {
        SYNTAX.list(out, [triangle], |out, ring| SYNTAX.ring(out, &mesh.points, ring))
    })?;
    Ok(writeln!(out)?)
}
