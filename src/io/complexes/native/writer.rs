use std::collections::HashMap;
use std::fmt::Write as _;
use std::io::Write;

use super::{MAGIC, VERSION, checksum};
use crate::sgc::{Attributes, Record, Value};
use crate::support::{parallel, poll};
use crate::{Result, Sgc};

/// One word: a quote, then the text with all but plain characters as `%XX`.
fn escaped(text: &str) -> String {
    let escape = |byte: u8| match byte {
        b'%' => "%25".to_owned(),
        _ if byte.is_ascii_graphic() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    std::iter::once("'".to_owned()).chain(text.bytes().map(escape)).collect()
}

fn attributes_line(attributes: &Attributes) -> String {
    let mut line = attributes.structure().map_or("-".to_owned(), |structure| structure.to_string());
    for (name, value) in attributes.values() {
        _ = match value {
            Value::Number(number) => write!(line, " {} {number}", escaped(name)),
            Value::Text(text) => write!(line, " {} {}", escaped(name), escaped(text)),
        };
    }
    line + "\n"
}

fn cell_line(
    record: &Record,
    places: &HashMap<&Attributes, usize>,
    line: &mut String,
) -> std::fmt::Result {
    line.push_str(if record.is_active { "on" } else { "off" });
    record
        .attributes
        .iter()
        .try_for_each(|attributes| write!(line, " @{}", places[&**attributes]))?;
    record
        .position
        .iter()
        .flat_map(|position| position.coordinates())
        .try_for_each(|x| write!(line, " {x}"))?;
    record
        .spot
        .iter()
        .flat_map(|spot| spot.coordinates())
        .try_for_each(|x| write!(line, " {x}"))?;
    record.walls.iter().try_for_each(|wall| {
        write!(line, " {}{}", if wall.is_negative() { '-' } else { '+' }, wall.index())
    })?;
    record
        .loose
        .iter()
        .try_for_each(|loose| write!(line, " {}:{}", loose.dimension(), loose.index()))?;
    match &record.curve {
        Some(circle) if circle.is_circle() => {
            let centre = circle.centre().coordinates();
            write!(line, " circle {} {} {}", centre[0], centre[1], circle.squared_radius())?
        }
        Some(straight) => {
            let [_, x, y, constant] = straight.ints();
            write!(line, " line {constant} {x} {y}")?
        }
        None => {}
    }
    if let Some(flat) = &record.flat {
        line.push_str(" unbounded");
        flat.equations()
            .iter()
            .flat_map(|equation| equation.coefficients())
            .try_for_each(|c| write!(line, " {c}"))?;
    }
    writeln!(line)
}

pub(crate) fn write(sgc: &Sgc, out: &mut dyn Write) -> Result<()> {
    let layers = sgc.records()?;
    let (mut places, mut table) = (HashMap::new(), String::new());
    for attributes in layers.iter().flatten().filter_map(|record| record.attributes.as_deref()) {
        let place = places.len();
        places.entry(attributes).or_insert_with(|| {
            table += &attributes_line(attributes);
            place
        });
    }
    let mut text =
        format!("{MAGIC} {VERSION}\nspace {}\nattributes {}\n{table}", sgc.space(), places.len());
    for (dimension, records) in layers.iter().enumerate() {
        _ = writeln!(text, "cells {dimension} {}", records.len());
        text.extend(parallel::try_chunks(
            "writing cells",
            records.len(),
            8 * parallel::HEAVY,
            |range| {
                let mut lines = String::new();
                records[range].iter().for_each(|record| _ = cell_line(record, &places, &mut lines));
                Ok(lines)
            },
        )?);
    }
    poll()?;
    Ok(writeln!(out, "{text}end {}", checksum(text.lines()))?)
}
