//! The points, segments and triangles that may touch something.

use std::collections::HashMap;

use crate::Result;
use crate::geometry::{BoxTree, Boxed, Simplex, Triangulator, are_clusters_separated, crowded};
use crate::sgc::complex::Complex;
use crate::sgc::subdivide::pool::Directory;
use crate::sgc::topology::{CellId, Link};
use crate::support::{parallel, poll};

#[derive(Clone, Copy)]
pub(super) struct Primitive {
    pub cell: CellId,
    /// Those past the cell's own repeat the last.
    pub vertices: [u32; 3],
}

pub(super) struct Primitives {
    list: Vec<Primitive>,
    tree: BoxTree,
    /// The faces that were replaced by triangles, sorted.
    pub replaced: Vec<u32>,
    /// By dimension, where the cells that replace them start, and the face that each lies in.
    added: [(u32, Vec<u32>); 3],
}

impl Primitive {
    #[inline]
    fn of(pool: &Complex, cell: CellId) -> Option<Primitive> {
        let vertices = match cell.dimension() {
            0 => [cell.number(); 3],
            1 => {
                let [tail, head] = pool.graph.ends(cell.number());
                [tail, head, head]
            }
            _ => pool.corners(cell.number()).filter(|_| pool.graph.loose(cell).next().is_none())?,
        };
        Some(Primitive { cell, vertices })
    }

    #[inline]
    pub fn simplex<'a>(&self, pool: &'a Complex) -> Simplex<'a> {
        let corners = self.vertices.map(|vertex| pool.site(vertex));
        let count = self.cell.dimension() + 1;
        let plane = if count == 3 && pool.extent(self.cell).is_some() {
            pool.plane(self.cell.number())
        } else {
            corners
        };
        Simplex { corners, count, plane }
    }

    /// The cell that a mask of corners stands for.
    #[inline]
    pub fn feature(&self, pool: &Complex, mask: u8) -> CellId {
        let first = self.vertices[mask.trailing_zeros() as usize];
        match mask.count_ones() as usize {
            1 => CellId::new(0, first),
            2 if self.cell.dimension() == 2 => {
                let second = self.vertices[mask.ilog2() as usize];
                let mut edges = pool.graph.walls(self.cell).iter().map(|wall| wall.number());
                let edge = edges.find(|&edge| {
                    [[first, second], [second, first]].contains(&pool.graph.ends(edge))
                });
                edge.map_or(self.cell, |edge| CellId::new(1, edge))
            }
            _ => self.cell,
        }
    }
}

impl Primitives {
    /// Adds to the pool the triangles of the other faces that lie near something.
    pub fn gather(pool: &mut Complex, directory: &Directory) -> Result<Primitives> {
        let (cells, measure) = (pool.graph.maximal(pool.space() - 1), pool.measure());
        let boxed = |i: usize| Boxed {
            bounds: measure.bounds(cells[i]),
            id: i as u32,
            group: directory.group(cells[i]),
        };
        let mut items = crowded(parallel::tabulate(cells.len(), boxed));
        poll()?;
        let mut list =
            parallel::tabulate(items.len(), |i| Primitive::of(pool, cells[items[i].id as usize]));
        let mut added = [0, 1, 2].map(|dimension| (pool.graph.count(dimension) as u32, Vec::new()));
        let mut replaced = Vec::new();

        if list.iter().any(Option::is_none) {
            let tree = BoxTree::new(items.clone());
            let polygons = parallel::try_chunks(
                "triangulating faces",
                items.len(),
                8 * parallel::HEAVY,
                |range| {
                    let (mut triangulator, mut polygons) = (Triangulator::default(), Vec::new());
                    for item in range.filter(|&i| list[i].is_none()).map(|i| &items[i]) {
                        if item.group == crate::support::NONE || tree.any_of_another_group(item) {
                            let (face, mut triangles) =
                                (cells[item.id as usize].number(), Vec::new());
                            pool.triangulate(face, &mut triangulator, &mut triangles)?;
                            let bounds: Vec<_> =
                                triangles.iter().map(|&corners| measure.around(corners)).collect();
                            polygons.push((face, item.group, triangles, bounds));
                        }
                    }
                    Ok(polygons)
                },
            )?;
            let mut is_primitive = list.iter().map(Option::is_some);
            items.retain(|_| is_primitive.next().unwrap_or(false));
            list.retain(Option::is_some);
            for (face, group, triangles, bounds) in polygons.into_iter().flatten() {
                poll()?;
                replaced.push(face);
                items.extend(bounds.into_iter().map(|bounds| Boxed { bounds, id: 0, group }));
                list.extend(add_triangles(pool, face, &triangles).into_iter().map(Some));
                for (dimension, (start, faces)) in added.iter_mut().enumerate() {
                    faces.resize(pool.graph.count(dimension) - *start as usize, face);
                }
            }
        }
        poll()?;
        items.iter_mut().zip(0..).for_each(|(item, id)| item.id = id);
        Ok(Primitives {
            list: list.into_iter().flatten().collect(),
            tree: BoxTree::new(items),
            replaced,
            added,
        })
    }

    /// Visits the pairs of primitives that may meet in more than a shared vertex.
    pub fn pairs<S: Default + Send>(
        &self,
        pool: &Complex,
        stage: &'static str,
        visit: impl Fn(&mut S, &Primitive, &Primitive) + Sync,
    ) -> Result<Vec<S>> {
        let corners = |item: &Boxed| self.list[item.id as usize].vertices;
        let are_apart = |first: &[Boxed], second: &[Boxed]| {
            are_clusters_separated(&pool.points, [first, second], corners)
        };
        self.tree.pairs_unless(stage, &are_apart, |state, a, b| {
            visit(state, &self.list[a as usize], &self.list[b as usize])
        })
    }

    /// The cell itself or, for one that was added, the face that it lies in.
    #[inline]
    pub fn input_cell(&self, cell: CellId) -> CellId {
        let (start, faces) = &self.added[cell.dimension()];
        cell.number()
            .checked_sub(*start)
            .map_or(cell, |index| CellId::new(2, faces[index as usize]))
    }
}

fn add_triangles(pool: &mut Complex, face: u32, triangles: &[[u32; 3]]) -> Vec<Primitive> {
    let plane = pool.plane_to_inherit(face);
    let walls = pool.graph.walls(CellId::new(2, face));
    let mut edges: HashMap<[u32; 2], u32> =
        walls.iter().map(|wall| (pool.graph.ends(wall.number()), wall.number())).collect();
    let add = |&vertices: &[u32; 3]| {
        let walls = [0, 1, 2].map(|i| {
            let (from, to) = (vertices[i], vertices[(i + 1) % 3]);
            let backward = pool.site(from).compare(pool.site(to)).is_gt();
            let [tail, head] = if backward { [to, from] } else { [from, to] };
            let diagonal =
                || pool.graph.push(1, [Link::new(tail, true), Link::new(head, false)], []).number();
            Link::new(*edges.entry([tail, head]).or_insert_with(diagonal), backward)
        });
        let cell = pool.graph.push(2, walls, []);
        pool.set_extent(cell, plane.clone());
        Primitive { cell, vertices }
    };
    triangles.iter().map(add).collect()
}
