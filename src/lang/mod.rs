//! The modelling language, and the loader that takes a program or a data file alike.
//!
//! `docs/language.md` is the reference. A program is parsed and planned as a whole before any of
//! it is computed, so mistakes and oversized results are refused at once, and only what the last
//! statement needs is evaluated.
//!
//! ```
//! use exacell::lang::{self, Options};
//! let program = "
//!     Square = Grid(1,1) o
//!     Difference <Scale(3,3) Square, Translate(1,1) Square>";
//! let frame = lang::eval(program, &Options::default().with_allow_load(false))?.to_sgc()?;
//! assert_eq!(frame.volume(), Some(8.0));
//! # Ok::<(), exacell::Error>(())
//! ```

mod arithmetic;
mod calls;
mod expression;
mod formula;
mod interpreter;
mod lexer;
mod operator;
mod parameter;
mod parser;
mod plan;
mod source;
mod structure;
mod value;

use std::path::{Path, PathBuf};

use crate::io::text::decode;
use crate::io::{self, Format, Model, ReadOptions};
use crate::simplicial::SimplicialComplex;
use crate::{ErrorKind, FillOptions, Result, Sgc};
use interpreter::Interpreter;
use source::Source;
use value::Value;

/// What a program may load, and how.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Whether `Load` may read files: any that the process can. It is on by default; switch it off
    /// for programs that you do not trust.
    pub allow_load: bool,
    /// Where relative paths start for [`eval`]. In a file they start at that file's folder.
    pub folder: PathBuf,
    /// How loaded files are read.
    pub read: ReadOptions,
    /// How loaded meshes and figures are filled.
    pub fill: FillOptions,
}

impl Default for Options {
    fn default() -> Options {
        let (folder, read, fill) = Default::default();
        Options { allow_load: true, folder, read, fill }
    }
}

impl From<ReadOptions> for Options {
    fn from(read: ReadOptions) -> Options {
        Options::default().with_read(read)
    }
}

impl Options {
    /// Sets [`Options::allow_load`].
    #[must_use]
    pub fn with_allow_load(self, allow_load: bool) -> Options {
        Options { allow_load, ..self }
    }

    /// Sets [`Options::folder`].
    #[must_use]
    pub fn with_folder(self, folder: impl Into<PathBuf>) -> Options {
        Options { folder: folder.into(), ..self }
    }

    /// Sets [`Options::read`].
    #[must_use]
    pub fn with_read(self, read: ReadOptions) -> Options {
        Options { read, ..self }
    }

    /// Sets [`Options::fill`].
    #[must_use]
    pub fn with_fill(self, fill: FillOptions) -> Options {
        Options { fill, ..self }
    }
}

/// The value of a program. A structure of several elements has become their union.
#[derive(Clone, Debug)]
pub struct Outcome {
    value: Value,
    notes: Vec<String>,
}

impl Outcome {
    /// The value with its simplices, if it is a simplicial complex.
    pub fn as_simplicial(&self) -> Option<&SimplicialComplex> {
        match &self.value {
            Value::Complex(complex) => Some(complex),
            Value::Set(_) => None,
        }
    }

    /// Its point set, in simplest form.
    pub fn to_sgc(&self) -> Result<Sgc> {
        self.value.to_sgc()
    }

    /// The value as it is, for a file or an operation.
    pub fn to_model(&self) -> Model {
        match &self.value {
            Value::Complex(complex) => Model::Simplicial(complex.clone()),
            Value::Set(set) => Model::Sgc(set.clone()),
        }
    }

    /// What the program's author may not expect, in words for people.
    pub fn warnings(&self) -> &[String] {
        &self.notes
    }
}

/// Evaluates the text of a program. An error shows the line, with a caret under the place.
pub fn eval(program: &str, options: &Options) -> Result<Outcome> {
    evaluate(Source::of_text(program), options)
}

fn evaluate(source: Source, options: &Options) -> Result<Outcome> {
    let mut interpreter = Interpreter::new(options);
    let result = interpreter.plan_program(source)?;
    interpreter.finish(result)
}

/// Evaluates the program in a file.
pub fn run(path: impl AsRef<Path>, options: &Options) -> Result<Outcome> {
    let mut interpreter = Interpreter::new(options);
    let result = interpreter.plan_file(path.as_ref())?;
    interpreter.finish(result)
}

/// Whether the path has the extension of a program, `.sx`.
fn is_program(path: impl AsRef<Path>) -> bool {
    path.as_ref().extension().is_some_and(|extension| extension.eq_ignore_ascii_case("sx"))
}

/// Runs a program, or [reads](io::read) a data file, according to the extension or else the
/// contents. With the model come the program's [warnings](Outcome::warnings), or
/// the [file's](Model::warnings), each with its place.
pub fn load(path: impl AsRef<Path>, options: &Options) -> Result<(Model, Vec<String>)> {
    let path = path.as_ref();
    let of_outcome = |outcome: Outcome| (outcome.to_model(), outcome.notes);
    let of_data = |bytes: &[u8]| {
        let model = io::read_contents(path, bytes, options.read)?;
        let notes = located(path, model.warnings()).collect();
        Ok((model, notes))
    };
    if is_program(path) {
        return run(path, options).map(of_outcome).or_else(|error| {
            // A pipe cannot be read again.
            let is_data = error.kind() == ErrorKind::Format && path.is_file();
            is_data.then(|| of_data(&io::read_bytes(path).ok()?).ok()).flatten().ok_or(error)
        });
    }
    let bytes = io::read_bytes(path)?;
    if Format::from_path(path).is_err() && Format::from_contents(&bytes).is_none() {
        let source = Source { text: decode(&bytes).into_owned(), path: Some(path.to_owned()) };
        if parser::parse(&source).is_ok() {
            return evaluate(source, options).map(of_outcome);
        }
    }
    of_data(&bytes)
}

fn located(path: &Path, warnings: &[String]) -> impl Iterator<Item = String> {
    warnings.iter().map(move |warning| format!("{}: {warning}", path.display()))
}
