//! The rule `positive` turns a ring just if its signed area is negative.

use exacell::{Control, Limits};

use super::*;

fn filled(ring: &str, rule: FillRule) -> Result<Sgc> {
    let text = format!("CURVEPOLYGON (COMPOUNDCURVE ({ring}))");
    let model = Format::Wkt.parse(text.as_bytes(), ReadOptions::default().with_decimal(true))?;
    Sgc::from_operand(model.to_operand(FillOptions::default().with_rule(rule))?)
}

#[test]
fn a_simple_ring_is_filled_however_thin_and_whichever_way_it_runs() -> Result<()> {
    for height in ["e-20", "e-330", "e-1500"] {
        for sign in ["", "-"] {
            let arc = format!("CIRCULARSTRING (1 0, 2 {sign}3{height}, 6 0)");
            for back in
                ["(6 0, 1 0)".to_owned(), format!("CIRCULARSTRING (6 0, 2 {sign}2{height}, 1 0)")]
            {
                let set = filled(&format!("{arc}, {back}"), FillRule::Positive)?;
                assert_eq!(set.active_counts(), [2, 2, 1], "{sign}{height} {back}");
            }
        }
    }
    Ok(())
}

#[test]
fn a_ring_too_thin_for_floats_to_measure_is_written_as_a_shell() -> Result<()> {
    let set = filled("CIRCULARSTRING (0 0, 1 5e-324, 8 0), (8 0, 0 0)", FillRule::Nonzero)?;
    assert_eq!(wkt(&written(Format::Wkt, &set)?)?.active_counts(), [2, 2, 1]);
    Ok(())
}

#[test]
fn a_ring_of_no_area_is_not_turned_and_one_a_hair_below_is() -> Result<()> {
    // One arc of twice the angle of (4, 3), against two of that angle which run the other way.
    let bows = "CIRCULARSTRING (25 0, 20 15, 7 24), (7 24, 25 0), \
                CIRCULARSTRING (25 0, 26 7, 30 15, 35 20, 43 24), (43 24, 25 0)";
    // Two whole circles of squared radii 9 and 16, against one of 25.
    let circles =
        "CIRCULARSTRING (0 0, -6 0, 0 0, -8 0, 0 0), CIRCULARSTRING (0 0, 5 5, 10 0, 5 -5, 0 0)";
    for (ring, [x, y], in_left, in_right) in
        [(bows, [25, 0], [19, 14], [31, 14]), (circles, [0, 0], [-1, 0], [1, 0])]
    {
        // A tiny triangle on a stalk decides the sign.
        for (hair, is_turned) in [("0", false), ("1e-1100", false), ("-1e-1100", true)] {
            let triangle = format!("0 -90, 0 -91, {hair} -90, 0 -90");
            let ring = format!("{ring}, ({x} {y}, {x} -90, {triangle}, {x} -90, {x} {y})");
            let set = filled(&ring, FillRule::Positive)?;
            let locator = set.locator()?;
            let held = [locator.contains(&point(in_left))?, locator.contains(&point(in_right))?];
            assert_eq!(held, [!is_turned, is_turned], "{ring}");
        }
    }
    Ok(())
}

#[test]
fn a_sign_beyond_the_limit_on_digits_is_an_error() {
    let ring = "CIRCULARSTRING (1 0, 2 3e-300, 6 0), (6 0, 1 0)";
    let text = format!("CURVEPOLYGON (COMPOUNDCURVE ({ring}))");
    let model = Format::Wkt.parse(text.as_bytes(), ReadOptions::default()).unwrap();
    let options = FillOptions::default().with_rule(FillRule::Positive);
    let control = Control::new().with_limits(Limits::default().with_digits(20));
    let error = control.run(|| model.to_operand(options)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("too near zero"), "{error}");
}
