//! Complexes, their Booleans and their files, through the library and the command.

mod booleans;
mod command;
mod complexes;
mod docs;
mod measures;
mod meshes;
mod native;
mod paper;
mod shortcuts;
