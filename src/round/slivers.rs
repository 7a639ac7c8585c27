//! Solids that are thinner than the grid all over. Each repair would only chop them into more pieces.

use crate::geometry::vector::Vector;
use crate::sgc::CellId;
use crate::support::poll;
use crate::{Point, Result, Sgc};

/// How many steps of the grid thick a sliver may be.
const THICKNESS: f64 = 4.0;

#[derive(Clone, Copy, Default)]
struct Extent {
    origin: Option<Vector>,
    /// Both in steps of the grid.
    volume: f64,
    area: f64,
    needs_rounding: bool,
}

/// Removes the solid cells that have vertices still to be rounded, are thin on average, and are
/// thin behind each of their triangles that is not itself a sliver.
///
/// Floats decide here, between two results that are both valid.
pub(super) fn without_slivers(solids: Sgc, step: f64) -> Result<Sgc> {
    let (mesh, faces) = solids.to_mesh_with_cells()?;
    let (triangles, cofaces) = (mesh.triangles(), solids.complex().graph.cofaces(2));
    let solid_behind = |face: CellId| {
        let mut sides = cofaces[face.index()].iter().map(|side| CellId::new(3, side.number()));
        sides.find(|&side| solids.cell(side).is_some_and(|cell| cell.is_active()))
    };
    let walls = || {
        faces
            .iter()
            .zip(triangles.iter())
            .filter_map(|(&face, corners)| Some((solid_behind(face)?, corners)))
    };
    let position = |vertex: u32| Vector::from(mesh.points.near(vertex)) / step;

    let mut extents = vec![Extent::default(); solids.cell_counts()[3]];
    for (solid, corners) in walls() {
        let (extent, [a, b, c]) = (&mut extents[solid.index()], corners.map(position));
        let (origin, normal) = (*extent.origin.get_or_insert(a), (b - a).cross(c - a));
        extent.volume += (a - origin).dot(normal) / 6.0;
        extent.area += normal.length() / 2.0;
        extent.needs_rounding |= corners.iter().any(|&v| !mesh.points.site(v).is_float());
    }
    let is_thin =
        |extent: &Extent| extent.needs_rounding && 2.0 * extent.volume < THICKNESS * extent.area;
    let mut is_sliver: Vec<bool> = extents.iter().map(is_thin).collect();
    if !is_sliver.contains(&true) {
        return Ok(solids);
    }

    let locator = solids.locator()?;
    for (solid, corners) in walls() {
        poll()?;
        let [a, b, c] = corners.map(position);
        let (normal, perimeter) =
            ((b - a).cross(c - a), (b - a).length() + (c - b).length() + (a - c).length());
        if is_sliver[solid.index()] && normal.length() > THICKNESS * perimeter {
            let inward = normal * (-2.0 * THICKNESS / normal.length());
            let behind = (a + ((b - a + (c - a)) / 3.0 + inward)) * step;
            let found = locator.locate(&Point::new(behind.0)?)?;
            is_sliver[solid.index()] = found.is_none_or(|cell| cell.id() != solid);
        }
    }
    let kept = solids
        .select(|cell| cell.dimension() == 3 && cell.is_active() && !is_sliver[cell.id().index()]);
    kept.try_regularized()
}
