//! The Euler characteristic of a bounded set in space, closed or not, as a sum over its vertices.
//!
//! An active cell adds its own characteristic times its *weight*: 1, less the characteristic of the
//! set's part of a small sphere across the cell. The same rule gives that part's. With the faces
//! triangulated, only the open solids and their *patches*, on the sphere around a vertex, have a
//! characteristic that may not be 1. A solid has half that of its skin, pulled apart.
//!
//! The patches are counted by sweeping a meridian around the sphere. Its axis, *up*, is the direction
//! `(1, ε, ε²)`, which lies in no face. So nothing has to be sorted around an edge, or nested.

use std::cmp::Ordering;

use super::stars::{Sector, sectors};
use crate::Result;
use crate::geometry::{Site, side_of_plane, turn};
use crate::number::Sign;
use crate::sgc::{CellId, Sgc};
use crate::support::{parallel, poll};

/// For a set whose cells are all bounded.
pub(super) fn characteristic(set: &Sgc) -> Result<i64> {
    let graph = &set.complex.graph;
    let stars = sectors(&set.complex, &graph.cells_of(2).collect::<Vec<_>>())?;
    (0..3).for_each(|dimension| _ = graph.cofaces(dimension));
    let length = 8 * parallel::HEAVY;
    let sums = parallel::try_chunks("finding homology", stars.len(), length, |range| {
        let share = |vertex: usize| {
            poll().map(|()| Star::new(set, vertex as u32, &stars[vertex]).twelve_times_share())
        };
        range.map(share).sum::<Result<i64>>()
    })?;
    Ok(sums.into_iter().sum::<i64>() / 12)
}

/// A sector, seen from one of its two edges: its *spoke*.
#[derive(Clone, Copy)]
struct Flank {
    /// The far end of the spoke.
    end: u32,
    /// The triangle's third corner.
    tip: u32,
    face: CellId,
    /// Positive if the vertex, the end and the tip run counterclockwise as seen from above.
    facing: Sign,
    /// 1 if an active solid lies there, or else 0.
    below: i64,
    above: i64,
}

struct Star<'a> {
    set: &'a Sgc,
    vertex: CellId,
    /// Two for each sector, sorted by spoke.
    flanks: Vec<Flank>,
    /// The edges of the complex, after their far ends; sorted. Other spokes lie inside faces.
    edges: Vec<(u32, CellId)>,
}

impl<'a> Star<'a> {
    fn new(set: &'a Sgc, vertex: u32, sectors: &[Sector]) -> Star<'a> {
        let graph = &set.complex.graph;
        let edges = graph.cofaces(0)[vertex as usize].iter().map(|edge| {
            let [tail, head] = graph.ends(edge.number());
            (if tail == vertex { head } else { tail }, CellId::new(1, edge.number()))
        });
        let flanks = Vec::with_capacity(2 * sectors.len());
        let mut star = Star { set, vertex: CellId::new(0, vertex), flanks, edges: edges.collect() };
        for &Sector { ends: [end, tip], face } in sectors {
            let facing = star.facing(end, tip);
            let mut solids = [0; 2];
            // A solid with a positive link lies behind its face.
            for link in &graph.cofaces(2)[face.index()] {
                let is_above = link.is_negative() == facing.is_positive();
                solids[usize::from(is_above)] = star.flag(CellId::new(3, link.number()));
            }
            let flank = Flank { end, tip, face, facing, below: solids[0], above: solids[1] };
            star.flanks.extend([flank, Flank { end: tip, tip: end, facing: -facing, ..flank }]);
        }
        star.flanks.sort_unstable_by_key(|flank| flank.end);
        star.edges.sort_unstable();
        star
    }

    fn flag(&self, cell: CellId) -> i64 {
        self.set.active[cell].into()
    }

    fn plane(&self, end: u32, tip: u32) -> [Site<'a>; 3] {
        [self.vertex.number(), end, tip].map(|corner| self.set.complex.site(corner))
    }

    /// As [`Flank::facing`]. Zero only if the three points are on one line.
    fn facing(&self, end: u32, tip: u32) -> Sign {
        let [a, b, c] = self.plane(end, tip);
        let mut normal = [[1, 2], [2, 0], [0, 1]].into_iter().map(|axes| turn(a, b, c, axes));
        normal.find(|sign| !sign.is_zero()).unwrap_or(Sign::Zero)
    }

    /// Positive if a vertex is above the plane of the flank.
    fn height(&self, vertex: u32, flank: &Flank) -> Sign {
        side_of_plane(&self.plane(flank.end, flank.tip), self.set.complex.site(vertex))
            * flank.facing
    }

    fn spokes(&self) -> impl Iterator<Item = &[Flank]> {
        self.flanks.chunk_by(|a, b| a.end == b.end)
    }

    /// The edges that bound no face.
    fn wires(&self) -> impl Iterator<Item = CellId> {
        let cofaces = self.set.complex.graph.cofaces(1);
        self.edges.iter().map(|&(_, edge)| edge).filter(|edge| cofaces[edge.index()].is_empty())
    }

    /// For a cell that bounds no face: 1 if it lies in an active solid.
    fn surroundings(&self, cell: CellId) -> i64 {
        let star = self.set.complex.graph.star(cell);
        star.last().filter(|host| host.dimension() == 3).map_or(0, |&host| self.flag(host))
    }

    /// In how many of the two directions, up and down, an active solid lies beside a spoke.
    fn solids_at_spoke(&self, flanks: &[Flank]) -> i64 {
        let (mut lowest, mut highest) = (&flanks[0], &flanks[0]);
        for flank in flanks[1..].iter().filter(|flank| flank.facing == flanks[0].facing) {
            if self.height(flank.tip, highest).is_positive() {
                highest = flank;
            } else if self.height(flank.tip, lowest).is_negative() {
                lowest = flank;
            }
        }
        lowest.below + highest.above
    }

    /// The same for the vertex, by following the meridian of one spoke to both poles.
    fn solids_at_poles(&self) -> i64 {
        let Some(spoke) = self.spokes().next() else { return 2 * self.surroundings(self.vertex) };
        let start = spoke[0].end;
        let is_crossed = |flank: &&Flank| {
            flank.facing.is_positive()
                && flank.end != start
                && flank.tip != start
                && self.facing(flank.end, start).is_positive()
                && self.facing(start, flank.tip).is_positive()
        };
        let change = |flank: &Flank| match self.height(start, flank).into() {
            Ordering::Less => flank.above - flank.below,
            _ => flank.below - flank.above,
        };
        self.solids_at_spoke(spoke) + self.flanks.iter().filter(is_crossed).map(change).sum::<i64>()
    }

    /// The characteristic of the patches of active solids, which have `sides` sides of sectors.
    fn patches(&self, sides: i64) -> i64 {
        let at_spokes: i64 = self.spokes().map(|flanks| self.solids_at_spoke(flanks)).sum();
        let at_wires: i64 = self.wires().map(|wire| 2 * self.surroundings(wire)).sum();
        self.solids_at_poles() + (sides - at_spokes - at_wires) / 2
    }

    /// The weight of a triangle, or 0 if it is not active.
    fn sector_weight(&self, flank: &Flank) -> i64 {
        self.flag(flank.face) * (1 - flank.below - flank.above)
    }

    /// The weight of a spoke, or 0 if it is not active.
    fn spoke_weight(&self, flanks: &[Flank]) -> i64 {
        let edge = self.edges.binary_search_by_key(&flanks[0].end, |&(end, _)| end);
        let cell = edge.map_or(flanks[0].face, |index| self.edges[index].1);
        let wedges = flanks.iter().map(|flank| flank.below + flank.above).sum::<i64>() / 2;
        let sectors: i64 = flanks.iter().map(|flank| self.sector_weight(flank)).sum();
        self.flag(cell) * (1 - wedges - sectors)
    }

    /// The vertex has all of its own weight, half of each spoke's and a third of each triangle's.
    fn twelve_times_share(&self) -> i64 {
        let sides = self.flanks.iter().map(|flank| flank.below + flank.above).sum::<i64>() / 2;
        let sectors = self.flanks.iter().map(|flank| self.sector_weight(flank)).sum::<i64>() / 2;
        let spokes = self.spokes().map(|flanks| self.spoke_weight(flanks));
        let spokes: i64 = spokes.chain(self.wires().map(|wire| self.flag(wire))).sum();
        let patches = self.patches(sides);
        let own = self.flag(self.vertex) * (1 - spokes - sectors - patches);
        // The solids' skin has the patches, a triangle for each side, and 3/2 as many edges.
        let solids = 6 * patches - sides;
        12 * own + 6 * spokes + 4 * sectors + solids
    }
}
