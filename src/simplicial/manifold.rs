//! Whether a complex is orientable, and whether it is a manifold. Neither looks at coordinates.

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

use super::SimplicialComplex;
use super::wings::{Corners, Unmatched, Wings, masks, subset};
use crate::Result;
use crate::support::{NONE, checkpoint, poll};

impl SimplicialComplex {
    /// The complex with signs under which neighbours give their common face opposite orientations.
    /// The first simplex of each component keeps its sign. `None` if there are no such signs, as on
    /// a Möbius strip or where more than two simplices share a face.
    pub fn oriented(&self) -> Option<SimplicialComplex> {
        let wings = &*self.wings;
        let (mut negative, mut seen) = (wings.negative.clone(), vec![false; self.len()]);
        let mut stack = Vec::new();
        for first in 0..self.len() {
            if !std::mem::replace(&mut seen[first], true) {
                stack.push(first);
            }
            while let Some(simplex) = stack.pop() {
                for face in (0..wings.width()).filter(|&face| wings.around(simplex)[face] != NONE) {
                    let (next, back) = wings.twin(simplex, face)?;
                    let wanted = negative[simplex] ^ (face + back).is_multiple_of(2);
                    if !std::mem::replace(&mut seen[next], true) {
                        negative[next] = wanted;
                        stack.push(next);
                    } else if negative[next] != wanted {
                        return None;
                    }
                }
            }
        }
        let mut oriented = self.clone();
        if negative != wings.negative {
            Arc::make_mut(&mut oriented.wings).negative = negative;
        }
        Some(oriented)
    }

    /// Whether it can be [oriented](SimplicialComplex::oriented) coherently.
    pub fn is_orientable(&self) -> bool {
        self.oriented().is_some()
    }

    /// Whether its signs are coherent as they are.
    pub fn is_oriented(&self) -> bool {
        self.oriented().is_some_and(|oriented| Arc::ptr_eq(&oriented.wings, &self.wings))
    }

    /// Whether it is a combinatorial manifold, with or without boundary: the link of every face is
    /// a sphere or a ball. Fails only if it is cancelled.
    ///
    /// Up to three dimensions there is always an answer. Above, spheres cannot be recognized in
    /// general, and it is `None` if a link can be neither collapsed nor told from one by counting.
    pub fn is_manifold(&self) -> Result<Option<bool>> {
        let (width, mut answer) = (self.wings.width(), Some(true));
        // Larger faces come first, so each link is already known to be a manifold.
        for size in (1..width).rev() {
            let (mut links, masks) = (BTreeMap::<Corners, Vec<Corners>>::new(), masks(width, size));
            for corners in self.wings.simplices() {
                poll()?;
                for &mask in &masks {
                    links.entry(subset(corners, mask)).or_default().push(subset(corners, !mask));
                }
            }
            let count = links.len() as f64;
            for (done, faces) in links.into_values().enumerate() {
                checkpoint("examining links", done as f64 / count)?;
                let mut link = Unmatched::new(width - size - 1);
                faces.into_iter().for_each(|face| link.push(face, false));
                link.renumber();
                match is_sphere_or_ball(&link.matched()?) {
                    Some(false) => return Ok(Some(false)),
                    Some(true) => {}
                    None => answer = None,
                }
            }
        }
        Ok(answer)
    }
}

/// A manifold that collapses to a point is a ball, and a sphere is a ball and one more simplex.
fn is_sphere_or_ball(link: &Wings) -> Option<bool> {
    if link.dimension == 0 {
        return Some(link.len() <= 2);
    }
    let mut faces = faces_of(link);
    if !link.neighbours.contains(&NONE) {
        remove(&mut faces, link.simplex(0));
    }
    let euler: i64 = faces.keys().map(|face| if face.len() % 2 == 1 { 1 } else { -1 }).sum();
    let mut free: VecDeque<Corners> = faces
        .iter()
        .filter(|(_, apexes)| apexes.len() == 1)
        .map(|(face, _)| face.clone())
        .collect();
    while let Some(face) = free.pop_front() {
        if let Some(&[apex]) = faces.get(&face).map(|apexes| &apexes[..]) {
            let mut coface = face.clone();
            coface.insert(face.partition_point(|&corner| corner < apex), apex);
            free.extend(remove(&mut faces, &coface));
            free.extend(remove(&mut faces, &face));
        }
    }
    // Curves and surfaces never get stuck, and a lone vertex beside others is a component.
    let is_ruled_out = link.dimension <= 2
        || euler != 1
        || faces
            .values()
            .zip(faces.keys())
            .any(|(apexes, face)| face.len() == 1 && apexes.is_empty());
    (faces.len() == 1 || is_ruled_out).then_some(faces.len() == 1)
}

/// Every face, with the vertices that extend it to another.
type FaceTable = BTreeMap<Corners, Corners>;

fn faces_of(wings: &Wings) -> FaceTable {
    let mut faces = FaceTable::new();
    for corners in wings.simplices() {
        for mask in 1..1 << wings.width() {
            let apexes = faces.entry(subset(corners, mask)).or_default();
            for apex in subset(corners, !mask) {
                if !apexes.contains(&apex) {
                    apexes.push(apex);
                }
            }
        }
    }
    faces
}

/// Removes a maximal face, and returns those of its faces that are now free.
fn remove(faces: &mut FaceTable, face: &[u32]) -> Vec<Corners> {
    faces.remove(face);
    let release = |skip: usize| {
        let below = subset(face, !(1 << skip));
        let apexes = faces.get_mut(&below)?;
        apexes.retain(|apex| *apex != face[skip]);
        (apexes.len() == 1).then_some(below)
    };
    (0..face.len()).filter_map(release).collect()
}
