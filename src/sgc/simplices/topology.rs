//! Betti numbers and manifoldness from a triangulation, which works in any dimension.

use std::collections::{HashMap, HashSet};

use super::homology::betti_numbers;
use super::{Corners, Triangulation, facets};
use crate::Result;
use crate::sgc::Sgc;
use crate::support::{Lists, limits, poll, until_cancelled};

/// The proper faces of a simplex.
fn faces(corners: &[u32]) -> impl Iterator<Item = Corners> + '_ {
    (1..(1u32 << corners.len()) - 1)
        .map(|mask| (0..corners.len()).filter(|i| mask >> i & 1 == 1).map(|i| corners[i]).collect())
}

impl Sgc {
    /// The active simplices, by dimension.
    fn active_simplices(&self, triangulation: &Triangulation) -> Vec<Vec<Corners>> {
        let active = |layer: &Vec<(Corners, _)>| {
            layer
                .iter()
                .filter(|(_, cell)| self.active[*cell])
                .map(|(corners, _)| Corners::clone(corners))
                .collect()
        };
        triangulation.simplices.iter().map(active).collect()
    }

    /// A simplicial complex with the homotopy type of the set.
    pub(in crate::sgc) fn homotopy_model(&self) -> Result<Vec<Vec<Corners>>> {
        let set = self.bounded_twin()?;
        let active = set.active_simplices(&set.triangulate()?);
        if set.active_counts() == set.cell_counts() {
            return Ok(active);
        }
        // A set that is not closed shrinks onto the chains of its open simplices.
        let simplices: Vec<&Corners> = active.iter().flatten().collect();
        let number: HashMap<&Corners, u32> = simplices.iter().copied().zip(0..).collect();
        let below: Lists<u32> = simplices
            .iter()
            .map(|corners| {
                poll().map(|()| faces(corners).filter_map(|face| number.get(&face).copied()))
            })
            .collect::<Result<_>>()?;
        let is_left = core(&below)?;
        let mut chains = vec![
            (0..simplices.len() as u32)
                .filter(|&i| is_left[i as usize])
                .map(|i| Corners::from_slice(&[i]))
                .collect::<Vec<_>>(),
        ];
        for length in 0..self.space() {
            let longer = chains[length].iter().flat_map(|chain| {
                let lower = below[chain[0] as usize].iter().filter(|&&face| is_left[face as usize]);
                lower.map(move |face| std::iter::once(face).chain(chain).copied().collect())
            });
            chains.push(until_cancelled(longer).take(limits().elements + 1).collect());
            poll()?;
            limits().check_elements("simplices", chains[length + 1].len())?;
        }
        Ok(chains)
    }

    pub(in crate::sgc) fn betti_numbers_by_simplices(&self) -> Result<Vec<usize>> {
        betti_numbers(self.homotopy_model()?)
    }

    /// Whether the surroundings of every cell have the homology of a ball or a half-ball.
    pub(in crate::sgc) fn is_manifold_by_simplices(&self) -> Result<bool> {
        let set = self.bounded_twin()?;
        let triangulation = set.triangulate()?;
        let active = set.active_simplices(&triangulation);
        let Some(top) = active.iter().rposition(|layer| !layer.is_empty()) else {
            return Ok(true);
        };
        // All points of a cell have the same surroundings, so one of its largest simplices will do.
        let largest =
            triangulation.simplices.iter().flatten().filter(|(corners, cell)| {
                set.active[*cell] && corners.len() == cell.dimension() + 1
            });
        let chosen: HashMap<_, &Corners> = largest.map(|(corners, cell)| (cell, corners)).collect();
        let mut links: HashMap<&Corners, Vec<Vec<Corners>>> = chosen
            .into_values()
            .map(|corners| (corners, vec![Vec::new(); top + 1 - corners.len()]))
            .collect();
        for simplex in active.iter().flatten() {
            poll()?;
            for face in faces(simplex) {
                if let Some(link) = links.get_mut(&face) {
                    link[simplex.len() - face.len() - 1].push(
                        simplex.iter().copied().filter(|corner| !face.contains(corner)).collect(),
                    );
                }
            }
        }
        for link in links.into_values().filter(|link| !link.is_empty()) {
            poll()?;
            // The link must be closed, and be made of simplices of its full dimension.
            let is_pure = link.windows(2).all(|pair| {
                pair[1].iter().flat_map(|simplex| facets(simplex)).collect::<HashSet<_>>()
                    == pair[0].iter().cloned().collect()
            });
            if !is_pure || link[0].is_empty() {
                return Ok(false);
            }
            let mut reduced = betti_numbers(link)?;
            reduced[0] -= 1;
            if reduced.pop().is_some_and(|last| last > 1) || reduced.iter().any(|&rank| rank > 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// What is left of a partial order, given as all that is below each element, after taking out
/// elements that have a greatest element below them or a least one above. That keeps its homotopy type.
fn core(below: &Lists<u32>) -> Result<Vec<bool>> {
    let above = below.transposed(below.len(), |upper, lower| (lower as usize, upper as u32));
    let (mut is_left, mut has_changed) = (vec![true; below.len()], true);
    while std::mem::take(&mut has_changed) {
        for element in 0..below.len() {
            poll()?;
            let left = |lists: &'_ Lists<u32>, of: usize| {
                lists[of].iter().filter(|&&other| is_left[other as usize]).count()
            };
            let is_dominated = |lists: &Lists<u32>| {
                let count = left(lists, element);
                lists[element].iter().any(|&other| {
                    is_left[other as usize] && left(lists, other as usize) + 1 == count
                })
            };
            if is_left[element] && (is_dominated(below) || is_dominated(&above)) {
                (is_left[element], has_changed) = (false, true);
            }
        }
    }
    Ok(is_left)
}
