//! Checks the definition of a complex, trusting nothing that is stored.

use std::sync::Arc;

use crate::geometry::{Chart, Flat};
use crate::sgc::Sgc;
use crate::sgc::complex::{Complex, Extent};
use crate::sgc::regions::Regions;
use crate::sgc::subdivide::{Frame, find_overlap};
use crate::sgc::topology::{CellId, Link};
use crate::support::{parallel, poll};
use crate::{Error, ErrorKind, Result};

pub(in crate::sgc) fn require(holds: bool, cell: CellId, fault: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::invalid(format!("{cell} {fault}"))) }
}

impl Sgc {
    /// Checks that this is a complex, both combinatorially and geometrically: each cell is a
    /// connected, open piece of its flat whose boundary is exactly the cells that it links to, on
    /// the sides that it says, and no two cells have a point in common.
    ///
    /// Every result of this library passes. The error names a cell at fault.
    pub fn validate(&self) -> Result<()> {
        let (complex, carrier) = (&*self.complex, self.carrier());
        // From the bottom up, so that each check may rely on the boundary being sound.
        for dimension in 1..=complex.space() {
            each_cell(complex, dimension, |cell| check_links(complex, cell))?;
            each_cell(complex, dimension, |cell| carrier.check_carrier(complex, cell))?;
            each_cell(complex, dimension, |cell| {
                let is_thin_and_bounded =
                    dimension < complex.space() && complex.graph.is_bounded(cell);
                if is_thin_and_bounded { carrier.check_region(complex, cell) } else { Ok(()) }
            })?;
        }
        if complex.graph.has_bounded_skeleton() {
            return check_embedding(complex);
        }
        let clipped = Frame::around(complex.space(), [complex].into_iter()).clip(complex)?;
        for cell in complex.graph.cells().filter(|&cell| !complex.graph.is_bounded(cell)) {
            let loose = |complex: &Complex, of: &Complex| {
                sorted(complex.graph.loose(cell).filter(|&below| of.graph.contains(below)))
            };
            require(
                loose(&clipped, complex) == loose(complex, complex),
                cell,
                "lists other loose cells than lie in it",
            )?;
        }
        check_embedding(&clipped)
    }
}

fn each_cell(
    complex: &Complex,
    dimension: usize,
    check: impl Fn(CellId) -> Result<()> + Sync,
) -> Result<()> {
    let length = if complex.space() <= 3 { parallel::HEAVY } else { 4 };
    parallel::try_chunks("validating", complex.graph.count(dimension), length, |range| {
        range.into_iter().try_for_each(|i| check(CellId::new(dimension, i as u32)))
    })
    .map(drop)
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort_unstable();
    items
}

fn check_links(complex: &Complex, cell: CellId) -> Result<()> {
    let (graph, dimension) = (&complex.graph, cell.dimension());
    let walls = graph.walls(cell);
    require(
        graph.below(cell).all(|below| graph.contains(below)),
        cell,
        "links to a cell that does not exist",
    )?;
    require(
        graph.loose(cell).all(|loose| loose.dimension() + 2 <= dimension),
        cell,
        "has a loose cell of too high a dimension",
    )?;
    require(
        sorted(walls).windows(2).all(|pair| pair[0] != pair[1]),
        cell,
        "links to one side of a wall twice",
    )?;
    if graph.is_bounded(cell) {
        let least = complex.carrier().least_walls(dimension);
        require(walls.len() >= least, cell, "has too few walls to be bounded")?;
        require(
            graph.below(cell).all(|below| graph.is_bounded(below)),
            cell,
            "is bounded, but its boundary is not",
        )?;
    }
    if dimension == 1 {
        let ends_fit = match walls {
            [tail, head] => tail.is_negative() && !head.is_negative() && graph.is_bounded(cell),
            [] => !graph.is_bounded(cell) || complex.carrier().is_closed_curve(complex, cell),
            ends => ends.len() == 1 && !graph.is_bounded(cell),
        };
        return require(ends_fit, cell, "has ends that do not fit an edge");
    }
    let ridges = |wall: &Link| {
        let (is_flipped, wall) = (wall.is_negative(), CellId::new(dimension - 1, wall.number()));
        graph.walls(wall).iter().map(move |&ridge| if is_flipped { ridge.flipped() } else { ridge })
    };
    let ridges = sorted(walls.iter().flat_map(ridges));
    let cancel = ridges
        .chunk_by(|a, b| a.number() == b.number())
        .all(|same| same.iter().map(|ridge| ridge.sign()).sum::<i32>() == 0);
    require(cancel, cell, "has a boundary that is not closed")
}

pub(in crate::sgc) fn check_in_flat(complex: &Complex, cell: CellId) -> Result<()> {
    let (graph, dimension) = (&complex.graph, cell.dimension());
    let is_plain = dimension <= 2
        && graph.is_bounded(cell)
        && graph.walls(cell).len() == dimension + 1
        && complex.extent(cell).is_none();
    if dimension == complex.space()
        || is_plain
            && graph.loose(cell).next().is_none()
            && (dimension == 1 || complex.space() == 3)
    {
        return Ok(());
    }
    let has_flat = matches!(complex.extent(cell).map(Arc::as_ref), Some(Extent::Flat(_)));
    require(graph.is_bounded(cell) || has_flat, cell, "is unbounded, and has no flat")?;
    let flat = complex.flat(cell);
    require(
        flat.dimension() == dimension && flat.space() == complex.space(),
        cell,
        "does not span a flat of its dimension",
    )?;
    let holds = |below: CellId| match graph.is_bounded(below) && below.dimension() <= 1 {
        true => {
            complex.vertices_of(below).into_iter().all(|vertex| flat.holds(complex.site(vertex)))
        }
        false => flat.includes(&complex.flat(below)),
    };
    require(graph.below(cell).all(holds), cell, "has a boundary that leaves its flat")
}

/// That a bounded cell is one of the regions which its boundary leaves of its flat.
pub(in crate::sgc) fn check_flat_region(complex: &Complex, cell: CellId) -> Result<()> {
    let (graph, dimension) = (&complex.graph, cell.dimension());
    if dimension == 1 {
        let [tail, head] = graph.ends(cell.number()).map(|vertex| complex.site(vertex));
        return require(
            tail.compare(head).is_lt(),
            cell,
            "does not run from its lesser end to its greater",
        );
    }
    if let (2, 3, None) = (dimension, complex.space(), graph.loose(cell).next())
        && let Some(corners) = complex.corners(cell.number())
    {
        let orientation = Chart::orientation(corners.map(|vertex| complex.site(vertex)));
        return require(
            orientation as i32 == graph.walls(cell)[0].sign(),
            cell,
            "has no area, or lies on the other side of its edges",
        );
    }
    let flat: Arc<Flat> = complex.flat(cell);
    check_embedding(&complex.extract(&graph.closure([cell]), flat.free_axes())).map_err(|error| {
        match error.kind() {
            ErrorKind::Invalid => Error::invalid(format!(
                "{cell} is not a connected piece of its flat with the boundary that it lists"
            )),
            _ => error,
        }
    })
}

/// That the cells of a bounded skeleton are disjoint, and each top cell is one of its regions.
fn check_embedding(complex: &Complex) -> Result<()> {
    let (graph, space) = (&complex.graph, complex.space());
    if space == 0 {
        return require(graph.count(0) <= 1, CellId::new(0, 1), "coincides with another");
    }
    if let Some(([first, second], point)) = find_overlap(Arc::new(complex.clone()))? {
        return Err(
            Error::invalid(format!("{first} and {second} overlap")).at_point(point.coordinates())
        );
    }
    let mut filled = complex.clone();
    Regions::of(&filled)?.install(&mut filled);
    let (regions, sides) = (&filled.graph, filled.graph.cofaces(space - 1));
    let mut is_taken = vec![false; regions.count(space)];
    for cell in graph.cells_of(space) {
        poll()?;
        let region = graph
            .walls(cell)
            .first()
            .map_or(0, |wall| sides[wall.index()][usize::from(wall.is_negative())].number());
        let region = CellId::new(space, region);
        require(
            sorted(regions.walls(region)) == sorted(graph.walls(cell)),
            cell,
            "is not a connected region with the walls that it lists",
        )?;
        require(
            sorted(regions.loose(region)) == sorted(graph.loose(cell)),
            cell,
            "lists other loose cells than lie in it",
        )?;
        require(
            regions.is_bounded(region) == graph.is_bounded(cell),
            cell,
            "is wrong about being bounded",
        )?;
        require(
            !std::mem::replace(&mut is_taken[region.index()], true),
            cell,
            "coincides with another",
        )?;
    }
    Ok(())
}
