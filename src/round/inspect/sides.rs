//! Which sides of triangles face the same region, so that one ray tells its winding number.

use crate::geometry::Points;
use crate::mesh::darts::{edges, is_forward};
use crate::mesh::manifold::sort_radially;
use crate::support::Partition;

/// The fronts of triangles that do not cross, in classes of one winding number.
pub(crate) struct Sides {
    /// Twice a triangle's number stands for its front, and the next number for its back.
    classes: Partition,
    count: u32,
}

impl Sides {
    /// The triangles may be part of a surface, if that alternates properly about their other edges.
    pub fn of(points: &Points, triangles: &[[u32; 3]]) -> Sides {
        let (corners, classes) = (triangles.as_flattened(), Partition::new(2 * triangles.len()));
        let mut ring = Vec::new();
        for edge in edges(corners).iter().filter(|edge| edge.len() > 1) {
            ring.clear();
            ring.extend_from_slice(edge);
            if ring.len() > 2 {
                sort_radially(points, corners, &mut ring);
            }
            for (i, &dart) in ring.iter().enumerate() {
                let next = ring[(i + 1) % ring.len()];
                if is_forward(corners, dart) != is_forward(corners, next) {
                    let back = u32::from(!is_forward(corners, dart));
                    classes.unite(2 * (dart / 3) + back, 2 * (next / 3) + back);
                }
            }
        }
        Sides { classes, count: triangles.len() as u32 }
    }

    /// For the front and the back of a triangle, the first triangle with such a side in its class.
    pub fn leaders(&self, triangle: u32) -> [u32; 2] {
        [0, 1].map(|back| self.classes.root(2 * triangle + back) / 2)
    }

    /// The triangles that lead a class of fronts.
    pub fn samples(&self) -> Vec<u32> {
        (0..self.count).filter(|&triangle| self.leaders(triangle)[0] == triangle).collect()
    }
}
