//! All tests of the public interface. They are one crate, which compiles faster than several.

mod arcs;
mod common;
mod files;
mod guarantees;
mod kernel;
mod modelling;
mod polyhedra;
mod referee;
mod surface;
mod sweeps;
