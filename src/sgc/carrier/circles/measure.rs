//! Areas, lengths and bounds with arcs.
//!
//! Everything moves to a grid, where angles are fixed-point numbers and sums are exact. The grid is
//! refined until what the move can have changed is negligible, however much the terms cancel.

use super::angles::{GUARD, angle_in_quadrant};
use crate::geometry::{Spot, Station, Stretch};
use crate::number::{Int, Rational, Sign, Surd, scaled};
use crate::sgc::Sgc;
use crate::support::parallel;

/// Coordinates and radii are under `2^bits` steps of `2^unit`.
pub(super) struct Grid {
    pub unit: i32,
    /// Angles are in units of `2^-precision`.
    precision: u32,
    half_turn: Int,
}

/// An arc on the grid.
struct Turn {
    centre: [Int; 2],
    /// In units of the square of a step.
    squared_radius: Int,
    angle: Int,
}

impl Grid {
    pub fn new(top: i32, bits: u32) -> Grid {
        let precision = bits + GUARD;
        let half_turn = &angle_in_quadrant(&Int::ONE, &Int::ONE, precision) << 2;
        Grid { unit: top - bits as i32, precision, half_turn }
    }

    pub fn point(&self, spot: &Spot) -> [Int; 2] {
        spot.coordinates().map(|x| x.in_units(self.unit))
    }

    /// From the tail to the head, which are both the origin for a whole circle.
    pub fn ends(&self, stretch: &Stretch) -> [[Int; 2]; 2] {
        stretch
            .ends
            .as_ref()
            .map(|ends| ends.each_ref().map(|end| self.point(end)))
            .unwrap_or_default()
    }

    fn turn(&self, Stretch { curve, ends }: &Stretch, on_grid: &[[Int; 2]; 2]) -> Turn {
        let (centre, whole) = (self.point(&curve.centre().into()), &self.half_turn << 1);
        // From the leftmost point on. The exact point tells the half, where the angle would jump.
        let angle = |spot: &Spot, [x, y]: &[Int; 2]| {
            let (x, y) = (x - &centre[0], y - &centre[1]);
            let acute = angle_in_quadrant(&x.abs(), &y.abs(), self.precision);
            let from_left = if x.sign().is_negative() { acute } else { &self.half_turn - acute };
            if curve.station(spot) == Station::Upper { &whole - from_left } else { from_left }
        };
        let angle = ends.as_ref().map_or(whole.clone(), |[tail, head]| {
            let difference = angle(head, &on_grid[1]) - angle(tail, &on_grid[0]);
            if curve.along(tail, head).is_lt() { difference } else { difference + &whole }
        });
        Turn {
            squared_radius: Surd::from(&curve.squared_radius()).in_units(2 * self.unit),
            centre,
            angle,
        }
    }

    /// The integral of `x dy - y dx`, less than `2^(bits + 7)` squared steps off.
    pub fn twice_area(&self, stretch: &Stretch) -> Int {
        let ends = self.ends(stretch);
        let [[x, y], [u, v]] = &ends;
        if !stretch.curve.is_circle() {
            return x * v - y * u;
        }
        let Turn { centre: [a, b], squared_radius, angle } = self.turn(stretch, &ends);
        a * (v - y) - b * (u - x) + (&(squared_radius * angle) >> self.precision)
    }

    /// Less than `2^7` steps off.
    fn length(&self, stretch: &Stretch) -> Int {
        let ends = self.ends(stretch);
        let [[x, y], [u, v]] = &ends;
        if !stretch.curve.is_circle() {
            return ((u - x).pow(2) + (v - y).pow(2)).sqrt().unwrap_or_default();
        }
        let Turn { squared_radius, angle, .. } = self.turn(stretch, &ends);
        &(squared_radius.sqrt().unwrap_or_default() * angle) >> self.precision
    }
}

/// A number of bits that no coordinate, centre or radius reaches.
pub(super) fn top(stretch: &Stretch) -> i32 {
    let curve = &stretch.curve;
    let size = |x: &Rational| x.numerator().bits() as i32 - x.denominator().bits() as i32 + 2;
    let points: Vec<_> = match &stretch.ends {
        Some(ends) if !curve.is_circle() => ends.iter().map(|end| end.rounded(8)).collect(),
        _ => vec![curve.centre()],
    };
    let radius = curve.is_circle().then(|| size(&curve.squared_radius()) / 2 + 1);
    points
        .iter()
        .flat_map(|point| point.coordinates())
        .map(|x| size(&x))
        .chain(radius)
        .max()
        .unwrap_or(0)
        + 1
}

/// The signed sum of the stretches' areas (of `degree` 2) or lengths (of degree 1), to 55 bits.
/// `None` if that takes a grid of more than `most` bits.
fn total(stretches: &[(Stretch, i32)], degree: u32, most: u32) -> Option<Rational> {
    let top = stretches.iter().map(|(stretch, _)| top(stretch)).max()?;
    std::iter::successors(Some(96u32), |bits| bits.checked_mul(2).filter(|&bits| bits <= most))
        .find_map(|bits| {
            let grid = Grid::new(top, bits);
            let term = |(stretch, sign): &(Stretch, i32)| {
                Int::from(*sign)
                    * if degree == 2 { grid.twice_area(stretch) } else { grid.length(stretch) }
            };
            let sums = parallel::chunks(stretches.len(), parallel::HEAVY, |range| {
                stretches[range].iter().map(term).sum::<Int>()
            });
            let sum: Int = sums.into_iter().sum();
            let error = (degree - 1) * bits + 8 + stretches.len().ilog2();
            (sum.bits() > u64::from(error) + 55)
                .then(|| scaled(&sum, degree as i32 * (grid.unit - 1) + 1))
        })
}

impl Sgc {
    /// A grid on which no cell is too thin to measure. Only a false claim that an operand is clean
    /// can sum to zero.
    fn finest_grid(&self) -> u32 {
        u32::try_from(256 * (self.complex.longest_number() + 4)).unwrap_or(u32::MAX)
    }

    /// For a ring of our edges that does not cross itself, the sign of its area; `None` if even the
    /// finest grid does not show it.
    pub(super) fn ring_orientation(&self) -> impl Fn(&[(Stretch, i32)]) -> Option<Sign> + use<> {
        let most = self.finest_grid();
        move |ring| total(ring, 2, most).map(|area| area.sign())
    }

    /// The area or the length of the active cells, which are bounded.
    pub(super) fn curved_measure(&self, dimension: usize) -> f64 {
        let active = || {
            self.complex.graph.cells_of(1).filter(|&edge| self.active[edge]).map(|edge| (edge, 1))
        };
        let edges = if dimension == 2 { self.skin() } else { active().collect() };
        let stretches: Vec<_> = edges
            .into_iter()
            .map(|(edge, sign)| (self.complex.stretch(edge.number()), sign))
            .collect();
        total(&stretches, dimension as u32, self.finest_grid()).map_or(0.0, |total| total.to_f64())
    }

    /// For a bounded set.
    pub(super) fn curved_bounds(&self) -> Option<[Vec<f64>; 2]> {
        let (complex, closure) = (&self.complex, self.closure_flags());
        let closed = |dimension| complex.graph.cells_of(dimension).filter(|&cell| closure[cell]);
        let mut spots: Vec<Spot> = closed(0).map(|vertex| complex.spot(vertex.number())).collect();
        for arc in closed(1).filter(|&edge| complex.circle(edge).is_some()) {
            spots.extend(complex.stretch(arc.number()).outposts());
        }
        let corner = |is_upper: bool| {
            let on = |axis: usize| {
                let order = |p: &&Spot, q: &&Spot| {
                    if is_upper { q.compare_on(p, axis) } else { p.compare_on(q, axis) }
                };
                Some(spots.iter().min_by(order)?.coordinate(axis).to_f64())
            };
            Some(vec![on(0)?, on(1)?])
        };
        Some([corner(false)?, corner(true)?])
    }
}
