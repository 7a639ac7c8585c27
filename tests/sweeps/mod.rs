//! Cycles against Euler characteristics found by linear programming, and exact images against
//! unions of hulls and membership tests.
#![cfg(feature = "sweep")]

use std::collections::BTreeSet;

use crate::common::{Shape, fraction, outline, point, samples, seeded, shape};
use exacell::cycle::{Chain, Simplices, image_cycle, product_cycle, sum_cycle};
use exacell::geometry::simplices_intersect;
use exacell::sweep::{self, Trajectory};
use exacell::{Affine, Boolean, ErrorKind, FillOptions, Flat, Point, Rational, Sgc};
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

fn add(a: &Point, b: &Point) -> Point {
    Affine::translation(b.coordinates()).apply(a).unwrap()
}

/// The map `y -> x - y`.
fn mirror(x: &Point) -> Affine {
    let flip = Affine::scaling(vec![-Rational::ONE; x.dimension()]);
    flip.then(&Affine::translation(x.coordinates())).unwrap()
}

fn holds(corners: &[Point], x: &Point) -> bool {
    simplices_intersect(corners, std::slice::from_ref(x)).unwrap()
}

/// Points on no hyperplane through small whole points.
fn generic(space: usize, range: std::ops::Range<i32>) -> impl Strategy<Value = Vec<Point>> {
    let offsets = [
        fraction(3001, 10007),
        fraction(7001, 20011),
        fraction(19001, 30011),
        fraction(9001, 40009),
    ];
    let moved =
        move |whole: Vec<i32>| add(&point(&whole), &Point::from_rationals(&offsets[..space]));
    vec(vec(range, space).prop_map(moved), 6)
}

/// Simplices on a few points of a small grid, which often coincide.
#[derive(Clone, Debug)]
struct Soup {
    points: Vec<Point>,
    simplices: Vec<Vec<u32>>,
}

impl Soup {
    fn complex(&self) -> Simplices {
        Simplices::new(&self.points, &self.simplices).unwrap()
    }

    fn faces(&self) -> Vec<Vec<Point>> {
        let subsets = |corners: &Vec<u32>| {
            let pick = |mask: usize| {
                (0..corners.len()).filter(|i| mask >> i & 1 == 1).map(|i| corners[i]).collect()
            };
            (1..1 << corners.len()).map(pick).collect::<Vec<Vec<u32>>>()
        };
        let faces: BTreeSet<_> = self.simplices.iter().flat_map(subsets).collect();
        faces
            .iter()
            .map(|face| face.iter().map(|&i| self.points[i as usize].clone()).collect())
            .collect()
    }
}

fn soup(space: usize, corners: usize) -> impl Strategy<Value = Soup> {
    let simplex =
        btree_set(0..corners as u32 + 1, corners.div_ceil(2)..=corners).prop_map(Vec::from_iter);
    (vec(vec(0..3, space).prop_map(|x| point(&x)), corners + 1), vec(simplex, 1..4))
        .prop_map(|(points, simplices)| Soup { points, simplices })
}

/// What an open convex cell adds to the characteristic of a generic preimage that meets it.
fn parity(dimension: usize, space: usize) -> i64 {
    if (dimension + space).is_multiple_of(2) { 1 } else { -1 }
}

fn union(shapes: &[Shape]) -> Sgc {
    Boolean::Union.apply(shapes.iter().map(Shape::sgc)).unwrap()
}

fn corners(shape: &Shape) -> Vec<Point> {
    shape.sgc().cells().filter_map(|cell| cell.position()).collect()
}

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

/// The top simplices of the product of two simplices, with each vertex at `place`.
fn staircases(
    rows: usize,
    columns: usize,
    place: &dyn Fn(usize, usize) -> Point,
) -> Vec<Vec<Point>> {
    let steps = rows + columns - 2;
    let walk = |turns: usize| {
        let across = |step: usize| (turns % (1 << step)).count_ones() as usize;
        (0..=steps).map(|step| place(across(step), step - across(step))).collect()
    };
    (0..1usize << steps).filter(|turns| turns.count_ones() as usize == rows - 1).map(walk).collect()
}

/// The union of hulls of a few points each, by the kernel's Booleans.
fn union_of_hulls(hulls: &[Vec<Point>]) -> Sgc {
    let hull = |corners: &Vec<Point>| {
        let size = corners.len().min(corners[0].dimension() + 1);
        let subsets = (0..1u32 << corners.len()).filter(|mask| mask.count_ones() as usize == size);
        let pick = |mask: u32| {
            (0..corners.len() as u32).filter(|i| mask >> i & 1 == 1).collect::<Vec<_>>()
        };
        Sgc::from_simplices(corners, subsets.map(pick)).unwrap()
    };
    Boolean::Union.apply(hulls.iter().map(hull)).unwrap()
}

fn simplices(space: usize, most: usize) -> impl Strategy<Value = Vec<Vec<Point>>> {
    vec(vec(vec(0..3, space).prop_map(|x| point(&x)), 1..=most), 1..3)
}

fn pose(space: usize) -> impl Strategy<Value = Affine> {
    let matrix = |rows: Vec<Vec<i32>>| {
        Affine::new(&rows.iter().map(|row| point(row).coordinates()).collect::<Vec<_>>()).unwrap()
    };
    vec(vec(-1..2, space + 1), space)
        .prop_map(matrix)
        .prop_filter("singular", |pose| pose.inverse().is_some())
}

fn in_spaces<S: Strategy>(
    spaces: std::ops::RangeInclusive<usize>,
    each: impl Fn(usize) -> S,
) -> impl Strategy<Value = S::Value> {
    spaces.prop_flat_map(each)
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn an_image_cycle_winds_by_the_characteristic_of_the_preimage(
        (soup, probes) in in_spaces(1..=4, |n| (soup(n, n + 3), generic(n, 0..2)))
    ) {
        let (cycle, faces) = (image_cycle(&soup.complex()).unwrap(), soup.faces());
        prop_assert!(cycle.is_cycle());
        let winding = cycle.winding().unwrap();
        for x in &probes {
            let met = faces.iter().filter(|face| face.len() > x.dimension() && holds(face, x));
            let characteristic: i64 = met.map(|face| parity(face.len() - 1, x.dimension())).sum();
            prop_assert_eq!(winding.at(x).unwrap(), characteristic);
        }
    }

    #[test]
    fn the_fast_procedure_gives_the_plain_one_s_cycle(
        (a, b, probes) in in_spaces(1..=4, |n| (soup(n, n + 1), soup(n, n.min(3) + 1), generic(n, 1..3)))
    ) {
        let (ours, theirs) = (a.complex(), b.complex());
        let cycle = sum_cycle(&ours, &theirs).unwrap();
        prop_assert!(cycle.is_cycle());
        prop_assert_eq!(&cycle, &product_cycle(&ours, &theirs, ours.space(), add).unwrap());
        let (x, mut characteristic) = (&probes[0], 0);
        for moved in b.faces() {
            let moved: Vec<Point> = moved.iter().map(|corner| mirror(x).apply(corner).unwrap()).collect();
            for face in a.faces().iter().filter(|face| face.len() + moved.len() >= x.dimension() + 2) {
                let is_met = simplices_intersect(face, &moved).unwrap();
                characteristic += i64::from(is_met) * parity(face.len() + moved.len() - 2, x.dimension());
            }
        }
        prop_assert_eq!(cycle.winding().unwrap().at(x).unwrap(), characteristic);
    }

    #[test]
    fn solids_need_no_simplices_inside(
        (a, b, probes) in in_spaces(1..=3, |n| (vec(shape(n), 1..4), vec(shape(n), 1..3), generic(n, 1..5)))
    ) {
        let (a, b) = (union(&a), union(&b));
        let winding = sweep::minkowski_cycle(&a, &b).unwrap().winding().unwrap();
        for x in &probes[..3] {
            let common = a.intersection(&b.transformed(&mirror(x)).unwrap()).unwrap();
            prop_assert_eq!(winding.at(x).unwrap(), common.euler_characteristic().unwrap());
        }
    }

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
    fn a_sum_in_four_dimensions_is_the_union_of_the_hulls_of_pairs((a, b) in (simplices(4, 4), simplices(4, 3))) {
        let hull = |p: &Vec<Point>| Sgc::convex_hull(&Vec::from_iter(p.iter().flat_map(|x| b[0].iter().map(|y| add(x, y))))).unwrap();
        let sum = sweep::minkowski(&union_of_hulls(&a), &union_of_hulls(&b[..1])).unwrap();
        prop_assert_eq!(outline(&sum), outline(&Boolean::Union.apply(a.iter().map(hull)).unwrap()));
    }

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

    #[test]
    fn erosion_leaves_the_places_where_the_tool_fits(
        (a, tool, probes) in in_spaces(2..=3, |n| (vec(shape(n), 2..5), shape(n), generic(n, 0..2)))
    ) {
        let set = union(&a);
        let tool = tool.sgc().transformed(&Affine::scaling(vec![fraction(1, 4); set.space()])).unwrap();
        let eroded = sweep::erode(&set, &tool).unwrap();
        let locator = eroded.locator().unwrap();
        for x in samples(&eroded).into_iter().step_by(9).map(|sample| sample.0).chain(probes) {
            let placed = tool.transformed(&Affine::translation(x.coordinates())).unwrap();
            prop_assert_eq!(locator.contains(&x).unwrap(), placed.difference(&set).unwrap().is_empty(), "at {}", x);
        }
    }
}

fn cuboid<const N: usize>(lower: [f64; N], upper: [f64; N]) -> Sgc {
    Sgc::cuboid(lower, upper).unwrap()
}

fn minus(a: &Sgc, b: &Sgc) -> Sgc {
    Boolean::Difference.regularized([a, b]).unwrap()
}

/// About the last axis of space, or the origin of the plane.
fn turn(space: usize, degrees: f64) -> Affine {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let mut rows = vec![vec![0.0; space + 1]; space];
    (0..space).for_each(|axis| rows[axis][axis] = 1.0);
    (rows[0][0], rows[0][1], rows[1][0], rows[1][1]) = (cos, -sin, sin, cos);
    Affine::from_f64(&rows).unwrap()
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
fn the_index_of_normals_loses_no_pair_of_larger_complexes() {
    let surface = |level: u32| {
        let mesh = Sgc::ball([0.0; 3], 1.0, level).unwrap().to_mesh().unwrap();
        let rough = |(p, i): (&[f64; 3], i32)| {
            Point::new(p.map(|x| (x * f64::from(8 + i % 3)).round())).unwrap()
        };
        let points: Vec<Point> = mesh.vertices().iter().zip(0..).map(rough).collect();
        Simplices::new(&points, mesh.faces()).unwrap()
    };
    let (a, b) = (surface(2), surface(1));
    assert_eq!(sum_cycle(&a, &b).unwrap(), product_cycle(&a, &b, 3, add).unwrap());
}

#[test]
fn sums_hold_at_the_ends_of_the_range_of_floats() {
    for size in [2f64.powi(-1070), 2f64.powi(-400), 2f64.powi(1022)] {
        let corners = [[0.0; 3], [size, 0.0, 0.0], [0.0, size, 0.0], [0.0, 0.0, size]];
        let corner = Sgc::simplex(&corners.map(|p| Point::new(p).unwrap())).unwrap();
        let sum = sweep::minkowski(&corner, &cuboid([0.0; 3], [size; 3])).unwrap();
        let unit = Rational::from_f64(size).unwrap().pow(3);
        assert_eq!(sum.exact_volume(), Some(unit * fraction(17, 3)));
    }
}

#[test]
fn the_raw_cycle_stays_closed_as_a_mesh() {
    let stops = [[0, 0, 0], [3, 0, 0], [3, 3, 0], [3, 3, 3], [0, 0, 0]].map(|stop| point(&stop));
    let (cube, path) = (cuboid([0.0; 3], [1.0; 3]), Trajectory::translations(&stops).unwrap());
    let mesh = sweep::sweep_cycle(&cube, &path).unwrap().to_mesh().unwrap();
    assert_eq!(
        outline(&Sgc::from_mesh(&mesh).unwrap()),
        outline(&sweep::sweep(&cube, &path).unwrap())
    );
}

#[test]
fn a_chain_adds_up_its_simplices_and_names_where_it_is_open() {
    let points = [[0, 0], [2, 0], [0, 2]].map(|p| point(&p));
    let chain =
        Chain::new(&points, 1, [([0, 1], 3), ([1, 0], 1), ([2, 2], 7), ([2, 1], 1)]).unwrap();
    assert_eq!(chain.simplices().collect::<Vec<_>>(), [(&[0, 1][..], 2), (&[1, 2][..], -1)]);
    let fault = chain.winding().unwrap_err();
    assert_eq!((fault.kind(), fault.point().is_some()), (ErrorKind::NotClosed, true));
    assert!(Chain::new(&points, 1, [([0, 3], 1)]).is_err());
    assert!(Chain::new(&points, 2, [([0, 1], 1)]).is_err());
}

#[test]
fn two_sliding_joints_sweep_a_sum_and_two_turning_ones_cover_their_poses() {
    let slide = |end: [i32; 2]| Trajectory::translations(&[point(&[0, 0]), point(&end)]).unwrap();
    let square = cuboid([0.0; 2], [1.0; 2]);
    let table = slide([2, 0]).carried_by(&slide([0, 3])).unwrap();
    assert_eq!(sweep::sweep(&square, &table).unwrap().volume(), Some(12.0));

    let joint = |offset: i32| {
        let pose = |degrees| {
            turn(2, degrees).then(&Affine::translation(point(&[offset, 0]).coordinates())).unwrap()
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
            Sgc::convex_hull(&corners.collect::<Vec<_>>()).unwrap()
        };
        let expected = outline(&Boolean::Union.apply(stops.windows(2).map(step)).unwrap());
        let path = Trajectory::translations(&stops).unwrap();
        assert_eq!(outline(&sweep::sweep(&profile, &path).unwrap()), expected);
        let track = Sgc::from_simplices(&stops, (1..count as u32).map(|i| [i - 1, i])).unwrap();
        assert_eq!(outline(&sweep::minkowski(&track, &profile).unwrap()), expected);

        let shaken = |(pose, i): (&Affine, i32)| {
            Affine::scaling(&[fraction(10 + i % 3, 10), Rational::ONE, Rational::ONE][..space])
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
fn offsets_work_in_any_dimension() {
    assert_eq!(Sgc::ball([0.0; 4], 1.0, 0).unwrap().exact_volume(), Some(fraction(2, 3)));
    assert_eq!(Sgc::ball([0.0; 4], 1.0, 1).unwrap().cell_counts()[0], 32);
    assert_eq!(sweep::offset(&cuboid([0.0; 4], [4.0; 4]), -1.0, 0).unwrap().volume(), Some(16.0));
    assert_eq!(sweep::offset(&cuboid([0.0], [4.0]), 1.0, 3).unwrap().volume(), Some(6.0));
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

#[cfg(feature = "cli")]
#[test]
fn the_commands_give_sets_and_raw_cycles() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("square.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"),
        ("tool.wkt", "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"),
        ("open.wkt", "LINESTRING (1 0, 4 0, 4 4, 0 4, 0 0, 0.75 0)"),
        ("right.txt", "1 0 0 0 1 0\n1 0 2 0 1 0"),
        ("up.txt", "1 0 0 0 1 0\n1 0 0 0 1 3"),
        ("flat.txt", "1 0 0 0 1 0\n1 1 0 1 1 0"),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let run = |line: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_exacell"));
        command.current_dir(&folder).args(line.split(' ')).arg("--json").output().unwrap()
    };
    for (line, key, value) in [
        ("minkowski square.wkt tool.wkt", "volume", 25.0),
        ("minkowski square.wkt tool.wkt --erode", "volume", 9.0),
        ("minkowski open.wkt tool.wkt", "volume", 16.0),
        ("minkowski open.wkt tool.wkt --outer", "volume", 25.0),
        ("minkowski square.wkt tool.wkt --cycle -o raw.wkt", "simplices", 8.0),
        ("offset square.wkt -1", "volume", 4.0),
        ("heal open.wkt --gap 0.5", "volume", 16.0),
        ("sweep tool.wkt right.txt up.txt", "volume", 12.0),
        ("sweep tool.wkt right.txt up.txt --tolerance 0.5 --enclose", "volume", 20.0),
    ] {
        let report: serde_json::Value = serde_json::from_slice(&run(line).stdout).expect(line);
        assert_eq!(report[key].as_f64(), Some(value), "{line}");
    }
    for (line, words) in [
        ("sweep tool.wkt flat.txt", "singular"),
        ("offset square.wkt -1 --cycle", "positive offset"),
        ("heal open.wkt --gap 0.125", "enclose nothing"),
    ] {
        let output = run(line);
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{line}");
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

#[test]
fn healing_closes_slanted_gaps_and_stays_near_the_faces() {
    let ball = Sgc::ball([0.0; 3], 4.0, 0).unwrap();
    let mesh = ball.to_mesh().unwrap();
    let shrunk = |face: &[u32]| {
        let at = |i: usize, axis: usize| mesh.vertices()[face[i % 3] as usize][axis];
        let corner = |i| {
            [0, 1, 2].map(|axis| {
                ((30.0 * at(i, axis) + at(i + 1, axis) + at(i + 2, axis)) * 8.0).round() / 256.0
            })
        };
        [0, 1, 2].map(|i| Point::new(corner(i)).unwrap())
    };
    let points: Vec<Point> = mesh.faces().flat_map(shrunk).collect();
    let soup =
        Sgc::from_simplices(&points, (0..20).map(|i| [3 * i, 3 * i + 1, 3 * i + 2])).unwrap();
    let healed = sweep::heal(&soup, 0.75).unwrap();
    assert_eq!(healed.betti_numbers().unwrap(), [1, 0, 0, 0]);
    assert!((healed.volume().unwrap() / ball.volume().unwrap() - 1.0).abs() < 0.03);
    assert!(soup.difference(&sweep::seal(&soup, 0.75).unwrap()).unwrap().is_empty());
}

#[test]
fn bad_input_is_refused_by_name() {
    let square = cuboid([0.0; 2], [1.0; 2]);
    let message = |error: exacell::Error| error.to_string();
    let flat = Affine::from_f64(&[[1.0, 2.0, 0.0], [2.0, 4.0, 0.0]]).unwrap();
    assert_eq!(
        message(Trajectory::path(vec![turn(2, 0.0), flat]).unwrap_err()),
        "pose 2: the matrix is singular"
    );
    assert!(message(Trajectory::path(Vec::new()).unwrap_err()).contains("empty"));
    let path = |end: f64| Trajectory::path(vec![turn(2, 0.0), turn(2, end)]).unwrap();
    let outside = square.complement().unwrap();
    let kinds = [
        (sweep::minkowski(&square, &outside), ErrorKind::Unbounded),
        (sweep::sweep(&outside, &path(9.0)), ErrorKind::Unbounded),
        (sweep::project(&outside, &[0]), ErrorKind::Unbounded),
        (sweep::sweep(&cuboid([0.0; 3], [1.0; 3]), &path(9.0)), ErrorKind::Dimension),
        (sweep::project(&square, &[2]), ErrorKind::Invalid),
        (sweep::offset(&square, f64::NAN, 0), ErrorKind::Invalid),
        (sweep::offset(&square, 1.0, 99), ErrorKind::Limit),
        (sweep::enclosing_sweep(&square, &path(9.0), 1e-12), ErrorKind::Limit),
        (sweep::enclosing_sweep(&square, &path(180.0), 0.1), ErrorKind::Invalid),
    ];
    for (index, (result, kind)) in kinds.into_iter().enumerate() {
        assert_eq!(result.unwrap_err().kind(), kind, "case {index}");
    }
    let parse = |text| exacell::io::poses::parse(text, 2, Default::default()).unwrap_err();
    assert_eq!(parse("1 0 0 0 1 0\n\n1 0 0 0 1").line(), Some(3));
    assert!(message(parse("1 1 0 1 1 0")).contains("singular"));
    assert!(message(parse("# nothing")).contains("empty"));
}
