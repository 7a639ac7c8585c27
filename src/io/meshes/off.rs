//! Geomview's Object File Format, with the keywords `[ST][C][N][4][n]OFF`.

use std::io::Write;

use super::draft::{Draft, checked_index, colour_of, colour_of_words};
use crate::geometry::Points;
use crate::io::ReadOptions;
use crate::io::syntax::binary::{Bytes, Scalar, finite, whole};
use crate::io::syntax::oogl;
use crate::io::syntax::records::{segments, write_position, write_records};
use crate::io::text::{self, decode, expected, lines, push_point, whole_number};
use crate::support::{limits, poll};
use crate::{Error, ErrorKind, Mesh, Point, Result};

/// What the letters before `OFF` announce.
#[derive(Clone, Copy, Default)]
struct Kind {
    has_texture: bool,
    has_colour: bool,
    has_normal: bool,
    is_homogeneous: bool,
    has_dimension: bool,
}

impl Kind {
    /// Also what follows the keyword, which some programs join to it.
    fn of(line: &str) -> Option<(Kind, &str)> {
        let at = line
            .as_bytes()
            .windows(3)
            .take(7)
            .position(|word| word.eq_ignore_ascii_case(b"OFF"))?;
        let (prefix, rest) = (&line[..at], &line[at + 3..]);
        let is_keyword = prefix.bytes().all(|letter| b"STCN4nstc".contains(&letter))
            && !rest.starts_with(|c: char| c.is_ascii_alphabetic());
        // In a keyword of small letters, the n is that of normals.
        let is_small = &line[at..at + 3] == "off";
        let kind = Kind {
            has_texture: prefix.contains(['T', 't']),
            has_colour: prefix.contains(['C', 'c']),
            has_normal: prefix.contains('N') || (is_small && prefix.contains('n')),
            is_homogeneous: prefix.contains('4'),
            has_dimension: !is_small && prefix.contains('n'),
        };
        is_keyword.then_some((kind, rest))
    }

    /// How many numbers of each follow a position.
    fn normal_colour_texture(self) -> [usize; 3] {
        [(self.has_normal, 3), (self.has_colour, 4), (self.has_texture, 2)]
            .map(|(has, count)| count * usize::from(has))
    }
}

/// Whether a line starts with one of the keywords.
pub(in crate::io) fn is_header(line: &str) -> bool {
    Kind::of(line).is_some()
}

struct Reader {
    kind: Kind,
    vertices: usize,
    faces: usize,
    options: ReadOptions,
}

pub(in crate::io) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    if let Some((kind, body)) = binary_body(bytes) {
        // Geomview's order is big-endian, but some programs write their machine's.
        let read = |is_big_endian| read_binary(kind, Bytes { rest: body, is_big_endian }, options);
        let mesh = read(true).or_else(|error| read(false).map_err(|_| error));
        return poll().and(mesh);
    }
    let decoded = decode(bytes);
    let whole = &*text::with_decimal_points(&decoded);
    let object = oogl::object(whole);
    let text = &whole[..text::end_of(whole, object)];
    let first = lines(object).next().map_or("", |(_, line)| line);
    let (kind, mut line) = Kind::of(first).unwrap_or((Kind::default(), first));
    let after = |part: &str| &text[text::end_of(text, part)..];
    if first.is_empty() || (line == first && !first.starts_with(|c: char| c.is_ascii_digit())) {
        let error = match first.starts_with("appearance") {
            true => expected("an appearance between braces, and then the word OFF", None),
            false => expected("the word OFF", first.split_ascii_whitespace().next()),
        };
        return Err(error.at_line(text::line_of(text, first)));
    }
    // The keyword is optional, and Qhull writes the dimension in its place.
    let has_dimension = kind.has_dimension || first == "3";
    let mut numbers: Vec<&str> = Vec::new();
    loop {
        numbers.extend(line.split_ascii_whitespace().take(5));
        match lines(after(line)).next() {
            Some((_, next)) if numbers.len() < 2 + usize::from(has_dimension) => line = next,
            _ => break,
        }
    }
    let mut numbers = numbers.into_iter();
    let mut header = || {
        let mut count = |what: &str| {
            let count = whole_number(numbers.next(), &format!("the number of {what}"))?;
            limits().check_elements(what, count).map(|()| count)
        };
        if has_dimension {
            Error::check_dimension("the space", count("dimensions")?, 3)?;
        }
        Ok(Reader { kind, vertices: count("vertices")?, faces: count("faces")?, options })
    };
    let reader = header().map_err(|error: Error| error.at_line(text::line_of(text, line)))?;
    let edges = numbers.next();
    if kind.is_homogeneous && numbers.len() == 1 {
        return Err(Error::new(
            ErrorKind::Dimension,
            "this is Stella's 4OFF, with four counts, which is not read; use .ext or nOFF",
        ));
    }
    let draft = reader.by_lines(text, after(line), edges).or_else(|error| {
        // The format asks for no line ends, though nearly every file has them.
        let body = after(edges.unwrap_or(line));
        (error.kind() == ErrorKind::Format)
            .then(|| reader.by_words(body, edges.is_none()))
            .flatten()
            .ok_or(error)
    });
    poll().and(draft)?.finish()
}

impl Reader {
    fn by_lines(&self, text: &str, body: &str, edges: Option<&str>) -> Result<Draft> {
        let Reader { vertices, faces, .. } = *self;
        let mut passages = text::passages(body, |_| true);
        let found = text::numbered_passages(&mut passages, |_| true);
        let lists_edges =
            found.checked_sub(vertices + faces) == edges.and_then(|edges| edges.parse().ok());
        let parts = text::read_passages(text, &passages, &|passage, place| {
            let (mut draft, mut corners) = (Draft::default(), Vec::new());
            for (index, (_, line)) in (passage.first..).zip(lines(passage.text)) {
                *place = line;
                let mut words = line.split_ascii_whitespace();
                if index < vertices {
                    self.position(&mut draft, &mut words)?;
                    if self.options.colours {
                        let [normal, _, texture] = self.kind.normal_colour_texture();
                        words.by_ref().rev().take(texture).for_each(drop);
                        draft.colour_vertex(colour_of_words(words.skip(normal)));
                    }
                } else if index < vertices + faces {
                    self.corners(&mut corners, &mut words)?;
                    draft.push_face(
                        &corners,
                        self.options.colours.then(|| colour_of_words(words)).flatten(),
                    );
                } else if is_header(line)
                    || (line.starts_with(|c: char| c.is_ascii_digit())
                        && !(lists_edges && words.count() == 2))
                {
                    return Err(Error::format(format!(
                        "the file goes on after the {vertices} vertices and {faces} faces that it declares"
                    )));
                }
            }
            Ok(draft)
        })?;
        if found < vertices + faces {
            let message = format!(
                "the file ends after {found} lines of the {vertices} vertices and {faces} faces that it declares"
            );
            return Err(Error::format(message).at_line(text::last_line(text)));
        }
        Draft::concat(parts)
    }

    /// `None` unless the words are just those that the header declares.
    fn by_words(&self, body: &str, starts_with_edges: bool) -> Option<Draft> {
        let words = lines(body).flat_map(|(_, line)| line.split_ascii_whitespace());
        let (mut words, mut draft, mut corners) =
            (words.skip(starts_with_edges.into()), Draft::default(), Vec::new());
        for _ in 0..self.vertices {
            poll().ok()?;
            self.position(&mut draft, &mut words).ok()?;
            words.by_ref().take(self.kind.normal_colour_texture().iter().sum()).for_each(drop);
        }
        for _ in 0..self.faces {
            poll().ok()?;
            self.corners(&mut corners, &mut words).ok().filter(|()| corners.len() > 2)?;
            draft.push_face(&corners, None);
        }
        words.next().is_none().then_some(draft)
    }

    #[inline]
    fn position<'a>(
        &self,
        draft: &mut Draft,
        words: &mut impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        if !self.kind.is_homogeneous {
            return push_point(&mut draft.points, words, self.options).map(drop);
        }
        let mut homogeneous = Points::new(4);
        push_point(&mut homogeneous, words, self.options)?;
        divided(&homogeneous.site(0).to_point()).map(|point| draft.points.push_point(point))
    }

    #[inline]
    fn corners<'a>(
        &self,
        corners: &mut Vec<u32>,
        words: &mut impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        corners.clear();
        for _ in 0..whole_number::<u32>(words.next(), "the number of a face's vertices")? {
            corners
                .push(checked_index(whole_number(words.next(), "a vertex index")?, self.vertices)?);
        }
        Ok(())
    }
}

/// The point whose homogeneous coordinates these are, with the weight last.
fn divided(homogeneous: &Point) -> Result<Point> {
    let all = homogeneous.coordinates();
    let coordinates: Option<Vec<_>> = all[..3].iter().map(|x| x.checked_div(&all[3])).collect();
    let at_infinity =
        || Error::format("the vertex is not finite: its fourth, homogeneous coordinate is 0");
    Ok(Point::from_rationals(&coordinates.ok_or_else(at_infinity)?))
}

fn binary_body(bytes: &[u8]) -> Option<(Kind, &[u8])> {
    let head = bytes[..bytes.len().min(1 << 16)].utf8_chunks().next()?.valid();
    let (_, line) = lines(oogl::from_object(head)).next()?;
    let (kind, rest) = Kind::of(line)?;
    let after = &bytes[text::end_of(head, line)..];
    let body = &after[memchr::memchr(b'\n', after)? + 1..];
    rest.trim_ascii_start().starts_with("BINARY").then_some((kind, body))
}

fn read_binary(kind: Kind, mut bytes: Bytes, options: ReadOptions) -> Result<Mesh> {
    let integer = |bytes: &mut Bytes| whole(bytes.number(Scalar::Unsigned(4))?);
    let floats = |bytes: &mut Bytes, count: usize| {
        (0..count).map(|_| bytes.number(Scalar::Float(4))).collect::<Result<Vec<_>>>()
    };
    let colour = |channels: &[f64]| colour_of(channels, 1.0).filter(|_| options.colours);
    if kind.has_dimension {
        Error::check_dimension("the space", integer(&mut bytes)? as usize, 3)?;
    }
    let (vertices, faces, _edges) =
        (integer(&mut bytes)?, integer(&mut bytes)?, integer(&mut bytes)?);
    let ([normal, channels, texture], mut draft) = (kind.normal_colour_texture(), Draft::default());
    for index in 0..vertices {
        poll()?;
        let mut vertex = || {
            let position = floats(&mut bytes, 3 + usize::from(kind.is_homogeneous))?;
            match position[..] {
                [x, y, z] => _ = draft.points.push_floats(&finite([x, y, z])?),
                _ => draft.points.push_point(divided(&Point::new(position)?)?),
            }
            draft.colour_vertex(colour(
                &floats(&mut bytes, normal + channels + texture)?[normal..][..channels],
            ));
            Ok(())
        };
        vertex().map_err(|error: Error| error.within(format!("vertex {index}")))?;
    }
    for index in 0..faces {
        poll()?;
        let mut face = || {
            let corners = (0..integer(&mut bytes)?)
                .map(|_| checked_index(integer(&mut bytes)?, vertices as usize));
            let (corners, channels) = (corners.collect::<Result<Vec<_>>>()?, integer(&mut bytes)?);
            draft.push_face(&corners, colour(&floats(&mut bytes, channels as usize)?));
            Ok(())
        };
        face().map_err(|error: Error| error.within(format!("face {index}")))?;
    }
    draft.finish()
}

/// Lines and points are faces of two vertices and of one.
pub(in crate::io) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let (segments, has_colours) = (segments(mesh.lines()), mesh.has_colours());
    writeln!(out, "OFF\n{} {} 0", mesh.points.len(), mesh.faces.len() + segments.len())?;
    write_records(out, mesh.points.len(), &|vertex, out| {
        write_position(out, mesh.points.near(vertex as u32), " ")?;
        writeln!(out)
    })?;
    write_records(out, mesh.faces.len() + segments.len(), &|face, out| {
        let corners = match face.checked_sub(mesh.faces.len()).map(|segment| &segments[segment]) {
            Some(ends) => &ends[usize::from(ends[0] == ends[1])..],
            None => &mesh.faces[face],
        };
        write!(out, "{}", corners.len())?;
        corners.iter().try_for_each(|vertex| write!(out, " {vertex}"))?;
        if has_colours {
            mesh.label(face)
                .colour_or_grey()
                .iter()
                .try_for_each(|channel| write!(out, " {channel}"))?;
        }
        writeln!(out)
    })
}
