//! Geomview's Object File Format.

use std::io::Write;

use super::ReadOptions;
use super::text::{Float, decode, expected, lines, push_point, whole_number};
use crate::geometry::Points;
use crate::support::{Lists, limits};
use crate::{Error, Mesh, Result};

pub(super) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    let text = decode(bytes);
    let mut lines = lines(&text);
    let mut next = |what: &str| {
        lines.next().ok_or_else(|| Error::format(format!("the file ends where {what} is expected")))
    };
    let (number, header) = next("the word OFF")?;
    let Some((_, rest)) = header.split_once("OFF") else {
        return Err(
            expected("the word OFF", header.split_ascii_whitespace().next()).at_line(number)
        );
    };
    let (number, counts) =
        if rest.is_empty() { next("the line of counts")? } else { (number, rest) };
    let mut counts = counts.split_ascii_whitespace();
    let mut count = |what: &str| {
        let count = whole_number(counts.next(), &format!("the number of {what}"))?;
        limits().check_elements(what, count).map(|()| count)
    };
    let (vertices, faces) = count("vertices")
        .and_then(|vertices| Ok((vertices, count("faces")?)))
        .map_err(|error| error.at_line(number))?;

    let (mut points, mut polygons, mut thin) = (Points::new(3), Lists::default(), Lists::default());
    for _ in 0..vertices {
        let (number, line) = next("a vertex")?;
        push_point(&mut points, &mut line.split_ascii_whitespace(), options)
            .map_err(|error| error.at_line(number))?;
    }
    let mut corners = Vec::new();
    for _ in 0..faces {
        let (number, line) = next("a face")?;
        read_face(line, vertices, &mut corners).map_err(|error| error.at_line(number))?;
        match corners.len() {
            0 => {}
            1 | 2 => thin.push(corners.drain(..)),
            _ => polygons.push(corners.drain(..)),
        }
    }
    Mesh::from_parts(points, polygons, thin)
}

fn read_face(line: &str, vertices: usize, corners: &mut Vec<u32>) -> Result<()> {
    let mut words = line.split_ascii_whitespace();
    for _ in 0..whole_number::<u32>(words.next(), "the number of a face's vertices")? {
        let index: u32 = whole_number(words.next(), "a vertex index")?;
        if index as usize >= vertices {
            return Err(Error::format(format!(
                "the vertex index {index} is out of range: there are {vertices} vertices"
            )));
        }
        corners.push(index);
    }
    Ok(())
}

pub(super) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "OFF\n{} {} 0", mesh.vertices().len(), mesh.faces().len())?;
    for &[x, y, z] in mesh.vertices() {
        writeln!(out, "{} {} {}", Float(x), Float(y), Float(z))?;
    }
    for face in mesh.faces() {
        write!(out, "{}", face.len())?;
        face.iter().try_for_each(|vertex| write!(out, " {vertex}"))?;
        writeln!(out)?;
    }
    Ok(())
}
