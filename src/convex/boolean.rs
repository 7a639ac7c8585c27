//! Regularized Booleans by linear programming (Paoluzzi, Bernardini, Cattani and Ferrucci, 1993).
//!
//! The expression becomes a union of disjoint *constituents*, each the points in some operands and
//! out of some others. Boxes and convex hulls rule out most. In each that is left, the cells of the
//! first kind of operand are intersected, and those of the second kind are subtracted one by one.

use super::boxes::{AxisBox, BoxIndex};
use super::piece::{Piece, gather, overlapping};
use super::{ConvexComplex, Expression};
use crate::lp::{Vector, cones_meet};
use crate::support::{checkpoint, limits};
use crate::{Error, Result};

/// For each operand, whether the points are in it; `None` if that does not matter.
type Constituent = Vec<Option<bool>>;

struct Solid {
    pieces: Vec<Piece>,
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
        Ok(Solid { pieces, bounds: AxisBox::around(space, &corners), corners })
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
        let mut open: Vec<Constituent> = vec![vec![None; solids.len()]];
        while let Some(mut constituent) = open.pop() {
            checkpoint("expanding the expression", 0.0)?;
            match self.verdict(&constituent) {
                Ok(false) => {}
                Ok(true) => {
                    pieces.extend(carve(&constituent, &solids)?);
                    limits().check_elements("convex cells", pieces.len())?;
                }
                Err(operand) => {
                    constituent[operand] = Some(false);
                    open.push(constituent.clone());
                    let may_meet = chosen(&constituent, &solids, true)
                        .try_fold(true, |may, other| {
                            Ok::<_, Error>(may && solids[operand].may_meet(other, space)?)
                        })?;
                    constituent[operand] = Some(true);
                    open.extend(may_meet.then_some(constituent));
                }
            }
        }
        ConvexComplex::of_pieces(space, &pieces)
    }
}

fn chosen<'a>(
    constituent: &'a Constituent,
    solids: &'a [Solid],
    is_inside: bool,
) -> impl Iterator<Item = &'a Solid> {
    solids
        .iter()
        .zip(constituent)
        .filter(move |(_, x)| **x == Some(is_inside))
        .map(|(solid, _)| solid)
}

/// No operator holds outside both of its operands, so a constituent is inside at least one.
fn carve(constituent: &Constituent, solids: &[Solid]) -> Result<Vec<Piece>> {
    let mut positive = chosen(constituent, solids, true);
    let Some(first) = positive.next() else { return Ok(Vec::new()) };
    let mut pieces = first.pieces.clone();
    for solid in positive {
        let pairs = overlapping([&pieces, &solid.pieces])?;
        pieces = gather("intersecting convex cells", pairs.len(), |pair| {
            let [ours, theirs] = pairs[pair];
            Ok([pieces[ours].clipped(&solid.pieces[theirs].facets)?])
        })?;
    }
    let negative =
        chosen(constituent, solids, false).filter(|solid| solid.bounds.touches(&first.bounds));
    let tools: Vec<&Piece> = negative.flat_map(|solid| &solid.pieces).collect();
    let index = BoxIndex::new(tools.iter().map(|tool| &tool.bounds));
    gather("subtracting convex cells", pieces.len(), |piece| {
        let near = index.touching(&pieces[piece].bounds);
        near.into_iter()
            .try_fold(vec![pieces[piece].clone()], |left, tool| subtract(left, tools[tool]))
    })
}

/// Of each piece that the tool enters, keeps the part beyond one facet of the tool after another.
fn subtract(pieces: Vec<Piece>, tool: &Piece) -> Result<Vec<Piece>> {
    let mut left = Vec::new();
    for mut piece in pieces {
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
