//! Geomview's nOFF: OFF in any dimension.
//!
//! Its faces are polygons. After the comment `# faces are simplices`, which we write where it
//! matters, a face of `k + 1` vertices is a `k`-simplex instead.

mod simplices;

use std::borrow::Cow;
use std::io::Write;

use crate::geometry::Points;
use crate::io::ReadOptions;
use crate::io::syntax::oogl;
use crate::io::text::{
    Float, decode, expected, line_of, lines, push_point, whole_number, with_decimal_points,
};
use crate::simplicial::{SimplicialComplex, check_heavy};
use crate::support::{Lists, limits, poll};
use crate::{Error, Flat, Mesh, Operand, Point, Rational, Result, Sgc};
pub(in crate::io) use simplices::Simplices;

const MARK: &str = "# faces are simplices";

pub(in crate::io) fn write(
    parts: &[SimplicialComplex],
    space: usize,
    out: &mut dyn Write,
) -> Result<()> {
    let all = Simplices::of(parts, space)?;
    writeln!(out, "nOFF\n{space}")?;
    if all.corners.iter().any(|corners| corners.len() > 3) || space == 3 {
        writeln!(out, "{MARK}")?;
    }
    writeln!(out, "{} {} 0", all.points.len(), all.corners.len())?;
    for site in all.points.sites() {
        poll()?;
        let words: Vec<String> = site.near.iter().map(|&x| Float(x).to_string()).collect();
        writeln!(out, "{}", words.join(" "))?;
    }
    all.write_corners(out)
}

/// Whether the file is nOFF of another dimension than three, or of simplices. Other nOFF is a mesh.
pub(in crate::io) fn is_no_mesh(bytes: &[u8]) -> bool {
    let head = head(bytes);
    let mut words =
        lines(oogl::from_object(&head)).flat_map(|(_, line)| line.split_ascii_whitespace());
    words.next().is_some_and(|word| word.ends_with("nOFF") && !word.contains('4'))
        && (whole_number(words.next(), "").ok() != Some(3) || has_mark(&head))
}

/// Enough for the header, and the comments in it.
fn head(bytes: &[u8]) -> Cow<'_, str> {
    decode(&bytes[..bytes.len().min(1 << 16)])
}

fn has_mark(head: &str) -> bool {
    head.lines().any(|line| line.to_ascii_lowercase().split_whitespace().eq(MARK.split(' ')))
}

/// The union of the faces, in simplest form.
pub(in crate::io) fn read(bytes: &[u8], options: ReadOptions) -> Result<Sgc> {
    let (points, faces) = read_tables(&with_decimal_points(&decode(bytes)), options)?;
    if has_mark(&head(bytes)) {
        faces
            .iter()
            .try_for_each(|corners| limits().check_dimension(corners.len().saturating_sub(1)))?;
        return Sgc::from_operand(Operand::from_simplices(&points, faces.iter(), false)?);
    }
    let mut simplices = Lists::default();
    for corners in faces.iter() {
        poll()?;
        match corners.len() {
            ..=3 => simplices.push(corners.iter().copied()),
            _ => split(&points, corners).into_iter().for_each(|triangle| simplices.push(triangle)),
        }
    }
    Sgc::from_operand(Operand::from_simplices(&points, simplices.iter(), false)?)
}

fn read_tables(text: &str, options: ReadOptions) -> Result<(Points, Lists<u32>)> {
    let object = oogl::object(text);
    let before = line_of(text, object) - 1;
    let mut lines = lines(object).map(|(number, line)| (before + number, line)).peekable();
    let (mut header, mut number) = (Vec::new(), 1);
    while let Some(line) = lines.next_if(|_| header.len() < 4) {
        number = line.0;
        header.extend(line.1.split_ascii_whitespace().take(4));
    }
    let read_header = || -> Result<[usize; 3]> {
        let word = |index: usize| header.get(index).copied();
        let space = whole_number(word(1), "the dimension")?;
        let [vertices, faces] = [
            whole_number(word(2), "the number of vertices")?,
            whole_number(word(3), "the number of faces")?,
        ];
        limits().check_dimension(space)?;
        limits().check_elements("vertices", vertices)?;
        if space == 0 {
            // These take no room in the file.
            check_heavy("vertices without coordinates", vertices)?;
        }
        limits().check_elements("faces", faces).map(|()| [space, vertices, faces])
    };
    let [space, vertices, count] = read_header().map_err(|error| error.at_line(number))?;
    let mut next = |what: &str| {
        lines.next().ok_or_else(|| Error::format(format!("the file ends where {what} is expected")))
    };
    let (mut points, mut faces) = (Points::new(space), Lists::default());
    for _ in 0..vertices {
        poll()?;
        let (number, line) = if space == 0 { (number, "") } else { next("a vertex")? };
        let (mut words, mut row) = (line.split_ascii_whitespace(), Points::new(1));
        (0..space)
            .try_for_each(|_| push_point(&mut row, &mut words, options).map(drop))
            .map_err(|error| error.at_line(number))?;
        points.push_point(Point::from_rationals(
            &row.sites().map(|site| site.coordinate(0)).collect::<Vec<_>>(),
        ));
    }
    for _ in 0..count {
        poll()?;
        let (number, line) = next("a face")?;
        faces.push(read_corners(line, vertices).map_err(|error| error.at_line(number))?);
    }
    Ok((points, faces))
}

fn read_corners(line: &str, vertices: usize) -> Result<Vec<u32>> {
    let mut words = line.split_ascii_whitespace();
    let count: usize = whole_number(words.next(), "the number of a face's vertices")?;
    let index = |word: Option<&str>| {
        let index = whole_number(word, "a vertex index")
            .ok()
            .filter(|&index: &u32| (index as usize) < vertices);
        index.ok_or_else(|| expected(&format!("a vertex index below {vertices}"), word))
    };
    (0..count).map(|_| index(words.next())).collect()
}

/// Triangles for a polygon, found in a space of three dimensions that shows its shape.
fn split(points: &Points, corners: &[u32]) -> Vec<[u32; 3]> {
    let sites = corners.iter().map(|&corner| points.site(corner));
    let (flat, mut shown) =
        (Flat::spanned_by(sites.clone().map(|site| site.ints()).collect()), Points::new(3));
    for site in sites {
        let coordinate = |i: usize| {
            flat.free_axes().get(i).map_or(Rational::ZERO, |&axis| site.coordinate(axis))
        };
        shown.push_point(Point::from_rationals(&[0, 1, 2].map(coordinate)));
    }
    let polygon = Mesh::unchecked(
        shown,
        std::iter::once(0..corners.len() as u32).collect(),
        Lists::default(),
    );
    polygon
        .triangles()
        .iter()
        .map(|triangle| triangle.map(|corner| corners[corner as usize]))
        .collect()
}
