//! Regions in a plane: face tracing, and a sweep for what lies inside what.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Regions, unite_facing};
use crate::Result;
use crate::geometry::{Chart, Points};
use crate::sgc::topology::{CellId, Link};
use crate::support::{Lists, NONE, Partition, parallel};

/// Holds its buffers from one face to the next.
#[derive(Default)]
pub(crate) struct Planar {
    /// Tail and head, the tail lexicographically first. They meet only at their ends.
    pub edges: Vec<[u32; 2]>,
    pub lone_vertices: Vec<u32>,
    pub regions: Regions,
    shells: Partition,
    components: Partition,
    darts: Vec<(u32, Link)>,
    /// For the root of each component, its edge whose right side faces outward.
    outermost: Vec<u32>,
}

/// An edge as seen from one of its ends.
#[derive(Clone, Copy)]
pub(super) struct Dart {
    /// Negative at the tail.
    pub link: Link,
    far_end: u32,
}

/// The geometry of edges that each rise lexicographically.
pub(super) trait Drawing: Copy + Sync {
    /// The lexicographic order of two vertices.
    fn order(self, a: u32, b: u32) -> Ordering;
    /// `Less` if a vertex that comes between the ends of an edge is to its left.
    fn side(self, edge: u32, ends: [u32; 2], vertex: u32) -> Ordering;
    /// The counterclockwise order of two edges that both leave a vertex, or both arrive.
    fn fan(self, vertex: u32, darts: [Dart; 2]) -> Ordering;
}

#[derive(Clone, Copy)]
pub(super) struct Segments<'a> {
    pub points: &'a Points,
    pub chart: Chart,
}

impl Segments<'_> {
    #[inline]
    fn sense(self, a: u32, b: u32, c: u32) -> Ordering {
        (-self.chart.turn(self.points.site(a), self.points.site(b), self.points.site(c))).into()
    }
}

impl Drawing for Segments<'_> {
    #[inline]
    fn order(self, a: u32, b: u32) -> Ordering {
        self.points.site(a).compare(self.points.site(b))
    }

    #[inline]
    fn side(self, _: u32, [tail, head]: [u32; 2], vertex: u32) -> Ordering {
        self.sense(tail, head, vertex)
    }

    #[inline]
    fn fan(self, vertex: u32, [a, b]: [Dart; 2]) -> Ordering {
        self.sense(vertex, a.far_end, b.far_end)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Plane<'a, D> {
    pub drawing: D,
    pub edges: &'a [[u32; 2]],
}

impl<D: Drawing> Plane<'_, D> {
    #[inline]
    fn order(self, a: u32, b: u32) -> Ordering {
        if a == b { Ordering::Equal } else { self.drawing.order(a, b) }
    }

    #[inline]
    fn side(self, edge: u32, vertex: u32) -> Ordering {
        self.drawing.side(edge, self.edges[edge as usize], vertex)
    }

    /// Edges that leave a vertex fill one half-plane, and those that arrive the other.
    #[inline]
    fn counterclockwise(self, a: Link, b: Link) -> Ordering {
        let vertex = self.edges[a.index()][usize::from(!a.is_negative())];
        let dart = |link: Link| Dart {
            link,
            far_end: self.edges[link.index()][usize::from(link.is_negative())],
        };
        b.is_negative()
            .cmp(&a.is_negative())
            .then_with(|| self.drawing.fan(vertex, [dart(a), dart(b)]))
    }

    /// From below to above, for edges with one tail.
    #[inline]
    fn leaving(self, a: u32, b: u32) -> Ordering {
        self.counterclockwise(Link::new(a, true), Link::new(b, true))
    }

    /// From below to above, for edges that one sweep line crosses.
    pub fn upward(self, a: u32, b: u32) -> Ordering {
        let (p, r) = (self.edges[a as usize][0], self.edges[b as usize][0]);
        match self.order(p, r) {
            _ if a == b => Ordering::Equal,
            Ordering::Less => self.side(a, r),
            Ordering::Equal => self.leaving(a, b),
            Ordering::Greater => self.side(b, p).reverse(),
        }
    }

    #[inline]
    fn unite_around(self, star: &mut [Link], shells: &Partition, components: &Partition) {
        if star.len() > 2 {
            star.sort_unstable_by(|&a, &b| self.counterclockwise(a, b));
        }
        unite_facing(shells, star);
        star.windows(2).for_each(|pair| components.unite(pair[0].number(), pair[1].number()));
    }

    /// The edge directly below each of the vertices, which are in lexicographic order.
    fn edges_below(self, queries: &[u32]) -> Vec<Option<u32>> {
        // Only edges that pass a query take part, and they enter and leave at queries.
        let passing = |edge: usize| {
            let [tail, head] = self.edges[edge];
            let first = queries.partition_point(|&query| self.order(query, tail).is_le());
            let is_passed = |&query: &u32| self.order(query, head).is_lt();
            let end = queries
                .get(first)
                .filter(|query| is_passed(query))
                .map(|_| queries.partition_point(is_passed))?;
            Some([(first as u32, true, edge as u32), (end as u32, false, edge as u32)])
        };
        let events = parallel::chunks(self.edges.len(), parallel::LIGHT, |range| {
            range.filter_map(passing).flatten().collect::<Vec<_>>()
        });
        let mut events = events.concat();
        events.sort_unstable();
        let (mut events, mut crossing) = (events.into_iter().peekable(), Vec::<u32>::new());
        let locate = |(&query, step): (&u32, u32)| {
            while let Some((_, enters, edge)) = events.next_if(|event| event.0 == step) {
                match (enters, crossing.binary_search_by(|&other| self.upward(other, edge))) {
                    (true, Ok(place) | Err(place)) => crossing.insert(place, edge),
                    (false, Ok(place)) => _ = crossing.remove(place),
                    (false, Err(_)) => {}
                }
            }
            let is_below = |&edge: &u32| self.side(edge, query).is_lt();
            crossing[..crossing.partition_point(is_below)].last().copied()
        };
        queries.iter().zip(0..).map(locate).collect()
    }
}

impl Planar {
    /// Finds `regions`, for a few edges. Those of `lone_vertices` that an edge ends at are removed.
    pub fn run(&mut self, points: &Points, chart: Chart) {
        let drawing = Segments { points, chart };
        self.shells.reset(2 * self.edges.len());
        self.components.reset(self.edges.len());
        self.darts.clear();
        for (&[tail, head], edge) in self.edges.iter().zip(0..) {
            self.darts.extend([(tail, Link::new(edge, true)), (head, Link::new(edge, false))]);
        }
        self.darts
            .sort_unstable_by_key(|&(vertex, link)| u64::from(vertex) << 32 | u64::from(link.0));
        let plane = Plane { drawing, edges: &self.edges };
        for star in self.darts.chunk_by(|a, b| a.0 == b.0) {
            let mut star: SmallVec<[Link; 8]> = star.iter().map(|dart| dart.1).collect();
            plane.unite_around(&mut star, &self.shells, &self.components);
        }
        self.lone_vertices
            .retain(|vertex| self.darts.binary_search_by_key(vertex, |dart| dart.0).is_err());
        self.nest(drawing);
    }

    /// Finds `regions`, for any number of edges, given those at each vertex.
    pub(super) fn run_with_stars(
        &mut self,
        drawing: impl Drawing,
        stars: &Lists<Link>,
    ) -> Result<()> {
        (self.shells, self.components) =
            (Partition::new(2 * self.edges.len()), Partition::new(self.edges.len()));
        let plane = Plane { drawing, edges: &self.edges };
        parallel::try_chunks("finding regions", stars.len(), parallel::LIGHT, |range| {
            range.for_each(|vertex| {
                plane.unite_around(
                    &mut SmallVec::<[Link; 8]>::from_slice(&stars[vertex]),
                    &self.shells,
                    &self.components,
                )
            });
            Ok(())
        })?;
        self.nest(drawing);
        Ok(())
    }

    /// Unites each component's outer shell with the shell around it, and numbers the regions.
    fn nest(&mut self, drawing: impl Drawing) {
        let plane = Plane { drawing, edges: &self.edges };
        let mut queries: SmallVec<[(u32, u32); 4]> = SmallVec::new();
        self.outermost.clear();
        self.outermost.extend(0..self.edges.len() as u32);
        for (&[tail, _], edge) in self.edges.iter().zip(0..) {
            let root = self.components.root(edge);
            if root == edge {
                queries.push((NONE, root));
                continue;
            }
            let best = &mut self.outermost[root as usize];
            let first = self.edges[*best as usize][0];
            if plane.order(tail, first).then_with(|| plane.leaving(edge, *best)).is_lt() {
                *best = edge;
            }
        }
        for (vertex, edge) in &mut queries {
            *edge = self.outermost[*edge as usize];
            *vertex = self.edges[*edge as usize][0];
        }
        queries.extend(self.lone_vertices.iter().map(|&vertex| (vertex, NONE)));
        queries.sort_unstable_by(|a, b| plane.order(a.0, b.0));

        let outside = queries
            .iter()
            .find(|query| query.1 != NONE)
            .map_or(NONE, |query| Link::new(query.1, true).0);
        let Regions { count, sides, loose } = &mut self.regions;
        loose.clear();
        if queries.len() > 1 || outside == NONE {
            let below = plane.edges_below(&queries.iter().map(|query| query.0).collect::<Vec<_>>());
            for (&(vertex, edge), below) in queries.iter().zip(below) {
                let side = below.map_or(outside, |below| Link::new(below, false).0);
                match edge {
                    NONE => loose.push((side, CellId::new(0, vertex))),
                    _ => self.shells.unite(side, Link::new(edge, true).0),
                }
            }
        }
        let outside = if outside == NONE { NONE } else { self.shells.root(outside) };
        sides.clear();
        *count = 1;
        for side in 0..2 * self.edges.len() as u32 {
            sides.push(match self.shells.root(side) {
                root if root == outside => 0,
                root if root < side => sides[root as usize],
                _ => std::mem::replace(count, *count + 1) as u32,
            });
        }
        loose
            .iter_mut()
            .for_each(|(side, _)| *side = sides.get(*side as usize).copied().unwrap_or(0));
    }
}
