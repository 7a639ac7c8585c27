//! Long chains and skewed input, on stacks too small for a recursion as deep as they are long.

use exacell::convex::{ConvexComplex, Expression};
use exacell::io::{Format, ReadOptions};
use exacell::simplicial::{Polynomial, SimplicialComplex};
use exacell::{
    Affine, Boolean, Control, Figure, FillOptions, Limits, Operand, Point, Rational, Sgc, lang,
};

use super::cube;

const STACK: usize = 256 << 10;
/// With 64 bytes in a frame, this many overflow the stack.
const LONG: usize = 5000;

/// The threads that share the work have the small stack too. Nesting is not limited.
fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    let control = Control::new().with_limits(Limits::default().with_nesting(usize::MAX));
    #[cfg(feature = "parallel")]
    rayon::ThreadPoolBuilder::new()
        .num_threads(2)
        .stack_size(STACK)
        .build()
        .unwrap()
        .install(|| control.run(work));
    #[cfg(not(feature = "parallel"))]
    std::thread::Builder::new()
        .stack_size(STACK)
        .spawn(move || control.run(work))
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn long_chains_of_cells() {
    on_a_small_stack(|| {
        let mut figure = Figure::new();
        figure
            .add_line(&Vec::from_iter((0..=LONG).rev().map(|i| [i as f64, (i % 2) as f64])))
            .unwrap();
        let zigzag = Sgc::from_figure(&figure).unwrap();
        assert_eq!(zigzag.components().len(), 1);
        assert_eq!(zigzag.betti_numbers().unwrap(), [1, 0, 0]);
        assert_eq!(zigzag.to_figure().unwrap().lines().len(), 1);

        let strip = SimplicialComplex::point().grid(&[LONG, 1]).unwrap();
        assert!(strip.is_orientable() && strip.components().len() == 1);
        assert_eq!(Sgc::from_simplicial(&strip.boundary()).unwrap().cell_counts(), [4, 4, 0]);
    });
}

#[test]
fn regions_behind_one_another() {
    on_a_small_stack(|| {
        let steps: Vec<Sgc> = (0..LONG).map(|i| cube(1, i as f64, i as f64 + 1.0)).collect();
        assert_eq!(Boolean::Union.apply(steps).unwrap().cell_counts(), [2, 1]);
    });
}

#[test]
fn rings_of_every_size_that_floats_have() {
    on_a_small_stack(|| {
        let mut figure = Figure::new();
        for size in (-1000..1000).map(|exponent| 2f64.powi(exponent)) {
            figure.add_polygon(&[[[size, size], [1.5 * size, size], [size, 1.5 * size]]]).unwrap();
        }
        let set = Sgc::from_operand(Operand::from_figure(&figure, FillOptions::default()).unwrap())
            .unwrap();
        assert_eq!(set.cell_counts(), [6000, 6000, 2000]);
        assert!(set.locator().unwrap().contains(&Point::new([1.125, 1.125]).unwrap()).unwrap());
    });
}

#[test]
fn long_chains_of_operations() {
    on_a_small_stack(|| {
        let step = Affine::translation([0, 0, 0, 1]).unwrap();
        let start = SimplicialComplex::new(&[Point::new([0.0; 4]).unwrap()], [[0]]).unwrap();
        let end = (0..LONG).try_fold(start, |complex, _| complex.transformed(&step)).unwrap();
        assert_eq!(Sgc::from_simplicial(&end).unwrap().bounds().unwrap()[0][3], LONG as f64);

        let segment: ConvexComplex = cube(1, 0.0, 1.0).to_convex().unwrap();
        let nested = (0..LONG).fold(Expression::from(&segment), |inner, _| inner.xor(&segment));
        assert!(format!("{:?}", nested.clone()).len() > LONG);
        assert_eq!(nested.evaluate().unwrap().cells().len(), 1);
    });
}

#[test]
fn deep_programs() {
    on_a_small_stack(|| {
        let nested = |open: &str, core: &str, close: &str| {
            [&open.repeat(LONG), core, &close.repeat(LONG)].concat()
        };
        let polynomial: Polynomial = nested("(1+", "x1", ")").parse().unwrap();
        assert_eq!(
            polynomial,
            Polynomial::from_terms([(Rational::from(LONG), [0]), (Rational::ONE, [1])])
        );
        for program in
            [nested("(", "o", ")"), nested("Check ", "o", ""), nested("Union <o, ", "o", ">")]
        {
            let outcome = lang::eval(&program, &lang::Options::default()).unwrap();
            assert_eq!(outcome.to_sgc().unwrap().cell_counts(), [1]);
        }
        assert!(
            lang::eval(&format!("Grid({}) o", nested("[", "1", "]")), &lang::Options::default())
                .is_err()
        );
    });
}

#[test]
fn deep_files() {
    on_a_small_stack(|| {
        let files = [
            (Format::Wkt, "GEOMETRYCOLLECTION (", "POINT (1 2)", ")"),
            (
                Format::GeoJson,
                r#"{"type":"GeometryCollection","geometries":["#,
                r#"{"type":"Point","coordinates":[1,2]}"#,
                "]}",
            ),
        ];
        for (format, open, core, close) in files {
            let text = [&open.repeat(LONG), core, &close.repeat(LONG)].concat();
            let model = format.parse(text.as_bytes(), ReadOptions::default()).unwrap();
            let set = Sgc::from_operand(model.to_operand(FillOptions::default()).unwrap()).unwrap();
            assert_eq!(set.cell_counts(), [1, 0, 0]);
        }
    });
}
