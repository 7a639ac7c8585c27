//! Builds one complex from bounded cells that come more than once.

use std::collections::HashMap;

use super::Complex;
use crate::geometry::Point;
use crate::sgc::topology::{CellId, Graph, Link};

/// A vertex is known by its position, and any other bounded cell by its walls.
pub(crate) struct Merger {
    pub complex: Complex,
    vertices: HashMap<Point, CellId>,
    cells: HashMap<(usize, Vec<Link>), CellId>,
}

impl Merger {
    pub fn new(space: usize) -> Merger {
        Merger { complex: Complex::empty(space), vertices: HashMap::new(), cells: HashMap::new() }
    }

    pub fn vertex(&mut self, point: Point) -> CellId {
        *self
            .vertices
            .entry(point)
            .or_insert_with_key(|point| self.complex.push_vertex(point.site()))
    }

    /// A cell of another graph, whose boundary `image` finds in this one.
    pub fn copy(&mut self, from: &Graph, cell: CellId, image: impl Fn(CellId) -> CellId) -> CellId {
        let wall =
            |link: &Link| link.to(image(CellId::new(cell.dimension() - 1, link.number())).number());
        let mut walls: Vec<Link> = from.walls(cell).iter().map(wall).collect();
        walls.sort_unstable();
        *self
            .cells
            .entry((cell.dimension(), walls))
            .or_insert_with(|| self.complex.push_copy(from, cell, image))
    }
}
