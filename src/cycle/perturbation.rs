//! One symbolic perturbation for every product of two complexes.
//!
//! Each vertex of each factor has an infinitely small vector of its own, and a vertex of the
//! product moves by those of its two factors' vertices. Sums therefore stay sums. Each step along a
//! simplex of the product brings in a new vector, so no simplex stays degenerate.
//!
//! In a determinant, the coefficient of a small coordinate is the determinant in which that axis'
//! column is replaced by the column that marks the rows it moves. Later axes, and within an axis
//! later vertices, move infinitely less. So the leading term is found by one elimination, which
//! takes for each axis, from the last to the first, the first column that is still independent.

use smallvec::SmallVec;

use super::product::Vertex;
use crate::geometry::matrix;
use crate::{Int, Sign};

/// A vertex of a product, with its homogeneous coordinates.
pub(super) type Row = (Vertex, Vec<Int>);

/// The side on which a perturbed point lies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lean {
    /// Never zero.
    pub sign: Sign,
    /// Whether the point lies there without the perturbation too.
    pub is_strict: bool,
}

/// The leading term of the orientation of the rows on `axes`: for each axis of the space from the
/// last, 0 if it is not perturbed, or else 1 + the rank of the vertex that it takes; and the sign.
fn leading_term(rows: &[Row], axes: &[usize]) -> (Vec<usize>, Sign) {
    let mut movers: SmallVec<[(usize, u32); 12]> =
        rows.iter().flat_map(|&([first, second], _)| [(0, first), (1, second)]).collect();
    movers.sort_unstable();
    movers.dedup();
    let width = rows[0].1.len();
    let extended = |(vertex, row): &Row| {
        let marks = movers.iter().map(|&(factor, mover)| vertex[factor] == mover);
        let marks = marks.map(|is_moved| if is_moved { row[0].clone() } else { Int::ZERO });
        row.iter().cloned().chain(marks).collect::<Vec<_>>()
    };
    let mut rows: Vec<Vec<Int>> = rows.iter().map(extended).collect();
    let (mut taken, mut divisor) = (vec![0; width], Int::ONE);
    let mut negated = axes.len() % 4 >= 2;
    for own in std::iter::once(0).chain(axes.iter().rev().map(|axis| axis + 1)) {
        let mut candidates = std::iter::once(own).chain(width..width + movers.len()).enumerate();
        let (rank, column, found) = candidates
            .find_map(|(rank, column)| {
                Some((rank, column, rows.iter().position(|row| !row[column].is_zero())?))
            })
            .expect("the marks of a simplex of a product span its rows");
        taken[width - 1 - own] = rank;
        negated ^= found % 2 == 1;
        let pivot_row = rows.remove(found);
        rows.iter_mut().for_each(|row| matrix::pivot_into(row, &pivot_row, column, &divisor));
        divisor = pivot_row[column].clone();
    }
    (taken, divisor.sign().negated_if(negated))
}

/// The side of the wall of all rows but the last on which the last lies; outside is positive.
pub(super) fn side(rows: &[Row]) -> Lean {
    let axes: SmallVec<[usize; 4]> = (0..rows.len() - 1).collect();
    let (taken, sign) = leading_term(rows, &axes);
    Lean {
        sign: sign.negated_if(axes.len().is_multiple_of(2)),
        is_strict: taken.iter().all(|&rank| rank == 0),
    }
}

/// The side of a wall to which `(1, η, η², ...)` leads, for a small η far above the perturbation.
pub(super) fn lean(wall: &[Row]) -> Sign {
    let coordinate = |axis: usize| {
        let others: SmallVec<[usize; 4]> = (0..wall.len()).filter(|&other| other != axis).collect();
        let (taken, sign) = leading_term(wall, &others);
        (taken, sign.negated_if(axis % 2 == 1))
    };
    (0..wall.len()).map(coordinate).min_by(|a, b| a.0.cmp(&b.0)).map_or(Sign::Zero, |term| term.1)
}
