//! JSON as a flat list of slices of its text, so that numbers keep their digits, errors have a line
//! and depth costs no stack. Comments, trailing commas and several values in a row are accepted.

use std::borrow::Cow;

use super::text::{expected, last_line, line_of};
use crate::support::{limits, poll};
use crate::{Error, Result};

/// A value or a key, and all that it holds.
#[derive(Clone, Copy)]
pub(in crate::io) struct Json<'a>(&'a [Node<'a>]);

#[derive(PartialEq)]
pub(in crate::io) struct Node<'a> {
    /// For an array or an object, its opening bracket.
    token: &'a str,
    /// How many of the following nodes are within it.
    descendants: usize,
}

impl<'a> Json<'a> {
    /// The values of a parsed text, or the contents of an array.
    pub fn values(mut nodes: &'a [Node<'a>]) -> impl Iterator<Item = Json<'a>> + Clone {
        std::iter::from_fn(move || nodes.split_off(..1 + nodes.first()?.descendants).map(Json))
    }

    pub fn token(self) -> &'a str {
        self.0[0].token
    }

    /// Without its quotes. The escapes of ASCII by number are resolved, and the others stay.
    pub fn string(self) -> Option<Cow<'a, str>> {
        let text = self.token().strip_prefix('"')?.strip_suffix('"')?;
        let Some((start, escaped)) = text.split_once("\\u") else { return Some(text.into()) };
        let resolved = |part: &str| match part.get(..4).map(|hex| u8::from_str_radix(hex, 16)) {
            Some(Ok(code)) => format!("{}{}", char::from(code), &part[4..]),
            _ => format!("\\u{part}"),
        };
        Some(
            escaped.split("\\u").fold(start.to_owned(), |text, part| text + &resolved(part)).into(),
        )
    }

    pub fn array(self) -> Option<impl Iterator<Item = Json<'a>> + Clone> {
        (self.token() == "[").then(|| Json::values(&self.0[1..]))
    }

    /// The member of an object. A key in another letter case serves only where the right one is
    /// missing. Fails if a key has two different values.
    pub fn get(self, key: &str) -> Result<Option<Json<'a>>> {
        let mut items = Json::values(if self.token() == "{" { &self.0[1..] } else { &[] });
        let (mut exact, mut alike) = (None::<Json>, None);
        while let Some((name, value)) = items.next().zip(items.next()) {
            let name = name.string().unwrap_or_default();
            if name == key && exact.replace(value).is_some_and(|first| first.0 != value.0) {
                return Err(Error::format(format!("an object has two members named \"{key}\"")));
            } else if name.eq_ignore_ascii_case(key) {
                alike.get_or_insert(value);
            }
        }
        Ok(exact.or(alike))
    }
}

/// The next token and what follows it. A string that does not end runs to the end of the text.
pub(in crate::io) fn split_token(mut text: &str) -> Option<(&str, &str)> {
    // Sequences of GeoJSON texts put a record separator before each.
    let is_gap = |byte: u8| byte.is_ascii_whitespace() || byte == 0x1e;
    let is_mark = |byte: u8| matches!(byte, b'[' | b']' | b'{' | b'}' | b',' | b':' | b'"');
    loop {
        text = &text[text.bytes().position(|byte| !is_gap(byte))?..];
        let end = match text.as_bytes() {
            [b'#', ..] | [b'/', b'/', ..] => "\n",
            [b'/', b'*', ..] => "*/",
            _ => break,
        };
        text = text.split_once(end)?.1;
    }
    let (mut bytes, mut is_escaped) = (text.bytes(), false);
    let length = match bytes.next()? {
        b'"' => bytes
            .position(|byte| {
                let ends = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                ends
            })
            .map(|at| at + 2),
        first if is_mark(first) => Some(1),
        _ => bytes.position(|byte| is_mark(byte) || is_gap(byte)).map(|at| at + 1),
    };
    Some(text.split_at(length.unwrap_or(text.len())))
}

pub(in crate::io) fn parse(text: &str) -> Result<Vec<Node<'_>>> {
    // The arrays and objects that are open, each with the number of its keys and values so far.
    let (mut nodes, mut open) = (Vec::<Node>::new(), Vec::<(usize, usize)>::new());
    let (mut rest, mut is_separated, limits) = (text, true, limits());
    while let Some((token, after)) = split_token(rest) {
        poll()?;
        rest = after;
        let fail = |what: &str| Err(expected(what, Some(token)).at_line(line_of(text, token)));
        let (parent, count) =
            open.last().map_or(("", 0), |&(node, count)| (nodes[node].token, count));
        let (wants_key, has_key) =
            (parent == "{" && count % 2 == 0, parent == "{" && count % 2 == 1);
        let separator = if has_key { ":" } else { "," };
        match token {
            "]" | "}" if matches!((parent, token), ("[", "]") | ("{", "}")) && !has_key => {
                let (node, _) = open.pop().unwrap_or_default();
                nodes[node].descendants = nodes.len() - node - 1;
                is_separated = false;
            }
            _ if token == separator && !is_separated => is_separated = true,
            _ if !is_separated && !open.is_empty() => return fail(&format!("\"{separator}\"")),
            _ if wants_key && !token.starts_with('"') => return fail("a key in double quotes"),
            "]" | "}" | "," | ":" => return fail("a value"),
            _ => {
                open.last_mut().into_iter().for_each(|(_, count)| *count += 1);
                is_separated = matches!(token, "[" | "{");
                if is_separated {
                    open.push((nodes.len(), 0));
                    limits
                        .check_nesting(open.len())
                        .map_err(|error| error.at_line(line_of(text, token)))?;
                }
                nodes.push(Node { token, descendants: 0 });
            }
        }
    }
    if nodes.is_empty() || !open.is_empty() {
        let what = if open.is_empty() { "a value" } else { "a closing bracket" };
        return Err(expected(what, None).at_line(last_line(text)));
    }
    Ok(nodes)
}
