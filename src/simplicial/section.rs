//! The section of a complex by a flat, simplex by simplex.
//!
//! A hyperplane meets a simplex in the corners on it, joined to the product of the faces below and
//! above it. The staircase rule splits that product, the same way from every side.
//!
//! The simplices may overlap or be flat, so they are no complex that `sgc` could cut; and cutting
//! first leaves only a dimension less to resolve.

use std::collections::HashMap;

use super::SimplicialComplex;
use super::wings::{Corners, masks};
use crate::geometry::Points;
use crate::support::{Lists, checkpoint, limits, parallel};
use crate::{Flat, Hyperplane, Result, Sign};

impl SimplicialComplex {
    /// Simplices of any dimensions, in the flat's free coordinates.
    pub(crate) fn section(&self, flat: &Flat) -> Result<(Points, Lists<u32>)> {
        let mut points = (*self.points).clone();
        let mut simplices: Vec<Corners> = self.wings.simplices().map(Corners::from_slice).collect();
        for equation in flat.equations() {
            simplices = cut(&mut points, &simplices, equation)?;
        }
        let mut used: Vec<u32> = simplices.iter().flatten().copied().collect();
        used.sort_unstable();
        used.dedup();
        let mut projected = Points::with_capacity(flat.dimension(), used.len());
        used.iter().for_each(|&vertex| {
            projected.push_point(points.site(vertex).project(flat.free_axes()))
        });
        let number = |corner: u32| used.partition_point(|&vertex| vertex < corner) as u32;
        Ok((
            projected,
            simplices.into_iter().map(|corners| corners.into_iter().map(number)).collect(),
        ))
    }
}

/// Adds the crossings of edges to `points`. Corners ascend, before and after.
fn cut(
    points: &mut Points,
    simplices: &[Corners],
    hyperplane: &Hyperplane,
) -> Result<Vec<Corners>> {
    let sides =
        parallel::tabulate(points.len(), |vertex| hyperplane.side_of(points.site(vertex as u32)));
    let (mut crossings, mut pieces) = (HashMap::new(), Vec::new());
    for (done, corners) in simplices.iter().enumerate() {
        if done.is_multiple_of(1024) {
            checkpoint("cutting simplices", done as f64 / simplices.len() as f64)?;
            limits().check_elements("simplices", pieces.len())?;
        }
        let [below, on, above] = [Sign::Negative, Sign::Zero, Sign::Positive].map(|side| {
            corners
                .iter()
                .copied()
                .filter(|&corner| sides[corner as usize] == side)
                .collect::<Corners>()
        });
        if below.is_empty() || above.is_empty() {
            pieces.extend((!on.is_empty()).then_some(on));
            continue;
        }
        let steps = below.len() + above.len() - 2;
        // The bits of a path tell which of its steps go to the next corner below.
        for path in masks(steps, below.len() - 1) {
            let mut piece = on.clone();
            for step in 0..=steps {
                let taken = (path & ((1 << step) - 1)).count_ones() as usize;
                let [p, q] = [below[taken], above[step - taken]];
                piece.push(*crossings.entry([p, q]).or_insert_with(|| {
                    points.push(hyperplane.crossing(points.site(p), points.site(q)).site())
                }));
            }
            piece.sort_unstable();
            pieces.push(piece);
        }
    }
    parallel::sort(&mut pieces);
    pieces.dedup();
    Ok(pieces)
}
