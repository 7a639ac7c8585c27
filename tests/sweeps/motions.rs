//! Sweeps along paths and over families of poses.

use super::*;

fn pose(space: usize) -> impl Strategy<Value = Affine> {
    let matrix = |rows: Vec<Vec<i32>>| {
        Affine::new(&rows.iter().map(|row| point(row).coordinates()).collect::<Vec<_>>()).unwrap()
    };
    vec(vec(-1..2, space + 1), space)
        .prop_map(matrix)
        .prop_filter("singular", |pose| pose.inverse().is_some())
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_sweep_of_a_simplex_is_the_union_of_its_staircases(
        (mut profile, poses, probes) in in_spaces(2..=3, |n| {
            (vec(vec(0..3, n).prop_map(|x| point(&x)), 2..=n + 1), vec(pose(n), 2..=5 - n / 3 * 2), generic(n, -2..2))
        })
    ) {
        profile.sort();
        prop_assume!(Flat::through(&profile).unwrap().dimension() + 1 == profile.len());
        let prism = |pair: &[Affine]| staircases(profile.len(), 2, &|i, j| pair[j].apply(&profile[i]).unwrap());
        let expected = union_of_hulls(&poses.windows(2).flat_map(prism).collect::<Vec<_>>());
        let (body, path) = (Sgc::simplex(&profile).unwrap(), Trajectory::path(poses).unwrap());
        let expected = if profile.len() > body.space() { expected.regularized() } else { expected };
        prop_assert_eq!(outline(&sweep::sweep(&body, &path).unwrap()), outline(&expected));

        let (ours, times) = (Simplices::new(&profile, [Vec::from_iter(0..profile.len() as u32)]).unwrap(), path.poses().len() as u32);
        let moments: Vec<Point> = (0..times).map(|time| point(&[time as i32])).collect();
        let theirs = Simplices::new(&moments, (1..times).map(|time| [time - 1, time])).unwrap();
        let place = |p: &Point, time: &Point| path.poses()[time.to_f64()[0] as usize].apply(p).unwrap();
        let plain = product_cycle(&ours, &theirs, body.space(), place).unwrap().winding().unwrap();
        let winding = sweep::sweep_cycle(&body, &path).unwrap().winding().unwrap();
        for x in &probes {
            prop_assert_eq!(winding.at(x).unwrap(), plain.at(x).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_sweep_with_two_parameters_is_the_union_of_its_staircases(
        (mut profile, poses) in (vec(vec(0..3, 2).prop_map(|x| point(&x)), 1..=3), vec(pose(2), 4))
    ) {
        profile.sort();
        prop_assume!(Flat::through(&profile).unwrap().dimension() + 1 == profile.len());
        let prism = |three: &[Affine]| staircases(profile.len(), 3, &|i, j| three[j].apply(&profile[i]).unwrap());
        let expected = union_of_hulls(&poses.windows(3).flat_map(prism).collect::<Vec<_>>());
        let expected = if profile.len() == 3 { expected.regularized() } else { expected };
        let family = Trajectory::family(poses, [[0, 1, 2], [1, 2, 3]]).unwrap();
        prop_assert_eq!(outline(&sweep::sweep(&Sgc::simplex(&profile).unwrap(), &family).unwrap()), outline(&expected));
    }
}

#[test]
fn two_sliding_joints_sweep_a_sum_and_two_turning_ones_cover_their_poses() {
    let slide = |end: [i32; 2]| Trajectory::translations(&[point(&[0, 0]), point(&end)]).unwrap();
    let square = cuboid([0.0; 2], [1.0; 2]);
    let table = slide([2, 0]).carried_by(&slide([0, 3])).unwrap();
    assert_eq!(sweep::sweep(&square, &table).unwrap().volume(), Some(12.0));

    let joint = |offset: i32| {
        let pose = |degrees| {
            turn(2, degrees)
                .then(&Affine::translation(point(&[offset, 0]).coordinates()).unwrap())
                .unwrap()
        };
        Trajectory::path([0.0, 20.0, 40.0, 60.0].map(pose).into()).unwrap()
    };
    let (hand, arm) = (cuboid([3.0, 0.0], [4.0, 1.0]), joint(5).carried_by(&joint(0)).unwrap());
    assert_eq!((arm.dimension(), arm.poses().len()), (2, 16));
    let reach = sweep::sweep(&hand, &arm).unwrap();
    let winding = sweep::sweep_cycle(&hand, &arm).unwrap().winding().unwrap();
    for pose in arm.poses() {
        assert!(hand.transformed(pose).unwrap().difference(&reach).unwrap().is_empty());
        assert!(winding.at(&pose.apply(&Point::new([3.4, 0.3]).unwrap()).unwrap()).unwrap() > 0);
    }
}

/// Whole points all over a small box.
fn scattered(space: usize, count: i32) -> Vec<Point> {
    (0..count).map(|i| point(&[i * i % 17, i * 5 % 11, i * i * i % 13][..space])).collect()
}

#[test]
fn a_vibration_whose_walls_are_crowded_is_the_union_of_its_steps() {
    for (space, count) in [(2, 120), (3, 24)] {
        let stops = scattered(space, count);
        let mut body =
            [[0, 0, 0], [5, 40, 3], [39, 7, 1], [41, 9, 37]].map(|p| point(&p[..space])).to_vec();
        body.truncate(space + 1);
        let profile = Sgc::simplex(&body).unwrap();
        let step = |ends: &[Point]| {
            let corners = body.iter().flat_map(|p| ends.iter().map(|end| add(p, end)));
            Sgc::convex_hull(corners.collect::<Vec<_>>()).unwrap()
        };
        let expected = outline(&Boolean::Union.apply(stops.windows(2).map(step)).unwrap());
        let path = Trajectory::translations(&stops).unwrap();
        assert_eq!(outline(&sweep::sweep(&profile, &path).unwrap()), expected);
        let track = Sgc::from_simplices(&stops, (1..count as u32).map(|i| [i - 1, i])).unwrap();
        assert_eq!(outline(&sweep::minkowski(&track, &profile).unwrap()), expected);

        let shaken = |(pose, i): (&Affine, i32)| {
            Affine::scaling(&[fraction(10 + i % 3, 10), Rational::ONE, Rational::ONE][..space])
                .unwrap()
                .then(pose)
                .unwrap()
        };
        let poses: Vec<Affine> = path.poses().iter().zip(0..).map(shaken).collect();
        let step = |pair: &[Affine]| {
            sweep::sweep(&profile, &Trajectory::path(pair.into()).unwrap()).unwrap()
        };
        let expected = Boolean::Union.apply(poses.windows(2).map(step)).unwrap();
        let whole = sweep::sweep(&profile, &Trajectory::path(poses).unwrap()).unwrap();
        assert_eq!(outline(&whole), outline(&expected));
    }
}

#[test]
fn a_turning_bar_is_followed_within_the_tolerance_and_enclosed() {
    for (space, tolerance) in [(2, 0.01), (3, 0.05)] {
        let bar = Sgc::cuboid(&[1.0, 0.0, 0.0][..space], &[2.0, 0.25, 1.0][..space]).unwrap();
        let path = Trajectory::path(vec![turn(space, 0.0), turn(space, 90.0)]).unwrap();
        let close = sweep::sweep(&bar, &path.interpolated(&bar, tolerance).unwrap()).unwrap();
        let area = std::f64::consts::FRAC_PI_4 * (4.0625 - 1.0) + 0.25;
        assert!((close.volume().unwrap() - area).abs() < 8.0 * tolerance);
        let safe = sweep::enclosing_sweep(&bar, &path, tolerance).unwrap();
        for degrees in [0.5, 17.0, 44.0, 71.3, 89.0] {
            let placed = bar.transformed(&turn(space, degrees)).unwrap();
            assert!(placed.difference(&safe).unwrap().is_empty());
            assert!(!placed.difference(&close).unwrap().is_empty());
        }
    }
}
