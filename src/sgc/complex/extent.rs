//! The flats that cells lie in.

use std::sync::{Arc, OnceLock};

use super::Complex;
use crate::geometry::{
    Curve, Flat, Point, Points, Site, Spot, are_collinear, is_plainly_folded, side_of_plane,
};
use crate::sgc::carrier::CarrierKind;
use crate::sgc::topology::{CellId, Graph};
use crate::support::parallel;

/// What a cell inherited to lie in. A cell without one has the flat that its vertices span.
#[derive(Debug)]
pub(crate) enum Extent {
    /// For a face in space that was cut or joined: the corners of the input triangle that it came from.
    Plane([Point; 3]),
    /// For an unbounded cell.
    Flat(Arc<Flat>),
    /// For a bounded edge of a complex of [circles](CarrierKind::Circles).
    Curve(Curve),
    /// For a vertex of one.
    Spot(Spot),
}

/// Those of the cells of one dimension from `first` on, as far as needed. The untouched triangles
/// of a mesh come before, and have none.
#[derive(Clone, Debug, Default)]
pub(super) struct Extents {
    first: usize,
    slots: Vec<Option<Arc<Extent>>>,
}

impl Extent {
    fn kind(&self) -> CarrierKind {
        match self {
            Extent::Plane(_) | Extent::Flat(_) => CarrierKind::Flats,
            Extent::Curve(_) | Extent::Spot(_) => CarrierKind::Circles,
        }
    }
}

impl Complex {
    #[inline]
    pub fn kind(&self) -> CarrierKind {
        self.kind
    }

    /// Drops all extents but those of flats, given the positions of the vertices.
    pub fn flatten(&mut self, points: Points) {
        for extent in self.extents.iter_mut().flat_map(|extents| &mut extents.slots) {
            extent.take_if(|extent| extent.kind() != CarrierKind::Flats);
        }
        (self.points, self.kind) = (points, CarrierKind::Flats);
    }

    #[inline]
    pub fn extent(&self, cell: CellId) -> Option<&Arc<Extent>> {
        let Extents { first, slots } = &self.extents[cell.dimension()];
        slots.get(cell.index().wrapping_sub(*first))?.as_ref()
    }

    pub fn set_extent(&mut self, cell: CellId, extent: Arc<Extent>) {
        self.kind = self.kind.max(extent.kind());
        let Extents { first, slots } = &mut self.extents[cell.dimension()];
        if slots.is_empty() {
            *first = cell.index();
        } else if cell.index() < *first {
            slots.splice(..0, std::iter::repeat_n(None, std::mem::take(first)));
        }
        slots.resize(slots.len().max(cell.index() - *first + 1), None);
        slots[cell.index() - *first] = Some(extent);
    }

    /// For consecutive cells that are the last to get one.
    pub fn set_extents(&mut self, first: CellId, mut extents: Vec<Option<Arc<Extent>>>) {
        if !extents.is_empty() {
            // Only flats carry faces, of which there are many.
            if first.dimension() < 2 {
                let kinds = extents.iter().flatten().map(|extent| extent.kind());
                self.kind = kinds.fold(self.kind, Ord::max);
            }
            let all = &mut self.extents[first.dimension()];
            if all.slots.is_empty() {
                *all = Extents { first: first.index(), slots: extents };
            } else {
                all.slots.resize(first.index() - all.first, None);
                all.slots.append(&mut extents);
            }
        }
    }

    /// The cells of a dimension that have an extent, in order.
    pub fn extents(&self, dimension: usize) -> impl Iterator<Item = (CellId, &Arc<Extent>)> {
        let slots =
            self.extents[dimension].slots.iter().zip(self.extents[dimension].first as u32..);
        slots.filter_map(move |(extent, index)| {
            Some((CellId::new(dimension, index), extent.as_ref()?))
        })
    }

    /// Three points that span a bounded face, input points if possible.
    #[inline]
    pub fn plane(&self, face: u32) -> [Site<'_>; 3] {
        if let Some(Extent::Plane(points)) = self.extent(CellId::new(2, face)).map(Arc::as_ref) {
            return [points[0].site(), points[1].site(), points[2].site()];
        }
        match self.corners(face).or_else(|| self.spanning_corners(face)) {
            Some([a, b, c]) => [self.site(a), self.site(b), self.site(c)],
            None => [self.nowhere(); 3],
        }
    }

    /// A stand-in for a point of a bounded cell without walls. Such a cell is left where the two sides of a
    /// flat shell were joined, in an operand that was falsely said to be clean.
    pub(super) fn nowhere(&self) -> Site<'static> {
        Site::float(&[0.0; 16][..self.space()])
    }

    fn spanning_corners(&self, face: u32) -> Option<[u32; 3]> {
        let mut edges = self.graph.layer(2).walls[face as usize]
            .iter()
            .map(|wall| self.graph.ends(wall.number()));
        let [a, b] = edges.next()?;
        let is_off =
            |&c: &u32| c != a && c != b && !are_collinear(self.site(a), self.site(b), self.site(c));
        Some([a, b, edges.flatten().find(is_off).unwrap_or(a)])
    }

    /// The extent that the pieces of a bounded face in space inherit.
    pub fn plane_to_inherit(&self, face: u32) -> Arc<Extent> {
        match self.extent(CellId::new(2, face)) {
            Some(extent) if matches!(**extent, Extent::Plane(_)) => extent.clone(),
            _ => {
                let [a, b, c] = self.plane(face);
                Arc::new(Extent::Plane([a.to_point(), b.to_point(), c.to_point()]))
            }
        }
    }

    /// The planes for the faces of `new`, each of which holds the face `from` names in this complex.
    pub(super) fn inherited_planes(&self, new: &Graph, from: &[u32]) -> Extents {
        let (walls, old) = (&new.layer(2).walls, &self.extents[2]);
        let without =
            from.partition_point(|&face| old.slots.is_empty() || (face as usize) < old.first);
        let first = without.min(walls.leading::<3>().len());
        let slots = parallel::tabulate(from.len() - first, |slot| {
            let (face, old) = (first + slot, CellId::new(2, from[first + slot]));
            let is_plain = self.extent(old).is_none() && walls[face].len() == 3;
            (!is_plain && self.graph.is_bounded(old)).then(|| self.plane_to_inherit(from[face]))
        });
        Extents { first, slots }
    }

    pub fn flat(&self, cell: CellId) -> Arc<Flat> {
        if self.space() <= 3 {
            return self.find_flat(cell);
        }
        let slots = self.flats.get_or_init(|| self.graph.filled(OnceLock::new()).0);
        match slots[cell.dimension()].get(cell.index()) {
            Some(slot) => slot.get_or_init(|| self.find_flat(cell)).clone(),
            None => self.find_flat(cell),
        }
    }

    fn find_flat(&self, cell: CellId) -> Arc<Flat> {
        let through =
            |sites: &[Site]| Flat::spanned_by(sites.iter().map(|site| site.ints()).collect());
        Arc::new(match (cell.dimension(), self.extent(cell).map(Arc::as_ref)) {
            (_, Some(Extent::Flat(flat))) => return flat.clone(),
            (_, Some(Extent::Curve(curve))) => curve.flat(),
            (_, Some(Extent::Spot(spot))) => spot.flat(),
            (dimension, _) if dimension == self.space() => Flat::full(dimension),
            (0, _) => through(&[self.site(cell.number())]),
            (1, _) => through(&self.graph.ends(cell.number()).map(|vertex| self.site(vertex))),
            (2, _) => through(&self.plane(cell.number())),
            (dimension, _) => {
                let wall =
                    self.flat(CellId::new(dimension - 1, self.graph.walls(cell)[0].number()));
                let off = self
                    .vertices_of(cell)
                    .into_iter()
                    .map(|vertex| self.site(vertex))
                    .find(|&site| !wall.holds(site));
                Flat::spanned_by(wall.basis().into_iter().chain(off.map(Site::ints)).collect())
            }
        })
    }

    /// Whether two cells that share a wall lie in one flat, or on one circle.
    pub fn same_extent(&self, wall: CellId, cells: [CellId; 2]) -> bool {
        self.carrier().holds_both(self, wall, cells)
    }

    /// Whether two cells that share a wall lie in one flat.
    pub fn same_flat(&self, wall: CellId, [a, b]: [CellId; 2]) -> bool {
        let is_bounded = || self.graph.is_bounded(a) && self.graph.is_bounded(b);
        match a.dimension() {
            dimension if dimension == self.space() => true,
            1 if is_bounded() => {
                let ([p, q], [r, s]) = (self.graph.ends(a.number()), self.graph.ends(b.number()));
                // Edges that fold back, under a false claim of cleanness, must not join into a loop.
                let far = if q == r { [p, s] } else { [r, q] };
                (q == r || s == p)
                    && are_collinear(self.site(far[0]), self.site(far[1]), self.site(wall.number()))
            }
            2 if self.space() == 3 && is_bounded() => self.are_coplanar(wall.number(), [a, b]),
            _ => self.flat(a) == self.flat(b),
        }
    }

    #[inline]
    fn are_coplanar(&self, edge: u32, [a, b]: [CellId; 2]) -> bool {
        let (a, b) = match (self.extent(a), self.extent(b)) {
            (Some(ours), Some(theirs)) if Arc::ptr_eq(ours, theirs) => return true,
            (None, Some(_)) => (b, a),
            _ => (a, b),
        };
        let plane = self.plane(a.number());
        match self.corners(b.number()).filter(|_| self.extent(b).is_none()) {
            Some([p, q, r]) => {
                let [tail, head] = self.graph.ends(edge);
                side_of_plane(&plane, self.site(p ^ q ^ r ^ tail ^ head)).is_zero()
            }
            None => {
                // The corners of neighbours often lie on both planes, and true zeros are the costly ones.
                let others = self.plane(b.number());
                let is_plainly_off = |site: &Site| {
                    let floats = || {
                        Some([
                            plane[0].floats()?,
                            plane[1].floats()?,
                            plane[2].floats()?,
                            site.floats()?,
                        ])
                    };
                    floats().is_some_and(is_plainly_folded)
                };
                !others.iter().any(is_plainly_off)
                    && others.iter().all(|&site| side_of_plane(&plane, site).is_zero())
            }
        }
    }
}
