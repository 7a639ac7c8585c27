//! A complex as plain records, in an order that depends on nothing but the complex.

use std::sync::Arc;

use crate::geometry::{Curve, Flat, Point, Spot};
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::topology::{Link, PerCell};
use crate::sgc::{Attributes, Cell, CellId, Sgc};
use crate::support::{parallel, poll};
use crate::{Error, Result};

/// One cell. Cells are named by their places among the records of their dimension.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub is_active: bool,
    pub attributes: Option<Arc<Attributes>>,
    /// For a vertex.
    pub position: Option<Point>,
    pub walls: Vec<Link>,
    pub loose: Vec<CellId>,
    /// For an unbounded cell. The vertices of a bounded one span its flat.
    pub flat: Option<Arc<Flat>>,
    /// For an irrational vertex, which has no `position`.
    pub spot: Option<Spot>,
    /// For an arc, and for a segment with an irrational end.
    pub curve: Option<Curve>,
}

impl Sgc {
    /// By dimension: vertices in lexicographic order, and other cells by their walls, then their flats.
    pub(crate) fn records(&self) -> Result<Vec<Vec<Record>>> {
        let (complex, graph) = (&self.complex, &self.complex.graph);
        let (mut places, mut layers) = (PerCell(Vec::<Vec<u32>>::new()), Vec::new());
        for dimension in 0..=self.space() {
            poll()?;
            let mut records = parallel::tabulate(graph.count(dimension), |index| {
                let cell = CellId::new(dimension, index as u32);
                let mut record = Record {
                    is_active: self.active[cell],
                    attributes: self.attributes.as_ref().and_then(|all| all[cell].clone()),
                    position: Cell { sgc: self, id: cell }.position(),
                    spot: None,
                    curve: None,
                    walls: graph
                        .walls(cell)
                        .iter()
                        .map(|wall| wall.to(places.0[dimension - 1][wall.index()]))
                        .collect(),
                    loose: graph
                        .loose(cell)
                        .map(|loose| CellId::new(loose.dimension(), places[loose]))
                        .collect(),
                    flat: (!graph.is_bounded(cell)).then(|| complex.flat(cell)),
                };
                complex.carrier().complete(&mut record, complex, cell);
                record.walls.sort_unstable();
                record.loose.sort_unstable();
                (record, index)
            });
            fn equations(record: &Record) -> impl Iterator<Item = &[crate::Int]> {
                record
                    .flat
                    .iter()
                    .flat_map(|flat| flat.equations())
                    .map(|equation| equation.coefficients())
            }
            poll()?;
            parallel::sort_by(&mut records, |(a, _), (b, _)| {
                if a.spot.is_some() || b.spot.is_some() {
                    let spot = |record: &Record| {
                        record.spot.clone().or(record.position.clone().map(Spot::from))
                    };
                    return spot(a).cmp(&spot(b));
                }
                (&a.position, &a.walls)
                    .cmp(&(&b.position, &b.walls))
                    .then_with(|| equations(a).cmp(equations(b)))
                    .then_with(|| {
                        a.curve.as_ref().map(Curve::ints).cmp(&b.curve.as_ref().map(Curve::ints))
                    })
            });
            poll()?;
            places.0.push(vec![0; records.len()]);
            records
                .iter()
                .zip(0..)
                .for_each(|((_, index), place)| places.0[dimension][*index] = place);
            layers.push(records.into_iter().map(|(record, _)| record).collect());
        }
        Ok(layers)
    }

    /// From one list for each dimension. Fails unless the records describe a valid complex.
    pub(crate) fn from_records(layers: Vec<Vec<Record>>) -> Result<Sgc> {
        let mut complex = Complex::empty(layers.len() - 1);
        for (dimension, record) in layers
            .iter()
            .enumerate()
            .flat_map(|(dimension, layer)| layer.iter().map(move |record| (dimension, record)))
        {
            poll()?;
            let cell = match &record.position {
                Some(position) => complex.push_vertex(position.site()),
                None if dimension == 0 => complex.push_spot(
                    record
                        .spot
                        .as_ref()
                        .ok_or_else(|| Error::invalid("a vertex has no position"))?,
                ),
                None => complex.graph.push(
                    dimension,
                    record.walls.iter().copied(),
                    record.loose.iter().copied(),
                ),
            };
            if let Some(curve) = &record.curve {
                complex.set_extent(cell, Arc::new(Extent::Curve(curve.clone())));
            }
            if let Some(flat) = &record.flat {
                Error::check_dimension(
                    &format!("the flat of {cell}"),
                    flat.dimension(),
                    dimension,
                )?;
                complex.graph.layer_mut(dimension).unbounded.push(cell.number());
                complex.set_extent(cell, Arc::new(Extent::Flat(flat.clone())));
            }
        }
        let record = |cell: CellId| &layers[cell.dimension()][cell.index()];
        let has_attributes = layers.iter().flatten().any(|record| record.attributes.is_some());
        let attributes = has_attributes
            .then(|| Arc::new(complex.graph.tabulate(|cell| record(cell).attributes.clone())));
        let active = complex.graph.tabulate(|cell| record(cell).is_active);
        let mut sgc = Sgc { attributes, ..Sgc::new(complex, active) };
        sgc.validate()?;
        Arc::make_mut(&mut sgc.complex).straighten();
        Ok(sgc)
    }
}
