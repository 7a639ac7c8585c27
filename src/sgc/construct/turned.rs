//! Regular polygons, and the cylinders and cones over them.

use crate::geometry::{Points, cos_sin, pi};
use crate::support::{checkpoint, limits};
use crate::{Error, FillOptions, Operand, Point, Rational, Result, Sgc};

/// What a side counts against the limit on elements.
const SIDE_COST: usize = 100;

impl Sgc {
    /// A faceted disc: the polygon whose vertex `k` is at `k / sides` of a turn from the x axis.
    ///
    /// Each vertex is a rational point exactly on the circle, within 2^-60 radii of its true
    /// place (see [`cos_sin`]), and exact at each quarter turn. So the polygon lies in the disc, and
    /// polygons with as many sides are exactly similar.
    ///
    /// # Errors
    /// If the centre is not finite, the radius is not positive, or the sides are fewer than 3 or
    /// pass the [limits](crate::Limits).
    ///
    /// ```
    /// let diamond = exacell::Sgc::regular_polygon([5.0, 5.0], 1.0, 4)?;
    /// assert_eq!(diamond.volume(), Some(2.0));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn regular_polygon(centre: [f64; 2], radius: f64, sides: u32) -> Result<Sgc> {
        Error::check_positive("radius", radius)?;
        let (centre, mut points) = (Point::new(centre)?.coordinates(), Points::new(2));
        let rim = push_rim(&mut points, &centre, radius, &directions(sides)?)?;
        solid(&points, (0..rim.len()).map(|k| [rim[k], rim[(k + 1) % rim.len()]]).collect())
    }

    /// A faceted cylinder, which rises along z from the centre of its `base`.
    ///
    /// Its sections are [regular polygons](Sgc::regular_polygon). [`Sgc::transformed`] gives it
    /// another axis. Fails as [`Sgc::frustum`] does.
    ///
    /// ```
    /// use exacell::Sgc;
    /// let plate = Sgc::cuboid([0.0; 3], [4.0, 4.0, 1.0])?;
    /// let drill = Sgc::cylinder([2.0, 2.0, 0.0], 1.0, 1.0, 12)?;
    /// assert_eq!((plate - drill)?.regularized().volume(), Some(13.0));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn cylinder(base: [f64; 3], radius: f64, height: f64, sides: u32) -> Result<Sgc> {
        Sgc::frustum(base, [radius; 2], height, sides)
    }

    /// A faceted cone on a [regular polygon](Sgc::regular_polygon), with its apex `height` above
    /// the centre of its `base`. Fails as [`Sgc::frustum`] does.
    ///
    /// ```
    /// let pyramid = exacell::Sgc::cone([0.0; 3], 1.0, 3.0, 4)?;
    /// assert_eq!((pyramid.cell_counts(), pyramid.volume()), (vec![5, 8, 5, 1], Some(2.0)));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn cone(base: [f64; 3], radius: f64, height: f64, sides: u32) -> Result<Sgc> {
        Sgc::frustum(base, [radius, 0.0], height, sides)
    }

    /// The solid between two [regular polygons](Sgc::regular_polygon): one of the first radius
    /// around `base`, and one of the second exactly `height` above it along z. One radius may be 0.
    ///
    /// Each side is one exactly flat face. Shapes with as many sides and one axis fit without a
    /// gap where their radii agree, as a countersink does on its hole.
    ///
    /// # Errors
    /// If a number is not finite, a radius is negative or both are 0, the height is not positive,
    /// or the sides are fewer than 3 or pass the [limits](crate::Limits).
    pub fn frustum(base: [f64; 3], radii: [f64; 2], height: f64, sides: u32) -> Result<Sgc> {
        limits().check_dimension(3)?;
        Error::check_positive("height", height)?;
        let mut rims = radii.into_iter().filter(|&radius| radius != 0.0 || radii == [0.0; 2]);
        rims.try_for_each(|radius| Error::check_positive("radius", radius))?;
        let (mut centre, directions) = (Point::new(base)?.coordinates(), directions(sides)?);
        let mut points = Points::new(3);
        let lower = push_rim(&mut points, &centre, radii[0], &directions)?;
        centre[2] += Rational::try_from(height)?;
        let upper = push_rim(&mut points, &centre, radii[1], &directions)?;

        let mut triangles = Vec::new();
        for k in 0..lower.len() {
            let next = (k + 1) % lower.len();
            triangles.push([lower[k], lower[next], upper[next]]);
            triangles.push([lower[k], upper[next], upper[k]]);
        }
        // The caps lose every other vertex in turn. The long thin triangles of a fan would crowd.
        for step in (0..sides.ilog2() + 1).map(|round| 1 << round) {
            for k in (0..lower.len().saturating_sub(step)).step_by(2 * step) {
                let end = if k + 2 * step < lower.len() { k + 2 * step } else { 0 };
                triangles.push([lower[k], lower[end], lower[k + step]]);
                triangles.push([upper[k], upper[k + step], upper[end]]);
            }
        }
        triangles.retain(|[a, b, c]| a != b && b != c && c != a);
        solid(&points, triangles)
    }
}

fn directions(sides: u32) -> Result<Vec<(Rational, Rational)>> {
    if sides < 3 {
        return Err(Error::invalid(format!("at least 3 sides are needed, not {sides}")));
    }
    limits().check_share_of_elements("sides", sides as usize, SIDE_COST)?;
    let step = pi() * Rational::ratio(&2.into(), &sides.into());
    let direction = |k: u32| {
        checkpoint("placing vertices", f64::from(k) / f64::from(sides))?;
        Ok(cos_sin(&(&step * Rational::from(k))))
    };
    (0..sides).map(direction).collect()
}

/// The vertex in each direction. For the radius 0 they are all one.
fn push_rim(
    points: &mut Points,
    centre: &[Rational],
    radius: f64,
    directions: &[(Rational, Rational)],
) -> Result<Vec<u32>> {
    let radius = Rational::try_from(radius)?;
    let mut push = |(cos, sin): &(Rational, Rational)| {
        let mut vertex = centre.to_vec();
        vertex[0] += cos * &radius;
        vertex[1] += sin * &radius;
        points.push(Point::from_rationals(&vertex).site())
    };
    if radius.is_zero() {
        return Ok(vec![push(&directions[0]); directions.len()]);
    }
    Ok(directions.iter().map(push).collect())
}

/// What the walls of a convex set bound.
fn solid<const N: usize>(points: &Points, walls: Vec<[u32; N]>) -> Result<Sgc> {
    let walls = walls.iter().map(|corners| (&corners[..], 1));
    let options = FillOptions::default().with_assume_clean(true);
    Sgc::from_operand(Operand::from_cycle(points, walls, options)?)
}
