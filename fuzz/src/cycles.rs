//! Multiplicity cycles: no boundary, and the Euler characteristic of the preimage as their winding
//! number. And the exact sums, sweeps and shadows that come from them, against unions of hulls.

use std::collections::BTreeSet;

use exacell::cycle::{Simplices, image_cycle, product_cycle, sum_cycle};
use exacell::lp::{Meeting, hulls_meet};
use exacell::sweep::{self, Trajectory};
use exacell::{Affine, Boolean, Flat, Point, Rational, Sgc};

use crate::draw::{Draw, Grid, centroid, fraction};
use crate::leaf::{Leaf, assert_same};

fn plus(a: &Point, b: &Point) -> Point {
    Affine::translation(b.coordinates()).unwrap().apply(a).unwrap()
}

fn minus(a: &Point, b: &Point) -> Point {
    plus(a, &Point::from_rationals(&Vec::from_iter(b.coordinates().iter().map(|x| -x))))
}

/// An abstract complex on points that often coincide, and all its faces.
fn complex(draw: &mut Draw, grid: &mut Grid, count: usize) -> (Simplices, Vec<Vec<Point>>) {
    let points = grid.points(draw, count);
    let members = |mask: usize| (0..count as u32).filter(move |i| mask >> i & 1 == 1);
    let tops = draw.some(3, |draw| (1 << count) - 1 - draw.below((1 << count) - 1));
    let masks = (1..1 << count).filter(|mask| tops.iter().any(|top| mask & top == *mask));
    let faces = masks.map(|mask| members(mask).map(|i| points[i as usize].clone()).collect());
    let simplices = tops.iter().map(|&top| Vec::from_iter(members(top)));
    (Simplices::new(&points, simplices).unwrap(), faces.collect())
}

/// A point beside the centre of some of the given ones.
fn probe(draw: &mut Draw, points: &[Point]) -> Point {
    let centre = centroid(&draw.some(4, |draw| draw.pick(points))).coordinates();
    let far = points.iter().map(Point::coordinates).collect::<Vec<_>>();
    let moved = |(axis, x): (usize, &Rational)| {
        let extent = far.iter().map(|p| (&p[axis] - x).abs()).max().unwrap();
        x + extent * fraction(draw.pick(&[1, -1]), [1009, 2003, 3001, 4001][axis])
    };
    Point::from_rationals(&Vec::from_iter(centre.iter().enumerate().map(moved)))
}

/// The Euler characteristic of the preimage of `x`, from the dimension and the image of each open
/// convex cell. None if the point is not generic.
fn characteristic(cells: impl Iterator<Item = (usize, Vec<Point>)>, x: &Point) -> Option<i64> {
    let (space, mut sum) = (x.space(), 0);
    for (dimension, image) in cells {
        if let Meeting::Common { .. } = hulls_meet(&image, std::slice::from_ref(x)).unwrap() {
            (Flat::through(&image).unwrap().dimension() == space).then_some(())?;
            sum += if (dimension + space) % 2 == 0 { 1 } else { -1 };
        }
    }
    Some(sum)
}

fn sums(first: &[Point], second: &[Point]) -> Vec<Point> {
    let all = first.iter().flat_map(|p| second.iter().map(move |q| plus(p, q)));
    Vec::from_iter(BTreeSet::from_iter(all))
}

fn union_of_hulls(hulls: impl IntoIterator<Item = Vec<Point>>) -> Sgc {
    Boolean::Union.apply(hulls.into_iter().map(|points| Leaf::Hull(points).sgc())).unwrap()
}

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    let space = draw.pick(&[1, 2, 2, 2, 3, 3, 3, 4]);
    let grid = &mut Grid::new(draw, space);
    match draw.below(8) {
        0 | 1 => {
            let (complex, faces) = complex(draw, grid, space + 3);
            let (cycle, x) = (image_cycle(&complex).unwrap(), probe(draw, &faces.concat()));
            assert!(cycle.is_cycle());
            if let Some(wanted) = characteristic(faces.into_iter().map(|f| (f.len() - 1, f)), &x) {
                assert_eq!(cycle.winding().unwrap().at(&x).unwrap(), wanted, "at {x}");
            }
        }
        2 | 3 => {
            let [(a, ours), (b, theirs)] =
                [space + 2, space.min(3) + 1].map(|count| complex(draw, grid, count.min(5)));
            let cycle = sum_cycle(&a, &b).unwrap();
            assert!(cycle.is_cycle());
            assert_eq!(cycle, product_cycle(&a, &b, space, plus).unwrap());
            let x = plus(&probe(draw, &ours.concat()), &centroid(&draw.pick(&theirs)));
            let pairs = ours.iter().flat_map(|p| theirs.iter().map(move |q| (p, q)));
            let cells = pairs.map(|(p, q)| (p.len() + q.len() - 2, sums(p, q)));
            if let Some(wanted) = characteristic(cells, &x) {
                assert_eq!(cycle.winding().unwrap().at(&x).unwrap(), wanted, "at {x}");
            }
        }
        kind => check_sets(kind, draw, grid),
    }
}

fn check_sets(kind: usize, draw: &mut Draw, grid: &mut Grid) {
    let space = grid.space();
    let leaves = draw.some([3, 3, 2, 1][space - 1], |draw| Leaf::bounded(draw, grid));
    let hulls = Vec::from_iter(leaves.iter().map(Leaf::corners));
    let set = Boolean::Union.apply(leaves.iter().map(Leaf::sgc)).unwrap();
    let mut tool = || draw.some(if space < 4 { space + 1 } else { 2 }, |draw| grid.point(draw));
    match kind {
        4 if space > 1 => {
            let axis = draw.below(space);
            let shadow = |point: &Point| {
                let mut x = point.coordinates();
                x.remove(axis);
                Point::from_rationals(&x)
            };
            let wanted = union_of_hulls(hulls.iter().map(|hull| hull.iter().map(shadow).collect()));
            assert_same(&sweep::project(&set, &[axis]).unwrap(), &wanted);
        }
        5 => {
            let stops = [tool(), hulls[0][..1].to_vec()].concat();
            let set = set.regularized();
            let legs = stops.windows(2).flat_map(|leg| hulls.iter().map(move |x| sums(x, leg)));
            let is_solid = |x: &Vec<Point>| Flat::through(x).unwrap().dimension() == space;
            if hulls.iter().all(is_solid) {
                let swept = sweep::sweep(&set, &Trajectory::translations(&stops).unwrap()).unwrap();
                assert_same(&swept, &union_of_hulls(legs));
            }
        }
        6 if space < 4 => {
            // A convex tool fits in a convex set wherever all its corners do.
            let corners = tool();
            let fits =
                |corner| Leaf::Hull(hulls[0].iter().map(|p| minus(p, corner)).collect()).sgc();
            let wanted = Boolean::Intersection.regularized(corners.iter().map(fits)).unwrap();
            let eroded = sweep::erode(&leaves[0].sgc(), &Leaf::Simplex(corners).sgc()).unwrap();
            assert_same(&eroded, &wanted);
        }
        _ => {
            let tools = if space < 3 { vec![tool(), tool()] } else { vec![tool()] };
            let sum = sweep::minkowski(&set, &union_of_hulls(tools.clone())).unwrap();
            let pairs = hulls.iter().flat_map(|a| tools.iter().map(move |b| sums(a, b)));
            assert_same(&sum, &union_of_hulls(pairs));
        }
    }
}
