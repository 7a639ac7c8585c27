//! Projections and their cycles.

use super::*;

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_projection_agrees_with_the_simplex_method(
        (shapes, dropped) in in_spaces(2..=4, |n| (vec(shape(n), 1..=5 - n / 4 * 3), btree_set(0..n, 1..n)))
    ) {
        let (set, dropped) = (union(&shapes), Vec::from_iter(dropped));
        let shadow = |p: &Point| {
            let kept = p.coordinates().into_iter().enumerate().filter(|(axis, _)| !dropped.contains(axis));
            Point::from_rationals(&kept.map(|(_, x)| x).collect::<Vec<_>>())
        };
        let hulls: Vec<Vec<Point>> = shapes.iter().map(|shape| corners(shape).iter().map(shadow).collect()).collect();
        let image = sweep::project(&set, &dropped).unwrap();
        let around = Sgc::cuboid(vec![-1.0; image.space()], vec![6.0; image.space()]).unwrap();
        let shadows = samples(&set).into_iter().map(|sample| shadow(&sample.0));
        let locator = image.locator().unwrap();
        for x in samples(&around.difference(&image).unwrap()).into_iter().map(|sample| sample.0).chain(shadows) {
            prop_assert_eq!(locator.contains(&x).unwrap(), hulls.iter().any(|hull| holds(hull, &x)), "at {}", x);
        }
    }

    #[test]
    fn a_projection_keeps_open_sides(
        (a, b, kind, dropped) in in_spaces(2..=4, |n| (shape(n), shape(n), 0..3, btree_set(0..n, 1..n)))
    ) {
        let (a, b, space) = (a.sgc(), b.sgc(), a.sgc().space());
        let set = match kind {
            0 => a.difference(&b),
            1 => a.interior().difference(&b.frontier()),
            _ => a.xor(&b.interior()),
        };
        let set = set.unwrap();
        let image = sweep::project(&set, &Vec::from_iter(dropped.iter().copied())).unwrap();
        let kept = Vec::from_iter((0..space).filter(|axis| !dropped.contains(axis)));
        let below = |p: Point| Point::from_rationals(&Vec::from_iter(kept.iter().map(|&axis| p.coordinates()[axis].clone())));
        let probes: BTreeSet<Point> = samples(&image).into_iter().map(|sample| sample.0).chain(samples(&set).into_iter().map(|sample| below(sample.0))).collect();
        let locator = image.locator().unwrap();
        for x in probes.iter().step_by(1 + probes.len() / (120 / space / space)) {
            let [low, high] = [-1, 9].map(|height| {
                let mut corner = vec![Rational::from(height); space];
                kept.iter().zip(x.coordinates()).for_each(|(&axis, value)| corner[axis] = value);
                Point::from_rationals(&corner)
            });
            let over = set.intersection(&Sgc::cuboid_between(&low, &high).unwrap()).unwrap();
            prop_assert_eq!(locator.contains(x).unwrap(), !over.is_empty(), "at {}", x);
        }
    }
}

#[test]
fn the_shadow_of_an_open_solid_keeps_its_slit() {
    let wall = cuboid([1.0, 0.0, 0.0], [1.0, 2.0, 2.0]);
    let slit = cuboid([0.0; 3], [2.0; 3]).interior().difference(&wall).unwrap();
    let counts = [0, 1, 2].map(|axis| sweep::project(&slit, &[axis]).unwrap().active_counts());
    assert_eq!(counts, [[0, 0, 1], [0, 0, 2], [0, 0, 2]]);
    let ball = Sgc::ball([0.0; 3], 1.0, 2).unwrap();
    assert_eq!(
        outline(&sweep::project(&ball.interior(), &[1]).unwrap()),
        outline(&sweep::project(&ball, &[1]).unwrap().interior().simplified())
    );
}

#[test]
fn the_raw_cycle_of_a_projection_counts_the_layers() {
    let hollow = minus(&cuboid([0.0; 3], [6.0; 3]), &cuboid([2.0; 3], [4.0; 3]));
    let winding = sweep::projection_cycle(&hollow, &[2]).unwrap().winding().unwrap();
    assert_eq!([1, 3, 7].map(|x| winding.at(&point(&[x, 3])).unwrap()), [1, 2, 0]);
}
