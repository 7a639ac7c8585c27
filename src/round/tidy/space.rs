//! The vertices that are being worked on, as floats and on the lattice.

use crate::geometry::Points;
use crate::round::lattice::{Lattice, Node};

pub(in crate::round) struct Space {
    /// In the plane or in space.
    pub points: Points,
    pub nodes: Vec<Node>,
    pub lattice: Lattice,
}

impl Space {
    pub fn new(points: Points, lattice: Lattice) -> Space {
        let nodes = points.sites().map(|site| lattice.node(site.near)).collect();
        Space { points, nodes, lattice }
    }

    /// Adds the floats nearest to a node.
    pub fn add(&mut self, node: Node) -> u32 {
        let position = self.lattice.position(node);
        self.nodes.push(self.lattice.node(&position));
        self.points.push_floats(&position[..self.points.dimension()])
    }

    #[inline]
    pub fn corners(&self, [a, b, c]: [u32; 3]) -> [Node; 3] {
        [self.nodes[a as usize], self.nodes[b as usize], self.nodes[c as usize]]
    }

    #[inline]
    pub fn shadow(&self, vertex: u32, [u, v]: [usize; 2]) -> [f64; 2] {
        let near = self.points.near(vertex);
        [near[u], near[v]]
    }

    /// Into the lexicographic order of their shadows, without repeats.
    pub fn sort(&self, vertices: &mut Vec<u32>, axes: [usize; 2]) {
        vertices.sort_unstable();
        vertices.dedup();
        vertices.sort_by(|&a, &b| {
            let ([x, y], [u, v]) = (self.shadow(a, axes), self.shadow(b, axes));
            x.total_cmp(&u).then(y.total_cmp(&v))
        });
    }

    /// The distance from a vertex to the edge between two others.
    pub fn offset(&self, vertex: u32, [a, b]: [u32; 2]) -> f64 {
        let [a, b, vertex] = self.corners([a, b, vertex]);
        vertex.distance_to_segment([a, b])
    }

    /// The way from one end of an edge through some stops to the other, and how far it strays.
    pub fn path(&self, ends @ [a, b]: [u32; 2], mut stops: Vec<u32>) -> (Vec<u32>, f64) {
        let from_start = |vertex: u32| self.nodes[vertex as usize] - self.nodes[a as usize];
        stops.sort_by_key(|&stop| (from_start(stop).dot(from_start(b)), stop));
        stops.dedup();
        let strayed = stops.iter().fold(0.0, |most, &stop| self.offset(stop, ends).max(most));
        ([&[a], &stops[..], &[b]].concat(), strayed)
    }
}
