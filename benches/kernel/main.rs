//! The kernel: predicates beside the `robust` crate, the number back end, the phases of a Boolean,
//! shapes that would make a naive one quadratic, and the measures of a set.

mod shapes;

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use exacell::geometry::{orient2d, orient3d};
use exacell::{Boolean, FillOptions, FillRule, Int, Mesh, Operand, Rational, Sgc};

fn predicates(criterion: &mut Criterion) {
    let mut random = shapes::random_numbers();
    let mut points = |point: &dyn Fn([f64; 3]) -> [f64; 3]| -> Vec<[f64; 3]> {
        // More than a branch predictor can learn by heart.
        (0..65_536).map(|_| point([random(), random(), random()])).collect()
    };
    let on_grid = |x: f64| (x * 1024.0).round();
    let inputs = [
        ("random", points(&|point| point)),
        ("degenerate", points(&|[x, _, z]| [on_grid(x), 3.0 * on_grid(x) + 1.0, on_grid(z)])),
        ("nearly degenerate", points(&|[x, _, z]| [x, 0.1 * x + 0.7, z])),
    ];
    let mut group = criterion.benchmark_group("predicates");
    for (name, points) in &inputs {
        let flat = |[x, y, _]: [f64; 3]| robust::Coord { x, y };
        let solid = |[x, y, z]: [f64; 3]| robust::Coord3D { x, y, z };
        macro_rules! time {
            ($id:literal, |$p:ident| $sign:expr) => {
                group.bench_function(BenchmarkId::new($id, name), |bencher| {
                    bencher.iter(|| {
                        black_box(points).windows(4).map(|$p| $sign.unwrap() as i32).sum::<i32>()
                    })
                })
            };
        }
        time!("orient2d", |p| orient2d([p[0][0], p[0][1]], [p[1][0], p[1][1]], [p[2][0], p[2][1]]));
        time!("robust orient2d", |p| robust::orient2d(flat(p[0]), flat(p[1]), flat(p[2]))
            .partial_cmp(&0.0));
        time!("orient3d", |p| orient3d(p[0], p[1], p[2], p[3]));
        time!("robust orient3d", |p| robust::orient3d(
            solid(p[0]),
            solid(p[1]),
            solid(p[2]),
            solid(p[3])
        )
        .partial_cmp(&0.0));
    }
}

/// Run once with `--features malachite` and once without: criterion then reports the change.
fn numbers(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("numbers");
    for bits in [53, 200, 2000] {
        let (a, b) = (
            Int::from(3).checked_pow(bits * 63 / 100).unwrap(),
            Int::from(5).checked_pow(bits * 43 / 100).unwrap(),
        );
        group.bench_function(BenchmarkId::new("product", bits), |bencher| {
            bencher.iter(|| black_box(&a) * black_box(&b))
        });
        group.bench_function(BenchmarkId::new("lowest terms", bits), |bencher| {
            bencher.iter(|| Rational::new(a.clone(), b.clone()))
        });
    }
}

fn phases(criterion: &mut Criterion) {
    let meshes = [shapes::ball(50_000, 0.0), shapes::ball(50_000, 0.3)];
    let clean = FillOptions::default().with_assume_clean(true);
    let index = |options| meshes.each_ref().map(|mesh| Operand::from_mesh(mesh, options).unwrap());
    let (operands, untrusted) = (index(clean), index(FillOptions::default()));
    let both = Sgc::subdivide(&operands).unwrap();
    let select = || both.select(|cell| Boolean::Union.selects(cell));
    let (selected, result) = (select(), Boolean::Union.regularized(&operands).unwrap());
    let mut group = criterion.benchmark_group("phases");
    group.bench_function("operands", |bencher| bencher.iter(|| index(clean)));
    group.bench_function("subdivide", |bencher| bencher.iter(|| Sgc::subdivide(&operands)));
    group.bench_function("select", |bencher| bencher.iter(select));
    group.bench_function("simplify", |bencher| bencher.iter(|| selected.simplified()));
    group.bench_function("triangulate", |bencher| bencher.iter(|| result.to_mesh()));
    for (name, operands) in [("union", &operands), ("union, not assumed clean", &untrusted)] {
        group.bench_function(name, |bencher| bencher.iter(|| Boolean::Union.regularized(operands)));
    }
}

/// A small tool on a large workpiece that is a set already.
fn tools(criterion: &mut Criterion) {
    let workpiece = Sgc::from_mesh(&shapes::ball(100_000, 0.0)).unwrap();
    let mut group = criterion.benchmark_group("tools");
    for (name, x) in [("cuts", 1.7), ("misses", 2.5)] {
        let tool = Sgc::cuboid([x; 3], [x + 0.1; 3]).unwrap();
        group.bench_function(name, |bencher| {
            bencher.iter(|| Boolean::Difference.regularized([&workpiece, &tool]))
        });
    }
}

fn adversarial(criterion: &mut Criterion) {
    let options = FillOptions::default().with_rule(FillRule::Odd);
    let mut group = criterion.benchmark_group("shapes");
    for (name, shape) in [
        ("fan", shapes::fan as fn(u32) -> [Mesh; 2]),
        ("holes", shapes::holes),
        ("nested", shapes::nested),
        ("parts", shapes::parts),
        ("twins", shapes::twins),
    ] {
        for count in [2_500, 10_000] {
            group.bench_function(BenchmarkId::new(name, count), |bencher| {
                let meshes = shape(count);
                bencher.iter(|| {
                    let operands =
                        meshes.iter().map(|mesh| Operand::from_mesh(mesh, options).unwrap());
                    Boolean::Difference.regularized(operands).unwrap().to_mesh().unwrap()
                })
            });
        }
    }
}

/// Solids that are no manifolds, of 15,000 and 60,000 faces.
fn measures(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("measures");
    for side in [71, 142] {
        let board = Sgc::from_mesh(&shapes::checkerboard(side)).unwrap();
        let id = |name| BenchmarkId::new(name, board.cell_counts()[2]);
        group.bench_function(id("betti_numbers"), |bencher| bencher.iter(|| board.betti_numbers()));
        group.bench_function(id("is_manifold"), |bencher| bencher.iter(|| board.is_manifold()));
        group.bench_function(id("centroid"), |bencher| bencher.iter(|| board.rounded_centroid()));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(600));
    targets = predicates, numbers, phases, tools, adversarial, measures
}
criterion_main!(benches);
