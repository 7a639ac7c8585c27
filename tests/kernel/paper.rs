//! The examples of Rossignac and O'Connor's paper, and the queries, on sets whose answers are known.

use crate::common::{fraction, point};
use exacell::sgc::{Cell, CellId, Neighbourhood, Relation};
use exacell::{Affine, Boolean, ErrorKind, FillOptions, Flat, Operand, Point, Rational, Sgc};

fn cuboid<const N: usize>(lower: [i32; N], upper: [i32; N]) -> Sgc {
    Sgc::cuboid_between(&point(&lower), &point(&upper)).unwrap()
}

fn at(set: &Sgc, coordinates: &[f64]) -> CellId {
    set.locator().unwrap().locate(&Point::new(coordinates).unwrap()).unwrap().unwrap().id()
}

#[test]
fn the_cube_on_a_table() {
    let exposed = cuboid([1, 1, 1], [2, 2, 2]).difference(&cuboid([0, 0, 0], [3, 3, 1])).unwrap();
    assert_eq!(exposed.cell_counts(), [8, 12, 6, 1]);
    assert_eq!(exposed.active_counts(), [4, 8, 5, 1]);
    assert_eq!(exposed.area(), Some(5.0));
}

#[test]
fn the_contact_region_of_two_electrodes() {
    let contact = cuboid([0, 0, 0], [3, 3, 1]).intersection(&cuboid([1, 2, 1], [5, 5, 2])).unwrap();
    assert_eq!(contact.cell_counts(), [4, 4, 1, 0]);
    assert_eq!(
        (contact.area(), contact.length(), contact.volume()),
        (Some(2.0), Some(6.0), Some(0.0))
    );
}

#[test]
fn a_hole_drilled_through_both_electrodes_keeps_the_shared_face() {
    let lower = cuboid([0, 0, 0], [3, 3, 1]).with_structure(Some(1));
    let upper = cuboid([0, 0, 1], [3, 3, 2]).with_structure(Some(2));
    let drilled = lower
        .union(&upper)
        .unwrap()
        .difference(&cuboid([1, 1, -1], [2, 2, 3]))
        .unwrap()
        .regularized();
    drilled.validate().unwrap();
    assert_eq!(drilled.cell_counts(), [24, 40, 19, 2]);
    let solids = |cell: Cell| cell.star().filter(|above| above.dimension() == 3).count();
    assert_eq!(drilled.select(|cell| cell.dimension() == 2 && solids(cell) == 2).area(), Some(8.0));
    assert_eq!(
        drilled.cell(at(&drilled, &[0.5, 0.5, 1.5])).unwrap().attributes().structure(),
        Some(2)
    );
    assert_eq!(drilled.with_structure(None).simplified().cell_counts(), [16, 24, 10, 1]);
}

#[test]
fn a_finite_element_mesh_keeps_its_elements() {
    let elements =
        cuboid([0; 3], [2; 3]).triangulated().unwrap().with_attributes(|cell, attributes| {
            attributes.set_structure((cell.dimension() == 3).then_some(cell.id().index() as u64));
        });
    assert_eq!(elements.simplified().cell_counts(), elements.cell_counts());
    let half = elements.intersection(&cuboid([0, 0, 0], [2, 2, 1])).unwrap();
    let mut labels: Vec<_> =
        half.cells_of_dimension(3).map(|cell| cell.attributes().structure().unwrap()).collect();
    labels.sort_unstable();
    assert_eq!(labels, [0, 1, 2, 3, 4, 5]);
}

#[test]
fn a_ball_of_facets_without_its_centre() {
    let tips = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1], [0, 0, 0]]
        .map(|tip| point(&tip));
    let ball = Sgc::from_simplices(
        &tips,
        (0..8).map(|octant| [octant & 1, 2 + (octant >> 1 & 1), 4 + (octant >> 2), 6]),
    )
    .unwrap();
    let punctured = ball.difference(&cuboid([0; 3], [0; 3])).unwrap();
    assert_eq!(punctured.cell_counts(), [7, 12, 8, 1]);
    assert_eq!(punctured.active_counts(), [6, 12, 8, 1]);
    assert_eq!(punctured.betti_numbers().unwrap(), [1, 0, 1, 0]);
    assert_eq!(punctured.euler_characteristic().unwrap(), 2);
    assert!(punctured.is_manifold().unwrap() && punctured.closure().same_set(&ball).unwrap());
}

#[test]
fn lines_know_which_of_them_cross_at_each_point() {
    let line = |p: [i32; 2], q: [i32; 2]| {
        Sgc::from_flat(&Flat::through(&[point(&p), point(&q)]).unwrap()).unwrap()
    };
    let lines = Sgc::subdivide([
        line([0, 0], [1, 0]),
        line([0, 0], [0, 1]),
        line([0, 0], [1, 1]),
        line([2, 0], [0, 2]),
    ])
    .unwrap();
    assert_eq!(lines.cell_counts(), [4, 13, 0]);
    let busy: Vec<Cell> = lines.cells().filter(|cell| cell.sources().len() > 2).collect();
    assert_eq!(busy.iter().map(|cell| cell.position()).collect::<Vec<_>>(), [Some(point(&[0, 0]))]);
    assert_eq!(
        busy[0].sources().iter().map(|source| source.operand()).collect::<Vec<_>>(),
        [0, 1, 2]
    );
}

#[test]
fn the_sequence_of_section_5_4() {
    // Two faces side by side, one with an inner edge and one with a puncture, and a dangling edge.
    let parts = [
        cuboid([0, 0], [4, 4]),
        cuboid([4, 0], [8, 4]),
        cuboid([1, 2], [3, 2]),
        cuboid([8, 2], [9, 2]),
        cuboid([6, 2], [6, 2]),
    ];
    let a = Sgc::subdivide(&parts).unwrap().select(|cell| !cell.is_in(4));
    assert_eq!(a.cell_counts(), [11, 10, 2]);
    assert_eq!(a.skeleton(1).cell_counts(), [11, 10, 0]);
    assert_eq!(a.simplified().cell_counts(), [7, 6, 1]);
    assert_eq!(a.select(|cell| cell.dimension() == 2).components().len(), 2);
    let interior = a.interior();
    assert_eq!((interior.cell_counts(), interior.active_counts()), (vec![5, 4, 1], vec![0, 0, 1]));
    assert!(interior.closure().same_set(&a.regularized()).unwrap());
    assert_eq!(a.regularized().cell_counts(), [4, 4, 1]);
    assert_eq!(a.regularized().frontier().cell_counts(), [4, 4, 0]);
}

#[test]
fn drop_join_and_incorporate_check_their_conditions() {
    let parts = [cuboid([0, 0], [4, 4]), cuboid([4, 0], [8, 4]), cuboid([1, 2], [3, 2])];
    let a = Sgc::subdivide(&parts).unwrap();
    let (shared, crack, left) = (at(&a, &[4.0, 1.0]), at(&a, &[2.0, 2.0]), at(&a, &[1.0, 1.0]));
    assert_eq!(a.cell(crack).unwrap().neighbourhood(left), Some(Neighbourhood::Full));
    assert_eq!(a.cell(shared).unwrap().neighbourhood(left), Some(Neighbourhood::Left));
    assert_eq!(a.join(shared).unwrap().cell_counts(), [8, 7, 1]);
    assert_eq!(a.incorporate(crack).unwrap().cell_counts(), [8, 7, 2]);
    assert_eq!(
        a.select(|cell| cell.id() != left).drop_cell(left).unwrap().cell_counts(),
        [8, 8, 1]
    );
    [a.join(shared), a.incorporate(crack)]
        .into_iter()
        .for_each(|stepped| stepped.unwrap().validate().unwrap());
    let corner = at(&a, &[4.0, 0.0]);
    let refused = [
        a.drop_cell(left),
        a.join(crack),
        a.incorporate(shared),
        a.join(corner),
        a.select(|cell| cell.id() != shared).join(shared),
    ];
    assert!(
        refused
            .iter()
            .all(|step| step.as_ref().is_err_and(|error| error.kind() == ErrorKind::Invalid))
    );
}

#[test]
fn each_triangle_has_one_source_when_sources_are_structure() {
    let mesh = |lower, upper| {
        Operand::from_mesh(&cuboid(lower, upper).to_mesh().unwrap(), FillOptions::default())
            .unwrap()
    };
    let both = Sgc::subdivide([mesh([0, 0, 0], [2, 2, 2]), mesh([2, 0, 0], [5, 2, 2])]).unwrap();
    let union = both.select(|cell| Boolean::Union.selects(cell));
    assert_eq!(union.simplified().cell_counts()[2], 6);
    let by_source = union.simplified_by_source();
    let (triangles, cells) = by_source.to_mesh_with_cells().unwrap();
    assert_eq!(triangles.faces().len(), 20);
    for (triangle, cell) in triangles.faces().zip(cells) {
        let [source] = by_source.cell(cell).unwrap().sources() else {
            panic!("{cell} has several sources")
        };
        let is_left =
            triangle.iter().all(|&vertex| triangles.vertices()[vertex as usize][0] <= 2.0);
        assert!(source.face().is_some() && source.operand() == usize::from(!is_left));
    }
}

#[test]
fn moments_and_measures_of_known_shapes() {
    let corners = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|corner| point(&corner));
    let tetrahedron = Sgc::simplex(&corners).unwrap();
    assert_eq!(tetrahedron.centroid().unwrap().coordinates(), vec![fraction(1, 4); 3]);
    assert_eq!(
        tetrahedron.second_moments().unwrap()[0],
        [fraction(1, 60), fraction(1, 120), fraction(1, 120)]
    );
    assert!((tetrahedron.area().unwrap() - (3.0 + 3f64.sqrt()) / 2.0).abs() < 1e-12);
    let tilted = cuboid([0, 0], [2, 3])
        .transformed(
            &Affine::from_f64(&[
                [3.0, 0.0, 1.0],
                [4.0, 0.0, 0.0],
                [0.0, 1.0, 0.0],
                [0.0, 0.0, 7.0],
            ])
            .unwrap(),
        )
        .unwrap();
    assert_eq!((tilted.area(), tilted.centroid().ok()), (Some(30.0), None));
    assert_eq!(tetrahedron.complement().unwrap().volume(), None);

    let remote = Point::from_rationals(&[Rational::from(1u64 << 60), fraction(1, 3)]);
    let hair = Rational::new(1, exacell::Int::from(7).checked_pow(90).unwrap()).unwrap();
    let sliver = Sgc::cuboid_between(
        &remote,
        &Point::from_rationals(&remote.coordinates().iter().map(|x| x + &hair).collect::<Vec<_>>()),
    )
    .unwrap();
    assert!((sliver.volume().unwrap() / hair.checked_pow(2).unwrap().to_f64() - 1.0).abs() < 1e-15);
}

#[test]
fn a_section_is_a_set_in_the_flats_own_space() {
    let plane =
        Flat::through(&[[3, 0, 0], [0, 3, 0], [0, 0, 3]].map(|corner| point(&corner))).unwrap();
    let hexagon = cuboid([0; 3], [2; 3]).section(&plane).unwrap();
    hexagon.validate().unwrap();
    assert_eq!((hexagon.cell_counts(), hexagon.volume()), (vec![6, 6, 1], Some(3.0)));
}

#[test]
fn manifolds_are_told_from_pinched_sets() {
    let cube = cuboid([0; 3], [1; 3]);
    let is_manifold = |set: exacell::Result<Sgc>| set.unwrap().is_manifold().unwrap();
    assert!(
        is_manifold(Ok(cube.frontier()))
            && is_manifold(Ok(cube.interior()))
            && is_manifold(cube.complement())
    );
    assert!(is_manifold(cube.union(&cuboid([1, 0, 0], [2, 2, 1]))));
    for pinch in [
        cuboid([1; 3], [2; 3]),
        cuboid([1, 1, 0], [2, 2, 1]),
        cuboid([1, 0, 0], [2, 1, 0]),
        cuboid([3; 3], [3; 3]),
    ] {
        assert!(!is_manifold(cube.union(&pinch)));
    }
    assert!(!is_manifold(cube.interior().union(&cuboid([0; 3], [0; 3]))));
    let torus =
        cuboid([0, 0, 0], [3, 3, 1]).difference(&cuboid([1, 1, 0], [2, 2, 1])).unwrap().frontier();
    assert_eq!(
        (torus.betti_numbers().unwrap(), torus.euler_characteristic().unwrap()),
        (vec![1, 2, 1, 0], 0)
    );
}

#[test]
fn a_sheet_in_space_has_its_rim_as_boundary() {
    let sheet = cuboid([-1, -1, 1], [3, 3, 1]);
    assert_eq!(Relation::of(&sheet, cuboid([0; 3], [2; 3])).unwrap().to_string(), "212FF1323");
    assert_eq!(Relation::of(&sheet, &sheet).unwrap().to_string(), "2FFF1FFF3");
}

#[test]
fn volumes_in_seven_dimensions_are_those_of_determinants() {
    let corner = |i: i32| point(&[0, 1, 2, 3, 4, 5, 6].map(|axis| 1 + i32::from(axis + 1 == i)));
    let corners = (0..8).map(corner).collect::<Vec<_>>();
    let simplex = Sgc::simplex(&corners).unwrap();
    assert_eq!(simplex.exact_volume(), Ok(fraction(1, 5040)));
    // Twice a cyclic shift of the axes, plus the identity: its determinant is 2^7 + 1.
    let row = |i: usize| {
        (0..8).map(move |j| f64::from(u8::from(j == i) + 2 * u8::from(j == (i + 1) % 7)))
    };
    let rows: Vec<Vec<f64>> = (0..7).map(|i| row(i).collect()).collect();
    let map = Affine::from_f64(&rows).unwrap();
    assert_eq!(simplex.transformed(&map).unwrap().exact_volume(), Ok(fraction(129, 5040)));
    assert_eq!(cuboid([-1; 7], [2; 7]).volume(), Some(2187.0));
}

#[test]
fn a_solid_has_the_betti_numbers_of_its_interior() {
    let tools =
        [cuboid([1, 1, 0], [2, 2, 3]), cuboid([3, 1, 0], [4, 2, 3]), cuboid([5, 1, 1], [6, 2, 2])];
    let plate =
        tools.iter().fold(cuboid([0; 3], [7, 3, 3]), |plate, tool| plate.difference(tool).unwrap());
    let solid = plate.regularized().union(&cuboid([8; 3], [9; 3])).unwrap();
    assert_eq!(solid.betti_numbers().unwrap(), [2, 2, 1, 0]);
    assert_eq!(solid.interior().betti_numbers().unwrap(), [2, 2, 1, 0]);
    assert_eq!(solid.euler_characteristic().unwrap(), 1);
}
