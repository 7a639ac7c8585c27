//! The operators that act on each polyhedron of a structure: what they need, and what they give.

use super::expression::Expression;
use super::value::Value;
use crate::geometry::check_axes;
use crate::simplicial::{Nurbs, Screw, Size};
use crate::support::check_bits;
use crate::support::limits;
#[cfg(feature = "sweep")]
pub(super) use crate::sweep::{minkowski, project};
use crate::{Affine, Error, ErrorKind, Rational, Result, Sgc};

#[derive(Debug)]
pub(super) enum Operator {
    Identity,
    Affine(Affine),
    Rotate([usize; 2], Rational),
    Embed(usize),
    Extrude(Vec<Rational>, usize),
    Move(Vec<Rational>),
    Grid(Vec<usize>),
    Screw(Screw, usize),
    Joint(Screw, usize),
    Map(Vec<Expression>),
    Nurbs(Nurbs),
    Boundary,
    Skeleton(usize),
    Refine(usize),
    Check,
    Facet(f64),
    Project(Vec<usize>),
    Topological(Topological),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Topological {
    Complement,
    Interior,
    Closure,
    Frontier,
    Regularize,
}

fn check_space(needed: usize, found: usize) -> Result<()> {
    if needed == found {
        return Ok(());
    }
    let message = format!(
        "the parameters are for a space of dimension {needed}, but the argument lies in dimension {found}"
    );
    Err(Error::new(ErrorKind::Dimension, message))
}

fn straight(space: usize, height: Rational) -> Vec<Rational> {
    [vec![Rational::ZERO; space], vec![height]].concat()
}

impl Operator {
    /// The dimension of the result's space. Fails if the operator does not fit the argument's.
    pub fn space_after(&self, space: usize) -> Result<usize> {
        let after = match self {
            Operator::Affine(map) => check_space(map.domain(), space).map(|()| map.codomain()),
            Operator::Rotate(axes, _) => check_axes(axes, space).map(|()| space),
            Operator::Embed(extra) => Ok(space.saturating_add(*extra)),
            Operator::Extrude(vector, _) => match vector.split_last() {
                Some((height, shift)) if !height.is_zero() => {
                    check_space(shift.len(), space).map(|()| space + 1)
                }
                _ => Err(Error::invalid("the last coordinate of the vector must not be zero")),
            },
            Operator::Move(vector) => check_space(vector.len(), space).map(|()| space + 1),
            Operator::Grid(steps) => Ok(space + steps.len()),
            Operator::Screw(screw, _) | Operator::Joint(screw, _) => {
                screw.check(space).map(|()| space + 1)
            }
            Operator::Map(coordinates) => {
                let variables = coordinates.iter().map(Expression::variables).max().unwrap_or(0);
                check_space(variables.max(space), space).map(|()| coordinates.len())
            }
            Operator::Nurbs(nurbs) => check_space(nurbs.domain(), space).map(|()| nurbs.codomain()),
            Operator::Project(axes) => check_axes(axes, space).map(|()| space - axes.len()),
            _ => Ok(space),
        }?;
        limits().check_dimension(after).map(|()| after)
    }

    /// The size of the result, if the argument's tells it. Fails past the limits.
    pub fn size_after(&self, size: Size) -> Result<Option<Size>> {
        match self {
            Operator::Extrude(_, steps) | Operator::Screw(_, steps) | Operator::Joint(_, steps) => {
                size.after_grid(&[*steps])
            }
            Operator::Move(_) => size.after_grid(&[1]),
            Operator::Grid(steps) => size.after_grid(steps),
            Operator::Refine(times) => {
                (0..refinements(*times)).try_fold(size, |size, _| size.after_refinement())
            }
            Operator::Boundary
            | Operator::Skeleton(_)
            | Operator::Facet(_)
            | Operator::Project(_)
            | Operator::Topological(_) => return Ok(None),
            _ => Ok(size),
        }
        .map(Some)
    }

    /// What is done to an element that the indices leave out, so that all stay in one space.
    pub fn default_for(&self, space: usize) -> Result<Operator> {
        Ok(match self {
            Operator::Move(_) => Operator::Grid(vec![1]),
            Operator::Joint(screw, _) => {
                Operator::Extrude(straight(space, screw.angle().clone()), 1)
            }
            Operator::Extrude(..) | Operator::Screw(..) => Operator::Embed(1),
            Operator::Grid(steps) => Operator::Embed(steps.len()),
            Operator::Map(_) | Operator::Nurbs(_) => {
                match self.space_after(space)?.checked_sub(space) {
                    Some(extra) => Operator::Embed(extra),
                    None => {
                        return Err(Error::invalid(
                            "a map into a lower dimension must take all elements",
                        ));
                    }
                }
            }
            _ => Operator::Identity,
        })
    }

    /// Its map, if it is an affine one that moves points.
    pub fn as_affine(&self, space: usize) -> Result<Option<Affine>> {
        Ok(match self {
            Operator::Affine(map) => Some(map.clone()),
            Operator::Rotate(axes, angle) => Some(Affine::rotation(space, *axes, angle)?),
            Operator::Embed(extra) => Some(Affine::embedding(space, *extra)?),
            _ => None,
        })
    }

    /// Whether it acts on the closure of its argument.
    pub fn closes(&self) -> bool {
        match self {
            Operator::Affine(map) => !map.is_injective(),
            Operator::Screw(..) | Operator::Joint(..) | Operator::Map(_) | Operator::Nurbs(_) => {
                true
            }
            Operator::Refine(_) | Operator::Boundary => true,
            _ => false,
        }
    }

    pub fn apply(&self, value: &Value) -> Result<Value> {
        let space = value.space();
        match self {
            Operator::Identity
            | Operator::Affine(_)
            | Operator::Rotate(..)
            | Operator::Embed(_) => self
                .as_affine(space)?
                .map_or_else(|| Ok(value.clone()), |map| transform(value, &map)),
            Operator::Extrude(vector, steps) => extrude(value, vector, *steps),
            Operator::Move(vector) => extrude(value, &[&vector[..], &[Rational::ONE]].concat(), 1),
            Operator::Grid(steps) => steps.iter().try_fold(value.clone(), |value, &steps| {
                extrude(&value, &straight(value.space(), Rational::ONE), steps)
            }),
            Operator::Screw(screw, steps) | Operator::Joint(screw, steps) => {
                value.by_simplices(|complex| complex.screwed(screw, *steps))
            }
            Operator::Map(coordinates) => value.by_simplices(|complex| {
                complex.mapped(coordinates.len(), |u| coordinates.iter().map(|x| x.at(u)).collect())
            }),
            Operator::Nurbs(nurbs) => value.by_simplices(|complex| nurbs.apply(complex)),
            Operator::Boundary => match value {
                Value::Set(set) if set.try_closure()?.equals_its_regularization() => {
                    Ok(Value::Set(set.try_closure()?.try_frontier()?))
                }
                Value::Complex(complex) if complex.is_folded_solid()? => {
                    Ok(Value::Set(Sgc::from_simplicial(complex)?.try_frontier()?))
                }
                _ => value.by_simplices(|complex| Ok(complex.boundary())),
            },
            Operator::Skeleton(dimension) => match value {
                Value::Set(set) => {
                    Ok(Value::Set(set.skeleton((*dimension).min(space)).try_simplified()?))
                }
                Value::Complex(complex) => complex.skeleton(*dimension).map(Value::Complex),
            },
            Operator::Refine(times) => value.by_simplices(|complex| {
                self.size_after(complex.size())?;
                (0..refinements(*times)).try_fold(complex.clone(), |complex, _| complex.refined())
            }),
            Operator::Facet(tolerance) => match value {
                Value::Set(set) => Ok(Value::Set(set.faceted(*tolerance)?.try_simplified()?)),
                Value::Complex(_) => Ok(value.clone()),
            },
            Operator::Check => match value {
                Value::Set(_) => Ok(value.clone()),
                Value::Complex(complex) => complex.checked().map(Value::Complex),
            },
            Operator::Project(axes) => shadow(value, axes).map(Value::Set),
            Operator::Topological(operator) => operator.apply(&value.to_sgc()?).map(Value::Set),
        }
    }
}

/// More refinements than these pass every limit, unless they change nothing.
fn refinements(times: usize) -> usize {
    times.min(64)
}

impl Topological {
    fn apply(self, set: &Sgc) -> Result<Sgc> {
        match self {
            Topological::Complement => set.complement(),
            Topological::Interior => Ok(set.try_interior()?),
            Topological::Closure => Ok(set.try_closure()?),
            Topological::Frontier => Ok(set.try_frontier()?),
            Topological::Regularize => Ok(set.try_regularized()?),
        }
    }
}

fn transform(value: &Value, map: &Affine) -> Result<Value> {
    match value {
        Value::Set(set) if map.is_injective() => {
            let image = set.transformed(map)?;
            check_bits(image.complex().longest_number())?;
            Ok(Value::Set(image))
        }
        _ => value.by_simplices(|complex| complex.transformed(map)),
    }
}

/// Avoids a subdivision in the higher space where it can.
fn shadow(value: &Value, dropped: &[usize]) -> Result<Sgc> {
    let kept: Vec<usize> = (0..value.space()).filter(|axis| !dropped.contains(axis)).collect();
    let map = Affine::projection(value.space(), &kept);
    match (value, value.hull()) {
        (Value::Set(set), Some(flat)) if flat.embedding()?.then(&map)?.is_injective() => {
            set.mapped(&map)
        }
        (Value::Complex(complex), _) if !complex.is_parallelotope() => {
            match complex.shadow(dropped)? {
                Some(image) => Sgc::from_simplicial(&image),
                None => project(&Sgc::from_simplicial(complex)?, dropped),
            }
        }
        _ => project(&value.to_sgc()?, dropped),
    }
}

fn extrude(value: &Value, vector: &[Rational], steps: usize) -> Result<Value> {
    match value {
        // One step adds no layer that a later map could bend, and cutting solids into simplices is slow.
        Value::Set(set) if !value.has_simplices() || (steps == 1 && set.space() > 2) => {
            prism(set, vector).map(Value::Set)
        }
        _ => value.by_simplices(|complex| complex.extruded(vector, steps)),
    }
}

/// The product with the unit interval, sheared.
fn prism(set: &Sgc, vector: &[Rational]) -> Result<Sgc> {
    let space = set.space();
    let axes: [Vec<usize>; 2] =
        [(1..=space).chain([0]).collect(), [vec![0; space], vec![1]].concat()];
    let prism = Sgc::product(&[(set, &axes[0]), (&Sgc::cuboid([0.0], [1.0])?, &axes[1])])?;
    let heights = [&vec![Rational::ONE; space], &vector[space..]].concat();
    prism.transformed(&Affine::shear(space, &vector[..space])?.then(&Affine::scaling(&heights)?)?)
}

#[cfg(not(feature = "sweep"))]
fn project(_: &Sgc, _: &[usize]) -> Result<Sgc> {
    Err(super::calls::needs_sweep())
}

#[cfg(not(feature = "sweep"))]
pub(super) fn minkowski(_: &Sgc, _: &Sgc) -> Result<Sgc> {
    Err(super::calls::needs_sweep())
}
