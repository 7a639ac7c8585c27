//! A conforming triangulation: each face is a cone over the triangles of its boundary.

use super::{ConvexComplex, Fan};
use crate::support::{checkpoint, limits};
use crate::{Error, ErrorKind, Point, Result};

/// Simplices of one dimension, any two of which meet in a common face or not at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Triangulation {
    points: Vec<Point>,
    simplices: Vec<Vec<u32>>,
}

impl Triangulation {
    /// The vertices, each once.
    pub fn vertices(&self) -> &[Point] {
        &self.points
    }

    /// The indices of the corners of each simplex, in the positive orientation of its flat.
    pub fn simplices(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.simplices.iter().map(Vec::as_slice)
    }
}

impl ConvexComplex {
    /// A conforming triangulation. Fails if a cell is unbounded.
    ///
    /// If the cells meet face to face it has only their vertices. Otherwise it has those where faces
    /// cross as well, and one inside each face whose boundary allows no other way.
    pub fn triangulate(&self) -> Result<Triangulation> {
        let levels = self.strata(0)?;
        if let Some((piece, _)) = levels.iter().flatten().rfind(|(piece, _)| !piece.is_bounded()) {
            let fault =
                Error::new(ErrorKind::Unbounded, "an unbounded cell cannot be triangulated");
            return Err(fault.at_point(piece.centre().coordinates()));
        }
        let mut points: Vec<Point> = levels[0].iter().map(|(vertex, _)| vertex.centre()).collect();
        let mut fans: Vec<Fan> = (0..points.len() as u32).map(Fan::of_vertex).collect();
        for dimension in 1..=self.dimension().unwrap_or(0) {
            let (mut above, mut count) = (Vec::new(), 0);
            for (piece, walls) in &levels[dimension] {
                checkpoint("triangulating", above.len() as f64 / levels[dimension].len() as f64)?;
                let bases = || walls.iter().map(|&(wall, sign)| (&fans[wall as usize], sign));
                let serves = |&apex: &u32| {
                    Fan::can_start_at(apex, bases().map(|(fan, _)| fan), |index, _| {
                        let (wall, _) = &levels[dimension - 1][walls[index].0 as usize];
                        wall.flat.holds(points[apex as usize].site())
                    })
                };
                let corner = bases().map(|(fan, _)| fan.apex).min().filter(serves);
                let apex = corner.unwrap_or_else(|| {
                    points.push(piece.centre());
                    points.len() as u32 - 1
                });
                let fan = Fan::over(apex, bases());
                count += fan.simplices.len();
                limits().check_elements("simplices", count)?;
                above.push(fan);
            }
            fans = above;
        }
        let simplices = fans.into_iter().flat_map(|fan| fan.simplices);
        let simplices = simplices.map(|(mut corners, is_reversed)| {
            corners.swap(0, usize::from(is_reversed));
            corners.into_vec()
        });
        Ok(Triangulation { points, simplices: simplices.collect() })
    }
}
