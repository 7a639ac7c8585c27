//! Complexes of convex cells to and from point sets.

use super::polyhedron::inward;
use crate::convex::{ConvexComplex, Piece, gather};
use crate::lp::{Generators, Polyhedron, Vector};
use crate::sgc::Sgc;
use crate::sgc::complex::Complex;
use crate::sgc::topology::CellId;
use crate::support::{checkpoint, poll, until_cancelled};
use crate::{Error, Point, Result};

impl Sgc {
    /// The union of the cells, in simplest form.
    pub fn from_convex(complex: &ConvexComplex) -> Result<Sgc> {
        match &complex.to_polyhedra()[..] {
            [only] => Sgc::from_polyhedron(only),
            _ => Ok(Sgc::from_lattice(complex.lattice()?).try_simplified()?),
        }
    }

    /// The closure as convex cells. A cell of its simplest form that is convex stays whole. The
    /// others are triangulated, or in an unbounded set cut along the flats of their walls.
    ///
    /// Fails if the closure has parts of different dimensions.
    pub fn to_convex(&self) -> Result<ConvexComplex> {
        let set = self.try_closure()?;
        let mut maximal = set.complex().graph.maximal(set.space());
        maximal.sort_unstable();
        let (Some(&thinnest), Some(thickest)) = (maximal.first(), maximal.last()) else {
            return ConvexComplex::new(set.space(), &[]);
        };
        let (space, dimension) = (set.space(), thickest.dimension());
        Error::check_dimension("a part of the set", thinnest.dimension(), dimension)?;
        let pieces = if set.is_bounded() {
            set.convex_or_simplices(&maximal)
        } else {
            set.partition(&maximal)
        };
        ConvexComplex::of_pieces(space, &pieces?)
    }

    /// For ascending cells of one dimension.
    fn convex_or_simplices(&self, cells: &[CellId]) -> Result<Vec<Piece>> {
        let complex = self.complex();
        let (whole, cut): (Vec<CellId>, Vec<CellId>) =
            until_cancelled(cells.iter()).partition(|&&cell| is_convex(complex, cell));
        poll()?;
        let mut pieces = gather("finding the faces of convex cells", whole.len(), |index| {
            cover(complex, whole[index])
        })?;
        if let Some(first) = cut.first() {
            let triangulation = self.triangulate()?;
            let mut simplices: Vec<_> = triangulation.simplices(first.dimension()).collect();
            simplices.retain(|(_, cell)| cut.binary_search(cell).is_ok());
            let position = |&corner: &u32| triangulation.vertices()[corner as usize].clone();
            pieces.extend(gather("finding the faces of simplices", simplices.len(), |index| {
                hull(self.space(), simplices[index].0.iter().map(position))
            })?);
        }
        Ok(pieces)
    }

    /// Cuts each cell's flat until no wall enters a piece, and keeps the pieces in the cell.
    fn partition(&self, cells: &[CellId]) -> Result<Vec<Piece>> {
        let (complex, locator, mut kept) = (self.complex(), self.locator()?, Vec::new());
        for &cell in cells {
            let (directions, mut walls) = (Vector::directions_of(&complex.flat(cell)), Vec::new());
            for &link in complex.graph.walls(cell) {
                let wall = CellId::new(cell.dimension() - 1, link.number());
                walls.extend(inward(complex, &directions, link).zip(cover(complex, wall)?));
            }
            let mut open =
                Vec::from_iter(cover(complex, cell)?.map(|all| (all, Vec::from_iter(&walls))));
            while let Some((piece, near)) = open.pop() {
                checkpoint("cutting into convex cells", 0.0)?;
                let mut entering = Vec::new();
                for wall in near {
                    poll()?;
                    entering.extend(piece.is_entered_by(&wall.1)?.then_some(wall));
                }
                if let Some((row, _)) = entering.get(entering.len() / 2) {
                    open.extend(piece.split(row)?.map(|half| (half, entering.clone())));
                } else if let Some(found) = locator.locate(&piece.centre())?
                    && (found.id() == cell || found.star().any(|above| above.id() == cell))
                {
                    kept.push(piece);
                }
            }
        }
        Ok(kept)
    }
}

/// Whether no vertex of a bounded cell lies beyond one of its walls.
fn is_convex(complex: &Complex, cell: CellId) -> bool {
    let directions = Vector::directions_of(&complex.flat(cell));
    let corners =
        complex.vertices_of(cell).into_iter().map(|x| Vector::new(complex.site(x).ints()));
    let corners: Vec<Vector> = corners.collect();
    let mut rows = until_cancelled(complex.graph.walls(cell).iter())
        .filter_map(|&x| inward(complex, &directions, x));
    rows.all(|row| corners.iter().all(|corner| !row.side(corner).is_negative()))
}

fn hull(space: usize, points: impl Iterator<Item = Point>) -> Result<Option<Piece>> {
    Piece::of(&Generators::new(space, &points.collect::<Vec<_>>())?.to_polyhedron()?)
}

/// A convex set that holds a cell, within its flat.
fn cover(complex: &Complex, cell: CellId) -> Result<Option<Piece>> {
    if complex.graph.is_bounded(cell) {
        let vertices = complex.vertices_of(cell).into_iter();
        return hull(complex.space(), vertices.map(|vertex| complex.site(vertex).to_point()));
    }
    let flat = complex.flat(cell);
    let equations = flat.equations().iter().map(Vector::of_hyperplane);
    Piece::of(&Polyhedron::of_rows(complex.space(), equations, []))
}
