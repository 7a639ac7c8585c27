//! What a plane complex with arcs has besides flats.
//!
//! An arc has its circle as its extent, and runs counterclockwise. It has two ends, which may be one
//! vertex, or none. A vertex that may be irrational has its position as its extent, and then its row
//! of `points` means nothing; a straight edge that ends at one has its line.

use std::sync::Arc;

use super::{Complex, Extent};
use crate::geometry::{Curve, Point, Points, Site, Spot, Stretch};
use crate::number::{Dyadic, Int};
use crate::sgc::topology::{CellId, PerCell};
use crate::support::parallel;

impl Complex {
    /// Whether some cell is an arc or may be irrational. Flat algorithms must not see such a complex.
    #[inline]
    pub fn is_curved(&self) -> bool {
        self.is_curved
    }

    pub fn push_spot(&mut self, spot: &Spot) -> CellId {
        if let Some(point) = spot.as_point() {
            return self.push_vertex(point.site());
        }
        let vertex = self.push_vertex(Site::float(&[0.0; 2]));
        self.set_extent(vertex, Arc::new(Extent::Spot(spot.clone())));
        vertex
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
    pub fn straighten(&mut self) {
        if !self.is_curved || self.graph.cells_of(1).any(|edge| self.circle(edge).is_some()) {
            return;
        }
        let points = (0..self.graph.count(0) as u32).map(|vertex| self.spot(vertex).to_point());
        if let Some(points) = points.collect::<Option<Vec<Point>>>() {
            self.points = Points::from_sites(2, points.iter().map(Point::site));
            self.extents[0].clear();
            for extent in &mut self.extents[1] {
                extent.take_if(|extent| matches!(**extent, Extent::Curve(_)));
            }
            self.is_curved = false;
        }
    }

    fn curved_extents(&self) -> impl Iterator<Item = &Extent> {
        let layers = if self.is_curved { &self.extents[..] } else { &[] };
        layers.iter().flatten().flatten().map(Arc::as_ref)
    }

    /// A number of bits that no coordinate reaches on a circle, or at a vertex that is not in `points`.
    pub fn curved_reach(&self) -> u64 {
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
    pub fn longest_number(&self) -> u64 {
        let of_extent = |extent: &Extent| match extent {
            Extent::Spot(spot) => spot.bits(),
            Extent::Curve(curve) => curve.ints().iter().map(Int::bits).fold(0, u64::max),
            _ => 0,
        };
        let points = self.points.sites().map(|site| u64::from(site.bits()));
        self.curved_extents().map(of_extent).chain(points).fold(0, u64::max)
    }
}
