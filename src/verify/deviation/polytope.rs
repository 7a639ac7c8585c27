//! Exact convex polytopes that can be cut by planes.
//!
//! This is a step of `lp::cone` for at most three dimensions, where two common planes prove an edge.
//! It stays apart because a search needs both halves of each cut, and the cone discards one in place.

use super::unit_box::power_above;
use crate::geometry::rational_vectors::{difference, dot};
use crate::{Int, Rational};

pub(super) type Place = Vec<Rational>;

/// The points where `normal · x` is `level`. In the plane it is a line.
pub(super) struct Plane {
    pub normal: Place,
    pub level: Rational,
}

impl Plane {
    pub fn through(point: &[Rational], normal: Place) -> Plane {
        Plane { level: dot(&normal, point), normal }
    }

    /// Of a triangle in space, or of an edge in the plane that repeats its second end.
    pub fn of([a, b, c]: &[Place; 3]) -> Plane {
        let along = difference(b, a);
        match &along[..] {
            [x, y] => Plane::through(a, vec![y.clone(), -x]),
            _ => Plane::through(a, cross(&along, &difference(c, a))),
        }
    }

    pub fn height(&self, point: &[Rational]) -> Rational {
        dot(&self.normal, point) - &self.level
    }
}

pub(super) fn cross(p: &[Rational], q: &[Rational]) -> Place {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &p[i] * &q[j] - &p[j] * &q[i]).into()
}

/// The greatest multiple of a positive step that is not above `x`.
pub(super) fn floored(x: &Rational, step: &Rational) -> Rational {
    Rational::from(x.checked_div(step).unwrap_or_default().floor()) * step
}

pub(super) fn share(parts: u32) -> Rational {
    Rational::ratio(&Int::ONE, &Int::from(i64::from(parts)))
}

#[derive(Clone)]
struct Corner {
    place: Place,
    /// The numbers of all the bounding planes through it. A polygon counts its own plane and a
    /// segment two, so that corners are joined by an edge just if they have two in common.
    planes: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct Polytope {
    corners: Vec<Corner>,
    /// The number for the next bounding plane.
    next: u32,
}

impl Polytope {
    /// The box around points that span their space.
    pub fn around<'a>(space: usize, places: impl Iterator<Item = &'a Place> + Clone) -> Polytope {
        let ranges: Vec<_> = (0..space).map(|axis| range(places.clone(), axis)).collect();
        let corner = |bits: u32| Corner {
            place: (0..space).map(|axis| ranges[axis][bits as usize >> axis & 1].clone()).collect(),
            planes: (0..3).map(|axis| 2 * axis + (bits >> axis & 1)).collect(),
        };
        Polytope { corners: (0..1 << space).map(corner).collect(), next: 6 }
    }

    /// A triangle with area, or an edge that repeats its second end.
    pub fn simplex(places: &[Place; 3]) -> Polytope {
        let count = places[0].len();
        let corner = |i: usize| Corner {
            place: places[i].clone(),
            planes: (0..4).filter(|&plane| plane != i as u32).collect(),
        };
        Polytope { corners: (0..count).map(corner).collect(), next: 4 }
    }

    pub fn corners(&self) -> impl ExactSizeIterator<Item = &Place> + Clone {
        self.corners.iter().map(|corner| &corner.place)
    }

    /// The mean of the corners, after `adjust` on each coordinate.
    pub fn centre(&self, adjust: impl Fn(&Rational) -> Rational) -> Place {
        let weight = share(self.corners.len() as u32);
        let sum = |axis: usize| self.corners().map(|place| adjust(&place[axis])).sum::<Rational>();
        (0..self.corners[0].place.len()).map(|axis| sum(axis) * &weight).collect()
    }

    /// The longest side of its box: the axis, the lower end and the length.
    pub fn longest_side(&self) -> (usize, Rational, Rational) {
        let side = |axis: usize| {
            let [lower, upper] = range(self.corners(), axis);
            (axis, lower.clone(), upper - lower)
        };
        (0..self.corners[0].place.len()).map(side).max_by(|a, b| a.2.cmp(&b.2)).unwrap_or_default()
    }

    /// A plane with short numbers across the middle half of its longest side.
    pub fn middle(&self) -> Plane {
        let (axis, lower, length) = self.longest_side();
        let step = power_above([length.clone()].into_iter()) * share(8);
        let mut normal = vec![Rational::ZERO; self.corners[0].place.len()];
        normal[axis] = Rational::ONE;
        Plane { normal, level: floored(&(lower + (length + &step) * share(2)), &step) }
    }

    pub fn is_crossed_by(&self, plane: &Plane) -> bool {
        let signs: Vec<_> = self.corners().map(|place| plane.height(place).sign()).collect();
        signs.iter().any(|sign| sign.is_negative()) && signs.iter().any(|sign| sign.is_positive())
    }

    /// The closures of the parts strictly below and strictly above a plane, where there are any.
    pub fn cut(self, plane: &Plane) -> [Option<Polytope>; 2] {
        let heights: Vec<Rational> = self.corners().map(|place| plane.height(place)).collect();
        let (mut below, mut above, mut on) = (Vec::new(), Vec::new(), Vec::new());
        for (corner, height) in self.corners.iter().zip(&heights) {
            if height.is_zero() {
                let planes = corner.planes.iter().copied().chain([self.next]).collect();
                on.push(Corner { place: corner.place.clone(), planes });
            } else if height.sign().is_negative() {
                below.push((corner, height));
            } else {
                above.push((corner, height));
            }
        }
        match [below.is_empty(), above.is_empty()] {
            [true, true] => return [None, None],
            [false, true] => return [Some(self), None],
            [true, false] => return [None, Some(self)],
            [false, false] => {}
        }
        for &(from, low) in &below {
            for &(to, high) in &above {
                let shared = from.planes.iter().copied().filter(|plane| to.planes.contains(plane));
                if shared.clone().count() >= 2 {
                    let way = low.checked_div(&(low - high)).unwrap_or_default();
                    let place = from.place.iter().zip(&to.place).map(|(x, y)| (y - x) * &way + x);
                    let planes = shared.chain([self.next]).collect();
                    on.push(Corner { place: place.collect(), planes });
                }
            }
        }
        [below, above].map(|side| {
            let corners = side.into_iter().map(|(corner, _)| corner).chain(&on).cloned().collect();
            Some(Polytope { corners, next: self.next + 1 })
        })
    }
}

fn range<'a>(places: impl Iterator<Item = &'a Place> + Clone, axis: usize) -> [Rational; 2] {
    let values = places.map(|place| &place[axis]);
    [values.clone().min(), values.max()].map(|end| end.cloned().unwrap_or_default())
}
