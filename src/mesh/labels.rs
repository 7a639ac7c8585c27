//! What a face carries besides its shape.

use std::collections::HashMap;

use super::Mesh;
use crate::{Error, Result};

/// Red, green, blue and opacity, in sRGB.
pub type Colour = [u8; 4];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Label {
    pub colour: Option<Colour>,
    /// An index into the mesh's names of sources.
    pub source: Option<u32>,
}

impl Label {
    /// For the formats that give a colour to all faces or to none.
    pub fn colour_or_grey(self) -> Colour {
        self.colour.unwrap_or([170, 170, 170, 255])
    }
}

impl Mesh {
    /// Gives each face a colour, or none. Fails unless there are as many as there are faces.
    pub fn with_colours(
        mut self,
        colours: impl IntoIterator<Item = Option<Colour>>,
    ) -> Result<Mesh> {
        let label = |(face, colour)| Label { colour, ..self.label(face) };
        // One more than needed shows that there are too many, also if they never end.
        self.labels =
            colours.into_iter().take(self.faces.len() + 1).enumerate().map(label).collect();
        self.with_all_labels()
    }

    /// Gives each face the colour and source of a face of `original`. Fails unless `origins` has
    /// one index for each face.
    pub(crate) fn with_labels_of(mut self, original: &Mesh, origins: &[u32]) -> Result<Mesh> {
        self.labels = origins.iter().map(|&face| original.label(face as usize)).collect();
        self.source_names.clone_from(&original.source_names);
        self.with_all_labels()
    }

    fn with_all_labels(self) -> Result<Mesh> {
        let (labels, faces) = (self.labels.len(), self.faces.len());
        if labels != faces {
            let count = if labels > faces { "too many".to_owned() } else { labels.to_string() };
            return Err(Error::invalid(format!("{count} labels are given for {faces} faces")));
        }
        Ok(self)
    }

    /// The colour of a face, if it has one.
    pub fn colour(&self, face: usize) -> Option<Colour> {
        self.label(face).colour
    }

    /// The name of the operand that a face comes from, if it is known.
    pub fn source(&self, face: usize) -> Option<&str> {
        self.source_name(self.label(face))
    }

    pub(crate) fn label(&self, face: usize) -> Label {
        self.labels.get(face).copied().unwrap_or_default()
    }

    pub(crate) fn source_name(&self, label: Label) -> Option<&str> {
        label.source.map(|source| self.source_names[source as usize].as_str())
    }

    pub(crate) fn has_colours(&self) -> bool {
        self.labels.iter().any(|label| label.colour.is_some())
    }

    pub(crate) fn has_sources(&self) -> bool {
        self.labels.iter().any(|label| label.source.is_some())
    }

    /// The distinct labels, and which of them each of [`Mesh::triangles`] has.
    pub(crate) fn palette(&self) -> (Vec<Label>, Vec<u32>) {
        let (mut palette, mut known, mut entries) = (Vec::new(), HashMap::new(), Vec::new());
        let mut last = None;
        for (face, corners) in self.faces().enumerate() {
            let label = self.label(face);
            let entry =
                last.filter(|&entry| palette[entry as usize] == label).unwrap_or_else(|| {
                    *known.entry(label).or_insert_with(|| {
                        palette.push(label);
                        palette.len() as u32 - 1
                    })
                });
            last = Some(entry);
            entries.extend(std::iter::repeat_n(entry, corners.len() - 2));
        }
        (palette, entries)
    }
}
