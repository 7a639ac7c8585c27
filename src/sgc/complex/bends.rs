//! A quick proof that two cells bend where they meet, for most edges of a mesh and most vertices of
//! a ring. It is one filter on the corners next to them, read without a table.

use super::Complex;
use crate::geometry::{float_turn, is_plainly_folded};
use crate::sgc::carrier::CarrierKind;
use crate::sgc::topology::{CellId, Link};

#[derive(Clone, Copy, Default)]
pub(crate) struct Bends<'a> {
    edges: &'a [[Link; 2]],
    triangles: &'a [[Link; 3]],
    /// One of these is empty.
    in_plane: &'a [[f64; 2]],
    in_space: &'a [[f64; 3]],
}

impl Complex {
    pub fn bends(&self) -> Bends<'_> {
        if self.space() < 2
            || self.kind() != CarrierKind::Flats
            || !self.graph.has_bounded_skeleton()
        {
            return Bends::default();
        }
        Bends {
            edges: self.graph.layer(1).walls.leading(),
            triangles: self.graph.layer(2).walls.leading(),
            in_plane: self.points.leading_floats(),
            in_space: self.points.leading_floats(),
        }
    }
}

impl Bends<'_> {
    /// True only if the two cells at a wall lie in different flats.
    #[inline(always)]
    pub fn is_plain(&self, wall: CellId, [a, b]: [CellId; 2]) -> bool {
        let proof = match wall.dimension() {
            0 => self.at_vertex(wall.index(), [a.index(), b.index()]),
            1 => self.at_edge(wall.index(), [a.index(), b.index()]),
            _ => None,
        };
        proof == Some(true)
    }

    #[inline(always)]
    fn at_vertex(&self, vertex: usize, [a, b]: [usize; 2]) -> Option<bool> {
        let ([p, q], [r, s]) = (self.edges.get(a)?, self.edges.get(b)?);
        let at = |vertex: usize| self.in_plane.get(vertex);
        Some(
            float_turn(*at(p.index())?, *at(q.index())?, *at(r.index() ^ s.index() ^ vertex)?)
                .is_some(),
        )
    }

    #[inline(always)]
    fn at_edge(&self, edge: usize, [a, b]: [usize; 2]) -> Option<bool> {
        let ([tail, head], at) = (self.edges.get(edge)?, |vertex: usize| self.in_space.get(vertex));
        let (a, b) = (self.tip(edge, a, [*tail, *head])?, self.tip(edge, b, [*tail, *head])?);
        Some(is_plainly_folded([at(tail.index())?, at(head.index())?, at(a)?, at(b)?]))
    }

    /// The corner of a triangle that is not on one of its edges.
    #[inline(always)]
    fn tip(&self, edge: usize, face: usize, [tail, head]: [Link; 2]) -> Option<usize> {
        let [first, second, _] = self.triangles.get(face)?;
        let [p, q] = self.edges.get(if first.index() == edge { second } else { first }.index())?;
        Some(if (p.index() == tail.index()) | (p.index() == head.index()) { q } else { p }.index())
    }
}
