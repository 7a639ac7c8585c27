//! Complexes, their Booleans and their files, through the library and the command.

mod booleans;
mod command;
#[path = "../common/mod.rs"]
mod common;
mod complexes;
mod docs;
mod meshes;
mod native;
mod paper;
