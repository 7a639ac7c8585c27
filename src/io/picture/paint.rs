//! How each cell of a complex looks: its weight, and its keys in the legends.

use std::collections::{BTreeSet, HashMap};

use super::legend::{self, Colour};
use super::scene::{Look, Role, Scene, Weight};
use crate::Sgc;
use crate::sgc::{Attributes, Cell, CellId};
use crate::support::NONE;

#[derive(Clone, Copy)]
pub(super) enum Paint<'a> {
    /// By the cells' own sources and attributes, given the names of the operands.
    Own(&'a [String]),
    Plain(&'static str, Colour),
    Backdrop(&'static str),
}

pub(super) struct Painter<'a> {
    set: &'a Sgc,
    paint: Paint<'a>,
    /// By the operands that a cell comes from. One colour for all is under no operand.
    sources: HashMap<Vec<usize>, u32>,
    attributes: HashMap<&'a Attributes, u32>,
}

/// The cells one dimension up that it bounds, once for each side.
fn cofaces<'a>(set: &'a Sgc, cell: Cell<'a>) -> impl Iterator<Item = Cell<'a>> {
    let dimension = cell.dimension();
    let links = match dimension < set.space() {
        true => &set.complex().graph.cofaces(dimension)[cell.id().index()],
        false => &[],
    };
    links.iter().filter_map(move |link| set.cell(CellId::new(dimension + 1, link.number())))
}

fn is_bold(set: &Sgc, cell: Cell) -> bool {
    let mut above = cofaces(set, cell);
    // In the plane, a dashed edge beside its face is the ordinary case.
    let is_open_side = set.space() == 2 && cell.dimension() == 1 && !cell.is_active();
    cell.dimension() < 2
        && !is_open_side
        && above.all(|above| above.is_active() != cell.is_active())
}

/// The operands that made a cell, which are those with the thinnest input cells through it. The
/// cells that only outline others have none.
fn makers(set: &Sgc, cell: Cell) -> Vec<usize> {
    let least_coloured = if set.space() > 2 { 2 } else { 1 };
    if cell.dimension() < least_coloured && !is_bold(set, cell) {
        return Vec::new();
    }
    let thinnest = cell.sources().iter().map(|source| source.dimension()).min();
    let makers = cell.sources().iter().filter(|source| Some(source.dimension()) == thinnest);
    let mut operands: Vec<usize> = makers.map(|source| source.operand()).collect();
    operands.dedup();
    operands
}

impl<'a> Painter<'a> {
    /// Adds the keys for the sources of `cells` to the scene.
    pub fn new(
        set: &'a Sgc,
        paint: Paint<'a>,
        cells: impl Iterator<Item = Cell<'a>>,
        scene: &mut Scene,
    ) -> Painter<'a> {
        let mut sources = HashMap::new();
        match paint {
            Paint::Plain(label, colour) => {
                sources.insert(Vec::new(), scene.sources.add(label, colour));
            }
            Paint::Backdrop(label) => {
                sources.insert(Vec::new(), scene.sources.add(label, legend::NEUTRAL));
            }
            Paint::Own(names) => {
                let all = cells.map(|cell| makers(set, cell)).filter(|makers| !makers.is_empty());
                let all: BTreeSet<_> = all.map(|makers| (makers.len(), makers)).collect();
                // An operand keeps its colour whichever others show.
                let mut spare =
                    all.iter().flat_map(|(_, makers)| makers).max().map_or(0, |n| n + 1)..;
                for (count, makers) in all {
                    let number = if count == 1 { Some(makers[0]) } else { spare.next() };
                    let colour = Colour::numbered(number.unwrap_or(0));
                    let key = scene.sources.add(legend::operands_label(&makers, names), colour);
                    sources.insert(makers, key);
                }
            }
        }
        Painter { set, paint, sources, attributes: HashMap::new() }
    }

    /// Of the cell that is `drawn` for `cell`, or for the frame's cut through it.
    pub fn look(&mut self, drawn: CellId, cell: Cell<'a>, scene: &mut Scene) -> Look {
        let (set, dimension) = (self.set, drawn.dimension());
        let is_on_frame = dimension < cell.dimension();
        let (role, makers, section) = match self.paint {
            Paint::Own(_) => (Role::Cell, makers(set, cell), Some(legend::SECTION)),
            Paint::Plain(_, colour) => (Role::Cell, Vec::new(), Some(colour)),
            Paint::Backdrop(_) => (Role::Backdrop, Vec::new(), None),
        };
        let solids = || cofaces(set, cell).filter(|solid| solid.is_active());
        let is_skin = (set.space(), dimension) == (3, 2)
            && if is_on_frame { cell.is_active() } else { solids().count() == 1 };
        // A solid shows only through its faces.
        let attributes = std::iter::once(cell)
            .chain(solids().filter(|_| dimension == 2))
            .map(Cell::attributes)
            .find(|attributes| !attributes.is_empty() && matches!(self.paint, Paint::Own(_)));
        Look {
            role: if is_on_frame { Role::Frame } else { role },
            dimension,
            weight: if !is_on_frame && is_bold(set, cell) { Weight::Bold } else { Weight::Plain },
            is_active: cell.is_active(),
            source: self.sources.get(&makers).copied().unwrap_or(NONE),
            attributes: attributes.map_or(NONE, |attributes| {
                let colour = Colour::numbered(self.attributes.len());
                let add = || scene.attributes.add(legend::attributes_label(attributes), colour);
                *self.attributes.entry(attributes).or_insert_with(add)
            }),
            section: section.filter(|_| is_skin),
        }
    }
}
