//! Winged complexes against the tables of Paoluzzi, Bernardini, Cattani and Ferrucci (1993), and
//! against laws in up to five dimensions.

mod laws;
mod operators;
mod paper;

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
