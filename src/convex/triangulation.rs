//! A conforming triangulation: each face is a cone over the triangles of its boundary.

use super::ConvexComplex;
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

/// The simplices of a face. All have its apex as their first corner.
struct Fan {
    apex: u32,
    /// The corners, and whether their order is against the face's orientation.
    simplices: Vec<(Vec<u32>, bool)>,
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
        let vertex = |apex| Fan { apex, simplices: vec![(vec![apex], false)] };
        let mut fans: Vec<Fan> = (0..points.len() as u32).map(vertex).collect();
        for dimension in 1..=self.dimension().unwrap_or(0) {
            let (mut above, mut count) = (Vec::new(), 0);
            for (piece, walls) in &levels[dimension] {
                checkpoint("triangulating", above.len() as f64 / levels[dimension].len() as f64)?;
                let walls = walls.iter().map(|&(wall, is_negative)| {
                    (
                        &fans[wall as usize],
                        &levels[dimension - 1][wall as usize].0.flat,
                        is_negative,
                    )
                });
                // A point of the boundary serves if the walls in line with it are cones from it.
                let serves = |&apex: &u32| {
                    let site = points[apex as usize].site();
                    walls.clone().all(|(fan, flat, _)| fan.apex == apex || !flat.holds(site))
                };
                let apex =
                    walls.clone().map(|(fan, ..)| fan.apex).min().filter(serves).unwrap_or_else(
                        || {
                            points.push(piece.centre());
                            points.len() as u32 - 1
                        },
                    );
                let mut simplices = Vec::new();
                for (fan, _, is_negative) in walls.filter(|(fan, ..)| fan.apex != apex) {
                    simplices.extend(fan.simplices.iter().map(|(base, is_reversed)| {
                        ([&[apex], &base[..]].concat(), is_reversed ^ is_negative)
                    }));
                }
                count += simplices.len();
                limits().check_elements("simplices", count)?;
                above.push(Fan { apex, simplices });
            }
            fans = above;
        }
        let oriented = |(mut corners, is_reversed): (Vec<u32>, bool)| {
            corners.swap(0, usize::from(is_reversed));
            corners
        };
        let simplices = fans.into_iter().flat_map(|fan| fan.simplices).map(oriented).collect();
        Ok(Triangulation { points, simplices })
    }
}
