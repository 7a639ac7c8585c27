//! A complex with arcs, rounded for a picture.

use std::borrow::Cow;

use crate::Point;
use crate::geometry::{Points, Spot};
use crate::sgc::carrier::{Sketch, SketchedArc};
use crate::sgc::complex::Complex;

pub(super) fn of(complex: &Complex) -> Sketch<'static> {
    let bits = 64 + 2 * complex.longest_number() as u32;
    let round = |spots: Vec<Spot>| spots.iter().map(|spot| spot.rounded(bits)).collect::<Vec<_>>();
    let arcs = complex.graph.cells_of(1).filter_map(|edge| {
        let squared_radius = complex.circle(edge)?.squared_radius();
        let path = round(path(complex, edge.number()));
        Some((edge.number(), SketchedArc { squared_radius, path }))
    });
    let vertices = Points::from_sites(2, round(complex.spots()).iter().map(Point::site));
    Sketch { vertices: Cow::Owned(vertices), arcs: arcs.collect() }
}

fn path(complex: &Complex, edge: u32) -> Vec<Spot> {
    let stretch = complex.stretch(edge);
    let mut inner: Vec<Spot> = stretch.outposts().skip(2 * stretch.ends.iter().len()).collect();
    inner.sort_by(|p, q| stretch.order(p, q));
    match stretch.ends {
        Some([tail, head]) => [vec![tail], inner, vec![head]].concat(),
        None => inner.iter().chain(inner.first()).cloned().collect(),
    }
}
