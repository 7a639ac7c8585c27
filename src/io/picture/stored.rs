//! Meshes and figures as their files have them, with the findings of a diagnosis.

use super::legend::{self, Colour};
use super::scene::{Item, Look, Role, Scene, Weight};
use crate::mesh::darts;
use crate::sgc::used_points;
use crate::support::NONE;
use crate::verify::{Defect, Finding};
use crate::{Figure, Mesh, Point};

fn sides(corners: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..corners.len()).map(|i| [corners[i], corners[(i + 1) % corners.len()]])
}

fn add_line(scene: &mut Scene, line: &[u32], key: u32) {
    let dimension = usize::from(line.len() > 1);
    let look = Look { weight: Weight::Bold, ..Look::new(Role::Stored, dimension, key) };
    scene.add(look, line.windows(dimension + 1).map(|ends| Item::new(ends, NONE)));
}

pub(super) fn rings_scene(figure: &Figure) -> Scene {
    let mut scene = Scene::around(&figure.points);
    figure.points.sites().for_each(|site| _ = scene.add_vertex(site));
    for ring in figure.rings.iter().filter(|ring| !ring.is_empty()) {
        add_line(&mut scene, &[ring, &ring[..1]].concat(), NONE);
    }
    figure.lines.iter().for_each(|line| add_line(&mut scene, line, NONE));
    scene
}

pub(super) fn mesh_scene(mesh: &Mesh, findings: &[Finding]) -> Scene {
    // A stray vertex would spoil the view.
    let mut lists = [mesh.faces.clone(), mesh.lines.clone()];
    let points = used_points(&mesh.points, &mut lists);
    let [faces, lines] = lists;
    let mesh = Mesh::unchecked(points, faces, lines);

    let mut scene = Scene::around(&mesh.points);
    mesh.points.sites().for_each(|site| _ = scene.add_vertex(site));
    let (triangles, face_of) = (mesh.triangles(), mesh.face_of_triangle());
    scene.remarks.push(format!("{} triangles as stored; their backs are red", triangles.len()));
    let plain = scene.sources.add("mesh", legend::NEUTRAL);
    let keys = mark_findings(&mesh, findings, plain, &mut scene);
    let mut normals = vec![None; mesh.faces.len()];
    for (triangle, index) in triangles.iter().zip(0..) {
        let face = face_of(index);
        let normal = &mut normals[face as usize];
        *normal = normal.or_else(|| scene.normal(*triangle));
        scene.add(Look::new(Role::Stored, 2, keys[face as usize]), [Item::new(triangle, face)]);
    }

    let (first, mut ends, mut normals_at) =
        (mesh.points.first_at_position(), Vec::new(), Vec::new());
    for (corners, normal) in mesh.faces.iter().zip(normals) {
        ends.extend(sides(corners).map(|ends| ends.map(|end| first[end as usize])));
        normals_at.resize(ends.len(), normal);
    }
    for edge in darts::edges_between(&ends).iter() {
        let weight = match *edge {
            [a, b] => Weight::between([a, b].map(|dart| normals_at[dart as usize])),
            _ => Weight::Plain,
        };
        let look = Look { weight, ..Look::new(Role::Stored, 1, NONE) };
        let [from, to] = ends[edge[0] as usize];
        scene.add(look, [Item::new(&[from.min(to), from.max(to)], NONE)]);
    }
    mesh.lines.iter().for_each(|line| add_line(&mut scene, line, NONE));
    scene
}

/// Returns the key of each face.
fn mark_findings(mesh: &Mesh, findings: &[Finding], plain: u32, scene: &mut Scene) -> Vec<u32> {
    let mut keys = vec![plain; mesh.faces.len()];
    for same in findings.chunk_by(|a, b| a.defect() == b.defect()) {
        let defect = same[0].defect();
        let key =
            scene.sources.add(format!("{defect} ({})", same.len()), Colour::of_defect(defect));
        // A finding of some other mesh has no place here.
        for finding in same.iter().filter(|f| f.faces().iter().all(|&face| face < mesh.faces.len()))
        {
            scene.mark(finding.place(), key, || finding.to_string());
            let faces = finding.faces().iter().copied();
            match defect {
                Defect::OpenEdge | Defect::MisorientedEdge | Defect::NonManifoldEdge => {
                    let is_around_place = |ends: &[u32; 2]| {
                        Point::centroid(ends.map(|end| mesh.points.site(end))) == *finding.place()
                    };
                    let edge =
                        faces.flat_map(|face| sides(&mesh.faces[face])).find(is_around_place);
                    edge.inspect(|ends| add_line(scene, ends, key));
                }
                Defect::NonManifoldVertex => {}
                _ => faces.for_each(|face| keys[face] = key),
            }
        }
    }
    keys
}
