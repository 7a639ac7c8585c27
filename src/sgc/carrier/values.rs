//! Answers that have one form for every kind of carrier.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::geometry::{Points, Spot};
use crate::number::Surd;
use crate::{Point, Rational};

/// An exact point, in the numbers of some kind of carrier.
pub(crate) enum Position {
    Point(Point),
    Spot(Spot),
}

impl Position {
    /// The point, if it is rational.
    pub fn to_point(&self) -> Option<Point> {
        match self {
            Position::Point(point) => Some(point.clone()),
            Position::Spot(spot) => spot.to_point(),
        }
    }

    /// Itself if it was made as a rational point, and otherwise one that agrees in so many bits.
    pub fn rounded(self, bits: u32) -> Point {
        match self {
            Position::Point(point) => point,
            Position::Spot(spot) => spot.rounded(bits),
        }
    }

    pub fn coordinates(&self) -> Vec<Surd> {
        match self {
            Position::Point(point) => point.coordinates().iter().map(Surd::from).collect(),
            Position::Spot(spot) => spot.coordinates().into(),
        }
    }
}

/// What a picture needs of a complex besides its graph. The points are rounded finely enough for
/// any of its features, and their box holds the bounded cells.
pub(crate) struct Sketch<'a> {
    pub vertices: Cow<'a, Points>,
    /// By edge. The other edges are straight.
    pub arcs: BTreeMap<u32, SketchedArc>,
}

pub(crate) struct SketchedArc {
    pub squared_radius: Rational,
    /// Its ends and the points between them that are extreme on an axis, in order. A whole circle
    /// ends where it starts.
    pub path: Vec<Point>,
}
