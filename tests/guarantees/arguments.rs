//! The arguments that get passed by mistake give an error or a right answer.

use exacell::convex::{ConvexComplex, Expression};
use exacell::cycle::Chain;
use exacell::io::{Format, Model, ReadOptions};
use exacell::lp::{self, Constraint, Generators, Polyhedron, Program};
use exacell::round::{self, Precision};
use exacell::sgc::Relation;
use exacell::simplicial::{Polynomial, Screw, SimplicialComplex};
use exacell::{
    Affine, Circle, Control, ErrorKind, Figure, Flat, Hyperplane, Int, Limits, Mesh, Point,
    Rational, Result, Sgc, verify,
};

use super::cube;
use crate::common::{BOOLEANS, fraction, point};

const FORMATS: [&str; 12] =
    ["stl", "obj", "off", "noff", "vtk", "ply", "3mf", "glb", "wkt", "geojson", "ine", "sgc"];

fn kind<T>(result: Result<T>) -> Option<ErrorKind> {
    result.err().map(|error| error.kind())
}

/// A refusal is fine, and a set must be valid.
#[track_caller]
fn valid_or_refused(result: Result<Sgc>) {
    if let Ok(set) = result {
        set.validate().unwrap();
    }
}

#[test]
fn spaces_too_large_to_allocate_are_refused() {
    let (huge, long) = (usize::MAX, vec![Rational::ONE; 100_000]);
    let far = Point::from_rationals(&long);
    let kinds = [
        kind(Affine::identity(huge)),
        kind(Affine::embedding(huge, 1)),
        kind(Affine::embedding(2, huge)),
        kind(Affine::rotation(huge, [0, 1], &Rational::ONE)),
        kind(Affine::shear(0, &long)),
        kind(Affine::translation(&long)),
        kind(Affine::scaling(&long)),
        kind(Affine::new(&[&long])),
        kind(Affine::new(&long.chunks(1).collect::<Vec<_>>())),
        kind(Flat::whole(huge)),
        kind(Flat::meet(huge, &[])),
        kind(Flat::through(std::slice::from_ref(&far))),
        kind(Sgc::whole(huge)),
        kind(Sgc::convex_hull(std::slice::from_ref(&far))),
        kind(cube(2, 0.0, 1.0).translated(far.to_f64())),
        kind(Polyhedron::new(huge, [])),
        kind(Generators::new(huge, &[])),
        kind(ConvexComplex::new(huge, &[])),
        kind(Chain::new(&[point(&[0])], huge, [([0], 1)])),
        kind(SimplicialComplex::point().grid(&[huge, huge])),
        kind(SimplicialComplex::point().mapped(huge, |x| Ok(x.to_vec()))),
        kind(Sgc::ball([0.0; 3], 1.0, u32::MAX)),
        kind(cube(1, 0.0, 2.0).integral(&Polynomial::from_terms([(Rational::ONE, [u32::MAX])]))),
    ];
    assert_eq!(kinds, kinds.map(|_| Some(ErrorKind::Limit)));
}

#[test]
fn powers_too_large_to_hold_are_refused() {
    assert_eq!(Int::from(3).checked_pow(u32::MAX), None);
    assert_eq!(fraction(1, 2).checked_pow(u32::MAX), None);
    assert_eq!(Int::from(-1).checked_pow(u32::MAX), Some(Int::from(-1)));
    assert_eq!(Int::ZERO.checked_pow(u32::MAX), Some(Int::ZERO));
    assert_eq!(fraction(-2, 3).checked_pow(3), Some(fraction(-8, 27)));
}

#[test]
fn the_largest_limits_still_limit() {
    let limits = Limits::default()
        .with_dimension(usize::MAX)
        .with_elements(usize::MAX)
        .with_digits(usize::MAX);
    Control::new().with_limits(limits).run(|| {
        assert_eq!(cube(2, 0.0, 1.0).interior().betti_numbers().unwrap(), [1, 0, 0]);
        let disc = Sgc::disc(&Circle::new([0.0; 2], 1.0).unwrap());
        assert_eq!(disc.faceted(1.0).unwrap().cell_counts(), [4, 4, 1]);
        assert_eq!(kind(disc.faceted(1e-25)), Some(ErrorKind::Limit));
        assert_eq!(kind(Sgc::ball([0.0; 2], 1.0, 40)), Some(ErrorKind::Limit));
        assert_eq!(kind(Sgc::whole(15)), Some(ErrorKind::Limit));
    });
}

#[test]
fn endless_colours_are_refused() {
    let mesh = cube(3, 0.0, 1.0).to_mesh().unwrap();
    assert_eq!(kind(mesh.with_colours(std::iter::repeat(None))), Some(ErrorKind::Invalid));
}

#[test]
fn floats_that_are_not_finite_are_refused() {
    let square = cube(2, 0.0, 1.0);
    for x in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let kinds = [
            kind(Sgc::cuboid([0.0], [x])),
            kind(Sgc::ball([x], 1.0, 0)),
            kind(Sgc::ball([0.0], x, 0)),
            kind(Circle::new([0.0; 2], x)),
            kind(Affine::from_f64(&[[1.0, x]])),
            kind(Mesh::new(vec![[0.0, x, 0.0]], Vec::new())),
            kind(Figure::new().add_line(&[[x, 0.0]])),
            kind(square.faceted(x)),
            kind(square.translated([x, 0.0])),
        ];
        assert_eq!(kinds, kinds.map(|_| Some(ErrorKind::Invalid)));
        assert_eq!(exacell::geometry::orient2d([x, 0.0], [1.0, 0.0], [0.0, 1.0]), None);
    }
}

#[test]
fn cells_of_another_complex_are_absent() {
    let (small, large) = (cube(1, 0.0, 1.0), cube(3, 0.0, 1.0));
    for id in large.cells().map(|cell| cell.id()).filter(|id| id.dimension() > 1 || id.index() > 1)
    {
        assert!(small.cell(id).is_none());
        assert!(small.cells().all(|cell| cell.neighbourhood(id).is_none()));
        assert!(
            small.drop_cell(id).is_err()
                && small.join(id).is_err()
                && small.incorporate(id).is_err()
        );
    }
}

/// Empty, whole, open, thin, unbounded, curved, huge and tiny sets, in the lowest dimensions.
fn awkward_sets() -> Vec<Sgc> {
    let mut sets = Vec::new();
    for space in 0..=3 {
        let unit = cube(space, 0.0, 1.0);
        sets.extend([
            Sgc::empty(space).unwrap(),
            Sgc::whole(space).unwrap(),
            cube(space, 0.0, 0.0),
        ]);
        sets.extend([
            unit.select(|_| false),
            unit.interior(),
            unit.frontier(),
            unit.complement().unwrap(),
        ]);
        let corner = Sgc::simplex(
            (0..=space)
                .map(|far| point(&Vec::from_iter((0..space).map(|axis| i32::from(axis == far)))))
                .collect::<Vec<_>>(),
        );
        let corner = corner.unwrap();
        for size in ["1e400", "1e-400"] {
            let factors = vec![size.parse::<Rational>().unwrap(); space];
            sets.push(corner.transformed(&Affine::scaling(factors).unwrap()).unwrap());
        }
        sets.extend([cube(space, f64::MIN, f64::MAX), cube(space, 0.0, 5e-324)]);
        sets.extend(Hyperplane::new(vec![1; space + 1]).and_then(|plane| Sgc::half_space(&plane)));
    }
    for radius in [1.0, f64::MAX, 5e-324] {
        let circle = Circle::new([0.0; 2], radius).unwrap();
        sets.extend([Sgc::circle(&circle), Sgc::disc(&circle)]);
    }
    sets
}

#[test]
fn awkward_sets_are_measured_and_converted() {
    for set in awkward_sets() {
        let space = set.space();
        if let (Ok(exact), Some(volume)) = (set.exact_volume(), set.volume()) {
            assert!(exact.to_f64() == volume || (exact.to_f64() / volume - 1.0).abs() < 1e-9);
        }
        assert!(
            (0..=space)
                .chain([usize::MAX])
                .filter_map(|dimension| set.measure(dimension))
                .all(|x| x >= 0.0)
        );
        assert!(set.centroid().is_err() || set.second_moments().is_ok() && set.bounds().is_some());
        assert!(set.skeleton(usize::MAX).same_set(&set).unwrap());
        assert_eq!(set.components().len(), set.betti_numbers().unwrap()[0]);
        let locator = set.locator().unwrap();
        for cell in set.cells() {
            assert_eq!(locator.locate(&cell.sample().unwrap()).unwrap().unwrap().id(), cell.id());
        }
        valid_or_refused(set.triangulated());
        valid_or_refused(set.to_convex().and_then(|convex| Sgc::from_convex(&convex)));
        valid_or_refused(set.to_simplicial().and_then(|complex| Sgc::from_simplicial(&complex)));
        valid_or_refused(set.section(&Flat::through(&[point(&vec![0; space])]).unwrap()));
        valid_or_refused(set.transformed(&Affine::scaling(vec![0; space]).unwrap()));
        valid_or_refused(Sgc::product(&[(&set, &Vec::from_iter(0..=space))]));
        for tolerance in [f64::MAX, 5e-324] {
            valid_or_refused(set.faceted(tolerance));
        }
    }
}

#[test]
fn awkward_sets_are_rounded_judged_and_written() {
    for set in awkward_sets() {
        if let Ok(mesh) = set.to_mesh() {
            let diagnosis = verify::check(&mesh).unwrap();
            assert!(!diagnosis.is_self_intersecting());
            // The faces of a surface bound no solid, so they have no outward side to agree on.
            assert!(diagnosis.is_valid() || set.dimension() == Some(2));
            for precision in [Precision::Single, Precision::Double] {
                let Ok(rounded) = round::mesh(&mesh, precision) else { continue };
                assert!(rounded.shape().vertices().as_flattened().iter().all(|x| x.is_finite()));
            }
        }
        valid_or_refused(
            set.to_figure().and_then(|figure| Sgc::from_figure(round::figure(&figure)?.shape())),
        );
        let unit = cube(set.space(), 0.0, 1.0);
        for (exact, claim) in [(&set, &unit), (&unit, &set)] {
            if let Ok(judgement) =
                verify::judge(exact, claim, &verify::JudgeOptions::default().with_effort(10))
            {
                assert_eq!(
                    *judgement.verdict() == verify::Verdict::Exact,
                    set.regularized().same_set(&unit).unwrap()
                );
            }
        }
        for format in FORMATS.map(|name| name.parse::<Format>().unwrap()) {
            let mut bytes = Vec::new();
            if format.write_to(&Model::Sgc(set.clone()), &mut bytes).is_ok() {
                let model = format.parse(&bytes, ReadOptions::default());
                valid_or_refused(model.and_then(|model| model.to_sgc()));
            }
        }
    }
}

#[test]
fn awkward_sets_are_combined() {
    let sets = awkward_sets();
    for (index, first) in sets.iter().enumerate() {
        for second in sets.iter().skip(index % 5).step_by(5) {
            let mismatch = (first.space() != second.space()).then_some(ErrorKind::Dimension);
            assert_eq!(kind(Relation::of(first, second)), mismatch);
            let xor = first.xor(second);
            assert_eq!(kind(xor.clone()), mismatch);
            valid_or_refused(xor);
        }
    }
    assert!(BOOLEANS.iter().all(|operation| operation.apply(&sets[..0]).is_err()));
}

#[cfg(feature = "sweep")]
#[test]
fn awkward_sets_are_swept() {
    use exacell::sweep::{self, Trajectory};
    for set in awkward_sets().iter().filter(|set| set.space() < 3 || set.dimension() < Some(2)) {
        let space = set.space();
        valid_or_refused(sweep::minkowski(set, set));
        valid_or_refused(sweep::erode(set, set));
        valid_or_refused(sweep::project(set, &[0]));
        valid_or_refused(sweep::outer_skin(set));
        assert!(
            sweep::project(set, &[usize::MAX]).is_err() && sweep::offset(set, f64::NAN, 0).is_err()
        );
        assert!(
            sweep::minkowski_cycle(set, set)
                .into_iter()
                .chain(sweep::projection_cycle(set, &[]))
                .all(|chain| chain.is_cycle())
        );
        for size in [f64::MAX, 5e-324] {
            valid_or_refused(sweep::offset(set, -size, 0));
            valid_or_refused(sweep::heal(set, size));
        }
        let poses = [1, -2].map(|factor| Affine::scaling(vec![factor; space]).unwrap());
        for path in [&poses[..0], &poses[..1], &poses]
            .into_iter()
            .flat_map(|poses| Trajectory::path(poses.to_vec()))
        {
            valid_or_refused(sweep::sweep(set, &path));
            valid_or_refused(sweep::enclosing_sweep(set, &path, f64::MAX));
            assert!(sweep::sweep_cycle(set, &path).into_iter().all(|chain| chain.is_cycle()));
        }
    }
}

#[test]
fn collapsed_simplicial_complexes_are_taken() {
    let (origin, one) =
        (SimplicialComplex::point(), Polynomial::from_terms([(Rational::ONE, [0; 0])]));
    let square = origin.grid(&[1, 1]).unwrap();
    let flattened = |space| {
        square.transformed(&Affine::new(&vec![vec![Rational::ZERO; 3]; space]).unwrap()).unwrap()
    };
    let (empty, ends) = (square.star(&[u32::MAX]), origin.grid(&[1]).unwrap().boundary());
    for complex in [
        origin.boundary(),
        origin.clone(),
        empty,
        ends,
        square.link(&[0, 1, 2]),
        square.mapped(0, |_| Ok(Vec::new())).unwrap(),
        flattened(1),
        flattened(2),
    ] {
        let space = complex.space();
        let screwed = complex.screwed(&Screw::new(Rational::ONE, [0, 1]), 1);
        let images = [
            complex.refined(),
            complex.checked(),
            complex.skeleton(0),
            complex.grid(&[usize::MAX]),
            complex.grid(&[2]),
            screwed,
        ];
        for image in
            images.into_iter().flatten().chain(complex.components()).chain([complex.boundary()])
        {
            Sgc::from_simplicial(&image).unwrap().validate().unwrap();
            assert!(image.is_manifold().is_ok() && (image.is_orientable() || !image.is_oriented()));
        }
        valid_or_refused(complex.enclosed());
        let origin = point(&vec![0; space]);
        let is_outside = complex.classifier().classify(&origin).unwrap()
            == exacell::simplicial::Location::Outside;
        assert_ne!(
            Sgc::from_simplicial(&complex).unwrap().locator().unwrap().contains(&origin).unwrap(),
            is_outside
        );
        assert_eq!(complex.integral(&one), complex.exact_volume());
    }
}

#[test]
fn polyhedra_without_rows_or_dimensions_are_taken() {
    for space in 0..=2 {
        let constant = |value: i32| (0..=space).map(move |i| if i == 0 { value } else { 0 });
        for value in [None, Some(-1), Some(0), Some(1)] {
            for row in [Constraint::equality, Constraint::inequality] {
                let polyhedron = Polyhedron::new(space, value.map(constant).map(row)).unwrap();
                let is_empty = !polyhedron.contains(&point(&vec![0; space])).unwrap();
                assert_eq!(polyhedron.reduced().unwrap().is_empty(), Ok(is_empty));
                assert_eq!(
                    polyhedron.to_generators().unwrap().reduced().unwrap().is_empty(),
                    is_empty
                );
                assert_eq!(Sgc::from_polyhedron(&polyhedron).unwrap().is_empty(), is_empty);
                let program = Program::maximize(polyhedron.clone(), vec![1; space + 1]).unwrap();
                program.check(&program.solve().unwrap()).unwrap();

                let cells = if is_empty { Vec::new() } else { vec![polyhedron] };
                let complex = ConvexComplex::new(space, &cells).unwrap();
                let union = Expression::from(&complex).union(&complex.clone()).evaluate().unwrap();
                let axes = Vec::from_iter(1..=space);
                let product =
                    ConvexComplex::product(&[(&union, &axes), (&complex, &axes)]).unwrap();
                assert_eq!(product.cells().len(), cells.len());
                assert_eq!(product.triangulate().is_ok(), is_empty || space == 0);
            }
        }
        let origin = point(&vec![0; space]);
        assert_eq!(lp::hull_contains(std::slice::from_ref(&origin), &origin), Ok(true));
        assert!(lp::hull_contains(&[], &origin).is_err());
    }
}

#[test]
fn empty_rings_and_meshes_are_written() {
    let mut figure = Figure::new();
    figure.add_polygon::<[[f64; 2]; 0]>(&[]).unwrap();
    figure.add_polygon(&[&[][..], &[[0.0; 2]], &[[1.0; 2]; 3]]).unwrap();
    assert!(Sgc::from_figure(round::figure(&figure).unwrap().shape()).unwrap().is_empty());
    let meshes = [
        Mesh::new(Vec::new(), Vec::new()),
        Mesh::from_polygons(vec![[0.0; 3]], [&[0; 3][..], &[0; 5]]),
    ]
    .map(Result::unwrap);
    for mesh in &meshes {
        assert!(verify::check(mesh).unwrap().signed_volume().is_zero());
        assert!(round::mesh(mesh, Precision::Single).unwrap().is_valid());
    }
    for model in meshes.map(Model::Mesh).into_iter().chain([Model::Figure(figure)]) {
        for format in FORMATS.map(|name| name.parse::<Format>().unwrap()) {
            let refusal = kind(format.write_to(&model, Vec::new()));
            assert!(
                matches!(refusal, None | Some(ErrorKind::Dimension | ErrorKind::Format)),
                "{format}"
            );
        }
    }
}
