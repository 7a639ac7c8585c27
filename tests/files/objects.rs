//! The objects of a 3MF: their types, their union and their colours.

use exacell::io::{Format, Model};
use exacell::{Boolean, ErrorKind, FillOptions, FillRule, Sgc};

use super::three_mf::{ROOT, package};
use super::{assert_refused, faces, mesh, read, set_of, written};

type Triangles = Vec<[[f64; 3]; 3]>;

fn cube(low: f64, high: f64) -> Triangles {
    let mesh = Sgc::cuboid([low; 3], [high; 3]).unwrap().to_mesh().unwrap();
    faces(&mesh).into_iter().map(|face| face.try_into().unwrap()).collect()
}

fn inward(triangles: Triangles) -> Triangles {
    triangles.into_iter().map(|[a, b, c]| [b, a, c]).collect()
}

const PAINTS: &str = r##"<basematerials id="8"><base displaycolor="#FF0000"/><base displaycolor="#00FF00"/></basematerials>
<basematerials id="9"><base displaycolor="#0000FF"/><base displaycolor="#FFFFFF"/></basematerials>"##;

/// Each object has its own attributes, and those of all its triangles.
fn file(objects: &[(&str, &str, Triangles)]) -> Vec<u8> {
    let (mut resources, mut items) = (PAINTS.to_owned(), String::new());
    for ((own, of_triangles, triangles), id) in objects.iter().zip(1..) {
        let vertex = |[x, y, z]: &[f64; 3]| format!(r#"<vertex x="{x}" y="{y}" z="{z}"/>"#);
        let vertices: String = triangles.as_flattened().iter().map(vertex).collect();
        let triangle = |i: usize| {
            let [a, b, c] = [3 * i, 3 * i + 1, 3 * i + 2];
            format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}" {of_triangles}/>"#)
        };
        let triangles: String = (0..triangles.len()).map(triangle).collect();
        resources += &format!(
            r#"<object id="{id}" {own}><mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>"#
        );
        items += &format!(r#"<item objectid="{id}"/>"#);
    }
    let text = format!("<model><resources>{resources}</resources><build>{items}</build></model>");
    package(&[(ROOT, text.as_bytes())])
}

fn model(objects: &[(&str, &str, Triangles)]) -> Model {
    read(Format::ThreeMf, file(objects)).unwrap()
}

fn solid(model: &Model) -> exacell::Result<Sgc> {
    Boolean::Union.regularized([model.to_operand(FillOptions::default())?])
}

#[test]
fn supports_and_surfaces_are_not_filled_and_leave_the_model_solid() {
    let mut misoriented = cube(5.0, 6.0);
    misoriented[0].swap(0, 1);
    let shells = [(cube(5.0, 6.0), 6.0), (misoriented, 6.0), (cube(5.0, 6.0).split_off(1), 5.5)];
    for kind in ["type='support'", "type='surface'"] {
        for (shell, area) in shells.clone() {
            let alone = model(&[(kind, "", shell.clone())]);
            assert_eq!(set_of(&alone).area(), Some(area));
            assert_eq!(solid(&alone).unwrap_err().kind(), ErrorKind::NotClosed);
            let both =
                model(&[("", "", cube(0.0, 2.0)), (kind, "", shell), ("", "", cube(1.0, 3.0))]);
            assert_eq!(solid(&both).unwrap().volume(), Some(15.0));
            assert_eq!(set_of(&both).volume(), Some(15.0));
            assert_eq!(set_of(&both).bounds().unwrap()[1], [6.0; 3]);
        }
    }
    assert_eq!(set_of(&model(&[("type='solidsupport'", "", cube(0.0, 2.0))])).volume(), Some(8.0));
}

#[test]
fn an_object_of_no_known_use_is_not_built() {
    let other = model(&[("", "", cube(0.0, 2.0)), ("type='other'", "", cube(5.0, 6.0))]);
    assert_eq!(set_of(&other).cell_counts(), [8, 12, 6, 1]);
    assert!(other.warnings()[0].contains("object 2 is of the type \"other\""));
    assert_refused(read(Format::ThreeMf, file(&[("type='void'", "", cube(0.0, 1.0))])), "void");
}

#[test]
fn each_object_is_filled_by_the_positive_rule_before_the_union() {
    let (outer, inner) = (cube(0.0, 5.0), inward(cube(1.0, 3.0)));
    let apart = model(&[("", "", outer.clone()), ("", "", inner.clone())]);
    assert_eq!(set_of(&apart).volume(), Some(125.0));
    assert!(apart.warnings()[0].contains("object 2 faces inward"));
    let hollow = model(&[("", "", [outer, inner.clone(), inward(cube(7.0, 8.0))].concat())]);
    assert_eq!((set_of(&hollow).volume(), hollow.warnings()), (Some(117.0), &[][..]));

    let chosen = FillOptions::default().with_rule(FillRule::Nonzero);
    let operand = model(&[("", "", inner)]).to_operand(chosen).unwrap();
    assert_eq!(Sgc::from_operand(operand).unwrap().volume(), Some(8.0));
}

#[test]
fn open_objects_are_refused_by_name_unless_they_close_each_other() {
    let (mut first, far) = (cube(0.0, 2.0), ("", "", cube(5.0, 6.0)));
    let second = first.split_off(5);
    let error = assert_refused(solid(&model(&[far.clone(), ("", "", first.clone())])), "object 2");
    assert!(error.point().unwrap().iter().all(|x| x.to_f64() <= 2.0));
    assert_eq!(
        solid(&model(&[("", "", first), far, ("", "", second)])).unwrap().volume(),
        Some(9.0)
    );
}

#[test]
fn surfaces_and_objects_read_back_as_they_were_written() {
    let block = Sgc::cuboid([0.0; 3], [2.0; 3]).unwrap();
    let sheet = Sgc::cuboid([0.0; 3], [3.0, 3.0, 0.0]).unwrap();
    let shell = Sgc::cuboid([-1.0; 3], [5.0; 3]).unwrap().frontier();
    for set in [(&block | &sheet).unwrap(), (&block | &shell).unwrap(), shell] {
        let model = Format::ThreeMf.model_of(&set).unwrap();
        let copy = read(Format::ThreeMf, written(Format::ThreeMf, &model)).unwrap();
        assert!(set_of(&copy).same_set(&set).unwrap());
        assert!(Format::ThreeMf.omissions(&set, &model).unwrap().is_empty());
    }
    let objects = model(&[
        ("type='support' name='a &lt;b'", "", cube(6.0, 7.0)),
        ("", "", cube(0.0, 5.0)),
        ("", "", inward(cube(1.0, 3.0))),
    ]);
    let copy = read(Format::ThreeMf, written(Format::ThreeMf, &objects)).unwrap();
    assert!(set_of(&copy).same_set(&set_of(&objects)).unwrap());
}

const RED: Option<[u8; 4]> = Some([255, 0, 0, 255]);
const GREEN: Option<[u8; 4]> = Some([0, 255, 0, 255]);
const BLUE: Option<[u8; 4]> = Some([0, 0, 255, 255]);

#[test]
fn a_triangle_without_an_index_has_the_colour_of_its_object() {
    for (own, colour) in
        [("", GREEN), ("pid='9'", GREEN), ("p1='0'", RED), ("pid='9' p1='0'", BLUE)]
    {
        let bytes = file(&[("pid='8' pindex='1'", own, cube(0.0, 1.0))]);
        assert_eq!(mesh(Format::ThreeMf, bytes).colour(0), colour, "{own}");
    }
}

#[test]
fn the_last_of_coincident_items_gives_the_colour() {
    for (last, colour) in [("pid='9' pindex='0'", BLUE), ("", None)] {
        let models =
            [model(&[("pid='8' pindex='0'", "", cube(0.0, 2.0)), (last, "", cube(0.0, 1.0))])];
        let operand = models[0].to_operand(FillOptions::default()).unwrap();
        let union = Boolean::Union.regularized_by_source([operand]).unwrap();
        let mesh = union.to_labelled_mesh(&models, &[]).unwrap();
        for (index, face) in faces(&mesh).iter().enumerate() {
            let is_shared = face.as_flattened().iter().all(|&x| x <= 1.0);
            assert_eq!(mesh.colour(index), if is_shared { colour } else { RED });
        }
    }
}
