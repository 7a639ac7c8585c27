//! Slow and obvious answers in another crate's fractions, which share nothing with the kernel.

use exacell::{Figure, Mesh, Point};
use num_rational::BigRational;
use num_traits::{Signed, Zero};

type Vector = Vec<BigRational>;

fn exact(floats: &[f64]) -> Vector {
    floats.iter().map(|&x| BigRational::from_float(x).unwrap()).collect()
}

fn minus(a: &[BigRational], b: &[BigRational]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

fn dot(a: &[BigRational], b: &[BigRational]) -> BigRational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn cross(a: &[BigRational], b: &[BigRational]) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i]).into()
}

fn determinant(rows: &[Vector]) -> BigRational {
    match rows {
        [a, b] => &a[0] * &b[1] - &a[1] * &b[0],
        _ => dot(&rows[0], &cross(&rows[1], &rows[2])),
    }
}

/// The signed number of walls, which are segments or triangles, that a ray from the point crosses.
fn winding(walls: impl Iterator<Item = Vec<Vector>>, point: &Point) -> i32 {
    let start: Vector =
        point.coordinates().iter().map(|x| x.to_string().parse().unwrap()).collect();
    let ray = exact(&[0.5771, 0.2963, 0.7519][..start.len()]);
    let crossing = |wall: Vec<Vector>| {
        let corners: Vec<Vector> = wall.iter().map(|corner| minus(corner, &start)).collect();
        let side = determinant(&corners).signum();
        let is_inward = |i: usize| {
            let mut rows = corners.clone();
            rows[i] = ray.clone();
            determinant(&rows).signum() == side
        };
        match !side.is_zero() && (0..corners.len()).all(is_inward) {
            true if side.is_positive() => 1,
            true => -1,
            false => 0,
        }
    };
    walls.map(crossing).sum()
}

pub fn mesh_winding(mesh: &Mesh, point: &Point) -> i32 {
    let corners =
        |triangle: &[u32; 3]| triangle.map(|v| exact(&mesh.vertices()[v as usize])).into();
    winding(mesh.triangles().iter().map(corners), point)
}

fn sides(figure: &Figure) -> Vec<[[f64; 2]; 2]> {
    let of_ring = |ring: &[u32]| {
        let corner = |i: usize| figure.vertices()[ring[i % ring.len()] as usize];
        (0..ring.len()).map(|i| [corner(i), corner(i + 1)]).collect::<Vec<_>>()
    };
    figure.polygons().flatten().flat_map(of_ring).collect()
}

pub fn figure_winding(figure: &Figure, point: &Point) -> i32 {
    winding(sides(figure).into_iter().map(|side| side.map(|end| exact(&end)).into()), point)
}

/// Whether two triangles with area meet in more than the hull of their shared corners: each side of
/// one is clipped to the other.
fn triangles_cross(first: [[f64; 3]; 3], second: [[f64; 3]; 3]) -> bool {
    let is_below = |low: [[f64; 3]; 3], high: [[f64; 3]; 3], axis: usize| {
        low.iter().all(|p| high.iter().all(|q| p[axis] < q[axis]))
    };
    if (0..3).any(|axis| is_below(first, second, axis) || is_below(second, first, axis)) {
        return false;
    }
    let shared: Vec<Vector> =
        first.iter().filter(|p| second.contains(p)).map(|p| exact(p)).collect();
    let is_shared = |point: &Vector| match &shared[..] {
        [corner] => point == corner,
        [a, b] => cross(&minus(b, a), &minus(point, a)).iter().all(Zero::is_zero),
        _ => false,
    };
    [(first, second), (second, first)].into_iter().any(|(ours, theirs)| {
        let [ours, theirs] = [ours, theirs].map(|corners| corners.map(|corner| exact(&corner)));
        let side = |i: usize| minus(&theirs[(i + 1) % 3], &theirs[i]);
        let normal = cross(&side(0), &side(1));
        let mut limits: Vec<_> = (0..3).map(|i| (cross(&normal, &side(i)), &theirs[i])).collect();
        limits.extend([(normal.iter().map(|x| -x).collect(), &theirs[0]), (normal, &theirs[0])]);
        (0..3).any(|i| {
            let segment = [ours[i].clone(), ours[(i + 1) % 3].clone()];
            let clip = |segment, (inward, base): &(Vector, &Vector)| clipped(segment, inward, base);
            limits.iter().try_fold(segment, clip).is_some_and(|ends| !ends.iter().all(is_shared))
        })
    })
}

fn clipped(ends: [Vector; 2], inward: &Vector, base: &Vector) -> Option<[Vector; 2]> {
    let heights = ends.each_ref().map(|end| dot(inward, &minus(end, base)));
    let kept = heights.iter().position(|height| !height.is_negative())?;
    if !heights[1 - kept].is_negative() {
        return Some(ends);
    }
    let part = &heights[0] / (&heights[0] - &heights[1]);
    let cut = ends[0].iter().zip(&ends[1]).map(|(from, to)| from + (to - from) * &part).collect();
    Some([ends[kept].clone(), cut])
}

pub fn has_area([a, b, c]: [[f64; 3]; 3]) -> bool {
    let [a, b, c] = [a, b, c].map(|corner| exact(&corner));
    !cross(&minus(&b, &a), &minus(&c, &a)).iter().all(Zero::is_zero)
}

pub fn corners(mesh: &Mesh) -> Vec<[[f64; 3]; 3]> {
    mesh.triangles().iter().map(|triangle| triangle.map(|v| mesh.vertices()[v as usize])).collect()
}

/// All pairs of triangles with area that intersect, in order.
pub fn crossing_pairs(mesh: &Mesh) -> Vec<Vec<usize>> {
    let corners = corners(mesh);
    let proper: Vec<usize> = (0..corners.len()).filter(|&i| has_area(corners[i])).collect();
    let pairs = proper
        .iter()
        .flat_map(|&i| proper.iter().filter(move |&&j| i < j).map(move |&j| vec![i, j]));
    pairs.filter(|pair| triangles_cross(corners[pair[0]], corners[pair[1]])).collect()
}

/// Whether no two sides cross or overlap, and no ring comes back to a vertex.
pub fn has_simple_rings(figure: &Figure) -> bool {
    let sides: Vec<[Vector; 2]> =
        sides(figure).iter().map(|side| side.map(|end| exact(&end))).collect();
    let conflict = |[a, b]: &[Vector; 2], [p, q]: &[Vector; 2]| {
        let turn = |a: &Vector, b: &Vector, c: &Vector| determinant(&[minus(b, a), minus(c, a)]);
        let (at_p, at_q) = (turn(a, b, p), turn(a, b, q));
        if at_p.is_zero() && at_q.is_zero() {
            return a.min(b).max(p.min(q)) < a.max(b).min(p.max(q));
        }
        (at_p * at_q).is_negative() && (turn(p, q, a) * turn(p, q, b)).is_negative()
    };
    let is_simple = |ring: &[u32]| {
        let corner = |i: usize| figure.vertices()[ring[i] as usize];
        ring.len() >= 3 && (0..ring.len()).all(|i| (0..i).all(|j| corner(i) != corner(j)))
    };
    figure.polygons().flatten().all(is_simple)
        && (0..sides.len()).all(|i| !sides[..i].iter().any(|other| conflict(&sides[i], other)))
}
