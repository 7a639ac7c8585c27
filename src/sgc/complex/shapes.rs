//! The face lattices of simplices and boxes.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::Complex;
use crate::geometry::{Chart, Point, Points, matrix};
use crate::number::Sign;
use crate::sgc::topology::{CellId, Link};
use crate::support::corners::without;
use crate::support::{Result, poll};

/// Gathers simplices on a table of distinct points, each face once.
pub(crate) struct SimplexMerger<'a> {
    pub complex: Complex,
    points: &'a Points,
    known: HashMap<SmallVec<[u32; 6]>, Link>,
}

impl<'a> SimplexMerger<'a> {
    pub fn new(points: &'a Points) -> SimplexMerger<'a> {
        SimplexMerger { complex: Complex::empty(points.dimension()), points, known: HashMap::new() }
    }

    /// The orientation of a simplex against the canonical one of its flat; zero if it is degenerate.
    pub fn orientation(points: &Points, corners: &[u32]) -> Sign {
        let site = |i: usize| points.site(corners[i]);
        match corners.len() {
            1 => Sign::Positive,
            2 => site(1).compare(site(0)).into(),
            3 if matches!(points.dimension(), 2 | 3) => Chart::orientation([0, 1, 2].map(site)),
            count => {
                let mut rows: Vec<_> = (0..count).map(|i| site(i).ints()).collect();
                let pivots = matrix::eliminate(&mut rows, 0..=points.dimension());
                if pivots.len() == count { rows[0][0].sign() } else { Sign::Zero }
            }
        }
    }

    /// Adds a simplex with ascending, independent corners, and its faces. The link is negative if
    /// the corners' order is not the cell's orientation.
    pub fn add(&mut self, corners: &[u32]) -> Link {
        if let Some(&link) = self.known.get(corners) {
            return link;
        }
        let reversed = SimplexMerger::orientation(self.points, corners).is_negative();
        let cell = match corners {
            &[vertex] => self.complex.push_vertex(self.points.site(vertex)),
            _ => {
                let wall = |skip: usize| {
                    let link = self.add(&without::<6>(corners, skip));
                    if reversed == (skip % 2 == 1) { link } else { link.flipped() }
                };
                let walls: SmallVec<[Link; 6]> = (0..corners.len()).map(wall).collect();
                self.complex.graph.push(corners.len() - 1, walls, [])
            }
        };
        let link = Link::new(cell.number(), reversed);
        self.known.insert(corners.into(), link);
        link
    }
}

impl Complex {
    /// The faces of the box between two points with `lower <= upper` on every axis.
    pub fn cuboid(lower: &Point, upper: &Point) -> Result<Complex> {
        let ends = [lower.coordinates(), upper.coordinates()];
        let axes: Vec<usize> =
            (0..lower.space()).filter(|&axis| ends[0][axis] != ends[1][axis]).collect();
        let (mut complex, mut cells) = (Complex::empty(lower.space()), Vec::<CellId>::new());
        // A digit in base 3 for each axis: at the lower end, at the upper one, or between.
        for code in 0..3usize.pow(axes.len() as u32) {
            poll()?;
            let digits = (0..axes.len())
                .map(|i| 3usize.pow(i as u32))
                .map(|place| (place, code / place % 3));
            let free: Vec<usize> =
                digits.clone().filter(|&(_, digit)| digit == 2).map(|(place, _)| place).collect();
            cells.push(if free.is_empty() {
                let mut corner = ends[0].clone();
                axes.iter()
                    .zip(digits)
                    .for_each(|(&axis, (_, digit))| corner[axis] = ends[digit][axis].clone());
                complex.push_vertex(Point::from_rationals(&corner).site())
            } else {
                let wall = |i: usize, back: usize| {
                    Link::new(cells[code - back * free[i]].number(), (i + back).is_multiple_of(2))
                };
                complex.graph.push(
                    free.len(),
                    (0..free.len()).flat_map(|i| [wall(i, 2), wall(i, 1)]),
                    [],
                )
            });
        }
        Ok(complex)
    }
}
