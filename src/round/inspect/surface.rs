//! How triangles hang together, once vertices at one position are one vertex. No geometry is done here.

use super::{Defect, Fans};
use crate::mesh::darts::{self, is_forward, next};
use crate::support::{Lists, NONE, Partition};

/// A defect at an edge or a vertex.
pub(crate) struct Flaw {
    pub defect: Defect,
    /// The ends of the edge, or the vertex twice.
    pub vertices: [u32; 2],
    pub triangles: Vec<u32>,
}

pub(crate) struct Surface {
    pub flaws: Vec<Flaw>,
    /// The triangles of each piece that is connected across edges of exactly two.
    pub patches: Lists<u32>,
    /// The number of pieces that are connected across any edges.
    pub components: usize,
    /// With each fan counted as a vertex of its own.
    pub euler_characteristic: isize,
}

pub(crate) fn is_collapsed([a, b, c]: [u32; 3]) -> bool {
    a == b || b == c || c == a
}

impl Surface {
    /// Whether it is closed and oriented, so that winding numbers mean something.
    pub fn is_cycle(&self) -> bool {
        !self.flaws.iter().any(|flaw| flaw.defect.is_fatal())
    }

    /// `None` unless it is closed and oriented, with two triangles at each edge.
    pub fn genus(&self) -> Option<usize> {
        let is_surface = self.flaws.iter().all(|flaw| flaw.defect == Defect::NonManifoldVertex);
        is_surface.then(|| (self.components as isize - self.euler_characteristic / 2) as usize)
    }

    /// Whether some patch has no open edge, given the number of triangles.
    pub fn has_closed_patch(&self, triangles: usize) -> bool {
        let mut is_open = vec![false; triangles];
        for flaw in self.flaws.iter().filter(|flaw| flaw.defect == Defect::OpenEdge) {
            flaw.triangles.iter().for_each(|&triangle| is_open[triangle as usize] = true);
        }
        self.patches.iter().any(|patch| !patch.iter().any(|&triangle| is_open[triangle as usize]))
    }

    /// As [`Surface::of`], and much faster if the fans prove it a closed manifold.
    pub fn with_fans(vertices: usize, triangles: &[[u32; 3]], fans: &Fans) -> Surface {
        if !fans.are_all_plain(triangles) {
            return Surface::of(vertices, triangles);
        }
        let pieces = fans.pieces(triangles);
        let members =
            triangles.iter().zip(0..).map(|(corners, i)| (pieces.root(corners[0]) as usize, i));
        let members = Lists::group(vertices, members);
        let patches: Lists<u32> =
            members.iter().filter(|list| !list.is_empty()).map(<[u32]>::to_vec).collect();
        let euler_characteristic = fans.count_plain() as isize - triangles.len() as isize / 2;
        Surface { flaws: Vec::new(), components: patches.len(), patches, euler_characteristic }
    }

    /// A triangle with a repeated vertex is left out, since its sides cancel.
    pub fn of(vertices: usize, triangles: &[[u32; 3]]) -> Surface {
        let vertex = |corner: u32| triangles.as_flattened()[corner as usize];
        let proper = (0..triangles.len() as u32).filter(|&t| !is_collapsed(triangles[t as usize]));
        let corners = proper.clone().flat_map(|triangle| [0, 1, 2].map(|i| 3 * triangle + i));
        let (patches, fans) =
            (Partition::new(triangles.len()), Partition::new(3 * triangles.len()));
        let rises = |dart: u32| is_forward(triangles.as_flattened(), dart);
        let ends = |dart: u32| if rises(dart) { [dart, next(dart)] } else { [next(dart), dart] };
        let (mut flaws, mut edges, mut edge) = (Vec::new(), 0, Vec::<u32>::new());
        for all in darts::edges(triangles.as_flattened()).iter() {
            edge.clear();
            edge.extend(all.iter().filter(|&&dart| !is_collapsed(triangles[dart as usize / 3])));
            let Some((&first, others)) = edge.split_first() else { continue };
            edges += 1;
            for &dart in others {
                ends(dart).into_iter().zip(ends(first)).for_each(|(a, b)| fans.unite(a, b));
            }
            if let [second] = others {
                patches.unite(first / 3, second / 3);
            }
            let rising = edge.iter().filter(|&&dart| rises(dart)).count();
            flaws.extend(edge_defects(edge.len(), rising).map(|defect| Flaw {
                defect,
                vertices: ends(first).map(vertex),
                triangles: edge.iter().map(|dart| dart / 3).collect(),
            }));
        }

        let (mut first_fan, mut fan_count) = (vec![NONE; vertices], 0);
        for corner in corners.filter(|&corner| fans.root(corner) == corner) {
            fan_count += 1;
            match first_fan[vertex(corner) as usize] {
                NONE => first_fan[vertex(corner) as usize] = corner,
                first => flaws.push(Flaw {
                    defect: Defect::NonManifoldVertex,
                    vertices: [vertex(corner); 2],
                    triangles: vec![first / 3, corner / 3],
                }),
            }
        }

        let members = proper.clone().map(|triangle| (patches.root(triangle) as usize, triangle));
        let members = Lists::group(triangles.len(), members);
        for flaw in flaws.iter().filter(|flaw| flaw.defect == Defect::NonManifoldEdge) {
            flaw.triangles.iter().for_each(|&triangle| patches.unite(triangle, flaw.triangles[0]));
        }
        Surface {
            flaws,
            patches: members.iter().filter(|list| !list.is_empty()).map(<[u32]>::to_vec).collect(),
            components: proper.filter(|&triangle| patches.root(triangle) == triangle).count(),
            euler_characteristic: fan_count - edges + members.items().len() as isize,
        }
    }
}

/// For an edge of `count` triangles, of which `rising` run along it one way.
fn edge_defects(count: usize, rising: usize) -> impl Iterator<Item = Defect> {
    [
        (count % 2 == 1, Defect::OpenEdge),
        (rising.abs_diff(count - rising) > 1, Defect::MisorientedEdge),
        (count > 2, Defect::NonManifoldEdge),
    ]
    .into_iter()
    .filter_map(|(is_found, defect)| is_found.then_some(defect))
}
