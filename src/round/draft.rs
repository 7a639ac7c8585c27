//! Triangles on floats that are on their way to being valid.

use std::collections::HashMap;

use super::grid::{Placement, Precision, sum_above};
use super::inspect::{Fans, Surface, crossings, flat_triangles, is_collapsed, misplaced_patches};
use crate::Result;
use crate::geometry::bounds_of;
use crate::geometry::{Bounds, BoxTree, Gauge, Points};
use crate::support::{parallel, poll};

pub(super) struct Draft {
    pub points: Points,
    pub triangles: Vec<[u32; 3]>,
    /// The input face that each triangle comes from.
    pub origins: Vec<u32>,
    /// By vertex. Triangles without such a corner are as they were in a valid mesh.
    pub changed: Vec<bool>,
    /// By vertex. Triangles without such a corner have area, and do not cross each other.
    unchecked: Vec<bool>,
    /// A bound on how far the surface is from the input's.
    pub displacement: f64,
    /// Whether nothing has been checked yet, and no triangle removed or added.
    is_only_moved: bool,
}

impl Draft {
    /// For the triangles of a valid mesh.
    pub fn new(placement: Placement, triangles: Vec<[u32; 3]>, origins: Vec<u32>) -> Draft {
        let (changed, displacement) = (placement.moved(), placement.displacement());
        let (points, unchecked) = (placement.floats, changed.clone());
        let mut draft = Draft {
            points,
            triangles,
            origins,
            changed,
            unchecked,
            displacement,
            is_only_moved: true,
        };
        if draft.changed.contains(&true) {
            draft.weld();
        }
        draft
    }

    /// Moves these vertices to a grid.
    pub fn snap(&mut self, vertices: &[u32], step: f64, precision: Precision) -> Result<()> {
        let mut placement = Placement::nearest(&self.points, precision)?;
        placement.snap(vertices, step)?;
        let moved = placement.moved();
        self.displacement = sum_above(self.displacement, placement.displacement());
        self.points = placement.floats;
        (0..moved.len())
            .filter(|&vertex| moved[vertex])
            .for_each(|vertex| self.mark(vertex as u32));
        self.weld();
        Ok(())
    }

    /// Makes one vertex of those at one position. That removes triangles, and cannot open the mesh.
    fn weld(&mut self) {
        let first = self.points.first_at_position();
        if first.iter().copied().ne(0..first.len() as u32) {
            for (vertex, &kept) in first.iter().enumerate() {
                if self.changed[vertex] && kept as usize != vertex {
                    self.mark(kept);
                }
            }
            self.triangles
                .as_flattened_mut()
                .iter_mut()
                .for_each(|vertex| *vertex = first[*vertex as usize]);
            self.drop_collapsed();
        }
    }

    pub fn drop_collapsed(&mut self) {
        self.is_only_moved = false;
        let all = self.triangles.iter().zip(&self.origins);
        (self.triangles, self.origins) =
            all.filter(|(corners, _)| !is_collapsed(**corners)).unzip();
    }

    /// Notes that the triangles at a vertex have changed.
    pub fn mark(&mut self, vertex: u32) {
        (self.changed[vertex as usize], self.unchecked[vertex as usize]) = (true, true);
    }

    fn is_unchecked(&self, triangle: usize) -> bool {
        self.triangles[triangle].iter().any(|&vertex| self.unchecked[vertex as usize])
    }

    /// Removes pairs of triangles that lie back to back on the same vertices.
    pub fn cancel_opposites(&mut self) {
        let mut waiting = HashMap::<[u32; 3], Vec<usize>>::new();
        for triangle in
            parallel::filter(self.triangles.len(), |triangle| self.is_unchecked(triangle))
        {
            let (triangle, mut corners) = (triangle as usize, self.triangles[triangle as usize]);
            let least = (0..3).min_by_key(|&i| corners[i]).unwrap_or(0);
            corners.rotate_left(least);
            match waiting.get_mut(&[corners[0], corners[2], corners[1]]).and_then(Vec::pop) {
                Some(other) => (self.triangles[triangle], self.triangles[other]) = ([0; 3], [0; 3]),
                None => waiting.entry(corners).or_default().push(triangle),
            }
        }
        self.drop_collapsed();
    }

    /// The corners of the triangles that are at fault, once for each fault.
    pub fn faults(&mut self) -> Result<Vec<u32>> {
        if !self.changed.contains(&true) {
            return Ok(Vec::new());
        }
        let suspects = self.suspects();
        let corners = parallel::tabulate(suspects.len(), |i| self.triangles[suspects[i] as usize]);
        poll()?;
        let fans = Fans::of(&self.points, &corners);
        let is_settled = |i: usize| !self.is_unchecked(suspects[i] as usize);
        let pairs = crossings(&self.points, &corners, &fans, is_settled)?;
        let faulty = pairs.into_iter().flat_map(|(pair, _)| pair).chain(flat_triangles(
            &self.points,
            &corners,
            &fans,
        ));
        let mut faults: Vec<u32> = faulty.flat_map(|i| corners[i as usize]).collect();
        if faults.is_empty() {
            faults = self
                .misplaced(&corners, fans)?
                .into_iter()
                .flat_map(|i| self.triangles[i as usize])
                .collect();
        }
        self.is_only_moved = false;
        self.unchecked.fill(false);
        faults.iter().for_each(|&vertex| self.unchecked[vertex as usize] = true);
        Ok(faults)
    }

    /// The unchecked triangles, and those that they may have met on their way, in order.
    fn suspects(&self) -> Vec<u32> {
        let (points, triangles) = (&self.points, &self.triangles);
        let unchecked = parallel::filter(triangles.len(), |triangle| self.is_unchecked(triangle));
        if unchecked.len() > triangles.len() / 4 {
            return (0..triangles.len() as u32).collect();
        }
        let gauge = Gauge::fitting(points);
        let swept = |&triangle: &u32| {
            let corners = triangles[triangle as usize].map(|vertex| points.vector(vertex));
            let moved = |by: f64| corners.map(|corner| gauge.lanes(&corner.map(|x| x + by)));
            let all = [moved(-self.displacement), moved(self.displacement)];
            all.into_iter().flatten().map(Bounds::at).fold(Bounds::EMPTY, Bounds::union)
        };
        let tree = BoxTree::of(unchecked.iter().map(swept));
        parallel::filter(triangles.len(), |triangle| {
            tree.any(&bounds_of(&gauge, points, &triangles[triangle]), |_| true)
        })
    }

    /// A thin shell can turn over, or hop across a wall, and cross nothing in the end. This gives a
    /// triangle of each such shell, given the suspects and their fans.
    fn misplaced(&self, suspects: &[[u32; 3]], mut fans: Fans) -> Result<Vec<u32>> {
        let (points, triangles) = (&self.points, &self.triangles);
        if suspects.len() < triangles.len() {
            // Winding numbers change only where a triangle has passed, so the shell is all suspects.
            if self.is_only_moved
                && !Surface::of(points.len(), suspects).has_closed_patch(suspects.len())
            {
                return Ok(Vec::new());
            }
            fans = Fans::of(points, triangles);
        }
        poll()?;
        let samples = fans.samples(triangles);
        let misplaced = misplaced_patches(points, triangles, samples.chunks(1))?;
        let mut misplaced: Vec<u32> = misplaced.into_iter().map(|(triangle, _)| triangle).collect();
        if !misplaced.is_empty() && !Surface::of(points.len(), triangles).is_cycle() {
            misplaced.clear();
        }
        Ok(misplaced)
    }
}
