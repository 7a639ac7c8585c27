//! What is drawn, in floats: points, segments and triangles, in batches of one look.

use std::collections::BTreeMap;

use super::legend::{Colour, Legend};
use super::lens::Lens;
use crate::Point;
use crate::geometry::{Points, Site};
use crate::support::NONE;

/// So many marks of each kind are also listed in words.
const LISTED_MARKS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// Shown faintly, behind the subject.
    Backdrop,
    /// Where the view cuts an unbounded cell off.
    Frame,
    Cell,
    /// Part of a mesh or a figure as its file has it.
    Stored,
    /// A place that must be seen, even behind other things.
    Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    /// An edge at which the surface hardly bends.
    Faint,
    Plain,
    /// Unlike all the cells that it bounds: a dangling edge, say, or a puncture.
    Bold,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Look {
    pub role: Role,
    pub dimension: usize,
    pub weight: Weight,
    pub is_active: bool,
    /// The keys in the two legends, or `NONE`.
    pub source: u32,
    pub attributes: u32,
    /// For the skin of a solid, the colour of a cut through that solid.
    pub section: Option<Colour>,
}

impl Look {
    pub fn new(role: Role, dimension: usize, source: u32) -> Look {
        let weight = Weight::Plain;
        Look { role, dimension, weight, is_active: true, source, attributes: NONE, section: None }
    }
}

/// A point, a segment or a triangle. A face in the plane is the segments around it, and is filled
/// by the even-odd rule.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub corners: [u32; 3],
    /// The index of the cell, or of the face of a mesh.
    pub cell: u32,
    /// Of a segment that is an arc of at most a quarter turn: negative if clockwise. Otherwise 0.
    pub radius: f64,
}

impl Item {
    pub fn new(corners: &[u32], cell: u32) -> Item {
        Item { corners: [0, 1, 2].map(|i| corners[i % corners.len()]), cell, radius: 0.0 }
    }

    pub fn reversed(self) -> Item {
        let [from, to, _] = self.corners;
        Item { radius: -self.radius, ..Item::new(&[to, from], self.cell) }
    }
}

pub(super) struct Mark {
    pub vertex: u32,
    pub key: u32,
    pub text: String,
}

pub(super) struct Scene {
    pub space: usize,
    pub lens: Lens,
    /// [`Scene::width`] numbers for each vertex.
    pub positions: Vec<f64>,
    pub batches: BTreeMap<Look, Vec<Item>>,
    pub sources: Legend,
    pub attributes: Legend,
    pub marks: Vec<Mark>,
    pub remarks: Vec<String>,
}

impl Scene {
    /// An empty scene that can show these points.
    pub fn around(landmarks: &Points) -> Scene {
        Scene {
            space: landmarks.dimension(),
            lens: Lens::around(landmarks),
            positions: Vec::new(),
            batches: BTreeMap::new(),
            sources: Legend::default(),
            attributes: Legend::default(),
            marks: Vec::new(),
            remarks: Vec::new(),
        }
    }

    /// Positions are padded with zeros to three axes.
    pub fn width(&self) -> usize {
        self.space.max(3)
    }

    pub fn vertex_count(&self) -> u32 {
        (self.positions.len() / self.width()) as u32
    }

    pub fn position(&self, vertex: u32) -> &[f64] {
        &self.positions[vertex as usize * self.width()..][..self.width()]
    }

    pub fn add_vertex(&mut self, site: Site) -> u32 {
        for axis in 0..self.width() {
            let x = if axis < self.space { self.lens.position(site, axis) } else { 0.0 };
            self.positions.push(x);
        }
        self.vertex_count() - 1
    }

    pub fn add(&mut self, look: Look, items: impl IntoIterator<Item = Item>) {
        self.batches.entry(look).or_default().extend(items);
    }

    pub fn mark(&mut self, place: &Point, key: u32, text: impl FnOnce() -> String) {
        let (look, vertex) = (Look::new(Role::Mark, 0, key), self.add_vertex(place.site()));
        self.add(look, [Item::new(&[vertex], NONE)]);
        if self.batches[&look].len() <= LISTED_MARKS {
            self.marks.push(Mark { vertex, key, text: text() });
        }
    }

    /// The corners of the box around the vertices, which is a point if there are none.
    pub fn extent(&self) -> [Vec<f64>; 2] {
        [f64::min, f64::max].map(|pick| {
            let along = |axis| self.positions.iter().skip(axis).step_by(self.width()).copied();
            (0..self.width()).map(|axis| along(axis).reduce(pick).unwrap_or(0.0)).collect()
        })
    }

    /// Whether the cells are few enough for every vertex to get a dot.
    pub fn is_sparse(&self) -> bool {
        let vertices = self.batches.iter().filter(|(look, _)| look.dimension == 0);
        vertices.map(|(_, items)| items.len()).sum::<usize>() <= 200
    }

    pub fn has(&self, test: impl Fn(&Look) -> bool) -> bool {
        self.batches.keys().any(test)
    }

    /// The direction that a triangle in space faces, if it has one.
    pub fn normal(&self, triangle: [u32; 3]) -> Option<[f64; 3]> {
        let [a, b, c] = triangle.map(|corner| self.position(corner));
        let minor =
            |i: usize, j: usize| (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
        let normal = [minor(1, 2), minor(2, 0), minor(0, 1)];
        let length = normal.iter().map(|x| x * x).sum::<f64>().sqrt();
        (length > 0.0).then(|| normal.map(|x| x / length))
    }
}

impl Weight {
    /// Of an edge between two faces with these normals.
    pub fn between(normals: [Option<[f64; 3]>; 2]) -> Weight {
        const COSINE_OF_A_CREASE: f64 = 0.88;
        let [Some(a), Some(b)] = normals else { return Weight::Faint };
        let cosine: f64 = a.iter().zip(b).map(|(x, y)| x * y).sum();
        if cosine.abs() < COSINE_OF_A_CREASE { Weight::Plain } else { Weight::Faint }
    }
}
