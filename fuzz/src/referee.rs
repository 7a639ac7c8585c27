//! The referee's verdicts against distances and winding numbers that are found here by brute force.

use exacell::geometry::simplices_intersect;
use exacell::verify::{Claim, JudgeOptions, Verdict, judge};
use exacell::{Affine, Boolean, FillOptions, FillRule, Mesh, Operand, Point, Rational, Sgc};

use crate::draw::{Draw, Grid, centroid, fraction};
use crate::fractions::mesh_winding;
use crate::leaf::{Leaf, few};

type Vector = Vec<Rational>;

fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The part of `vector` that is at right angles to the orthogonal `basis`.
fn rejection(vector: Vector, basis: &[Vector]) -> Vector {
    basis.iter().fold(vector, |vector, along| {
        let share = dot(&vector, along).checked_div(&dot(along, along)).unwrap();
        vector.iter().zip(along).map(|(x, by)| x - by * &share).collect()
    })
}

/// To the foot on the simplex's flat if that is in it, and else to the nearest of its facets.
fn squared_distance(point: &Point, corners: &[Point]) -> Rational {
    let (x, base) = (point.coordinates(), corners[0].coordinates());
    let from_base = |p: &Point| p.coordinates().iter().zip(&base).map(|(a, b)| a - b).collect();
    let mut basis = Vec::new();
    corners[1..].iter().for_each(|corner| basis.push(rejection(from_base(corner), &basis)));
    let height = rejection(from_base(point), &basis);
    let foot = Point::from_rationals(&Vec::from_iter(x.iter().zip(&height).map(|(a, b)| a - b)));
    if simplices_intersect(corners, &[foot]).unwrap() {
        return dot(&height, &height);
    }
    let facet = |i: usize| squared_distance(point, &[&corners[..i], &corners[i + 1..]].concat());
    (0..corners.len()).map(facet).min().unwrap()
}

fn simplices(set: &Sgc, dimension: usize) -> Vec<Vec<Point>> {
    let triangulation = set.triangulate().unwrap();
    let corner = |&i: &u32| triangulation.vertices()[i as usize].clone();
    triangulation.simplices(dimension).map(|(x, _)| x.iter().map(corner).collect()).collect()
}

/// What another kernel might have used in place of the operand.
fn distorted(draw: &mut Draw, grid: &mut Grid, leaf: &Leaf, size: &Rational) -> Sgc {
    let shift = |draw: &mut Draw| {
        Affine::translation(Vec::from_iter((0..grid.space()).map(|_| draw.small() * size))).unwrap()
    };
    match draw.below(8) {
        0..3 => leaf.sgc(),
        3 | 4 => leaf.sgc().transformed(&shift(draw)).unwrap(),
        5 | 6 => {
            let mut corners = leaf.corners();
            let moved = draw.below(corners.len());
            corners[moved] = shift(draw).apply(&corners[moved]).unwrap();
            Leaf::Hull(corners).sgc()
        }
        _ => Leaf::bounded(draw, grid).sgc(),
    }
}

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    let space = 2 + draw.below(2);
    let grid = &mut Grid::new(draw, space);
    let size = Rational::from_f64(grid.step()).unwrap()
        * fraction(1, 2).checked_pow(draw.pick(&[1, 3, 20, 50])).unwrap();
    let tolerance = &size * fraction(draw.pick(&[4, 0, 1, 2, 3, 5, 6, 8, 12, 16]), 4);
    let operation: Boolean = draw.boolean();
    let leaves = draw.some(5 - space, |draw| Leaf::bounded(draw, grid));
    let exact = operation.regularized(leaves.iter().map(Leaf::sgc)).unwrap();
    let others = Vec::from_iter(leaves.iter().map(|leaf| distorted(draw, grid, leaf, &size)));
    let mut claimed = operation.regularized(others).unwrap();

    // Rounding to nearest may fold the claim, as it does in other kernels.
    let floats = (space == 3 && draw.one_in(2)).then(|| claimed.to_mesh().unwrap());
    let floats = floats.and_then(|x| Mesh::new(x.vertices().into(), x.triangles().into()).ok());
    if let Some(mesh) = &floats {
        let positive = FillOptions::default().with_rule(FillRule::Positive);
        claimed = Sgc::from_operand(Operand::from_mesh(mesh, positive).unwrap()).unwrap();
    }
    let claim = floats.as_ref().map_or(Claim::from(&claimed), Claim::from);
    let options = JudgeOptions::default().with_tolerance(tolerance.clone()).with_effort(2000);
    let judgement = judge(&exact, claim, &options).unwrap();

    let walls = simplices(&exact, space - 1);
    let solids = [&exact, &claimed].map(|set| set.locator().unwrap());
    let is_inner = |wall: &Vec<Point>| {
        solids[0].locate(&centroid(wall)).unwrap().unwrap().dimension() == space
    };
    let walls = Vec::from_iter(walls.into_iter().filter(|wall| !is_inner(wall)));
    let is_near = |point: &Point, square: &Rational| {
        walls.iter().any(|wall| squared_distance(point, wall) <= *square)
    };
    let (square, disagreement) =
        (tolerance.checked_pow(2).unwrap(), Boolean::Xor.regularized([&exact, &claimed]).unwrap());
    match judgement.verdict() {
        Verdict::Exact => assert!(disagreement.is_empty()),
        Verdict::WithinTolerance => {
            assert!(!disagreement.is_empty());
            let upper = Rational::from_f64(judgement.comparison().unwrap().deviation()[1]);
            let square =
                upper.map_or(square.clone(), |upper| upper.checked_pow(2).unwrap().min(square));
            for piece in few(simplices(&disagreement, space), 6) {
                let places = [centroid(&piece), centroid(&draw.some(3, |x| x.pick(&piece)))];
                assert!(places.iter().all(|place| is_near(place, &square)), "{places:?}");
            }
        }
        Verdict::Wrong { witness, is_extra, .. } => {
            let holders = solids.each_ref().map(|solid| solid.contains(witness).unwrap());
            assert_eq!(holders, [!is_extra, *is_extra]);
            assert!(floats.iter().all(|mesh| (mesh_winding(mesh, witness) > 0) == *is_extra));
            assert!(!is_near(witness, &square), "{witness}");
        }
        Verdict::Invalid(_) => assert!(floats.is_some()),
        _ => assert!(!disagreement.is_empty()),
    }
}
