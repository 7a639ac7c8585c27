//! Small degenerate shapes with a slow, obvious definition of membership, shared by the test suites.
#![allow(dead_code, reason = "each set of features uses a part")]

pub mod discs;

use exacell::geometry::simplices_intersect;
use exacell::io::{Format, Model, ReadOptions};
use exacell::{Boolean, Point, Rational, Sgc};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The same `cases` inputs on every run. `PROPTEST_CASES` asks for a longer one.
pub fn seeded(cases: u32) -> ProptestConfig {
    let cases =
        std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1989),
        failure_persistence: None,
        max_shrink_iters: 300,
        ..ProptestConfig::default()
    }
}

pub const BOOLEANS: [Boolean; 4] =
    [Boolean::Union, Boolean::Intersection, Boolean::Difference, Boolean::Xor];

pub fn holds(operation: Boolean, inside: &[bool]) -> bool {
    let count = inside.iter().filter(|&&inside| inside).count();
    match operation {
        Boolean::Union => count > 0,
        Boolean::Intersection => count == inside.len(),
        Boolean::Difference => inside[0] && count == 1,
        _ => count % 2 == 1,
    }
}

pub fn point(coordinates: &[i32]) -> Point {
    Point::from_rationals(&coordinates.iter().map(|&x| x.into()).collect::<Vec<_>>())
}

pub fn fraction(numerator: i32, denominator: i32) -> Rational {
    Rational::new(numerator, denominator).unwrap()
}

/// A closed convex set on a small grid, of any dimension up to that of the space.
#[derive(Clone, Debug)]
pub enum Shape {
    Cuboid(Point, Point),
    Simplex(Vec<Point>),
}

impl Shape {
    pub fn sgc(&self) -> Sgc {
        match self {
            Shape::Cuboid(lower, upper) => Sgc::cuboid_between(lower, upper).unwrap(),
            Shape::Simplex(corners) => Sgc::simplex(corners).unwrap(),
        }
    }

    /// By comparisons and the simplex method, which share nothing with the subdivision.
    pub fn contains(&self, point: &Point) -> bool {
        match self {
            Shape::Cuboid(lower, upper) => {
                let ranges = lower.coordinates().into_iter().zip(upper.coordinates());
                ranges.zip(point.coordinates()).all(|((low, high), x)| low <= x && x <= high)
            }
            Shape::Simplex(corners) => {
                simplices_intersect(corners, std::slice::from_ref(point)).unwrap()
            }
        }
    }
}

pub fn shape(space: usize) -> impl Strategy<Value = Shape> {
    let size = if space <= 3 { 4 } else { 3 };
    let corner = move || prop::collection::vec(0..size, space);
    let cuboid = (corner(), prop::collection::vec(prop_oneof![1 => Just(0), 12 => 1..size], space))
        .prop_map(|(lower, sides)| {
            let lower: Vec<i32> = lower.iter().map(|x| x / 2).collect();
            Shape::Cuboid(
                point(&lower),
                point(&lower.iter().zip(sides).map(|(x, side)| x + side).collect::<Vec<_>>()),
            )
        });
    let simplex = |count| {
        prop::collection::vec(corner().prop_map(|corner| point(&corner)), count)
            .prop_map(Shape::Simplex)
    };
    prop_oneof![2 => cuboid, 3 => simplex(space + 1..=space + 1), 2 => simplex(1..=space)]
}

/// One point in every cell, on vertices, edges and faces alike, and some more.
pub fn samples(complex: &Sgc) -> Vec<(Point, bool)> {
    complex.cells().map(|cell| (cell.sample().unwrap(), cell.is_active())).collect()
}

/// What two simplest forms of one set must share: each cell's flat, vertices and flag.
pub fn outline(complex: &Sgc) -> Vec<String> {
    let describe = |cell: exacell::sgc::Cell| {
        let mut vertices: Vec<Point> =
            cell.boundary().filter_map(|bound| bound.position()).collect();
        vertices.sort();
        let equations: Vec<_> = cell
            .flat()
            .equations()
            .iter()
            .map(|equation| equation.coefficients().to_vec())
            .collect();
        format!(
            "{equations:?} {vertices:?} {} {} {}",
            cell.boundary().len(),
            cell.star().len(),
            cell.is_active()
        )
    };
    let mut cells: Vec<String> = complex.cells().map(describe).collect();
    cells.sort();
    cells
}

/// The text of its `.sgc` file. Equal texts mean equal cells.
pub fn saved(set: &Sgc) -> String {
    let mut bytes = Vec::new();
    Format::Sgc.write_to(&Model::Sgc(set.clone()), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn loaded(text: &str) -> Sgc {
    match Format::Sgc.parse(text.as_bytes(), ReadOptions::default()).unwrap() {
        Model::Sgc(set) => set,
        other => panic!("{other:?}"),
    }
}
