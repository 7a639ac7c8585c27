//! Where the seams of one sheet touch or cross, in its shadow.

use super::{Seam, Space};
use crate::geometry::turn;
use crate::round::lattice::{SLACK, float};
use crate::support::{Result, poll};

pub(super) enum Contact {
    /// The edge with these ends must pass through a vertex.
    Stop([u32; 2], u32),
    /// Two vertices have one shadow. The lesser is first.
    Twins([u32; 2]),
}

/// Crossings are found only if no vertex is within the width of a seam, since bending the seam
/// there removes those that are ill conditioned. Their vertices are added to the space.
pub(super) fn contacts(
    space: &mut Space,
    seams: &[Seam],
    lone: &[u32],
    axes: [usize; 2],
    width: f64,
) -> Result<Vec<Contact>> {
    let mut vertices: Vec<u32> =
        seams.iter().flat_map(|it| it.ends).chain(lone.iter().copied()).collect();
    space.sort(&mut vertices, axes);
    let twins =
        vertices.windows(2).filter(|it| space.shadow(it[0], axes) == space.shadow(it[1], axes));
    let mut found: Vec<Contact> = twins.map(|it| Contact::Twins([it[0], it[1]])).collect();
    if found.is_empty() {
        found = touches(space, seams, &vertices, axes, width)?;
    }
    if found.is_empty() && seams.len() > 3 {
        for pair in crossing_pairs(space, seams, axes)? {
            let vertex = add_crossing(space, pair, axes);
            found.extend(pair.map(|ends| Contact::Stop(ends, vertex)));
        }
    }
    Ok(found)
}

/// The range of an edge on an axis.
fn span(space: &Space, ends: [u32; 2], axis: usize) -> [i64; 2] {
    let [a, b] = ends.map(|end| space.nodes[end as usize].0[axis]);
    [a.min(b), a.max(b)]
}

/// `vertices` are in order.
fn touches(
    space: &Space,
    seams: &[Seam],
    vertices: &[u32],
    axes @ [u, v]: [usize; 2],
    width: f64,
) -> Result<Vec<Contact>> {
    let (mut found, margin) = (Vec::new(), (width + SLACK).min(1e18) as i64);
    let (node, site) = (|it: u32| space.nodes[it as usize], |it: u32| space.points.site(it));
    for &Seam { ends: ends @ [a, b], .. } in seams {
        poll()?;
        let ([left, right], [low, high]) = (span(space, ends, u), span(space, ends, v));
        let start = vertices.partition_point(|&it| node(it).0[u] < left - margin);
        let most_area = (width + SLACK) * node(a).distance(node(b));
        for &vertex in vertices[start..].iter().take_while(|&&it| node(it).0[u] <= right + margin) {
            if ends.contains(&vertex)
                || !(low - margin..=high + margin).contains(&node(vertex).0[v])
                || float((node(b) - node(a)).wedge(node(vertex) - node(a), axes)).abs() > most_area
            {
                continue;
            }
            let [p, q, x] = [a, b, vertex].map(|it| space.shadow(it, axes));
            let is_on =
                || (p < x) == (x < q) && turn(site(a), site(b), site(vertex), axes).is_zero();
            // Both new edges must be the shorter, or two vertices could pass an edge back and forth.
            let is_near = || {
                let length = node(a).distance(node(b));
                node(vertex).is_beside(ends.map(node))
                    && ends.iter().all(|&end| node(end).distance(node(vertex)) <= length)
                    && node(vertex).distance_to_segment(ends.map(node)) <= width
            };
            if is_near() || is_on() {
                found.push(Contact::Stop(ends, vertex));
            }
        }
    }
    Ok(found)
}

fn crossing_pairs(space: &Space, seams: &[Seam], axes: [usize; 2]) -> Result<Vec<[[u32; 2]; 2]>> {
    let boxed = |seam: &Seam| (axes.map(|axis| span(space, seam.ends, axis)), seam.ends);
    let mut edges: Vec<_> = seams.iter().map(boxed).collect();
    edges.sort_unstable();
    let site = |vertex: u32| space.points.site(vertex);
    let straddles = |[a, b]: [u32; 2], [c, d]: [u32; 2]| {
        turn(site(a), site(b), site(c), axes).opposes(turn(site(a), site(b), site(d), axes))
    };
    let mut pairs = Vec::new();
    for (i, &([[_, right], [low, high]], first)) in edges.iter().enumerate() {
        poll()?;
        for &([_, range], second) in edges[i + 1..].iter().take_while(|it| it.0[0][0] <= right) {
            let is_apart =
                range[0] > high || range[1] < low || second.iter().any(|it| first.contains(it));
            if !is_apart && straddles(first, second) && straddles(second, first) {
                pairs.push([first, second]);
            }
        }
    }
    Ok(pairs)
}

/// Halfway between the points of two edges at which their shadows cross.
fn add_crossing(space: &mut Space, pair: [[u32; 2]; 2], axes: [usize; 2]) -> u32 {
    let [first, second] = pair.map(|ends| ends.map(|end| space.nodes[end as usize]));
    let [p, q] = [(first, second), (second, first)].map(|([a, b], [c, d])| {
        let [before, after] = [a, b].map(|end| float((d - c).wedge(end - c, axes)).abs());
        a.toward(b, before / (before + after).max(1.0))
    });
    space.add(p.toward(q, 0.5))
}
