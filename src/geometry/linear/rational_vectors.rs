//! Lengths and right angles in exact coordinates.

use crate::Rational;
use crate::geometry::{Flat, Point};

pub(crate) fn dot(p: &[Rational], q: &[Rational]) -> Rational {
    p.iter().zip(q).fold(Rational::ZERO, |sum, (x, y)| sum + x * y)
}

pub(crate) fn difference(p: &[Rational], q: &[Rational]) -> Vec<Rational> {
    p.iter().zip(q).map(|(x, y)| x - y).collect()
}

impl Flat {
    /// The point that is nearest to another.
    pub(crate) fn foot(&self, mut point: Vec<Rational>) -> Point {
        let subtract = |from: &mut [Rational], share: &Rational, row: &[Rational]| {
            from.iter_mut().zip(row).for_each(|(x, y)| *x -= share * y)
        };
        // Equations with perpendicular normals can be met one after another.
        let mut rows: Vec<(Vec<Rational>, Rational)> = Vec::new();
        for equation in self.equations() {
            let mut row: Vec<Rational> =
                equation.coefficients().iter().cloned().map(Rational::from).collect();
            for (earlier, inverse) in &rows {
                let share = dot(&row[1..], &earlier[1..]) * inverse;
                subtract(&mut row, &share, earlier);
            }
            let inverse = Rational::ONE.checked_div(&dot(&row[1..], &row[1..])).unwrap_or_default();
            let share = (&row[0] + dot(&row[1..], &point)) * &inverse;
            subtract(&mut point, &share, &row[1..]);
            rows.push((row, inverse));
        }
        Point::from_rationals(&point)
    }
}
