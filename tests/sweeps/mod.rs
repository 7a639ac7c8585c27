//! Cycles against Euler characteristics found by linear programming, and exact images against
//! unions of hulls and membership tests.
#![cfg(feature = "sweep")]

mod command;
mod cycles;
mod morphology;
mod motions;
mod projections;
mod sums;

use std::collections::BTreeSet;

use crate::common::{Shape, fraction, outline, point, samples, seeded, shape};
use exacell::cycle::{Chain, Simplices, image_cycle, product_cycle, sum_cycle};
use exacell::geometry::simplices_intersect;
use exacell::sweep::{self, Trajectory};
use exacell::{Affine, Boolean, ErrorKind, FillOptions, Flat, Point, Rational, Sgc};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

fn add(a: &Point, b: &Point) -> Point {
    Affine::translation(b.coordinates()).unwrap().apply(a).unwrap()
}

fn holds(corners: &[Point], x: &Point) -> bool {
    simplices_intersect(corners, std::slice::from_ref(x)).unwrap()
}

/// Points on no hyperplane through small whole points.
fn generic(space: usize, range: std::ops::Range<i32>) -> impl Strategy<Value = Vec<Point>> {
    let offsets = [
        fraction(3001, 10007),
        fraction(7001, 20011),
        fraction(19001, 30011),
        fraction(9001, 40009),
    ];
    let moved =
        move |whole: Vec<i32>| add(&point(&whole), &Point::from_rationals(&offsets[..space]));
    vec(vec(range, space).prop_map(moved), 6)
}

fn union(shapes: &[Shape]) -> Sgc {
    Boolean::Union.apply(shapes.iter().map(Shape::sgc)).unwrap()
}

fn corners(shape: &Shape) -> Vec<Point> {
    shape.sgc().cells().filter_map(|cell| cell.position()).collect()
}

/// The top simplices of the product of two simplices, with each vertex at `place`.
fn staircases(
    rows: usize,
    columns: usize,
    place: &dyn Fn(usize, usize) -> Point,
) -> Vec<Vec<Point>> {
    let steps = rows + columns - 2;
    let walk = |turns: usize| {
        let across = |step: usize| (turns % (1 << step)).count_ones() as usize;
        (0..=steps).map(|step| place(across(step), step - across(step))).collect()
    };
    (0..1usize << steps).filter(|turns| turns.count_ones() as usize == rows - 1).map(walk).collect()
}

/// The union of hulls of a few points each, by the kernel's Booleans.
fn union_of_hulls(hulls: &[Vec<Point>]) -> Sgc {
    let hull = |corners: &Vec<Point>| {
        let size = corners.len().min(corners[0].space() + 1);
        let subsets = (0..1u32 << corners.len()).filter(|mask| mask.count_ones() as usize == size);
        let pick = |mask: u32| {
            (0..corners.len() as u32).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>()
        };
        Sgc::from_simplices(corners, subsets.map(pick)).unwrap()
    };
    Boolean::Union.apply(hulls.iter().map(hull)).unwrap()
}

fn in_spaces<S: Strategy>(
    spaces: std::ops::RangeInclusive<usize>,
    each: impl Fn(usize) -> S,
) -> impl Strategy<Value = S::Value> {
    spaces.prop_flat_map(each)
}

fn cuboid<const N: usize>(lower: [f64; N], upper: [f64; N]) -> Sgc {
    Sgc::cuboid(lower, upper).unwrap()
}

fn minus(a: &Sgc, b: &Sgc) -> Sgc {
    Boolean::Difference.regularized([a, b]).unwrap()
}

/// About the last axis of space, or the origin of the plane.
fn turn(space: usize, degrees: f64) -> Affine {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let mut rows = vec![vec![0.0; space + 1]; space];
    (0..space).for_each(|axis| rows[axis][axis] = 1.0);
    (rows[0][0], rows[0][1], rows[1][0], rows[1][1]) = (cos, -sin, sin, cos);
    Affine::from_f64(&rows).unwrap()
}
