//! The faces of all cells, cut so that they fit together: skeletons, and the way to other complexes.
//!
//! Level by level from the top, the facets of the pieces above are cut until the relative interior
//! of none meets another. Then the boundary of each piece is a union of pieces one level down. A cut
//! does not spread to the neighbours, and cells that meet face to face need none.

use std::collections::HashMap;

use super::lattice::LatticeFace;
use super::piece::{Piece, gather, pairs_where};
use super::{ConvexComplex, Lattice, Place, crossing};
use crate::Result;
use crate::lp::Vector;
use crate::support::{checkpoint, limits, poll, until_cancelled};

/// A piece, and its walls as in [`LatticeFace`].
pub(super) type Stratum = (Piece, Vec<(u32, bool)>);

/// Pieces of one dimension, each of which stands or has given way to others.
struct Refinement {
    pieces: Vec<Piece>,
    /// Its two halves, or an equal piece; none if it stands.
    heirs: Vec<Vec<usize>>,
}

impl Refinement {
    fn of(pieces: Vec<Piece>) -> Result<Refinement> {
        let mut conflicts = pairs_where([&pieces, &pieces], |[a, b]| {
            Ok(a != b && pieces[a].is_entered_by(&pieces[b])?)
        })?;
        conflicts.iter_mut().for_each(|pair| pair.sort_unstable());
        conflicts.sort_unstable();
        conflicts.dedup();
        let mut refinement = Refinement { heirs: vec![Vec::new(); pieces.len()], pieces };
        // Parts can only be in conflict where the wholes were.
        while let Some([a, b]) = conflicts.pop() {
            poll()?;
            let heirs = &refinement.heirs;
            if let Some([old, other]) =
                [[a, b], [b, a]].into_iter().find(|[x, _]| !heirs[*x].is_empty())
            {
                conflicts.extend(heirs[old].iter().map(|&heir| [heir, other]));
            } else if a != b && refinement.settle(a, b)? {
                conflicts.push([a, b]);
            }
        }
        Ok(refinement)
    }

    /// Takes one step if the two are in conflict. Every cut is by a hyperplane of the first pieces,
    /// so the steps come to an end.
    fn settle(&mut self, a: usize, b: usize) -> Result<bool> {
        let mut is_in_conflict = false;
        for [entered, entering] in [[a, b], [b, a]] {
            let (piece, other) = (&self.pieces[entered], &self.pieces[entering]);
            if !piece.is_entered_by(other)? {
                continue;
            }
            is_in_conflict = true;
            if let Some(row) =
                other.equations.iter().chain(&other.facets).find(|x| piece.is_cut_by(x))
            {
                checkpoint("fitting faces together", 0.0)?;
                let halves = piece.split(row)?;
                self.heirs[entered].extend([self.pieces.len(), self.pieces.len() + 1]);
                self.pieces.extend(halves);
                self.heirs.resize(self.pieces.len(), Vec::new());
                return Ok(true);
            }
        }
        // A piece that is entered and not cut lies in the other, so here each holds the other.
        if is_in_conflict {
            self.heirs[a.max(b)].push(a.min(b));
        }
        Ok(is_in_conflict)
    }

    /// The pieces that stand, and for each of the first `count` those that make it up.
    fn finish(self, count: usize) -> (Vec<Piece>, Vec<Vec<u32>>) {
        let standing: Vec<usize> =
            (0..self.heirs.len()).filter(|&i| self.heirs[i].is_empty()).collect();
        let parts = |whole: usize| {
            let (mut open, mut parts) = (vec![whole], Vec::new());
            while let Some(piece) = open.pop() {
                open.extend(&self.heirs[piece]);
                parts.extend(standing.binary_search(&piece).map(|number| number as u32));
            }
            parts
        };
        let parts = (0..count).map(parts).collect();
        let pieces = self.pieces.into_iter().zip(&self.heirs).filter(|(_, heirs)| heirs.is_empty());
        (pieces.map(|(piece, _)| piece).collect(), parts)
    }
}

/// Gives the pieces their walls, and returns those too.
fn descend(pieces: Vec<Piece>) -> Result<(Vec<Stratum>, Vec<Piece>)> {
    let (mut numbers, mut distinct, mut walls) = (HashMap::new(), Vec::new(), Vec::new());
    for piece in &pieces {
        let directions = Vector::directions_of(&piece.flat);
        let own = until_cancelled(piece.facets.iter()).filter_map(|row| {
            let number = *numbers.entry(piece.corners_on(row)).or_insert_with(|| {
                distinct.push((piece, row));
                distinct.len() - 1
            });
            Some((number, crossing(&directions, row)?.1))
        });
        walls.push(own.collect::<Vec<_>>());
        poll()?;
    }
    limits().check_elements("faces", distinct.len())?;
    let facets =
        gather("finding facets", distinct.len(), |i| Ok([distinct[i].0.facet(distinct[i].1)?]))?;
    let (below, parts) = Refinement::of(facets)?.finish(distinct.len());
    let cut_up = |walls: Vec<(usize, bool)>| {
        let parts = |(wall, sign): (usize, bool)| parts[wall].iter().map(move |&part| (part, sign));
        walls.into_iter().flat_map(parts).collect()
    };
    Ok((pieces.into_iter().zip(walls.into_iter().map(cut_up)).collect(), below))
}

impl ConvexComplex {
    /// The levels from `lowest` to the dimension of the space. The lowest comes without walls.
    pub(super) fn strata(&self, lowest: usize) -> Result<Vec<Vec<Stratum>>> {
        let (mut levels, mut pieces) = (vec![Vec::new(); self.space + 1], self.pieces()?);
        if self.is_thin() {
            pieces = Refinement::of(pieces)?.finish(0).0;
        }
        for level in levels[lowest + 1..=self.dimension().unwrap_or(lowest)].iter_mut().rev() {
            (*level, pieces) = descend(pieces)?;
        }
        levels[lowest] = pieces.into_iter().map(|piece| (piece, Vec::new())).collect();
        Ok(levels.split_off(lowest))
    }

    /// The complex of the faces of one dimension; the complex itself if its cells are no thicker.
    ///
    /// Where cells do not meet face to face, their faces are cut to fit, and the cuts count as faces.
    pub fn skeleton(&self, dimension: usize) -> Result<ConvexComplex> {
        if self.dimension().is_none_or(|own| own <= dimension) {
            return Ok(self.clone());
        }
        let faces = self.strata(dimension)?.swap_remove(0).into_iter().map(|(piece, _)| piece);
        ConvexComplex::of_pieces(self.space, &faces.collect::<Vec<_>>())
    }

    pub(crate) fn lattice(&self) -> Result<Lattice> {
        let face = |(piece, walls): Stratum| {
            let place = match piece.flat.dimension() {
                0 => Place::Vertex(piece.centre()),
                _ if piece.is_bounded() => Place::Bounded,
                _ => Place::Unbounded(piece.flat),
            };
            LatticeFace { place, walls }
        };
        let levels = self.strata(0)?.into_iter().map(|level| level.into_iter().map(face).collect());
        Ok(Lattice { levels: levels.collect() })
    }
}
