//! VTK's legacy format: an unstructured grid of simplices, which ParaView opens.
//!
//! The first three coordinates place a point, and the others are the fields `x4`, `x5` and so on.
//! A simplex above three dimensions is written as its tetrahedra.

use std::io::Write;

use super::noff::Simplices;
use crate::Result;
use crate::io::text::Float;
use crate::simplicial::SimplicialComplex;
use crate::support::poll;

pub(in crate::io) fn write(
    parts: &[SimplicialComplex],
    space: usize,
    out: &mut dyn Write,
) -> Result<()> {
    let parts = parts.iter().map(|part| part.skeleton(3)).collect::<Result<Vec<_>>>()?;
    let all = Simplices::of(&parts, space)?;
    writeln!(out, "# vtk DataFile Version 3.0\nexacell\nASCII\nDATASET UNSTRUCTURED_GRID")?;
    writeln!(out, "POINTS {} double", all.points.len())?;
    for site in all.points.sites() {
        poll()?;
        let [x, y, z] = [0, 1, 2].map(|axis| Float(site.near.get(axis).copied().unwrap_or(0.0)));
        writeln!(out, "{x} {y} {z}")?;
    }
    let count = all.corners.len();
    writeln!(out, "CELLS {count} {}", count + all.corners.items().len())?;
    all.write_corners(out)?;
    writeln!(out, "CELL_TYPES {count}")?;
    // VTK's codes for a vertex, a line, a triangle and a tetrahedron.
    all.corners
        .iter()
        .try_for_each(|corners| writeln!(out, "{}", [1, 3, 5, 10][corners.len() - 1]))?;
    if space > 3 {
        // Readers take every array of a field, but by default only the first of several scalars.
        writeln!(out, "POINT_DATA {}\nFIELD coordinates {}", all.points.len(), space - 3)?;
    }
    for axis in 3..space {
        writeln!(out, "x{} 1 {} double", axis + 1, all.points.len())?;
        all.points.sites().try_for_each(|site| writeln!(out, "{}", Float(site.near[axis])))?;
    }
    Ok(())
}
