//! Tetrahedra on a tiny grid, some corners an ulp off, through Booleans and safe rounding.
#![no_main]

use exacell::round::{self, Precision};
use exacell::{Boolean, FillOptions, Mesh, Operand, verify};

const VALUES: [f64; 8] = [0.0, 1.0, 2.0, 3.0, 0.1, 1f64.next_up(), 2f64.next_down(), 1.0 + 1e-7];

fn tetrahedra(corners: &[[u8; 3]]) -> Operand {
    let value = |byte: u8| VALUES[usize::from(if byte < 192 { byte % 4 } else { byte % 8 })];
    let faces = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];
    let faces =
        (0..corners.len() as u32 / 4).flat_map(|i| faces.map(|face| face.map(|k| 4 * i + k)));
    let mesh = Mesh::new(corners.iter().map(|corner| corner.map(value)).collect(), faces.collect());
    Operand::from_mesh(&mesh.unwrap(), FillOptions::default()).unwrap()
}

libfuzzer_sys::fuzz_target!(|corners: [[u8; 3]; 12]| {
    let operands = [tetrahedra(&corners[..8]), tetrahedra(&corners[8..])];
    let [union, common, rest] = [Boolean::Union, Boolean::Intersection, Boolean::Xor]
        .map(|operation| operation.regularized(&operands).unwrap());
    rest.validate().unwrap();
    assert_eq!(
        union.exact_volume().unwrap(),
        common.exact_volume().unwrap() + rest.exact_volume().unwrap()
    );
    for precision in [Precision::Single, Precision::Double] {
        let rounded = round::mesh(&rest.to_mesh().unwrap(), precision).unwrap();
        assert!(rounded.is_valid() && verify::check(rounded.shape()).unwrap().is_valid());
    }
});
