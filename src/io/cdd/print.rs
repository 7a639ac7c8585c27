//! Writes either representation.

use std::io::Write;

use crate::lp::{Generators, Polyhedron, Vector};
use crate::support::poll;
use crate::{Int, Rational, Result};

/// A row, the number that divides its entries, and whether it is listed under `linearity`.
type Row<'a> = (&'a Vector, &'a Int, bool);

pub(super) fn constraints(polyhedron: &Polyhedron, out: &mut dyn Write) -> Result<()> {
    let rows = polyhedron.constraints().iter();
    let rows = rows.map(|row| (&row.vector, &row.denominator, row.is_equality));
    matrix("H", polyhedron.space(), rows.collect(), out)
}

pub(super) fn generators(generators: &Generators, out: &mut dyn Write) -> Result<()> {
    let one = Int::ONE;
    let corners =
        generators.corners.iter().map(|x| (x, if x.is_point() { &x[0] } else { &one }, false));
    let rows = corners.chain(generators.lines.iter().map(|line| (line, &one, true)));
    // Rays without a point would be read as a cone at the origin.
    matrix(
        "V",
        generators.space(),
        if generators.is_empty() { Vec::new() } else { rows.collect() },
        out,
    )
}

fn matrix(kind: &str, space: usize, rows: Vec<Row>, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{kind}-representation")?;
    let linear = rows.iter().zip(1usize..).filter(|(row, _)| row.2);
    let linear: Vec<String> = linear.map(|(_, number)| number.to_string()).collect();
    if !linear.is_empty() {
        writeln!(out, "linearity {} {}", linear.len(), linear.join(" "))?;
    }
    writeln!(out, "begin\n{} {} rational", rows.len(), space + 1)?;
    for (entries, divisor, _) in rows {
        poll()?;
        entries.iter().try_for_each(|x| write!(out, " {}", Rational::ratio(x, divisor)))?;
        writeln!(out)?;
    }
    Ok(writeln!(out, "end")?)
}
