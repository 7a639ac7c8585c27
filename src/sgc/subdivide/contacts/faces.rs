//! Cuts each touched triangle into the regions that its seams leave, and identifies the pieces that
//! coplanar triangles share.

use std::sync::Arc;

use super::edges::Edges;
use super::primitives::Primitives;
use super::search::Contacts;
use super::vertices::Vertices;
use super::{Rebuilt, sorted_set, untouched, with_key};
use crate::Result;
use crate::geometry::Chart;
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::regions::Planar;
use crate::sgc::topology::{CellId, Layer, Link};
use crate::support::{Lists, parallel, poll};

pub(super) struct Faces {
    pub layer: Layer,
    pub planes: Vec<Option<Arc<Extent>>>,
    pub rebuilt: Rebuilt,
}

#[derive(Default)]
struct Pieces {
    /// Each sorted.
    walls: Lists<Link>,
    /// The face that each lies in, and its plane.
    hosts: Vec<(u32, Arc<Extent>)>,
    loose: Vec<(u32, CellId)>,
}

impl Faces {
    pub fn cut(
        pool: &Complex,
        primitives: &Primitives,
        contacts: &Contacts,
        vertices: &Vertices,
        edges: &Edges,
    ) -> Result<Faces> {
        let old = pool.graph.layer(2);
        let named = contacts
            .names
            .iter()
            .zip(&vertices.of_spot)
            .filter(|(name, _)| name[1].dimension() == 2);
        let inner_vertices =
            sorted_set(named.map(|(name, &vertex)| (name[1].number(), vertex)).collect());
        let mut is_touched = parallel::tabulate(old.walls.len(), |face| {
            old.walls[face].iter().any(|&wall| edges.is_touched(wall))
        });
        edges
            .in_faces
            .iter()
            .chain(&inner_vertices)
            .for_each(|entry| is_touched[entry.0 as usize] = true);
        primitives.replaced.iter().for_each(|&face| is_touched[face as usize] = false);
        let touched = parallel::filter(is_touched.len(), |face| is_touched[face]);
        let (copied, positions) =
            untouched(old.walls.len(), touched.iter().chain(&primitives.replaced).copied());
        let new_vertex = |vertex: CellId| CellId::new(0, vertices.of_pool[vertex.index()]);

        let parts =
            parallel::try_chunks("cutting faces", touched.len(), parallel::HEAVY, |range| {
                let (mut pieces, mut planar) = (Pieces::default(), Planar::default());
                let (mut walls, mut sides) = (Vec::<Link>::new(), Vec::<(u32, Link)>::new());
                for &face in &touched[range] {
                    poll()?;
                    let (inner_edges, plane) =
                        (with_key(&edges.in_faces, face), pool.plane_to_inherit(face));
                    walls.clear();
                    walls.extend(old.walls[face as usize].iter().flat_map(|&wall| {
                        edges.pieces(wall).iter().map(move |&edge| wall.to(edge))
                    }));
                    planar.lone_vertices.clear();
                    planar
                        .lone_vertices
                        .extend(with_key(&inner_vertices, face).iter().map(|entry| entry.1));
                    let first = pieces.hosts.len() as u32;
                    let chart = (inner_edges.len() + planar.lone_vertices.len() > 0)
                        .then(|| Chart::through(pool.plane(face)));
                    let Some(chart) = chart.flatten() else {
                        walls.sort_unstable();
                        pieces.walls.push(walls.iter().copied());
                        pieces.loose.extend(
                            pool.graph
                                .loose(CellId::new(2, face))
                                .map(|vertex| (first, new_vertex(vertex))),
                        );
                        pieces.hosts.push((face, plane));
                        continue;
                    };
                    walls.extend(inner_edges.iter().map(|entry| Link::new(entry.1, false)));
                    planar.edges.clear();
                    planar.edges.extend(walls.iter().map(|wall| edges.ends(wall.number())));
                    planar.run(&vertices.points, chart);
                    // A triangle is convex, so every bounded region lies in it.
                    sides.clear();
                    let bounded = planar
                        .regions
                        .sides
                        .iter()
                        .zip((0..).map(Link))
                        .filter(|(region, _)| **region != 0);
                    sides
                        .extend(bounded.map(|(&region, side)| {
                            (region, side.to(walls[side.index()].number()))
                        }));
                    sides.sort_unstable_by_key(|&(region, side)| {
                        u64::from(region) << 32 | u64::from(side.0)
                    });
                    for region in sides.chunk_by(|a, b| a.0 == b.0) {
                        pieces.walls.push(region.iter().map(|side| side.1));
                        pieces.hosts.push((face, plane.clone()));
                    }
                    let loose = planar.regions.loose.iter().filter(|(region, _)| *region != 0);
                    pieces
                        .loose
                        .extend(loose.map(|&(region, vertex)| (first + region - 1, vertex)));
                }
                Ok(pieces)
            })?;
        let pieces = Pieces::concat(parts);

        let twins = pieces.first_with_same_walls();
        poll()?;
        let unique = parallel::filter(twins.len(), |piece| twins[piece] == piece as u32);
        let numbers = parallel::positions(twins.len(), &unique);
        let sources = twins
            .iter()
            .zip(&pieces.hosts)
            .map(|(&twin, host)| (numbers[twin as usize] as usize, CellId::new(2, host.0)));
        let sources = Lists::group(unique.len(), sources);
        let walls =
            Lists::build(copied.len() + unique.len(), |face, walls| match copied.get(face) {
                Some(&face) => walls.extend(
                    old.walls[face as usize].iter().map(|&wall| wall.to(edges.pieces(wall)[0])),
                ),
                None => {
                    walls.extend_from_slice(&pieces.walls[unique[face - copied.len()] as usize])
                }
            });
        let planes = parallel::tabulate(walls.len(), |face| match copied.get(face) {
            Some(&face) => pool.extent(CellId::new(2, face)).cloned(),
            None => Some(pieces.hosts[unique[face - copied.len()] as usize].1.clone()),
        });
        let kept = |numbers: &[u32], face: u32| {
            Some(numbers[face as usize]).filter(|&number| number != crate::support::NONE)
        };
        let old_loose = old
            .loose
            .iter()
            .filter_map(|&(face, vertex)| Some((kept(&positions, face)?, new_vertex(vertex))));
        let new_loose = pieces.loose.iter().filter_map(|&(piece, vertex)| {
            Some((copied.len() as u32 + kept(&numbers, piece)?, vertex))
        });
        let layer = Layer {
            walls,
            loose: sorted_set(old_loose.chain(new_loose).collect()),
            unbounded: Vec::new(),
        };
        Ok(Faces { layer, planes, rebuilt: Rebuilt { copied, sources } })
    }
}

impl Pieces {
    fn concat(parts: Vec<Pieces>) -> Pieces {
        let walls = Lists::concat_mapped(
            &parts.iter().map(|part| &part.walls).collect::<Vec<_>>(),
            |_, wall| wall,
        );
        let mut all = Pieces { hosts: Vec::with_capacity(walls.len()), walls, loose: Vec::new() };
        for part in parts {
            all.loose.extend(
                part.loose.iter().map(|&(piece, vertex)| (piece + all.hosts.len() as u32, vertex)),
            );
            all.hosts.extend(part.hosts);
        }
        all
    }

    fn first_with_same_walls(&self) -> Vec<u32> {
        let walls = |piece: u32| &self.walls[piece as usize];
        let mut order = parallel::tabulate(self.walls.len(), |piece| {
            (self.walls[piece].first().copied(), piece as u32)
        });
        parallel::sort_by(&mut order, |a, b| {
            a.0.cmp(&b.0).then_with(|| walls(a.1).cmp(walls(b.1)).then(a.1.cmp(&b.1)))
        });
        let mut first: Vec<u32> = (0..order.len() as u32).collect();
        for same in order.chunk_by(|a, b| a.0 == b.0 && walls(a.1) == walls(b.1)) {
            same[1..].iter().for_each(|repeat| first[repeat.1 as usize] = same[0].1);
        }
        first
    }
}
