//! The winding number of closed triangles just in front of one of them, by an exact ray.

use crate::geometry::{Bounds, BoxTree, Gauge, Point, Points, Site, side_of_plane, turn};
use crate::number::Sign;

pub(super) struct Windings<'a> {
    points: &'a Points,
    triangles: &'a [[u32; 3]],
    gauge: Gauge,
    tree: BoxTree,
}

/// The other two axes, in the order that makes a turn on them the normal's coordinate.
fn across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

impl<'a> Windings<'a> {
    pub fn new(points: &'a Points, triangles: &'a [[u32; 3]]) -> Windings<'a> {
        let gauge = Gauge::fitting(points);
        let bounds = |corners: &[u32; 3]| {
            let [a, b, c] = corners.map(|corner| Bounds::at(gauge.lanes(points.near(corner))));
            a.union(b).union(c)
        };
        Windings { points, triangles, tree: BoxTree::of(triangles.iter().map(bounds)), gauge }
    }

    fn corners(&self, triangle: u32) -> [Site<'a>; 3] {
        self.triangles[triangle as usize].map(|corner| self.points.site(corner))
    }

    /// In front of the centre of a triangle; `None` if it has no area.
    pub fn in_front_of(&self, triangle: u32) -> Option<i32> {
        let [a, b, c] = self.corners(triangle);
        let mut normal = (0..3).map(|axis| (axis, turn(a, b, c, across(axis))));
        let (axis, forward) = normal.find(|(_, sign)| !sign.is_zero())?;
        let start = Point::centroid([a, b, c]);
        let mut line = Bounds::at(self.gauge.lanes(start.to_f64())).extended_along(axis);
        line.lower[axis] = f32::NEG_INFINITY;
        let mut winding = 0;
        self.tree.any(&line, |item| {
            winding += crossing(self.corners(item.id), start.site(), axis, forward);
            false
        });
        Some(winding)
    }
}

/// 1 if the open ray leaves through the triangle, -1 if it enters, or else 0. The ray is moved
/// aside by `(ε, ε²)`, so it meets no edge.
fn crossing(corners: [Site; 3], start: Site, axis: usize, forward: Sign) -> i32 {
    let ([a, b, c], [u, v]) = (corners, across(axis));
    let facing = turn(a, b, c, [u, v]);
    let side = |from: Site, to: Site| match turn(from, to, start, [u, v]) {
        Sign::Zero => from.compare_on(to, v).then_with(|| to.compare_on(from, u)).into(),
        side => side,
    };
    let is_hit = !facing.is_zero()
        && [(a, b), (b, c), (c, a)].into_iter().all(|(from, to)| side(from, to) == facing)
        && side_of_plane(&corners, start).opposes(facing * forward);
    if is_hit { (facing * forward) as i32 } else { 0 }
}
