//! Convex sets given by points, rays and lines, and the way between them and constraints.

use super::cone::{Cone, Tight};
use super::{Polyhedron, Vector};
use crate::number::{Int, Rational};
use crate::support::check_variables;
use crate::{Error, Point, Result};

/// The convex hull of some points, extended along rays and both ways along lines.
/// Without a point it is empty.
///
/// ```
/// use exacell::Point;
/// use exacell::lp::Generators;
/// let ends = [Point::new([0.0, 0.0])?, Point::new([1.0, 0.0])?];
/// let strip = Generators::new(2, &ends)?.with_ray([0, 1])?.to_polyhedron()?;
/// assert_eq!(strip.constraints().len(), 3);
/// assert!(strip.contains(&Point::new([0.5, 1e300])?)?);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generators {
    pub(crate) space: usize,
    /// The points and the rays.
    pub(crate) corners: Vec<Vector>,
    pub(crate) lines: Vec<Vector>,
}

/// Both descriptions of a polyhedron, either of which may be redundant, and how they touch.
pub(crate) struct Incidence {
    pub generators: Generators,
    pub equations: Vec<Vector>,
    pub rows: Vec<Vector>,
    /// For each corner, the rows that vanish on it. Redundant rows and corners may go unmentioned.
    pub tight: Vec<Tight>,
}

impl Generators {
    /// The convex hull of points. Fails if one has another dimension, or past 1,000 dimensions.
    pub fn new(space: usize, points: &[Point]) -> Result<Generators> {
        check_variables(space)?;
        Point::check_all(points, space)?;
        Ok(Generators {
            space,
            corners: points.iter().map(Vector::of_point).collect(),
            lines: Vec::new(),
        })
    }

    /// Extends the set without end in one direction. Fails if the dimensions differ.
    pub fn with_ray(
        mut self,
        ray: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Generators> {
        self.corners.push(self.direction(ray.into_iter().map(Into::into).collect())?);
        Ok(self)
    }

    /// Extends the set without end in one direction and its opposite. Fails if the dimensions differ.
    pub fn with_line(
        mut self,
        line: impl IntoIterator<Item = impl Into<Rational>>,
    ) -> Result<Generators> {
        self.lines.push(self.direction(line.into_iter().map(Into::into).collect())?);
        Ok(self)
    }

    fn direction(&self, coordinates: Vec<Rational>) -> Result<Vector> {
        Error::check_dimension("the direction", coordinates.len(), self.space)?;
        let mut entries = Rational::over_common_denominator(&coordinates);
        entries[0] = Int::ZERO;
        Ok(Vector::primitive(entries))
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.space
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        !self.corners.iter().any(Vector::is_point)
    }

    /// The points.
    pub fn points(&self) -> Vec<Point> {
        self.corners.iter().filter(|corner| corner.is_point()).map(Vector::to_point).collect()
    }

    /// The directions of the rays, as coprime integers.
    pub fn rays(&self) -> Vec<&[Int]> {
        self.corners.iter().filter(|corner| !corner.is_point()).map(|ray| &ray[1..]).collect()
    }

    /// The directions of the lines, as coprime integers.
    pub fn lines(&self) -> Vec<&[Int]> {
        self.lines.iter().map(|line| &line[1..]).collect()
    }

    /// Facet enumeration: the same set by independent equalities and one inequality for each facet.
    ///
    /// Fails if it is [cancelled](crate::Control), or passes the [limit](crate::Limits) on elements.
    pub fn to_polyhedron(&self) -> Result<Polyhedron> {
        if self.is_empty() {
            return Ok(Polyhedron::empty(self.space));
        }
        let Cone { lines, rays, tight } = self.dual()?;
        // A row that touches no point only says that weights are positive.
        let is_facet =
            |on: &Tight| on.iter().any(|&corner| self.corners[corner as usize].is_point());
        let facets = rays.into_iter().zip(tight).filter(|(_, on)| is_facet(on));
        Ok(Polyhedron::of_rows(self.space, lines, facets.map(|(row, _)| row)))
    }

    /// The same set with as few generators as can be, taken from the given ones. A ray whose
    /// opposite is in the set may become a line. It uses linear programs, and computes no facets.
    pub fn reduced(&self) -> Result<Generators> {
        let mut reduced = Generators::new(self.space, &[])?;
        if self.is_empty() {
            return Ok(reduced);
        }
        let [lines, corners] =
            [&self.lines, &self.corners].map(|all| all.iter().map(|x| x.after(0)));
        let dual = Polyhedron::of_rows(self.space + 1, lines, corners);
        for (index, is_line) in dual.needed()?.unwrap_or_default() {
            let kept = if is_line { &mut reduced.lines } else { &mut reduced.corners };
            kept.push(Vector::new(dual.constraints[index].vector[1..].to_vec()));
        }
        Ok(reduced)
    }

    fn dual(&self) -> Result<Cone> {
        Cone::new(self.space + 1, &self.lines, &self.corners)
    }

    pub(crate) fn incidence(&self) -> Result<Incidence> {
        let dual = self.dual()?;
        let mut tight = vec![Tight::new(); self.corners.len()];
        for (on, row) in dual.tight.iter().zip(0..) {
            on.iter().for_each(|&corner| tight[corner as usize].push(row));
        }
        Ok(Incidence { generators: self.clone(), equations: dual.lines, rows: dual.rays, tight })
    }
}

impl Polyhedron {
    /// Vertex enumeration: the same set by as few generators as can be. If it holds no line, they
    /// are its vertices and the directions of its unbounded edges.
    ///
    /// Fails if it is [cancelled](crate::Control), or passes the [limit](crate::Limits) on elements.
    pub fn to_generators(&self) -> Result<Generators> {
        let generators = self.incidence()?.generators;
        if generators.is_empty() { Generators::new(self.space, &[]) } else { Ok(generators) }
    }

    pub(crate) fn incidence(&self) -> Result<Incidence> {
        let mut equations: Vec<Vector> = self.rows(true).cloned().collect();
        let mut rows = vec![Vector::weight(self.space)];
        rows.extend(self.rows(false).cloned());
        let Cone { lines, rays, tight } = Cone::new(self.space + 1, &equations, &rows)?;
        let mut everywhere = tight.first().cloned().unwrap_or_default();
        tight.iter().for_each(|on| everywhere.retain(|row| on.binary_search(row).is_ok()));
        equations.extend(everywhere.iter().map(|&row| rows[row as usize].clone()));
        let generators = Generators { space: self.space, corners: rays, lines };
        Ok(Incidence { generators, equations, rows, tight })
    }
}
