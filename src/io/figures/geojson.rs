//! GeoJSON (RFC 7946). Coordinates are taken as they stand, in the plane.

use std::io::Write;

use smallvec::SmallVec;

use super::features::{Features, Syntax};
use crate::io::ReadOptions;
use crate::io::syntax::json::{self, Json};
use crate::io::text::{decode, end_of, expected, line_of};
use crate::support::checkpoint;
use crate::{Error, Figure, Result};

struct Reader<'a> {
    features: Features,
    /// The token that it has come to.
    place: &'a str,
}

/// The union of all geometries in the file.
pub(in crate::io) fn read(bytes: &[u8], options: ReadOptions) -> Result<Figure> {
    let text = decode(bytes);
    let nodes = json::parse(&text)?;
    let mut reader = Reader { features: Features::new(2, options), place: &text };
    let mut pending = Vec::new();
    defer(&mut pending, Json::values(&nodes));
    while let Some(value) = pending.pop() {
        checkpoint("reading", 0.0)?;
        reader
            .object(value, &mut pending)
            .map_err(|error| error.at_line(line_of(&text, reader.place)))?;
    }
    reader.features.finish()
}

/// Puts values on a stack, so that they come off it in order.
fn defer<'a>(pending: &mut Vec<Json<'a>>, values: impl Iterator<Item = Json<'a>>) {
    let start = pending.len();
    pending.extend(values);
    pending[start..].reverse();
}

/// Whether whole numbers, which are slices of one text, stand as in `[4,5, 0]`: a program that puts
/// a space after its commas has put none after some.
fn is_split_by_decimal_commas(numbers: &[&str]) -> bool {
    let is_tight = |pair: &[&str]| end_of(pair[0], pair[1]) == pair[0].len() + 1 + pair[1].len();
    let gaps: SmallVec<[bool; 4]> = numbers.windows(2).map(is_tight).collect();
    gaps.contains(&true)
        && gaps.contains(&false)
        && !gaps.windows(2).any(|pair| pair == [true, true])
        && numbers.iter().all(|word| word.parse::<i128>().is_ok())
}

impl<'a> Reader<'a> {
    fn object(&mut self, value: Json<'a>, pending: &mut Vec<Json<'a>>) -> Result<()> {
        self.place = value.token();
        if let Some(members) = value.array() {
            defer(pending, members);
            return Ok(());
        }
        let Some(name) = value.get("type")?.and_then(Json::string) else {
            return Err(expected("a GeoJSON object, with a \"type\"", Some(value.token())));
        };
        let member = |key: &str| {
            value.get(key)?.ok_or_else(|| Error::format(format!("the {name} has no \"{key}\"")))
        };
        let part: fn(&mut Self, Json<'a>) -> Result<()> = match name.to_ascii_lowercase().as_str() {
            "featurecollection" => {
                return member("features").map(|features| pending.push(features));
            }
            "geometrycollection" => {
                return member("geometries").map(|geometries| pending.push(geometries));
            }
            "feature" => {
                return member("geometry").map(|geometry| {
                    pending.extend((geometry.token() != "null").then_some(geometry))
                });
            }
            "point" | "multipoint" => Reader::point,
            "linestring" | "multilinestring" => Reader::line,
            "polygon" | "multipolygon" => Reader::polygon,
            _ => return Err(expected("a GeoJSON type such as Polygon", Some(&name))),
        };
        match member("coordinates")? {
            coordinates if coordinates.token() == "null" => Ok(()),
            parts if name[..5].eq_ignore_ascii_case("multi") => {
                self.array(parts)?.try_for_each(|member| part(self, member))
            }
            coordinates => part(self, coordinates),
        }
    }

    fn array(
        &mut self,
        value: Json<'a>,
    ) -> Result<impl Iterator<Item = Json<'a>> + Clone + use<'a>> {
        self.place = value.token();
        value.array().ok_or_else(|| expected("an array of coordinates", Some(value.token())))
    }

    /// More than `most` numbers are suspect of decimal commas.
    fn vertex(&mut self, value: Json<'a>, most: usize) -> Result<u32> {
        let tokens: SmallVec<[&str; 4]> = self.array(value)?.map(Json::token).collect();
        if tokens.len() > most && is_split_by_decimal_commas(&tokens) {
            return Err(Error::format(format!(
                "a position has {} whole numbers, spaced as if decimal commas had split it; write decimal points",
                tokens.len()
            )));
        }
        let words: SmallVec<[&str; 4]> =
            tokens.iter().map(|token| token.trim_matches('"')).collect();
        self.features.vertex(&words)
    }

    fn vertices(&mut self, value: Json<'a>) -> Result<Vec<u32>> {
        let positions = self.array(value)?;
        let shortest = positions.clone().flat_map(Json::array).map(Iterator::count).min();
        let most = shortest.unwrap_or(0).clamp(2, 3);
        positions.map(|position| self.vertex(position, most)).collect()
    }

    fn point(&mut self, value: Json<'a>) -> Result<()> {
        let vertex = self.array(value)?.next().map(|_| self.vertex(value, 3)).transpose()?;
        self.features.line(vertex.into_iter().collect());
        Ok(())
    }

    fn line(&mut self, value: Json<'a>) -> Result<()> {
        self.vertices(value).map(|vertices| self.features.line(vertices))
    }

    fn polygon(&mut self, value: Json<'a>) -> Result<()> {
        for ring in self.array(value)? {
            if !self.vertices(ring).map(|ring| self.features.ring(ring))? {
                self.features.figure.warnings.push(
                    "a ring does not repeat its first point, and is closed by an edge to it".into(),
                );
            }
        }
        self.features.end_polygon();
        Ok(())
    }
}

const SYNTAX: Syntax = Syntax {
    brackets: ["[", "]"],
    position: ["[", ", ", "]"],
    point: ["", ""],
    opening: |name| {
        let key = if name == "GeometryCollection" { "geometries" } else { "coordinates" };
        format!("{{\"type\": \"{name}\", \"{key}\": ")
    },
    closing: "}",
    empty: "[]",
};

pub(in crate::io) fn write(figure: &Figure, out: &mut dyn Write) -> Result<()> {
    SYNTAX.write(figure, out)
}
