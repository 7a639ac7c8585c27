//! The words of a file, and which of them are keywords.
//!
//! Before the matrix cddlib takes its keywords wherever they stand, and all other words are free
//! text. So a word counts only if what follows it fits; in another letter case it must also stand
//! among keywords alone.

use std::str::SplitAsciiWhitespace;

use crate::io::text::{end_of, exact_number, expected, is_one_of, lines};
use crate::support::limits;
use crate::{Rational, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Constraints,
    Generators,
    /// The older way to say [`Keyword::Generators`], after the matrix.
    Hull,
    Nonnegative,
    Linearity,
    Begin,
    Maximize,
    Minimize,
}

const KEYWORDS: [(&str, Keyword); 10] = [
    ("H-representation", Keyword::Constraints),
    ("V-representation", Keyword::Generators),
    ("hull", Keyword::Hull),
    ("nonnegative", Keyword::Nonnegative),
    ("linearity", Keyword::Linearity),
    ("equality", Keyword::Linearity),
    ("partial_enum", Keyword::Linearity),
    ("begin", Keyword::Begin),
    ("maximize", Keyword::Maximize),
    ("minimize", Keyword::Minimize),
];

/// Also whether it is in cddlib's letter case.
fn spelled(word: &str) -> Option<(Keyword, bool)> {
    let word = word.trim_end_matches([':', ',', '.', ';']);
    let found = KEYWORDS.iter().find(|(name, _)| word.eq_ignore_ascii_case(name));
    found.map(|&(name, keyword)| (keyword, word == name))
}

pub(super) fn is_number_type(word: &str) -> bool {
    is_one_of(word, &["integer", "rational", "real"])
}

pub(super) fn is_whole(word: &str) -> bool {
    word.parse::<usize>().is_ok()
}

fn is_numeric(word: &str) -> bool {
    word.trim_start_matches(['+', '-', '.']).starts_with(|c: char| c.is_ascii_digit())
}

/// lrs writes stars for a number of rows that it does not know yet.
fn is_stars(word: &str) -> bool {
    word.bytes().all(|byte| byte == b'*')
}

fn is_comment(line: &str) -> bool {
    let mut words = line.split_ascii_whitespace();
    let is_size = words.next().is_some_and(is_stars)
        && words.nth(1).is_some_and(is_number_type)
        && words.next().is_none_or(is_numeric);
    line.starts_with(['*', '%']) && !is_size
}

/// A place in a text. A copy looks ahead.
#[derive(Clone)]
pub(super) struct Words<'a> {
    /// What follows the current line.
    unread: &'a str,
    /// The rest of the current line.
    pub rest: SplitAsciiWhitespace<'a>,
    pub line: usize,
    /// Whether the current line has had a word of free text.
    pub is_free: bool,
    digits: usize,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Words<'a> {
        let rest = "".split_ascii_whitespace();
        Words { unread: text, rest, line: 0, is_free: false, digits: limits().digits }
    }

    fn first_of_next_line(&mut self) -> Option<&'a str> {
        let (count, line) = lines(self.unread).find(|(_, line)| !is_comment(line))?;
        let after = &self.unread[end_of(self.unread, line)..];
        self.unread = after.split_once('\n').map_or("", |(_, unread)| unread);
        (self.line, self.is_free) = (self.line + count, false);
        self.rest = line.split_ascii_whitespace();
        self.rest.next()
    }

    pub fn next(&mut self) -> Option<&'a str> {
        self.rest.next().or_else(|| self.first_of_next_line())
    }

    /// What the word that has just been taken means, if it is no free text. After the matrix, and
    /// after a mark of a comment, free text takes the rest of its line along.
    pub fn keyword(&mut self, word: &str, is_after_matrix: bool) -> Option<Keyword> {
        let keyword = spelled(word).filter(|&(keyword, is_exact)| self.fits(keyword, is_exact));
        if keyword.is_none() {
            if is_after_matrix || (!self.is_free && word.starts_with(['*', '%'])) {
                self.rest = "".split_ascii_whitespace();
            }
            self.is_free = true;
        }
        keyword.map(|(keyword, _)| keyword)
    }

    fn fits(&self, keyword: Keyword, is_exact: bool) -> bool {
        let ends_statement = |word: &str| word.starts_with(['*', '%']) || spelled(word).is_some();
        let mut on_line = self.rest.clone().take_while(|word| !ends_statement(word)).peekable();
        let is_alone = !self.is_free && on_line.peek().is_none();
        let mut ahead = self.clone();
        match keyword {
            Keyword::Constraints | Keyword::Generators | Keyword::Hull => is_exact || is_alone,
            Keyword::Nonnegative => is_alone,
            Keyword::Begin => {
                let has_size = ahead.next().is_some_and(|word| is_numeric(word) || is_stars(word))
                    && ahead.next().is_some_and(is_numeric);
                (is_exact && is_alone)
                    || (has_size && (!self.is_free || ahead.next().is_some_and(is_number_type)))
            }
            Keyword::Linearity if is_alone => ahead.next().is_some_and(is_numeric),
            // "equality 3 is tight" is free text, and a list that is cut short is an error.
            Keyword::Linearity if is_exact => on_line.next().is_some_and(|count| {
                let is_list = count.contains(',') || !self.is_free;
                is_numeric(count) && on_line.next().map_or(is_list, is_numeric)
            }),
            Keyword::Linearity => !self.is_free && on_line.all(is_numeric),
            Keyword::Maximize | Keyword::Minimize => {
                (is_exact && is_alone) || ahead.next().is_some_and(is_numeric)
            }
        }
    }

    pub fn number(&self, word: Option<&str>) -> Result<Rational> {
        match word {
            None | Some("end") => Err(expected("a number", word)),
            Some(word) => match word.parse::<i64>() {
                Ok(small) if word.len() <= self.digits => Ok(small.into()),
                _ => exact_number(word),
            },
        }
    }

    /// `width` numbers, of which the first has been taken.
    pub fn row(&mut self, first: Option<&str>, width: usize) -> Result<Vec<Rational>> {
        let mut row = Vec::with_capacity(width);
        row.push(self.number(first)?);
        while row.len() < width {
            let word = self.next();
            row.push(self.number(word)?);
        }
        Ok(row)
    }
}

/// Whether a text that has a matrix announces generators before it.
pub(in crate::io) fn announces_generators(text: &str) -> Option<bool> {
    let (mut words, mut has_generators) = (Words::new(text), false);
    loop {
        let word = words.next()?;
        match words.keyword(word, false) {
            Some(Keyword::Begin) => return Some(has_generators),
            Some(Keyword::Constraints) => has_generators = false,
            Some(Keyword::Generators) => has_generators = true,
            _ => {}
        }
    }
}
