//! Circles, discs and arcs as sets.

use crate::geometry::{Circle, Stretch};
use crate::sgc::complex::Complex;
use crate::sgc::topology::Link;
use crate::sgc::{Cell, Sgc};
use crate::{Error, Point, Result};

impl Sgc {
    /// A circle, which is one edge with no vertex.
    pub fn circle(circle: &Circle) -> Sgc {
        Sgc::disc(circle).skeleton(1)
    }

    /// A circle and all inside it.
    ///
    /// ```
    /// use exacell::{Circle, Sgc};
    /// let [left, right] = [0.0, 2.0].map(|x| Sgc::disc(&Circle::new([x, 0.0], 1.0).unwrap()));
    /// assert_eq!(left.volume(), Some(std::f64::consts::PI));
    /// // They touch in exactly one point.
    /// assert_eq!(left.intersection(&right)?.cell_counts(), [1, 0, 0]);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn disc(circle: &Circle) -> Sgc {
        let mut complex = Complex::empty(2);
        complex.push_stretch(&Stretch { curve: circle.0.clone(), ends: None });
        complex.graph.push(2, [Link::new(0, false)], []);
        Sgc::closed(complex)
    }

    /// The arc from the first point through the second to the third, with its ends.
    ///
    /// If it ends where it starts, it is the circle with the second point opposite. Three points in
    /// order on a line give the segment. Fails if they are on a line in another order, or not in the plane.
    pub fn arc(points: &[Point; 3]) -> Result<Sgc> {
        points.iter().try_for_each(|p| Error::check_dimension("a point", p.space(), 2))?;
        let mut complex = Complex::empty(2);
        match Stretch::through(points.each_ref())? {
            Some((stretch, _)) => complex.push_stretch(&stretch),
            None => complex.push_vertex(points[0].site()),
        };
        Ok(Sgc::closed(complex).simplified())
    }
}

impl Cell<'_> {
    /// The circle that it lies on, if it is an arc or a whole circle. That runs counterclockwise.
    pub fn circle(self) -> Option<Circle> {
        self.sgc.complex.circle(self.id).cloned().map(Circle)
    }
}
