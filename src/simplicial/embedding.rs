//! The exact check that a complex has not been flattened, folded or made to cross itself.

use super::complex::orientation;
use super::wings::Corners;
use super::{Layout, SimplicialComplex};
use crate::geometry::{BoxTree, Boxed, Gauge, matrix, simplices_intersect};
use crate::support::{NONE, parallel, poll};
use crate::{Error, Int, Point, Result, Sign};

impl SimplicialComplex {
    /// Proves that no simplex is flat and that any two meet only in the face that they share, or
    /// fails with the simplices at fault and a point of the first. The complex that it returns
    /// remembers the proof, which makes it quicker to convert.
    ///
    /// ```
    /// use exacell::{Rational, simplicial::SimplicialComplex};
    /// let segment = SimplicialComplex::point().grid(&[3])?;
    /// assert!(segment.mapped(1, |u| Ok(vec![u[0].checked_pow(2).unwrap()]))?.checked().is_ok());
    /// let fifth = Rational::new(1, 5).unwrap();
    /// assert!(segment.mapped(1, |u| Ok(vec![(&u[0] - &fifth).checked_pow(2).unwrap()]))?.checked().is_err());
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn checked(&self) -> Result<SimplicialComplex> {
        if self.is_embedded_by_origin()? {
            let layout =
                if self.is_known_embedded() { self.layout.clone() } else { Layout::Embedded };
            return Ok(SimplicialComplex { layout, ..self.clone() });
        }
        let signs = self.signs()?;
        if let Some(flat) = signs.iter().position(|sign| sign.is_zero()) {
            return Err(self.fault(flat, format!("simplex {flat} is flat")));
        }
        let is_solid = self.dimension() == self.space() && self.dimension() > 0;
        let is_fold = |&(simplex, face): &(usize, usize)| self.wings.around(simplex)[face] != NONE;
        if let Some((simplex, face)) =
            is_solid.then(|| self.rim(&signs).into_iter().find(is_fold)).flatten()
        {
            let next = self.wings.around(simplex)[face];
            return Err(self.fault(
                simplex,
                format!("the complex folds: simplices {simplex} and {next} overlap"),
            ));
        }
        // A solid without folds can meet itself only if its boundary takes part, so its inner
        // simplices form one group, within which no pair is tried.
        let boxed = |(bounds, id): (_, u32)| {
            let is_inner = is_solid && !self.wings.around(id as usize).contains(&NONE);
            Boxed { bounds, id, group: if is_inner { 0 } else { NONE } }
        };
        let boxes = self.boxes(&Gauge::fitting(&self.points)).into_iter().zip(0..).map(boxed);
        let crossings = BoxTree::new(boxes.collect()).pairs(
            "checking a complex",
            |least: &mut Option<[usize; 2]>, a, b| {
                let pair = [a.min(b) as usize, a.max(b) as usize];
                let is_apart =
                    |s: usize, t: usize| is_solid && self.is_beyond_a_face(s, signs[s], t);
                if least.is_none_or(|least| pair < least)
                    && !is_apart(pair[0], pair[1])
                    && !is_apart(pair[1], pair[0])
                    && self.cross(pair)
                {
                    *least = Some(pair);
                }
            },
        )?;
        match crossings.into_iter().flatten().min() {
            Some([a, b]) => Err(self.fault(a, format!("the complex crosses itself: simplices {a} and {b} meet outside their common face"))),
            None => Ok(SimplicialComplex { layout: Layout::Embedded, ..self.clone() }),
        }
    }

    /// Whether it is known to be embedded, or was made from a complex, no larger, that passes the check.
    pub(crate) fn is_embedded_by_origin(&self) -> Result<bool> {
        Ok(match &self.layout {
            Layout::Like(origin) => {
                origin.len() <= self.len() && {
                    let is_embedded = origin.checked().is_ok();
                    poll().map(|()| is_embedded)?
                }
            }
            _ => self.is_known_embedded(),
        })
    }

    /// Whether it has the dimension of its space, and some shared face lacks a simplex on one side
    /// or has several there. Its free faces then do not bound its point set.
    pub(crate) fn is_folded_solid(&self) -> Result<bool> {
        if self.dimension() != self.space() || self.space() == 0 || self.is_known_embedded() {
            return Ok(false);
        }
        Ok(self.rim(&self.signs()?).len() != self.wings.free_faces().count())
    }

    fn fault(&self, simplex: usize, message: String) -> Error {
        let sites = self.wings.simplex(simplex).iter().map(|&corner| self.points.site(corner));
        Error::invalid(message).at_point(Point::centroid(sites).coordinates())
    }

    /// For each simplex: zero if it is flat, and otherwise its handedness, if it is solid.
    pub(crate) fn signs(&self) -> Result<Vec<Sign>> {
        let sign = |simplex: usize| {
            if self.dimension() == self.space() {
                return self.handedness(simplex);
            }
            let mut rows: Vec<_> = self
                .wings
                .simplex(simplex)
                .iter()
                .map(|&corner| self.points.site(corner).ints())
                .collect();
            let rank = matrix::eliminate(&mut rows, 0..=self.space()).len();
            if rank > self.dimension() { Sign::Positive } else { Sign::Zero }
        };
        let parts =
            parallel::try_chunks("orienting simplices", self.len(), 4 * parallel::HEAVY, |range| {
                Ok(range.map(sign).collect::<Vec<_>>())
            });
        Ok(parts?.concat())
    }

    /// The faces of solid simplices that do not have exactly one other simplex on their far side.
    pub(crate) fn rim(&self, signs: &[Sign]) -> Vec<(usize, usize)> {
        let side = |(simplex, face): (usize, usize)| signs[simplex].negated_if(face % 2 == 1);
        let split = |slot: usize| (slot / self.wings.width(), slot % self.wings.width());
        let slots = parallel::filter(self.wings.corners.len(), |slot| {
            let (simplex, face) = split(slot);
            self.wings
                .twin(simplex, face)
                .is_none_or(|twin| !side(twin).opposes(side((simplex, face))))
        });
        slots.into_iter().map(|slot| split(slot as usize)).collect()
    }

    /// Whether a face of a solid simplex has the corners that only `other` has strictly beyond it,
    /// and those of both on it. This settles most pairs in floats.
    fn is_beyond_a_face(&self, simplex: usize, sign: Sign, other: usize) -> bool {
        let (ours, theirs) = (self.wings.simplex(simplex), self.wings.simplex(other));
        (0..ours.len()).filter(|&face| !theirs.contains(&ours[face])).any(|face| {
            let mut corners = Corners::from_slice(ours);
            theirs.iter().filter(|corner| !ours.contains(corner)).all(|&corner| {
                corners[face] = corner;
                orientation(&self.points, &corners).opposes(sign)
            })
        })
    }

    /// Whether two simplices meet outside their common face: modulo the span of its homogeneous
    /// corners, a positive combination of the other corners of one is also one of the other's.
    fn cross(&self, pair: [usize; 2]) -> bool {
        let [ours, theirs] = pair.map(|simplex| self.wings.simplex(simplex));
        let vector = |corner: &u32| self.points.site(*corner).ints();
        let mut columns: Vec<Vec<Int>> =
            ours.iter().filter(|corner| theirs.contains(corner)).map(vector).collect();
        let shared = columns.len();
        columns.extend(ours.iter().filter(|corner| !theirs.contains(corner)).map(vector));
        let opposite = |corner: &u32| vector(corner).into_iter().map(|x| -x).collect();
        columns.extend(theirs.iter().filter(|corner| !ours.contains(corner)).map(opposite));
        let mut rows: Vec<Vec<Int>> = (0..=self.space())
            .map(|i| columns.iter().map(|column| column[i].clone()).collect())
            .collect();
        let rank = matrix::eliminate(&mut rows, 0..columns.len()).len();
        let point = |column: usize| {
            let coordinates =
                rows[shared..rank].iter().map(|row| row.get(column).cloned().unwrap_or_default());
            Point::from_homogeneous(
                &mut std::iter::once(Int::ONE).chain(coordinates).collect::<Vec<_>>(),
                false,
            )
        };
        // One column past the last is the origin.
        rank < columns.len() && {
            let hull: Vec<Point> = (shared..columns.len()).map(point).collect();
            matches!(simplices_intersect(&hull, &[point(columns.len())]), Ok(true))
        }
    }
}
