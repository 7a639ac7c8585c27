//! The formats that hold a figure in the plane.

mod features;
pub(super) mod geojson;
pub(super) mod wkt;
