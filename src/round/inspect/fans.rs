//! Vertices around which a surface is plainly a disc. Most vertices of a real mesh are such, and one
//! proof for each spares a test for each pair of its triangles.

use crate::geometry::{Points, Site, side_of_plane};
use crate::round::vector::Vector;
use crate::support::{Lists, Partition, parallel};

/// Putting a fan in order takes quadratic time, so no proof is tried for a larger one.
const LARGEST_FAN: usize = 128;

pub(crate) struct Fans {
    /// By vertex: its triangles have area, form one closed fan, and meet only in it and its edges.
    is_plain: Vec<bool>,
}

impl Fans {
    /// Vertices at one position must have one number.
    pub fn of(points: &Points, triangles: &[[u32; 3]]) -> Fans {
        let far_sides = triangles.iter().flat_map(|&[a, b, c]| {
            [(a as usize, [b, c]), (b as usize, [c, a]), (c as usize, [a, b])]
        });
        let rims = Lists::group(points.len(), far_sides);
        let parts = parallel::chunks(points.len(), parallel::LIGHT / 4, |range| {
            let mut rim = Vec::new();
            let is_plain = |vertex: usize| {
                rim.clear();
                rim.extend_from_slice(&rims[vertex]);
                (3..=LARGEST_FAN).contains(&rim.len())
                    && join_in_a_loop(&mut rim)
                    && circles_once(points, points.site(vertex as u32), &rim)
            };
            range.map(is_plain).collect::<Vec<_>>()
        });
        Fans { is_plain: parallel::concat(&parts) }
    }

    #[inline]
    pub fn is_plain(&self, vertex: u32) -> bool {
        self.is_plain[vertex as usize]
    }

    /// At least one triangle of each piece that is connected across edges of exactly two.
    pub fn samples(&self, triangles: &[[u32; 3]]) -> Vec<u32> {
        let pieces = Partition::new(self.is_plain.len());
        let plain = |triangle: usize| triangles[triangle].into_iter().filter(|&v| self.is_plain(v));
        for triangle in 0..triangles.len() {
            plain(triangle).reduce(|first, other| {
                pieces.unite(first, other);
                first
            });
        }
        let mut is_sampled = vec![false; self.is_plain.len()];
        let mut is_first =
            |vertex| !std::mem::replace(&mut is_sampled[pieces.root(vertex) as usize], true);
        (0..triangles.len() as u32)
            .filter(|&t| plain(t as usize).next().is_none_or(&mut is_first))
            .collect()
    }
}

/// Puts the sides end to end, if they make a loop.
fn join_in_a_loop(rim: &mut [[u32; 2]]) -> bool {
    for i in 1..rim.len() {
        let end = rim[i - 1][1];
        let Some(next) = rim[i..].iter().position(|side| side[0] == end) else { return false };
        rim.swap(i, i + next);
    }
    rim[rim.len() - 1][1] == rim[0][0]
}

/// Whether the loop, seen from a point above the centre, goes once around it and never turns back.
/// Floats choose that point, and exact predicates do the rest.
fn circles_once(points: &Points, centre: Site, rim: &[[u32; 2]]) -> bool {
    let origin = Vector::from(centre.near);
    let spoke = |vertex: u32| Vector::from(points.near(vertex)) - origin;
    let size = |Vector([x, y, z]): Vector| x.abs() + y.abs() + z.abs();
    let upward = rim.iter().fold(Vector::default(), |sum, &[a, b]| {
        let normal = spoke(a).cross(spoke(b));
        sum + normal * size(normal).recip()
    });
    let Vector(eye) = origin + upward * size(spoke(rim[0][0]));
    if !eye.iter().all(|x| x.is_finite()) {
        return false;
    }
    let (eye, site) = (Site::float(&eye), |vertex: u32| points.site(vertex));
    let is_left =
        |&[a, b]: &[u32; 2]| side_of_plane(&[centre, site(a), site(b)], eye).is_positive();
    // Each step is under a half turn, so a second lap would come back to the first half.
    let start = rim[0][0];
    let mut in_first_half = rim[1..rim.len() - 1].iter().map(|&[_, end]| is_left(&[start, end]));
    rim.iter().all(is_left)
        && (in_first_half.all(|holds| holds) || !in_first_half.any(|holds| holds))
}
