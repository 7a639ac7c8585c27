use std::str::SplitAsciiWhitespace;
use std::sync::Arc;

use super::{MAGIC, VERSION, checksum};
use crate::geometry::{Curve, Spot};
use crate::io::text::{decode, expected, line_of, whole_number};
use crate::number::Surd;
use crate::sgc::topology::Link;
use crate::sgc::{Attributes, CellId, Record, Value};
use crate::support::{limits, parallel, poll};
use crate::{Circle, Error, Flat, Hyperplane, Point, Rational, Result, Sgc};

type Words<'a> = std::iter::Peekable<SplitAsciiWhitespace<'a>>;

/// The lines before `end`, and how many have been taken.
struct Lines<'a> {
    text: &'a str,
    all: Vec<&'a str>,
    taken: usize,
}

impl<'a> Lines<'a> {
    fn number(&self, index: usize) -> usize {
        line_of(self.text, self.all[index])
    }

    /// Parses the next `count` lines, each to its end.
    fn parse<T: Send>(
        &mut self,
        count: usize,
        parse: impl Fn(&mut Words<'a>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        if count > self.all.len() - self.taken {
            return Err(Error::format("the file declares more lines than it has")
                .at_line(self.number(self.taken - 1)));
        }
        let line = |index: usize| {
            let mut words = self.all[index].split_ascii_whitespace().peekable();
            let parsed = parse(&mut words).and_then(|parsed| {
                words
                    .next()
                    .map_or(Ok(parsed), |word| Err(expected("the end of the line", Some(word))))
            });
            parsed.map_err(|error| error.at_line(self.number(index)))
        };
        let parsed = parallel::try_chunks("reading cells", count, 8 * parallel::HEAVY, |range| {
            range.map(|i| line(self.taken + i)).collect::<Result<Vec<T>>>()
        })?;
        self.taken += count;
        Ok(parsed.into_iter().flatten().collect())
    }

    /// A line of these words and a count.
    fn heading(&mut self, heading: &str) -> Result<usize> {
        let counts = self.parse(1, |words| {
            for wanted in heading.split(' ') {
                words
                    .next_if_eq(&wanted)
                    .ok_or_else(|| expected(&format!("\"{heading}\""), words.next()))?;
            }
            let count = whole_number(words.next(), "a count")?;
            limits().check_elements("lines", count).map(|()| count)
        })?;
        Ok(counts[0])
    }
}

pub(crate) fn read(bytes: &[u8]) -> Result<Sgc> {
    let text = &*decode(bytes);
    // Only a whole line is a comment, since a text may have that sign in it.
    let is_data = |line: &&str| !line.is_empty() && !line.starts_with('#');
    let mut all: Vec<&str> = text.lines().map(str::trim_ascii).filter(is_data).collect();
    let mut header = all.first().copied().unwrap_or_default().split_ascii_whitespace();
    if header.next() != Some(MAGIC) {
        return Err(Error::format(format!(
            "this is not a .sgc file: it does not start with \"{MAGIC}\""
        ))
        .at_line(1));
    }
    let version: u32 =
        whole_number(header.next(), "a format version").map_err(|error| error.at_line(1))?;
    if version != VERSION {
        return Err(Error::format(format!("the file has format version {version}, and this exacell reads version {VERSION}; a newer release may read it")).at_line(1));
    }
    let count = line_of(text, all[all.len() - 1]);
    let Some(stated) = all
        .pop()
        .and_then(|line| line.strip_prefix("end"))
        .map(str::trim_ascii)
        .filter(|stated| stated.len() == 16)
    else {
        return Err(Error::format(
            "the file is truncated: it does not finish with its \"end\" line",
        )
        .at_line(count));
    };
    poll()?;
    if stated != checksum(all.iter().copied()) {
        return Err(Error::format("the checksum does not match: the file was edited or damaged")
            .at_line(count));
    }

    let mut lines = Lines { text, all, taken: 1 };
    let space = lines.heading("space")?;
    limits().check_dimension(space)?;
    let count = lines.heading("attributes")?;
    let table = lines.parse(count, |words| attributes(words).map(Arc::new))?;
    let mut layers = Vec::new();
    for dimension in 0..=space {
        let count = lines.heading(&format!("cells {dimension}"))?;
        layers.push(lines.parse(count, |words| record(words, dimension, space, &table))?);
    }
    if lines.taken < lines.all.len() {
        return Err(
            expected("\"end\"", Some(lines.all[lines.taken])).at_line(lines.number(lines.taken))
        );
    }
    Sgc::from_records(layers).map_err(|error| error.within("the cells are not a complex"))
}

fn number(word: Option<&str>) -> Result<Rational> {
    Ok(Rational::parse_limited(word.ok_or_else(|| expected("a number", None))?, limits().digits)?)
}

/// A number, perhaps followed by `+sqrt(c)` or `-sqrt(c)`.
fn surd(word: Option<&str>) -> Result<Surd> {
    let Some((start, radicand)) = word.and_then(|word| word.strip_suffix(')')?.split_once("sqrt("))
    else {
        return Ok(Surd::from(&number(word)?));
    };
    let fault = || expected("a number such as 1/2+sqrt(3)", word);
    let whole = number(Some(start.strip_suffix(['+', '-']).ok_or_else(fault)?))?;
    let sign = Rational::from(if start.ends_with('-') { -1 } else { 1 });
    Surd::new(&whole, &sign, &number(Some(radicand))?).ok_or_else(fault)
}

fn text(word: Option<&str>) -> Result<String> {
    let unescape = || {
        let mut pieces = word?.strip_prefix('\'')?.split('%');
        let mut bytes = pieces.next()?.as_bytes().to_vec();
        for piece in pieces {
            let (code, rest) = piece.split_at_checked(2)?;
            bytes.extend([u8::from_str_radix(code, 16).ok()?].iter().chain(rest.as_bytes()));
        }
        String::from_utf8(bytes).ok()
    };
    unescape().ok_or_else(|| expected("a text", word))
}

fn attributes(words: &mut Words) -> Result<Attributes> {
    let mut attributes = Attributes::default();
    if words.next_if_eq(&"-").is_none() {
        attributes.set_structure(Some(whole_number(words.next(), "a structure label")?));
    }
    while let Some(name) = words.next() {
        let is_text = words.peek().is_some_and(|word| word.starts_with('\''));
        attributes.set(
            text(Some(name))?,
            if is_text {
                Value::Text(text(words.next())?)
            } else {
                Value::Number(number(words.next())?)
            },
        );
    }
    Ok(attributes)
}

fn index(word: &str) -> Result<u32> {
    let index: u32 = whole_number(Some(word), "an index")?;
    limits().check_elements("cells", index as usize).map(|()| index)
}

fn record(
    words: &mut Words,
    dimension: usize,
    space: usize,
    table: &[Arc<Attributes>],
) -> Result<Record> {
    let is_active = match words.next() {
        Some(flag @ ("on" | "off")) => flag == "on",
        other => return Err(expected("\"on\" or \"off\"", other)),
    };
    let mut record = Record { is_active, ..Record::default() };
    if let Some(word) = words.next_if(|word| word.starts_with('@')) {
        let known = table
            .get(index(&word[1..])? as usize)
            .ok_or_else(|| expected("the index of a line of attributes", Some(word)))?;
        record.attributes = Some(known.clone()).filter(|known| !known.is_empty());
    }
    let numbers = |words: &mut Words, count: usize| {
        (0..count).map(|_| number(words.next())).collect::<Result<Vec<_>>>()
    };
    if dimension == 0 && space == 2 && words.clone().any(|word| word.ends_with(')')) {
        let spot =
            Spot::from_surds(&[surd(words.next())?, surd(words.next())?]).ok_or_else(|| {
                Error::format("the coordinates of a vertex have different square roots")
            })?;
        return Ok(Record { spot: Some(spot), ..record });
    }
    if dimension == 0 {
        return Ok(Record {
            position: Some(Point::from_rationals(&numbers(words, space)?)),
            ..record
        });
    }
    while let Some(word) = words.next_if(|word| word.starts_with(['+', '-'])) {
        record.walls.push(Link::new(index(&word[1..])?, word.starts_with('-')));
    }
    while let Some((lower, place)) =
        words.next_if(|word| word.contains(':')).and_then(|word| word.split_once(':'))
    {
        let lower = Some(index(lower)? as usize)
            .filter(|lower| lower + 2 <= dimension)
            .ok_or_else(|| expected("the dimension of a loose cell", Some(lower)))?;
        record.loose.push(CellId::new(lower, index(place)?));
    }
    let is_plane_edge = (dimension, space) == (1, 2);
    if is_plane_edge && words.next_if_eq(&"circle").is_some() {
        let centre = Point::from_rationals(&numbers(words, 2)?);
        record.curve = Some(Circle::with_squared_radius(&centre, &number(words.next())?)?.0);
    } else if is_plane_edge && words.next_if_eq(&"line").is_some() {
        record.curve = Some(Curve::of_hyperplane(&Hyperplane::new(numbers(words, 3)?)?));
    } else if words.next_if_eq(&"unbounded").is_some() {
        let equations = (dimension..space)
            .map(|_| Hyperplane::new(numbers(words, space + 1)?))
            .collect::<Result<Vec<_>>>()?;
        record.flat = Some(Arc::new(
            Flat::meet(space, &equations)?
                .ok_or_else(|| Error::format("the equations of a flat have no solution"))?,
        ));
    }
    Ok(record)
}
