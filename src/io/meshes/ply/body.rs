//! The elements that follow the header.

use super::header::{Element, Encoding, Header, Role};
use crate::io::ReadOptions;
use crate::io::meshes::draft::{Draft, checked_index, colour_of_numbers};
use crate::io::syntax::binary::{Bytes, Scalar, cut_short, finite, whole};
use crate::io::text::{self, decode, expected, lines, push_point, quoted, whole_number};
use crate::support::{parallel, poll};
use crate::{Error, ErrorKind, Mesh, Result};

/// The values of records, in text or binary.
trait Values {
    type Value: Copy;
    const ZERO: Self::Value;
    fn next(&mut self, scalar: Scalar) -> Result<Self::Value>;
    fn whole(value: Self::Value) -> Result<i64>;
    fn channel(value: Self::Value) -> f64;
    fn push_point(
        draft: &mut Draft,
        position: [Self::Value; 3],
        options: ReadOptions,
    ) -> Result<()>;
}

impl Values for Bytes<'_> {
    type Value = f64;
    const ZERO: f64 = 0.0;

    #[inline]
    fn next(&mut self, scalar: Scalar) -> Result<f64> {
        self.number(scalar)
    }

    fn whole(value: f64) -> Result<i64> {
        whole(value)
    }

    fn channel(value: f64) -> f64 {
        value
    }

    fn push_point(draft: &mut Draft, position: [f64; 3], _: ReadOptions) -> Result<()> {
        finite(position).map(|position| _ = draft.points.push_floats(&position))
    }
}

struct Words<I>(I);

impl<'a, I: Iterator<Item = &'a str>> Values for Words<I> {
    type Value = &'a str;
    const ZERO: &'a str = "0";

    #[inline]
    fn next(&mut self, _: Scalar) -> Result<&'a str> {
        self.0
            .next()
            .ok_or_else(|| expected("another of the values that the header declares", None))
    }

    fn whole(word: &str) -> Result<i64> {
        whole_number(Some(word), "an index or a length")
    }

    fn channel(word: &str) -> f64 {
        word.parse().unwrap_or_default()
    }

    fn push_point(draft: &mut Draft, position: [&str; 3], options: ReadOptions) -> Result<()> {
        push_point(&mut draft.points, &mut position.into_iter(), options).map(drop)
    }
}

struct Reader {
    header: Header,
    vertices: usize,
    options: ReadOptions,
}

pub(in crate::io) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    let narrowed = text::is_wide(bytes).then(|| decode(bytes));
    let bytes = narrowed.as_deref().map_or(bytes, str::as_bytes);
    let (header, encoding) = Header::read(bytes)?;
    let vertices = header
        .elements
        .iter()
        .filter(|element| element.name == "vertex")
        .map(|element| element.count)
        .sum();
    let (rest, reader) = (&bytes[header.length..], Reader { header, vertices, options });
    let draft = match encoding {
        Encoding::Binary { is_big_endian } => reader.binary(Bytes { rest, is_big_endian })?,
        Encoding::Text => {
            let decoded = decode(bytes);
            let text = &*text::with_decimal_points(&decoded);
            let last = lines(text).find(|(_, line)| line.eq_ignore_ascii_case("end_header"));
            let body = &text[last.map_or(text.len(), |(_, line)| text::end_of(text, line))..];
            reader.by_lines(text, body).or_else(|error| {
                let draft =
                    (error.kind() == ErrorKind::Format).then(|| reader.by_words(body)).flatten();
                poll().and(draft.ok_or(error))
            })?
        }
    };
    draft.finish()
}

impl Reader {
    fn by_lines(&self, text: &str, body: &str) -> Result<Draft> {
        let mut passages = text::passages(body, |_| true);
        let is_record = |line: &str| !line.starts_with("comment");
        let found = text::numbered_passages(&mut passages, is_record);
        let ends = self.header.elements.iter().scan(0, |end, element| {
            *end += element.count;
            Some(*end)
        });
        let ends: Vec<usize> = ends.collect();
        let parts = text::read_passages(text, &passages, &|passage, place| {
            let (mut draft, mut corners) = (Draft::default(), Vec::new());
            for (index, (_, line)) in
                (passage.first..).zip(lines(passage.text).filter(|(_, line)| is_record(line)))
            {
                *place = line;
                let mut words = Words(line.split_ascii_whitespace());
                if let Some(element) =
                    self.header.elements.get(ends.partition_point(|&end| end <= index))
                {
                    self.record(element, &mut words, &mut corners, &mut draft)?;
                }
                if let Some(word) = words.0.next() {
                    return Err(Error::format(format!(
                        "{} is more than the header declares",
                        quoted(word)
                    )));
                }
            }
            Ok(draft)
        })?;
        if ends.last().is_some_and(|&declared| found < declared) {
            return Err(cut_short().at_line(text::last_line(text)));
        }
        Draft::concat(parts)
    }

    /// For records that do not keep to a line each. `None` unless the words are just those declared.
    fn by_words(&self, body: &str) -> Option<Draft> {
        let mut words = Words(lines(body).flat_map(|(_, line)| line.split_ascii_whitespace()));
        let parts = self
            .header
            .elements
            .iter()
            .map(|element| self.records(element, 0..element.count, &mut words));
        let draft = Draft::concat(parts.collect::<Result<_>>().ok()?).ok()?;
        words.0.next().is_none().then_some(draft)
    }

    fn binary(&self, mut bytes: Bytes) -> Result<Draft> {
        let mut parts = Vec::new();
        for element in &self.header.elements {
            match self.uniform_records(element, &mut bytes) {
                Some(mut uniform) => parts.append(&mut uniform),
                None => parts.push(self.records(element, 0..element.count, &mut bytes)?),
            }
        }
        let mut draft = Draft::concat(parts)?;
        if bytes.rest.iter().any(|&byte| byte != 0 && !byte.is_ascii_whitespace()) {
            draft.warnings.push(format!(
                "{} bytes after the declared elements are not read",
                bytes.rest.len()
            ));
        }
        Ok(draft)
    }

    /// Reads side by side, if all records are as long as the first. Each task ending where the next
    /// one starts proves that they all started at a record.
    fn uniform_records(&self, element: &Element, bytes: &mut Bytes) -> Option<Vec<Draft>> {
        let mut after_first = *bytes;
        self.records(element, 0..1, &mut after_first).ok()?;
        let size = bytes.rest.len() - after_first.rest.len();
        let (all, rest) = bytes.rest.split_at_checked(size.checked_mul(element.count)?)?;
        let parts = parallel::try_chunks("reading", element.count, 4 * parallel::LIGHT, |range| {
            let mut ours = Bytes { rest: &all[range.start * size..range.end * size], ..*bytes };
            Ok(self.records(element, range, &mut ours).ok().filter(|_| ours.rest.is_empty()))
        });
        let parts = parts.ok()?.into_iter().collect::<Option<_>>()?;
        bytes.rest = rest;
        Some(parts)
    }

    fn records(
        &self,
        element: &Element,
        range: std::ops::Range<usize>,
        values: &mut impl Values,
    ) -> Result<Draft> {
        crate::support::checkpoint("reading", range.start as f64 / element.count as f64)?;
        let (mut draft, mut corners) = (Draft::default(), Vec::new());
        for index in range {
            poll()?;
            self.record(element, values, &mut corners, &mut draft).map_err(|error| {
                error.within(format!("{} {index}", element.name.escape_debug()))
            })?;
        }
        Ok(draft)
    }

    #[inline]
    fn record<V: Values>(
        &self,
        element: &Element,
        values: &mut V,
        corners: &mut Vec<u32>,
        draft: &mut Draft,
    ) -> Result<()> {
        let (mut position, mut channels, mut has_colour) = ([V::ZERO; 3], [1.0; 4], false);
        let is_strip = element.name == "tristrips";
        corners.clear();
        for property in &element.properties {
            let length = property.length.map_or(Ok(1), |length| V::whole(values.next(length)?))?;
            if length < 0 {
                return Err(Error::format(format!("a list has the length {length}")));
            }
            for _ in 0..length {
                let value = values.next(property.value)?;
                match property.role {
                    Role::Axis(axis) => position[axis] = value,
                    Role::Channel(channel) if self.options.colours => {
                        let value = V::channel(value);
                        channels[channel] = match property.value {
                            Scalar::Float(_) => value,
                            Scalar::Unsigned(2) => value / 65535.0,
                            _ => value / 255.0,
                        };
                        has_colour |= channel == 0;
                    }
                    Role::Corners => match V::whole(value)? {
                        -1 if is_strip => corners.push(RESTART),
                        index => corners.push(checked_index(index, self.vertices)?),
                    },
                    _ => {}
                }
            }
        }
        // The opacity may have a type, and so a scale, of its own.
        let opacity = (channels[3] * if channels[3] < 2.0 { 255.0 } else { 1.0 }).round() as u8;
        let colour = has_colour.then(|| colour_of_numbers(&mut channels[..3])).flatten();
        let colour = colour.map(|[red, green, blue, _]| [red, green, blue, opacity]);
        match (element.name.as_str(), &corners[..]) {
            ("vertex", _) => {
                V::push_point(draft, position, self.options)?;
                draft.colour_vertex(colour);
            }
            ("tristrips", _) => {
                strip_triangles(corners).for_each(|triangle| draft.push_face(&triangle, colour))
            }
            ("edge", &[from, to]) if from == to => draft.lines.push([from]),
            ("edge", [_, ..]) => draft.lines.push(corners.iter().copied()),
            _ => draft.push_face(corners, colour),
        }
        Ok(())
    }
}

/// Stands between strips.
const RESTART: u32 = u32::MAX;

/// Every other triangle of a strip is turned over. Those with a repeated corner only join strips.
fn strip_triangles(corners: &[u32]) -> impl Iterator<Item = [u32; 3]> {
    let triangles = corners.split(|&corner| corner == RESTART).flat_map(|strip| {
        strip.windows(3).enumerate().map(|(i, three)| [three[i % 2], three[1 - i % 2], three[2]])
    });
    triangles.filter(|[a, b, c]| a != b && b != c && c != a)
}
