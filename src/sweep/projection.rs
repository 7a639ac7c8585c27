//! Projection along axes.

use super::image;
use super::open_projection::project_along;
use crate::cycle::{Chain, Product, Simplices, check_space};
use crate::{Error, Result, Sgc};

/// The set without its coordinates on some axes, counted from 0, in simplest form.
///
/// The set need not be closed, and the image may be thinner than its space. Fails if the set is
/// unbounded, or an axis is not there or is named twice.
///
/// ```
/// use exacell::{Sgc, sweep::project};
/// let cube = Sgc::cuboid([0.0; 3], [1.0, 2.0, 3.0])?;
/// assert_eq!(project(&cube, &[0])?.volume(), Some(6.0));
/// assert_eq!(project(&cube.interior(), &[0])?.active_counts(), [0, 0, 1]);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn project(set: &Sgc, dropped_axes: &[usize]) -> Result<Sgc> {
    let kept = kept_axes(set, dropped_axes)?;
    if set.is_empty() {
        return Ok(Sgc::void(kept.len()));
    }
    if kept.is_empty() {
        return Ok(Sgc::filled(0));
    }
    if dropped_axes.is_empty() {
        return set.try_simplified();
    }
    let graph = &set.complex().graph;
    let is_active = |id| set.cell(id).is_some_and(|cell| cell.is_active());
    if !graph.cells().all(|cell| !is_active(cell) || graph.below(cell).all(is_active)) {
        let mut others = dropped_axes.to_vec();
        others.sort_unstable();
        let last = others.pop().unwrap_or_default();
        return project(&project_along(set, last)?, &others);
    }
    // Every line that meets a solid meets its boundary.
    let (shell, point) = (set.shell()?, Simplices::single_vertex());
    let product = shadow([&shell, &point], &kept)?;
    image::exact(&product, &product.walls(&[])?, &|_| false)
}

/// The raw cycle of the projection of the closure. Its winding number at a generic point is the
/// Euler characteristic of the part of the closure that lies over it.
pub fn projection_cycle(set: &Sgc, dropped_axes: &[usize]) -> Result<Chain> {
    let kept = kept_axes(set, dropped_axes)?;
    check_space(kept.len())?;
    shadow([&set.filling()?, &Simplices::single_vertex()], &kept)?.cycle(&[])
}

fn shadow<'a>(factors: [&'a Simplices; 2], kept: &[usize]) -> Result<Product<'a>> {
    Product::new(factors, kept.len(), &|[vertex, _]| factors[0].points.site(vertex).project(kept))
}

fn kept_axes(set: &Sgc, dropped: &[usize]) -> Result<Vec<usize>> {
    for (place, &axis) in dropped.iter().enumerate() {
        let (number, space) = (axis.saturating_add(1), set.space());
        if axis >= space {
            return Err(Error::invalid(format!(
                "a space of dimension {space} has no axis {number}, counting from 1"
            )));
        }
        if dropped[..place].contains(&axis) {
            return Err(Error::invalid(format!("axis {number}, counting from 1, is named twice")));
        }
    }
    set.check_bounded("a projection")?;
    Ok((0..set.space()).filter(|axis| !dropped.contains(axis)).collect())
}
