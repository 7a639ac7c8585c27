use std::fmt;
use std::sync::Arc;

use super::carrier::Position;
use super::complex::Complex;
use super::subdivide::Frame;
use super::{Attributes, CellId, Sgc, Source};
use crate::number::Surd;
use crate::{Error, ErrorKind, Flat, Point, Result};

/// One cell of an [`Sgc`]: a connected, relatively open subset of a flat or a circle.
///
/// ```
/// let cube = exacell::Sgc::cuboid([0.0; 3], [1.0; 3])?;
/// let edge = cube.cells_of_dimension(1).next().unwrap();
/// assert_eq!((edge.boundary().len(), edge.star().len()), (2, 3)); // its ends; two faces and the solid
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub(super) sgc: &'a Sgc,
    pub(super) id: CellId,
}

/// On which side of a boundary cell, one dimension down, a cell lies.
///
/// Both have the orientation of their flat's [free axes](Flat::free_axes). An edge lies to the left
/// of its lexicographically larger end, and a face in the plane to the left of the edges that run
/// counterclockwise around it. An arc runs counterclockwise on its circle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Neighbourhood {
    /// The outward normal followed by the boundary cell's orientation is the cell's orientation.
    Left,
    /// It is the opposite one.
    Right,
    /// On both sides, as at a crack.
    Full,
}

impl<'a> Cell<'a> {
    /// Its handle in its complex.
    pub fn id(self) -> CellId {
        self.id
    }

    /// Its dimension.
    pub fn dimension(self) -> usize {
        self.id.dimension()
    }

    /// Whether it belongs to the point set.
    pub fn is_active(self) -> bool {
        self.sgc.active[self.id]
    }

    /// Whether it is bounded.
    pub fn is_bounded(self) -> bool {
        self.sgc.complex.graph.is_bounded(self.id)
    }

    /// The flat that it is an open subset of. For an arc or an irrational vertex, the least flat with
    /// rational equations that holds it.
    pub fn flat(self) -> Flat {
        Arc::unwrap_or_clone(self.sgc.complex.flat(self.id))
    }

    /// The position of a vertex; `None` for any other cell, and for a vertex that is irrational.
    /// [`Cell::algebraic_sample`] gives that one's.
    pub fn position(self) -> Option<Point> {
        let position = || self.sgc.carrier().position(&self.sgc.complex, self.id.number());
        (self.dimension() == 0).then(position)?.to_point()
    }

    /// Some point of the cell. For an unbounded cell this is costly, and can be cancelled.
    /// Fails for an irrational vertex, and for an arc whose circle has no rational point at hand.
    pub fn sample(self) -> Result<Point> {
        let sample = self.exact_sample()?;
        sample.to_point().ok_or_else(|| {
            let message = format!(
                "no rational point of {} is known; algebraic_sample gives a point",
                self.id
            );
            Error::new(ErrorKind::Curved, message).at_point(sample.rounded(64).coordinates())
        })
    }

    fn exact_sample(self) -> Result<Position> {
        Ok(self.sgc.carrier().sample(&*self.bounded_complex()?, self.id))
    }

    /// A complex in which the cell with this id is a bounded part of this one.
    pub(super) fn bounded_complex(self) -> Result<Arc<Complex>> {
        let complex = &self.sgc.complex;
        if self.is_bounded() {
            return Ok(complex.clone());
        }
        Frame::around(complex.space(), [&**complex].into_iter()).clip(complex).map(Arc::new)
    }

    fn cells(
        self,
        ids: Vec<CellId>,
    ) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        ids.into_iter().map(move |id| Cell { id, ..self })
    }

    /// The cells of all lower dimensions that make up its boundary, by dimension.
    pub fn boundary(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        self.cells(self.sgc.complex.graph.boundary(self.id))
    }

    /// The cells that have it in their boundary, by dimension.
    pub fn star(self) -> impl DoubleEndedIterator<Item = Cell<'a>> + ExactSizeIterator + Clone {
        self.cells(self.sgc.complex.graph.star(self.id))
    }

    /// On which side of this cell `coface` lies; `None` unless this is a boundary cell of it, one
    /// dimension down.
    pub fn neighbourhood(self, coface: CellId) -> Option<Neighbourhood> {
        let cofaces = &self.sgc.complex.graph.cofaces(self.dimension())[self.id.index()];
        let mut links = cofaces
            .iter()
            .filter(|link| coface == CellId::new(self.dimension() + 1, link.number()));
        Some(match (links.next()?.is_negative(), links.next()) {
            (_, Some(_)) => Neighbourhood::Full,
            (true, None) => Neighbourhood::Right,
            (false, None) => Neighbourhood::Left,
        })
    }

    /// What it came from in the [subdivision](Sgc::subdivide) that made it, by operand.
    /// Empty if its complex has no provenance.
    pub fn sources(self) -> &'a [Source] {
        self.sgc.provenance.as_ref().map_or(&[], |provenance| provenance.of(self.id))
    }

    /// Whether it lies in the point set of an operand of that subdivision, counted from 0.
    /// After simplification: whether some of it does.
    pub fn is_in(self, operand: usize) -> bool {
        self.sources().iter().any(|source| source.operand() == operand && source.is_active())
    }

    /// Its attributes.
    pub fn attributes(self) -> &'a Attributes {
        self.sgc.attributes_of(self.id)
    }
}

impl Cell<'_> {
    /// As [`Cell::sample`], with coordinates that may share a square root. So it also gives the
    /// position of an irrational vertex, and a point of any arc.
    pub fn algebraic_sample(self) -> Result<Vec<Surd>> {
        Ok(self.exact_sample()?.coordinates())
    }
}

impl fmt::Debug for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", if self.is_active() { "active" } else { "inactive" }, self.id)
    }
}
