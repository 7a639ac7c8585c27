//! The types of WKT that have circular arcs, as ISO SQL/MM defines them.

use std::io::{self, Write};

use super::Parser;
use super::writer::SYNTAX;
use crate::geometry::{Chart, Stretch};
use crate::io::text::expected;
use crate::mesh::{CurvedFigure, Leg};
use crate::{Error, Result};

impl Parser<'_> {
    /// The type of a member of a geometry. Bare brackets have the first of the `allowed` ones.
    fn member_type(&mut self, allowed: &[&'static str]) -> Result<&'static str> {
        if self.peek().is_none_or(|token| token == "(" || token.eq_ignore_ascii_case("EMPTY")) {
            return Ok(allowed[0]);
        }
        let (word, is_measured) = (self.peek(), self.is_measured);
        let name = self.type_name().ok().filter(|name| allowed.contains(name));
        self.is_measured |= is_measured;
        name.ok_or_else(|| expected(&format!("\"(\" or {}", allowed[1..].join(" or ")), word))
    }

    fn circular_string(&mut self) -> Result<Vec<u32>> {
        let vertices = self.vertices()?;
        if !vertices.is_empty() && (vertices.len() < 3 || vertices.len() % 2 == 0) {
            return Err(Error::format(format!(
                "a CIRCULARSTRING needs an odd number of points, three or more, and this one has {}",
                vertices.len()
            )));
        }
        let points = &self.features.figure.points;
        for arc in vertices.windows(3).step_by(2).filter(|_| points.dimension() == 2) {
            let [p, q, r] = [0, 1, 2].map(|i| points.site(arc[i]));
            if Chart::PLANE.turn(p, q, r).is_zero() {
                Stretch::through([&p.to_point(), &q.to_point(), &r.to_point()])?;
            }
            self.middles.push(arc[1]);
        }
        Ok(vertices)
    }

    fn compound_curve(&mut self) -> Result<Vec<u32>> {
        let mut all: Vec<u32> = Vec::new();
        self.list(|parser| {
            let name = parser.member_type(&["LINESTRING", "CIRCULARSTRING"])?;
            let (part, points) = (parser.curve(name)?, &parser.features.figure.points);
            if let (Some(end), Some(&start)) = (all.pop_if(|_| !part.is_empty()), part.first())
                && !points.site(end).coincides(points.site(start))
            {
                let message =
                    "a part of a COMPOUNDCURVE must start exactly where the one before it ends";
                return Err(Error::format(message).at_point(points.site(start).coordinates()));
            }
            all.extend(part);
            Ok(())
        })?;
        Ok(all)
    }

    fn curve(&mut self, name: &str) -> Result<Vec<u32>> {
        match name {
            "CIRCULARSTRING" => self.circular_string(),
            "COMPOUNDCURVE" => self.compound_curve(),
            _ => self.vertices(),
        }
    }

    fn any_curve(&mut self) -> Result<Vec<u32>> {
        self.member_type(&["LINESTRING", "CIRCULARSTRING", "COMPOUNDCURVE"])
            .and_then(|name| self.curve(name))
    }

    /// What follows the name of a type with curves.
    pub(super) fn curved(&mut self, name: &str) -> Result<()> {
        match name {
            "POLYGON" => self.polygon(),
            "CURVEPOLYGON" => self.polygon_of(Parser::any_curve),
            "MULTISURFACE" => self
                .list(|parser| {
                    parser
                        .member_type(&["POLYGON", "CURVEPOLYGON"])
                        .and_then(|name| parser.curved(name))
                })
                .map(drop),
            "MULTICURVE" => self
                .list(|parser| parser.any_curve().map(|line| parser.features.line(line)))
                .map(drop),
            _ => self.curve(name).map(|line| self.features.line(line)),
        }
    }
}

struct Writer<'a>(&'a CurvedFigure);

impl Writer<'_> {
    fn points(&self, out: &mut dyn Write, points: impl IntoIterator<Item = u32>) -> io::Result<()> {
        SYNTAX
            .list(out, points, |out, point| SYNTAX.position(out, self.0.figure.points.near(point)))
    }

    /// Sides that are all straight, or all arcs.
    fn run(&self, out: &mut dyn Write, sides: &[Leg], straight: &str) -> io::Result<()> {
        write!(out, "{}", if sides[0].middle.is_some() { "CIRCULARSTRING " } else { straight })?;
        let rest = sides.iter().flat_map(|side| side.middle.into_iter().chain([side.to]));
        self.points(out, [sides[0].from].into_iter().chain(rest))
    }

    /// `straight` is the name that a curve without arcs has here.
    fn curve(
        &self,
        out: &mut dyn Write,
        path: &[u32],
        is_ring: bool,
        straight: &str,
    ) -> io::Result<()> {
        // An arc that is flatter than floats resolve is written as its chord.
        let site = |point: u32| self.0.figure.points.site(point);
        let bulges = |side: Leg, middle: u32| {
            let [p, q, r] = [side.from, middle, side.to].map(site);
            !Chart::PLANE.turn(p, q, r).is_zero() || p.coincides(r)
        };
        let sides = self.0.sides(path, is_ring);
        let sides: Vec<Leg> = sides
            .map(|side| Leg { middle: side.middle.filter(|&middle| bulges(side, middle)), ..side })
            .collect();
        let runs: Vec<_> =
            sides.chunk_by(|a, b| a.middle.is_some() == b.middle.is_some()).collect();
        if let [only] = runs[..] {
            return self.run(out, only, straight);
        }
        write!(out, "COMPOUNDCURVE ")?;
        SYNTAX.list(out, runs, |out, run| self.run(out, run, ""))
    }

    /// All polygons, all lines or all points, by the dimension.
    fn kind(&self, out: &mut dyn Write, dimension: usize, members: &[&[u32]]) -> io::Result<()> {
        let is_alone = members.len() == 1;
        let member = |out: &mut dyn Write, member: &&[u32]| match dimension {
            2 => {
                write!(out, "CURVEPOLYGON ")?;
                SYNTAX.list(out, *member, |out, &ring| {
                    self.curve(out, &self.0.figure.rings[ring as usize], true, "")
                })
            }
            1 => self.curve(out, member, false, if is_alone { "LINESTRING " } else { "" }),
            _ => {
                write!(out, "{}", if is_alone { "POINT " } else { "" })?;
                self.points(out, member.iter().copied())
            }
        };
        if is_alone {
            return member(out, &members[0]);
        }
        write!(out, "{} ", ["MULTIPOINT", "MULTICURVE", "MULTISURFACE"][dimension])?;
        SYNTAX.list(out, members, member)
    }
}

/// Writes one geometry, of the simplest type that holds the figure.
pub(crate) fn write(curved: &CurvedFigure, out: &mut dyn Write) -> Result<()> {
    let (points, lines): (Vec<_>, Vec<_>) = curved.figure.lines().partition(|line| line.len() == 1);
    let kinds = [(2, curved.figure.polygons.iter().collect()), (1, lines), (0, points)];
    let kinds: Vec<_> = kinds.into_iter().filter(|(_, members)| !members.is_empty()).collect();
    let kind = |out: &mut dyn Write, (dimension, members): &(usize, Vec<&[u32]>)| {
        Writer(curved).kind(out, *dimension, members)
    };
    match &kinds[..] {
        [] => write!(out, "CURVEPOLYGON EMPTY"),
        [only] => kind(out, only),
        _ => write!(out, "GEOMETRYCOLLECTION ").and_then(|()| SYNTAX.list(out, &kinds, kind)),
    }?;
    Ok(writeln!(out)?)
}
