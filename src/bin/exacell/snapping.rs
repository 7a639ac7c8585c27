//! Films: removing them on request, and pointing them out otherwise.

use clap::Args;
use exacell::io::{Format, Model};
use exacell::round::{self, Rounded};
use exacell::{Result, Sgc};
use serde_json::json;

use crate::report::{Report, refusal, tell};
use crate::rounding::moved;

/// A result with more faces, or edges in the plane, is not searched for films: that costs as much
/// as a Boolean.
const MOST_FACES: usize = 2048;

/// The `--snap` flag.
#[derive(Args)]
pub struct Snapping {
    /// Remove the films and close the gaps of the result that are thinner than this
    #[arg(long, value_name = "DISTANCE", help_heading = "Output")]
    pub snap: Option<f64>,
}

impl Snapping {
    pub fn check(&self) -> Result<()> {
        match self.snap {
            Some(distance) if !(distance > 0.0 && distance.is_finite()) => {
                Err(refusal(&format!("--snap needs a positive distance, and has {distance}")))
            }
            _ => Ok(()),
        }
    }

    /// The snapped set, if that is asked for.
    pub fn apply(&self, set: &Sgc) -> Result<Option<Rounded<Sgc>>> {
        self.snap.map(|distance| round::snap(set, distance)).transpose()
    }

    /// What is written for a snapped set, given what would be without snapping.
    pub fn model(
        &self,
        snapped: &Sgc,
        format: Format,
        plain: &dyn Fn(Format) -> Result<Model>,
    ) -> Result<Model> {
        if let Some(distance) = self.snap.filter(|_| format.holds_meshes() && snapped.space() == 3)
            && let Model::Mesh(mesh) = plain(format)?
            && (0..mesh.faces().len())
                .any(|it| mesh.colour(it).is_some() || mesh.source(it).is_some())
        {
            return Ok(Model::Mesh(round::snap_mesh(&mesh, distance)?.into_shape()));
        }
        format.model_of(snapped)
    }
}

pub fn describe(set: &Sgc, snapped: &Rounded<Sgc>, report: &mut Report) {
    let lost = set.volume().zip(snapped.shape().volume()).map(|(before, after)| before - after);
    report.line("snap", moved(snapped.displacement(), lost));
    report.key("snap", json!({"displacement": snapped.displacement(), "lost_volume": lost}));
}

pub fn point_out_film(set: &Sgc) -> Result<()> {
    let is_small = set.cell_counts().iter().rev().nth(1).is_some_and(|&faces| faces <= MOST_FACES);
    if is_small && let Some(film) = round::film(set)? {
        let (thickness, place) = (film.thickness, film.place.to_f64());
        tell(
            "note",
            format!(
                "the result has a film or a gap under {thickness:.1e} thick near {place:?}, as faces \
                 leave that are flush but for rounding; --snap {:.0e} removes it",
                4.0 * thickness
            ),
        );
    }
    Ok(())
}
