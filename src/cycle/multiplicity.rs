//! The plain multiplicity procedure, which looks at every simplex of a product.
//!
//! In a space of dimension n, the multiplicity of an (n-1)-simplex sums, over its cofaces σ,
//! `(-1)^(dim σ - n)` for each that lies on its inner side, and the opposite for each on its outer
//! side. A coface that reaches to both sides adds nothing.

use smallvec::SmallVec;

use super::product::Vertex;
use super::winding::{Sites, height};
use super::{Chain, Face, Product, Simplices, perturbation};
use crate::support::limits;
use crate::{Error, ErrorKind, Point, Result, Sign};

/// The cycle around the image of a complex. Its winding number at a generic point is the Euler
/// characteristic of the point's preimage.
///
/// Ties are broken by one symbolic perturbation, so the result is a cycle for every input, and may
/// hold degenerate simplices. Fails in the space of no dimensions.
///
/// ```
/// use exacell::Point;
/// use exacell::cycle::{Simplices, image_cycle};
/// // A tetrahedron that is flattened onto a square.
/// let corners = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0]].map(|p| Point::new(p).unwrap());
/// let outline = image_cycle(&Simplices::new(&corners, [[0, 1, 2, 3]])?)?;
/// assert_eq!(outline.simplices().len(), 4);
/// assert_eq!(outline.winding()?.at(&Point::new([1.0, 1.0])?)?, 1);
/// # Ok::<(), exacell::Error>(())
/// ```
pub fn image_cycle(complex: &Simplices) -> Result<Chain> {
    product_cycle(complex, &Simplices::single_vertex(), complex.space(), |point, _| point.clone())
}

/// As [`image_cycle`], for the product of two complexes, whose vertices `map` takes into `space`.
///
/// The product is triangulated by the staircase rule, in the order of the factors' vertices.
/// Fails if `map` gives a point of another dimension.
pub fn product_cycle(
    first: &Simplices,
    second: &Simplices,
    space: usize,
    map: impl Fn(&Point, &Point) -> Point + Sync,
) -> Result<Chain> {
    check_space(space)?;
    let (wrong, origin) = (std::sync::OnceLock::new(), Point::new(vec![0.0; space])?);
    let product = Product::new([first, second], space, &|[p, q]| {
        let image = map(&first.points.site(p).to_point(), &second.points.site(q).to_point());
        if image.space() == space {
            return image;
        }
        _ = wrong.set(image.space());
        origin.clone()
    })?;
    Error::check_dimension("an image of the map", *wrong.get().unwrap_or(&space), space)?;
    product.cycle(&[])
}

pub(crate) fn check_space(space: usize) -> Result<()> {
    if space == 0 {
        return Err(Error::new(
            ErrorKind::Dimension,
            "a cycle needs a space of dimension 1 or more",
        ));
    }
    limits().check_dimension(space)
}

impl Product<'_> {
    /// The cycle of the image. If the first factor has a solid, the second is a graph, and
    /// `handedness` is as for [`Product::walls`].
    ///
    /// A generic preimage in a solid times a graph is made of loops and arcs, and its
    /// characteristic is half the number of their ends. Those lie on the boundary times the graph,
    /// and in the solid at each vertex that does not have two edges. So the boundary is enough.
    pub(crate) fn cycle(&self, handedness: &[Sign]) -> Result<Chain> {
        self.chain(&|faces, path| {
            let mut sides = [SmallVec::<[Vertex; 8]>::new(), SmallVec::new()];
            let wall: Sites = path.iter().map(|&vertex| self.site(vertex)).collect();
            for vertex in self.link(faces, path) {
                let side = match height(&wall, self.site(vertex)) {
                    Sign::Zero => {
                        let rows = path.iter().chain([&vertex]).map(|&v| (v, self.site(v).ints()));
                        perturbation::side(&rows.collect::<Vec<_>>()).sign
                    }
                    side => side,
                };
                sides[usize::from(side.is_positive())].push(vertex);
            }
            let [inner, outer] = sides.map(|side| self.doubled_cofaces(faces, &side, 0));
            let ends = 2 - self.factors[1].link(faces[1]).len() as i32;
            (inner - outer + ends * self.cap(faces, path, handedness)) / 2
        })
    }

    /// Twice the alternating count of the cofaces that add some of `vertices`, from `least` up in
    /// the second factor. Those on the boundary of a solid count half.
    fn doubled_cofaces(&self, faces: [Face; 2], vertices: &[Vertex], least: u32) -> i32 {
        let with = |(index, &[p, q]): (usize, &Vertex)| {
            let larger =
                [self.factors[0].joined(faces[0], p)?, self.factors[1].joined(faces[1], q)?];
            let weight = if self.factors[0].bounds_solid(larger[0]) { 1 } else { 2 };
            Some(weight - self.doubled_cofaces(larger, &vertices[index + 1..], q))
        };
        vertices.iter().enumerate().filter(|(_, vertex)| vertex[1] >= least).filter_map(with).sum()
    }
}
