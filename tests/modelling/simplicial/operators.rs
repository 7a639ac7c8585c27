//! Each operator on a complex whose answer is known.

use super::*;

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
    assert_eq!(link.enclosed().unwrap().exact_volume(), star.exact_volume());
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
            assert_eq!(x[0].checked_pow(2).unwrap() + x[1].checked_pow(2).unwrap(), Rational::ONE);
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
