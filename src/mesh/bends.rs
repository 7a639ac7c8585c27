//! The faces that are not flat.

use super::Mesh;
use crate::geometry::{are_collinear, side_of_plane};
use crate::support::parallel;
use crate::{Point, Result};

impl Mesh {
    /// Each face that is not flat, with a corner that is off the plane of earlier ones.
    pub(crate) fn bent_faces(&self) -> Result<Vec<(usize, Point)>> {
        if self.faces.items().len() == 3 * self.faces.len() {
            return Ok(Vec::new());
        }
        let bend = |face: usize| {
            let mut corners = self.faces[face].iter().map(|&vertex| self.points.site(vertex));
            let a = corners.next().filter(|_| self.faces[face].len() > 3)?;
            let b = corners.find(|&b| !b.coincides(a))?;
            let c = corners.find(|&c| !are_collinear(a, b, c))?;
            let off = corners.find(|&d| !side_of_plane(&[a, b, c], d).is_zero())?;
            Some((face, off.to_point()))
        };
        let parts =
            parallel::try_chunks("checking faces", self.faces.len(), parallel::LIGHT, |faces| {
                Ok(faces.filter_map(bend).collect::<Vec<_>>())
            })?;
        Ok(parts.into_iter().flatten().collect())
    }
}
