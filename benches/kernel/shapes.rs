//! Generated meshes. Each pair is turned, so that no box is tight.

use std::f64::consts::{PI, TAU};

use exacell::Mesh;

/// The same numbers between 0 and 1 on every run.
pub fn random_numbers() -> impl FnMut() -> f64 {
    let mut state = 1989_u64;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// Three times a rotation, which keeps faces on an integer grid flat.
fn turned([x, y, z]: [f64; 3]) -> [f64; 3] {
    [2.0 * x - y + 2.0 * z, 2.0 * x + 2.0 * y - z, -x + 2.0 * y + 2.0 * z]
}

/// Boxes, each from a corner and its sides.
fn boxes(all: impl IntoIterator<Item = ([f64; 3], [f64; 3])>) -> Mesh {
    let corners = |(corner, sides): ([f64; 3], [f64; 3])| {
        (0..8).map(move |i| [0, 1, 2].map(|k| corner[k] + sides[k] * f64::from(i >> (2 - k) & 1)))
    };
    let vertices: Vec<_> = all.into_iter().flat_map(corners).map(turned).collect();
    let quads =
        [[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]];
    let faces =
        (0..vertices.len() as u32 / 8).flat_map(|i| quads.map(|quad| quad.map(|k| 8 * i + k)));
    let triangles = faces.flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).collect();
    Mesh::new(vertices, triangles).unwrap()
}

/// A surface of revolution between two poles, from `(radius, height)` of its rings.
fn revolved(rings: &[[f64; 2]], poles: [f64; 2], around: u32, shift: f64) -> Mesh {
    let ring = |&[radius, height]: &[f64; 2]| {
        let angles = (0..around).map(move |i| TAU * f64::from(i) / f64::from(around));
        angles.map(move |angle| [radius * angle.cos(), radius * angle.sin(), height])
    };
    let vertices = rings.iter().flat_map(ring).chain(poles.map(|height| [0.0, 0.0, height]));
    let count = rings.len() as u32 * around;
    let triangles = (0..count).flat_map(|i| {
        let next = i - i % around + (i + 1) % around;
        let above = if i + around < count { i + around } else { count + 1 };
        let below = if i >= around { next - around } else { count };
        [[i, next, above], [next, i, below]]
    });
    let moved = |[x, y, z]: [f64; 3]| turned([x + shift, y + shift / 3.0, z + shift / 7.0]);
    Mesh::new(vertices.map(moved).collect(), triangles.collect()).unwrap()
}

/// A ball of about this many triangles.
pub fn ball(triangles: u32, shift: f64) -> Mesh {
    let count = (triangles / 4).isqrt();
    let angles = (1..=count).map(|i| PI * f64::from(i) / f64::from(count + 1));
    let rings: Vec<_> = angles.map(|angle| [angle.sin(), -angle.cos()]).collect();
    revolved(&rings, [-1.0, 1.0], 2 * count, shift)
}

/// Long thin triangles about two tips, and a box that cuts the upper ones all.
pub fn fan(count: u32) -> [Mesh; 2] {
    [revolved(&[[1.0, 0.0]], [-0.25, 1.0], count, 0.0), boxes([([-2.0, -2.0, 0.5], [4.0; 3])])]
}

fn grid(count: u32, height: f64) -> impl Iterator<Item = [f64; 3]> {
    let side = count.isqrt();
    (0..count).map(move |i| [f64::from(4 * (i / side) + 1), f64::from(4 * (i % side) + 1), height])
}

/// A plate, and pins that pierce it.
pub fn holes(count: u32) -> [Mesh; 2] {
    let side = f64::from(4 * count.isqrt());
    let pins = grid(count, -1.0).map(|corner| (corner, [2.0, 2.0, 3.0]));
    [boxes([([0.0; 3], [side, side, 1.0])]), boxes(pins)]
}

/// Shells within shells, and a box in the middle.
pub fn nested(count: u32) -> [Mesh; 2] {
    let shells = (1..=count).map(f64::from).map(|size| ([-size; 3], [2.0 * size; 3]));
    [boxes(shells), boxes([([0.5; 3], [2.0; 3])])]
}

/// Disjoint cubes, each with a corner to be cut off.
pub fn parts(count: u32) -> [Mesh; 2] {
    [0.0, 1.0]
        .map(|shift| boxes(grid(count, 0.0).map(|corner| (corner.map(|x| x + shift), [2.0; 3]))))
}

/// The black cubes of a board, which touch in their edges.
pub fn checkerboard(side: u32) -> Mesh {
    let squares = (0..side).flat_map(|x| (0..side).map(move |y| [x, y, 0]));
    let black = squares.filter(|[x, y, _]| (x + y).is_multiple_of(2));
    boxes(black.map(|corner| (corner.map(f64::from), [1.0; 3])))
}

/// A ball, and its copy in single precision.
pub fn twins(count: u32) -> [Mesh; 2] {
    let ball = ball(count, 0.1);
    let rounded = ball.vertices().iter().map(|vertex| vertex.map(|x| f64::from(x as f32)));
    [Mesh::new(rounded.collect(), ball.triangles().into_owned()).unwrap(), ball]
}
