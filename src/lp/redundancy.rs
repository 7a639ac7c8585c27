//! Redundancy removal by Clarkson's method: each program holds only facets that are known.

use std::cmp::Ordering;

use super::interior::Interior;
use super::simplex::{Outcome, Simplex};
use super::{Constraint, Polyhedron, Vector};
use crate::Result;
use crate::geometry::matrix;
use crate::support::{checkpoint, poll, until_cancelled};

impl Polyhedron {
    /// The same set with as few constraints as can be: independent equalities, and one inequality
    /// for each facet. All are taken from the given ones, in their order, but an inequality that is
    /// tight everywhere may become an equality. An empty set gets the one constraint `-1 >= 0`.
    pub fn reduced(&self) -> Result<Polyhedron> {
        let Some(needed) = self.needed()? else {
            return Ok(Polyhedron::empty(self.space));
        };
        let keep = |(index, is_equality): (usize, bool)| Constraint {
            is_equality,
            ..self.constraints[index].clone()
        };
        Ok(Polyhedron { space: self.space, constraints: needed.into_iter().map(keep).collect() })
    }

    /// The ascending indices of the constraints that [`Polyhedron::reduced`] keeps, each with
    /// whether it is an equality there; `None` if the set is empty. Of equivalent ones the first stays.
    pub fn needed(&self) -> Result<Option<Vec<(usize, bool)>>> {
        let Some(Interior { flat, point, is_tight }) = self.interior()? else {
            return Ok(None);
        };
        let row = |index: usize| &self.constraints[index].vector;
        let (tight, mut open): (Vec<usize>, Vec<usize>) =
            (0..is_tight.len()).partition(|&index| is_tight[index]);
        let transposed = |column: usize| tight.iter().map(|&i| row(i)[column].clone()).collect();
        let mut transposed: Vec<Vec<_>> = (0..=self.space).map(transposed).collect();
        let independent = matrix::eliminate(&mut transposed, until_cancelled(0..tight.len()));
        poll()?;
        let mut needed: Vec<(usize, bool)> =
            independent.iter().map(|&i| (tight[i], true)).collect();
        let mut known: Vec<Constraint> =
            needed.iter().map(|&(index, _)| Constraint::of(row(index).clone(), true)).collect();

        let finder =
            FacetFinder { polyhedron: self, origin: point, turns: Vector::directions_of(&flat) };
        // From the last, so that an earlier constraint is still open when its double is tried.
        while let Some(&tried) = open.last() {
            checkpoint(
                "removing redundant constraints",
                1.0 - open.len() as f64 / is_tight.len() as f64,
            )?;
            let mut simplex = Simplex::new(row(tried));
            while open.last() == Some(&tried) {
                match simplex.run(&known)? {
                    Outcome::Lowest(beyond) | Outcome::Ray(beyond)
                        if row(tried).side(&beyond).is_negative() =>
                    {
                        let facet = open.remove(finder.first_hit(&open, &beyond));
                        known.push(self.constraints[facet].clone());
                        needed.push((facet, false));
                    }
                    _ => _ = open.pop(),
                }
            }
        }
        needed.sort_unstable();
        Ok(Some(needed))
    }
}

/// Finds facets by looking outward from an interior point.
struct FacetFinder<'a> {
    polyhedron: &'a Polyhedron,
    origin: Vector,
    /// The line of sight is turned ever so slightly towards these, so that it meets no ridge.
    turns: Vec<Vector>,
}

impl FacetFinder<'_> {
    /// The place in `open` of the first constraint on the way to `beyond`, which violates the last.
    fn first_hit(&self, open: &[usize], beyond: &Vector) -> usize {
        let row = |place: usize| &self.polyhedron.constraints[open[place]].vector;
        let mut first = open.len() - 1;
        let mut hit = beyond.slid_onto(row(first), &self.origin);
        for place in (0..first).rev() {
            match Ordering::from(row(place).side(&hit)) {
                Ordering::Less => {
                    (first, hit) = (place, beyond.slid_onto(row(place), &self.origin))
                }
                Ordering::Equal if self.is_steeper(row(place), row(first)) => first = place,
                _ => {}
            }
        }
        first
    }

    /// Of two constraints that are hit in one point, whether the turned line meets `a` no later.
    fn is_steeper(&self, a: &Vector, b: &Vector) -> bool {
        let (height_a, height_b) = (a.dot(&self.origin), b.dot(&self.origin));
        let slopes_a = self.turns.iter().map(|turn| a.dot(turn) * &height_b);
        slopes_a.le(self.turns.iter().map(|turn| b.dot(turn) * &height_a))
    }
}
