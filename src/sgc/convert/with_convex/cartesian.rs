//! The Cartesian product of complexes: a cell for each pair of cells, and no geometry to resolve.

use crate::convex::Placement;
use crate::geometry::matrix;
use crate::sgc::Sgc;
use crate::sgc::complex::Complex;
use crate::sgc::topology::{CellId, Link, PerCell};
use crate::support::{checkpoint, limits, poll};
use crate::{Flat, Hyperplane, Point, Rational, Result};

/// A set whose axes are some of those of a larger space.
pub(super) struct Placed {
    pub set: Sgc,
    pub axes: Vec<usize>,
}

/// A cell's free axes in the product's space, and whether their order reverses its orientation.
#[derive(Clone, Copy)]
struct Attitude {
    axes: u32,
    is_reversed: bool,
}

struct Factor<'a> {
    complex: &'a Complex,
    placement: Placement,
    attitudes: PerCell<Attitude>,
}

impl<'a> Factor<'a> {
    /// In the space of the ascending axes `all`.
    fn new(placed: &'a Placed, all: &[usize]) -> Result<Factor<'a>> {
        let complex = placed.set.complex();
        let axes = placed.axes.iter().map(|axis| all.partition_point(|other| other < axis));
        let placement = Placement { space: all.len(), axes: axes.collect() };
        let attitudes = complex.graph.try_tabulate("multiplying", |cell| {
            if cell.dimension() == 0 {
                return Attitude { axes: 0, is_reversed: false };
            }
            let basis = complex.flat(cell).basis();
            let mut rows: Vec<_> = basis[1..].iter().map(|row| placement.spread(row)).collect();
            let free = matrix::eliminate(&mut rows, 1..=all.len());
            let axes = free.iter().map(|column| 1 << column).sum();
            Attitude { axes, is_reversed: rows[0][free[0]].sign().is_negative() }
        })?;
        Ok(Factor { complex, placement, attitudes })
    }
}

struct Pairs<'a> {
    factors: [Factor<'a>; 2],
    /// For two dimensions, the number of the first cell that pairs cells of them.
    starts: Vec<Vec<usize>>,
}

impl Pairs<'_> {
    fn cell(&self, [a, b]: [CellId; 2]) -> CellId {
        let stride = self.factors[1].complex.graph.count(b.dimension());
        let number = self.starts[a.dimension()][b.dimension()] + a.index() * stride + b.index();
        CellId::new(a.dimension() + b.dimension(), number as u32)
    }

    /// Whether the first cell's orientation followed by the second's is against that of their product.
    fn is_reversed(&self, pair: [CellId; 2]) -> bool {
        let [a, b] = [0, 1].map(|side| self.factors[side].attitudes[pair[side]]);
        let passed = (0..u32::BITS - b.axes.leading_zeros()).filter(|axis| b.axes >> axis & 1 == 1);
        let swaps: u32 = passed.map(|axis| (a.axes >> axis).count_ones()).sum();
        a.is_reversed ^ b.is_reversed ^ (swaps % 2 == 1)
    }

    fn push(&self, pair: [CellId; 2], product: &mut Complex) {
        let (space, dimension) = (product.space(), pair[0].dimension() + pair[1].dimension());
        let sides = self.factors.iter().zip(pair);
        if dimension == 0 {
            let mut coordinates = vec![Rational::ZERO; space];
            for (factor, vertex) in sides {
                let own = factor.complex.site(vertex.number()).coordinates();
                factor.placement.axes.iter().zip(own).for_each(|(&axis, x)| coordinates[axis] = x);
            }
            product.push_vertex(Point::from_rationals(&coordinates).site());
            return;
        }
        let (mut walls, mut loose, is_reversed) = (Vec::new(), Vec::new(), self.is_reversed(pair));
        for (side, (factor, cell)) in sides.clone().enumerate() {
            let with = |below| if side == 0 { [below, pair[1]] } else { [pair[0], below] };
            let is_flipped = is_reversed ^ (side * pair[0].dimension() % 2 == 1);
            walls.extend(factor.complex.graph.walls(cell).iter().map(|link| {
                let wall = with(CellId::new(cell.dimension() - 1, link.number()));
                let is_negative = link.is_negative() ^ is_flipped ^ self.is_reversed(wall);
                Link::new(self.cell(wall).number(), is_negative)
            }));
            loose.extend(factor.complex.graph.loose(cell).map(|below| self.cell(with(below))));
        }
        loose.sort_unstable();
        if sides.clone().all(|(factor, cell)| factor.complex.graph.is_bounded(cell)) {
            product.graph.push(dimension, walls, loose);
        } else {
            let mut equations = Vec::new();
            for (factor, cell) in sides {
                let spread = |own: &Hyperplane| factor.placement.spread(own.coefficients());
                let flat = factor.complex.flat(cell);
                equations.extend(flat.equations().iter().map(spread).map(Hyperplane::from_ints));
            }
            let flat = Flat::solving(space, &equations).expect("flats on different axes meet");
            let host = product.push_flat(flat, walls).number();
            product.graph.layer_mut(dimension).loose.extend(loose.into_iter().map(|x| (host, x)));
        }
    }
}

impl Placed {
    /// The product with a set on other axes. Its own axes ascend.
    pub fn times(&self, other: &Placed) -> Result<Placed> {
        let mut axes = [&self.axes[..], &other.axes].concat();
        axes.sort_unstable();
        let [left, right] = [self, other].map(|placed| &placed.set.complex().graph);
        let mut counts = vec![0; axes.len() + 1];
        let mut start = |i: usize, j: usize| {
            let count = counts[i + j] + left.count(i) * right.count(j);
            std::mem::replace(&mut counts[i + j], count)
        };
        let starts = (0..=left.space()).map(|i| (0..=right.space()).map(|j| start(i, j)).collect());
        let starts = starts.collect();
        counts.iter().try_for_each(|&count| limits().check_elements("cells", count))?;
        let pairs =
            Pairs { factors: [Factor::new(self, &axes)?, Factor::new(other, &axes)?], starts };

        let mut product = Complex::empty(axes.len());
        let mut active = product.graph.filled(false);
        let total = left.cells().count();
        for (done, a) in left.cells().enumerate() {
            checkpoint("multiplying", done as f64 / total as f64)?;
            for b in right.cells() {
                poll()?;
                pairs.push([a, b], &mut product);
                active.0[a.dimension() + b.dimension()]
                    .push(self.set.active[a] && other.set.active[b]);
            }
        }
        Ok(Placed { set: Sgc::new(product, active), axes })
    }
}
