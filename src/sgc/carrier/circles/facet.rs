//! Replaces arcs by chords, and keeps the topology.
//!
//! An arc can be pulled straight without passing anything if no vertex lies between it and its
//! chord. So a chord that cuts a vertex off is split where the radius through that vertex ends.
//! Corners lie exactly on their circles, and are then rounded. The result is checked, and where
//! the digits did not suffice they are doubled.

use super::polygonal::polygonal;
use super::steps::Steps;
use crate::geometry::{BoxTree, Chart, Curve, Gauge, Spot, Stretch};
use crate::number::Interval;
use crate::sgc::complex::Complex;
use crate::sgc::regions::Regions;
use crate::sgc::subdivide::Frame;
use crate::sgc::topology::PerCell;
use crate::sgc::{CellId, Sgc};
use crate::support::{limits, parallel, poll, until_cancelled};
use crate::{Error, ErrorKind, Point, Rational, Result};

/// A corner, with its segments, takes the memory of about this many flat cells.
const CORNER_COST: usize = 16;

#[derive(Clone)]
struct Corner {
    spot: Spot,
    rounded: Point,
}

/// The vertices, and the corners inside each edge from its tail on.
struct Chords<'a> {
    complex: &'a Complex,
    bits: u32,
    vertices: Vec<Corner>,
    inner: Vec<Vec<Corner>>,
}

fn check_corners(count: usize) -> Result<()> {
    limits().check_share_of_elements("corners of facets", count, CORNER_COST)
}

impl<'a> Chords<'a> {
    fn new(complex: &'a Complex, inner: &[Vec<Spot>], bits: u32) -> Result<Chords<'a>> {
        // Two rational lines meet in a rational point, so an irrational vertex has one to stay on.
        let vertex = |index: usize| {
            let (spot, edges) = (complex.spot(index as u32), &complex.graph.cofaces(0)[index]);
            let line = || {
                edges
                    .iter()
                    .map(|edge| complex.curve(edge.number()))
                    .find(|curve| !curve.is_circle())
            };
            let on_line = || {
                line().map(|line| line.point_at(&spot.coordinate(line.main_axis()).rounded(bits)))
            };
            Corner {
                rounded: spot.to_point().or_else(on_line).unwrap_or_else(|| spot.rounded(bits)),
                spot,
            }
        };
        complex.graph.cofaces(0);
        let inner = parallel::try_each("faceting", inner.len(), |edge| {
            let spots = &inner[edge];
            let corners =
                parallel::try_chunks("faceting", spots.len(), parallel::HEAVY, |range| {
                    Ok(spots[range]
                        .iter()
                        .map(|spot| Corner::new(spot.clone(), bits))
                        .collect::<Vec<_>>())
                })?;
            Ok(corners.concat())
        })?;
        Ok(Chords {
            complex,
            bits,
            vertices: parallel::tabulate(complex.graph.count(0), vertex),
            inner,
        })
    }

    /// Splits chords until none cuts a vertex off. False if the digits do not suffice.
    fn clear_chords(&mut self) -> Result<bool> {
        for _ in 0..self.bits {
            let corners: Vec<&Corner> =
                self.vertices.iter().chain(self.inner.iter().flatten()).collect();
            check_corners(corners.len())?;
            let ranges: Vec<_> = corners.iter().map(|corner| corner.spot.range()).collect();
            let gauge = Gauge::fitting_ranges(&ranges);
            let tree = BoxTree::of(ranges.iter().map(|&range| gauge.around(range)));
            let near = |range: [Interval; 2], visit: &mut dyn FnMut(&Corner)| {
                tree.any(&gauge.around(range), |item| {
                    visit(corners[item.id as usize]);
                    false
                });
            };
            let split = parallel::try_each("faceting", self.inner.len(), |edge| {
                let corners = self.split(edge, &near);
                poll().map(|()| corners)
            })?;
            let Some(split) = split.into_iter().collect::<Option<Vec<_>>>() else {
                return Ok(false);
            };
            if split.iter().zip(&self.inner).all(|(new, old)| new.len() == old.len()) {
                return Ok(true);
            }
            self.inner = split;
        }
        Ok(false)
    }

    /// The corners inside an edge, with one more for each vertex that a chord cuts off.
    fn split(
        &self,
        edge: usize,
        near: &impl Fn([Interval; 2], &mut dyn FnMut(&Corner)),
    ) -> Option<Vec<Corner>> {
        let Some(circle) = self.complex.circle(CellId::new(1, edge as u32)) else {
            return Some(Vec::new());
        };
        let (inner, centre) = (&self.inner[edge], Spot::from(circle.centre()));
        let (mut tail, head, mut corners) = match self.complex.ends_if_any(edge as u32) {
            Some([tail, head]) => {
                (&self.vertices[tail as usize], Some(&self.vertices[head as usize]), Vec::new())
            }
            None => (inner.last()?, None, Vec::new()),
        };
        for next in until_cancelled(inner.iter().chain(head)) {
            let arc = Stretch {
                curve: circle.clone(),
                ends: Some([tail, next].map(|end| end.spot.clone())),
            };
            let mut cuts = Vec::new();
            near(around_arc(circle, tail, next), &mut |other| {
                let is_cut_off = !other.spot.is(&tail.spot)
                    && !other.spot.is(&next.spot)
                    && !Chart::PLANE
                        .turn(tail.rounded.site(), next.rounded.site(), other.rounded.site())
                        .is_positive()
                    && circle.side_of(&other.spot).is_negative();
                if is_cut_off {
                    let direction = (other.spot != centre)
                        .then(|| centre.direction_to(&other.spot, self.bits + 8));
                    cuts.push(
                        direction
                            .map(|direction| circle.toward(direction))
                            .filter(|cut| arc.passes(cut)),
                    );
                }
            });
            let mut cuts: Vec<Spot> = cuts.into_iter().collect::<Option<_>>()?;
            cuts.sort_by(|p, q| arc.order(p, q));
            cuts.dedup();
            corners.extend(
                cuts.into_iter().map(|cut| Corner::new(cut, self.bits)).chain([next.clone()]),
            );
            tail = next;
        }
        corners.pop_if(|_| head.is_some());
        Some(corners)
    }

    /// For our complex, or one whose cells it starts with.
    fn apply(&self, complex: &Complex) -> (Complex, PerCell<CellId>) {
        let inner = |edge: usize| self.inner[edge].iter().map(|corner| &corner.rounded);
        polygonal(complex, self.vertices.iter().map(|corner| &corner.rounded), inner)
    }

    /// Whether the segments leave the same regions as the arcs.
    fn are_valid(&self) -> Result<bool> {
        match Sgc::closed(self.apply(self.complex).0).validate() {
            Err(error) if error.kind() == ErrorKind::Invalid => Ok(false),
            result => result.map(|()| true),
        }
    }
}

impl Corner {
    fn new(spot: Spot, bits: u32) -> Corner {
        Corner { rounded: spot.rounded(bits), spot }
    }
}

/// A box around an arc of at most half a circle, which is within `chord² / 4r` of its chord.
fn around_arc(circle: &Curve, tail: &Corner, head: &Corner) -> [Interval; 2] {
    let ([x, y], [u, v]) = (tail.spot.range(), head.spot.range());
    let bulge =
        ((u - x) * (u - x) + (v - y) * (v - y)).divided_by(circle.radius_range() * 4.0.into());
    [x.hull(u), y.hull(v)].map(|range| range + bulge.hull(-bulge))
}

impl Sgc {
    /// The tolerance has `top` bits before its point.
    pub(super) fn with_chords(&self, tolerance: &Rational, top: i64) -> Result<Sgc> {
        // Regions that are no cells must stay as they are too.
        let mut filled = match self.complex.graph.has_bounded_skeleton() {
            true => (*self.complex).clone(),
            false => Frame::around(2, [&*self.complex].into_iter()).clip(&self.complex)?,
        };
        Regions::of(&filled)?.install(&mut filled);
        let plans = parallel::tabulate(filled.graph.count(1), |edge| {
            let arc =
                filled.circle(CellId::new(1, edge as u32)).map(|_| filled.stretch(edge as u32))?;
            Some((Steps::of(&arc, tolerance), arc))
        });
        check_corners(
            plans.iter().flatten().fold(0, |sum, (steps, _)| steps.count.saturating_add(sum)),
        )?;
        let inner = parallel::try_each("faceting", plans.len(), |edge| {
            plans[edge].as_ref().map_or(Ok(Vec::new()), |(steps, arc)| steps.corners(arc))
        })?;

        let needed = self.complex.curved_reach() as i64 - top + 8;
        let mut bits = needed.max(f64::MANTISSA_DIGITS.into()) as u32;
        loop {
            if bits as usize > 4 * limits().digits {
                let message = format!(
                    "keeping the cells apart needs more than the limit of {} digits",
                    limits().digits
                );
                return Err(Error::new(ErrorKind::Limit, message));
            }
            let mut chords = Chords::new(&filled, &inner, bits)?;
            if chords.clear_chords()? && chords.are_valid()? {
                let (complex, owners) = chords.apply(&self.complex);
                return Ok(self.carried_from(complex, |cell| owners[cell]));
            }
            bits *= 2;
        }
    }
}
