//! Numbers from words, and back.

use std::borrow::Cow;

use super::{expected, quoted};
use crate::geometry::Points;
use crate::io::ReadOptions;
use crate::number::ParseNumberError;
use crate::support::limits;
use crate::{Error, Point, Rational, Result};

/// Turns decimal commas into points, in a text whose numbers stand apart by white space or quotes.
///
/// This needs one number whose comma cannot separate thousands. Without that the commas stay, and
/// are named when the numbers are read.
pub(crate) fn with_decimal_points(text: &str) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    let is_gap = |byte: Option<&u8>| {
        byte.is_none_or(|byte| byte.is_ascii_whitespace() || b"\"'#".contains(byte))
    };
    let is_numeric = |byte: &&u8| byte.is_ascii_digit() || b"+-eE".contains(byte);
    let (mut commas, mut is_proven) = (Vec::new(), false);
    for at in memchr::memchr_iter(b',', bytes) {
        let start = at - bytes[..at].iter().rev().take_while(is_numeric).count();
        let end = at + 1 + bytes[at + 1..].iter().take_while(is_numeric).count();
        let (whole, fraction) =
            (text[start..at].trim_start_matches(['+', '-']), &text[at + 1..end]);
        if is_gap(bytes[..start].last())
            && is_gap(bytes.get(end))
            && whole.bytes().all(|byte| byte.is_ascii_digit())
            && fraction.starts_with(|c: char| c.is_ascii_digit())
        {
            commas.push(at);
            is_proven |= !(1..=3).contains(&whole.len())
                || whole.starts_with('0')
                || fraction.len() != 3
                || fraction.contains(['e', 'E']);
        }
    }
    if !is_proven {
        return text.into();
    }
    let mut text = text.to_owned();
    commas.into_iter().for_each(|at| text.replace_range(at..=at, "."));
    text.into()
}

#[cold]
fn not_a_number(word: &str) -> Error {
    if !word.contains(',') {
        return expected("a finite number", Some(word));
    }
    Error::format(format!(
        "the comma in {} may be a decimal comma or separate thousands or numbers; write decimal points, and spaces between numbers",
        quoted(word)
    ))
}

/// Fortran marks the exponent of a double with a D.
#[cold]
fn without_fortran_exponent(word: &str) -> String {
    word.replacen(['d', 'D'], "e", 1)
}

/// The nearest float, which must be finite.
#[inline]
pub(crate) fn float(word: &str) -> Result<f64> {
    match word.parse::<f64>().or_else(|_| without_fortran_exponent(word).parse()) {
        Ok(x) if x.is_finite() => Ok(x),
        Ok(_) => Err(Error::format(format!(
            "{} is not a finite number in the range of floats",
            quoted(word)
        ))),
        Err(_) => Err(not_a_number(word)),
    }
}

/// A decimal or a fraction, within the limit on digits.
pub(crate) fn exact_number(word: &str) -> Result<Rational> {
    let parse = |word: &str| Rational::parse_limited(word, limits().digits);
    parse(word).or_else(|_| parse(&without_fortran_exponent(word))).map_err(|error| match error {
        ParseNumberError::Malformed => not_a_number(word),
        _ => Error::from(error).within(quoted(word)),
    })
}

/// Programs that hold all numbers as floats write whole ones as `3.0` or `3.000000e+00`.
#[inline]
pub(crate) fn whole_number<T: std::str::FromStr>(word: Option<&str>, what: &str) -> Result<T> {
    let from_float = |word: &str| {
        let x = word.parse::<f64>().ok().filter(|x| x.abs() < 1e15)?;
        x.to_string().parse().ok()
    };
    word.and_then(|word| word.parse().ok().or_else(|| from_float(word)))
        .ok_or_else(|| expected(what, word))
}

/// Reads one point from `words`, and returns its index.
#[inline]
pub(crate) fn push_point<'a>(
    points: &mut Points,
    words: &mut impl Iterator<Item = &'a str>,
    options: ReadOptions,
) -> Result<u32> {
    let mut next = || words.next().ok_or_else(|| expected("a coordinate", None));
    if options.decimal {
        let coordinates =
            (0..points.dimension()).map(|_| exact_number(next()?)).collect::<Result<Vec<_>>>()?;
        return Ok(points.push(Point::from_rationals(&coordinates).site()));
    }
    let mut near = smallvec::SmallVec::<[f64; 4]>::new();
    for _ in 0..points.dimension() {
        near.push(float(next()?)?);
    }
    Ok(points.push_floats(&near))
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
