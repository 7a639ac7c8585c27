//! The regions of the cut panels. Those that coplanar panels share are one new face.

use std::sync::Arc;

use super::faces::Faces;
use crate::sgc::complex::Extent;
use crate::sgc::subdivide::change::Replacement;
use crate::sgc::topology::{CellId, Edge, Face, Layer, Link, Vertex};
use crate::support::{Classes, Lists, Marks};

#[derive(Default)]
pub(super) struct Shards {
    pub sides: Lists<Link>,
    /// The panel that each lies in, and its plane.
    pub hosts: Vec<(Face, Arc<Extent>)>,
    pub loose: Vec<(u32, Vertex)>,
    pub inner_vertices: Vec<Vertex>,
    pub inner_edges: Vec<Edge>,
}

impl Shards {
    pub fn concat(parts: Vec<Shards>) -> Shards {
        let count = parts.iter().map(|part| part.hosts.len()).sum();
        let (mut all, mut sides) =
            (Shards { hosts: Vec::with_capacity(count), ..Shards::default() }, Vec::new());
        for part in parts {
            let first = all.hosts.len() as u32;
            all.loose.extend(part.loose.iter().map(|&(shard, vertex)| (first + shard, vertex)));
            all.hosts.extend(part.hosts);
            all.inner_vertices.extend(part.inner_vertices);
            all.inner_edges.extend(part.inner_edges);
            sides.push(part.sides);
        }
        Shards { sides: Lists::concat(sides), ..all }
    }

    pub fn with_same_sides(&self) -> Classes {
        let key = |shard: usize| {
            let summary = |(least, sum): (u32, u32), side: &Link| {
                (least.min(side.0), sum.wrapping_add(side.0))
            };
            let (least, sum) = self.sides[shard].iter().fold((u32::MAX, 0), summary);
            u64::from(least) << 32 | u64::from(sum)
        };
        let sorted = |shard: u32| {
            let mut sides =
                smallvec::SmallVec::<[Link; 8]>::from_slice(&self.sides[shard as usize]);
            sides.sort_unstable();
            sides
        };
        Classes::by(self.hosts.len(), key, &|a, b| sorted(a).cmp(&sorted(b)))
    }

    /// Makes one face of each class.
    pub fn into_faces(self, same: &Classes, removed: Marks) -> Faces {
        let walls = match same.len() == self.sides.len() && same.class_of.is_sorted() {
            true => self.sides,
            false => Lists::build(same.len(), |face, walls| {
                walls.extend_from_slice(&self.sides[same.first(face)])
            }),
        };
        let mut loose: Vec<(u32, CellId)> = self
            .loose
            .iter()
            .map(|&(shard, vertex)| (same.class_of[shard as usize], vertex.into()))
            .collect();
        loose.sort_unstable();
        loose.dedup();
        let sources = same.members.map(|shard| CellId::from(self.hosts[shard as usize].0)).tidied();
        let mut extents = vec![None; same.len()];
        for ((_, plane), &face) in self.hosts.into_iter().zip(&same.class_of) {
            extents[face as usize].get_or_insert(plane);
        }
        Faces {
            replacement: Replacement {
                removed,
                added: Layer { walls, loose, unbounded: Vec::new() },
                extents,
                sources,
            },
            inner_vertices: self.inner_vertices,
            inner_edges: self.inner_edges,
        }
    }
}
