//! `assume_clean` on input that is not: the result may be wrong, but nothing that uses it panics.

use exacell::io::{Format, Model};
use exacell::round::{self, Precision};
use exacell::{Boolean, Figure, FillOptions, Mesh, Operand, Result, Sgc};
use proptest::prelude::*;

use super::cube;
use crate::common::{point, seeded};

fn use_in_every_way(set: &Sgc) {
    let space = set.space();
    _ = (set.volume(), set.exact_volume(), set.centroid(), set.measure(space - 1));
    _ = (set.validate(), set.triangulated(), set.betti_numbers(), set.components());
    _ = set.locator().and_then(|locator| locator.contains(&point(&vec![1; space])));
    _ = set.to_mesh().and_then(|mesh| round::mesh(&mesh, Precision::Single));
    _ = set.to_figure().and_then(|figure| round::figure(&figure));
    _ = (set.frontier(), set.complement(), set.xor(&cube(space, 1.0, 2.5)));
    set.cells().for_each(|cell| _ = (cell.sample(), cell.flat()));
    for format in [Format::Sgc, Format::Html] {
        _ = format.write_to(&Model::Sgc(set.clone()), Vec::new());
    }
}

fn use_as_if_clean(operand: impl Fn(FillOptions) -> Result<Operand>) {
    let Ok(trusted) = operand(FillOptions::default().with_assume_clean(true)) else { return };
    let tool = cube(trusted.space(), 0.5, 2.0);
    _ = exacell::sgc::Relation::of(&trusted, &tool);
    let results = [Sgc::from_operand(&trusted), Boolean::Xor.apply([trusted, tool.into()])];
    results.iter().flatten().for_each(use_in_every_way);
    Sgc::from_operand(operand(FillOptions::default()).unwrap()).unwrap().validate().unwrap();
}

#[test]
fn a_flat_shell_is_falsely_said_to_be_clean() {
    let triangles = vec![[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]];
    for last in [[1.0, 1.0, 1.0], [3.0, 3.0, 1.0], [1.0, 0.0, 1.0]] {
        let corners = vec![[0.0, 0.0, 1.0], [3.0, 0.0, 1.0], [0.0, 3.0, 1.0], last];
        let mesh = Mesh::new(corners, triangles.clone()).unwrap();
        use_as_if_clean(|options| Operand::from_mesh(&mesh, options));
    }
}

#[test]
fn a_ring_that_folds_back_is_falsely_said_to_be_clean_beside_an_arc() -> Result<()> {
    let mut figure = Figure::new();
    figure.add_polygon(&[[[0.0, 0.0], [1.0, 1.0], [2.0, 2.0], [0.0, 0.0], [2.0, 1.0]]])?;
    let ring = Operand::from_figure(&figure, FillOptions::default().with_assume_clean(true))?;
    let disc =
        Format::Wkt.parse(b"CURVEPOLYGON(CIRCULARSTRING(20 0,22 0,20 0))", Default::default())?;
    let both = Boolean::Union.regularized([ring, disc.to_operand(FillOptions::default())?])?;
    assert!(both.volume().is_some_and(|area| area > 3.0));
    use_in_every_way(&both);
    Ok(())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_ring_is_falsely_said_to_be_clean(ring in prop::collection::vec([0..5, 0..5], 3..30)) {
        let mut figure = Figure::new();
        figure.add_polygon(&[Vec::from_iter(ring.iter().map(|x: &[i32; 2]| x.map(f64::from)))])?;
        use_as_if_clean(|options| Operand::from_figure(&figure, options));
    }

    #[test]
    fn a_mesh_is_falsely_said_to_be_clean(corners in prop::collection::vec([0..4, 0..4, 0..4], 12)) {
        let triangles = Sgc::ball([0.0; 3], 1.0, 0)?.to_mesh()?.triangles().into_owned();
        let corners = corners.iter().map(|x: &[i32; 3]| x.map(f64::from));
        let mesh = Mesh::new(corners.collect(), triangles)?;
        use_as_if_clean(|options| Operand::from_mesh(&mesh, options));
    }
}
