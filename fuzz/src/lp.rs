//! Linear programs by their certificates, which are checked here anew, and against enumeration.

use exacell::lp::{Constraint, Polyhedron, Program, Solution};
use exacell::{Int, Rational, Sign};

use crate::draw::{Draw, fraction};

type Row = Vec<Rational>;

/// Tiny entries, sums of earlier rows, and scales and nudges that floats cannot hold.
fn row(draw: &mut Draw, width: usize, earlier: &[(Row, bool)]) -> Row {
    let mut row: Row = (0..width).map(|_| draw.small()).collect();
    match draw.below(16) {
        10..13 if !earlier.is_empty() => {
            let [(a, p), (b, q)] = [(); 2].map(|()| (draw.pick(earlier).0, draw.small()));
            row = a.iter().zip(b).map(|(a, b)| a * &p + b * &q).collect();
        }
        13 => {
            let scale = fraction(7, 3).checked_pow(draw.pick(&[12, 40, 400])).unwrap();
            row.iter_mut().for_each(|x| *x *= &scale);
        }
        14 | 15 => {
            let nudge = fraction(1, 2).checked_pow(draw.pick(&[30, 53, 64, 1100])).unwrap();
            row[draw.below(width)] += nudge * draw.small();
        }
        _ => {}
    }
    row
}

/// The value of an affine function at a point, of weight 1, or its rise along a ray, of weight 0.
fn value(row: &[Rational], weight: i32, x: &[Rational]) -> Rational {
    &row[0] * Rational::from(weight) + row[1..].iter().zip(x).map(|(c, x)| c * x).sum::<Rational>()
}

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    let (space, mut rows) = (1 + draw.below(6), Vec::new());
    let objective = row(draw, space + 1, &[]);
    for _ in 0..draw.below(16) {
        rows.push((row(draw, space + 1, &rows), draw.one_in(12)));
    }
    let constraint = |(row, is_equality): &(Row, bool)| match is_equality {
        true => Constraint::equality(row.clone()),
        false => Constraint::inequality(row.clone()),
    };
    let polyhedron = Polyhedron::new(space, rows.iter().map(constraint)).unwrap();
    let admits = |weight: i32, x: &[Rational]| {
        rows.iter().all(|(row, is_equality)| match value(row, weight, x).sign() {
            Sign::Positive => !is_equality,
            sign => sign.is_zero(),
        })
    };
    let combination = |multipliers: &[Rational]| -> Row {
        assert_eq!(multipliers.len(), rows.len());
        let terms = || rows.iter().zip(multipliers);
        assert!(terms().all(|((_, is_equality), y)| *is_equality || !y.sign().is_negative()));
        (0..=space).map(|i| terms().map(|((row, _), y)| &row[i] * y).sum()).collect()
    };
    let maximum = |polyhedron: &Polyhedron| {
        let program = Program::maximize(polyhedron.clone(), objective.clone()).unwrap();
        let solution = program.solve().unwrap();
        program.check(&solution).unwrap();
        solution
    };
    let solution = maximum(&polyhedron);
    match &solution {
        Solution::Optimal { value: best, point, multipliers } => {
            assert!(admits(1, &point.coordinates()));
            assert_eq!(value(&objective, 1, &point.coordinates()), *best);
            let sum = combination(multipliers).into_iter().zip(&objective).map(|(a, b)| a + b);
            assert!(sum.eq([best.clone()].into_iter().chain(vec![Rational::ZERO; space])));
        }
        Solution::Unbounded { point, ray } => {
            assert!(admits(1, &point.coordinates()) && admits(0, ray));
            assert!(value(&objective, 0, ray).sign().is_positive());
        }
        Solution::Infeasible { multipliers } => {
            let sum = combination(multipliers);
            assert!(sum[0].sign().is_negative() && sum[1..].iter().all(Rational::is_zero));
        }
        other => panic!("{other:?}"),
    }

    let generators = polyhedron.to_generators().unwrap();
    let direction = |ints: &&[Int]| ints.iter().cloned().map(Rational::from).collect::<Row>();
    let mut rays = Vec::from_iter(generators.rays().iter().map(direction));
    for line in generators.lines().iter().map(direction) {
        rays.extend([line.iter().map(|x| -x).collect(), line]);
    }
    let points = Vec::from_iter(generators.points().iter().map(|point| point.coordinates()));
    assert!(points.iter().all(|x| admits(1, x)) && rays.iter().all(|ray| admits(0, ray)));
    let has_no_end = rays.iter().any(|ray| value(&objective, 0, ray).sign().is_positive());
    let best = points.iter().map(|x| value(&objective, 1, x)).max();
    let (reduced, facets) = (polyhedron.reduced().unwrap(), generators.to_polyhedron().unwrap());
    for solution in [solution, maximum(&reduced), maximum(&facets)] {
        match solution {
            Solution::Optimal { value, .. } => assert!(!has_no_end && Some(value) == best),
            Solution::Unbounded { .. } => assert!(has_no_end),
            _ => assert!(best.is_none()),
        }
    }
    assert_eq!(reduced.constraints().len(), facets.constraints().len());
    assert_eq!(polyhedron.dimension().unwrap(), facets.dimension().unwrap());
    if let Some(inside) = polyhedron.interior_point().unwrap() {
        for wall in facets.constraints() {
            let wanted = if wall.is_equality() { Sign::Zero } else { Sign::Positive };
            assert_eq!(value(&wall.coefficients(), 1, &inside.coordinates()).sign(), wanted);
        }
    }
}
