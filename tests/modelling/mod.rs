//! Simplicial complexes and the modelling language.

mod language;
mod simplicial;
