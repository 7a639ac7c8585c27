//! A package with one object for the solid, which is manifold by index, and one for open faces.
//! A mesh that has objects keeps them.

use std::io::Write;

use quick_xml::escape::escape;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use crate::io::syntax::records::write_records;
use crate::io::text::{Float, one_line};
use crate::mesh::{Label, Object, manifold};
use crate::support::poll;
use crate::{Error, ErrorKind, Mesh, Result};

const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;
const CONTENT_TYPES: &str = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>"#;
const RELATIONSHIPS: &str = r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>"#;

pub(in crate::io) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let failed = |error: rawzip::Error| Error::new(ErrorKind::Io, error.to_string());
    let mut archive = ZipArchiveWriter::new(out);
    let parts = [
        ("[Content_Types].xml", Some(CONTENT_TYPES)),
        ("_rels/.rels", Some(RELATIONSHIPS)),
        ("3D/3dmodel.model", None),
    ];
    for (name, text) in parts {
        let (mut entry, config) = archive
            .new_file(name)
            .compression_method(CompressionMethod::DEFLATE)
            .start()
            .map_err(failed)?;
        let mut part = config
            .wrap(flate2::write::DeflateEncoder::new(&mut entry, flate2::Compression::new(2)));
        writeln!(part, "{DECLARATION}")?;
        match text {
            Some(text) => writeln!(part, "{text}")?,
            None => write_model(mesh, &mut part)?,
        }
        let (encoder, descriptor) = part.finish().map_err(failed)?;
        encoder.finish()?;
        entry.finish(descriptor).map_err(failed)?;
    }
    archive.finish().map(drop).map_err(failed)
}

/// An object as it is written.
struct Shape<'a> {
    name: Option<&'a str>,
    is_solid: bool,
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    /// The place of each triangle in the palette.
    entries: Vec<u32>,
}

/// One shape for an object; or else one for the faces that close, and one for the rest.
fn shapes<'a>(mesh: &Mesh, entries: &[u32], object: Option<&'a Object>) -> Result<Vec<Shape<'a>>> {
    let (first, triangles) = (mesh.points.first_at_position(), mesh.triangles());
    let welded = triangles.iter().map(|triangle| triangle.map(|vertex| first[vertex as usize]));
    let (mut triangles, entries): (Vec<_>, Vec<u32>) =
        welded.zip(entries).filter(|([a, b, c], _)| a != b && b != c && c != a).unzip();
    poll()?;
    let closed = match manifold::closed_prefix(&triangles) {
        closed if closed < triangles.len() && object.is_some() => 0,
        closed => closed,
    };
    let ((solid, open), entries) = (triangles.split_at_mut(closed), entries.split_at(closed));
    let parts = [
        (true, manifold::separate(&mesh.points, solid), &*solid, entries.0),
        (false, compact(open), &*open, entries.1),
    ];
    let parts = parts.into_iter().filter(|(_, _, triangles, _)| !triangles.is_empty());
    let shapes = parts.map(|(is_closed, vertices, triangles, entries)| Shape {
        name: object.and_then(|object| object.name.as_deref()),
        is_solid: object.map_or(is_closed, |object| object.is_solid),
        vertices: vertices.iter().map(|&vertex| mesh.vertices()[vertex as usize]).collect(),
        triangles: triangles.to_vec(),
        entries: entries.to_vec(),
    });
    Ok(shapes.collect())
}

fn write_model(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    let (palette, entries) = mesh.palette();
    let mut all = if mesh.objects.is_empty() { shapes(mesh, &entries, None)? } else { Vec::new() };
    for object in &mesh.objects {
        // Objects come from 3MF, whose faces are triangles.
        let entries = &entries[object.faces.start as usize..object.faces.end as usize];
        all.extend(shapes(&mesh.of_objects(&[object]), entries, Some(object))?);
    }

    writeln!(
        out,
        r#"<model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">"#
    )?;
    writeln!(out, "<resources>")?;
    let has_materials = palette.iter().any(|&label| label != Label::default());
    if has_materials {
        writeln!(out, r#"<basematerials id="1">"#)?;
        for &label in &palette {
            let (name, colour) = (
                one_line(mesh.source_name(label).unwrap_or("colour")),
                u32::from_be_bytes(label.colour_or_grey()),
            );
            writeln!(out, r##"<base name="{}" displaycolor="#{colour:08X}"/>"##, escape(name))?;
        }
        writeln!(out, "</basematerials>")?;
    }
    poll()?;
    let mut items = String::new();
    for (Shape { name, is_solid, vertices, triangles, entries }, id) in all.iter().zip(2..) {
        let kind = if *is_solid { "model" } else { "surface" };
        let name = name.map(|name| format!(r#" name="{}""#, escape(one_line(name))));
        let name = name.unwrap_or_default();
        let material = if has_materials {
            format!(r#" pid="1" pindex="{}""#, entries[0])
        } else {
            String::new()
        };
        writeln!(out, "<object id=\"{id}\" type=\"{kind}\"{name}{material}>\n<mesh>\n<vertices>")?;
        write_records(out, vertices.len(), &|index, out| {
            let [x, y, z] = vertices[index].map(Float);
            writeln!(out, r#"<vertex x="{x}" y="{y}" z="{z}"/>"#)
        })?;
        writeln!(out, "</vertices>\n<triangles>")?;
        write_records(out, triangles.len(), &|index, out| {
            let [a, b, c] = triangles[index];
            write!(out, r#"<triangle v1="{a}" v2="{b}" v3="{c}""#)?;
            if has_materials {
                write!(out, r#" pid="1" p1="{}""#, entries[index])?;
            }
            writeln!(out, "/>")
        })?;
        writeln!(out, "</triangles>\n</mesh>\n</object>")?;
        items += &format!("<item objectid=\"{id}\"/>\n");
    }
    Ok(writeln!(out, "</resources>\n<build>\n{items}</build>\n</model>")?)
}

/// Numbers the vertices in use from 0, and returns the old index of each.
fn compact(triangles: &mut [[u32; 3]]) -> Vec<u32> {
    let mut used = triangles.as_flattened().to_vec();
    used.sort_unstable();
    used.dedup();
    triangles
        .as_flattened_mut()
        .iter_mut()
        .for_each(|corner| *corner = used.partition_point(|vertex| vertex < corner) as u32);
    used
}
