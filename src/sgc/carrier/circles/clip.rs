//! Clips a complex with arcs to a frame that holds all its circles. Only lines and rays reach the
//! frame, and the face on the left of one that leaves has the frame up to the next.

use std::sync::Arc;

use crate::geometry::{Chart, Curve, Spot};
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::topology::{CellId, Link};
use crate::{Error, Result};

/// A vertex on the frame.
struct Stop {
    /// The side that it starts or lies inside.
    side: usize,
    spot: Spot,
    /// The edge that ends here, negative if this is its tail.
    end: Option<Link>,
}

/// The corners and the ends of unbounded edges, counterclockwise.
fn stops(complex: &Complex, corners: &[Spot], sides: &[Curve; 3]) -> Result<Vec<Stop>> {
    let rises = |side: usize| corners[side] < corners[(side + 1) % 3];
    let along = |side: usize, p: &Spot, q: &Spot| if rises(side) { p.cmp(q) } else { q.cmp(p) };
    let mut stops = Vec::new();
    for &edge in &complex.graph.layer(1).unbounded {
        let (line, walls) = (complex.curve(edge), complex.graph.walls(CellId::new(1, edge)));
        let hits = (0..3).filter_map(|side| Some((line.meet(&sides[side]).pop()?, side)));
        let is_on_side = |(spot, side): &(Spot, usize)| {
            along(*side, &corners[*side], spot).is_le()
                && along(*side, spot, &corners[(side + 1) % 3]).is_lt()
        };
        let mut hits: Vec<_> = hits.filter(is_on_side).collect();
        hits.sort_unstable();
        for ((spot, side), is_tail) in hits.into_iter().zip([true, false]) {
            if walls.iter().all(|wall| wall.is_negative() != is_tail) {
                stops.push(Stop { side, spot, end: Some(Link::new(edge, is_tail)) });
            }
        }
    }
    for (side, corner) in corners.iter().enumerate() {
        if stops.iter().all(|stop| stop.spot != *corner) {
            stops.push(Stop { side, spot: corner.clone(), end: None });
        }
    }
    stops.sort_by(|a, b| a.side.cmp(&b.side).then_with(|| along(a.side, &a.spot, &b.spot)));
    match stops.windows(2).any(|pair| pair[0].spot == pair[1].spot) {
        true => Err(Error::invalid("two unbounded edges overlap")),
        false => Ok(stops),
    }
}

/// The cells keep their ids, and those on the frame follow.
pub(super) fn clip(complex: &Complex, frame: &Complex) -> Result<Complex> {
    let (graph, mut sites) = (&complex.graph, [0, 1, 2].map(|corner| frame.site(corner)));
    if Chart::orientation(sites).is_negative() {
        sites.reverse();
    }
    let corners = sites.map(Spot::from);
    let sides = [0, 1, 2].map(|side| Curve::line(sites[side], sites[(side + 1) % 3]));
    let stops = stops(complex, &corners, &sides)?;
    let mut clipped = Complex::empty(2);
    let spots = complex.spots();
    spots
        .iter()
        .chain(stops.iter().map(|stop| &stop.spot))
        .for_each(|spot| _ = clipped.push_spot(spot));
    let vertex = |stop: usize| (spots.len() + stop % stops.len()) as u32;

    let mut walls = vec![Vec::new(); graph.count(1)];
    for (stop, end) in stops.iter().enumerate().filter_map(|(i, stop)| Some((i, stop.end?))) {
        walls[end.index()].push(end.to(vertex(stop)));
    }
    for (edge, on_frame) in graph.cells_of(1).zip(walls) {
        clipped.graph.push(1, graph.walls(edge).iter().copied().chain(on_frame), []);
        clipped.set_extent(edge, Arc::new(Extent::Curve(complex.curve(edge.number()))));
    }

    let left_of = |end: Link| {
        let faces = &graph.cofaces(1)[end.index()];
        faces.iter().find(|face| face.sign() == end.sign()).map(|face| face.number())
    };
    let last_end = stops.iter().rev().find_map(|stop| stop.end);
    let mut face = last_end.map_or(graph.layer(2).unbounded.first().copied(), left_of);
    let mut walls = vec![Vec::new(); graph.count(2)];
    for (i, stop) in stops.iter().enumerate() {
        let falls = stops[(i + 1) % stops.len()].spot < stop.spot;
        let edge = clipped.graph.push(
            1,
            [Link::new(vertex(i), !falls), Link::new(vertex(i + 1), falls)],
            [],
        );
        face = stop.end.map_or(face, left_of);
        face.into_iter()
            .for_each(|face| walls[face as usize].push(Link::new(edge.number(), falls)));
    }
    for (face, on_frame) in graph.cells_of(2).zip(walls) {
        if on_frame.is_empty() != graph.is_bounded(face) {
            return Err(Error::invalid(format!("{face} is wrong about being bounded")));
        }
        clipped.graph.push(2, graph.walls(face).iter().copied().chain(on_frame), graph.loose(face));
    }
    Ok(clipped)
}
