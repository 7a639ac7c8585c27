//! Regions in a plane: face tracing, and a sweep for what lies inside what.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::Regions;
use crate::Result;
use crate::geometry::{Chart, Site};
use crate::sgc::topology::{CellId, Link};
use crate::support::{Lists, NONE, parallel};

/// Holds its buffers from one face to the next.
#[derive(Default)]
pub(crate) struct Planar {
    /// Tail and head, the tail lexicographically first. They meet only at their ends.
    pub edges: Vec<[u32; 2]>,
    pub lone_vertices: Vec<u32>,
    pub regions: Regions,
    /// Each end of an edge, after its vertex.
    darts: Vec<u64>,
    /// For each side, the next one on the way that has the region on its left.
    next: Vec<Link>,
    /// For each circuit of sides, its region.
    circuits: Vec<u32>,
    /// The least vertex of each circuit that has its region outside, with the circuit; and each lone vertex.
    islands: Vec<(u32, u32)>,
}

/// An edge as seen from one of its ends.
#[derive(Clone, Copy)]
pub(crate) struct Dart {
    /// Negative at the tail.
    pub link: Link,
    far_end: u32,
}

/// The geometry of edges that each rise lexicographically.
pub(crate) trait Drawing: Copy + Sync {
    /// The lexicographic order of two vertices.
    fn order(self, a: u32, b: u32) -> Ordering;
    /// `Less` if a vertex that comes between the ends of an edge is to its left.
    fn side(self, edge: u32, ends: [u32; 2], vertex: u32) -> Ordering;
    /// The counterclockwise order of two edges that both leave a vertex, or both arrive.
    fn fan(self, vertex: u32, darts: [Dart; 2]) -> Ordering;
}

/// Straight edges, given the position of each vertex.
#[derive(Clone, Copy)]
pub(crate) struct Segments<F> {
    pub site: F,
    pub chart: Chart,
}

impl<'a, F: Fn(u32) -> Site<'a>> Segments<F> {
    #[inline]
    fn sense(self, a: u32, b: u32, c: u32) -> Ordering {
        (-self.chart.turn((self.site)(a), (self.site)(b), (self.site)(c))).into()
    }
}

impl<'a, F: Fn(u32) -> Site<'a> + Copy + Sync> Drawing for Segments<F> {
    #[inline]
    fn order(self, a: u32, b: u32) -> Ordering {
        (self.site)(a).compare((self.site)(b))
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

    /// Visits each side that comes to a vertex with the one that goes on, given the edges there.
    #[inline]
    fn link_around(self, star: &mut [Link], link: impl FnMut(Link, Link)) {
        if star.len() > 2 {
            star.sort_unstable_by(|&a, &b| self.counterclockwise(a, b));
        }
        link_in_order(star, link);
    }

    /// For the edges of a corner at the tails of both, whether its region is open to the left.
    #[inline]
    fn is_open(self, [arriving, leaving]: [u32; 2]) -> bool {
        arriving == leaving || self.leaving(leaving, arriving).is_gt()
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

/// For the edges at a vertex in counterclockwise order.
#[inline(always)]
fn link_in_order(star: &[Link], mut link: impl FnMut(Link, Link)) {
    for (i, out) in star.iter().enumerate() {
        link(*star.get(i + 1).unwrap_or(&star[0]), out.flipped());
    }
}

/// Where one edge ends on the outline, their order needs no geometry: it lies on the inner side.
/// The edges are ascending, and `inner_side` tells whether that is the negative one.
#[inline(always)]
fn at_outline(
    [a, b, inner]: [Link; 3],
    inner_side: impl Fn(u32) -> Option<bool>,
) -> Option<[Link; 3]> {
    let leaves = |link: Link| Some(inner_side(link.number())? != link.is_negative());
    match (leaves(a)?, leaves(b)?, leaves(inner)) {
        (true, false, None) => Some([a, inner, b]),
        (false, true, None) => Some([b, inner, a]),
        _ => None,
    }
}

impl Planar {
    /// Finds `regions` within an outline, which is the first edges, each with its inner side. The
    /// unbounded region need not be the first. Those of `lone_vertices` that an edge ends at are removed.
    pub fn run(&mut self, drawing: impl Drawing, inner_side: impl Fn(u32) -> Option<bool>) {
        let dart = |vertex: u32, link: Link| u64::from(vertex) << 32 | u64::from(link.0);
        self.darts.clear();
        for (&[tail, head], edge) in self.edges.iter().zip(0..) {
            self.darts
                .extend([dart(tail, Link::new(edge, true)), dart(head, Link::new(edge, false))]);
        }
        self.darts.sort_unstable();
        self.next.resize(self.darts.len(), Link(0));
        let (plane, mut star) =
            (Plane { drawing, edges: &self.edges }, SmallVec::<[Link; 8]>::new());
        let mut vertices = 0;
        for darts in self.darts.chunk_by(|a, b| a >> 32 == b >> 32) {
            let link = |side: Link, next: Link| self.next[side.0 as usize] = next;
            vertices += 1;
            match *darts {
                [a, b] => link_in_order(&[Link(a as u32), Link(b as u32)], link),
                [a, b, c]
                    if let Some(star) =
                        at_outline([a, b, c].map(|dart| Link(dart as u32)), &inner_side) =>
                {
                    link_in_order(&star, link)
                }
                _ => {
                    star.clear();
                    darts.iter().for_each(|&dart| star.push(Link(dart as u32)));
                    plane.link_around(&mut star, link);
                }
            }
        }
        self.lone_vertices.retain(|&vertex| {
            self.darts.binary_search_by_key(&vertex, |dart| (dart >> 32) as u32).is_err()
        });
        Lists::tidy_last(&mut self.lone_vertices, 0);
        self.trace();
        self.regions.loose.clear();
        // By Euler's formula, the edges are then connected, and so each circuit has its own region.
        if !self.lone_vertices.is_empty() || vertices + self.regions.count != self.edges.len() + 2 {
            self.nest(drawing);
        }
    }

    /// As [`Planar::run`] for many edges, given those at each vertex. Finds the lone vertices too.
    pub(super) fn run_with_stars(
        &mut self,
        drawing: impl Drawing,
        stars: &Lists<Link>,
    ) -> Result<()> {
        let plane = Plane { drawing, edges: &self.edges };
        self.lone_vertices = parallel::filter(stars.len(), |vertex| stars[vertex].is_empty());
        self.next = vec![Link(0); 2 * self.edges.len()];
        let links =
            parallel::try_chunks("finding regions", stars.len(), parallel::LIGHT, |range| {
                let mut links = Vec::new();
                for star in stars.among(range).filter(|star| star.len() > 2) {
                    plane
                        .link_around(&mut SmallVec::<[Link; 8]>::from_slice(star), |side, next| {
                            links.push((side, next))
                        });
                }
                Ok(links)
            })?;
        let mut link = |side: Link, next: Link| self.next[side.0 as usize] = next;
        links.into_iter().flatten().for_each(|(side, next)| link(side, next));
        for star in stars.iter() {
            match *star {
                [a] => link_in_order(&[a], &mut link),
                [a, b] => link_in_order(&[a, b], &mut link),
                _ => {}
            }
        }
        self.trace();
        self.nest(drawing);
        Ok(())
    }

    /// Numbers the circuits of sides, as if each bounded a region of its own.
    fn trace(&mut self) {
        let Regions { count, sides, .. } = &mut self.regions;
        sides.clear();
        sides.resize(self.next.len(), NONE);
        *count = 0;
        for start in 0..sides.len() {
            let mut side = start;
            if sides[start] == NONE {
                while sides[side] == NONE {
                    sides[side] = *count as u32;
                    side = self.next[side].0 as usize;
                }
                *count += 1;
            }
        }
    }

    /// Gives each circuit around a region that region, and lists the others as islands.
    fn find_islands(&mut self, drawing: impl Drawing) {
        let (plane, Regions { count, sides, .. }) =
            (Plane { drawing, edges: &self.edges }, &mut self.regions);
        // A circuit's least vertex is the tail of the edges before and after it.
        let mut least = SmallVec::<[_; 8]>::from_elem(None::<(u32, [u32; 2])>, *count);
        for (edge, &[tail, _]) in self.edges.iter().enumerate() {
            let side = Link::new(edge as u32, true).0 as usize;
            if !self.next[side].is_negative() {
                let (corner, least) =
                    ([edge as u32, self.next[side].number()], &mut least[sides[side] as usize]);
                let order = least.map_or(Ordering::Less, |(least, _)| plane.order(tail, least));
                if order.is_lt() || order.is_eq() && plane.is_open(corner) {
                    *least = Some((tail, corner));
                }
            }
        }
        self.circuits.clear();
        self.islands.clear();
        *count = 1;
        for (least, circuit) in least.into_iter().zip(0..) {
            let island = least.filter(|&(_, corner)| plane.is_open(corner));
            self.islands.extend(island.map(|(vertex, _)| (vertex, circuit)));
            self.circuits.push(if island.is_some() { 0 } else { *count as u32 });
            *count += usize::from(island.is_none());
        }
    }

    /// Puts each island in the region above the edge below it.
    fn nest(&mut self, drawing: impl Drawing) {
        self.find_islands(drawing);
        let (plane, Regions { sides, loose, .. }) =
            (Plane { drawing, edges: &self.edges }, &mut self.regions);
        if self.islands.len() > 1 || !self.lone_vertices.is_empty() {
            self.islands.extend(self.lone_vertices.iter().map(|&vertex| (vertex, NONE)));
            self.islands.sort_unstable_by(|a, b| plane.order(a.0, b.0));
            let below =
                plane.edges_below(&self.islands.iter().map(|island| island.0).collect::<Vec<_>>());
            // That edge starts further left, so if it is an island's, that one is placed already.
            for (&(vertex, circuit), below) in self.islands.iter().zip(below) {
                let region = below.map_or(0, |edge| {
                    self.circuits[sides[Link::new(edge, false).0 as usize] as usize]
                });
                match circuit {
                    NONE => loose.push((region, CellId::new(0, vertex))),
                    _ => self.circuits[circuit as usize] = region,
                }
            }
        }
        sides.iter_mut().for_each(|side| *side = self.circuits[*side as usize]);
    }
}
