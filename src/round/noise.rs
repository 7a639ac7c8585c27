//! Whether a mesh is mostly noise: vertices within faces and along edges that are flat but for rounding.
//!
//! Rounding bends a face along its diagonals, and the next Boolean gets vertices where it cuts
//! those. Along a chain their number grows by a factor with each step.

use super::draft::Draft;
use super::lattice::{Node, Plane, breadth};
use crate::geometry::Points;
use crate::support::{Lists, Marks};

const SAMPLES: usize = 64;

/// `exact` are the draft's points before rounding. With few constructed ones, the noise is the
/// input's own, and it is left alone.
pub(super) fn is_noisy(draft: &Draft, exact: &Points) -> bool {
    if 16 * exact.sites().filter(|site| !site.is_float()).count() < exact.len() {
        return false;
    }
    let samples =
        Marks::of(exact.len(), (0..exact.len() as u32).step_by(exact.len() / SAMPLES + 1));
    let mut rims = Vec::new();
    for &[a, b, c] in draft.facets.iter().map(|facet| &facet.corners) {
        for (vertex, side) in [(a, [b, c]), (b, [c, a]), (c, [a, b])] {
            rims.extend(samples.place(vertex).map(|place| (place as usize, side)));
        }
    }
    let rims = Lists::group(samples.len(), rims.iter().copied());
    let width = super::repair::WIDTH * draft.lattice.ulp;
    let node = |vertex: u32| draft.lattice.node(draft.points.near(vertex));
    let is_needless = |(vertex, rim): &(u32, &[[u32; 2]])| {
        let rim: Vec<[Node; 2]> = rim.iter().map(|side| side.map(node)).collect();
        rim.iter().take(SAMPLES).any(|&[other, _]| can_slide(node(*vertex), other, &rim, width))
    };
    4 * samples.to_vec().into_iter().zip(rims.iter()).filter(is_needless).count() > samples.len()
}

/// Whether each triangle from a vertex to its rim stays in its plane if the vertex moves to another.
fn can_slide(vertex: Node, other: Node, rim: &[[Node; 2]], width: f64) -> bool {
    rim.iter().filter(|side| !side.contains(&other)).all(|&[a, b]| {
        let is_broader = breadth([a, b, vertex]) > breadth([a, b, other]);
        let [apex, rest] = if is_broader { [vertex, other] } else { [other, vertex] };
        Plane::through([a, b, apex]).height(rest).abs() <= width
    })
}
