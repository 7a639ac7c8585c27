//! Vertices around which a surface is plainly a disc. Most vertices of a real mesh are such, and one
//! proof for each spares a test for each pair of its triangles.

use crate::geometry::vector::Vector;
use crate::geometry::{Points, Site, side_of_plane, turn};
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
        let corners = triangles.as_flattened().iter().zip(0u32..);
        let corners = Lists::group(points.len(), corners.map(|(&vertex, i)| (vertex as usize, i)));
        let far_side = |&corner: &u32| {
            let [a, b, c] = triangles[corner as usize / 3];
            [[b, c], [c, a], [a, b]][corner as usize % 3]
        };
        let parts = parallel::chunks(points.len(), parallel::LIGHT / 4, |range| {
            let (mut rim, mut ring) = (Vec::new(), Vec::new());
            let is_plain = |vertex: usize| {
                rim.clear();
                rim.extend(corners[vertex].iter().map(far_side));
                (3..=LARGEST_FAN).contains(&rim.len()) && join_in_a_loop(&mut rim) && {
                    ring.clear();
                    ring.push(points.site(rim[0][0]));
                    ring.extend(rim.iter().map(|side| points.site(side[1])));
                    is_disc(points.site(vertex as u32), &ring)
                }
            };
            range.map(is_plain).collect::<Vec<_>>()
        });
        Fans { is_plain: parallel::concat(&parts) }
    }

    #[inline]
    pub fn is_plain(&self, vertex: u32) -> bool {
        self.is_plain[vertex as usize]
    }

    /// Whether all corners of these triangles are plain.
    pub fn are_all_plain(&self, triangles: &[[u32; 3]]) -> bool {
        triangles.as_flattened().iter().all(|&vertex| self.is_plain(vertex))
    }

    pub fn count_plain(&self) -> usize {
        self.is_plain.iter().filter(|&&is_plain| is_plain).count()
    }

    /// The plain vertices that edges join.
    pub fn pieces(&self, triangles: &[[u32; 3]]) -> Partition {
        let pieces = Partition::new(self.is_plain.len());
        for &[a, b, c] in triangles {
            // An edge at a plain vertex runs once each way.
            for [from, to] in [[a, b], [b, c], [c, a]] {
                if from < to && self.is_plain(from) && self.is_plain(to) {
                    pieces.unite(from, to);
                }
            }
        }
        pieces
    }

    /// At least one triangle of each piece that is connected across edges of exactly two.
    pub fn samples(&self, triangles: &[[u32; 3]]) -> Vec<u32> {
        let pieces = self.pieces(triangles);
        let plain = |triangle: usize| triangles[triangle].into_iter().filter(|&v| self.is_plain(v));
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

/// Whether the ring, which ends where it starts, is seen from somewhere to circle the centre once.
/// Floats choose the view, and exact predicates do the rest.
fn is_disc(centre: Site, ring: &[Site]) -> bool {
    let origin = Vector::of(centre);
    let normal = |side: &[Site]| (Vector::of(side[0]) - origin).cross(Vector::of(side[1]) - origin);
    let axes = normal(ring).axes_facing();
    if circles_once(ring, |a, b| turn(centre, a, b, axes).is_positive()) {
        return true;
    }
    let unit = |vector: Vector| vector / vector.length();
    let upward = ring.windows(2).fold(Vector::default(), |sum, side| sum + unit(normal(side)));
    let Vector(eye) = origin + upward * (Vector::of(ring[0]) - origin).length();
    eye.iter().all(|x| x.is_finite())
        && circles_once(ring, |a, b| {
            side_of_plane(&[centre, a, b], Site::float(&eye)).is_positive()
        })
}

#[inline(always)]
fn circles_once(ring: &[Site], is_left: impl Fn(Site, Site) -> bool) -> bool {
    // Each step is under a half turn, so a second lap would come back to the first half.
    let (mut has_left_first_half, last) = (false, ring.len() - 1);
    for &site in &ring[2..last] {
        match is_left(ring[0], site) {
            true if has_left_first_half => return false,
            is_in_first_half => has_left_first_half = !is_in_first_half,
        }
    }
    (0..last).all(|i| is_left(ring[i], ring[i + 1]))
}
