//! Stanford's polygon format, in all three encodings.

mod body;
mod header;

use std::io::Write;

pub(in crate::io) use body::read;

use crate::io::syntax::records::{segments, write_records};
use crate::io::text::one_line;
use crate::{Mesh, Result};

/// Binary, with `f64`. Lines are edges, and a point is an edge from a vertex to itself.
pub(in crate::io) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let (triangles, face_of, edges) =
        (mesh.triangles(), mesh.face_of_triangle(), segments(mesh.lines()));
    let (has_colours, has_sources) = (mesh.has_colours(), mesh.has_sources());
    writeln!(out, "ply\nformat binary_little_endian 1.0")?;
    for (index, name) in mesh.source_names.iter().enumerate() {
        // Some readers look for these bytes anywhere, and take only ASCII.
        let name = one_line(name).replace("end_header", "end-header");
        writeln!(out, "comment source {index} {}", name.escape_default())?;
    }
    writeln!(out, "element vertex {}", mesh.points.len())?;
    writeln!(out, "property double x\nproperty double y\nproperty double z")?;
    writeln!(out, "element face {}\nproperty list uchar int vertex_indices", triangles.len())?;
    if has_colours {
        writeln!(
            out,
            "property uchar red\nproperty uchar green\nproperty uchar blue\nproperty uchar alpha"
        )?;
    }
    if has_sources {
        writeln!(out, "property int source")?;
    }
    if !edges.is_empty() {
        writeln!(out, "element edge {}\nproperty int vertex1\nproperty int vertex2", edges.len())?;
    }
    writeln!(out, "end_header")?;
    write_records(out, mesh.points.len(), &|vertex, out| {
        out.write_all(mesh.vertices()[vertex].map(f64::to_le_bytes).as_flattened())
    })?;
    write_records(out, triangles.len(), &|triangle, out| {
        let label = mesh.label(face_of(triangle as u32) as usize);
        out.push(3);
        out.extend_from_slice(triangles[triangle].map(u32::to_le_bytes).as_flattened());
        if has_colours {
            out.extend(label.colour_or_grey());
        }
        if has_sources {
            out.extend(label.source.map_or(-1, |source| source as i32).to_le_bytes());
        }
        Ok(())
    })?;
    write_records(out, edges.len(), &|edge, out| {
        out.write_all(edges[edge].map(u32::to_le_bytes).as_flattened())
    })
}
