//! The diagnosis of a mesh as it is stored.

use super::{Defect, Finding};
use crate::round::inspect::signed_volume;
use crate::round::inspect::{Fans, Surface, crossings, flat_triangles, misplaced_patches};
use crate::support::{Lists, checkpoint, parallel, poll};
use crate::{Mesh, Point, Rational, Result, Sign};

/// What [`check`] found.
#[derive(Clone, Debug)]
#[must_use]
pub struct Diagnosis {
    triangles: usize,
    bounds: Option<[Vec<f64>; 2]>,
    signed_volume: Rational,
    components: usize,
    genus: Option<usize>,
    findings: Vec<Finding>,
}

/// Diagnoses the faces of a mesh, exactly, and without repairing anything first.
///
/// Vertices at exactly the same position are one vertex. Edges are not split at other vertices, so
/// a T-junction is open, as it is to a slicer. Lines and points of the mesh are ignored.
///
/// ```
/// use exacell::Mesh;
/// use exacell::verify::{Defect, check};
/// let corners = vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
/// let cup = check(&Mesh::new(corners, vec![[0, 2, 1], [0, 1, 3], [0, 3, 2]])?)?;
/// assert!(cup.is_oriented() && !cup.is_closed());
/// assert_eq!(cup.count(Defect::OpenEdge), 3);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn check(mesh: &Mesh) -> Result<Diagnosis> {
    checkpoint("checking a mesh", 0.0)?;
    let (points, stored, first) = (&mesh.points, mesh.triangles(), mesh.points.first_at_position());
    let triangles = parallel::tabulate(stored.len(), |i| {
        let [a, b, c] = stored[i];
        [first[a as usize], first[b as usize], first[c as usize]]
    });
    poll()?;
    let fans = Fans::of(points, &triangles);
    let (crossings, (surface, signed_volume)) = parallel::join(
        triangles.len() > parallel::LIGHT,
        || crossings(points, &triangles, &fans, |_| false),
        || (Surface::with_fans(points.len(), &triangles, &fans), signed_volume(points, &triangles)),
    );

    poll()?;
    let (mut findings, face_of) = (Vec::new(), mesh.face_of_triangle());
    let mut add = |defect: Defect, triangles: &[u32], place: Point| {
        let mut faces: Vec<usize> = triangles.iter().map(|&t| face_of(t) as usize).collect();
        Lists::tidy_last(&mut faces, 0);
        findings.push(Finding { defect, faces, place });
    };
    let centre = |vertices: &[u32]| Point::centroid(vertices.iter().map(|&v| points.site(v)));
    for flaw in &surface.flaws {
        add(flaw.defect, &flaw.triangles, centre(&flaw.vertices));
    }
    let (mut crossings, signed_volume) = (crossings?, signed_volume?);
    crossings.sort_by_key(|(pair, _)| pair.map(&face_of));
    crossings.dedup_by_key(|(pair, _)| pair.map(&face_of));
    crossings.into_iter().for_each(|(pair, place)| add(Defect::SelfIntersection, &pair, place));
    for triangle in whole_faces(&flat_triangles(points, &triangles, &fans), &face_of) {
        add(Defect::ZeroAreaFace, &[triangle], centre(&triangles[triangle as usize]));
    }
    if surface.is_cycle() {
        // A single shell has 0 on one of its sides, and the volume tells on which.
        let shells = surface.patches.iter().filter(|_| surface.patches.len() > 1);
        let mut misplaced = misplaced_patches(points, &triangles, shells)?;
        let is_inward = |&(_, front): &(u32, Sign)| front.is_negative();
        if signed_volume.sign().is_negative() && !misplaced.iter().any(is_inward) {
            misplaced.push((surface.patches[0][0], Sign::Negative));
        }
        for shell @ (triangle, _) in misplaced {
            let defect =
                if is_inward(&shell) { Defect::InsideOutShell } else { Defect::NestedShell };
            add(defect, &[triangle], centre(&triangles[triangle as usize]));
        }
    }
    if mesh.faces.len() < triangles.len() {
        findings.extend(bent_faces(mesh)?);
    }
    if mesh.faces.len() < triangles.len() || !fans.are_all_plain(&triangles) {
        findings.extend(duplicate_faces(mesh, &first));
    }
    poll()?;
    findings.sort();

    let mut is_used = vec![false; points.len()];
    mesh.faces.items().iter().for_each(|&vertex| is_used[vertex as usize] = true);
    Ok(Diagnosis {
        triangles: triangles.len(),
        bounds: points.gather(&parallel::filter(points.len(), |vertex| is_used[vertex])).extent(),
        signed_volume,
        components: surface.components,
        genus: surface.genus(),
        findings,
    })
}

/// One triangle of each face whose triangles are all among these, which ascend.
fn whole_faces(triangles: &[u32], face_of: impl Fn(u32) -> u32) -> Vec<u32> {
    let is_whole_face = |run: &&[u32]| {
        let (first, after) = (run[0], run[0] + run.len() as u32);
        let is_of_another = |other: u32| face_of(other) != face_of(first);
        run[run.len() - 1] + 1 == after
            && first.checked_sub(1).is_none_or(is_of_another)
            && is_of_another(after)
    };
    triangles
        .chunk_by(|&a, &b| face_of(a) == face_of(b))
        .filter(is_whole_face)
        .map(|run| run[0])
        .collect()
}

fn bent_faces(mesh: &Mesh) -> Result<impl Iterator<Item = Finding>> {
    let finding = |(face, place)| Finding { defect: Defect::BentFace, faces: vec![face], place };
    Ok(mesh.bent_faces()?.into_iter().map(finding))
}

/// Each face that has the corners of an earlier one, with that one.
fn duplicate_faces(mesh: &Mesh, first: &[u32]) -> Vec<Finding> {
    let corners = Lists::build(mesh.faces.len(), |face, corners| {
        let start = corners.len();
        corners.extend(mesh.faces[face].iter().map(|&vertex| first[vertex as usize]));
        Lists::tidy_last(corners, start);
    });
    let by_least = (0..corners.len()).map(|face| (corners[face][0] as usize, face));
    let (mut findings, mut own) = (Vec::new(), Vec::new());
    for faces in Lists::group(first.len(), by_least).iter() {
        own.clear();
        own.extend_from_slice(faces);
        own.sort_by_key(|&face| &corners[face]);
        for same in own.chunk_by(|&a, &b| corners[a] == corners[b]) {
            findings.extend(same[1..].iter().map(|&face| Finding {
                defect: Defect::DuplicateFace,
                faces: vec![same[0], face],
                place: mesh.points.site(corners[face][0]).to_point(),
            }));
        }
    }
    findings
}

impl Diagnosis {
    /// Whether the mesh is the boundary of a solid: no finding [is fatal](Defect::is_fatal).
    pub fn is_valid(&self) -> bool {
        !self.findings.iter().any(|finding| finding.defect.is_fatal())
    }

    /// Whether each edge has an even number of faces.
    pub fn is_closed(&self) -> bool {
        self.count(Defect::OpenEdge) == 0
    }

    /// Whether neighbouring faces agree on which side is out.
    pub fn is_oriented(&self) -> bool {
        self.count(Defect::MisorientedEdge) == 0
    }

    /// Whether each edge has at most two faces, and the faces at each vertex form one fan.
    pub fn is_manifold(&self) -> bool {
        self.count(Defect::NonManifoldEdge) + self.count(Defect::NonManifoldVertex) == 0
    }

    /// Whether two faces meet in more than shared corners and a shared edge.
    pub fn is_self_intersecting(&self) -> bool {
        self.count(Defect::SelfIntersection) > 0
    }

    /// All findings, sorted by defect and then by faces.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// The number of findings of one kind.
    pub fn count(&self, defect: Defect) -> usize {
        self.findings.iter().filter(|finding| finding.defect == defect).count()
    }

    /// The number of triangles. A face of k vertices counts k - 2.
    pub fn triangle_count(&self) -> usize {
        self.triangles
    }

    /// The corners of the box around the faces; `None` if there are none.
    pub fn bounds(&self) -> Option<&[Vec<f64>; 2]> {
        self.bounds.as_ref()
    }

    /// The sum of the signed cones from the origin to the faces. For a valid mesh it is the volume.
    pub fn signed_volume(&self) -> &Rational {
        &self.signed_volume
    }

    /// The number of pieces that are connected across edges.
    pub fn component_count(&self) -> usize {
        self.components
    }

    /// The number of handles of all components; `None` unless the mesh is closed and oriented, with
    /// two faces at each edge. A vertex of several fans is pulled apart.
    pub fn genus(&self) -> Option<usize> {
        self.genus
    }
}
