//! Exact points inside open cells, as easy to check as can be had.

use crate::sgc::Cell;
use crate::{Point, Rational, Result, Sgc};

/// How many cells are tried for a point of floats.
const TRIED_CELLS: usize = 32;

/// A point of one of these bounded cells. If the floats nearest to the mean of some cell's vertices
/// are inside it they are taken, since they are short and tend to be well clear of its walls.
pub(super) fn inner_point<'a>(
    complex: &'a Sgc,
    mut cells: impl Iterator<Item = Cell<'a>> + Clone,
) -> Result<Option<Point>> {
    let locator = complex.locator()?;
    for cell in cells.clone().take(TRIED_CELLS) {
        let vertices: Vec<Point> = cell.boundary().filter_map(Cell::position).collect();
        let mean = |axis: usize| {
            vertices.iter().map(|vertex| vertex.to_f64()[axis] / vertices.len() as f64).sum()
        };
        if let Ok(point) = Point::new((0..complex.space()).map(mean).collect::<Vec<f64>>())
            && locator.locate(&point)?.is_some_and(|found| found.id() == cell.id())
        {
            return Ok(Some(point));
        }
    }
    cells.next().map(Cell::sample).transpose()
}

/// A point of an active cell of the space's dimension, within `radius` of `centre` on each axis.
pub(super) fn point_near(cells: &Sgc, centre: &Point, radius: &Rational) -> Result<Option<Point>> {
    let [lower, upper] = [-radius, radius.clone()].map(|by| {
        Point::from_rationals(&centre.coordinates().iter().map(|x| x + &by).collect::<Vec<_>>())
    });
    let both = Sgc::subdivide([cells, &Sgc::cuboid_between(&lower, &upper)?])?;
    let solids = both.cells_of_dimension(both.space());
    inner_point(&both, solids.filter(|cell| cell.is_in(0) && cell.is_in(1)))
}
