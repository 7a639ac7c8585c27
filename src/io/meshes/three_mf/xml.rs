//! The opening tags of an XML text, in order. Entities that a document defines are not expanded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::io::text::{line_of, quoted};
use crate::support::{checkpoint, limits};
use crate::{Error, Result};

pub(super) struct Tag<'a> {
    start: BytesStart<'a>,
    /// The root has depth 0.
    pub depth: usize,
}

fn malformed(cause: impl std::fmt::Display) -> Error {
    Error::format(format!(
        "the XML is malformed: {}",
        cause.to_string().chars().take(200).collect::<String>()
    ))
}

impl Tag<'_> {
    /// The prefix of its name, which may be empty, and the rest.
    pub fn name(&self) -> (&str, &str) {
        let name = self.start.name().into_inner();
        name.split_once(':').unwrap_or(("", name))
    }

    pub fn attributes(&self) -> impl Iterator<Item = Result<(&str, Cow<'_, str>)>> {
        let mut attributes = self.start.attributes();
        attributes.with_checks(false);
        attributes.map(|attribute| {
            let attribute = attribute.map_err(malformed)?;
            let value = attribute.normalized_value(XmlVersion::default()).map_err(malformed)?;
            Ok((attribute.key.into_inner(), value))
        })
    }

    /// The attributes of these names, in one pass.
    pub fn get_all<const N: usize>(&self, names: [&str; N]) -> Result<[Option<Cow<'_, str>>; N]> {
        let mut values = [const { None }; N];
        for attribute in self.attributes() {
            let (key, value) = attribute?;
            if let Some(index) = names.iter().position(|name| *name == key) {
                values[index] = Some(value);
            }
        }
        Ok(values)
    }

    pub fn get(&self, name: &str) -> Result<Option<Cow<'_, str>>> {
        self.get_all([name]).map(|[value]| value)
    }

    pub fn required(&self, name: &str) -> Result<Cow<'_, str>> {
        self.get(name)?.ok_or_else(|| {
            Error::format(format!("the element {} has no \"{name}\"", quoted(self.name().1)))
        })
    }
}

/// Calls `enter` for each element, and skips the contents of those for which it returns false.
pub(super) fn visit(text: &str, enter: &mut dyn FnMut(&Tag) -> Result<bool>) -> Result<()> {
    let (mut reader, limits) = (Reader::from_str(text), limits());
    let (mut depth, mut entered, mut count) = (0, 0, 0u64);
    let mut step = |reader: &mut Reader<&[u8]>| {
        let (start, is_empty) = match reader.read_event().map_err(malformed)? {
            Event::Start(start) => (start, false),
            Event::Empty(start) => (start, true),
            Event::End(_) => {
                depth -= 1;
                entered = entered.min(depth);
                return Ok(true);
            }
            Event::Eof if depth > 0 => return Err(malformed("it ends within an element")),
            Event::Eof => return Ok(false),
            _ => return Ok(true),
        };
        count += 1;
        if count % (1 << 12) == 0 {
            checkpoint("reading", reader.buffer_position() as f64 / text.len() as f64)?;
        }
        let is_entered = entered == depth && enter(&Tag { start, depth })?;
        if !is_empty {
            depth += 1;
            entered += usize::from(is_entered);
        }
        limits.check_nesting(depth).map(|()| true)
    };
    loop {
        match step(&mut reader) {
            Ok(true) => {}
            Ok(false) => return Ok(()),
            Err(error) => {
                let rest = &text[text.floor_char_boundary(reader.buffer_position() as usize)..];
                return Err(error.at_line(line_of(text, rest)));
            }
        }
    }
}
