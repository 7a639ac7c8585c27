//! Every text format, saved as editors, shells and locales save it.

use exacell::io::{Format, Model};

use super::samples::*;
use super::{assert_refused, read, set_of, written};

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// Changes that mean nothing in any format.
pub fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let (marked, windows) = (format!("\u{feff}{text}"), text.replace('\n', "\r\n"));
    let texts = [
        ("as it is", text.to_owned()),
        ("byte-order mark", marked.clone()),
        ("CRLF", windows.clone()),
        ("CR", text.replace('\n', "\r")),
        ("CR CR LF", text.replace('\n', "\r\r\n")),
        ("tabs", text.replace(' ', "\t")),
        ("no-break spaces", text.replace(' ', "\u{a0}")),
        ("wide spacing", text.replace(' ', "   ").replace('\n', " \n  ")),
        ("blank lines", format!("\n{}", text.replace('\n', "\n\n"))),
        ("comments", format!("# Maße, 零件\n{}", text.replace('\n', "\n# 1 2 3\n"))),
        ("no final newline", text.trim_end().to_owned()),
        ("a zero byte at the end", format!("{text}\n\0\n")),
        ("Ctrl-Z", windows + "\x1a"),
    ];
    let encoded = [
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("Latin-1", [b"# Ma\xdfe\n", text.as_bytes()].concat()),
    ];
    texts.map(|(name, text)| (name, text.into_bytes())).into_iter().chain(encoded).collect()
}

#[track_caller]
fn assert_alike(format: Format, text: &str, variants: Vec<(&str, Vec<u8>)>) {
    let expected = set_of(&read(format, text).unwrap());
    for (name, bytes) in variants {
        assert_eq!(Format::from_contents(&bytes), Some(format), "{name}");
        let model = read(format, bytes).unwrap_or_else(|error| panic!("{format}, {name}: {error}"));
        assert!(set_of(&model).same_set(&expected).unwrap(), "{format}, {name}");
        assert!(model.warnings().is_empty(), "{format}, {name}");
    }
}

#[test]
fn meshes_and_figures_read_alike() {
    for (format, text) in
        meshes().into_iter().chain([(Format::Wkt, WKT.into()), (Format::GeoJson, GEOJSON.into())])
    {
        let mut variants = variants(&text);
        variants.push(("capitals", text.to_uppercase().into()));
        variants.push(("small letters", text.to_lowercase().into()));
        variants.push(("other scripts", text.replace("part", "零件 деталь").into()));
        variants.push(("comments after data", text.replace('\n', " # 1 2 3\n").into()));
        assert_alike(format, &text, variants);
    }
}

#[test]
fn the_formats_of_any_dimension_read_alike() {
    for format in [Format::Ine, Format::Ext, Format::Sgc, Format::Noff] {
        let text = String::from_utf8(written(format, &Model::Mesh(tetrahedron()))).unwrap();
        let mut variants = variants(&text);
        if matches!(format, Format::Ine | Format::Ext) {
            variants.push(("capitals", text.to_uppercase().into()));
        }
        assert_alike(format, &text, variants);
    }
}

#[test]
fn a_decimal_comma_is_read_where_it_can_mean_only_that() {
    for (format, text) in meshes() {
        let commas = text.replace("1.5", "1,500").replace("0.25", "0,250");
        assert_alike(format, &text, vec![("decimal commas", commas.into())]);
        let error = assert_refused(read(format, text.replace("1.5", "1,500")), "decimal comma");
        assert!(error.line().is_some());
    }
    assert_refused(read(Format::Obj, "v 1,5,0\nv 0,0,0\nl 1 2"), "decimal comma");
    for text in [WKT.replace('.', ","), "POINT (1,5 2)".into(), "POINT (1 2,5)".into()] {
        assert_refused(read(Format::Wkt, text), "comma");
    }
    for text in
        [GEOJSON.replace('.', ","), r#"{"type": "Point", "coordinates": [1,5, 2,5]}"#.into()]
    {
        assert_refused(read(Format::GeoJson, text), "decimal comma");
    }
}

#[test]
fn poses_read_alike() {
    let folder = tempfile::tempdir().unwrap();
    let poses = |bytes: &[u8]| {
        let path = folder.path().join("path.txt");
        std::fs::write(&path, bytes).unwrap();
        exacell::io::poses::read(path, 2, Default::default())
    };
    let text = "1 0 0 0 1 0\n0 -1 2.5 1 0 0\n";
    let mut variants = variants(text);
    variants.push(("decimal commas", text.replace('.', ",").into()));
    variants.push(("fractions", text.replace("2.5", "5/2").into()));
    variants.push(("CSV", text.replace(' ', ",").into()));
    variants.push(("quotes and empty rows", b"1,0,0,0,1,0\n,,,,,\n\"0\",-1,\"2,5\",1,0,0".into()));
    variants.push(("commas and spaces", text.replace(' ', ", ").into()));
    variants.push(("CSV with semicolons", text.replace(' ', ";").replace('.', ",").into()));
    for (name, bytes) in variants {
        assert_eq!(poses(&bytes).expect(name), poses(text.as_bytes()).unwrap(), "{name}");
    }
    assert_refused(poses(text.replace("2.5", "2,500").as_bytes()), "decimal comma");
}

#[test]
fn programs_read_alike_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    let volume = |name: &str, bytes: &[u8]| {
        let path = folder.path().join(name);
        std::fs::write(&path, bytes).unwrap();
        exacell::lang::load(path, &Default::default()).map(|(model, _)| set_of(&model).volume())
    };
    let text = "S = Grid(1, 1) o\n零件 = Scale([1.5, 1]) S\n零件\n";
    for (variant, bytes) in variants(text) {
        for name in ["a.SX", "a.sx.txt"] {
            assert_eq!(volume(name, &bytes).expect(variant), Some(1.5), "{variant}");
        }
    }
    assert_eq!(volume("a.sx", OFF.as_bytes()).unwrap(), Some(VOLUME));
    assert_refused(volume("a.obj", b"o part\nS = Grid(1) o"), "a statement of OBJ");
    assert_refused(volume("a.sx", b"side = 1,5"), "decimal comma");
}
