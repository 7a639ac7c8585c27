//! The stages for the plane and for space against the general path, which shares none of their search.

use proptest::collection::vec;
use proptest::prelude::*;

use super::pool::Pool;
use super::{Origin, Overlay, Part, charts, cut};
use crate::sgc::operand::Role;
use crate::sgc::topology::CellId;
use crate::support::Lists;
use crate::testing::seeded;
use crate::{Figure, FillOptions, Mesh, Operand, Point, Sgc};

/// A cell, in terms that no numbering changes: its dimension, what it lies in, and its vertices.
type Description = (usize, Vec<Origin>, Vec<Point>);

/// The fewest cells that each lie in the same cells of the parts; or, for a part that may join its
/// faces, in the same part.
fn described(overlay: &Overlay, parts: &[Part]) -> Vec<Description> {
    let (space, around) = (overlay.complex.space(), overlay.regions_around().unwrap());
    let key = |cell: CellId| {
        let blurred = |origin: Origin| match parts[origin.part as usize].may_join {
            true => Origin { cell: CellId::new(0, 0), ..origin },
            false => origin,
        };
        let mut key: Vec<Origin> = overlay.thin_origins(cell).map(blurred).collect();
        for &region in &around[cell.dimension()][cell.index()] {
            let labels = overlay.labels[region as usize].iter();
            key.extend(labels.map(|&(part, label)| Origin {
                part,
                cell: CellId::new(space, label as u8 as u32),
            }));
        }
        Lists::tidy_last(&mut key, 0);
        key
    };
    let layer = |dimension| overlay.complex.graph.cells_of(dimension).map(key).collect();
    let keys: Vec<Lists<Origin>> = (0..=space).map(layer).collect();
    let (coarse, kept) = overlay.coarsened(&keys, |_| true).unwrap();
    let describe = |cell: CellId| {
        let mut corners: Vec<Point> =
            coarse.vertices_of(cell).into_iter().map(|v| coarse.site(v).to_point()).collect();
        corners.sort_unstable();
        (cell.dimension(), keys[cell.dimension()][kept[cell] as usize].to_vec(), corners)
    };
    let mut cells: Vec<Description> = coarse.graph.cells().map(describe).collect();
    cells.sort_unstable();
    cells
}

fn both_ways_agree(operands: &[Operand], may_join: bool) -> Result<(), TestCaseError> {
    let shares = operands.iter().flat_map(|operand| operand.shares.iter());
    let parts: Vec<Part> = shares
        .map(|share| Part {
            may_join: may_join && !matches!(share.role, Role::Cells(_)),
            ..share.part.clone()
        })
        .collect();
    let pool = || Pool::of(operands[0].space(), &parts).unwrap();
    let staged = cut::flat(&pool()).unwrap().assemble(&pool()).unwrap();
    let general = charts::skeleton(&pool()).unwrap();
    let [staged, general] = [staged, general].map(|skeleton| {
        described(&Overlay::filling(skeleton, pool().directory, parts.clone()).unwrap(), &parts)
    });
    prop_assert_eq!(staged, general);
    Ok(())
}

/// The boundary of some cubes of a grid of 3 by 3 by 2, with a diagonal of each square.
fn cubes(is_filled: &[bool], diagonals: &[bool]) -> Vec<[[f64; 3]; 3]> {
    let has = |[x, y, z]: [i32; 3]| {
        (0..3).contains(&x)
            && (0..3).contains(&y)
            && (0..2).contains(&z)
            && is_filled[(9 * z + 3 * y + x) as usize]
    };
    let (mut triangles, mut diagonals) = (Vec::new(), diagonals.iter().cycle());
    for (cube, axis) in (0..48 * 3).map(|i| ([i % 4, i / 4 % 4, i / 16 % 3], i as usize / 48)) {
        let step = |mut at: [i32; 3], axis: usize, by: i32| {
            at[axis % 3] += by;
            at
        };
        if has(cube) != has(step(cube, axis, -1)) {
            let next = step(cube, axis + 1, 1);
            let mut square = [cube, next, step(next, axis + 2, 1), step(cube, axis + 2, 1)]
                .map(|at| at.map(f64::from));
            if has(cube) {
                square.reverse();
            }
            square.rotate_left(usize::from(diagonals.next() == Some(&true)));
            triangles
                .extend([[square[0], square[1], square[2]], [square[0], square[2], square[3]]]);
        }
    }
    triangles
}

fn soup(triangles: Vec<[[f64; 3]; 3]>) -> Mesh {
    let faces = (0..triangles.len() as u32).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
    Mesh::new(triangles.into_flattened(), faces).unwrap()
}

fn corner<const N: usize>() -> impl Strategy<Value = [f64; N]> {
    prop::array::uniform((0..4).prop_map(f64::from))
}

/// Sheared and moved by half steps, so that faces are flush with edges that cross.
fn block() -> impl Strategy<Value = Vec<[[f64; 3]; 3]>> {
    let filling = vec(prop::bool::weighted(0.6), 18);
    (filling, vec(any::<bool>(), 7), vec(0..3, 5)).prop_map(|(is_filled, diagonals, by)| {
        let by: Vec<f64> = by.into_iter().map(|half| f64::from(half) / 2.0).collect();
        let tilt = by[4].floor();
        let moved = |[x, y, z]: [f64; 3]| [x + by[0] + by[3] * y, y + by[1], z + by[2] + tilt * x];
        cubes(&is_filled, &diagonals).into_iter().map(|triangle| triangle.map(moved)).collect()
    })
}

fn in_space() -> impl Strategy<Value = Operand> {
    let mesh = |triangles| Operand::from_mesh(&soup(triangles), FillOptions::default()).unwrap();
    let loose = || vec(prop::array::uniform3(corner()), 1..4);
    prop_oneof![
        4 => block().prop_map(mesh),
        2 => block().prop_map(|triangles| Sgc::from_mesh(&soup(triangles)).unwrap().into()),
        1 => (block(), loose()).prop_map(move |(block, loose)| mesh([block, loose].concat())),
        1 => loose().prop_map(mesh),
        2 => vec(corner::<3>(), 1..=4).prop_map(|corners| Sgc::simplex(corners).unwrap().into()),
    ]
}

fn in_the_plane() -> impl Strategy<Value = Operand> {
    (vec(corner(), 3..8), vec(corner(), 0..4), any::<bool>()).prop_map(
        |(ring, line, is_resolved)| {
            let mut figure = Figure::new();
            figure.add_polygon(&[ring]).unwrap();
            figure.add_line(&line).unwrap();
            match is_resolved {
                true => Sgc::from_figure(&figure).unwrap().into(),
                false => Operand::from_figure(&figure, FillOptions::default()).unwrap(),
            }
        },
    )
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn space_is_cut_as_by_the_general_path(operands in vec(in_space(), 1..=3), may_join: bool) {
        both_ways_agree(&operands, may_join)?;
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_plane_is_cut_as_by_the_general_path(operands in vec(in_the_plane(), 1..=3)) {
        both_ways_agree(&operands, false)?;
    }

    #[test]
    fn panels_give_the_cells_that_their_triangles_give(operands in vec(in_space(), 2..=3)) {
        let joined = crate::Boolean::Xor.apply(&operands).unwrap();
        let apart = crate::Boolean::Xor.apply_by_source(&operands).unwrap().simplified();
        prop_assert_eq!(joined.cell_counts(), apart.cell_counts());
        prop_assert_eq!(joined.active_counts(), apart.active_counts());
        prop_assert!(joined.same_set(&apart).unwrap());
    }
}

#[test]
fn a_change_leaves_out_what_nothing_touches() {
    let block = |x: f64| {
        let moved =
            |triangle: [[f64; 3]; 3]| triangle.map(|[a, b, c]| [a + x, b + 0.5, c * c + x / 8.0]);
        let mesh = soup(cubes(&[true; 18], &[false]).into_iter().map(moved).collect());
        Operand::from_mesh(&mesh, FillOptions::default()).unwrap().shares[0].part.clone()
    };
    let removed = |x: f64| {
        let parts = [block(0.0), block(x)];
        let change = cut::flat(&Pool::of(3, &parts).unwrap()).unwrap();
        (change.layers[2].removed.len(), change.layers[2].added.walls.len())
    };
    assert_eq!(removed(3.5), (0, 0));
    let (faces, touched) = (2 * block(0.0).complex.graph.count(2), removed(2.5).0);
    assert!(0 < touched && touched < faces / 2, "{touched} of {faces}");
}
