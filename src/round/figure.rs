//! Safe rounding of polygons in the plane.

use super::grid::{Placement, reach, sum_above, with_lines};
use super::lattice::{Lattice, SLACK};
use super::tidy::{Seam, Seams, Slab, Space};
use super::{MOST_ULPS, Precision, Rounded};
use crate::geometry::bounds_of;
use crate::geometry::{BoxTree, Boxed, Gauge, Points};
use crate::number::{Interval, Sign};
use crate::support::{Lists, NONE, checkpoint};
use crate::{Figure, FillOptions, FillRule, Operand, Result, Sgc};

const MOST_REPAIRS: usize = 16;

/// Rounds a figure to `f64` so that its polygons stay valid by the OGC rules.
///
/// They must be valid as they are, like any from [`Sgc::to_figure`]. Lines and points are rounded
/// to nearest. Fails if a coordinate is out of the range of `f64`.
///
/// ```
/// use exacell::{Sgc, round};
/// let wedges = Sgc::simplex([[0, 0], [3, 1], [0, 1]])? & Sgc::cuboid([0.0; 2], [1.0; 2])?;
/// let rounded = round::figure(&wedges?.to_figure()?)?;
/// assert!(rounded.is_valid() && rounded.shape().vertices().contains(&[1.0, 1.0 / 3.0]));
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn figure(figure: &Figure) -> Result<Rounded<Figure>> {
    let nearest = Placement::nearest(&figure.points, Precision::Double)?;
    let finish = |polygons: &Figure, placed: &Points, displacement: f64, repairs: usize| {
        let (points, [rings, lines]) =
            with_lines(placed, polygons.rings.clone(), &nearest.floats, &figure.lines);
        Rounded {
            shape: Figure::unchecked(points, rings, polygons.polygons.clone(), lines),
            displacement: displacement.max(nearest.displacement()),
            repairs,
            fault: None,
        }
    };
    let lattice = Lattice::new(reach(&nearest.floats), Precision::Double);
    let (mut repaired, mut displacement, mut fault) = (None, 0.0, None);
    for repairs in 0..=MOST_REPAIRS {
        checkpoint("repairing rounded polygons", repairs as f64 / MOST_REPAIRS as f64)?;
        let current: &Figure = repaired.as_ref().unwrap_or(figure);
        let placement = Placement::nearest(&current.points, Precision::Double)?;
        let risks = vertices_at_risk(current, &placement.moved())?;
        let Some(&risk) = risks.first() else {
            let displacement = sum_above(displacement, placement.displacement());
            return Ok(finish(current, &placement.floats, displacement, repairs));
        };
        fault.get_or_insert_with(|| placement.floats.site(risk).to_point());
        displacement = sum_above(displacement, placement.displacement());
        let (rings, polygons) = (current.rings.clone(), current.polygons.clone());
        let placed = Figure::unchecked(placement.floats, rings, polygons, Lists::default());
        // The first pass is only a proof for most figures, so it moves no vertex that it need not.
        let area = if repairs == 0 {
            Sgc::from_operand(Operand::from_figure(&placed, positive())?)?.try_regularized()?
        } else {
            let width = lattice.ulp * f64::from(2 << (repairs / 4));
            let (area, moved) = tidy_figure(&placed, lattice, width)?;
            displacement = sum_above(displacement, moved);
            area
        };
        if lattice.measure(displacement) > (MOST_ULPS - 1.0) * lattice.ulp {
            break;
        }
        repaired = Some(area.to_figure()?);
    }
    Ok(Rounded { fault, ..finish(figure, &nearest.floats, 0.0, MOST_REPAIRS) })
}

pub(super) fn positive() -> FillOptions {
    FillOptions::default().with_rule(FillRule::Positive)
}

pub(super) fn sides(ring: &[u32]) -> impl Iterator<Item = [u32; 2]> {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

/// The area of a figure without what is smaller than a width, and how far its outline has moved.
/// The figure is one sheet. Its shells run counterclockwise, and its holes clockwise.
pub(super) fn tidy_figure(figure: &Figure, lattice: Lattice, width: f64) -> Result<(Sgc, f64)> {
    let floats = Placement::nearest(&figure.points, Precision::Double)?.floats;
    let mut space = Space::new(floats, lattice);
    let outline = figure.rings.iter().flat_map(sides).map(|ends| Seam::new(ends, 0)).collect();
    let mut seams = Seams::new(&mut space, outline, Vec::new(), vec![Slab::new([0, 1])], width);
    // Whatever still crosses is resolved exactly.
    seams.settle()?;
    let (edges, moved) = (seams.seams, lattice.length(seams.slabs[0].shift + SLACK));
    let mut points = figure.points.clone();
    points.extend_from(&space.points, points.len() as u32..space.points.len() as u32);
    let edges = edges.iter().map(|seam| (&seam.ends[..], seam.weight));
    Ok((Sgc::from_operand(Operand::from_cycle(&points, edges, positive())?)?, moved))
}

/// The vertices that may meet an edge on the way to their floats, with that edge's ends. If there
/// are none, rounding changes nothing about how the rings lie.
fn vertices_at_risk(figure: &Figure, moved: &[bool]) -> Result<Vec<u32>> {
    if !moved.contains(&true) {
        return Ok(Vec::new());
    }
    let (points, gauge) = (&figure.points, Gauge::fitting(&figure.points));
    let edges: Vec<[u32; 2]> = figure.rings.iter().flat_map(sides).collect();
    let has_moved = |vertices: &[u32]| vertices.iter().any(|&vertex| moved[vertex as usize]);
    let boxed = |(ends, id): (&[u32; 2], u32)| {
        let group = if has_moved(ends) { NONE } else { 0 };
        Boxed { bounds: bounds_of(&gauge, points, ends), id, group }
    };
    let tree = BoxTree::new(edges.iter().zip(0..).map(boxed).collect());
    let found = tree.pairs("checking rounded polygons", |risks: &mut Vec<u32>, a, b| {
        for (edge, other) in [(a, b), (b, a)] {
            // Each vertex of a ring starts one of its edges.
            let ([p, q], [vertex, _]) = (edges[edge as usize], edges[other as usize]);
            let all = [p, q, vertex];
            if vertex != p && vertex != q && has_moved(&all) && may_meet(points, all) {
                risks.extend(all);
            }
        }
    })?;
    Ok(found.concat())
}

/// Whether the third vertex can lie between the others, with each anywhere on the way to its float.
fn may_meet(points: &Points, vertices: [u32; 3]) -> bool {
    let [p, q, v]: [[Interval; 2]; 3] =
        vertices.map(|vertex| [0, 1].map(|axis| points.site(vertex).interval(axis)));
    let turn = (q[0] - p[0]) * (v[1] - p[1]) - (q[1] - p[1]) * (v[0] - p[0]);
    let outside = (v[0] - p[0]) * (v[0] - q[0]) + (v[1] - p[1]) * (v[1] - q[1]);
    turn.certain_sign().is_none_or(Sign::is_zero) && outside.certain_sign() != Some(Sign::Positive)
}
