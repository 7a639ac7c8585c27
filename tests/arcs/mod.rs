//! Circles and arcs in the plane.

use std::f64::consts::PI;

use crate::common::{BOOLEANS, discs, fraction, seeded};
use discs::{Shape, check_boolean, check_laws, check_subdivision, native, point, wkt};
use exacell::io::{Format, Model, ReadOptions};
use exacell::number::Surd;
use exacell::sgc::{Cell, Neighbourhood, Relation};
use exacell::{
    Affine, Boolean, Circle, ErrorKind, FillOptions, FillRule, Flat, Int, Point, Rational, Result,
    Sgc, lang,
};
use proptest::prelude::*;

fn shapes(count: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Vec<Shape>> {
    prop::collection::vec(any::<[u8; 7]>().prop_map(Shape::from_bytes), count)
}

fn circle(x: f64, y: f64, radius: f64) -> Circle {
    Circle::new([x, y], radius).unwrap()
}

fn disc(x: f64, y: f64, radius: f64) -> Sgc {
    Sgc::disc(&circle(x, y, radius))
}

fn written(format: Format, set: &Sgc) -> Result<String> {
    let mut bytes = Vec::new();
    format.write_to(&Model::Sgc(set.clone()), &mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).trim_end().to_owned())
}

fn read_native(text: &str) -> Result<Sgc> {
    match Format::Sgc.parse(text.as_bytes(), ReadOptions::default())? {
        Model::Sgc(set) => Ok(set),
        other => panic!("{other:?}"),
    }
}

fn program(text: &str) -> Result<Sgc> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("program.sx");
    std::fs::write(&path, text)?;
    Sgc::from_operand(lang::load(&path, &Default::default())?.0.to_operand(Default::default())?)
}

#[track_caller]
fn assert_close(found: Option<f64>, expected: f64) {
    let found = found.unwrap();
    assert!((found - expected).abs() <= 1e-14 * expected.abs(), "{found} is not {expected}");
}

fn in_window(set: &Sgc) -> Sgc {
    set.intersection(&Sgc::cuboid([-4.0; 2], [9.0; 2]).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn surds_compare_as_their_digits_do(numbers in any::<[(i8, i8, u8); 2]>(), nudge in -1..=1) {
        // The second is also a tiny step from the first, and written with another root.
        let [(a, b, c), (d, e, f)] = numbers.map(|(a, b, c)| (i32::from(a % 6), i32::from(b % 4), i32::from(c % 20)));
        let step = Rational::new(nudge, Int::from(10).pow(40)).unwrap();
        let all = [[a, b, c].map(Rational::from), [d, e, f].map(Rational::from), [step + Rational::from(a), fraction(b, 3), (9 * c).into()]];
        let digits = |[a, b, c]: &[Rational; 3]| {
            let scale = Rational::from(Int::from(10).pow(60));
            let root = (b * b * c * scale.pow(2)).floor().sqrt().unwrap();
            (a * scale).floor() + root * Int::from(b.sign() as i32)
        };
        let surd = |[a, b, c]: &[Rational; 3]| Surd::new(a, b, c).unwrap();
        for other in &all[1..] {
            prop_assert_eq!(surd(&all[0]).cmp(&surd(other)), digits(&all[0]).cmp(&digits(other)));
            prop_assert_eq!(surd(other).sign(), digits(other).sign());
        }
        let float = Rational::new(digits(&all[0]), Int::from(10).pow(60)).unwrap().to_f64();
        prop_assert_eq!(surd(&all[0]).to_f64(), float);
    }

    #[test]
    fn cells_of_a_subdivision_lie_where_they_say(shapes in shapes(2..=5)) {
        check_subdivision(&shapes);
    }

    #[test]
    fn booleans_agree_with_the_inequalities(shapes in shapes(2..=4), operation in 0..4usize) {
        let result = check_boolean(BOOLEANS[operation], &shapes);
        let text = native(&result);
        prop_assert_eq!(native(&read_native(&text).unwrap()), text);
    }

    #[test]
    fn the_laws_of_sets_give_one_simplest_form(shapes in shapes(4..=4)) {
        let [a, b, c, d] = [0, 1, 2, 3].map(|i| shapes[i].sgc());
        check_laws([&a.xor(&d).unwrap(), &b, &c]).unwrap();
    }

    #[test]
    fn faceting_keeps_every_incidence(shapes in shapes(2..=4), tolerance in prop_oneof![Just(100.0), Just(0.05)]) {
        let all = Sgc::subdivide(shapes.iter().map(|shape| shape.sgc())).unwrap();
        let flat = all.faceted(tolerance).unwrap();
        flat.validate().unwrap();
        prop_assert!(!flat.is_curved());
        // Faces keep their ids, so each must keep its neighbours and its sources.
        let neighbours = |face: Cell| {
            let mut faces: Vec<_> = face.boundary().flat_map(Cell::star).map(Cell::id).filter(|id| id.dimension() == 2).collect();
            faces.sort();
            faces.dedup();
            (faces, face.sources().to_vec())
        };
        prop_assert!(all.cells_of_dimension(2).map(neighbours).eq(flat.cells_of_dimension(2).map(neighbours)));
        prop_assert_eq!(flat.components().len(), all.components().len());
    }

    #[test]
    fn measures_agree_with_fine_facets_and_with_wkt(shapes in shapes(2..=3)) {
        let set = in_window(&Boolean::Xor.apply(shapes.iter().map(|shape| shape.sgc())).unwrap()).closure();
        let (area, length) = (set.volume().unwrap(), set.length().unwrap());
        let flat = set.faceted(2e-3).unwrap();
        prop_assert!((flat.volume().unwrap() - area).abs() <= 2e-3 * length);
        prop_assert!((flat.length().unwrap() - length).abs() <= 2e-3 * length);
        let corners = |set: &Sgc| set.bounds().unwrap_or_default().concat();
        prop_assert!(corners(&set).iter().zip(corners(&flat)).all(|(x, y)| (x - y).abs() <= 2e-3));
        let again = wkt(&written(Format::Wkt, &set).unwrap()).unwrap();
        prop_assert!((again.volume().unwrap() - area).abs() <= 1e-9);
        prop_assert!(corners(&set).iter().zip(corners(&again)).all(|(x, y)| (x - y).abs() <= 1e-9));
    }
}

fn vertex(set: &Sgc, at: [i32; 2]) -> Cell<'_> {
    set.cells().find(|cell| cell.position() == Some(point(at))).unwrap()
}

fn cell_at(set: &Sgc, at: [f64; 2]) -> Cell<'_> {
    set.locator().unwrap().locate(&Point::new(at).unwrap()).unwrap().unwrap()
}

/// The neighbourhood of `cell` in each of the others, as letters; `-` where it does not bound one.
fn sides<const N: usize>(cell: Cell, others: [Cell; N]) -> String {
    let letter = |other: Cell| match cell.neighbourhood(other.id()) {
        Some(Neighbourhood::Left) => 'L',
        Some(Neighbourhood::Right) => 'R',
        Some(Neighbourhood::Full) => 'F',
        _ => '-',
    };
    others.into_iter().map(letter).collect()
}

/// Rossignac and O'Connor's figure 4: a disc less one that touches it inside, cut in two by a
/// segment that goes on at both ends, and with a point in one face.
#[test]
fn figure_4_has_the_incidence_graph_of_figure_5() -> Result<()> {
    let crescent = disc(0.0, 0.0, 5.0).difference(&disc(-3.0, 0.0, 2.0).interior())?;
    let marks = wkt("GEOMETRYCOLLECTION (LINESTRING (-2 0, 6 0), POINT (0 -3))")?;
    let figure = Sgc::subdivide([crescent, marks])?;
    figure.validate()?;
    assert_eq!(figure.cell_counts(), [6, 7, 2]);
    let [v1, v2, v3, v4, v5, v6] =
        [[-5, 0], [-2, 0], [-1, 0], [5, 0], [6, 0], [0, -3]].map(|at| vertex(&figure, at));
    let edges =
        [[-1.5, 0.0], [0.0, 0.0], [5.5, 0.0], [-3.0, 2.0], [-3.0, -2.0], [0.0, 5.0], [0.0, -5.0]]
            .map(|at| cell_at(&figure, at));
    let faces = [[0.0, 1.0], [0.0, -1.0]].map(|at| cell_at(&figure, at));
    assert_eq!(edges.map(|edge| sides(edge, faces)), ["--", "LR", "--", "R-", "-R", "L-", "-L"]);
    // The paper's listing is not consistent about ends. Here an edge lies to the left of its head.
    assert_eq!(
        [v1, v2, v3, v4, v5, v6].map(|vertex| sides(vertex, edges)),
        ["---LRLR", "R------", "LR-RL--", "-LR--RL", "--L----", "-------"]
    );
    assert_eq!(v6.star().map(Cell::id).collect::<Vec<_>>(), [faces[1].id()]);
    assert_eq!(faces.map(|face| face.boundary().len()), [6, 7]);
    assert_eq!(
        edges.map(|edge| edge.circle().map(|circle| circle.squared_radius().to_f64())),
        [None, None, None, Some(4.0), Some(4.0), Some(25.0), Some(25.0)]
    );
    Ok(())
}

/// Their figure 6: a ring with a crack, whose outer circle starts and ends at one vertex, with a
/// ray from there and a point apart.
#[test]
fn figure_6_has_full_neighbourhoods() -> Result<()> {
    let ring = disc(0.0, 0.0, 5.0).difference(&disc(0.0, 0.0, 2.0).interior())?;
    let axis = Sgc::from_flat(&Flat::through(&[point([0, 0]), point([1, 0])])?)?;
    let ray = axis.intersection(&Shape::HalfPlane([[2, 1], [2, 0]]).sgc())?;
    let figure = Sgc::subdivide([ring, ray, wkt("MULTIPOINT (-2 0, 0 0)")?])?;
    figure.validate()?;
    assert_eq!(figure.cell_counts(), [4, 5, 1]);
    let edges = [[3.0, 0.0], [9.0, 0.0], [0.0, 2.0], [0.0, -2.0], [0.0, 5.0]]
        .map(|at| cell_at(&figure, at));
    let face = cell_at(&figure, [0.0, 3.0]);
    assert_eq!(edges.map(|edge| sides(edge, [face])), ["F", "-", "R", "R", "L"]);
    let vertices = [[2, 0], [5, 0], [-2, 0], [0, 0]].map(|at| vertex(&figure, at));
    assert_eq!(vertices.map(|vertex| sides(vertex, edges)), ["R-RL-", "LR--F", "--LR-", "-----"]);
    assert!(!edges[1].is_bounded() && vertices[3].star().len() == 0);

    // One step at a time: the two halves of the inner circle join.
    let joined = figure.join(vertices[2].id())?;
    joined.validate()?;
    assert_eq!(joined.cell_counts(), [3, 4, 1]);
    assert_eq!(figure.simplified().cell_counts(), [2, 3, 1]);
    Ok(())
}

/// Their figure 7: B has no vertex. A vertex of A lies on its edge, which crosses A's edges twice more.
/// Two arcs then cut A into three faces. The shapes follow the prose.
#[test]
fn figure_7_is_cut_at_three_points() -> Result<()> {
    let (a, b) = (wkt("POLYGON ((5 0, 9 8, 2 8, 2 -8, 9 -8, 5 0))")?, disc(0.0, 0.0, 5.0));
    let both = Sgc::subdivide([&a, &b])?;
    both.validate()?;
    let count = |dimension, test: fn(Cell) -> bool| {
        both.cells_of_dimension(dimension).filter(|&cell| test(cell)).count()
    };
    assert_eq!(count(0, |cell| cell.is_in(1)), 3);
    assert_eq!(count(0, |cell| cell.position().is_none()), 2);
    assert_eq!(count(1, |cell| cell.is_in(0) && cell.circle().is_some()), 2);
    assert_eq!(count(2, |cell| cell.is_in(0)), 3);
    assert_eq!(count(2, |cell| cell.is_in(1)), 2);
    assert!(both.select(|cell| cell.is_in(1)).simplified().same_set(&b)?);
    Ok(())
}

#[test]
fn tangent_curves_at_one_point_are_ordered_by_curvature() -> Result<()> {
    for [dx, dy] in [[1.0, 0.0], [0.0, 1.0], [3.0, 4.0]] {
        let radius = f64::hypot(dx, dy);
        let mut sets: Vec<Sgc> =
            [-3.0, 1.0, 4.0, -1.0, 2.0].map(|k: f64| disc(k * dx, k * dy, k.abs() * radius)).into();
        sets.push(Sgc::simplex(&[Point::new([dy, -dx])?, Point::new([-dy, dx])?])?);
        let all = Sgc::subdivide(&sets)?;
        all.validate()?;
        assert_eq!(all.cell_counts(), [3, 7, 5]);
        let odd = Boolean::Xor.regularized(&sets)?;
        assert_close(odd.volume(), PI * radius * radius * (8.0 + 13.0));
    }
    Ok(())
}

#[test]
fn arcs_of_one_circle_join_and_flat_results_are_flat() -> Result<()> {
    let arcs = wkt(
        "MULTICURVE (CIRCULARSTRING (5 0, 3 4, -4 3), CIRCULARSTRING (0 5, -5 0, 0 -5), CIRCULARSTRING (4 3, 4 -3, -3 -4))",
    )?;
    assert_eq!(native(&arcs), native(&Sgc::circle(&circle(0.0, 0.0, 5.0))));
    let square = Sgc::cuboid([0.0; 2], [2.0; 2])?;
    let mended = square
        .difference(&disc(0.0, 0.5, 1.0))?
        .union(&square.intersection(&disc(0.0, 0.5, 1.0))?)?;
    assert!(!mended.is_curved());
    assert_eq!(native(&mended), native(&square));
    // A chord is straight, but its ends are irrational.
    let chord = disc(0.0, 0.0, 2.0).intersection(&wkt("LINESTRING (-9 1, 9 1)")?)?;
    assert!(chord.is_curved());
    assert_close(chord.length(), 12f64.sqrt());
    assert_close(chord.transformed(&Affine::scaling([2, 5]))?.length(), 48f64.sqrt());
    assert!(
        native(&chord)
            .contains("on 0-sqrt(3) 1\non 0+sqrt(3) 1\ncells 1 1\non -0 +1 line 1 0 -1\n")
    );
    Ok(())
}

#[test]
fn a_crowd_gives_what_one_subdivision_does() -> Result<()> {
    let mut sets: Vec<Sgc> = (0..32)
        .map(|i| disc(f64::from(i % 4), f64::from(i / 4 % 4), f64::from(3 + i / 16)))
        .collect();
    sets.insert(0, wkt("POLYGON ((-9 0, 9 0, 0 9, -9 0))")?);
    let all = Sgc::subdivide(&sets)?;
    for operation in BOOLEANS {
        let expected = all.select(|cell| operation.selects(cell));
        assert_eq!(native(&operation.apply(&sets)?), native(&expected.simplified()));
        assert_eq!(native(&operation.regularized(&sets)?), native(&expected.regularized()));
    }
    Ok(())
}

#[test]
fn thin_and_remote_sets_have_accurate_areas() -> Result<()> {
    let tiny = 2f64.powi(-50);
    let far = Affine::translation([Int::from(10).pow(400).into(), fraction(1, 3)]);
    for place in [Affine::identity(2), far] {
        let area = |a: Sgc, b: Sgc| {
            Ok::<_, exacell::Error>(
                a.transformed(&place)?.difference(&b.transformed(&place)?)?.volume(),
            )
        };
        assert_close(area(disc(0.0, 0.0, 1.0 + tiny), disc(0.0, 0.0, 1.0))?, 2.0 * PI * tiny);
        assert_close(area(disc(0.0, 0.0, 1.0), disc(1e-200, 0.0, 1.0))?, 2e-200);
        // A cap of height h has the area 4/3 h sqrt(2 h), to first order.
        let cap = area(disc(0.0, 0.0, 1.0), Sgc::cuboid([-2.0; 2], [2.0, 1.0 - tiny])?)?;
        assert_close(cap, 4.0 / 3.0 * tiny * (2.0 * tiny).sqrt());
    }
    assert_close(disc(0.0, 0.0, 1e-150).volume(), PI * 1e-300);
    assert_close(disc(1e300, 0.0, 1e150).length(), 2.0 * PI * 1e150);
    assert_eq!(disc(0.0, 0.0, 1.0).complement()?.volume(), None);
    Ok(())
}

#[test]
fn faceting_keeps_gaps_that_floats_cannot_hold() -> Result<()> {
    let hair = Rational::new(1, Int::from(10).pow(40)).unwrap();
    let about = |x: &Rational, radius: Rational| {
        Circle::with_squared_radius(&Point::from_rationals(&[x.clone(), x.clone()]), &radius.pow(2))
            .map(|circle| Sgc::disc(&circle))
    };
    let outer = about(&hair, Rational::ONE + &hair + &hair)?;
    let ring = outer.difference(&disc(0.0, 0.0, 1.0))?.regularized();
    assert_eq!(ring.faceted(0.1)?.simplified().cell_counts()[2], 1);
    assert_eq!(ring.betti_numbers()?, [1, 1, 0]);
    assert!(ring.is_manifold()?);
    let lens = disc(0.0, 0.0, 1.0).intersection(
        &disc(2.0, 0.0, 1.0).transformed(&Affine::translation([-hair, Rational::ZERO]))?,
    )?;
    assert_eq!(lens.faceted(0.1)?.cell_counts(), [4, 4, 1]);
    let horns = disc(0.0, 0.0, 1000.0).difference(&disc(1.0, 0.0, 999.0))?.regularized();
    assert!(!horns.is_manifold()?);
    assert_eq!(disc(0.0, 0.0, 1.0).complement()?.betti_numbers()?, [1, 1, 0]);
    Ok(())
}

#[test]
fn facets_stay_within_the_tolerance() -> Result<()> {
    let shape = disc(0.0, 0.0, 10.0).difference(&disc(9.0, 3.0, 4.0))?.regularized();
    for tolerance in [1.0, 0.01] {
        let band = |x, y, radius: f64| {
            disc(x, y, radius + 1e-12).difference(&disc(x, y, radius - tolerance))
        };
        let outline = shape.faceted(tolerance)?.frontier();
        assert!(outline.is_subset(&band(0.0, 0.0, 10.0)?.union(&band(9.0, 3.0, 4.0)?)?)?);
        assert!(outline.cell_counts()[0] < (16.0 / tolerance.sqrt()) as usize);
    }
    // Floats cannot tell the directions of this arc's ends apart.
    const FAR: f64 = (1u128 << 100) as f64;
    let (centre, radius) = (Point::new([3.0 * FAR, 4.0 * FAR])?, |less: f64| {
        (Rational::from_f64(5.0 * FAR).unwrap() - Rational::from_f64(less).unwrap()).pow(2)
    });
    let huge = |less: f64| {
        Circle::with_squared_radius(&centre, &radius(less)).map(|circle| Sgc::disc(&circle))
    };
    let chords = huge(0.0)?.frontier().intersection(&disc(0.0, 0.0, 2e16))?.faceted(0.5)?;
    assert!(chords.is_subset(&huge(-0.05)?.difference(&huge(0.5)?)?)?);
    assert!((8..14).contains(&chords.cell_counts()[1]));
    assert_eq!(shape.faceted(1e-300).unwrap_err().kind(), ErrorKind::Limit);
    assert!([0.0, -1.0, f64::NAN].into_iter().all(|tolerance| shape.faceted(tolerance).is_err()));
    Ok(())
}

#[test]
fn relations_and_attributes_work_as_for_flat_cells() -> Result<()> {
    let relation = |a: &Sgc, b: &Sgc| Relation::of(a, b).map(|relation| relation.to_string());
    let unit = disc(0.0, 0.0, 1.0);
    assert_eq!(relation(&unit, &disc(2.0, 0.0, 1.0))?, "FF2F01212");
    assert_eq!(relation(&unit, &disc(1.0, 0.0, 2.0))?, "2FF10F212");
    assert_eq!(relation(&unit.frontier(), &wkt("CIRCULARSTRING (1 0, 0 1, -1 0)")?)?, "101FFFFF2");
    let [steel, brass] =
        [(0.0, 1), (1.0, 2)].map(|(x, label)| disc(x, 0.0, 1.0).with_structure(Some(label)));
    let both = steel.union(&brass)?;
    assert_eq!(both.cell_counts(), [2, 3, 2]);
    assert_eq!(both.faceted(0.1)?.simplified().cell_counts()[2], 2);
    assert_eq!(read_native(&native(&both))?.simplified().cell_counts(), [2, 3, 2]);
    Ok(())
}

#[test]
fn wkt_with_float_points_comes_back_exactly() -> Result<()> {
    for text in [
        "CIRCULARSTRING (0 0, 1 0, 0 0)",
        "CIRCULARSTRING Z (0 0 1, 1 2 1, 3 3 1, 7 1 1, 2 -2 1)",
        "COMPOUNDCURVE ((0 0, 2 0), CIRCULARSTRING (2 0, 3 1, 2 2), LINESTRING (2 2, 0 2))",
        "CURVEPOLYGON (CIRCULARSTRING (5 0, -5 0, 5 0), CIRCULARSTRING (-5 0, -1 0, -5 0), (1 0, 2 0, 2 1, 1 0))",
        "CURVEPOLYGON ((-9 -9, 9 -9, 0 9, -9 -9), CIRCULARSTRING (0 0, 1 0, 1 1, 0 1, 0 0))",
        "MULTISURFACE (((7 7, 8 7, 8 8, 7 7)), CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0)), CURVEPOLYGON EMPTY)",
        "GEOMETRYCOLLECTION (MULTICURVE ((0 5, 1 6), CIRCULARSTRING (0 0, 1 1, 2 0)), MULTIPOINT (8 8, 9 9))",
    ] {
        let set = wkt(text)?;
        assert!(set.is_curved());
        assert_eq!(native(&wkt(&written(Format::Wkt, &set)?)?), native(&set), "{text}");
    }
    assert_eq!(
        written(Format::Wkt, &disc(0.0, 0.0, 1.0))?,
        "CURVEPOLYGON (CIRCULARSTRING (-1 0, 0 -1, 1 0, 0 1, -1 0))"
    );
    Ok(())
}

#[test]
fn a_ring_that_crosses_itself_follows_the_fill_rule() -> Result<()> {
    // A clockwise circle, and a smaller counterclockwise one that touches it.
    let text = "CURVEPOLYGON (CIRCULARSTRING (0 0, 2 2, 4 0, 2 -2, 0 0, -1 1, -2 0, -1 -1, 0 0))";
    let model = Format::Wkt.parse(text.as_bytes(), ReadOptions::default())?;
    for (rule, area) in [(FillRule::Nonzero, 5.0), (FillRule::Positive, 4.0)] {
        assert_close(
            Sgc::from_operand(model.to_operand(FillOptions::default().with_rule(rule))?)?.volume(),
            area * PI,
        );
    }
    Ok(())
}

#[test]
fn a_false_claim_to_be_clean_ends_without_a_panic() -> Result<()> {
    let text = "CURVEPOLYGON (COMPOUNDCURVE ((0 0, 2 2), CIRCULARSTRING (2 2, 3 1, 2 0), (2 0, 0 2), CIRCULARSTRING (0 2, -1 1, 0 0)))";
    let model = Format::Wkt.parse(text.as_bytes(), ReadOptions::default())?;
    let claimed =
        Sgc::from_operand(model.to_operand(FillOptions::default().with_assume_clean(true))?)?;
    assert!(claimed.volume().is_some());
    assert_close(wkt(text)?.volume(), PI + 2.0);
    Ok(())
}

#[test]
fn collinear_and_malformed_arcs_have_defined_results() -> Result<()> {
    assert_eq!(
        native(&wkt("CIRCULARSTRING (0 0, 1 1, 3 3)")?),
        native(&wkt("LINESTRING (0 0, 3 3)")?)
    );
    assert_eq!(Sgc::arc(&[[1, 1]; 3].map(point))?.cell_counts(), [1, 0, 0]);
    assert_eq!(wkt("CIRCULARSTRING (1 1, 1 1, 1 1)")?.cell_counts(), [1, 0, 0]);
    for (text, cause) in [
        ("\nCIRCULARSTRING (0 0, 3 3, 1 1)", "line 2: the three points of an arc lie on one line"),
        ("CIRCULARSTRING (0 0, 1 1)", "odd number of points"),
        ("COMPOUNDCURVE ((0 0, 1 0), CIRCULARSTRING (2 0, 3 1, 4 0))", "must start exactly where"),
        ("COMPOUNDCURVE (COMPOUNDCURVE ((0 0, 1 0)))", "CIRCULARSTRING"),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 1 1, 2 0))", "not closed"),
        ("MULTISURFACE (POINT (0 0))", "CURVEPOLYGON"),
    ] {
        let message = wkt(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert!(Circle::through(&[[0, 0], [1, 1], [2, 2]].map(point)).is_err());
    Ok(())
}

#[test]
fn a_native_file_with_wrong_curves_is_refused() -> Result<()> {
    let lens = native(&disc(0.0, 0.0, 1.0).intersection(&disc(1.0, 0.0, 1.0))?);
    let signed = |text: &str| {
        let body = &text[..text.rfind("end ").unwrap()];
        let hash = body.bytes().fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        read_native(&format!("{body}end {hash:016x}\n"))
    };
    let _ = signed(&lens)?;
    for (old, new) in [
        ("circle 1 0 1", "circle 1 0 2"),
        ("circle 1 0 1", "circle 1 0 0"),
        (" circle 1 0 1", ""),
        ("circle 1 0 1", "line -1 2 0"),
        ("1/2 0-sqrt(3/4)", "1/2+sqrt(2) 0-sqrt(3/4)"),
        ("0-sqrt(3/4)", "0-sqrt(-3/4)"),
        ("on +0 +1\n", "on -0 -1\n"),
        ("on +0 +1\n", "on +0\n"),
    ] {
        assert!(
            lens.contains(old) && signed(&lens.replacen(old, new, 1)).is_err(),
            "{new} in {lens}"
        );
    }
    Ok(())
}

#[test]
fn what_needs_flat_cells_says_to_facet() -> Result<()> {
    let line = Flat::through(&[point([0, 0]), point([1, 1])])?;
    let unit = disc(0.0, 0.0, 1.0);
    for set in [unit.clone(), unit.intersection(&Sgc::from_flat(&line)?)?] {
        let mut results = vec![
            set.triangulate().map(drop),
            set.to_figure().map(drop),
            set.to_simplicial().map(drop),
            set.to_polyhedron().map(drop),
            set.section(&line).map(drop),
            set.integral(&"x1".parse()?).map(drop),
            set.transformed(&Affine::embedding(2, 1)).map(drop),
            Sgc::product(&[(&set, &[1, 2, 0]), (&Sgc::cuboid([0.0], [1.0])?, &[0, 0, 1])])
                .map(drop),
        ];
        #[cfg(feature = "sweep")]
        results.extend([
            exacell::sweep::minkowski(&set, &set).map(drop),
            exacell::sweep::project(&set, &[0]).map(drop),
            exacell::sweep::offset(&set, 1.0, 1).map(drop),
        ]);
        let formats = [
            Format::Stl,
            Format::Obj,
            Format::GeoJson,
            Format::Vtk,
            Format::Noff,
            Format::Ine,
            Format::Ext,
        ];
        results.extend(formats.map(|format| written(format, &set).map(drop)));
        for (index, result) in results.into_iter().enumerate() {
            let error = result.unwrap_err();
            assert!(
                error.kind() == ErrorKind::Curved && error.to_string().contains("facet it first"),
                "{index}: {error}"
            );
        }
        assert!(set.centroid().is_none() && set.second_moments().is_none());
    }
    assert_eq!(unit.exact_volume(), None);
    let error = unit.transformed(&Affine::scaling([1, 2])).unwrap_err();
    assert!(error.to_string().contains("ellipses; facet it first"));
    Ok(())
}

#[test]
fn the_language_has_discs_circles_and_facets() -> Result<()> {
    let washer = "Difference <Disc(2), Rotate(1,2,pi/7) Disc([1,0], 1/2)>";
    assert_close(program(washer)?.volume(), 3.75 * PI);
    assert_close(program("Scale(-2,2) Circle([0,0], [1,0], [0,1])")?.length(), PI * 8f64.sqrt());
    assert_eq!(program("Boundary Disc(1)")?.cell_counts(), [0, 1, 0]);
    assert_eq!(program(&format!("Grid(1) Facet(0.1) {washer}"))?.betti_numbers()?, [1, 1, 0, 0]);
    for text in [
        "Grid(1) Disc(1)",
        "Scale(1,2) Disc(1)",
        "Scale(1,0) Disc(1)",
        "Map(u1, u2^2) Circle(1)",
        "Embed(1) Disc(1)",
    ] {
        assert_eq!(program(text).unwrap_err().kind(), ErrorKind::Curved, "{text}");
    }
    assert!(
        ["Disc(0)", "Disc([0,0,0], 1)", "Facet(0) Disc(1)"]
            .into_iter()
            .all(|text| program(text).is_err())
    );
    Ok(())
}

#[test]
fn a_tangency_that_rounding_breaks_is_noted() -> Result<()> {
    let notes = |angle: &str| -> Result<Vec<String>> {
        let square = "Translate(-1,-1) Scale(2,2) Grid(1,1) o";
        let program = format!("Rotate(1,2,{angle}) Difference <{square}, Disc(1)>");
        let set = exacell::lang::eval(&program, &Default::default())?.to_sgc()?;
        let format = exacell::io::Format::Wkt;
        Ok(format.omissions(&set, &format.model_of(&set)?))
    };
    assert!(notes("pi/2")?.is_empty());
    assert!(notes("1")?[0].contains("rounds the arcs"));
    Ok(())
}
