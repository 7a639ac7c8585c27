//! A figure with arcs, in the shares that a straight one has.

use std::sync::Arc;

use super::{FaceNames, FillOptions, FillRule, Operand, Role, Share};
use crate::Result;
use crate::geometry::Stretch;
use crate::mesh::CurvedFigure;
use crate::sgc::carrier::area_sign;
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::subdivide::{Part, Suspects};
use crate::sgc::topology::Link;
use crate::support::poll;

/// Adds a ring or a line, and returns each of its edges with 1 if it runs along, or else -1.
fn add_path(
    complex: &mut Complex,
    curved: &CurvedFigure,
    path: &[u32],
    is_ring: bool,
) -> Result<Vec<(Stretch, i32)>> {
    let point = |index: u32| curved.figure.points.site(index).to_point();
    let mut chain = Vec::new();
    for side in curved.sides(path, is_ring) {
        poll()?;
        let (from, to) = (point(side.from), point(side.to));
        let stretch = match side.middle {
            Some(middle) => Stretch::through([&from, &point(middle), &to])?,
            None => Stretch::segment(&from, &to),
        };
        chain.extend(
            stretch.map(|(stretch, is_reversed)| (stretch, if is_reversed { -1 } else { 1 })),
        );
    }
    let first = complex.graph.count(0);
    if let Some(&start) = path.first().filter(|_| !is_ring || !chain.is_empty()) {
        complex.push_vertex(point(start).site());
    }
    for (index, (stretch, sign)) in chain.iter().enumerate() {
        let to = match &stretch.ends {
            Some(ends) if !is_ring || index + 1 < chain.len() => {
                complex.push_spot(&ends[usize::from(*sign > 0)]).index()
            }
            _ => first,
        };
        let ends = [Link::new((first + index) as u32, *sign > 0), Link::new(to as u32, *sign < 0)];
        let edge = complex.graph.push(1, ends, []);
        complex.set_extent(edge, Arc::new(Extent::Curve(stretch.curve.clone())));
    }
    Ok(chain)
}

impl Operand {
    /// As [`Operand::from_figure`], with arcs.
    pub(crate) fn from_curved_figure(
        curved: &CurvedFigure,
        options: FillOptions,
    ) -> Result<Operand> {
        let figure = &curved.figure;
        let mut shares = Share::of_polygons(figure, options, |ring| {
            let mut complex = Complex::empty(2);
            let chain = add_path(&mut complex, curved, ring, true)?;
            let is_turned = options.rule == FillRule::Positive && area_sign(&chain)?.is_negative();
            let weights =
                chain.iter().map(|&(_, sign)| if is_turned { -sign } else { sign }).collect();
            Ok(Part::chain(complex, weights, Suspects::unless(options.assume_clean)))
        })?;
        if figure.lines().len() > 0 {
            let mut complex = Complex::empty(2);
            figure
                .lines()
                .try_for_each(|line| add_path(&mut complex, curved, line, false).map(drop))?;
            let part = Part::heap(Arc::new(complex));
            shares.push(Share { part, role: Role::Thin, faces: FaceNames::Unnamed });
        }
        Ok(Operand::of_figure(figure, shares))
    }
}
