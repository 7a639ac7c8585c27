//! Chains of operations on mixed, open and unbounded sets, with earlier results as operands.
//!
//! One subdivision of all the leaves is checked against their definitions. Each step is then done
//! twice, by the kernel and on that subdivision's flags, and both must give the same simplest form.

use std::collections::BTreeSet;

use exacell::io::{Format, Model, ReadOptions};
use exacell::sgc::{Cell, CellId};
use exacell::{Affine, Boolean, Rational, Sgc};

use crate::draw::{Draw, Grid};
use crate::leaf::{Leaf, assert_same, few, holds, text};

type Flags = BTreeSet<CellId>;

/// The common subdivision, which covers the whole space.
struct Atlas(Sgc);

impl Atlas {
    fn flags(&self, is_in: impl Fn(Cell) -> bool) -> Flags {
        self.0.cells().filter(|&cell| is_in(cell)).map(Cell::id).collect()
    }

    fn not(&self, set: &Flags) -> Flags {
        self.flags(|cell| !set.contains(&cell.id()))
    }

    fn closure(&self, set: &Flags) -> Flags {
        self.flags(|cell| cell.star().chain([cell]).any(|near| set.contains(&near.id())))
    }

    fn interior(&self, set: &Flags) -> Flags {
        self.not(&self.closure(&self.not(set)))
    }

    fn step(&self, draw: &mut Draw, values: &[(Sgc, Flags)]) -> (Sgc, Flags) {
        let earlier = |draw: &mut Draw| &values[values.len() - 1 - draw.below(values.len())];
        let (set, flags) = earlier(draw);
        match draw.below(16) {
            kind @ 0..10 => {
                let operands = [vec![values.last().unwrap()], draw.some(2, earlier)].concat();
                let (operation, sets) = (draw.boolean(), operands.iter().map(|value| &value.0));
                let flags = self.flags(|cell| {
                    holds(operation, operands.iter().map(|value| value.1.contains(&cell.id())))
                });
                match kind {
                    0..7 => (operation.apply(sets).unwrap(), flags),
                    _ => {
                        (operation.regularized(sets).unwrap(), self.closure(&self.interior(&flags)))
                    }
                }
            }
            10 | 11 => (set.complement().unwrap(), self.not(flags)),
            12 => (set.closure(), self.closure(flags)),
            13 => (set.interior(), self.interior(flags)),
            14 => (set.frontier(), &self.closure(flags) - &self.interior(flags)),
            _ => (set.regularized(), self.closure(&self.interior(flags))),
        }
    }
}

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    // Each dimension costs ten times as much as the one before.
    let space = draw.pick(&[1, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 3, 4, 4, 5]);
    let (mut grid, most) = (Grid::new(draw, space), [4, 5, 4, 3, 2][space - 1]);
    let leaves = draw.some(most, |draw| Leaf::any(draw, &mut grid));
    let sets = Vec::from_iter(leaves.iter().map(Leaf::sgc));
    let atlas = Atlas(Sgc::subdivide(sets.iter().chain([&Sgc::whole(space).unwrap()])).unwrap());
    let samples = few(atlas.0.cells(), 60 / space).map(|cell| (cell, cell.sample().unwrap()));
    let samples = Vec::from_iter(samples);
    for (cell, point) in &samples {
        assert!(
            (0..).zip(&leaves).all(|(i, leaf)| cell.is_in(i) == leaf.contains(point)),
            "{point}"
        );
    }
    let value = |(i, set)| (set, atlas.flags(|cell| cell.is_in(i)));
    let mut values = Vec::from_iter(sets.into_iter().enumerate().map(value));
    for _ in 0..=draw.below(most) {
        let (set, flags) = atlas.step(draw, &values);
        assert_same(&set, &atlas.0.select(|cell| flags.contains(&cell.id())).simplified());
        values.push((set, flags));
    }

    let (set, flags) = values.pop().unwrap();
    set.validate().unwrap();
    let locator = set.locator().unwrap();
    for (cell, point) in &samples {
        assert_eq!(locator.contains(point).unwrap(), flags.contains(&cell.id()), "at {point}");
    }
    let (other, theirs) = draw.pick(&values);
    match draw.below(8) {
        1 => assert_eq!(set.is_subset(&other).unwrap(), flags.is_subset(&theirs)),
        2 => assert_eq!(set.is_disjoint(&other).unwrap(), flags.is_disjoint(&theirs)),
        3 => match Format::Sgc.parse(text(&set).as_bytes(), ReadOptions::default()).unwrap() {
            Model::Sgc(loaded) => assert_same(&loaded, &set),
            other => panic!("{other:?}"),
        },
        4 if space <= 4 => check_an_affine_image(draw, &set, &other),
        5 if space <= 4 && set.is_bounded() => check_the_triangulation(&set),
        6 if space <= 3 => {
            let parts = set.components().into_iter().chain([Sgc::empty(space).unwrap()]);
            assert_same(&Boolean::Xor.apply(parts).unwrap(), &set);
        }
        7 if space <= 3 => atlas.0.validate().unwrap(),
        _ => {}
    }
}

/// A map moves the degeneracies off the axes, and must commute with a Boolean.
fn check_an_affine_image(draw: &mut Draw, first: &Sgc, second: &Sgc) {
    let space = first.space();
    let mut row = |_| (0..=space).map(|_| draw.small()).collect::<Vec<Rational>>();
    let map = Affine::new(&Vec::from_iter((0..space).map(&mut row))).unwrap();
    let Some(back) = map.inverse() else { return };
    let [a, b] = [first, second].map(|set| set.transformed(&map).unwrap());
    assert_same(&a.xor(&b).unwrap().transformed(&back).unwrap(), &first.xor(second).unwrap());
}

fn check_the_triangulation(set: &Sgc) {
    let triangulated = set.triangulated().unwrap();
    assert!(triangulated.cells().all(|cell| cell.boundary().len() + 2 == 2 << cell.dimension()));
    assert_same(&triangulated.simplified(), set);
    assert_eq!(triangulated.exact_volume(), set.exact_volume());
    if set.space() <= 3 {
        let closed = set.closure();
        let signed =
            (0..).zip(closed.betti_numbers().unwrap()).map(|(k, b)| b as i64 * (1 - k % 2 * 2));
        let cells = triangulated.cells().map(|cell| 1 - cell.dimension() as i64 % 2 * 2);
        assert_eq!(signed.sum::<i64>(), cells.sum::<i64>());
    }
}
