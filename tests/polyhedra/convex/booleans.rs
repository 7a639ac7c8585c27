//! Booleans by linear programming, and their triangulations.

use super::*;

fn join<'a>(operation: Boolean, a: Expression<'a>, b: Expression<'a>) -> Expression<'a> {
    match operation {
        Boolean::Union => a.union(b),
        Boolean::Intersection => a.intersection(b),
        Boolean::Difference => a.difference(b),
        _ => a.xor(b),
    }
}

fn simplices(triangulation: &Triangulation) -> Vec<Vec<Point>> {
    let corners = |simplex: &[u32]| {
        simplex.iter().map(|&i| triangulation.vertices()[i as usize].clone()).collect()
    };
    triangulation.simplices().map(corners).collect()
}

/// No point of a simplex that has weight on a corner which another lacks lies in that other.
fn meet_in_a_face(a: &[Point], b: &[Point]) -> bool {
    let Meeting::Common { .. } = hulls_meet(a, b).unwrap() else { return true };
    let [first, second] =
        [a, b].map(|x| Generators::new(a.len() - 1, x).unwrap().to_polyhedron().unwrap());
    let common = first.intersection(&second).unwrap().to_generators().unwrap().points();
    common.iter().all(|corner| a.contains(corner) && b.contains(corner))
}

fn solid(space: usize) -> impl Strategy<Value = Sgc> {
    shape(space)
        .prop_map(|shape| shape.sgc().regularized())
        .prop_filter("solid", |set| !set.is_empty())
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn unbounded_booleans_agree_with_the_subdivision(
        [a, b] in (2..=3usize).prop_flat_map(|d| [cut_space(d, false, false), cut_space(d, false, false)]), operation in 0..4usize,
    ) {
        let result = join(BOOLEANS[operation], (&a).into(), (&b).into()).evaluate()?;
        prop_assert_eq!(outline(&set(&result)), outline(&BOOLEANS[operation].regularized([set(&a), set(&b)])?));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn booleans_agree_with_the_subdivision_and_end_in_a_conforming_triangulation(
        sets in (2..=4usize).prop_flat_map(|d| [solid(d), solid(d), solid(d)]), operations in [0..4usize, 0..4usize], last in 0..3usize,
    ) {
        let ([inner, outer], space) = (operations.map(|i| BOOLEANS[i]), sets[0].space());
        let operands = sets.each_ref().map(|set| set.to_convex().unwrap());
        let first = join(inner, (&operands[0]).into(), (&operands[1]).into());
        let result = join(outer, (&operands[last]).into(), first).evaluate()?;
        let wanted = outer.regularized([&sets[last], &inner.regularized(&sets[..2])?])?;
        prop_assert_eq!(outline(&set(&result)), outline(&wanted));

        let triangulation = result.triangulate()?;
        let simplices = simplices(&triangulation);
        let (mut volume, mut uses) = (Rational::ZERO, HashMap::<BTreeSet<&Point>, usize>::new());
        for corners in &simplices {
            prop_assert_eq!(orientation(corners)?, Sign::Positive);
            volume += Sgc::convex_hull(corners)?.exact_volume().unwrap();
            (0..=space).for_each(|i| *uses.entry(corners.iter().filter(|&x| *x != corners[i]).collect()).or_default() += 1);
        }
        prop_assert_eq!(Ok(volume), wanted.exact_volume());
        prop_assert!(uses.values().all(|&count| count <= 2));
        for a in simplices.iter().step_by(1 + simplices.len().pow(2) / 3000) {
            prop_assert!(simplices.iter().all(|b| meet_in_a_face(a, b)));
        }
    }
}

/// Its normal form has 2^39 terms, and the hulls of all operands meet.
#[test]
fn empty_constituents_are_not_expanded() {
    let nested: Vec<_> = (1..=40).map(|size| complex(&[rectangle([0, size], [0, size])])).collect();
    let odd = nested[1..].iter().fold(Expression::from(&nested[0]), Expression::xor);
    let area: i32 = (1..=20).map(|i| 4 * i - 1).sum();
    assert_eq!(set(&odd.evaluate().unwrap()).exact_volume(), Ok(area.into()));
}

#[test]
fn a_corner_on_the_middle_of_a_face_is_a_vertex_of_both() {
    let table = hull(&[[-3, -3, 0], [6, -3, 0], [-3, 6, 0], [0, 0, -1]]);
    let top = hull(&[[0, 0, 0], [1, 0, 1], [0, 1, 1], [-1, -1, 1]]);
    let both = complex(&[table, top]);
    let simplices = simplices(&both.triangulate().unwrap());
    assert!(simplices.iter().all(|a| simplices.iter().all(|b| meet_in_a_face(a, b))));
    set(&both).validate().unwrap();
    assert_eq!(set(&both).cell_counts(), [8, 12, 8, 2]);
}
