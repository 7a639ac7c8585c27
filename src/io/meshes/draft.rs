//! A mesh while it is read: the passages of a file make one each, and they are joined at the end.

use crate::geometry::Points;
use crate::mesh::Colour;
use crate::support::{Lists, limits};
use crate::{Error, Mesh, Result};

#[derive(Clone)]
pub(super) struct Draft {
    pub points: Points,
    /// Indices count through the whole file.
    pub faces: Lists<u32>,
    pub lines: Lists<u32>,
    /// Both end with the last one that has a colour.
    vertex_colours: Vec<Option<Colour>>,
    face_colours: Vec<Option<Colour>>,
    pub warnings: Vec<String>,
}

impl Default for Draft {
    fn default() -> Draft {
        Draft {
            points: Points::new(3),
            faces: Lists::default(),
            lines: Lists::default(),
            vertex_colours: Vec::new(),
            face_colours: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

fn colour_last(colours: &mut Vec<Option<Colour>>, count: usize, colour: Option<Colour>) {
    if colour.is_some() {
        colours.resize(count - 1, None);
        colours.push(colour);
    }
}

impl Draft {
    /// Colours the last vertex.
    pub fn colour_vertex(&mut self, colour: Option<Colour>) {
        colour_last(&mut self.vertex_colours, self.points.len(), colour);
    }

    /// Adds a face; or a line or a point, if there are too few corners.
    #[inline]
    pub fn push_face(&mut self, corners: &[u32], colour: Option<Colour>) {
        match corners.len() {
            0 => {}
            1 | 2 => self.lines.push(corners.iter().copied()),
            _ => {
                self.faces.push(corners.iter().copied());
                colour_last(&mut self.face_colours, self.faces.len(), colour);
            }
        }
    }

    pub fn concat(parts: Vec<Draft>) -> Result<Draft> {
        let total = |count: fn(&Draft) -> usize| parts.iter().map(count).sum::<usize>();
        limits().check_elements("vertices", total(|part| part.points.len()))?;
        limits().check_elements("faces", total(|part| part.faces.len()))?;
        let points = Points::concat(3, &parts.iter().map(|part| &part.points).collect::<Vec<_>>());
        let mut all = Draft { points, ..Draft::default() };
        let (mut faces, mut lines, mut before) = (Vec::new(), Vec::new(), [0, 0]);
        for mut part in parts {
            let ours = [&mut all.vertex_colours, &mut all.face_colours];
            for ((ours, theirs), before) in
                ours.into_iter().zip([part.vertex_colours, part.face_colours]).zip(before)
            {
                if !theirs.is_empty() {
                    ours.resize(before, None);
                    ours.extend(theirs);
                }
            }
            before = [before[0] + part.points.len(), before[1] + part.faces.len()];
            faces.push(part.faces);
            lines.push(part.lines);
            all.warnings.append(&mut part.warnings);
        }
        Ok(Draft { faces: Lists::concat(faces), lines: Lists::concat(lines), ..all })
    }

    /// A face without a colour takes the mean of its vertices'. Vertices alone are a cloud of points.
    pub fn finish(mut self) -> Result<Mesh> {
        if self.faces.len() + self.lines.len() == 0 && self.points.len() > 0 {
            self.lines = Lists::uniform(1, (0..self.points.len() as u32).collect());
            self.warnings
                .push("there are vertices but no faces, so this is a set of points".into());
        }
        self.warnings.dedup();
        let mut mesh = Mesh::from_parts(self.points, self.faces, self.lines)?;
        mesh.warnings = self.warnings;
        if self.vertex_colours.is_empty() && self.face_colours.is_empty() {
            return Ok(mesh);
        }
        let mean = |face: &[u32]| {
            let sums = face.iter().try_fold([face.len() / 2; 4], |sums, &vertex| {
                let colour = (*self.vertex_colours.get(vertex as usize)?)?;
                Some(std::array::from_fn(|i| sums[i] + usize::from(colour[i])))
            });
            sums.map(|sums| sums.map(|sum| (sum / face.len()) as u8))
        };
        self.face_colours.resize(mesh.faces.len(), None);
        let colours = self
            .face_colours
            .iter()
            .zip(mesh.faces())
            .map(|(own, face)| own.or_else(|| mean(face)));
        let colours: Vec<_> = colours.collect();
        mesh.with_colours(colours)
    }
}

/// An index that counts from 0.
#[inline]
pub(super) fn checked_index(index: i64, vertices: usize) -> Result<u32> {
    if (0..vertices as i64).contains(&index) {
        return Ok(index as u32);
    }
    Err(Error::format(format!(
        "the vertex index {index} is out of range: there are {vertices} vertices, counted from 0"
    )))
}

/// From three or four channels, which run from 0 to `full`.
pub(super) fn colour_of(channels: &[f64], full: f64) -> Option<Colour> {
    let channel = |i: usize| channels.get(i).map_or(255, |x| (x * 255.0 / full).round() as u8);
    (3..=4).contains(&channels.len()).then(|| std::array::from_fn(channel))
}

pub(super) fn colour_of_words<'a>(words: impl Iterator<Item = &'a str>) -> Option<Colour> {
    let mut channels: smallvec::SmallVec<[f64; 4]> =
        words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    colour_of_numbers(&mut channels)
}

/// From three or four numbers that run to 1, or to 255. One that only overshoots 1 is cut off there.
pub(super) fn colour_of_numbers(channels: &mut [f64]) -> Option<Colour> {
    let is_share = |x: &f64| 0.0 < *x && *x < 1.0;
    if channels.iter().take(3).any(is_share) || channels.iter().all(|&x| x < 2.0) {
        return colour_of(channels, 1.0);
    }
    // The opacity alone may run to 1.
    channels.iter_mut().filter(|x| is_share(x)).for_each(|x| *x *= 255.0);
    colour_of(channels, 255.0)
}
