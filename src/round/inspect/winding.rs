//! The winding number of closed triangles just beside a triangle, by an exact ray.
//!
//! Stored triangles may cross and are no complex, so the rays of `sgc::regions` do not serve here.

use std::sync::atomic::{AtomicI32, Ordering};

use crate::Result;
use crate::geometry::{
    Bounds, BoxTree, Boxed, Gauge, Point, Points, Site, are_collinear, side_of_plane, turn,
};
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

/// The other two axes, in the order that makes a turn on them the normal's coordinate.
fn across(axis: usize) -> [usize; 2] {
    [(axis + 1) % 3, (axis + 2) % 3]
}

impl Ray {
    /// For a triangle with area.
    fn leaving([a, b, c]: [Site; 3]) -> Ray {
        let mut normal = (0..3).map(|axis| (axis, turn(a, b, c, across(axis))));
        let (axis, forward) = normal.find(|(_, sign)| !sign.is_zero()).expect("it has area");
        Ray { start: Point::centroid([a, b, c]), axis, forward }
    }

    /// What a triangle adds to the winding numbers just ahead of the start and just behind it. The
    /// ray is moved aside by `(ε, ε²)`, so it meets no edge.
    fn crossing(&self, corners: [Site; 3]) -> [i32; 2] {
        let ([a, b, c], [u, v], start) = (corners, across(self.axis), self.start.site());
        let facing = turn(a, b, c, [u, v]);
        let side = |from: Site, to: Site| match turn(from, to, start, [u, v]) {
            Sign::Zero => from.compare_on(to, v).then_with(|| to.compare_on(from, u)).into(),
            side => side,
        };
        let is_hit = !facing.is_zero()
            && [(a, b), (b, c), (c, a)].into_iter().all(|(from, to)| side(from, to) == facing);
        let leaving = facing * self.forward;
        match is_hit.then(|| side_of_plane(&corners, start)) {
            Some(Sign::Zero) => [0, leaving as i32],
            Some(side) if side != leaving => [leaving as i32; 2],
            _ => [0; 2],
        }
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
    let has_area = |&&triangle: &&u32| {
        let [a, b, c] = corners(triangle);
        !are_collinear(a, b, c)
    };
    // A patch goes by its first triangle.
    let sample = |(patch, part): (u32, &[u32])| Some((patch, *part.iter().find(has_area)?));
    let samples: Vec<(u32, u32)> = patches.flat_map(spread).filter_map(sample).collect();
    let windings =
        windings_beside(points, triangles, samples.iter().map(|it| corners(it.1)).collect())?;
    let fronts: Vec<_> =
        samples.into_iter().zip(windings.iter().map(|it| Sign::from(it[0].cmp(&0)))).collect();
    let misplaced = fronts
        .chunk_by(|a, b| a.0.0 == b.0.0)
        .filter(|own| own.iter().all(|(_, front)| !front.is_zero()));
    Ok(misplaced.map(|own| (own[0].0.1, own[0].1)).collect())
}

/// The winding numbers of a closed surface in front of the centres of some triangles with area, and
/// behind them.
pub(crate) fn windings_beside(
    points: &Points,
    triangles: &[[u32; 3]],
    starts: Vec<[Site; 3]>,
) -> Result<Vec<[i32; 2]>> {
    let corners = |triangle: usize| triangles[triangle].map(|corner| points.site(corner));
    let rays = parallel::map(starts, Ray::leaving);
    // There are far fewer rays than triangles, so it is they that go into trees: one for each axis.
    let gauge = Gauge::fitting(points);
    let trees = [0, 1, 2].map(|axis| {
        let along = rays.iter().zip(0..).filter(|(ray, _)| ray.axis == axis);
        let flattened = |(ray, id): (&Ray, u32)| Boxed {
            bounds: shadow(Bounds::at(gauge.lanes(ray.start.to_f64())), axis),
            id,
            group: NONE,
        };
        BoxTree::new(along.map(flattened).collect())
    });
    let windings: Vec<[AtomicI32; 2]> = rays.iter().map(|_| Default::default()).collect();
    let lanes = gauge.table(points);
    parallel::try_chunks("orienting shells", triangles.len(), parallel::LIGHT, |range| {
        for triangle in range {
            poll()?;
            let bounds = lanes.around(triangles[triangle]);
            for (axis, tree) in trees.iter().enumerate() {
                tree.any(&shadow(bounds, axis), |item| {
                    let crossing = rays[item.id as usize].crossing(corners(triangle));
                    for (winding, step) in windings[item.id as usize].iter().zip(crossing) {
                        winding.fetch_add(step, Ordering::Relaxed);
                    }
                    false
                });
            }
        }
        Ok(())
    })?;
    Ok(windings.into_iter().map(|both| both.map(AtomicI32::into_inner)).collect())
}

fn shadow(mut bounds: Bounds, axis: usize) -> Bounds {
    (bounds.lower[axis], bounds.upper[axis]) = (0.0, 0.0);
    bounds
}
