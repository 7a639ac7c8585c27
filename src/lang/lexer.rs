//! Tokens, read one at a time.

use super::source::{Source, Span};
use crate::io::text::expected;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Name(&'a str),
    Number(&'a str),
    /// Without its quotes.
    Text(&'a str),
    /// Any other character.
    Symbol(char),
    End,
}

/// A position in a program. A copy looks ahead.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub source: &'a Source,
    pub token: Token<'a>,
    pub span: Span,
    /// Whether a line has ended since the token before.
    pub starts_line: bool,
    previous_end: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a Source) -> Lexer<'a> {
        let mut lexer = Lexer {
            source,
            token: Token::End,
            span: Span::default(),
            starts_line: false,
            previous_end: 0,
        };
        lexer.advance();
        lexer
    }

    pub fn advance(&mut self) {
        let text = &self.source.text;
        let mut rest = text[self.span.end..].trim_start();
        while rest.starts_with('#') {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start();
        }
        let ((token, length), start) = (first_token(rest), text.len() - rest.len());
        (self.token, self.previous_end) = (token, self.span.end);
        self.starts_line = text[self.span.end..start].contains('\n');
        // The end is shown just after the last token.
        let start = if token == Token::End { self.span.end } else { start };
        self.span = Span { start, end: start + length };
    }

    pub fn next(mut self) -> Lexer<'a> {
        self.advance();
        self
    }

    pub fn is(&self, symbol: char) -> bool {
        self.token == Token::Symbol(symbol)
    }

    /// Passes the symbol, if it is next.
    pub fn take(&mut self, symbol: char) -> bool {
        let is_next = self.is(symbol);
        if is_next {
            self.advance();
        }
        is_next
    }

    /// One or more items with commas between them, and the closing symbol.
    pub fn list<T>(
        &mut self,
        closer: char,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while !self.close_or_comma(closer)? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Passes one of the two, and tells whether it was the closing symbol.
    pub fn close_or_comma(&mut self, closer: char) -> Result<bool> {
        if self.take(closer) {
            return Ok(true);
        }
        self.take(',')
            .then_some(false)
            .ok_or_else(|| self.expected(&format!("a comma or \"{closer}\"")))
    }

    /// From the start of a span to the end of the last token passed.
    pub fn since(&self, first: Span) -> Span {
        Span { start: first.start, end: self.previous_end.max(first.start) }
    }

    pub fn blame(&self, error: Error) -> Error {
        self.source.blame(self.span, error)
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = &self.source.text[self.span.start..self.span.end];
        self.blame(match self.token {
            Token::Symbol('"') => Error::format("this text has no closing quote on its line"),
            Token::Symbol(',') if self.is_between_digits() => Error::format(format!(
                "expected {what}, found what may be a decimal comma; write a decimal point"
            )),
            token => expected(what, (token != Token::End).then_some(found)),
        })
    }

    fn is_between_digits(&self) -> bool {
        let (text, is_digit) = (&self.source.text, |c: char| c.is_ascii_digit());
        text[..self.span.start].ends_with(is_digit) && text[self.span.end..].starts_with(is_digit)
    }
}

/// With its length in bytes.
fn first_token(text: &str) -> (Token<'_>, usize) {
    let Some(first) = text.chars().next() else {
        return (Token::End, 0);
    };
    let digits = |from: usize| from + text[from..].bytes().take_while(u8::is_ascii_digit).count();
    let token = match first {
        'π' => Token::Name("pi"),
        '⟨' | '〈' => Token::Symbol('<'),
        '⟩' | '〉' => Token::Symbol('>'),
        '"' => match text[1..].find(['"', '\n']).filter(|&end| text[1 + end..].starts_with('"')) {
            Some(end) => return (Token::Text(&text[1..=end]), end + 2),
            None => Token::Symbol('"'),
        },
        _ if first.is_ascii_digit() || (first == '.' && digits(1) > 1) => {
            let mut end = digits(0);
            if text[end..].starts_with('.') {
                end = digits(end + 1);
            }
            if text[end..].starts_with(['e', 'E']) {
                let exponent = end + 1 + usize::from(text[end + 1..].starts_with(['+', '-']));
                end = if digits(exponent) > exponent { digits(exponent) } else { end };
            }
            return (Token::Number(&text[..end]), end);
        }
        _ if first.is_alphabetic() => {
            // An underscore before a letter joins words; any other selects elements.
            let goes_on = |&(at, c): &(usize, char)| {
                c.is_alphanumeric() || (c == '_' && text[at + 1..].starts_with(char::is_alphabetic))
            };
            let end = text.char_indices().find(|c| !goes_on(c)).map_or(text.len(), |(at, _)| at);
            return (Token::Name(&text[..end]), end);
        }
        _ => Token::Symbol(first),
    };
    (token, first.len_utf8())
}
