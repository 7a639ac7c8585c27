//! Rational B-splines of any number of parameters.

use super::{SimplicialComplex, check_heavy};
use crate::support::check_bits;
use crate::{Error, Rational, Result};

/// A non-uniform rational B-spline from `m` parameters to `n` coordinates, evaluated exactly.
///
/// ```
/// use exacell::{Rational, simplicial::Nurbs};
/// let whole = |numbers: &[i32]| numbers.iter().map(|&x| Rational::from(x)).collect::<Vec<_>>();
/// let controls = [whole(&[1, 0, 1]), whole(&[1, 1, 1]), whole(&[0, 1, 2])];
/// let arc = Nurbs::new(&[3], &[whole(&[0, 0, 0, 1, 1, 1])], &controls)?;
/// let point = arc.at(&["1/2".parse()?])?;
/// assert_eq!(point, ["3/5".parse()?, "4/5".parse()?]);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nurbs {
    bases: Vec<Basis>,
    /// The coordinates times the weight, then the weight.
    controls: Vec<Vec<Rational>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Basis {
    order: usize,
    knots: Vec<Rational>,
}

impl Basis {
    fn new(order: usize, knots: &[Rational]) -> Result<Basis> {
        if order == 0 || knots.len() / 2 < order {
            return Err(Error::invalid(format!(
                "the order must be from 1 to half the number of knots, which is {}",
                knots.len()
            )));
        }
        check_heavy("terms of a basis", order * order)?;
        if !knots.is_sorted() || knots[order - 1] == knots[knots.len() - order] {
            return Err(Error::invalid("the knots must not decrease, and must span a range"));
        }
        Ok(Basis { order, knots: knots.to_vec() })
    }

    fn len(&self) -> usize {
        self.knots.len() - self.order
    }

    /// The index of the first function that may not vanish at `u`, and the values from it on.
    fn at(&self, u: &Rational) -> Result<(usize, Vec<Rational>)> {
        let (knots, start, end) =
            (&self.knots, &self.knots[self.order - 1], &self.knots[self.len()]);
        if u < start || u > end {
            return Err(Error::invalid(format!(
                "a parameter is outside its knots' range, {start} to {end}"
            )));
        }
        // The end of the range belongs to the last span.
        let span = knots.partition_point(|knot| knot <= u && knot < end) - 1;
        let mut values = vec![Rational::ONE];
        for degree in 1..self.order {
            let mut carried = Rational::ZERO;
            for (value, low) in values.iter_mut().zip(span + 1 - degree..) {
                let rise = (u - &knots[low]).checked_div(&(&knots[low + degree] - &knots[low]));
                let passed = rise.unwrap_or_default() * &*value;
                *value = &*value - &passed + std::mem::replace(&mut carried, passed.clone());
            }
            check_bits(carried.denominator().bits())?;
            values.push(carried);
        }
        Ok((span + 1 - self.order, values))
    }
}

impl Nurbs {
    /// From an order (the degree plus one) and a knot vector for each parameter, and the control
    /// points. Each is its plain coordinates, then its weight; the last parameter's index runs fastest.
    ///
    /// Fails if the counts do not fit, knots decrease or a weight is negative.
    pub fn new(
        orders: &[usize],
        knots: &[Vec<Rational>],
        controls: &[Vec<Rational>],
    ) -> Result<Nurbs> {
        if orders.len() != knots.len() {
            return Err(Error::invalid(format!(
                "there are {} orders and {} knot vectors",
                orders.len(),
                knots.len()
            )));
        }
        let basis = |i: usize| {
            Basis::new(orders[i], &knots[i]).map_err(|error| error.within(format!("u{}", i + 1)))
        };
        let bases = (0..orders.len()).map(basis).collect::<Result<Vec<_>>>()?;
        let needed = bases.iter().map(Basis::len).fold(1, usize::saturating_mul);
        if controls.len() != needed {
            return Err(Error::invalid(format!(
                "the orders and knots need {needed} control points, not {}",
                controls.len()
            )));
        }
        let weighted = |(point, number): (&Vec<Rational>, usize)| match point.split_last() {
            Some((weight, plain))
                if point.len() == controls[0].len() && !weight.sign().is_negative() =>
            {
                Ok(plain.iter().map(|x| x * weight).chain([weight.clone()]).collect())
            }
            _ => Err(Error::invalid(format!(
                "control point {number} needs as many coordinates as the first, then a weight that is not negative"
            ))),
        };
        Ok(Nurbs {
            bases,
            controls: controls.iter().zip(1..).map(weighted).collect::<Result<_>>()?,
        })
    }

    /// The number of parameters.
    pub fn domain(&self) -> usize {
        self.bases.len()
    }

    /// The number of coordinates.
    pub fn codomain(&self) -> usize {
        self.controls[0].len() - 1
    }

    /// The number of control points along each parameter.
    pub(crate) fn shape(&self) -> impl Iterator<Item = usize> {
        self.bases.iter().map(Basis::len)
    }

    /// The point at these parameters. Fails outside the range of the knots, and where the weights vanish.
    pub fn at(&self, parameters: &[Rational]) -> Result<Vec<Rational>> {
        Error::check_dimension("the space of parameters", parameters.len(), self.domain())?;
        let mut terms = vec![(0, Rational::ONE)];
        for (basis, u) in self.bases.iter().zip(parameters) {
            let (first, values) = basis.at(u)?;
            let extend = |(index, factor): (usize, Rational)| {
                values
                    .iter()
                    .zip(index * basis.len() + first..)
                    .map(move |(value, index)| (index, value * &factor))
            };
            terms = terms.into_iter().flat_map(extend).filter(|term| !term.1.is_zero()).collect();
        }
        let sum = |axis: usize| -> Rational {
            terms.iter().map(|(index, factor)| factor * &self.controls[*index][axis]).sum()
        };
        let scale = Rational::ONE.checked_div(&sum(self.codomain()));
        let scale = scale.ok_or_else(|| Error::invalid("the weights sum to zero"))?;
        Ok((0..self.codomain()).map(|axis| sum(axis) * &scale).collect())
    }

    /// The [image](SimplicialComplex::mapped) of a complex in the space of parameters: a grid, a
    /// trimmed domain, or a curve in it.
    pub fn apply(&self, domain: &SimplicialComplex) -> Result<SimplicialComplex> {
        Error::check_dimension("the space of parameters", domain.space(), self.domain())?;
        domain.mapped(self.codomain(), |parameters| self.at(parameters))
    }
}
