//! The connected pieces that a bounded skeleton leaves of its space.
//!
//! Walls are sorted around each ridge, and the sides that face each other are united into shells.
//! Rays then tell which shells bound the same region, and where the loose cells lie.

mod drawing;
mod monotone;
mod planar;
mod radial;
mod rays;

pub(crate) use drawing::Segments;
pub(crate) use monotone::{CurvedIndex, among_arcs};
pub(crate) use planar::Planar;
pub(crate) use rays::Shooter;

use super::complex::Complex;
use super::topology::{CellId, Layer, Link};
use crate::Result;
use crate::geometry::Chart;
use crate::support::{Lists, parallel};

/// Region 0 is the unbounded one. In one dimension it is both ends of the line.
#[derive(Default)]
pub(crate) struct Regions {
    pub count: usize,
    /// The region on each side of each wall, indexed by the link that it has to that wall.
    pub sides: Vec<u32>,
    /// Each loose cell, after its region.
    pub loose: Vec<(u32, CellId)>,
}

impl Regions {
    /// Looks only at the cells that are thinner than the space.
    pub fn of(complex: &Complex) -> Result<Regions> {
        complex.carrier().regions(complex)
    }

    pub fn among_flats(complex: &Complex) -> Result<Regions> {
        match complex.space() {
            0 => Ok(Regions { count: 1, ..Regions::default() }),
            1 => Ok(Regions::of_line(complex)),
            2 => Regions::of_plane(complex),
            _ => rays::gather(complex, radial::shells(complex)?),
        }
    }

    fn of_line(complex: &Complex) -> Regions {
        let mut order: Vec<u32> = (0..complex.points.len() as u32).collect();
        parallel::sort_by(&mut order, |&a, &b| {
            complex.site(a).compare(complex.site(b)).then(a.cmp(&b))
        });
        let mut sides = vec![0; 2 * order.len()];
        for (pair, region) in order.windows(2).zip(1..) {
            sides[Link::new(pair[0], true).0 as usize] = region;
            sides[Link::new(pair[1], false).0 as usize] = region;
        }
        Regions { count: order.len().max(1), sides, loose: Vec::new() }
    }

    fn of_plane(complex: &Complex) -> Result<Regions> {
        let (graph, mut planar) = (&complex.graph, Planar::default());
        let stars = graph.cofaces(0);
        let edges = graph.layer(1).walls.items().as_chunks().0.iter();
        planar.edges =
            edges.map(|[tail, head]: &[Link; 2]| [tail.number(), head.number()]).collect();
        let site = |vertex: u32| complex.site(vertex);
        planar.run_with_stars(Segments { site, chart: Chart::PLANE }, stars)?;
        Ok(planar.regions)
    }

    /// The regions as cells.
    pub fn layer(&self) -> Layer {
        let sides = self.sides.iter().zip(0..).map(|(&region, side)| (region as usize, Link(side)));
        let mut loose = self.loose.clone();
        loose.sort_unstable();
        Layer { walls: Lists::group(self.count, sides), loose, unbounded: vec![0] }
    }

    /// Makes the regions the top cells of the complex that they were found in.
    pub fn install(mut self, complex: &mut Complex) {
        // The two ends of a line are different cells.
        let mut unbounded = vec![0];
        if complex.space() == 1
            && let Some(upper_end) =
                self.sides.iter_mut().skip(1).step_by(2).find(|region| **region == 0)
        {
            *upper_end = self.count as u32;
            unbounded.push(*upper_end);
            self.count += 1;
        }
        let mut layer = self.layer();
        let cofaces =
            self.sides.into_iter().enumerate().map(|(side, region)| Link(side as u32).to(region));
        let cofaces = Lists::uniform(2, cofaces.collect());
        if complex.space() == 1 {
            layer.walls =
                layer.walls.iter().map(|ends| Layer::ordered(1, ends.iter().copied())).collect();
        }
        complex.graph.set_top(Layer { unbounded, ..layer }, cofaces);
    }
}
