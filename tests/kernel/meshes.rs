//! Meshes and figures as operands, and as results.

use std::collections::HashMap;
use std::f64::consts::TAU;

use crate::common::{BOOLEANS, holds, outline, samples, seeded};
use exacell::geometry::{orientation, simplices_intersect};
use exacell::{
    Boolean, ErrorKind, Figure, FillOptions, FillRule, Mesh, Operand, Point, Rational, Sgc,
};
use proptest::prelude::*;

const RULES: [FillRule; 3] = [FillRule::Nonzero, FillRule::Positive, FillRule::Odd];
const TETRAHEDRON: [[u32; 3]; 4] = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];

fn fills(rule: FillRule, winding: i32) -> bool {
    [winding != 0, winding > 0, winding % 2 != 0]
        [RULES.iter().position(|&other| other == rule).unwrap()]
}

fn tetrahedra(corners: &[[f64; 3]]) -> Mesh {
    let faces = (0..corners.len() as u32 / 4)
        .flat_map(|i| TETRAHEDRON.map(|face| face.map(|corner| 4 * i + corner)));
    Mesh::new(corners.to_vec(), faces.collect()).unwrap()
}

/// The signed number of the simplices that hold a point, which is on none of their walls.
fn winding(simplices: impl Iterator<Item = Vec<Point>>, at: &Point) -> i32 {
    simplices
        .filter(|corners| simplices_intersect(corners, std::slice::from_ref(at)).unwrap())
        .map(|corners| orientation(&corners).unwrap() as i32)
        .sum()
}

fn points<const N: usize>(corners: &[[f64; N]]) -> Vec<Point> {
    corners.iter().map(|corner| Point::new(corner).unwrap()).collect()
}

fn is_closed(mesh: &Mesh) -> bool {
    let mut balance = HashMap::new();
    for (from, to) in mesh.faces().flat_map(|face| (0..3).map(|i| (face[i], face[(i + 1) % 3]))) {
        *balance.entry((from.min(to), from.max(to))).or_insert(0) += if from < to { 1 } else { -1 };
    }
    balance.values().all(|&balance| balance == 0)
}

/// A point of each top cell, moved off every plane through grid points.
fn generic_samples(set: &Sgc) -> Vec<(Point, bool)> {
    let nudge = |(x, power): (Rational, u32)| {
        x + Rational::new(1, exacell::Int::from(1009).checked_pow(30 * power).unwrap()).unwrap()
    };
    let tops = set.cells_of_dimension(set.space()).filter(|cell| cell.is_bounded());
    tops.map(|cell| {
        (
            Point::from_rationals(
                &cell
                    .sample()
                    .unwrap()
                    .coordinates()
                    .into_iter()
                    .zip(1..)
                    .map(nudge)
                    .collect::<Vec<_>>(),
            ),
            cell.is_active(),
        )
    })
    .collect()
}

fn grid<const N: usize>(count: usize) -> impl Strategy<Value = Vec<[f64; N]>> {
    let value =
        prop_oneof![20 => (0..4).prop_map(f64::from), 1 => Just(1f64.next_up()), 1 => Just(0.1)];
    prop::collection::vec(prop::array::uniform(value), count)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn self_intersecting_meshes_are_filled_by_their_winding_numbers(a in grid::<3>(12), b in grid::<3>(4), rule in 0..3usize, operation in 0..4usize) {
        let options = FillOptions::default().with_rule(RULES[rule]);
        let operands = [&a, &b].map(|corners| Operand::from_mesh(&tetrahedra(corners), options).unwrap());
        let result = BOOLEANS[operation].regularized(&operands).unwrap();
        result.validate().unwrap();
        for (at, is_active) in [generic_samples(&result), generic_samples(&result.complement().unwrap())].concat().into_iter().enumerate().map(|(i, (at, _))| (at, i < result.cell_counts()[3])) {
            let inside = [&a, &b].map(|corners| fills(RULES[rule], winding(corners.chunks(4).map(points), &at)));
            prop_assert_eq!(is_active, holds(BOOLEANS[operation], &inside));
        }
        let resolved = operands.each_ref().map(|operand| Sgc::from_operand(operand).unwrap());
        prop_assert_eq!(outline(&BOOLEANS[operation].apply(&operands).unwrap()), outline(&BOOLEANS[operation].apply(&resolved).unwrap()));
        // A mesh keeps its exact coordinates, so it gives the same solid back.
        let mesh = result.to_mesh().unwrap();
        prop_assert!(is_closed(&mesh));
        let clean = Operand::from_mesh(&mesh, FillOptions::default().with_assume_clean(true)).unwrap();
        prop_assert_eq!(outline(&Sgc::from_operand(clean).unwrap()), outline(&result));
    }

    #[test]
    fn open_meshes_are_surfaces(corners in grid::<3>(12)) {
        let mesh = Mesh::new(corners.clone(), (0..4).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect()).unwrap();
        let operand = Operand::from_mesh(&mesh, FillOptions::default()).unwrap();
        prop_assume!(operand.check_closed().is_err());
        let surface = Sgc::from_operand(operand).unwrap();
        surface.validate().unwrap();
        let pieces = corners.chunks(3).map(|triangle| Sgc::simplex(points(triangle)).unwrap());
        prop_assert_eq!(outline(&surface), outline(&Boolean::Union.apply(pieces).unwrap()));
        prop_assert!(samples(&surface).iter().all(|(at, _)| corners.chunks(3).any(|triangle| simplices_intersect(&points(triangle), std::slice::from_ref(at)).unwrap())));
    }

    #[test]
    fn a_polygon_is_its_shell_minus_its_holes(shell in grid::<2>(7), hole in grid::<2>(4), odd in any::<bool>()) {
        let rule = if odd { FillRule::Odd } else { FillRule::Nonzero };
        let mut figure = Figure::new();
        figure.add_polygon(&[&shell[..], &hole[..]]).unwrap();
        let set = Sgc::from_operand(Operand::from_figure(&figure, FillOptions::default().with_rule(rule)).unwrap()).unwrap();
        set.validate().unwrap();
        let encloses = |ring: &[[f64; 2]], at: &Point| fills(rule, winding(ring[1..].windows(2).map(|pair| points(&[ring[0], pair[0], pair[1]])), at));
        for (side, is_inside) in [(set.clone(), true), (set.complement().unwrap(), false)] {
            prop_assert!(generic_samples(&side).iter().all(|(at, _)| is_inside == (encloses(&shell, at) && !encloses(&hole, at))));
        }
        let written = set.to_figure().unwrap();
        prop_assert_eq!(written.polygons().len(), set.cell_counts()[2]);
        let is_simple = |ring: &[u32]| (0..ring.len()).all(|i| !ring[..i].contains(&ring[i]));
        prop_assert!(written.polygons().flatten().all(is_simple));
        prop_assert_eq!(outline(&Sgc::from_figure(&written).unwrap()), outline(&set));
    }

    #[test]
    fn a_false_claim_of_cleanness_ends_without_a_panic(a in grid::<3>(16), b in grid::<3>(8), ring in grid::<2>(9)) {
        let options = FillOptions::default().with_assume_clean(true);
        let operands = [&a, &b].map(|corners| Operand::from_mesh(&tetrahedra(corners), options).unwrap());
        if let Ok(result) = Boolean::Xor.regularized(&operands) {
            prop_assert!(result.volume().is_some_and(f64::is_finite) || !result.is_bounded());
            _ = result.to_mesh();
        }
        let mut figure = Figure::new();
        figure.add_polygon(&[&ring[..6], &ring[6..]]).unwrap();
        _ = Sgc::from_operand(Operand::from_figure(&figure, options).unwrap()).map(|set| (set.volume(), set.to_figure()));
    }
}

fn cube_faces() -> (Vec<[f64; 3]>, Vec<Vec<u32>>) {
    let corners =
        (0..8).map(|i| [i >> 2, i >> 1 & 1, i & 1].map(|bit| f64::from(2 * bit))).collect();
    (
        corners,
        [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]]
            .map(Vec::from)
            .into(),
    )
}

#[test]
fn a_t_junction_does_not_open_a_mesh() {
    let (mut corners, mut faces) = cube_faces();
    corners.push([0.0, 0.0, 1.0]);
    faces[0].insert(1, 8);
    let operand = Operand::from_mesh(
        &Mesh::from_polygons(corners, faces).unwrap(),
        FillOptions::default().with_assume_clean(true),
    )
    .unwrap();
    assert_eq!(Boolean::Union.regularized([operand]).unwrap().cell_counts(), [8, 12, 6, 1]);
}

#[test]
fn a_flipped_face_is_filled_by_the_odd_rule_with_a_warning() {
    let (corners, mut faces) = cube_faces();
    faces[2].reverse();
    let operand =
        Operand::from_mesh(&Mesh::from_polygons(corners, faces).unwrap(), FillOptions::default())
            .unwrap();
    assert_eq!(operand.warnings().len(), 1);
    assert_eq!(Sgc::from_operand(operand).unwrap().volume(), Some(8.0));
}

#[test]
fn a_regularized_boolean_says_where_a_mesh_is_open() {
    let (corners, mut faces) = cube_faces();
    faces.pop();
    let operand =
        Operand::from_mesh(&Mesh::from_polygons(corners, faces).unwrap(), FillOptions::default())
            .unwrap();
    let error = Boolean::Union.regularized([&operand]).unwrap_err();
    assert_eq!(
        (error.kind(), &error.point().unwrap()[2]),
        (ErrorKind::NotClosed, &Rational::from(2))
    );
    assert_eq!(Boolean::Union.apply([&operand]).unwrap().cell_counts(), [8, 12, 5, 0]);
}

#[test]
fn a_concave_face_keeps_its_shape() {
    let corners = [[3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3], [0, 0]]
        .map(|[x, y]| [x, y, x + y].map(f64::from));
    let face =
        Sgc::from_mesh(&Mesh::from_polygons(corners.into(), [[0, 1, 2, 3, 4, 5, 6, 7]]).unwrap())
            .unwrap();
    assert_eq!(face.cell_counts(), [8, 8, 1, 0]);
    assert!(!face.locator().unwrap().contains(&Point::new([1.5, 2.0, 3.5]).unwrap()).unwrap());
}

#[test]
fn a_bent_face_is_split_the_same_way_from_both_sides() {
    let corners = vec![[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [1.0, 1.0, 0.0], [0.0, 1.0, 1.0]];
    let folded = Mesh::from_polygons(corners, [[0, 1, 2, 3], [1, 0, 3, 2]]).unwrap();
    assert!(Sgc::from_mesh(&folded).unwrap().is_empty());
}

/// Long thin triangles, which the search tells apart by planes and not by boxes.
#[test]
fn fans_cross_as_their_convex_hulls_do() {
    let cone = |turn: f64| {
        let rim = (0..400)
            .map(|i| TAU * f64::from(i) / 400.0)
            .map(|angle| [angle.cos(), angle.sin(), 0.0]);
        let corners = rim.chain([[0.0, 0.0, 1.0], [0.0; 3]]).map(|[x, y, z]| {
            [x + turn / 3.0, y * turn.cos() - z * turn.sin(), y * turn.sin() + z * turn.cos()]
        });
        Mesh::new(
            corners.collect(),
            (0..400).flat_map(|i| [[i, (i + 1) % 400, 400], [(i + 1) % 400, i, 401]]).collect(),
        )
        .unwrap()
    };
    let cones =
        [0.0, 0.7].map(|turn| Operand::from_mesh(&cone(turn), FillOptions::default()).unwrap());
    let volume = |operation: Boolean, operands: &[Operand]| {
        operation.regularized(operands).unwrap().volume().unwrap()
    };
    let sum = volume(Boolean::Union, &cones) + volume(Boolean::Intersection, &cones);
    assert!((sum / volume(Boolean::Union, &cones[..1]) - 2.0).abs() < 1e-12);
    Boolean::Xor.regularized(&cones).unwrap().validate().unwrap();
}

#[test]
fn nested_slanted_shells_alternate() {
    let corners = (1..=200).flat_map(|size| {
        [[3, 1, 1], [1, -2, -1], [-1, 2, -2], [-2, -1, 3]]
            .map(|corner| corner.map(|x| f64::from(size * x)))
    });
    let options = FillOptions::default().with_rule(FillRule::Odd);
    let onion = Sgc::from_operand(
        Operand::from_mesh(&tetrahedra(&corners.collect::<Vec<_>>()), options).unwrap(),
    )
    .unwrap();
    assert_eq!(onion.cell_counts(), [800, 1200, 800, 100]);
    let locator = onion.locator().unwrap();
    for size in 0..200 {
        let between = Point::new([3.0, 1.0, 1.0].map(|x| x * (f64::from(size) + 0.5))).unwrap();
        assert_eq!(locator.contains(&between).unwrap(), size % 2 == 1);
    }
}

#[test]
fn coordinates_at_the_ends_of_the_range_are_exact() {
    for scale in [5e-324, 1e-300, 1e300] {
        let corners = [
            [0, 0, 0],
            [3, 0, 0],
            [0, 3, 0],
            [0, 0, 3],
            [1, 1, -1],
            [4, 1, 1],
            [1, 5, 1],
            [0, 1, 2],
        ];
        let solid = |scale: f64| {
            Sgc::from_mesh(&tetrahedra(&corners.map(|corner| corner.map(|x| f64::from(x) * scale))))
                .unwrap()
        };
        let power = 2f64.powf(f64::log2(scale).round());
        let factor = Rational::from_f64(power).unwrap().checked_pow(3).unwrap();
        assert_eq!(
            solid(power).exact_volume().unwrap(),
            solid(1.0).exact_volume().unwrap() * factor
        );
    }
}

#[test]
fn a_polygon_may_lie_in_the_hole_of_another() {
    let square =
        |size: i32| [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(|p| p.map(|x| f64::from(x * size)));
    let mut bands = Figure::new();
    (1..=100).for_each(|i| bands.add_polygon(&[square(2 * i), square(2 * i - 1)]).unwrap());
    let set = Sgc::from_figure(&bands).unwrap();
    assert_eq!(set.cell_counts(), [800, 800, 100]);
    assert_eq!(set.volume(), Some((1..=100).map(|i| f64::from(4 * (4 * i - 1))).sum()));
}
