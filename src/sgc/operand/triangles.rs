//! The cells of a set of triangles in space, in a few linear passes.

use std::borrow::Cow;

use crate::geometry::{Chart, Points, float_turn};
use crate::mesh::darts;
use crate::number::Sign;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{Graph, Layer, Link};
use crate::support::{Lists, Marks, Result, parallel, poll};

pub(crate) struct Triangles<'a> {
    /// Equal positions are one vertex and equal segments one edge, but equal triangles stay apart.
    pub complex: Complex,
    /// For each face, its vertices in the given order, and whether that is its orientation.
    pub corners: Cow<'a, [[u32; 3]]>,
    pub signs: Vec<Sign>,
    /// The triangles that are faces. The others have no area.
    pub proper: Marks,
    /// The edges that the faces do not cross equally often both ways, with the difference.
    pub unbalanced: Vec<(u32, i32)>,
}

impl<'a> Triangles<'a> {
    pub fn new(points: &Points, triangles: &'a [[u32; 3]]) -> Result<Triangles<'a>> {
        let floats = points.leading_floats();
        let mut signs = parallel::tabulate(triangles.len(), |i| {
            let [a, b, c] = triangles[i];
            let shadow = |vertex: u32| floats.get(vertex as usize).map(|&[x, y, _]| [x, y]);
            let plain = || float_turn(shadow(a)?, shadow(b)?, shadow(c)?);
            plain().unwrap_or_else(|| {
                Chart::orientation([points.site(a), points.site(b), points.site(c)])
            })
        });
        poll()?;
        let proper = Marks::by(signs.len(), |i| !signs[i].is_zero());
        let mut corners = Cow::Borrowed(triangles);
        if proper.len() < triangles.len() {
            corners = proper.to_vec().into_iter().map(|i| triangles[i as usize]).collect();
            signs.retain(|sign| !sign.is_zero());
        }
        let points = weld(points, &mut corners);
        poll()?;
        let (graph, unbalanced) = graph(&points, corners.as_flattened(), &signs);
        poll()?;
        Ok(Triangles { complex: Complex::new(graph, points), corners, signs, proper, unbalanced })
    }
}

/// The distinct positions of the corners, which are renumbered to match.
fn weld(points: &Points, triangles: &mut Cow<[[u32; 3]]>) -> Points {
    let renumber = |triangles: &mut Cow<[[u32; 3]]>, number: &(dyn Fn(u32) -> u32 + Sync)| {
        *triangles = Cow::Owned(parallel::tabulate(triangles.len(), |i| triangles[i].map(number)));
    };
    let first = points.first_at_position();
    if first.iter().zip(0..).any(|(&first, own)| first != own) {
        renumber(triangles, &|vertex| first[vertex as usize]);
    }
    let used = Marks::of_many(points.len(), &[triangles.as_flattened()]);
    if used.len() == points.len() {
        return points.clone();
    }
    renumber(triangles, &|vertex| used.before(vertex));
    points.gather(&used.to_vec())
}

/// With the unbalanced edges.
fn graph(points: &Points, corners: &[u32], signs: &[Sign]) -> (Graph, Vec<(u32, i32)>) {
    let darts = darts::edges(corners);
    let ends = parallel::tabulate(darts.len(), |edge| {
        let dart = darts[edge][0];
        let (from, to) = (corners[dart as usize], corners[darts::next(dart) as usize]);
        let rises = points.site(from).compare(points.site(to)).is_lt();
        [
            Link::new(if rises { from } else { to }, true),
            Link::new(if rises { to } else { from }, false),
        ]
    });
    let (mut walls, mut unbalanced) = (vec![Link(0); corners.len()], Vec::new());
    for ((own, [tail, _]), edge) in darts.iter().zip(&ends).zip(0..) {
        let mut balance = 0;
        for &dart in own {
            let runs_against = corners[dart as usize] != tail.number();
            walls[dart as usize] =
                Link::new(edge, runs_against != signs[dart as usize / 3].is_negative());
            balance += if runs_against { -1 } else { 1 };
        }
        if balance != 0 {
            unbalanced.push((edge, balance));
        }
    }
    let cofaces = darts.into_mapped(|dart| walls[dart as usize].to(dart / 3));
    let walls = [
        Lists::empty(points.len()),
        Lists::uniform(2, ends.into_flattened()),
        Lists::uniform(3, walls),
        Lists::default(),
    ];
    let mut graph = Graph::new(walls.map(|walls| Layer { walls, ..Layer::default() }).into());
    graph.set_cofaces(1, cofaces);
    (graph, unbalanced)
}
