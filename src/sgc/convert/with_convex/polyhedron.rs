//! One convex polyhedron as a complex, and back. Its faces are its simplest form, so no Boolean is needed.

use std::collections::HashMap;

use crate::convex::{Lattice, Place, crossing};
use crate::lp::{Generators, Polyhedron, Vector};
use crate::sgc::Sgc;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{CellId, Link};
use crate::support::limits;
use crate::{Error, Point, Result};

impl Sgc {
    pub(super) fn from_lattice(lattice: Lattice) -> Sgc {
        let mut complex = Complex::empty(lattice.levels.len() - 1);
        for (dimension, level) in lattice.levels.into_iter().enumerate() {
            for face in level {
                let walls = face.walls.iter().map(|&(wall, negative)| Link::new(wall, negative));
                match face.place {
                    Place::Vertex(point) => complex.push_vertex(point.site()),
                    Place::Bounded => complex.graph.push(dimension, walls, []),
                    Place::Unbounded(flat) => complex.push_flat(flat, walls),
                };
            }
        }
        Sgc::closed(complex)
    }

    /// The convex hull of points, in simplest form. It is thinner than the space if they are.
    /// They are [`Point`]s, or arrays of floats or of exact numbers.
    ///
    /// Fails if there are none, or their dimensions differ or pass the [limit](crate::Limits).
    ///
    /// ```
    /// let points = [[0.0, 0.0], [2.0, 0.0], [1.0, 0.0], [0.5, 0.5], [0.0, 2.0]];
    /// let hull = exacell::Sgc::convex_hull(points)?;
    /// assert_eq!(hull.cell_counts(), [3, 3, 1]);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn convex_hull<P>(points: impl IntoIterator<Item = P>) -> Result<Sgc>
    where
        P: TryInto<Point>,
        Error: From<P::Error>,
    {
        let points = &Point::list(points)?;
        Sgc::from_generators(&Generators::new(Point::common_space(points)?, points)?)
    }

    /// The set that points, rays and lines generate, in simplest form.
    /// Fails past the [limits](crate::Limits).
    pub fn from_generators(generators: &Generators) -> Result<Sgc> {
        limits().check_dimension(generators.space())?;
        Ok(Sgc::from_lattice(Lattice::of(&generators.incidence()?)?))
    }

    /// The set that meets some constraints, in simplest form. Fails past the [limits](crate::Limits).
    pub fn from_polyhedron(polyhedron: &Polyhedron) -> Result<Sgc> {
        limits().check_dimension(polyhedron.space())?;
        Ok(Sgc::from_lattice(Lattice::of(&polyhedron.incidence()?)?))
    }

    /// The set as independent equalities and one inequality for each facet; `None` unless it is
    /// closed and convex.
    pub fn to_polyhedron(&self) -> Result<Option<Polyhedron>> {
        let set = Sgc { attributes: None, provenance: None, ..self.clone() }.try_simplified()?;
        set.check_flat("a polyhedron")?;
        let (complex, graph) = (set.complex(), &set.complex().graph);
        let top = match graph.maximal(set.space())[..] {
            [] => return Ok(Some(Polyhedron::empty(set.space()))),
            [top] if set.active_counts() == set.cell_counts() => top,
            _ => return Ok(None),
        };
        let flat = complex.flat(top);
        let directions = Vector::directions_of(&flat);
        let walls = graph.walls(top).iter().filter_map(|&wall| inward(complex, &directions, wall));
        let equations = flat.equations().iter().map(Vector::of_hyperplane);
        let polyhedron = Polyhedron::of_rows(set.space(), equations, walls);
        let is_same = has_same_faces(complex, Sgc::from_polyhedron(&polyhedron)?.complex());
        Ok(is_same.then_some(polyhedron))
    }
}

/// A covector that vanishes on a wall of a cell with these directions, and rises towards the cell.
pub(super) fn inward(complex: &Complex, directions: &[Vector], wall: Link) -> Option<Vector> {
    let flat = complex.flat(CellId::new(directions.len() - 1, wall.number()));
    flat.equations().iter().map(Vector::of_hyperplane).find_map(|row| {
        let (_, is_negative) = crossing(directions, &row)?;
        Some(if is_negative == wall.is_negative() { row } else { row.negated() })
    })
}

/// Each face of a convex set has a flat of its own, and a cell is fixed by its flat and its walls.
fn has_same_faces(complex: &Complex, convex: &Complex) -> bool {
    if complex.graph.counts() != convex.graph.counts() {
        return false;
    }
    let mut faces: HashMap<_, _> =
        convex.graph.cells().map(|face| (convex.flat(face), face)).collect();
    let images = complex.graph.cells().map(|cell| Some((cell, faces.remove(&complex.flat(cell))?)));
    let Some(images) = images.collect::<Option<HashMap<CellId, CellId>>>() else {
        return false;
    };
    images.iter().all(|(&cell, &face)| {
        let image = |wall: &Link| {
            wall.to(images[&CellId::new(cell.dimension() - 1, wall.number())].number())
        };
        let mut ours: Vec<Link> = complex.graph.walls(cell).iter().map(image).collect();
        let mut theirs = convex.graph.walls(face).to_vec();
        ours.sort_unstable();
        theirs.sort_unstable();
        ours == theirs
    })
}
