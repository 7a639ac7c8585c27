//! Oriented face lattices, and that of one polyhedron.
//!
//! A face has the orientation of its flat's free axes, which a basis of its directions in echelon
//! form shows.

use std::collections::HashMap;

use crate::lp::{Incidence, Tight, Vector};
use crate::support::{limits, parallel, poll};
use crate::{Flat, Point, Result};

/// Convex, relatively open faces by dimension. The boundary of each is a union of lower ones.
pub(crate) struct Lattice {
    pub levels: Vec<Vec<LatticeFace>>,
}

pub(crate) struct LatticeFace {
    pub place: Place,
    /// The faces one level down, each with whether the outward normal followed by its orientation
    /// is against the orientation of this face.
    pub walls: Vec<(u32, bool)>,
}

/// What the walls do not tell of a face.
pub(crate) enum Place {
    Vertex(Point),
    Bounded,
    Unbounded(Flat),
}

/// Which of the directions of a face its wall on `row` lacks, and whether that wall is negative if
/// the face is on the positive side; `None` if the row is parallel to the face.
pub(crate) fn crossing(directions: &[Vector], row: &Vector) -> Option<(usize, bool)> {
    let lost = directions.iter().rposition(|direction| !row.side(direction).is_zero())?;
    Some((lost, row.side(&directions[lost]).is_positive() == (lost % 2 == 0)))
}

/// The facets of the face with these corners: one row for each, and the corners on it.
///
/// They are the maximal proper subsets that rows cut out, but for one that has only rays.
pub(super) fn facets_of(
    members: &[u32],
    corners: &[Vector],
    tight: &[Tight],
) -> Vec<(u32, Vec<u32>)> {
    let rows_of = |corner: u32| &tight[corner as usize];
    let pairs =
        members.iter().flat_map(|&corner| rows_of(corner).iter().map(move |&row| (row, corner)));
    let mut pairs: Vec<(u32, u32)> = pairs.collect();
    pairs.sort_unstable();
    let is_face = |cut: &&[(u32, u32)]| {
        cut.len() < members.len()
            && cut.iter().any(|&(_, corner)| corners[corner as usize].is_point())
    };
    let cuts: Vec<&[(u32, u32)]> = pairs.chunk_by(|a, b| a.0 == b.0).filter(is_face).collect();
    let is_maximal = |cut: &&&[(u32, u32)]| {
        let rows = || cut.iter().map(|&(_, corner)| rows_of(corner));
        let covers = |row: &u32| {
            let other = cuts.binary_search_by_key(row, |other| other[0].0).map(|i| cuts[i].len());
            other.is_ok_and(|length| (length, cut[0].0) > (cut.len(), *row))
                && rows().all(|rows| rows.binary_search(row).is_ok())
        };
        !rows().min_by_key(|rows| rows.len()).is_some_and(|rows| rows.iter().any(covers))
    };
    let facet = |cut: &&[(u32, u32)]| (cut[0].0, cut.iter().map(|&(_, corner)| corner).collect());
    cuts.iter().filter(is_maximal).map(facet).collect()
}

/// A face whose own walls are not known yet.
struct Open {
    members: Vec<u32>,
    directions: Vec<Vector>,
}

impl Open {
    fn place(&self, incidence: &Incidence) -> Place {
        let generators = &incidence.generators;
        let mut corners = self.members.iter().map(|&corner| &generators.corners[corner as usize]);
        let point = corners.clone().find(|corner| corner.is_point()).expect("a face has a point");
        let is_zero = |vector: &Vector| vector.iter().all(|x| x.is_zero());
        if self.directions.is_empty() {
            Place::Vertex(point.to_point())
        } else if generators.lines.iter().all(is_zero)
            && corners.all(|x| x.is_point() || is_zero(x))
        {
            Place::Bounded
        } else {
            let basis = [point].into_iter().chain(&self.directions).map(|vector| vector.to_vec());
            Place::Unbounded(Flat::spanned_by(basis.collect()))
        }
    }
}

impl Lattice {
    /// The faces of one polyhedron, found from the top down.
    pub fn of(incidence: &Incidence) -> Result<Lattice> {
        let Incidence { generators, equations, rows, tight } = incidence;
        let mut levels: Vec<Vec<LatticeFace>> =
            (0..=generators.space).map(|_| Vec::new()).collect();
        let flat = Vector::flat_of(generators.space, equations)?;
        let Some(flat) = flat.filter(|_| !generators.is_empty()) else {
            return Ok(Lattice { levels });
        };
        let members = (0..generators.corners.len() as u32).collect();
        let mut faces = vec![Open { members, directions: Vector::directions_of(&flat) }];
        for level in levels[..=flat.dimension()].iter_mut().rev() {
            limits().check_elements("faces", faces.len())?;
            let found = parallel::try_chunks("listing faces", faces.len(), 64, |range| {
                let describe = |face: &Open| {
                    (face.place(incidence), facets_of(&face.members, &generators.corners, tight))
                };
                Ok(faces[range].iter().map(describe).collect::<Vec<_>>())
            })?;
            let (mut below, mut numbers) = (Vec::new(), HashMap::new());
            for (face, (place, facets)) in faces.iter().zip(found.into_iter().flatten()) {
                poll()?;
                let wall = |(row, members): (u32, Vec<u32>)| {
                    let row = &rows[row as usize];
                    let (lost, is_negative) = crossing(&face.directions, row)?;
                    let number = numbers.entry(members).or_insert_with_key(|members| {
                        let mut directions = face.directions.clone();
                        let along = directions.remove(lost);
                        directions[..lost].iter_mut().for_each(|x| *x = x.slid_onto(row, &along));
                        below.push(Open { members: members.clone(), directions });
                        below.len() as u32 - 1
                    });
                    Some((*number, is_negative))
                };
                level.push(LatticeFace {
                    place,
                    walls: facets.into_iter().filter_map(wall).collect(),
                });
            }
            faces = below;
        }
        Ok(Lattice { levels })
    }
}
