//! Sets in the plane that are bounded by circles and arcs.
//!
//! They are ordinary complexes whose edges may have a circle as their extent. What needs flat cells
//! asks [`Sgc::check_flat`] first.

mod angles;
mod area_sign;
mod clip;
mod crowds;
mod facet;
mod measure;
mod moments;
mod outline;
mod polygonal;
mod sample;
mod steps;

use std::sync::Arc;

pub(super) use area_sign::area_sign;
pub(super) use clip::clip;

use super::complex::{Complex, Extent};
use super::topology::Link;
use super::{Cell, CellId, Sgc};
use crate::geometry::{Circle, Stretch};
use crate::{Affine, Error, ErrorKind, Point, Result};

fn facet_first(cause: &str) -> Error {
    let advice = "facet it first (\"exacell facet\", Facet in a program, or Sgc::faceted)";
    Error::new(ErrorKind::Curved, format!("{cause}; {advice}"))
}

impl Complex {
    /// Adds an edge with vertices of its own.
    pub(super) fn push_stretch(&mut self, stretch: &Stretch) -> CellId {
        let walls = stretch.ends.as_ref().map(|[tail, head]| {
            let first = self.push_spot(tail);
            let last = if tail == head { first } else { self.push_spot(head) };
            [Link::new(first.number(), true), Link::new(last.number(), false)]
        });
        let edge = self.graph.push(1, walls.into_iter().flatten(), []);
        self.set_extent(edge, Arc::new(Extent::Curve(stretch.curve.clone())));
        edge
    }
}

impl Sgc {
    /// A circle, which is one edge with no vertex.
    pub fn circle(circle: &Circle) -> Sgc {
        Sgc::disc(circle).skeleton(1)
    }

    /// A circle and all inside it.
    ///
    /// ```
    /// use exacell::{Circle, Sgc};
    /// let [left, right] = [0.0, 2.0].map(|x| Sgc::disc(&Circle::new([x, 0.0], 1.0).unwrap()));
    /// assert_eq!(left.volume(), Some(std::f64::consts::PI));
    /// // They touch in exactly one point.
    /// assert_eq!(left.intersection(&right)?.cell_counts(), [1, 0, 0]);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn disc(circle: &Circle) -> Sgc {
        let mut complex = Complex::empty(2);
        complex.push_stretch(&Stretch { curve: circle.0.clone(), ends: None });
        complex.graph.push(2, [Link::new(0, false)], []);
        Sgc::closed(complex)
    }

    /// The arc from the first point through the second to the third, with its ends.
    ///
    /// If it ends where it starts, it is the circle with the second point opposite. Three points in
    /// order on a line give the segment. Fails if they are on a line in another order, or not in the plane.
    pub fn arc(points: &[Point; 3]) -> Result<Sgc> {
        points.iter().try_for_each(|p| Error::check_dimension("a point", p.space(), 2))?;
        let mut complex = Complex::empty(2);
        match Stretch::through(points.each_ref())? {
            Some((stretch, _)) => complex.push_stretch(&stretch),
            None => complex.push_vertex(points[0].site()),
        };
        Ok(Sgc::closed(complex).simplified())
    }

    /// Whether some cell, active or not, is an arc or an irrational vertex. What needs flat cells
    /// refuses such a set with [`ErrorKind::Curved`], until it is [faceted](Sgc::faceted).
    pub fn is_curved(&self) -> bool {
        self.complex.is_curved()
    }

    /// Fails if the set [is curved](Sgc::is_curved), with an error that says what to do.
    /// `purpose` is what needs flat cells, such as "a triangulation".
    pub fn check_flat(&self, purpose: &str) -> Result<()> {
        if !self.is_curved() {
            return Ok(());
        }
        let has = if self.has_arcs() { "arcs" } else { "irrational vertices" };
        Err(facet_first(&format!("the set has {has}, and {purpose} needs flat, rational cells")))
    }

    fn has_arcs(&self) -> bool {
        self.complex.graph.cells_of(1).any(|edge| self.complex.circle(edge).is_some())
    }

    /// Fails unless a map keeps the curved cells exact.
    pub(super) fn check_keeps_circles(&self, map: &Affine) -> Result<()> {
        if !self.is_curved() || map.codomain() != 2 {
            return self.check_flat("a map out of the plane");
        }
        let rows = map.rows();
        let ([a, b], [c, d]) = ([&rows[0][0], &rows[0][1]], [&rows[1][0], &rows[1][1]]);
        if a == d && *b == -c || *a == -d && b == c || !self.has_arcs() {
            return Ok(());
        }
        Err(facet_first(
            "the map is not a rigid motion or a uniform scale, so it would turn the set's circles into ellipses",
        ))
    }
}

impl Cell<'_> {
    /// The circle that it lies on, if it is an arc or a whole circle. That runs counterclockwise.
    pub fn circle(self) -> Option<Circle> {
        self.sgc.complex.circle(self.id).cloned().map(Circle)
    }
}
