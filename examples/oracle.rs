//! exacell as the oracle in another kernel's tests: degenerate cases, a verdict, and a small failure.
//!
//! In a `#[test]`, the whole loop is `case.assert_right(&my_kernel(&case))`.

use exacell::round::Precision;
use exacell::verify::stress::{Case, Family};
use exacell::{FillOptions, Mesh, Operand, Result};

/// Stands for the kernel under test. Its fault is a common one: it snaps its input to a grid.
fn my_kernel(case: &Case) -> Result<Mesh> {
    let snapped = |mesh: &Mesh| {
        let snap = |vertex: &[f64; 3]| vertex.map(|x| (x * 1024.0).round() / 1024.0);
        let mesh = Mesh::from_polygons(mesh.vertices().iter().map(snap).collect(), mesh.faces())?;
        Operand::from_mesh(&mesh, FillOptions::default())
    };
    let [a, b] = case.operands();
    case.operation().regularized([snapped(a)?, snapped(b)?])?.to_mesh()
}

fn fails(case: &Case) -> bool {
    let judgement = my_kernel(case).and_then(|answer| case.judge(&answer));
    !judgement.is_ok_and(|judgement| judgement.verdict().is_right())
}

fn main() -> Result<()> {
    for &family in Family::ALL {
        let mut cases = (0..5).map(|seed| Case::generate(family, seed, Precision::Double));
        match cases.find(fails).map(|case| case.shrink(fails)) {
            None => println!("{family}: passed"),
            Some(case) => {
                let judgement = case.judge(&my_kernel(&case)?)?;
                println!("{family}: {case}\n  {}", judgement.verdict());
            }
        }
    }
    Ok(())
}
