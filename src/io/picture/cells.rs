//! The cells of complexes, up to two dimensions, as a scene.

use std::collections::HashMap;

use super::paint::{Paint, Painter};
use super::scene::{Item, Scene, Weight};
use super::window::{self, Window};
use crate::geometry::{Points, Triangulator};
use crate::sgc::complex::Complex;
use crate::sgc::{Cell, CellId};
use crate::support::parallel;
use crate::{Result, Sgc};

/// The sets are in one space.
pub(super) fn scene(sets: &[(&Sgc, Paint)]) -> Result<Scene> {
    let mut landmarks = Points::new(sets[0].0.space());
    sets.iter().for_each(|(set, _)| window::add_landmarks(set, &mut landmarks));
    let mut scene = Scene::around(&landmarks);
    for &(set, paint) in sets {
        if let Paint::Own(_) = paint {
            scene.remarks.push(summary(set));
        }
        if set.cells().next().is_some() {
            let window = Window::of(set, &landmarks, &scene)?;
            draw(&window, paint, &mut scene)?;
            let remark = || "unbounded cells are cut off at the frame".to_owned();
            scene.remarks.extend(window.is_cut().then(remark));
        }
    }
    if scene.space > 3 {
        scene.remarks.push("the cells of up to two dimensions are shown, projected".to_owned());
    }
    Ok(scene)
}

fn summary(set: &Sgc) -> String {
    const NAMES: [[&str; 2]; 4] =
        [["vertex", "vertices"], ["edge", "edges"], ["face", "faces"], ["solid", "solids"]];
    let counted = |(dimension, count): (usize, usize)| match NAMES.get(dimension) {
        Some(name) => format!("{count} {}", name[usize::from(count != 1)]),
        None => format!("{count} of dimension {dimension}"),
    };
    let counts = set.cell_counts().into_iter().enumerate().filter(|&(_, count)| count > 0);
    let empty = set.is_empty().then(|| "the set is empty".to_owned());
    empty.into_iter().chain(counts.map(counted)).collect::<Vec<_>>().join(", ")
}

fn draw(window: &Window, paint: Paint, scene: &mut Scene) -> Result<()> {
    let (complex, space) = (window.drawn().complex(), scene.space);
    let shown = |dimension: usize| -> Vec<(CellId, Cell)> {
        let ids = window.drawn().cells_of_dimension(dimension).map(Cell::id);
        ids.filter_map(|id| Some((id, window.origin(id)?))).collect()
    };
    let [vertices, edges, faces] = [0, 1, 2].map(shown);
    let cells = vertices.iter().chain(&edges).chain(&faces);
    let mut painter = Painter::new(window.set, paint, cells.map(|&(_, cell)| cell), scene);

    let (first, sketch) = (scene.vertex_count(), complex.carrier().sketch(complex));
    sketch.vertices.sites().for_each(|site| _ = scene.add_vertex(site));
    for &(id, cell) in vertices.iter().filter(|(_, cell)| cell.dimension() == 0) {
        let look = painter.look(id, cell, scene);
        scene.add(look, [Item::new(&[first + id.number()], cell.id().number())]);
    }

    let mut arcs = HashMap::new();
    for &(id, _) in &edges {
        let Some(arc) = sketch.arcs.get(&id.number()) else { continue };
        let radius = scene.lens.length(&arc.squared_radius);
        let inner = &arc.path[usize::from(complex.ends_if_any(id.number()).is_some())..];
        let mut path: Vec<u32> =
            inner[..inner.len() - 1].iter().map(|point| scene.add_vertex(point.site())).collect();
        match complex.ends_if_any(id.number()) {
            Some([tail, head]) => path = [&[first + tail], &path[..], &[first + head]].concat(),
            None => path.push(path[0]),
        }
        let pieces = path.windows(2).map(|ends| Item { radius, ..Item::new(ends, 0) });
        arcs.insert(id.number(), pieces.collect::<Vec<_>>());
    }
    let pieces = |edge: u32, owner: Cell| {
        let straight = || vec![Item::new(&complex.graph.ends(edge).map(|end| first + end), 0)];
        let (pieces, cell) =
            (arcs.get(&edge).cloned().unwrap_or_else(straight), owner.id().number());
        pieces.into_iter().map(move |piece| Item { cell, ..piece })
    };

    // For each face in space, its normal and its key.
    let mut sides = HashMap::new();
    let triangles = if space > 2 { triangulated(complex, &faces)? } else { Vec::new() };
    for (index, &(id, cell)) in faces.iter().enumerate() {
        let look = painter.look(id, cell, scene);
        let mut items = Vec::new();
        if space == 2 {
            for wall in complex.graph.walls(id) {
                match wall.is_negative() {
                    true => items.extend(pieces(wall.number(), cell).rev().map(Item::reversed)),
                    false => items.extend(pieces(wall.number(), cell)),
                }
            }
        } else {
            let item =
                |corners: &[u32; 3]| Item::new(&corners.map(|c| first + c), cell.id().number());
            items.extend(triangles[index].iter().map(item));
        }
        if space == 3 {
            let normal = items.iter().find_map(|item| scene.normal(item.corners));
            sides.insert(id.number(), (normal, look));
        }
        scene.add(look, items);
    }

    for &(id, cell) in &edges {
        let mut look = painter.look(id, cell, scene);
        if space == 3
            && look.weight == Weight::Plain
            && let [a, b] = &complex.graph.cofaces(1)[id.index()]
            && let [Some(a), Some(b)] = [a, b].map(|face| sides.get(&face.number()))
            && a.1 == b.1
        {
            look.weight = Weight::between([a.0, b.0]);
        }
        scene.add(look, pieces(id.number(), cell));
    }
    Ok(())
}

fn triangulated(complex: &Complex, faces: &[(CellId, Cell)]) -> Result<Vec<Vec<[u32; 3]>>> {
    let triangles_of = |face: CellId, triangulator: &mut Triangulator| {
        let mut triangles = Vec::new();
        if let Some(corners) = complex.corners(face.number()) {
            triangles.push(corners);
        } else if complex.space() == 3 {
            complex.triangulate(face.number(), triangulator, &mut triangles)?;
        } else {
            let cells = complex.graph.closure([face]);
            let flat = complex.extract(&cells, complex.flat(face).free_axes());
            flat.triangulate(0, triangulator, &mut triangles)?;
            let corners = triangles.iter_mut().flatten();
            corners.for_each(|corner| *corner = cells[*corner as usize].number());
        }
        Ok(triangles)
    };
    let parts = parallel::try_chunks("drawing", faces.len(), parallel::HEAVY, |range| {
        let mut triangulator = Triangulator::default();
        faces[range].iter().map(|&(face, _)| triangles_of(face, &mut triangulator)).collect()
    })?;
    Ok(parts.into_iter().flat_map(|part: Vec<_>| part).collect())
}
