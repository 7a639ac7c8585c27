//! The cells that lie near those of another part, or are suspects. Only they are looked at again.

use crate::Result;
use crate::geometry::{BoxTree, Boxed, Gauge, Points, crowded};
use crate::sgc::complex::Measure;
use crate::sgc::subdivide::Origin;
use crate::sgc::subdivide::pool::{Part, Pool, Suspects};
use crate::sgc::topology::{CellId, Vertex};
use crate::support::{NONE, parallel, poll};

pub(super) struct Near<'a> {
    /// They bound no other cell. Those of one dimension are in the pool's order.
    pub cells: Vec<Origin>,
    /// By part, all with one gauge.
    pub measures: Vec<Measure<'a>>,
}

/// The cells of a part that bound no other: its walls, then the few thinner ones.
struct Maximal {
    dimension: usize,
    walls: usize,
    thinner: Vec<CellId>,
}

impl Maximal {
    fn of(part: &Part) -> Maximal {
        let (graph, dimension) = (&part.complex.graph, part.complex.space() - 1);
        let is_chain = part.weights.is_some();
        let thinner = if is_chain { Vec::new() } else { graph.maximal_below(dimension) };
        Maximal { dimension, walls: graph.count(dimension), thinner }
    }

    fn len(&self) -> usize {
        self.walls + self.thinner.len()
    }

    #[inline(always)]
    fn get(&self, index: usize) -> CellId {
        match index.checked_sub(self.walls) {
            None => CellId::new(self.dimension, index as u32),
            Some(index) => self.thinner[index],
        }
    }
}

impl<'a> Near<'a> {
    pub fn find(pool: &Pool<'a>) -> Result<Near<'a>> {
        let sample = (0..pool.count(0) as u32).step_by(pool.count(0) / 32 + 1);
        let sample = Points::from_sites(pool.space, sample.map(|vertex| pool.site(Vertex(vertex))));
        let (gauge, is_large) = (Gauge::fitting(&sample), pool.count(0) > parallel::LIGHT);
        let survey = |part: usize| {
            (pool.parts[part].complex.measure_with(gauge.clone()), Maximal::of(&pool.parts[part]))
        };
        let (measures, maximal): (Vec<_>, Vec<_>) =
            parallel::map_if(is_large, pool.parts.len(), survey).into_iter().unzip();
        poll()?;
        let blocks = |part: usize| measures[part].blocks(&maximal[part].thinner);
        let chosen = crowded(pool.space, &parallel::map_if(is_large, pool.parts.len(), blocks));

        let mut cells = Vec::new();
        for ((mut chosen, maximal), part) in chosen.into_iter().zip(&maximal).zip(0..) {
            match &pool.parts[part as usize].suspects {
                Suspects::None => {}
                Suspects::Faces(faces) => chosen.insert(faces.to_vec()),
                Suspects::All => chosen.insert(0..maximal.len() as u32),
            }
            let origin = |index: u32| Origin { part, cell: maximal.get(index as usize) };
            cells.extend(chosen.to_vec().into_iter().map(origin));
        }
        let mut near = Near { cells, measures };
        poll()?;
        near.spare_polygons(pool);
        Ok(near)
    }

    /// A polygon costs a triangulation, so where there are some, the boxes are compared one by one.
    fn spare_polygons(&mut self, pool: &Pool) {
        let is_polygon = |origin: &Origin| {
            origin.cell.dimension() == 2
                && pool.complex(origin.part).graph.walls(origin.cell).len() > 3
        };
        if !self.cells.iter().any(is_polygon) {
            return;
        }
        let items = parallel::tabulate(self.cells.len(), |index| {
            let origin = self.cells[index];
            let bounds = self.measures[origin.part as usize].bounds(origin.cell);
            Boxed { bounds, id: index as u32, group: pool.group_of(origin) }
        });
        let tree = BoxTree::new(items.clone());
        let kept = parallel::filter(items.len(), |index| {
            !is_polygon(&self.cells[index])
                || items[index].group == NONE
                || tree.any_of_another_group(&items[index])
        });
        self.cells = kept.into_iter().map(|index| self.cells[index as usize]).collect();
    }
}
