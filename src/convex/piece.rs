//! A convex cell with both of its descriptions, for the algorithms that cut cells.
//!
//! It has no cutter of its own: a cut adds a row, and `lp::cone` finds the corners.

use super::boxes::{AxisBox, BoxIndex};
use super::lattice::facets_of;
use crate::lp::{Incidence, Polyhedron, Relation, Tight, Vector, find_point};
use crate::number::{Int, Sign};
use crate::support::{parallel, poll};
use crate::{Flat, Point, Result};

/// A closed convex set that is not empty.
#[derive(Clone)]
pub(crate) struct Piece {
    pub flat: Flat,
    pub(super) equations: Vec<Vector>,
    /// One for each facet, positive inside.
    pub(super) facets: Vec<Vector>,
    /// Sorted points and rays, with a line as two rays. Without lines they are the set's alone.
    pub(super) corners: Vec<Vector>,
    pub(super) bounds: AxisBox,
}

/// Whether some of the corners are on the negative side of a row, and some on the positive.
fn reach<'a>(corners: impl IntoIterator<Item = &'a Vector>, row: &Vector) -> [bool; 2] {
    corners.into_iter().map(|corner| row.side(corner)).fold([false; 2], |[below, above], side| {
        [below || side.is_negative(), above || side.is_positive()]
    })
}

impl Piece {
    /// `None` if the polyhedron is empty.
    pub fn of(polyhedron: &Polyhedron) -> Result<Option<Piece>> {
        let Incidence { generators, equations, rows, .. } = polyhedron.incidence()?;
        let flat =
            Vector::flat_of(polyhedron.space(), &equations)?.filter(|_| !generators.is_empty());
        let mut corners = generators.corners;
        corners.extend(generators.lines.into_iter().flat_map(|line| [line.negated(), line]));
        corners.sort_unstable();
        flat.map(|flat| Piece::spanning(flat, &rows, corners)).transpose()
    }

    /// `rows` hold on the corners, and the facets are among them.
    fn spanning(flat: Flat, rows: &[Vector], corners: Vec<Vector>) -> Result<Piece> {
        let tight = |corner: &Vector| {
            (0..rows.len() as u32)
                .filter(|&row| rows[row as usize].side(corner).is_zero())
                .collect()
        };
        let tight: Vec<Tight> =
            corners.iter().map(|corner| poll().map(|()| tight(corner))).collect::<Result<_>>()?;
        let facets = facets_of(&Vec::from_iter(0..corners.len() as u32), &corners, &tight);
        Ok(Piece {
            equations: flat.equations().iter().map(Vector::of_hyperplane).collect(),
            facets: facets.into_iter().map(|(row, _)| rows[row as usize].clone()).collect(),
            bounds: AxisBox::around(flat.space(), &corners),
            flat,
            corners,
        })
    }

    pub(super) fn corners_on(&self, row: &Vector) -> Vec<Vector> {
        self.corners.iter().filter(|corner| row.side(corner).is_zero()).cloned().collect()
    }

    /// The facet on one of [`Piece::facets`].
    pub(super) fn facet(&self, row: &Vector) -> Result<Piece> {
        let flat = Vector::flat_of(self.flat.space(), self.equations.iter().chain([row]))?;
        Piece::spanning(flat.expect("a facet has a point"), &self.facets, self.corners_on(row))
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.corners.iter().all(Vector::is_point)
    }

    /// A point of the relative interior.
    pub fn centre(&self) -> Point {
        let sum = |column: usize| self.corners.iter().map(|x| x[column].clone()).sum::<Int>();
        Point::from_ints((0..=self.flat.space()).map(sum).collect())
    }

    pub(super) fn is_cut_by(&self, row: &Vector) -> bool {
        reach(&self.corners, row) == [true, true]
    }

    /// The part on the positive side of rows, of which there must be some.
    pub(super) fn clipped(&self, rows: &[Vector]) -> Result<Piece> {
        let facets = self.facets.iter().chain(rows).cloned();
        let polyhedron = Polyhedron::of_rows(self.flat.space(), self.equations.clone(), facets);
        Ok(Piece::of(&polyhedron)?.expect("the rows leave a point"))
    }

    /// The parts on the negative and on the positive side of a row that cuts it.
    pub fn split(&self, row: &Vector) -> Result<[Piece; 2]> {
        Ok([self.clipped(&[row.negated()])?, self.clipped(std::slice::from_ref(row))?])
    }

    /// Whether its relative interior meets the other piece. For pieces of one flat that is to say
    /// that they overlap. Boxes and the sides of corners answer most cases, and a program the rest.
    pub fn is_entered_by(&self, other: &Piece) -> Result<bool> {
        if !self.bounds.touches(&other.bounds) || self.is_plainly_missed_by(other) {
            return Ok(false);
        }
        let groups = [
            (&self.equations, Relation::Zero),
            (&other.equations, Relation::Zero),
            (&self.facets, Relation::Positive),
            (&other.facets, Relation::NonNegative),
        ];
        let rows =
            groups.into_iter().flat_map(|(rows, relation)| rows.iter().map(move |x| (x, relation)));
        Ok(find_point(self.flat.space(), rows)?.is_ok())
    }

    fn is_plainly_missed_by(&self, other: &Piece) -> bool {
        let mut near: Vec<&Vector> = other.corners.iter().collect();
        for equation in &self.equations {
            if reach(near.iter().copied(), equation) != [true, true] {
                near.retain(|corner| equation.side(corner).is_zero());
            }
        }
        let is_behind = |row: &Vector| near.iter().all(|corner| row.side(corner) != Sign::Positive);
        !near.iter().any(|corner| corner.is_point())
            || self.facets.iter().any(is_behind)
            || other.facets.iter().any(|row| reach(&self.corners, row) == [true, false])
            || other.equations.iter().map(|row| reach(&self.corners, row)).any(|[a, b]| a != b)
    }
}

/// The results of a task on each index below `count`, one after another.
pub(crate) fn gather<T: Send, Found: IntoIterator<Item = T>>(
    stage: &'static str,
    count: usize,
    task: impl Fn(usize) -> Result<Found> + Sync,
) -> Result<Vec<T>> {
    let parts = parallel::try_chunks(stage, count, 8, |range| {
        let mut part = Vec::new();
        range.into_iter().try_for_each(|index| {
            poll().and_then(|()| task(index)).map(|found| part.extend(found))
        })?;
        Ok(part)
    })?;
    Ok(parts.into_iter().flatten().collect())
}

/// The ascending pairs of indices whose boxes touch, and which pass a test.
pub(super) fn pairs_where(
    sets: [&[Piece]; 2],
    test: impl Fn([usize; 2]) -> Result<bool> + Sync,
) -> Result<Vec<[usize; 2]>> {
    let index = BoxIndex::new(sets[1].iter().map(|piece| &piece.bounds));
    gather("comparing convex cells", sets[0].len(), |first| {
        let mut pairs = Vec::new();
        for second in index.touching(&sets[0][first].bounds) {
            poll()?;
            pairs.extend(test([first, second])?.then_some([first, second]));
        }
        Ok(pairs)
    })
}

/// The ascending pairs, one piece from each set, that overlap within one flat. If the sets are the
/// same slice, each pair of different pieces comes once.
pub(super) fn overlapping(sets: [&[Piece]; 2]) -> Result<Vec<[usize; 2]>> {
    let is_one_set = std::ptr::eq(sets[0], sets[1]);
    pairs_where(sets, |[first, second]| {
        let (a, b) = (&sets[0][first], &sets[1][second]);
        let is_eligible = (first < second || !is_one_set) && a.flat == b.flat;
        Ok(is_eligible && (a.corners == b.corners || a.is_entered_by(b)?))
    })
}
