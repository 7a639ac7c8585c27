//! Regularized Booleans by subdivision against those of convex cells, which go by linear programs.

use exacell::convex::{ConvexComplex, Expression};
use exacell::lp::{Constraint, Generators, Polyhedron};
use exacell::{Boolean, Rational, Sgc};

use crate::draw::{Draw, Grid};
use crate::leaf::{Leaf, assert_same};
use crate::products;

/// The leaf as one convex cell, or as none if it is thin.
pub fn solid(leaf: &Leaf, space: usize) -> ConvexComplex {
    let cell = match leaf {
        Leaf::Flat(_) => None,
        Leaf::HalfSpace(wall) => Some(Polyhedron::new(space, [Constraint::from(wall)]).unwrap()),
        _ => Some(Generators::new(space, &leaf.corners()).unwrap().to_polyhedron().unwrap()),
    };
    let cell = cell.filter(|cell| cell.dimension().unwrap() == Some(space));
    ConvexComplex::new(space, cell.as_slice()).unwrap()
}

pub fn joined<'a>(operation: Boolean, a: Expression<'a>, b: Expression<'a>) -> Expression<'a> {
    let method = match operation {
        Boolean::Union => Expression::union,
        Boolean::Intersection => Expression::intersection,
        Boolean::Difference => Expression::difference,
        _ => Expression::xor,
    };
    method(a, b)
}

/// From the cells' own triangulation, with no subdivision.
pub fn volume(cells: &ConvexComplex) -> Rational {
    let triangulation = cells.triangulate().unwrap();
    let complex = exacell::simplicial::SimplicialComplex::new;
    complex(triangulation.vertices(), triangulation.simplices())
        .map_or(0.into(), |x| x.exact_volume().unwrap())
}

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    if draw.one_in(3) {
        return products::check(draw);
    }
    let space = draw.pick(&[1, 2, 2, 2, 3, 3, 3, 4]);
    let mut grid = Grid::new(draw, space);
    let operand = |draw: &mut Draw| {
        let leaf = Leaf::any(draw, &mut grid);
        (leaf.sgc().regularized(), solid(&leaf, space))
    };
    let mut values = draw.some(if space < 4 { 4 } else { 2 }, operand);
    for _ in 0..=draw.below(if space < 4 { 3 } else { 1 }) {
        let [inner, outer] = [(); 2].map(|()| draw.boolean());
        let [a, b, c] = [(); 3].map(|()| &values[values.len() - 1 - draw.below(values.len())]);
        let set = outer.regularized([&a.0, &inner.regularized([&b.0, &c.0]).unwrap()]).unwrap();
        let expression = joined(outer, (&a.1).into(), joined(inner, (&b.1).into(), (&c.1).into()));
        let cells = expression.evaluate().unwrap();
        assert_same(&Sgc::from_convex(&cells).unwrap(), &set);
        if set.is_bounded() {
            assert_eq!(Ok(volume(&cells)), set.exact_volume());
        }
        let cells = if draw.one_in(4) { set.to_convex().unwrap() } else { cells };
        if cells.cells().len() > 24 {
            return;
        }
        values.push((set, cells));
    }
}
