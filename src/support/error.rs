use std::fmt;
use std::path::{Path, PathBuf};

use crate::number::{ParseNumberError, Rational};

/// The result of an operation that can refuse its input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A file or a program does not follow its format.
    Format,
    /// An argument does not meet what the operation requires.
    Invalid,
    /// The dimensions of the arguments do not fit each other or the operation.
    Dimension,
    /// A solid was needed, and the mesh has a boundary.
    NotClosed,
    /// A bounded set was needed.
    Unbounded,
    /// Flat cells were needed, and the set [is curved](crate::Sgc::is_curved).
    Curved,
    /// One of the [`Limits`](crate::Limits) was passed.
    Limit,
    /// The operation was stopped through its [`Control`](crate::Control).
    Cancelled,
    /// [Rounding](crate::round) found no valid result close enough to the exact one.
    Rounding,
}

/// Why an operation was refused, and where.
///
/// ```
/// let error = exacell::io::read_mesh("absent.stl").unwrap_err();
/// assert_eq!(error.kind(), exacell::ErrorKind::Io);
/// assert_eq!(error.io_kind(), Some(std::io::ErrorKind::NotFound));
/// assert!(error.to_string().starts_with("absent.stl: "));
/// # Ok::<(), exacell::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    message: String,
    io_kind: Option<std::io::ErrorKind>,
    file: Option<PathBuf>,
    line: Option<usize>,
    point: Option<Vec<Rational>>,
}

impl Error {
    /// An error of the caller's own, for the closures that an operation calls.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Error {
        Error(Box::new(Details {
            kind,
            message: message.into(),
            io_kind: None,
            file: None,
            line: None,
            point: None,
        }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn format(message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Format, message)
    }

    /// Fails unless `what`, of dimension `found`, has the `expected` one.
    pub(crate) fn check_dimension(what: &str, found: usize, expected: usize) -> Result<()> {
        if found == expected {
            return Ok(());
        }
        let message = format!("{what} has dimension {found}, where dimension {expected} is needed");
        Err(Error::new(ErrorKind::Dimension, message))
    }

    /// Fails unless `size` is a finite number above zero.
    pub(crate) fn check_positive(what: &str, size: f64) -> Result<()> {
        if size > 0.0 && size.is_finite() {
            return Ok(());
        }
        Err(Error::invalid(format!("the {what} must be a positive number, and is {size}")))
    }

    /// Fails if rounding has made one of these floats infinite.
    pub(crate) fn check_in_range(rounded: &[f64]) -> Result<()> {
        if rounded.iter().all(|x| x.is_finite()) {
            return Ok(());
        }
        Err(Error::invalid("a coordinate is beyond the range of floats; .sgc keeps it"))
    }

    /// Names the file that the input came from, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, file: impl AsRef<Path>) -> Error {
        self.0.file.get_or_insert_with(|| file.as_ref().to_owned());
        self
    }

    pub(crate) fn at_line(mut self, line: usize) -> Error {
        self.0.line.get_or_insert(line);
        self
    }

    pub(crate) fn at_point(mut self, coordinates: Vec<Rational>) -> Error {
        self.0.point = Some(coordinates);
        self
    }

    /// Puts a place, such as "face 7", before the message.
    pub(crate) fn within(mut self, place: impl fmt::Display) -> Error {
        self.0.message = format!("{place}: {}", self.0.message);
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What the operating system reported, if it refused a file.
    pub fn io_kind(&self) -> Option<std::io::ErrorKind> {
        self.0.io_kind
    }

    /// The cause in words, without the file, the line and the point.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file at fault, if there is one.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1, if the input is text.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The exact coordinates of a point at which the fault shows, if it is geometric.
    pub fn point(&self) -> Option<&[Rational]> {
        self.0.point.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.file(), self.line()) {
            (Some(file), Some(line)) => write!(f, "{}, line {line}: ", file.display())?,
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.0.message)?;
        if let Some(point) = self.point() {
            let rounded: Vec<String> = point.iter().map(|x| format!("{:?}", x.to_f64())).collect();
            write!(f, ", at ({})", rounded.join(", "))?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        // A cancellation passes through writers in this wrapping.
        error.downcast().unwrap_or_else(|error| {
            let mut ours = Error::new(ErrorKind::Io, error.to_string());
            ours.0.io_kind = Some(error.kind());
            ours
        })
    }
}

/// So that a conversion that cannot fail serves where one may.
impl From<std::convert::Infallible> for Error {
    fn from(never: std::convert::Infallible) -> Error {
        match never {}
    }
}

impl From<ParseNumberError> for Error {
    fn from(error: ParseNumberError) -> Error {
        let is_limit = matches!(error, ParseNumberError::TooManyDigits { .. });
        Error::new(if is_limit { ErrorKind::Limit } else { ErrorKind::Format }, error.to_string())
    }
}
