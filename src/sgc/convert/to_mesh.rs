//! The faces of a complex in space, as triangles.

use crate::geometry::{Points, Triangulator};
use crate::sgc::topology::PerCell;
use crate::sgc::{CellId, Sgc};
use crate::support::{Lists, Marks, parallel};
use crate::{Error, ErrorKind, Mesh, Result};

impl Sgc {
    /// Fails unless the set is a bounded polyhedron, and so has a triangulation.
    pub(crate) fn check_bounded(&self, purpose: &str) -> Result<()> {
        self.check_flat(purpose).and_then(|()| self.check_finite(purpose))
    }

    /// Fails if the set is unbounded.
    pub(in crate::sgc) fn check_finite(&self, purpose: &str) -> Result<()> {
        if self.is_bounded() {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Unbounded,
            format!(
                "the set is unbounded, and {purpose} needs a bounded one; intersect it with a box"
            ),
        ))
    }

    /// The active cells that bound no active cell, up to this dimension.
    pub(in crate::sgc) fn thin_parts(&self, top: usize) -> PerCell<u32> {
        let graph = &self.complex.graph;
        let mut covered = graph.filled(false);
        for dimension in (1..=self.space()).rev() {
            let reached: Vec<bool> = covered.0[dimension]
                .iter()
                .zip(&self.active.0[dimension])
                .map(|(a, b)| a | b)
                .collect();
            graph.mark_below(dimension, &reached, &mut covered.0);
        }
        let layer = |dimension: usize| {
            parallel::filter(graph.count(dimension), |i| {
                self.active.0[dimension][i] && !covered.0[dimension][i]
            })
        };
        PerCell((0..=top).map(layer).collect())
    }

    /// The dangling edges and the isolated vertices, as lines of two vertices or one.
    pub(super) fn thin_lines(&self, thin: &PerCell<u32>) -> Lists<u32> {
        let edges = thin.0[1].iter().map(|&edge| self.complex.graph.ends(edge).to_vec());
        edges.chain(thin.0[0].iter().map(|&vertex| vec![vertex])).collect()
    }

    /// The closure of a bounded set in space, as a triangle mesh on the complex's own vertices.
    ///
    /// Solids give their boundary, which is closed and faces outward. Thinner parts give
    /// triangles, lines and points. Faces inside a solid are left out.
    pub fn to_mesh(&self) -> Result<Mesh> {
        Ok(self.to_mesh_with_cells()?.0)
    }

    /// As [`Sgc::to_mesh`], with the cell that each triangle is part of.
    pub fn to_mesh_with_cells(&self) -> Result<(Mesh, Vec<CellId>)> {
        Error::check_dimension("the space of the set", self.space(), 3)
            .map_err(|error| error.within("cannot make a mesh"))?;
        self.check_bounded("a mesh")?;
        parallel::on_a_worker(self.complex.points.len() > parallel::LIGHT / 4, || self.triangles())
    }

    fn triangles(&self) -> Result<(Mesh, Vec<CellId>)> {
        let large = self.complex.points.len() > parallel::LIGHT;
        let (mut faces, thin) = parallel::join(large, || self.skin(), || self.thin_parts(2));
        faces.extend(thin.0[2].iter().map(|&face| (CellId::new(2, face), 1)));
        let graph = &self.complex.graph;
        let parts =
            parallel::try_chunks("triangulating", faces.len(), 8 * parallel::HEAVY, |range| {
                let (mut triangulator, mut triangles, mut cells) = (
                    Triangulator::default(),
                    Vec::with_capacity(range.len()),
                    Vec::with_capacity(range.len()),
                );
                for &(face, side) in &faces[range] {
                    match self
                        .complex
                        .corners(face.number())
                        .filter(|_| graph.loose(face).next().is_none())
                    {
                        // The first two corners are the ends of the first edge.
                        Some([a, b, c]) => triangles.push(if graph.walls(face)[0].sign() > 0 {
                            [a, b, c]
                        } else {
                            [b, a, c]
                        }),
                        None => self.complex.triangulate(
                            face.number(),
                            &mut triangulator,
                            &mut triangles,
                        )?,
                    }
                    triangles[cells.len()..]
                        .iter_mut()
                        .filter(|_| side < 0)
                        .for_each(|triangle| triangle.swap(0, 1));
                    cells.resize(triangles.len(), face);
                }
                Ok((triangles, cells))
            })?;
        let (triangles, cells): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
        let mut lists = [
            Lists::uniform(3, parallel::concat(&triangles).into_flattened()),
            self.thin_lines(&thin),
        ];
        let points = used_points(&self.complex.points, &mut lists);
        let [faces, lines] = lists;
        Ok((Mesh::unchecked(points, faces, lines), parallel::concat(&cells)))
    }
}

/// The points that the lists name, which are renumbered to match. One beyond the range of `f64`
/// has an infinite nearest float, which writers refuse.
pub(crate) fn used_points(points: &Points, lists: &mut [Lists<u32>]) -> Points {
    let used = Marks::of(points.len(), lists.iter().flat_map(Lists::items).copied());
    if used.len() == points.len() {
        return points.clone();
    }
    lists.iter_mut().for_each(|list| *list = list.map(|vertex| used.before(vertex)));
    points.gather(&used.to_vec())
}
