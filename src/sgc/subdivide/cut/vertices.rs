//! The new vertices: one for all contacts at one position.

use super::contacts::{Contact, Contacts};
use super::edges::Edges;
use crate::Result;
use crate::geometry::Points;
use crate::sgc::subdivide::change::{Replacement, Successors};
use crate::sgc::subdivide::pool::Pool;
use crate::sgc::topology::{CellId, Layer, Vertex};
use crate::support::{Classes, Lists, Marks, limits, parallel, poll};

/// They are numbered in lexicographic order, so along any line their numbers are their order.
pub(super) struct Vertices {
    first: u32,
    contacts: Classes,
    pub successors: Successors,
}

impl Vertices {
    /// Given the classes of contacts by position, in lexicographic order.
    pub fn new(pool: &Pool, contacts: &Contacts, same_position: Classes) -> Result<Vertices> {
        limits().check_elements("cells", pool.count(0) + same_position.len())?;
        let first = pool.count(0) as u32;
        let replaced = Marks::of(pool.count(0), contacts.with_cells(0).map(|(vertex, _)| vertex));
        let mut vertices = vec![Vertex(first); replaced.len()];
        for (old, contact) in contacts.with_cells(0) {
            vertices[replaced.before(old) as usize] =
                Vertex(first + same_position.class_of[contact.0 as usize]);
        }
        Ok(Vertices {
            first,
            contacts: same_position,
            successors: Successors { replaced, vertices },
        })
    }

    /// For contacts at rational positions. Also gives those of the vertices.
    pub fn at_points(
        pool: &Pool,
        contacts: &Contacts,
        positions: Points,
    ) -> Result<(Vertices, Points)> {
        // The bits of a float, changed so that they order as it does.
        let key = |contact: usize| {
            let bits = positions.near(contact as u32)[0].to_bits();
            bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
        };
        let same =
            Classes::by(positions.len(), key, &|a, b| positions.site(a).compare(positions.site(b)));
        poll()?;
        let simplest = parallel::tabulate(same.len(), |vertex| match same.members[vertex] {
            [only] => only,
            ref all => {
                let shorter = |best, &next| {
                    if positions.site(next).bits() < positions.site(best).bits() {
                        next
                    } else {
                        best
                    }
                };
                all.iter().fold(all[0], shorter)
            }
        });
        Ok((Vertices::new(pool, contacts, same)?, positions.into_gathered(&simplest)))
    }

    #[inline(always)]
    pub fn at(&self, contact: Contact) -> Vertex {
        Vertex(self.first + self.contacts.class_of[contact.0 as usize])
    }

    /// The place of a vertex among the new ones, if it is one.
    #[inline(always)]
    pub fn place(&self, vertex: Vertex) -> Option<u32> {
        vertex.0.checked_sub(self.first)
    }

    pub fn len(&self) -> usize {
        self.contacts.len()
    }

    /// Whether some vertex has several contacts.
    pub fn do_positions_repeat(&self) -> bool {
        self.contacts.len() < self.contacts.class_of.len()
    }

    /// The first of the contacts at each new vertex.
    pub fn first_contacts(&self) -> impl Iterator<Item = Contact> + '_ {
        self.contacts.members.iter().map(|contacts| Contact(contacts[0]))
    }

    pub fn replacement(&self, contacts: &Contacts, edges: &Edges) -> Replacement {
        let passed = edges
            .laid
            .vertices
            .iter()
            .map(|&(face, vertex)| ((vertex.0 - self.first) as usize, face));
        let passed = Lists::group(self.len(), passed);
        let sources = Lists::build(self.len(), |vertex, sources: &mut Vec<CellId>| {
            let start = sources.len();
            for &contact in &self.contacts.members[vertex] {
                sources.extend(contacts.names.get(contact as usize).into_iter().flatten());
            }
            sources.extend(passed[vertex].iter().map(|&face| CellId::from(face)));
            Lists::tidy_last(sources, start);
        });
        Replacement {
            removed: self.successors.replaced.clone(),
            added: Layer { walls: Lists::empty(self.len()), ..Layer::default() },
            extents: Vec::new(),
            sources,
        }
    }
}
