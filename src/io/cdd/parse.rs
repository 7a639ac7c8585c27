//! Reads either representation. Outside `begin` and `end`, what is no keyword is a name or a
//! comment. Between them, line breaks do not count.

use std::str::SplitAsciiWhitespace;

use super::Representation;
use super::words::{Keyword, Words, is_number_type, is_whole};
use crate::io::text::{decode, end_of, expected, is_one_of, whole_number, with_decimal_points};
use crate::lp::{Constraint, Generators, Polyhedron, Vector};
use crate::support::{check_variables, limits, poll};
use crate::{Error, Int, Rational, Result};

pub(super) struct Objective {
    pub is_maximizing: bool,
    pub coefficients: Vec<Rational>,
}

/// A positive count, and that many whole numbers.
fn is_counted_list(mut words: SplitAsciiWhitespace) -> bool {
    let count = words.next().and_then(|word| word.parse::<std::num::NonZeroUsize>().ok());
    count.is_some_and(|count| words.clone().count() == count.get() && words.all(is_whole))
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
    let decoded = decode(bytes);
    let text = with_decimal_points(&decoded);
    let as_written = |word: &str| &decoded[end_of(&text, word) - word.len()..][..word.len()];
    let (mut words, mut contents) = (Words::new(&text), Contents::default());
    while let Some(word) = words.next() {
        poll()?;
        contents
            .statement(word, &mut words, &as_written)
            .map_err(|error| error.at_line(words.line))?;
    }
    let objective = contents.objective.take();
    Ok((contents.finish()?, objective))
}

impl Contents {
    /// `as_written` gives a word with the commas that have been taken for decimal points.
    fn statement<'a>(
        &mut self,
        word: &str,
        words: &mut Words,
        as_written: &dyn Fn(&str) -> &'a str,
    ) -> Result<()> {
        let (rest, is_free) = (words.rest.clone(), words.is_free);
        match (words.keyword(word, self.width.is_some()), self.width) {
            (Some(Keyword::Constraints), None) => self.has_generators = false,
            (Some(Keyword::Generators), None) | (Some(Keyword::Hull), Some(_)) => {
                self.has_generators = true
            }
            (Some(Keyword::Nonnegative), _) => self.is_nonnegative = true,
            (Some(Keyword::Linearity), _) => self.linearity(words, as_written)?,
            (Some(Keyword::Begin), None) => self.matrix(words)?,
            (Some(Keyword::Begin), Some(_)) => {
                return Err(Error::format("the file holds a second matrix"));
            }
            (Some(goal @ (Keyword::Maximize | Keyword::Minimize)), Some(width)) => {
                let first = words.next();
                let coefficients =
                    words.row(first, width).map_err(|e| e.within("the objective"))?;
                let extra = words.rest.clone().next();
                if extra.is_some_and(|word| words.number(Some(word)).is_ok()) {
                    return Err(expected(&format!("an objective of {width} numbers"), extra));
                }
                self.objective =
                    Some(Objective { is_maximizing: goal == Keyword::Maximize, coefficients });
            }
            // To pass over this as a name would change the set in silence.
            (None, _)
                if !is_free
                    && word.to_ascii_lowercase().starts_with("line")
                    && is_counted_list(rest) =>
            {
                return Err(expected("\"linearity\"", Some(word)));
            }
            _ => {}
        }
        Ok(())
    }

    /// A count and that many rows, between spaces or commas.
    fn linearity<'a>(
        &mut self,
        words: &mut Words,
        as_written: &dyn Fn(&str) -> &'a str,
    ) -> Result<()> {
        let mut pending = "".split(',');
        let mut next = |words: &mut Words| loop {
            match pending.find(|number| !number.is_empty()) {
                None => pending = as_written(words.next()?).split(','),
                number => return number,
            }
        };
        for _ in 0..whole_number::<usize>(next(words), "the number of linearity rows")? {
            let row = whole_number(next(words), "the number of a linearity row")?;
            self.linearity.push((row, words.line));
        }
        match pending.find(|number| !number.is_empty()).or(words.rest.clone().next()) {
            Some(extra) if is_whole(extra) => {
                Err(expected("no more linearity rows than their count", Some(extra)))
            }
            _ => Ok(()),
        }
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
