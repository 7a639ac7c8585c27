//! The generalized product and its rule for neighbours.

use super::*;

fn arcs(complex: &ConvexComplex) -> BTreeSet<[usize; 2]> {
    let faces = complex
        .cells()
        .iter()
        .enumerate()
        .flat_map(|(i, x)| x.faces().iter().map(move |face| (i, face)));
    faces
        .flat_map(|(cell, face)| face.neighbours().iter().map(move |&other| [cell, other]))
        .collect()
}

fn arcs_by_brute_force(complex: &ConvexComplex) -> BTreeSet<[usize; 2]> {
    let cells = complex.to_polyhedra();
    let pairs = (0..cells.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
    let is_arc = |&[a, b]: &[usize; 2]| {
        let common = cells[a].intersection(&cells[b]).unwrap().dimension().unwrap();
        common.is_some_and(|dimension| Some(dimension + 1) == complex.dimension())
    };
    pairs.filter(is_arc).flat_map(|[a, b]| [[a, b], [b, a]]).collect()
}

fn factor(space: usize) -> impl Strategy<Value = (ConvexComplex, Vec<usize>)> {
    (1..=space.min(3), any::<[bool; 2]>()).prop_flat_map(
        move |(own, [is_bounded, is_face_to_face])| {
            let axes: Vec<usize> =
                (1..=space).map(|axis| if axis <= own { axis } else { 0 }).collect();
            (cut_space(own, is_bounded, is_face_to_face), Just(axes).prop_shuffle())
        },
    )
}

fn product(factors: &[(ConvexComplex, Vec<usize>)]) -> ConvexComplex {
    ConvexComplex::product(&factors.iter().map(|(x, to)| (x, &to[..])).collect::<Vec<_>>()).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_rule_gives_the_neighbours_of_brute_force(factors in (2..=4usize).prop_flat_map(|d| prop::collection::vec(factor(d), 2..=3))) {
        let product = product(&factors);
        prop_assert_eq!(arcs(&product), arcs_by_brute_force(&product));
        prop_assert_eq!(arcs(&factors[0].0), arcs_by_brute_force(&factors[0].0));
        // Building it anew finds no overlap, no redundant face and the same neighbours on each.
        prop_assert_eq!(&ConvexComplex::new(product.space(), &product.to_polyhedra())?, &product);
    }

    #[test]
    fn a_generic_point_is_in_the_product_when_its_projections_are_in_the_operands(
        factors in (1..=5usize).prop_flat_map(|d| prop::collection::vec(factor(d), 1..=3)),
        cells in prop::collection::vec(prop::array::uniform5(-5..5i32), 40),
    ) {
        let product = product(&factors);
        for cell in cells {
            let moved = |axis: usize| f64::from(cell[axis]) / 2.0 + 0.125f64.powi(axis as i32 + 1);
            let x: Vec<f64> = (0..product.space()).map(moved).collect();
            let is_wanted = factors.iter().all(|(operand, to)| {
                let own = (1..=operand.space()).map(|axis| x[to.iter().position(|&a| a == axis).unwrap()]);
                !operand.cells_at(&Point::new(own.collect::<Vec<_>>()).unwrap()).unwrap().is_empty()
            });
            prop_assert_eq!(product.cells_at(&Point::new(&x)?)?.len(), usize::from(is_wanted));
        }
    }

    #[test]
    fn both_products_give_the_same_set(factors in (2..=3usize).prop_flat_map(|d| prop::collection::vec(factor(d), 2))) {
        let sets: Vec<Sgc> = factors.iter().map(|(operand, _)| set(operand)).collect();
        let direct = Sgc::product(&[(&sets[0], &factors[0].1), (&sets[1], &factors[1].1)])?;
        prop_assert_eq!(outline(&set(&product(&factors))), outline(&direct));
    }
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn skeletons_distribute_over_the_cartesian_product(
        p in cut_space(2, true, true), q in (1..=2usize).prop_flat_map(|d| cut_space(d, true, true)), k in 0..=3usize,
    ) {
        let space = 2 + q.space();
        let times = |p: &ConvexComplex, q: &ConvexComplex| {
            ConvexComplex::product(&[(p, &[2, 0, 1, 0][..space]), (q, &[0, 1, 0, 2][..space])]).unwrap()
        };
        let mut wanted = BTreeSet::new();
        for i in k.saturating_sub(q.space())..=k.min(2) {
            let term = times(&p.skeleton(i)?, &q.skeleton(k - i)?);
            if term.cells().len() < 60 {
                prop_assert_eq!(arcs(&term), arcs_by_brute_force(&term));
            }
            wanted.extend(shapes(&term));
        }
        prop_assert_eq!(shapes(&times(&p, &q).skeleton(k)?), wanted);
    }
}

#[test]
fn example_2_of_the_paper() {
    // The paper's rows are at most 0 inside.
    let comatrix = |space, rows: &[&[i32]]| {
        Polyhedron::new(
            space,
            rows.iter().map(|row| Constraint::inequality(row.iter().map(|x| -x))),
        )
        .unwrap()
    };
    let p = comatrix(2, &[&[-12, 4, 1], &[36, -4, 1], &[-8, 0, 2]]);
    let r = comatrix(
        3,
        &[
            &[-12, 4, 0, 1],
            &[36, -4, 0, 1],
            &[-8, 0, 0, 2],
            &[-12, 0, 4, 1],
            &[36, 0, -4, 1],
            &[-8, 0, 0, 2],
        ],
    );
    let [first, second] = [[1, 0, 2], [0, 1, 2]].map(|to| p.extruded(&to).unwrap());
    assert_eq!(first.intersection(&second).unwrap(), r);

    let p = complex(&[p]);
    let product = ConvexComplex::product(&[(&p, &[1, 0, 2]), (&p, &[0, 1, 2])]).unwrap();
    assert_eq!((p.covectors().len(), product.covectors().len()), (2, 4));
    assert_eq!(product.to_polyhedra(), [r.reduced().unwrap()]);
}

/// Two cells times three. One pair is empty and two are thin, and those two are the bridge from A1 to B3.
#[test]
fn figure_6_of_the_paper_bridges_over_thin_cells() {
    let p = complex(&[rectangle([-2, 0], [0, 2]), rectangle([0, 2], [0, 2])]);
    let q = complex(&[
        rectangle([-1, 0], [-1, 3]),
        rectangle([-3, -1], [-1, 3]),
        rectangle([0, 3], [-1, 3]),
    ]);
    let product = ConvexComplex::product(&[(&p, &[1, 2]), (&q, &[1, 2])]).unwrap();
    let [a1, a2, b3] =
        [-0.5, -1.5, 1.0].map(|x| product.cells_at(&Point::new([x, 1.0]).unwrap()).unwrap()[0]);
    assert_eq!(product.cells().len(), 3);
    assert_eq!(arcs(&product), BTreeSet::from([[a1, a2], [a2, a1], [a1, b3], [b3, a1]]));
}

/// As printed, the bridge clause would join the cells at (-1/4, 7/4) and (1/2, 1/2). They meet in one point.
#[test]
fn a_bridge_needs_all_four_cells_to_share_a_facet() {
    let p = complex(&[rectangle([-1, 0], [0, 2]), rectangle([0, 1], [0, 2])]);
    let q = complex(&[rectangle([0, 1], [0, 1]), hull(&[[0, 1], [1, 1], [1, 2], [-1, 2]])]);
    let product = ConvexComplex::product(&[(&p, &[1, 2]), (&q, &[1, 2])]).unwrap();
    let [left, low, high] = [[-0.25, 1.75], [0.5, 0.5], [0.5, 1.5]]
        .map(|x| product.cells_at(&Point::new(x).unwrap()).unwrap()[0]);
    assert_eq!(
        arcs(&product),
        BTreeSet::from([[left, high], [high, left], [low, high], [high, low]])
    );
}

#[test]
fn the_six_special_cases() {
    let (square, shifted) =
        (complex(&[rectangle([0, 2], [0, 2])]), complex(&[rectangle([1, 4], [1, 4])]));
    let (interval, origin) = (complex(&[hull(&[[1], [4]])]), complex(&[hull(&[[]])]));
    type Factor<'a> = (&'a ConvexComplex, &'a [usize]);
    let cases: [([Factor; 2], &[usize], Option<f64>); 7] = [
        ([(&square, &[1, 2]), (&shifted, &[1, 2])], &[4, 4, 1], Some(1.0)),
        ([(&square, &[1, 2, 0]), (&shifted, &[1, 2, 0])], &[0, 4, 4, 1], None),
        ([(&square, &[1, 2, 0]), (&interval, &[0, 0, 1])], &[8, 12, 6, 1], Some(12.0)),
        ([(&square, &[1, 2, 0]), (&shifted, &[1, 0, 2])], &[8, 12, 6, 1], Some(6.0)),
        ([(&square, &[1, 2]), (&interval, &[0, 1])], &[4, 4, 1], Some(2.0)),
        ([(&interval, &[1, 0, 0]), (&interval, &[0, 1, 0])], &[0, 4, 4, 1], None),
        ([(&interval, &[0, 1, 0]), (&origin, &[0, 0, 0])], &[0, 0, 2, 1], None),
    ];
    for (factors, cells, volume) in cases {
        let [a, b] = factors.map(|(operand, _)| set(operand));
        let direct = Sgc::product(&[(&a, factors[0].1), (&b, factors[1].1)]).unwrap();
        for result in [set(&ConvexComplex::product(&factors).unwrap()), direct] {
            assert_eq!((&result.cell_counts()[..], result.volume()), (cells, volume));
        }
    }
}

#[test]
fn a_building_from_a_plan_and_a_section() {
    let rooms =
        complex(&[rectangle([0, 2], [0, 1]), rectangle([2, 4], [0, 1]), rectangle([0, 2], [1, 3])]);
    let storeys = complex(&[rectangle([0, 4], [0, 2]), hull(&[[0, 2], [4, 2], [2, 3]])]);
    let building = ConvexComplex::product(&[(&rooms, &[1, 2, 0]), (&storeys, &[1, 0, 2])]).unwrap();
    // Two inner walls on each storey, and three ceilings.
    assert_eq!((building.cells().len(), arcs(&building).len() / 2), (6, 7));
    assert_eq!(building.skeleton(2).unwrap().cells().len(), 3 * 6 + 3 * 5 - 7);
    assert_eq!(
        building.triangulate().unwrap().vertices().len(),
        set(&building.skeleton(0).unwrap()).cell_counts()[0]
    );

    let read = |text: &str| {
        let model = io::Format::Wkt.parse(text.as_bytes(), ReadOptions::default()).unwrap();
        Sgc::from_operand(model.to_operand(Default::default()).unwrap())
            .unwrap()
            .to_convex()
            .unwrap()
    };
    let plan = read("POLYGON ((0 0, 4 0, 4 1, 2 1, 2 3, 0 3, 0 0))");
    let section = read("POLYGON ((0 0, 4 0, 4 2, 2 3, 0 2, 0 0))");
    let shell =
        set(&ConvexComplex::product(&[(&plan, &[1, 2, 0]), (&section, &[1, 0, 2])]).unwrap());
    assert_eq!(shell.exact_volume(), Ok(20.into()));
    assert_eq!(outline(&shell), outline(&set(&building)));
}

#[test]
fn rooms_with_structure_labels_stay_apart() {
    let room = |cells: &[Polyhedron], label| set(&complex(cells)).with_structure(Some(label));
    let hall = room(&[rectangle([0, 3], [0, 1]), rectangle([0, 1], [1, 3])], 1);
    let (study, shed) =
        (room(&[rectangle([1, 3], [1, 2])], 2), room(&[rectangle([5, 6], [0, 1])], 2));
    let plan = Boolean::Union.apply([hall, study, shed]).unwrap();
    let cells = plan.to_convex().unwrap();
    let corners: Vec<usize> = cells.cells().iter().map(|cell| cell.faces().len()).collect();
    assert_eq!(corners, [4, 4, 3, 3, 3, 3, 3]);
    assert_eq!(arcs(&cells), arcs_by_brute_force(&cells));
    assert!(set(&cells).same_set(&plan).unwrap());
}
