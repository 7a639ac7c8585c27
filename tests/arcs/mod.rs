//! Circles and arcs in the plane.

mod facets;
mod files;
mod paper;
mod rings;
mod sets;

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

#[track_caller]
fn assert_close(found: Option<f64>, expected: f64) {
    let found = found.unwrap();
    assert!((found - expected).abs() <= 1e-14 * expected.abs(), "{found} is not {expected}");
}
