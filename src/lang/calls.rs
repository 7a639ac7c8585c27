//! The table of operators: from a name and its parameters to what is to be done.

use std::rc::Rc;

use super::formula::SetOperator;
use super::operator::{Operator, Topological};
use super::parameter::Parameter;
use super::value::Value;
use crate::simplicial::{Nurbs, Screw, SimplicialComplex};
use crate::support::limits;
use crate::{Affine, Circle, Error, Point, Rational, Result, Sgc};

/// What a name with its parameters stands for.
#[derive(Clone, Debug)]
pub(super) enum Call {
    /// A polyhedron, which takes no argument.
    Given(Value),
    /// The contents of a file, likewise.
    Load(String),
    /// An operator on each polyhedron of a structure.
    Each(Rc<Operator>),
    Select,
    Components,
    Set(SetOperator),
    /// For each factor, the axis of it, from 1, that each axis of the result is; or 0.
    Product(Rc<[Vec<usize>]>),
    Minkowski,
}

/// How each is written. The name ends at the parenthesis.
const USAGES: [&str; 37] = [
    "o",
    "Simplex(point, ...)",
    "Disc(centre, radius)",
    "Circle(centre, radius)",
    "Load(\"file\")",
    "Identity",
    "Select",
    "Components",
    "Translate(vector)",
    "Scale(vector)",
    "Rotate(axis, axis, angle)",
    "Shear(axis, vector)",
    "Embed(count)",
    "Extrude(vector, steps)",
    "Screw(angle, axis, axis, steps)",
    "Grid(steps, ...)",
    "Move(vector)",
    "Joint(centre, angle, axis, axis, steps)",
    "Map(expression, ...)",
    "NURBS(orders, knots, controls)",
    "Boundary",
    "Skeleton(dimension)",
    "Refine(times)",
    "Facet(tolerance)",
    "Check",
    "Project(axis, ...)",
    "Union",
    "Intersect",
    "Difference",
    "Xor",
    "Product(permutation, ...)",
    "Minkowski",
    "Complement",
    "Interior",
    "Closure",
    "Frontier",
    "Regularize",
];

fn name_in(usage: &str) -> &str {
    usage.split_once('(').map_or(usage, |(name, _)| name)
}

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    USAGES.into_iter().map(name_in)
}

/// How a name is written with its parameters; `None` if it is not in the table.
pub(super) fn usage(name: &str) -> Option<&'static str> {
    USAGES.into_iter().find(|usage| name_in(usage) == name)
}

/// The error for `Project` and `Minkowski` in a build without them.
pub(super) fn needs_sweep() -> Error {
    Error::invalid(
        "this operator needs the sweep feature, which this build of exacell does not have",
    )
}

fn each<T>(items: &[Parameter], read: impl Fn(&Parameter) -> Result<T>) -> Result<Vec<T>> {
    items.iter().map(read).collect()
}

/// A vector that can be a point of some space.
fn vector(items: &[Parameter]) -> Result<Vec<Rational>> {
    limits().check_dimension(items.len())?;
    each(items, Parameter::number)
}

impl Call {
    pub fn new(usage: &str, parameters: &[Parameter]) -> Result<Call> {
        // Where a vector is the only parameter, its brackets may be left out.
        let spread = if let [only] = parameters { only.items() } else { parameters };
        let screw = |angle: &Parameter, i: &Parameter, j: &Parameter| -> Result<Screw> {
            Ok(Screw::new(angle.number()?, [i.axis()?, j.axis()?]))
        };
        let operator = match (name_in(usage), parameters) {
            ("Project" | "Minkowski", _) if !cfg!(feature = "sweep") => return Err(needs_sweep()),
            ("o", _) => return Ok(Call::Given(Value::Complex(SimplicialComplex::point()))),
            ("Simplex", corners) => return simplex(corners).map(Value::Complex).map(Call::Given),
            ("Disc", given) => {
                return Ok(Call::Given(Value::Set(Sgc::disc(&circle(usage, given)?))));
            }
            ("Circle", given) => {
                return Ok(Call::Given(Value::Set(Sgc::circle(&circle(usage, given)?))));
            }
            ("Load", [Parameter::Text(path)]) => return Ok(Call::Load(path.clone())),
            ("Select", _) => return Ok(Call::Select),
            ("Components", _) => return Ok(Call::Components),
            ("Union", _) => return Ok(Call::Set(SetOperator::Union)),
            ("Intersect", _) => return Ok(Call::Set(SetOperator::Intersect)),
            ("Difference", _) => return Ok(Call::Set(SetOperator::Difference)),
            ("Xor", _) => return Ok(Call::Set(SetOperator::Xor)),
            ("Minkowski", _) => return Ok(Call::Minkowski),
            ("Product", lists) => {
                return Ok(Call::Product(
                    each(lists, |list| each(list.items(), |axis| axis.whole(0)))?.into(),
                ));
            }
            ("Identity", _) => Operator::Identity,
            ("Translate", _) => Operator::Affine(Affine::translation(vector(spread)?)?),
            ("Scale", _) => Operator::Affine(Affine::scaling(vector(spread)?)?),
            ("Shear", [axis, factors]) => {
                Operator::Affine(Affine::shear(axis.axis()?, &vector(factors.items())?)?)
            }
            ("Rotate", [i, j, angle]) => Operator::Rotate([i.axis()?, j.axis()?], angle.number()?),
            ("Embed", [count]) => Operator::Embed(count.whole(0)?),
            ("Extrude", [along, steps]) => {
                Operator::Extrude(vector(along.items())?, steps.whole(1)?)
            }
            ("Screw", [angle, i, j, steps]) => {
                Operator::Screw(screw(angle, i, j)?, steps.whole(1)?)
            }
            ("Grid", _) => Operator::Grid(each(spread, |steps| steps.whole(1))?),
            ("Move", _) => Operator::Move(vector(spread)?),
            ("Joint", [centre, angle, i, j, steps]) => Operator::Joint(
                screw(angle, i, j)?.about(&vector(centre.items())?),
                steps.whole(1)?,
            ),
            ("Map", _) => Operator::Map(each(spread, Parameter::expression)?),
            ("NURBS", [orders, knots, controls]) => {
                Operator::Nurbs(nurbs(orders, knots, controls)?)
            }
            ("Boundary", _) => Operator::Boundary,
            ("Skeleton", [dimension]) => Operator::Skeleton(dimension.whole(0)?),
            ("Refine", [times]) => Operator::Refine(times.whole(0)?),
            ("Facet", [tolerance]) => Operator::Facet(tolerance.number()?.to_f64()),
            ("Check", _) => Operator::Check,
            ("Project", _) => Operator::Project(each(spread, Parameter::axis)?),
            ("Complement", _) => Operator::Topological(Topological::Complement),
            ("Interior", _) => Operator::Topological(Topological::Interior),
            ("Closure", _) => Operator::Topological(Topological::Closure),
            ("Frontier", _) => Operator::Topological(Topological::Frontier),
            ("Regularize", _) => Operator::Topological(Topological::Regularize),
            _ => return Err(Error::format(format!("the parameters do not fit {usage}"))),
        };
        Ok(Call::Each(Rc::new(operator)))
    }

    /// Whether it may have indices. The others would leave elements in different spaces, or act on
    /// all elements together.
    pub fn takes_indices(&self) -> bool {
        match self {
            Call::Each(operator) => !matches!(**operator, Operator::Project(_)),
            other => matches!(other, Call::Select | Call::Components),
        }
    }
}

fn simplex(corners: &[Parameter]) -> Result<SimplicialComplex> {
    let points = each(corners, |corner| Ok(Point::from_rationals(&vector(corner.items())?)))?;
    let simplex = SimplicialComplex::new(&points, [(0..points.len() as u32).collect::<Vec<_>>()])?;
    Ok(simplex.checked().unwrap_or(simplex))
}

/// From a centre and a radius, a radius alone, or three points.
fn circle(usage: &str, parameters: &[Parameter]) -> Result<Circle> {
    let point = |point: &Parameter| Ok::<_, Error>(Point::from_rationals(&vector(point.items())?));
    let (centre, radius) = match parameters {
        [p, q, r] => return Circle::through(&[point(p)?, point(q)?, point(r)?]),
        [centre, radius] => (point(centre)?, radius.number()?),
        [radius] => (Point::new([0.0; 2])?, radius.number()?),
        _ => return Err(Error::format(format!("the parameters do not fit {usage}"))),
    };
    if !radius.sign().is_positive() {
        return Err(Error::invalid("the radius must be positive"));
    }
    Circle::with_squared_radius(&centre, &radius.pow(2))
}

fn nurbs(orders: &Parameter, knots: &Parameter, controls: &Parameter) -> Result<Nurbs> {
    let orders = each(orders.items(), |order| order.whole(1))?;
    limits().check_dimension(orders.len())?;
    let (mut level, mut shape) = (vec![controls], Vec::new());
    for number in 1..=orders.len() {
        let count = level.first().map_or(0, |list| list.items().len());
        if level.iter().any(|list| list.items().len() != count) {
            return Err(Error::invalid(format!(
                "the lists of control points along u{number} differ in length"
            )));
        }
        shape.push(count);
        level = level.into_iter().flat_map(Parameter::items).collect();
    }
    let points = level.into_iter().map(Parameter::vector).collect::<Result<Vec<_>>>()?;
    let nurbs = Nurbs::new(&orders, &each(knots.items(), Parameter::vector)?, &points)?;
    let needed: Vec<usize> = nurbs.shape().collect();
    if needed != shape {
        return Err(Error::invalid(format!(
            "the orders and knots need an array of {needed:?} control points, not {shape:?}"
        )));
    }
    Ok(nurbs)
}
