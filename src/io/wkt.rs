//! Well-known text, as the OGC's Simple Features define it.

use std::io::Write;

use super::ReadOptions;
use super::text::{Float, decode, expected, push_point};
use crate::support::limits;
use crate::{Error, Figure, Result};

struct Parser<'a> {
    rest: &'a str,
    figure: Figure,
    options: ReadOptions,
}

/// A bracket, a comma, or a word; and what follows it.
fn split_token(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_ascii_start();
    let end = text
        .bytes()
        .position(|byte| matches!(byte, b'(' | b')' | b',') || byte.is_ascii_whitespace());
    (!text.is_empty()).then(|| text.split_at(end.unwrap_or(text.len()).max(1)))
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a str> {
        split_token(self.rest).map(|(token, _)| token)
    }

    fn next(&mut self) -> Option<&'a str> {
        let (token, rest) = split_token(self.rest)?;
        self.rest = rest;
        Some(token)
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

    fn vertex(&mut self) -> Result<u32> {
        let mut words = [self.next(), self.next()].into_iter().flatten();
        push_point(&mut self.figure.points, &mut words, self.options)
    }

    fn line(&mut self) -> Result<()> {
        let vertices = self.list(Parser::vertex)?;
        if !vertices.is_empty() {
            self.figure.lines.push(vertices);
        }
        Ok(())
    }

    fn polygon(&mut self) -> Result<()> {
        let first = self.figure.rings.len() as u32;
        self.list(|parser| {
            let (mut ring, points) = (parser.list(Parser::vertex)?, &parser.figure.points);
            if ring
                .pop()
                .zip(ring.first())
                .is_some_and(|(last, &first)| !points.site(last).coincides(points.site(first)))
            {
                return Err(Error::format(
                    "a ring is not closed: its last point must repeat its first",
                ));
            }
            parser.figure.rings.push(ring);
            Ok(())
        })?;
        if self.figure.rings.len() as u32 > first {
            self.figure.polygons.push(first..self.figure.rings.len() as u32);
        }
        Ok(())
    }

    /// Collections are counted and not recursed into, so their depth costs no stack.
    fn geometry(&mut self) -> Result<()> {
        let (mut depth, limits) = (0, limits());
        loop {
            let kind = self.next();
            match kind.unwrap_or_default().to_ascii_uppercase().as_str() {
                "POINT" | "LINESTRING" | "LINEARRING" => self.line()?,
                "POLYGON" => self.polygon()?,
                "MULTILINESTRING" => _ = self.list(Parser::line)?,
                "MULTIPOLYGON" => _ = self.list(Parser::polygon)?,
                "MULTIPOINT" => _ = self.list(Parser::member_point)?,
                "GEOMETRYCOLLECTION" if self.take("EMPTY") => {}
                "GEOMETRYCOLLECTION" => {
                    depth += 1;
                    limits.check_nesting(depth).and_then(|()| self.expect("("))?;
                    continue;
                }
                _ => return Err(expected("a geometry type such as POLYGON", kind)),
            }
            while depth > 0 && !self.take(",") {
                self.expect(")")?;
                depth -= 1;
            }
            if depth == 0 {
                return self
                    .next()
                    .map_or(Ok(()), |token| Err(expected("the end of the file", Some(token))));
            }
        }
    }

    /// Its brackets are optional.
    fn member_point(&mut self) -> Result<()> {
        if self.peek().is_some_and(|token| token == "(" || token.eq_ignore_ascii_case("EMPTY")) {
            return self.line();
        }
        self.vertex().map(|vertex| self.figure.lines.push([vertex]))
    }
}

pub(super) fn read(bytes: &[u8], options: ReadOptions) -> Result<Figure> {
    let text = decode(bytes);
    let mut parser = Parser { rest: &text, figure: Figure::new(), options };
    match parser.geometry() {
        Ok(()) => parser.figure.checked(),
        Err(error) => {
            Err(error.at_line(1 + text[..text.len() - parser.rest.len()].matches('\n').count()))
        }
    }
}

pub(super) fn write(figure: &Figure, out: &mut dyn Write) -> Result<()> {
    let bracketed = |items: Vec<String>| {
        if items.is_empty() { "EMPTY".to_owned() } else { format!("({})", items.join(", ")) }
    };
    let position = |&vertex: &u32| {
        let [x, y] = figure.vertices()[vertex as usize];
        format!("{} {}", Float(x), Float(y))
    };
    let ring = |ring: &[u32]| bracketed(ring.iter().chain(ring.first()).map(position).collect());
    let lines = |are_points: bool| {
        figure
            .lines()
            .filter(move |line| (line.len() == 1) == are_points)
            .map(|line| bracketed(line.iter().map(position).collect()))
    };
    let kinds: [(&str, Vec<String>); 3] = [
        ("POLYGON", figure.polygons().map(|rings| bracketed(rings.map(ring).collect())).collect()),
        ("LINESTRING", lines(false).collect()),
        ("POINT", lines(true).collect()),
    ];
    let geometry = |(kind, members): (&str, Vec<String>)| match &members[..] {
        [] => None,
        [only] => Some(format!("{kind} {only}")),
        _ => Some(format!("MULTI{kind} {}", bracketed(members))),
    };
    let geometries: Vec<String> = kinds.into_iter().filter_map(geometry).collect();
    match &geometries[..] {
        [] => writeln!(out, "POLYGON EMPTY")?,
        [only] => writeln!(out, "{only}")?,
        _ => writeln!(out, "GEOMETRYCOLLECTION {}", bracketed(geometries))?,
    }
    Ok(())
}
