//! Regularized Booleans by linear programming (Paoluzzi, Bernardini, Cattani and Ferrucci, 1993).
//!
//! The expression becomes a union of disjoint *constituents*, each the points in some operands and
//! out of some others. Boxes and convex hulls rule out most. In each that is left, the cells of the
//! first kind of operand are intersected, and those of the second kind are subtracted one by one.
//! That is done as soon as a constituent forks, so that its forks share the work, and an empty one
//! has none.

use std::rc::Rc;

use super::boxes::{AxisBox, BoxIndex};
use super::piece::{Piece, gather, overlapping};
use super::{ConvexComplex, Expression};
use crate::lp::{Vector, cones_meet};
use crate::support::{checkpoint, limits, poll};
use crate::{Error, Result};

#[derive(Clone)]
struct Constituent {
    /// For each operand, whether the points are in it; `None` if that is left open.
    is_inside: Vec<Option<bool>>,
    /// The operands that `pieces` does not take into account yet.
    pending: Vec<usize>,
    /// `None` for the whole space.
    pieces: Option<Rc<[Piece]>>,
}

struct Solid {
    pieces: Rc<[Piece]>,
    /// Of all pieces. They stand for the convex hull, which is never computed.
    corners: Vec<Vector>,
    bounds: AxisBox,
}

impl Solid {
    fn of(operand: &ConvexComplex, space: usize) -> Result<Solid> {
        Error::check_dimension("its space", operand.space, space)?;
        Error::check_dimension("a cell", operand.dimension().unwrap_or(space), space)?;
        let pieces = operand.pieces()?;
        let mut corners: Vec<Vector> =
            pieces.iter().flat_map(|piece| piece.corners.clone()).collect();
        corners.sort_unstable();
        corners.dedup();
        Ok(Solid { pieces: pieces.into(), bounds: AxisBox::around(space, &corners), corners })
    }

    fn may_meet(&self, other: &Solid, space: usize) -> Result<bool> {
        Ok(self.bounds.touches(&other.bounds)
            && cones_meet(space, [&self.corners, &other.corners])?.is_ok())
    }
}

impl Expression<'_> {
    /// The closure of the interior of the result, as convex cells. They need not meet face to face;
    /// [`ConvexComplex::triangulate`] gives simplices that do.
    ///
    /// Fails if the spaces differ, or an operand is thinner than the space.
    pub fn evaluate(&self) -> Result<ConvexComplex> {
        let space = self.operands[0].space;
        let solid = |(operand, number): (&&ConvexComplex, usize)| {
            Solid::of(operand, space).map_err(|error| error.within(format!("operand {number}")))
        };
        let solids = self.operands.iter().zip(1..).map(solid).collect::<Result<Vec<_>>>()?;
        let mut pieces = Vec::new();
        let is_inside = vec![None; solids.len()];
        let mut open = vec![Constituent { is_inside, pending: Vec::new(), pieces: None }];
        while let Some(mut constituent) = open.pop() {
            checkpoint("expanding the expression", 0.0)?;
            let Err(operand) = self.verdict(&constituent.is_inside) else {
                // No operator holds outside both of its operands, so this is not the whole space.
                constituent.carve(&solids)?;
                pieces.extend_from_slice(constituent.pieces.as_deref().unwrap_or_default());
                limits().check_elements("convex cells", pieces.len())?;
                continue;
            };
            let mut sides = vec![false, true];
            sides.retain(|&side| {
                self.verdict(&constituent.with(operand, side).is_inside) != Ok(false)
            });
            if sides.contains(&true) && !constituent.may_meet(&solids[operand], &solids, space)? {
                sides.pop();
            }
            if sides.len() == 2 {
                constituent.carve(&solids)?;
            }
            if constituent.pieces.as_ref().is_none_or(|pieces| !pieces.is_empty()) {
                open.extend(sides.into_iter().map(|side| constituent.with(operand, side)));
            }
        }
        ConvexComplex::of_pieces(space, &pieces)
    }
}

impl Constituent {
    fn with(&self, operand: usize, is_inside: bool) -> Constituent {
        let mut narrower = self.clone();
        narrower.is_inside[operand] = Some(is_inside);
        narrower.pending.push(operand);
        narrower
    }

    fn may_meet(&self, solid: &Solid, solids: &[Solid], space: usize) -> Result<bool> {
        let mut around =
            solids.iter().zip(&self.is_inside).filter(|(_, side)| **side == Some(true));
        around.try_fold(true, |may, (other, _)| Ok(may && solid.may_meet(other, space)?))
    }

    /// Brings the pieces up to date, once there is an operand that it is inside.
    fn carve(&mut self, solids: &[Solid]) -> Result<()> {
        let (positive, negative): (Vec<usize>, Vec<usize>) =
            self.pending.iter().partition(|&&operand| self.is_inside[operand] == Some(true));
        for solid in positive.into_iter().map(|operand| &solids[operand]) {
            self.pieces = Some(match &self.pieces {
                Some(pieces) => intersect(pieces, &solid.pieces)?.into(),
                None => solid.pieces.clone(),
            });
        }
        let Some(pieces) = &self.pieces else { return Ok(()) };
        let pieces: &[Piece] = pieces;
        let is_near = |solid: &&Solid| pieces.iter().any(|x| x.bounds.touches(&solid.bounds));
        let near = negative.into_iter().map(|operand| &solids[operand]).filter(is_near);
        let tools: Vec<&Piece> = near.flat_map(|solid| solid.pieces.iter()).collect();
        let index = BoxIndex::new(tools.iter().map(|tool| &tool.bounds));
        let left = gather("subtracting convex cells", pieces.len(), |piece| {
            let mut near = index.touching(&pieces[piece].bounds).into_iter();
            near.try_fold(vec![pieces[piece].clone()], |left, tool| subtract(left, tools[tool]))
        })?;
        self.pieces = Some(left.into());
        self.pending.clear();
        Ok(())
    }
}

fn intersect(ours: &[Piece], theirs: &[Piece]) -> Result<Vec<Piece>> {
    let pairs = overlapping([ours, theirs])?;
    gather("intersecting convex cells", pairs.len(), |pair| {
        let [a, b] = pairs[pair];
        Ok([ours[a].clipped(&theirs[b].facets)?])
    })
}

/// Of each piece that the tool enters, keeps the part beyond one facet of the tool after another.
fn subtract(pieces: Vec<Piece>, tool: &Piece) -> Result<Vec<Piece>> {
    checkpoint("subtracting convex cells", 0.0)?;
    let mut left = Vec::new();
    for mut piece in pieces {
        poll()?;
        if !piece.is_entered_by(tool)? {
            left.push(piece);
            continue;
        }
        for facet in &tool.facets {
            if piece.is_cut_by(facet) {
                let [outside, inside] = piece.split(facet)?;
                left.push(outside);
                piece = inside;
            }
        }
    }
    Ok(left)
}
