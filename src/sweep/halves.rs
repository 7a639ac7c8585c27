//! Images whose walls are crowded, as unions of the images of halves.
//!
//! Where k walls overlap they make about k³ cells, and nearly all of those are inside. A half hides
//! its own inner walls before they meet the other half's, so the work follows the result. This
//! chooses only the way: the set is the same either way.

use super::Trajectory;
use super::image::meet;
use crate::cycle::{Face, Simplices, Walls};
use crate::geometry::bounds_of;
use crate::geometry::{BoxTree, Gauge};
use crate::support::parallel;
use crate::{Boolean, Result, Sgc};

/// How many walls are looked at.
const SAMPLES: usize = 64;
/// Where a wall meets fewer others than this, uniting halves was measured to cost more than it saves.
const CROWD: usize = 20;

/// A factor of a product that is the union of its maximal simplices.
pub(super) trait Divisible: Sized + Send + Sync {
    fn cells(&self) -> &Simplices;

    /// For two or more maximal simplices.
    fn halves(&self) -> Result<[Self; 2]>;
}

/// By the order of the poses, which keeps the halves of a path connected.
impl Divisible for Trajectory {
    fn cells(&self) -> &Simplices {
        &self.cells
    }

    fn halves(&self) -> Result<[Trajectory; 2]> {
        let faces: Vec<Face> = self.cells.maximal().collect();
        let (early, late) = faces.split_at(faces.len() / 2);
        Ok([self.part(early)?, self.part(late)?])
    }
}

/// Across the axis on which the simplices lie farthest apart.
impl Divisible for Simplices {
    fn cells(&self) -> &Simplices {
        self
    }

    fn halves(&self) -> Result<[Simplices; 2]> {
        let place = |face: Face, axis: usize| {
            let corners = self.corners(face);
            corners.iter().map(|&c| self.points.near(c)[axis] / corners.len() as f64).sum::<f64>()
        };
        let mut faces: Vec<Face> = self.maximal().collect();
        let spread = |axis: usize| {
            let places = faces.iter().map(|&face| place(face, axis));
            places.clone().fold(f64::MIN, f64::max) - places.fold(f64::MAX, f64::min)
        };
        let axis = (0..self.space()).max_by(|&a, &b| spread(a).total_cmp(&spread(b))).unwrap_or(0);
        faces.sort_by(|&a, &b| place(a, axis).total_cmp(&place(b, axis)));
        let (low, high) = faces.split_at(faces.len() / 2);
        Ok([self.part(low)?.0, self.part(high)?.0])
    }
}

/// The image of a factor, or `None` if the given test finds its walls too crowded.
type Attempt<'a, T> = dyn Fn(&T, &dyn Fn(&Walls) -> bool) -> Result<Option<Sgc>> + Sync + 'a;

/// The image of `whole`, at once or else as the union of those of its halves.
pub(super) fn by_halves<T: Divisible>(whole: &T, attempt: &Attempt<T>) -> Result<Sgc> {
    let cells = whole.cells();
    let is_divisible = cells.solid.is_none() && cells.maximal().nth(1).is_some();
    if let Some(image) = attempt(whole, &|walls| is_divisible && are_crowded(walls))? {
        return Ok(image);
    }
    let [first, second] = whole.halves()?;
    let (first, second) = parallel::join(
        true,
        move || by_halves(&first, attempt),
        move || by_halves(&second, attempt),
    );
    Boolean::Union.apply([first?, second?])
}

/// Whether the mean square of the number of walls that a wall meets is too high, by a sample.
fn are_crowded(Walls { backed, .. }: &Walls) -> bool {
    let (points, walls) = (&backed.points, &backed.corners);
    let gauge = Gauge::fitting(points);
    let tree = BoxTree::of(walls.iter().map(|corners| bounds_of(&gauge, points, corners)));
    let samples = SAMPLES.min(walls.len());
    let mut allowance = samples * CROWD * CROWD;
    (0..samples).any(|sample| {
        let ours = &walls[sample * walls.len() / samples];
        let mut met = 0;
        let is_spent = tree.any(&bounds_of(&gauge, points, ours), |item| {
            let theirs = &walls[item.id as usize];
            let is_neighbour = || {
                let mut sites = ours.iter().map(|&corner| points.site(corner));
                sites.any(|site| theirs.iter().any(|&corner| site.coincides(points.site(corner))))
            };
            let are_proper = || [ours, theirs].iter().all(|corners| backed.is_proper(corners));
            if !is_neighbour() && are_proper() && meet((points, ours), (points, theirs)) {
                met += 1;
            }
            met * met > allowance
        });
        allowance = allowance.saturating_sub(met * met);
        is_spent
    })
}
