//! Work that a Boolean leaves out must not show in its result.

use exacell::{Affine, Boolean, Control, FillOptions, Limits, Mesh, Operand, Rational, Sgc};

use crate::common::outline;

/// Between heights 0 and 1, on a convex ring with caps that are fans about `centre`.
fn prism(ring: &[[f64; 2]], centre: [f64; 2]) -> Mesh {
    let (count, corners) = (ring.len() as u32, ring.iter().chain([&centre]));
    let vertices = corners.flat_map(|&[x, y]| [[x, y, 0.0], [x, y, 1.0]]).collect();
    let sides = (0..count).flat_map(|i| {
        let (a, b, low) = (2 * i, 2 * ((i + 1) % count), 2 * count);
        [[a, b, b + 1], [a, b + 1, a + 1], [low, b, a], [low + 1, a + 1, b + 1]]
    });
    Mesh::new(vertices, sides.collect()).unwrap()
}

/// A convex ring of whole numbers, between two parabolas.
fn lens(half: i32, scale: f64) -> Vec<[f64; 2]> {
    let lower = (-half..half).map(|x| [f64::from(x), f64::from(x * x - half * half)]);
    let upper = lower.clone().map(|[x, y]| [-x, -y]);
    lower.chain(upper).map(|point| point.map(|x| x * scale)).collect()
}

#[test]
fn flush_fans_take_as_many_cells_as_their_outlines() {
    let (outer, inner) =
        (prism(&lens(100, 2.0), [30.0, 7.0]), prism(&lens(100, 1.0), [-30.0, 0.0]));
    // The triangles of these fans cross about 100,000 times.
    let control = Control::new().with_limits(Limits::default().with_elements(10_000));
    for assume_clean in [false, true] {
        let options = FillOptions::default().with_assume_clean(assume_clean);
        let operands = [&outer, &inner].map(|mesh| Operand::from_mesh(mesh, options).unwrap());
        let tube = control.run(|| Boolean::Difference.regularized(&operands)).unwrap();
        assert_eq!(tube.cell_counts(), [1600, 2400, 802, 1]);
        let hole = Sgc::from_mesh(&inner).unwrap().exact_volume().unwrap();
        assert_eq!(tube.exact_volume().unwrap(), hole * Rational::from(3));
    }
}

/// Many boxes in a row, the first of them large and hollow.
fn workpiece(space: usize) -> Sgc {
    let cube = |low: f64, high: f64| Sgc::cuboid(vec![low; space], vec![high; space]).unwrap();
    let hollow = cube(0.0, 9.0).difference(&cube(3.0, 6.0)).unwrap();
    let specks = (0..80).map(|i| cube(11.0 + f64::from(i) / 16.0, 11.03 + f64::from(i) / 16.0));
    let all = Boolean::Union.apply(specks.chain([hollow])).unwrap();
    all.transformed(&Affine::shear(0, &vec![Rational::new(1, 64).unwrap(); space - 1]).unwrap())
        .unwrap()
}

#[test]
fn a_tool_is_left_out_only_if_it_misses() {
    for workpiece in [2, 3].map(workpiece) {
        let space = workpiece.space();
        // In the open, in the wall, in the cavity, on a face, and around the specks.
        for (place, size) in [(-2.0, 1.0), (1.0, 1.0), (4.0, 1.0), (9.0, 0.5), (10.0, 7.0)] {
            let tool = Sgc::cuboid(vec![place; space], vec![place + size; space]).unwrap();
            let whole = Boolean::Difference.apply_by_source([&workpiece, &tool]).unwrap();
            assert_eq!(
                outline(&workpiece.difference(&tool).unwrap()),
                outline(&whole.simplified())
            );
            let solid = Boolean::Difference.regularized([&workpiece, &tool]).unwrap();
            assert_eq!(outline(&solid), outline(&whole.regularized()));
        }
    }
}
