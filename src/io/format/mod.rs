//! The formats, and which module reads and writes each.

mod omissions;
pub(super) mod sniff;

use std::fmt;
use std::io::Write;
use std::path::Path;
use std::str::FromStr;

use super::complexes::{native, noff, vtk};
use super::figures::{geojson, wkt};
#[cfg(feature = "3mf")]
use super::meshes::three_mf;
use super::meshes::{glb, obj, off, ply, stl};
use super::{Model, Picture, ReadOptions, cdd};
use crate::simplicial::SimplicialComplex;
use crate::{Affine, Error, ErrorKind, Result, Sgc};
use omissions::counted;

/// A file format.
///
/// ```
/// use exacell::io::{Format, ReadOptions};
/// let text = b"SRID=3857;POLYGON ((0 0, 4 0, 0 4, 0 0))";
/// let model = Format::from_contents(text).unwrap().parse(text, ReadOptions::default())?;
/// let mut json = Vec::new();
/// Format::GeoJson.write_to(&model, &mut json)?;
/// assert!(json.starts_with(br#"{"type": "Polygon", "coordinates": [[[0, 0], [4, 0]"#));
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// STL, text or binary. It is written in binary, which holds `f32`.
    Stl,
    /// Wavefront OBJ.
    Obj,
    /// Geomview's OFF. A set of more than three dimensions is written as nOFF.
    Off,
    /// Geomview's nOFF: simplices in any dimension.
    Noff,
    /// VTK's unstructured grid of simplices, with further coordinates as fields. It is only written.
    Vtk,
    /// Stanford PLY. It is written in binary, with `f64`.
    Ply,
    /// The 3D Manufacturing Format, in millimetres. It needs the feature `3mf`.
    ThreeMf,
    /// Binary glTF, which holds `f32`. It is only written.
    Glb,
    /// Well-known text.
    Wkt,
    /// GeoJSON, for the plane.
    GeoJson,
    /// cddlib's inequalities of a convex polyhedron.
    Ine,
    /// cddlib's vertices and rays of a convex polyhedron.
    Ext,
    /// The native format, which keeps a complex exactly.
    Sgc,
    /// A [picture](Picture) of the plane. It is only written.
    Svg,
    /// A web page with a [picture](Picture) of any dimension, which can be turned and cut. It is only written.
    Html,
}

/// Each format with its name and its extensions.
const FORMATS: &[(Format, &str, &[&str])] = &[
    (Format::Stl, "STL", &["stl"]),
    (Format::Obj, "OBJ", &["obj"]),
    (Format::Off, "OFF", &["off"]),
    (Format::Noff, "nOFF", &["noff"]),
    (Format::Vtk, "VTK", &["vtk"]),
    (Format::Ply, "PLY", &["ply"]),
    (Format::ThreeMf, "3MF", &["3mf"]),
    (Format::Glb, "glTF", &["glb"]),
    (Format::Wkt, "WKT", &["wkt", "ewkt"]),
    (Format::GeoJson, "GeoJSON", &["geojson", "json"]),
    (Format::Ine, "INE", &["ine"]),
    (Format::Ext, "EXT", &["ext"]),
    (Format::Sgc, "SGC", &["sgc"]),
    (Format::Svg, "SVG", &["svg"]),
    (Format::Html, "HTML", &["html", "htm"]),
];

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            FORMATS.iter().find(|(format, ..)| format == self).map_or("", |(_, name, _)| name),
        )
    }
}

/// From an extension, in any letter case.
impl FromStr for Format {
    type Err = Error;

    fn from_str(extension: &str) -> Result<Format> {
        let known = FORMATS
            .iter()
            .find(|(.., names)| super::text::is_one_of(extension.trim_start_matches('.'), names));
        known.map(|&(format, ..)| format).ok_or_else(|| {
            let names: Vec<String> =
                FORMATS.iter().map(|(.., names)| format!(".{}", names[0])).collect();
            Error::format(format!(
                "the extension names no known format; use one of {}",
                names.join(" ")
            ))
        })
    }
}

impl Format {
    /// The format of a path's extension, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Result<Format> {
        let extension = path.as_ref().extension().unwrap_or_default().to_string_lossy();
        extension.parse::<Format>().map_err(|error| error.in_file(&path))
    }

    /// The format that a file's contents start as, if there is one.
    pub fn from_contents(bytes: &[u8]) -> Option<Format> {
        sniff::format(bytes)
    }

    /// Whether a set in space is written to it as a [`Mesh`](crate::Mesh).
    pub fn holds_meshes(self) -> bool {
        use Format::{Glb, Obj, Off, Ply, Stl, ThreeMf, Wkt};
        matches!(self, Stl | Obj | Off | Ply | ThreeMf | Glb | Wkt)
    }

    /// Whether a set in a space of this dimension is written to it as simplices.
    pub fn holds_simplices(self, space: usize) -> bool {
        matches!((self, space), (Format::Noff | Format::Vtk, _) | (Format::Off, 4..))
    }

    /// Whether a set is written to it as a [`Picture`].
    pub fn holds_pictures(self) -> bool {
        matches!(self, Format::Svg | Format::Html)
    }

    /// Whether it rounds coordinates to `f32`.
    pub fn is_single_precision(self) -> bool {
        matches!(self, Format::Stl | Format::Glb)
    }

    /// Reads the contents of a file.
    pub fn parse(self, bytes: &[u8], options: ReadOptions) -> Result<Model> {
        self.read_in(None, bytes, options)
    }

    /// `folder` has the files that this one may refer to.
    pub(super) fn read_in(
        self,
        folder: Option<&Path>,
        bytes: &[u8],
        options: ReadOptions,
    ) -> Result<Model> {
        sniff::check_not_blank(bytes)?;
        let mut model = match self {
            Format::Stl => stl::read(bytes, options).map(Model::Mesh),
            Format::Obj => obj::read(bytes, folder, options).map(Model::Mesh),
            Format::Off | Format::Noff if noff::is_no_mesh(bytes) => {
                noff::read(bytes, options).map(Model::Sgc)
            }
            Format::Off | Format::Noff => off::read(bytes, options).map(Model::Mesh),
            Format::Ply => ply::read(bytes, options).map(Model::Mesh),
            #[cfg(feature = "3mf")]
            Format::ThreeMf => three_mf::read(bytes, options).map(Model::Mesh),
            #[cfg(not(feature = "3mf"))]
            Format::ThreeMf => Err(without_three_mf()),
            Format::Wkt => wkt::read(bytes, options),
            Format::GeoJson => geojson::read(bytes, options).map(Model::Figure),
            Format::Ine | Format::Ext => cdd::read(bytes).map(Model::Sgc),
            Format::Sgc => native::read(bytes).map(Model::Sgc),
            Format::Glb | Format::Vtk | Format::Svg | Format::Html => {
                Err(Error::format(format!("{self} is written, but not read")))
            }
        }?;
        if let Model::Mesh(mesh) = &mut model {
            let bent = mesh.bent_faces()?;
            mesh.warnings.extend(bent.first().map(|(_, place)| {
                let faces = counted(bent.len(), ["face is", "faces are"]);
                format!("{faces} not flat, as at {:?}, and taken as triangles", place.to_f64())
            }));
        }
        Ok(model)
    }

    /// A complex in the form that this format holds: triangles, rings, a picture, or the complex itself.
    ///
    /// A set of too few dimensions is put where the missing coordinates are 0. Fails if it has too
    /// many, or is unbounded, and the format cannot hold that.
    pub fn model_of(self, complex: &Sgc) -> Result<Model> {
        let space = match (self, complex.space()) {
            (Format::Sgc | Format::Ine | Format::Ext, _) => {
                return Ok(Model::Sgc(complex.clone()));
            }
            (Format::Svg | Format::Html, _) => return Ok(Model::Picture(Picture::of_set(complex))),
            (_, space) if self.holds_simplices(space) => {
                return Ok(Model::Sgc(complex.clone()));
            }
            (Format::Wkt, _) if complex.is_curved() && complex.is_bounded() => {
                return complex.to_curved_figure().map(Model::Curved);
            }
            (Format::GeoJson, _) | (Format::Wkt, ..=2) => 2,
            _ => 3,
        };
        if complex.space() > space {
            let message = format!(
                "{self} holds {space} dimensions, and the set has {}; .sgc keeps them all",
                complex.space()
            );
            return Err(Error::new(ErrorKind::Dimension, message));
        } else if !complex.is_bounded() {
            let message = format!(
                "the set is unbounded, which {self} cannot hold; .sgc keeps it, or intersect it with a box"
            );
            return Err(Error::new(ErrorKind::Unbounded, message));
        }
        complex.check_flat(&self.to_string())?;
        let embedded = match complex.space() < space {
            true => complex
                .transformed(&Affine::embedding(complex.space(), space - complex.space())?)?,
            false => complex.clone(),
        };
        if space == 2 {
            embedded.to_figure().map(Model::Figure)
        } else {
            embedded.to_mesh().map(Model::Mesh)
        }
    }

    /// Writes a model. Where the format holds floats, coordinates are rounded to nearest.
    pub fn write_to(self, model: &Model, mut out: impl Write) -> Result<()> {
        self.emit(model, &mut out)
    }

    fn emit(self, model: &Model, out: &mut dyn Write) -> Result<()> {
        let floats = match model {
            Model::Mesh(mesh) => mesh.points.floats(),
            Model::Figure(figure) => figure.points.floats(),
            Model::Curved(curved) => curved.figure.points.floats(),
            Model::Sgc(_) | Model::Simplicial(_) | Model::Picture(_) => &[],
        };
        Error::check_in_range(floats)?;
        match (self, model) {
            (Format::Stl, Model::Mesh(mesh)) => stl::write(mesh, out),
            (_, Model::Picture(picture)) => picture.write(self, out),
            (Format::Html, Model::Mesh(mesh)) => Picture::of_mesh(mesh, &[]).write(self, out),
            (Format::Obj, Model::Mesh(mesh)) => obj::write(mesh, out),
            (Format::Off, Model::Mesh(mesh)) => off::write(mesh, out),
            (Format::Ply, Model::Mesh(mesh)) => ply::write(mesh, out),
            #[cfg(feature = "3mf")]
            (Format::ThreeMf, Model::Mesh(mesh)) => three_mf::write(mesh, out),
            #[cfg(not(feature = "3mf"))]
            (Format::ThreeMf, _) => Err(without_three_mf()),
            (Format::Glb, Model::Mesh(mesh)) => glb::write(mesh, out),
            (Format::Wkt, Model::Mesh(mesh)) => wkt::write_mesh(mesh, out),
            (Format::Wkt, Model::Figure(figure)) => wkt::write(figure, out),
            (Format::Wkt, Model::Curved(curved)) => wkt::curves::write(curved, out),
            (Format::GeoJson, Model::Figure(figure)) => geojson::write(figure, out),
            (Format::Ine, Model::Sgc(complex)) => cdd::write_ine(complex, out),
            (Format::Ext, Model::Sgc(complex)) => cdd::write_ext(complex, out),
            (Format::Sgc, Model::Sgc(complex)) => native::write(complex, out),
            (_, Model::Sgc(set)) if self.holds_simplices(set.space()) => {
                self.write_simplices(&set.to_simplicial_parts()?, set.space(), out)
            }
            (_, Model::Simplicial(complex)) if self.holds_simplices(complex.space()) => {
                self.write_simplices(std::slice::from_ref(complex), complex.space(), out)
            }
            (_, Model::Simplicial(complex)) => {
                self.emit(&Model::Sgc(Sgc::from_simplicial(complex)?), out)
            }
            (_, Model::Sgc(complex)) => self.emit(&self.model_of(complex)?, out),
            (_, Model::Curved(_) | Model::Mesh(_) | Model::Figure(_)) => {
                self.emit(&Model::Sgc(model.to_sgc()?), out)
            }
        }
    }

    fn write_simplices(
        self,
        parts: &[SimplicialComplex],
        space: usize,
        out: &mut dyn Write,
    ) -> Result<()> {
        (if self == Format::Vtk { vtk::write } else { noff::write })(parts, space, out)
    }
}

#[cfg(not(feature = "3mf"))]
fn without_three_mf() -> Error {
    Error::format("3MF needs the feature \"3mf\", which this build does not have")
}
