//! From exact results to float meshes that are still valid.

use crate::Result;
use crate::geometry::{
    Bounds, BoxTree, Boxed, Contact, Gauge, Point, Points, Simplex, are_collinear,
};
use crate::support::NONE;

/// Each pair of triangles with area that meet in more than shared corners and a shared edge, with a
/// point near their contact.
pub(crate) fn crossing_triangles(
    points: &Points,
    triangles: &[[u32; 3]],
) -> Result<Vec<([u32; 2], Point)>> {
    let gauge = Gauge::fitting(points);
    let sites = |triangle: u32| triangles[triangle as usize].map(|vertex| points.site(vertex));
    let boxed = |id: u32| {
        let [a, b, c] = sites(id);
        let [p, q, r] = [a, b, c].map(|site| Bounds::at(gauge.lanes(site.near)));
        (!are_collinear(a, b, c)).then_some(Boxed { bounds: p.union(q).union(r), id, group: NONE })
    };
    let tree = BoxTree::new((0..triangles.len() as u32).filter_map(boxed).collect());
    let found = tree.pairs("finding contacts", |found: &mut Vec<_>, a, b| {
        let [first, second] =
            [a, b].map(|t| Simplex { corners: sites(t), count: 3, plane: sites(t) });
        let corners = Contact::of(&first, &second).corners;
        if corners.len() > 2 || corners.iter().flatten().any(|mask| mask.count_ones() > 1) {
            found.push(([a.min(b), a.max(b)], Point::centroid(sites(a))));
        }
    })?;
    Ok(found.concat())
}
