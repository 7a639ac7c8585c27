//! The boundary of the exact result, indexed for distances.

use super::nearest::{Triangle, exact_offset};
use super::polytope::Place;
use super::unit_box::{ROUNDING, UnitBox};
use crate::geometry::bounds_of;
use crate::geometry::rational_vectors::dot;
use crate::geometry::vector::Vector;
use crate::geometry::{Bounds, BoxTree, Gauge, Points};
use crate::support::{parallel, poll};
use crate::{Point, Rational, Result, Sgc};

/// Lengths and vectors are in a [`UnitBox`].
pub(super) struct Boundary<'a> {
    unit_box: &'a UnitBox,
    points: Points,
    /// An edge in the plane is a triangle that repeats a corner.
    corners: Vec<[u32; 3]>,
    triangles: Vec<Triangle>,
    gauge: Gauge,
    tree: BoxTree,
}

/// The triangles around a solid in simplest form. An edge in the plane repeats its second end.
pub(super) fn facets(solid: &Sgc) -> Result<(Points, Vec<[u32; 3]>)> {
    if solid.space() == 2 {
        let complex = solid.complex();
        let edges = (0..complex.graph.count(1) as u32).map(|edge| complex.graph.ends(edge));
        return Ok((complex.points.clone(), edges.map(|[p, q]| [p, q, q]).collect()));
    }
    let mesh = solid.to_mesh()?;
    let corners = mesh.triangles().into_owned();
    Ok((mesh.points, corners))
}

impl<'a> Boundary<'a> {
    /// For a solid in simplest form that is not empty.
    pub fn of(solid: &Sgc, unit_box: &'a UnitBox) -> Result<Boundary<'a>> {
        let (points, corners) = facets(solid)?;
        let places = unit_box.places(&points);
        let floats = Points::from_floats(3, places.iter().flat_map(|place| place.0).collect())?;
        let gauge = Gauge::fitting(&floats);
        Ok(Boundary {
            triangles: parallel::tabulate(corners.len(), |i| {
                Triangle::new(corners[i].map(|corner| places[corner as usize]))
            }),
            tree: BoxTree::of(corners.iter().map(|corners| bounds_of(&gauge, &floats, corners))),
            unit_box,
            points,
            corners,
            gauge,
        })
    }

    /// Whether `accept` holds for one of a set of triangles that has all those within `radius`.
    pub fn any_near<'s>(
        &'s self,
        point: Vector,
        radius: f64,
        mut accept: impl FnMut(u32, &'s Triangle) -> bool,
    ) -> bool {
        let [lower, upper] = [-radius, radius].map(|by| self.gauge.lanes(&point.0.map(|x| x + by)));
        self.tree.any(&Bounds { lower, upper }, |item| {
            accept(item.id, &self.triangles[item.id as usize])
        })
    }

    /// An estimate of the distance. `work` counts the triangles that were measured.
    pub fn distance(&self, point: Vector, work: &mut u64) -> f64 {
        let (mut radius, mut least) = (1.0 / 65536.0, f64::INFINITY);
        loop {
            self.any_near(point, radius, |_, triangle| {
                *work += 1;
                least = least.min(triangle.distance(point));
                false
            });
            if least <= radius {
                return least;
            }
            radius = least.min(4.0 * radius);
        }
    }

    /// The square of the distance, exactly, and not in the unit box.
    pub fn exact_square(&self, point: &Point) -> Result<Rational> {
        Ok(self.nearest(point)?.into_iter().next().map(|(square, _)| square).unwrap_or_default())
    }

    /// The triangles that floats cannot tell from the nearest, in the order of their exact squares.
    pub fn nearest(&self, point: &Point) -> Result<Vec<(Rational, [Place; 3])>> {
        let (place, coordinates) = (self.unit_box.place(point.site()), point.coordinates());
        // The estimate may be 30 u short and a clearance 27 u long, each on places that are 4 u off.
        let radius = self.distance(place, &mut 0) + 4.0 * ROUNDING;
        let mut squares = Vec::new();
        self.any_near(place, radius, |index, triangle| {
            // Floats rule out a triangle if a plane has it on the far side with room to spare.
            if triangle.clearance(place).1 <= radius {
                let corners = self.corners[index as usize];
                let corners = corners.map(|corner| self.points.site(corner).coordinates());
                let offset = exact_offset(&coordinates, &corners);
                squares.push((dot(&offset, &offset), corners));
            }
            poll().is_err()
        });
        poll()?;
        squares.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(squares)
    }
}
