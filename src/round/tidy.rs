//! Removes needles and caps near the faults. They cause most crossings, and resolving those exactly
//! would only make more of them.
//!
//! A needle's short edge is collapsed. A cap's long edge is bent through the opposite corner, which
//! splits the other triangles on that edge. Neither adds a vertex, and neither can open the mesh.
//! Floats choose the steps, and the exact check comes afterwards.

use std::collections::{HashMap, VecDeque};

use super::draft::Draft;
use super::grid::sum_above;
use super::inspect::is_collapsed;
use crate::geometry::vector::Vector;
use crate::number::Interval;
use crate::support::{Lists, Result, poll};

/// The steps on one triangle may add up to this many times the largest single one.
const MOST_DRIFT: f64 = 4.0;

struct Tidier<'a> {
    draft: &'a mut Draft,
    /// Lengths are in this unit, which is also the largest step.
    unit: f64,
    /// The triangles that were at each vertex, and those that have come to it. Some have left.
    around: Lists<u32>,
    arrived: HashMap<u32, Vec<u32>>,
    /// By triangle, how far it may be from the surface that it was made of.
    drift: Vec<f64>,
    queue: VecDeque<u32>,
}

/// Whether anything changed. `width`, a power of two, is how thin a triangle must be to go.
pub(super) fn tidy(draft: &mut Draft, faults: &[u32], width: f64) -> Result<bool> {
    if faults.is_empty() {
        return Ok(false);
    }
    let corners = draft.triangles.as_flattened().iter().zip(0..);
    let around =
        Lists::group(draft.points.len(), corners.map(|(&vertex, i)| (vertex as usize, i / 3)));
    let mut is_faulty = vec![false; around.len()];
    faults.iter().for_each(|&vertex| is_faulty[vertex as usize] = true);
    let count = draft.triangles.len();
    let is_near =
        |&triangle: &u32| draft.triangles[triangle as usize].iter().any(|&v| is_faulty[v as usize]);
    let queue: VecDeque<u32> = (0..count as u32).filter(is_near).collect();
    // Caps on one line can trade places for ever.
    let most_steps = 64 * queue.len();
    let mut steps_left = most_steps;
    let mut tidier = Tidier {
        draft,
        unit: width,
        around,
        arrived: HashMap::new(),
        drift: vec![0.0; count],
        queue,
    };
    let mut has_changed = false;
    while let Some(triangle) = tidier.queue.pop_front().filter(|_| steps_left > 0) {
        steps_left -= 1;
        poll()?;
        has_changed |= tidier.visit(triangle);
    }
    Ok(draft_after(tidier, most_steps - steps_left) || has_changed)
}

/// Hands the steps back to the draft. True if triangles cancelled.
fn draft_after(Tidier { draft, drift, unit, .. }: Tidier, steps: usize) -> bool {
    // A length loses up to 4 roundings, and its sum one for each step.
    let drift = drift.into_iter().fold(0.0, f64::max) * (1.0 + (steps + 8) as f64 * f64::EPSILON);
    let moved = (Interval::from(unit) * drift.into()).upper();
    draft.displacement = sum_above(draft.displacement, moved);
    draft.drop_collapsed();
    let count = draft.triangles.len();
    draft.cancel_opposites();
    draft.triangles.len() < count
}

impl Tidier<'_> {
    fn span(&self, from: u32, to: u32) -> Vector {
        let [from, to] = [from, to].map(|vertex| Vector::from(self.draft.points.near(vertex)));
        (to - from) / self.unit
    }

    /// The triangles that have both vertices, which may be the same.
    fn at(&self, [a, b]: [u32; 2]) -> Vec<u32> {
        let has_both = |triangle: &u32| {
            let corners = self.draft.triangles[*triangle as usize];
            corners.contains(&a) && corners.contains(&b) && !is_collapsed(corners)
        };
        let all = self.around[a as usize].iter().chain(self.arrived.get(&a).into_iter().flatten());
        let mut found: Vec<u32> = all.copied().filter(has_both).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    fn visit(&mut self, triangle: u32) -> bool {
        let mut corners = self.draft.triangles[triangle as usize];
        if is_collapsed(corners) {
            return false;
        }
        let side = |i: usize| self.span(corners[i], corners[(i + 1) % 3]).length();
        let longest = (0..3).max_by(|&i, &j| side(i).total_cmp(&side(j))).unwrap_or(0);
        corners.rotate_left(longest);
        let [a, b, c] = corners;
        let [base, to_a, to_b] = [(a, b), (c, a), (c, b)].map(|(from, to)| self.span(from, to));
        let (end, short) = if to_a.length() < to_b.length() { (a, to_a) } else { (b, to_b) };
        if short.length() <= 1.0 {
            // A vertex that is still where the input had it stays.
            let [from, to] = if self.draft.changed[c as usize] { [c, end] } else { [end, c] };
            return self.collapse(from, to, short.length());
        }
        let height = base.cross(short).length() / base.length();
        // The cross product loses 6 roundings of `|base| |short|`, and the lengths and quotient 7 more.
        let error = 8.0 * f64::EPSILON * short.length();
        height <= 1.0 && self.bend([a, b], c, height + error, self.drift[triangle as usize])
    }

    fn collapse(&mut self, from: u32, to: u32, length: f64) -> bool {
        let triangles = self.at([from; 2]);
        if triangles.iter().any(|&triangle| self.drift[triangle as usize] + length > MOST_DRIFT) {
            return false;
        }
        for triangle in triangles {
            self.drift[triangle as usize] += length;
            self.replace(triangle, from, to);
        }
        true
    }

    fn bend(&mut self, [a, b]: [u32; 2], through: u32, height: f64, drift_of_cap: f64) -> bool {
        let triangles = self.at([a, b]);
        let drift =
            triangles.iter().map(|&t| self.drift[t as usize]).fold(drift_of_cap, f64::max) + height;
        if drift > MOST_DRIFT {
            return false;
        }
        for triangle in triangles {
            let (index, twin) = (triangle as usize, self.draft.triangles.len() as u32);
            let corners = self.draft.triangles[index];
            corners.iter().for_each(|&vertex| self.arrived.entry(vertex).or_default().push(twin));
            self.draft.triangles.push(corners);
            self.draft.origins.push(self.draft.origins[index]);
            self.drift[index] = drift;
            self.drift.push(drift);
            self.replace(triangle, a, through);
            self.replace(twin, b, through);
        }
        true
    }

    fn replace(&mut self, triangle: u32, from: u32, to: u32) {
        let corners = &mut self.draft.triangles[triangle as usize];
        *corners = corners.map(|vertex| if vertex == from { to } else { vertex });
        self.draft.mark(to);
        self.arrived.entry(to).or_default().push(triangle);
        self.queue.push_back(triangle);
    }
}
