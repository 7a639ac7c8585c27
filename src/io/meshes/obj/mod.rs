//! Wavefront OBJ.

mod materials;

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;

use super::draft::{Draft, colour_of_words};
use crate::io::ReadOptions;
use crate::io::syntax::records::{write_position, write_records};
use crate::io::text::{
    self, Passage, decode, expected, is_one_of, lines, one_line, push_point, whole_number,
};
use crate::mesh::Colour;
use crate::{Error, Mesh, Result};
use materials::{Materials, name_after};

/// A line's keyword, and what follows it.
#[inline]
fn statement(line: &str) -> (&str, &str) {
    let end = line.bytes().position(|byte| byte.is_ascii_whitespace() || byte == b'\\');
    let (keyword, rest) = line.split_at(end.unwrap_or(line.len()));
    (keyword, rest.trim_ascii_start())
}

/// Whether a line starts as those of OBJ do.
pub(in crate::io) fn is_statement(line: &str) -> bool {
    let (keyword, rest) = statement(line);
    // A program may define a name of one letter.
    is_one_of(keyword, &["v", "vt", "vn", "f", "o", "g", "s", "mtllib", "usemtl"])
        && !rest.starts_with('=')
}

/// The colours of materials come from files in `folder`, if there is one.
pub(in crate::io) fn read(
    bytes: &[u8],
    folder: Option<&Path>,
    options: ReadOptions,
) -> Result<Mesh> {
    let decoded = decode(bytes);
    let text = &*text::with_decimal_points(&decoded);
    let mut passages = text::passages(text, |line| !line.contains('\\'));
    let vertices =
        text::numbered_passages(&mut passages, |line| matches!(statement(line).0, "v" | "V"));
    // Unknown statements are skipped, so without this any text would be the empty set.
    let mut unknown =
        lines(text).take_while(|_| vertices == 0).filter(|(_, line)| !is_statement(line));
    if let Some((number, line)) = unknown.next() {
        return Err(
            expected("a statement of OBJ, such as \"v\" or \"f\"", Some(line)).at_line(number)
        );
    }
    let mut warnings = Vec::new();
    let materials = match folder.filter(|_| options.colours) {
        Some(folder) => Materials::of(text, folder, &mut warnings),
        None => Materials::default(),
    };
    if !materials.is_empty() {
        // A material holds until the next one, so the passages would not be independent.
        passages = vec![Passage { text, first: 0 }];
    }
    let reader = Reader { vertices, materials, options };
    let mut draft = Draft::concat(text::read_passages(text, &passages, &|passage, place| {
        reader.read(passage, place)
    })?)?;
    draft.warnings.append(&mut warnings);
    draft.finish()
}

struct Reader {
    /// Of the whole file.
    vertices: usize,
    materials: Materials,
    options: ReadOptions,
}

impl Reader {
    fn read<'a>(&self, passage: Passage<'a>, place: &mut &'a str) -> Result<Draft> {
        let (mut draft, mut corners, mut colour) = (Draft::default(), Vec::new(), None);
        let (mut lines, mut joined, mut is_continued) = (lines(passage.text), String::new(), false);
        while let Some((_, line)) = lines.next() {
            *place = line;
            let (keyword, mut rest) = statement(line);
            let kind = match keyword.as_bytes() {
                &[letter] if b"vflp".contains(&letter.to_ascii_lowercase()) => {
                    letter.to_ascii_lowercase()
                }
                // The old spelling of a face.
                b"fo" => b'f',
                _ => {
                    // A name may end in a backslash too, so what follows one is skipped only if it is no statement.
                    if !std::mem::replace(&mut is_continued, line.ends_with('\\')) {
                        Reader::other(keyword, rest, &mut draft.warnings)?;
                    }
                    if !self.materials.is_empty() && is_one_of(keyword, &["usemtl"]) {
                        colour = self.materials.colour(name_after(passage.text, keyword));
                    }
                    continue;
                }
            };
            is_continued = false;
            if rest.ends_with('\\') {
                rest.clone_into(&mut joined);
                while joined.ends_with('\\') {
                    joined.pop();
                    joined.extend([" ", lines.next().map_or("", |(_, line)| line)]);
                }
                rest = &joined;
            }
            let mut words = rest.split_ascii_whitespace();
            if kind == b'v' {
                push_point(&mut draft.points, &mut words, self.options)?;
                draft.colour_vertex(self.options.colours.then(|| colour_of_words(words)).flatten());
                continue;
            }
            corners.clear();
            for word in words {
                corners.push(self.vertex(word, passage.first + draft.points.len())?);
            }
            match kind {
                b'p' => corners.iter().for_each(|&vertex| draft.lines.push([vertex])),
                b'l' if corners.len() > 2 => draft.lines.push(corners.iter().copied()),
                _ => draft.push_face(&corners, colour),
            }
        }
        Ok(draft)
    }

    /// Programs have statements of their own, which are skipped. What cannot be one is refused.
    fn other(keyword: &str, rest: &str, warnings: &mut Vec<String>) -> Result<()> {
        let is_glued = matches!(
            keyword.as_bytes(),
            [b'v' | b'f' | b'V' | b'F', b'0'..=b'9' | b'-' | b',' | b';', ..]
        );
        let is_junk =
            keyword.starts_with(|c: char| c.is_ascii_digit() || c.is_control() || c == '-');
        // ZBrush ends each part with one zero byte. More of them are a hole in the file.
        if is_glued || (is_junk && (keyword, rest) != ("\0", "")) {
            return Err(expected("a statement of OBJ, such as \"v\" or \"f\"", Some(keyword)));
        } else if is_one_of(keyword, &["curv", "surf"]) && warnings.is_empty() {
            warnings
                .push("free-form curves and surfaces are not read; export them as polygons".into());
        } else if is_one_of(keyword, &["call"]) {
            warnings.push(format!("the file calls {}, which is not read", text::quoted(rest)));
        }
        Ok(())
    }

    /// Indices count from 1, or back from the last vertex so far.
    #[inline]
    fn vertex(&self, word: &str, so_far: usize) -> Result<u32> {
        let end = word.bytes().position(|byte| byte == b'/').unwrap_or(word.len());
        let index: i64 = whole_number(Some(&word[..end]), "a vertex index")?;
        let vertex = if index < 0 { so_far as i64 + index } else { index - 1 };
        if !(0..self.vertices as i64).contains(&vertex) {
            let count = if index < 0 { so_far } else { self.vertices };
            return Err(Error::format(format!(
                "the vertex index {index} is out of range: there are {count} vertices, counted from 1"
            )));
        }
        Ok(vertex as u32)
    }
}

/// Sources are groups. Colours stand on vertices, which needs no second file.
pub(in crate::io) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let mut vertices: Vec<(u32, Option<Colour>)> =
        (0..mesh.points.len() as u32).map(|vertex| (vertex, None)).collect();
    let recoloured = mesh.has_colours().then(|| {
        let (mut copies, mut corners) = (HashMap::new(), Vec::new());
        for (index, face) in mesh.faces().enumerate() {
            let colour = Some(mesh.label(index).colour_or_grey());
            corners.extend(face.iter().map(|&vertex| {
                let first = &mut vertices[vertex as usize].1;
                *first = first.or(colour);
                if *first == colour {
                    return vertex;
                }
                *copies.entry((vertex, colour)).or_insert_with(|| {
                    vertices.push((vertex, colour));
                    vertices.len() as u32 - 1
                })
            }));
        }
        mesh.faces.clone().with_items(corners)
    });
    let faces = recoloured.as_ref().unwrap_or(&mesh.faces);

    writeln!(out, "# written by exacell")?;
    write_records(out, vertices.len(), &|index, out| {
        let (vertex, colour) = vertices[index];
        out.extend(b"v ");
        write_position(out, mesh.points.near(vertex), " ")?;
        let mut channels = colour.iter().flat_map(|colour| &colour[..3]);
        channels.try_for_each(|&channel| write!(out, " {:.4}", f64::from(channel) / 255.0))?;
        writeln!(out)
    })?;
    let element = |out: &mut Vec<u8>, keyword: u8, corners: &[u32]| {
        out.push(keyword);
        corners.iter().try_for_each(|vertex| write!(out, " {}", vertex + 1))?;
        writeln!(out)
    };
    write_records(out, faces.len(), &|face, out| {
        if mesh.source(face) != face.checked_sub(1).and_then(|before| mesh.source(before)) {
            let name = one_line(mesh.source(face).unwrap_or("default"));
            writeln!(
                out,
                "g {}",
                name.replace(|c: char| c.is_whitespace() || c == '#' || c == '\\', "_")
            )?;
        }
        element(out, b'f', &faces[face])
    })?;
    write_records(out, mesh.lines.len(), &|line, out| {
        element(out, if mesh.lines[line].len() == 1 { b'p' } else { b'l' }, &mesh.lines[line])
    })
}
