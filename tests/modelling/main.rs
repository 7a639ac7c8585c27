//! Simplicial complexes and the modelling language.

#[path = "../common/mod.rs"]
mod common;
mod language;
mod simplicial;
