//! Booleans on small integer grids, where nearly every case is degenerate.

use crate::common::{BOOLEANS, Shape, holds, outline, point, samples, seeded, shape};
use exacell::{Boolean, Point, Sgc};
use proptest::prelude::*;

fn shapes(
    spaces: std::ops::RangeInclusive<usize>,
    count: usize,
) -> impl Strategy<Value = Vec<Shape>> {
    spaces.prop_flat_map(move |space| prop::collection::vec(shape(space), count))
}

fn agrees_with_the_oracle(shapes: &[Shape], operation: Boolean) -> Result<(), TestCaseError> {
    let operands: Vec<Sgc> = shapes.iter().map(Shape::sgc).collect();
    let inside =
        |point: &Point| shapes.iter().map(|shape| shape.contains(point)).collect::<Vec<_>>();
    let all = Sgc::subdivide(&operands).unwrap();
    all.validate().unwrap();
    for cell in all.cells() {
        let found: Vec<bool> = (0..shapes.len()).map(|operand| cell.is_in(operand)).collect();
        prop_assert_eq!(found, inside(&cell.sample().unwrap()), "{:?}", cell);
    }
    let result = operation.apply(&operands).unwrap();
    result.validate().unwrap();
    for (point, is_active) in samples(&result) {
        prop_assert_eq!(is_active, holds(operation, &inside(&point)), "{}", point);
    }
    prop_assert_eq!(
        outline(&result),
        outline(&all.select(|cell| operation.selects(cell)).simplified())
    );
    let regular = operation.regularized(&operands).unwrap();
    regular.validate().unwrap();
    prop_assert_eq!(outline(&regular), outline(&result.interior().closure()));
    Ok(())
}

fn obeys_set_algebra(shapes: &[Shape]) -> Result<(), TestCaseError> {
    let [a, b, c] = [0, 1, 2].map(|i| shapes[i].sgc());
    let (union, common) = (a.union(&b).unwrap(), a.intersection(&b).unwrap());
    prop_assert_eq!(outline(&union), outline(&b.union(&a).unwrap()));
    prop_assert_eq!(outline(&common), outline(&b.intersection(&a).unwrap()));
    prop_assert_eq!(outline(&union.intersection(&a).unwrap()), outline(&a));
    prop_assert_eq!(outline(&common.union(&a).unwrap()), outline(&a));
    let volume = |set: &Sgc| set.exact_volume().unwrap();
    prop_assert_eq!(volume(&union) + volume(&common), volume(&a) + volume(&b));
    prop_assert!(
        (union.volume().unwrap() - volume(&union).to_f64()).abs()
            <= 1e-14 * volume(&union).to_f64()
    );
    let left = a.xor(&b).unwrap().xor(&c).unwrap();
    left.validate().unwrap();
    prop_assert_eq!(outline(&left), outline(&a.xor(&b.xor(&c).unwrap()).unwrap()));
    prop_assert_eq!(
        outline(&union.union(&c).unwrap()),
        outline(&Boolean::Union.apply([&a, &b, &c]).unwrap())
    );
    Ok(())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn membership_up_to_three_dimensions(shapes in shapes(1..=3, 4), operation in 0..4usize) {
        agrees_with_the_oracle(&shapes, BOOLEANS[operation])?;
    }

    #[test]
    fn set_algebra_up_to_three_dimensions(shapes in shapes(1..=3, 3)) {
        obeys_set_algebra(&shapes)?;
    }

    #[test]
    fn the_simplest_form_does_not_depend_on_the_triangulation(shapes in shapes(1..=4, 1), weights in [0..3usize, 0..3, 0..3]) {
        let Shape::Simplex(mut points) = shapes[0].clone() else { return Ok(()) };
        // A stellar subdivision at a point of some face.
        let (whole, count) = (Sgc::simplex(&points).unwrap(), points.len() as u32);
        let chosen = weights.map(|weight| points[weight % points.len()].coordinates());
        let centre: Vec<_> = (0..chosen[0].len()).map(|axis| (&chosen[0][axis] + &chosen[1][axis] + &chosen[2][axis]) * crate::common::fraction(1, 3)).collect();
        points.push(Point::from_rationals(&centre));
        let pieces = (0..count).map(|replaced| (0..count).map(|corner| if corner == replaced { count } else { corner }).collect::<Vec<_>>());
        prop_assert_eq!(outline(&Sgc::from_simplices(&points, pieces).unwrap()), outline(&whole));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn membership_in_four_dimensions(shapes in shapes(4..=4, 3), operation in 0..4usize) {
        agrees_with_the_oracle(&shapes, BOOLEANS[operation])?;
    }

    #[test]
    fn set_algebra_in_four_dimensions(shapes in shapes(4..=4, 3)) {
        obeys_set_algebra(&shapes)?;
    }
}

#[test]
fn a_difference_of_closed_sets_has_no_active_vertex_but_the_first_operands() {
    let cube = Sgc::cuboid([0.0; 3], [4.0; 3]).unwrap();
    let bar = |axis: usize| {
        let end = |along: i32, across: i32| {
            point(&[0, 1, 2].map(|i| if i == axis { along } else { across }))
        };
        Sgc::cuboid_between(&end(-1, 1), &end(5, 3)).unwrap()
    };
    let sponge = Boolean::Difference.apply([cube, bar(0), bar(1), bar(2)]).unwrap();
    assert_eq!(sponge.cell_counts(), [40, 72, 30, 1]);
    assert_eq!(sponge.active_counts(), [8, 12, 6, 1]);
}
