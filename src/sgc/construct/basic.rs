//! Complexes from nothing, from corners, and from meshes.

use crate::geometry::Points;
use crate::sgc::complex::Complex;
use crate::sgc::topology::Link;
use crate::sgc::{Boolean, FillOptions, Operand, Sgc};
use crate::support::corners::check_corners;
use crate::support::limits;
use crate::{Error, Figure, Flat, Hyperplane, Mesh, Point, Result};

impl Sgc {
    /// With every cell active.
    pub(in crate::sgc) fn closed(complex: Complex) -> Sgc {
        let active = complex.graph.filled(true);
        Sgc::new(complex, active)
    }

    /// [`Sgc::empty`], for a dimension that is known to be allowed.
    pub(crate) fn void(space: usize) -> Sgc {
        Sgc::closed(Complex::empty(space))
    }

    /// [`Sgc::whole`], for a dimension that is known to be allowed.
    pub(crate) fn filled(space: usize) -> Sgc {
        let mut complex = Complex::empty(space);
        complex.push_flat(Flat::full(space), []);
        Sgc::closed(complex)
    }

    /// The empty set in a space. Fails past the [limit](crate::Limits) on dimensions.
    pub fn empty(space: usize) -> Result<Sgc> {
        limits().check_dimension(space).map(|()| Sgc::void(space))
    }

    /// The whole space, which is one cell. Fails past the [limit](crate::Limits) on dimensions.
    pub fn whole(space: usize) -> Result<Sgc> {
        limits().check_dimension(space).map(|()| Sgc::filled(space))
    }

    /// All points of a flat, which are one cell.
    pub fn from_flat(flat: &Flat) -> Result<Sgc> {
        limits().check_dimension(flat.space())?;
        let mut complex = Complex::empty(flat.space());
        complex.push_flat(flat.clone(), []);
        Ok(Sgc::closed(complex))
    }

    /// The hyperplane and its positive side.
    ///
    /// ```
    /// use exacell::{Hyperplane, Rational, Sgc};
    /// let corner = Sgc::half_space(&Hyperplane::new([1, -1, -1, -1])?)?;
    /// let cut = corner.intersection(&Sgc::cuboid([0.0; 3], [1.0; 3])?)?;
    /// assert_eq!(cut.exact_volume().ok(), Rational::new(1, 6));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn half_space(hyperplane: &Hyperplane) -> Result<Sgc> {
        let space = hyperplane.space();
        limits().check_dimension(space)?;
        let mut complex = Complex::empty(space);
        let wall = Flat::solving(space, [hyperplane])
            .ok_or_else(|| Error::invalid("the hyperplane has no normal"))?;
        complex.push_flat(wall, []);
        // The canonical normal has the sign of (-1)^i on its last nonzero axis i.
        let last = hyperplane.last_axis();
        let is_in_front =
            hyperplane.coefficients()[1 + last].sign().is_positive() == last.is_multiple_of(2);
        complex.push_flat(Flat::full(space), [Link::new(0, is_in_front)]);
        Ok(Sgc::closed(complex))
    }

    /// The closed box between two corners. It is thinner than the space where they agree.
    ///
    /// Fails if their dimensions differ, a coordinate is not finite, or `lower` is above `upper` on an axis.
    pub fn cuboid(lower: impl AsRef<[f64]>, upper: impl AsRef<[f64]>) -> Result<Sgc> {
        Sgc::cuboid_between(&Point::new(lower)?, &Point::new(upper)?)
    }

    /// As [`Sgc::cuboid`], for exact corners.
    pub fn cuboid_between(lower: &Point, upper: &Point) -> Result<Sgc> {
        limits().check_dimension(lower.space())?;
        Error::check_dimension("the upper corner", upper.space(), lower.space())?;
        if let Some(axis) =
            (0..lower.space()).find(|&axis| lower.site().compare_on(upper.site(), axis).is_gt())
        {
            return Err(Error::invalid(format!(
                "the lower corner of the box is above the upper one on axis {}",
                axis + 1
            )));
        }
        Ok(Sgc::closed(Complex::cuboid(lower, upper)?))
    }

    /// The closed simplex with these corners: a point, a segment, a triangle and so on.
    /// They are [`Point`]s, or arrays of floats or of exact numbers.
    ///
    /// A degenerate one gives the hull of its corners. Fails if there are none, their dimensions
    /// differ, or there are more than one plus the dimension.
    ///
    /// ```
    /// use exacell::{Rational, Sgc};
    /// let corner = Sgc::simplex([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]])?;
    /// assert_eq!(corner.exact_volume().ok(), Rational::new(1, 6));
    /// assert_eq!(Sgc::simplex([[0.0, 0.0], [1.5, 2.0]])?.length(), Some(2.5));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn simplex<P>(corners: impl IntoIterator<Item = P>) -> Result<Sgc>
    where
        P: TryInto<Point>,
        Error: From<P::Error>,
    {
        let corners = &Point::list(corners)?;
        Sgc::from_simplices(corners, [(0..corners.len() as u32).collect::<Vec<_>>()])
    }

    /// The union of closed simplices, each given by indices into `points`, in simplest form.
    /// They may have different dimensions, overlap and be degenerate.
    pub fn from_simplices<Corners: AsRef<[u32]>>(
        points: &[Point],
        simplices: impl IntoIterator<Item = Corners>,
    ) -> Result<Sgc> {
        let points = Points::checked(points)?;
        let space = points.dimension();
        let simplices: Vec<Corners> = simplices.into_iter().collect();
        for (index, corners) in simplices.iter().map(AsRef::as_ref).enumerate() {
            if corners.len() > space + 1 {
                return Err(Error::invalid(format!(
                    "simplex {index} has {} corners, too many for dimension {space}",
                    corners.len()
                )));
            }
            check_corners(index, corners, points.len())?;
        }
        Sgc::from_operand(Operand::from_simplices(
            &points,
            simplices.iter().map(AsRef::as_ref),
            false,
        )?)
    }

    /// The point set of an operand, in simplest form.
    pub fn from_operand(operand: impl Into<Operand>) -> Result<Sgc> {
        let operand = operand.into();
        // A solid is its own regularization, which is the quicker way.
        let is_solid = operand.shares.iter().all(|share| share.part.weights.is_some());
        if is_solid {
            Boolean::Union.regularized([operand])
        } else {
            Boolean::Union.apply([operand])
        }
    }

    /// The solid that a closed mesh bounds, or the surface that an open one is, in simplest form.
    /// Self-intersections are resolved. [`Operand::from_mesh`] has the details, and takes options.
    pub fn from_mesh(mesh: &Mesh) -> Result<Sgc> {
        Sgc::from_operand(Operand::from_mesh(mesh, FillOptions::default())?)
    }

    /// The union of a figure's polygons, lines and points, in simplest form.
    /// [`Operand::from_figure`] has the details, and takes options.
    pub fn from_figure(figure: &Figure) -> Result<Sgc> {
        Sgc::from_operand(Operand::from_figure(figure, FillOptions::default())?)
    }
}
