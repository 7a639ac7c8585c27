//! Winged complexes against the tables of Paoluzzi, Bernardini, Cattani and Ferrucci (1993), and
//! against laws in up to five dimensions.

use std::collections::BTreeMap;

use crate::common::{BOOLEANS, fraction, holds, point, seeded};
use exacell::geometry::simplices_intersect;
use exacell::geometry::{cos_sin, pi};
use exacell::simplicial::{Location, Nurbs, Polynomial, Screw, SimplicialComplex};
use exacell::{Affine, Control, ErrorKind, Limits, Point, Rational, Sgc, Sign};
use proptest::collection::vec;
use proptest::prelude::*;

fn grid(steps: &[usize]) -> SimplicialComplex {
    SimplicialComplex::point().grid(steps).unwrap()
}

fn numbers(whole: &[i32]) -> Vec<Rational> {
    whole.iter().map(|&x| x.into()).collect()
}

/// An oriented simplex with ascending corners: its sign, and the simplex across from each corner.
type Rows = BTreeMap<Vec<u32>, (Sign, BTreeMap<u32, Vec<u32>>)>;

fn rows(complex: &SimplicialComplex) -> Rows {
    let row = |simplex: exacell::simplicial::Simplex| {
        let across = simplex.corners().iter().zip(simplex.neighbours());
        let across = across.filter_map(|(&corner, next)| Some((corner, next?.corners().to_vec())));
        (simplex.corners().to_vec(), (simplex.sign(), across.collect()))
    };
    complex.simplices().map(row).collect()
}

/// Each row of the table is a name, a sign, the corners, a colon and the neighbours' names.
fn assert_table(complex: &SimplicialComplex, table: &str) {
    let table: Vec<Vec<&str>> =
        table.split(';').map(|row| row.split_whitespace().collect()).collect();
    let width = complex.dimension() + 1;
    let corners = |row: &[&str]| {
        row[2..][..width].iter().map(|word| word.parse().unwrap()).collect::<Vec<u32>>()
    };
    let sorted = |row: &[&str]| {
        let mut corners = corners(row);
        corners.sort_unstable();
        corners
    };
    let entry = |row: &Vec<&str>| {
        let listed = corners(row);
        let swaps: usize =
            (0..width).map(|i| listed[..i].iter().filter(|&&x| x > listed[i]).count()).sum();
        let sign =
            if (row[1] == "-") == (swaps % 2 == 1) { Sign::Positive } else { Sign::Negative };
        let named = |name: &str| table.iter().find(|row| row[0] == name).map(|row| sorted(row));
        let across = listed
            .iter()
            .zip(&row[3 + width..])
            .filter_map(|(&corner, name)| Some((corner, named(name)?)));
        (sorted(row), (sign, across.collect()))
    };
    assert_eq!(rows(complex), table.iter().map(entry).collect::<Rows>());
    let order: Vec<_> = complex.simplices().map(|simplex| simplex.corners().to_vec()).collect();
    if complex.dimension() == complex.space() {
        assert_eq!(order, table.iter().map(|row| sorted(row)).collect::<Vec<_>>());
    }
}

#[test]
fn the_wedge_of_example_1() {
    // The paper extrudes <v1, v2, v0> in that order, and ours is ascending. So the extrusion gives
    // its table with v1, v2, v0 and v4, v5, v3 renamed to 0 to 5.
    let decomposition = "0 + 1 2 0 4 : 1 _ _ _; 1 + 2 0 4 5 : 2 _ _ 0; 2 + 0 4 5 3 : _ _ _ 1";
    let boundary =
        "0.1 - 1 0 4 : 2.2 0.2 0.3; 0.2 + 1 2 4 : 1.1 0.1 0.3; 0.3 - 1 2 0 : 1.2 0.1 0.2;
        1.1 - 2 4 5 : 2.0 1.2 0.2; 1.2 + 2 0 5 : 2.1 1.1 0.3; 2.0 + 4 5 3 : 2.1 2.2 1.1;
        2.1 - 0 5 3 : 2.0 2.2 1.2; 2.2 + 0 4 3 : 2.0 2.1 0.1";
    let corners =
        [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1]].map(|x| point(&x));
    let listed =
        SimplicialComplex::new(&corners, [[1, 2, 0, 4], [2, 0, 4, 5], [0, 4, 5, 3]]).unwrap();
    assert_table(&listed, decomposition);
    assert_table(&listed.boundary(), boundary);
    assert_eq!(listed.boundary().enclosed().unwrap().exact_volume(), Some(fraction(1, 2)));

    let renamed = |table: &str| {
        let row = |row: &str| {
            let (left, right) = row.split_once(':').unwrap();
            let words: Vec<&str> = left.split_whitespace().collect();
            let corners = words[2..]
                .iter()
                .map(|word| ["2", "0", "1", "5", "3", "4"][word.parse::<usize>().unwrap()]);
            format!("{} {} {} :{right}", words[0], words[1], corners.collect::<Vec<_>>().join(" "))
        };
        table.split(';').map(row).collect::<Vec<_>>().join(";")
    };
    let base =
        SimplicialComplex::new(&[[1, 0], [0, 1], [0, 0]].map(|x| point(&x)), [[0, 1, 2]]).unwrap();
    let extruded = base.grid(&[1]).unwrap();
    assert_table(&extruded, &renamed(decomposition));
    assert_table(&extruded.boundary(), &renamed(boundary));
    assert!(extruded.vertices().eq([1, 2, 0, 4, 5, 3].map(|i: usize| corners[i].clone())));
}

#[test]
fn the_cubes_of_appendix_a() {
    assert_table(&grid(&[1]), "0 + 0 1 : _ _");
    assert_table(&grid(&[1; 2]), "0 + 0 1 2 : 1 _ _; 1 - 1 2 3 : _ _ 0");
    assert_table(
        &grid(&[1; 2]).boundary(),
        "0.1 - 0 2 : 1.0 0.2; 0.2 + 0 1 : 1.1 0.1; 1.0 - 2 3 : 1.1 0.1; 1.1 + 1 3 : 1.0 0.2",
    );
    assert_table(
        &grid(&[1; 3]),
        "0 + 0 1 2 4 : 1 _ _ _; 1 + 1 2 4 5 : 2 _ 3 0; 2 + 2 4 5 6 : _ 4 _ 1;
         3 - 1 2 3 5 : 4 _ 1 _; 4 - 2 3 5 6 : 5 2 _ 3; 5 - 3 5 6 7 : _ _ _ 4",
    );
    assert_table(
        &grid(&[1; 3]).boundary(),
        "0.1 - 0 2 4 : 2.2 0.2 0.3; 0.2 + 0 1 4 : 1.1 0.1 0.3; 0.3 - 0 1 2 : 3.3 0.1 0.2;
         1.1 - 1 4 5 : 2.0 3.1 0.2; 2.0 + 4 5 6 : 5.0 2.2 1.1; 2.2 + 2 4 6 : 2.0 4.2 0.1;
         3.1 + 1 3 5 : 5.2 1.1 3.3; 3.3 + 1 2 3 : 4.2 3.1 0.3; 4.2 - 2 3 6 : 5.1 2.2 3.3;
         5.0 - 5 6 7 : 5.1 5.2 2.0; 5.1 + 3 6 7 : 5.0 5.2 4.2; 5.2 - 3 5 7 : 5.0 5.1 3.1",
    );
    assert_table(
        &grid(&[1; 4]),
        "0 + 0 1 2 4 8 : 1 _ _ _ _;          1 - 1 2 4 8 9 : 2 _ _ 4 0;
         2 + 2 4 8 9 10 : 3 _ 5 _ 1;         3 - 4 8 9 10 12 : _ 6 _ _ 2;
         4 + 1 2 4 5 9 : 5 _ 12 1 _;         5 - 2 4 5 9 10 : 6 13 2 8 4;
         6 + 4 5 9 10 12 : 7 3 9 _ 5;        7 - 5 9 10 12 13 : _ 10 _ 15 6;
         8 + 2 4 5 6 10 : 9 16 _ 5 _;        9 - 4 5 6 10 12 : 10 _ 6 _ 8;
         10 + 5 6 10 12 13 : 11 7 _ 18 9;    11 - 6 10 12 13 14 : _ _ 19 _ 10;
         12 - 1 2 3 5 9 : 13 _ 4 _ _;        13 + 2 3 5 9 10 : 14 5 _ 16 12;
         14 - 3 5 9 10 11 : 15 _ 17 _ 13;    15 + 5 9 10 11 13 : _ 18 _ 7 14;
         16 - 2 3 5 6 10 : 17 8 _ 13 _;      17 + 3 5 6 10 11 : 18 _ 14 20 16;
         18 - 5 6 10 11 13 : 19 15 21 10 17; 19 + 6 10 11 13 14 : _ 22 11 _ 18;
         20 - 3 5 6 7 11 : 21 _ _ 17 _;      21 + 5 6 7 11 13 : 22 _ 18 _ 20;
         22 - 6 7 11 13 14 : 23 19 _ _ 21;   23 + 7 11 13 14 15 : _ _ _ _ 22",
    );
    for (index, vertex) in grid(&[1; 4]).vertices().enumerate() {
        assert_eq!(vertex, point(&[0, 1, 2, 3].map(|axis| index as i32 >> axis & 1)));
    }
}

/// Some simplices of a sheared grid: with holes, pinches and several components. Solid, and
/// oriented as the space is.
fn solid(spaces: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = SimplicialComplex> {
    let of_space = |space: usize| {
        (
            vec(1..=if space > 3 { 1usize } else { 2 }, space),
            vec(-3..4, space - 1),
            vec(-2..3, space),
            any::<u64>(),
        )
    };
    spaces.prop_flat_map(of_space).prop_map(|(steps, factors, offset, mask)| {
        let thirds: Vec<Rational> = factors.iter().map(|&x| fraction(x, 3)).collect();
        let map = Affine::shear(0, &thirds)
            .unwrap()
            .then(&Affine::translation(numbers(&offset)))
            .unwrap();
        let whole = grid(&steps).transformed(&map).unwrap();
        let kept =
            whole.simplices().filter(|simplex| (mask | 1) >> (simplex.index() % 64) & 1 == 1);
        let oriented = kept.map(|simplex| {
            let mut corners = simplex.corners().to_vec();
            corners.swap(0, usize::from(simplex.sign() == Sign::Negative));
            corners
        });
        SimplicialComplex::new(&whole.vertices().collect::<Vec<_>>(), oriented).unwrap()
    })
}

/// By comparing every simplex with every other.
fn assert_neighbours_share_faces(complex: &SimplicialComplex) {
    for simplex in complex.simplices() {
        for (skipped, next) in simplex.corners().iter().zip(simplex.neighbours()) {
            let has_face = |other: &exacell::simplicial::Simplex| {
                simplex
                    .corners()
                    .iter()
                    .all(|corner| corner == skipped || other.corners().contains(corner))
            };
            let mut ring =
                complex.simplices().cycle().skip(simplex.index() + 1).take(complex.len() - 1);
            assert_eq!(
                next.map(|next| next.index()),
                ring.find(has_face).map(|other| other.index())
            );
        }
    }
}

fn corners_of(complex: &SimplicialComplex) -> impl Iterator<Item = Vec<Point>> {
    complex.simplices().map(|simplex| {
        simplex.corners().iter().map(|&corner| complex.vertex(corner).unwrap()).collect()
    })
}

fn covers(complex: &SimplicialComplex, point: &Point) -> bool {
    corners_of(complex)
        .any(|corners| simplices_intersect(&corners, std::slice::from_ref(point)).unwrap())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_boundary_has_no_boundary(complex in solid(1..=5)) {
        let boundary = complex.boundary();
        prop_assert!(!boundary.is_empty() && boundary.boundary().is_empty());
        prop_assert!(boundary.check_cycle().is_ok());
    }

    #[test]
    fn the_closed_formula_finds_the_neighbours(complex in solid(1..=4), steps in 1..4usize, thin in any::<bool>()) {
        let base = if thin { complex.boundary() } else { complex };
        let extruded = base.grid(&[steps]).unwrap();
        assert_neighbours_share_faces(&extruded);
        prop_assert_eq!(extruded.is_oriented(), base.is_oriented());
    }

    #[test]
    fn extrusion_multiplies_the_volume(complex in solid(1..=4), along in vec(-5..6, 4), height in 1..9i32, steps in 1..4usize) {
        let vector = [numbers(&along[..complex.space()]), vec![fraction(-height, 7)]].concat();
        prop_assert_eq!(complex.extruded(&vector, steps).unwrap().exact_volume(), complex.exact_volume() * fraction(height, 7));
    }

    #[test]
    fn both_methods_integrate_alike(complex in solid(1..=5), terms in vec((-9..10, vec(0..3u32, 5)), 1..4)) {
        let space = complex.space();
        let polynomial = Polynomial::from_terms(terms.iter().map(|(factor, powers)| (fraction(*factor, 5), &powers[..space])));
        let inside = complex.integral(&polynomial).unwrap();
        prop_assert_eq!(&complex.boundary().enclosed_integral(&polynomial).unwrap(), &inside);
        if space <= 3 {
            prop_assert_eq!(&Sgc::from_simplicial(&complex).unwrap().integral(&polynomial).unwrap(), &inside);
            prop_assert_eq!(&complex.refined().unwrap().boundary().enclosed_integral(&polynomial).unwrap(), &inside);
        }
    }

    #[test]
    fn a_monomial_over_a_box_is_a_product(sides in vec((1..4i32, 0..4u32), 1..=5)) {
        let scale: Vec<Rational> = sides.iter().map(|&(side, _)| fraction(side, 2)).collect();
        let brick = grid(&vec![1; sides.len()]).transformed(&Affine::scaling(&scale)).unwrap();
        let monomial = Polynomial::from_terms([(Rational::ONE, sides.iter().map(|side| side.1).collect::<Vec<_>>())]);
        let factor = |&(side, power): &(i32, u32)| fraction(side, 2).pow(power + 1) * fraction(1, power as i32 + 1);
        prop_assert_eq!(brick.integral(&monomial).unwrap(), sides.iter().map(factor).fold(Rational::ONE, |a, b| a * b));
    }

    #[test]
    fn rotations_keep_lengths(complex in solid(2..=5), turns in vec((0..5usize, 0..4usize, -900..900), 1..4)) {
        let space = complex.space();
        let turned = turns.iter().fold(complex.clone(), |complex, &(axis, gap, angle)| {
            let axes = [axis % space, (axis + 1 + gap % (space - 1)) % space];
            complex.transformed(&Affine::rotation(space, axes, &fraction(angle, 97)).unwrap()).unwrap()
        });
        let lengths = |complex: &SimplicialComplex| {
            let all: Vec<_> = complex.vertices().map(|vertex| vertex.coordinates()).collect();
            all.windows(2).map(|ends| ends[0].iter().zip(&ends[1]).map(|(a, b)| (a - b).pow(2)).sum()).collect::<Vec<Rational>>()
        };
        prop_assert_eq!(lengths(&turned), lengths(&complex));
    }

    #[test]
    fn angles_are_close_periodic_and_symmetric(angle in -5000..5000) {
        let angle = fraction(angle, 311);
        let (cos, sin) = cos_sin(&angle);
        prop_assert!((cos.to_f64() - angle.to_f64().cos()).abs() < 1e-14 && (sin.to_f64() - angle.to_f64().sin()).abs() < 1e-14);
        prop_assert_eq!(cos_sin(&(pi() * Rational::from(2) - angle)), (cos, -sin));
    }

    #[test]
    fn points_are_classified_as_the_kernel_does(complex in solid(1..=3), places in vec(vec(-1..6, 3), 12)) {
        let (classifier, set) = (complex.classifier(), Sgc::from_simplicial(&complex).unwrap());
        let (interior, origin) = (set.interior(), complex.vertex(0).unwrap().coordinates());
        for place in places {
            let place = Point::from_rationals(&origin.iter().zip(place).map(|(x, step)| x + fraction(step, 4)).collect::<Vec<_>>());
            let expected = match (interior.locator().unwrap().contains(&place).unwrap(), set.locator().unwrap().contains(&place).unwrap()) {
                (true, _) => Location::Inside,
                (_, true) => Location::Boundary,
                _ => Location::Outside,
            };
            prop_assert_eq!(classifier.classify(&place).unwrap(), expected);
        }
    }

    #[test]
    fn a_map_passes_the_check_if_nothing_overlaps(moves in vec(vec(-3..4, 2), 9)) {
        let square = grid(&[2, 2]);
        let moved = |(vertex, by): (Point, &Vec<i32>)| {
            Point::from_rationals(&vertex.coordinates().iter().zip(by).map(|(x, &by)| x + fraction(by, 13)).collect::<Vec<_>>())
        };
        let vertices: Vec<Point> = square.vertices().zip(&moves).map(moved).collect();
        let image = SimplicialComplex::new(&vertices, square.simplices().map(|simplex| simplex.corners())).unwrap();
        // The triangles' areas add up to that of their union unless some overlap.
        let union = Sgc::from_simplicial(&image).unwrap().exact_volume().unwrap();
        prop_assert_eq!(image.checked().is_ok(), union == image.exact_volume());
    }

    #[test]
    fn booleans_return_complexes(pair in (2..=3usize).prop_flat_map(|space| (solid(space..=space), solid(space..=space))), which in 0..4usize) {
        let (first, second) = pair;
        let offset = first.vertex(0).unwrap().coordinates().into_iter().zip(second.vertex(0).unwrap().coordinates());
        let second = second.transformed(&Affine::translation(offset.map(|(a, b)| a - b).collect::<Vec<_>>())).unwrap();
        let result = BOOLEANS[which].simplicial([&first, &second]).unwrap();
        let sets = [&first, &second].map(|complex| Sgc::from_simplicial(&complex).unwrap());
        prop_assert_eq!(Some(result.exact_volume()), BOOLEANS[which].apply(&sets).unwrap().exact_volume());
        prop_assert!(result.is_oriented());
        for corners in corners_of(&result).take(3) {
            // Unequal weights keep the point off the operands' faces.
            let weights = [1009, 2003, 3001, 4001].map(Rational::from);
            let total: Rational = weights[..corners.len()].iter().cloned().sum();
            let mean = |axis: usize| corners.iter().zip(&weights).map(|(p, w)| &p.coordinates()[axis] * w).sum::<Rational>();
            let inner = Point::from_rationals(&(0..first.space()).map(|axis| mean(axis).checked_div(&total).unwrap()).collect::<Vec<_>>());
            prop_assert!(holds(BOOLEANS[which], &[covers(&first, &inner), covers(&second, &inner)]));
        }
    }
}

fn abstract_complex<const WIDTH: usize>(simplices: &[[u32; WIDTH]]) -> SimplicialComplex {
    SimplicialComplex::new(&(0..16).map(|x| point(&[x])).collect::<Vec<_>>(), simplices).unwrap()
}

#[test]
fn manifolds_and_orientations() {
    let strip = abstract_complex(&[[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 0], [4, 0, 1]]);
    assert!(!strip.is_orientable());
    assert_eq!(strip.is_manifold().unwrap(), Some(true));
    assert_eq!(strip.boundary().components().len(), 1);

    let careless = abstract_complex(&[[0, 1, 2], [1, 2, 3]]);
    assert!(!careless.is_oriented() && careless.oriented().unwrap().is_oriented());
    for pinched in [&[[0, 1, 2], [0, 3, 4]][..], &[[0, 1, 2], [0, 1, 3], [0, 1, 4]]] {
        assert_eq!(abstract_complex(pinched).is_manifold().unwrap(), Some(false));
    }
    // Only the link of the apex, a torus, tells this cone from a manifold.
    let torus = (0..7).flat_map(|i| [1, 2].map(|j| [i, (i + j) % 7, (i + 3) % 7, 7]));
    assert_eq!(abstract_complex(&torus.collect::<Vec<_>>()).is_manifold().unwrap(), Some(false));
    for complex in [grid(&[2, 1, 2]), grid(&[1; 4]), grid(&[1; 5]).boundary()] {
        assert_eq!(complex.is_manifold().unwrap(), Some(true));
    }
}

#[test]
fn skeleta_stars_and_links() {
    let cube = grid(&[2, 2, 2]);
    let counts = [0, 1, 2, 3].map(|dimension| cube.skeleton(dimension).unwrap().len());
    assert_eq!(counts, [27, 98, 120, 48]);
    let (star, link) = (cube.star(&[13]), cube.link(&[13]));
    assert_eq!((star.len(), link.len(), link.dimension()), (24, 24, 2));
    assert_eq!(link.enclosed().unwrap().exact_volume(), Some(star.exact_volume()));
    assert!(link.is_oriented() && cube.star(&[0, 26]).is_empty());
    let refined = cube.refined().unwrap();
    assert_eq!((refined.len(), refined.vertices().len()), (48 * 24, counts.iter().sum()));
    assert!(refined.is_oriented());
}

#[test]
fn a_long_chain_is_one_component() {
    assert_eq!(grid(&[200_000]).components().len(), 1);
    assert_eq!(grid(&[200_000]).boundary().components().len(), 2);
}

#[test]
fn crossings_without_folds_are_found() {
    let spiral = |turns: i32| {
        grid(&[24, 1]).mapped(2, |u| {
            let ((cos, sin), radius) =
                (cos_sin(&(&u[0] * Rational::from(turns))), &u[1] + Rational::ONE);
            Ok(vec![cos * &radius, sin * radius])
        })
    };
    assert!(spiral(6).unwrap().checked().is_ok());
    let error = spiral(7).unwrap().checked().unwrap_err();
    assert!(error.to_string().contains("crosses itself") && error.point().is_some(), "{error}");
    // Surfaces in space: a triangle through another, one that only touches it, and one beside it.
    for (depth, is_apart) in [(-1, false), (0, false), (1, true)] {
        let corners =
            [[0, 0, 0], [4, 0, 0], [0, 4, 0], [1, 1, depth], [1, 1, 5]].map(|x| point(&x));
        assert_eq!(
            SimplicialComplex::new(&corners, [[0, 1, 2], [0, 3, 4]]).unwrap().checked().is_ok(),
            is_apart
        );
    }
}

#[test]
fn a_screw_turns_each_layer_by_its_height() {
    let screw = Screw::new(pi(), [0, 1]).about(&numbers(&[-1, 0]));
    let top = grid(&[1, 1]).screwed(&screw, 8).unwrap().vertex(8 * 4 + 3).unwrap();
    assert_eq!(top.coordinates(), [Rational::from(-3), Rational::from(-1), pi()]);
}

#[test]
fn a_nurbs_cylinder_is_exactly_round() {
    let arc = [[1, 0, 1], [1, 1, 1], [0, 1, 2]];
    let controls: Vec<_> = arc
        .iter()
        .flat_map(|&[x, y, weight]| [0, 1, 5].map(|z| numbers(&[x, y, z, weight])))
        .collect();
    let knots = [
        numbers(&[0, 0, 0, 1, 1, 1]),
        vec![0.into(), 0.into(), fraction(1, 2), 1.into(), 1.into()],
    ];
    let cylinder = Nurbs::new(&[3, 2], &knots, &controls).unwrap();
    for domain in [grid(&[5, 4]), grid(&[5, 4]).boundary()] {
        let image = cylinder.apply(&domain).unwrap().checked().unwrap();
        for (u, x) in
            domain.vertices().zip(image.vertices()).map(|(u, x)| (u.coordinates(), x.coordinates()))
        {
            assert_eq!(x[0].pow(2) + x[1].pow(2), Rational::ONE);
            assert_eq!(
                x[2],
                (&u[1] * Rational::from(2)).max(&u[1] * Rational::from(8) - Rational::from(3))
            );
        }
    }
    assert!(cylinder.at(&numbers(&[2, 0])).is_err());
}

#[test]
fn limits_and_cancellation_stop_the_work() {
    let mut limits = Limits::default();
    limits.elements = 100;
    let control = Control::new().with_limits(limits);
    assert_eq!(control.run(|| grid(&[2, 2, 2]).refined()).unwrap_err().kind(), ErrorKind::Limit);
    control.cancel();
    assert_eq!(
        control.run(|| SimplicialComplex::point().grid(&[3])).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
}
