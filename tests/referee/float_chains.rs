//! Chains of nearly coplanar Booleans that go through floats at each step. The fuzzer runs them too.

use exacell::round::{self, Precision};
use exacell::verify::{Defect, check};
use exacell::{Boolean, Figure, Mesh, Sgc};

/// Choices, one byte each. Past the end they are all 0.
struct Choices<'a>(&'a [u8]);

impl Choices<'_> {
    fn below(&mut self, count: usize) -> usize {
        usize::from(self.0.split_off_first().copied().unwrap_or(0)) % count
    }

    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())]
    }

    fn vector(&mut self, size: f64) -> [f64; 3] {
        [(); 3].map(|()| (self.below(256) as f64 / 127.0 - 1.0) * size)
    }
}

/// Turns a point by the quaternion `(1, half)`, in floats.
pub fn turn(point: [f64; 3], half: [f64; 3]) -> [f64; 3] {
    let cross =
        |v: [f64; 3]| [1, 2, 0].map(|i| half[i] * v[(i + 1) % 3] - half[(i + 1) % 3] * v[i]);
    let (once, norm) = (cross(point), 1.0 + half.iter().map(|x| x * x).sum::<f64>());
    [0, 1, 2].map(|i| point[i] + 2.0 * (once[i] + cross(once)[i]) / norm)
}

/// Where all operands of a chain are put, and how much they differ.
struct Scene {
    is_plane: bool,
    precision: Precision,
    angle: f64,
    tilt: [f64; 3],
    offset: f64,
    scale: f64,
}

impl Scene {
    fn new(choices: &mut Choices) -> Scene {
        let is_plane = choices.below(8) == 7;
        let is_single = !is_plane && choices.below(2) == 1;
        let halvings = choices.below(if is_single { 28 } else { 56 });
        Scene {
            is_plane,
            precision: if is_single { Precision::Single } else { Precision::Double },
            angle: 0.3 / (1u64 << halvings) as f64,
            tilt: [[0.0; 3], choices.vector(1.0)][choices.below(8).min(1)],
            offset: choices.pick(&[0.0, 0.0, 0.0, 7.0, 1000.0]),
            scale: choices.pick(&[1.0, 1.0, 1.0, 25.4, 1e-3, 1e20, 1e-20]),
        }
    }

    /// A box or a tetrahedron on a small grid, turned a little.
    fn operand(&self, choices: &mut Choices) -> Sgc {
        let (lower, upper) = (choices.pick(&[-1.0, -1.0, 0.0]), choices.pick(&[1.0, 1.0, 0.5]));
        let (is_box, half) = (choices.below(4) > 0, choices.vector(self.angle));
        let is_about_an_axis = self.is_plane || choices.below(4) == 0;
        let flatten = |v: [f64; 3], is_flat: bool| if is_flat { [0.0, 0.0, v[2]] } else { v };
        let place = |point: [f64; 3]| {
            let point = turn(point, flatten(half, is_about_an_axis));
            turn(point, flatten(self.tilt, self.is_plane)).map(|x| (x + self.offset) * self.scale)
        };
        let corners =
            [[lower, -1.0, -1.0], [1.0, -1.0, -1.0], [1.0, upper, -1.0], [lower, upper, -1.0]];
        if self.is_plane {
            let ring = corners.map(place).map(|[x, y, _]| [x, y]);
            let mut figure = Figure::new();
            figure.add_polygon(&[&ring[..3 + usize::from(is_box)]]).unwrap();
            return Sgc::from_figure(&figure).unwrap();
        }
        let shape = match is_box {
            true => Sgc::cuboid(corners[0], [1.0, upper, 1.0]),
            false => Sgc::simplex([corners[0], corners[1], corners[2], [1.0, -1.0, 1.0]]),
        };
        let mesh = shape.unwrap().to_mesh().unwrap();
        let vertices = mesh.vertices().iter().copied().map(place).collect();
        Sgc::from_mesh(&Mesh::new(vertices, mesh.triangles().into()).unwrap()).unwrap()
    }

    /// The set as another program reads it from the floats, and the bound on its move.
    fn through_floats(&self, exact: &Sgc) -> (Sgc, f64) {
        if self.is_plane {
            let rounded = round::figure(&exact.to_figure().unwrap()).unwrap();
            rounded.check_valid().unwrap();
            let read = Sgc::from_figure(rounded.shape()).unwrap();
            // Polygons that overlapped, or that a hole cut in two, would come back as another number.
            assert_eq!(read.cell_counts()[2], rounded.shape().polygons().len());
            return (read, rounded.displacement());
        }
        let rounded = round::mesh(&exact.to_mesh().unwrap(), self.precision).unwrap();
        rounded.check_valid().unwrap();
        let stored =
            |x: f64| if self.precision == Precision::Single { f64::from(x as f32) } else { x };
        let vertices = rounded.shape().vertices().iter().map(|it| it.map(stored)).collect();
        let written = Mesh::new(vertices, rounded.shape().triangles().into()).unwrap();
        let diagnosis = check(&written).unwrap();
        assert!(diagnosis.is_valid(), "{:?}", diagnosis.findings());
        assert_eq!(diagnosis.count(Defect::ZeroAreaFace), 0);
        (Sgc::from_mesh(&written).unwrap(), rounded.displacement())
    }
}

/// Runs the chain that some bytes choose, and panics if a rounding fails, is not valid, or changes
/// the volume by more than its bound allows. Returns each bound, in units in the last place.
pub fn run(bytes: &[u8]) -> Vec<f64> {
    let choices = &mut Choices(bytes);
    let scene = Scene::new(choices);
    let epsilon =
        if scene.precision == Precision::Single { f32::EPSILON.into() } else { f64::EPSILON };
    let (mut set, mut bounds) = (scene.operand(choices), Vec::new());
    for _ in 0..=choices.below(4) {
        let operation = choices.pick(&[
            Boolean::Union,
            Boolean::Intersection,
            Boolean::Difference,
            Boolean::Xor,
        ]);
        let exact = operation.regularized([&set, &scene.operand(choices)]).unwrap();
        let Some(corners) = exact.bounds() else { break };
        let reach = corners.iter().flatten().fold(0.0, |reach, x| x.abs().max(reach));
        let ulp = f64::from_bits(reach.to_bits() >> 52 << 52) * epsilon;
        let moved;
        (set, moved) = scene.through_floats(&exact);
        assert!(moved <= 256.0 * ulp, "{} ulps", moved / ulp);
        let [before, after] = [&exact, &set].map(|set| set.volume().unwrap());
        let area = exact.frontier_measure().unwrap() + set.frontier_measure().unwrap();
        assert!((before - after).abs() <= moved * area + 1e-13 * before, "{before} became {after}");
        bounds.push(moved / ulp);
    }
    bounds
}

/// The bytes of a numbered chain.
pub fn bytes(seed: u64) -> Vec<u8> {
    let next = |state: &u64| {
        Some(state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407))
    };
    let states = std::iter::successors(Some(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15)), next);
    states.skip(2).take(64).map(|state| (state >> 56) as u8).collect()
}
