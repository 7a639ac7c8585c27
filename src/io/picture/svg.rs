//! A scene in the plane as SVG: what is in the set is solid, and what is not is dashed or hollow.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::io::Write;

use super::escaped;
use super::legend::{Colour, INK, Legend};
use super::scene::{Item, Look, Role, Scene, Weight};
use crate::Result;

/// The most room for the drawing, in pixels.
const ROOM: [f64; 2] = [672.0, 520.0];
const LEAST_WIDTH: f64 = 420.0;
const MARGIN: f64 = 24.0;
const LINE_HEIGHT: f64 = 20.0;
/// SVG cannot measure text, so this is a generous guess.
const LETTER_WIDTH: f64 = 6.8;
const LISTED_KEYS: usize = 12;
const DASHES: &str = r#" stroke-dasharray="5 5""#;

/// Where the scene goes on the page, whose y axis points down.
struct Sheet<'a> {
    scene: &'a Scene,
    legend: &'a Legend,
    /// The scene's least x and greatest y, and their place.
    corner: [f64; 2],
    offset: [f64; 2],
    scale: f64,
    width: f64,
}

fn short(x: f64) -> f64 {
    (x * 1000.0).round() / 1000.0 + 0.0
}

pub(super) fn write(scene: &Scene, title: &str, out: &mut dyn Write) -> Result<()> {
    let [lower, upper] = scene.extent();
    let size = [0, 1].map(|axis| upper[axis] - lower[axis]);
    let scale = Some((ROOM[0] / size[0]).min(ROOM[1] / size[1])).filter(|scale| scale.is_finite());
    let scale = scale.unwrap_or(1.0);
    let width = (size[0] * scale + 2.0 * MARGIN).max(LEAST_WIDTH).round();
    let is_by_source = scene.sources.keys.len() > 1 || scene.attributes.keys.is_empty();
    let sheet = Sheet {
        scene,
        legend: if is_by_source { &scene.sources } else { &scene.attributes },
        corner: [lower[0], upper[1]],
        offset: [(width - size[0] * scale) / 2.0, MARGIN],
        scale,
        width,
    };
    let mut bottom = (size[1] * scale + 2.0 * MARGIN).round();
    let caption = sheet.keys(&mut bottom) + &sheet.remarks(title, &mut bottom);
    let height = bottom + MARGIN / 2.0;

    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="system-ui, sans-serif" font-size="12" stroke-linejoin="round">"#
    )?;
    writeln!(out, "<title>{}</title>", escaped(title))?;
    writeln!(out, r##"<rect width="{width}" height="{height}" rx="6" fill="#fff"/>"##)?;
    let mut batches: Vec<_> = scene.batches.iter().collect();
    batches.sort_by_key(|(look, _)| std::cmp::Reverse(look.dimension));
    for (look, items) in batches {
        let key = if is_by_source { look.source } else { look.attributes };
        out.write_all(sheet.batch(look, sheet.legend.colour(key), items).as_bytes())?;
    }
    Ok(writeln!(out, "{caption}</svg>")?)
}

fn dot([x, y]: [f64; 2], radius: f64) -> String {
    format!(r#"<circle cx="{x}" cy="{y}" r="{radius}"/>"#)
}

impl Sheet<'_> {
    fn place(&self, vertex: u32) -> [f64; 2] {
        let position = self.scene.position(vertex);
        let from_corner = [position[0] - self.corner[0], self.corner[1] - position[1]];
        [0, 1].map(|axis| short(self.offset[axis] + from_corner[axis] * self.scale))
    }

    /// Follows the segments from head to tail for as long as it can, so that those around a face
    /// make closed rings, and dashes run on past a vertex.
    fn path(&self, items: &[Item]) -> String {
        let mut leaving = HashMap::<u32, Vec<&Item>>::new();
        items.iter().rev().for_each(|item| leaving.entry(item.corners[0]).or_default().push(item));
        let mut path = String::new();
        for start in items.iter().map(|item| item.corners[0]) {
            let (mut here, length) = (start, path.len());
            while let Some(item) = leaving.get_mut(&here).and_then(Vec::pop) {
                if path.len() == length {
                    let [x, y] = self.place(start);
                    _ = write!(path, "M{x} {y}");
                }
                here = item.corners[1];
                let ([x, y], radius) = (self.place(here), short(item.radius.abs() * self.scale));
                // Programs that draw SVG compute in f32, where so flat an arc is lost.
                _ = match radius > 0.0 && radius < 1e7 {
                    true => write!(
                        path,
                        "A{radius} {radius} 0 0 {} {x} {y}",
                        u8::from(item.radius < 0.0)
                    ),
                    false => write!(path, "L{x} {y}"),
                };
            }
            if here == start && path.len() > length {
                path.push('Z');
            }
        }
        path
    }

    fn batch(&self, look: &Look, colour: Option<Colour>, items: &[Item]) -> String {
        let (is_bold, is_sparse) = (look.weight == Weight::Bold, self.scene.is_sparse());
        let ink = colour.map_or(INK, Colour::darker);
        let class = match (look.role, look.is_active) {
            (Role::Mark, _) => "mark",
            (_, true) => "active",
            (_, false) => "inactive",
        };
        let dots = |radius: f64, style: String| {
            let dots: String =
                items.iter().map(|item| dot(self.place(item.corners[0]), radius)).collect();
            format!("<g class=\"{class} vertex\" {style}>{dots}</g>\n")
        };
        let path = |kind: &str, style: String| {
            format!("<path class=\"{class} {kind}\" {style} d=\"{}\"/>\n", self.path(items))
        };
        match (look.role, look.dimension) {
            (Role::Frame, _) => String::new(),
            (Role::Mark, _) => {
                let colour = colour.unwrap_or(INK);
                dots(8.0, format!(r#"fill="none" stroke="{colour}" stroke-width="2.5""#))
                    + &dots(2.0, format!(r#"fill="{colour}""#))
            }
            (role, 0) if role == Role::Backdrop || !is_bold && !is_sparse => String::new(),
            (_, 0) => {
                let fill = if look.is_active { ink.to_string() } else { "#fff".to_owned() };
                let radius = if is_bold || !look.is_active { 3.5 } else { 2.8 };
                dots(radius, format!(r#"fill="{fill}" stroke="{ink}" stroke-width="1.5""#))
            }
            (_, 1) => {
                let width = if is_bold {
                    2.5
                } else if is_sparse {
                    1.8
                } else {
                    0.8
                };
                let dashes = if look.is_active { r#" stroke-linecap="round""# } else { DASHES };
                path(
                    "edge",
                    format!(r#"fill="none" stroke="{ink}" stroke-width="{width}"{dashes}"#),
                )
            }
            _ if !look.is_active => String::new(),
            (role, _) => {
                let fill = colour.unwrap_or(Colour::numbered(0));
                let opacity = if role == Role::Backdrop { 0.25 } else { 0.4 };
                path(
                    "face",
                    format!(r#"fill="{fill}" fill-opacity="{opacity}" fill-rule="evenodd""#),
                )
            }
        }
    }

    /// Shortened to fit on a line.
    fn text(&self, [x, y]: [f64; 2], text: &str, style: &str) -> String {
        let room = ((self.width - MARGIN / 2.0 - x) / LETTER_WIDTH) as usize;
        let mut shown: String = text.chars().take(room).collect();
        if shown.len() < text.len() {
            shown.push('…');
        }
        format!("<text x=\"{x}\" y=\"{y}\" {style}>{}</text>\n", escaped(&shown))
    }

    /// The legend, in rows from `bottom` on, which moves down.
    fn keys(&self, bottom: &mut f64) -> String {
        let swatch = |colour| {
            format!(r#"<rect x="8" y="-6" width="16" height="12" rx="2" fill="{colour}"/>"#)
        };
        let listed = self.legend.keys.iter().take(LISTED_KEYS);
        let mut keys: Vec<_> =
            listed.map(|(label, colour)| (swatch(colour), label.clone())).collect();
        if self.legend.keys.len() > LISTED_KEYS {
            keys.push((
                String::new(),
                format!("and {} more", self.legend.keys.len() - LISTED_KEYS),
            ));
        }
        if self.scene.has(|look| !look.is_active) {
            let ink = INK.to_string();
            for (fill, dashes, label) in
                [(&ink[..], "", "in the set"), ("#fff", DASHES, "not in the set")]
            {
                let symbol = format!(
                    r#"<g stroke="{ink}" stroke-width="1.5" fill="{fill}"><path d="M0 0H20"{dashes}/>{}</g>"#,
                    dot([21.0, 0.0], 3.0)
                );
                keys.push((symbol, label.to_owned()));
            }
        }
        let (mut drawn, mut x) = (String::new(), f64::INFINITY);
        for (symbol, label) in keys {
            let length = (32.0 + LETTER_WIDTH * label.chars().count() as f64).round();
            if x + length > self.width - MARGIN {
                (x, *bottom) = (MARGIN - 8.0, *bottom + LINE_HEIGHT);
            }
            let y = *bottom - LINE_HEIGHT / 2.0;
            _ = write!(drawn, r#"<g transform="translate({x} {y})">{symbol}</g>"#);
            drawn += &self.text([x + 30.0, y + 4.0], &label, &format!(r#"fill="{INK}""#));
            x += length + 6.0;
        }
        drawn
    }

    /// The title, the remarks and the coordinates of the view, as for [`Sheet::keys`].
    fn remarks(&self, title: &str, bottom: &mut f64) -> String {
        let [lower, upper] = self.scene.extent().map(|corner| self.scene.lens.point(&corner[..2]));
        let view = (self.scene.vertex_count() > 0).then(|| {
            let range = |axis: usize| range(lower.to_f64()[axis], upper.to_f64()[axis]);
            format!("x {}, y {}", range(0), range(1))
        });
        let lines =
            [title].into_iter().chain(self.scene.remarks.iter().chain(&view).map(String::as_str));
        let mut line = |text: &str| {
            *bottom += LINE_HEIGHT - 4.0;
            self.text([MARGIN, *bottom - 2.0], text, r##"fill="#667085" font-size="11""##)
        };
        lines.filter(|text| !text.is_empty()).map(&mut line).collect()
    }
}

/// With a few digits more than it takes to tell the ends apart.
fn range(low: f64, high: f64) -> String {
    let shared = libm::log10(low.abs().max(high.abs()) / (high - low)).max(0.0) as usize;
    let digits = shared.saturating_add(3).min(16);
    let [low, high] = [low, high].map(|x| {
        format!("{x:.digits$e}").parse().ok().filter(|short: &f64| short.is_finite()).unwrap_or(x)
    });
    format!("from {low:?} to {high:?}").replace(".0 ", " ").trim_end_matches(".0").to_owned()
}
