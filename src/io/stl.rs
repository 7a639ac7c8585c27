//! STL, in text and binary.

use std::io::Write;

use super::ReadOptions;
use super::text::{decode, push_point};
use crate::geometry::Points;
use crate::support::{Lists, limits, parallel};
use crate::{Error, Mesh, Result};

const HEADER: usize = 84;
const RECORD: usize = 50;

pub(super) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    let declared = bytes
        .get(80..)
        .and_then(|rest| rest.first_chunk())
        .map(|count| u32::from_le_bytes(*count) as usize);
    // Binary files may start with "solid" too, so the length decides first.
    match declared {
        Some(count) if (bytes.len() - HEADER) / RECORD >= count => {
            read_binary(&bytes[HEADER..][..count * RECORD])
        }
        _ if !bytes.contains(&0) => read_text(&decode(bytes), options),
        Some(count) => {
            let found = (bytes.len() - HEADER) / RECORD;
            Err(Error::format(format!(
                "the header declares {count} triangles, but the file ends after {found}"
            )))
        }
        None => Err(Error::format("the file ends within the header")),
    }
}

fn read_binary(records: &[u8]) -> Result<Mesh> {
    let records = records.as_chunks::<RECORD>().0;
    limits().check_elements("vertices", 3 * records.len())?;
    let corners = parallel::tabulate(records.len(), |i| -> [f64; 9] {
        let floats = records[i][12..].as_chunks().0;
        std::array::from_fn(|j| f32::from_le_bytes(floats[j]).into())
    });
    let triangles = Lists::uniform(3, (0..3 * records.len() as u32).collect());
    Mesh::from_parts(Points::from_floats(3, corners.into_flattened())?, triangles, Lists::default())
}

fn read_text(text: &str, options: ReadOptions) -> Result<Mesh> {
    let (mut points, mut faces, mut corners) = (Points::new(3), Lists::default(), Vec::new());
    let mut is_complete = false;
    for (number, line) in (1..).zip(text.lines()) {
        let mut words = line.split_ascii_whitespace();
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
            is_complete = is("endsolid");
            if is("solid") || is("endsolid") {
                break;
            } else if is("vertex") {
                corners.push(
                    push_point(&mut points, &mut words, options)
                        .map_err(|error| error.at_line(number))?,
                );
            } else if is("endloop") && corners.len() < 3 {
                return Err(Error::format(format!(
                    "a facet has {} vertices, not 3",
                    corners.len()
                ))
                .at_line(number));
            } else if is("endloop") {
                faces.push(corners.drain(..));
            }
        }
    }
    if !is_complete {
        return Err(Error::format("the file ends where \"endsolid\" is expected")
            .at_line(text.lines().count()));
    }
    Mesh::from_parts(points, faces, Lists::default())
}

pub(super) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    if let Some(x) = mesh.vertices().as_flattened().iter().find(|&&x| (x as f32).is_infinite()) {
        return Err(Error::invalid(format!(
            "the coordinate {x:e} is beyond the range of STL's floats; use .ply or .off"
        )));
    }
    let triangles = mesh.triangles();
    out.write_all(format!("{:80}", "binary STL written by exacell").as_bytes())?;
    out.write_all(&(triangles.len() as u32).to_le_bytes())?;
    for triangle in triangles.iter() {
        let [a, b, c] = triangle.map(|vertex| mesh.vertices()[vertex as usize]);
        let normal = [(1, 2), (2, 0), (0, 1)]
            .map(|(i, j)| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
        let length = normal.iter().map(|x| x * x).sum::<f64>().sqrt();
        let mut record = [0; RECORD];
        let floats = [normal.map(|x| if length > 0.0 { x / length } else { 0.0 }), a, b, c];
        record
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(floats.as_flattened())
            .for_each(|(bytes, &x)| *bytes = (x as f32).to_le_bytes());
        out.write_all(&record)?;
    }
    Ok(())
}
