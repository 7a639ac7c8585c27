//! Volume by Lasserre's recursion, for spaces in which a cell has too many simplices: a cube has n!.
//!
//! A cell's *shadow* is the measure of its projection on its flat's free axes. It is a sum of cones
//! from the origin over the shadows of its walls, each of which has one free axis less.

use crate::Rational;
use crate::geometry::Site;
use crate::number::Int;
use crate::sgc::topology::PerCell;
use crate::sgc::{CellId, Sgc};
use crate::support::{Result, parallel};

/// From this dimension on, one step for each wall costs less than one for each simplex.
pub(super) const LEAST_SPACE: usize = 7;

impl Sgc {
    /// The shadows of the cells of dimension `top`. `is_needed` is closed, and marks only bounded cells.
    pub(in crate::sgc) fn shadows(
        &self,
        is_needed: &PerCell<bool>,
        top: usize,
    ) -> Result<Vec<Rational>> {
        let (complex, graph) = (&self.complex, &self.complex.graph);
        let mut shadows = vec![Rational::from(1); graph.count(0)];
        for dimension in 1..=top {
            let zeros = vec![0.0; dimension - 1];
            let shadow = |cell: CellId| {
                let flat = complex.flat(cell);
                let cones = graph.walls(cell).iter().map(|wall| {
                    let base = complex.flat(CellId::new(dimension - 1, wall.number()));
                    let axes = flat.free_axes().iter().zip(base.free_axes());
                    let lost = axes.take_while(|(ours, theirs)| ours == theirs).count();
                    let height =
                        base.lift(Site::float(&zeros)).site().coordinate(flat.free_axes()[lost]);
                    let sign = if lost % 2 == 0 { wall.sign() } else { -wall.sign() };
                    height * &shadows[wall.index()] * Rational::from(sign)
                });
                cones.sum::<Rational>() * Rational::ratio(&Int::ONE, &dimension.into())
            };
            let layer = parallel::try_chunks(
                "measuring",
                graph.count(dimension),
                parallel::HEAVY,
                |range| {
                    let cells = range.map(|index| CellId::new(dimension, index as u32));
                    Ok(cells
                        .map(|cell| if is_needed[cell] { shadow(cell) } else { 0.into() })
                        .collect::<Vec<_>>())
                },
            )?;
            shadows = layer.concat();
        }
        Ok(shadows)
    }
}
