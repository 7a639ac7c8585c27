//! Settles in exact numbers what floats leave open: a deviation that equals the tolerance, or a
//! tolerance below their rounding errors.
//!
//! The region is cut into convex pieces. The distance to one triangle is convex, so a piece is
//! within the tolerance if all its corners are that near to one triangle. Any other piece is cut
//! again. The choice of the planes bears on the work alone, and never on the truth of the answer.

use std::collections::VecDeque;

use super::boundary::{Boundary, facets};
use super::nearest::exact_offset;
use super::polytope::{Place, Plane, Polytope, cross, floored, share};
use super::unit_box::power_above;
use crate::geometry::rational_vectors::{difference, dot};
use crate::support::checkpoint;
use crate::{Point, Rational, Result, Sgc};

/// Among more walls than this a piece is halved first, since following them takes quadratic time.
const FEW_WALLS: usize = 32;
/// How many of the triangles nearest to its centre a piece is tried on.
const TRIED_TRIANGLES: usize = 4;

pub(super) enum Outcome {
    Within,
    /// A point of the region's closure. All within `margin` of it on each axis is too far as well.
    Beyond {
        point: Point,
        margin: Rational,
    },
    OutOfWork,
}

/// The part of a facet of the region that is in a piece, and the facet's index.
type Wall = (Polytope, usize);

pub(super) struct Search<'a> {
    pub boundary: &'a Boundary<'a>,
    pub tolerance: &'a Rational,
    /// The steps that are left.
    pub budget: u64,
}

impl Search<'_> {
    /// For a solid in simplest form that is not empty.
    pub fn settle(mut self, region: &Sgc) -> Result<Outcome> {
        let Some(mut pieces) = self.convex_pieces(region)? else { return Ok(Outcome::OutOfWork) };
        let limit = self.tolerance * self.tolerance;
        // Breadth first, so that one hard place does not hide a witness elsewhere.
        while let Some(piece) = pieces.pop_front() {
            // The centre only guides, so it is rounded to keep its numbers short.
            let scales = [self.tolerance.clone(), piece.longest_side().2];
            let [first, second] = scales.map(|scale| power_above([scale].into_iter()));
            let step = first.min(second) * share(1 << 24);
            let centre = piece.centre(|x| floored(x, &step));
            let near = self.boundary.nearest(&Point::from_rationals(&centre))?;
            if !self.spend(&piece, 4 * TRIED_TRIANGLES + near.len())? {
                return Ok(Outcome::OutOfWork);
            }
            let square = |corner: &Place, triangle: &[Place; 3]| {
                let offset = exact_offset(corner, triangle);
                dot(&offset, &offset)
            };
            let mut tried = near.iter().take(TRIED_TRIANGLES);
            if tried.any(|(_, near)| piece.corners().all(|corner| square(corner, near) <= limit)) {
                continue;
            }
            let mut plane = None;
            if let Some((_, own)) = near.first()
                && let Some(corner) = piece.corners().max_by_key(|corner| square(corner, own))
                && let point = Point::from_rationals(corner)
                && let Some((least, other)) = self.boundary.nearest(&point)?.first()
            {
                if *least > limit {
                    // This is at least the distance d, so the margin is at most (d - tolerance) / 2.
                    let reach: Rational =
                        exact_offset(corner, other).iter().map(Rational::abs).sum();
                    let margin =
                        (least - &limit).checked_div(&reach).unwrap_or_default() * share(4);
                    return Ok(Outcome::Beyond { point, margin });
                }
                let parting = self.fences(own).filter(|it| it.height(corner).sign().is_positive());
                plane = (parting.chain(self.fences(other)))
                    .chain(bisector([own, other], [&centre, corner]))
                    .find(|plane| piece.is_crossed_by(plane));
            }
            let plane = plane.unwrap_or_else(|| piece.middle());
            pieces.extend(piece.cut(&plane).into_iter().flatten());
        }
        Ok(Outcome::Within)
    }

    /// Pays for some passes over the corners, by the length of their numbers. False if it cannot.
    fn spend(&mut self, piece: &Polytope, passes: usize) -> Result<bool> {
        checkpoint("bounding the deviation exactly", 0.0)?;
        let words = |x: &Rational| (x.numerator().bits() + x.denominator().bits()) / 64;
        let cost = |place: &Place| 4 + place.iter().map(words).sum::<u64>();
        let cost = piece.corners().map(cost).sum::<u64>() * passes as u64;
        self.budget = self.budget.saturating_sub(cost);
        Ok(self.budget > 0)
    }

    /// Cuts the region's box along its facets until each piece is all in or all out, and gives those
    /// that are in. `None` if the work runs out.
    fn convex_pieces(&mut self, region: &Sgc) -> Result<Option<VecDeque<Polytope>>> {
        let (points, corners) = facets(region)?;
        let places: Vec<Place> = points.sites().map(|site| site.coordinates()).collect();
        let (mut planes, mut walls) = (Vec::new(), Vec::<Wall>::new());
        for corners in corners {
            let triangle = corners.map(|corner| places[corner as usize].clone());
            let plane = Plane::of(&triangle);
            if !plane.normal.iter().all(Rational::is_zero) {
                walls.push((Polytope::simplex(&triangle), planes.len()));
                planes.push(plane);
            }
        }
        let (locator, mut inside) = (region.locator()?, VecDeque::new());
        let mut stack = vec![(Polytope::around(region.space(), places.iter()), walls, true)];
        while let Some((piece, walls, may_halve)) = stack.pop() {
            if !self.spend(&piece, 2)? {
                return Ok(None);
            }
            let count = walls.len();
            if count == 0 {
                if locator.contains(&Point::from_rationals(&piece.centre(Rational::clone)))? {
                    inside.push_back(piece);
                }
                continue;
            }
            let middle = (may_halve && count > FEW_WALLS).then(|| piece.middle());
            let plane = middle.as_ref().unwrap_or(&planes[walls[count / 2].1]);
            let mut sides = [Vec::new(), Vec::new()];
            for (wall, facet) in walls {
                if !self.spend(&wall, 1)? {
                    return Ok(None);
                }
                for (side, part) in sides.iter_mut().zip(wall.cut(plane)) {
                    side.extend(part.map(|part| (part, facet)));
                }
            }
            for (part, walls) in piece.cut(plane).into_iter().zip(sides) {
                let may_halve = 8 * walls.len() < 7 * count;
                stack.extend(part.map(|part| (part, walls, may_halve)));
            }
        }
        Ok(Some(inside))
    }

    /// Planes that face away from a triangle: the sides of its prism, those of the slab within the
    /// tolerance, and those across the ends of its edges.
    fn fences(&self, triangle: &[Place; 3]) -> impl Iterator<Item = Plane> {
        let Plane { normal, level } = Plane::of(triangle);
        let (mut prism, mut ends) = (Vec::new(), Vec::new());
        for i in 0..3 {
            let (from, to) = (&triangle[i], &triangle[(i + 1) % 3]);
            if normal.len() == 3 {
                prism.push(Plane::through(from, cross(&difference(to, from), &normal)));
            }
            ends.push(Plane::through(to, difference(to, from)));
            ends.push(Plane::through(from, difference(from, to)));
        }
        let lift = self.tolerance * root_below(&dot(&normal, &normal));
        let under = Plane { normal: normal.iter().map(|x| -x).collect(), level: &lift - &level };
        prism.into_iter().chain([under, Plane { normal, level: lift + level }]).chain(ends)
    }
}

/// The root if it is rational, and otherwise a little less.
fn root_below(square: &Rational) -> Rational {
    const BITS: u32 = 64;
    let scaled = &(square.numerator() * square.denominator()) << (2 * BITS);
    Rational::ratio(&scaled.sqrt().unwrap_or_default(), &(square.denominator() << BITS))
}

/// The plane midway between two triangles, if two points see the same gap between them, as they do
/// between corners, and between parallel edges or faces.
fn bisector(triangles: [&[Place; 3]; 2], points: [&Place; 2]) -> Option<Plane> {
    let offsets = points.map(|point| triangles.map(|triangle| exact_offset(point, triangle)));
    let [gap, other_gap] = offsets.each_ref().map(|[first, second]| difference(first, second));
    let [first, second] = &offsets[1];
    let level = dot(&gap, points[1]) + (dot(&gap, first) + dot(&gap, second)) * share(2);
    (gap == other_gap).then_some(Plane { normal: gap, level })
}
