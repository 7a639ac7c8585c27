//! Abstract simplicial complexes whose vertices have positions.

use super::chain::Corners;
use super::solid::Solid;
use crate::geometry::{Points, Site};
use crate::support::corners::{check_corners, without};
use crate::support::{Lists, checkpoint, limits, parallel, poll};
use crate::{Error, Point, Result};

/// A simplicial complex of any dimension, mapped vertex by vertex into a space.
///
/// The map need not be injective: simplices may be degenerate, cross each other, and have more
/// dimensions than the space.
#[derive(Clone, Debug)]
pub struct Simplices {
    pub(crate) points: Points,
    /// By dimension, all faces. Corners ascend within each, and from one to the next.
    layers: Vec<Lists<u32>>,
    /// By dimension, the vertices that extend each face, ascending, with the faces that they make.
    links: Vec<Lists<(u32, u32)>>,
    /// A solid that belongs to the set, and of which the complex holds only the boundary.
    pub(crate) solid: Option<Solid>,
}

/// A simplex of a complex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Face {
    pub dimension: usize,
    pub index: u32,
}

impl Simplices {
    /// These simplices, each given by distinct indices into `points`, and all their faces.
    pub fn new<Simplex: AsRef<[u32]>>(
        points: &[Point],
        simplices: impl IntoIterator<Item = Simplex>,
    ) -> Result<Simplices> {
        let checked = |(index, corners): (usize, Simplex)| {
            let mut corners = Corners::from_slice(corners.as_ref());
            check_corners(index, &corners, points.len())?;
            corners.sort_unstable();
            if corners.is_empty() || corners.windows(2).any(|pair| pair[0] == pair[1]) {
                return Err(Error::invalid(format!(
                    "simplex {index} needs one or more vertices, all different"
                )));
            }
            limits().check_dimension(corners.len() - 1)?;
            Ok(corners)
        };
        let simplices = simplices.into_iter().enumerate().map(checked).collect::<Result<_>>()?;
        Simplices::closing(Points::checked(points)?, simplices)
    }

    /// For simplices with ascending corners.
    pub(crate) fn closing(points: Points, simplices: Vec<Corners>) -> Result<Simplices> {
        let count = simplices.iter().map(Corners::len).max().unwrap_or(0);
        let (mut layers, mut links) =
            (vec![Lists::default(); count], vec![Lists::default(); count]);
        for dimension in (0..count).rev() {
            checkpoint("listing faces", 1.0 - (dimension + 1) as f64 / count as f64)?;
            let given = simplices.iter().filter(|corners| corners.len() == dimension + 1);
            let mut mentions: Vec<_> = given.map(|corners| (corners.clone(), None)).collect();
            if let Some(above) = layers.get(dimension + 1) {
                limits().check_elements("faces", above.items().len())?;
                for (corners, coface) in above.iter().zip(0..) {
                    let mention = |skip| (without(corners, skip), Some((corners[skip], coface)));
                    mentions.extend((0..corners.len()).map(mention));
                }
            }
            poll()?;
            parallel::sort(&mut mentions);
            poll()?;
            for same in mentions.chunk_by(|a, b| a.0 == b.0) {
                layers[dimension].push(same[0].0.iter().copied());
                links[dimension].push(same.iter().filter_map(|mention| mention.1));
            }
        }
        Ok(Simplices { points, layers, links, solid: None })
    }

    /// Some faces and theirs, without the solid, and which of our vertices it has, in order.
    pub(crate) fn part(&self, faces: &[Face]) -> Result<(Simplices, Vec<u32>)> {
        let mut used: Vec<u32> =
            faces.iter().flat_map(|&face| self.corners(face)).copied().collect();
        used.sort_unstable();
        used.dedup();
        let number = |corner: &u32| used.partition_point(|other| other < corner) as u32;
        let simplices = faces.iter().map(|&face| self.corners(face).iter().map(number).collect());
        Ok((Simplices::closing(self.points.gather(&used), simplices.collect())?, used))
    }

    /// The complex of one vertex, in the space of no dimensions.
    pub(crate) fn single_vertex() -> Simplices {
        Simplices {
            points: Points::from_sites(0, [Site::float(&[])]),
            layers: vec![Lists::uniform(1, vec![0])],
            links: vec![Lists::empty(1)],
            solid: None,
        }
    }

    /// The dimension of the space that it is mapped into.
    pub fn space(&self) -> usize {
        self.points.dimension()
    }

    /// The largest dimension of a simplex; `None` if there is none.
    pub fn dimension(&self) -> Option<usize> {
        self.layers.len().checked_sub(1)
    }

    pub(crate) fn count(&self, dimension: usize) -> usize {
        self.layers.get(dimension).map_or(0, Lists::len)
    }

    pub(crate) fn faces_of(&self, dimension: usize) -> impl Iterator<Item = Face> + Clone + use<> {
        (0..self.count(dimension) as u32).map(move |index| Face { dimension, index })
    }

    pub(crate) fn faces(&self) -> impl Iterator<Item = Face> + Clone {
        (0..self.layers.len()).flat_map(|dimension| self.faces_of(dimension))
    }

    /// The faces that bound no other.
    pub(crate) fn maximal(&self) -> impl Iterator<Item = Face> + Clone {
        self.faces().filter(|&face| self.link(face).len() == 0)
    }

    #[inline]
    pub(crate) fn corners(&self, face: Face) -> &[u32] {
        &self.layers[face.dimension][face.index as usize]
    }

    /// The vertices that extend a face, in order, each with the face that it makes.
    #[inline]
    pub(crate) fn link(&self, face: Face) -> impl ExactSizeIterator<Item = (u32, Face)> + Clone {
        let dimension = face.dimension + 1;
        let entries = self.links[face.dimension][face.index as usize].iter();
        entries.map(move |&(vertex, index)| (vertex, Face { dimension, index }))
    }

    /// The face that has this vertex too, if there is one.
    pub(super) fn joined(&self, face: Face, vertex: u32) -> Option<Face> {
        if self.corners(face).contains(&vertex) {
            return Some(face);
        }
        let link = &self.links[face.dimension][face.index as usize];
        let found = link.binary_search_by_key(&vertex, |entry| entry.0).ok()?;
        Some(Face { dimension: face.dimension + 1, index: link[found].1 })
    }

    /// The face with these ascending corners, if there is one.
    pub(super) fn find(&self, corners: &[u32]) -> Option<Face> {
        let index = self.layers.first()?.items().binary_search(&corners[0]).ok()? as u32;
        let start = Face { dimension: 0, index };
        corners[1..].iter().try_fold(start, |face, &vertex| self.joined(face, vertex))
    }

    /// One vertex of each connected component.
    pub(crate) fn representatives(&self) -> Vec<u32> {
        let components = crate::support::Partition::new(self.points.len());
        for ends in self.faces_of(1).map(|edge| self.corners(edge)) {
            components.unite(ends[0], ends[1]);
        }
        let vertices = self.faces_of(0).map(|vertex| self.corners(vertex)[0]);
        vertices.filter(|&vertex| components.root(vertex) == vertex).collect()
    }
}
