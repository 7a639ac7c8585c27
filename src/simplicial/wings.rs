//! The topology of a complex, in flat arrays. It knows no coordinates.
//!
//! For triangles it finds what `mesh::darts` does, but a face here has any number of corners, and
//! does not fit the one word that makes the sort there fast.
//!
//! # Invariant
//! Each simplex lists its corners in ascending order, which makes the prisms of neighbours match,
//! and keeps its orientation apart as a sign. Face `j` is the one without corner `j`. The
//! simplices on one face form a ring in ascending order; a ring of one is a boundary face.

use smallvec::SmallVec;

use crate::support::corners::without;
use crate::support::{Lists, NONE, Result, parallel, poll};

pub(crate) type Corners = SmallVec<[u32; 8]>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Wings {
    pub dimension: usize,
    /// `dimension + 1` for each simplex.
    pub corners: Vec<u32>,
    /// Beside each corner, the next simplex on the face without it, or `NONE`.
    pub neighbours: Vec<u32>,
    pub negative: Vec<bool>,
}

/// Simplices on their way to becoming [`Wings`].
pub(crate) struct Unmatched(Wings);

impl Unmatched {
    pub fn new(dimension: usize) -> Unmatched {
        let (corners, neighbours, negative) = Default::default();
        Unmatched(Wings { dimension, corners, neighbours, negative })
    }

    /// Adds a simplex with distinct corners in any order.
    pub fn push(&mut self, corners: impl IntoIterator<Item = u32>, mut negative: bool) {
        let (all, start) = (&mut self.0.corners, self.0.negative.len() * (self.0.dimension + 1));
        for corner in corners {
            let place = start + all[start..].partition_point(|&earlier| earlier < corner);
            negative ^= (all.len() - place) % 2 == 1;
            all.insert(place, corner);
        }
        self.0.negative.push(negative);
    }

    /// Keeps the first of the simplices that have the same corners.
    pub fn without_repeats(self) -> Unmatched {
        let mut order: Vec<usize> = (0..self.0.len()).collect();
        order.sort_by_key(|&simplex| self.0.simplex(simplex));
        order.dedup_by_key(|simplex| self.0.simplex(*simplex));
        order.sort_unstable();
        self.0.chosen(order)
    }

    /// Numbers the vertices that are used from 0, in their order, and returns their old numbers.
    pub fn renumber(&mut self) -> Vec<u32> {
        let corners = &mut self.0.corners;
        let mut used = corners.clone();
        parallel::sort(&mut used);
        used.dedup();
        parallel::update(corners, 4 * parallel::LIGHT, |_, chunk| {
            chunk
                .iter_mut()
                .for_each(|corner| *corner = used.partition_point(|old| old < corner) as u32)
        });
        used
    }

    /// Finds the neighbours by matching faces.
    pub fn matched(self) -> Result<Wings> {
        let mut wings = self.0;
        let width = wings.width();
        wings.neighbours = vec![NONE; wings.corners.len()];
        if wings.dimension == 0 {
            return Ok(wings);
        }
        let least = |slot: usize| {
            wings.corners[slot - slot % width + usize::from(slot.is_multiple_of(width))]
        };
        let vertices = wings.corners.iter().max().map_or(0, |&last| last as usize + 1);
        let slots = (0..wings.corners.len()).map(|slot| (least(slot) as usize, slot as u32));
        let groups = Lists::group(vertices, slots);
        let links =
            parallel::try_chunks("matching faces", vertices, 4 * parallel::HEAVY, |range| {
                let (mut links, mut faces) = (Vec::new(), Vec::new());
                for vertex in range {
                    poll()?;
                    let face = |&slot: &u32| {
                        (wings.face(slot as usize / width, slot as usize % width), slot)
                    };
                    faces.clear();
                    faces.extend(groups[vertex].iter().map(face));
                    faces.sort_unstable();
                    for ring in faces.chunk_by(|a, b| a.0 == b.0).filter(|ring| ring.len() > 1) {
                        let next = ring.iter().cycle().skip(1);
                        links.extend(ring.iter().zip(next).map(|(a, b)| (a.1, b.1 / width as u32)));
                    }
                }
                Ok(links)
            })?;
        links.into_iter().flatten().for_each(|(slot, next)| wings.neighbours[slot as usize] = next);
        Ok(wings)
    }
}

impl Wings {
    #[inline]
    pub fn len(&self) -> usize {
        self.negative.len()
    }

    /// The number of corners of a simplex.
    #[inline]
    pub fn width(&self) -> usize {
        self.dimension + 1
    }

    #[inline]
    pub fn simplex(&self, simplex: usize) -> &[u32] {
        &self.corners[simplex * self.width()..][..self.width()]
    }

    pub fn simplices(&self) -> std::slice::ChunksExact<'_, u32> {
        self.corners.chunks_exact(self.width())
    }

    #[inline]
    pub fn around(&self, simplex: usize) -> &[u32] {
        &self.neighbours[simplex * self.width()..][..self.width()]
    }

    pub fn face(&self, simplex: usize, face: usize) -> Corners {
        without(self.simplex(simplex), face)
    }

    /// The next simplex on a face, and the number that the face has there.
    pub fn across(&self, simplex: usize, face: usize) -> Option<(usize, usize)> {
        let next = Some(self.around(simplex)[face]).filter(|&next| next != NONE)? as usize;
        let ours = self.simplex(simplex);
        let is_apex = |corner: &u32| *corner == ours[face] || !ours.contains(corner);
        Some((next, self.simplex(next).iter().position(is_apex)?))
    }

    /// As [`Wings::across`], if exactly two simplices are on the face.
    pub fn twin(&self, simplex: usize, face: usize) -> Option<(usize, usize)> {
        self.across(simplex, face).filter(|&(next, back)| self.around(next)[back] == simplex as u32)
    }

    /// The faces of one simplex only, as that simplex and their number in it.
    pub fn free_faces(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = if self.dimension == 0 { 0 } else { self.neighbours.len() };
        let (slots, width) =
            (parallel::filter(count, |slot| self.neighbours[slot] == NONE), self.width());
        slots.into_iter().map(move |slot| (slot as usize / width, slot as usize % width))
    }

    pub fn chosen(&self, simplices: impl IntoIterator<Item = usize>) -> Unmatched {
        let mut chosen = Unmatched::new(self.dimension);
        for simplex in simplices {
            chosen.push(self.simplex(simplex).iter().copied(), self.negative[simplex]);
        }
        chosen
    }
}

/// The corners whose bits are set.
pub(super) fn subset(corners: &[u32], mask: usize) -> Corners {
    corners
        .iter()
        .enumerate()
        .filter(|(i, _)| mask >> i & 1 == 1)
        .map(|(_, &corner)| corner)
        .collect()
}

/// The masks that choose `size` of `width` corners.
pub(super) fn masks(width: usize, size: usize) -> Vec<usize> {
    (0..1usize << width).filter(|mask| mask.count_ones() as usize == size).collect()
}
