//! The diffuse colours in the material libraries that an OBJ names.

use std::collections::{BTreeSet, HashMap};
use std::path::{Component, Path};

use super::statement;
use crate::io::file;
use crate::io::meshes::draft::colour_of;
use crate::io::text::{decode, end_of, is_one_of, lines, quoted, with_decimal_points};
use crate::mesh::Colour;

/// What follows `keyword`, a slice of `text`, on its line. A `#` may be part of a name.
pub(super) fn name_after<'a>(text: &'a str, keyword: &str) -> &'a str {
    text[end_of(text, keyword)..].lines().next().unwrap_or_default().trim_ascii()
}

/// A name as it stands; without what is surely a comment, as in `red # shiny`; and without what
/// may be one, as in `Material #1`.
fn readings(name: &str) -> [&str; 3] {
    let is_gap = |text: &str| text.starts_with(|c: char| c.is_ascii_whitespace());
    let marks = || name.match_indices('#').map(|(at, _)| at).filter(|&at| at > 0);
    let sure = marks().find(|&at| {
        name.as_bytes()[at - 1].is_ascii_whitespace()
            && (at + 1 == name.len() || is_gap(&name[at + 1..]))
    });
    [None, sure, marks().next()].map(|end| name[..end.unwrap_or(name.len())].trim_ascii_end())
}

#[derive(Default)]
pub(super) struct Materials {
    colours: Vec<Option<Colour>>,
    /// For each of the [`readings`], the material of each name.
    names: [HashMap<String, usize>; 3],
}

impl Materials {
    /// Only files in or below `folder` are opened.
    pub fn of(text: &str, folder: &Path, warnings: &mut Vec<String>) -> Materials {
        let (mut libraries, mut used) = (BTreeSet::new(), BTreeSet::new());
        for keyword in lines(text).map(|(_, line)| statement(line).0) {
            if is_one_of(keyword, &["mtllib"]) {
                libraries.insert(name_after(text, keyword));
            } else if is_one_of(keyword, &["usemtl"]) {
                used.insert(name_after(text, keyword));
            }
        }
        let open = |name: &str| {
            let name = Path::new(name.trim_matches('"'));
            let is_below = name
                .components()
                .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
            let path = folder.join(name);
            (is_below && path.is_file()).then(|| file::read(&path).ok()).flatten()
        };
        // One name with spaces in it is more common than the several that the format allows.
        let open_all = |names: &str| {
            let one = open(names).map(|file| vec![file]);
            one.or_else(|| names.split_ascii_whitespace().map(open).collect())
        };
        let mut materials = Materials::default();
        for names in libraries {
            match readings(names).into_iter().find_map(open_all) {
                Some(files) => files.iter().for_each(|bytes| materials.read(bytes, warnings)),
                None => warnings.push(format!(
                    "the materials of {} are not beside the file, so their colours are missing",
                    quoted(names)
                )),
            }
        }
        // Blender names this one for faces that have none.
        used.retain(|&name| name != "(null)" && materials.index(name).is_none());
        if let Some(name) = used.first().filter(|_| warnings.is_empty()) {
            warnings.push(format!(
                "no library defines the material {}, so its colour is missing",
                quoted(name)
            ));
        }
        materials
    }

    fn read(&mut self, bytes: &[u8], warnings: &mut Vec<String>) {
        let decoded = decode(bytes);
        let (text, mut material) = (with_decimal_points(&decoded), None);
        for (keyword, rest) in lines(&text).map(|(_, line)| statement(line)) {
            if is_one_of(keyword, &["newmtl"]) {
                let name = name_after(&text, keyword);
                for (names, reading) in self.names.iter_mut().zip(readings(name)) {
                    names.insert(reading.to_owned(), self.colours.len());
                }
                material = Some((name, self.colours.len()));
                self.colours.push(None);
            } else if let Some((name, index)) = material.filter(|_| is_one_of(keyword, &["Kd"])) {
                self.colours[index] = diffuse(rest);
                if self.colours[index].is_none() {
                    let (name, colour) = (quoted(name), quoted(rest));
                    warnings
                        .push(format!("the colour {colour} of the material {name} is not read"));
                }
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.colours.is_empty()
    }

    pub fn colour(&self, name: &str) -> Option<Colour> {
        self.colours[self.index(name)?]
    }

    /// Either file may have a comment after the name, but `Material #1` is never `Material #2`.
    fn index(&self, name: &str) -> Option<usize> {
        let ours = readings(name);
        let pairs = [(0, 0), (1, 1), (2, 1), (1, 2)];
        pairs.iter().find_map(|&(used, defined)| self.names[defined].get(ours[used]).copied())
    }
}

/// One number is a grey. Those above 1 are as bright as a colour can be.
fn diffuse(numbers: &str) -> Option<Colour> {
    let channels = numbers.split_ascii_whitespace().map(|word| word.parse().ok());
    match channels.collect::<Option<Vec<f64>>>()?[..] {
        [grey] => colour_of(&[grey; 3], 1.0),
        ref channels => colour_of(channels, 1.0),
    }
}
