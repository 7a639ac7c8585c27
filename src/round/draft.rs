//! Triangles on floats that are on their way to being valid, and the exact check of what has changed.

use super::grid::{Placement, Precision, reach, sum_above};
use super::inspect::{Sides, Surface, flat_triangles, is_collapsed, misplaced_patches};
use super::lattice::Lattice;
use crate::geometry::{Bounds, BoxTree, Gauge, Points};
use crate::mesh::{Fans, crossed_triangles};
use crate::support::{Lists, Marks, parallel, poll};
use crate::{Mesh, Point, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// It has area, and crosses no other that is sound.
    Sound,
    Unchecked,
    Faulty,
}

#[derive(Clone, Copy)]
pub(super) struct Facet {
    pub corners: [u32; 3],
    /// Its entry in the palette of the input.
    pub label: u32,
    /// How far it may be from the input rounded to nearest, in lattice units.
    pub drift: f64,
    pub state: State,
    /// Whether the winding numbers beside it may have changed.
    pub is_disturbed: bool,
}

impl Facet {
    /// What is left of it, or made of it, after a move.
    pub fn moved(self, corners: [u32; 3], by: f64) -> Facet {
        Facet { corners, drift: self.drift + by, state: State::Unchecked, ..self }
    }
}

/// The facets always make a cycle if the input does: no step can open the mesh.
#[derive(Clone)]
pub(super) struct Draft {
    /// Points are added, and never moved.
    pub points: Points,
    pub facets: Vec<Facet>,
    pub lattice: Lattice,
    /// Where there were facets at the last check.
    pub vacated: Vec<[u32; 3]>,
    /// The largest drift of any facet, also of those that are gone.
    pub drift: f64,
    first_displacement: f64,
}

/// Some facets of a draft, on a table of only their own vertices.
pub(super) struct Patch {
    pub points: Points,
    pub triangles: Vec<[u32; 3]>,
    /// The draft's number for each vertex.
    pub vertices: Vec<u32>,
}

impl Draft {
    /// A valid mesh, rounded to nearest.
    pub fn new(mesh: &Mesh, precision: Precision) -> Result<Draft> {
        let placement = Placement::nearest(&mesh.points, precision)?;
        let (moved, triangles) = (placement.moved(), mesh.triangles());
        let labels = if mesh.labels.is_empty() { Vec::new() } else { mesh.palette().1 };
        let facets = parallel::tabulate(triangles.len(), |i| {
            let corners @ [a, b, c] = triangles[i];
            let has_moved = moved[a as usize] | moved[b as usize] | moved[c as usize];
            Facet {
                corners,
                label: labels.get(i).copied().unwrap_or(0),
                drift: 0.0,
                state: if has_moved { State::Unchecked } else { State::Sound },
                is_disturbed: false,
            }
        });
        Ok(Draft {
            first_displacement: placement.displacement(),
            lattice: Lattice::new(reach(&placement.floats), precision),
            points: placement.floats,
            facets,
            vacated: Vec::new(),
            drift: 0.0,
        })
    }

    /// A bound on how far the surface is from the input's.
    pub fn displacement(&self) -> f64 {
        let drift = if self.drift > 0.0 { self.lattice.length(self.drift).next_up() } else { 0.0 };
        sum_above(self.first_displacement, drift)
    }

    pub fn triangles(&self) -> Vec<[u32; 3]> {
        parallel::tabulate(self.facets.len(), |i| self.facets[i].corners)
    }

    /// The mesh of its facets, with their labels from the mesh that it was made of.
    pub fn to_mesh(&self, points: Points, [faces, lines]: [Lists<u32>; 2], input: &Mesh) -> Mesh {
        let mut mesh = Mesh::unchecked(points, faces, lines);
        if !input.labels.is_empty() {
            let (palette, _) = input.palette();
            mesh.labels = self.facets.iter().map(|facet| palette[facet.label as usize]).collect();
            mesh.source_names.clone_from(&input.source_names);
        }
        mesh.with_millimetres(input.is_in_millimetres)
    }

    pub fn those(&self, test: impl Fn(&Facet) -> bool + Sync) -> Vec<u32> {
        parallel::filter(self.facets.len(), |i| test(&self.facets[i]))
    }

    pub fn faulty(&self) -> Vec<u32> {
        self.those(|facet| facet.state == State::Faulty)
    }

    /// A corner of a faulty facet.
    pub fn fault(&self) -> Option<Point> {
        let facet = self.facets.iter().find(|facet| facet.state == State::Faulty)?;
        Some(self.points.site(facet.corners[0]).to_point())
    }

    pub fn corners_of(&self, facets: &[u32]) -> Vec<[u32; 3]> {
        parallel::tabulate(facets.len(), |i| self.facets[facets[i] as usize].corners)
    }

    pub fn patch(&self, facets: &[u32]) -> Patch {
        let mut triangles = self.corners_of(facets);
        let used = Marks::of(self.points.len(), triangles.as_flattened().iter().copied());
        if used.len() < self.points.len() {
            triangles.as_flattened_mut().iter_mut().for_each(|it| *it = used.before(*it));
        }
        let vertices = used.to_vec();
        Patch { points: self.points.gather(&vertices), triangles, vertices }
    }

    /// Takes out some facets, which are in order, and adds others.
    pub fn replace(&mut self, old: &[u32], new: impl IntoIterator<Item = Facet>) {
        old.iter().rev().for_each(|&facet| _ = self.facets.swap_remove(facet as usize));
        for facet in new {
            self.drift = self.drift.max(facet.drift);
            self.facets.push(facet);
        }
    }

    /// In order, the facets that any move so far could have brought to one of these triangles.
    pub fn near(&self, triangles: &[[u32; 3]], margin: f64) -> Vec<u32> {
        if triangles.len() > self.facets.len() / 4 {
            return (0..self.facets.len() as u32).collect();
        }
        let (gauge, margin) = (Gauge::fitting(&self.points), 2.0 * self.displacement() + margin);
        let tree = BoxTree::of(triangles.iter().map(|&it| swept(&gauge, &self.points, it, margin)));
        let lanes = gauge.table(&self.points);
        self.those(|facet| tree.any(&lanes.around(facet.corners), |_| true))
    }

    /// Makes each facet sound or faulty, and counts the faulty ones.
    pub fn check(&mut self) -> Result<usize> {
        let mut changed = self.corners_of(&self.those(|facet| facet.state != State::Sound));
        changed.append(&mut self.vacated);
        if changed.is_empty() {
            return Ok(0);
        }
        let mut suspects = self.near(&changed, 0.0);
        let mut patch = self.patch(&suspects);
        if self.weld(&suspects, &patch) {
            suspects = self.near(&changed, 0.0);
            patch = self.patch(&suspects);
        }
        poll()?;
        let (fans, faulty) = self.crossed_or_flat(&suspects, &patch)?;
        for &suspect in &suspects {
            let facet = &mut self.facets[suspect as usize];
            (facet.state, facet.is_disturbed) = (State::Sound, true);
        }
        let mut faulty: Vec<u32> = faulty.into_iter().map(|i| suspects[i as usize]).collect();
        if faulty.is_empty() {
            let disturbed = self.those(|facet| facet.is_disturbed);
            faulty = match disturbed.len() == suspects.len() {
                true => self.misplaced(&suspects, &patch, &fans)?,
                false => {
                    let patch = self.patch(&disturbed);
                    self.misplaced(&disturbed, &patch, &Fans::of(&patch.points, &patch.triangles))?
                }
            };
        }
        faulty.iter().for_each(|&facet| self.facets[facet as usize].state = State::Faulty);
        Ok(faulty.len())
    }

    /// Makes one vertex of those at one position, also where nothing has moved.
    pub fn weld_all(&mut self) {
        let all = self.those(|_| true);
        self.weld(&all, &self.patch(&all));
    }

    /// Makes one vertex of those at one position, if there are any such.
    fn weld(&mut self, suspects: &[u32], patch: &Patch) -> bool {
        let first = patch.points.first_at_position();
        if first.iter().copied().eq(0..first.len() as u32) {
            return false;
        }
        for (&suspect, corners) in suspects.iter().zip(&patch.triangles) {
            self.facets[suspect as usize].corners =
                corners.map(|corner| patch.vertices[first[corner as usize] as usize]);
        }
        self.facets.retain(|facet| !is_collapsed(facet.corners));
        true
    }

    /// By their places among the suspects.
    fn crossed_or_flat(&self, suspects: &[u32], patch: &Patch) -> Result<(Fans, Vec<u32>)> {
        let Patch { points, triangles, .. } = patch;
        let is_sound = |i: usize| self.facets[suspects[i] as usize].state == State::Sound;
        let fans = Fans::of(points, triangles);
        let mut faulty = flat_triangles(points, triangles, &fans);
        if faulty.is_empty() {
            let crossed = crossed_triangles(points, triangles, &fans, &is_sound)?;
            return Ok((fans, crossed.to_vec()));
        }
        // Without the flat ones their neighbours meet in T-junctions, and are found too.
        let proper =
            parallel::filter(triangles.len(), |i| faulty.binary_search(&(i as u32)).is_err());
        let rest: Vec<[u32; 3]> = proper.iter().map(|&i| triangles[i as usize]).collect();
        let is_sound = |i: usize| is_sound(proper[i] as usize);
        let crossed = crossed_triangles(points, &rest, &Fans::of(points, &rest), &is_sound)?;
        faulty.extend(crossed.to_vec().into_iter().map(|i| proper[i as usize]));
        Ok((fans, faulty))
    }

    /// A thin shell can turn over, or hop across a wall, and cross nothing in the end. This gives a
    /// facet of each such shell.
    fn misplaced(&self, disturbed: &[u32], patch: &Patch, fans: &Fans) -> Result<Vec<u32>> {
        let Patch { points, triangles, .. } = patch;
        // Winding numbers change only where a facet has passed, so the whole shell is disturbed.
        if disturbed.len() < self.facets.len()
            && !Surface::of(points.len(), triangles).has_closed_patch(triangles.len())
        {
            return Ok(Vec::new());
        }
        let mut samples = match fans.are_all_plain(triangles) {
            true => fans.samples(triangles),
            false => Sides::of(points, triangles).samples(),
        };
        samples.iter_mut().for_each(|sample| *sample = disturbed[*sample as usize]);
        let all = self.triangles();
        let misplaced = misplaced_patches(&self.points, &all, samples.chunks(1))?;
        if !misplaced.is_empty() && !Surface::of(self.points.len(), &all).is_cycle() {
            return Ok(Vec::new());
        }
        Ok(misplaced.into_iter().map(|(facet, _)| facet).collect())
    }
}

/// The box of all points within a margin of a triangle.
pub(super) fn swept(gauge: &Gauge, points: &Points, corners: [u32; 3], margin: f64) -> Bounds {
    let moved = |corner: u32, by: f64| {
        let [x, y, z] = points.vector(corner);
        Bounds::at(gauge.lanes(&[x + by, y + by, z + by]))
    };
    let around =
        |all: Bounds, corner| all.union(moved(corner, -margin)).union(moved(corner, margin));
    corners.into_iter().fold(Bounds::EMPTY, around)
}
