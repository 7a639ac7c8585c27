//! What a format leaves out of a set.

use crate::io::{Format, Model, ReadOptions};
use crate::support::poll;
use crate::{FillOptions, Result, Sgc};

pub(in crate::io) fn counted(count: usize, [one, many]: [&str; 2]) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// How many of the cells just below the space are active with no solid beside them, and how many
/// have a solid on both sides.
fn thin_and_inner_walls(set: &Sgc) -> (usize, usize) {
    let (graph, Some(dimension)) = (&set.complex().graph, set.space().checked_sub(1)) else {
        return (0, 0);
    };
    let mut solids = vec![0u8; graph.count(dimension)];
    for solid in set.cells_of_dimension(set.space()).filter(|cell| cell.is_active()) {
        graph.walls(solid.id()).iter().for_each(|wall| solids[wall.index()] += 1);
    }
    let thin = set
        .cells_of_dimension(dimension)
        .zip(&solids)
        .filter(|(cell, solids)| **solids == 0 && cell.is_active());
    (thin.count(), solids.iter().filter(|&&solids| solids == 2).count())
}

impl Format {
    /// Whether the file, read again, has as many cells as the set's closure.
    fn keeps_cells(self, set: &Sgc, model: &Model) -> Result<bool> {
        let mut bytes = Vec::new();
        self.write_to(model, &mut bytes)?;
        let read = self.parse(&bytes, ReadOptions::default())?.to_sgc()?;
        let closure = set.with_structure(None).try_closure()?;
        Ok(read.cell_counts() == closure.cell_counts())
    }

    /// What a file of this format does not keep of a set, apart from the rounding of its
    /// coordinates, in words for people. `model` is [what is written](Format::model_of) for the set.
    ///
    /// ```
    /// use exacell::{Sgc, io::Format};
    /// let wire = Sgc::cuboid([0.0; 3], [1.0, 0.0, 0.0])?;
    /// let notes = Format::Stl.omissions(&wire, &Format::Stl.model_of(&wire)?)?;
    /// assert_eq!(notes, ["STL leaves out 1 dangling edge or point; .sgc keeps the whole set"]);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn omissions(self, set: &Sgc, model: &Model) -> Result<Vec<String>> {
        if self == Format::Sgc || self.holds_pictures() {
            return Ok(Vec::new());
        }
        let mut losses = Vec::new();
        let inactive =
            set.cell_counts().iter().sum::<usize>() - set.active_counts().iter().sum::<usize>();
        if inactive > 0 {
            let cells = counted(inactive, ["boundary cell that is", "boundary cells that are"]);
            losses.push(format!(
                "has no open boundaries, so the closure is written, with {cells} not in the set"
            ));
        }
        let (thin, inner) = thin_and_inner_walls(set);
        if inner > 0 && !matches!(model, Model::Sgc(_)) {
            let names = if set.space() == 3 { ["face", "faces"] } else { ["cell", "cells"] };
            losses.push(format!("leaves out {} with the set on both sides", counted(inner, names)));
        }
        if let Model::Mesh(mesh) = model {
            if mesh.lines.len() > 0 && matches!(self, Format::Stl | Format::ThreeMf | Format::Wkt) {
                let lines = counted(
                    mesh.lines.len(),
                    ["dangling edge or point", "dangling edges or points"],
                );
                losses.push(format!("leaves out {lines}"));
            }
            // 3MF marks surfaces as such, and an open one alone reads back as it is.
            if thin > 0 && set.space() == 3 && self != Format::ThreeMf {
                let faces = counted(thin, ["face that bounds", "faces that bound"]);
                if set.cells_of_dimension(3).any(|cell| cell.is_active()) {
                    losses.push(format!("cannot tell {faces} no solid from those that do"));
                } else if model.to_operand(FillOptions::default())?.check_closed().is_ok() {
                    losses.push(format!(
                        "cannot tell a closed surface, of {faces} no solid, from the solid within it"
                    ));
                }
            }
        }
        if matches!(model, Model::Curved(_)) && !self.keeps_cells(set, model).unwrap_or(false) {
            losses.push("rounds the arcs, which changes where curves touch or cross".to_owned());
        }
        poll()?;
        let mut notes: Vec<String> =
            losses.iter().map(|loss| format!("{self} {loss}; .sgc keeps the whole set")).collect();
        if let Model::Mesh(mesh) = model {
            if set.space() < 3 {
                notes.push(format!("{self} has three dimensions, so the set is written at z = 0"));
            }
            let has_colours = !matches!(self, Format::Wkt);
            let has_sources = has_colours && !matches!(self, Format::Stl | Format::Off);
            if (mesh.has_sources() && !has_sources) || (mesh.has_colours() && !has_colours) {
                let what = if has_colours { "sources" } else { "sources or colours" };
                notes.push(format!("{self} has no place for the {what} of faces; .ply, .obj, .3mf and .glb keep them"));
            }
        }
        Ok(notes)
    }
}
