//! Arcs in WKT, in the native format and in the language.

use super::*;

fn program(text: &str) -> Result<Sgc> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("program.sx");
    std::fs::write(&path, text)?;
    lang::load(&path, &Default::default())?.0.to_sgc()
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
    let notes = |radius: &str| -> Result<Vec<String>> {
        let square = "Translate(-1,-1) Scale(2,2) Grid(1,1) o";
        let program = format!("Rotate(1,2,2) Difference <{square}, Disc({radius})>");
        let set = exacell::lang::eval(&program, &Default::default())?.to_sgc()?;
        let format = exacell::io::Format::Wkt;
        format.omissions(&set, &format.model_of(&set)?)
    };
    assert!(notes("1/2")?.is_empty());
    assert!(notes("1")?[0].contains("rounds the arcs"));
    Ok(())
}
