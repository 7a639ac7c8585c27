//! What a plane complex with arcs has besides flats.
//!
//! An arc has its circle as its extent, and runs counterclockwise. It has two ends, which may be one
//! vertex, or none. A vertex that may be irrational has its position as its extent, and then its row
//! of `points` means nothing; a straight edge that ends at one has its line.

use std::sync::Arc;

use crate::geometry::{Curve, Point, Points, Site, Spot, Stretch};
use crate::number::{Dyadic, Int};
use crate::sgc::Record;
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::topology::{CellId, Link, PerCell};
use crate::support::parallel;

impl Complex {
    pub fn push_spot(&mut self, spot: &Spot) -> CellId {
        if let Some(point) = spot.as_point() {
            return self.push_vertex(point.site());
        }
        let vertex = self.push_vertex(Site::float(&[0.0; 2]));
        self.set_extent(vertex, Arc::new(Extent::Spot(spot.clone())));
        vertex
    }

    /// Adds an edge with vertices of its own.
    pub(in crate::sgc) fn push_stretch(&mut self, stretch: &Stretch) -> CellId {
        let walls = stretch.ends.as_ref().map(|[tail, head]| {
            let first = self.push_spot(tail);
            let last = if tail == head { first } else { self.push_spot(head) };
            [Link::new(first.number(), true), Link::new(last.number(), false)]
        });
        let edge = self.graph.push(1, walls.into_iter().flatten(), []);
        self.set_extent(edge, Arc::new(Extent::Curve(stretch.curve.clone())));
        edge
    }

    /// The position of a vertex in the plane.
    pub fn spot(&self, vertex: u32) -> Spot {
        match self.extent(CellId::new(0, vertex)).map(Arc::as_ref) {
            Some(Extent::Spot(spot)) => spot.clone(),
            _ => self.site(vertex).into(),
        }
    }

    pub fn spots(&self) -> Vec<Spot> {
        parallel::tabulate(self.graph.count(0), |vertex| self.spot(vertex as u32))
    }

    /// The line or circle of an edge in the plane.
    pub fn curve(&self, edge: u32) -> Curve {
        match self.extent(CellId::new(1, edge)).map(Arc::as_ref) {
            Some(Extent::Curve(curve)) => curve.clone(),
            Some(Extent::Flat(line)) => Curve::of_hyperplane(&line.equations()[0]),
            _ => {
                let [tail, head] = self.graph.ends(edge);
                Curve::line(self.site(tail), self.site(head))
            }
        }
    }

    /// The circle of a cell that is an arc.
    pub fn circle(&self, cell: CellId) -> Option<&Curve> {
        match &**self.extent(cell)? {
            Extent::Curve(curve) if curve.is_circle() => Some(curve),
            _ => None,
        }
    }

    pub(super) fn has_arcs(&self) -> bool {
        self.graph.cells_of(1).any(|edge| self.circle(edge).is_some())
    }

    /// The tail and head of a bounded edge, unless it is a whole circle.
    #[inline]
    pub fn ends_if_any(&self, edge: u32) -> Option<[u32; 2]> {
        (!self.graph.walls(CellId::new(1, edge)).is_empty()).then(|| self.graph.ends(edge))
    }

    /// Of a bounded edge, given the vertices' positions.
    pub fn stretch_with(&self, edge: u32, spot: impl Fn(u32) -> Spot) -> Stretch {
        Stretch { curve: self.curve(edge), ends: self.ends_if_any(edge).map(|ends| ends.map(spot)) }
    }

    pub fn stretch(&self, edge: u32) -> Stretch {
        self.stretch_with(edge, |vertex| self.spot(vertex))
    }

    /// Takes the positions and curves of the cells of `old` that `kept` names.
    pub(super) fn inherit_curves(&mut self, old: &Complex, kept: &PerCell<u32>) {
        for cell in self.graph.cells_of(0).chain(self.graph.cells_of(1)) {
            let source = CellId::new(cell.dimension(), kept[cell]);
            match old.extent(source) {
                _ if !self.graph.is_bounded(cell) => {}
                Some(extent) => self.set_extent(cell, extent.clone()),
                None if cell.dimension() == 0 => {}
                None => self.set_extent(cell, Arc::new(Extent::Curve(old.curve(kept[cell])))),
            }
        }
        self.straighten();
    }

    /// Goes back to the flat form, if there is no arc and all vertices are rational.
    pub(super) fn drop_curves_if_flat(&mut self) {
        if self.has_arcs() {
            return;
        }
        let points = (0..self.graph.count(0) as u32).map(|vertex| self.spot(vertex).to_point());
        if let Some(points) = points.collect::<Option<Vec<Point>>>() {
            self.flatten(Points::from_sites(2, points.iter().map(Point::site)));
        }
    }

    fn curved_extents(&self) -> impl Iterator<Item = &Extent> {
        self.extents(0).chain(self.extents(1)).map(|(_, extent)| &**extent)
    }

    /// A number of bits that no coordinate reaches on a circle, or at a vertex that is not in `points`.
    pub(super) fn curved_reach(&self) -> u64 {
        let reach = |spot: &Spot| {
            let largest = spot.range().map(|x| x.upper().max(-x.lower()).max(1.0));
            match largest[0].max(largest[1]) {
                largest if largest.is_finite() => Dyadic::of(largest).top() as u64,
                _ => spot.coordinates().iter().map(|x| x.in_units(0).bits() + 1).fold(0, u64::max),
            }
        };
        let of_extent = |extent: &Extent| match extent {
            Extent::Spot(spot) => reach(spot),
            Extent::Curve(curve) if curve.is_circle() => {
                (0..4).map(|side| reach(&curve.extreme(side % 2, side < 2))).fold(0, u64::max)
            }
            _ => 0,
        };
        self.curved_extents().map(of_extent).fold(0, u64::max)
    }

    /// The length of the longest number of a position or a curve.
    pub(super) fn longest_curved_number(&self) -> u64 {
        let of_extent = |extent: &Extent| match extent {
            Extent::Spot(spot) => spot.bits(),
            Extent::Curve(curve) => curve.ints().iter().map(Int::bits).fold(0, u64::max),
            _ => 0,
        };
        self.curved_extents().map(of_extent).fold(0, u64::max)
    }

    /// The position of an irrational vertex, and the curve of an arc or of a segment that ends at one.
    pub(super) fn add_curved_extent(&self, record: &mut Record, cell: CellId) {
        let is_irrational = |vertex: CellId| self.spot(vertex.number()).to_point().is_none();
        match cell.dimension() {
            0 if record.position.is_none() => record.spot = Some(self.spot(cell.number())),
            1 if record.flat.is_none()
                && (self.circle(cell).is_some() || self.graph.below(cell).any(is_irrational)) =>
            {
                record.curve = Some(self.curve(cell.number()))
            }
            _ => {}
        }
    }
}
