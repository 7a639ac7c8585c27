//! Lines and circles with rational equations in the plane, and the points where they meet.

mod circle;
mod curve;
mod spot;
mod stretch;

pub use circle::Circle;

pub(crate) use curve::{Curve, Station};
pub(crate) use spot::Spot;
pub(crate) use stretch::Stretch;
