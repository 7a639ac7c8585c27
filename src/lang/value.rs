//! A polyhedron in either representation, and the conversions that operators need.

use crate::simplicial::SimplicialComplex;
use crate::{Boolean, Flat, Operand, Result, Sgc};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Complex(SimplicialComplex),
    /// In simplest form.
    Set(Sgc),
}

impl Value {
    pub fn space(&self) -> usize {
        match self {
            Value::Complex(complex) => complex.space(),
            Value::Set(set) => set.space(),
        }
    }

    pub fn to_sgc(&self) -> Result<Sgc> {
        match self {
            Value::Complex(complex) => Sgc::from_simplicial(complex),
            Value::Set(set) => Ok(set.clone()),
        }
    }

    /// Whether its point set is the closure of its interior.
    pub fn is_solid(&self) -> Result<bool> {
        Ok(match self {
            Value::Complex(complex) if complex.dimension() < complex.space() => complex.is_empty(),
            Value::Complex(complex) if complex.is_known_embedded() => true,
            Value::Complex(complex)
                if complex.dimension() == complex.space()
                    && complex.signs()?.iter().all(|sign| !sign.is_zero()) =>
            {
                true
            }
            _ => self.to_sgc()?.equals_its_regularization(),
        })
    }

    pub fn is_closed(&self) -> bool {
        !matches!(self, Value::Set(set) if !set.equals_its_closure())
    }

    /// Whether it is a union of closed simplices.
    pub fn has_simplices(&self) -> bool {
        self.is_closed() && !matches!(self, Value::Set(set) if set.spanning_points().is_none())
    }

    /// Its closure as complexes, of which there is at least one.
    fn parts(&self) -> Result<Vec<SimplicialComplex>> {
        match self {
            Value::Complex(complex) => Ok(vec![complex.clone()]),
            Value::Set(set) if set.is_empty() => Ok(vec![set.to_simplicial()?]),
            Value::Set(set) => set.to_simplicial_parts(),
        }
    }

    /// Applies an operator of complexes to the closure, dimension by dimension.
    pub fn by_simplices(
        &self,
        operator: impl Fn(&SimplicialComplex) -> Result<SimplicialComplex>,
    ) -> Result<Value> {
        let mut images = self.parts()?.iter().map(operator).collect::<Result<Vec<_>>>()?;
        if images.len() == 1 {
            return Ok(Value::Complex(images.remove(0)));
        }
        let operands = images.iter().map(Operand::from_simplicial).collect::<Result<Vec<_>>>()?;
        Boolean::Union.apply(operands).map(Value::Set)
    }

    /// The parts that are connected through faces one dimension down; of a set that is not closed
    /// and bounded, the connected parts. There is at least one.
    pub fn components(&self) -> Result<Vec<Value>> {
        let mut components: Vec<Value> = match self {
            // In the simplest form of a solid, each is the closure of a cell.
            Value::Set(set) if set.equals_its_regularization() => {
                let cells = set.cells_of_dimension(set.space()).filter(|cell| cell.is_active());
                cells
                    .map(|cell| {
                        set.select(|other| other.id() == cell.id()).try_closure().map(Value::Set)
                    })
                    .collect::<Result<_>>()?
            }
            Value::Set(set) if !self.has_simplices() => {
                set.try_components()?.into_iter().map(Value::Set).collect()
            }
            _ => self
                .parts()?
                .iter()
                .flat_map(SimplicialComplex::components)
                .map(Value::Complex)
                .collect(),
        };
        // The order of cells is no promise, so the parts of a set are put in that of their boxes.
        if matches!(self, Value::Set(_)) {
            let mut boxed: Vec<_> =
                components.into_iter().map(|part| (part.bounds(), part)).collect();
            boxed.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
            components = boxed.into_iter().map(|(_, part)| part).collect();
        }
        Ok(if components.is_empty() { vec![self.clone()] } else { components })
    }

    /// A flat that holds it, the smallest if it is bounded; `None` if it is empty.
    pub fn hull(&self) -> Option<Flat> {
        let points = match self {
            Value::Complex(complex) => &*complex.points,
            Value::Set(set) if let Some(points) = set.spanning_points() => points,
            Value::Set(set) => return Some(Flat::full(set.space())),
        };
        let mut sites = points.sites();
        let mut flat = Flat::spanned_by(vec![sites.next()?.ints()]);
        while let Some(site) = sites.find(|&site| !flat.holds(site)) {
            flat = Flat::spanned_by([flat.basis(), vec![site.ints()]].concat());
        }
        Some(flat)
    }

    /// The corners of the box around it, rounded to nearest; infinite if it is unbounded, and
    /// `None` if it is empty.
    pub fn bounds(&self) -> Option<[Vec<f64>; 2]> {
        match self {
            Value::Complex(complex) => complex.points.extent(),
            Value::Set(set) if set.is_bounded() => set.bounds(),
            Value::Set(set) => {
                Some([f64::NEG_INFINITY, f64::INFINITY].map(|x| vec![x; set.space()]))
            }
        }
    }
}
