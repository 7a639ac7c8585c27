//! Refines a bounded complex into convex cells.
//!
//! A simplex around it is split, again and again, by hyperplanes through the *guides* inside it:
//! simplices that cover the thin cells. Guides that fall into a cut go on to split that in turn.

use std::sync::Arc;

use super::polytopes::{Polytopes, Split};
use crate::Result;
use crate::geometry::{Flat, Hyperplane, Point};
use crate::number::{Rational, Sign};
use crate::sgc::complex::{SignedSimplices, SimplexMerger};
use crate::sgc::subdivide::Frame;
use crate::sgc::{CellId, Sgc};
use crate::support::{checkpoint, limits, parallel, poll};

#[derive(Clone)]
struct Guide {
    polytope: u32,
    flat: Arc<Flat>,
}

/// The polytopes that lie in some cell, each with that cell, from the lowest dimension up.
pub(super) fn convex_pieces(sgc: &Sgc) -> Result<(Polytopes, Vec<(u32, CellId)>)> {
    let (complex, space) = (&*sgc.complex, sgc.space());
    let (mut fragments, mut guides) = (Polytopes::new(space), Vec::new());
    fragments.points = complex.points.clone();
    let simplices = SignedSimplices::new(complex, space - 1);
    for cell in complex.graph.cells().filter(|cell| cell.dimension() < space) {
        let flat = complex.flat(cell);
        simplices.visit(cell, |corners, _| {
            if !SimplexMerger::orientation(&complex.points, corners).is_zero() {
                guides.push(Guide { polytope: fragments.add_simplex(corners), flat: flat.clone() });
            }
        })?;
    }
    let mut pieces = Polytopes::new(space);
    pieces.points = Frame::around(space, [complex].into_iter()).complex.points.clone();
    let mut pending = vec![(pieces.add_simplex(&(0..=space as u32).collect::<Vec<_>>()), guides)];

    while let Some((container, mut guides)) = pending.pop() {
        checkpoint("splitting cells into convex pieces", 0.0)?;
        limits().check_elements("convex pieces", pieces.len())?;
        guides.retain(|guide| guide.flat.dimension() < pieces.dimension(container));
        let Some(leader) = leader(&guides) else { continue };
        let halving = halving_plane(&guides, &fragments);
        let cut = halving.iter().chain(leader.flat.equations()).find_map(|plane| {
            match pieces.split(container, plane) {
                Split::Parts(parts) => Some((plane.clone(), parts)),
                Split::Whole(_) => None,
            }
        });
        let Some((plane, [below, between, above])) = cut else { continue };
        let mut sides: [Vec<Guide>; 3] = Default::default();
        for guide in guides {
            poll()?;
            match fragments.split(guide.polytope, &plane) {
                Split::Whole(side) => sides[(side as i8 + 1) as usize].push(guide),
                Split::Parts(parts) => [0, 2].into_iter().for_each(|side| {
                    sides[side].push(Guide { polytope: parts[side], ..guide.clone() })
                }),
            }
        }
        // The cut comes first, while nothing else has split it.
        let [lower, within, upper] = sides;
        pending.extend([(below, lower), (above, upper), (between, within)]);
    }

    let (unsplit, locator) = (pieces.unsplit(), sgc.locator()?);
    let cells =
        parallel::try_chunks("locating convex pieces", unsplit.len(), parallel::HEAVY, |range| {
            let centre = |piece: u32| {
                Point::centroid(
                    pieces.corners(piece).into_iter().map(|corner| pieces.points.site(corner)),
                )
            };
            Ok(unsplit[range]
                .iter()
                .filter_map(|&piece| Some((piece, locator.find(centre(piece).site())?)))
                .collect::<Vec<_>>())
        })?;
    Ok((pieces, cells.concat()))
}

/// A guide of the highest dimension, from the middle of the list. Cutting along it takes its
/// boundary along, and the list is sorted by dimension.
fn leader(guides: &[Guide]) -> Option<&Guide> {
    let top = guides.last()?.flat.dimension();
    guides.get((guides.partition_point(|guide| guide.flat.dimension() < top) + guides.len()) / 2)
}

/// A plane across an axis that divides many guides well, which keeps later cuts local.
fn halving_plane(guides: &[Guide], fragments: &Polytopes) -> Option<Hyperplane> {
    let space = fragments.points.dimension();
    if guides.len() < 24 << space {
        return None;
    }
    let sample: Vec<Vec<u32>> = guides
        .iter()
        .step_by(guides.len() / 64 + 1)
        .map(|guide| fragments.corners(guide.polytope))
        .collect();
    let trial = |axis: usize| {
        let mut values: Vec<f64> =
            sample.iter().map(|corners| fragments.points.near(corners[0])[axis]).collect();
        let middle = *values.select_nth_unstable_by(sample.len() / 2, f64::total_cmp).1;
        let reaching = |side: Sign| {
            sample
                .iter()
                .filter(|corners| {
                    corners.iter().any(|&corner| {
                        Sign::of(fragments.points.near(corner)[axis] - middle) == side
                    })
                })
                .count()
        };
        (reaching(Sign::Negative).max(reaching(Sign::Positive)), axis, middle)
    };
    let (larger, axis, middle) = (0..space).map(trial).min_by_key(|trial| trial.0)?;
    let mut coefficients = vec![Rational::ZERO; space + 1];
    (coefficients[0], coefficients[1 + axis]) = (-Rational::from_f64(middle)?, Rational::ONE);
    Hyperplane::new(&coefficients).ok().filter(|_| 4 * larger <= 3 * sample.len())
}
