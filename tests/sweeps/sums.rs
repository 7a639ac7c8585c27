//! Minkowski sums.

use super::*;

/// The simplex method's view of a set: the sums of the corners of each pair of shapes.
fn hulls(first: &[Shape], second: &[Shape]) -> Vec<Vec<Point>> {
    let sums = |a: &Shape, b: &Shape| {
        let theirs = corners(b);
        let sums: BTreeSet<_> =
            corners(a).iter().flat_map(|p| theirs.iter().map(|q| add(p, q))).collect();
        Vec::from_iter(sums)
    };
    first.iter().flat_map(|a| second.iter().map(|b| sums(a, b))).collect()
}

fn simplices(space: usize, most: usize) -> impl Strategy<Value = Vec<Vec<Point>>> {
    vec(vec(vec(0..3, space).prop_map(|x| point(&x)), 1..=most), 1..3)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_sum_is_the_union_of_the_hulls_of_pairs(
        (a, b) in in_spaces(1..=3, |n| (simplices(n, n + 1), simplices(n, n.min(2) + 1)))
    ) {
        let pairs = a.iter().flat_map(|p| b.iter().map(move |q| (p, q)));
        let pieces: Vec<_> = pairs.flat_map(|(p, q)| staircases(p.len(), q.len(), &|i, j| add(&p[i], &q[j]))).collect();
        let sum = sweep::minkowski(&union_of_hulls(&a), &union_of_hulls(&b)).unwrap();
        sum.validate().unwrap();
        prop_assert_eq!(outline(&sum), outline(&union_of_hulls(&pieces)));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_sum_in_four_dimensions_is_the_union_of_the_hulls_of_pairs((a, b) in (simplices(4, 4), simplices(4, 3))) {
        let hull = |p: &Vec<Point>| Sgc::convex_hull(Vec::from_iter(p.iter().flat_map(|x| b[0].iter().map(|y| add(x, y))))).unwrap();
        let sum = sweep::minkowski(&union_of_hulls(&a), &union_of_hulls(&b[..1])).unwrap();
        prop_assert_eq!(outline(&sum), outline(&Boolean::Union.apply(a.iter().map(hull)).unwrap()));
    }

    #[test]
    fn a_sum_agrees_with_the_simplex_method(
        (a, b, probes) in in_spaces(2..=4, |n| (vec(shape(n), 1..=5 - n), vec(shape(n), 1..=2 - n / 4), generic(n, 0..5)))
    ) {
        let (sum, hulls) = (sweep::minkowski(&union(&a), &union(&b)).unwrap(), hulls(&a, &b));
        let locator = sum.locator().unwrap();
        let corners = hulls.iter().flatten().cloned();
        for x in samples(&sum).into_iter().step_by(7).map(|sample| sample.0).chain(probes).chain(corners.step_by(3)) {
            prop_assert_eq!(locator.contains(&x).unwrap(), hulls.iter().any(|hull| holds(hull, &x)), "at {}", x);
        }
    }
}

#[test]
fn a_swallowed_ring_has_winding_number_zero_and_is_inside() {
    let ring = minus(&cuboid([0.0; 3], [3.0, 3.0, 1.0]), &cuboid([1.0, 1.0, 0.0], [2.0, 2.0, 1.0]));
    let cube = cuboid([0.0; 3], [9.0; 3]);
    let cycle = sweep::minkowski_cycle(&ring, &cube).unwrap();
    assert_eq!(cycle.winding().unwrap().at(&point(&[6, 6, 5])).unwrap(), 0);
    assert!(Sgc::from_cycle(&cycle, FillOptions::default()).unwrap().volume() < Some(1440.0));
    assert_eq!(sweep::minkowski(&ring, &cube).unwrap().volume(), Some(1440.0));
}

#[test]
fn a_cavity_shrinks_and_stays_unless_only_the_outer_skin_is_wanted() {
    let hollow = minus(&cuboid([0.0; 3], [5.0; 3]), &cuboid([1.0; 3], [4.0; 3]));
    let grown = sweep::minkowski(&hollow, &cuboid([0.0; 3], [1.0; 3])).unwrap();
    assert_eq!(grown.volume(), Some(216.0 - 8.0));
    assert_eq!(sweep::outer_skin(&grown).unwrap().cell_counts(), [8, 12, 6, 1]);
    let skin = cuboid([0.0; 3], [1.0; 3]).frontier();
    assert_eq!(
        sweep::minkowski(&skin, &cuboid([0.0; 3], [9.0; 3])).unwrap().volume(),
        Some(1000.0)
    );
    let shells = sweep::minkowski(&skin, &cuboid([0.0; 3], [9.0; 3]).frontier()).unwrap();
    assert_eq!(shells.volume(), Some(1000.0 - 512.0));
}

#[test]
fn sums_hold_at_the_ends_of_the_range_of_floats() {
    for size in [2f64.powi(-1070), 2f64.powi(-400), 2f64.powi(1022)] {
        let corners = [[0.0; 3], [size, 0.0, 0.0], [0.0, size, 0.0], [0.0, 0.0, size]];
        let corner = Sgc::simplex(corners.map(|p| Point::new(p).unwrap())).unwrap();
        let sum = sweep::minkowski(&corner, &cuboid([0.0; 3], [size; 3])).unwrap();
        let unit = Rational::from_f64(size).unwrap().checked_pow(3).unwrap();
        assert_eq!(sum.exact_volume(), Ok(unit * fraction(17, 3)));
    }
}

#[test]
fn the_empty_set_has_empty_images() {
    let square = cuboid([0.0; 2], [1.0; 2]);
    let nothing = square.difference(&square).unwrap();
    for end in [0.0, 30.0] {
        let path = Trajectory::path(vec![turn(2, 0.0), turn(2, end)]).unwrap();
        assert!(sweep::sweep(&nothing, &path).unwrap().is_empty());
        assert!(sweep::enclosing_sweep(&nothing, &path, 0.1).unwrap().is_empty());
        assert_eq!(sweep::sweep_cycle(&nothing, &path).unwrap().simplices().len(), 0);
    }
    assert!(sweep::minkowski(&square, &nothing).unwrap().is_empty());
    assert_eq!(sweep::minkowski_cycle(&nothing, &square).unwrap().simplices().len(), 0);
    assert_eq!(sweep::projection_cycle(&nothing, &[0]).unwrap().simplices().len(), 0);
}
