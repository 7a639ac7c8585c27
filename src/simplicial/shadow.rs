//! Projection along axes, for the complexes whose image is a complex again.

use super::SimplicialComplex;
use super::wings::Unmatched;
use crate::{Affine, Result, Sign};

impl SimplicialComplex {
    /// A complex, which may overlap itself, that covers the projection and is no thicker than its
    /// space. `None` if a solid simplex is flat on the way, since that may leave thin parts.
    pub(crate) fn shadow(&self, dropped_axes: &[usize]) -> Result<Option<SimplicialComplex>> {
        let (mut complex, mut axes) = (self.clone(), dropped_axes.to_vec());
        axes.sort_unstable();
        while let Some(axis) = axes.pop() {
            let kept: Vec<usize> = (0..complex.space()).filter(|&other| other != axis).collect();
            let map = Affine::projection(complex.space(), &kept);
            if complex.dimension() < complex.space() {
                complex = complex.transformed(&map)?;
                continue;
            }
            let signs = complex.signs()?;
            if complex.dimension() > complex.space() || signs.contains(&Sign::Zero) {
                return Ok(None);
            }
            // A line that meets a solid meets its rim. The shadow is a solid too, so it needs none
            // of the faces that are seen edge-on.
            let mut faces = Unmatched::new(kept.len());
            for (simplex, face) in complex.rim(&signs) {
                faces.push(complex.wings.face(simplex, face), false);
            }
            let image = complex.try_part(faces.without_repeats())?.transformed(&map)?;
            let signs = image.signs()?;
            complex = image.try_part(
                image.wings.chosen((0..image.len()).filter(|&face| !signs[face].is_zero())),
            )?;
        }
        Ok(Some(complex))
    }
}
