//! A line or a circle, as the zeros of `a (x² + y²) + b x + c y + d`.
//!
//! A circle runs counterclockwise, and a line towards its lexicographically greater points. The
//! polynomial is negative on the left of both.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use smallvec::SmallVec;

use super::spot::{Coordinates, Recipe, Spot};
use crate::geometry::{Affine, Flat, Hyperplane, Point, Site};
use crate::number::{Int, Interval, Rational, Sign, round_ratio};

#[derive(Clone, Debug)]
pub(crate) struct Curve(Arc<Equation>);

#[derive(Debug)]
struct Equation {
    /// `[a, b, c, d]`, without a common factor.
    ints: [Int; 4],
    /// For a circle its centre and squared radius; for a line `[b, c, d]`, scaled.
    near: [Interval; 3],
    /// A rational point of a circle, if it was made from one. Finding one can mean factoring.
    witness: Option<Point>,
}

/// The parts of a circle, in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Station {
    Leftmost,
    /// Also all of a line, which rises lexicographically too.
    Lower,
    Rightmost,
    Upper,
}

/// The numbers over the largest of the first two.
fn normalized<const N: usize>(ints: [&Int; N]) -> [Interval; N] {
    let largest = ints[0].abs().max(ints[1].abs());
    ints.map(|x| round_ratio(x, &largest).into())
}

impl Curve {
    /// For an equation with more than one solution.
    fn new(mut ints: [Int; 4], witness: Option<Point>) -> Curve {
        Int::make_primitive(&mut ints);
        let signs = [ints[0].sign(), -ints[2].sign(), ints[1].sign()];
        if signs.into_iter().find(|sign| !sign.is_zero()) == Some(Sign::Negative) {
            ints = ints.map(|x| -x);
        }
        let [a, b, c, d] = &ints;
        let near = if a.is_zero() {
            normalized([b, c, d])
        } else {
            let weight = a << 1;
            [(-b, &weight), (-c, &weight), (discriminant(&ints), &weight.pow(2))]
                .map(|(x, weight)| round_ratio(&x, weight).into())
        };
        Curve(Arc::new(Equation { ints, near, witness }))
    }

    /// The line through two different points.
    pub fn line(p: Site, q: Site) -> Curve {
        let ([v, px, py], [w, qx, qy]) = (p.load::<Int, 3>([0, 1, 2]), q.load::<Int, 3>([0, 1, 2]));
        Curve::new([Int::ZERO, &py * &w - &qy * &v, &qx * v - &px * w, px * qy - py * qx], None)
    }

    pub fn of_hyperplane(line: &Hyperplane) -> Curve {
        let [b, c, d] = [1, 2, 0].map(|i| line.coefficients()[i].clone());
        Curve::new([Int::ZERO, b, c, d], None)
    }

    /// The line on which one coordinate has this value.
    pub fn level(axis: usize, value: &Rational) -> Curve {
        let mut ints = [Int::ZERO, Int::ZERO, Int::ZERO, -value.numerator()];
        ints[1 + axis] = value.denominator().clone();
        Curve::new(ints, None)
    }

    /// For a positive squared radius.
    pub fn circle(centre: Site, squared_radius: &Rational, witness: Option<Point>) -> Curve {
        let [w, x, y] = centre.load::<Int, 3>([0, 1, 2]);
        let (square, scale) = (&w * &w, squared_radius.denominator());
        let constant = (&x * &x + &y * &y) * scale - &square * squared_radius.numerator();
        let twice = -(&(w * scale) << 1);
        Curve::new([square * scale, x * &twice, y * &twice, constant], witness)
    }

    /// The circle through three points; `None` if they lie on a line.
    pub fn through(points: [Site; 3]) -> Option<Curve> {
        let [p, q, r] = points.map(|site| {
            let [w, x, y] = site.load::<Int, 3>([0, 1, 2]);
            [&x * &x + &y * &y, x * &w, y * &w, &w * &w]
        });
        let minor = |i: usize, j: usize| &q[i] * &r[j] - &q[j] * &r[i];
        let ints = [[1, 2, 3], [2, 0, 3], [0, 1, 3], [1, 0, 2]]
            .map(|[i, j, k]| &p[i] * minor(j, k) + &p[j] * minor(k, i) + &p[k] * minor(i, j));
        (!ints[0].is_zero()).then(|| Curve::new(ints, Some(points[1].to_point())))
    }

    /// `[a, b, c, d]`.
    pub fn ints(&self) -> &[Int; 4] {
        &self.0.ints
    }

    #[inline]
    pub fn is_circle(&self) -> bool {
        !self.0.ints[0].is_zero()
    }

    /// Of a circle.
    pub fn centre(&self) -> Point {
        let [a, b, c, _] = self.ints();
        Point::from_ints(vec![a << 1, -b, -c])
    }

    /// Of a circle.
    pub fn squared_radius(&self) -> Rational {
        Rational::ratio(&discriminant(self.ints()), &(&self.0.ints[0] << 1).pow(2))
    }

    /// Of a circle.
    pub fn radius_range(&self) -> Interval {
        self.0.near[2].sqrt()
    }

    /// A rational point of a circle, if one is at hand.
    pub fn witness(&self) -> Option<Point> {
        self.extreme(0, true).to_point().or_else(|| self.0.witness.clone())
    }

    /// The smallest flat that holds it.
    pub fn flat(&self) -> Flat {
        let [_, b, c, d] = self.ints().clone();
        let line = (!self.is_circle()).then(|| Hyperplane::from_ints(vec![d, b, c]));
        Flat::solving(2, &line).unwrap_or_else(|| Flat::full(2))
    }

    /// The axis along which a line moves most.
    pub fn main_axis(&self) -> usize {
        usize::from(self.0.ints[1].abs() > self.0.ints[2].abs())
    }

    /// The point of a line with this coordinate on its main axis.
    pub fn point_at(&self, value: &Rational) -> Point {
        let axis = self.main_axis();
        let [ours, other, constant] = [1 + axis, 2 - axis, 3].map(|i| &self.0.ints[i]);
        let (x, w) = (value.numerator(), value.denominator());
        let mut ints = vec![w * other, x * other, -(ours * x + constant * w)];
        ints.swap(1, 1 + axis);
        Point::from_ints(ints)
    }

    /// The image under an injective map of the plane, and whether it runs the other way. For a
    /// circle the map must be a similarity.
    pub fn mapped(&self, map: &Affine) -> (Curve, bool) {
        if !self.is_circle() {
            let mut points = [0, 1].map(|value| self.point_at(&value.into()));
            points.sort_unstable();
            let [p, q] = points.map(|point| map.image(point.site()));
            return (Curve::line(p.site(), q.site()), q < p);
        }
        let rows = map.rows();
        let determinant = &rows[0][0] * &rows[1][1] - &rows[0][1] * &rows[1][0];
        let circle = Curve::circle(
            map.image(self.centre().site()).site(),
            &(self.squared_radius() * determinant.abs()),
            self.0.witness.as_ref().map(|point| map.image(point.site())),
        );
        (circle, determinant.sign().is_negative())
    }

    /// A positive multiple of the polynomial's gradient.
    #[inline]
    fn gradient(&self, [x, y]: [Interval; 2]) -> [Interval; 2] {
        let [p, q, _] = self.0.near;
        if self.is_circle() { [x - p, y - q] } else { [p, q] }
    }

    /// A positive multiple of the polynomial.
    #[inline]
    fn value(&self, [x, y]: [Interval; 2]) -> Interval {
        let ([u, v], last) = (self.gradient([x, y]), self.0.near[2]);
        if self.is_circle() { u * u + v * v - last } else { u * x + v * y + last }
    }

    /// Negative on the left, which is inside a circle.
    pub fn side_of(&self, spot: &Spot) -> Sign {
        self.value(spot.range()).certain_sign().unwrap_or_else(|| spot.exact().sign_of(self.ints()))
    }

    /// The sign of a coordinate less that of a circle's centre.
    pub fn offset(&self, spot: &Spot, axis: usize) -> Sign {
        spot.range()[axis].certain_order(self.0.near[axis]).map(Sign::from).unwrap_or_else(|| {
            let mut level = [Int::ZERO, Int::ZERO, Int::ZERO, self.0.ints[1 + axis].clone()];
            level[1 + axis] = &self.0.ints[0] << 1;
            spot.exact().sign_of(&level)
        })
    }

    /// For a point of the curve.
    pub fn station(&self, spot: &Spot) -> Station {
        if !self.is_circle() {
            return Station::Lower;
        }
        match self.offset(spot, 1) {
            Sign::Negative => Station::Lower,
            Sign::Positive => Station::Upper,
            Sign::Zero if self.offset(spot, 0).is_negative() => Station::Leftmost,
            Sign::Zero => Station::Rightmost,
        }
    }

    /// The order of two of its points along it; along a circle, from its leftmost point on.
    pub fn along(&self, p: &Spot, q: &Spot) -> Ordering {
        match (self.station(p), self.station(q)) {
            (Station::Lower, Station::Lower) => p.cmp(q),
            (Station::Upper, Station::Upper) => q.cmp(p),
            (ours, theirs) => ours.cmp(&theirs),
        }
    }

    /// The point of a circle in a direction from its centre.
    pub fn toward(&self, direction: [Int; 2]) -> Spot {
        let ([u, v], [x, y, squared_radius]) = (normalized(direction.each_ref()), self.0.near);
        let scale = squared_radius.divided_by(u * u + v * v).sqrt();
        Spot::new([x + u * scale, y + v * scale], Recipe::Toward(self.clone(), direction))
    }

    pub(super) fn exactly_toward(&self, [u, v]: &[Int; 2]) -> Coordinates {
        let ([a, b, c, _], square) = (self.ints(), u * u + v * v);
        let whole = [a << 1, -b, -c].map(|x| x * &square);
        Coordinates::new(whole, [u.clone(), v.clone()], discriminant(self.ints()) * square)
    }

    /// The point of a circle with the greatest or the least coordinate on an axis.
    pub fn extreme(&self, axis: usize, is_greatest: bool) -> Spot {
        let mut direction = [Int::ZERO, Int::ZERO];
        direction[axis] = Int::from(if is_greatest { 1 } else { -1 });
        self.toward(direction)
    }

    /// The common points of two curves; none if they are one curve.
    pub fn meet(&self, other: &Curve) -> SmallVec<[Spot; 2]> {
        let (circle, other) = if self.is_circle() { (self, other) } else { (other, self) };
        if !circle.is_circle() {
            let ([_, b, c, d], [_, e, f, g]) = (circle.ints(), other.ints());
            let ints = vec![b * f - c * e, c * g - d * f, d * e - b * g];
            let crossing = (!ints[0].is_zero()).then(|| Point::from_ints(ints).into());
            return crossing.into_iter().collect();
        }
        // The common points lie on a line with the normal `(u, v)`, and this value at the centre.
        let [x, y, squared_radius] = circle.0.near;
        let ([u, v], value) = (other.gradient([x, y]), other.value([x, y]));
        let height = if other.is_circle() { (value + squared_radius) * 0.5.into() } else { value };
        let square = u * u + v * v;
        let gap = squared_radius * square - height * height;
        let mut spots = SmallVec::new();
        match gap.certain_sign() {
            Some(Sign::Negative) => {}
            Some(Sign::Positive) if square.lower() > 0.0 => {
                let [back, aside] = [height, gap.sqrt()].map(|length| length.divided_by(square));
                let (x, y, du, dv) = (x - back * u, y - back * v, aside * u, aside * v);
                for (range, is_left) in [([x - dv, y + du], true), ([x + dv, y - du], false)] {
                    let recipe = Recipe::Meet([circle.clone(), other.clone()], is_left);
                    spots.push(Spot::new(range, recipe));
                }
            }
            _ => {
                let ((whole, root, radicand), mut is_left) = (circle.chord(other), true);
                let count = if whole[0].is_zero() { 0 } else { radicand.sign() as i32 + 1 };
                for _ in 0..count {
                    let root = root.clone().map(|x| if is_left { x } else { -x });
                    spots.push(Coordinates::new(whole.clone(), root, radicand.clone()).into());
                    is_left = false;
                }
            }
        }
        spots
    }

    /// The common points of this circle and another curve are `whole ± root √radicand`.
    /// The weight is zero for concentric circles.
    pub(super) fn chord(&self, other: &Curve) -> ([Int; 3], [Int; 2], Int) {
        let [a, b, c, _] = self.ints();
        let [u, v, constant] = [1, 2, 3].map(|i| match other.is_circle() {
            true => a * &other.0.ints[i] - &other.0.ints[0] * &self.0.ints[i],
            false => other.0.ints[i].clone(),
        });
        let (square, height) = (&u * &u + &v * &v, (a << 1) * constant - &u * b - &v * c);
        let whole =
            [(a << 1) * &square, -(b * &square + &height * &u), -(c * &square + &height * &v)];
        (whole, [-v, u], discriminant(self.ints()) * square - &height * &height)
    }

    /// The side of our direction to which the other's points, at a common point: positive for left.
    pub fn turn_to(&self, other: &Curve, spot: &Spot) -> Sign {
        let ([p, q], [r, s]) = (self.gradient(spot.range()), other.gradient(spot.range()));
        (p * s - q * r).certain_sign().unwrap_or_else(|| {
            if self == other {
                return Sign::Zero;
            }
            let minor = |i: usize, j: usize| {
                &self.0.ints[i] * &other.0.ints[j] - &self.0.ints[j] * &other.0.ints[i]
            };
            spot.exact().sign_of(&[Int::ZERO, &minor(0, 2) << 1, &minor(1, 0) << 1, minor(1, 2)])
        })
    }

    /// Whether two curves that are tangent run the same way there.
    pub fn runs_with(&self, other: &Curve) -> bool {
        let ([a, b, c, d], [e, f, g, h]) = (self.ints(), other.ints());
        self == other || b * f + c * g > &(a * h + e * d) << 1
    }

    /// The order of the curvatures, which are zero or positive.
    pub fn compare_curvature(&self, other: &Curve) -> Ordering {
        let bend = |a: &Curve, b: &Curve| a.0.ints[0].pow(2) * discriminant(b.ints());
        bend(self, other).cmp(&bend(other, self))
    }
}

/// For a circle, the square of `2a` times the radius.
fn discriminant([a, b, c, d]: &[Int; 4]) -> Int {
    b * b + c * c - (&(a * d) << 2)
}

impl PartialEq for Curve {
    #[inline]
    fn eq(&self, other: &Curve) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.ints == other.0.ints
    }
}

impl Eq for Curve {}

impl Hash for Curve {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.ints.hash(state);
    }
}
