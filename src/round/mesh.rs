//! Safe rounding of triangles in space.

use smallvec::SmallVec;

use super::draft::Draft;
use super::grid::{Placement, sum_above, with_lines};
use super::slivers::without_slivers;
use super::tidy::tidy;
use super::{MOST_REPAIRS, Precision, Rounded};
use crate::geometry::Points;
use crate::support::{Lists, checkpoint, parallel, poll};
use crate::{FillOptions, FillRule, Mesh, Operand, Result, Sgc};

/// Rounds a mesh so that it stays closed, faces outward, and has no self-intersection and no
/// triangle without area.
///
/// The mesh must be free of those defects as it is, like any from [`Sgc::to_mesh`], because only
/// what moves is checked. A mesh with faces that bound no solid is checked but not repaired. Lines
/// and points are rounded to nearest. Faces keep their colours and sources.
///
/// Fails if a coordinate is out of the range of `precision`.
///
/// ```
/// use exacell::round::{self, Precision};
/// let cube = exacell::Sgc::cuboid([0.0; 3], [0.1; 3])?.to_mesh()?;
/// let rounded = round::mesh(&cube, Precision::Single)?;
/// assert!(rounded.shape().vertices().contains(&[f64::from(0.1f32); 3]));
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn mesh(mesh: &Mesh, precision: Precision) -> Result<Rounded<Mesh>> {
    let triangles = mesh.triangles();
    let nearest = || {
        let origins = (0..triangles.len() as u32).map(mesh.face_of_triangle()).collect();
        Placement::nearest(&mesh.points, precision)
            .map(|placed| Draft::new(placed, triangles.to_vec(), origins))
    };
    let mut draft = nearest()?;
    let ends = if mesh.lines.len() > 0 { draft.points.clone() } else { Points::new(3) };
    let faults = draft.faults()?;
    let (mut repairs, mut fault) =
        (0, faults.first().map(|&vertex| draft.points.site(vertex).to_point()));
    if fault.is_some() && bounds_a_solid(&mesh.points, &triangles) {
        let repaired;
        (repaired, repairs) = repair(draft, faults, precision)?;
        fault = fault.filter(|_| repaired.is_none());
        draft = repaired.map_or_else(nearest, Ok)?;
    }
    poll()?;
    let faces = Lists::uniform(3, draft.triangles.into_flattened());
    let (points, [faces, lines]) = with_lines(&draft.points, faces, &ends, &mesh.lines);
    let mut shape = Mesh::unchecked(points, faces, lines).with_millimetres(mesh.is_in_millimetres);
    if !mesh.labels.is_empty() {
        shape = shape.with_labels_of(mesh, &draft.origins)?;
    }
    Ok(Rounded { shape, displacement: draft.displacement, repairs, fault })
}

fn bounds_a_solid(points: &Points, triangles: &[[u32; 3]]) -> bool {
    let first = points.first_at_position();
    let darts = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let darts = darts.map(|ends| ends.map(|end| first[end as usize]));
    let onward = Lists::group(first.len(), darts.clone().map(|[from, to]| (from as usize, to)));
    let back = Lists::group(first.len(), darts.map(|[from, to]| (to as usize, from)));
    let sorted = |ends: &[u32]| {
        let mut ends = SmallVec::<[u32; 16]>::from_slice(ends);
        ends.sort_unstable();
        ends
    };
    parallel::filter(first.len(), |vertex| sorted(&onward[vertex]) != sorted(&back[vertex]))
        .is_empty()
}

/// A valid draft, or `None` if the passes do not converge; and their number.
fn repair(
    mut draft: Draft,
    mut faults: Vec<u32>,
    precision: Precision,
) -> Result<(Option<Draft>, usize)> {
    // Resolving multiplies the triangles by the crossings, and past this it will not end well.
    let most_faults = 60 * draft.triangles.len() + 100_000;
    for pass in 0..MOST_REPAIRS {
        checkpoint("repairing a rounded mesh", pass as f64 / MOST_REPAIRS as f64)?;
        let step = Placement::nearest(&draft.points, precision)?.step(pass);
        let tidied = |draft: &mut Draft, faults: Vec<u32>| match tidy(draft, &faults, 2.0 * step)? {
            true => draft.faults(),
            false => Ok(faults),
        };
        faults = tidied(&mut draft, faults)?;
        faults = tidied(&mut draft, faults)?;
        // Most meshes need one pass, and no vertex that moves further than it must.
        if pass > 0 && !faults.is_empty() {
            draft.snap(&faults, step, precision)?;
            faults = draft.faults()?;
            faults = tidied(&mut draft, faults)?;
        }
        if faults.len() > most_faults {
            return Ok((None, pass + 1));
        } else if !faults.is_empty() {
            draft = resolve(draft, step, precision)?;
            faults = draft.faults()?;
        }
        if faults.is_empty() {
            return Ok((Some(draft), pass + 1));
        }
    }
    Ok((None, MOST_REPAIRS))
}

/// The exact boundary of the points of positive winding number, rounded to nearest.
fn resolve(draft: Draft, step: f64, precision: Precision) -> Result<Draft> {
    let faces = Lists::uniform(3, draft.triangles.into_flattened());
    let options = FillOptions::default().with_rule(FillRule::Positive);
    let operand =
        Operand::from_mesh(&Mesh::unchecked(draft.points, faces, Lists::default()), options)?;
    let solid = without_slivers(Sgc::subdivide([operand])?.try_regularized()?, step)?;
    let (mesh, cells) = solid.to_mesh_with_cells()?;
    let origins = parallel::tabulate(cells.len(), |triangle| {
        let sources = solid.cell(cells[triangle]).map_or(&[][..], |cell| cell.sources());
        draft.origins[sources.iter().find_map(|source| source.face()).unwrap_or(0)]
    });
    let placement = Placement::nearest(&mesh.points, precision)?;
    let mut resolved = Draft::new(placement, mesh.triangles().into_owned(), origins);
    resolved.displacement = sum_above(resolved.displacement, draft.displacement);
    Ok(resolved)
}
