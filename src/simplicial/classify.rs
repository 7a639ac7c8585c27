//! Where a point lies with respect to a complex.

use super::SimplicialComplex;
use crate::geometry::{Bounds, BoxTree, Gauge, simplices_intersect};
use crate::support::{NONE, parallel};
use crate::{Error, Point, Result};

/// Where a point lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Location {
    /// In the complex, and not on its boundary.
    Inside,
    /// On its [boundary](SimplicialComplex::boundary): for a surface in space, that is its rim.
    Boundary,
    /// In none of its simplices.
    Outside,
}

/// Classifies points against a complex, each in about logarithmic time.
///
/// ```
/// use exacell::Point;
/// use exacell::simplicial::{Location, SimplicialComplex};
/// let square = SimplicialComplex::point().grid(&[2, 2])?.classifier();
/// assert_eq!(square.classify(&Point::new([0.5, 0.5])?)?, Location::Inside);
/// assert_eq!(square.classify(&Point::new([0.5, 1.0])?)?, Location::Boundary);
/// assert_eq!(square.classify(&Point::new([0.5, -1e-300])?)?, Location::Outside);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classifier {
    complex: SimplicialComplex,
    gauge: Gauge,
    tree: BoxTree,
}

impl SimplicialComplex {
    /// Indexes the simplices, for any number of points.
    pub fn classifier(&self) -> Classifier {
        let gauge = Gauge::fitting(&self.points);
        Classifier { complex: self.clone(), tree: BoxTree::of(self.boxes(&gauge)), gauge }
    }

    pub(super) fn boxes(&self, gauge: &Gauge) -> Vec<Bounds> {
        parallel::tabulate(self.len(), |simplex| {
            let corners = self.wings.simplex(simplex).iter();
            corners
                .map(|&corner| Bounds::at(gauge.lanes(self.points.near(corner))))
                .fold(Bounds::EMPTY, Bounds::union)
        })
    }
}

impl Classifier {
    /// Where the point lies, exactly. Fails if it is of another space.
    pub fn classify(&self, point: &Point) -> Result<Location> {
        let (complex, wings) = (&self.complex, &self.complex.wings);
        Error::check_dimension("the point", point.space(), complex.space())?;
        let holds = |corners: &[u32]| {
            matches!(
                simplices_intersect(&complex.positions(corners), std::slice::from_ref(point)),
                Ok(true)
            )
        };
        let mut is_held = false;
        let is_on_boundary = self.tree.any(&Bounds::at(self.gauge.lanes(point.to_f64())), |item| {
            let simplex = item.id as usize;
            is_held = is_held || holds(wings.simplex(simplex));
            let mut free = (0..wings.width()).filter(|&face| wings.around(simplex)[face] == NONE);
            is_held && free.any(|face| holds(&wings.face(simplex, face)))
        });
        Ok(match (is_held, is_on_boundary) {
            (_, true) => Location::Boundary,
            (true, _) => Location::Inside,
            _ => Location::Outside,
        })
    }
}
