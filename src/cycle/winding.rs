//! Winding numbers, by a ray along the last axis.
//!
//! A query point stands for itself moved by `±(ε, ε², ...)` for an infinitely small ε, so the ray
//! meets no cell of codimension two.
//!
//! The simplices may overlap and have multiplicities, so all hits are summed, in any order. The rays
//! of `sgc::regions` need the first hits, among disjoint cells of any shape.

use smallvec::SmallVec;

use super::Chain;
use crate::geometry::bounds_of;
use crate::geometry::{Bounds, BoxTree, Gauge, Site, turn};
use crate::{Error, Point, Result, Sign};

pub(super) type Sites<'a> = SmallVec<[Site<'a>; 5]>;

/// A cycle that is indexed for many queries of its winding number.
#[derive(Clone, Debug)]
pub struct Winding {
    cycle: Chain,
    gauge: Gauge,
    tree: BoxTree,
}

/// The orientation of the shadow of `axes.len() + 1` points on ascending axes.
fn shadow_orientation(sites: &[Site], axes: &[usize]) -> Sign {
    match (sites, axes) {
        (_, []) => Sign::Positive,
        (&[a, b], &[axis]) => b.compare_on(a, axis).into(),
        (&[a, b, c], &[first, second]) => turn(a, b, c, [first, second]),
        _ if axes.len() == sites[0].near.len() => Site::orientation(sites),
        _ => {
            let shadows: Vec<Point> = sites.iter().map(|site| site.project(axes)).collect();
            Site::orientation(&shadows.iter().map(Point::site).collect::<Sites>())
        }
    }
}

/// The sign of one coordinate of the outward normal of k points, seen on the first k axes.
fn normal_sign(wall: &[Site], axis: usize) -> Sign {
    let others: SmallVec<[usize; 4]> = (0..wall.len()).filter(|&other| other != axis).collect();
    shadow_orientation(wall, &others).negated_if(axis % 2 == 1)
}

/// Positive if the direction `(1, ε, ε², ...)` leads to the outer side; zero for a degenerate wall.
pub(super) fn lean(wall: &[Site]) -> Sign {
    let mut signs = (0..wall.len()).map(|axis| normal_sign(wall, axis));
    signs.find(|sign| !sign.is_zero()).unwrap_or(Sign::Zero)
}

/// Positive on the outer side of k points, seen on the first k axes. The facets of a positive
/// simplex, oriented as its boundary, have it on their inner side.
pub(super) fn height<'a>(wall: &[Site<'a>], point: Site<'a>) -> Sign {
    let sites: Sites = wall.iter().copied().chain([point]).collect();
    let axes: SmallVec<[usize; 4]> = (0..wall.len()).collect();
    shadow_orientation(&sites, &axes).negated_if(wall.len().is_multiple_of(2))
}

impl Chain {
    /// Whether a simplex one dimension below the space spans a hyperplane.
    #[cfg(feature = "sweep")]
    pub(crate) fn is_proper(&self, corners: &[u32]) -> bool {
        !lean(&corners.iter().map(|&corner| self.points.site(corner)).collect::<Sites>()).is_zero()
    }

    /// The index for winding numbers. Fails unless this is a cycle, one dimension below its space.
    pub fn winding(&self) -> Result<Winding> {
        self.check_encloses()?;
        Ok(Winding::of(self.clone()))
    }
}

impl Winding {
    pub(crate) fn of(cycle: Chain) -> Winding {
        let gauge = Gauge::fitting(&cycle.points);
        let boxes = cycle.corners.iter().map(|corners| bounds_of(&gauge, &cycle.points, corners));
        Winding { tree: BoxTree::of(boxes), cycle, gauge }
    }

    /// How often the cycle winds around a point: 1 inside the boundary of a positive simplex.
    ///
    /// A point on the cycle stands for itself moved by `(ε, ε², ...)`, for an infinitely small ε.
    /// Fails if its dimension is not that of the space.
    pub fn at(&self, point: &Point) -> Result<i64> {
        Error::check_dimension("the point", point.space(), self.cycle.space())?;
        Ok(self.beside(point.site(), Sign::Positive))
    }

    /// At the point moved by `nudge` times `(ε, ε², ...)`.
    pub(crate) fn beside(&self, point: Site, nudge: Sign) -> i64 {
        let side = |wall: &[Site]| match height(wall, point) {
            Sign::Zero => lean(wall) * nudge,
            side => side,
        };
        let ray = Bounds::at(self.gauge.lanes(point.near)).extended_along(self.gauge.last_lane());
        let mut winding = 0;
        self.tree.any(&ray, |item| {
            let corners = &self.cycle.corners[item.id as usize];
            let wall: Sites =
                corners.iter().map(|&corner| self.cycle.points.site(corner)).collect();
            let (last, rim) = (wall.len() - 1, |skip: usize| {
                let mut rim = wall.clone();
                rim.remove(skip);
                side(&rim).negated_if(skip.is_multiple_of(2))
            });
            let shadow = normal_sign(&wall, last).negated_if(last % 2 == 1);
            let is_covered =
                !shadow.is_zero() && (last == 0 || (0..=last).all(|skip| rim(skip) == shadow));
            let upward = shadow.negated_if(last % 2 == 1);
            if is_covered && side(&wall).opposes(upward) {
                winding += upward as i64 * self.cycle.multiplicities[item.id as usize];
            }
            false
        });
        winding
    }
}
