use crate::{Figure, FillOptions, Mesh, Operand, Result, Sgc};

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Model {
    /// Faces in space.
    Mesh(Mesh),
    /// Rings and lines in the plane.
    Figure(Figure),
    /// An exact complex.
    Complex(Sgc),
}

impl Model {
    /// Its point set, ready for an operation.
    pub fn to_operand(&self, options: FillOptions) -> Result<Operand> {
        match self {
            Model::Mesh(mesh) => Operand::from_mesh(mesh, options),
            Model::Figure(figure) => Operand::from_figure(figure, options),
            Model::Complex(complex) => Ok(complex.into()),
        }
    }
}
