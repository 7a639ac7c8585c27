//! Projection along one axis of a set that need not be closed.
//!
//! A line along the axis meets the set if it meets it in a simplex of the skeleton that lies across
//! the axis, or enters it there. Each of those open simplices projects one to one.

use std::collections::{HashMap, HashSet};

use crate::cycle::{Chain, Corners, Winding};
use crate::geometry::{Points, matrix};
use crate::sgc::OpenSimplices;
use crate::support::corners::without;
use crate::support::{parallel, poll};
use crate::{Boolean, Int, Operand, Point, Result, Sgc, Sign};

/// For a bounded set in a space of dimension 2 or more.
pub(super) fn project_along(set: &Sgc, axis: usize) -> Result<Sgc> {
    let OpenSimplices { points, simplices, facets } = set.try_simplified()?.cut_skeleton()?;
    let kept: Vec<usize> = (0..set.space()).filter(|&other| other != axis).collect();
    let on_axes = |axes: &[usize]| {
        let mut table = Points::new(axes.len());
        points.sites().for_each(|site| table.push_point(site.project(axes)));
        table
    };
    // With the axis first, a winding number's nudge leads along it.
    let (turned, shadows) = (on_axes(&[&[axis], &kept[..]].concat()), on_axes(&kept));
    let solid = Winding::of(Chain::of_terms(turned.clone(), kept.len(), facets));

    let rises = each(simplices.len(), |i| rising_corners(&turned, &simplices[i].0))?;
    // Whether the line goes on from a simplex within one of the skeleton that is in the set, or is not.
    let mut onward = HashMap::<Corners, bool>::new();
    for ((corners, is_active), rising) in simplices.iter().zip(&rises) {
        poll()?;
        let Some(rising) = *rising else { continue };
        for omitted in (1..=rising).filter(|omitted| omitted & !rising == 0) {
            let rest = (0..corners.len()).filter(|place| omitted >> place & 1 == 0);
            onward.insert(rest.map(|place| corners[place]).collect(), *is_active);
        }
    }
    let counts = each(simplices.len(), |i| {
        let (corners, is_active) = &simplices[i];
        let enters_solid = || {
            let centre = Point::centroid(corners.iter().map(|&corner| turned.site(corner)));
            solid.beside(centre.site(), Sign::Positive) != 0
        };
        rises[i].is_none()
            && (*is_active || onward.get(corners).copied().unwrap_or_else(enters_solid))
    })?;
    let counted = simplices.iter().zip(counts).filter(|(_, counts)| *counts);
    union_of_open_simplices(&shadows, counted.map(|((corners, _), _)| corners))
}

fn each<T: Send>(count: usize, item: impl Fn(usize) -> T + Sync) -> Result<Vec<T>> {
    let parts = parallel::try_chunks("projecting simplices", count, parallel::HEAVY, |range| {
        Ok(range.map(&item).collect::<Vec<T>>())
    })?;
    Ok(parts.into_iter().flatten().collect())
}

/// If a simplex lies along the first axis, the mask of the corners whose weights grow that way.
fn rising_corners(points: &Points, corners: &[u32]) -> Option<u32> {
    let columns: Vec<Vec<Int>> = corners.iter().map(|&corner| points.site(corner).ints()).collect();
    let row = |index: usize| columns.iter().map(|column| column[index].clone()).collect::<Vec<_>>();
    let across = (0..=points.dimension()).filter(|&index| index != 1).map(row).collect();
    let (_, changes) = matrix::null_space(across, corners.len(), 0..corners.len()).pop()?;
    let direction = Int::dot(&changes, &row(1)).sign();
    Some(changes.iter().enumerate().map(|(i, x)| u32::from(x.sign() == direction) << i).sum())
}

/// For independent corners, each simplex after its faces. Those that have all their faces make one
/// closed operand, in which neighbours cancel, and only the rest are operands of their own.
fn union_of_open_simplices<'a>(
    points: &Points,
    simplices: impl Iterator<Item = &'a Corners>,
) -> Result<Sgc> {
    let (mut closed, mut covered) = (HashSet::<&Corners>::new(), HashSet::<Corners>::new());
    let (mut whole, mut open) = (Vec::new(), Vec::new());
    for corners in simplices {
        poll()?;
        let facets = (0..corners.len()).map(|skip| without(corners, skip));
        if corners.len() == 1 || facets.clone().all(|facet| closed.contains(&facet)) {
            closed.insert(corners);
            covered.extend(facets);
            whole.push(corners);
        } else {
            open.push(corners);
        }
    }
    let maximal = whole.into_iter().filter(|&corners| !covered.contains(corners));
    let bulk = Operand::from_simplices(points, maximal.map(|corners| &corners[..]), false)?;
    let rest = parallel::try_each("projecting simplices", open.len(), |i| {
        let corners: Vec<Point> = open[i].iter().map(|&c| points.site(c).to_point()).collect();
        let hull = Sgc::simplex(&corners)?;
        Ok(Operand::from(
            hull.select(|cell| cell.is_active() && cell.dimension() + 1 == corners.len()),
        ))
    })?;
    Boolean::Union.apply(rest.into_iter().chain([bulk]))
}
