//! Maps of a complex: they move the vertices, and the simplices follow.

use std::ops::Range;
use std::sync::Arc;

use super::wings::{Corners, Unmatched};
use super::{Layout, SimplicialComplex};
use crate::geometry::{Points, Site};
use crate::support::{Lists, check_bits, limits, parallel, poll};
use crate::{Affine, Error, Point, Rational, Result};

/// The table of `count` points, which `make` puts out range by range.
pub(super) fn place(
    space: usize,
    count: usize,
    make: impl Fn(Range<usize>, &mut dyn FnMut(Point)) -> Result<()> + Sync,
) -> Result<Points> {
    let parts = parallel::try_chunks("placing vertices", count, 4 * parallel::HEAVY, |range| {
        let mut part = Points::with_capacity(space, range.len());
        make(range, &mut |point| part.push_point(point))?;
        check_bits(
            part.sites().filter(|site| !site.is_float()).map(Site::bits).max().unwrap_or(0).into(),
        )?;
        Ok(part)
    })?;
    Ok(Points::joined(space, parts))
}

impl SimplicialComplex {
    fn moved(
        &self,
        space: usize,
        image: impl Fn(Site) -> Result<Point> + Sync,
    ) -> Result<SimplicialComplex> {
        limits().check_dimension(space)?;
        let points = place(space, self.points.len(), |mut range, put| {
            range.try_for_each(|vertex| {
                poll()?;
                image(self.points.site(vertex as u32)).map(&mut *put)
            })
        })?;
        Ok(SimplicialComplex {
            points: Arc::new(points),
            wings: self.wings.clone(),
            layout: Layout::Unknown,
        })
    }

    /// The image under an affine map, with the same simplices. [`Affine::embedding`] puts it in a
    /// higher space. Fails if the map is for another space, or the result passes the [limits](crate::Limits).
    pub fn transformed(&self, map: &Affine) -> Result<SimplicialComplex> {
        Error::check_dimension("the domain of the map", map.domain(), self.space())?;
        let layout = match &self.layout {
            _ if !map.is_injective() => Layout::Unknown,
            Layout::Parallelotope(first) => Layout::Parallelotope(first.then(map)?),
            _ => self.layout_in(map.codomain()),
        };
        Ok(SimplicialComplex { layout, ..self.moved(map.codomain(), |site| Ok(map.image(site)))? })
    }

    /// The image under a simplicial map into a space of this dimension: `map` moves the vertices,
    /// and each simplex stays straight. Errors of `map` are passed on, with the vertex.
    ///
    /// Vertices that land on one point become one, so a revolved grid has no seam. Simplices that
    /// thereby repeat another, or shrink to a face of another, are dropped. If one would shrink to
    /// anything else, all vertices stay apart.
    ///
    /// ```
    /// use exacell::Rational;
    /// use exacell::geometry::{cos_sin, pi};
    /// use exacell::simplicial::SimplicialComplex;
    /// let circle = SimplicialComplex::point().grid(&[12])?.mapped(2, |u| {
    ///     let (cos, sin) = cos_sin(&(&u[0] * pi() * Rational::from(2)));
    ///     Ok(vec![cos, sin])
    /// })?;
    /// assert!(circle.checked()?.boundary().is_empty());
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn mapped(
        &self,
        space: usize,
        map: impl Fn(&[Rational]) -> Result<Vec<Rational>> + Sync,
    ) -> Result<SimplicialComplex> {
        let image = self.moved(space, |site| {
            let coordinates = site.coordinates();
            let image = map(&coordinates).map_err(|error| error.at_point(coordinates))?;
            Error::check_dimension("the image of a vertex", image.len(), space)?;
            Ok(Point::from_rationals(&image))
        })?;
        let keeps = |(old, new): (Site, Site)| {
            (0..self.space()).all(|axis| old.compare_on(new, axis).is_eq())
        };
        // The graph of a field lies as well as its domain does.
        if space >= self.space() && self.points.sites().zip(image.points.sites()).all(keeps) {
            return Ok(SimplicialComplex { layout: self.layout.of_part(), ..image });
        }
        Ok(image.welded().unwrap_or(image))
    }

    /// `None` if no vertices coincide, or joining them would lose points.
    fn welded(&self) -> Option<SimplicialComplex> {
        let first = self.points.first_at_position();
        first.iter().zip(0..).find(|(twin, vertex)| *twin != vertex)?;
        let (mut kept, mut whole, mut shrunk) =
            (Unmatched::new(self.dimension()), Vec::new(), Vec::new());
        for (corners, &negative) in self.wings.simplices().zip(&self.wings.negative) {
            let corners: Corners = corners.iter().map(|&vertex| first[vertex as usize]).collect();
            if (1..corners.len()).any(|i| corners[..i].contains(&corners[i])) {
                shrunk.push(corners);
            } else {
                kept.push(corners.iter().copied(), negative);
                whole.push(corners);
            }
        }
        let incidences = whole
            .iter()
            .flat_map(|corners| corners.iter().map(move |&vertex| (vertex as usize, corners)));
        let stars = Lists::group(first.len(), incidences);
        let is_covered = |face: &Corners| {
            let star =
                face.iter().map(|&vertex| &stars[vertex as usize]).min_by_key(|star| star.len());
            star.unwrap_or_default()
                .iter()
                .any(|corners| face.iter().all(|vertex| corners.contains(vertex)))
        };
        shrunk.iter().all(is_covered).then(|| self.part(kept.without_repeats()))
    }
}
