//! Linear programs and the two descriptions of a polyhedron, against brute force and each other.

use std::collections::BTreeSet;

use crate::common::{fraction, outline, point, seeded};
use exacell::geometry::simplices_intersect;
use exacell::lp::{Constraint, Generators, Meeting, Polyhedron, Program, Solution};
use exacell::lp::{hull_contains, hulls_meet};
use exacell::{Control, ErrorKind, Flat, Hyperplane, Int, Point, Rational, Sgc, Sign};
use proptest::prelude::*;

fn inequalities<const WIDTH: usize>(rows: &[[i32; WIDTH]]) -> Polyhedron {
    Polyhedron::new(WIDTH - 1, rows.iter().copied().map(Constraint::inequality)).unwrap()
}

fn solved(program: &Program) -> Solution {
    let solution = program.solve().unwrap();
    program.check(&solution).unwrap();
    solution
}

fn optimum(program: &Program) -> Rational {
    match solved(program) {
        Solution::Optimal { value, .. } => value,
        other => panic!("{other:?}"),
    }
}

/// Tiny coefficients, so that ties, doubles and implied equations are common. Some rows are scaled
/// far past the range of floats, or moved by less than floats can see.
fn polyhedron() -> impl Strategy<Value = Polyhedron> {
    (1..=4usize).prop_flat_map(|space| {
        let row = (-1..=3, prop::collection::vec(-2..=2, space), 0..24).prop_map(
            |(constant, slopes, kind)| {
                let mut row: Vec<Rational> =
                    [constant].into_iter().chain(slopes).map(Rational::from).collect();
                match kind {
                    0 | 1 => return Constraint::equality(row),
                    2 => {
                        row.iter_mut().for_each(|x| *x *= fraction(10, 3).checked_pow(400).unwrap())
                    }
                    3 => row[0] -= fraction(1, 10).checked_pow(40).unwrap(),
                    4 => row[1] += fraction(1, 10).checked_pow(200).unwrap(),
                    _ => {}
                }
                Constraint::inequality(row)
            },
        );
        prop::collection::vec(row, 0..=10)
            .prop_map(move |rows| Polyhedron::new(space, rows).unwrap())
    })
}

fn cloud(space: usize, most: usize) -> impl Strategy<Value = Vec<Point>> {
    prop::collection::vec(prop::collection::vec(0..3, space).prop_map(|x| point(&x)), 1..=most)
}

/// Tries every choice of as many constraints as there are dimensions.
fn vertices_by_brute_force(polyhedron: &Polyhedron) -> BTreeSet<Point> {
    let rows = polyhedron.constraints().iter();
    let planes: Vec<_> = rows.filter_map(|row| Hyperplane::new(row.coefficients()).ok()).collect();
    let vertex = |choice: u32| {
        let chosen = (0..planes.len()).filter(|i| choice >> i & 1 == 1).map(|i| planes[i].clone());
        let flat = Flat::meet(polyhedron.space(), &chosen.collect::<Vec<_>>()).unwrap()?;
        let coordinate = |(axis, equation): (usize, &Hyperplane)| {
            Rational::new(-&equation.coefficients()[0], equation.coefficients()[1 + axis].clone())
        };
        let coordinates = flat.equations().iter().enumerate().map(coordinate);
        let coordinates: Option<Vec<_>> = coordinates.collect();
        coordinates.filter(|_| flat.dimension() == 0).map(|x| Point::from_rationals(&x))
    };
    let choices =
        (0..1u32 << planes.len()).filter(|x| x.count_ones() as usize == polyhedron.space());
    choices.filter_map(vertex).filter(|x| polyhedron.contains(x).unwrap()).collect()
}

fn rise(function: &[Rational], step: impl IntoIterator<Item = impl Into<Rational>>) -> Rational {
    function[1..].iter().zip(step).map(|(c, x)| c * x.into()).sum()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_optimum_is_the_best_generator_and_every_certificate_checks(
        polyhedron in polyhedron(), objective in prop::array::uniform5(-2..=2i32),
    ) {
        let objective: Vec<_> = objective[..=polyhedron.space()].iter().map(|&x| fraction(x, 3)).collect();
        let generators = polyhedron.to_generators()?;
        let slope = |direction: &&[Int]| rise(&objective, direction.iter().cloned()).sign();
        let values = generators.points().into_iter().map(|x| &objective[0] + rise(&objective, x.coordinates()));
        let goals = [
            (Program::maximize(polyhedron.clone(), objective.clone())?, Sign::Positive, values.clone().max()),
            (Program::minimize(polyhedron.clone(), objective.clone())?, Sign::Negative, values.min()),
        ];
        for (program, better, best) in goals {
            let has_no_end = generators.rays().iter().any(|ray| slope(ray) == better)
                || generators.lines().iter().any(|line| !slope(line).is_zero());
            match solved(&program) {
                Solution::Optimal { value, .. } => prop_assert!(!has_no_end && Some(value) == best),
                Solution::Unbounded { .. } => prop_assert!(has_no_end),
                _ => prop_assert!(generators.is_empty()),
            }
        }
        prop_assert_eq!(polyhedron.is_empty()?, generators.is_empty());
    }

    #[test]
    fn vertices_are_those_of_brute_force(polyhedron in polyhedron()) {
        let generators = polyhedron.to_generators()?;
        let mut points = if generators.lines().is_empty() { generators.points() } else { Vec::new() };
        points.sort();
        prop_assert_eq!(points, Vec::from_iter(vertices_by_brute_force(&polyhedron)));
    }

    #[test]
    fn every_way_to_the_faces_agrees(polyhedron in polyhedron()) {
        let set = Sgc::from_polyhedron(&polyhedron)?;
        let (generators, reduced) = (polyhedron.to_generators()?, polyhedron.reduced()?);
        let facets = generators.to_polyhedron()?;
        prop_assert_eq!(outline(&set), outline(&Sgc::from_generators(&generators)?));
        prop_assert_eq!(&generators.reduced()?.points(), &generators.points());
        for minimal in [&reduced, &facets, &set.to_polyhedron()?.unwrap()] {
            prop_assert_eq!(outline(&set), outline(&Sgc::from_polyhedron(minimal)?));
            prop_assert_eq!(minimal.constraints().len(), facets.constraints().len());
        }
        let top = set.cells().next_back();
        prop_assert_eq!(polyhedron.flat()?, top.map(|top| top.flat()));
        if let Some(inside) = polyhedron.interior_point()? {
            for row in facets.constraints() {
                let height = &row.coefficients()[0] + rise(&row.coefficients(), inside.coordinates());
                prop_assert_eq!(height.sign(), if row.is_equality() { Sign::Zero } else { Sign::Positive });
            }
        }
    }

    #[test]
    fn hulls_meet_with_a_proof((a, b) in (1..=4usize).prop_flat_map(|d| (cloud(d, d + 1), cloud(d, d + 1)))) {
        let meeting = hulls_meet(&a, &b)?;
        prop_assert_eq!(matches!(meeting, Meeting::Common { .. }), simplices_intersect(&a, &b)?);
        if let Meeting::Separated(plane) = &meeting {
            prop_assert!(a.iter().all(|x| plane.side(x).unwrap().is_positive()));
            prop_assert!(b.iter().all(|x| plane.side(x).unwrap().is_negative()));
        }
        if let Meeting::Common { point, weights } = meeting {
            for (points, weights) in [a, b].iter().zip(weights) {
                prop_assert!(weights.iter().all(|weight| !weight.sign().is_negative()));
                prop_assert_eq!(weights.iter().cloned().sum::<Rational>(), Rational::ONE);
                for (axis, x) in point.coordinates().into_iter().enumerate() {
                    let terms = points.iter().zip(&weights).map(|(p, w)| &p.coordinates()[axis] * w);
                    prop_assert_eq!(terms.sum::<Rational>(), x);
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_hull_of_grid_points_has_the_extreme_ones_as_vertices(points in (2..=5usize).prop_flat_map(|d| cloud(d, 24))) {
        let is_extreme = |x: &&Point| {
            let others: Vec<Point> = points.iter().filter(|y| y != x).cloned().collect();
            others.is_empty() || !hull_contains(&others, x).unwrap()
        };
        let extreme = Vec::from_iter(BTreeSet::from_iter(points.iter().filter(is_extreme).cloned()));
        let (hull, generators) = (Sgc::convex_hull(&points)?, Generators::new(points[0].space(), &points)?);
        let vertices = hull.cells().filter_map(|cell| cell.position()).collect();
        for mut found in [vertices, generators.reduced()?.points(), generators.to_polyhedron()?.to_generators()?.points()] {
            found.sort();
            prop_assert_eq!(&found, &extreme);
        }
        let euler = hull.cells().map(|cell| if cell.dimension() % 2 == 0 { 1 } else { -1 });
        prop_assert_eq!(euler.sum::<i32>(), 1);
    }

    #[test]
    fn a_face_lattice_is_a_valid_simplest_form(polyhedron in polyhedron().prop_filter("quick", |p| p.space() < 4)) {
        let set = Sgc::from_polyhedron(&polyhedron)?;
        set.validate()?;
        prop_assert_eq!(set.simplified().cell_counts(), set.cell_counts());
    }
}

#[test]
fn beales_program_does_not_cycle() {
    let quarters = [[0, -1, 32, 4, -36], [0, -2, 48, 2, -12], [4, 0, 0, -4, 0]];
    let bounds = [[0, 4, 0, 0, 0], [0, 0, 4, 0, 0], [0, 0, 0, 4, 0], [0, 0, 0, 0, 4]];
    let rows = quarters
        .iter()
        .chain(&bounds)
        .map(|row| Constraint::inequality(row.map(|x| fraction(x, 4))));
    let objective = [0, 3, -80, 2, -24].map(|x| fraction(x, 4));
    let program = Program::maximize(Polyhedron::new(4, rows).unwrap(), objective).unwrap();
    assert_eq!(optimum(&program), fraction(5, 4));

    // The solver pivots on multipliers, so it is the dual of Beale's program that puts it at his start.
    let dual = inequalities(&[
        [-3, 1, 2, 0],
        [80, -32, -48, 0],
        [-2, -4, -2, 4],
        [24, 36, 12, 0],
        [0, 1, 0, 0],
        [0, 0, 1, 0],
        [0, 0, 0, 1],
    ]);
    assert_eq!(optimum(&Program::minimize(dual, [0, 0, 0, 1]).unwrap()), fraction(5, 4));
}

fn klee_minty(space: u32) -> Program {
    let power = |base: i32, exponent: u32| Int::from(base).checked_pow(exponent).unwrap();
    let upper = |i: u32| {
        let entry = |j: u32| match j {
            0 => power(5, i),
            _ if j < i => -power(2, i - j + 1),
            _ => -Int::from(i32::from(i == j)),
        };
        Constraint::inequality((0..=space).map(entry))
    };
    let lower = |i: u32| Constraint::inequality((0..=space).map(|j| i32::from(i == j)));
    let cube = Polyhedron::new(space as usize, (1..=space).flat_map(|i| [upper(i), lower(i)]));
    let objective = (0..=space).map(|j| if j == 0 { Int::ZERO } else { power(2, space - j) });
    Program::maximize(cube.unwrap(), objective).unwrap()
}

#[test]
fn a_klee_minty_cube_has_its_optimum_at_the_far_corner() {
    for space in [3, 8, 40] {
        assert_eq!(optimum(&klee_minty(space)), Int::from(5).checked_pow(space).unwrap().into());
    }
    assert_eq!(klee_minty(8).polyhedron().to_generators().unwrap().points().len(), 256);
}

#[test]
fn a_spoiled_certificate_is_refused() {
    let square = inequalities(&[[0, 1, 0], [0, 0, 1], [1, -1, 0], [1, 0, -1]]);
    let program = Program::maximize(square, [0, 1, 0]).unwrap();
    let numbers = |x: &[i32]| x.iter().map(|&x| Rational::from(x)).collect::<Vec<_>>();
    let optimal = |value: i32, at: &[i32], y: &[i32]| Solution::Optimal {
        value: value.into(),
        point: point(at),
        multipliers: numbers(y),
    };
    program.check(&optimal(1, &[1, 0], &[0, 0, 1, 0])).unwrap();
    let spoiled = [
        (optimal(1, &[1, 2], &[0, 0, 1, 0]), "violates constraint 4"),
        (optimal(1, &[0, 0], &[0, 0, 1, 0]), "another value"),
        (optimal(0, &[0, 0], &[0, 0, 1, 0]), "do not bound"),
        (optimal(0, &[0, 0], &[-1, 0, 0, 0]), "negative multiplier"),
        (optimal(1, &[1, 0], &[0, 0, 1]), "3 multipliers"),
        (optimal(1, &[1], &[0, 0, 1, 0]), "dimension"),
        (Solution::Infeasible { multipliers: numbers(&[1, 0, 1, 0]) }, "negative constant"),
        (Solution::Unbounded { point: point(&[0, 0]), ray: numbers(&[1, 0]) }, "ray violates"),
        (Solution::Unbounded { point: point(&[0, 0]), ray: numbers(&[0, 0]) }, "does not improve"),
    ];
    for (solution, fault) in spoiled {
        let message = program.check(&solution).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn a_space_without_dimensions_is_one_point() {
    assert_eq!(optimum(&Program::maximize(inequalities(&[[2]]), [7]).unwrap()), 7.into());
    assert_eq!(Sgc::from_polyhedron(&inequalities(&[[2]])).unwrap().cell_counts(), [1]);
    assert_eq!(inequalities(&[[-2]]).dimension().unwrap(), None);
}

#[test]
fn opposite_rays_make_a_line() {
    let generators = Generators::new(2, &[point(&[0, 0]), point(&[3, 1])]).unwrap();
    let strip = generators.with_ray([1, 0]).and_then(|x| x.with_ray([-2, 0])).unwrap();
    let set = Sgc::from_generators(&strip).unwrap();
    set.validate().unwrap();
    assert_eq!(set.cell_counts(), [0, 2, 1]);
    let reduced = strip.reduced().unwrap();
    assert_eq!((reduced.points().len(), reduced.rays().len(), reduced.lines().len()), (2, 0, 1));
}

#[test]
fn mismatched_dimensions_are_named() {
    let line = inequalities(&[[0, 1]]);
    let errors = [
        Polyhedron::new(2, [Constraint::inequality([0, 1])]).unwrap_err(),
        Program::maximize(line.clone(), [0, 1, 2]).unwrap_err(),
        line.intersection(&inequalities(&[[0, 1, 1]])).unwrap_err(),
        line.contains(&point(&[0, 0])).unwrap_err(),
        hulls_meet(&[point(&[0])], &[point(&[0, 0])]).unwrap_err(),
        Sgc::convex_hull(&[point(&[0]), point(&[0, 0])]).unwrap_err(),
    ];
    for error in errors {
        assert!(
            error.kind() == ErrorKind::Dimension && error.to_string().contains("dimension"),
            "{error}"
        );
    }
}

#[test]
fn long_work_can_be_cancelled() {
    let (control, program) = (Control::new(), klee_minty(40));
    control.cancel();
    let cube = program.polyhedron();
    let errors =
        control.run(|| [program.solve().err(), cube.to_generators().err(), cube.reduced().err()]);
    assert!(
        errors.iter().all(|error| error.as_ref().is_some_and(|e| e.kind() == ErrorKind::Cancelled))
    );
}
