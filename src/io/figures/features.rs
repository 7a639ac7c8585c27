//! What WKT and GeoJSON share: the points, lines and polygons of the OGC's Simple Features.

use std::io::{self, Write};

use crate::geometry::Points;
use crate::io::ReadOptions;
use crate::io::syntax::records::{write_position, write_separated};
use crate::io::text::{float, push_point};
use crate::support::poll;
use crate::{Error, Figure, Result};

/// A figure while it is read.
pub(super) struct Features {
    pub figure: Figure,
    options: ReadOptions,
    /// The least and the greatest of the heights that were dropped.
    heights: [f64; 2],
    /// The first ring of the polygon that is being read.
    shell: u32,
}

impl Features {
    pub fn new(space: usize, options: ReadOptions) -> Features {
        let mut figure = Figure::new();
        figure.points = Points::new(space);
        Features { figure, options, heights: [f64::INFINITY, f64::NEG_INFINITY], shell: 0 }
    }

    /// From x, y and perhaps z.
    pub fn vertex(&mut self, words: &[&str]) -> Result<u32> {
        poll()?;
        if let [only] = words {
            return Err(Error::format(format!(
                "a point has the one coordinate {}; a decimal comma may have split it, so write decimal points",
                crate::io::text::quoted(only)
            )));
        }
        // A missing height is written as NaN or null.
        if let Some(Ok(z)) = words.get(self.figure.points.dimension()).map(|word| float(word)) {
            self.heights = [self.heights[0].min(z), self.heights[1].max(z)];
        }
        push_point(&mut self.figure.points, &mut words.iter().copied(), self.options)
    }

    pub fn line(&mut self, vertices: Vec<u32>) {
        if !vertices.is_empty() {
            self.figure.lines.push(vertices);
        }
    }

    /// Adds a ring to the polygon that is being read, and tells whether it repeats its first point.
    pub fn ring(&mut self, mut vertices: Vec<u32>) -> bool {
        let site = |vertex: &u32| self.figure.points.site(*vertex);
        let is_closed =
            vertices.first().zip(vertices.last()).is_none_or(|(a, b)| site(a).coincides(site(b)));
        if is_closed {
            vertices.pop();
        }
        self.figure.rings.push(vertices);
        self.figure.has_open_ring |= !is_closed;
        is_closed
    }

    pub fn end_polygon(&mut self) {
        let end = self.figure.rings.len() as u32;
        if end > self.shell {
            self.figure.polygons.push(self.shell..end);
        }
        self.shell = end;
    }

    pub fn finish(mut self) -> Result<Figure> {
        let [low, high] = self.heights;
        if low < high {
            self.figure.warnings.push(format!(
                "heights from {low} to {high} are dropped: the set lies in the plane"
            ));
        }
        self.figure.warnings.dedup();
        self.figure.checked()
    }
}

/// How a format spells geometries.
pub(super) struct Syntax {
    /// Around a list.
    pub brackets: [&'static str; 2],
    /// Before, between and after the coordinates of a point.
    pub position: [&'static str; 3],
    /// Around the position of a geometry that is a point.
    pub point: [&'static str; 2],
    /// Before the contents of a geometry, given the name of its type.
    pub opening: fn(&str) -> String,
    pub closing: &'static str,
    pub empty: &'static str,
}

impl Syntax {
    pub fn list<T>(
        &self,
        out: &mut dyn Write,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
    ) -> io::Result<()> {
        out.write_all(self.brackets[0].as_bytes())?;
        write_separated(out, items, ", ", |out, item| {
            poll().map_err(io::Error::other)?;
            write(out, item)
        })?;
        out.write_all(self.brackets[1].as_bytes())
    }

    pub fn position(&self, out: &mut dyn Write, position: &[f64]) -> io::Result<()> {
        out.write_all(self.position[0].as_bytes())?;
        write_position(out, position, self.position[1])?;
        out.write_all(self.position[2].as_bytes())
    }

    pub fn ring(&self, out: &mut dyn Write, points: &Points, ring: &[u32]) -> io::Result<()> {
        self.list(out, ring.iter().chain(ring.first()), |out, &vertex| {
            self.position(out, points.near(vertex))
        })
    }

    fn geometry(
        &self,
        out: &mut dyn Write,
        name: &str,
        contents: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        out.write_all((self.opening)(name).as_bytes())?;
        contents(out)?;
        out.write_all(self.closing.as_bytes())
    }

    /// Writes one geometry, of the simplest type that holds the figure.
    pub fn write(&self, figure: &Figure, out: &mut dyn Write) -> Result<()> {
        let (points, lines): (Vec<_>, Vec<_>) = figure.lines().partition(|line| line.len() == 1);
        let kinds = [
            ("Polygon", figure.polygons.iter().collect()),
            ("LineString", lines),
            ("Point", points),
        ];
        let kinds: Vec<_> = kinds.into_iter().filter(|(_, members)| !members.is_empty()).collect();
        let position =
            |out: &mut dyn Write, &vertex: &u32| self.position(out, figure.points.near(vertex));
        let write_kind = |out: &mut dyn Write, (name, members): &(&str, Vec<&[u32]>)| {
            let member = |out: &mut dyn Write, member: &&[u32]| match *name {
                "Polygon" => self.list(out, *member, |out, &ring| {
                    self.ring(out, &figure.points, &figure.rings[ring as usize])
                }),
                "LineString" => self.list(out, *member, position),
                _ => {
                    out.write_all(self.point[0].as_bytes())?;
                    position(out, &member[0])?;
                    out.write_all(self.point[1].as_bytes())
                }
            };
            match &members[..] {
                [only] => self.geometry(out, name, |out| member(out, only)),
                _ => self
                    .geometry(out, &format!("Multi{name}"), |out| self.list(out, members, member)),
            }
        };
        match &kinds[..] {
            [] => self.geometry(out, "Polygon", |out| out.write_all(self.empty.as_bytes())),
            [only] => write_kind(out, only),
            _ => self.geometry(out, "GeometryCollection", |out| self.list(out, &kinds, write_kind)),
        }?;
        Ok(writeln!(out)?)
    }
}
