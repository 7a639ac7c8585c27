use super::Picture;
use crate::mesh::CurvedFigure;
use crate::simplicial::SimplicialComplex;
use crate::support::parallel;
use crate::{Error, Figure, FillOptions, Mesh, Operand, Point, Result, Sgc};

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Model {
    /// Faces in space.
    Mesh(Mesh),
    /// Rings and lines in the plane.
    Figure(Figure),
    /// Rings and lines in the plane, with arcs.
    Curved(CurvedFigure),
    /// An exact complex.
    Sgc(Sgc),
    /// Simplices with their own vertices, as a program makes them.
    Simplicial(SimplicialComplex),
    /// A drawing for people. It is only written.
    Picture(Picture),
}

impl Model {
    /// What was odd about its file, or has been left unread, in words for people.
    pub fn warnings(&self) -> &[String] {
        match self {
            Model::Mesh(mesh) => &mesh.warnings,
            Model::Figure(figure) => &figure.warnings,
            Model::Curved(curved) => &curved.figure.warnings,
            Model::Sgc(_) | Model::Simplicial(_) | Model::Picture(_) => &[],
        }
    }

    /// A point that shows where it is.
    pub(super) fn some_point(&self) -> Option<Point> {
        let points = match self {
            Model::Mesh(mesh) => &mesh.points,
            Model::Figure(figure) => &figure.points,
            Model::Curved(curved) => &curved.figure.points,
            _ => return self.to_sgc().ok()?.cells().find_map(|cell| cell.sample().ok()),
        };
        points.sites().next().map(|site| site.to_point())
    }

    /// [`Model::to_operand`] of each, side by side.
    pub fn to_operands(models: &[Model], options: FillOptions) -> Vec<Result<Operand>> {
        parallel::map(models.iter().collect(), |model| model.to_operand(options))
    }

    /// Its point set in simplest form, under the default [`FillOptions`].
    pub fn to_sgc(&self) -> Result<Sgc> {
        Sgc::from_operand(self.to_operand(FillOptions::default())?)
    }

    /// Its point set, ready for an operation.
    pub fn to_operand(&self, options: FillOptions) -> Result<Operand> {
        match self {
            Model::Mesh(mesh) => Operand::from_mesh(mesh, options),
            Model::Figure(figure) => Operand::from_figure(figure, options),
            Model::Curved(curved) => Operand::from_curved_figure(curved, options),
            Model::Picture(_) => Err(Error::invalid("a picture is no point set")),
            Model::Sgc(complex) => Ok(complex.into()),
            Model::Simplicial(complex) => Sgc::from_simplicial(complex).map(Operand::from),
        }
    }
}
