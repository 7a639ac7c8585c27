//! Binary glTF 2.0, which is only written.

use std::io::Write;

use crate::io::syntax::binary::check_single_range;
use crate::io::syntax::records::segments;
use crate::io::text::one_line;
use crate::mesh::Label;
use crate::support::{Lists, poll};
use crate::{Error, Mesh, Result};

/// The modes of primitives.
const POINTS: u8 = 0;
const LINES: u8 = 1;
const TRIANGLES: u8 = 4;

/// From millimetres with z up to metres with y up, by columns. It stands on the node, so that the
/// stored coordinates are not rounded again.
const FROM_MILLIMETRES: &str = r#","matrix":[0.001,0,0,0,0,0,-0.001,0,0,0.001,0,0,0,0,0,1]"#;

/// The parts of the JSON chunk, and the binary one.
#[derive(Default)]
struct Asset {
    views: Vec<String>,
    accessors: Vec<String>,
    materials: Vec<String>,
    primitives: Vec<String>,
    data: Vec<u8>,
}

impl Asset {
    /// Adds data with a view and an accessor, which have the same index, and returns that.
    fn push(
        &mut self,
        words: impl Iterator<Item = [u8; 4]>,
        target: u32,
        description: String,
    ) -> usize {
        let (start, index) = (self.data.len(), self.views.len());
        words.for_each(|word| self.data.extend(word));
        let length = self.data.len() - start;
        self.views.push(format!(
            r#"{{"buffer":0,"byteOffset":{start},"byteLength":{length},"target":{target}}}"#
        ));
        self.accessors.push(format!(r#"{{"bufferView":{index},{description}}}"#));
        index
    }

    /// Each primitive has only the vertices that it uses. `numbers` is scratch space for each vertex.
    fn push_primitive(
        &mut self,
        mesh: &Mesh,
        mode: u8,
        corners: &[u32],
        label: Label,
        numbers: &mut [Option<u32>],
    ) {
        let mut used = Vec::new();
        let indices = corners.iter().map(|&vertex| {
            let number = numbers[vertex as usize].get_or_insert_with(|| {
                used.push(vertex);
                used.len() as u32 - 1
            });
            number.to_le_bytes()
        });
        let indices = self.push(
            indices,
            34963,
            format!(r#""componentType":5125,"type":"SCALAR","count":{}"#, corners.len()),
        );
        used.iter().for_each(|&vertex| numbers[vertex as usize] = None);

        let points = mesh.points.gather(&used);
        let [low, high] = points
            .extent()
            .unwrap_or_default()
            .map(|corner| corner.iter().map(|&x| f64::from(x as f32)).collect::<Vec<_>>());
        let description = format!(
            r#""componentType":5126,"type":"VEC3","count":{},"min":{low:?},"max":{high:?}"#,
            used.len()
        );
        let positions = self.push(
            points.floats().iter().map(|&x| (x as f32).to_le_bytes()),
            34962,
            description,
        );
        let material = self.materials.len();
        self.materials.push(material_of(mesh, label));
        self.primitives.push(format!(r#"{{"attributes":{{"POSITION":{positions}}},"indices":{indices},"mode":{mode},"material":{material}}}"#));
    }

    fn json(&self, placement: &str) -> String {
        let asset = r#""asset":{"version":"2.0","generator":"exacell"},"scene":0"#;
        if self.primitives.is_empty() {
            return format!(r#"{{{asset},"scenes":[{{}}]}}"#);
        }
        let [views, accessors, materials, primitives] =
            [&self.views, &self.accessors, &self.materials, &self.primitives]
                .map(|items| items.join(","));
        let scene = format!(
            r#""scenes":[{{"nodes":[0]}}],"nodes":[{{"mesh":0{placement}}}],"meshes":[{{"primitives":[{primitives}]}}]"#
        );
        let data = format!(
            r#""accessors":[{accessors}],"bufferViews":[{views}],"buffers":[{{"byteLength":{}}}]"#,
            self.data.len()
        );
        format!(r#"{{{asset},{scene},"materials":[{materials}],{data}}}"#)
    }
}

fn material_of(mesh: &Mesh, label: Label) -> String {
    let [red, green, blue, alpha] =
        label.colour_or_grey().map(|channel| f64::from(channel) / 255.0);
    // glTF's colours are linear, and this is the transfer function of sRGB.
    let linear = |x: f64| {
        if x <= 0.04045 { x / 12.92 } else { libm::pow((x + 0.055) / 1.055, 2.4).min(1.0) }
    };
    let colour = [linear(red), linear(green), linear(blue), alpha];
    let name = mesh.source_name(label).map(|name| {
        format!(r#""name":"{}","#, one_line(name).replace('\\', "\\\\").replace('"', "\\\""))
    });
    let (name, mode) = (name.unwrap_or_default(), if alpha < 1.0 { "BLEND" } else { "OPAQUE" });
    format!(
        r#"{{{name}"pbrMetallicRoughness":{{"baseColorFactor":{colour:.6?},"metallicFactor":0}},"alphaMode":"{mode}","doubleSided":true}}"#
    )
}

/// One primitive for each colour and source, with a material that is named for the source.
pub(in crate::io) fn write(mesh: &Mesh, out: &mut dyn Write) -> Result<()> {
    check_single_range(mesh.points.floats())?;
    let (triangles, (palette, entries)) = (mesh.triangles(), mesh.palette());
    let groups = Lists::group(
        palette.len(),
        entries.iter().map(|&entry| entry as usize).zip(triangles.iter().copied()),
    );
    let lines = segments(mesh.lines().filter(|line| line.len() > 1));
    let points: Vec<u32> =
        mesh.lines().filter(|line| line.len() == 1).map(|line| line[0]).collect();
    let faces =
        groups.iter().zip(palette).map(|(group, label)| (TRIANGLES, group.as_flattened(), label));
    let thin =
        [(LINES, lines.as_flattened(), Label::default()), (POINTS, &points[..], Label::default())];
    let (mut asset, mut numbers) = (Asset::default(), vec![None; mesh.points.len()]);
    for (mode, corners, label) in faces.chain(thin).filter(|(_, corners, _)| !corners.is_empty()) {
        poll()?;
        asset.push_primitive(mesh, mode, corners, label, &mut numbers);
    }

    let placement = if mesh.is_in_millimetres() { FROM_MILLIMETRES } else { "" };
    let mut json = asset.json(placement).into_bytes();
    json.resize(json.len().next_multiple_of(4), b' ');
    let chunks = [(b"JSON", json), (b"BIN\0", asset.data)];
    let chunks = || chunks.iter().filter(|(_, data)| !data.is_empty());
    let length = u32::try_from(12 + chunks().map(|(_, data)| 8 + data.len()).sum::<usize>())
        .map_err(|_| {
            Error::invalid("the mesh is too large for glTF, which holds 4 GiB; use .ply")
        })?;
    out.write_all([*b"glTF", 2u32.to_le_bytes(), length.to_le_bytes()].as_flattened())?;
    for (kind, data) in chunks() {
        out.write_all([(data.len() as u32).to_le_bytes(), **kind].as_flattened())?;
        out.write_all(data)?;
    }
    Ok(())
}
