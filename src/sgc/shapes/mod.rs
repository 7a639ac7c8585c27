//! Faceted stand-ins for round shapes.

mod ball;
mod turned;
