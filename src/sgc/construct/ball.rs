//! Faceted balls.

use std::collections::HashMap;

use crate::geometry::Points;
use crate::support::{limits, poll};
use crate::{Error, ErrorKind, FillOptions, Operand, Point, Result, Sgc};

/// What a facet counts against the limit on elements, in the plane or in space, and beyond.
const FACET_COSTS: [usize; 2] = [100, 1000];

impl Sgc {
    /// A faceted ball, in the space of its centre.
    ///
    /// - In the plane it has `8 * 2^level` equal sides, and a vertex on each axis.
    /// - In space it has `20 * 4^level` triangles. Level 0 is the icosahedron whose vertices are in
    ///   the directions `(0, ±1, ±φ)` and their cyclic shifts. Each level halves every edge, and
    ///   pushes the new vertices out to the sphere.
    /// - Beyond those it is the hull of a cross-polytope whose edges are cut in `2^level`, pushed out
    ///   likewise.
    ///
    /// The offset of a vertex from the centre is a vector of floats, the same on every platform,
    /// whose length is the radius to a few units in the last place. It is added exactly, so balls
    /// of one radius and level are congruent, and symmetric in each axis through the centre.
    ///
    /// # Errors
    /// If the centre has no coordinates or one that is not finite, the radius is not positive, or
    /// the facets pass the [limits](crate::Limits).
    ///
    /// ```
    /// let ball = exacell::Sgc::ball([1.0, 2.0, 3.0], 0.5, 1)?;
    /// assert_eq!(ball.cell_counts(), [42, 120, 80, 1]);
    /// assert_eq!(ball.centroid(), Ok([1, 2, 3].into()));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn ball(centre: impl AsRef<[f64]>, radius: f64, level: u32) -> Result<Sgc> {
        let centre = Point::new(centre)?;
        let ball = around_origin(centre.space(), radius, level)?;
        if centre.to_f64().iter().all(|&x| x == 0.0) {
            Ok(ball)
        } else {
            ball.translated(centre.to_f64())
        }
    }
}

fn around_origin(space: usize, radius: f64, level: u32) -> Result<Sgc> {
    Error::check_positive("radius", radius)?;
    if space == 0 {
        return Err(Error::new(
            ErrorKind::Dimension,
            "a ball needs a space of dimension 1 or more",
        ));
    }
    limits().check_dimension(space)?;
    let coarsest = match space {
        2 => 8,
        3 => 20,
        _ => 1 << space,
    };
    let count = (1usize << (space - 1)).saturating_pow(level).saturating_mul(coarsest);
    limits().check_share_of_elements("facets", count, FACET_COSTS[usize::from(space > 3)])?;
    let ((mut directions, mut facets), rounds) = match space {
        1 => return Sgc::cuboid([-radius], [radius]),
        2 => {
            let square = vec![vec![1.0, 0.0], vec![0.0, 1.0], vec![-1.0, 0.0], vec![0.0, -1.0]];
            ((square, (0..4).map(|i| vec![i, (i + 1) % 4]).collect()), level + 1)
        }
        3 => (icosahedron(), level),
        _ => {
            let on_sphere =
                |vector| Point::new(Vec::from_iter(normalized(vector).iter().map(|x| x * radius)));
            let corners = lattice_shell(space, 1 << level).into_iter().map(on_sphere);
            return Sgc::convex_hull(&corners.collect::<Result<Vec<_>>>()?);
        }
    };
    for _ in 0..rounds {
        poll()?;
        facets = refined(&mut directions, &facets);
    }
    let points =
        Points::from_floats(space, directions.concat().iter().map(|x| x * radius).collect())?;
    let walls = facets.iter().map(|corners| (&corners[..], 1));
    Sgc::from_operand(Operand::from_cycle(&points, walls, FillOptions::default())?)
}

/// The whole vectors whose coordinates' magnitudes add up to `sum`.
fn lattice_shell(space: usize, sum: i32) -> Vec<Vec<f64>> {
    if space == 0 {
        return if sum == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let ending_in = |last: i32| {
        let starts = lattice_shell(space - 1, sum - last.abs()).into_iter();
        starts.map(move |start| [start, vec![last.into()]].concat())
    };
    (-sum..=sum).flat_map(ending_in).collect()
}

fn normalized(vector: Vec<f64>) -> Vec<f64> {
    let length = vector.iter().map(|x| x * x).sum::<f64>().sqrt();
    vector.into_iter().map(|x| x / length).collect()
}

/// Vertex `4 axis + 2 i + j` is zero on `axis`, and has the signs `i` and `j` on the next two.
fn icosahedron() -> (Vec<Vec<f64>>, Vec<Vec<u32>>) {
    let golden = (1.0 + 5f64.sqrt()) / 2.0;
    let corner = |index: usize| {
        let mut corner = vec![0.0, [1.0, -1.0][index >> 1 & 1], [golden, -golden][index & 1]];
        corner.rotate_right(index / 4);
        normalized(corner)
    };
    let vertex = |axis: u32, i: u32, j: u32| 4 * (axis % 3) + 2 * i + j;
    let oriented = |[a, b, c]: [u32; 3], flips: u32| {
        if flips.is_multiple_of(2) { vec![a, b, c] } else { vec![b, a, c] }
    };
    // One triangle in each octant, and two on each edge that crosses an axis.
    let in_octants = (0..8).map(|signs: u32| {
        let sign = |axis: u32| signs >> (axis % 3) & 1;
        oriented(
            [0, 1, 2].map(|axis| vertex(axis, sign(axis + 1), sign(axis + 2))),
            signs.count_ones(),
        )
    });
    let on_edges = (0..12).map(|index: u32| {
        let (axis, side, end) = (index / 4, index >> 1 & 1, index & 1);
        oriented(
            [vertex(axis, 0, end), vertex(axis, 1, end), vertex(axis + 1, end, side)],
            side + end,
        )
    });
    ((0..12).map(corner).collect(), in_octants.chain(on_edges).collect())
}

/// Halves each edge, with the new vertices on the sphere.
fn refined(directions: &mut Vec<Vec<f64>>, facets: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut middles = HashMap::new();
    let mut middle = |a: u32, b: u32| {
        *middles.entry([a.min(b), a.max(b)]).or_insert_with(|| {
            let sum =
                directions[a as usize].iter().zip(&directions[b as usize]).map(|(x, y)| x + y);
            directions.push(normalized(sum.collect()));
            directions.len() as u32 - 1
        })
    };
    let parts = |facet: &Vec<u32>| {
        let (a, b, ab) = (facet[0], facet[1], middle(facet[0], facet[1]));
        let Some(&c) = facet.get(2) else {
            return vec![vec![a, ab], vec![ab, b]];
        };
        let (bc, ca) = (middle(b, c), middle(c, a));
        vec![vec![a, ab, ca], vec![b, bc, ab], vec![c, ca, bc], vec![ab, bc, ca]]
    };
    facets.iter().flat_map(parts).collect()
}
