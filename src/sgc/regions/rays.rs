//! Shoots generic rays along the last axis, to learn which shells bound the same region.
//!
//! Between two hits a ray stays in one region, so the sides at both ends of that stretch belong
//! together. A ray from a component may stop at the first component that reaches higher than its
//! own: that one cannot be inside it, and its own ray does the rest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Regions;
use crate::Result;
use crate::geometry::{Bounds, BoxTree, Boxed, Gauge, Point, Site, Slab, plane_equation};
use crate::number::Int;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{CellId, Link};
use crate::support::{NONE, Partition, parallel, poll};

/// Finds the walls that rays meet, in a complex with a bounded skeleton.
pub(crate) struct Shooter {
    pub gauge: Gauge,
    pub walls: BoxTree,
    /// In three dimensions, for the clusters of large slanted walls.
    slabs: Vec<Option<Slab>>,
}

impl Shooter {
    /// For a tree whose ids are the indices of walls.
    pub fn new(complex: &Complex, gauge: Gauge, walls: BoxTree) -> Shooter {
        let slab = |cluster: &[Boxed]| {
            let edges =
                cluster.iter().flat_map(|wall| complex.graph.walls(CellId::new(2, wall.id)));
            let corners = edges
                .map(|edge| complex.graph.ends(edge.number())[usize::from(edge.is_negative())]);
            let guide = complex
                .plane(cluster[cluster.len() / 2].id)
                .map(|site| [0, 1, 2].map(|axis| site.near[axis]));
            Slab::along(guide, corners.map(|vertex| complex.points.vector(vertex)))
        };
        Shooter {
            slabs: if complex.space() == 3 { walls.describe_congested(slab) } else { Vec::new() },
            gauge,
            walls,
        }
    }

    /// The sides that face a ray from the moved point (see [`Complex::covers`]), in its order.
    pub fn shoot<'a>(
        &'a self,
        complex: &'a Complex,
        from: Site<'a>,
    ) -> impl Iterator<Item = Link> + 'a {
        let (last, lane) = (complex.space() - 1, self.gauge.last_lane());
        let axes: Vec<usize> = (0..=last).collect();
        let reach = Bounds::at(self.gauge.lanes(from.near)).extended_along(lane);
        let raise = move |cluster: usize| match self.slabs.get(cluster) {
            Some(Some(slab)) => slab
                .entry([0, 1, 2].map(|axis| from.interval(axis)))
                .map(|height| self.gauge.measure(height, lane)),
            _ => Some(f32::NEG_INFINITY),
        };
        let mut candidates = self.walls.ascending(reach, lane, raise).peekable();
        let mut hits = BinaryHeap::<Reverse<Hit>>::new();
        std::iter::from_fn(move || {
            // A hit is the next one when no wall that is still unseen starts below it.
            while let Some((_, candidate)) = candidates.next_if(|&(floor, _)| {
                hits.peek().is_none_or(|Reverse(hit)| {
                    floor <= self.gauge.measure(hit.height.to_f64()[0], lane)
                })
            }) {
                let wall = CellId::new(last, candidate.id);
                if complex.covers(wall, from, &axes) && complex.is_beyond(wall, from, &axes) {
                    hits.push(Reverse(Hit::over(complex, wall, from)));
                }
            }
            // The canonical normal points up when the last axis is an even one.
            hits.pop().map(|Reverse(hit)| Link::new(hit.wall, last % 2 == 1))
        })
    }
}

/// Where a ray meets a wall. Hits are ordered as the moved ray makes them.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Hit {
    /// Points, for their quick exact order: the last coordinate, and its slopes along the other axes.
    height: Point,
    slopes: Point,
    wall: u32,
}

impl Hit {
    fn over(complex: &Complex, wall: CellId, point: Site) -> Hit {
        let mut rest = match complex.space() {
            3 => plane_equation(complex.plane(wall.number())).to_vec(),
            _ => complex.flat(wall).equations()[0].coefficients().to_vec(),
        };
        // Only a false claim that an operand is clean lets a ray hit a wall that is parallel to it.
        let (steep, point) = (
            rest.pop().filter(|steep| !steep.is_zero()).map_or(Int::ONE, |steep| -steep),
            point.ints(),
        );
        let height =
            Point::from_homogeneous(&mut [&steep * &point[0], Int::dot(&rest, &point)], false);
        rest[0] = steep;
        Hit { height, slopes: Point::from_homogeneous(&mut rest, false), wall: wall.number() }
    }
}

/// Merges shells into regions, and places the loose cells.
pub(super) fn gather(complex: &Complex, shells: &Partition) -> Result<Regions> {
    let last = complex.space() - 1;
    let (shell_of, first_sides) = shells.classes();
    let measure = complex.measure();
    let lane = measure.gauge.last_lane();
    let bounds = parallel::tabulate(complex.graph.count(last), |wall| {
        measure.bounds(CellId::new(last, wall as u32))
    });

    poll()?;
    // The shells on the two sides of a wall belong to one component.
    let components = Partition::new(first_sides.len());
    let rank = |wall: u32| {
        (bounds[wall as usize].upper[lane], bounds[wall as usize].lower[lane], Reverse(wall))
    };
    let tops = parallel::chunks(bounds.len(), parallel::LIGHT, |range| {
        let mut tops: Vec<u32> = Vec::new();
        for wall in range {
            let sides = &shell_of[2 * wall..][..2];
            match tops.last_mut() {
                Some(top)
                    if shell_of[2 * *top as usize] == sides[0]
                        && shell_of[2 * *top as usize + 1] == sides[1]
                        || shell_of[2 * *top as usize] == sides[1]
                            && shell_of[2 * *top as usize + 1] == sides[0] =>
                {
                    *top = if rank(wall as u32) > rank(*top) { wall as u32 } else { *top };
                }
                _ => {
                    components.unite(sides[0], sides[1]);
                    tops.push(wall as u32);
                }
            }
        }
        tops
    });
    let component = |wall: u32| components.root(shell_of[2 * wall as usize]) as usize;
    let mut top_of = vec![NONE; first_sides.len()];
    for wall in tops.into_iter().flatten() {
        let top = &mut top_of[component(wall)];
        *top = if *top == NONE || rank(wall) > rank(*top) { wall } else { *top };
    }
    let height = |wall: u32| rank(top_of[component(wall)]).0;

    let mut starts = complex.graph.maximal_below(last);
    starts.extend(top_of.iter().filter(|&&wall| wall != NONE).map(|&wall| CellId::new(last, wall)));
    let origins = parallel::try_chunks("placing shells", starts.len(), 16, |range| {
        Ok(range.map(|i| complex.sample(starts[i])).collect::<Vec<_>>())
    })?;
    let origins: Vec<Point> = origins.into_iter().flatten().collect();
    let rays = BoxTree::of(
        origins
            .iter()
            .map(|origin| Bounds::at(measure.gauge.lanes(origin.to_f64())).extended_along(lane)),
    );
    poll()?;
    let in_the_way = parallel::filter(bounds.len(), |wall| rays.any(&bounds[wall], |_| true));
    let walls = BoxTree::new(
        in_the_way
            .into_iter()
            .map(|id| Boxed { bounds: bounds[id as usize], id, group: NONE })
            .collect(),
    );
    let shooter = Shooter::new(complex, measure.gauge, walls);

    // Member 0 is infinity, and the shells follow it.
    let regions = Partition::new(first_sides.len() + 1);
    let member = |side: Link| shell_of[side.0 as usize] + 1;
    let axes: Vec<usize> = (0..=last).collect();
    let loose = parallel::try_chunks("placing shells", starts.len(), 16, |range| {
        let mut loose = Vec::new();
        for (&start, origin) in starts[range.clone()].iter().zip(&origins[range]) {
            let mut hits = shooter.shoot(complex, origin.site());
            if start.dimension() < last {
                loose.push((hits.next().map_or(0, member), start));
                continue;
            }
            let flat = complex.flat(start);
            let lost = flat.free_axes().iter().zip(0..).take_while(|(axis, i)| *axis == i).count();
            let is_in_front =
                flat.equations()[0].perturbed_side(origin.site(), &axes).is_positive()
                    == (lost % 2 == 0);
            let mut behind = member(Link::new(start.number(), is_in_front));
            let end = hits.find(|&hit| {
                regions.unite(behind, member(hit));
                behind = member(hit.flipped());
                height(hit.number()) > height(start.number())
            });
            if end.is_none() {
                regions.unite(behind, 0);
            }
        }
        Ok(loose)
    })?;
    let (region_of, roots) = regions.classes();
    Ok(Regions {
        count: roots.len(),
        sides: parallel::tabulate(shell_of.len(), |side| region_of[shell_of[side] as usize + 1]),
        loose: loose
            .into_iter()
            .flatten()
            .map(|(member, cell)| (region_of[member as usize], cell))
            .collect(),
    })
}
