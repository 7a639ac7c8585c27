use crate::Affine;
use crate::geometry::{Hyperplane, Point, Site, matrix};
use crate::number::Int;
use crate::support::{check_variables, poll, until_cancelled};
use crate::{Error, Result};

/// An affine subspace: a point, a line, a plane and so on, up to the whole space. It is never empty.
///
/// A flat has one representation, so `==` compares point sets. Its [free axes](Flat::free_axes)
/// parametrize it and give it its orientation.
///
/// ```
/// use exacell::{Flat, Point};
/// let line = |x: f64| Flat::through(&[Point::new([0.0, 1.0, 0.0])?, Point::new([x, 1.0, x])?]);
/// assert_eq!(line(1.0)?, line(-0.3)?);
/// assert_eq!(line(1.0)?.dimension(), 1);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Flat {
    free: Vec<usize>,
    /// One for each other axis, in order, which it gives in terms of the free axes before it.
    /// That axis has its last nonzero coefficient, which is positive.
    equations: Vec<Hyperplane>,
}

impl Flat {
    /// The whole space of this dimension.
    pub fn whole(space: usize) -> Result<Flat> {
        check_variables(space).map(|()| Flat::full(space))
    }

    pub(crate) fn full(space: usize) -> Flat {
        Flat { free: (0..space).collect(), equations: Vec::new() }
    }

    /// The smallest flat that contains the points. Fails if there are none, or their dimensions differ.
    pub fn through(points: &[Point]) -> Result<Flat> {
        check_variables(Point::common_space(points)?)?;
        Ok(Flat::spanned_by(points.iter().map(|point| point.site().ints()).collect()))
    }

    /// The points on all the hyperplanes; `None` if there is none. Fails if the dimensions differ.
    pub fn meet(space: usize, hyperplanes: &[Hyperplane]) -> Result<Option<Flat>> {
        for (index, hyperplane) in hyperplanes.iter().enumerate() {
            Error::check_dimension(
                &format!("the space of hyperplane {index}"),
                hyperplane.space(),
                space,
            )?;
        }
        check_variables(space)?;
        Flat::try_solving(space, hyperplanes)
    }

    /// From homogeneous vectors, of which at least one is a point.
    pub(crate) fn spanned_by(vectors: Vec<Vec<Int>>) -> Flat {
        let width = vectors[0].len();
        Flat::from_solved(width - 1, matrix::null_space(vectors, width, 0..width))
    }

    pub(crate) fn solving<'a>(
        space: usize,
        hyperplanes: impl IntoIterator<Item = &'a Hyperplane>,
    ) -> Option<Flat> {
        Flat::eliminating(space, hyperplanes, (0..=space).rev())
    }

    /// As [`Flat::solving`], for spaces so large that it may need cancelling.
    pub(crate) fn try_solving<'a>(
        space: usize,
        hyperplanes: impl IntoIterator<Item = &'a Hyperplane>,
    ) -> Result<Option<Flat>> {
        let flat = Flat::eliminating(space, hyperplanes, until_cancelled((0..=space).rev()));
        poll().map(|()| flat)
    }

    fn eliminating<'a>(
        space: usize,
        hyperplanes: impl IntoIterator<Item = &'a Hyperplane>,
        columns: impl Iterator<Item = usize>,
    ) -> Option<Flat> {
        let mut rows: Vec<Vec<Int>> =
            hyperplanes.into_iter().map(|h| h.coefficients().to_vec()).collect();
        let pivots = matrix::eliminate(&mut rows, columns);
        (!pivots.contains(&0))
            .then(|| Flat::from_solved(space, pivots.into_iter().zip(rows).rev().collect()))
    }

    /// From equations that each solve for a column, in ascending order.
    fn from_solved(space: usize, solved: Vec<(usize, Vec<Int>)>) -> Flat {
        let free = (0..space)
            .filter(|axis| solved.iter().all(|(column, _)| *column != axis + 1))
            .collect();
        let positive = |(column, row): (usize, Vec<Int>)| {
            let flip = row[column].sign().is_negative();
            Hyperplane::from_ints(row.into_iter().map(|x| if flip { -x } else { x }).collect())
        };
        Flat { free, equations: solved.into_iter().map(positive).collect() }
    }

    /// Its own dimension.
    pub fn dimension(&self) -> usize {
        self.free.len()
    }

    /// The dimension of the space that it lies in.
    pub fn space(&self) -> usize {
        self.free.len() + self.equations.len()
    }

    /// The first axes, counted from 0, whose coordinates determine a point of the flat.
    pub fn free_axes(&self) -> &[usize] {
        &self.free
    }

    /// Independent hyperplanes whose intersection it is.
    pub fn equations(&self) -> &[Hyperplane] {
        &self.equations
    }

    /// Whether the point lies in the flat. Fails if it is of another space.
    pub fn contains(&self, point: &Point) -> Result<bool> {
        Error::check_dimension("the point", point.space(), self.space())?;
        Ok(self.holds(point.site()))
    }

    pub(crate) fn holds(&self, site: Site) -> bool {
        self.equations.iter().all(|equation| equation.side_of(site).is_zero())
    }

    /// Whether `other`, of the same space, is a subset.
    pub(crate) fn includes(&self, other: &Flat) -> bool {
        let vanishes = |vector: &Vec<Int>| {
            self.equations.iter().all(|e| Int::dot(e.coefficients(), vector).is_zero())
        };
        other.basis().iter().all(vanishes)
    }

    /// The equation that gives an axis which is not free.
    pub(crate) fn equation_for(&self, axis: usize) -> &Hyperplane {
        &self.equations[axis - self.free.partition_point(|&free| free < axis)]
    }

    /// Homogeneous vectors that span it: a point, then a direction along each free axis.
    pub(crate) fn basis(&self) -> Vec<Vec<Int>> {
        let unit = |i: usize| {
            (0..=self.dimension()).map(|j| Int::from(i32::from(i == j))).collect::<Vec<_>>()
        };
        (0..=self.dimension()).map(|i| self.lift_vector(&unit(i))).collect()
    }

    /// The homogeneous vector of the flat with this weight and these free coordinates.
    pub(crate) fn lift_vector(&self, free: &[Int]) -> Vec<Int> {
        let mut vector = vec![Int::ZERO; self.space() + 1];
        vector[0] = free[0].clone();
        self.free.iter().zip(&free[1..]).for_each(|(axis, x)| vector[1 + axis] = x.clone());
        for axis in (0..self.space()).filter(|axis| !self.free.contains(axis)) {
            let coefficients = self.equation_for(axis).coefficients();
            let rest = Int::dot(coefficients, &vector);
            if coefficients[1 + axis] != Int::ONE {
                vector.iter_mut().for_each(|x| *x *= &coefficients[1 + axis]);
            }
            vector[1 + axis] = -rest;
        }
        Int::make_primitive(&mut vector);
        vector
    }

    /// The map from the free coordinates to the points of the flat.
    pub(crate) fn embedding(&self) -> Result<Affine> {
        let (basis, ratio) = (self.basis(), crate::Rational::ratio);
        let row = |axis: usize| {
            let slopes = self.free_axes().iter().zip(&basis[1..]);
            let slopes = slopes.map(|(free, vector)| ratio(&vector[1 + axis], &vector[1 + free]));
            slopes.chain([ratio(&basis[0][1 + axis], &basis[0][0])]).collect::<Vec<_>>()
        };
        Affine::new(&(0..self.space()).map(row).collect::<Vec<_>>())
    }

    /// The point of the flat with these free coordinates.
    pub(crate) fn lift(&self, free: Site) -> Point {
        Point::from_homogeneous(&mut self.lift_vector(&free.ints()), false)
    }
}
