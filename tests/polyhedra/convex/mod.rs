//! Complexes of convex cells: the paper's examples, brute force, and the subdivision as a second opinion.

mod booleans;
mod cells;
mod products;

use std::collections::{BTreeSet, HashMap};

use crate::common::{BOOLEANS, outline, point, seeded, shape};
use exacell::convex::{ConvexComplex, Expression, Triangulation};
use exacell::geometry::orientation;
use exacell::io::{self, ReadOptions};
use exacell::lp::{Constraint, Generators, Meeting, Polyhedron, hulls_meet};
use exacell::{Affine, Boolean, ErrorKind, Point, Rational, Sgc, Sign};
use proptest::prelude::*;

fn hull<const SPACE: usize>(corners: &[[i32; SPACE]]) -> Polyhedron {
    let corners: Vec<Point> = corners.iter().map(|corner| point(corner)).collect();
    Generators::new(SPACE, &corners).unwrap().to_polyhedron().unwrap()
}

fn rectangle([left, right]: [i32; 2], [bottom, top]: [i32; 2]) -> Polyhedron {
    hull(&[[left, bottom], [right, bottom], [right, top], [left, top]])
}

fn complex(cells: &[Polyhedron]) -> ConvexComplex {
    ConvexComplex::new(cells[0].space(), cells).unwrap()
}

fn set(complex: &ConvexComplex) -> Sgc {
    Sgc::from_convex(complex).unwrap()
}

/// Each cell by its vertices.
fn shapes(complex: &ConvexComplex) -> BTreeSet<BTreeSet<Point>> {
    let corners = |cell: &Polyhedron| cell.to_generators().unwrap().points().into_iter().collect();
    complex.to_polyhedra().iter().map(corners).collect()
}

/// Space cut by a few hyperplanes of a small grid, each through only some of the cells, with cells
/// left out. So faces of different complexes often coincide, and those of one do not always match.
fn cut_space(
    space: usize,
    is_bounded: bool,
    is_face_to_face: bool,
) -> impl Strategy<Value = ConvexComplex> {
    let cut = (prop::collection::vec(-1..=1i32, space + 1), any::<u32>());
    (prop::collection::vec(cut, 0..=4), any::<[u32; 2]>()).prop_map(move |(cuts, [a, b])| {
        let wall = |i: usize| {
            (0..=space)
                .map(move |j| if j == 0 { 2 } else { i32::from(j == 1 + i / 2) * [1, -1][i % 2] })
        };
        let walls =
            (0..2 * space * usize::from(is_bounded)).map(|i| Constraint::inequality(wall(i)));
        let mut cells = vec![Polyhedron::new(space, walls).unwrap()];
        for (row, chosen) in cuts.iter().filter(|(row, _)| row[1..].iter().any(|&x| x != 0)) {
            let sides = [1, -1].map(|sign| {
                Polyhedron::new(space, [Constraint::inequality(row.iter().map(|x| x * sign))])
                    .unwrap()
            });
            let halves = |(index, cell): (usize, &Polyhedron)| match is_face_to_face
                || chosen >> index & 1 == 1
            {
                true => sides.iter().map(|side| cell.intersection(side).unwrap()).collect(),
                false => vec![cell.clone()],
            };
            cells = cells.iter().enumerate().flat_map(halves).collect();
            cells.retain(|cell| cell.dimension().unwrap() == Some(space));
        }
        let kept = cells.into_iter().enumerate().filter(|(index, _)| (a | b | 1) >> index & 1 == 1);
        complex(&kept.map(|(_, cell)| cell).collect::<Vec<_>>())
    })
}
