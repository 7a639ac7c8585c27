//! Solids that are given by their boundary alone.
//!
//! Along the lines of a generic direction, a solid is a signed sum of rays that start on its
//! boundary. A Morse index is an Euler characteristic, which adds up, and a ray that descends adds
//! nothing to it but its end. So the index of a solid is that of its boundary, in which a simplex
//! counts only if the rising direction leaves the solid there. No tetrahedra are needed.

use super::winding::{Sites, lean};
use super::{Chain, Corners, Face, Simplices, Winding};
use crate::geometry::Points;
use crate::support::parallel;
use crate::{Point, Result, Sign};

#[derive(Clone, Debug)]
pub(crate) struct Solid {
    pub winding: Winding,
    /// For each face one dimension below the space, its multiplicity in the boundary.
    signs: Vec<i8>,
    /// By dimension, for the faces of the boundary: whether the direction `(1, ε, ε², ...)` leaves
    /// the solid there, and whether its opposite does.
    exits: Vec<Vec<Option<[bool; 2]>>>,
}

impl Simplices {
    /// A solid and thin parts beside it. The facets of the solid come with their signs in its
    /// boundary. All corners ascend, and all simplices together are a complex without crossings.
    pub(crate) fn of_shell(
        points: Points,
        facets: Vec<(Corners, i64)>,
        mut thin: Vec<Corners>,
    ) -> Result<Simplices> {
        thin.extend(facets.iter().map(|facet| facet.0.clone()));
        let mut shell = Simplices::closing(points, thin)?;
        if !facets.is_empty() {
            let boundary = Chain::of_terms(shell.points.clone(), shell.space() - 1, facets);
            shell.solid = Some(Solid::new(&shell, boundary)?);
        }
        Ok(shell)
    }

    /// Whether the face is on the boundary of the solid.
    pub(crate) fn bounds_solid(&self, face: Face) -> bool {
        self.exits(face).is_some()
    }

    /// The maximal faces that are not on the boundary of the solid.
    pub(crate) fn thin_faces(&self) -> impl Iterator<Item = Face> {
        self.maximal().filter(|&face| !self.bounds_solid(face))
    }

    #[inline]
    fn exits(&self, face: Face) -> Option<[bool; 2]> {
        self.solid.as_ref()?.exits[face.dimension][face.index as usize]
    }

    /// Whether the face counts in an index whose direction leans forward, and backward.
    #[inline]
    pub(super) fn counts(&self, face: Face) -> [bool; 2] {
        self.exits(face).unwrap_or([true; 2])
    }

    /// The multiplicity of a face in the boundary of the solid.
    pub(super) fn sign_in_boundary(&self, face: Face) -> i32 {
        let solid = self.solid.as_ref().filter(|_| face.dimension + 1 == self.space());
        solid.map_or(0, |solid| solid.signs[face.index as usize].into())
    }
}

impl Solid {
    fn new(shell: &Simplices, boundary: Chain) -> Result<Solid> {
        let top = shell.space() - 1;
        let mut signs = vec![0; shell.count(top)];
        for (corners, sign) in boundary.simplices() {
            shell
                .find(corners)
                .into_iter()
                .for_each(|face| signs[face.index as usize] = sign as i8);
        }
        let winding = Winding::of(boundary);
        let sites =
            |face: Face| shell.corners(face).iter().map(|&corner| shell.points.site(corner));
        // Whether some facet around a face looks forward, and whether some looks backward.
        let mut facings: Vec<[bool; 2]> = parallel::tabulate(signs.len(), |index| {
            let wall: Sites = sites(Face { dimension: top, index: index as u32 }).collect();
            let facing = lean(&wall) as i8 * signs[index];
            [facing > 0, facing < 0]
        });
        let mut exits = vec![Vec::new(); top + 1];
        for dimension in (0..=top).rev() {
            let face = |index: usize| Face { dimension, index: index as u32 };
            if dimension < top {
                facings = parallel::tabulate(shell.count(dimension), |index| {
                    let around = shell.link(face(index)).map(|(_, up)| facings[up.index as usize]);
                    around.fold([false; 2], |[a, b], [c, d]| [a | c, b | d])
                });
            }
            let exit = |index: usize| match facings[index] {
                [false, false] => None,
                [true, true] => {
                    let centre = Point::centroid(sites(face(index)));
                    let is_outside = |nudge| winding.beside(centre.site(), nudge) == 0;
                    Some([Sign::Positive, Sign::Negative].map(is_outside))
                }
                one_way => Some(one_way),
            };
            let parts = parallel::try_chunks(
                "finding outlines",
                facings.len(),
                4 * parallel::HEAVY,
                |range| Ok(range.map(exit).collect::<Vec<_>>()),
            )?;
            exits[dimension] = parts.concat();
        }
        Ok(Solid { winding, signs, exits })
    }
}
