//! The faces around each vertex in space, as triangles.

use crate::Result;
use crate::geometry::Triangulator;
use crate::sgc::CellId;
use crate::sgc::complex::Complex;
use crate::support::{Lists, parallel, poll};

/// The corner of a triangle at a vertex. The vertex and the ends have the orientation of the face.
#[derive(Clone, Copy)]
pub(super) struct Sector {
    pub ends: [u32; 2],
    pub face: CellId,
}

/// For each vertex, its sectors in these faces, which are bounded.
pub(super) fn sectors(complex: &Complex, faces: &[CellId]) -> Result<Lists<Sector>> {
    let parts = parallel::try_chunks("triangulating", faces.len(), 8 * parallel::HEAVY, |range| {
        let (mut triangulator, mut own, mut all) = (Triangulator::default(), vec![], vec![]);
        for &face in &faces[range] {
            poll()?;
            complex.triangulate(face.number(), &mut triangulator, &mut own)?;
            all.extend(own.drain(..).map(|corners| (corners, face)));
        }
        Ok(all)
    })?;
    let corners = parts.iter().flatten().flat_map(|&([a, b, c], face)| {
        [(a, [b, c]), (b, [c, a]), (c, [a, b])]
            .map(|(vertex, ends)| (vertex as usize, Sector { ends, face }))
    });
    Ok(Lists::group(complex.graph.count(0), corners))
}
