//! The complex, its construction from indices, and views of its simplices.

use std::fmt;
use std::sync::Arc;

use smallvec::SmallVec;

use super::Size;
use super::wings::{Unmatched, Wings};
use crate::geometry::{Points, Site};
use crate::support::{NONE, limits, poll, uninterrupted};
use crate::{Affine, Error, Point, Result, Sign};

/// Oriented simplices of one dimension in a space of any dimension, each with its neighbours.
///
/// Its point set is the union of the closed simplices. A solid is held by its own simplices (the
/// decompositive form) or by those of its [boundary](SimplicialComplex::boundary). A map may make
/// simplices flat or make them cross; [`SimplicialComplex::checked`] finds out. Clones are cheap.
///
/// ```
/// use exacell::simplicial::SimplicialComplex;
/// let cube = SimplicialComplex::point().grid(&[1, 1, 1])?;
/// assert_eq!((cube.len(), cube.boundary().len()), (6, 12));
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct SimplicialComplex {
    pub(crate) points: Arc<Points>,
    pub(crate) wings: Arc<Wings>,
    pub(crate) layout: Layout,
}

/// What is known of how the simplices lie.
#[derive(Clone, Debug)]
pub(crate) enum Layout {
    /// They may be flat, or overlap.
    Unknown,
    /// They are embedded if those of this complex are, which has fewer dimensions or shorter numbers.
    Like(Box<SimplicialComplex>),
    /// None is flat, and any two meet only in the face that they share.
    Embedded,
    /// They are embedded, and fill the image of the unit cube under this map.
    Parallelotope(Affine),
}

impl Layout {
    /// What holds for any part or refinement.
    pub fn of_part(&self) -> Layout {
        match self {
            Layout::Parallelotope(_) => Layout::Embedded,
            other => other.clone(),
        }
    }
}

impl SimplicialComplex {
    /// The one point of the space of dimension 0, from which grids are extruded.
    pub fn point() -> SimplicialComplex {
        let mut simplices = Unmatched::new(0);
        simplices.push([0], false);
        SimplicialComplex {
            points: Arc::new(Points::from_sites(0, [Site::float(&[])])),
            wings: Arc::new(uninterrupted(|| simplices.matched())),
            layout: Layout::Parallelotope(Affine::unit(0)),
        }
    }

    /// From simplices of one dimension, each given by indices into `vertices` in the order that
    /// orients it. Neighbours are found by matching faces. Unused vertices are dropped, and so is a
    /// simplex that is listed again.
    ///
    /// Fails if there is no simplex, their lengths or the vertices' dimensions differ, or an index
    /// is out of range or stands twice in a simplex.
    ///
    /// ```
    /// use exacell::{Point, simplicial::SimplicialComplex};
    /// let corners = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(Point::new);
    /// let corners = corners.into_iter().collect::<Result<Vec<_>, _>>()?;
    /// let square = SimplicialComplex::new(&corners, [[0, 1, 2], [0, 2, 3]])?;
    /// assert_eq!(square.boundary().len(), 4);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn new<Corners: AsRef<[u32]>>(
        vertices: &[Point],
        simplices: impl IntoIterator<Item = Corners>,
    ) -> Result<SimplicialComplex> {
        let simplices: Vec<Corners> = simplices.into_iter().collect();
        let (Some(vertex), Some(width @ 1..)) =
            (vertices.first(), simplices.first().map(|first| first.as_ref().len()))
        else {
            return Err(Error::invalid("a complex needs a simplex with at least one vertex"));
        };
        limits().check_dimension(vertex.space())?;
        Point::check_all(vertices, vertex.space())?;
        let mut all = Unmatched::new(Size::checked(width - 1, simplices.len())?.dimension);
        for (index, corners) in simplices.iter().map(AsRef::as_ref).enumerate() {
            let is_faulty = |i: usize| {
                corners[i] as usize >= vertices.len() || corners[..i].contains(&corners[i])
            };
            if corners.len() != width || (0..width).any(is_faulty) {
                return Err(Error::invalid(format!(
                    "simplex {index} needs {width} different indices below {}",
                    vertices.len()
                )));
            }
            all.push(corners.iter().copied(), false);
        }
        let points = Points::from_sites(vertex.space(), vertices.iter().map(Point::site));
        SimplicialComplex::assemble(&points, all.without_repeats(), Layout::Unknown)
    }

    /// From simplices that are known to be embedded. Solid ones are oriented as the space is.
    pub(crate) fn from_embedded<'a>(
        points: &Points,
        dimension: usize,
        simplices: impl Iterator<Item = &'a [u32]>,
    ) -> Result<SimplicialComplex> {
        let (mut all, is_solid) = (Unmatched::new(dimension), dimension == points.dimension());
        for corners in simplices {
            poll()?;
            all.push(
                corners.iter().copied(),
                is_solid && orientation(points, corners).is_negative(),
            );
        }
        let complex = SimplicialComplex::assemble(points, all, Layout::Embedded)?;
        Ok(if is_solid { complex } else { complex.oriented().unwrap_or(complex) })
    }

    /// Keeps the points that are used, in their order.
    pub(super) fn assemble(
        points: &Points,
        mut simplices: Unmatched,
        layout: Layout,
    ) -> Result<SimplicialComplex> {
        let used = simplices.renumber();
        Ok(SimplicialComplex {
            points: Arc::new(points.gather(&used)),
            wings: Arc::new(simplices.matched()?),
            layout,
        })
    }

    /// The dimension of its simplices.
    pub fn dimension(&self) -> usize {
        self.wings.dimension
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.points.dimension()
    }

    /// The number of simplices.
    pub fn len(&self) -> usize {
        self.wings.len()
    }

    /// Whether there is no simplex.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The vertices, in the order of their indices.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Point> + Clone {
        self.points.sites().map(Site::to_point)
    }

    /// The vertex with this index; `None` if there is none.
    pub fn vertex(&self, index: u32) -> Option<Point> {
        ((index as usize) < self.points.len()).then(|| self.points.site(index).to_point())
    }

    /// The simplices, in the order of their indices.
    pub fn simplices(&self) -> impl ExactSizeIterator<Item = Simplex<'_>> + Clone {
        (0..self.len()).map(|index| Simplex { wings: &self.wings, index })
    }

    /// The simplex with this index; `None` if there is none.
    pub fn simplex(&self, index: usize) -> Option<Simplex<'_>> {
        (index < self.len()).then(|| Simplex { wings: &self.wings, index })
    }

    pub(crate) fn size(&self) -> Size {
        Size { dimension: self.dimension(), simplices: self.len() }
    }

    pub(crate) fn is_known_embedded(&self) -> bool {
        matches!(self.layout, Layout::Embedded | Layout::Parallelotope(_))
    }

    /// What holds for a linear extrusion or a one-to-one affine image in this space, but for its map.
    pub(super) fn layout_in(&self, space: usize) -> Layout {
        match &self.layout {
            // Up to three dimensions the subdivision finds crossings as quickly as a check does.
            Layout::Unknown if space > 3 => Layout::Like(Box::new(self.clone())),
            other => other.of_part(),
        }
    }

    /// Whether its point set is known to be a box or an affine image of one, however many simplices it has.
    pub(crate) fn is_parallelotope(&self) -> bool {
        matches!(self.layout, Layout::Parallelotope(_))
    }

    /// The orientation in space of a solid simplex's ascending corners.
    pub(crate) fn handedness(&self, simplex: usize) -> Sign {
        orientation(&self.points, self.wings.simplex(simplex))
    }

    pub(super) fn positions(&self, corners: &[u32]) -> Vec<Point> {
        corners.iter().map(|&corner| self.points.site(corner).to_point()).collect()
    }
}

/// Of one more point than the space has dimensions.
pub(super) fn orientation(points: &Points, corners: &[u32]) -> Sign {
    Site::orientation(
        &corners.iter().map(|&corner| points.site(corner)).collect::<SmallVec<[Site; 8]>>(),
    )
}

impl fmt::Debug for SimplicialComplex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} simplices of dimension {} in dimension {}",
            self.len(),
            self.dimension(),
            self.space()
        )
    }
}

/// One simplex of a [`SimplicialComplex`].
#[derive(Clone, Copy)]
pub struct Simplex<'a> {
    wings: &'a Wings,
    index: usize,
}

impl<'a> Simplex<'a> {
    /// Its index in its complex.
    pub fn index(self) -> usize {
        self.index
    }

    /// The indices of its vertices, ascending.
    pub fn corners(self) -> &'a [u32] {
        self.wings.simplex(self.index)
    }

    /// Positive if the order of its corners is its orientation. Maps keep the sign, so a
    /// reflection turns a positive solid into a negative one.
    pub fn sign(self) -> Sign {
        Sign::Positive.negated_if(self.wings.negative[self.index])
    }

    /// For each corner, the simplex across the face without it; `None` on the boundary.
    /// Where more than two simplices share a face, each names the next, in a ring.
    pub fn neighbours(self) -> impl ExactSizeIterator<Item = Option<Simplex<'a>>> + Clone {
        let neighbour =
            move |&next: &u32| (next != NONE).then_some(Simplex { index: next as usize, ..self });
        self.wings.around(self.index).iter().map(neighbour)
    }
}

impl fmt::Debug for Simplex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{:?}", if self.sign().is_negative() { '-' } else { '+' }, self.corners())
    }
}
