//! Neighbours from geometry, for cells that come without any.

use std::collections::HashMap;

use super::ConvexComplex;
use super::complex::Builder;
use super::piece::{Piece, gather, overlapping};
use crate::Result;
use crate::support::{limits, poll};

impl ConvexComplex {
    /// From pieces of one dimension that do not overlap.
    pub(crate) fn of_pieces(space: usize, pieces: &[Piece]) -> Result<ConvexComplex> {
        limits().check_elements("convex cells", pieces.len())?;
        let facets = gather("finding facets", pieces.len(), |cell| {
            let rows = pieces[cell].facets.iter().enumerate();
            rows.map(|(face, row)| Ok(((cell, face), pieces[cell].facet(row)?)))
                .collect::<Result<Vec<_>>>()
        })?;
        let mut by_flat: HashMap<_, (Vec<_>, Vec<_>)> = HashMap::new();
        for (owner, facet) in facets {
            by_flat.entry(facet.flat.clone()).or_default().extend([(owner, facet)]);
        }
        let groups: Vec<_> = by_flat.into_values().filter(|(owners, _)| owners.len() > 1).collect();
        let contacts = gather("finding neighbours", groups.len(), |group| {
            let (owners, facets): &(Vec<(usize, usize)>, Vec<Piece>) = &groups[group];
            Ok(overlapping([facets, facets])?.into_iter().map(|pair| pair.map(|i| owners[i])))
        })?;
        let mut neighbours: Vec<Vec<Vec<usize>>> =
            pieces.iter().map(|piece| vec![Vec::new(); piece.facets.len()]).collect();
        for [a, b] in contacts {
            neighbours[a.0][a.1].push(b.0);
            neighbours[b.0][b.1].push(a.0);
        }
        let mut builder = Builder::new(space);
        for (piece, mut neighbours) in pieces.iter().zip(neighbours) {
            poll()?;
            neighbours.iter_mut().for_each(|cells| cells.sort_unstable());
            builder.push(&piece.equations, &piece.facets, neighbours);
        }
        Ok(builder.complex)
    }
}
