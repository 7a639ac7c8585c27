//! exacell as a CAD dependency: a drilled bracket, and the area over which it touches its wall.
//!
//! `cargo run --example bracket -- bracket.stl` also writes it, in the format of the extension.

use exacell::{Affine, Result, Sgc, io};

/// A faceted hole of radius 3 whose ends are flush with a plate of thickness 5.
fn drill(x: f64, y: f64) -> Result<Sgc> {
    Sgc::cylinder([x, y, 0.0], 3.0, 5.0, 24)
}

fn main() -> Result<()> {
    let foot = Sgc::cuboid([0.0, 0.0, 0.0], [40.0, 30.0, 5.0])?;
    let leg = (&foot - drill(30.0, 8.0)? - drill(30.0, 22.0)?)?;
    let swap_x_and_z = Affine::try_from([[0., 0., 1., 0.], [0., 1., 0., 0.], [1., 0., 0., 0.]])?;
    let side = |y: f64| [[5.0, y, 5.0], [22.0, y, 5.0], [5.0, y, 22.0]];
    let rib = Sgc::convex_hull([side(13.0), side(17.0)].concat())?;
    let bracket = (&leg | leg.transformed(&swap_x_and_z) | rib)?.regularized();
    println!("volume: {:.3}", bracket.exact_volume()?.to_f64());

    // Solids that only touch have an intersection with no volume, and it is kept.
    let wall = Sgc::cuboid([-10.0, -10.0, -10.0], [0.0, 40.0, 50.0])?;
    let contact = (&bracket & &wall)?;
    assert_eq!(contact.dimension(), Some(2));
    println!("contact area: {:.3}", contact.area().unwrap_or(f64::INFINITY));

    if let Some(path) = std::env::args_os().nth(1) {
        io::save(path, &bracket)?;
    }
    Ok(())
}
