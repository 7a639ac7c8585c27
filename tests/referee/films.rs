//! Flush faces that were turned in floats, against the shapes before they were turned.

use exacell::verify::{JudgeOptions, check, judge};
use exacell::{Boolean, ErrorKind, Mesh, Rational, Sgc, round};
use proptest::prelude::*;

use super::shapes::{cube, cuboid, joined, mapped, polygon, reversed, solid, torus, turned};
use crate::common::seeded;

/// Each is flush with a wall of 3 by 0.25 by 3.
const TOOLS: [(Boolean, [f64; 3], [f64; 3]); 5] = [
    (Boolean::Difference, [1.0, 0.0, 1.0], [2.0, 0.25, 2.0]),
    (Boolean::Difference, [1.0, 0.0, 0.0], [2.0, 0.25, 2.0]),
    (Boolean::Union, [0.0, 0.25, 0.0], [3.0, 1.25, 3.0]),
    (Boolean::Union, [1.0, 0.25, 1.0], [4.0, 1.0, 2.0]),
    (Boolean::Xor, [2.0, 0.0, 0.0], [4.0, 0.25, 3.0]),
];

fn assert_alike(snapped: &Sgc, drawn: &Sgc, distance: f64) {
    assert_eq!(snapped.cell_counts(), drawn.cell_counts());
    assert_eq!(snapped.betti_numbers(), drawn.betti_numbers());
    assert!(
        (snapped.frontier_measure().unwrap() - drawn.frontier_measure().unwrap()).abs()
            < 100.0 * distance
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn snapping_gives_the_faces_of_the_shape_before_it_was_turned(
        (operation, lower, upper) in prop::sample::select(&TOOLS[..]),
        angles in prop::array::uniform3(-3.0..3.0f64),
        is_single: bool,
    ) {
        let meshes = [cuboid([0.0; 3], [3.0, 0.25, 3.0]), cuboid(lower, upper)];
        let stored = |x: f64| if is_single { f64::from((x + 5.0) as f32) } else { x + 5.0 };
        let placed = |mesh: &Mesh| solid(&mapped(&turned(mesh, angles), |point| point.map(stored)));
        let exact = operation.regularized(meshes.iter().map(placed)).unwrap();
        let distance = if is_single { 1e-4 } else { 1e-9 };
        let snapped = round::snap(&exact, distance).unwrap();
        assert_alike(snapped.shape(), &operation.regularized(meshes.iter().map(solid)).unwrap(), distance);
        prop_assert!(snapped.displacement() < distance);
        prop_assert!(round::film(snapped.shape()).unwrap().is_none());
        if exact.betti_numbers() != snapped.shape().betti_numbers() && operation == Boolean::Difference {
            prop_assert!(round::film(&exact).unwrap().is_some());
        }
    }

    #[test]
    fn snapping_works_in_the_plane(angle in -3.0..3.0f64, (operation, lower, upper) in prop::sample::select(&TOOLS[..])) {
        let rectangles = |angle: f64| {
            let (sin, cos) = angle.sin_cos();
            [([0.0; 3], [3.0, 0.25, 3.0]), (lower, upper)].map(|([a, b, _], [c, d, _])| {
                let ring = [[a, b], [c, b], [c, d], [a, d]].map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]);
                Sgc::from_figure(&polygon(&ring)).unwrap()
            })
        };
        let [exact, drawn] = [angle, 0.0].map(|angle| operation.regularized(rectangles(angle)).unwrap());
        assert_alike(round::snap(&exact, 1e-9).unwrap().shape(), &drawn, 1e-9);
    }
}

#[test]
fn what_is_thicker_than_the_distance_stays_exactly() {
    let plate = solid(&cuboid([0.0; 3], [1.0, 1.0, 0.125]));
    let bitten = Boolean::Difference
        .regularized([
            solid(&cube(0.0, 3.0)),
            Sgc::simplex([[-1, 0, 1], [4, 1, 1], [1, 5, 2], [1, 1, 6]]).unwrap(),
        ])
        .unwrap();
    for (set, distance) in [(&plate, 0.125), (&bitten, 1e-6)] {
        let snapped = round::snap(set, distance).unwrap();
        assert!(snapped.shape().xor(set).unwrap().is_empty());
        assert!(round::film(set).unwrap().is_none());
    }
    assert!(round::snap(&plate, 0.126).unwrap().shape().is_empty());
}

#[test]
fn a_coarse_snap_stays_within_its_bound() {
    let exact = solid(&turned(&torus(12), [0.1, 0.2, 0.3]));
    for distance in [0.02, 0.2] {
        let snapped = round::snap(&exact, distance).unwrap();
        snapped.shape().validate().unwrap();
        assert!(snapped.displacement() <= 16.0 * distance);
        let options = JudgeOptions::default()
            .with_tolerance(Rational::from_f64(snapped.displacement()).unwrap());
        assert!(judge(&exact, snapped.shape(), &options).unwrap().verdict().is_right());
    }
}

#[test]
fn snapped_faces_keep_their_colours() {
    let hollow = joined(&[cube(0.0, 3.0), reversed(&cuboid([1.0; 3], [2.0, 2.0, 2.999]))]);
    let hollow =
        hollow.with_colours((0..24).map(|face| Some([u8::from(face < 12), 0, 0, 255]))).unwrap();
    let cup = round::snap_mesh(&hollow, 0.01).unwrap().into_shape();
    assert_eq!(check(&cup).unwrap().component_count(), 1);
    for (face, corners) in super::oracle::corners(&cup).into_iter().enumerate() {
        assert_eq!(
            cup.colour(face).unwrap()[0],
            u8::from(corners.iter().any(|it| it[0] % 3.0 == 0.0))
        );
    }
}

#[test]
fn only_bounded_polyhedra_are_snapped_and_by_a_positive_distance() {
    let kind = |set: &Sgc, distance: f64| round::snap(set, distance).unwrap_err().kind();
    for distance in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_eq!(kind(&solid(&cube(0.0, 1.0)), distance), ErrorKind::Invalid);
    }
    assert_eq!(kind(&Sgc::whole(3).unwrap(), 1.0), ErrorKind::Unbounded);
    assert_eq!(kind(&Sgc::cuboid([0.0; 4], [1.0; 4]).unwrap(), 1.0), ErrorKind::Dimension);
    for space in [2, 3] {
        assert!(round::snap(&Sgc::empty(space).unwrap(), 1.0).unwrap().shape().is_empty());
    }
}

#[test]
fn the_judge_tells_a_film_from_a_film_with_a_lump() {
    let cut = |from: f64| {
        Boolean::Difference
            .regularized(
                [cube(0.0, 3.0), cuboid([1.0, 1.0, from], [2.0, 2.0, 3.0])].iter().map(solid),
            )
            .unwrap()
    };
    let (exact, open) = (cut(1e-12), cut(0.0));
    let film = |claim: &Sgc| {
        let judgement = judge(&open, claim, &JudgeOptions::default()).unwrap();
        assert_eq!(judgement.verdict().name(), "wrong");
        judgement.comparison().unwrap().film_thickness().unwrap()
    };
    assert!((1e-12..4e-12).contains(&film(&exact).unwrap()));
    assert_eq!(film(&exact.union(&solid(&cube(1.5, 1.5001))).unwrap()), None);
}
