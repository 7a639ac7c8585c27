//! The generalized product, of point sets and of convex cells, against its definition.

use exacell::convex::ConvexComplex;
use exacell::{Boolean, Point, Sgc};

use crate::draw::{Draw, Grid};
use crate::leaf::{Leaf, assert_members, assert_same, holds};

struct Factor {
    leaves: [Leaf; 2],
    operation: Boolean,
    permutation: Vec<usize>,
}

impl Factor {
    fn new(draw: &mut Draw, space: usize) -> Factor {
        let own = 1 + draw.below(space.min(if space < 4 { 3 } else { 2 }));
        let mut permutation = Vec::from_iter((1..=space).map(|i| if i <= own { i } else { 0 }));
        (1..space).for_each(|i| permutation.swap(i, draw.below(i + 1)));
        let mut grid = if space < 4 { Grid::new(draw, own) } else { Grid::plain(own) };
        let leaves = [(); 2].map(|()| Leaf::any(draw, &mut grid));
        Factor { leaves, operation: draw.boolean(), permutation }
    }

    fn holds_the_shadow_of(&self, point: &Point) -> bool {
        let mut named = Vec::from_iter(self.permutation.iter().zip(point.coordinates()));
        named.sort();
        let kept = named.into_iter().filter(|(axis, _)| **axis != 0).map(|(_, x)| x);
        let shadow = Point::from_rationals(&Vec::from_iter(kept));
        holds(self.operation, self.leaves.iter().map(|leaf| leaf.contains(&shadow)))
    }
}

fn placed<'a, T>(operands: &'a [T], factors: &'a [Factor]) -> Vec<(&'a T, &'a [usize])> {
    operands.iter().zip(factors).map(|(x, factor)| (x, &factor.permutation[..])).collect()
}

pub fn check(draw: &mut Draw) {
    let space = draw.pick(&[2, 2, 3, 3, 3, 4]);
    let factors = draw.some(if space < 4 { 3 } else { 2 }, |draw| Factor::new(draw, space));
    let set = |x: &Factor| x.operation.apply(x.leaves.iter().map(Leaf::sgc)).unwrap();
    let sets = Vec::from_iter(factors.iter().map(set));
    let is_wanted = |point: &Point| factors.iter().all(|x| x.holds_the_shadow_of(point));
    let product = Sgc::product(&placed(&sets, &factors)).unwrap();
    product.validate().unwrap();
    assert_members(&product, 16, is_wanted);
    // Solids give the regularized product, which may lack the points where they only touch.
    let solids = Vec::from_iter(sets.iter().map(Sgc::regularized));
    let is_regularized = sets.iter().zip(&solids).all(|(a, b)| a.same_set(b).unwrap());
    let outside = product.complement().unwrap();
    for cell in outside.cells().filter(|cell| cell.is_active()).rev().take(8) {
        assert!(is_regularized || !is_wanted(&cell.sample().unwrap()));
    }

    let operands = Vec::from_iter(solids.iter().map(|set| set.to_convex().unwrap()));
    if operands.iter().map(|x| x.cells().len()).product::<usize>() <= 40 {
        let cells = ConvexComplex::product(&placed(&operands, &factors)).unwrap();
        assert_same(&Sgc::from_convex(&cells).unwrap(), &product.regularized());
        // Built anew, the neighbours come from geometry and not from the rule.
        assert_eq!(ConvexComplex::new(space, &cells.to_polyhedra()).unwrap(), cells);
    }
}
