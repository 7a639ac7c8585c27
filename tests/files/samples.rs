//! One tetrahedron and one triangle with a hole, spelled out in each format.

use exacell::Mesh;
use exacell::io::Format;

pub const CORNERS: [[f64; 3]; 4] =
    [[0.0, 0.0, 0.0], [1.5, 0.0, 0.0], [0.0, 2.0, 0.0], [0.0, 0.0, 0.25]];
pub const TRIANGLES: [[u32; 3]; 4] = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];
pub const VOLUME: f64 = 0.125;

pub const OFF: &str =
    "OFF\n4 4 0\n0 0 0\n1.5 0 0\n0 2 0\n0 0 0.25\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";
pub const OBJ: &str =
    "o part\nv 0 0 0\nv 1.5 0 0\nv 0 2 0\nv 0 0 0.25\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n";
pub const PLY: &str = "ply\nformat ascii 1.0\ncomment part\nelement vertex 4\nproperty float x\n\
    property float y\nproperty float z\nelement face 4\nproperty list uchar int vertex_indices\n\
    end_header\n0 0 0\n1.5 0 0\n0 2 0\n0 0 0.25\n3 0 2 1\n3 0 1 3\n3 1 2 3\n3 0 3 2\n";
pub const WKT: &str = "POLYGON ((0 0, 4.5 0, 0 4, 0 0),\n(1 1, 2 1, 1 2, 1 1))\n";
pub const GEOJSON: &str = "{\"type\": \"Polygon\",\n\"coordinates\": [[[0, 0], [4.5, 0], [0, 4], [0, 0]],\n\
    [[1, 1], [2, 1], [1, 2], [1, 1]]]}\n";
pub const AREA: f64 = 8.5;

pub fn tetrahedron() -> Mesh {
    Mesh::new(CORNERS.to_vec(), TRIANGLES.to_vec()).unwrap()
}

pub fn text_stl() -> String {
    let facet = |triangle: [u32; 3]| {
        let corners = triangle.map(|corner| CORNERS[corner as usize]);
        let vertices = corners.map(|[x, y, z]| format!("vertex {x} {y} {z}\n")).concat();
        format!("facet normal 0 0 0\nouter loop\n{vertices}endloop\nendfacet\n")
    };
    format!("solid part\n{}endsolid part\n", TRIANGLES.map(facet).concat())
}

pub fn binary_stl(header: &[u8], count: u32, attribute: u16) -> Vec<u8> {
    let mut bytes = header.to_vec();
    bytes.resize(80, b' ');
    bytes.extend(count.to_le_bytes());
    for triangle in TRIANGLES {
        bytes.extend([0; 12]);
        let corners = triangle.map(|corner| CORNERS[corner as usize]);
        bytes.extend(corners.as_flattened().iter().flat_map(|&x| (x as f32).to_le_bytes()));
        bytes.extend(attribute.to_le_bytes());
    }
    bytes
}

/// The texts that hold meshes.
pub fn meshes() -> [(Format, String); 4] {
    [
        (Format::Stl, text_stl()),
        (Format::Obj, OBJ.into()),
        (Format::Off, OFF.into()),
        (Format::Ply, PLY.into()),
    ]
}
