//! Splits a polygon in space into triangles on its own vertices.

use crate::geometry::{Border, Chart, Points, Triangulator, turn};
use crate::number::{Int, Interval, Rational};
use crate::support::{try_sum, uninterrupted};

#[derive(Default)]
pub(super) struct Splitter {
    ring: Vec<u32>,
    triangulator: Triangulator,
}

impl Splitter {
    /// Appends `face.len() - 2` triangles whose boundary is the face's.
    pub fn split(&mut self, points: &Points, face: &[u32], triangles: &mut Vec<[u32; 3]>) {
        if let &[a, b, c] = face {
            return triangles.push([a, b, c]);
        }
        // The ring starts at its least corner and heads for the lesser neighbour, so that the split
        // depends on the positions alone.
        let (count, start) = (face.len(), triangles.len());
        let order =
            |a: usize, b: usize| points.site(face[a % count]).compare(points.site(face[b % count]));
        let least = (0..count).min_by(|&a, &b| order(a, b)).unwrap_or(0);
        let ways = (1..count).map(|step| order(least + step, least + count - step));
        let reversed = ways.into_iter().find(|way| way.is_ne()).is_some_and(|way| way.is_gt());
        self.ring.clear();
        self.ring.extend((0..count).map(|step| {
            face[(if reversed { least + count - step } else { least + step }) % count]
        }));

        if !self.sweep(points, triangles) {
            triangles.truncate(start);
            triangles
                .extend(self.ring[1..].windows(2).map(|pair| [self.ring[0], pair[0], pair[1]]));
        }
        // Repeated corners leave fewer triangles, and the count is made up with empty ones.
        triangles.resize(start + count - 2, [face[0]; 3]);
        if reversed {
            triangles[start..].iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
    }

    /// Triangulates the ring's largest shadow. False if a fan does as well, or the shadow crosses itself.
    fn sweep(&mut self, points: &Points, triangles: &mut Vec<[u32; 3]>) -> bool {
        let (ring, start) = (&mut self.ring, triangles.len());
        let axes = largest_shadow(points, ring);
        let mut fan = ring[1..].windows(2).map(|pair| {
            turn(points.site(ring[0]), points.site(pair[0]), points.site(pair[1]), axes)
        });
        if fan.next().is_some_and(|first| !first.is_zero() && fan.all(|sign| sign == first)) {
            return false;
        }

        let shadows: Vec<_> =
            ring.iter().map(|&vertex| points.site(vertex).project(&axes)).collect();
        let shadow = Points::from_sites(2, shadows.iter().map(|point| point.site()));
        let corners = shadow.first_at_position();
        let sides = || {
            (0..corners.len())
                .map(|i| [corners[i], corners[(i + 1) % corners.len()]])
                .filter(|[from, to]| from != to)
        };
        if corners.iter().zip(&*ring).any(|(&first, &vertex)| {
            !points.site(ring[first as usize]).coincides(points.site(vertex))
        }) {
            return false;
        }
        [true, false].into_iter().any(|counterclockwise| {
            triangles.truncate(start);
            self.triangulator.clear();
            self.triangulator.borders.extend(sides().map(|[from, to]| {
                let rises = shadow.site(from).compare(shadow.site(to)).is_lt();
                let [tail, head] = if rises { [from, to] } else { [to, from] };
                Border { tail, head, inside_left: rises == counterclockwise }
            }));
            self.triangulator.run(&shadow, Chart::PLANE, triangles);
            let found = &mut triangles[start..];
            found.iter_mut().filter(|_| !counterclockwise).for_each(|triangle| triangle.swap(1, 2));
            // Triangles of one orientation with the right boundary have the right winding numbers.
            let theirs = found.iter().flat_map(|&[a, b, c]| [[b, a], [c, b], [a, c]]);
            let mut forward: Vec<[u32; 2]> = sides().chain(theirs).collect();
            let mut backward: Vec<[u32; 2]> =
                forward.iter().map(|&[from, to]| [to, from]).collect();
            forward.sort_unstable();
            backward.sort_unstable();
            found
                .iter_mut()
                .for_each(|triangle| *triangle = triangle.map(|corner| ring[corner as usize]));
            forward == backward && found.len() + 2 <= ring.len()
        })
    }
}

/// The axes on which the ring's signed area is largest, and the last such. The choice is exact,
/// because a flat face has no shape in a shadow that is a line, and a bent one has another in each.
fn largest_shadow(points: &Points, ring: &[u32]) -> [usize; 2] {
    const SHADOWS: [[usize; 2]; 3] = [[0, 1], [0, 2], [1, 2]];
    let origin = points.site(ring[0]);
    let spoke = |vertex| [0, 1, 2].map(|i| points.site(vertex).interval(i) - origin.interval(i));
    let (mut areas, mut p) = ([Interval::ZERO; 3], spoke(ring[1]));
    for q in ring[2..].iter().map(|&vertex| spoke(vertex)) {
        for (area, [i, j]) in areas.iter_mut().zip(SHADOWS) {
            *area = *area + (p[i] * q[j] - p[j] * q[i]);
        }
        p = q;
    }
    let least = areas.iter().fold(0.0, |least, area| area.least_magnitude().max(least));
    let contenders = (0..3).filter(|&i| areas[i].greatest_magnitude() >= least).map(|i| SHADOWS[i]);
    if let (Some(only), 1) = (contenders.clone().next(), contenders.clone().count()) {
        return only;
    }

    let exact_area = |[i, j]: [usize; 2]| {
        let corner = |k: usize| points.site(ring[k % ring.len()]).load::<Int, 3>([0, 1 + i, 1 + j]);
        let term = |k: usize| {
            let ([v, a, b], [w, c, d]) = (corner(k), corner(k + 1));
            Rational::ratio(&(a * d - b * c), &(v * w))
        };
        uninterrupted(|| try_sum((0..ring.len()).map(term).collect())).abs()
    };
    contenders.max_by_key(|&axes| exact_area(axes)).unwrap_or(SHADOWS[0])
}
