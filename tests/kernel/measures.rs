//! The measures of `--measures`, against formulas and the exact ones.

use std::f64::consts::PI;

use exacell::{Affine, Boolean, Circle, Hyperplane, Int, Rational, Sgc};
use proptest::prelude::*;

use crate::common::{BOOLEANS, fraction, seeded, shape};

fn cube(space: usize, lower: f64, upper: f64) -> Sgc {
    Sgc::cuboid(vec![lower; space], vec![upper; space]).unwrap()
}

fn disc(centre: [f64; 2], radius: f64) -> Sgc {
    Sgc::disc(&Circle::new(centre, radius).unwrap())
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-14 * expected.abs(), "{found} is not {expected}");
}

#[test]
fn the_frontier_is_measured_whether_or_not_it_is_in_the_set() -> exacell::Result<()> {
    let (solid, sheet) = (cube(3, 0.0, 2.0), Sgc::cuboid([1.0, 0.0, 0.0], [1.0, 2.0, 2.0])?);
    for set in [solid.interior(), solid.complement()?, solid.frontier(), solid.union(&sheet)?] {
        assert_eq!(set.frontier_measure(), Some(24.0));
    }
    assert_eq!(solid.difference(&sheet)?.frontier_measure(), Some(28.0));
    assert_eq!(sheet.frontier_measure(), Some(4.0));
    assert_eq!(solid.skeleton(1).frontier_measure(), Some(0.0));
    assert_eq!(cube(1, 0.0, 2.0).frontier_measure(), Some(2.0));
    assert_eq!(cube(4, 0.0, 2.0).frontier_measure(), Some(64.0));
    assert_near(disc([1e15, 0.0], 3.0).complement()?.frontier_measure().unwrap(), 6.0 * PI);
    Ok(())
}

#[test]
fn empty_thin_and_unbounded_sets_have_the_measures_that_exist() -> exacell::Result<()> {
    for space in 1..=4 {
        let empty = cube(space, 0.0, 1.0).intersection(&cube(space, 2.0, 3.0))?;
        let half = Sgc::half_space(&Hyperplane::new(vec![1; space + 1])?)?;
        let sets = [
            (empty.complement()?, Some(0.0), 1),
            (empty, Some(0.0), 0),
            (cube(space, 1.0, 1.0), Some(f64::from(space == 1)), 1),
            (half, (space == 1).then_some(1.0), 1),
        ];
        for (set, frontier, parts) in sets {
            assert_eq!((set.frontier_measure(), set.rounded_centroid()?), (frontier, None));
            assert_eq!(set.betti_numbers()?, [vec![parts], vec![0; space]].concat());
            assert!(set.is_manifold()?);
        }
    }
    let line = Sgc::half_space(&Hyperplane::new([0, 1, 0])?)?.frontier();
    assert_eq!(line.union(&cube(2, 0.0, 2.0))?.rounded_centroid()?, Some(vec![1.0; 2]));
    Ok(())
}

#[test]
fn sets_with_arcs_have_the_centroids_of_the_formulas() -> exacell::Result<()> {
    let centroid = |set: Sgc| set.rounded_centroid().unwrap().unwrap();
    let quarter = cube(2, 0.0, 3.0);
    let [x, y] = centroid(disc([0.0; 2], 3.0).intersection(&quarter)?)[..] else { panic!() };
    assert_near(x, 4.0 / PI);
    assert_eq!(x, y);
    assert_near(centroid(disc([0.0; 2], 3.0).difference(&quarter)?)[0], -4.0 / (3.0 * PI));
    // Its corners are irrational.
    assert_eq!(centroid(disc([0.0; 2], 2.0).intersection(&disc([1.0; 2], 2.0))?), [0.5; 2]);
    for far in [0.0, 1e15] {
        let crescent = disc([far, -far], 3.0).difference(&disc([far + 2.0, -far], 1.0))?;
        assert_eq!(centroid(crescent), [far - 0.25, -far]);
    }
    // The moment about the origin is that of the inner disc, and the area is what lies between.
    let gap = 1.0 / 2f64.powi(50);
    let sliver = disc([0.0; 2], 1.0).difference(&disc([gap, 0.0], 1.0 - gap))?;
    assert_near(centroid(sliver)[0], -(1.0 - gap) * (1.0 - gap) / (2.0 - gap));
    Ok(())
}

/// Each white square that is not on the rim is a tunnel, and the cubes' edges close it.
#[test]
fn a_checkerboard_has_a_tunnel_for_each_inner_white_square() -> exacell::Result<()> {
    for space in [2, 3] {
        let black = (0..30 * 30).map(|i| [i / 30, i % 30, 0]).filter(|[x, y, _]| (x + y) % 2 == 0);
        let square = |at: [i32; 3]| {
            let corner = |step: i32| at[..space].iter().map(|x| (x + step).into()).collect();
            let [lower, upper]: [Vec<f64>; 2] = [corner(0), corner(1)];
            Sgc::cuboid(lower, upper).unwrap()
        };
        let board = Boolean::Union.regularized(black.map(square))?;
        assert_eq!(board.betti_numbers()?[..3], [1, 28 * 28 / 2, 0]);
        assert_eq!(board.interior().betti_numbers()?[..3], [450, 0, 0]);
        assert!(!board.is_manifold()? && board.interior().is_manifold()?);
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_rounded_centroid_is_the_exact_one_at_any_size_and_place(
        shapes in (1..=4usize).prop_flat_map(|space| [shape(space), shape(space)]),
        operation in 0..4usize,
        digits in prop::sample::select(vec![-400, -30, 0, 30, 400]),
        distance in prop::sample::select(vec![0, 20, 100]),
    ) {
        let power = |digits: i32| Int::from(10).checked_pow(digits.max(0) as u32).unwrap();
        let size = Rational::new(power(digits), power(-digits)).unwrap();
        let shift = Rational::from(power(distance)) * fraction(1, 3);
        let set = BOOLEANS[operation].apply(shapes.iter().map(|shape| shape.sgc())).unwrap();
        let set = set.transformed(&Affine::translation(vec![shift; set.space()]).unwrap()).unwrap();
        let set = set.transformed(&Affine::scaling(vec![size; set.space()]).unwrap()).unwrap();
        let exact = set.centroid().ok().map(|point| point.to_f64().to_vec());
        prop_assert_eq!(set.rounded_centroid().unwrap(), exact);
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_command_reports_them_on_request() {
    use serde_json::{Value, json};
    let report = |arguments: &[&str]| -> Value {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_exacell"));
        let output = command.args(arguments).arg("--json").output().unwrap();
        serde_json::from_slice(&output.stdout).unwrap()
    };
    let measures = |program: &str, frontier: &str| {
        let report = report(&["eval", program, "--measures"]);
        json!([frontier, "centroid", "betti", "manifold"].map(|key| report.get(key).unwrap()))
    };
    let hinge = "Union <Grid(1,1,1) o, Translate(1,1,0) Grid(1,1,1) o>";
    assert_eq!(measures(hinge, "area"), json!([12.0, [1.0, 1.0, 0.5], [1, 0, 0, 0], false]));
    let outside = "Complement Scale(1,2) Grid(1,1) o";
    assert_eq!(measures(outside, "length"), json!([6.0, null, [1, 1, 0], true]));
    assert_eq!(measures("Translate(1) Grid(1) o", "frontier"), json!([2.0, [1.5], [1, 0], true]));
    assert_eq!(report(&["eval", hinge]).get("betti"), None);
}
