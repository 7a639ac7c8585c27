//! The leaves of the subdivision, for 2 and 3 dimensions, where every thin cell is a point, a
//! segment or a set of triangles.
//!
//! Contacts are found first and only named, by the cells that make them. Then the result is built
//! from the bottom up: vertices, edges, faces. A cell that nothing touches is copied.

mod crossings;
mod edges;
mod faces;
mod primitives;
mod search;
mod vertices;

use super::Skeleton;
use super::pool::Directory;
use crate::Result;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{CellId, Graph, Layer};
use crate::support::{Lists, parallel, poll};
use primitives::Primitives;

/// The cells of one dimension of the result: the untouched cells of the pool, then the new ones.
struct Rebuilt {
    /// The pool's indices of the untouched cells.
    copied: Vec<u32>,
    /// The pool's cells that each new one lies in.
    sources: Lists<CellId>,
}

pub(super) fn skeleton(mut pool: Complex, directory: &Directory) -> Result<Skeleton> {
    let primitives = Primitives::gather(&mut pool, directory)?;
    let mut contacts = search::contacts(&pool, &primitives)?;
    if pool.space() == 3 && directory.has_three_groups() {
        crossings::add(&mut contacts, &pool, |cell| directory.group(primitives.input_cell(cell)))?;
    }
    let vertices = vertices::Vertices::identify(&pool, &contacts)?;
    let edges = edges::Edges::split(&pool, &contacts, &vertices)?;
    let faces = if pool.space() == 3 {
        Some(faces::Faces::cut(&pool, &primitives, &contacts, &vertices, &edges)?)
    } else {
        None
    };

    poll()?;
    let mut rebuilt = vec![vertices.rebuilt(&contacts, &edges), edges.rebuilt];
    let bare = |walls| Layer { walls, ..Layer::default() };
    let mut layers = vec![bare(Lists::empty(vertices.points.len())), bare(edges.walls)];
    let mut planes = Vec::new();
    if let Some(faces) = faces {
        rebuilt.push(faces.rebuilt);
        layers.push(faces.layer);
        planes = faces.planes;
    }
    layers.push(Layer::default());
    let mut complex = Complex::new(Graph::new(layers), vertices.points);
    complex.set_extents(2, planes);

    let sources = |(dimension, rebuilt): (usize, &Rebuilt)| {
        let copied = parallel::tabulate(rebuilt.copied.len(), |i| {
            primitives.input_cell(CellId::new(dimension, rebuilt.copied[i]))
        });
        let new = Lists::build(rebuilt.sources.len(), |cell, sources| {
            let start = sources.len();
            sources
                .extend(rebuilt.sources[cell].iter().map(|&source| primitives.input_cell(source)));
            Lists::tidy_last(sources, start);
        });
        Lists::uniform(1, copied).followed_by(&new)
    };
    Ok(Skeleton { sources: rebuilt.iter().enumerate().map(sources).collect(), complex })
}

pub(super) fn crossing_faces(
    mut soup: Complex,
    directory: &Directory,
) -> Result<Vec<([u32; 2], crate::Point)>> {
    let primitives = Primitives::gather(&mut soup, directory)?;
    search::crossing_pairs(&soup, &primitives)
}

/// The indices below `count` that are not among `touched`, and the position of each among them.
fn untouched(count: usize, touched: impl Iterator<Item = u32>) -> (Vec<u32>, Vec<u32>) {
    let mut is_touched = vec![false; count];
    touched.for_each(|cell| is_touched[cell as usize] = true);
    let copied = parallel::filter(count, |cell| !is_touched[cell]);
    let positions = parallel::positions(count, &copied);
    (copied, positions)
}

/// The entries with one key, in a list that is sorted by key.
fn with_key<V>(sorted: &[(u32, V)], key: u32) -> &[(u32, V)] {
    let rest = &sorted[sorted.partition_point(|entry| entry.0 < key)..];
    &rest[..rest.iter().take_while(|entry| entry.0 == key).count()]
}

fn sorted_set<T: Ord + Send>(mut items: Vec<T>) -> Vec<T> {
    parallel::sort(&mut items);
    items.dedup();
    items
}
