//! Sums and sweeps of generated shapes. `sweeps.py` compares a mesh file's with Manifold.

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use exacell::cycle::{Simplices, product_cycle, sum_cycle};
use exacell::sweep::{self, Trajectory};
use exacell::{Affine, Boolean, Point, Result, Sgc};

/// A ball with a bite out of it.
fn bitten(level: u32) -> Result<Sgc> {
    let ball = Sgc::ball([0.0; 3], 1.0, level)?;
    let shift = Affine::translation(Point::new([0.9, 0.3, 0.2])?.coordinates()).unwrap();
    Boolean::Difference.regularized([&ball, &ball.transformed(&shift)?])
}

fn surface(solid: &Sgc) -> Result<Simplices> {
    let mesh = solid.to_mesh()?;
    let points = mesh.vertices().iter().map(Point::new).collect::<Result<Vec<_>>>()?;
    Simplices::new(&points, mesh.faces())
}

fn path(count: u32, stop: impl Fn(f64) -> [f64; 3]) -> Result<Trajectory> {
    let stops = (0..count).map(|step| Point::new(stop(step.into())));
    Trajectory::translations(&stops.collect::<Result<Vec<_>>>()?)
}

fn sums(criterion: &mut Criterion) {
    let (part, tool) = (bitten(2).unwrap(), Sgc::ball([0.0; 3], 0.1, 1).unwrap());
    let (ours, theirs) = (surface(&part).unwrap(), surface(&tool).unwrap());
    let add =
        |a: &Point, b: &Point| Affine::translation(b.coordinates()).unwrap().apply(a).unwrap();
    let mut group = criterion.benchmark_group("sum");
    group.bench_function("plain cycle", |run| run.iter(|| product_cycle(&ours, &theirs, 3, add)));
    group.bench_function("fast cycle", |run| run.iter(|| sum_cycle(&ours, &theirs)));
    group.bench_function("exact", |run| run.iter(|| sweep::minkowski(&part, &tool)));
    group.bench_function("erosion", |run| run.iter(|| sweep::erode(&part, &tool)));
}

fn sweeps(criterion: &mut Criterion) {
    let part = bitten(3).unwrap();
    let mut group = criterion.benchmark_group("sweep");
    for count in [10, 100, 1000] {
        let turn = 6.0 / f64::from(count);
        let helix = path(count, |i| [3.0 * (i * turn).cos(), 3.0 * (i * turn).sin(), i * turn]);
        let helix = helix.unwrap();
        let simplices = sweep::sweep_cycle(&part, &helix).unwrap().simplices().len();
        group.throughput(Throughput::Elements(simplices as u64));
        group.bench_function(BenchmarkId::new("raw cycle", count), |run| {
            run.iter(|| sweep::sweep_cycle(&part, &helix))
        });
    }
    let part = bitten(1).unwrap();
    let vibration = path(100, |i| [0.7, 1.1, 1.9].map(|rate| 0.05 * (rate * i).sin())).unwrap();
    group.throughput(Throughput::Elements(100));
    group.bench_function("vibration", |run| run.iter(|| sweep::sweep(&part, &vibration)));
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10);
    targets = sums, sweeps
}
criterion_main!(benches);
