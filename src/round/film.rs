//! Finds films: places where two faces lie back to back, with next to nothing between them.

use super::Precision;
use super::draft::swept;
use super::grid::{Placement, reach};
use super::lattice::{Lattice, breadth};
use super::tidy::{Sheets, Space, are_back_to_back};
use crate::geometry::{BoxTree, Gauge, Points};
use crate::support::poll;
use crate::{Figure, Mesh, Point, Result, Sgc};

/// How many units in the last place the rounding of an input can make a film thick.
const THICKNESS: f64 = 8.0;

/// A film of a solid, or a gap in it, as the rounding of flush faces leaves them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Film {
    /// A vertex of it.
    pub place: Point,
    /// A distance that it is thinner than.
    pub thickness: f64,
}

/// Looks for a film or a gap that is only a few units in the last place thick: of `f32` if that
/// holds all the set's vertices that are floats, and of `f64` otherwise. [`snap`](super::snap()) removes it.
///
/// This costs about as much as a Boolean of the set. It finds nothing unless the set is a bounded
/// polyhedron in the plane or in space.
pub fn film(set: &Sgc) -> Result<Option<Film>> {
    let points = &set.complex().points;
    let reach = reach(points);
    let is_polyhedron = set.is_bounded() && !set.is_curved() && (2..=3).contains(&set.space());
    let Some([lower, upper]) = points.extent().filter(|_| is_polyhedron && reach.is_finite())
    else {
        return Ok(None);
    };
    let size = upper.iter().zip(&lower).fold(0.0, |size, (high, low)| (high - low).max(size));
    let floats = || points.sites().filter(|site| site.is_float()).flat_map(|site| site.near);
    let thicknesses = [Precision::Single, Precision::Double]
        .into_iter()
        .filter(|precision| floats().all(|&x| precision.nearest(x) == x))
        .map(|precision| THICKNESS * precision.spacing_at(reach));
    // Far from the origin, a few units can be much of the set.
    let Some(thickness) = { thicknesses }.find(|&it| 4096.0 * it < size) else { return Ok(None) };
    let lattice = Lattice::new(reach, Precision::Double);
    let place = thinner_than(set, lattice, lattice.measure(thickness))?;
    Ok(place.map(|place| Film { place, thickness }))
}

/// A vertex of a film.
pub(super) fn thinner_than(set: &Sgc, lattice: Lattice, width: f64) -> Result<Option<Point>> {
    match set.space() {
        2 => in_figure(&set.to_figure()?, lattice, width),
        _ => in_mesh(&set.to_mesh()?, lattice, width),
    }
}

fn space_of(points: &Points, lattice: Lattice) -> Result<Space> {
    Ok(Space::new(Placement::nearest(points, Precision::Double)?.floats, lattice))
}

/// The first of some triangles or edges that makes a film with another within the width.
fn first_pair(
    space: &Space,
    all: &[[u32; 3]],
    width: f64,
    is_film: &dyn Fn(usize, usize) -> bool,
) -> Result<Option<usize>> {
    let (gauge, margin) = (Gauge::fitting(&space.points), space.lattice.length(width));
    let boxes: Vec<_> = all.iter().map(|&it| swept(&gauge, &space.points, it, margin)).collect();
    let tree = BoxTree::of(boxes.iter().copied());
    for (i, bounds) in boxes.iter().enumerate() {
        poll()?;
        if tree.any(bounds, |other| (other.id as usize) < i && is_film(i, other.id as usize)) {
            return Ok(Some(i));
        }
    }
    Ok(None)
}

pub(super) fn in_mesh(mesh: &Mesh, lattice: Lattice, width: f64) -> Result<Option<Point>> {
    let (space, mut triangles) = (space_of(&mesh.points, lattice)?, mesh.triangles().into_owned());
    triangles.retain(|&corners| breadth(space.corners(corners)) > width);
    let Sheets { planes, sheet_of, .. } = Sheets::of(&space, &triangles, width)?;
    let found = first_pair(&space, &triangles, width, &|i, j| {
        sheet_of[i] == sheet_of[j]
            && are_back_to_back(&space, &planes[sheet_of[i] as usize], triangles[i], triangles[j])
    })?;
    Ok(found.map(|i| mesh.points.site(triangles[i][0]).to_point()))
}

fn in_figure(figure: &Figure, lattice: Lattice, width: f64) -> Result<Option<Point>> {
    let space = space_of(&figure.points, lattice)?;
    let edges: Vec<[u32; 3]> =
        figure.rings.iter().flat_map(super::figure::sides).map(|[a, b]| [a, b, b]).collect();
    let node = |vertex: u32| space.nodes[vertex as usize];
    // Two ends, well apart, that are each close to the other edge.
    let stretch = |i: usize, j: usize| {
        let ([a, b, _], [c, d, _]) = (edges[i], edges[j]);
        let ends = [(a, [c, d]), (b, [c, d]), (c, [a, b]), (d, [a, b])].into_iter();
        let mut close =
            ends.filter(|&(end, other)| space.offset(end, other) <= width).map(|it| it.0);
        let first = close.next()?;
        let is_opposed = (node(b) - node(a)).dot(node(d) - node(c)) < 0;
        (is_opposed && close.any(|end| node(end).distance(node(first)) > 4.0 * width))
            .then_some(first)
    };
    let found = first_pair(&space, &edges, width, &|i, j| stretch(i, j).is_some())?;
    let vertex = found.and_then(|i| (0..i).find_map(|j| stretch(i, j)));
    Ok(vertex.map(|vertex| figure.points.site(vertex).to_point()))
}
