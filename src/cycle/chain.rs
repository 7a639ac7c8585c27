//! Oriented simplices with multiplicities.

use smallvec::SmallVec;

use crate::geometry::Points;
use crate::support::corners::{check_corners, sort_oriented, without};
use crate::support::{Lists, limits, parallel};
use crate::{Error, Figure, Mesh, Point, Result};

pub(crate) type Corners = SmallVec<[u32; 4]>;

/// A sum of oriented simplices of one dimension, each with a whole multiplicity.
///
/// Swapping two corners of a simplex negates it. Simplices may be degenerate and cross each other.
///
/// ```
/// use exacell::{Point, cycle::Chain};
/// let points = [Point::new([0.0, 0.0])?, Point::new([3.0, 0.0])?, Point::new([0.0, 3.0])?];
/// let outline = Chain::new(&points, 2, [([0, 1, 2], 5)])?.boundary().unwrap();
/// assert!(outline.is_cycle());
/// assert_eq!(outline.winding()?.at(&Point::new([1.0, 1.0])?)?, 5);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Chain {
    pub(crate) points: Points,
    dimension: usize,
    /// Ascending within each simplex, and from one to the next.
    pub(crate) corners: Lists<u32>,
    pub(crate) multiplicities: Vec<i64>,
}

impl Chain {
    /// The sum of simplices that have `dimension + 1` indices into `points` each. One that repeats
    /// an index is zero.
    pub fn new<Simplex: AsRef<[u32]>>(
        points: &[Point],
        dimension: usize,
        simplices: impl IntoIterator<Item = (Simplex, i32)>,
    ) -> Result<Chain> {
        limits().check_dimension(dimension)?;
        let term = |(index, (corners, multiplicity)): (usize, (Simplex, i32))| {
            let corners = Corners::from_slice(corners.as_ref());
            if corners.len() != dimension + 1 {
                let (found, needed) = (corners.len(), dimension + 1);
                return Err(Error::invalid(format!(
                    "simplex {index} has {found} corners, not {needed}"
                )));
            }
            check_corners(index, &corners, points.len())?;
            Ok((corners, multiplicity.into()))
        };
        let terms = simplices.into_iter().enumerate().map(term).collect::<Result<Vec<_>>>()?;
        limits().check_elements("simplices", terms.len())?;
        Ok(Chain::of_terms(Points::checked(points)?, dimension, terms))
    }

    pub(crate) fn of_terms(
        points: Points,
        dimension: usize,
        mut terms: Vec<(Corners, i64)>,
    ) -> Chain {
        for (corners, multiplicity) in &mut terms {
            let sign = if sort_oriented(corners) { -1 } else { 1 };
            let is_collapsed = corners.windows(2).any(|pair| pair[0] == pair[1]);
            *multiplicity *= if is_collapsed { 0 } else { sign };
        }
        parallel::sort(&mut terms);
        let (mut corners, mut multiplicities) = (Lists::default(), Vec::new());
        for same in terms.chunk_by(|a, b| a.0 == b.0) {
            let net: i64 = same.iter().map(|term| term.1).sum();
            if net != 0 {
                corners.push(same[0].0.iter().copied());
                multiplicities.push(net);
            }
        }
        Chain { points, dimension, corners, multiplicities }
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.points.dimension()
    }

    /// The dimension of its simplices.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The positions of the logical vertices.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = Point> + Clone {
        self.points.sites().map(|site| site.to_point())
    }

    /// Each simplex once, in order: its ascending corners, and its multiplicity, which is not zero.
    pub fn simplices(&self) -> impl ExactSizeIterator<Item = (&[u32], i64)> + Clone {
        self.corners.iter().zip(self.multiplicities.iter().copied())
    }

    /// The boundary, on the same vertices; `None` for a chain of points.
    pub fn boundary(&self) -> Option<Chain> {
        let dimension = self.dimension.checked_sub(1)?;
        let faces = self.simplices().flat_map(|(corners, multiplicity)| {
            let signs = [multiplicity, -multiplicity];
            (0..corners.len()).map(move |skip| (without(corners, skip), signs[skip % 2]))
        });
        Some(Chain::of_terms(self.points.clone(), dimension, faces.collect()))
    }

    /// Whether the boundary is zero. For points: whether the multiplicities cancel.
    pub fn is_cycle(&self) -> bool {
        match self.boundary() {
            Some(boundary) => boundary.multiplicities.is_empty(),
            None => self.multiplicities.iter().sum::<i64>() == 0,
        }
    }

    /// Fails unless it is a cycle that separates its space.
    pub(crate) fn check_encloses(&self) -> Result<()> {
        Error::check_dimension("the space of the cycle", self.space(), self.dimension + 1)?;
        if self.is_cycle() {
            return Ok(());
        }
        let fault = Error::new(crate::ErrorKind::NotClosed, "the chain has a boundary");
        let boundary = self.boundary();
        let vertex = boundary.as_ref().unwrap_or(self).corners[0][0];
        Err(fault.at_point(self.points.site(vertex).coordinates()))
    }

    /// Each simplex as often as it counts, and reversed if it counts negatively.
    fn repeated(&self, space: usize) -> Result<Lists<u32>> {
        Error::check_dimension("the space of the chain", self.space(), space)?;
        Error::check_dimension("the chain", self.dimension, space - 1)?;
        let times = |multiplicity: i64| multiplicity.unsigned_abs() as usize;
        let total = self.multiplicities.iter().map(|&multiplicity| times(multiplicity)).sum();
        limits().check_elements("simplices", total)?;
        let copies = self.simplices().flat_map(|(corners, multiplicity)| {
            let mut corners = Corners::from_slice(corners);
            corners.swap(0, usize::from(multiplicity < 0));
            std::iter::repeat_n(corners, times(multiplicity))
        });
        Ok(copies.collect())
    }

    /// Triangles in space as a mesh on the logical vertices, each as often as it counts.
    pub fn to_mesh(&self) -> Result<Mesh> {
        Ok(Mesh::unchecked(self.points.clone(), self.repeated(3)?, Lists::default()))
    }

    /// Segments in the plane as directed lines, each as often as it counts.
    pub fn to_figure(&self) -> Result<Figure> {
        let lines = self.repeated(2)?;
        Ok(Figure::unchecked(self.points.clone(), Lists::default(), Lists::default(), lines))
    }
}

/// The same simplices and multiplicities on the same logical vertices.
impl PartialEq for Chain {
    fn eq(&self, other: &Chain) -> bool {
        self.dimension == other.dimension
            && self.simplices().eq(other.simplices())
            && self.vertices().eq(other.vertices())
    }
}

impl Eq for Chain {}
