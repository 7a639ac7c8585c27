//! The part of space that a picture shows. It meets every cell, and cuts the unbounded ones off.

use super::scene::Scene;
use crate::geometry::Points;
use crate::sgc::{Cell, CellId};
use crate::{Error, ErrorKind, Rational, Result, Sgc};

/// The room around the landmarks of an unbounded set, as a part of their size.
const MARGIN: f64 = 0.4;
/// Cutting by a box costs ten times as much with each dimension.
const MOST_CUT_DIMENSIONS: usize = 5;

/// Adds points whose box holds the bounded cells, and meets the closure of every other.
pub(super) fn add_landmarks(set: &Sgc, landmarks: &mut Points) {
    let (complex, graph) = (set.complex(), &set.complex().graph);
    let sketch = complex.carrier().sketch(complex);
    let paths = sketch.arcs.into_values().flat_map(|arc| arc.path);
    paths.for_each(|point| landmarks.push_point(point));
    landmarks.append(sketch.vertices.into_owned());
    for flat in unbounded_cells(set).filter(|&cell| graph.below(cell).next().is_none()) {
        let from = match landmarks.len() {
            0 => vec![Rational::ZERO; set.space()],
            _ => landmarks.site(0).coordinates(),
        };
        landmarks.push_point(complex.flat(flat).foot(from));
    }
}

fn unbounded_cells(set: &Sgc) -> impl Iterator<Item = CellId> {
    (1..=set.space()).flat_map(|dimension| {
        let cells = set.complex().graph.layer(dimension).unbounded.iter();
        cells.map(move |&cell| CellId::new(dimension, cell))
    })
}

/// A complex whose cells are drawn for those of a set.
pub(super) struct Window<'a> {
    pub set: &'a Sgc,
    /// If the set has unbounded cells: its subdivision with a box.
    cut: Option<Sgc>,
}

impl<'a> Window<'a> {
    pub fn of(set: &'a Sgc, landmarks: &Points, scene: &Scene) -> Result<Window<'a>> {
        if unbounded_cells(set).next().is_none() {
            return Ok(Window { set, cut: None });
        }
        if set.space() > MOST_CUT_DIMENSIONS {
            let message = format!(
                "an unbounded set is drawn in at most {MOST_CUT_DIMENSIONS} dimensions, and this has {}; intersect it with a box",
                set.space()
            );
            return Err(Error::new(ErrorKind::Unbounded, message));
        }
        let [lower, upper] = [f64::min, f64::max].map(|pick| {
            let along = |axis| landmarks.sites().map(move |site| scene.lens.position(site, axis));
            (0..set.space()).filter_map(|axis| along(axis).reduce(pick)).collect::<Vec<_>>()
        });
        let size = lower.iter().zip(&upper).fold(0.0, |size, (low, high)| (high - low).max(size));
        let margin = if size > 0.0 { MARGIN * size } else { 1.0 };
        let [lower, upper] = [(lower, -margin), (upper, margin)].map(|(corner, step)| {
            scene.lens.point(&corner.iter().map(|x| x + step).collect::<Vec<_>>())
        });
        let frame = Sgc::cuboid_between(&lower, &upper)?;
        Ok(Window { set, cut: Some(Sgc::subdivide([set, &frame])?) })
    }

    pub fn is_cut(&self) -> bool {
        self.cut.is_some()
    }

    pub fn drawn(&self) -> &Sgc {
        self.cut.as_ref().unwrap_or(self.set)
    }

    /// The cell of the set that a drawn cell lies in, unless it is outside the set's cells or the
    /// box. Where that has a higher dimension, the drawn cell is on the frame.
    pub fn origin(&self, drawn: CellId) -> Option<Cell<'a>> {
        let Some(cut) = &self.cut else { return self.set.cell(drawn) };
        match cut.cell(drawn)?.sources() {
            [own, _] => self.set.cell(own.cell()?),
            _ => None,
        }
    }
}
