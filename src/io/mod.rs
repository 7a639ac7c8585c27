//! Files: one module for each format, chosen by extension.
//!
//! ```
//! use exacell::{Sgc, io};
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("cube.stl");
//! io::write_mesh(&path, &Sgc::cuboid([0.0; 3], [2.0; 3])?.to_mesh()?)?;
//! assert_eq!(Sgc::from_mesh(&io::read_mesh(&path)?)?.volume(), Some(8.0));
//! # Ok::<(), exacell::Error>(())
//! ```

pub mod cdd;
mod file;
mod format;
mod model;
mod native;
mod noff;
mod obj;
mod off;
mod ply;
pub mod poses;
mod stl;
pub(crate) mod text;
mod vtk;
mod wkt;

use std::path::Path;

pub use format::{Format, ReadOptions};
pub use model::Model;

use crate::{Error, Figure, Mesh, Result};

/// Reads a file in the format of its extension. Errors name the file.
pub fn read(path: impl AsRef<Path>, options: ReadOptions) -> Result<Model> {
    let path = path.as_ref();
    let read = || Format::of_path(path)?.read(&file::read(path)?, options);
    read().map_err(|error| error.in_file(path))
}

/// The contents of a file, within the [limit](crate::Limits) on its size. The path `-` is standard input.
pub fn read_bytes(path: impl AsRef<Path>) -> Result<Vec<u8>> {
    file::read(path.as_ref()).map_err(|error| error.in_file(path))
}

/// Reads a file that holds a mesh.
pub fn read_mesh(path: impl AsRef<Path>) -> Result<Mesh> {
    match read(&path, ReadOptions::default())? {
        Model::Mesh(mesh) => Ok(mesh),
        _ => Err(Error::format("this is not a mesh").in_file(path)),
    }
}

/// Reads a file that holds a plane figure.
pub fn read_figure(path: impl AsRef<Path>) -> Result<Figure> {
    match read(&path, ReadOptions::default())? {
        Model::Figure(figure) => Ok(figure),
        _ => Err(Error::format("this is not a plane figure").in_file(path)),
    }
}

/// Writes a file in the format of its extension. On failure an existing file is left as it was.
pub fn write(path: impl AsRef<Path>, model: &Model) -> Result<()> {
    let path = path.as_ref();
    let write = || {
        let format = Format::of_path(path)?;
        file::write_atomically(path, |out| format.write(model, out))
    };
    write().map_err(|error| error.in_file(path))
}

/// As [`write()`], for a mesh.
pub fn write_mesh(path: impl AsRef<Path>, mesh: &Mesh) -> Result<()> {
    write(path, &Model::Mesh(mesh.clone()))
}
