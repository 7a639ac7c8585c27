//! The text of a program, and errors that point into it.

use std::path::PathBuf;
use std::rc::Rc;

use crate::Error;

#[derive(Debug)]
pub(super) struct Source {
    pub text: String,
    pub path: Option<PathBuf>,
}

/// A range of bytes.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub start: usize,
    pub end: usize,
}

/// A span, and the program that it is in.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub source: Rc<Source>,
    pub span: Span,
}

/// The characters that are shown on each side of a fault in a long line.
const CONTEXT: usize = 60;

impl Source {
    pub fn of_text(text: &str) -> Source {
        Source { text: text.to_owned(), path: None }
    }

    fn line_of(&self, span: Span) -> usize {
        self.text[..span.start].matches('\n').count() + 1
    }

    /// The error with its place, its line and a caret.
    pub fn blame(&self, span: Span, error: Error) -> Error {
        let (before, after) = self.text.split_at(span.start);
        let shown = |characters: &mut dyn Iterator<Item = char>| {
            let line = characters.take_while(|&c| c != '\n').take(CONTEXT + 1);
            let mut line: Vec<char> = line.map(|c| if c.is_control() { ' ' } else { c }).collect();
            if line.len() > CONTEXT {
                line.splice(CONTEXT.., ['.'; 3]);
            }
            line
        };
        let (left, right) = (shown(&mut before.chars().rev()), shown(&mut after.chars()));
        let width = after[..span.end - span.start].chars().take(right.len()).count().max(1);
        let line: String = left.iter().rev().chain(&right).collect();
        let caret = " ".repeat(left.len()) + &"^".repeat(width);
        let message = format!("{error}\n  | {}\n  | {caret}", line.trim_end());
        self.locate(span, Error::new(error.kind(), message))
    }

    fn locate(&self, span: Span, error: Error) -> Error {
        self.path.iter().fold(error.at_line(self.line_of(span)), Error::in_file)
    }
}

impl Place {
    pub fn blame(&self, error: Error) -> Error {
        self.source.blame(self.span, error)
    }

    /// A remark, after its file and line.
    pub fn note(&self, remark: &str) -> String {
        self.source.locate(self.span, Error::invalid(remark)).to_string()
    }
}

/// The error for a name that is none of `known`, with the nearest of them if one is near.
pub(super) fn unknown<'a>(what: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let letters =
        |word: &str| word.chars().take(64).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let ours = letters(name);
    let distance = |other: &str| match letters(other) {
        theirs
            if theirs.len().min(ours.len()) >= 4
                && (ours.starts_with(&theirs) || theirs.starts_with(&ours)) =>
        {
            usize::from(ours != theirs)
        }
        theirs => edits(&ours, &theirs),
    };
    let nearest = known.map(|other| (distance(other), other)).min();
    let hint = match nearest
        .filter(|(distance, _)| *distance <= ours.len().div_ceil(3) && *distance < ours.len())
    {
        Some((_, other)) => format!("; did you mean {other}?"),
        None => String::new(),
    };
    Error::format(format!("{} is not {what}{hint}", crate::io::text::quoted(name)))
}

/// The fewest insertions, deletions and replacements that turn one word into the other.
fn edits(first: &[char], second: &[char]) -> usize {
    let mut row: Vec<usize> = (0..=second.len()).collect();
    for (i, ours) in first.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, theirs) in second.iter().enumerate() {
            let best = (diagonal + usize::from(ours != theirs)).min(row[j] + 1).min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[second.len()]
}
