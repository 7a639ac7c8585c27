//! Small solids in the unit cube, each of which reaches all its sides.

pub(super) type Polyhedron = (Vec<[f64; 3]>, Vec<[u32; 3]>);

/// From the plainest, each with a profile that runs counterclockwise and is all in sight of its
/// first corner, and whether it tapers to a point over that corner.
const SHAPES: [(&str, &[[u8; 2]], bool); 7] = [
    ("box", &[[0, 0], [4, 0], [4, 4], [0, 4]], false),
    ("wedge", &[[0, 0], [4, 0], [0, 4]], false),
    ("tetrahedron", &[[0, 0], [4, 0], [0, 4]], true),
    ("pyramid", &[[0, 0], [4, 0], [4, 4], [0, 4]], true),
    ("L-shaped prism", &[[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]], false),
    ("notched cone", &[[0, 0], [4, 0], [4, 3], [1, 1], [3, 4], [0, 4]], true),
    ("octagonal prism", &[[1, 0], [3, 0], [4, 1], [4, 3], [3, 4], [1, 4], [0, 3], [0, 1]], false),
];

pub(super) const COUNT: i32 = SHAPES.len() as i32;
/// The first this many have a corner at the origin, with an edge from there up the z axis.
pub(super) const WITH_A_CORNER: i32 = COUNT - 1;

pub(super) fn name(shape: i32) -> &'static str {
    SHAPES[shape as usize].0
}

pub(super) fn polyhedron(shape: i32) -> Polyhedron {
    let (_, profile, tapers) = SHAPES[shape as usize];
    let count = profile.len() as u32;
    let level = |corners: &'static [[u8; 2]], z: f64| {
        corners.iter().map(move |&[x, y]| [f64::from(x) / 4.0, f64::from(y) / 4.0, z])
    };
    let vertices =
        level(profile, 0.0).chain(level(if tapers { &profile[..1] } else { profile }, 1.0));
    let top = |corner: u32| if tapers { count } else { count + corner };
    let ends = (2..count).flat_map(|i| [[0, i, i - 1], [top(0), top(i - 1), top(i)]]);
    let sides = (0..count).flat_map(|i| {
        let next = (i + 1) % count;
        [[i, next, top(next)], [i, top(next), top(i)]]
    });
    (vertices.collect(), ends.chain(sides).filter(|[_, b, c]| b != c).collect())
}
