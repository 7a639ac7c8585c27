//! Identifies spots by exact position.

use super::edges::Edges;
use super::search::Contacts;
use super::{Rebuilt, untouched};
use crate::geometry::Points;
use crate::sgc::complex::Complex;
use crate::sgc::topology::CellId;
use crate::support::{Lists, Result, parallel, poll};

/// The untouched vertices come first. Those at spots follow in lexicographic order, so along any
/// line their indices are their order.
pub(super) struct Vertices {
    pub points: Points,
    pub of_spot: Vec<u32>,
    pub of_pool: Vec<u32>,
    copied: Vec<u32>,
}

impl Vertices {
    pub fn identify(pool: &Complex, contacts: &Contacts) -> Result<Vertices> {
        let spots = &contacts.spots;
        let at_vertices = || {
            contacts
                .names
                .iter()
                .zip(0..)
                .flat_map(|(name, spot)| name.map(|cell| (cell, spot)))
                .filter(|(cell, _)| cell.dimension() == 0)
        };
        let (copied, mut of_pool) =
            untouched(pool.points.len(), at_vertices().map(|(vertex, _)| vertex.number()));

        let mut order =
            parallel::tabulate(spots.len(), |spot| (spots.near(spot as u32)[0], spot as u32));
        parallel::sort_by(&mut order, |a, b| {
            a.0.total_cmp(&b.0)
                .then_with(|| spots.site(a.1).compare(spots.site(b.1)).then(a.1.cmp(&b.1)))
        });
        poll()?;
        let is_new = parallel::tabulate(order.len(), |i| {
            i == 0
                || order[i - 1].0 != order[i].0
                || !spots.site(order[i - 1].1).coincides(spots.site(order[i].1))
        });
        let (mut of_spot, mut simplest) =
            (vec![0; spots.len()], Vec::<u32>::with_capacity(spots.len()));
        for (&(_, spot), is_new) in order.iter().zip(is_new) {
            match simplest.last_mut().filter(|_| !is_new) {
                Some(best) if spots.site(spot).bits() < spots.site(*best).bits() => *best = spot,
                Some(_) => {}
                None => simplest.push(spot),
            }
            of_spot[spot as usize] = (copied.len() + simplest.len() - 1) as u32;
        }
        at_vertices()
            .for_each(|(vertex, spot): (CellId, usize)| of_pool[vertex.index()] = of_spot[spot]);
        poll()?;
        let points = Points::tabulate(pool.space(), copied.len() + simplest.len(), |vertex| {
            match copied.get(vertex) {
                Some(&old) => pool.site(old),
                None => spots.site(simplest[vertex - copied.len()]),
            }
        });
        Ok(Vertices { points, of_spot, of_pool, copied })
    }

    pub fn rebuilt(&self, contacts: &Contacts, edges: &Edges) -> Rebuilt {
        let named = contacts
            .names
            .iter()
            .zip(&self.of_spot)
            .flat_map(|(name, &vertex)| name.map(|cell| (vertex, cell)));
        let passed =
            edges.vertices_in_faces.iter().map(|&(vertex, face)| (vertex, CellId::new(2, face)));
        let entries = named.chain(passed).filter_map(|(vertex, cell)| {
            Some(((vertex as usize).checked_sub(self.copied.len())?, cell))
        });
        Rebuilt {
            copied: self.copied.clone(),
            sources: Lists::group(self.points.len() - self.copied.len(), entries),
        }
    }
}
