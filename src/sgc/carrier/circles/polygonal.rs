//! Replaces each edge of a complex with arcs by a chain of segments.

use std::sync::Arc;

use crate::Point;
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::topology::{CellId, Link, PerCell};
use crate::support::Lists;

/// The flat complex with its vertices at `positions`, followed by those that `inner` puts inside
/// each edge, from its tail on; and the old cell of each of its cells. Nothing is checked.
pub(super) fn polygonal<'a, Inner: Iterator<Item = &'a Point>>(
    old: &Complex,
    positions: impl Iterator<Item = &'a Point>,
    inner: impl Fn(usize) -> Inner,
) -> (Complex, PerCell<CellId>) {
    let (graph, mut new) = (&old.graph, Complex::empty(2));
    let mut owners =
        PerCell(vec![graph.cells_of(0).collect(), Vec::new(), graph.cells_of(2).collect()]);
    positions.take(graph.count(0)).for_each(|point| _ = new.push_vertex(point.site()));
    // For each old edge its segments, negative where they run against it.
    let mut chains = Lists::default();
    for edge in graph.cells_of(1) {
        if !graph.is_bounded(edge) {
            let ray = new
                .push_flat(Arc::unwrap_or_clone(old.flat(edge)), graph.walls(edge).iter().copied());
            chains.push([Link::new(ray.number(), false)]);
        } else {
            let mut stops: Vec<u32> =
                inner(edge.index()).map(|point| new.push_vertex(point.site()).number()).collect();
            match old.ends_if_any(edge.number()) {
                Some([tail, head]) => stops = [&[tail], &stops[..], &[head]].concat(),
                None => stops.push(stops[0]),
            }
            chains.push(stops.windows(2).map(|pair| {
                let falls = new.site(pair[1]).compare(new.site(pair[0])).is_lt();
                let segment =
                    new.graph.push(1, [Link::new(pair[0], !falls), Link::new(pair[1], falls)], []);
                Link::new(segment.number(), falls)
            }));
        }
        (0..2).for_each(|dimension| owners.0[dimension].resize(new.graph.count(dimension), edge));
    }
    for face in graph.cells_of(2) {
        let walls = graph.walls(face).iter().flat_map(|wall| {
            chains[wall.index()]
                .iter()
                .map(|&link| if wall.is_negative() { link.flipped() } else { link })
        });
        new.graph.push(2, walls, graph.loose(face));
        if !graph.is_bounded(face) {
            new.graph.layer_mut(2).unbounded.push(face.number());
            new.set_extent(face, Arc::new(Extent::Flat(old.flat(face))));
        }
    }
    (new, owners)
}
