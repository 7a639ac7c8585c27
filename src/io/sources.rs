//! The sources and colours of faces, from the result of a Boolean into a mesh.

use super::Model;
use crate::mesh::Label;
use crate::support::parallel;
use crate::{Mesh, Result, Sgc};

impl Sgc {
    /// As [`Sgc::to_mesh`], for a result of [`apply_by_source`](crate::Boolean::apply_by_source)
    /// or [`regularized_by_source`](crate::Boolean::regularized_by_source) whose operands were `models`.
    ///
    /// Each triangle has the colour of the input face that it lies in, and as its source the name of
    /// that operand, if `names` has one. Where input faces coincide, the earlier operand wins,
    /// and within a 3MF the later face.
    ///
    /// ```
    /// use exacell::{Boolean, FillOptions, Sgc, io::Model};
    /// let (red, blue) = (Some([255, 0, 0, 255]), Some([0, 0, 255, 255]));
    /// let cube = |low: f64, colour| Sgc::cuboid([low; 3], [low + 2.0; 3])?.to_mesh()?.with_colours([colour; 12]);
    /// let models = [Model::Mesh(cube(0.0, red)?), Model::Mesh(cube(1.0, blue)?)];
    /// let operands = [models[0].to_operand(FillOptions::default())?, models[1].to_operand(FillOptions::default())?];
    ///
    /// let notched = Boolean::Difference.regularized_by_source(&operands)?;
    /// let mesh = notched.to_labelled_mesh(&models, &["part".into(), "tool".into()])?;
    /// let cut = (0..mesh.faces().len()).find(|&face| mesh.source(face) == Some("tool")).unwrap();
    /// assert_eq!(mesh.colour(cut), blue);
    /// # Ok::<(), exacell::Error>(())
    /// ```
    pub fn to_labelled_mesh(&self, models: &[Model], names: &[String]) -> Result<Mesh> {
        let (mesh, cells) = self.to_mesh_with_cells()?;
        let label = |triangle: usize| {
            let sources = self.cell(cells[triangle])?.sources().iter();
            let mut faces = sources.filter(|source| source.dimension() == 2).peekable();
            let source = **faces.peek()?;
            let colour = match models.get(source.operand()) {
                Some(Model::Mesh(input)) => {
                    let own = faces.filter(|other| other.operand() == source.operand());
                    let mut own = own.filter_map(|other| other.face());
                    let face = if input.objects.is_empty() { own.next() } else { own.max() };
                    face.and_then(|face| input.colour(face))
                }
                _ => None,
            };
            Some(Label {
                colour,
                source: (source.operand() < names.len()).then_some(source.operand() as u32),
            })
        };
        let labels =
            parallel::tabulate(cells.len(), |triangle| label(triangle).unwrap_or_default());
        let is_in_millimetres = models
            .iter()
            .any(|model| matches!(model, Model::Mesh(input) if input.is_in_millimetres));
        Ok(Mesh { labels, source_names: names.to_vec(), is_in_millimetres, ..mesh })
    }
}
