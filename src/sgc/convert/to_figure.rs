//! The faces of a plane complex, as polygons that are valid by the OGC rules.

use super::to_mesh::used_points;
use crate::geometry::Chart;
use crate::sgc::{CellId, Sgc};
use crate::support::{Lists, NONE, Partition};
use crate::{Error, Figure, Result};

impl Sgc {
    /// The closure of a bounded set in the plane.
    ///
    /// Each polygon has a connected interior and simple rings that touch at most in points; its
    /// shell runs counterclockwise and its holes clockwise. Thinner parts give lines and points.
    pub fn to_figure(&self) -> Result<Figure> {
        Error::check_dimension("the space of the set", self.space(), 2)
            .map_err(|error| error.within("cannot make a figure"))?;
        self.check_bounded("a figure")?;
        let [rings, polygons, lines] = self.traced(|ring| self.is_counterclockwise(ring));
        let mut lists = [rings, lines];
        let points = used_points(&self.complex.points, &mut lists);
        let [rings, lines] = lists;
        Ok(Figure::unchecked(points, rings, polygons, lines))
    }

    /// The rings, polygons and lines of that figure, on the complex's vertices.
    pub(in crate::sgc) fn traced(
        &self,
        is_counterclockwise: impl Fn(&[u32]) -> bool,
    ) -> [Lists<u32>; 3] {
        let graph = &self.complex.graph;
        // Faces on both sides of an edge are one polygon, whatever keeps them apart as cells.
        let (sides, joined) = (graph.cofaces(1), Partition::new(graph.count(2)));
        let is_active = |face: u32| self.active.0[2][face as usize];
        for pair in sides
            .iter()
            .filter(|sides| sides.len() == 2 && sides.iter().all(|side| is_active(side.number())))
        {
            joined.unite(pair[0].number(), pair[1].number());
        }
        let darts: Vec<(usize, [u32; 2])> = self
            .skin()
            .into_iter()
            .map(|(edge, sign): (CellId, i32)| {
                let face = sides[edge.index()]
                    .iter()
                    .find(|side| side.sign() == sign)
                    .expect("an edge of the skin has a face on its inner side")
                    .number();
                let [tail, head] = graph.ends(edge.number());
                (joined.root(face) as usize, if sign > 0 { [tail, head] } else { [head, tail] })
            })
            .collect();

        let (mut rings, mut polygons) = (Lists::default(), Lists::default());
        let mut walker = RingWalker {
            leaving: vec![NONE; graph.count(0)],
            on_path: vec![false; graph.count(0)],
        };
        for darts in
            Lists::group(graph.count(2), darts.into_iter()).iter().filter(|darts| !darts.is_empty())
        {
            let first = rings.len() as u32;
            walker.trace(darts, &mut rings);
            let mut order: Vec<u32> = (first..rings.len() as u32).collect();
            if order.len() > 1 {
                order.sort_by_cached_key(|&ring| !is_counterclockwise(&rings[ring as usize]));
            }
            polygons.push(order);
        }
        [rings, polygons, chained(&self.thin_lines(&self.thin_parts(1)), graph.count(0))]
    }

    /// For a simple ring, which is convex at its least vertex.
    fn is_counterclockwise(&self, ring: &[u32]) -> bool {
        let site = |i: usize| self.complex.site(ring[i % ring.len()]);
        let least =
            (0..ring.len()).min_by(|&i, &j| site(i).compare(site(j))).expect("a ring has vertices");
        Chart::PLANE.turn(site(least + ring.len() - 1), site(least), site(least + 1)).is_positive()
    }
}

/// By vertex; both are left as they were found.
struct RingWalker {
    leaving: Vec<u32>,
    on_path: Vec<bool>,
}

impl RingWalker {
    /// Splits the boundary of a connected region into simple rings. Rings of such a region never
    /// touch in a cycle, so there is only one way to do it, and any walk finds it.
    fn trace(&mut self, darts: &[[u32; 2]], rings: &mut Lists<u32>) {
        let next: Vec<u32> = darts
            .iter()
            .zip(0..)
            .map(|(&[from, _], dart)| std::mem::replace(&mut self.leaving[from as usize], dart))
            .collect();
        let mut path = Vec::new();
        for &[start, _] in darts {
            let mut vertex = start;
            while let Some(&[_, to]) = darts.get(self.leaving[vertex as usize] as usize) {
                self.leaving[vertex as usize] = next[self.leaving[vertex as usize] as usize];
                self.on_path[vertex as usize] = true;
                path.push(vertex);
                if self.on_path[to as usize] {
                    let ring =
                        path.drain(path.iter().rposition(|&earlier| earlier == to).unwrap_or(0)..);
                    rings.push(ring.inspect(|&passed| self.on_path[passed as usize] = false));
                }
                vertex = to;
            }
        }
    }
}

/// Joins segments into polylines at the vertices where exactly two meet.
fn chained(lines: &Lists<u32>, vertices: usize) -> Lists<u32> {
    if lines.len() == 0 {
        return Lists::default();
    }
    let at = lines.transposed(vertices, |line, vertex| (vertex as usize, line));
    let (mut is_taken, mut chains) = (vec![false; lines.len()], Lists::default());
    let ends = (0..vertices).filter(|&vertex| at[vertex].len() != 2);
    for start in ends.chain(0..vertices) {
        for &first in &at[start] {
            let (mut chain, mut line) = (Vec::new(), Some(first));
            let mut here = start as u32;
            while let Some(current) =
                line.filter(|&line| !std::mem::replace(&mut is_taken[line], true))
            {
                let far = lines[current].iter().copied().find(|&end| end != here);
                chain.extend(chain.is_empty().then_some(here).into_iter().chain(far));
                here = far.unwrap_or(here);
                let others = &at[here as usize];
                line = others.iter().copied().find(|&other| other != current && others.len() == 2);
            }
            if !chain.is_empty() {
                chains.push(chain);
            }
        }
    }
    chains
}
