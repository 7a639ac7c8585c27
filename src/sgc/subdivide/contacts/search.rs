//! Finds where primitives meet, and constructs each such point once.

use super::primitives::{Primitive, Primitives};
use super::sorted_set;
use crate::geometry::{
    Chart, Contact, Point, Points, lines_crossing, plane_crossing, side_of_plane,
};
use crate::sgc::complex::Complex;
use crate::sgc::topology::CellId;
use crate::support::{parallel, poll};
use crate::{Error, Result};

/// A segment that two cells have in common: an edge or a face each, the lesser first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Seam {
    pub cells: [CellId; 2],
    /// Spots.
    pub ends: [u32; 2],
}

impl Seam {
    /// Whether it is a new edge, and not part of an old one.
    pub fn is_between_faces(&self) -> bool {
        self.cells[0].dimension() == 2
    }
}

/// A *spot* is a point at which cells meet. Several spots may have one position.
pub(super) struct Contacts {
    pub spots: Points,
    /// The two cells that make each of the first spots, the lesser first. Later spots are made by three.
    pub names: Vec<[CellId; 2]>,
    /// Sorted, so those between faces come last.
    pub seams: Vec<Seam>,
    /// Pairs of a seam between faces and a spot strictly inside it.
    pub on_seams: Vec<(u32, u32)>,
}

#[derive(Default)]
struct Found {
    names: Vec<u64>,
    /// With the ends as indices into `names`.
    seams: Vec<Seam>,
}

pub(super) fn contacts(pool: &Complex, primitives: &Primitives) -> Result<Contacts> {
    let found =
        primitives.pairs(pool, "finding contacts", |found: &mut Found, first, second| {
            found.add(pool, first, second)
        })?;
    let mut offsets = vec![0];
    found
        .iter()
        .for_each(|found| offsets.push(offsets[offsets.len() - 1] + found.names.len() as u32));
    let mentions = parallel::concat(&found.iter().map(|found| &found.names).collect::<Vec<_>>());
    let mut mentions = parallel::tabulate(mentions.len(), |i| (mentions[i], i as u32));
    parallel::sort_by(&mut mentions, |a, b| a.0.cmp(&b.0));
    poll()?;
    let (mut names, mut spot_of) = (Vec::new(), vec![0; mentions.len()]);
    for same in mentions.chunk_by(|a, b| a.0 == b.0) {
        same.iter().for_each(|mention| spot_of[mention.1 as usize] = names.len() as u32);
        names.push(CellId::unpair(same[0].0));
    }
    let seams = parallel::concat_mapped(
        &found.iter().map(|found| &found.seams).collect::<Vec<_>>(),
        |task, seam| {
            let [p, q] = seam.ends.map(|end| spot_of[(offsets[task] + end) as usize]);
            Seam { ends: [p.min(q), p.max(q)], ..seam }
        },
    );
    let spots = tabulate_points(pool.space(), names.len(), |spot| position(pool, names[spot]))?;
    Ok(Contacts { spots, names, seams: sorted_set(seams), on_seams: Vec::new() })
}

/// The sorted pairs of primitives that meet in more than shared cells, each with a common point.
pub(super) fn crossing_pairs(
    pool: &Complex,
    primitives: &Primitives,
) -> Result<Vec<([u32; 2], Point)>> {
    let found = primitives.pairs(
        pool,
        "finding self-intersections",
        |(found, pairs): &mut (Found, Vec<_>), first, second| {
            found.add(pool, first, second);
            if !found.names.is_empty() {
                let names = found.names.drain(..).map(CellId::unpair);
                let point = names.max_by_key(|[a, b]| a != b).and_then(|name| position(pool, name));
                let [a, b] = [first, second].map(|primitive| primitive.cell.number());
                pairs.extend(point.map(|point| ([a.min(b), a.max(b)], point)));
                found.seams.clear();
            }
        },
    )?;
    let mut pairs: Vec<_> = found.into_iter().flat_map(|(_, pairs)| pairs).collect();
    pairs.sort_unstable_by_key(|pair| pair.0);
    Ok(pairs)
}

/// Constructs points in parallel. `None` means that cells which must meet in a point do not.
pub(super) fn tabulate_points(
    space: usize,
    count: usize,
    point: impl Fn(usize) -> Option<Point> + Sync,
) -> Result<Points> {
    let parts =
        parallel::try_chunks("constructing vertices", count, 2 * parallel::HEAVY, |range| {
            let mut points = Points::with_capacity(space, range.len());
            for index in range {
                points.push_point(
                    point(index)
                        .ok_or_else(|| Error::invalid("a face of an operand is not flat"))?,
                );
            }
            Ok(points)
        })?;
    Ok(Points::joined(space, parts))
}

fn position(pool: &Complex, [lower, upper]: [CellId; 2]) -> Option<Point> {
    let ends = |edge: CellId| pool.graph.ends(edge.number()).map(|vertex| pool.site(vertex));
    match (lower.dimension(), upper.dimension()) {
        (0, _) => Some(pool.site(lower.number()).to_point()),
        (1, 1) => {
            let (first, [a, b]) = (ends(lower), ends(upper));
            let chart =
                if pool.space() == 2 { Chart::PLANE } else { Chart::through([a, b, first[0]])? };
            lines_crossing(first, [a, b], chart.axes)
        }
        (1, _) => plane_crossing(ends(lower), pool.plane(upper.number())),
        _ => None,
    }
}

/// A quick proof that neighbours in a mesh meet only in the corners or the edge that they share.
#[inline]
fn are_plain_neighbours(pool: &Complex, first: &Primitive, second: &Primitive) -> bool {
    let shared_with = |ours: &Primitive, theirs: &Primitive| {
        ours.vertices.map(|vertex| theirs.vertices.contains(&vertex))
    };
    let ours = shared_with(first, second);
    if ours == [false; 3] {
        return false;
    }
    let theirs = shared_with(second, first);
    let site = |primitive: &Primitive, corner: usize| pool.site(primitive.vertices[corner % 3]);
    let position = |shared: [bool; 3], wanted: bool| {
        shared.iter().position(|&is_shared| is_shared == wanted).unwrap_or(0)
    };
    match (
        first.cell.dimension(),
        second.cell.dimension(),
        ours.iter().filter(|&&is_shared| is_shared).count(),
    ) {
        // One arrives at the vertex and the other leaves it, or they are not parallel.
        (1, 1, 1 | 2) => {
            ours[0] != theirs[0]
                || !crate::geometry::are_collinear(
                    site(first, 0),
                    site(first, 1),
                    site(second, usize::from(theirs[0])),
                )
        }
        (2, 2, 1) => {
            [(first, second, theirs), (second, first, ours)].into_iter().any(
                |(base, other, shared)| {
                    let (plane, apex) =
                        ([0, 1, 2].map(|corner| site(base, corner)), position(shared, true));
                    let side = side_of_plane(&plane, site(other, apex + 1));
                    !side.is_zero() && side == side_of_plane(&plane, site(other, apex + 2))
                },
            ) || are_apart_in_a_shadow(
                [first, second].map(|primitive| primitive.vertices),
                [ours, theirs].map(|shared| position(shared, true)),
                pool,
            )
        }
        (2, 2, 2) => {
            let (near, far) = (position(ours, false), site(second, position(theirs, false)));
            let [tip, p, q] = [0, 1, 2].map(|corner| site(first, near + corner));
            let is_one_edge = first.feature(pool, 7 ^ 1 << near)
                == second.feature(pool, 7 ^ 1 << position(theirs, false));
            is_one_edge
                && (!side_of_plane(&[tip, p, q], far).is_zero()
                    || Chart::orientation([p, q, tip]) != Chart::orientation([p, q, far]))
        }
        _ => false,
    }
}

/// Whether two triangles with one shared corner, seen along an axis, meet only in that corner.
fn are_apart_in_a_shadow(triangles: [[u32; 3]; 2], apexes: [usize; 2], pool: &Complex) -> bool {
    let [[apex, a, b], [_, p, q]] =
        [0, 1].map(|i| [0, 1, 2].map(|corner| pool.site(triangles[i][(apexes[i] + corner) % 3])));
    Chart::through([apex, a, b]).is_some_and(|chart| {
        let turn = |from, to| chart.turn(apex, from, to);
        let (ours, theirs) = (turn(a, b), turn(p, q));
        let is_beyond = |edge, inward: crate::Sign, others: [_; 2]| {
            others.into_iter().all(|other| turn(edge, other).opposes(inward))
        };
        // Our shadow has area, so only the apex is over the apex; a strict separation does the rest.
        is_beyond(a, ours, [p, q])
            || is_beyond(b, -ours, [p, q])
            || is_beyond(p, theirs, [a, b])
            || is_beyond(q, -theirs, [a, b])
    })
}

impl Found {
    #[inline]
    fn add(&mut self, pool: &Complex, first: &Primitive, second: &Primitive) {
        if are_plain_neighbours(pool, first, second) {
            return;
        }
        let contact = Contact::of(&first.simplex(pool), &second.simplex(pool));
        if contact.corners.is_empty() {
            return;
        }
        let cells = |[ours, theirs]: [u8; 2]| {
            let (a, b) = (first.feature(pool, ours), second.feature(pool, theirs));
            [a.min(b), a.max(b)]
        };
        let (names, seams) = (self.names.len(), self.seams.len());
        self.names.extend(
            contact.corners.iter().map(|&features| cells(features)).map(|[a, b]| a.pair(b)),
        );
        self.seams.extend(contact.edges().map(|ends| Seam {
            cells: cells(contact.carriers(ends)),
            ends: ends.map(|end| (names + end) as u32),
        }));
        let is_shared = |[a, b]: [CellId; 2]| a == b;
        if contact.corners.len() <= 2
            && self.names[names..].iter().all(|&name| is_shared(CellId::unpair(name)))
            && self.seams[seams..].iter().all(|seam| is_shared(seam.cells))
        {
            self.names.truncate(names);
            self.seams.truncate(seams);
        }
    }
}
