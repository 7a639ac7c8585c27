//! Broken and oversized files get an error that names the cause and the place.

use exacell::io::{self, Format, Model, ReadOptions};
use exacell::{Control, ErrorKind, Limits};
use proptest::prelude::*;

use super::samples::*;
use super::{assert_refused, read, written};
use crate::common::seeded;

#[test]
fn a_fault_in_a_text_is_named_with_its_line() {
    for (format, text, cause, line) in [
        (Format::Off, OFF.replace("1.5", "nan"), "finite", 4),
        (Format::Off, OFF.replace("1.5", "1e999"), "1e999", 4),
        (Format::Off, OFF.replace("3 1 2 3", "3 1 2 4"), "index 4", 9),
        (Format::Off, OFF.replace("4 4 0", "4 5 0"), "ends after", 10),
        (Format::Off, OFF.replace("4 4 0", "4 3 0"), "goes on", 10),
        (Format::Off, OFF.replace("4 4 0", "4000000000 4 0"), "limit", 2),
        (Format::Obj, OBJ.replace("1.5", "1.#INF"), "1.#INF", 3),
        (Format::Obj, OBJ.replace("1.5 0", "1.5"), "a coordinate", 3),
        (Format::Obj, OBJ.replace("f 1 2", "f 0 2"), "index 0", 7),
        (Format::Obj, OBJ.replace("f 1 2", "f -5 2"), "index -5", 7),
        (Format::Obj, "Dear customer,".into(), "a statement of OBJ", 1),
        (Format::Ply, PLY.replace("float y", "real y"), "property type", 6),
        (Format::Ply, PLY.replace("face 4", "face 3"), "more than the header", 18),
        (Format::Ply, PLY.replace("face 4", "face 90000000"), "ends before", 18),
        (Format::Stl, text_stl().replacen("vertex 0 0 0\n", "", 1), "2 vertices", 6),
        (Format::Wkt, WKT.replace(", 1 1)", ")"), "not closed", 2),
        (Format::Wkt, WKT.replace("0, 0 4", "0 0 4"), "4 numbers", 1),
        (Format::Wkt, "CIRCULARSTRING (0 0, 1 1)".into(), "odd number", 1),
        (Format::GeoJson, GEOJSON.replace('}', ""), "closing bracket", 3),
        (Format::GeoJson, GEOJSON.replace("Polygon", "Circle"), "Circle", 1),
    ] {
        assert_eq!(assert_refused(read(format, &text), cause).line(), Some(line), "{text}");
    }
}

#[test]
fn a_declared_count_is_not_believed() {
    assert_refused(read(Format::Stl, binary_stl(b"solid", u32::MAX, 0)), "ends after 4");
    assert_refused(
        read(Format::Stl, [&[0; 80][..], &[0xff; 4], &[0; 50]].concat()),
        "ends after 1",
    );
    let header = PLY.replace("ascii", "binary_big_endian").replace("vertex 4", "vertex 99000000");
    assert_refused(read(Format::Ply, header), "ends before");
    assert_refused(read(Format::Off, [&b"OFF BINARY\n"[..], &[0x7f; 40]].concat()), "ends before");
}

#[test]
fn what_is_not_the_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\xef\xbb\xbf\r\n", "empty"),
        (&[0; 8192], "zero bytes"),
        (b"version https://git-lfs.example/spec\n", "Git LFS"),
        (b"<!DOCTYPE html>\n<html>", "web page"),
        (b"\x1f\x8b\x08\x00\x00\x00", "gzip"),
        (b"0101000000000000000000F03F0000000000000040", "well-known binary"),
    ] {
        for name in ["a.stl", "a.obj", "a.off", "a.ply", "a.wkt", "a"] {
            let path = folder.path().join(name);
            std::fs::write(&path, bytes).unwrap();
            let error = assert_refused(io::read(&path, ReadOptions::default()), cause);
            assert_eq!(error.file(), Some(&*path));
        }
    }
}

#[test]
fn each_limit_holds_and_can_be_moved() {
    let folder = tempfile::tempdir().unwrap();
    let nested =
        format!("{}POINT (0 0){}", "GEOMETRYCOLLECTION (".repeat(50_000), ")".repeat(50_000));
    let deep = format!("{}{}", "[".repeat(50_000), "]".repeat(50_000));
    type Setter = fn(&mut Limits, usize);
    let cases: [(&str, Vec<u8>, usize, Setter); _] = [
        ("a.off", OFF.into(), OFF.len(), |limits, n| limits.file_bytes = n as u64),
        ("a.off", OFF.into(), 4, |limits, n| limits.elements = n),
        ("a.obj", OBJ.into(), 4, |limits, n| limits.elements = n),
        ("a.ply", PLY.into(), 4, |limits, n| limits.elements = n),
        ("a.stl", binary_stl(b"", 4, 0), 12, |limits, n| limits.elements = n),
        ("a.wkt", nested.into(), 50_000, |limits, n| limits.nesting = n),
        ("a.json", deep.into(), 50_000, |limits, n| limits.nesting = n),
        ("a.obj", OBJ.replace("1.5", &"1".repeat(30)).into(), 30, |limits, n| limits.digits = n),
    ];
    for (name, bytes, needed, set) in cases {
        let path = folder.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        let read_within = |limit| {
            let mut limits = Limits::default();
            set(&mut limits, limit);
            let options = ReadOptions::default().with_decimal(true);
            Control::new()
                .with_limits(limits)
                .run(|| io::read(&path, options).err().map(|error| error.kind()))
        };
        assert_eq!([needed - 1, needed].map(read_within), [Some(ErrorKind::Limit), None], "{name}");
    }
    let exponent = OFF.replace("1.5", "1e999999999");
    assert_refused(
        Format::Off.parse(exponent.as_bytes(), ReadOptions::default().with_decimal(true)),
        "digits",
    );
}

fn all_files() -> Vec<(Format, Vec<u8>)> {
    let mut files = meshes().map(|(format, text)| (format, text.into_bytes())).to_vec();
    files.extend([(Format::Wkt, WKT.into()), (Format::GeoJson, GEOJSON.into())]);
    let formats = [
        Format::Stl,
        Format::Ply,
        Format::Wkt,
        #[cfg(feature = "3mf")]
        Format::ThreeMf,
    ];
    files.extend(formats.map(|format| (format, written(format, &Model::Mesh(tetrahedron())))));
    files
}

#[test]
fn a_file_that_is_cut_short_is_not_read_in_silence() {
    // OBJ has neither counts nor an end.
    for (format, bytes) in all_files().into_iter().filter(|(format, _)| *format != Format::Obj) {
        let end = memchr::memmem::find(&bytes, b"endsolid").unwrap_or(bytes.trim_ascii_end().len());
        for length in 0..end {
            let is_silent =
                read(format, &bytes[..length]).is_ok_and(|model| model.warnings().is_empty());
            assert!(!is_silent, "{format} cut after {length} bytes");
        }
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(
        (format, mut bytes) in prop::sample::select(all_files()),
        edits in prop::collection::vec(
            (any::<prop::sample::Index>(), 0..4usize, prop_oneof![any::<u8>(), prop::sample::select(&b"09-.,e \n\\#([\"/"[..])]),
            1..4,
        ),
    ) {
        for (place, removed, byte) in edits {
            let at = place.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), [byte]);
        }
        match read(format, &bytes) {
            Ok(Model::Mesh(mesh)) => prop_assert!(super::faces(&mesh).concat().as_flattened().iter().all(|x| x.is_finite())),
            Ok(_) => prop_assert!(matches!(format, Format::Wkt | Format::GeoJson)),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control), "{:?}", error),
        }
    }
}
