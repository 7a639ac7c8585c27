//! Where cells meet, by name. Nothing here has a coordinate.

use crate::sgc::topology::{CellId, Edge, Face};

/// A point in which two cells meet, or three faces. Several may have one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Contact(pub u32);

/// A whole segment in which two faces cross.
#[derive(Clone, Copy)]
pub(super) struct Seam {
    pub faces: [Face; 2],
    pub ends: [Contact; 2],
}

/// A whole segment of an edge that lies in a face.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Inlay {
    pub edge: Edge,
    pub face: Face,
    pub ends: [Contact; 2],
}

#[derive(Default)]
pub(super) struct Contacts {
    /// The two cells that make each of the first contacts, the lesser first. Later ones are made
    /// by three faces.
    pub names: Vec<[CellId; 2]>,
    pub seams: Vec<Seam>,
    pub inlays: Vec<Inlay>,
    /// The index of a seam, and a contact strictly inside it.
    pub on_seams: Vec<(u32, Contact)>,
    /// Edges and faces that may have a piece in common with another, though nothing cuts them.
    pub overlaid: Vec<CellId>,
}

impl Contacts {
    /// Each named cell of a dimension, with its contact.
    pub fn with_cells(
        &self,
        dimension: usize,
    ) -> impl Iterator<Item = (u32, Contact)> + Clone + '_ {
        let cells = self.names.as_flattened().iter().zip(0..);
        let cells = cells.filter(move |(cell, _)| cell.dimension() == dimension);
        cells.map(|(cell, place)| (cell.number(), Contact(place / 2)))
    }

    /// Whether any edge or face has a piece in common with an edge, or a face with a face of its plane.
    pub fn has_flush_cells(&self) -> bool {
        !self.inlays.is_empty() || !self.overlaid.is_empty()
    }

    /// Whether two seams can have a piece in common, given that no cells are flush. One would then
    /// end on the other, at another contact's position, or where more than an edge and a face meet.
    pub fn may_seams_overlap(&self, do_positions_repeat: bool) -> bool {
        let is_plain =
            |[lower, upper]: &[CellId; 2]| (lower.dimension(), upper.dimension()) == (1, 2);
        let ends_on_a_seam =
            || self.on_seams.iter().any(|(_, contact)| (contact.0 as usize) < self.names.len());
        !self.seams.is_empty()
            && (do_positions_repeat || ends_on_a_seam() || !self.names.iter().all(is_plain))
    }

    pub fn overlaid(&self, dimension: usize) -> impl Iterator<Item = u32> + '_ {
        let cells = self.overlaid.iter().filter(move |cell| cell.dimension() == dimension);
        cells.map(|cell| cell.number())
    }
}
