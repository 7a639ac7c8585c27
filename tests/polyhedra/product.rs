//! The generalized product of point sets, against its definition.

use crate::common::{Shape, outline, point, samples, seeded, shape};
use exacell::{ErrorKind, Point, Sgc};
use proptest::prelude::*;

/// A set of two shapes that may be open in part, thin or unbounded.
#[derive(Clone, Debug)]
struct Factor {
    shapes: [Shape; 2],
    kind: u8,
    permutation: Vec<usize>,
}

impl Factor {
    fn sgc(&self) -> Sgc {
        let [a, b] = self.shapes.each_ref().map(Shape::sgc);
        match self.kind {
            0 => a.complement(),
            1 | 2 => a.difference(&b),
            _ => a.union(&b),
        }
        .unwrap()
    }

    fn holds_the_projection_of(&self, point: &Point) -> bool {
        let mut named: Vec<_> = self.permutation.iter().zip(point.coordinates()).collect();
        named.retain(|(axis, _)| **axis != 0);
        named.sort();
        let projection = Point::from_rationals(&named.into_iter().map(|x| x.1).collect::<Vec<_>>());
        let [a, b] = self.shapes.each_ref().map(|shape| shape.contains(&projection));
        [!a, a && !b, a && !b, a || b][usize::from(self.kind.min(3))]
    }
}

fn factor(space: usize) -> impl Strategy<Value = Factor> {
    (1..=space.min(2)).prop_flat_map(move |own| {
        let axes: Vec<usize> = (1..=space).map(|axis| if axis <= own { axis } else { 0 }).collect();
        ([shape(own), shape(own)], 0..6u8, Just(axes).prop_shuffle())
            .prop_map(|(shapes, kind, permutation)| Factor { shapes, kind, permutation })
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_point_is_in_the_product_when_its_projections_are_in_the_operands(
        factors in prop_oneof![1 => Just(2), 4 => Just(3), 1 => Just(4)].prop_flat_map(|d| prop::collection::vec(factor(d), 2..=3)),
    ) {
        let sets: Vec<Sgc> = factors.iter().map(Factor::sgc).collect();
        let operands: Vec<_> = sets.iter().zip(&factors).map(|(set, x)| (set, &x.permutation[..])).collect();
        let product = Sgc::product(&operands)?;
        let is_regularized = sets.iter().all(|set| set.same_set(&set.regularized()).unwrap());
        let is_wanted = |point: &Point| factors.iter().all(|x| x.holds_the_projection_of(point));
        if product.space() < 4 || product.is_bounded() {
            product.validate()?;
            for (point, is_active) in samples(&product) {
                prop_assert_eq!(is_wanted(&point), is_active, "{}", point);
            }
        }
        // No operand's boundary passes through these.
        let locator = product.locator()?;
        let offsets = [0.1031, 0.2357, 0.4173, 0.3719];
        for code in 0..4usize.pow(product.space() as u32) {
            let cell = (0..product.space()).map(|axis| (code >> (2 * axis) & 3) as f64);
            let generic = Point::new(cell.clone().zip(offsets).map(|(x, y)| x + y).collect::<Vec<_>>())?;
            let corner = Point::new(cell.collect::<Vec<_>>())?;
            prop_assert_eq!(locator.contains(&generic)?, is_wanted(&generic));
            prop_assert!(is_regularized || locator.contains(&corner)? == is_wanted(&corner));
        }
    }
}

fn cuboid(lower: &[i32], upper: &[i32]) -> Sgc {
    Sgc::cuboid_between(&point(lower), &point(upper)).unwrap()
}

#[test]
fn solids_that_only_touch_have_an_empty_product() {
    let [left, right] = [cuboid(&[0, 0], &[1, 1]), cuboid(&[1, 0], &[2, 1])];
    assert!(Sgc::product(&[(&left, &[1, 2, 0]), (&right, &[1, 0, 2])]).unwrap().is_empty());
}

#[test]
fn a_puncture_becomes_a_loose_edge() {
    let punctured = cuboid(&[0, 0], &[2, 2]).difference(&cuboid(&[1, 1], &[1, 1])).unwrap();
    let product =
        Sgc::product(&[(&punctured, &[2, 0, 1]), (&cuboid(&[0], &[3]), &[0, 1, 0])]).unwrap();
    product.validate().unwrap();
    let drilled =
        cuboid(&[0, 0, 0], &[2, 3, 2]).difference(&cuboid(&[1, 0, 1], &[1, 3, 1])).unwrap();
    assert_eq!(outline(&product), outline(&drilled));
}

#[test]
fn a_bad_permutation_is_named() {
    let square = cuboid(&[0, 0], &[1, 1]);
    let faults: [(&[usize], _, _); 4] = [
        (&[1, 1, 2], ErrorKind::Invalid, "names axis 1 twice"),
        (&[1, 3, 2], ErrorKind::Dimension, "names axis 3 of an operand of dimension 2"),
        (&[0, 0, 2], ErrorKind::Dimension, "leaves out axis 1"),
        (&[1, 2], ErrorKind::Dimension, "permutation has dimension 2"),
    ];
    for (permutation, kind, fault) in faults {
        let error = Sgc::product(&[(&square, &[1, 2, 0]), (&square, permutation)]).unwrap_err();
        let message = error.to_string();
        assert!(
            error.kind() == kind && message.contains("operand 2") && message.contains(fault),
            "{error}"
        );
    }
    assert!(Sgc::product(&[]).is_err());
}
