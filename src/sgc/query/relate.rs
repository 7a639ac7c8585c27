//! How two sets lie to each other.

use std::fmt;

use crate::geometry::{Point, Points};
use crate::sgc::operations::provenance::{Subdivision, holders};
use crate::sgc::{Boolean, Operand, Sgc};
use crate::support::poll;
use crate::{Error, Result};

/// The DE-9IM matrix of two sets, in any dimension.
///
/// Its rows are the interior, boundary and exterior of the first set, and its columns those of the
/// second. An entry is the dimension of their intersection, or `F` if that is empty.
///
/// The boundary is the closure of the walls that an odd number of the simplest form's maximal cells
/// have, so a surface in space has its rim and a segment its ends. The interior is the rest of the
/// set. For the lines of a [`Figure`](crate::Figure) the ends are counted as written, by the OGC rule,
/// and a line of no length is a point. The boundary need not belong to the set, so an open square
/// relates as its closure does; [`Sgc::is_disjoint`] and [`Sgc::same_set`] tell them apart.
///
/// ```
/// use exacell::{Sgc, sgc::Relation};
/// let touching = Relation::of(&Sgc::cuboid([0.0; 3], [1.0; 3])?, &Sgc::cuboid([1.0, 0.0, 0.0], [2.0, 1.0, 1.0])?)?;
/// assert_eq!(touching.to_string(), "FF3F22323");
/// assert!(touching.matches("F***T****")?);
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relation([[Option<usize>; 3]; 3]);

impl Relation {
    /// Fails if the spaces differ.
    pub fn of(first: impl Into<Operand>, second: impl Into<Operand>) -> Result<Relation> {
        let (first, second) = (first.into(), second.into());
        second.check_space(first.space).map_err(|error| error.within("operand 2"))?;
        let operands = [with_boundary(&first)?, with_boundary(&second)?].concat();
        let mut matrix = [[None; 3]; 3];
        for (dimension, layer) in Subdivision::of(operands, false)?.sources()?.iter().enumerate() {
            for sources in layer.iter() {
                poll()?;
                let is_in = |operand: usize| holders(sources).any(|holder| holder == operand);
                let [row, column] = [0, 2].map(|set| {
                    if is_in(set + 1) {
                        1
                    } else if is_in(set) {
                        0
                    } else {
                        2
                    }
                });
                matrix[row][column] = Some(dimension);
            }
        }
        Ok(Relation(matrix))
    }

    /// The dimensions, by row and column; `None` for an empty intersection.
    pub fn entries(&self) -> [[Option<usize>; 3]; 3] {
        self.0
    }

    /// Whether it fits nine characters, each a digit, `F`, `T` (not empty) or `*`.
    pub fn matches(&self, pattern: &str) -> Result<bool> {
        let fits = |(symbol, entry): (char, &Option<usize>)| match symbol.to_ascii_uppercase() {
            '*' => Some(true),
            'T' => Some(entry.is_some()),
            'F' => Some(entry.is_none()),
            digit => digit.to_digit(15).map(|dimension| *entry == Some(dimension as usize)),
        };
        let all: Option<Vec<bool>> = pattern.chars().zip(self.0.as_flattened()).map(fits).collect();
        let all = all.filter(|_| pattern.len() == 9).ok_or_else(|| {
            Error::invalid("a pattern is nine characters, each a digit, T, F or *")
        })?;
        Ok(!all.contains(&false))
    }
}

/// Nine characters, row by row. Dimensions from 10 up are the letters from `a`.
impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let symbol = |entry: &Option<usize>| {
            entry.and_then(|dimension| char::from_digit(dimension as u32, 15)).unwrap_or('F')
        };
        f.write_str(&self.0.as_flattened().iter().map(symbol).collect::<String>())
    }
}

fn with_boundary(operand: &Operand) -> Result<[Operand; 2]> {
    let set = Sgc { attributes: None, ..Sgc::from_operand(operand)? }.try_simplified()?;
    let (graph, maximal) = (&set.complex.graph, set.thin_parts(set.space()));
    let mut is_odd = graph.filled(false);
    for dimension in if operand.line_ends.is_some() { 2 } else { 1 }..=set.space() {
        let walls = maximal.0[dimension]
            .iter()
            .flat_map(|&cell| &graph.layer(dimension).walls[cell as usize]);
        walls.for_each(|wall| is_odd.0[dimension - 1][wall.index()] ^= true);
    }
    let mut boundary = set.with_active(is_odd).try_closure()?;
    if let Some(ends) = operand.line_ends.as_ref().filter(|ends| !ends.is_empty()) {
        let points = Points::from_sites(set.space(), ends.iter().map(Point::site));
        let indices: Vec<u32> = (0..ends.len() as u32).collect();
        let free_ends = Boolean::Difference.apply([
            Operand::from_simplices(&points, indices.chunks(1), true)?,
            set.try_regularized()?.into(),
        ])?;
        boundary = boundary.union(&free_ends)?;
    }
    Ok([set.into(), boundary.into()])
}

impl Sgc {
    /// Whether some point is in this set and the other as `wanted` says.
    fn has_point(&self, other: &Sgc, wanted: impl Fn(bool, bool) -> bool) -> Result<bool> {
        let sources = Subdivision::of(vec![self.into(), other.into()], false)?.sources()?;
        let is_in = |sources, operand: usize| holders(sources).any(|holder| holder == operand);
        Ok(sources
            .iter()
            .flat_map(|layer| layer.iter())
            .any(|sources| wanted(is_in(sources, 0), is_in(sources, 1))))
    }

    /// Whether the two are the same point set, whatever their cells. Fails if the spaces differ.
    pub fn same_set(&self, other: &Sgc) -> Result<bool> {
        Ok(!self.has_point(other, |ours, theirs| ours != theirs)?)
    }

    /// Whether every point of this set is in the other. Fails if the spaces differ.
    pub fn is_subset(&self, other: &Sgc) -> Result<bool> {
        Ok(!self.has_point(other, |ours, theirs| ours && !theirs)?)
    }

    /// Whether the sets have no point in common. Fails if the spaces differ.
    pub fn is_disjoint(&self, other: &Sgc) -> Result<bool> {
        Ok(!self.has_point(other, |ours, theirs| ours && theirs)?)
    }
}
