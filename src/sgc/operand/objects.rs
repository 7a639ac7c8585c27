//! A mesh that keeps its objects apart is their union.

use super::{FillOptions, FillRule, Operand, Share};
use crate::mesh::Object;
use crate::support::parallel;
use crate::{Error, ErrorKind, Mesh, Result};

impl Operand {
    pub(super) fn of_objects(mesh: &Mesh, options: FillOptions) -> Result<Operand> {
        let is_chosen = options.is_rule_chosen || options.rule != FillRule::default();
        let options = if is_chosen { options } else { options.with_rule(FillRule::Positive) };
        let has_colours = mesh.has_colours();
        let fill = |objects: &[&Object]| {
            let mut part = mesh.of_objects(objects);
            let mut numbers: Vec<u32> = objects.iter().flat_map(|it| it.faces.clone()).collect();
            if has_colours {
                // The first of equal faces stands for them, and the last gives the colour.
                let reversed = (0..numbers.len()).rev().map(|face| part.faces[face].to_vec());
                part.faces = reversed.collect();
                numbers.reverse();
            }
            let face_of = part.face_of_triangle();
            let number = |triangle| numbers[face_of(triangle) as usize];
            Operand::of_faces(&part, options, objects[0].is_solid, number)
        };
        let filled = parallel::try_each("indexing a mesh", mesh.objects.len(), |index| {
            fill(&[&mesh.objects[index]])
        })?;
        let (mut open, mut parts): (Vec<_>, Vec<_>) = (mesh.objects.iter().zip(filled))
            .partition(|(object, operand)| object.is_solid && operand.opening.is_some());
        if open.len() > 1 {
            // Some programs write each patch of one skin as an object.
            let patches: Vec<&Object> = open.iter().map(|(object, _)| *object).collect();
            let skin = fill(&patches)?;
            if skin.opening.is_none() {
                open = vec![(patches[0], skin)];
            }
        }
        parts.append(&mut open);

        let (mut shares, mut opening, mut warnings) = (Vec::new(), None, Vec::new());
        for (object, mut operand) in parts {
            if let (None, true, Some(error)) = (&opening, object.is_solid, operand.opening.take()) {
                opening = Some(error.within(format!("object {}", object.id)));
            }
            warnings.append(&mut operand.warnings);
            shares.extend_from_slice(&operand.shares);
        }
        if !mesh.objects.iter().any(|object| object.is_solid) {
            let message = "the mesh is not closed: its objects are surfaces, which bound no solid";
            let place = mesh.points.site(mesh.faces[0][0]).to_point().coordinates();
            opening = Some(Error::new(ErrorKind::NotClosed, message).at_point(place));
        }
        shares.extend(Share::of_lines(&mesh.points, mesh.lines())?);
        Ok(Operand { opening, warnings, ..Operand::of_shares(3, shares) })
    }
}
