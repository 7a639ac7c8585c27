//! STL, in text and binary.

use std::io::Write;

use super::draft::Draft;
use crate::geometry::Points;
use crate::io::ReadOptions;
use crate::io::syntax::binary::check_single_range;
use crate::io::syntax::records::write_records;
use crate::io::text::{self, Passage, decode, expected, is_one_of, lines, push_point};
use crate::mesh::Colour;
use crate::support::{Lists, limits, parallel, poll};
use crate::{Error, Mesh, Result};

const HEADER: usize = 84;
const RECORD: usize = 50;

fn declared_count(bytes: &[u8]) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(HEADER - 4..)?.first_chunk()?) as usize)
}

/// How many bytes follow the triangles that a binary file declares, if it has them all.
fn tail(bytes: &[u8]) -> Option<usize> {
    let declared = declared_count(bytes)?.checked_mul(RECORD)?;
    (bytes.len() - HEADER).checked_sub(declared)
}

/// Whether the length is just what the count of a binary file implies.
pub(in crate::io) fn has_binary_length(bytes: &[u8]) -> bool {
    tail(bytes) == Some(0)
}

/// Whether the declared triangles are all there, and make up most of the file.
pub(in crate::io) fn has_binary_length_and_tail(bytes: &[u8]) -> bool {
    declared_count(bytes) != Some(0) && tail(bytes).is_some_and(|tail| tail < bytes.len() / 2)
}

/// Binary files may start with "solid" too, and the names in text files may be padded with zeros.
fn is_text(bytes: &[u8]) -> bool {
    let head = decode(&bytes[..bytes.len().min(4096)]).to_ascii_lowercase();
    let is_padded_header = bytes.get(HEADER - 1) == Some(&0) && !text::is_wide(bytes);
    !has_binary_length(bytes)
        && ((head.contains("facet") && head.contains("vertex"))
            || !(head.contains('\0') || is_padded_header))
}

pub(in crate::io) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    if is_text(bytes) {
        return read_text(&text::with_decimal_points(&decode(bytes)), options);
    }
    let declared =
        declared_count(bytes).ok_or_else(|| Error::format("the file ends within the header"))?;
    let (header, body) = bytes.split_at(HEADER);
    let (records, odd_bytes) = body.as_chunks::<RECORD>();
    let Some((counted, extra)) = records.split_at_checked(declared) else {
        return Err(Error::format(format!(
            "the header declares {declared} triangles, but the file ends after {}",
            records.len()
        )));
    };
    let surplus = extra.len();
    let (records, warning) = match declared {
        _ if extra.as_flattened().iter().all(|&byte| byte == 0) => (counted, None),
        // A program that streams its output cannot go back to fill in the count.
        0 if odd_bytes.is_empty() => (
            records,
            Some(format!(
                "the header declares no triangles; the {surplus} that follow it are read"
            )),
        ),
        0 => {
            return Err(Error::format(
                "the header declares no triangles, but other data follow it",
            ));
        }
        _ => {
            let bytes = surplus * RECORD + odd_bytes.len();
            (
                counted,
                Some(format!("{bytes} bytes after the {declared} declared triangles are not read")),
            )
        }
    };
    let mut mesh = read_records(records)?;
    mesh.warnings.extend(warning);
    if !options.colours {
        return Ok(mesh);
    }
    let overall = memchr::memmem::find(header, b"COLOR=")
        .and_then(|at| header[at + 6..].first_chunk().copied());
    let attribute = |record: &[u8; RECORD]| u16::from_le_bytes([record[48], record[49]]);
    mesh.with_colours(records.iter().map(|record| colour(attribute(record), overall)))
}

/// Five bits a channel. Magics, which puts an overall colour in the header, has red lowest and
/// clears the top bit of a face's own colour. VisCAM and SolidView have blue lowest and set it.
fn colour(attribute: u16, overall: Option<Colour>) -> Option<Colour> {
    let [low, middle, high] =
        [0, 5, 10].map(|shift| (((attribute >> shift & 31) * 255 + 15) / 31) as u8);
    match (overall, attribute >> 15 == 1) {
        (Some(_), false) => Some([low, middle, high, 255]),
        (None, true) => Some([high, middle, low, 255]),
        _ => overall,
    }
}

fn read_records(records: &[[u8; RECORD]]) -> Result<Mesh> {
    limits().check_elements("vertices", 3 * records.len())?;
    poll()?;
    let corners = parallel::tabulate(records.len(), |i| -> [f64; 9] {
        let floats = records[i][12..].as_chunks().0;
        std::array::from_fn(|j| f32::from_le_bytes(floats[j]).into())
    });
    poll()?;
    let triangles =
        Lists::uniform(3, parallel::tabulate(3 * records.len(), |corner| corner as u32));
    Ok(Mesh::unchecked(
        Points::from_floats(3, corners.into_flattened())?,
        triangles,
        Lists::default(),
    ))
}

fn read_text(text: &str, options: ReadOptions) -> Result<Mesh> {
    let passages = text::passages(text, |line| line.eq_ignore_ascii_case("endfacet"));
    let parts = text::read_passages(text, &passages, &|passage, place| {
        read_facets(passage, place, options)
    })?;
    let is_ended = parts.iter().rev().find_map(|&(_, is_ended)| is_ended);
    let mut draft = Draft::concat(parts.into_iter().map(|(draft, _)| draft).collect())?;
    draft.faces = draft.faces.with_items((0..draft.points.len() as u32).collect());
    match is_ended {
        Some(true) => {}
        _ if draft.faces.len() == 0 => return Err(expected("a facet or \"endsolid\"", None)),
        _ => draft.warnings.push("there is no \"endsolid\", so the file may be cut short".into()),
    }
    draft.finish()
}

/// Also whether the last keyword, if there is one, ends a solid.
fn read_facets<'a>(
    passage: Passage<'a>,
    place: &mut &'a str,
    options: ReadOptions,
) -> Result<(Draft, Option<bool>)> {
    let (mut draft, mut corners, mut is_ended) = (Draft::default(), Vec::new(), None);
    let (mut words, mut in_facet) =
        (Words { lines: lines(passage.text), line: "".split_ascii_whitespace() }, false);
    // The normal is not read, since many programs write nonsense there.
    let mut normal_left = 0;
    while let Some(word) = words.next() {
        *place = word;
        let is = |keywords: &[&str]| is_one_of(word, keywords);
        if is(&["vertex"]) {
            corners.push(push_point(&mut draft.points, &mut words, options)?);
            (in_facet, normal_left) = (true, 0);
        } else if is(&["normal"]) {
            (in_facet, normal_left) = (true, 3);
        } else if is(&["facet", "endloop", "endfacet", "end", "endsolid"]) {
            if (1..3).contains(&corners.len()) {
                return Err(Error::format(format!(
                    "a facet has {} vertices, not 3",
                    corners.len()
                )));
            }
            draft.push_face(&corners, None);
            corners.clear();
            let ends_solid = is(&["endsolid"])
                || (is(&["end"])
                    && words.line.next().is_some_and(|next| is_one_of(next, &["solid"])));
            (in_facet, is_ended) = (is(&["facet"]), Some(ends_solid));
            if ends_solid {
                words.skip_name();
            }
        } else if is(&["outer", "loop", "outerloop"]) {
        } else if is(&["solid"]) {
            is_ended = Some(false);
            words.skip_name();
        } else if normal_left > 0 {
            normal_left -= 1;
        } else if is(&["color"]) || word.starts_with(';') || word.starts_with("//") {
            words.skip_name();
        } else if is_ended == Some(true) {
            draft.warnings = vec!["what follows \"endsolid\" is not STL, and is not read".into()];
        } else {
            return Err(expected("a keyword of STL, such as \"solid\" or \"vertex\"", Some(word)));
        }
    }
    if in_facet {
        return Err(Error::format("the file ends within a facet"));
    }
    Ok((draft, is_ended))
}

struct Words<'a, Lines> {
    lines: Lines,
    line: std::str::SplitAsciiWhitespace<'a>,
}

impl<'a, Lines: Iterator<Item = (usize, &'a str)>> Iterator for Words<'a, Lines> {
    type Item = &'a str;

    #[inline]
    fn next(&mut self) -> Option<&'a str> {
        self.line.next().or_else(|| {
            self.line = self.lines.next()?.1.split_ascii_whitespace();
            self.line.next()
        })
    }
}

impl<Lines> Words<'_, Lines> {
    /// A name runs to the end of its line, unless the facets are on that line too.
    fn skip_name(&mut self) {
        loop {
            let mut ahead = self.line.clone();
            let starts_facet = ahead.next().is_some_and(|word| is_one_of(word, &["facet"]))
                && ahead.next().is_some_and(|word| is_one_of(word, &["normal", "outer"]));
            if starts_facet || self.line.next().is_none() {
                return;
            }
        }
    }
}

pub(in crate::io) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    check_single_range(mesh.points.floats())?;
    let (triangles, face_of) = (mesh.triangles(), mesh.face_of_triangle());
    out.write_all(format!("{:80}", "binary STL written by exacell").as_bytes())?;
    out.write_all(&(triangles.len() as u32).to_le_bytes())?;
    write_records(out, triangles.len(), &|index, out| {
        let [a, b, c] = triangles[index].map(|vertex| mesh.vertices()[vertex as usize]);
        let normal = [(1, 2), (2, 0), (0, 1)]
            .map(|(i, j)| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
        let length = normal.iter().map(|x| x * x).sum::<f64>().sqrt();
        let floats = [normal.map(|x| if length > 0.0 { x / length } else { 0.0 }), a, b, c];
        floats.as_flattened().iter().for_each(|&x| out.extend((x as f32).to_le_bytes()));
        let attribute = mesh.colour(face_of(index as u32) as usize).map_or(0, |colour| {
            colour[..3]
                .iter()
                .fold(1, |bits, &channel| bits << 5 | ((u16::from(channel) * 31 + 127) / 255))
        });
        out.write_all(&attribute.to_le_bytes())
    })
}
