//! The simplest form, with the attributes and provenance of merged cells.

use std::sync::Arc;

use super::provenance::Provenance;
use crate::sgc::complex::Bends;
use crate::sgc::topology::{Likeness, PerCell, Simplification};
use crate::sgc::{Attributes, CellId, Sgc};
use crate::support::{Lists, Result, parallel, poll, uninterrupted};

/// Cells look alike if they agree on being active and on structure. `may_join` can ask for more.
struct Look<'a> {
    sgc: &'a Sgc,
    bends: Bends<'a>,
    may_join: &'a (dyn Fn([CellId; 2]) -> bool + Sync),
}

impl Likeness for Look<'_> {
    #[inline]
    fn may_drop(&self, cell: CellId) -> bool {
        !self.sgc.active[cell]
    }

    #[inline(always)]
    fn alike(&self, lower: CellId, upper: CellId) -> bool {
        self.sgc.looks_alike(lower, upper)
    }

    #[inline(always)]
    fn may_join(&self, wall: CellId, cells: [CellId; 2]) -> bool {
        !self.bends.is_plain(wall, cells)
            && (self.may_join)(cells)
            && self.sgc.complex.same_extent(wall, cells)
    }
}

impl Sgc {
    #[inline(always)]
    pub(super) fn looks_alike(&self, a: CellId, b: CellId) -> bool {
        self.active[a] == self.active[b]
            && (self.attributes.is_none() || self.has_one_structure(a, b))
    }

    #[inline(never)]
    fn has_one_structure(&self, a: CellId, b: CellId) -> bool {
        self.attributes_of(a).structure() == self.attributes_of(b).structure()
    }

    /// The simplest form: the same point set and structure in the fewest cells.
    ///
    /// A cell of it is a connected component of the points whose small neighbourhoods look alike,
    /// and an inactive cell stays only if it bounds a cell that stays. This form is unique.
    /// A merged cell has the sources of those of its pieces that have its dimension.
    pub fn simplified(&self) -> Sgc {
        uninterrupted(|| self.try_simplified())
    }

    /// As [`Sgc::simplified`], for operations that can be cancelled.
    pub(crate) fn try_simplified(&self) -> Result<Sgc> {
        if self.is_simplest {
            return poll().map(|()| self.clone());
        }
        let simple = self.simplified_by(&Look {
            sgc: self,
            bends: self.complex.bends(),
            may_join: &|_| true,
        })?;
        Ok(Sgc { is_simplest: simple.attributes.is_none(), ..simple })
    }

    /// As [`Sgc::simplified`], but the source counts as structure for the cells one dimension below
    /// the space. So each face, and each triangle written for it, lies in the same input faces throughout.
    pub fn simplified_by_source(&self) -> Sgc {
        uninterrupted(|| self.try_simplified_by_source())
    }

    pub(crate) fn try_simplified_by_source(&self) -> Result<Sgc> {
        let Some(provenance) = &self.provenance else {
            return self.try_simplified();
        };
        let input_faces = |cell: CellId| {
            let walls =
                provenance.of(cell).iter().filter(|source| source.dimension() + 1 == self.space());
            let mut faces: Vec<_> =
                walls.map(|source| (source.operand(), source.face(), source.cell())).collect();
            faces.dedup();
            faces
        };
        self.simplified_by(&Look {
            sgc: self,
            bends: self.complex.bends(),
            may_join: &|[a, b]: [CellId; 2]| {
                a.dimension() + 1 != self.space() || input_faces(a) == input_faces(b)
            },
        })
    }

    pub(super) fn simplified_by(&self, likeness: &impl Likeness) -> Result<Sgc> {
        let simplification = Simplification::of(&self.complex.graph, likeness)?;
        let complex = self.complex.simplified(&simplification)?;
        let gather = |(kept, active): (&Vec<u32>, &Vec<bool>)| {
            kept.iter().map(|&cell| active[cell as usize]).collect()
        };
        let active =
            PerCell(simplification.kept.0.iter().zip(&self.active.0).map(gather).collect());
        let is_annotated = self.attributes.is_some() || self.provenance.is_some();
        let members: Vec<Lists<u32>> = (0..=self.space())
            .filter(|_| is_annotated)
            .map(|dimension| simplification.members(dimension))
            .collect();
        poll()?;
        let attributes = self.attributes.as_ref().map(|old| {
            let layer = |(members, old): (&Lists<u32>, &Vec<_>)| {
                parallel::tabulate(members.len(), |cell| {
                    Attributes::common(members[cell].iter().map(|&member| &old[member as usize]))
                })
            };
            Arc::new(PerCell(members.iter().zip(&old.0).map(layer).collect()))
        });
        poll()?;
        let provenance = self.provenance.as_ref().map(|old| {
            let layer = |(members, old): (&Lists<u32>, &Lists<_>)| {
                Lists::build(members.len(), |cell, sources| {
                    let start = sources.len();
                    members[cell]
                        .iter()
                        .for_each(|&member| sources.extend_from_slice(&old[member as usize]));
                    Lists::tidy_last(sources, start);
                })
            };
            Arc::new(Provenance {
                operands: old.operands,
                sources: members.iter().zip(&old.sources).map(layer).collect(),
            })
        });
        Ok(Sgc { attributes, provenance, ..Sgc::new(complex, active) })
    }
}
