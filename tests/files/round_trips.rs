//! What is written reads back as it was.

use exacell::io::{Format, Model};
use exacell::{Figure, Mesh, Sgc};
use proptest::prelude::*;

use super::{faces, mesh, read, set_of, written};
use crate::common::{BOOLEANS, outline, seeded, shape};

const MESH_FORMATS: &[Format] = &[
    Format::Stl,
    Format::Obj,
    Format::Off,
    Format::Ply,
    Format::Wkt,
    #[cfg(feature = "3mf")]
    Format::ThreeMf,
];

fn double() -> impl Strategy<Value = f64> {
    use prop::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    prop_oneof![POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO, -1e3..1e3]
}

fn single() -> impl Strategy<Value = f64> {
    use prop::num::f32::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL};
    (POSITIVE | NEGATIVE | NORMAL | SUBNORMAL).prop_map(f64::from)
}

/// Triangles with three different corners each, and a colour.
fn soup(coordinate: impl Strategy<Value = f64>) -> impl Strategy<Value = Mesh> {
    let triangle = prop::sample::subsequence((0..8).collect::<Vec<u32>>(), 3).prop_shuffle();
    let faces = prop::collection::vec((triangle, any::<[u8; 3]>()), 1..12);
    let vertices = prop::collection::vec(prop::array::uniform3(coordinate), 8);
    (vertices, faces).prop_map(|(vertices, faces)| {
        let mesh = Mesh::from_polygons(vertices, faces.iter().map(|(corners, _)| corners)).unwrap();
        mesh.with_colours(faces.iter().map(|&(_, [r, g, b])| Some([r, g, b, 255]))).unwrap()
    })
}

fn colours(mesh: &Mesh) -> Vec<Option<[u8; 4]>> {
    (0..mesh.faces().len()).map(|face| mesh.colour(face)).collect()
}

/// The triangles of binary glTF, found as its specification says.
fn glb_faces(bytes: &[u8]) -> Vec<Vec<[f64; 3]>> {
    let word = |at: usize| *bytes[at..].first_chunk::<4>().unwrap();
    let length = u32::from_le_bytes(word(12)) as usize;
    assert_eq!((u32::from_le_bytes(word(8)) as usize, length % 4), (bytes.len(), 0));
    let json: serde_json::Value = serde_json::from_slice(&bytes[20..20 + length]).unwrap();
    let number = |value: &serde_json::Value| value.as_u64().unwrap() as usize;
    let words = |accessor: &serde_json::Value| {
        let view = &json["bufferViews"][number(&json["accessors"][number(accessor)]["bufferView"])];
        bytes[28 + length + number(&view["byteOffset"])..][..number(&view["byteLength"])]
            .as_chunks::<4>()
            .0
    };
    let mut corners = Vec::new();
    for primitive in json["meshes"][0]["primitives"].as_array().unwrap() {
        let positions = words(&primitive["attributes"]["POSITION"]).as_chunks::<3>().0;
        let position = |&index| {
            positions[u32::from_le_bytes(index) as usize].map(|x| f32::from_le_bytes(x).into())
        };
        corners.extend(words(&primitive["indices"]).iter().map(position));
    }
    corners.chunks(3).map(<[_]>::to_vec).collect()
}

fn sorted(mut faces: Vec<Vec<[f64; 3]>>) -> Vec<Vec<[f64; 3]>> {
    faces.sort_by(|a, b| a.partial_cmp(b).unwrap());
    faces
}

/// Boxes of whole coordinates, combined; so all that is written is a float.
pub fn boxes(space: usize) -> impl Strategy<Value = Sgc> {
    let cuboid = prop::collection::vec((0..3, 1..3), space).prop_map(|sides| {
        let (low, high): (Vec<f64>, Vec<f64>) =
            sides.into_iter().map(|(low, side)| (f64::from(low), f64::from(low + side))).unzip();
        Sgc::cuboid(low, high).unwrap()
    });
    (prop::collection::vec(cuboid, 2..6), prop::sample::select(&BOOLEANS[..]))
        .prop_map(|(operands, operation)| operation.regularized(&operands).unwrap())
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn doubles_and_colours_read_back_the_same(original in soup(double())) {
        for &format in MESH_FORMATS.iter().filter(|format| !format.is_single_precision()) {
            let copy = mesh(format, written(format, &Model::Mesh(original.clone())));
            prop_assert_eq!(faces(&copy), faces(&original), "{}", format);
            if format != Format::Wkt {
                prop_assert_eq!(colours(&copy), colours(&original), "{}", format);
            }
        }
    }

    #[test]
    fn singles_read_back_the_same(original in soup(single())) {
        let model = Model::Mesh(original.clone());
        let copy = mesh(Format::Stl, written(Format::Stl, &model));
        prop_assert_eq!(faces(&copy), faces(&original));
        for (ours, theirs) in colours(&copy).into_iter().zip(colours(&original)) {
            // STL has five bits a channel.
            prop_assert!(ours.unwrap().into_iter().zip(theirs.unwrap()).all(|(a, b)| a.abs_diff(b) <= 4));
        }
        prop_assert_eq!(sorted(glb_faces(&written(Format::Glb, &model))), sorted(faces(&original)));
    }

    #[test]
    fn figures_read_back_the_same(
        polygons in prop::collection::vec(prop::collection::vec(prop::collection::vec([double(), double()], 3..6), 1..3), 0..3),
        lines in prop::collection::vec(prop::collection::vec([double(), double()], 1..4), 0..4),
    ) {
        let mut figure = Figure::new();
        polygons.iter().for_each(|rings| figure.add_polygon(rings).unwrap());
        lines.iter().for_each(|line| figure.add_line(line).unwrap());
        let mut lines = lines;
        lines.sort_by_key(|line| line.len() == 1);
        for format in [Format::Wkt, Format::GeoJson] {
            let Ok(Model::Figure(copy)) = read(format, written(format, &Model::Figure(figure.clone()))) else {
                panic!("{format} does not read back");
            };
            let positions = |list: &[u32]| list.iter().map(|&vertex| copy.vertices()[vertex as usize]).collect::<Vec<_>>();
            let rings: Vec<Vec<_>> = copy.polygons().map(|rings| rings.map(positions).collect()).collect();
            prop_assert_eq!(&rings, &polygons);
            prop_assert_eq!(&copy.lines().map(positions).collect::<Vec<_>>(), &lines);
        }
    }

    #[test]
    fn solids_read_back_as_the_same_set(set in prop_oneof![boxes(2), boxes(3)]) {
        let formats = if set.space() == 2 { &[Format::Wkt, Format::GeoJson] } else { MESH_FORMATS };
        for &format in formats {
            let model = format.model_of(&set).unwrap();
            prop_assert!(format.omissions(&set, &model).unwrap().is_empty());
            let copy = set_of(&read(format, written(format, &model)).unwrap());
            prop_assert_eq!(outline(&copy), outline(&set), "{}", format);
        }
    }

    #[test]
    fn a_loss_is_told_whenever_there_is_one(a in shape(3), b in shape(3), operation in prop::sample::select(&BOOLEANS[..])) {
        let set = operation.apply([a.sgc(), b.sgc()]).unwrap();
        let is_float = |x: &exacell::Rational| exacell::Rational::from_f64((x.to_f64() as f32).into()).as_ref() == Some(x);
        prop_assume!(set.cells().filter_map(|cell| cell.position()).all(|at| at.coordinates().iter().all(is_float)));
        for &format in MESH_FORMATS {
            let model = format.model_of(&set).unwrap();
            let is_kept = set_of(&read(format, written(format, &model)).unwrap()).same_set(&set).unwrap();
            prop_assert!(is_kept || !format.omissions(&set, &model).unwrap().is_empty(), "{}", format);
        }
    }

    #[test]
    fn simplices_keep_a_closed_set_of_any_dimension(set in prop_oneof![boxes(1), boxes(2), boxes(3), shape(4).prop_map(|shape| shape.sgc())]) {
        let copy = set_of(&read(Format::Noff, written(Format::Noff, &Model::Sgc(set.clone()))).unwrap());
        prop_assert_eq!(outline(&copy), outline(&set.simplified()));
    }

    #[test]
    fn exact_formats_keep_any_dimension((a, b) in (1..5usize).prop_flat_map(|space| (shape(space), shape(space)))) {
        let (convex, any) = (a.sgc(), a.sgc().difference(&b.sgc()).unwrap());
        for (format, set) in [(Format::Ine, &convex), (Format::Ext, &convex), (Format::Sgc, &any)] {
            let copy = set_of(&read(format, written(format, &Model::Sgc(set.clone()))).unwrap());
            prop_assert_eq!(outline(&copy), outline(&set.simplified()), "{}", format);
        }
    }
}
