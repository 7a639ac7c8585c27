//! The operators against membership in their operands.

use crate::common::{outline, samples, seeded, shape};
use exacell::{Error, ErrorKind, Result, Sgc};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_chain_of_operators_is_the_same_formula_on_points(shapes in [shape(2), shape(2), shape(2)]) {
        let sets = shapes.each_ref().map(|shape| shape.sgc());
        let [a, b, c] = &sets;
        let results = [(a | b) - c, (a & !b) ^ c, !(a ^ b)? & (b | c)?].map(Result::unwrap);
        let locators = results.each_ref().map(|set| set.locator().unwrap());
        for (point, _) in samples(&Sgc::subdivide(&sets)?) {
            let [a, b, c] = shapes.each_ref().map(|shape| shape.contains(&point));
            let found = locators.each_ref().map(|locator| locator.contains(&point).unwrap());
            prop_assert_eq!(found, [(a | b) & !c, (a & !b) ^ c, !(a ^ b) & (b | c)], "{}", point);
        }
    }
}

#[test]
fn every_kind_of_side_keeps_the_order() -> Result<()> {
    let (a, b) = (|| Sgc::cuboid([0.0], [3.0]), || Sgc::cuboid([2.0], [4.0]));
    let expected = outline(&a()?.difference(&b()?)?);
    let (first, second) = (&a()?, &b()?);
    for found in [first - second, first - b()?, first - b(), a()? - second] {
        assert_eq!(outline(&found?), expected);
    }
    for found in [a()? - b()?, a()? - b(), a() - second, a() - b()?] {
        assert_eq!(outline(&found?), expected);
    }
    Ok(())
}

#[test]
fn a_chain_ends_in_its_first_error() -> Result<()> {
    let (line, plane) = (Sgc::whole(1)?, Sgc::whole(2)?);
    let first = (&line | &plane).unwrap_err();
    assert_eq!(first.kind(), ErrorKind::Dimension);
    assert_eq!((((&line | &plane) - &line) ^ &plane).unwrap_err(), first);
    let own = Error::new(ErrorKind::Invalid, "no such part");
    assert_eq!((&line & Err(own.clone())).unwrap_err(), own);
    Ok(())
}
