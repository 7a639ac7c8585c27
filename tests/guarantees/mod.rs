//! What holds for every function: no panic, no deep recursion, and a clean stop on cancellation.

mod arguments;
mod cancellation;
mod depth;
mod promises;

use exacell::Sgc;

/// The cube from `low` to `high` on every axis.
fn cube(space: usize, low: f64, high: f64) -> Sgc {
    Sgc::cuboid(vec![low; space], vec![high; space]).unwrap()
}
