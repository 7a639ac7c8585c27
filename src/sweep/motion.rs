//! Sweeps of a profile along a trajectory.

use super::halves::by_halves;
use super::morphology::cube;
use super::{Trajectory, image, minkowski};
use crate::cycle::{Chain, Product, Simplices, Sum, Walls, sum_cycle};
use crate::{Affine, Error, Point, Result, Sgc, Sign};

/// All that the closure of a profile passes through, in simplest form.
///
/// Between poses each vertex moves in a straight line. The prisms over the profile's boundary are
/// split by the staircase rule, with its vertices in lexicographic order: under translation this
/// makes no difference, and under rotation it defines the result. [`Trajectory::interpolated`]
/// brings that close to a rigid motion. Thin parts of the profile may give thin parts.
///
/// Fails if the profile is unbounded, or lies in another space than the poses.
///
/// ```
/// use exacell::sweep::{Trajectory, sweep};
/// use exacell::{Affine, Sgc};
/// let doubled = Affine::from_f64(&[[2.0, 0.0, 0.0], [0.0, 2.0, 0.0]])?;
/// let growth = Trajectory::path(vec![Affine::identity(2)?, doubled])?;
/// assert_eq!(sweep(&Sgc::cuboid([1.0; 2], [2.0; 2])?, &growth)?.volume(), Some(7.0));
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn sweep(profile: &Sgc, trajectory: &Trajectory) -> Result<Sgc> {
    check_profile(profile, trajectory)?;
    if let Some(linear) = trajectory.common_linear_part() {
        let shell = profile.transformed(&linear)?.shell()?;
        return by_halves(trajectory, &|part, are_crowded| {
            minkowski::attempt(Sum([&shell, &part.cells]), are_crowded)
        });
    }
    let shell = profile.shell()?;
    by_halves(trajectory, &|part, are_crowded| attempt(&shell, part, are_crowded))
}

/// The sweep, unless its walls are crowded.
fn attempt(
    shell: &Simplices,
    trajectory: &Trajectory,
    are_crowded: &dyn Fn(&Walls) -> bool,
) -> Result<Option<Sgc>> {
    let product = placed(shell, trajectory)?;
    let walls = product.walls(&trajectory.handedness)?;
    if are_crowded(&walls) {
        return Ok(None);
    }
    // A point enters or leaves the moving solid only through its boundary.
    let starts = trajectory.cells.representatives().into_iter();
    let starts: Vec<Affine> =
        starts.filter_map(|vertex| trajectory.poses[vertex as usize].inverse()).collect();
    let is_in_solid = |point: &Point| {
        let mut sources = starts.iter().map(|back| back.image(point.site()));
        shell.solid.as_ref().is_some_and(|solid| {
            sources.any(|source| solid.winding.beside(source.site(), Sign::Positive) != 0)
        })
    };
    image::exact(&product, &walls, &is_in_solid).map(Some)
}

/// The raw cycle of [`sweep`]. Along a path, its winding number at a generic point counts the
/// separate times that a solid covers the point.
///
/// If the poses differ only by translations, the time grows with the result; otherwise with the
/// profile's faces times the poses. A solid that turns with two or more parameters is cut into
/// simplices first.
pub fn sweep_cycle(profile: &Sgc, trajectory: &Trajectory) -> Result<Chain> {
    check_profile(profile, trajectory)?;
    match trajectory.common_linear_part() {
        Some(linear) => sum_cycle(&profile.transformed(&linear)?.shell()?, &trajectory.cells),
        None if trajectory.dimension() > 1 => placed(&profile.filling()?, trajectory)?.cycle(&[]),
        None => placed(&profile.shell()?, trajectory)?.cycle(&trajectory.handedness),
    }
}

/// A solid that is proven to contain all that the profile passes through under the smooth motion
/// of [`Trajectory::interpolated`], for collision checks.
///
/// It is the interpolated sweep grown by `tolerance` along each axis, so on no axis does it reach
/// farther than twice that from the true one.
///
/// ```
/// use exacell::sweep::{Trajectory, enclosing_sweep};
/// use exacell::{Affine, Point, Sgc};
/// let door = Sgc::cuboid([0.0, 0.0], [1.0, 0.1])?;
/// let swing = Trajectory::path(vec![Affine::identity(2)?, Affine::rotation(2, [0, 1], &1.into())?])?;
/// let clearance = enclosing_sweep(&door, &swing, 0.1)?;
/// assert!(clearance.locator()?.contains(&Point::new([0.8, 0.6])?)?);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn enclosing_sweep(profile: &Sgc, path: &Trajectory, tolerance: f64) -> Result<Sgc> {
    let close = sweep(profile, &path.interpolated(profile, tolerance)?)?;
    minkowski::minkowski(&close, &cube(profile.space(), tolerance)?)
}

pub(super) fn check_profile(profile: &Sgc, trajectory: &Trajectory) -> Result<()> {
    Error::check_dimension("the space of the poses", trajectory.space(), profile.space())?;
    profile.check_bounded("a sweep").map_err(|error| error.within("the profile"))
}

fn placed<'a>(profile: &'a Simplices, trajectory: &'a Trajectory) -> Result<Product<'a>> {
    Product::new([profile, &trajectory.cells], profile.space(), &|[vertex, pose]| {
        // Lowest terms would cost more than all the rest.
        let source = profile.points.site(vertex).ints();
        Point::from_homogeneous(
            &mut trajectory.poses[pose as usize].image_of_vector(&source),
            false,
        )
    })
}
