use std::fmt;

use super::Defect;
use crate::Point;

/// One defect, with the faces that have it and a point where it shows.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub(super) defect: Defect,
    pub(super) faces: Vec<usize>,
    pub(super) place: Point,
}

impl Finding {
    /// What was found.
    pub fn defect(&self) -> Defect {
        self.defect
    }

    /// The indices of the faces, from 0 and ascending. For a shell, one of its faces.
    pub fn faces(&self) -> &[usize] {
        &self.faces
    }

    /// An exact point that lies on all those faces.
    pub fn place(&self) -> &Point {
        &self.place
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let noun = if self.faces.len() == 1 { "face" } else { "faces" };
        write!(f, "{} of {noun} {:?} at {:?}", self.defect, self.faces, self.place.to_f64())
    }
}
