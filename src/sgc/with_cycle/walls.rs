//! The solid among walls that hold its boundary, but need not be closed.

use crate::cycle::Walls;
use crate::sgc::subdivide::{Overlay, Part};
use crate::sgc::{CellId, FillOptions, Operand, Sgc};
use crate::support::{checkpoint, parallel};
use crate::{Point, Result};

impl Sgc {
    /// A bounded solid, in simplest form. A region that lies behind a backed wall is inside. For
    /// the others, `contains` is asked about one point of each.
    pub(crate) fn within_walls(
        Walls { backed, bare }: &Walls,
        contains: &dyn Fn(&[Point]) -> Result<Vec<bool>>,
    ) -> Result<Sgc> {
        let space = backed.space();
        let operands = [
            Operand::of_chain(backed, FillOptions::default()),
            Operand::from_simplices(&bare.points, bare.corners.iter(), false),
        ];
        let pieces = operands.iter().flat_map(|operand| operand.pieces.iter());
        let parts: Vec<Part> = pieces.map(|piece| piece.part.clone()).collect();
        let overlay = Overlay::of(space, &parts)?;

        checkpoint("classifying regions", 0.0)?;
        let (graph, weights) = (&overlay.complex.graph, parts[0].weights.as_deref().unwrap_or(&[]));
        let mut inside = parallel::tabulate(graph.count(space), |region| {
            graph.walls(CellId::new(space, region as u32)).iter().any(|wall| {
                let mut origins = overlay.thin_origins(CellId::new(space - 1, wall.number()));
                origins.any(|origin| {
                    origin.part == 0 && weights[origin.cell.index()] * wall.sign() > 0
                })
            })
        });
        let is_open = |region: &CellId| !inside[region.index()] && graph.is_bounded(*region);
        let open: Vec<CellId> = graph.cells_of(space).filter(is_open).collect();
        if !open.is_empty() {
            let samples = parallel::try_each("sampling regions", open.len(), |i| {
                Ok(overlay.complex.sample(open[i]))
            })?;
            open.iter()
                .zip(contains(&samples)?)
                .for_each(|(region, is_in)| inside[region.index()] = is_in);
        }

        checkpoint("simplifying", 0.0)?;
        let mut active = graph.filled(false);
        active.0[space] = inside;
        graph.close(&mut active);
        Ok(Sgc::new(overlay.complex, active).simplified())
    }
}
