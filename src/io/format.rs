use std::io::Write;
use std::path::Path;

use super::{Model, obj, off, ply, stl, wkt};
use crate::{Error, ErrorKind, Result, Sgc};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// STL, text or binary. It is written in binary, which holds `f32`.
    Stl,
    /// Wavefront OBJ.
    Obj,
    /// Geomview's OFF.
    Off,
    /// Stanford PLY. It is written in binary, with `f64`.
    Ply,
    /// Well-known text, for the plane.
    Wkt,
}

/// How numbers are read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Read the numbers of a text file as exact decimals. By default they are the nearest `f64`,
    /// which is what the program that wrote them held.
    pub decimal: bool,
}

impl ReadOptions {
    /// Sets [`ReadOptions::decimal`].
    #[must_use]
    pub fn with_decimal(mut self, decimal: bool) -> ReadOptions {
        self.decimal = decimal;
        self
    }
}

const EXTENSIONS: &[(&str, Format)] = &[
    ("stl", Format::Stl),
    ("obj", Format::Obj),
    ("off", Format::Off),
    ("ply", Format::Ply),
    ("wkt", Format::Wkt),
];

impl Format {
    /// The format of a path's extension, in any letter case.
    pub fn of_path(path: impl AsRef<Path>) -> Result<Format> {
        let extension = path.as_ref().extension().unwrap_or_default();
        let known = EXTENSIONS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
        known.map(|&(_, format)| format).ok_or_else(|| {
            let names: Vec<String> =
                EXTENSIONS.iter().map(|(name, _)| format!(".{name}")).collect();
            Error::format(format!(
                "the extension names no known format; use one of {}",
                names.join(" ")
            ))
            .in_file(path)
        })
    }

    /// Reads the contents of a file.
    pub fn read(self, bytes: &[u8], options: ReadOptions) -> Result<Model> {
        if bytes.is_empty() {
            return Err(Error::format("the file is empty"));
        }
        match self {
            Format::Stl => stl::read(bytes, options).map(Model::Mesh),
            Format::Obj => obj::read(bytes, options).map(Model::Mesh),
            Format::Off => off::read(bytes, options).map(Model::Mesh),
            Format::Ply => ply::read(bytes, options).map(Model::Mesh),
            Format::Wkt => wkt::read(bytes, options).map(Model::Figure),
        }
    }

    /// A complex in the form that this format holds: triangles or rings.
    pub fn model_of(self, complex: &Sgc) -> Result<Model> {
        match self {
            Format::Stl | Format::Obj | Format::Off | Format::Ply => {
                complex.to_mesh().map(Model::Mesh)
            }
            Format::Wkt => complex.to_figure().map(Model::Figure),
        }
    }

    /// Writes a model, with its coordinates rounded to nearest.
    pub fn write(self, model: &Model, out: &mut dyn Write) -> Result<()> {
        let floats = match model {
            Model::Mesh(mesh) => mesh.points.floats(),
            Model::Figure(figure) => figure.points.floats(),
            Model::Complex(complex) => return self.write(&self.model_of(complex)?, out),
        };
        if !floats.iter().all(|x| x.is_finite()) {
            return Err(Error::invalid("a coordinate is beyond the range of floats"));
        }
        match (self, model) {
            (Format::Stl, Model::Mesh(mesh)) => stl::write(mesh, out),
            (Format::Obj, Model::Mesh(mesh)) => obj::write(mesh, out),
            (Format::Off, Model::Mesh(mesh)) => off::write(mesh, out),
            (Format::Ply, Model::Mesh(mesh)) => ply::write(mesh, out),
            (Format::Wkt, Model::Figure(figure)) => wkt::write(figure, out),
            _ => {
                Err(Error::new(ErrorKind::Dimension, "this format holds sets of another dimension"))
            }
        }
    }
}
