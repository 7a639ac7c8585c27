//! From bytes to plain text.

use std::borrow::Cow;

/// The bytes of a code unit and whether it is big-endian, if the text is UTF-16 or UTF-32. Without
/// a byte-order mark this shows in the zeros of the first characters, which are ASCII.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..128, 0, 0, 0, 1..128, 0, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..128, 0, 0, 0, 1..128, ..] => Some((4, true)),
        [0xff, 0xfe, ..] | [1..128, 0, 1..128, 0, ..] => Some((2, false)),
        [0xfe, 0xff, ..] | [0, 1..128, 0, 1..128, ..] => Some((2, true)),
        _ => None,
    }
}

/// Whether the bytes start as UTF-16 or UTF-32 does.
pub(crate) fn is_wide(bytes: &[u8]) -> bool {
    wide_encoding(bytes).is_some()
}

fn decode_wide(bytes: &[u8], width: usize, is_big_endian: bool) -> String {
    let units = bytes.chunks_exact(width).map(|unit| {
        let push = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
        if is_big_endian { unit.iter().fold(0, push) } else { unit.iter().rev().fold(0, push) }
    });
    let or_mark = |c: Option<char>| c.unwrap_or(char::REPLACEMENT_CHARACTER);
    match width {
        2 => {
            char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).map(or_mark).collect()
        }
        _ => units.map(char::from_u32).map(or_mark).collect(),
    }
}

/// What is not UTF-8 is taken as Latin-1. In any other code page it can only be in names and comments.
fn decode_narrow(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes).map(Cow::Borrowed).unwrap_or_else(|_| {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text.push_str(chunk.valid());
            let as_latin =
                |&byte: &u8| if byte < 0xa0 { char::REPLACEMENT_CHARACTER } else { byte.into() };
            text.extend(chunk.invalid().iter().map(as_latin));
        }
        text.into()
    })
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with lines that end in `\n` or `\r\n`.
///
/// Outside of double quotes, invisible marks are dropped, and what word processors make of spaces
/// and minus signs is turned back.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = match wide_encoding(bytes) {
        Some((width, is_big_endian)) => decode_wide(bytes, width, is_big_endian).into(),
        None => decode_narrow(bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes)),
    };
    // DOS ends a file with Ctrl-Z, and some programs with zeros.
    let tail = text.trim_end_matches(['\0', '\x1a', '\r', '\n', ' ']).len();
    let end = text[tail..].find(['\0', '\x1a']).map_or(text.len(), |at| tail + at);
    let has_lone_return = || {
        memchr::memchr_iter(b'\r', text.as_bytes())
            .any(|at| text.as_bytes().get(at + 1) != Some(&b'\n'))
    };
    match &text {
        _ if !text.is_ascii() || has_lone_return() => plain(&text[..end]).into(),
        Cow::Borrowed(text) => text[..end].into(),
        Cow::Owned(text) => text[..end].to_owned().into(),
    }
}

fn plain(text: &str) -> String {
    let (mut plain, mut is_quoted, mut rest) = (String::with_capacity(text.len()), false, text);
    while let Some(at) =
        rest.bytes().position(|byte| !byte.is_ascii() || matches!(byte, b'\r' | b'"'))
    {
        let (run, mut chars) = (&rest[..at], rest[at..].chars());
        let c = chars.next().unwrap_or_default();
        rest = chars.as_str();
        plain.push_str(run);
        is_quoted = (is_quoted && !run.contains('\n')) != (c == '"');
        match c {
            '\r' if rest.starts_with('\n') || rest.starts_with("\r\n") => {}
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => {
                plain.push('\n');
                is_quoted = false;
            }
            _ if is_quoted => plain.push(c),
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => {}
            '\u{2212}' => plain.push('-'),
            _ => plain.push(if c.is_whitespace() { ' ' } else { c }),
        }
    }
    plain + rest
}
