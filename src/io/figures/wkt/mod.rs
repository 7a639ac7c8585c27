//! Well-known text, as the OGC's Simple Features define it, and as PostGIS extends it.

pub(in crate::io) mod curves;
mod writer;

use smallvec::SmallVec;

pub(in crate::io) use writer::{write, write_mesh};

use super::features::Features;
use crate::io::text::{decode, expected, is_one_of, last_line, line_of};
use crate::io::{Model, ReadOptions};
use crate::mesh::CurvedFigure;
use crate::support::{checkpoint, limits};
use crate::{Error, Figure, Mesh, Result};

const TYPES: [&str; 16] = [
    "POINT",
    "LINESTRING",
    "LINEARRING",
    "POLYGON",
    "TRIANGLE",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
    "POLYHEDRALSURFACE",
    "TIN",
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
];

/// A type's name, and the Z, M or ZM that may be joined to it.
fn split_type(word: &str) -> Option<(&'static str, &str)> {
    TYPES.into_iter().find_map(|name| {
        let (start, tag) = word.split_at_checked(name.len())?;
        (start.eq_ignore_ascii_case(name) && is_one_of(tag, &["", "Z", "M", "ZM"]))
            .then_some((name, tag))
    })
}

fn is_srid(word: &str) -> bool {
    word.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("SRID"))
}

/// Whether a text starts as WKT does.
pub(in crate::io) fn starts(text: &str) -> bool {
    split_token(text).is_some_and(|(word, _)| is_srid(word) || split_type(word).is_some())
}

/// A bracket, a comma, a semicolon or a word; and what follows it. Comments are those of scripts
/// and of SQL, and the quotes that spreadsheets put around a cell are skipped.
fn split_token(mut text: &str) -> Option<(&str, &str)> {
    let is_gap = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b'"' | b'\'');
    loop {
        text = &text[text.bytes().position(|byte| !is_gap(byte))?..];
        if !text.starts_with('#') && !text.starts_with("-- ") {
            break;
        }
        text = text.split_once('\n')?.1;
    }
    let end =
        text.bytes().position(|byte| matches!(byte, b'(' | b')' | b',' | b';') || is_gap(byte));
    Some(text.split_at(end.unwrap_or(text.len()).max(1)))
}

struct Parser<'a> {
    /// The next token, and what follows it.
    ahead: Option<(&'a str, &'a str)>,
    /// The last token that was taken.
    place: Option<&'a str>,
    features: Features,
    /// Whether a third number is a measure, and no height.
    is_measured: bool,
    is_in_surface: bool,
    takes_open_rings: bool,
    has_surface_in_space: bool,
    /// The points that arcs pass through.
    middles: Vec<u32>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a str> {
        self.ahead.map(|(token, _)| token)
    }

    fn next(&mut self) -> Option<&'a str> {
        self.place = self.peek();
        self.ahead = split_token(self.ahead?.1);
        self.place
    }

    fn take(&mut self, token: &str) -> bool {
        self.peek().is_some_and(|next| next.eq_ignore_ascii_case(token)) && self.next().is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.take(token) { Ok(()) } else { Err(expected(&format!("\"{token}\""), self.next())) }
    }

    /// `EMPTY`, or items in brackets with commas between.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        if !self.take("EMPTY") {
            self.expect("(")?;
            while items.is_empty() || self.take(",") {
                items.push(item(self)?);
            }
            self.expect(")")?;
        }
        Ok(items)
    }

    /// Also how many numbers it has.
    fn vertex(&mut self) -> Result<(u32, usize)> {
        let mut words = SmallVec::<[&str; 4]>::new();
        while self.peek().is_some_and(|token| !matches!(token, "," | ")" | "(")) && words.len() < 4
        {
            words.extend(self.next());
        }
        if let Some(word) = words.iter().skip(2).find(|word| word.parse::<f64>().is_err()) {
            return Err(expected("a number", Some(word)));
        }
        let count = words.len();
        if self.is_measured {
            words.truncate(2);
        }
        self.has_surface_in_space |= self.is_in_surface && words.len() > 2;
        let vertex = self.features.vertex(&words)?;
        if vertex % (1 << 16) == 0 {
            checkpoint("reading", 0.0)?;
        }
        Ok((vertex, count))
    }

    /// The points of a line have as many numbers each, or else a comma is missing between two.
    fn vertices(&mut self) -> Result<Vec<u32>> {
        let mut first = None;
        self.list(|parser| {
            let (vertex, count) = parser.vertex()?;
            match *first.get_or_insert(count) {
                first if first == count => Ok(vertex),
                first => Err(Error::format(format!(
                    "a point has {count} numbers, where the first of its line has {first}"
                ))),
            }
        })
    }

    fn line(&mut self) -> Result<()> {
        self.vertices().map(|vertices| self.features.line(vertices))
    }

    /// Its brackets are optional in a `MULTIPOINT`.
    fn point(&mut self) -> Result<()> {
        if self.take("EMPTY") {
            return Ok(());
        }
        let is_bracketed = self.take("(");
        self.vertex().map(|(vertex, _)| self.features.line(vec![vertex]))?;
        if !is_bracketed || self.take(")") {
            return Ok(());
        }
        Err(expected(
            "\")\" after a point, whose numbers have no comma in or between them",
            self.next(),
        ))
    }

    fn polygon(&mut self) -> Result<()> {
        self.polygon_of(Parser::vertices)
    }

    fn polygon_of(&mut self, ring: fn(&mut Self) -> Result<Vec<u32>>) -> Result<()> {
        self.list(|parser| match ring(parser).map(|ring| parser.features.ring(ring))? {
            true => Ok(()),
            false if parser.takes_open_rings && !parser.is_in_surface => Ok(()),
            false => {
                Err(Error::format("a ring is not closed: its last point must repeat its first"))
            }
        })?;
        self.features.end_polygon();
        Ok(())
    }

    fn type_name(&mut self) -> Result<&'static str> {
        if self.peek().is_some_and(is_srid) {
            while self.next().ok_or_else(|| expected("\";\" after the SRID", None))? != ";" {}
        }
        let word = self.next();
        let Some((name, mut tag)) = word.and_then(split_type) else {
            return Err(expected("a geometry type, such as POLYGON", word));
        };
        if self.peek().is_some_and(|word| is_one_of(word, &["Z", "M", "ZM"])) {
            tag = self.next().unwrap_or_default();
        }
        (self.is_measured, self.is_in_surface) =
            (is_one_of(tag, &["M"]), matches!(name, "POLYHEDRALSURFACE" | "TIN"));
        self.has_surface_in_space |= self.is_in_surface && is_one_of(tag, &["Z", "ZM"]);
        Ok(name)
    }

    /// One geometry or several. Collections are counted and not recursed into, so their depth costs no stack.
    fn geometries(&mut self) -> Result<()> {
        let (mut depth, limits) = (0, limits());
        loop {
            match self.type_name()? {
                "POINT" => self.point()?,
                "LINESTRING" | "LINEARRING" => self.line()?,
                "POLYGON" | "TRIANGLE" => self.polygon()?,
                "MULTIPOINT" => _ = self.list(Parser::point)?,
                "MULTILINESTRING" => _ = self.list(Parser::line)?,
                "MULTIPOLYGON" | "POLYHEDRALSURFACE" | "TIN" => _ = self.list(Parser::polygon)?,
                name if name != "GEOMETRYCOLLECTION" => self.curved(name)?,
                _ if self.take("EMPTY") => {}
                _ => {
                    depth += 1;
                    limits.check_nesting(depth).and_then(|()| self.expect("("))?;
                    continue;
                }
            }
            while depth > 0 && !self.take(",") {
                self.expect(")")?;
                depth -= 1;
            }
            while depth == 0 && (self.take(";") || self.take(",")) {}
            if depth == 0 && self.peek().is_none() {
                return Ok(());
            }
        }
    }
}

fn parse(text: &str, space: usize, options: ReadOptions) -> Result<Parser<'_>> {
    let mut parser = Parser {
        ahead: split_token(text),
        place: None,
        features: Features::new(space, options),
        is_measured: false,
        is_in_surface: false,
        takes_open_rings: options.open_rings,
        has_surface_in_space: false,
        middles: Vec::new(),
    };
    match parser.geometries() {
        Ok(()) => Ok(parser),
        Err(error) => Err(error
            .at_line(parser.place.map_or_else(|| last_line(text), |token| line_of(text, token)))),
    }
}

/// A `POLYHEDRALSURFACE` or `TIN` with heights is a mesh. All else lies in the plane, as for GEOS.
pub(in crate::io) fn read(bytes: &[u8], options: ReadOptions) -> Result<Model> {
    let text = decode(bytes);
    let parser = parse(&text, 2, options)?;
    if !parser.middles.is_empty() {
        if parser.has_surface_in_space {
            return Err(Error::format(
                "the file has both arcs and a surface in space, and arcs lie in the plane",
            ));
        }
        let mut is_middle = vec![false; parser.features.figure.points.len()];
        parser.middles.iter().for_each(|&point| is_middle[point as usize] = true);
        return Ok(Model::Curved(CurvedFigure { figure: parser.features.finish()?, is_middle }));
    }
    if !parser.has_surface_in_space {
        return parser.features.finish().map(Model::Figure);
    }
    let Figure { points, rings, polygons, lines, .. } = parse(&text, 3, options)?.features.figure;
    if let Some(face) = polygons.iter().position(|rings| rings.len() > 1) {
        return Err(Error::format(format!(
            "face {face} of the surface has a hole, which is not read; export it as a TIN"
        )));
    }
    Mesh::from_parts(points, rings, lines).map(Model::Mesh)
}
