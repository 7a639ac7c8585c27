//! Extrusions: each simplex becomes a stack of prisms, split by the staircase rule.
//!
//! The prism over `<v0 … vd>` is the simplices `τi = (-1)^(i d) <vi … vd, v0* … vi*>`, where the
//! star marks the next layer. Vertices and simplices are numbered layer by layer.

use std::sync::Arc;

use super::maps::place;
use super::wings::Wings;
use super::{Layout, SimplicialComplex};
use crate::geometry::check_axes;
use crate::support::{NONE, checkpoint, limits, parallel, poll};
use crate::{Affine, Error, Int, Rational, Result};

/// A turn in the plane of two axes, for [`SimplicialComplex::screwed`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screw {
    angle: Rational,
    axes: [usize; 2],
    centre: Option<Vec<Rational>>,
}

impl Screw {
    /// About the origin, from the first axis towards the second. Axes count from 0.
    pub fn new(angle: Rational, axes: [usize; 2]) -> Screw {
        Screw { angle, axes, centre: None }
    }

    /// The same turn about another point.
    #[must_use]
    pub fn about(self, centre: &[Rational]) -> Screw {
        Screw { centre: Some(centre.to_vec()), ..self }
    }

    /// The whole angle, which is also the height of the result.
    pub(crate) fn angle(&self) -> &Rational {
        &self.angle
    }

    pub(crate) fn check(&self, space: usize) -> Result<()> {
        check_axes(&self.axes, space)?;
        Error::check_dimension("the centre", self.centre.as_ref().map_or(space, Vec::len), space)?;
        if self.angle.is_zero() {
            return Err(Error::invalid("the angle of a screw must not be zero"));
        }
        Ok(())
    }
}

impl SimplicialComplex {
    /// The product with the unit cube, which is cut into this many steps along each new axis.
    ///
    /// Fails, before any work, if a number of steps is 0 or the result passes the [limits](crate::Limits).
    pub fn grid(&self, steps: &[usize]) -> Result<SimplicialComplex> {
        limits().check_dimension(self.space() + steps.len())?;
        self.size().after_grid(steps)?;
        steps.iter().try_fold(self.clone(), |complex, &steps| {
            let mut vector = vec![Rational::ZERO; complex.space()];
            vector.push(Rational::ONE);
            complex.extruded(&vector, steps)
        })
    }

    /// The linear extrusion along a vector of the next higher space, in equal steps.
    ///
    /// Fails if the vector's last coordinate is zero, and as [`SimplicialComplex::grid`] does.
    pub fn extruded(&self, vector: &[Rational], steps: usize) -> Result<SimplicialComplex> {
        let space = self.space();
        Error::check_dimension("the vector", vector.len(), space + 1)?;
        if vector[space].is_zero() {
            return Err(Error::invalid("the last coordinate of the vector must not be zero"));
        }
        let layout = match &self.layout {
            Layout::Parallelotope(map) => {
                let mut rows = map.rows();
                rows.push(vec![Rational::ZERO; map.domain() + 1]);
                rows.iter_mut()
                    .zip(vector)
                    .for_each(|(row, x)| row.insert(map.domain(), x.clone()));
                Layout::Parallelotope(Affine::new(&rows)?)
            }
            _ => self.layout_in(space + 1),
        };
        let lift = Affine::embedding(space, 1)?.rows();
        self.stacked(steps, layout, |time| {
            let mut rows = lift.clone();
            rows.iter_mut().zip(vector).for_each(|(row, x)| row[space] = x * time);
            Affine::new(&rows)
        })
    }

    /// The screw extrusion: the new coordinate runs from 0 to the angle, and each layer of
    /// vertices is turned by its own height. Long steps make the simplices cross.
    ///
    /// Fails if the angle is zero or the axes are not two of the space's, and as
    /// [`SimplicialComplex::grid`] does.
    pub fn screwed(&self, screw: &Screw, steps: usize) -> Result<SimplicialComplex> {
        let space = self.space();
        screw.check(space)?;
        let centre = screw.centre.clone().unwrap_or_else(|| vec![Rational::ZERO; space]);
        let to_origin = Affine::translation(centre.iter().map(|x| -x).collect::<Vec<_>>())?;
        self.stacked(steps, Layout::Unknown, |time| {
            let angle = &screw.angle * time;
            let turn = to_origin.then(&Affine::rotation(space, screw.axes, &angle)?)?;
            let back = Affine::translation([&centre[..], &[angle]].concat())?;
            turn.then(&Affine::embedding(space, 1)?)?.then(&back)
        })
    }

    /// `layer` places the vertices at a time from 0 to 1.
    fn stacked(
        &self,
        steps: usize,
        layout: Layout,
        layer: impl Fn(&Rational) -> Result<Affine> + Sync,
    ) -> Result<SimplicialComplex> {
        let (vertices, limits) = (self.points.len(), limits());
        limits.check_dimension(self.space() + 1)?;
        self.size().after_grid(&[steps])?;
        let count = vertices.saturating_mul(steps.saturating_add(1));
        limits.check_elements("vertices", count)?;
        let points = place(self.space() + 1, count, |range, put| {
            for step in range.start / vertices..range.end.div_ceil(vertices) {
                poll()?;
                let map = layer(&Rational::ratio(&Int::from(step), &Int::from(steps)))?;
                for index in range.start.max(step * vertices)..range.end.min((step + 1) * vertices)
                {
                    put(map.image(self.points.site((index % vertices) as u32)));
                }
            }
            Ok(())
        })?;
        checkpoint("extruding", 0.0)?;
        let wings = Arc::new(self.wings.prisms(vertices as u32, steps));
        Ok(SimplicialComplex { points: Arc::new(points), wings, layout })
    }
}

/// Given a step, a simplex and `i`, fills the row of τi.
type Fill<'a> = &'a (dyn Fn(usize, usize, usize, &mut [u32]) + Sync);

impl Wings {
    fn prisms(&self, vertices: u32, steps: usize) -> Wings {
        let (d, width) = (self.dimension, self.width());
        let (layer, prisms) = (self.len() * width, self.len() * steps);
        let table = |fill: Fill| {
            let (block, mut table) = (width * (width + 1), vec![0; prisms * width * (width + 1)]);
            parallel::update(&mut table, block * parallel::LIGHT, |start, chunk| {
                for (prism, rows) in (start / block..).zip(chunk.chunks_exact_mut(block)) {
                    let (step, simplex) = (prism / self.len(), prism % self.len());
                    rows.chunks_exact_mut(width + 1)
                        .enumerate()
                        .for_each(|(i, row)| fill(step, simplex, i, row));
                }
            });
            table
        };
        let corners = table(&|step, simplex, i, row| {
            let (base, floor) = (self.simplex(simplex), step as u32 * vertices);
            let lower = base[i..].iter().map(|vertex| vertex + floor);
            let upper = base[..=i].iter().map(|vertex| vertex + floor + vertices);
            row.iter_mut().zip(lower.chain(upper)).for_each(|(corner, vertex)| *corner = vertex);
        });
        let neighbours = table(&|step, simplex, i, row| {
            let own = step * layer + simplex * width + i;
            // Without vi or vi*, the face leads along the chain of the prism, or to the next layer.
            let above =
                if i < d { Some(own + 1) } else { (step + 1 < steps).then(|| own + layer - d) };
            let below = if i > 0 { Some(own - 1) } else { (step > 0).then(|| own + d - layer) };
            [row[0], row[width]] = [above, below].map(|next| next.map_or(NONE, |next| next as u32));
            // Any other face is in the wall of the prism; beyond it is the simplex that doubles vi.
            let (doubled, around) = (self.simplex(simplex)[i], self.around(simplex));
            for (slot, &next) in row[1..].iter_mut().zip(around[i + 1..].iter().chain(&around[..i]))
            {
                *slot = match next {
                    NONE => NONE,
                    _ => {
                        let rank = self
                            .simplex(next as usize)
                            .iter()
                            .filter(|&&vertex| vertex < doubled)
                            .count();
                        (step * layer + next as usize * width + rank) as u32
                    }
                };
            }
        });
        let signs = self
            .negative
            .iter()
            .flat_map(|&negative| (0..width).map(move |i| negative ^ (i * d % 2 == 1)));
        Wings {
            dimension: d + 1,
            corners,
            neighbours,
            negative: signs.collect::<Vec<_>>().repeat(steps),
        }
    }
}
