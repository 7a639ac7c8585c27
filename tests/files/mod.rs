//! Files: the dialects of each format, round trips, refusals, and how files are written.

#[cfg(feature = "cli")]
mod command;
mod defaults;
mod dialects;
#[cfg(feature = "3mf")]
mod objects;
mod pictures;
mod refusals;
mod round_trips;
mod samples;
#[cfg(feature = "3mf")]
mod three_mf;
mod variants;
mod writing;

use exacell::io::{Format, Model, ReadOptions};
use exacell::{Error, Mesh, Result, Sgc};

fn read(format: Format, bytes: impl AsRef<[u8]>) -> Result<Model> {
    format.parse(bytes.as_ref(), ReadOptions::default().with_colours(true))
}

#[track_caller]
fn mesh(format: Format, bytes: impl AsRef<[u8]>) -> Mesh {
    match read(format, bytes).unwrap() {
        Model::Mesh(mesh) => mesh,
        other => panic!("not a mesh: {other:?}"),
    }
}

fn set_of(model: &Model) -> Sgc {
    model.to_sgc().unwrap()
}

fn written(format: Format, model: &Model) -> Vec<u8> {
    let mut bytes = Vec::new();
    format.write_to(model, &mut bytes).unwrap();
    bytes
}

/// The JSON of a binary glTF, and what follows it.
fn glb_chunks(bytes: &[u8]) -> (serde_json::Value, &[u8]) {
    let length = u32::from_le_bytes(bytes[12..16].try_into().unwrap());
    let (json, rest) = bytes[20..].split_at(length as usize);
    (serde_json::from_slice(json).unwrap(), rest)
}

/// The corners of each face, however the vertices are numbered.
fn faces(mesh: &Mesh) -> Vec<Vec<[f64; 3]>> {
    let position = |&vertex: &u32| mesh.vertices()[vertex as usize];
    mesh.faces().map(|face| face.iter().map(position).collect()).collect()
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T>, cause: &str) -> Error {
    let error = result.expect_err(cause);
    assert!(error.to_string().contains(cause), "{error:?} does not name {cause:?}");
    error
}

fn names_in(folder: &std::path::Path) -> Vec<String> {
    let name = |entry: std::fs::DirEntry| entry.file_name().to_string_lossy().into_owned();
    let mut names: Vec<_> = folder.read_dir().unwrap().map(Result::unwrap).map(name).collect();
    names.sort();
    names
}
