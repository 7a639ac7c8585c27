//! A point of the plane whose coordinates share one square root.
//!
//! It is known by a box and by how it was made. Its exact coordinates are worked out only when the
//! box leaves a question open.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use super::Curve;
use crate::geometry::{Affine, Flat, Point, Site};
use crate::number::{Int, Interval, Sign, Surd, exact_root, sign_with_root};

/// Ordered lexicographically.
#[derive(Clone, Debug)]
pub(crate) struct Spot(Arc<Lazy>);

#[derive(Debug)]
struct Lazy {
    range: [Interval; 2],
    recipe: Recipe,
    exact: OnceLock<Box<Coordinates>>,
}

#[derive(Debug)]
pub(super) enum Recipe {
    Rational(Point),
    /// One of the two points in which a circle crosses a curve.
    Meet([Curve; 2], bool),
    /// The point of a circle in a direction from its centre.
    Toward(Curve, [Int; 2]),
    Given(Box<Coordinates>),
}

/// The homogeneous vector `whole + (0, root) √radicand`, with the positive weight first.
#[derive(Clone, Debug)]
pub(super) struct Coordinates {
    whole: [Int; 3],
    root: [Int; 2],
    /// No square; or zero, as `root` then is.
    radicand: Int,
}

impl Coordinates {
    /// For a positive weight, a radicand that is not negative and a root that is not zero.
    pub fn new(mut whole: [Int; 3], root: [Int; 2], radicand: Int) -> Coordinates {
        let Some(value) = exact_root(&radicand) else {
            return Coordinates { whole, root, radicand };
        };
        whole[1..].iter_mut().zip(root).for_each(|(x, factor)| *x += factor * &value);
        Coordinates::rational(whole)
    }

    fn rational(whole: [Int; 3]) -> Coordinates {
        Coordinates { whole, root: [Int::ZERO, Int::ZERO], radicand: Int::ZERO }
    }

    /// The sign of `a (x² + y²) + b x + c y + d`.
    pub fn sign_of(&self, [a, b, c, d]: &[Int; 4]) -> Sign {
        let Coordinates { whole: [w, x, y], root: [u, v], radicand } = self;
        let (mut whole, mut root) = (b * x + c * y + d * w, b * u + c * v);
        if !a.is_zero() {
            whole = whole * w + a * (x * x + y * y + (u * u + v * v) * radicand);
            root = root * w + (a << 1) * (x * u + y * v);
        }
        sign_with_root(&whole, &root, radicand)
    }

    fn on(&self, axis: usize) -> Surd {
        let [whole, factor, radicand, weight] =
            [&self.whole[1 + axis], &self.root[axis], &self.radicand, &self.whole[0]];
        Surd::from_ints(whole.clone(), factor.clone(), radicand.clone(), weight.clone())
    }
}

impl Spot {
    pub(super) fn new(range: [Interval; 2], recipe: Recipe) -> Spot {
        Spot(Arc::new(Lazy { range, recipe, exact: OnceLock::new() }))
    }

    /// `None` if the coordinates need two different roots.
    pub fn from_surds([x, y]: &[Surd; 2]) -> Option<Spot> {
        let (radicand, scale, y_factor) = match (x.factor.is_zero(), y.factor.is_zero()) {
            (true, true) => (Int::ZERO, Int::ONE, Int::ZERO),
            (true, false) => (y.radicand.clone(), Int::ONE, y.factor.clone()),
            (false, true) => (x.radicand.clone(), Int::ONE, Int::ZERO),
            (false, false) => {
                let mean = exact_root(&(&x.radicand * &y.radicand))?;
                (x.radicand.clone(), x.radicand.clone(), &y.factor * mean)
            }
        };
        let (for_x, for_y) = (&y.denominator * &scale, &x.denominator * &scale);
        let ints = [
            &x.denominator * &for_x,
            &x.whole * &for_x,
            &y.whole * for_y,
            &x.factor * for_x,
            y_factor * &x.denominator,
        ];
        Some(Spot::reduced(ints, radicand))
    }

    fn reduced(mut ints: [Int; 5], radicand: Int) -> Spot {
        Int::make_primitive(&mut ints);
        let is_negative = ints[0].sign().is_negative();
        let [w, x, y, u, v] = ints.map(|x| if is_negative { -x } else { x });
        Coordinates { whole: [w, x, y], root: [u, v], radicand }.into()
    }

    /// A box around it.
    #[inline]
    pub fn range(&self) -> [Interval; 2] {
        self.0.range
    }

    pub(super) fn exact(&self) -> &Coordinates {
        let kept =
            |work: &dyn Fn() -> Coordinates| &**self.0.exact.get_or_init(|| Box::new(work()));
        match &self.0.recipe {
            Recipe::Given(coordinates) => coordinates,
            Recipe::Rational(point) => {
                kept(&|| Coordinates::rational(point.site().load([0, 1, 2])))
            }
            Recipe::Toward(circle, direction) => kept(&|| circle.exactly_toward(direction)),
            Recipe::Meet([circle, other], is_left) => kept(&|| {
                let (whole, root, radicand) = circle.chord(other);
                Coordinates::new(whole, root.map(|x| if *is_left { x } else { -x }), radicand)
            }),
        }
    }

    pub fn coordinate(&self, axis: usize) -> Surd {
        self.exact().on(axis)
    }

    pub fn coordinates(&self) -> [Surd; 2] {
        [0, 1].map(|axis| self.coordinate(axis))
    }

    /// The point, if it was made as a rational one. This costs nothing.
    pub fn as_point(&self) -> Option<&Point> {
        if let Recipe::Rational(point) = &self.0.recipe { Some(point) } else { None }
    }

    /// The point, if it is rational.
    pub fn to_point(&self) -> Option<Point> {
        self.as_point().cloned().or_else(|| {
            let exact = self.exact();
            exact.radicand.is_zero().then(|| Point::from_ints(exact.whole.to_vec()))
        })
    }

    /// With each coordinate [rounded](Surd::rounded).
    pub fn rounded(&self, bits: u32) -> Point {
        let round = || Point::from_rationals(&self.coordinates().map(|x| x.rounded(bits)));
        self.as_point().cloned().unwrap_or_else(round)
    }

    /// A vector to another point, with a relative error of about `2^-bits`, and scaled to whole numbers.
    pub fn direction_to(&self, other: &Spot, bits: u32) -> [Int; 2] {
        let ([from, to], mut unit) = ([self, other].map(Spot::coordinates), -(bits as i32) - 8);
        loop {
            let vector = [0, 1].map(|axis| to[axis].in_units(unit) - from[axis].in_units(unit));
            let length = vector[0].bits().max(vector[1].bits()) as u32;
            if length > bits {
                return vector.map(|x| &x >> (length - bits - 1));
            }
            unit *= 2;
        }
    }

    /// The smallest flat with rational equations that holds it.
    pub fn flat(&self) -> Flat {
        let Coordinates { whole, root: [u, v], radicand } = self.exact().clone();
        let direction = (!radicand.is_zero()).then(|| vec![Int::ZERO, u, v]);
        Flat::spanned_by([whole.to_vec()].into_iter().chain(direction).collect())
    }

    /// The image under an injective map of the plane.
    pub fn mapped(&self, map: &Affine) -> Spot {
        let Coordinates { whole, root: [u, v], radicand } = self.exact().clone();
        let (point, root) = (map.image_of_vector(&whole), map.image_of_vector(&[Int::ZERO, u, v]));
        Spot::reduced(
            [&point[0], &point[1], &point[2], &root[1], &root[2]].map(Int::clone),
            radicand,
        )
    }

    /// The length of its longest number.
    pub fn bits(&self) -> u64 {
        let Coordinates { whole, root, radicand } = self.exact();
        whole.iter().chain(root).chain([radicand]).map(Int::bits).max().unwrap_or(0)
    }

    #[inline]
    pub fn compare_on(&self, other: &Spot, axis: usize) -> Ordering {
        let order = self.0.range[axis].certain_order(other.0.range[axis]);
        order.unwrap_or_else(|| self.compare_exactly(other, axis))
    }

    #[inline(never)]
    fn compare_exactly(&self, other: &Spot, axis: usize) -> Ordering {
        match (&self.0.recipe, &other.0.recipe) {
            _ if self.is(other) => Ordering::Equal,
            (Recipe::Rational(p), Recipe::Rational(q)) => p.site().compare_on(q.site(), axis),
            (Recipe::Meet(a, p), Recipe::Meet(b, q)) if p == q && a == b => Ordering::Equal,
            _ => self.coordinate(axis).cmp(&other.coordinate(axis)),
        }
    }

    /// Whether one is a clone of the other.
    #[inline]
    pub fn is(&self, other: &Spot) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl From<Point> for Spot {
    fn from(point: Point) -> Spot {
        Spot::new([0, 1].map(|axis| point.site().interval(axis)), Recipe::Rational(point))
    }
}

impl From<Site<'_>> for Spot {
    fn from(site: Site) -> Spot {
        site.to_point().into()
    }
}

impl From<Coordinates> for Spot {
    fn from(exact: Coordinates) -> Spot {
        Spot::new([0, 1].map(|axis| exact.on(axis).to_interval()), Recipe::Given(Box::new(exact)))
    }
}

impl Ord for Spot {
    #[inline]
    fn cmp(&self, other: &Spot) -> Ordering {
        self.compare_on(other, 0).then_with(|| self.compare_on(other, 1))
    }
}

impl PartialOrd for Spot {
    #[inline]
    fn partial_cmp(&self, other: &Spot) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Spot {
    fn eq(&self, other: &Spot) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Spot {}
