//! The leaf for a plane with arcs: cuts segments, arcs and circles by each other.
//!
//! Edges of one curve need no care of their own. Each is cut at the other's ends, and then their
//! common pieces have the same ends and the same curve.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Skeleton;
use super::pool::Directory;
use crate::Result;
use crate::geometry::{BoxTree, Boxed, Gauge, Spot, Station, Stretch};
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::topology::{CellId, Link};
use crate::support::{Lists, NONE, checkpoint, limits, parallel, poll};

/// A point of the result, and the cells of the pool that it was found in.
struct Contact {
    spot: Spot,
    cells: [CellId; 2],
}

/// A part of an edge of the pool. A whole circle has `NONE` for its ends.
#[derive(Clone, Copy)]
struct Piece {
    ends: [u32; 2],
    edge: u32,
}

pub(super) fn skeleton(pool: &Complex, directory: &Directory) -> Result<Skeleton> {
    let spots = pool.spots();
    let stretches =
        parallel::try_chunks("finding contacts", pool.graph.count(1), parallel::HEAVY, |edges| {
            let stretch =
                |edge| pool.stretch_with(edge as u32, |vertex| spots[vertex as usize].clone());
            Ok(edges.map(stretch).collect::<Vec<_>>())
        })?;
    let stretches: Vec<Stretch> = stretches.into_iter().flatten().collect();
    let mut contacts = contacts(&spots, &stretches, directory)?;
    poll()?;
    // Vertices of the pool come first among equals, so that a rational position stays one.
    parallel::sort_by(&mut contacts, |a, b| a.spot.cmp(&b.spot).then(a.cells.cmp(&b.cells)));
    checkpoint("cutting edges", 0.0)?;

    // Vertices are numbered in lexicographic order, so their numbers order them along a curve.
    let (mut complex, mut vertex_sources) = (Complex::empty(2), Lists::default());
    let mut positions = Vec::new();
    for same in contacts.chunk_by(|a, b| a.spot == b.spot) {
        poll()?;
        complex.push_spot(&same[0].spot);
        positions.push(&same[0].spot);
        vertex_sources.push_with(|sources| {
            let start = sources.len();
            sources.extend(same.iter().flat_map(|contact| contact.cells));
            Lists::tidy_last(sources, start);
        });
    }
    let vertices_in = vertex_sources
        .transposed(spots.len() + stretches.len(), |vertex, cell: CellId| {
            (cell.dimension() * spots.len() + cell.index(), vertex as u32)
        });
    let pieces = Lists::try_build("cutting edges", stretches.len(), |edge, pieces| {
        let ends =
            pool.ends_if_any(edge as u32).map(|ends| ends.map(|end| vertices_in[end as usize][0]));
        let place = |vertex: u32| match stretches[edge].curve.station(positions[vertex as usize]) {
            Station::Upper => (Station::Upper, !vertex),
            station => (station, vertex),
        };
        let stops = stops(ends, &vertices_in[spots.len() + edge], place);
        pieces.extend(
            stops.windows(2).map(|pair| Piece { ends: [pair[0], pair[1]], edge: edge as u32 }),
        );
    })?;

    let mut pieces = pieces.items().to_vec();
    let curve = |piece: &Piece| &stretches[piece.edge as usize].curve;
    parallel::sort_by(&mut pieces, |a, b| {
        a.ends.cmp(&b.ends).then_with(|| (curve(a).ints(), a.edge).cmp(&(curve(b).ints(), b.edge)))
    });
    checkpoint("cutting edges", 0.5)?;
    let extents: Vec<_> =
        stretches.iter().map(|stretch| Arc::new(Extent::Curve(stretch.curve.clone()))).collect();
    let mut edge_sources = Lists::default();
    for same in pieces.chunk_by(|a, b| a.ends == b.ends && curve(a) == curve(b)) {
        poll()?;
        let ends = same[0].ends.into_iter().zip([true, false]).filter(|&(end, _)| end != NONE);
        let edge = complex.graph.push(1, ends.map(|(end, is_tail)| Link::new(end, is_tail)), []);
        complex.set_extent(edge, extents[same[0].edge as usize].clone());
        edge_sources.push(same.iter().map(|piece| CellId::new(1, piece.edge)));
    }
    Ok(Skeleton { complex, sources: vec![vertex_sources, edge_sources] })
}

/// The vertices of an edge from its tail to its head, given those inside it and their places on its curve.
fn stops(ends: Option<[u32; 2]>, inner: &[u32], place: impl Fn(u32) -> (Station, u32)) -> Vec<u32> {
    let Some(&first) = inner.first() else {
        return ends.unwrap_or([NONE; 2]).to_vec();
    };
    let ([tail, head], inner) = ends.map_or(([first; 2], &inner[1..]), |ends| (ends, inner));
    let start = place(tail);
    let mut places: Vec<_> = inner
        .iter()
        .map(|&vertex| (place(vertex), vertex))
        .map(|stop| (stop.0 < start, stop))
        .collect();
    places.sort_unstable();
    [tail]
        .into_iter()
        .chain(places.into_iter().map(|(_, (_, vertex))| vertex))
        .chain([head])
        .collect()
}

/// Each vertex, each vertex that lies in an edge, and each point inside two edges of different curves.
fn contacts(spots: &[Spot], stretches: &[Stretch], directory: &Directory) -> Result<Vec<Contact>> {
    let mut ranges: Vec<_> = spots.iter().map(Spot::range).collect();
    ranges.extend(parallel::tabulate(stretches.len(), |edge| stretches[edge].range()));
    let cell = |id: u32| match id.checked_sub(spots.len() as u32) {
        Some(edge) => CellId::new(1, edge),
        None => CellId::new(0, id),
    };
    let gauge = Gauge::fitting_ranges(&ranges);
    let boxed =
        |(&range, id)| Boxed { bounds: gauge.around(range), id, group: directory.group(cell(id)) };
    let (count, limits) = (AtomicUsize::new(0), limits());
    let tree = BoxTree::new(ranges.iter().zip(0..).map(boxed).collect());
    let found = tree.pairs("finding contacts", |found: &mut Vec<Contact>, a, b| {
        let (cells, before) = ([cell(a.min(b)), cell(a.max(b))], found.len());
        if cells[1].dimension() == 0 || count.load(Relaxed) > limits.elements {
            return;
        }
        let (first, second) = (cells[0].index(), &stretches[cells[1].index()]);
        if cells[0].dimension() == 1 {
            found.extend(stretches[first].crossings(second).map(|spot| Contact { spot, cells }));
        } else if second.holds(&spots[first]) {
            found.push(Contact { spot: spots[first].clone(), cells });
        }
        count.fetch_add((found.len() - before) * CONTACT_COST, Relaxed);
    })?;
    limits.check_share_of_elements(
        "crossings of curves",
        count.into_inner() / CONTACT_COST,
        CONTACT_COST,
    )?;
    let vertices = spots
        .iter()
        .zip(0..)
        .map(|(spot, id)| Contact { spot: spot.clone(), cells: [cell(id); 2] });
    Ok(vertices.chain(found.into_iter().flatten()).collect())
}

/// A crossing, with its edges, takes the memory of about this many flat cells.
const CONTACT_COST: usize = 8;
