//! Mixed, open and unbounded sets in 1 to 5 dimensions, against the laws of sets and of topology.

use crate::common::{
    BOOLEANS, Shape, fraction, holds, loaded, outline, point, samples, saved, seeded, shape,
};
use exacell::{Affine, Flat, Hyperplane, Point, Rational, Sgc};
use proptest::prelude::*;

#[derive(Clone, Debug)]
enum Set {
    Closed(Shape),
    HalfSpace(Hyperplane),
    Flat(Vec<Point>),
    Complement(Box<Set>),
    Of(usize, Box<[Set; 2]>),
}

impl Set {
    fn sgc(&self) -> Sgc {
        match self {
            Set::Closed(shape) => shape.sgc(),
            Set::HalfSpace(hyperplane) => Sgc::half_space(hyperplane).unwrap(),
            Set::Flat(points) => Sgc::from_flat(&Flat::through(points).unwrap()).unwrap(),
            Set::Complement(set) => set.sgc().complement().unwrap(),
            Set::Of(operation, sets) => {
                BOOLEANS[*operation].apply(sets.iter().map(Set::sgc)).unwrap()
            }
        }
    }

    fn contains(&self, point: &Point) -> bool {
        match self {
            Set::Closed(shape) => shape.contains(point),
            Set::HalfSpace(hyperplane) => !hyperplane.side(point).unwrap().is_negative(),
            Set::Flat(points) => Flat::through(points).unwrap().contains(point).unwrap(),
            Set::Complement(set) => !set.contains(point),
            Set::Of(operation, sets) => {
                holds(BOOLEANS[*operation], &[sets[0].contains(point), sets[1].contains(point)])
            }
        }
    }
}

fn leaf(space: usize) -> BoxedStrategy<Set> {
    let hyperplane = prop::collection::vec((-2..3).prop_map(Rational::from), space + 1)
        .prop_filter_map("no normal", |c| Hyperplane::new(&c).ok());
    let points = prop::collection::vec(
        prop::collection::vec(0..3, space).prop_map(|p| point(&p)),
        1..=space,
    );
    let plain = prop_oneof![3 => shape(space).prop_map(Set::Closed), 1 => hyperplane.prop_map(Set::HalfSpace), 1 => points.prop_map(Set::Flat)];
    (plain, 0..4)
        .prop_map(|(set, kind)| if kind == 0 { Set::Complement(Box::new(set)) } else { set })
        .boxed()
}

fn pair(space: usize) -> BoxedStrategy<Set> {
    (0..4usize, [leaf(space), leaf(space)])
        .prop_map(|(operation, sets)| Set::Of(operation, Box::new(sets)))
        .boxed()
}

/// Two sets, which are the simpler the higher the dimension.
fn two_sets(spaces: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = [Set; 2]> {
    spaces.prop_flat_map(|space| {
        [
            if space <= 4 { pair(space) } else { leaf(space) },
            if space <= 3 { pair(space) } else { leaf(space) },
        ]
    })
}

fn obeys_the_laws([first, second]: &[Set; 2]) -> Result<(), TestCaseError> {
    let (a, b) = (first.sgc(), second.sgc());
    let not = |set: &Sgc| set.complement().unwrap();
    let union = a.union(&b).unwrap();
    // Loading validates.
    let text = saved(&union);
    prop_assert_eq!(&saved(&loaded(&text)), &text);
    prop_assert_eq!(&saved(&union.simplified()), &text);
    prop_assert_eq!(&saved(&not(&not(&a).intersection(&not(&b)).unwrap())), &text);
    prop_assert_eq!(&saved(&a.difference(&b).unwrap().union(&b).unwrap()), &text);
    prop_assert_eq!(saved(&not(&not(&a))), saved(&a));
    prop_assert_eq!(saved(&not(&a.closure())), saved(&not(&a).interior()));
    prop_assert_eq!(saved(&a.frontier()), saved(&not(&a).frontier()));
    prop_assert_eq!(saved(&union.closure()), saved(&a.closure().union(&b.closure()).unwrap()));
    prop_assert!(a.interior().is_subset(&a).unwrap() && a.is_disjoint(&not(&a)).unwrap());

    let (locator, space) = (union.locator().unwrap(), a.space());
    let grid = (0..40).map(|i: i32| {
        Point::from_rationals(
            &(1..=space as i32)
                .map(|axis| fraction((i * i * axis + i / axis) % 9 - 1, 2))
                .collect::<Vec<_>>(),
        )
    });
    let remote = Point::new(vec![-1e200; space]).unwrap();
    for point in grid.chain([remote]) {
        prop_assert_eq!(
            locator.contains(&point).unwrap(),
            first.contains(&point) || second.contains(&point),
            "{}",
            point
        );
    }
    for cell in union.cells().filter(|cell| cell.is_bounded() || space <= 3) {
        let point = cell.sample().unwrap();
        prop_assert_eq!(
            cell.is_active(),
            first.contains(&point) || second.contains(&point),
            "{}",
            point
        );
        prop_assert_eq!(locator.locate(&point).unwrap().map(|found| found.id()), Some(cell.id()));
    }
    Ok(())
}

fn triangulates(set: &Set) -> Result<(), TestCaseError> {
    let set = set.sgc();
    let window = Sgc::cuboid(vec![-1.0; set.space()], vec![4.0; set.space()]).unwrap();
    let set = if set.is_bounded() { set } else { set.intersection(&window).unwrap() };
    let triangulated = set.triangulated().unwrap();
    prop_assert!(
        triangulated.cells().all(|cell| cell.boundary().len() + 2 == 2 << cell.dimension())
    );
    prop_assert_eq!(saved(&triangulated.simplified()), saved(&set));
    prop_assert_eq!(triangulated.exact_volume(), set.exact_volume());
    let betti = set.betti_numbers().unwrap();
    prop_assert_eq!(betti[0], set.components().len());
    if set.space() <= 3 {
        triangulated.validate().unwrap();
        prop_assert_eq!(&triangulated.betti_numbers().unwrap(), &betti);
        // Alexander duality, for the closure.
        let (inner, outer) = (
            set.closure().betti_numbers().unwrap(),
            set.closure().complement().unwrap().betti_numbers().unwrap(),
        );
        for (k, holes) in inner[..set.space()].iter().enumerate() {
            let dual = set.space() - 1 - k;
            prop_assert_eq!(holes + usize::from(dual == 0), outer[dual]);
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn laws_up_to_three_dimensions(sets in two_sets(1..=3)) {
        obeys_the_laws(&sets)?;
    }

    #[test]
    fn triangulations_up_to_three_dimensions(set in (1..=3usize).prop_flat_map(pair)) {
        triangulates(&set)?;
    }

    #[test]
    fn affine_images_hold_the_images_of_points(set in (1..=3usize).prop_flat_map(pair), entries in prop::collection::vec(-2..3, 16), extra in 0..2usize) {
        let set = set.sgc();
        let rows: Vec<Vec<Rational>> = entries.chunks(4).take(set.space() + extra).map(|row| row[..=set.space()].iter().map(|&x| fraction(x, 3)).collect()).collect();
        let map = Affine::new(&rows).unwrap();
        let Ok(image) = set.transformed(&map) else { return Ok(()) };
        image.validate().unwrap();
        let locator = image.locator().unwrap();
        for (point, is_active) in samples(&set) {
            prop_assert_eq!(locator.contains(&map.apply(&point).unwrap()).unwrap(), is_active);
        }
        if let Some(back) = map.inverse() {
            prop_assert_eq!(outline(&image.transformed(&back).unwrap()), outline(&set));
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn laws_in_four_dimensions(sets in two_sets(4..=4)) {
        obeys_the_laws(&sets)?;
    }

    #[test]
    fn laws_in_five_dimensions(sets in two_sets(5..=5)) {
        obeys_the_laws(&sets)?;
    }

    #[test]
    fn triangulations_in_four_and_five_dimensions(shapes in (4..=5usize).prop_flat_map(|space| [shape(space), shape(space)]), operation in 0..3usize) {
        triangulates(&Set::Of(operation, Box::new(shapes.map(Set::Closed))))?;
    }
}

#[test]
fn a_piece_of_a_face_that_reaches_infinity_with_one_corner_is_unbounded() {
    let side = |row: [i32; 4]| Sgc::half_space(&Hyperplane::new(row).unwrap()).unwrap();
    let wedge = side([1, 1, 0, 1]).intersection(&side([1, -1, 1, 1])).unwrap();
    let union = side([0, -1, 0, 1]).union(&wedge).unwrap();
    union.validate().unwrap();
    assert_eq!(union.cell_counts(), [1, 3, 3, 1]);
}
