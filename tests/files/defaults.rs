//! The plain ways to read and write are the safe ones.

use std::fs;

use exacell::io::{self, Format, Model};
use exacell::{ErrorKind, Sgc, verify};

use super::samples::*;
use super::{assert_refused, names_in};

#[test]
fn a_solid_is_read_or_refused_with_the_place() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        io::read_solid(folder.path().join(name))
    };
    assert_eq!(read("a.obj", OBJ).unwrap().volume(), Some(VOLUME));
    assert_eq!(read("a.wkt", WKT).unwrap().volume(), Some(AREA));
    let frontier = Model::Sgc(Sgc::from_mesh(&tetrahedron()).unwrap().frontier());
    for (name, text) in [
        ("hole.obj", OBJ.replace("f 1 3 2\n", "")),
        ("cloud.obj", OBJ.replace("f ", "# ")),
        ("flat.obj", OBJ.replace("0.25", "0")),
        ("line.wkt", "LINESTRING (0 0, 1 1)".into()),
        ("skin.sgc", String::from_utf8(super::written(Format::Sgc, &frontier)).unwrap()),
    ] {
        let error = assert_refused(read(name, &text), name);
        assert_eq!(error.kind(), ErrorKind::NotClosed);
        assert!(error.point().is_some(), "{name}");
    }
    assert_refused(read("none.wkt", "POLYGON EMPTY"), "no solid");
}

#[test]
fn saving_repairs_what_rounding_to_nearest_breaks() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("blocks.stl");
    let left = Sgc::cuboid([0.0; 3], [1.0, 2.0, 2.0]).unwrap();
    let blocks = (left | Sgc::cuboid([1.0 + 1e-12, 1.0, 1.0], [2.0, 3.0, 3.0]).unwrap()).unwrap();
    let is_valid = || verify::check(&io::read_mesh(&path).unwrap()).unwrap().is_valid();
    io::write(&path, &Model::Sgc(blocks.clone())).unwrap();
    assert!(!is_valid());
    assert!(io::save(&path, &blocks).unwrap().is_empty() && is_valid());
    assert_eq!(io::read_solid(&path).unwrap().volume(), Some(8.0));
    assert!(io::save(&path, &blocks.interior()).unwrap()[0].contains("open boundaries"));
}

#[test]
fn saving_refuses_what_the_floats_cannot_hold() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("part.stl");
    let film = Sgc::cuboid([0.0, 0.0, 1.0], [1.0, 1.0, 1.0 + 1e-12]).unwrap();
    assert_refused(io::save(&path, &film), "thinner");
    assert_refused(io::save(&path, &Sgc::cuboid([1e9; 3], [1e9 + 1.0; 3]).unwrap()), "f32");
    assert!(names_in(folder.path()).is_empty());
}
