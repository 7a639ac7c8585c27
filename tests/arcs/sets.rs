//! Subdivisions, Booleans and measures of curved sets.

use super::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn surds_compare_as_their_digits_do(numbers in any::<[(i8, i8, u8); 2]>(), nudge in -1..=1) {
        // The second is also a tiny step from the first, and written with another root.
        let [(a, b, c), (d, e, f)] = numbers.map(|(a, b, c)| (i32::from(a % 6), i32::from(b % 4), i32::from(c % 20)));
        let step = Rational::new(nudge, Int::from(10).checked_pow(40).unwrap()).unwrap();
        let all = [[a, b, c].map(Rational::from), [d, e, f].map(Rational::from), [step + Rational::from(a), fraction(b, 3), (9 * c).into()]];
        let digits = |[a, b, c]: &[Rational; 3]| {
            let scale = Rational::from(Int::from(10).checked_pow(60).unwrap());
            let root = (b * b * c * scale.checked_pow(2).unwrap()).floor().sqrt().unwrap();
            (a * scale).floor() + root * Int::from(b.sign() as i32)
        };
        let surd = |[a, b, c]: &[Rational; 3]| Surd::new(a, b, c).unwrap();
        for other in &all[1..] {
            prop_assert_eq!(surd(&all[0]).cmp(&surd(other)), digits(&all[0]).cmp(&digits(other)));
            prop_assert_eq!(surd(other).sign(), digits(other).sign());
        }
        let float = Rational::new(digits(&all[0]), Int::from(10).checked_pow(60).unwrap()).unwrap().to_f64();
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
    assert_close(chord.transformed(&Affine::scaling([2, 5]).unwrap())?.length(), 48f64.sqrt());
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
    let far = Affine::translation([Int::from(10).checked_pow(400).unwrap().into(), fraction(1, 3)])
        .unwrap();
    for place in [Affine::identity(2).unwrap(), far] {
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
