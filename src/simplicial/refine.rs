//! Barycentric subdivision.

use std::collections::HashMap;

use super::SimplicialComplex;
use super::wings::{Corners, Unmatched, subset};
use crate::support::{checkpoint, poll};
use crate::{Point, Result};

impl SimplicialComplex {
    /// The barycentric subdivision: a vertex in the middle of every face, and `(d + 1)!` simplices
    /// for each one of dimension `d`. The old vertices keep their indices.
    ///
    /// Fails, before any work, if the result passes the [limits](crate::Limits).
    pub fn refined(&self) -> Result<SimplicialComplex> {
        self.size().after_refinement()?;
        let (width, mut points) = (self.wings.width(), (*self.points).clone());
        let (mut middles, mut simplices) =
            (HashMap::<Corners, u32>::new(), Unmatched::new(self.dimension()));
        for (simplex, corners) in self.wings.simplices().enumerate() {
            checkpoint("refining", simplex as f64 / self.len() as f64)?;
            let middle = |mask: usize| match &subset(corners, mask)[..] {
                &[vertex] => vertex,
                face => *middles.entry(face.into()).or_insert_with(|| {
                    points.push(
                        Point::centroid(face.iter().map(|&vertex| self.points.site(vertex))).site(),
                    )
                }),
            };
            let middles: Vec<u32> = (1..1 << width).map(middle).collect();
            // Each order of the corners is a chain of faces. Its Lehmer code counts its swaps.
            for mut code in 0..(1..=width).product() {
                poll()?;
                let (mut left, mut mask, mut swaps) =
                    ((0..width as u32).collect::<Corners>(), 0, 0);
                let chain = (1..=width).rev().map(|choices: usize| {
                    let choice: usize = code % choices;
                    (code, swaps) = (code / choices, swaps + choice);
                    mask |= 1 << left.remove(choice);
                    middles[mask - 1]
                });
                let chain: Corners = chain.collect();
                simplices.push(chain, self.wings.negative[simplex] ^ (swaps % 2 == 1));
            }
        }
        SimplicialComplex::assemble(&points, simplices, self.layout.clone())
    }
}
