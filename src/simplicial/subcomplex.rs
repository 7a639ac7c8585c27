//! Parts of a complex: boundary, components, skeleton, star and link.

use super::wings::{Unmatched, masks, subset};
use super::{SimplicialComplex, Size};
use crate::Result;
use crate::support::{Lists, NONE, Partition, parallel, poll, uninterrupted};

impl SimplicialComplex {
    pub(super) fn part(&self, simplices: Unmatched) -> SimplicialComplex {
        uninterrupted(|| self.try_part(simplices))
    }

    pub(super) fn try_part(&self, simplices: Unmatched) -> Result<SimplicialComplex> {
        SimplicialComplex::assemble(&self.points, simplices, self.layout.of_part())
    }

    /// The faces that belong to exactly one simplex, with the orientation that it gives them, and
    /// with their own neighbours. They come in the order of those simplices. Points have none.
    ///
    /// Like every part of a complex, it keeps only the vertices that it uses, in their order.
    pub fn boundary(&self) -> SimplicialComplex {
        let mut faces = Unmatched::new(self.dimension().saturating_sub(1));
        for (simplex, face) in self.wings.free_faces() {
            faces.push(
                self.wings.face(simplex, face),
                self.wings.negative[simplex] ^ (face % 2 == 1),
            );
        }
        self.part(faces)
    }

    /// The parts that are connected through faces one dimension down, by their first simplex.
    /// Two cubes that share only an edge are two components.
    pub fn components(&self) -> Vec<SimplicialComplex> {
        let (partition, width) = (Partition::new(self.len()), self.wings.width());
        for (slot, &next) in
            self.wings.neighbours.iter().enumerate().filter(|(_, next)| **next != NONE)
        {
            partition.unite((slot / width) as u32, next);
        }
        let (classes, roots) = partition.classes();
        if roots.len() == 1 {
            return vec![self.clone()];
        }
        let members =
            Lists::group(roots.len(), classes.iter().map(|&class| class as usize).zip(0..));
        members
            .iter()
            .map(|members| self.part(self.wings.chosen(members.iter().copied())))
            .collect()
    }

    /// The faces of a dimension, each once; the complex itself if its own is not higher.
    /// Fails past the [limit](crate::Limits) on elements.
    pub fn skeleton(&self, dimension: usize) -> Result<SimplicialComplex> {
        if dimension >= self.dimension() {
            return Ok(self.clone());
        }
        let (masks, mut faces) =
            (masks(self.wings.width(), dimension + 1), Unmatched::new(dimension));
        Size::checked(dimension, self.len().saturating_mul(masks.len()))?;
        for corners in self.wings.simplices() {
            poll()?;
            masks.iter().for_each(|&mask| faces.push(subset(corners, mask), false));
        }
        self.try_part(faces.without_repeats())
    }

    /// At least the simplices that touch the box between two corners of nearest floats.
    pub(crate) fn near_box(&self, [lower, upper]: &[Vec<f64>; 2]) -> SimplicialComplex {
        let touches = |simplex: usize| {
            (0..self.space()).all(|axis| {
                let places = self
                    .wings
                    .simplex(simplex)
                    .iter()
                    .map(|&corner| self.points.near(corner)[axis]);
                places.clone().any(|x| x >= lower[axis]) && places.clone().any(|x| x <= upper[axis])
            })
        };
        let kept = parallel::filter(self.len(), touches);
        if kept.len() == self.len() || self.is_parallelotope() {
            return self.clone();
        }
        self.part(self.wings.chosen(kept.into_iter().map(|simplex| simplex as usize)))
    }

    fn containing(&self, face: &[u32]) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&simplex| {
            face.iter().all(|vertex| self.wings.simplex(simplex).contains(vertex))
        })
    }

    /// The simplices that have all these vertices.
    pub fn star(&self, face: &[u32]) -> SimplicialComplex {
        self.part(self.wings.chosen(self.containing(face)))
    }

    /// The faces opposite to these vertices in their [star](SimplicialComplex::star), oriented so
    /// that the vertices in ascending order, followed by a face, are its simplex.
    pub fn link(&self, face: &[u32]) -> SimplicialComplex {
        let mut face = face.to_vec();
        face.sort_unstable();
        face.dedup();
        let mut link = Unmatched::new(self.dimension().saturating_sub(face.len()));
        for simplex in self.containing(&face).filter(|_| face.len() <= self.dimension()) {
            let rest =
                self.wings.simplex(simplex).iter().copied().filter(|corner| !face.contains(corner));
            let swaps: usize = rest
                .clone()
                .map(|corner| face.iter().filter(|&&vertex| vertex > corner).count())
                .sum();
            link.push(rest, self.wings.negative[simplex] ^ (swaps % 2 == 1));
        }
        self.part(link)
    }
}
