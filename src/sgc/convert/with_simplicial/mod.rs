//! Between winged simplicial complexes and selective ones, and what each gains from the other.

mod integral;

use crate::sgc::{Boolean, FillOptions, Operand, Sgc};
use crate::simplicial::{Layout, SimplicialComplex};
use crate::{Error, ErrorKind, Flat, Result, Sign};

impl Operand {
    /// The point set of a simplicial complex, ready for a subdivision. Of a solid only the
    /// boundary is handed over, with the faces where it folds. Fails only if it is cancelled.
    pub fn from_simplicial(complex: &SimplicialComplex) -> Result<Operand> {
        let (wings, is_clean) = (&complex.wings, complex.is_embedded_by_origin()?);
        let as_they_are = || Operand::from_simplices(&complex.points, wings.simplices(), is_clean);
        if complex.is_parallelotope() {
            return Ok(Sgc::from_simplicial(complex)?.into());
        }
        if complex.is_empty() {
            return Ok(Sgc::void(complex.space()).into());
        }
        if complex.dimension() != complex.space() || complex.space() == 0 {
            return as_they_are();
        }
        let wall = |(simplex, face): (usize, usize), sign: Sign| {
            (wings.face(simplex, face), sign.negated_if(face % 2 == 1) as i32)
        };
        let walls: Vec<_> = if is_clean {
            wings.free_faces().map(|face| wall(face, complex.handedness(face.0))).collect()
        } else {
            let signs = complex.signs()?;
            // A flat simplex may stick out of the others.
            if signs.contains(&Sign::Zero) {
                return as_they_are();
            }
            complex.rim(&signs).into_iter().map(|face| wall(face, signs[face.0])).collect()
        };
        let walls = walls.iter().map(|(corners, sign)| (&corners[..], *sign));
        Operand::from_cycle(
            &complex.points,
            walls,
            FillOptions::default().with_assume_clean(is_clean),
        )
    }
}

impl SimplicialComplex {
    /// Its part in a flat, in the flat's free coordinates.
    pub(crate) fn operand_within(&self, flat: &Flat) -> Result<Operand> {
        if self.is_parallelotope() {
            return Ok(Sgc::from_simplicial(self)?.section(flat)?.into());
        }
        let (points, simplices) = self.section(flat)?;
        if simplices.len() == 0 {
            return Ok(Sgc::void(flat.dimension()).into());
        }

        Sgc::from_operand(Operand::from_simplices(
            &points,
            simplices.iter(),
            self.is_known_embedded(),
        )?)
        .map(Operand::from)
    }

    /// The solid that this complex is the oriented boundary of: the points of nonzero winding number.
    ///
    /// Fails unless the complex is a [cycle](SimplicialComplex::check_cycle).
    pub fn enclosed(&self) -> Result<Sgc> {
        self.check_cycle()?;
        let walls =
            self.wings.simplices().zip(0..).map(|(corners, simplex)| (corners, self.sign(simplex)));
        let options = FillOptions::default().with_assume_clean(self.is_known_embedded());
        Sgc::from_operand(Operand::from_cycle(&self.points, walls, options)?)
    }
}

impl Sgc {
    /// The point set of a simplicial complex, in simplest form. Folds and crossings are resolved.
    pub fn from_simplicial(complex: &SimplicialComplex) -> Result<Sgc> {
        match &complex.layout {
            Layout::Parallelotope(map) => {
                let corner = |x: f64| vec![x; complex.dimension()];
                Sgc::cuboid(corner(0.0), corner(1.0))?.transformed(map)
            }
            _ => Sgc::from_operand(Operand::from_simplicial(complex)?),
        }
    }

    /// A conforming triangulation of the closure, as one complex for each dimension in which the
    /// set has maximal cells, from the lowest. Fails if the set is unbounded.
    pub fn to_simplicial_parts(&self) -> Result<Vec<SimplicialComplex>> {
        self.check_bounded("a simplicial complex")?;
        let (points, simplices) = self.solid_simplices()?;
        let part = |dimension: usize| {
            let ours = simplices.iter().filter(|corners| corners.len() == dimension + 1);
            SimplicialComplex::from_embedded(&points, dimension, ours)
        };
        let mut parts = (0..=self.space()).map(part).collect::<Result<Vec<_>>>()?;
        parts.retain(|part| !part.is_empty());
        Ok(parts)
    }

    /// A triangulation of the closure, coherently oriented if it can be. A solid is oriented as
    /// the space is. Fails if the set is unbounded, or has maximal cells of several dimensions.
    pub fn to_simplicial(&self) -> Result<SimplicialComplex> {
        let mut parts = self.to_simplicial_parts()?;
        if let [first, second, ..] = &parts[..] {
            let (first, second) = (first.dimension(), second.dimension());
            let message = format!(
                "the set has parts of dimensions {first} and {second}, and a simplicial complex has one"
            );
            return Err(Error::new(ErrorKind::Dimension, message));
        }
        let empty = || {
            SimplicialComplex::from_embedded(&self.complex.points, self.space(), std::iter::empty())
        };
        parts.pop().map_or_else(empty, Ok)
    }

    /// Whether the set is the closure of its interior.
    pub(crate) fn equals_its_regularization(&self) -> bool {
        self.regular_flags().0 == self.active.0
    }

    pub(crate) fn equals_its_closure(&self) -> bool {
        self.closure_flags().0 == self.active.0
    }
}

impl Boolean {
    /// The regularized result for solid complexes, as a complex again. It is brought to its
    /// simplest form before it is triangulated, so the operands' own simplices leave no trace.
    ///
    /// ```
    /// use exacell::{Affine, Boolean, Rational, simplicial::SimplicialComplex};
    /// let left = SimplicialComplex::point().grid(&[9, 9])?;
    /// let right = left.transformed(&Affine::translation(["1/7".parse()?, Rational::ZERO])?)?;
    /// assert_eq!(Boolean::Union.simplicial([&left, &right])?.len(), 2);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn simplicial<'a>(
        self,
        operands: impl IntoIterator<Item = &'a SimplicialComplex>,
    ) -> Result<SimplicialComplex> {
        let operands =
            operands.into_iter().map(Sgc::from_simplicial).collect::<Result<Vec<_>>>()?;
        self.regularized(operands)?.to_simplicial()
    }
}
