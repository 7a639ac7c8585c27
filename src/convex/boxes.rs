//! Boxes around convex sets, which may be unbounded.

use crate::geometry::{Bounds, BoxTree, Gauge, Points};
use crate::lp::Vector;
use crate::number::{Sign, round_ratio};

/// Its ends are the floats nearest to the true ones. Rounding keeps order, so the boxes of sets that
/// meet do touch.
#[derive(Clone, Debug)]
pub(crate) struct AxisBox {
    lower: Vec<f64>,
    upper: Vec<f64>,
}

impl AxisBox {
    /// Around points and rays.
    pub fn around(space: usize, corners: &[Vector]) -> AxisBox {
        let (mut lower, mut upper) = (vec![f64::INFINITY; space], vec![f64::NEG_INFINITY; space]);
        for corner in corners {
            for (axis, x) in corner[1..].iter().enumerate() {
                let reach = match x.sign() {
                    _ if corner.is_point() => round_ratio(x, &corner[0]).value,
                    Sign::Zero => continue,
                    side => f64::from(side as i8) * f64::INFINITY,
                };
                (lower[axis], upper[axis]) = (lower[axis].min(reach), upper[axis].max(reach));
            }
        }
        AxisBox { lower, upper }
    }

    pub fn touches(&self, other: &AxisBox) -> bool {
        let is_below = |a: &[f64], b: &[f64]| a.iter().zip(b).all(|(x, y)| x <= y);
        is_below(&self.lower, &other.upper) && is_below(&other.lower, &self.upper)
    }
}

/// Boxes in a tree.
pub(super) struct BoxIndex<'a> {
    boxes: Vec<&'a AxisBox>,
    gauge: Gauge,
    tree: BoxTree,
}

fn measure(gauge: &Gauge, AxisBox { lower, upper }: &AxisBox) -> Bounds {
    Bounds::at(gauge.lanes(lower)).union(Bounds::at(gauge.lanes(upper)))
}

impl<'a> BoxIndex<'a> {
    pub fn new(boxes: impl IntoIterator<Item = &'a AxisBox>) -> BoxIndex<'a> {
        let boxes: Vec<&AxisBox> = boxes.into_iter().collect();
        let mut corners = Points::new(boxes.first().map_or(0, |first| first.lower.len()));
        for AxisBox { lower, .. } in &boxes {
            let finite = lower.iter().map(|&x| if x.is_finite() { x } else { 0.0 });
            corners.push_floats(&finite.collect::<Vec<_>>());
        }
        let gauge = Gauge::fitting(&corners);
        let tree = BoxTree::of(boxes.iter().map(|each| measure(&gauge, each)));
        BoxIndex { boxes, gauge, tree }
    }

    /// The ascending indices of the boxes that touch one.
    pub fn touching(&self, query: &AxisBox) -> Vec<usize> {
        let mut found = Vec::new();
        self.tree.any(&measure(&self.gauge, query), |item| {
            found.extend(Some(item.id as usize).filter(|&id| self.boxes[id].touches(query)));
            false
        });
        found.sort_unstable();
        found
    }
}
