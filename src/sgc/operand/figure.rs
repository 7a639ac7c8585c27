//! Each ring of a figure is a chain of its own, so that polygons may overlap and wind either way.

use super::{FaceNames, FillOptions, FillRule, Operand, Role, Share};
use crate::geometry::Points;
use crate::number::{Int, Rational};
use crate::sgc::complex::Complex;
use crate::sgc::subdivide::{Hole, Part, Suspects};
use crate::sgc::topology::{Graph, Layer, Link};
use crate::support::{Lists, parallel, poll};
use crate::{Figure, Result};

impl Operand {
    /// The union of a figure's polygons, lines and points.
    ///
    /// A polygon is its shell minus its holes. The fill rule decides what a ring that crosses itself
    /// encloses, after the ring is turned so that its signed area is not negative.
    pub fn from_figure(figure: &Figure, options: FillOptions) -> Result<Operand> {
        let mut shares = Share::of_polygons(figure, options, |ring| {
            Ok(ring_part(&figure.points, ring, options))
        })?;
        shares.extend(Share::of_lines(&figure.points, figure.lines())?);
        Ok(Operand::of_figure(figure, shares))
    }

    pub(super) fn of_figure(figure: &Figure, shares: Vec<Share>) -> Operand {
        let ends = figure.lines().flat_map(|line| [line[0], line[line.len() - 1]]);
        let mut ends: Vec<_> = ends.map(|vertex| figure.points.site(vertex).to_point()).collect();
        ends.sort_unstable();
        let odd = ends
            .chunk_by(|a, b| a == b)
            .filter(|same| same.len() % 2 == 1)
            .map(|same| same[0].clone());
        Operand { line_ends: Some(odd.collect()), ..Operand::of_shares(2, shares) }
    }
}

impl Share {
    /// The shells and holes of a figure, given the chain of a ring.
    pub(super) fn of_polygons(
        figure: &Figure,
        options: FillOptions,
        chain: impl Fn(&[u32]) -> Result<Part>,
    ) -> Result<Vec<Share>> {
        let share = |(&ring, place): (&u32, u32)| {
            poll()?;
            let hole = (place > 0).then_some(Hole { rule: options.rule, back: place });
            let part = Part { hole, ..chain(&figure.rings[ring as usize])? };
            Ok(Share { part, role: Role::Solid(options.rule), faces: FaceNames::Ring(ring) })
        };
        figure.polygons.iter().flat_map(|rings| rings.iter().zip(0..)).map(share).collect()
    }
}

fn ring_part(all: &Points, ring: &[u32], options: FillOptions) -> Part {
    let next = |i: usize, count: usize| if i + 1 == count { 0 } else { i + 1 };
    let distinct = parallel::filter(ring.len(), |i| {
        !all.site(ring[i]).coincides(all.site(ring[next(i, ring.len())]))
    });
    let count = if distinct.len() < 3 { 0 } else { distinct.len() };
    let mut points = Points::with_capacity(2, count);
    let vertex = |i: &u32| ring[*i as usize];
    for run in distinct[..count].chunk_by(|a, b| vertex(a) + 1 == vertex(b)) {
        points.extend_from(all, vertex(&run[0])..vertex(&run[0]) + run.len() as u32);
    }
    let ends = |i: usize| [i as u32, next(i, count) as u32];

    let twice_area = |[p, q]: [u32; 2]| {
        let ([v, a, b], [w, c, d]) =
            (points.site(p).load::<Int, 3>([0, 1, 2]), points.site(q).load::<Int, 3>([0, 1, 2]));
        Rational::ratio(&(a * d - b * c), &(v * w))
    };
    let is_turned = options.rule == FillRule::Positive
        && (0..count).map(ends).map(twice_area).sum::<Rational>().sign().is_negative();
    let walls = parallel::tabulate(count, |i| {
        let [p, q] = ends(i);
        let [tail, head] =
            if points.site(p).compare(points.site(q)).is_lt() { [p, q] } else { [q, p] };
        [Link::new(tail, true), Link::new(head, false)]
    });
    let weights = walls
        .iter()
        .enumerate()
        .map(|(i, [tail, _])| if (tail.index() == i) != is_turned { 1 } else { -1 })
        .collect();
    let layers = [Lists::empty(count), Lists::uniform(2, walls.into_flattened()), Lists::default()]
        .map(|walls| Layer { walls, ..Layer::default() });
    Part::chain(
        Complex::new(Graph::new(layers.into()), points),
        weights,
        Suspects::unless(options.assume_clean),
    )
}
