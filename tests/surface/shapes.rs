//! The constructors against the formulas for their volumes, and the documented places of their facets.

use std::f64::consts::{PI, TAU};

use crate::common::fraction;
use exacell::{Affine, ErrorKind, Point, Rational, Result, Sgc};

fn vertices(set: &Sgc) -> Vec<Point> {
    set.cells_of_dimension(0).filter_map(|vertex| vertex.position()).collect()
}

fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-14 * expected.abs().max(1.0), "{found}, not {expected}");
}

#[test]
fn a_regular_polygon_is_inscribed_exactly_at_equal_angles() -> Result<()> {
    for sides in [3, 4, 5, 12, 31] {
        let polygon = Sgc::regular_polygon([0.1, -7.0], 0.3, sides)?.translated([-0.1, 7.0])?;
        let (count, step) = (sides as usize, TAU / f64::from(sides));
        assert_eq!(polygon.cell_counts(), [count, count, 1]);
        assert_close(polygon.volume().unwrap(), 0.09 * f64::from(sides) / 2.0 * step.sin());
        assert!(vertices(&polygon).contains(&Point::new([0.3, 0.0])?));
        for vertex in vertices(&polygon) {
            let [x, y] = <[Rational; 2]>::try_from(&vertex)?;
            assert_eq!(
                x.checked_pow(2).unwrap() + y.checked_pow(2).unwrap(),
                Rational::try_from(0.3)?.checked_pow(2).unwrap()
            );
            let steps = y.to_f64().atan2(x.to_f64()) / step;
            assert_close(steps, steps.round());
        }
    }
    Ok(())
}

#[test]
fn cylinders_cones_and_frusta_have_flat_sides_and_the_volumes_of_their_formulas() -> Result<()> {
    let base = [0.1, 0.2, 0.3];
    for sides in 3..=9 {
        let n = sides as usize;
        let unit = Sgc::regular_polygon([0.0; 2], 1.0, sides)?.exact_volume().unwrap();
        let (prism, pyramid) = ([2 * n, 3 * n, n + 2, 1], [n + 1, 2 * n, n + 1, 1]);
        // The volume is h (r² + r s + s²) / 3 times the area of the unit polygon.
        for (solid, counts, factor) in [
            (Sgc::cylinder(base, 2.0, 3.0, sides)?, prism, 12),
            (Sgc::cone(base, 2.0, 3.0, sides)?, pyramid, 4),
            (Sgc::frustum(base, [0.0, 5.0], 3.0, sides)?, pyramid, 25),
            (Sgc::frustum(base, [2.0, 5.0], 3.0, sides)?, prism, 39),
        ] {
            solid.validate()?;
            assert_eq!(solid.cell_counts(), counts);
            assert_eq!(solid.exact_volume(), Ok(&unit * Rational::from(factor)));
        }
    }
    Ok(())
}

#[test]
fn a_countersink_fits_on_its_hole() -> Result<()> {
    let hole = Sgc::cylinder([0.1, 0.7, 0.0], 0.3, 1.0, 7)?;
    let sink = Sgc::frustum([0.1, 0.7, 1.0], [0.3, 0.9], 0.6, 7)?;
    assert_eq!((hole | sink)?.cell_counts(), [21, 35, 16, 1]);
    Ok(())
}

#[test]
fn a_ball_is_convex_symmetric_and_nearly_on_its_sphere() -> Result<()> {
    // An octagon; an icosahedron, by its circumradius; a cross-polytope.
    let icosahedron = 5.0 * (3.0 + 5f64.sqrt()) / 12.0 / (0.4 * PI).sin().powi(3);
    for (space, volume) in [(1, 2.0), (2, 8f64.sqrt()), (3, icosahedron), (4, 2.0 / 3.0)] {
        assert_close(Sgc::ball(vec![0.1; space], 1.0, 0)?.volume().unwrap(), volume);
    }
    for space in [2, 3] {
        let ball = Sgc::ball(vec![1e20; space], 0.3, 1)?.translated(vec![-1e20; space])?;
        assert_eq!(Sgc::convex_hull(vertices(&ball))?.cell_counts(), ball.cell_counts());
        let corners = vertices(&ball);
        for (vertex, axis) in corners.iter().zip((0..space).cycle()) {
            assert_close(vertex.to_f64().iter().map(|x| x * x).sum(), 0.09);
            let mirror =
                Affine::scaling((0..space).map(|i| if i == axis { -1 } else { 1 })).unwrap();
            assert!(corners.contains(&mirror.apply(vertex)?));
        }
    }
    Ok(())
}

#[test]
fn simplices_and_hulls_take_points_of_every_kind() -> Result<()> {
    let floats = vec![[0.0, 0.0], [0.5, 0.0], [0.0, 0.5]];
    let exact = [[0, 0], [1, 0], [0, 1]].map(|corner| corner.map(|x| fraction(x, 2)));
    let points = exact.clone().map(Point::from);
    for set in [Sgc::simplex(&floats), Sgc::simplex(exact), Sgc::convex_hull(&points)] {
        assert_eq!(set?.exact_volume(), Ok(fraction(1, 8)));
    }
    let grid = (0..27).map(|i| [i % 3, i / 3 % 3, i / 9]);
    assert!(Sgc::convex_hull(grid)?.same_set(&Sgc::cuboid([0.0; 3], [2.0; 3])?)?);
    assert_eq!(Sgc::convex_hull(floats)?.frontier().dimension(), Some(1));
    assert_eq!(Sgc::empty(2)?.dimension(), None);
    Ok(())
}

#[test]
fn shapes_that_are_none_are_refused_by_name() {
    let origin = [0.0; 3];
    for (shape, cause) in [
        (Sgc::regular_polygon([0.0; 2], 1.0, 2), "3 sides"),
        (Sgc::regular_polygon([f64::NAN; 2], 1.0, 3), "not a finite number"),
        (Sgc::cylinder(origin, 0.0, 1.0, 3), "radius"),
        (Sgc::cylinder(origin, 1.0, f64::INFINITY, 3), "height"),
        (Sgc::cone(origin, -1.0, 1.0, 3), "radius"),
        (Sgc::frustum(origin, [1.0, f64::NAN], 1.0, 3), "radius"),
        (Sgc::cone(origin, 1.0, 1.0, u32::MAX), "limit"),
        (Sgc::ball(origin, 1.0, u32::MAX), "limit"),
        (Sgc::ball([], 1.0, 0), "dimension 1 or more"),
        (Sgc::convex_hull([[0.0], [f64::NAN]]), "point 1"),
        (Sgc::simplex([[0; 2]; 0]), "at least one point"),
    ] {
        let error = shape.unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
    let moved = Sgc::cuboid(origin, origin).and_then(|point| point.translated([1.0]));
    assert_eq!(moved.unwrap_err().kind(), ErrorKind::Dimension);
}

#[test]
fn shapes_hold_at_the_ends_of_the_range_of_floats() -> Result<()> {
    for size in [f64::MIN_POSITIVE, f64::MAX] {
        let cylinder = Sgc::cylinder([1.0, size, size], size, size, 4)?;
        assert_eq!(cylinder.cell_counts(), [8, 12, 6, 1]);
        let cube = Rational::try_from(size)?.checked_pow(3).unwrap();
        assert_eq!(cylinder.exact_volume(), Ok(&cube + &cube));
    }
    Ok(())
}
