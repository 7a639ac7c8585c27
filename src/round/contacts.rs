//! Places where a solid touches itself along an edge or at a point, and how they are parted.

use smallvec::SmallVec;

use super::draft::Draft;
use super::lattice::{Node, normal};
use crate::geometry::vector::Vector;
use crate::mesh::manifold::separate;
use crate::support::{Lists, NONE, checkpoint, parallel};
use crate::{Point, Result};

/// Each direction is tried with steps of 1, 2, 4 and so on, up to 128 units in the last place.
const MOST_ATTEMPTS: usize = 3 * 8;

/// For each vertex, the far sides of its triangles.
fn rims(vertices: usize, triangles: &[[u32; 3]]) -> Lists<[u32; 2]> {
    let sides =
        |&[a, b, c]: &[u32; 3]| [(a as usize, [b, c]), (b as usize, [c, a]), (c as usize, [a, b])];
    Lists::group(vertices, triangles.iter().flat_map(sides))
}

/// The vertices whose triangles make more than one fan. Those at one position must have one number.
pub(super) fn contacts(vertices: usize, triangles: &[[u32; 3]]) -> Vec<u32> {
    let rims = rims(vertices, triangles);
    parallel::filter(vertices, |vertex| {
        let mut rim = SmallVec::<[[u32; 2]; 16]>::from_slice(&rims[vertex]);
        rim.sort_unstable_by_key(|side| side[0]);
        let next = |&i: &usize| rim.binary_search_by_key(&rim[i][1], |side| side[0]).ok();
        let lap = || std::iter::successors(next(&0), next).take(rim.len() - 1).any(|i| i == 0);
        rim.windows(2).any(|pair| pair[0][0] == pair[1][0]) || (!rim.is_empty() && lap())
    })
}

/// A fan that draws back from a vertex that it shares.
struct Retreat {
    fan: u32,
    from: Node,
    directions: [Vector; 3],
    attempt: usize,
}

/// Gives each fan of a valid draft of a solid a vertex of its own. If that cannot be done without
/// crossings, the draft stays as it is, and this gives the place.
pub(super) fn part(draft: &mut Draft) -> Result<Option<Point>> {
    let mut triangles = draft.triangles();
    let vertices = separate(&draft.points, &mut triangles);
    let mut retreats = retreats(draft, &vertices, &triangles);
    while !retreats.is_empty() {
        checkpoint("parting contacts", 0.0)?;
        let mut parted = moved(draft, &vertices, &triangles, &retreats);
        let culprits = match parted.check()? {
            0 => contacts(parted.points.len(), &parted.triangles()),
            _ => parted.corners_of(&parted.faulty()).into_flattened(),
        };
        if culprits.is_empty() {
            *draft = parted;
            break;
        }
        let first = draft.points.len();
        let mut blamed: Vec<usize> =
            culprits.iter().filter_map(|&it| (it as usize).checked_sub(first)).collect();
        blamed.sort_unstable();
        blamed.dedup();
        if blamed.is_empty() {
            blamed.extend(0..retreats.len());
        }
        for i in blamed {
            retreats[i].attempt += 1;
            if retreats[i].attempt == MOST_ATTEMPTS {
                return Ok(Some(draft.points.site(vertices[retreats[i].fan as usize]).to_point()));
            }
        }
    }
    Ok(None)
}

/// At each vertex the bluntest fan stays. `vertices` has the draft's for each fan.
fn retreats(draft: &Draft, vertices: &[u32], triangles: &[[u32; 3]]) -> Vec<Retreat> {
    let node = |fan: u32| draft.lattice.node(draft.points.near(vertices[fan as usize]));
    let fans = Lists::group(draft.points.len(), vertices.iter().map(|&it| it as usize).zip(0u32..));
    let rims = rims(vertices.len(), triangles);
    let retreat = |&fan: &u32| {
        let rim: Vec<[Node; 2]> = rims[fan as usize].iter().map(|side| side.map(node)).collect();
        Retreat { fan, from: node(fan), directions: directions(node(fan), &rim), attempt: 0 }
    };
    let all_but_the_bluntest = |fans: &[u32]| {
        let mut own: Vec<Retreat> = fans.iter().map(retreat).collect();
        own.sort_by(|a, b| a.directions[1].length().total_cmp(&b.directions[1].length()));
        own.into_iter().skip(1)
    };
    fans.iter().filter(|fans| fans.len() > 1).flat_map(all_but_the_bluntest).collect()
}

/// Away from all faces into the narrower side; along the mean of the cone, which is the longer the
/// sharper that is; and away from all faces into the other side.
fn directions(apex: Node, rim: &[[Node; 2]]) -> [Vector; 3] {
    let unit = |vector: Vector| vector / vector.length().max(f64::MIN_POSITIVE);
    let (mut mean, mut total) = (Vector::default(), 0.0);
    for side in rim {
        let [a, b] = side.map(|end| unit((end - apex).vector()));
        (mean, total) = (mean + (a + b) * (a - b).length(), total + (a - b).length());
    }
    let normals: Vec<Vector> = rim.iter().map(|&[a, b]| unit(normal([apex, a, b]))).collect();
    // The perceptron's rule: add the normal that the sum is least along.
    let mut outward = Vector::default();
    for _ in 0..48 {
        let least = normals.iter().min_by(|a, b| a.dot(outward).total_cmp(&b.dot(outward)));
        outward = outward + least.copied().unwrap_or_default();
    }
    let narrow = outward * outward.dot(mean).signum();
    [narrow, mean / total.max(f64::MIN_POSITIVE), narrow * -1.0]
}

/// The draft with a new vertex for each retreat, in their order.
fn moved(draft: &Draft, vertices: &[u32], triangles: &[[u32; 3]], retreats: &[Retreat]) -> Draft {
    let (mut parted, lattice) = (draft.clone(), draft.lattice);
    let mut moves = vec![(NONE, 0.0); vertices.len()];
    for Retreat { fan, from, directions, attempt } in retreats {
        let Vector(direction) = directions[attempt % 3];
        let longest = direction.iter().fold(f64::MIN_POSITIVE, |most, x| x.abs().max(most));
        let step = lattice.ulp * f64::from(1 << (attempt / 3));
        let position =
            lattice.position(*from - Node(direction.map(|x| (-x / longest * step) as i64)));
        let distance = lattice.node(&position).distance(*from) + super::lattice::SLACK;
        moves[*fan as usize] = (parted.points.push_floats(&position), distance);
    }
    let has_moved = |i: usize| triangles[i].iter().any(|&fan| moves[fan as usize].0 != NONE);
    let old = parallel::filter(triangles.len(), has_moved);
    let new = |&i: &u32| {
        let fans = triangles[i as usize].map(|fan| fan as usize);
        let corners =
            fans.map(|fan| if moves[fan].0 == NONE { vertices[fan] } else { moves[fan].0 });
        draft.facets[i as usize]
            .moved(corners, fans.iter().fold(0.0, |most, &it| moves[it].1.max(most)))
    };
    parted.replace(&old, old.iter().map(new));
    parted
}
