//! Lines, words and numbers of the text formats.

use std::borrow::Cow;

use super::ReadOptions;
use crate::geometry::Points;
use crate::support::limits;
use crate::{Error, Point, Rational, Result};

/// Bytes that are not UTF-8 can only be in names and comments, which are not read.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    std::str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}

/// The lines that are not blank, without their `#` comments, each after its number.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let uncommented = text
        .lines()
        .map(|line| line.split_once('#').map_or(line, |(before, _)| before).trim_ascii());
    (1..).zip(uncommented).filter(|(_, line)| !line.is_empty())
}

/// A word of the input, short enough for a message.
pub(crate) fn quoted(word: &str) -> String {
    let shown: String = word.chars().take(40).flat_map(char::escape_debug).collect();
    format!("\"{shown}{}\"", if word.chars().nth(40).is_some() { "..." } else { "" })
}

pub(crate) fn expected(what: &str, found: Option<&str>) -> Error {
    Error::format(format!(
        "expected {what}, found {}",
        found.map_or("nothing more".to_owned(), quoted)
    ))
}

pub(crate) fn whole_number<T: std::str::FromStr>(word: Option<&str>, what: &str) -> Result<T> {
    word.and_then(|word| word.parse().ok()).ok_or_else(|| expected(what, word))
}

/// Reads one point from `words`, and returns its index.
pub(crate) fn push_point<'a>(
    points: &mut Points,
    words: &mut impl Iterator<Item = &'a str>,
    options: ReadOptions,
) -> Result<u32> {
    let mut next = || words.next().ok_or_else(|| expected("a coordinate", None));
    if options.decimal {
        let digits = limits().digits;
        let exact = |word: &str| {
            Rational::parse_limited(word, digits)
                .map_err(|error| Error::from(error).within(quoted(word)))
        };
        let coordinates =
            (0..points.dimension()).map(|_| exact(next()?)).collect::<Result<Vec<_>>>()?;
        return Ok(points.push(Point::from_rationals(&coordinates).site()));
    }
    let mut near = [0.0; 3];
    for x in &mut near[..points.dimension()] {
        let word = next()?;
        *x = word.parse().map_err(|_| expected("a coordinate", Some(word)))?;
        if !f64::is_finite(*x) {
            return Err(Error::format(format!(
                "the coordinate {} is not a finite number in the range of floats",
                quoted(word)
            )));
        }
    }
    Ok(points.push_floats(&near[..points.dimension()]))
}

/// The shortest text that reads back as the same float.
pub(crate) struct Float(pub f64);

impl std::fmt::Display for Float {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.0 == 0.0 || (1e-5..1e16).contains(&self.0.abs()) {
            write!(f, "{}", self.0)
        } else {
            write!(f, "{:e}", self.0)
        }
    }
}
