use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

use super::site::Exact;
use crate::geometry::Site;
use crate::number::{Int, Rational, Ring, Rounded, round_ratio};
use crate::{Error, Result};

/// A point with exact rational coordinates. Points compare by dimension, then lexicographically.
///
/// ```
/// use exacell::{Point, Rational};
/// let third = Rational::new(1, 3).unwrap();
/// let point = Point::from_rationals(&[third.clone(), Rational::ONE]);
/// assert_eq!(point.coordinates()[0], third);
/// // The nearest floats are a different point, just below.
/// assert!(Point::new(point.to_f64())? < point);
///
/// // Arrays convert both ways.
/// assert_eq!(Point::from([1, 2]), Point::try_from([1.0, 2.0])?);
/// assert_eq!(<[f64; 2]>::try_from(&point)?, [1.0 / 3.0, 1.0]);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone)]
pub struct Point {
    pub(in crate::geometry) near: SmallVec<[f64; 3]>,
    /// Absent exactly when all coordinates are floats.
    pub(super) exact: Option<Exact>,
}

impl Point {
    /// The point whose coordinates are exactly these floats. Fails if one is not finite.
    pub fn new(coordinates: impl AsRef<[f64]>) -> Result<Point> {
        let coordinates = coordinates.as_ref();
        check_finite(coordinates)?;
        Ok(Point { near: coordinates.iter().map(|x| x + 0.0).collect(), exact: None })
    }

    /// The point with these coordinates.
    pub fn from_rationals(coordinates: &[Rational]) -> Point {
        Point::from_homogeneous(&mut Rational::over_common_denominator(coordinates), false)
    }

    /// The number of coordinates.
    pub fn space(&self) -> usize {
        self.near.len()
    }

    /// The exact coordinates.
    pub fn coordinates(&self) -> Vec<Rational> {
        self.site().coordinates()
    }

    /// The nearest floats.
    pub fn to_f64(&self) -> &[f64] {
        &self.near
    }

    /// Converts each. An error says which.
    pub(crate) fn list<P>(points: impl IntoIterator<Item = P>) -> Result<Vec<Point>>
    where
        P: TryInto<Point>,
        Error: From<P::Error>,
    {
        let convert = |(index, point): (usize, P)| {
            point.try_into().map_err(|error| Error::from(error).within(format!("point {index}")))
        };
        points.into_iter().enumerate().map(convert).collect()
    }

    /// Fails unless all the points have this dimension.
    pub(crate) fn check_all(points: &[Point], space: usize) -> Result<()> {
        let stray = points.iter().position(|point| point.space() != space);
        stray.map_or(Ok(()), |index| {
            Error::check_dimension(&format!("point {index}"), points[index].space(), space)
        })
    }

    /// The dimension that the points share. Fails if there are none, or theirs differ.
    pub(crate) fn common_space(points: &[Point]) -> Result<usize> {
        let first = points.first().ok_or_else(|| Error::invalid("at least one point is needed"))?;
        Point::check_all(points, first.space()).map(|()| first.space())
    }

    #[inline]
    pub(crate) fn site(&self) -> Site<'_> {
        Site { near: &self.near, exact: self.exact.as_ref() }
    }

    /// From a nonzero weight and the coordinates times it. A `bloated` point is brought to lowest
    /// terms if it becomes part of a result.
    #[inline]
    pub(crate) fn from_homogeneous<R: Ring>(coordinates: &mut [R], bloated: bool) -> Point {
        if coordinates[0].signum().is_negative() {
            coordinates.iter_mut().for_each(|x| *x = x.negated());
        }
        let twos = coordinates.iter().map(R::twos).min().unwrap_or(0);
        if twos >= 16 {
            coordinates.iter_mut().for_each(|x| *x = x.shifted_right(twos));
        }
        let (mut rounded, mut near) = (SmallVec::<[Rounded; 3]>::new(), SmallVec::new());
        for x in &coordinates[1..] {
            let x = round_ratio(x, &coordinates[0]);
            rounded.push(x);
            near.push(x.value);
        }
        let is_float = rounded.iter().all(|x| x.is_exact);
        Point { near, exact: (!is_float).then(|| Exact::pack(coordinates, &rounded, bloated)) }
    }

    /// As [`Point::from_homogeneous`], in lowest terms.
    pub(crate) fn from_ints(mut coordinates: Vec<Int>) -> Point {
        Int::make_primitive(&mut coordinates);
        Point::from_homogeneous(&mut coordinates, false)
    }

    /// The average of one or more points.
    pub(crate) fn centroid<'a>(sites: impl IntoIterator<Item = Site<'a>>) -> Point {
        let (mut sum, mut count) = (Vec::<Int>::new(), 0);
        for row in sites.into_iter().map(Site::ints) {
            count += 1;
            if sum.is_empty() {
                sum = row;
                continue;
            }
            let shared = sum[0].gcd(&row[0]);
            let (ours, theirs) = (row[0].div_exact(&shared), sum[0].div_exact(&shared));
            sum.iter_mut().for_each(|x| *x *= &ours);
            sum.iter_mut().zip(&row).skip(1).for_each(|(x, y)| *x += y * &theirs);
        }
        sum[0] *= Int::from(count);
        Point::from_ints(sum)
    }
}

pub(super) fn check_finite(coordinates: &[f64]) -> Result<()> {
    match coordinates.iter().find(|x| !x.is_finite()) {
        Some(x) => Err(Error::invalid(format!("the coordinate {x} is not a finite number"))),
        None => Ok(()),
    }
}

impl Site<'_> {
    pub fn to_point(self) -> Point {
        Point { near: SmallVec::from_slice(self.near), exact: self.exact.cloned() }
    }

    /// The point made of these coordinates only.
    pub fn project(self, axes: &[usize]) -> Point {
        if axes.iter().all(|&axis| self.is_float_on(axis)) {
            return Point { near: axes.iter().map(|&axis| self.near[axis]).collect(), exact: None };
        }
        let all = self.ints();
        let kept = std::iter::once(0).chain(axes.iter().map(|axis| axis + 1));
        Point::from_homogeneous(
            &mut kept.map(|column| all[column].clone()).collect::<Vec<_>>(),
            false,
        )
    }
}

impl Ord for Point {
    fn cmp(&self, other: &Point) -> Ordering {
        self.space().cmp(&other.space()).then_with(|| self.site().compare(other.site()))
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Point) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    fn eq(&self, other: &Point) -> bool {
        self.site().coincides(other.site())
    }
}

impl Eq for Point {}

impl Hash for Point {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.near.iter().for_each(|x| x.to_bits().hash(state));
    }
}

/// The exact coordinates, as `(1/3, 2)`.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let coordinates: Vec<String> = self.coordinates().iter().map(Rational::to_string).collect();
        write!(f, "({})", coordinates.join(", "))
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
