//! Bounded sets as simplicial complexes, with their vertices in lexicographic order.

use crate::Result;
use crate::cycle::{Corners, Simplices};
use crate::geometry::Points;
use crate::sgc::complex::SimplexMerger;
use crate::sgc::{CellId, Sgc};
use crate::support::parallel;

/// The points in lexicographic order, and a function that gives a simplex on them.
fn in_order(points: &Points) -> (Points, impl Fn(&[u32]) -> Corners + use<>) {
    let mut order: Vec<u32> = (0..points.len() as u32).collect();
    parallel::sort_by(&mut order, |&a, &b| points.site(a).compare(points.site(b)));
    let mut numbers = vec![0; order.len()];
    order.iter().zip(0..).for_each(|(&vertex, number)| numbers[vertex as usize] = number);
    (points.gather(&order), move |corners: &[u32]| {
        let mut corners: Corners = corners.iter().map(|&corner| numbers[corner as usize]).collect();
        corners.sort_unstable();
        corners
    })
}

/// All cells thinner than the space, cut into open simplices.
pub(crate) struct OpenSimplices {
    pub points: Points,
    /// Each after its faces, and with whether it is in the set.
    pub simplices: Vec<(Corners, bool)>,
    /// The boundary of the solid cells that are in the set.
    pub facets: Vec<(Corners, i64)>,
}

/// The simplices that fill the walls of a skin, with their signs in it.
fn facets(
    points: &Points,
    simplices: &[(Corners, CellId)],
    skin: &[(CellId, i32)],
) -> Vec<(Corners, i64)> {
    let signed = |(corners, cell): &(Corners, CellId)| {
        let wall = skin.binary_search_by_key(cell, |wall| wall.0).ok()?;
        let sign = skin[wall].1 * SimplexMerger::orientation(points, corners) as i32;
        Some((corners.clone(), sign.into()))
    };
    simplices
        .iter()
        .filter(|simplex| simplex.0.len() == points.dimension())
        .filter_map(signed)
        .collect()
}

impl Sgc {
    /// The closure of a bounded set in a space of dimension 1 or more, by the boundary of its
    /// solid and by its thin parts.
    pub(crate) fn shell(&self) -> Result<Simplices> {
        self.check_flat("a sweep")?;
        let (top, graph) = (self.space() - 1, &self.complex.graph);
        let (skin, thin) = (self.skin(), self.thin_parts(top));
        let thin_cells = thin.0.iter().enumerate().flat_map(|(dimension, cells)| {
            cells.iter().map(move |&cell| CellId::new(dimension, cell))
        });
        let cells = graph.closure(skin.iter().map(|wall| wall.0).chain(thin_cells));
        let (points, simplices) = self.simplices_in(&cells)?;
        let is_thin = |(corners, cell): &&(Corners, CellId)| {
            corners.len() == cell.dimension() + 1
                && thin.0[cell.dimension()].binary_search(&cell.number()).is_ok()
        };
        let others = simplices.iter().filter(is_thin).map(|simplex| simplex.0.clone()).collect();
        let facets = facets(&points, &simplices, &skin);
        Simplices::of_shell(points, facets, others)
    }

    /// For a bounded set in simplest form, in a space of dimension 1 or more.
    pub(crate) fn cut_skeleton(&self) -> Result<OpenSimplices> {
        let cells = self.complex.graph.cells().filter(|cell| cell.dimension() < self.space());
        let (points, simplices) = self.simplices_in(&cells.collect::<Vec<_>>())?;
        let facets = facets(&points, &simplices, &self.skin());
        let is_active = |cell: CellId| self.active.0[cell.dimension()][cell.index()];
        let simplices = simplices.into_iter().map(|(corners, cell)| (corners, is_active(cell)));
        Ok(OpenSimplices { points, simplices: simplices.collect(), facets })
    }

    /// The simplices that fill a sorted, closed set of thin cells, by dimension, each with its cell.
    fn simplices_in(&self, cells: &[CellId]) -> Result<(Points, Vec<(Corners, CellId)>)> {
        let axes: Vec<usize> = (0..self.space()).collect();
        let triangulation = Sgc::closed(self.complex.extract(cells, &axes)).triangulate()?;
        let sites = triangulation.vertices().iter().map(|point| point.site());
        let (points, renumbered) = in_order(&Points::from_sites(self.space(), sites));
        let start = |&dimension: &usize| cells.partition_point(|cell| cell.dimension() < dimension);
        let starts: Vec<usize> = axes.iter().map(start).collect();
        let simplices = axes.iter().flat_map(|&dimension| triangulation.simplices(dimension));
        let placed = |(corners, cell): (&[u32], CellId)| {
            (renumbered(corners), cells[starts[cell.dimension()] + cell.index()])
        };
        Ok((points, simplices.map(placed).collect()))
    }

    /// The closure of a bounded set, with its solid cut into simplices too.
    pub(crate) fn filling(&self) -> Result<Simplices> {
        let (points, simplices) = self.solid_simplices()?;
        let (points, renumbered) = in_order(&points);
        Simplices::closing(points, simplices.iter().map(renumbered).collect())
    }
}
