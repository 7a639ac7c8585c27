//! Subdivision: the common refinement of any number of complexes.
//!
//! 1. The cells thinner than the space go into one [`Pool`].
//! 2. Each that another may touch is cut within its own flat. That is the same problem a dimension
//!    lower (`charts`), down to the leaves for 2 and 3 dimensions (`contacts`) and for arcs (`curves`).
//! 3. [`Regions`] finds the cells that this skeleton leaves of the space.
//! 4. Labels are carried from the unbounded region across the walls.
//!
//! Unbounded cells are clipped to a `frame` first, which is removed afterwards.

mod charts;
mod contacts;
mod curves;
mod frame;
mod labels;
mod pool;
mod section;

use std::sync::Arc;

pub(crate) use frame::Frame;
pub(crate) use pool::{Hole, Part};

use super::complex::Complex;
use super::regions::Regions;
use super::topology::{CellId, Likeness, PerCell, Simplification};
use crate::Result;
use crate::support::{Lists, limits, poll};
use pool::{Directory, Pool};

/// The finished cells that are thinner than the space.
struct Skeleton {
    complex: Complex,
    /// By dimension, the cells of the pool that each cell lies in, sorted.
    sources: Vec<Lists<CellId>>,
}

/// A complex that fills the space and refines every part. It may have more cells than the parts
/// require: faces in space are cut as triangles.
pub(crate) struct Overlay {
    pub complex: Complex,
    sources: Vec<Lists<CellId>>,
    directory: Directory,
    /// For each top cell, the parts with a nonzero label there, in order. The label of a chain is
    /// its winding number, and that of a complex is 1 + the index of its top cell.
    pub labels: Lists<(u32, i32)>,
}

/// A cell of a part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Origin {
    pub part: u32,
    pub cell: CellId,
}

fn skeleton(pool: Pool) -> Result<(Skeleton, Directory)> {
    poll()?;
    let skeleton = match pool.complex.space() {
        0 => Skeleton { complex: pool.complex, sources: Vec::new() },
        2 if pool.complex.is_curved() => curves::skeleton(&pool.complex, &pool.directory)?,
        2 | 3 => contacts::skeleton(pool.complex, &pool.directory)?,
        _ => charts::skeleton(&pool.complex, &pool.directory)?,
    };
    let limits = limits();
    skeleton
        .complex
        .graph
        .counts()
        .into_iter()
        .try_for_each(|count| limits.check_elements("cells", count))?;
    Ok((skeleton, pool.directory))
}

/// Two cells of a bounded skeleton that overlap, and a point of both.
pub(crate) fn find_overlap(complex: Arc<Complex>) -> Result<Option<([CellId; 2], crate::Point)>> {
    let part = Part { is_clean: false, ..Part::cells(complex) };
    let (Skeleton { complex, sources }, _) = skeleton(Pool::of(part.complex.space(), &[part])?)?;
    let mut cells =
        complex.graph.cells().map(|cell| (cell, &sources[cell.dimension()][cell.index()]));
    Ok(cells
        .find(|(_, sources)| sources.len() > 1)
        .map(|(cell, sources)| ([sources[0], sources[1]], complex.sample(cell))))
}

/// The sorted pairs of a triangle soup's faces that meet in more than shared cells, each with a common point.
pub(crate) fn crossing_faces(soup: Complex) -> Result<Vec<([u32; 2], crate::Point)>> {
    let directory = Directory::of(3, &[(&soup.graph, false)])?;
    contacts::crossing_faces(soup, &directory)
}

impl Overlay {
    pub fn of(space: usize, parts: &[Part]) -> Result<Overlay> {
        if parts.iter().all(|part| part.complex.graph.has_bounded_skeleton()) {
            return Overlay::of_bounded(space, parts);
        }
        let frame = Frame::around(space, parts.iter().map(|part| &*part.complex));
        let clip = |part: &Part| match part.complex.graph.has_bounded_skeleton() {
            true => Ok(part.clone()),
            false => Ok(Part {
                is_clean: part.is_clean,
                ..Part::cells(Arc::new(frame.clip(&part.complex)?))
            }),
        };
        let mut clipped = parts.iter().map(clip).collect::<Result<Vec<_>>>()?;
        clipped.push(Part::cells(frame.complex.clone()));
        frame::remove(Overlay::of_bounded(space, &clipped)?, parts.len() as u32)
    }

    fn of_bounded(space: usize, parts: &[Part]) -> Result<Overlay> {
        let (Skeleton { mut complex, sources }, directory) = skeleton(Pool::of(space, parts)?)?;
        poll()?;
        Regions::of(&complex)?.install(&mut complex);
        let labels = labels::spread(&complex.graph, sources.last(), &directory, parts)?;
        Ok(Overlay { complex, sources, directory, labels })
    }

    /// The cells thinner than the space that a cell lies in, in order.
    #[inline]
    pub fn thin_origins(&self, cell: CellId) -> impl Iterator<Item = Origin> + Clone + '_ {
        let sources =
            self.sources.get(cell.dimension()).map_or(&[][..], |sources| &sources[cell.index()]);
        sources.iter().map(|&source| self.directory.origin(source))
    }

    /// By dimension, the top cells in the star of each cell, or the cell itself. They are sorted.
    pub fn regions_around(&self) -> Result<Vec<Lists<u32>>> {
        let (graph, space) = (&self.complex.graph, self.complex.space());
        let mut around = vec![Lists::default(); space + 1];
        around[space] = Lists::uniform(1, (0..graph.count(space) as u32).collect());
        for dimension in (0..space).rev() {
            graph.cofaces(dimension);
            around[dimension] =
                Lists::try_build("finding sources", graph.count(dimension), |index, regions| {
                    let start = regions.len();
                    for above in graph.above(CellId::new(dimension, index as u32)) {
                        regions.extend_from_slice(&around[above.dimension()][above.index()]);
                    }
                    Lists::tidy_last(regions, start);
                })?;
        }
        Ok(around)
    }

    /// By dimension, the one cell of each part that each cell lies in. All parts are complexes.
    fn origins(&self) -> Result<Vec<Lists<Origin>>> {
        let space = self.complex.space();
        let layer = |(dimension, around): (usize, &Lists<u32>)| {
            Lists::try_build("finding sources", around.len(), |index, origins| {
                let (start, thin) =
                    (origins.len(), self.thin_origins(CellId::new(dimension, index as u32)));
                let labels =
                    around[index].first().map_or(&[][..], |&region| &self.labels[region as usize]);
                let filling = labels
                    .iter()
                    .filter(|(part, _)| thin.clone().all(|origin| origin.part != *part));
                origins.extend(filling.map(|&(part, label)| Origin {
                    part,
                    cell: CellId::new(space, label as u32 - 1),
                }));
                origins.extend(thin);
                Lists::tidy_last(origins, start);
            })
        };
        self.regions_around()?.iter().enumerate().map(layer).collect()
    }

    /// Joins the cells that have the same `keys`, and drops those whose keys are not `wanted`.
    /// Returns the new complex, and for each of its cells one of ours in it.
    pub fn coarsened<K: PartialEq + Sync>(
        &self,
        keys: &[Lists<K>],
        wanted: impl Fn(&[K]) -> bool + Sync,
    ) -> Result<(Complex, PerCell<u32>)> {
        struct SameKeys<'a, K, F>(&'a Complex, &'a [Lists<K>], F);
        impl<K: PartialEq + Sync, F: Fn(&[K]) -> bool + Sync> Likeness for SameKeys<'_, K, F> {
            fn may_drop(&self, cell: CellId) -> bool {
                !self.2(&self.1[cell.dimension()][cell.index()])
            }
            fn alike(&self, lower: CellId, upper: CellId) -> bool {
                self.1[lower.dimension()][lower.index()] == self.1[upper.dimension()][upper.index()]
            }
            fn may_join(&self, wall: CellId, cells: [CellId; 2]) -> bool {
                self.0.same_extent(wall, cells)
            }
        }
        let simplification =
            Simplification::of(&self.complex.graph, &SameKeys(&self.complex, keys, wanted))?;
        Ok((self.complex.simplified(&simplification)?, simplification.kept))
    }
}
