//! What the text formats share: encodings, lines, words and numbers.

mod encoding;
mod lines;
mod numbers;

pub(crate) use encoding::{decode, is_wide};
pub(crate) use lines::{
    Passage, end_of, last_line, line_of, lines, numbered_passages, passages, read_passages,
};
pub(crate) use numbers::{
    Float, exact_number, float, push_point, whole_number, with_decimal_points,
};

use crate::Error;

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

/// Whether a word is one of the keywords, in any letter case.
#[inline]
pub(in crate::io) fn is_one_of(word: &str, keywords: &[&str]) -> bool {
    keywords.iter().any(|keyword| word.eq_ignore_ascii_case(keyword))
}

/// A name that stays on its line, whatever a reader takes for a line end.
pub(in crate::io) fn one_line(name: &str) -> String {
    name.replace(
        |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}'),
        "_",
    )
}
