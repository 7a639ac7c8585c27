//! Reads either representation. Outside `begin` and `end`, a line that starts with no keyword is a
//! name or a comment. Between them, line breaks do not count.

use std::str::SplitAsciiWhitespace;

use super::Representation;
use crate::io::text::{
    decode, exact_number, expected, is_one_of, lines, whole_number, with_decimal_points,
};
use crate::lp::{Constraint, Generators, Polyhedron, Vector};
use crate::support::{check_variables, limits, poll};
use crate::{Error, Int, Rational, Result};

pub(super) struct Objective {
    pub is_maximizing: bool,
    pub coefficients: Vec<Rational>,
}

struct Words<'a> {
    lines: Box<dyn Iterator<Item = (usize, &'a str)> + 'a>,
    rest: SplitAsciiWhitespace<'a>,
    line: usize,
    digits: usize,
}

impl<'a> Words<'a> {
    fn first_of_next_line(&mut self) -> Option<&'a str> {
        let (line, text) = self.lines.next()?;
        (self.line, self.rest) = (line, text.split_ascii_whitespace());
        self.rest.next()
    }

    fn next(&mut self) -> Option<&'a str> {
        self.rest.next().or_else(|| self.first_of_next_line())
    }

    fn number(&self, word: Option<&str>) -> Result<Rational> {
        match word {
            None | Some("end") => Err(expected("a number", word)),
            Some(word) => match word.parse::<i64>() {
                Ok(small) if word.len() <= self.digits => Ok(small.into()),
                _ => exact_number(word),
            },
        }
    }

    /// `width` numbers, of which the first has been taken.
    fn row(&mut self, first: Option<&str>, width: usize) -> Result<Vec<Rational>> {
        let mut row = Vec::with_capacity(width);
        row.push(self.number(first)?);
        while row.len() < width {
            let word = self.next();
            row.push(self.number(word)?);
        }
        Ok(row)
    }
}

fn is_number_type(word: &str) -> bool {
    is_one_of(word, &["integer", "rational", "real"])
}

fn is_whole(word: &str) -> bool {
    word.parse::<usize>().is_ok()
}

/// A positive count, and that many whole numbers.
fn is_counted_list(mut words: SplitAsciiWhitespace) -> bool {
    let count = words.next().and_then(|word| word.parse::<std::num::NonZeroUsize>().ok());
    count.is_some_and(|count| words.clone().count() == count.get() && words.all(is_whole))
}

/// lrs writes stars for a number of rows that it does not know yet.
fn is_unknown_size(line: &str) -> bool {
    let words: Vec<&str> = line.split_ascii_whitespace().take(4).collect();
    matches!(words[..], [stars, _, kind] if is_number_type(kind) && stars.bytes().all(|x| x == b'*'))
}

#[derive(Default)]
struct Contents {
    has_generators: bool,
    is_nonnegative: bool,
    /// The number of a row, and the line that names it.
    linearity: Vec<(usize, usize)>,
    /// One more than the dimension, once the matrix has been read.
    width: Option<usize>,
    rows: Vec<Constraint>,
    /// The line of the first row that starts with a negative number.
    first_negative: Option<usize>,
    objective: Option<Objective>,
}

pub(super) fn parse(bytes: &[u8]) -> Result<(Representation, Option<Objective>)> {
    let text = decode(bytes);
    let text = with_decimal_points(&text);
    let lines =
        lines(&text).filter(|(_, line)| !line.starts_with(['*', '%']) || is_unknown_size(line));
    let rest = "".split_ascii_whitespace();
    let mut words = Words { lines: Box::new(lines), rest, line: 1, digits: limits().digits };
    let mut contents = Contents::default();
    while let Some(keyword) = words.first_of_next_line() {
        contents.statement(keyword, &mut words).map_err(|error| error.at_line(words.line))?;
    }
    let objective = contents.objective.take();
    Ok((contents.finish()?, objective))
}

impl Contents {
    fn statement(&mut self, keyword: &str, words: &mut Words) -> Result<()> {
        match (keyword.to_ascii_lowercase().as_str(), self.width) {
            ("h-representation", None) => self.has_generators = false,
            ("v-representation", None) => self.has_generators = true,
            // The older way to say so.
            ("hull", Some(_)) => self.has_generators = true,
            ("nonnegative", _) if words.rest.next().is_none() => self.is_nonnegative = true,
            // A name may start with this ordinary word.
            ("equality", None) if words.rest.clone().next().is_some_and(|word| !is_whole(word)) => {
            }
            ("linearity" | "equality" | "partial_enum", _) => {
                for _ in 0..whole_number::<usize>(words.next(), "the number of linearity rows")? {
                    let row = whole_number(words.next(), "the number of a linearity row")?;
                    self.linearity.push((row, words.line));
                }
                if let Some(extra) = words.rest.next().filter(|word| is_whole(word)) {
                    return Err(expected("no more linearity rows than their count", Some(extra)));
                }
            }
            ("begin", None) => self.matrix(words)?,
            ("begin", Some(_)) => return Err(Error::format("the file holds a second matrix")),
            (goal @ ("maximize" | "minimize"), Some(width)) => {
                let first = words.next();
                let coefficients =
                    words.row(first, width).map_err(|e| e.within("the objective"))?;
                if let Some(extra) = words.rest.next().filter(|x| words.number(Some(x)).is_ok()) {
                    return Err(expected(&format!("an objective of {width} numbers"), Some(extra)));
                }
                self.objective =
                    Some(Objective { is_maximizing: goal == "maximize", coefficients });
            }
            // To pass over this as a name would change the set in silence.
            (other, _) if other.starts_with("line") && is_counted_list(words.rest.clone()) => {
                return Err(expected("\"linearity\"", Some(keyword)));
            }
            _ => {}
        }
        Ok(())
    }

    fn matrix(&mut self, words: &mut Words) -> Result<()> {
        let count: Option<usize> = match words.next() {
            Some(stars) if stars.starts_with('*') => None,
            word => Some(whole_number(word, "the number of rows")?),
        };
        limits().check_elements("rows", count.unwrap_or(0))?;
        let width: std::num::NonZeroUsize =
            whole_number(words.next(), "a positive number of columns")?;
        check_variables(width.get() - 1)?;
        match words.next() {
            Some(word) if is_number_type(word) => self.width = Some(width.get()),
            other => return Err(expected("the number type integer, rational or real", other)),
        }
        loop {
            poll()?;
            let (word, number) = (words.next(), self.rows.len() + 1);
            match (word.is_some_and(|word| is_one_of(word, &["end"])), count) {
                (true, Some(count)) if count >= number => {
                    let found = self.rows.len();
                    return Err(Error::format(format!(
                        "expected {count} rows, found \"end\" after {found}"
                    )));
                }
                (true, _) => return Ok(()),
                (_, Some(count)) if count < number => {
                    return Err(expected(&format!("\"end\" after {count} rows"), word));
                }
                _ => {}
            }
            let row =
                words.row(word, width.get()).map_err(|e| e.within(format!("row {number}")))?;
            if row[0].sign().is_negative() {
                self.first_negative.get_or_insert(words.line);
            }
            self.rows.push(Constraint::inequality(row));
        }
    }

    fn finish(mut self) -> Result<Representation> {
        let space = self.width.ok_or_else(|| expected("a line \"begin\"", None))? - 1;
        let count = self.rows.len();
        for (number, line) in self.linearity {
            let fault = || format!("linearity names row {number}, but there are {count} rows");
            let row = self.rows.get_mut(number.wrapping_sub(1));
            row.ok_or_else(|| Error::format(fault()).at_line(line))?.is_equality = true;
        }
        if self.is_nonnegative && !self.has_generators {
            let at_least_zero =
                |axis| Constraint::inequality((0..=space).map(|i| i32::from(i == axis)));
            self.rows.extend((1..=space).map(at_least_zero));
        }
        let rows = Polyhedron::new(space, self.rows)?;
        if !self.has_generators {
            return Ok(Representation::Constraints(rows));
        }
        if let Some(line) = self.first_negative {
            let fault =
                "a generator starts with 1 for a point or 0 for a ray, not a negative number";
            return Err(Error::format(fault).at_line(line));
        }
        Ok(Representation::Generators(generators(&rows)))
    }
}

/// The combinations of weight 1 of the rows, where those under `linearity` may have any sign.
fn generators(rows: &Polyhedron) -> Generators {
    let (space, weight) = (rows.space(), Vector::weight(rows.space()));
    // A point of any sign makes up for every weight, so the others only give directions from it.
    let apex = rows.rows(true).find(|row| row.is_point());
    let generator = |row: &Vector| {
        let row = Vector::primitive(row.to_vec());
        apex.map(|apex| row.slid_onto(&weight, apex)).unwrap_or(row)
    };
    let [corners, lines] = [false, true].map(|is_line| {
        let found = rows.rows(is_line).map(generator);
        found.filter(|row| !row.iter().all(Int::is_zero)).collect()
    });
    let mut generators = Generators { space, corners, lines };
    // Without any point, directions make a cone at the origin.
    if generators.is_empty() && !rows.constraints().is_empty() {
        generators.corners.push(Vector::primitive(apex.unwrap_or(&weight).to_vec()));
    }
    generators
}
