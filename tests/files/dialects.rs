//! What each format's specification allows, and what common programs write.

use exacell::io::{self, Format, Model, ReadOptions};
use exacell::{FillOptions, Sgc};

use super::samples::*;
use super::{faces, mesh, read, set_of};
use crate::common::fraction;

#[track_caller]
fn assert_tetrahedron(format: Format, bytes: impl AsRef<[u8]>) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    assert_eq!(faces(&mesh(format, bytes)), faces(&tetrahedron()), "{shown}");
}

#[track_caller]
fn assert_warned(format: Format, bytes: impl AsRef<[u8]>, cause: &str) {
    let model = read(format, bytes).unwrap();
    assert!(matches!(model.warnings(), [only] if only.contains(cause)), "{:?}", model.warnings());
}

#[test]
fn binary_stl_may_have_any_header_and_trailing_bytes() {
    for header in [&b"solid part"[..], b"solid part\nfacet", &[0; 80], b"ply\n", b"\xff\xfes\0o\0"]
    {
        for tail in [&b""[..], b"\n", &[0; 128], b"endsolid part\n"] {
            assert_tetrahedron(Format::Stl, [&binary_stl(header, 4, 0), tail].concat());
        }
    }
}

#[test]
fn a_binary_stl_with_too_low_a_count_is_not_cut_in_silence() {
    assert_tetrahedron(Format::Stl, binary_stl(b"", 0, 0));
    assert_warned(Format::Stl, binary_stl(b"", 0, 0), "the 4 that follow it are read");
    assert_warned(Format::Stl, binary_stl(b"", 3, 0), "50 bytes after the 3 declared");
}

#[test]
fn stl_colours_follow_the_program_that_wrote_them() {
    let colour =
        |header: &[u8], attribute| mesh(Format::Stl, binary_stl(header, 4, attribute)).colour(0);
    assert_eq!(colour(b"", 0), None);
    assert_eq!(colour(b"", 0x8000 | 31), Some([0, 0, 255, 255]));
    assert_eq!(colour(b"COLOR=\x01\x02\x03\xff", 31), Some([255, 0, 0, 255]));
    assert_eq!(colour(b"COLOR=\x01\x02\x03\xff", 0x8000), Some([1, 2, 3, 255]));
}

#[test]
fn text_stl_is_read_however_loosely_it_is_written() {
    let text = text_stl();
    for dialect in [
        text.replacen("endfacet\n", "endfacet\nendsolid a\nsolid\nendsolid\nsolid b c\n", 1),
        text.replace("part", "vertex 1 facet"),
        text.replace('\n', " "),
        text.replace(" normal 0 0 0", ""),
        text.replace("normal 0 0 0", "normal -1.#IND00 nan -nan(ind)"),
        text.replace("end", "end "),
        text.replace("1.5", "+0.15D+001"),
        text.replacen("part\n", "part\0\0\0\0\ncolor 1 0 0\n", 1),
    ] {
        assert_tetrahedron(Format::Stl, &dialect);
        assert_eq!(read(Format::Stl, dialect).unwrap().warnings(), [""; 0]);
    }
    assert_warned(Format::Stl, text.replace("endsolid part\n", ""), "may be cut short");
    assert_warned(Format::Stl, text + "left over\n", "what follows");
}

#[test]
fn obj_indices_count_forward_or_back() {
    let (vertices, _) = OBJ.split_at(OBJ.find("f ").unwrap());
    for faces in [
        "f -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -4 -1 -2\nv 9 9 9",
        "vt 0 0\nvn 0 0 1\nf 1/1 3/1 2/1\nf 1//1 2//1 4//1\nf 2/1/1 3/1/1 4/1/1\nf 1/ 4/ 3/",
        "g a b\ns off\nusemtl c\\\nf 1 \\\n 3 \\\n 2\nf 1 2 4 # top\nfo 2 3 4\nt crease 2/1/0\nf 1 4 3",
    ] {
        assert_tetrahedron(Format::Obj, format!("{vertices}{faces}"));
    }
    assert_tetrahedron(Format::Obj, OBJ.replace(vertices, "") + vertices);
    assert_tetrahedron(Format::Obj, OBJ.replace("0.25", ".25 2.0\n\0"));
    assert_tetrahedron(Format::Obj, OBJ.replace("f ", "f\\\n"));
}

#[test]
fn a_long_obj_reads_alike_where_it_is_cut_into_tasks() {
    let triangle = |i: u32| format!("v {i} 0 0\nv {i} \\\n1 0\nv {i} 0 1\nf -3 \\\n-2 \\\n-1\n");
    let text: String = (0..20_000).map(triangle).collect();
    let expected = |x: f64| vec![[x, 0.0, 0.0], [x, 1.0, 0.0], [x, 0.0, 1.0]];
    assert!(
        faces(&mesh(Format::Obj, &text)).into_iter().eq((0..20_000).map(f64::from).map(expected))
    );
    assert_eq!(read(Format::Obj, text + "f 1 2 x").unwrap_err().line(), Some(140_001));
}

#[test]
fn a_face_that_is_not_flat_is_told() {
    let quad = |z: &str| format!("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 {z}\nf 1 2 3 4");
    assert_warned(Format::Obj, quad("1e-300"), "1 face is not flat, as at [0.0, 1.0, 1e-300]");
    assert!(read(Format::Obj, quad("0")).unwrap().warnings().is_empty());
}

#[test]
fn obj_lines_and_points_are_cells() {
    let text = format!("{OBJ}v 0 0 5\nv 1 0 5\nv 7 7 7\nv 8 8 8\nl 4 5 6\np 7 8");
    let set = set_of(&read(Format::Obj, text).unwrap());
    assert_eq!((set.cell_counts(), set.volume()), (vec![8, 8, 4, 1], Some(VOLUME)));
    assert_warned(Format::Obj, format!("{OBJ}cstype bezier\ncurv 0 1 1 2 3 4"), "free-form");
    assert_warned(Format::Obj, format!("{OBJ}call other.obj"), "other.obj");
}

#[test]
fn obj_colours_come_from_vertices_or_from_materials_beside_the_file() {
    let painted = "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 255 0 0\nf 1 2 3";
    assert_eq!(mesh(Format::Obj, painted).colour(0), Some([255, 0, 0, 255]));

    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("below")).unwrap();
    std::fs::write(folder.path().join("my paints.mtl"), "newmtl sky\nKd 0 0.2 1\n").unwrap();
    let colour = |file: &str, library: &str| {
        let path = folder.path().join(file);
        std::fs::write(&path, format!("mtllib {library}\nusemtl sky\n{OBJ}")).unwrap();
        let model = io::read(path, ReadOptions::default().with_colours(true)).unwrap();
        let Model::Mesh(mesh) = &model else { panic!("not a mesh") };
        (mesh.colour(3), model.warnings().len())
    };
    assert_eq!(colour("a.obj", "my paints.mtl"), (Some([0, 51, 255, 255]), 0));
    assert_eq!(colour("below/a.obj", "../my paints.mtl"), (None, 1));
}

#[test]
fn obj_materials_keep_their_whole_names_and_their_shades() {
    let folder = tempfile::tempdir().unwrap();
    let library = "newmtl Material #1\nKd 0.2\nnewmtl Material #2\nKd 1.5 0.2 0 # bright\n\
        newmtl #00f\nKd 0 0 2\nnewmtl sky # a comment\nKd 0 1 1\nnewmtl lime\nKd 0 1 0\n";
    std::fs::write(folder.path().join("set #1.mtl"), library).unwrap();
    for (name, colour) in [
        ("Material #1", Some([51, 51, 51, 255])),
        ("Material #2 # the second", Some([255, 51, 0, 255])),
        ("Material #3", None),
        ("#00f", Some([0, 0, 255, 255])),
        ("sky", Some([0, 255, 255, 255])),
        ("lime #sour", Some([0, 255, 0, 255])),
    ] {
        let path = folder.path().join("a.obj");
        std::fs::write(&path, format!("mtllib set #1.mtl\r\nusemtl {name}\r\n{OBJ}")).unwrap();
        let model = io::read(path, ReadOptions::default().with_colours(true)).unwrap();
        assert_eq!(model.warnings().is_empty(), colour.is_some());
        assert!(matches!(model, Model::Mesh(mesh) if mesh.colour(0) == colour), "{name}");
    }
    let overshooting = "v 0 0 0 1.01 0.2 0\nv 1 0 0 1.01 0.2 0\nv 0 1 0 2.5 0.2 0\nf 1 2 3";
    assert_eq!(mesh(Format::Obj, overshooting).colour(0), Some([255, 51, 0, 255]));
}

#[test]
fn off_may_have_what_geomview_puts_around_an_object() {
    let appearance =
        "appearance {\n+edge # }\nmaterial { diffuse\n1 0 0 }\ntexture { file \"}\" } }";
    for text in [
        format!("{appearance}\n{OFF}"),
        format!("appearance{{*-face}} {OFF}"),
        format!("{{ define part appearance : shiny = {}}}", OFF.replace('\n', " ")),
    ] {
        assert_tetrahedron(Format::Off, &text);
        assert_eq!(Format::from_contents(text.as_bytes()), Some(Format::Off));
    }
    let line_of_fault = |text: String| read(Format::Off, text).unwrap_err().line();
    assert_eq!(line_of_fault(format!("{appearance}\n{}", OFF.replace("1.5", "x"))), Some(9));
    assert_eq!(line_of_fault(format!("\nappearance {{\n{OFF}")), Some(2));
    assert!(read(Format::Off, "define # nothing").is_err());
    let plane = format!("{appearance} nOFF\n2\n3 1 0\n0 0\n2 0\n0 3\n3 0 1 2");
    assert_eq!(set_of(&read(Format::Off, plane).unwrap()).volume(), Some(3.0));
}

#[test]
fn off_is_read_with_each_prefix() {
    let (_, triangles) = OFF.split_at(OFF.find("3 0 2 1").unwrap());
    for (header, scale, more) in [
        ("OFF4 4 0", 1.0, ""),
        ("4 4 6", 1.0, ""),
        ("3\n4 4 6", 1.0, ""),
        ("OFF\n4 4", 1.0, " 255 0 0"),
        ("COFF\n4 4 0", 1.0, " 1 0 0 1"),
        ("NOFF\n4 4 0", 1.0, " 0 0 1"),
        ("STCNOFF\n4 4 0", 1.0, " 0 0 1 1 0 0 1 0.5 0.5"),
        ("4OFF\n4 4 0", 3.0, " 3"),
        ("nOFF\n3\n4 4 0", 1.0, ""),
    ] {
        let vertices = CORNERS.map(|corner| corner.map(|x| x * scale));
        let vertices = vertices.map(|[x, y, z]| format!("{x} {y} {z}{more}\n")).concat();
        let text = format!("{header}\n{vertices}{triangles}");
        assert_tetrahedron(Format::Off, &text);
        if header.contains('C') {
            assert_eq!(mesh(Format::Off, text).colour(0), Some([255, 0, 0, 255]));
        }
    }
    assert_tetrahedron(Format::Off, OFF.replace('\n', " "));
    let painted = mesh(Format::Off, OFF.replace("3 0 1 3", "3 0 1 3 0 128 0"));
    assert_eq!([painted.colour(0), painted.colour(1)], [None, Some([0, 128, 0, 255])]);
}

#[test]
fn binary_off_has_either_byte_order() {
    for order in [u32::to_be_bytes, u32::to_le_bytes] {
        let positions = CORNERS.as_flattened().iter().map(|&x| (x as f32).to_bits());
        let triangles = TRIANGLES.iter().flat_map(|&[a, b, c]| [3, a, b, c, 0]);
        let words = [4, 4, 0].into_iter().chain(positions).chain(triangles);
        let body: Vec<u8> = words.flat_map(order).collect();
        for header in ["OFF BINARY\n", "# a comment\nappearance { +edge }\nOFF BINARY # another\n"]
        {
            assert_tetrahedron(Format::Off, [header.as_bytes(), &body].concat());
        }
    }
}

fn ply_value(value: f64, kind: &str, encoding: &str) -> Vec<u8> {
    let mut bytes = match kind {
        _ if encoding == "ascii" => return format!("{value} ").into(),
        "char" | "uchar" | "uint8" => vec![value as i64 as u8],
        "short" | "ushort" | "int16" => (value as i16).to_le_bytes().to_vec(),
        "int" | "uint" | "uint32" => (value as i32).to_le_bytes().to_vec(),
        "float" | "float32" => (value as f32).to_le_bytes().to_vec(),
        _ => value.to_le_bytes().to_vec(),
    };
    if encoding == "binary_big_endian" {
        bytes.reverse();
    }
    bytes
}

#[test]
fn ply_has_any_encoding_types_and_order() {
    let kinds = "char uchar uint8 short ushort int16 int uint uint32 float float32 double";
    let corners = CORNERS.map(|corner| corner.map(|x| 4.0 * x));
    let expected = faces(&exacell::Mesh::new(corners.to_vec(), TRIANGLES.to_vec()).unwrap());
    for encoding in ["ascii", "binary_little_endian", "binary_big_endian"] {
        for kind in kinds.split(' ') {
            let header = format!(
                "ply\nformat {encoding} 1.0\nobj_info a\nelement camera 1\nproperty {kind} x\n\
                 element face 4\nproperty list {kind} {kind} texcoord\nproperty list {kind} {kind} vertex_index\n\
                 element vertex 4\nproperty {kind} z\nproperty {kind} quality\nproperty {kind} x\n\
                 property {kind} y\nelement edge 0\nend_header\n"
            );
            let triangles = TRIANGLES.map(|triangle| triangle.map(f64::from));
            let records = [vec![10.0]].into_iter();
            let records =
                records
                    .chain(triangles.map(|[a, b, c]| {
                        [vec![b], vec![7.0; b as usize], vec![3.0, a, b, c]].concat()
                    }))
                    .chain(corners.map(|[x, y, z]| vec![z, 9.0, x, y]));
            let mut bytes = header.into_bytes();
            for record in records {
                bytes.extend(record.iter().flat_map(|&value| ply_value(value, kind, encoding)));
                bytes.extend((encoding == "ascii").then_some(b'\n'));
            }
            assert_eq!(faces(&mesh(Format::Ply, bytes)), expected, "{encoding} {kind}");
        }
    }
}

#[test]
fn a_ply_colour_of_floats_has_one_scale() {
    let header = "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\n\
        property float z\nelement face 1\nproperty list uchar int vertex_indices\n\
        property float red\nproperty float green\nproperty float blue\nend_header\n\
        0 0 0\n1 0 0\n0 1 0\n3 0 1 2";
    for (written, meant) in [("1.2 0.5 0", [255, 128, 0, 255]), ("200 1 0", [200, 1, 0, 255])] {
        assert_eq!(mesh(Format::Ply, format!("{header} {written}\n")).colour(0), Some(meant));
    }
}

#[test]
fn ply_strips_are_triangles() {
    let (start, _) = PLY.split_at(PLY.find("3 0 2 1").unwrap());
    let text = start.replace("face 4", "tristrips 1") + "9 0 2 1 3 -1 1 3 0 2\n";
    let set = set_of(&read(Format::Ply, text).unwrap());
    assert!(set.same_set(&Sgc::from_mesh(&tetrahedron()).unwrap()).unwrap());
}

#[test]
fn numbers_have_full_precision_or_are_exact_on_request() {
    for (format, text) in meshes() {
        let long = text.replace("1.5", "1.2345678901234567");
        assert_eq!(faces(&mesh(format, long))[0][2][0], 1.2345678901234567);
        let options = ReadOptions::default().with_decimal(true);
        let model = format.parse(text.replace("1.5", "0.1").as_bytes(), options).unwrap();
        let set = Sgc::from_operand(model.to_operand(FillOptions::default()).unwrap()).unwrap();
        assert_eq!(set.exact_volume(), Ok(fraction(1, 120)), "{format}");
    }
}

#[test]
fn wkt_has_heights_measures_collections_and_prefixes() {
    for (text, cells, area) in [
        ("SRID=4326;POLYGON((0 0,2 0,0 2,0 0))", [3, 3, 1], 2.0),
        ("POLYGON Z ((0 0 5, 2 0 5, 0 2 5, 0 0 5))", [3, 3, 1], 2.0),
        ("POLYGONM((0 0 1, 2 0 2, 0 2 3, 0 0 4))", [3, 3, 1], 2.0),
        ("\"TRIANGLE ZM ((0 0 1 1, 2 0 1 2, 0 2 1 3, 0 0 1 4))\"", [3, 3, 1], 2.0),
        ("MULTIPOLYGON (EMPTY, ((0 0, 2 0, 0 2, 0 0)))", [3, 3, 1], 2.0),
        ("MULTIPOINT (0 0, (1 1), EMPTY)", [2, 0, 0], 0.0),
        ("POINT (0 0)\nPOINT (1 1);", [2, 0, 0], 0.0),
        (
            "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POINT (5 5), POINT EMPTY), LINESTRING (0 0, 1 1))",
            [3, 1, 0],
            0.0,
        ),
        ("GEOMETRYCOLLECTION EMPTY", [0, 0, 0], 0.0),
    ] {
        let model = read(Format::Wkt, text).unwrap();
        let set = set_of(&model);
        assert_eq!((set.active_counts(), set.volume()), (cells.to_vec(), Some(area)), "{text}");
        assert!(model.warnings().is_empty(), "{text}");
    }
    assert_warned(Format::Wkt, "LINESTRING Z (0 0 1, 1 1 2)", "heights from 1 to 2 are dropped");
    let square = mesh(Format::Wkt, "POLYHEDRALSURFACE Z (((0 0 0, 1 0 0, 1 0 1, 0 0 1, 0 0 0)))");
    assert_eq!(faces(&square), [[[0., 0., 0.], [1., 0., 0.], [1., 0., 1.], [0., 0., 1.]]]);
}

#[test]
fn geojson_has_features_and_foreign_members() {
    let feature = |geometry: &str| {
        format!(
            r#"{{"properties": {{"type": "Point", "name": "a \"}}\\"}}, "geometry": {geometry}, "type": "Feature"}}"#
        )
    };
    let features = [feature(GEOJSON), feature("null")];
    for text in [
        format!(
            r#"{{"type": "FeatureCollection", "bbox": [0, 0, 9, 9], "features": [{}]}}"#,
            features.join(",")
        ),
        format!(r#"{{"type": "GeometryCollection", "geometries": [{GEOJSON}]}}"#),
        features.join("\n\x1e"),
        GEOJSON.replace("Polygon", "MultiPolygon").replace("[[[", "[[[[").replace("]]]", "]]]]"),
        GEOJSON.replace("[4.5, 0]", "[45e-1, 0, 100]"),
        GEOJSON.replace("[0, 4]", "[0, 4, 3]").replace("[2, 1]", "[2,1,3,7]"),
        GEOJSON.replace('{', r#"{"Type": "parcel", "COORDINATES": [],"#),
        GEOJSON.replace("type", r"\u0074yp\u0065"),
    ] {
        assert_eq!(set_of(&read(Format::GeoJson, &text).unwrap()).volume(), Some(AREA), "{text}");
    }
    assert_warned(Format::GeoJson, GEOJSON.replace(", [0, 0]]", "]"), "does not repeat");
    let twice = GEOJSON.replace('{', r#"{"coordinates": [],"#);
    super::assert_refused(read(Format::GeoJson, twice), "two members named \"coordinates\"");
}

#[test]
fn a_wrong_extension_is_recognised_by_content() {
    let folder = tempfile::tempdir().unwrap();
    let model = Model::Mesh(tetrahedron());
    let mut files = meshes().map(|(_, text)| (text.into_bytes(), VOLUME)).to_vec();
    files.extend([
        (WKT.into(), AREA),
        (GEOJSON.into(), AREA),
        (binary_stl(b"o part", 4, 0), VOLUME),
    ]);
    files.push(([binary_stl(b"part", 4, 0), vec![b'\n']].concat(), VOLUME));
    let formats = [
        Format::Ply,
        Format::Sgc,
        Format::Ine,
        Format::Ext,
        #[cfg(feature = "3mf")]
        Format::ThreeMf,
    ];
    files.extend(formats.map(|format| (super::written(format, &model), VOLUME)));
    for (index, (bytes, volume)) in files.iter().enumerate() {
        for name in
            "a.STL a.obj a.Off a.ply a.3mf a.wkt a.json a.ine a.sgc a.glb a.stl.txt 零件".split(' ')
        {
            let path = folder.path().join(name);
            std::fs::write(&path, bytes).unwrap();
            let found = io::read(path, ReadOptions::default()).map(|model| set_of(&model).volume());
            assert_eq!(
                found.map_err(|error| error.to_string()),
                Ok(Some(*volume)),
                "{index} as {name}"
            );
        }
    }
}
