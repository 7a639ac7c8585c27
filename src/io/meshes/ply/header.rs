//! The header: which elements follow, and what each of their properties means.

use crate::io::syntax::binary::Scalar;
use crate::io::text::{decode, expected, lines, whole_number};
use crate::support::limits;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Axis(usize),
    Channel(usize),
    /// The vertices of a face, or an end of an edge.
    Corners,
    Other,
}

pub(super) struct Property {
    pub role: Role,
    /// The type of the length, for a list.
    pub length: Option<Scalar>,
    pub value: Scalar,
}

pub(super) struct Element {
    pub name: String,
    pub count: usize,
    pub properties: Vec<Property>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    Text,
    Binary { is_big_endian: bool },
}

#[derive(Default)]
pub(super) struct Header {
    encoding: Option<Encoding>,
    pub elements: Vec<Element>,
    /// In bytes.
    pub length: usize,
    pub lines: usize,
}

fn scalar(word: Option<&str>) -> Result<Scalar> {
    Ok(match word.unwrap_or_default() {
        "char" | "int8" => Scalar::Signed(1),
        "short" | "int16" => Scalar::Signed(2),
        "int" | "int32" => Scalar::Signed(4),
        "int64" => Scalar::Signed(8),
        "uchar" | "uint8" => Scalar::Unsigned(1),
        "ushort" | "uint16" => Scalar::Unsigned(2),
        "uint" | "uint32" => Scalar::Unsigned(4),
        "uint64" => Scalar::Unsigned(8),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return Err(expected("a property type", word)),
    })
}

fn role(element: &str, property: &str, is_list: bool) -> Role {
    let channel = ["red", "green", "blue", "alpha"].iter().position(|name| {
        *name == property.trim_start_matches("diffuse_") || name[..1] == *property
    });
    match (element, property, is_list) {
        ("vertex", "x" | "y" | "z", false) => {
            Role::Axis(usize::from(property.as_bytes()[0] - b'x'))
        }
        ("edge", "vertex1" | "vertex2", false) => Role::Corners,
        ("face" | "tristrips" | "edge", "vertex_indices" | "vertex_index", true) => Role::Corners,
        (_, _, false) => channel.map_or(Role::Other, Role::Channel),
        _ => Role::Other,
    }
}

impl Header {
    pub fn read(bytes: &[u8]) -> Result<(Header, Encoding)> {
        let (mut header, mut has_magic, mut ends_in_return) = (Header::default(), false, false);
        loop {
            let rest = &bytes[header.length..];
            if rest.is_empty() {
                return Err(Error::format("the file ends where \"end_header\" is expected"));
            }
            let end = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            let line = decode(&rest[..end]).to_ascii_lowercase();
            let line = lines(&line).next().map_or("", |(_, line)| line);
            let has_pair = rest[end..].starts_with(b"\r\n");
            // Binary data may start with a line feed, so the last line ends as the one before it does.
            let is_pair = has_pair && !(line == "end_header" && ends_in_return);
            ends_in_return = !has_pair && rest.get(end) == Some(&b'\r');
            header.length += rest.len().min(end + 1 + usize::from(is_pair));
            header.lines += 1;
            match line {
                "" => {}
                "ply" => has_magic = true,
                _ if !has_magic => {
                    return Err(expected("the word ply", Some(line)).at_line(header.lines));
                }
                "end_header" => break,
                _ => header.read_line(line).map_err(|error| error.at_line(header.lines))?,
            }
        }
        header.elements.retain(|element| element.count > 0);
        header.elements.iter_mut().try_for_each(Element::check)?;
        header.elements.retain(|element| !element.properties.is_empty());
        let encoding =
            header.encoding.ok_or_else(|| Error::format("the header has no \"format\" line"))?;
        Ok((header, encoding))
    }

    fn read_line(&mut self, line: &str) -> Result<()> {
        let mut words = line.split_ascii_whitespace().peekable();
        match words.next() {
            Some("format") => {
                self.encoding = Some(match words.next() {
                    Some("ascii") => Encoding::Text,
                    Some("binary_little_endian") => Encoding::Binary { is_big_endian: false },
                    Some("binary_big_endian") => Encoding::Binary { is_big_endian: true },
                    other => return Err(expected("an encoding after \"format\"", other)),
                })
            }
            Some("element") => {
                let name = words.next().unwrap_or_default().to_owned();
                let count = whole_number(words.next(), "the number of elements")?;
                limits().check_elements("elements", count)?;
                self.elements.push(Element { name, count, properties: Vec::new() });
            }
            Some("property") => {
                let length = words.next_if_eq(&"list").map(|_| scalar(words.next())).transpose()?;
                let (value, name) = (scalar(words.next())?, words.next().unwrap_or_default());
                let element = self
                    .elements
                    .last_mut()
                    .ok_or_else(|| Error::format("a property comes before any element"))?;
                element.properties.push(Property {
                    role: role(&element.name, name, length.is_some()),
                    length,
                    value,
                });
            }
            _ => {}
        }
        Ok(())
    }
}

impl Element {
    /// Fails if it lacks what its name calls for. A face's only list is its vertices, by any name.
    fn check(&mut self) -> Result<()> {
        let mut lists = self.properties.iter_mut().filter(|property| property.length.is_some());
        if let ("face", Some(only), None) = (self.name.as_str(), lists.next(), lists.next()) {
            only.role = Role::Corners;
        }
        let has = |role: Role| self.properties.iter().any(|property| property.role == role);
        let missing = match self.name.as_str() {
            "vertex" if !has(Role::Axis(0)) || !has(Role::Axis(1)) => "x and y",
            "face" | "tristrips" if !has(Role::Corners) => "vertex_indices",
            _ => return Ok(()),
        };
        Err(Error::format(format!("the element \"{}\" is expected to have {missing}", self.name)))
    }
}
