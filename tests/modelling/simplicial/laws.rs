//! Laws that hold for random solids.

use super::*;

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
            .then(&Affine::translation(numbers(&offset)).unwrap())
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
        prop_assert_eq!(complex.extruded(&vector, steps)?.exact_volume()?, complex.exact_volume()? * fraction(height, 7));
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
        let brick = grid(&vec![1; sides.len()]).transformed(&Affine::scaling(&scale).unwrap()).unwrap();
        let monomial = Polynomial::from_terms([(Rational::ONE, sides.iter().map(|side| side.1).collect::<Vec<_>>())]);
        let factor = |&(side, power): &(i32, u32)| fraction(side, 2).checked_pow(power + 1).unwrap() * fraction(1, power as i32 + 1);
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
            all.windows(2).map(|ends| ends[0].iter().zip(&ends[1]).map(|(a, b)| (a - b).checked_pow(2).unwrap()).sum()).collect::<Vec<Rational>>()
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
        prop_assert_eq!(image.checked().is_ok(), union == image.exact_volume()?);
    }

    #[test]
    fn booleans_return_complexes(pair in (2..=3usize).prop_flat_map(|space| (solid(space..=space), solid(space..=space))), which in 0..4usize) {
        let (first, second) = pair;
        let offset = first.vertex(0).unwrap().coordinates().into_iter().zip(second.vertex(0).unwrap().coordinates());
        let second = second.transformed(&Affine::translation(offset.map(|(a, b)| a - b).collect::<Vec<_>>()).unwrap()).unwrap();
        let result = BOOLEANS[which].simplicial([&first, &second]).unwrap();
        let sets = [&first, &second].map(|complex| Sgc::from_simplicial(complex).unwrap());
        prop_assert_eq!(result.exact_volume(), BOOLEANS[which].apply(&sets).unwrap().exact_volume());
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
