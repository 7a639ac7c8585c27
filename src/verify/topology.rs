//! What a solid is like, whatever its size and shape, as far as its boundary tells cheaply.

use std::fmt;

use crate::round::inspect::Surface;
use crate::{Result, Sgc};

/// The topology of a solid in space or an area in the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Topology {
    /// The connected pieces of the interior.
    pub components: usize,
    /// The pieces of the boundary that are connected across edges; in the plane, the rings. Each
    /// cavity or hole has one.
    pub shells: usize,
    /// That of the boundary, with contacts in single points pulled apart.
    pub euler_characteristic: i64,
    /// The number of handles; `None` in the plane, and if more than two faces meet at an edge.
    pub genus: Option<usize>,
}

impl Topology {
    /// For a bounded regular set in simplest form.
    pub(super) fn of(solid: &Sgc) -> Result<Topology> {
        let components = solid.active_counts()[solid.space()];
        if solid.space() == 2 {
            let shells = solid.to_figure()?.rings.len();
            return Ok(Topology { components, shells, euler_characteristic: 0, genus: None });
        }
        let mesh = solid.to_mesh()?;
        let surface = Surface::of(mesh.points.len(), &mesh.triangles());
        let (shells, euler_characteristic) =
            (surface.components, surface.euler_characteristic as i64);
        Ok(Topology { components, shells, euler_characteristic, genus: surface.genus() })
    }
}

impl fmt::Display for Topology {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "components {}, shells {}", self.components, self.shells)?;
        match (self.genus, self.euler_characteristic) {
            (Some(genus), _) => write!(f, ", genus {genus}"),
            (None, 0) => Ok(()),
            (None, number) => write!(f, ", Euler characteristic {number}"),
        }
    }
}
