//! Stanford's polygon format, in all three encodings.

use std::io::Write;

use super::ReadOptions;
use super::text::{decode, expected, push_point, whole_number};
use crate::geometry::Points;
use crate::support::{Lists, limits};
use crate::{Error, Mesh, Result};

#[derive(Clone, Copy)]
enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

struct Property {
    name: String,
    /// The type of the length, for a list.
    length: Option<Scalar>,
    value: Scalar,
}

struct Element {
    name: String,
    count: usize,
    properties: Vec<Property>,
}

enum Body<'a> {
    Text(std::str::SplitAsciiWhitespace<'a>),
    Binary { bytes: &'a [u8], is_big_endian: bool },
}

fn scalar(word: Option<&str>) -> Result<Scalar> {
    Ok(match word.unwrap_or_default() {
        "char" | "int8" => Scalar::Signed(1),
        "short" | "int16" => Scalar::Signed(2),
        "int" | "int32" => Scalar::Signed(4),
        "uchar" | "uint8" => Scalar::Unsigned(1),
        "ushort" | "uint16" => Scalar::Unsigned(2),
        "uint" | "uint32" => Scalar::Unsigned(4),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return Err(expected("a property type", word)),
    })
}

fn read_header_line(line: &str, encoding: &mut String, elements: &mut Vec<Element>) -> Result<()> {
    let mut words = line.split_ascii_whitespace().peekable();
    match words.next() {
        Some("format") => *encoding = words.next().unwrap_or_default().to_owned(),
        Some("element") => {
            let name = words.next().unwrap_or_default().to_owned();
            let count = whole_number(words.next(), "the number of elements")?;
            limits().check_elements("elements", count)?;
            elements.push(Element { name, count, properties: Vec::new() });
        }
        Some("property") => {
            let length = words.next_if_eq(&"list").map(|_| scalar(words.next())).transpose()?;
            let (value, name) =
                (scalar(words.next())?, words.next().unwrap_or_default().to_owned());
            let element = elements
                .last_mut()
                .ok_or_else(|| Error::format("a property comes before any element"))?;
            element.properties.push(Property { name, length, value });
        }
        _ => {}
    }
    Ok(())
}

impl<'a> Body<'a> {
    /// The next value, and its text if it has one.
    fn next(&mut self, scalar: Scalar) -> Result<(f64, &'a str)> {
        let ends = || Error::format("the file ends before the elements that its header declares");
        match self {
            Body::Text(words) => {
                let word = words.next().ok_or_else(ends)?;
                Ok((word.parse().map_err(|_| expected("a number", Some(word)))?, word))
            }
            Body::Binary { bytes, is_big_endian } => {
                let (Scalar::Signed(size) | Scalar::Unsigned(size) | Scalar::Float(size)) = scalar;
                let field = bytes.split_off(..size).ok_or_else(ends)?.iter();
                let push = |bits: u64, byte: &u8| bits << 8 | u64::from(*byte);
                let bits =
                    if *is_big_endian { field.fold(0, push) } else { field.rev().fold(0, push) };
                let value = match scalar {
                    Scalar::Signed(_) => {
                        ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64
                    }
                    Scalar::Unsigned(_) => bits as f64,
                    Scalar::Float(4) => f32::from_bits(bits as u32).into(),
                    Scalar::Float(_) => f64::from_bits(bits),
                };
                Ok((value, ""))
            }
        }
    }

    fn index(&mut self, scalar: Scalar) -> Result<u32> {
        let value = self.next(scalar)?.0;
        if f64::from(value as u32) == value {
            Ok(value as u32)
        } else {
            Err(Error::format(format!("{value} is not an index or a length")))
        }
    }
}

pub(super) fn read(bytes: &[u8], options: ReadOptions) -> Result<Mesh> {
    let (mut encoding, mut elements, mut rest) = (String::new(), Vec::new(), None);
    let mut offset = 0;
    for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        offset += line.len();
        if line.trim_ascii() == b"end_header" {
            rest = Some(&bytes[offset..]);
            break;
        }
        read_header_line(&decode(line), &mut encoding, &mut elements)
            .map_err(|error| error.at_line(number))?;
    }
    let bytes =
        rest.ok_or_else(|| Error::format("the file ends where \"end_header\" is expected"))?;
    let text = if encoding == "ascii" { decode(bytes) } else { "".into() };
    let mut body = match encoding.as_str() {
        "ascii" => Body::Text(text.split_ascii_whitespace()),
        "binary_little_endian" | "binary_big_endian" => {
            Body::Binary { bytes, is_big_endian: encoding.contains("big") }
        }
        other => return Err(expected("an encoding after \"format\"", Some(other))),
    };

    let (mut points, mut faces) = (Points::new(3), Lists::default());
    for element in elements.iter().filter(|element| !element.properties.is_empty()) {
        for index in 0..element.count {
            read_element(element, &mut body, &mut points, &mut faces, options)
                .map_err(|error| error.within(format!("{} {index}", element.name)))?;
        }
    }
    Mesh::from_parts(points, faces, Lists::default())
}

fn read_element(
    element: &Element,
    body: &mut Body,
    points: &mut Points,
    faces: &mut Lists<u32>,
    options: ReadOptions,
) -> Result<()> {
    let mut position = [None; 3];
    for property in &element.properties {
        match (property.length, property.name.as_str()) {
            (None, name) => {
                let value = body.next(property.value)?;
                ["x", "y", "z"]
                    .iter()
                    .zip(&mut position)
                    .filter(|(axis, _)| **axis == name)
                    .for_each(|(_, x)| *x = Some(value));
            }
            (Some(length), "vertex_indices" | "vertex_index") if element.name == "face" => {
                let corners = (0..body.index(length)?).map(|_| body.index(property.value));
                faces.push(corners.collect::<Result<smallvec::SmallVec<[u32; 4]>>>()?);
            }
            (Some(length), _) => {
                (0..body.index(length)?).try_for_each(|_| body.next(property.value).map(drop))?
            }
        }
    }
    match (element.name.as_str(), position, body) {
        ("vertex", [Some(x), Some(y), Some(z)], Body::Text(_)) => {
            push_point(points, &mut [x.1, y.1, z.1].into_iter(), options).map(drop)
        }
        ("vertex", [Some(x), Some(y), Some(z)], _) => {
            crate::Point::new([x.0, y.0, z.0]).map(|point| points.push_point(point))
        }
        ("vertex", ..) => Err(Error::format("expected the properties x, y and z")),
        _ => Ok(()),
    }
}

pub(super) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let triangles = mesh.triangles();
    writeln!(
        out,
        "ply\nformat binary_little_endian 1.0\nelement vertex {}",
        mesh.vertices().len()
    )?;
    writeln!(out, "property double x\nproperty double y\nproperty double z")?;
    writeln!(
        out,
        "element face {}\nproperty list uchar int vertex_indices\nend_header",
        triangles.len()
    )?;
    for chunk in mesh.vertices().as_flattened().chunks(1 << 14) {
        out.write_all(chunk.iter().map(|x| x.to_le_bytes()).collect::<Vec<_>>().as_flattened())?;
    }
    let record = |triangle: &[u32; 3]| {
        let mut record = [3; 13];
        record[1..].copy_from_slice(triangle.map(u32::to_le_bytes).as_flattened());
        record
    };
    triangles.chunks(1 << 13).try_for_each(|chunk| {
        Ok(out.write_all(chunk.iter().map(record).collect::<Vec<_>>().as_flattened())?)
    })
}
