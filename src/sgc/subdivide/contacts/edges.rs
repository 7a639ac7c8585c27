//! Splits the touched edges and the seams between faces, and identifies the pieces by their ends.

use super::search::Contacts;
use super::vertices::Vertices;
use super::{Rebuilt, sorted_set, untouched, with_key};
use crate::Result;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{CellId, Link};
use crate::support::{Lists, NONE, checkpoint, parallel, poll};

pub(super) struct Edges {
    pub walls: Lists<Link>,
    pub rebuilt: Rebuilt,
    /// The new index of an untouched edge; for a touched one, the count of those plus its run.
    of_pool: Vec<u32>,
    /// The edges along each run: first the touched edges, then the seams between faces.
    pieces: Lists<u32>,
    /// Each face with each new edge in its interior, sorted.
    pub in_faces: Vec<(u32, u32)>,
    /// A vertex that a seam passes through, and the face that the seam lies in.
    pub vertices_in_faces: Vec<(u32, u32)>,
}

impl Edges {
    pub fn split(pool: &Complex, contacts: &Contacts, vertices: &Vertices) -> Result<Edges> {
        checkpoint("splitting edges", 0.0)?;
        let (along_edges, between_faces) = contacts
            .seams
            .split_at(contacts.seams.partition_point(|seam| !seam.is_between_faces()));
        let named = contacts
            .names
            .iter()
            .zip(&vertices.of_spot)
            .flat_map(|(name, &vertex)| name.map(|cell| (cell, vertex)));
        let splits = sorted_set(
            named
                .filter(|(cell, _)| cell.dimension() == 1)
                .map(|(edge, vertex)| (edge.number(), vertex))
                .collect(),
        );
        let seam_splits = sorted_set(
            contacts
                .on_seams
                .iter()
                .map(|&(seam, spot)| (seam, vertices.of_spot[spot as usize]))
                .collect(),
        );
        let carriers = along_edges
            .iter()
            .flat_map(|seam| seam.cells)
            .filter(|cell| cell.dimension() == 1)
            .map(CellId::number);
        let (copied, mut of_pool) =
            untouched(pool.graph.count(1), splits.iter().map(|split| split.0).chain(carriers));
        let touched = parallel::filter(of_pool.len(), |edge| of_pool[edge] == NONE);
        touched
            .iter()
            .zip(copied.len() as u32..)
            .for_each(|(&edge, run)| of_pool[edge as usize] = run);

        let ends_of =
            |edge: u32| pool.graph.ends(edge).map(|vertex| vertices.of_pool[vertex as usize]);
        let ordered = |spots: [u32; 2]| {
            let [p, q] = spots.map(|spot| vertices.of_spot[spot as usize]);
            [p.min(q), p.max(q)]
        };
        poll()?;
        let segments: Lists<[u32; 2]> =
            Lists::build(touched.len() + between_faces.len(), |run, segments| {
                let ([mut tail, head], inner) = match run.checked_sub(touched.len()) {
                    None => (ends_of(touched[run]), with_key(&splits, touched[run])),
                    Some(seam) => (
                        ordered(between_faces[seam].ends),
                        with_key(&seam_splits, (along_edges.len() + seam) as u32),
                    ),
                };
                segments.extend(
                    inner
                        .iter()
                        .map(|split| split.1)
                        .chain([head])
                        .map(|next| [std::mem::replace(&mut tail, next), next]),
                );
            });

        // A segment is a new edge unless an earlier one has the same ends.
        let all = segments.items();
        let mut order = parallel::tabulate(all.len(), |i| {
            (u64::from(all[i][0]) << 32 | u64::from(all[i][1]), i as u32)
        });
        parallel::sort(&mut order);
        poll()?;
        let mut edge_of: Vec<u32> = (0..all.len() as u32).collect();
        for same in order.chunk_by(|a, b| a.0 == b.0) {
            same[1..].iter().for_each(|repeat| edge_of[repeat.1 as usize] = same[0].1);
        }
        let mut new_ends = Vec::with_capacity(all.len());
        for segment in 0..all.len() {
            edge_of[segment] = match edge_of[segment] as usize {
                first if first < segment => edge_of[first],
                _ => (copied.len() + new_ends.len()) as u32,
            };
            if edge_of[segment] as usize == copied.len() + new_ends.len() {
                new_ends.push(all[segment]);
            }
        }

        let (mut in_faces, mut vertices_in_faces) =
            (Vec::with_capacity(2 * between_faces.len()), Vec::new());
        let mut lay = |face: CellId, range: std::ops::Range<usize>| {
            in_faces.extend(edge_of[range.clone()].iter().map(|&edge| (face.number(), edge)));
            vertices_in_faces
                .extend(all[range].iter().skip(1).map(|segment| (segment[0], face.number())));
        };
        for seam in along_edges.iter().filter(|seam| seam.cells[1].dimension() == 2) {
            let run = segments.range(of_pool[seam.cells[0].index()] as usize - copied.len());
            // The ends of a seam are spots, and so are the run's inner vertices: indices order them.
            let start = |vertex: u32| match vertex {
                _ if vertex == all[run.start][0] => run.start,
                _ if vertex == all[run.end - 1][1] => run.end,
                _ => {
                    run.start
                        + 1
                        + all[run.start + 1..run.end].partition_point(|segment| segment[0] < vertex)
                }
            };
            let [first, last] = ordered(seam.ends).map(start);
            lay(seam.cells[1], first.min(last)..last);
        }
        for (seam, run) in between_faces.iter().zip(touched.len()..) {
            seam.cells.into_iter().for_each(|face| lay(face, segments.range(run)));
        }

        poll()?;
        let (in_faces, pieces) = (sorted_set(in_faces), segments.with_items(edge_of));
        let of_runs = touched
            .iter()
            .zip(pieces.iter())
            .flat_map(|(&old, run)| run.iter().map(move |&edge| (edge, CellId::new(1, old))));
        let entries =
            of_runs.chain(in_faces.iter().map(|&(face, edge)| (edge, CellId::new(2, face))));
        let sources = Lists::group(
            new_ends.len(),
            entries.map(|(edge, source)| (edge as usize - copied.len(), source)),
        );
        let walls = parallel::tabulate(copied.len() + new_ends.len(), |edge| {
            let [tail, head] =
                copied.get(edge).map_or_else(|| new_ends[edge - copied.len()], |&old| ends_of(old));
            [Link::new(tail, true), Link::new(head, false)]
        });
        let walls = Lists::uniform(2, walls.into_flattened());
        Ok(Edges {
            walls,
            rebuilt: Rebuilt { copied, sources },
            of_pool,
            pieces,
            in_faces,
            vertices_in_faces,
        })
    }

    #[inline]
    pub fn is_touched(&self, old: Link) -> bool {
        self.of_pool[old.index()] as usize >= self.rebuilt.copied.len()
    }

    /// The edges that an edge of the pool became.
    #[inline]
    pub fn pieces(&self, old: Link) -> &[u32] {
        let new = &self.of_pool[old.index()];
        (*new as usize)
            .checked_sub(self.rebuilt.copied.len())
            .map_or(std::slice::from_ref(new), |run| &self.pieces[run])
    }

    #[inline]
    pub fn ends(&self, edge: u32) -> [u32; 2] {
        [0, 1].map(|end| self.walls.items()[2 * edge as usize + end].number())
    }
}
