//! The winding number of closed triangles just in front of one of them, by an exact ray.

use std::sync::atomic::{AtomicI32, Ordering};

use crate::Result;
use crate::geometry::bounds_of;
use crate::geometry::{Bounds, BoxTree, Boxed, Gauge, Point, Points, Site, side_of_plane, turn};
use crate::number::Sign;
use crate::support::{NONE, parallel, poll};

/// Where a shell folds through itself a few triangles face inward, so several are asked.
const RAYS_FOR_A_PATCH: usize = 5;

/// From the centre of a triangle to its front, along an axis.
struct Ray {
    start: Point,
    axis: usize,
    forward: Sign,
}

/// Where a ray starts. A patch goes by its first triangle.
struct Sample {
    patch: u32,
    triangle: u32,
}

/// The other two axes, in the order that makes a turn on them the normal's coordinate.
fn across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

impl Ray {
    /// `None` if the triangle has no area.
    fn leaving([a, b, c]: [Site; 3]) -> Option<Ray> {
        let mut normal = (0..3).map(|axis| (axis, turn(a, b, c, across(axis))));
        let (axis, forward) = normal.find(|(_, sign)| !sign.is_zero())?;
        Some(Ray { start: Point::centroid([a, b, c]), axis, forward })
    }

    /// 1 if the open ray leaves through the triangle, -1 if it enters, or else 0. The ray is moved
    /// aside by `(ε, ε²)`, so it meets no edge.
    fn crossing(&self, corners: [Site; 3]) -> i32 {
        let ([a, b, c], [u, v], start) = (corners, across(self.axis), self.start.site());
        let facing = turn(a, b, c, [u, v]);
        let side = |from: Site, to: Site| match turn(from, to, start, [u, v]) {
            Sign::Zero => from.compare_on(to, v).then_with(|| to.compare_on(from, u)).into(),
            side => side,
        };
        let is_hit = !facing.is_zero()
            && [(a, b), (b, c), (c, a)].into_iter().all(|(from, to)| side(from, to) == facing)
            && side_of_plane(&corners, start).opposes(facing * self.forward);
        if is_hit { (facing * self.forward) as i32 } else { 0 }
    }
}

/// For each of these patches of a closed surface that has a wrong winding number in front of it: a
/// triangle with area, and the sign of that number. For the boundary of a solid it is 0 everywhere.
pub(crate) fn misplaced_patches<'a>(
    points: &Points,
    triangles: &[[u32; 3]],
    patches: impl Iterator<Item = &'a [u32]>,
) -> Result<Vec<(u32, Sign)>> {
    let corners = |triangle: u32| triangles[triangle as usize].map(|corner| points.site(corner));
    let spread = |patch: &'a [u32]| {
        patch.chunks(patch.len().div_ceil(RAYS_FOR_A_PATCH)).map(|part| (patch[0], part))
    };
    let rays = parallel::map(patches.flat_map(spread).collect(), |(patch, part)| {
        let sample =
            |&triangle: &u32| Some((Sample { patch, triangle }, Ray::leaving(corners(triangle))?));
        part.iter().find_map(sample)
    });
    let rays: Vec<(Sample, Ray)> = rays.into_iter().flatten().collect();
    // There are far fewer rays than triangles, so it is they that go into trees: one for each axis.
    let gauge = Gauge::fitting(points);
    let trees = [0, 1, 2].map(|axis| {
        let along = rays.iter().zip(0..).filter(|((_, ray), _)| ray.axis == axis);
        let flattened = |((_, ray), id): (&(Sample, Ray), u32)| Boxed {
            bounds: shadow(Bounds::at(gauge.lanes(ray.start.to_f64())), axis),
            id,
            group: NONE,
        };
        BoxTree::new(along.map(flattened).collect())
    });
    let windings: Vec<AtomicI32> = rays.iter().map(|_| AtomicI32::new(0)).collect();
    parallel::try_chunks("orienting shells", triangles.len(), parallel::LIGHT, |range| {
        for triangle in range {
            poll()?;
            let bounds = bounds_of(&gauge, points, &triangles[triangle]);
            for (axis, tree) in trees.iter().enumerate() {
                tree.any(&shadow(bounds, axis), |item| {
                    let crossing = rays[item.id as usize].1.crossing(corners(triangle as u32));
                    windings[item.id as usize].fetch_add(crossing, Ordering::Relaxed);
                    false
                });
            }
        }
        Ok(())
    })?;
    let signs = windings.into_iter().map(|winding| Sign::from(winding.into_inner().cmp(&0)));
    let fronts: Vec<(&Sample, Sign)> = rays.iter().map(|(sample, _)| sample).zip(signs).collect();
    let misplaced = fronts
        .chunk_by(|a, b| a.0.patch == b.0.patch)
        .filter(|own| own.iter().all(|(_, front)| !front.is_zero()));
    Ok(misplaced.map(|own| (own[0].0.triangle, own[0].1)).collect())
}

fn shadow(mut bounds: Bounds, axis: usize) -> Bounds {
    (bounds.lower[axis], bounds.upper[axis]) = (0.0, 0.0);
    bounds
}
