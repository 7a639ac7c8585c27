use std::fmt;

use super::Curve;
use crate::{Error, Point, Rational, Result};

/// A circle in the plane, with a rational centre and a rational squared radius.
///
/// ```
/// use exacell::{Circle, Point};
/// let circle = Circle::through(&[[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|p| Point::new(p).unwrap()))?;
/// assert_eq!(circle.centre(), Point::new([0.5, 0.5])?);
/// assert_eq!(circle.squared_radius().to_string(), "1/2");
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Circle(pub(crate) Curve);

impl Circle {
    /// The circle with exactly this centre and radius. Fails unless they are finite, and the radius positive.
    pub fn new(centre: [f64; 2], radius: f64) -> Result<Circle> {
        Error::check_positive("radius", radius)?;
        let exact = Rational::from_f64(radius).unwrap_or_default();
        Circle::with_squared_radius(&Point::new(centre)?, &exact.pow(2))
    }

    /// Fails unless the centre lies in the plane and the squared radius is positive.
    pub fn with_squared_radius(centre: &Point, squared_radius: &Rational) -> Result<Circle> {
        Error::check_dimension("the centre", centre.space(), 2)?;
        if !squared_radius.sign().is_positive() {
            return Err(Error::invalid("the squared radius must be positive"));
        }
        Ok(Circle(Curve::circle(centre.site(), squared_radius, None)))
    }

    /// The circle through three points of the plane. Fails if they lie on one line.
    pub fn through(points: &[Point; 3]) -> Result<Circle> {
        points.iter().try_for_each(|p| Error::check_dimension("a point", p.space(), 2))?;
        Curve::through(points.each_ref().map(Point::site)).map(Circle).ok_or_else(|| {
            Error::invalid("three points on one line define no circle; move one off the line")
                .at_point(points[1].coordinates())
        })
    }

    /// The centre.
    pub fn centre(&self) -> Point {
        self.0.centre()
    }

    /// The square of the radius, which is rational where the radius may not be.
    pub fn squared_radius(&self) -> Rational {
        self.0.squared_radius()
    }
}

impl fmt::Debug for Circle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "circle about {} with squared radius {}", self.centre(), self.squared_radius())
    }
}
