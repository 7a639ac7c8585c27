//! Cutting in the plane and in space, as named stages with a value between each two.
//!
//! | Stage | Value | Says |
//! |---|---|---|
//! | find the pairs | [`Pairs`] | which cells may touch |
//! | meet them | [`Contacts`], [`Vertices`] | in which points and seams they do |
//! | split edges | [`Edges`] | what becomes of each touched edge and each seam |
//! | cut faces | [`Faces`] | what becomes of each touched face |
//!
//! Together they make a [`Change`]. They read the parts where they are, and but for one pass over
//! the boxes they do no work for a cell that is far from the others.

mod arcs;
mod contacts;
mod crossings;
mod edges;
mod faces;
mod meet;
mod near;
mod pairs;
mod panels;
mod shards;
mod tiles;
mod vertices;

pub(in crate::sgc) use arcs::change as with_arcs;

use super::change::Change;
use super::pool::Pool;
use crate::sgc::topology::Face;
use crate::{Point, Result};
use contacts::Contacts;
use edges::{Edges, Straight};
use faces::Faces;
use pairs::Pairs;
use vertices::Vertices;

/// For flat cells.
pub(in crate::sgc) fn flat(pool: &Pool) -> Result<Change> {
    let pairs = Pairs::find(pool)?;
    let (mut contacts, mut positions) = Contacts::meet(pool, &pairs)?;
    let panels = pairs.into_panels();
    if panels.is_some() && pool.has_three_groups() {
        crossings::add(pool, &mut contacts, &mut positions)?;
    }
    let (vertices, points) = Vertices::at_points(pool, &contacts, positions)?;
    let edges = Edges::split(pool, &contacts, &vertices, &Straight)?;
    let faces =
        panels.map(|panels| Faces::cut(pool, &panels, &contacts, &vertices, &points, &edges));
    let faces = faces.transpose()?;

    let mut layers = vec![vertices.replacement(&contacts, &edges), edges.replacement];
    if let Some(Faces { replacement, inner_vertices, inner_edges }) = faces {
        layers[0].removed.insert(inner_vertices.into_iter().map(|vertex| vertex.0));
        layers[1].removed.insert(inner_edges.into_iter().map(|edge| edge.0));
        layers.push(replacement);
    }
    Ok(Change { layers, points, successors: vertices.successors })
}

/// The sorted pairs of a soup's triangles that meet in more than shared cells, each with a common point.
pub(super) fn crossing_faces(pool: &Pool) -> Result<Vec<([Face; 2], Point)>> {
    meet::witnesses(pool, &Pairs::find(pool)?)
}
