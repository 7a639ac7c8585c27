//! A scene as one web page, which holds its data and its viewer and loads nothing.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::escaped;
use super::legend::Legend;
use super::scene::{Item, Look, Scene};
use crate::Result;
use crate::io::syntax::records::write_separated;
use crate::io::text::one_line;
use crate::support::NONE;

const PAGE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");
const SCRIPT: &str = concat!(
    include_str!("page/scene.js"),
    include_str!("page/camera.js"),
    include_str!("page/shaders.js"),
    include_str!("page/painter.js"),
    include_str!("page/pick.js"),
    include_str!("page/overlay.js"),
    include_str!("page/panel.js"),
    include_str!("page/main.js"),
);

pub(super) fn write(mut scene: Scene, title: &str, out: &mut dyn Write) -> Result<()> {
    if scene.space == 2 {
        flatten_plane(&mut scene);
    }
    // The template alone is searched for its slots, never the text that fills them.
    for part in PAGE.split("@@") {
        match part {
            "title" => {
                write!(out, "{}", escaped(if title.is_empty() { "exacell" } else { title }))?
            }
            "style" => out.write_all(STYLE.as_bytes())?,
            "scene" => write_scene(&scene, out)?,
            "script" => out.write_all(SCRIPT.as_bytes())?,
            text => out.write_all(text.as_bytes())?,
        }
    }
    Ok(())
}

/// Replaces arcs by chords, and the segments around a face by the triangles of a fan.
fn flatten_plane(scene: &mut Scene) {
    const CHORDS_IN_ALL: usize = 200_000;
    let arcs = scene.batches.values().flatten().filter(|item| item.radius != 0.0).count();
    let halvings = (CHORDS_IN_ALL / arcs.max(1)).clamp(8, 256).ilog2();
    for (look, items) in std::mem::take(&mut scene.batches) {
        let mut chords = Vec::new();
        items.iter().for_each(|&item| add_chords(scene, item, halvings, &mut chords));
        for face in chords.chunk_by_mut(|a, b| a.cell == b.cell).filter(|_| look.dimension == 2) {
            let hub = face[0].corners[0];
            face.iter_mut().for_each(|item| item.corners[2] = hub);
        }
        scene.add(look, chords);
    }
}

/// Works from the chord and not from the centre, which may be far away.
fn add_chords(scene: &mut Scene, item: Item, halvings: u32, chords: &mut Vec<Item>) {
    let [from, to, _] = item.corners;
    let (a, b) = (scene.position(from), scene.position(to));
    let half = [0, 1].map(|axis| (b[axis] - a[axis]) / 2.0);
    let sine = libm::hypot(half[0], half[1]) / item.radius;
    if halvings == 0 || !sine.is_normal() {
        return chords.push(item);
    }
    let bulge = sine / (1.0 + (1.0 - sine * sine).max(0.0).sqrt());
    let middle = [a[0] + half[0] + bulge * half[1], a[1] + half[1] - bulge * half[0], 0.0];
    let vertex = scene.vertex_count();
    scene.positions.extend(middle);
    for corners in [[from, vertex, from], [vertex, to, vertex]] {
        add_chords(scene, Item { corners, ..item }, halvings - 1, chords);
    }
}

fn write_scene(scene: &Scene, out: &mut dyn Write) -> io::Result<()> {
    let origin = scene.lens.point(&vec![0.0; scene.space]);
    write!(out, r#"{{"space":{},"exponent":{}"#, scene.space, scene.lens.exponent())?;
    write!(out, r#","isSparse":{}"#, scene.is_sparse())?;
    write_list(out, "origin", origin.to_f64(), |out, x| match x.is_finite() {
        true => write!(out, "{x:e}"),
        false => write!(out, "null"),
    })?;
    write_list(out, "remarks", &scene.remarks, |out, remark| write!(out, "{}", quoted(remark)))?;
    for (name, Legend { keys }) in [("source", &scene.sources), ("attributes", &scene.attributes)] {
        write_list(out, name, keys, |out, (label, colour)| {
            write!(out, r#"{{"label":{},"colour":"{colour}"}}"#, quoted(label))
        })?;
    }
    write_list(out, "marks", &scene.marks, |out, mark| {
        let text = quoted(&mark.text);
        write!(out, r#"{{"vertex":{},"source":{},"text":{text}}}"#, mark.vertex, mark.key)
    })?;
    write_list(out, "batches", &scene.batches, |out, (look, items)| write_batch(look, items, out))?;
    write!(out, ",\n\"positions\":")?;
    write_base64(scene.positions.iter().flat_map(|x| x.to_le_bytes()).collect(), out)?;
    write!(out, "}}")
}

fn write_list<T>(
    out: &mut dyn Write,
    name: &str,
    items: impl IntoIterator<Item = T>,
    write: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, ",\n\"{name}\":[")?;
    write_separated(out, items, ",", write)?;
    write!(out, "]")
}

/// An item is its corners and then its cell.
fn write_batch(look: &Look, items: &[Item], out: &mut dyn Write) -> io::Result<()> {
    let Look { role, dimension, weight, is_active, .. } = *look;
    let [source, attributes] = [look.source, look.attributes]
        .map(|key| if key == NONE { "null".to_owned() } else { key.to_string() });
    let section = look.section.map_or("null".to_owned(), |colour| format!("\"{colour}\""));
    write!(
        out,
        r#"{{"role":"{role:?}","dimension":{dimension},"weight":"{weight:?}","isActive":{is_active},"source":{source},"attributes":{attributes},"section":{section},"items":"#
    )?;
    let numbers =
        items.iter().flat_map(|item| item.corners[..=dimension].iter().chain([&item.cell]));
    write_base64(numbers.flat_map(|number| number.to_le_bytes()).collect(), out)?;
    write!(out, "}}")
}

/// A JSON string in which an HTML parser finds no markup.
fn quoted(text: &str) -> String {
    let mut json = String::from('"');
    for letter in one_line(text).chars() {
        match letter {
            '"' | '\\' | '<' | '>' | '&' => _ = write!(json, "\\u{:04x}", u32::from(letter)),
            _ => json.push(letter),
        }
    }
    json + "\""
}

/// As a JSON string.
fn write_base64(bytes: Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = Vec::with_capacity(bytes.len() / 3 * 4 + 6);
    text.push(b'"');
    for group in bytes.chunks(3) {
        let bits = group.iter().zip([16, 8, 0]).map(|(&byte, shift)| usize::from(byte) << shift);
        let bits: usize = bits.sum();
        let digit =
            |i: usize| if i <= group.len() { DIGITS[bits >> (18 - 6 * i) & 63] } else { b'=' };
        text.extend([0, 1, 2, 3].map(digit));
    }
    text.push(b'"');
    out.write_all(&text)
}
