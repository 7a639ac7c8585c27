use super::Figure;

/// Polygons, lines and points in the plane whose sides may be circular arcs, as in WKT. It is opaque:
/// the [`Sgc`](crate::Sgc) of its model shows the arcs.
///
/// ```
/// use exacell::io::{Format, ReadOptions};
/// let text = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (1 0, 0 1, -1 0), (-1 0, 1 0)))";
/// let model = Format::Wkt.parse(text.as_bytes(), ReadOptions::default())?;
/// let half_disc = model.to_sgc()?;
/// assert_eq!(half_disc.cell_counts(), [2, 2, 1]);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CurvedFigure {
    /// No ring or line starts at a middle, and no two middles are neighbours.
    pub(crate) figure: Figure,
    /// For each point, whether it is no corner, but one that the arc between its neighbours passes.
    pub(crate) is_middle: Vec<bool>,
}

/// A side of a ring or a line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub from: u32,
    pub middle: Option<u32>,
    pub to: u32,
}

impl CurvedFigure {
    /// The sides of a line, or of a ring.
    pub(crate) fn sides<'a>(
        &'a self,
        points: &'a [u32],
        is_ring: bool,
    ) -> impl Iterator<Item = Leg> + 'a {
        let point = |i: usize| points[i % points.len()];
        let starts = 0..points.len().saturating_sub(usize::from(!is_ring));
        starts.filter(move |&i| !self.is_middle[point(i) as usize]).map(move |i| {
            let middle = Some(point(i + 1)).filter(|&next| self.is_middle[next as usize]);
            Leg { from: point(i), middle, to: point(i + 1 + usize::from(middle.is_some())) }
        })
    }
}
