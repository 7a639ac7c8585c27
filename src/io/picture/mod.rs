//! Pictures for people: an SVG drawing of the plane, and a web page for any dimension.
//!
//! A subject becomes a [`Scene`] of floats, which is all that the two writers see.

mod cells;
mod html;
mod legend;
mod lens;
mod paint;
mod scene;
mod stored;
mod svg;
mod window;

use std::io::Write;
use std::sync::Arc;

use super::Format;
use super::text::one_line;
use crate::verify::{Claim, Finding, Judgement, Verdict};
use crate::{Error, ErrorKind, Figure, Mesh, Point, Result, Sgc};
use paint::Paint;
use scene::Scene;

/// What an `.svg` or `.html` file shows. Any [`Model`](super::Model) can be written to those formats; a
/// picture adds a title, the names of operands, findings or a verdict.
///
/// ```
/// use exacell::io::{self, Model, Picture};
/// use exacell::Sgc;
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("overlap.svg");
/// let squares = [Sgc::cuboid([0.0; 2], [2.0; 2])?, Sgc::cuboid([1.0; 2], [3.0; 2])?];
/// let picture = Picture::of_set(&Sgc::subdivide(&squares)?).with_operand_names(["lot", "road"]);
/// io::write(&path, &Model::Picture(picture))?;
/// assert!(std::fs::read_to_string(&path)?.contains("lot + road"));
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    subject: Subject,
    title: String,
    verdict: Option<String>,
    operand_names: Vec<String>,
}

#[derive(Clone, Debug)]
enum Subject {
    Set(Sgc),
    Mesh(Arc<Mesh>, Arc<[Finding]>),
    Rings(Arc<Figure>),
    /// The exact result, what the claim lacks and what it has too much; and the witness.
    Comparison(Arc<[Sgc; 3]>, Option<Point>),
}

impl Picture {
    fn of(subject: Subject) -> Picture {
        Picture { subject, title: String::new(), verdict: None, operand_names: Vec::new() }
    }

    /// The cells of a complex as they are, coloured by their sources or attributes if they have any.
    pub fn of_set(set: &Sgc) -> Picture {
        Picture::of(Subject::Set(set.clone()))
    }

    /// A mesh as it is stored, with a mark at each of the findings that [`check`](crate::verify::check) made in it.
    pub fn of_mesh(mesh: &Mesh, findings: &[Finding]) -> Picture {
        Picture::of(Subject::Mesh(Arc::new(mesh.clone()), findings.into()))
    }

    /// The exact result, what the judged claim lacks or has too much, and the witness. Of an
    /// invalid claim it shows the claim itself, with its findings.
    pub fn of_judgement<'a>(judgement: &Judgement, claim: impl Into<Claim<'a>>) -> Picture {
        let witness = match judgement.verdict() {
            Verdict::Wrong { witness, .. } => Some(witness.clone()),
            _ => None,
        };
        let findings = judgement.diagnosis().map_or(&[][..], |diagnosis| diagnosis.findings());
        let picture = match (judgement.comparison(), claim.into()) {
            (Some(comparison), _) => {
                Picture::of(Subject::Comparison(Arc::new(comparison.parts()), witness))
            }
            (None, Claim::Mesh(mesh)) => Picture::of_mesh(mesh, findings),
            (None, Claim::Figure(figure)) => Picture::of(Subject::Rings(Arc::new(figure.clone()))),
            (None, Claim::Sgc(set)) => Picture::of_set(set),
        };
        Picture { verdict: Some(judgement.verdict().to_string()), ..picture }
    }

    /// Sets the heading.
    #[must_use]
    pub fn with_title(self, title: impl AsRef<str>) -> Picture {
        Picture { title: one_line(title.as_ref()), ..self }
    }

    /// Names the operands of the subdivision that the set came from, for the legend.
    #[must_use]
    pub fn with_operand_names(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Picture {
        let operand_names = names.into_iter().map(|name| one_line(name.as_ref())).collect();
        Picture { operand_names, ..self }
    }

    fn space(&self) -> usize {
        match &self.subject {
            Subject::Set(set) => set.space(),
            Subject::Mesh(..) => 3,
            Subject::Rings(_) => 2,
            Subject::Comparison(parts, _) => parts[0].space(),
        }
    }

    fn scene(&self) -> Result<Scene> {
        let mut scene = match &self.subject {
            Subject::Set(set) => cells::scene(&[(set, Paint::Own(&self.operand_names))])?,
            Subject::Mesh(mesh, findings) => stored::mesh_scene(mesh, findings),
            Subject::Rings(figure) => stored::rings_scene(figure),
            Subject::Comparison(parts, witness) => {
                let [exact, missing, extra] = &**parts;
                let exact_paint = match missing.is_empty() && extra.is_empty() {
                    true => Paint::Plain("exact result", legend::NEUTRAL),
                    false => Paint::Backdrop("exact result"),
                };
                let mut scene = cells::scene(&[
                    (exact, exact_paint),
                    (missing, Paint::Plain("missing from the claim", legend::MISSING)),
                    (extra, Paint::Plain("extra in the claim", legend::EXTRA)),
                ])?;
                if let Some(witness) = witness {
                    let key = scene.sources.add("witness", legend::WITNESS);
                    scene.mark(witness, key, || format!("witness at {:?}", witness.to_f64()));
                }
                scene
            }
        };
        scene.remarks.splice(0..0, self.verdict.clone());
        Ok(scene)
    }

    pub(super) fn write(&self, format: Format, out: &mut dyn Write) -> Result<()> {
        match (format, self.space()) {
            (Format::Html, _) => html::write(self.scene()?, &self.title, out),
            (Format::Svg, 2) => svg::write(&self.scene()?, &self.title, out),
            (Format::Svg, space) => Err(Error::new(
                ErrorKind::Dimension,
                format!(
                    "SVG draws the plane, and this is in a space of dimension {space}; .html shows any"
                ),
            )),
            _ => Err(Error::format(format!("{format} holds no picture; write .html or .svg"))),
        }
    }
}

/// Text that stays text in XML and HTML, also within an attribute.
fn escaped(text: &str) -> String {
    let text = one_line(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\'', "&#39;")
}
