//! Lines without their comments, and passages of many lines that are read side by side.

use crate::Result;
use crate::support::parallel;

/// The lines that are not blank, without their `#` comments, each after its number.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let (mut rest, mut number) = (text, 0);
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let bytes = rest.as_bytes();
            let mut end = memchr::memchr2(b'\n', b'#', bytes).unwrap_or(bytes.len());
            let mut stop = end;
            if bytes.get(end) == Some(&b'#') {
                end += memchr::memchr(b'\n', &bytes[end..]).unwrap_or(bytes.len() - end);
                // Windows prints 1.#INF and 1.#QNAN, which must not pass for 1.
                if bytes[..stop].ends_with(b"1.")
                    && matches!(bytes.get(stop + 1), Some(b'I' | b'Q' | b'S'))
                {
                    stop = end;
                }
            }
            let line = rest[..stop].trim_ascii();
            (rest, number) = (rest.get(end + 1..).unwrap_or_default(), number + 1);
            if !line.is_empty() {
                return Some((number, line));
            }
        }
        None
    })
}

/// The number of the line on which `part`, a slice of `text`, starts.
pub(crate) fn line_of(text: &str, part: &str) -> usize {
    let offset = part.as_ptr().addr().wrapping_sub(text.as_ptr().addr()).min(text.len());
    1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..offset]).count()
}

/// The number of the last line that is not blank.
pub(crate) fn last_line(text: &str) -> usize {
    line_of(text, &text[text.trim_end().len()..])
}

/// Where in `text` its slice `part` ends.
pub(crate) fn end_of(text: &str, part: &str) -> usize {
    part.as_ptr().addr() + part.len() - text.as_ptr().addr()
}

/// Some whole lines of a text.
#[derive(Clone, Copy)]
pub(crate) struct Passage<'a> {
    pub text: &'a str,
    /// How many of the lines that are counted come before it.
    pub first: usize,
}

/// Cuts a text into passages that are each worth a task, after lines that `may_end` one.
pub(crate) fn passages(mut text: &str, may_end: impl Fn(&str) -> bool) -> Vec<Passage<'_>> {
    const BYTES: usize = 1 << 17;
    let mut passages = Vec::new();
    while !text.is_empty() {
        let from = BYTES.min(text.len());
        let mut ends = memchr::memchr_iter(b'\n', &text.as_bytes()[from..]).map(|at| from + at + 1);
        let mut start = ends.next().unwrap_or(text.len());
        let end =
            ends.find(|&end| may_end(text[std::mem::replace(&mut start, end)..end].trim_ascii()));
        let (passage, rest) = text.split_at(end.unwrap_or(text.len()));
        passages.push(Passage { text: passage, first: 0 });
        text = rest;
    }
    passages
}

/// Sets [`Passage::first`], and returns the number of all [`lines`] that count.
pub(crate) fn numbered_passages(
    passages: &mut [Passage],
    counts: impl Fn(&str) -> bool + Sync,
) -> usize {
    let count = |passage: Passage| lines(passage.text).filter(|(_, line)| counts(line)).count();
    let sizes = parallel::map(passages.to_vec(), count);
    passages.iter_mut().zip(sizes).fold(0, |total, (passage, size)| {
        passage.first = total;
        total + size
    })
}

/// Reads the passages of `text` side by side. `read` keeps its second argument at the word or line
/// that it has come to, and an error gets the number of that line.
pub(crate) fn read_passages<'a, T: Send>(
    text: &str,
    passages: &[Passage<'a>],
    read: &(dyn Fn(Passage<'a>, &mut &'a str) -> Result<T> + Sync),
) -> Result<Vec<T>> {
    let results = parallel::try_each("reading", passages.len(), |index| {
        let mut place = passages[index].text;
        Ok(read(passages[index], &mut place).map_err(|error| (error, place)))
    })?;
    let located = |(error, place): (crate::Error, &str)| error.at_line(line_of(text, place));
    results.into_iter().map(|result| result.map_err(located)).collect()
}
