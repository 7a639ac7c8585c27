//! The first stage: which cells may touch.

use super::near::Near;
use super::panels::Panels;
use super::tiles::{self, Tile};
use crate::Result;
use crate::geometry::{BoxTree, Boxed, are_clusters_separated, side_of_plane};
use crate::sgc::subdivide::pool::Pool;
use crate::sgc::topology::{CellId, Vertex};
use crate::support::poll;

/// The pairs of tiles whose boxes touch. They can be very many, so they are visited and not listed.
pub(super) struct Pairs {
    /// In space.
    panels: Option<Panels>,
    tiles: Vec<Tile>,
    tree: BoxTree,
}

impl Pairs {
    pub fn find(pool: &Pool) -> Result<Pairs> {
        let near = Near::find(pool)?;
        let panels = (pool.space == 3).then(|| Panels::of(pool, &near)).transpose()?;
        let tiles = tiles::cover(pool, &near.cells, panels.as_ref())?;
        poll()?;
        let tree = BoxTree::tabulate(tiles.len(), &|id| {
            let tile = &tiles[id];
            let bounds = near.measures[tile.part as usize].around(tile.corners);
            Boxed { bounds, id: id as u32, group: tile.group() }
        });
        Ok(Pairs { panels, tiles, tree })
    }

    pub fn into_panels(self) -> Option<Panels> {
        self.panels
    }

    /// Visits each pair that may meet in more than a shared vertex, and returns each task's state.
    pub fn visit<S: Default + Send>(
        &self,
        pool: &Pool,
        stage: &'static str,
        visit: impl Fn(&mut S, &Tile, &Tile) + Sync,
    ) -> Result<Vec<S>> {
        let corners = |item: &Boxed| {
            let Tile { part, corners: [a, b, c], .. } = self.tiles[item.id as usize];
            let start = pool.start(part, 0);
            [start + a, start + b, start + c]
        };
        let are_apart = |first: &[Boxed], second: &[Boxed]| {
            self.are_flush_and_framed(pool, [first, second])
                || are_clusters_separated([first, second], corners, |vertex| {
                    pool.site(Vertex(vertex))
                })
        };
        self.tree.pairs_unless(stage, &are_apart, |state, a, b| {
            let (first, second) = (&self.tiles[a as usize], &self.tiles[b as usize]);
            if first.part != second.part || first.is_suspect && second.is_suspect {
                visit(state, first, second);
            }
        })
    }

    fn are_flush_and_framed(&self, pool: &Pool, clusters: [&[Boxed]; 2]) -> bool {
        let first = &self.tiles[clusters[0][0].id as usize];
        let (plane, mut known): (_, [CellId; 2]) = (first.simplex(pool).plane, [first.cell(); 2]);
        clusters.into_iter().flatten().all(|item| {
            let tile = &self.tiles[item.id as usize];
            tile.is_framed
                && (known.contains(&tile.cell()) || {
                    known[1] = tile.cell();
                    tile.simplex(pool)
                        .plane
                        .into_iter()
                        .all(|site| side_of_plane(&plane, site).is_zero())
                })
        })
    }
}
