//! The table of covectors, the cells that refer to it, and the maps that only rewrite the table.

use std::collections::HashMap;

use super::piece::{Piece, gather, overlapping};
use super::placement::Placement;
use crate::lp::{Polyhedron, Vector};
use crate::number::{Int, Sign};
use crate::support::limits;
use crate::{Affine, Error, Hyperplane, Point, Result};

/// A union of closed convex cells of one dimension, bounded or not, that overlap only in thinner sets.
///
/// Cells need not meet face to face, so a face may have several neighbours. The
/// [module](super) has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct ConvexComplex {
    pub(super) space: usize,
    pub(super) covectors: Vec<Hyperplane>,
    pub(super) cells: Vec<ConvexCell>,
}

/// A cell of a [`ConvexComplex`]. None of its faces or equations is redundant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConvexCell {
    pub(super) equations: Vec<usize>,
    pub(super) faces: Vec<Face>,
}

/// A facet of a [`ConvexCell`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Face {
    covector: usize,
    side: Sign,
    pub(super) neighbours: Vec<usize>,
}

impl ConvexCell {
    /// The indices of [covectors](ConvexComplex::covectors) that vanish on it; none for a solid.
    pub fn equations(&self) -> &[usize] {
        &self.equations
    }

    /// Its facets.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }
}

impl Face {
    /// The index of the [covector](ConvexComplex::covectors) that it lies on.
    pub fn covector(&self) -> usize {
        self.covector
    }

    /// The side of that covector on which the cell lies.
    pub fn side(&self) -> Sign {
        self.side
    }

    /// The ascending indices of the other cells that have a facet which overlaps this one.
    pub fn neighbours(&self) -> &[usize] {
        &self.neighbours
    }
}

/// The hyperplane of a row as a table holds it, and the side of that on which the row is positive.
fn oriented(row: Vec<Int>) -> (Hyperplane, Sign) {
    let side = row[1..].iter().map(Int::sign).find(|sign| !sign.is_zero()).unwrap_or(Sign::Zero);
    let plane = Hyperplane::from_ints(row);
    (if side.is_negative() { plane.flipped() } else { plane }, side)
}

/// Gathers cells, with each hyperplane in the table once.
pub(super) struct Builder {
    pub complex: ConvexComplex,
    numbers: HashMap<Hyperplane, usize>,
}

impl Builder {
    pub fn new(space: usize) -> Builder {
        let complex = ConvexComplex { space, covectors: Vec::new(), cells: Vec::new() };
        Builder { complex, numbers: HashMap::new() }
    }

    fn face(&mut self, row: &Vector, neighbours: Vec<usize>) -> Face {
        let (plane, side) = oriented(row.to_vec());
        let covector = *self.numbers.entry(plane).or_insert_with_key(|plane| {
            self.complex.covectors.push(plane.clone());
            self.complex.covectors.len() - 1
        });
        Face { covector, side, neighbours }
    }

    /// Each facet is positive inside, and has its list of neighbours.
    pub fn push(&mut self, equations: &[Vector], facets: &[Vector], neighbours: Vec<Vec<usize>>) {
        let equations = equations.iter().map(|row| self.face(row, Vec::new()).covector).collect();
        let faces =
            facets.iter().zip(neighbours).map(|(row, cells)| self.face(row, cells)).collect();
        self.complex.cells.push(ConvexCell { equations, faces });
    }
}

impl ConvexComplex {
    /// From its cells, whose order it keeps. It drops redundant constraints, and finds the neighbours.
    ///
    /// Fails if a cell is empty or lies in another space, if their dimensions differ, if two
    /// overlap, or past the [limit](crate::Limits) on dimensions.
    pub fn new(space: usize, cells: &[Polyhedron]) -> Result<ConvexComplex> {
        limits().check_dimension(space)?;
        let pieces = gather("reducing convex cells", cells.len(), |index| {
            Error::check_dimension(
                &format!("the space of cell {index}"),
                cells[index].space(),
                space,
            )?;
            let piece = Piece::of(&cells[index])?;
            Ok([piece.ok_or_else(|| Error::invalid(format!("cell {index} is empty")))?])
        })?;
        for (index, piece) in pieces.iter().enumerate() {
            let [found, first] = [piece, &pieces[0]].map(|piece| piece.flat.dimension());
            Error::check_dimension(&format!("cell {index}"), found, first)?;
        }
        if let Some(&[a, b]) = overlapping([&pieces, &pieces])?.first() {
            let common = pieces[a].clipped(&pieces[b].facets)?.centre().coordinates();
            return Err(Error::invalid(format!("cells {a} and {b} overlap")).at_point(common));
        }
        ConvexComplex::of_pieces(space, &pieces)
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.space
    }

    /// The dimension of its cells; `None` if it has none.
    pub fn dimension(&self) -> Option<usize> {
        self.cells.first().map(|cell| self.space - cell.equations.len())
    }

    /// Whether its cells are thinner than the space.
    pub(super) fn is_thin(&self) -> bool {
        self.dimension().is_some_and(|dimension| dimension < self.space)
    }

    /// The hyperplanes that the cells refer to. Each comes once, oriented so that the first nonzero
    /// coefficient of an axis is positive.
    pub fn covectors(&self) -> &[Hyperplane] {
        &self.covectors
    }

    /// Its cells.
    pub fn cells(&self) -> &[ConvexCell] {
        &self.cells
    }

    /// Each cell as its equations, followed by an inequality for each face.
    pub fn to_polyhedra(&self) -> Vec<Polyhedron> {
        let rows: Vec<Vector> = self.covectors.iter().map(Vector::of_hyperplane).collect();
        let inward = |face: &Face| match face.side {
            Sign::Negative => rows[face.covector].negated(),
            _ => rows[face.covector].clone(),
        };
        let polyhedron = |cell: &ConvexCell| {
            let equations = cell.equations.iter().map(|&covector| rows[covector].clone());
            Polyhedron::of_rows(self.space, equations, cell.faces.iter().map(inward))
        };
        self.cells.iter().map(polyhedron).collect()
    }

    pub(super) fn pieces(&self) -> Result<Vec<Piece>> {
        let polyhedra = self.to_polyhedra();
        gather("finding the corners of cells", polyhedra.len(), |cell| Piece::of(&polyhedra[cell]))
    }

    /// The ascending indices of the cells that hold a point. Fails if the dimensions differ.
    pub fn cells_at(&self, point: &Point) -> Result<Vec<usize>> {
        Error::check_dimension("the point", point.space(), self.space)?;
        let sides: Vec<Sign> =
            self.covectors.iter().map(|plane| plane.side_of(point.site())).collect();
        let holds = |cell: &ConvexCell| {
            cell.equations.iter().all(|&covector| sides[covector].is_zero())
                && cell.faces.iter().all(|face| !face.side.opposes(sides[face.covector]))
        };
        Ok((0..self.cells.len()).filter(|&cell| holds(&self.cells[cell])).collect())
    }

    fn with_covectors(&self, space: usize, image: impl Fn(&[Int]) -> Vec<Int>) -> ConvexComplex {
        let image = |plane: &Hyperplane| oriented(image(plane.coefficients()));
        let (covectors, sides): (Vec<_>, Vec<_>) = self.covectors.iter().map(image).unzip();
        let mut cells = self.cells.clone();
        for face in cells.iter_mut().flat_map(|cell| &mut cell.faces) {
            face.side = face.side * sides[face.covector];
        }
        ConvexComplex { space, covectors, cells }
    }

    /// The image under a map of the space to itself: each covector times the inverse matrix.
    /// Fails if the dimensions differ, or the map is singular.
    pub fn transformed(&self, map: &Affine) -> Result<ConvexComplex> {
        Error::check_dimension("the domain of the map", map.domain(), self.space)?;
        Error::check_dimension("the image space of the map", map.codomain(), self.space)?;
        let inverse = map.inverse().ok_or_else(|| Error::invalid("the map is singular"))?;
        let unit = |i| (0..=self.space).map(|j| Int::from(i32::from(i == j))).collect::<Vec<_>>();
        let columns: Vec<_> = (0..=self.space).map(|i| inverse.image_of_vector(&unit(i))).collect();
        Ok(self
            .with_covectors(self.space, |row| columns.iter().map(|x| Int::dot(row, x)).collect()))
    }

    /// The extrusion without end, as in [`Polyhedron::extruded`]. Cells and neighbours stay.
    pub fn extruded(&self, permutation: &[usize]) -> Result<ConvexComplex> {
        limits().check_dimension(permutation.len())?;
        Ok(self.placed(&Placement::new(permutation, self.space)?))
    }

    pub(super) fn placed(&self, placement: &Placement) -> ConvexComplex {
        self.with_covectors(placement.space, |row| placement.spread(row))
    }
}
