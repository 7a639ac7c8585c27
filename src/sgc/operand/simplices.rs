//! Operands made of simplices, in any dimension.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::triangles::Triangles;
use super::{FaceNames, FillOptions, Operand, Role, Share};
use crate::geometry::Points;
use crate::number::Sign;
use crate::sgc::complex::SimplexMerger;
use crate::sgc::simplices::Corners;
use crate::sgc::subdivide::{Part, Suspects};
use crate::support::corners::{sort_oriented, without};
use crate::support::{Result, poll};

impl Share {
    /// Polylines and points; `None` if there are none.
    pub(super) fn of_lines<'a>(
        points: &Points,
        lines: impl Iterator<Item = &'a [u32]>,
    ) -> Result<Option<Share>> {
        let mut segments = lines.flat_map(|line| line.windows(line.len().clamp(1, 2))).peekable();
        if segments.peek().is_none() {
            return Ok(None);
        }
        let first = points.first_at_position();
        let segments =
            segments.map(|segment| segment.iter().map(|&vertex| first[vertex as usize]).collect());
        Share::of_thin_simplices(points, independent(points, segments)?, false).map(Some)
    }

    /// For sorted, independent corners at distinct positions.
    fn of_thin_simplices(
        points: &Points,
        simplices: impl IntoIterator<Item = Corners>,
        is_clean: bool,
    ) -> Result<Share> {
        let mut merger = SimplexMerger::new(points);
        for corners in simplices {
            poll()?;
            merger.add(&corners);
        }
        Ok(Share {
            part: Part {
                suspects: Suspects::unless(is_clean),
                ..Part::cells(Arc::new(merger.complex))
            },
            role: Role::Thin,
            faces: FaceNames::Unnamed,
        })
    }
}

/// Simplices with sorted, independent corners that make up the hulls of the given sets of corners.
fn independent(points: &Points, sets: impl Iterator<Item = Corners>) -> Result<Vec<Corners>> {
    let mut found = Vec::new();
    for mut corners in sets.filter(|corners| !corners.is_empty()) {
        corners.sort_unstable();
        corners.dedup();
        // A hull is the union of the simplices of its own dimension on its corners.
        let mut level = vec![corners];
        loop {
            poll()?;
            let count = found.len();
            found.extend(
                level
                    .iter()
                    .filter(|corners| !SimplexMerger::orientation(points, corners).is_zero())
                    .cloned(),
            );
            if found.len() > count {
                break;
            }
            level = level
                .iter()
                .flat_map(|corners| (0..corners.len()).map(|skip| without(corners, skip)))
                .collect();
            level.sort_unstable();
            level.dedup();
        }
    }
    Ok(found)
}

impl Operand {
    /// The union of closed simplices of any dimensions, which may be degenerate. They are clean if
    /// they form a simplicial complex, with no two corners at one position.
    pub(crate) fn from_simplices<'a>(
        points: &Points,
        simplices: impl IntoIterator<Item = &'a [u32]>,
        is_clean: bool,
    ) -> Result<Operand> {
        let (space, first) = (points.dimension(), points.first_at_position());
        let welded = simplices
            .into_iter()
            .map(|corners| corners.iter().map(|&vertex| first[vertex as usize]).collect());
        let (solid, thin): (Vec<Corners>, Vec<Corners>) =
            independent(points, welded)?.into_iter().partition(|corners| corners.len() > space);
        if space == 0 {
            return Ok(Operand::from(if solid.is_empty() {
                crate::Sgc::void(0)
            } else {
                crate::Sgc::filled(0)
            }));
        }
        let boundary = solid.iter().flat_map(|corners| {
            let sign = SimplexMerger::orientation(points, corners) as i32;
            (0..=space)
                .map(move |skip| (without(corners, skip), if skip % 2 == 0 { sign } else { -sign }))
        });
        let solid =
            Share::of_cycle(points, boundary, FillOptions::default().with_assume_clean(is_clean))?;
        let thin = (!thin.is_empty())
            .then(|| Share::of_thin_simplices(points, thin, is_clean))
            .transpose()?;
        Ok(Operand::of_shares(space, std::iter::once(solid).chain(thin)))
    }

    /// The solid that a cycle of oriented simplices with multiplicities bounds, in a space of
    /// dimension 1 or more. Each has as many corners as the space has dimensions, and the cycle is
    /// oriented as the boundary of positive simplices is. Degenerate ones are allowed.
    pub(crate) fn from_cycle<'a>(
        points: &Points,
        walls: impl IntoIterator<Item = (&'a [u32], i32)>,
        options: FillOptions,
    ) -> Result<Operand> {
        let first = points.first_at_position();
        let welded = walls.into_iter().map(|(corners, weight)| {
            (corners.iter().map(|&vertex| first[vertex as usize]).collect(), weight)
        });
        Ok(Operand::of_shares(points.dimension(), [Share::of_cycle(points, welded, options)?]))
    }
}

impl Share {
    fn of_cycle(
        points: &Points,
        walls: impl Iterator<Item = (Corners, i32)>,
        options: FillOptions,
    ) -> Result<Share> {
        let mut net = BTreeMap::<Corners, i32>::new();
        for (mut corners, weight) in walls {
            poll()?;
            let is_swapped = sort_oriented(&mut corners);
            *net.entry(corners).or_default() += if is_swapped { -weight } else { weight };
        }
        net.retain(|corners, weight| {
            *weight != 0 && corners.windows(2).all(|pair| pair[0] != pair[1])
        });
        let (complex, weights): (_, Vec<i32>) = if points.dimension() == 3 {
            let (triangles, weights): (Vec<[u32; 3]>, Vec<i32>) = net
                .iter()
                .map(|(corners, weight)| ([corners[0], corners[1], corners[2]], weight))
                .unzip();
            let Triangles { complex, proper, signs, .. } = Triangles::new(points, &triangles)?;
            let weight = |(triangle, sign): (u32, Sign)| sign as i32 * weights[triangle as usize];
            (complex, proper.to_vec().into_iter().zip(signs).map(weight).collect())
        } else {
            let mut merger = SimplexMerger::new(points);
            let proper = net
                .iter()
                .filter(|(corners, _)| !SimplexMerger::orientation(points, corners).is_zero());
            let weights = proper
                .map(|(corners, weight)| poll().map(|()| merger.add(corners).sign() * weight))
                .collect::<Result<_>>()?;
            (merger.complex, weights)
        };
        // Without its degenerate simplices a cycle has T-junctions.
        let is_clean = options.assume_clean && weights.len() == net.len();
        let part = Part::chain(complex, weights.into(), Suspects::unless(is_clean));
        Ok(Share { part, role: Role::Solid(options.rule), faces: FaceNames::Unnamed })
    }
}
