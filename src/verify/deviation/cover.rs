//! Branch and bound for the greatest distance from a region to the boundary.
//!
//! The points within a distance of one triangle are a convex set. So a lump is that near to the
//! boundary if all its vertices are that near to one triangle. A lump is given a triangle, and is
//! cut by planes that touch this convex set until the rest fits; what falls off gets another.

use super::boundary::Boundary;
use super::lump::Lump;
use super::nearest::Triangle;
use crate::geometry::vector::Vector;
use crate::support::{Result, poll};

/// The ratio of the upper bound to the lower one that is aimed at.
const TIGHTNESS: f64 = 1.25;
/// A lump with more edges is halved first, since peeling it would take quadratic time.
const FEW_EDGES: usize = 96;

/// A place that seems to be in the region, and its distance.
#[derive(Clone, Copy, Default)]
pub(super) struct Depth {
    pub distance: f64,
    pub place: Vector,
}

pub(super) struct Cover<'a> {
    pub boundary: &'a Boundary<'a>,
    pub tolerance: f64,
    pub budget: u64,
    pub work: u64,
    pub deepest: Depth,
    /// Proven for all the lumps so far.
    pub bound: f64,
}

impl<'a> Cover<'a> {
    pub fn add(&mut self, lump: Lump) -> Result<()> {
        let mut stack = vec![(lump, true)];
        while let Some((lump, may_halve)) = stack.pop() {
            poll()?;
            self.work += lump.edges.len() as u64;
            if may_halve && lump.edges.len() > FEW_EDGES {
                let is_progress = |half: &Lump| 8 * half.edges.len() < 7 * lump.edges.len();
                stack.extend(lump.halves().map(|half| {
                    let may_halve = is_progress(&half);
                    (half, may_halve)
                }));
            } else if let Some((triangle, distance)) = self.triangle_for(&lump) {
                self.peel(lump, triangle, distance, |rest| stack.push((rest, may_halve)));
            }
        }
        Ok(())
    }

    /// The distance that a lump has to be within. Tight bounds get half of the budget, and the
    /// tolerance gets the rest; after that any bound is taken.
    fn goal(&self, slack: f64) -> f64 {
        let tight = match 2 * self.work < self.budget {
            true => (self.deepest.distance * TIGHTNESS).max(self.deepest.distance + 8.0 * slack),
            false => f64::INFINITY,
        };
        let may_pass = self.deepest.distance + 2.0 * slack < self.tolerance;
        if may_pass && self.work < self.budget { tight.min(self.tolerance) } else { tight }
    }

    /// A triangle that is nearest, or about as near, to the middle of the longest edge; and that distance.
    fn triangle_for(&mut self, lump: &Lump) -> Option<(&'a Triangle, f64)> {
        let spans = lump.edges.iter().map(|edge| (edge.ends[1] - edge.ends[0], edge.ends[0]));
        let (span, start) = spans.max_by(|a, b| a.0.dot(a.0).total_cmp(&b.0.dot(b.0)))?;
        let seed = start + span / 2.0;
        let distance = self.boundary.distance(seed, &mut self.work);
        if distance > self.deepest.distance {
            self.deepest = Depth { distance, place: seed };
        }
        let room = self.goal(lump.slack()) - lump.slack() - distance;
        let radius = distance + (room / 4.0).min(distance + lump.slack());
        let sum = lump.vertices().fold(Vector::default(), |sum, vertex| sum + vertex);
        let centre = sum / (2 * lump.edges.len()) as f64;
        // The one that is nearest to the centre is likely to take the most.
        let mut best: Option<(&Triangle, f64)> = None;
        self.boundary.any_near(seed, radius + lump.slack(), |_, triangle| {
            self.work += 1;
            let is_far = triangle.distance(seed) > radius;
            let score = if is_far { f64::INFINITY } else { triangle.distance(centre) };
            if best.is_none_or(|(_, least)| score < least) {
                best = Some((triangle, score));
            }
            false
        });
        if best.is_none() {
            self.bound = f64::INFINITY;
        }
        best.map(|(triangle, _)| (triangle, distance))
    }

    /// Cuts off what is too far from the triangle. The points within `kept` of it all stay.
    fn peel(
        &mut self,
        mut lump: Lump,
        triangle: &Triangle,
        kept: f64,
        mut put_back: impl FnMut(Lump),
    ) {
        loop {
            self.work += lump.edges.len() as u64;
            let distances = lump.vertices().map(|vertex| (vertex, triangle.distance(vertex)));
            let Some((vertex, distance)) = distances.max_by(|a, b| a.1.total_cmp(&b.1)) else {
                return;
            };
            let (goal, slack) = (self.goal(lump.slack()), lump.slack());
            let offset = (kept + goal - slack) / 2.0;
            let plane = (distance + slack > goal).then(|| triangle.clearance(vertex));
            let Some((normal, clearance)) = plane.filter(|&(_, clearance)| clearance > offset)
            else {
                self.bound = self.bound.max(distance + slack);
                return;
            };
            let [near, far] = lump.cut(vertex, normal, clearance - offset);
            put_back(far);
            lump = near;
        }
    }
}
