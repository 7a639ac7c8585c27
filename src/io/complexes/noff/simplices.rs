//! Complexes as one table of points and one list of simplices, as files hold them.

use std::io::Write;

use crate::geometry::Points;
use crate::simplicial::SimplicialComplex;
use crate::support::{Lists, poll};
use crate::{Error, Result};

pub(in crate::io) struct Simplices {
    pub points: Points,
    /// In the order that orients each: a solid one as the space is, and another by its sign.
    pub corners: Lists<u32>,
}

impl Simplices {
    /// Fails if a coordinate has no float.
    pub fn of(parts: &[SimplicialComplex], space: usize) -> Result<Simplices> {
        let points =
            Points::concat(space, &parts.iter().map(|part| &*part.points).collect::<Vec<_>>());
        Error::check_in_range(points.floats())?;
        let (mut corners, mut offset) = (Lists::default(), 0);
        for part in parts {
            let signs = (part.dimension() == space).then(|| part.signs()).transpose()?;
            for simplex in part.simplices() {
                poll()?;
                let sign = signs.as_ref().map_or(simplex.sign(), |signs| signs[simplex.index()]);
                corners.push_with(|all| {
                    let start = all.len();
                    all.extend(simplex.corners().iter().map(|corner| corner + offset));
                    if sign.is_negative() {
                        all.swap(start, start + part.dimension());
                    }
                });
            }
            offset += part.points.len() as u32;
        }
        Ok(Simplices { points, corners })
    }

    /// A line for each simplex: the number of its corners, then their indices.
    pub fn write_corners(&self, out: &mut dyn Write) -> Result<()> {
        for corners in self.corners.iter() {
            poll()?;
            write!(out, "{}", corners.len())?;
            corners.iter().try_for_each(|corner| write!(out, " {corner}"))?;
            writeln!(out)?;
        }
        Ok(())
    }
}
