//! Convex cells that can be split by hyperplanes, and stay a complex.
//!
//! A section keeps only what lies in the hyperplane. This keeps both halves, in place, and the faces
//! that they share with their neighbours, which a conforming triangulation needs.

use std::collections::HashMap;

use smallvec::{SmallVec, smallvec};

use super::{Corners, facets};
use crate::Result;
use crate::convex::Fan;
use crate::geometry::{Hyperplane, Point, Points};
use crate::number::Sign;
use crate::sgc::CellId;
use crate::sgc::complex::{Complex, SimplexMerger, not_clean};
use crate::support::{checkpoint, parallel, poll, until_cancelled};

type Walls = SmallVec<[u32; 6]>;

#[derive(Clone)]
struct Polytope {
    dimension: usize,
    /// For a vertex, its point. Walls may have been split since.
    walls: Walls,
    halves: Option<[u32; 2]>,
}

pub(super) struct Polytopes {
    pub points: Points,
    all: Vec<Polytope>,
}

/// Where a polytope's interior lies.
#[derive(Clone, Copy)]
pub(super) enum Split {
    Whole(Sign),
    /// The negative half, the part in the hyperplane, and the positive half.
    Parts([u32; 3]),
}

impl Polytopes {
    pub fn new(space: usize) -> Polytopes {
        Polytopes { points: Points::new(space), all: Vec::new() }
    }

    /// The cells of a complex, in order; `None` unless all are convex.
    pub fn of_convex_cells(complex: &Complex) -> Result<Option<Polytopes>> {
        let (graph, cells) = (&complex.graph, complex.graph.cells().collect::<Vec<_>>());
        let is_convex = |cell: CellId| {
            let (vertices, flat) = (complex.vertices_of(cell), complex.flat(cell));
            until_cancelled(graph.below(cell)).all(|wall| {
                let wall_flat = complex.flat(wall);
                let lost =
                    flat.free_axes().iter().find(|axis| !wall_flat.free_axes().contains(axis));
                let mut sides = vertices.iter().filter_map(|&vertex| {
                    Some(wall_flat.equation_for(*lost?).side_of(complex.site(vertex)))
                });
                let first = sides.find(|side| !side.is_zero()).unwrap_or(Sign::Zero);
                wall.dimension() + 1 == cell.dimension() && sides.all(|side| !side.opposes(first))
            })
        };
        let are_convex = until_cancelled(cells.iter().rev())
            .all(|&cell| complex.is_simplex(cell) || is_convex(cell));
        poll()?;
        if !are_convex {
            return Ok(None);
        }
        let polytope = |&cell: &CellId| {
            let walls =
                graph.below(cell).map(|wall| cells.partition_point(|&other| other < wall) as u32);
            let walls =
                if cell.dimension() == 0 { smallvec![cell.number()] } else { walls.collect() };
            Polytope { dimension: cell.dimension(), walls, halves: None }
        };
        Ok(Some(Polytopes {
            points: complex.points.clone(),
            all: cells.iter().map(polytope).collect(),
        }))
    }

    fn push(&mut self, dimension: usize, walls: Walls) -> u32 {
        self.all.push(Polytope { dimension, walls, halves: None });
        self.all.len() as u32 - 1
    }

    /// Adds a simplex on `points`, with faces of its own.
    pub fn add_simplex(&mut self, corners: &[u32]) -> u32 {
        self.add_face(corners, &mut HashMap::new())
    }

    fn add_face(&mut self, corners: &[u32], known: &mut HashMap<Corners, u32>) -> u32 {
        if let Some(&face) = known.get(corners) {
            return face;
        }
        let walls = if corners.len() == 1 {
            corners.into()
        } else {
            facets(corners).map(|facet| self.add_face(&facet, known)).collect()
        };
        let face = self.push(corners.len() - 1, walls);
        known.insert(corners.into(), face);
        face
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn dimension(&self, polytope: u32) -> usize {
        self.all[polytope as usize].dimension
    }

    /// Those that have not been split, from the lowest dimension up.
    pub fn unsplit(&self) -> Vec<u32> {
        let mut unsplit =
            parallel::filter(self.all.len(), |polytope| self.all[polytope].halves.is_none());
        unsplit.sort_by_key(|&polytope| self.dimension(polytope));
        unsplit
    }

    fn walls(&self, polytope: u32) -> Walls {
        let (mut pending, mut walls) = (self.all[polytope as usize].walls.clone(), Walls::new());
        while let Some(wall) = pending.pop().filter(|_| self.dimension(polytope) > 0) {
            match self.all[wall as usize].halves {
                Some(halves) => pending.extend(halves),
                None => walls.push(wall),
            }
        }
        walls
    }

    /// Its points, ascending.
    pub fn corners(&self, polytope: u32) -> Vec<u32> {
        let mut level = vec![polytope];
        for _ in 0..self.dimension(polytope) {
            level = level.iter().flat_map(|&face| self.walls(face)).collect();
            level.sort_unstable();
            level.dedup();
        }
        level.iter_mut().for_each(|vertex| *vertex = self.all[*vertex as usize].walls[0]);
        level.sort_unstable();
        level
    }

    /// Splits a polytope, and its faces, where a hyperplane passes through them.
    pub fn split(&mut self, polytope: u32, hyperplane: &Hyperplane) -> Split {
        self.split_face(polytope, hyperplane, &mut HashMap::new())
    }

    fn split_face(
        &mut self,
        face: u32,
        hyperplane: &Hyperplane,
        known: &mut HashMap<u32, Split>,
    ) -> Split {
        if let Some(&split) = known.get(&face) {
            return split;
        }
        let (dimension, walls) = (self.dimension(face), self.walls(face));
        let point = |this: &Polytopes, vertex: u32| this.all[vertex as usize].walls[0];
        let mut sides: [Walls; 3] = Default::default();
        for &wall in &walls {
            match self.split_face(wall, hyperplane, known) {
                Split::Whole(Sign::Zero) => {}
                Split::Whole(side) => sides[(side as i8 + 1) as usize].push(wall),
                Split::Parts(parts) => {
                    sides.iter_mut().zip(parts).for_each(|(side, part)| side.push(part))
                }
            }
        }
        let [mut below, mut between, mut above] = sides;
        let split = if dimension == 0 {
            Split::Whole(hyperplane.side_of(self.points.site(point(self, face))))
        } else if below.is_empty() || above.is_empty() {
            Split::Whole(above.len().cmp(&below.len()).into())
        } else {
            if dimension == 1 {
                let [p, q] =
                    [below[0], above[0]].map(|vertex| self.points.site(point(self, vertex)));
                between.push(self.points.len() as u32);
                self.points.push_point(hyperplane.crossing(p, q));
            }
            let ridges = below.iter().flat_map(|&wall| self.walls(wall));
            between.extend(
                ridges.filter(|ridge| matches!(known.get(ridge), Some(Split::Whole(Sign::Zero)))),
            );
            between.sort_unstable();
            between.dedup();
            let between = self.push(dimension - 1, between);
            below.push(between);
            above.push(between);
            let halves = [self.push(dimension, below), self.push(dimension, above)];
            self.all[face as usize].halves = Some(halves);
            Split::Parts([halves[0], between, halves[1]])
        };
        known.insert(face, split);
        split
    }

    /// Fills each polytope of a closed list, lowest dimension first, with simplices of its dimension.
    ///
    /// Each is a cone from its least corner if that fits the way its walls were filled, and
    /// otherwise from its centre.
    pub fn triangulate(
        mut self,
        polytopes: &[(u32, CellId)],
    ) -> Result<(Points, Vec<(Corners, CellId)>)> {
        let mut fans = vec![Fan::default(); self.all.len()];
        for (index, &(polytope, _)) in polytopes.iter().enumerate() {
            checkpoint("triangulating", index as f64 / polytopes.len() as f64)?;
            if self.dimension(polytope) == 0 {
                fans[polytope as usize] = Fan::of_vertex(self.all[polytope as usize].walls[0]);
                continue;
            }
            let walls = self.walls(polytope);
            let bases = || walls.iter().map(|&wall| &fans[wall as usize]);
            let corners = bases().flat_map(|fan| &fan.simplices).flat_map(|(corners, _)| corners);
            let least = corners.min().filter(|_| bases().all(|fan| !fan.simplices.is_empty()));
            let mut apex = *least.ok_or_else(|| not_clean("a cell has no interior"))?;
            let is_in_line = |_, wall: &Fan| {
                let cone: Corners = wall.simplices[0].0.iter().copied().chain([apex]).collect();
                SimplexMerger::orientation(&self.points, &cone).is_zero()
            };
            if !Fan::can_start_at(apex, bases(), is_in_line) {
                apex = self.points.len() as u32;
                self.points.push_point(Point::centroid(
                    self.corners(polytope).into_iter().map(|corner| self.points.site(corner)),
                ));
            }
            // The corners are sorted afterwards, so the walls need no signs.
            fans[polytope as usize] = Fan::over(apex, bases().map(|fan| (fan, false)));
        }
        let simplices = polytopes.iter().flat_map(|&(polytope, cell)| {
            let simplices = std::mem::take(&mut fans[polytope as usize].simplices);
            simplices.into_iter().map(move |(corners, _)| (corners, cell))
        });
        Ok((self.points, simplices.collect()))
    }
}
