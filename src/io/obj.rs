//! Wavefront OBJ.

use std::io::Write;

use super::ReadOptions;
use super::text::{Float, decode, lines, push_point, whole_number};
use crate::geometry::Points;
use crate::support::Lists;
use crate::{Error, Mesh, Result};

pub(super) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    let (mut points, mut faces, mut thin) = (Points::new(3), Lists::default(), Lists::default());
    let mut corners = Vec::new();
    for (number, line) in lines(&decode(bytes)) {
        let mut words = line.split_ascii_whitespace();
        let mut statement = || match words.next() {
            Some("v") => push_point(&mut points, &mut words, options).map(drop),
            Some(kind @ ("f" | "l" | "p")) => {
                words.try_for_each(|word| {
                    vertex(word, points.len()).map(|vertex| corners.push(vertex))
                })?;
                match (kind, corners.len()) {
                    (_, 0) => {}
                    ("p", _) => corners.drain(..).for_each(|vertex| thin.push([vertex])),
                    ("f", 3..) => faces.push(corners.drain(..)),
                    _ => thin.push(corners.drain(..)),
                }
                Ok(())
            }
            _ => Ok(()),
        };
        statement().map_err(|error| error.at_line(number))?;
    }
    Mesh::from_parts(points, faces, thin)
}

/// Indices count from 1, or back from the last vertex so far.
fn vertex(word: &str, count: usize) -> Result<u32> {
    let index: i64 = whole_number(word.split('/').next(), "a vertex index")?;
    let vertex = if index < 0 { count as i64 + index } else { index - 1 };
    if !(0..count as i64).contains(&vertex) {
        return Err(Error::format(format!(
            "the vertex index {index} is out of range: there are {count} vertices so far"
        )));
    }
    Ok(vertex as u32)
}

pub(super) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "# {} vertices, {} faces", mesh.vertices().len(), mesh.faces().len())?;
    for &[x, y, z] in mesh.vertices() {
        writeln!(out, "v {} {} {}", Float(x), Float(y), Float(z))?;
    }
    let lines = mesh.lines().map(|line| (if line.len() == 1 { "p" } else { "l" }, line));
    for (kind, vertices) in mesh.faces().map(|face| ("f", face)).chain(lines) {
        write!(out, "{kind}")?;
        vertices.iter().try_for_each(|vertex| write!(out, " {}", vertex + 1))?;
        writeln!(out)?;
    }
    Ok(())
}
