//! What a complex with arcs, and a map of one, must satisfy.

use crate::sgc::carrier::facet_first;
use crate::sgc::complex::Complex;
use crate::sgc::query::validate::require;
use crate::sgc::{CellId, Sgc};
use crate::{Affine, Result};

/// That an edge of a complex with arcs has a curve, and its ends on it.
pub(super) fn check_curve(complex: &Complex, edge: CellId) -> Result<()> {
    let ends = || complex.graph.below(edge);
    let has_curve =
        complex.extent(edge).is_some() || ends().all(|end| complex.extent(end).is_none());
    require(has_curve, edge, "has an irrational end, and no line")?;
    let spots: Vec<_> = ends().map(|end| complex.spot(end.number())).collect();
    require(
        complex.circle(edge).is_some() || spots.is_sorted_by(|tail, head| tail < head),
        edge,
        "does not run from its lesser end to its greater",
    )?;
    let curve = complex.curve(edge.number());
    require(
        spots.iter().all(|end| curve.side_of(end).is_zero()),
        edge,
        "has an end that is off its curve",
    )
}

/// Fails unless a map keeps the curved cells exact.
pub(super) fn check_keeps_circles(set: &Sgc, map: &Affine) -> Result<()> {
    if map.codomain() != 2 {
        return set.check_flat("a map out of the plane");
    }
    let rows = map.rows();
    let ([a, b], [c, d]) = ([&rows[0][0], &rows[0][1]], [&rows[1][0], &rows[1][1]]);
    if a == d && *b == -c || *a == -d && b == c || !set.complex.has_arcs() {
        return Ok(());
    }
    Err(facet_first(
        "the map is not a rigid motion or a uniform scale, so it would turn the set's circles into ellipses",
    ))
}
