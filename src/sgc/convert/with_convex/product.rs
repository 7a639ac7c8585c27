//! The generalized product of point sets.
//!
//! Operands that share axes are extruded and intersected, within their own axes only. The results
//! lie on different axes, so the rest is a Cartesian product.

use super::cartesian::Placed;
use crate::convex::Placement;
use crate::sgc::{Boolean, Sgc};
use crate::{Point, Rational, Result};

impl Sgc {
    /// The generalized product: the points whose projections lie in the operands, in simplest form.
    ///
    /// Each operand comes with a permutation that has one entry for each axis of the result. An
    /// entry names the operand's axis, from 1, that lies along that axis, or is 0 if the operand is
    /// extruded along it without end. So `[1, 2]` twice is an intersection, and `[1, 0]` with
    /// `[0, 1]` a Cartesian product.
    ///
    /// The result is regularized if all operands are solids, equal to their own regularization.
    /// Otherwise it is set-theoretic. Attributes are not kept.
    ///
    /// Fails if there is no operand, the permutations differ in length, or one does not name each
    /// axis of its operand once.
    ///
    /// ```
    /// use exacell::{Point, Sgc};
    /// let plan = Sgc::cuboid([0.0, 0.0], [4.0, 3.0])?;
    /// let gable = [Point::new([0.0, 0.0])?, Point::new([4.0, 0.0])?, Point::new([2.0, 1.0])?];
    /// let roof = Sgc::product(&[(&plan, &[1, 2, 0]), (&Sgc::simplex(&gable)?, &[1, 0, 2])])?;
    /// assert_eq!(roof.cell_counts(), [6, 9, 5, 1]);
    /// assert_eq!(roof.volume(), Some(6.0));
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn product(factors: &[(&Sgc, &[usize])]) -> Result<Sgc> {
        let placements = Placement::of_factors(factors.iter().map(|(set, to)| (set.space(), *to)))?;
        factors.iter().try_for_each(|(set, _)| set.check_flat("a product"))?;
        let space = placements[0].space;
        if factors.iter().any(|(set, _)| set.is_empty()) {
            return Ok(Sgc::void(space));
        }
        let regularize = factors.iter().all(|(set, _)| set.regular_flags() == *set.active);
        let mut groups: Vec<Vec<Placed>> = Vec::new();
        for ((set, _), Placement { axes, .. }) in factors.iter().zip(placements) {
            let shares = |other: &Placed| other.axes.iter().any(|axis| axes.contains(axis));
            let linked = groups.extract_if(.., |group| group.iter().any(shares));
            let mut group: Vec<Placed> = linked.flatten().collect();
            group.push(Placed { set: (*set).clone(), axes });
            groups.push(group);
        }
        let unused = (0..space).filter(|&axis| factors.iter().all(|(_, to)| to[axis] == 0));
        let unused: Vec<usize> = unused.collect();
        let mut product = Placed { set: Sgc::filled(unused.len()), axes: unused };
        for group in groups {
            product = product.times(&intersect_extrusions(group, regularize)?)?;
        }
        product.set.try_simplified()
    }
}

fn intersect_extrusions(mut group: Vec<Placed>, regularize: bool) -> Result<Placed> {
    if group.len() == 1 {
        return Ok(group.remove(0));
    }
    let mut axes: Vec<usize> = group.iter().flat_map(|placed| placed.axes.clone()).collect();
    axes.sort_unstable();
    axes.dedup();
    let spans = axes.iter().map(|&axis| span(&group, axis)).collect::<Result<Vec<_>>>()?;
    let extrude = |placed: &Placed| {
        let mut missing = spans.iter().filter(|span| !placed.axes.contains(&span.axes[0]));
        let origin = Placed { set: Sgc::filled(0), axes: Vec::new() };
        let across = missing.try_fold(origin, |across, span| across.times(span))?;
        Ok(placed.times(&across)?.set)
    };
    let prisms = group.iter().map(extrude).collect::<Result<Vec<Sgc>>>()?;
    let operation = Boolean::Intersection;
    let set = if regularize { operation.regularized(prisms)? } else { operation.apply(prisms)? };
    Ok(Placed { set, axes })
}

/// A part of an axis that reaches past the result on both sides. Bounded prisms are quicker to cut.
fn span(group: &[Placed], axis: usize) -> Result<Placed> {
    let ends = group.iter().filter(|placed| placed.set.is_bounded()).find_map(|placed| {
        let own = placed.axes.iter().position(|&other| other == axis)?;
        let sites = placed.set.complex().points.sites();
        let low = sites.clone().min_by(|a, b| a.compare_on(*b, own))?.coordinate(own);
        let high = sites.max_by(|a, b| a.compare_on(*b, own))?.coordinate(own);
        let beyond = |x: Rational, step: i32| Rational::from(x.floor()) + Rational::from(step);
        Some([beyond(low, -1), beyond(high, 1)].map(|x| Point::from_rationals(&[x])))
    });
    let set =
        ends.map_or_else(|| Ok(Sgc::filled(1)), |[low, high]| Sgc::cuboid_between(&low, &high));
    Ok(Placed { set: set?, axes: vec![axis] })
}
