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
        let axes: Vec<usize> = (0..self.space()).collect();
        let triangulation = Sgc::closed(self.complex.extract(&cells, &axes)).triangulate()?;
        let sites = triangulation.points().iter().map(|point| point.site());
        let (points, renumbered) = in_order(&Points::from_sites(self.space(), sites));

        let (mut facets, mut others) = (Vec::new(), Vec::new());
        for dimension in 0..=top {
            let start = cells.partition_point(|cell| cell.dimension() < dimension);
            let filling = triangulation.simplices(dimension);
            for (corners, cell) in filling.filter(|(_, cell)| cell.dimension() == dimension) {
                let cell = cells[start + cell.index()];
                if let Ok(wall) = skin.binary_search_by_key(&cell, |wall| wall.0) {
                    let corners = renumbered(corners);
                    let sign = skin[wall].1 * SimplexMerger::orientation(&points, &corners) as i32;
                    facets.push((corners, sign.into()));
                } else if thin.0[dimension].binary_search(&cell.number()).is_ok() {
                    others.push(renumbered(corners));
                }
            }
        }
        Simplices::of_shell(points, facets, others)
    }

    /// The closure of a bounded set, with its solid cut into simplices too.
    pub(crate) fn filling(&self) -> Result<Simplices> {
        let (points, simplices) = self.solid_simplices()?;
        let (points, renumbered) = in_order(&points);
        Simplices::closing(points, simplices.iter().map(renumbered).collect())
    }
}
