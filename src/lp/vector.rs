//! Homogeneous integer vectors whose products have a float filter.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::geometry::{Flat, Hyperplane, Point};
use crate::number::{Int, Ring, Sign};
use crate::support::Result;

/// A point, a direction or a covector, with the weight or constant term first. Clones are cheap.
#[derive(Clone)]
pub(crate) struct Vector(Arc<Data>);

struct Data {
    entries: Vec<Int>,
    /// The entries over `2^bits`. Each is within `2^-52` of its size, or is 0 for less than `2^-400`.
    near: SmallVec<[f64; 10]>,
    bits: u64,
}

/// More than all that the entries which `near` drops can add to a product.
const DROPPED: f64 = 1e-100;

fn scaled_down(x: &Int, bits: u64) -> f64 {
    let (mantissa, exponent) = match x.to_i64() {
        Some(small) => (small as f64, -(bits as i64)),
        None => {
            let (leading, length) = x.leading();
            (leading as f64 * f64::from(x.sign() as i8), i64::from(length) - 64 - bits as i64)
        }
    };
    if exponent < -464 { 0.0 } else { mantissa * f64::from_bits(((1023 + exponent) as u64) << 52) }
}

/// As [`Int::dot`], without allocating while the terms fit 128 bits.
pub(super) fn dot(a: &[Int], b: &[Int]) -> Int {
    let small = a.iter().zip(b).try_fold(0i128, |sum, (x, y)| {
        sum.checked_add(i128::from(x.to_i64()?) * i128::from(y.to_i64()?))
    });
    small.map_or_else(|| Int::dot(a, b), Int::from)
}

impl Vector {
    pub fn new(entries: Vec<Int>) -> Vector {
        let bits = entries.iter().map(Int::bits).max().unwrap_or(0);
        let near = entries.iter().map(|x| scaled_down(x, bits)).collect();
        Vector(Arc::new(Data { entries, near, bits }))
    }

    /// The multiple without a common factor.
    pub fn primitive(mut entries: Vec<Int>) -> Vector {
        Int::make_primitive(&mut entries);
        Vector::new(entries)
    }

    /// The origin, and the covector that gives the weight.
    pub fn weight(space: usize) -> Vector {
        Vector::new((0..=space).map(|i| Int::from(i32::from(i == 0))).collect())
    }

    pub fn of_point(point: &Point) -> Vector {
        Vector::primitive(point.site().ints())
    }

    pub fn of_hyperplane(hyperplane: &Hyperplane) -> Vector {
        Vector::new(hyperplane.coefficients().to_vec())
    }

    /// A basis of the directions in a flat, in echelon form with positive leading entries.
    pub fn directions_of(flat: &Flat) -> Vec<Vector> {
        flat.basis().into_iter().skip(1).map(Vector::new).collect()
    }

    /// The flat on which some covectors vanish, if there is one.
    pub fn flat_of<'a>(
        space: usize,
        rows: impl IntoIterator<Item = &'a Vector>,
    ) -> Result<Option<Flat>> {
        let rows: Vec<_> =
            rows.into_iter().map(|row| Hyperplane::from_ints(row.to_vec())).collect();
        Flat::try_solving(space, &rows)
    }

    pub fn is_point(&self) -> bool {
        self[0].sign().is_positive()
    }

    pub fn to_point(&self) -> Point {
        Point::from_ints(self.to_vec())
    }

    pub fn negated(&self) -> Vector {
        Vector::new(self.iter().map(|x| -x).collect())
    }

    /// With one more entry in front.
    pub fn after(&self, first: i32) -> Vector {
        Vector::new(std::iter::once(first.into()).chain(self.iter().cloned()).collect())
    }

    /// The entries on some positive scale, at most 1 in size.
    pub fn near(&self) -> &[f64] {
        &self.0.near
    }

    /// The product on the scales of [`Vector::near`]. It may rank, but never decide.
    #[inline]
    pub fn estimate(&self, other: &Vector) -> f64 {
        self.near().iter().zip(other.near()).map(|(x, y)| x * y).sum()
    }

    pub fn dot(&self, other: &[Int]) -> Int {
        dot(self, other)
    }

    /// The exact sign of the product.
    #[inline]
    pub fn side(&self, other: &Vector) -> Sign {
        let terms = self.near().iter().zip(other.near()).map(|(x, y)| x * y);
        let (sum, size) = terms.fold((0.0, 0.0), |(sum, size), x: f64| (sum + x, size + x.abs()));
        let length = self.near().len();
        // A term has five half units of error from its factors and product, and one for each sum.
        let is_clear = sum.abs() > size * (length + 8) as f64 * f64::EPSILON + DROPPED;
        let is_exact = || self.0.bits + other.0.bits + u64::from(length.ilog2()) < 53;
        if is_clear || is_exact() { Sign::of(sum) } else { self.dot(other).sign() }
    }

    /// This vector, moved along `direction` until its product with `row` vanishes.
    /// That of `direction` must not.
    pub fn slid_onto(&self, row: &Vector, direction: &Vector) -> Vector {
        let (height, slope) = (row.dot(self), row.dot(direction));
        if height.is_zero() {
            return self.clone();
        }
        let (height, slope) =
            if slope.sign().is_negative() { (-height, -slope) } else { (height, slope) };
        let factors = [slope, -height];
        let entry = |(x, y): (&Int, &Int)| dot(&factors, &[x.clone(), y.clone()]);
        Vector::primitive(self.iter().zip(direction.iter()).map(entry).collect())
    }
}

impl Deref for Vector {
    type Target = [Int];

    #[inline]
    fn deref(&self) -> &[Int] {
        &self.0.entries
    }
}

impl PartialEq for Vector {
    fn eq(&self, other: &Vector) -> bool {
        **self == **other
    }
}

impl Eq for Vector {}

impl Ord for Vector {
    fn cmp(&self, other: &Vector) -> Ordering {
        (**self).cmp(&**other)
    }
}

impl PartialOrd for Vector {
    fn partial_cmp(&self, other: &Vector) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Vector {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}
