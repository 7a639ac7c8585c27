use exacell::geometry::simplices_intersect;
use exacell::verify::{Defect, check};
use exacell::{Mesh, Point, Sgc};
use proptest::prelude::*;

use super::oracle::{corners, crossing_pairs, has_area};
use super::shapes::{cube, cuboid, joined, mapped, reversed, soup, torus};
use crate::common::seeded;

fn defects(mesh: &Mesh) -> Vec<Defect> {
    let mut defects: Vec<_> =
        check(mesh).unwrap().findings().iter().map(|found| found.defect()).collect();
    defects.dedup();
    defects
}

#[test]
fn sound_meshes_have_their_components_genus_and_volume() {
    let hollow = check(&joined(&[cube(0.0, 3.0), reversed(&cube(1.0, 2.0))])).unwrap();
    assert!(hollow.findings().is_empty());
    assert_eq!((hollow.component_count(), hollow.genus()), (2, Some(0)));
    assert_eq!(hollow.signed_volume(), &26.into());
    let ring = check(&torus(7)).unwrap();
    assert_eq!((ring.is_valid(), ring.component_count(), ring.genus()), (true, 1, Some(1)));
    assert!(check(&soup([])).unwrap().is_valid());
}

#[test]
fn a_missing_face_leaves_three_open_edges_and_a_flipped_one_three_misoriented() {
    let mut faces = corners(&cube(0.0, 1.0));
    faces[0].swap(0, 1);
    assert_eq!(check(&soup(faces.clone())).unwrap().count(Defect::MisorientedEdge), 3);
    let open = check(&soup(faces.split_off(1))).unwrap();
    assert_eq!((open.count(Defect::OpenEdge), open.is_oriented(), open.genus()), (3, true, None));
}

#[test]
fn an_inward_shell_is_inside_out_unless_it_is_a_cavity() {
    assert_eq!(defects(&reversed(&cube(0.0, 1.0))), [Defect::InsideOutShell]);
    let beside = check(&joined(&[cube(0.0, 3.0), reversed(&cube(4.0, 5.0))])).unwrap();
    assert_eq!(beside.count(Defect::InsideOutShell), 1);
    assert!(beside.findings()[0].faces()[0] >= 12);
    let nested = [cube(0.0, 5.0), reversed(&cube(1.0, 4.0)), reversed(&cube(2.0, 3.0))];
    assert_eq!(defects(&joined(&nested)), [Defect::InsideOutShell]);
}

#[test]
fn a_shell_inside_another_of_the_same_orientation_is_nested() {
    let doubled = check(&joined(&[cube(0.0, 5.0), cube(1.0, 3.0)])).unwrap();
    let [finding] = doubled.findings() else { panic!("{doubled:?}") };
    assert_eq!((finding.defect(), doubled.is_valid()), (Defect::NestedShell, false));
    assert!(finding.faces()[0] >= 12);
    assert!(finding.place().to_f64().iter().all(|x| (1.0..=3.0).contains(x)));

    let corner = |at: [[f64; 3]; 4]| {
        Sgc::simplex(at.map(|at| Point::new(at).unwrap())).unwrap().to_mesh().unwrap()
    };
    let at_vertex = corner([[0.0; 3], [2.0, 1.0, 1.0], [1.0, 2.0, 1.0], [1.0, 1.0, 2.0]]);
    let at_edge = corner([[0.0; 3], [5.0, 0.0, 0.0], [1.0, 2.0, 1.0], [1.0, 1.0, 2.0]]);
    for (inner, contact) in
        [(at_vertex, Defect::NonManifoldVertex), (at_edge, Defect::NonManifoldEdge)]
    {
        assert_eq!(defects(&joined(&[cube(0.0, 5.0), inner])), [contact, Defect::NestedShell]);
    }
}

/// Every way to orient four shells in each other, and one beside them.
#[test]
fn shells_are_valid_only_if_all_winding_numbers_are_0_or_1() {
    for inward in 0..32 {
        let sign = |shell: i32| if inward >> shell & 1 == 1 { -1 } else { 1 };
        let shell = |i: i32| {
            let mesh = if i < 4 { cube(i.into(), (9 - i).into()) } else { cube(10.0, 11.0) };
            if sign(i) < 0 { reversed(&mesh) } else { mesh }
        };
        let mut windings = (1..=4).map(|depth| (0..depth).map(sign).sum()).chain([sign(4)]);
        let diagnosis = check(&joined(&(0..5).map(shell).collect::<Vec<_>>())).unwrap();
        assert_eq!(diagnosis.count(Defect::NestedShell) > 0, windings.clone().any(|w| w > 1));
        assert_eq!(diagnosis.count(Defect::InsideOutShell) > 0, windings.clone().any(|w| w < 0));
        assert_eq!(diagnosis.is_valid(), windings.all(|w| w == 0 || w == 1));
    }
}

#[test]
fn bent_faces_are_counted_and_do_no_harm() {
    let quads =
        [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]];
    let mut vertices: Vec<_> = (0..8).map(|i| [2, 1, 0].map(|k| f64::from(i >> k & 1))).collect();
    assert_eq!(defects(&Mesh::from_polygons(vertices.clone(), quads).unwrap()), []);
    vertices[7][2] = 1f64.next_up();
    let raised = check(&Mesh::from_polygons(vertices, quads).unwrap()).unwrap();
    let [finding] = raised.findings() else { panic!("{raised:?}") };
    assert_eq!((finding.defect(), finding.faces()), (Defect::BentFace, &[5][..]));
    assert!(raised.is_valid());

    // Its first corners are on one line, and do not give the plane.
    for (height, bent) in [(0.0, 0), (1.0, 1)] {
        let ring = [[0, 0], [0, 0], [1, 0], [2, 0], [2, 2], [0, 2]];
        let mut vertices = ring.map(|[x, y]| [x.into(), y.into(), 0.0]);
        vertices[5][2] = height;
        let face = Mesh::from_polygons(vertices.into(), [[0, 1, 2, 3, 4, 5]]).unwrap();
        assert_eq!(check(&face).unwrap().count(Defect::BentFace), bent);
    }
}

#[test]
fn solids_that_touch_are_valid_and_not_manifold() {
    let at_edge = joined(&[cube(0.0, 1.0), cuboid([1.0, 1.0, 0.0], [2.0, 2.0, 1.0])]);
    assert_eq!(defects(&at_edge), [Defect::NonManifoldEdge]);
    let at_corner = check(&joined(&[cube(0.0, 1.0), cube(1.0, 2.0)])).unwrap();
    assert!(at_corner.is_valid() && !at_corner.is_manifold());
    assert_eq!(at_corner.findings()[0].place().to_f64(), [1.0; 3]);
}

#[test]
fn a_duplicate_face_is_found_in_either_direction() {
    let [a, b, c] = [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]];
    assert_eq!(
        check(&soup([[a, b, c], [b, c, a], [c, b, a]])).unwrap().count(Defect::DuplicateFace),
        2
    );
}

/// Each face turns the same way about the axis, so only the count of laps shows the crossing.
#[test]
fn a_fan_that_goes_round_twice_crosses_itself() {
    let star = |i: u32| {
        let (sin, cos) = (std::f64::consts::TAU * 0.4 * f64::from(i % 5)).sin_cos();
        [cos, sin, 0.0]
    };
    let halves =
        |i| [[star(i), star(i + 1), [0.0, 0.0, 0.1]], [star(i + 1), star(i), [0.0, 0.0, -0.1]]];
    let mesh = soup((0..5).flat_map(halves));
    assert_eq!(check(&mesh).unwrap().count(Defect::SelfIntersection), crossing_pairs(&mesh).len());
    assert_eq!(defects(&mesh), [Defect::SelfIntersection]);
}

proptest! {
    #![proptest_config(seeded(150))]

    /// A grid this small makes coplanar and adjacent crossings the usual case.
    #[test]
    fn crossings_and_flat_faces_are_those_of_clipping(
        faces in prop::collection::vec(prop::array::uniform3(prop::array::uniform3((0..3).prop_map(f64::from))), 2..8),
    ) {
        let mesh = soup(faces.clone());
        let diagnosis = check(&mesh).unwrap();
        let faces_with = |defect: Defect| -> Vec<Vec<usize>> {
            let findings = diagnosis.findings().iter().filter(|found| found.defect() == defect);
            findings.map(|found| found.faces().to_vec()).collect()
        };
        prop_assert_eq!(faces_with(Defect::SelfIntersection), crossing_pairs(&mesh));
        let flat: Vec<usize> = (0..faces.len()).filter(|&i| !has_area(faces[i])).collect();
        prop_assert_eq!(faces_with(Defect::ZeroAreaFace).concat(), flat);
        for finding in diagnosis.findings() {
            for &face in finding.faces() {
                let corners = faces[face].map(|corner| Point::new(corner).unwrap());
                prop_assert!(simplices_intersect(&corners, &[finding.place().clone()]).unwrap(), "{finding}");
            }
        }
    }

}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_closed_surface_with_one_vertex_astray_crosses_where_clipping_says(
        vertex in 0..9usize,
        place in prop::array::uniform3((-3..4).prop_map(f64::from)),
    ) {
        let whole = mapped(&torus(3), |point| point.map(|x| (2.0 * x).round()));
        let mesh = mapped(&whole, |point| if point == whole.vertices()[vertex] { place } else { point });
        prop_assert_eq!(check(&mesh).unwrap().count(Defect::SelfIntersection), crossing_pairs(&mesh).len());
    }
}
