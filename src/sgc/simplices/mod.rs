//! Conforming triangulations, and the topology that is read from them.
//!
//! Faces in 2 and 3 dimensions are triangulated on their own vertices. Other cells are first made
//! convex by a binary space partition, and then coned over their boundaries.

mod homology;
mod partition;
mod polytopes;
mod topology;

use std::collections::HashMap;
use std::sync::Arc;

use smallvec::SmallVec;

use super::complex::SimplexMerger;
use super::{CellId, Sgc};
use crate::geometry::{Point, Points, Triangulator};
use crate::support::{Lists, checkpoint, limits, poll};
use crate::{Error, ErrorKind, Result};
use polytopes::Polytopes;

/// Ascending indices of points.
pub(super) type Corners = SmallVec<[u32; 6]>;

/// A simplicial complex that refines an [`Sgc`]: each open simplex lies in one of its cells.
///
/// ```
/// use exacell::Sgc;
/// let cube = Sgc::cuboid([0.0; 3], [1.0; 3])?;
/// assert_eq!(cube.triangulate()?.simplices(3).len(), 6);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triangulation {
    points: Vec<Point>,
    /// By dimension, each simplex with its cell. Vertex `i` is point `i`.
    simplices: Vec<Vec<(Corners, CellId)>>,
}

impl Triangulation {
    /// The positions of the vertices.
    pub fn vertices(&self) -> &[Point] {
        &self.points
    }

    /// The simplices of one dimension: their corners in ascending order, and the cell that each lies in.
    pub fn simplices(
        &self,
        dimension: usize,
    ) -> impl ExactSizeIterator<Item = (&[u32], CellId)> + Clone {
        self.simplices
            .get(dimension)
            .map_or(&[][..], Vec::as_slice)
            .iter()
            .map(|(corners, cell)| (&corners[..], *cell))
    }

    /// From simplices that fill cells of their own dimension, given from the lowest dimension up.
    fn closing(points: &Points, filling: Vec<(Corners, CellId)>) -> Result<Triangulation> {
        let mut all = Triangulation {
            points: Vec::new(),
            simplices: vec![Vec::new(); points.dimension() + 1],
        };
        let (mut numbers, mut known) = (HashMap::new(), std::collections::HashSet::new());
        let count = filling.len();
        for (index, (corners, cell)) in filling.into_iter().enumerate() {
            if index % 4096 == 0 {
                checkpoint("listing simplices", index as f64 / count as f64)?;
                limits().check_elements("simplices", known.len())?;
            }
            let mut number = |&corner: &u32| {
                *numbers.entry(corner).or_insert_with(|| {
                    all.points.push(points.site(corner).to_point());
                    all.simplices[0]
                        .push((Corners::from_slice(&[all.points.len() as u32 - 1]), cell));
                    all.points.len() as u32 - 1
                })
            };
            let mut corners: Corners = corners.iter().map(&mut number).collect();
            corners.sort_unstable();
            // A face that no lower cell has claimed lies inside this one.
            let mut pending = vec![corners];
            while let Some(face) = pending.pop() {
                poll()?;
                if face.len() > 1 && known.insert(face.clone()) {
                    pending.extend(facets(&face));
                    all.simplices[face.len() - 1].push((face, cell));
                }
            }
        }
        Ok(all)
    }

    fn table(&self) -> Points {
        Points::from_sites(self.simplices.len() - 1, self.points.iter().map(Point::site))
    }
}

/// Facet `i` lacks corner `i`.
fn facets(corners: &[u32]) -> impl Iterator<Item = Corners> + '_ {
    (0..corners.len())
        .map(|skip| corners[..skip].iter().chain(&corners[skip + 1..]).copied().collect())
}

impl Sgc {
    /// A conforming triangulation of all cells, active or not. Fails if one is unbounded or curved.
    ///
    /// A plane complex, or one in space without solids, gets no new vertices. Others may, and a
    /// large solid that is not convex gives many times as many simplices as it has faces.
    pub fn triangulate(&self) -> Result<Triangulation> {
        self.check_flat("a triangulation")?;
        let (complex, graph) = (&*self.complex, &self.complex.graph);
        if let Some(cell) = graph.cells().find(|&cell| !graph.is_bounded(cell)) {
            return Err(Error::new(
                ErrorKind::Unbounded,
                format!(
                    "{cell} is unbounded, so it cannot be triangulated; intersect the set with a box"
                ),
            ));
        }
        let top = graph.cells().next_back().map_or(0, CellId::dimension);
        if top > 2 || top == 2 && self.space() > 3 {
            let (polytopes, cells) = match Polytopes::of_convex_cells(complex)? {
                Some(polytopes) => (
                    polytopes,
                    graph.cells().zip(0..).map(|(cell, polytope)| (polytope, cell)).collect(),
                ),
                None => partition::convex_pieces(self)?,
            };
            let (points, filling) = polytopes.triangulate(&cells)?;
            return Triangulation::closing(&points, filling);
        }
        let (mut triangulator, mut triangles, mut filling) =
            (Triangulator::default(), Vec::new(), Vec::new());
        for cell in graph.cells() {
            poll()?;
            match cell.dimension() {
                2 => complex.triangulate(cell.number(), &mut triangulator, &mut triangles)?,
                _ => filling.push((complex.vertices_of(cell).into(), cell)),
            }
            filling
                .extend(triangles.drain(..).map(|triangle| (Corners::from_slice(&triangle), cell)));
        }
        Triangulation::closing(&complex.points, filling)
    }

    /// The same set with the simplices of [`Sgc::triangulate`] as its cells, which keep the flags
    /// and attributes of the cells that they lie in.
    pub fn triangulated(&self) -> Result<Sgc> {
        let triangulation = self.triangulate()?;
        let points = triangulation.table();
        let mut merger = SimplexMerger::new(&points);
        for (corners, _) in triangulation.simplices.iter().flatten() {
            poll()?;
            merger.add(corners);
        }
        let (graph, owner) = (&merger.complex.graph, |cell: CellId| {
            triangulation.simplices[cell.dimension()][cell.index()].1
        });
        let attributes = self
            .attributes
            .as_ref()
            .map(|all| Arc::new(graph.tabulate(|cell| all[owner(cell)].clone())));
        let active = graph.tabulate(|cell| self.active[owner(cell)]);
        Ok(Sgc { attributes, ..Sgc::new(merger.complex, active) })
    }

    /// The maximal simplices of a conforming triangulation of the closure, of any dimensions.
    pub(crate) fn solid_simplices(&self) -> Result<(Points, Lists<u32>)> {
        let closure = self.try_closure()?;
        let (triangulation, maximal) = (closure.triangulate()?, closure.thin_parts(self.space()));
        let is_maximal = |(corners, cell): &&(Corners, CellId)| {
            corners.len() == cell.dimension() + 1
                && maximal.0[cell.dimension()].binary_search(&cell.number()).is_ok()
        };
        let simplices = triangulation.simplices.iter().flatten().filter(is_maximal);
        Ok((triangulation.table(), simplices.map(|(corners, _)| corners.iter().copied()).collect()))
    }
}
