//! Closed convex sets, whose points are known without any subdivision.

use std::collections::BTreeSet;

use exacell::io::{Format, Model};
use exacell::lp::hull_contains;
use exacell::{Boolean, Flat, Hyperplane, Point, Rational, Sgc};

use crate::draw::{Draw, Grid};

#[derive(Clone, Debug)]
pub enum Leaf {
    Cuboid(Point, Point),
    Simplex(Vec<Point>),
    Hull(Vec<Point>),
    Flat(Flat),
    HalfSpace(Hyperplane),
}

impl Leaf {
    pub fn bounded(draw: &mut Draw, grid: &mut Grid) -> Leaf {
        let space = grid.space();
        match draw.below(8) {
            0..3 => {
                let [a, b] = [(); 2].map(|()| grid.point(draw).coordinates());
                let corner = |choose: fn(Rational, Rational) -> Rational| {
                    let ends = a.iter().zip(&b).map(|(a, b)| choose(a.clone(), b.clone()));
                    Point::from_rationals(&ends.collect::<Vec<_>>())
                };
                Leaf::Cuboid(corner(Ord::min), corner(Ord::max))
            }
            3..5 => Leaf::Simplex(grid.points(draw, space + 1)),
            5..7 => Leaf::Simplex(draw.some(space, |draw| grid.point(draw))),
            _ => Leaf::Hull(grid.points(draw, if space <= 3 { 2 * space + 1 } else { space + 2 })),
        }
    }

    pub fn any(draw: &mut Draw, grid: &mut Grid) -> Leaf {
        let (kind, space) = (draw.below(8), grid.space());
        if kind < 5 {
            return Leaf::bounded(draw, grid);
        }
        let count = if kind == 5 { 1 + draw.below(space) } else { space };
        let flat = Flat::through(&grid.points(draw, count)).unwrap();
        let wall = draw.pick(flat.equations());
        match kind {
            5 => Leaf::Flat(flat),
            6 => Leaf::HalfSpace(wall),
            _ => Leaf::HalfSpace(wall.flipped()),
        }
    }

    pub fn sgc(&self) -> Sgc {
        match self {
            Leaf::Cuboid(lower, upper) => Sgc::cuboid_between(lower, upper),
            Leaf::Simplex(corners) => Sgc::simplex(corners),
            Leaf::Hull(points) => Sgc::convex_hull(points),
            Leaf::Flat(flat) => Sgc::from_flat(flat),
            Leaf::HalfSpace(wall) => Sgc::half_space(wall),
        }
        .unwrap()
    }

    /// Points of which a bounded leaf is the hull.
    pub fn corners(&self) -> Vec<Point> {
        match self {
            Leaf::Cuboid(lower, upper) => {
                let ends = [lower.coordinates(), upper.coordinates()];
                let corner = |code: usize| {
                    let pick = (0..ends[0].len()).map(|axis| ends[code >> axis & 1][axis].clone());
                    Point::from_rationals(&pick.collect::<Vec<_>>())
                };
                Vec::from_iter(BTreeSet::from_iter((0..1 << ends[0].len()).map(corner)))
            }
            Leaf::Simplex(points) | Leaf::Hull(points) => points.clone(),
            _ => panic!("{self:?} is unbounded"),
        }
    }

    pub fn contains(&self, point: &Point) -> bool {
        let x = point.coordinates();
        let height = |wall: &Hyperplane| {
            let terms = [&Rational::ONE].into_iter().chain(&x).zip(wall.coefficients());
            terms.map(|(x, c)| x * Rational::from(c.clone())).sum::<Rational>().sign()
        };
        match self {
            Leaf::Cuboid(lower, upper) => {
                let ranges = lower.coordinates().into_iter().zip(upper.coordinates());
                ranges.zip(&x).all(|((low, high), x)| (low..=high).contains(x))
            }
            Leaf::Simplex(points) | Leaf::Hull(points) => hull_contains(points, point).unwrap(),
            Leaf::Flat(flat) => flat.equations().iter().all(|wall| height(wall).is_zero()),
            Leaf::HalfSpace(wall) => !height(wall).is_negative(),
        }
    }
}

/// Whether a point is in the result, given the operands that it is in.
pub fn holds(operation: Boolean, inside: impl IntoIterator<Item = bool>) -> bool {
    let combine = |a: bool, b: bool| match operation {
        Boolean::Union => a || b,
        Boolean::Intersection => a && b,
        Boolean::Difference => a && !b,
        _ => a != b,
    };
    inside.into_iter().reduce(combine).unwrap()
}

/// The two have the same cells, as two simplest forms of one set must.
#[track_caller]
pub fn assert_same(first: &Sgc, second: &Sgc) {
    assert_eq!(first.cell_counts(), second.cell_counts());
    assert_eq!(text(first), text(second));
}

/// The `.sgc` file, which lists the cells in an order that depends only on their geometry.
pub fn text(set: &Sgc) -> String {
    let mut bytes = Vec::new();
    Format::Sgc.write_to(&Model::Sgc(set.clone()), &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// At most `count` items, spread over all.
pub fn few<T>(items: impl IntoIterator<Item = T>, count: usize) -> impl Iterator<Item = T> {
    let items = Vec::from_iter(items);
    let step = 1 + items.len() / count;
    items.into_iter().rev().step_by(step)
}

/// Checks a point of some cells, of every dimension, against the definition of the set.
#[track_caller]
pub fn assert_members(set: &Sgc, count: usize, contains: impl Fn(&Point) -> bool) {
    for cell in few(set.cells(), count) {
        let point = cell.sample().unwrap();
        assert_eq!(cell.is_active(), contains(&point), "at {point}");
    }
}
