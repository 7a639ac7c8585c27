use super::check_indices;
use crate::Result;
use crate::geometry::Points;
use crate::support::Lists;

/// Polygons, polylines and single points in the plane, as in WKT.
///
/// A polygon is its first ring minus its other rings, whichever way they wind. Rings do not repeat
/// their first vertex. A figure that comes from exact numbers keeps them, and shows the nearest floats.
///
/// ```
/// use exacell::{Figure, Sgc};
/// let mut frame = Figure::new();
/// frame.add_polygon(&[[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]], [[1.0, 1.0], [2.0, 1.0], [1.0, 2.0]]])?;
/// assert_eq!(Sgc::from_figure(&frame)?.volume(), Some(7.5));
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure {
    pub(crate) points: Points,
    pub(crate) rings: Lists<u32>,
    /// The rings of each polygon, the shell first.
    pub(crate) polygons: Lists<u32>,
    /// A line of one vertex is a point.
    pub(crate) lines: Lists<u32>,
    /// From the reader of its file.
    pub(crate) warnings: Vec<String>,
    /// Whether a ring in its file did not repeat its first point.
    pub(crate) has_open_ring: bool,
}

impl Default for Figure {
    fn default() -> Figure {
        Figure::new()
    }
}

/// The same exact vertices, rings, polygons and lines, in the same order.
impl PartialEq for Figure {
    fn eq(&self, other: &Figure) -> bool {
        (&self.points, &self.rings, &self.polygons, &self.lines)
            == (&other.points, &other.rings, &other.polygons, &other.lines)
    }
}

impl Eq for Figure {}

impl Figure {
    /// The empty figure.
    pub fn new() -> Figure {
        Figure::unchecked(Points::new(2), Lists::default(), Lists::default(), Lists::default())
    }

    /// For indices that are known to be in range.
    pub(crate) fn unchecked(
        points: Points,
        rings: Lists<u32>,
        polygons: Lists<u32>,
        lines: Lists<u32>,
    ) -> Figure {
        Figure { points, rings, polygons, lines, warnings: Vec::new(), has_open_ring: false }
    }

    fn add_vertices(&mut self, vertices: Points) -> std::ops::Range<u32> {
        let start = self.points.len() as u32;
        self.points.append(vertices);
        start..self.points.len() as u32
    }

    /// Adds a shell with its holes. Fails, and adds nothing, if a coordinate is not finite.
    pub fn add_polygon<Ring: AsRef<[[f64; 2]]>>(&mut self, rings: &[Ring]) -> Result<()> {
        let rings =
            rings.iter().map(|ring| Points::from_floats(2, ring.as_ref().as_flattened().to_vec()));
        let first = self.rings.len() as u32;
        for ring in rings.collect::<Result<Vec<_>>>()? {
            let vertices = self.add_vertices(ring);
            self.rings.push(vertices);
        }
        self.polygons.push(first..self.rings.len() as u32);
        Ok(())
    }

    /// Adds a polyline, or a point if there is one vertex. Fails if a coordinate is not finite.
    pub fn add_line(&mut self, vertices: &[[f64; 2]]) -> Result<()> {
        let vertices = self.add_vertices(Points::from_floats(2, vertices.as_flattened().to_vec())?);
        if !vertices.is_empty() {
            self.lines.push(vertices);
        }
        Ok(())
    }

    pub(crate) fn checked(self) -> Result<Figure> {
        check_indices("ring", &self.rings, 0, self.points.len())?;
        check_indices("line", &self.lines, 1, self.points.len())?;
        Ok(self)
    }

    /// The positions of the vertices, rounded to nearest if they are not floats.
    pub fn vertices(&self) -> &[[f64; 2]] {
        self.points.floats().as_chunks().0
    }

    /// The vertex indices of the rings of each polygon, the shell first.
    pub fn polygons(&self) -> impl ExactSizeIterator<Item = impl ExactSizeIterator<Item = &[u32]>> {
        self.polygons.iter().map(|rings| rings.iter().map(|&ring| &self.rings[ring as usize]))
    }

    /// The vertex indices of each polyline or point.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.lines.iter()
    }
}
