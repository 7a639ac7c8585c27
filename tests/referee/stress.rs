use exacell::round::Precision;
use exacell::verify::check;
use exacell::verify::stress::{Case, Family};
use exacell::{Boolean, Mesh};

use super::shapes::{mapped, solid};

/// Snaps its input to a grid, and is exact after that.
fn snapping_kernel(case: &Case) -> Mesh {
    let snapped =
        |mesh: &Mesh| solid(&mapped(mesh, |point| point.map(|x| (x * 1e6).round() / 1e6)));
    case.operation().regularized(case.operands().iter().map(snapped)).unwrap().to_mesh().unwrap()
}

#[test]
fn each_family_gives_sound_operands_and_the_same_ones_again() {
    for (&family, seed) in Family::ALL.iter().cycle().zip(0..48) {
        let case = Case::generate(family, seed, Precision::Single);
        assert_eq!(
            format!("{case:?}"),
            format!("{:?}", Case::generate(family, seed, Precision::Single))
        );
        for mesh in case.operands() {
            assert!(check(mesh).unwrap().findings().is_empty());
            assert!(mesh.vertices().as_flattened().iter().all(|&x| f64::from(x as f32) == x));
        }
        case.assert_right(&case.exact().unwrap().to_mesh().unwrap());
    }
}

#[test]
fn the_families_of_contact_really_touch() {
    // Shared faces are in one plane, and need not overlap.
    for (family, dimension) in [(Family::SharedEdge, 1), (Family::SharedCorner, 0)] {
        for seed in 0..12 {
            let case = Case::generate(family, seed, Precision::Double);
            let skin = |mesh: &Mesh| solid(mesh).select(|cell| cell.dimension() < 3);
            let common = Boolean::Intersection.apply(case.operands().iter().map(skin)).unwrap();
            assert!(common.cell_counts()[dimension] > 0, "{case}");
        }
    }
}

#[test]
fn a_kernel_that_snaps_is_caught_and_its_failure_shrinks_to_boxes() {
    let fails = |case: &Case| !case.judge(&snapping_kernel(case)).unwrap().verdict().is_right();
    let mut cases =
        (0..20).map(|seed| Case::generate(Family::RotatedCoplanar, seed, Precision::Double));
    let small = cases.find(fails).unwrap().shrink(fails);
    assert!(fails(&small));
    assert!(small.to_string().starts_with("union of a 1x1x1 box and a 1x1x1 box"), "{small}");
}

#[cfg(feature = "proptest")]
#[test]
fn proptest_shrinks_through_the_strategy() {
    use proptest::test_runner::{TestError, TestRunner};
    let cases = exacell::verify::stress::cases_of(Family::RotatedCoplanar, Precision::Double);
    let result = TestRunner::new(crate::common::seeded(20)).run(&cases, |case| {
        case.assert_right(&snapping_kernel(&case));
        Ok(())
    });
    let Err(TestError::Fail(reason, small)) = result else { panic!("the kernel passed") };
    assert!(
        reason.message().contains("wrong")
            && small.to_string().contains("1x1x1 box and a 1x1x1 box")
    );
}
