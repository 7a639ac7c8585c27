//! Erosion, offsets and healing, which are made of Minkowski sums.

use super::minkowski::check_operands;
use super::{minkowski, minkowski_cycle};
use crate::cycle::Chain;
use crate::{Affine, Boolean, Error, ErrorKind, Point, Rational, Result, Sgc};

/// The cube that reaches this far from the origin along each axis.
pub(super) fn cube(space: usize, reach: f64) -> Result<Sgc> {
    Sgc::cuboid(vec![-reach; space], vec![reach; space])
}

/// The lower and the upper corner of the box around the vertices of a complex that has some.
fn corners(set: &Sgc) -> [Vec<Rational>; 2] {
    let sites = set.complex().points.sites();
    let extreme = |axis: usize, wanted: std::cmp::Ordering| {
        let best = sites
            .clone()
            .reduce(|best, site| if site.compare_on(best, axis) == wanted { site } else { best });
        best.map_or(Rational::ZERO, |site| site.coordinate(axis))
    };
    [std::cmp::Ordering::Less, std::cmp::Ordering::Greater]
        .map(|wanted| (0..set.space()).map(|axis| extreme(axis, wanted)).collect())
}

/// The places to which `tool` can be moved so that it lies in `set`, regularized.
///
/// Both stand for their closures. Fails if one is unbounded, the tool is empty, or the spaces differ.
///
/// ```
/// use exacell::{Sgc, sweep::erode};
/// let room = erode(&Sgc::cuboid([0.0; 2], [5.0, 4.0])?, &Sgc::cuboid([1.0; 2], [2.0; 2])?)?;
/// assert_eq!(room.bounds(), Some([vec![-1.0, -1.0], vec![3.0, 2.0]]));
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn erode(set: &Sgc, tool: &Sgc) -> Result<Sgc> {
    check_operands(set, tool)?;
    if tool.is_empty() {
        return Err(Error::new(ErrorKind::Unbounded, "the tool is empty, so it fits everywhere"));
    }
    let (solid, space) = (set.try_regularized()?, set.space());
    if solid.is_empty() || space == 0 {
        return Ok(solid);
    }
    let mirrored =
        tool.try_closure()?.transformed(&Affine::scaling(vec![-Rational::ONE; space])?)?;
    let ([low, high], [near, far]) = (corners(&solid), corners(&mirrored));
    let added =
        |a: &[Rational], b: &[Rational]| a.iter().zip(b).map(|(x, y)| x + y).collect::<Vec<_>>();
    // The places at which the tool stays within the box of the set.
    let (lower, upper) = (added(&low, &far), added(&high, &near));
    if lower.iter().zip(&upper).any(|(from, to)| from >= to) {
        return Ok(Sgc::void(space));
    }
    let between = |from: &[Rational], to: &[Rational]| {
        Sgc::cuboid_between(&Point::from_rationals(from), &Point::from_rationals(to))
    };
    let margin: Vec<Rational> = high.iter().zip(&low).map(|(to, from)| to - from).collect();
    let negated: Vec<Rational> = margin.iter().map(|x| -x).collect();
    let outside = Boolean::Difference
        .regularized([&between(&added(&low, &negated), &added(&high, &margin))?, &solid])?;
    Boolean::Difference.regularized([between(&lower, &upper)?, minkowski(&outside, &mirrored)?])
}

/// The set grown by a faceted [ball](Sgc::ball) of this `level`, or eroded by it if `distance` is negative.
///
/// ```
/// use exacell::{Sgc, sweep::offset};
/// let square = Sgc::cuboid([0.0; 2], [4.0; 2])?;
/// assert_eq!(offset(&square, 1.0, 0)?.cell_counts(), [12, 12, 1]);
/// assert_eq!(offset(&square, -1.0, 0)?.volume(), Some(4.0));
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn offset(set: &Sgc, distance: f64, level: u32) -> Result<Sgc> {
    set.check_bounded("an offset")?;
    if distance == 0.0 {
        return set.try_closure();
    }
    if !distance.is_finite() {
        return Err(Error::invalid(format!("the distance must be finite, and is {distance}")));
    }
    let ball = Sgc::ball(vec![0.0; set.space()], distance.abs(), level)?;
    if distance > 0.0 { minkowski(set, &ball) } else { erode(set, &ball) }
}

/// The closure with all that it encloses, so that only its outer skin is left as a boundary.
///
/// ```
/// use exacell::{Sgc, sweep::outer_skin};
/// let hollow = Sgc::cuboid([0.0; 3], [3.0; 3])?.difference(&Sgc::cuboid([1.0; 3], [2.0; 3])?)?;
/// assert_eq!(outer_skin(&hollow)?.volume(), Some(27.0));
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn outer_skin(set: &Sgc) -> Result<Sgc> {
    set.check_bounded("an outer skin")?;
    let around = set.try_closure()?.complement()?;
    around.select(|cell| cell.is_active() && !cell.is_bounded()).complement()
}

/// The cube that closes the gaps of a soup.
fn plug(soup: &Sgc, gap: f64) -> Result<Sgc> {
    Error::check_positive("gap", gap)?;
    soup.check_bounded("healing")?;
    cube(soup.space(), gap / 2.0)
}

/// A soup of faces grown by half of `gap` along each axis, with all that it then encloses. This
/// closes every gap that a ball of diameter `gap` cannot pass.
pub fn seal(soup: &Sgc, gap: f64) -> Result<Sgc> {
    outer_skin(&minkowski(soup, &plug(soup, gap)?)?)
}

/// The raw cycle of the grown soup, whose outermost part is the boundary of [`seal`].
pub fn seal_cycle(soup: &Sgc, gap: f64) -> Result<Chain> {
    minkowski_cycle(soup, &plug(soup, gap)?)
}

/// The solid that a soup of faces encloses but for gaps under the size `gap`: [`seal`], shrunk
/// back. Cavities are filled, and so are the grooves that a cube of that size cannot enter.
///
/// Fails if nothing is enclosed.
///
/// ```
/// use exacell::{Sgc, sweep::heal};
/// let skin = Sgc::cuboid([0.0; 3], [4.0; 3])?.frontier();
/// let cracked = skin.difference(&Sgc::cuboid([-1.0, -1.0, 2.0], [5.0, 5.0, 2.25])?)?;
/// assert_eq!(heal(&cracked, 0.5)?.volume(), Some(64.0));
/// assert!(heal(&cracked, 0.125).is_err());
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn heal(soup: &Sgc, gap: f64) -> Result<Sgc> {
    let solid = erode(&seal(soup, gap)?, &plug(soup, gap)?)?;
    if solid.is_empty() {
        return Err(Error::new(
            ErrorKind::NotClosed,
            format!("the faces enclose nothing once gaps up to {gap} are closed"),
        ));
    }
    Ok(solid)
}
