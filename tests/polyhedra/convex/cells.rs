//! Conversions, maps, and what is refused.

use super::*;

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn conversions_keep_the_set(cells in (1..=3usize, any::<bool>()).prop_flat_map(|(d, x)| cut_space(d, x, false)), thinner in 0..2usize) {
        let cells = cells.skeleton(cells.space() - thinner)?;
        let union = set(&cells);
        union.validate()?;
        let mut parts = cells.to_polyhedra().iter().map(Sgc::from_polyhedron).collect::<Result<Vec<_>, _>>()?;
        parts.push(Sgc::empty(cells.space())?);
        prop_assert_eq!(outline(&union), outline(&Boolean::Union.apply(parts)?));
        prop_assert_eq!(outline(&union), outline(&set(&union.to_convex()?)));
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn an_affine_map_moves_every_corner(cells in cut_space(2, true, false), rows in any::<[[i8; 3]; 2]>()) {
        let map = Affine::from_f64(&rows.map(|row| row.map(f64::from)))?;
        prop_assume!(map.inverse().is_some());
        let moved = |cell: BTreeSet<Point>| cell.iter().map(|x| map.apply(x).unwrap()).collect();
        prop_assert_eq!(shapes(&cells.transformed(&map)?), shapes(&cells).into_iter().map(moved).collect());
    }
}

#[test]
fn a_complex_with_swapped_axes_equals_the_one_built_so() {
    let half_plane = |row| complex(&[Polyhedron::new(2, [Constraint::inequality(row)]).unwrap()]);
    let (below, above) = (half_plane([0, 1, -1]), half_plane([0, -1, 1]));
    let swap = Affine::from_f64(&[[0.0, 1.0, 0.0], [1.0, 0.0, 0.0]]).unwrap();
    assert_eq!(below.extruded(&[2, 1]).unwrap(), above);
    assert_eq!(below.transformed(&swap).unwrap(), above);
}

#[test]
fn bad_input_is_named() {
    let (square, interval) = (complex(&[rectangle([0, 2], [0, 2])]), complex(&[hull(&[[0], [1]])]));
    let (edges, segment) = (square.skeleton(1).unwrap(), hull(&[[5, 5], [6, 6]]));
    let nothing = rectangle([0, 1], [0, 1]).intersection(&segment).unwrap();
    let flatten = Affine::from_f64(&[[1.0, 2.0, 0.0], [2.0, 4.0, 0.0]]).unwrap();
    let mixed = set(&square).union(&Sgc::from_polyhedron(&segment).unwrap()).unwrap();
    let faults = [
        (square.transformed(&flatten), ErrorKind::Invalid, "singular"),
        (interval.transformed(&flatten), ErrorKind::Dimension, "domain of the map has dimension 2"),
        (
            square.extruded(&[1, 1, 0]),
            ErrorKind::Invalid,
            "permutation [1, 1, 0] names axis 1 twice",
        ),
        (
            ConvexComplex::product(&[(&edges, &[1, 2]), (&square, &[1, 2])]),
            ErrorKind::Dimension,
            "operand 1 has a lower",
        ),
        (
            Expression::from(&square).union(&interval).evaluate(),
            ErrorKind::Dimension,
            "operand 2: its space",
        ),
        (
            Expression::from(&square).union(&edges).evaluate(),
            ErrorKind::Dimension,
            "operand 2: a cell",
        ),
        (
            ConvexComplex::new(2, &[rectangle([0, 2], [0, 2]), rectangle([1, 3], [1, 3])]),
            ErrorKind::Invalid,
            "cells 0 and 1 overlap, at (1.5, 1.5)",
        ),
        (
            ConvexComplex::new(2, &[rectangle([0, 2], [0, 2]), segment]),
            ErrorKind::Dimension,
            "cell 1 has dimension 1",
        ),
        (ConvexComplex::new(2, &[nothing]), ErrorKind::Invalid, "cell 0 is empty"),
        (mixed.to_convex(), ErrorKind::Dimension, "a part of the set has dimension 1"),
    ];
    for (result, kind, fault) in faults {
        let error = result.unwrap_err();
        assert!(error.kind() == kind && error.to_string().contains(fault), "{error}");
    }
    assert_eq!(
        square.extruded(&[1, 2, 0]).unwrap().triangulate().unwrap_err().kind(),
        ErrorKind::Unbounded
    );
}
