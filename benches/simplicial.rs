//! How grids and four-dimensional Booleans grow. `grids` or `booleans` as an argument runs only those.
//!
//! Each grid is built in a process of its own, whose peak memory Linux tells. If `VTK_PYTHON` names
//! a Python that has VTK, `simplicial.py` does the same work beside it.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use exacell::lang::{self, Options};
use exacell::simplicial::SimplicialComplex;
use exacell::{Boolean, Result, Sgc};

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_secs_f64()))
}

fn complex(program: &str) -> Result<SimplicialComplex> {
    Ok(lang::eval(program, &Options::default())?.as_simplicial().expect("no set operator").clone())
}

/// Prints the seconds, the triangles of the boundary and the peak kilobytes.
fn one_grid(layers: &str) -> Result<()> {
    let ((grid, boundary), seconds) = timed(|| {
        let grid = complex(&format!("Grid(100,100,{layers}) o"))?;
        Ok((grid.clone(), grid.boundary()))
    })?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|&word| word != "VmHWM:").nth(1);
    println!("{seconds} {} {}", boundary.len(), peak.unwrap_or("NaN"));
    black_box(&grid);
    Ok(())
}

/// The three numbers that the quickest of some runs prints.
fn best_of(runs: usize, command: &mut Command) -> Result<Vec<f64>> {
    let mut all = Vec::new();
    for _ in 0..runs {
        let output = command.output()?;
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        all.push(
            String::from_utf8_lossy(&output.stdout)
                .split_whitespace()
                .flat_map(str::parse)
                .collect::<Vec<f64>>(),
        );
    }
    Ok(all.into_iter().min_by(|a, b| a[0].total_cmp(&b[0])).unwrap_or_default())
}

fn grids() -> Result<()> {
    println!(
        "| Tetrahedra | Seconds | Growth | Bytes each | VTK, seconds | Ratio |\n|---|---|---|---|---|---|"
    );
    let mut previous = None;
    for layers in [10, 100] {
        let (argument, count) = (layers.to_string(), 60_000 * layers);
        let ours = best_of(5, Command::new(std::env::current_exe()?).args(["--grid", &argument]))?;
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/simplicial.py");
        let peer = std::env::var_os("VTK_PYTHON")
            .map(|python| best_of(2, Command::new(python).args([script, &argument])));
        let peer = peer.transpose()?.map_or(" | ".to_owned(), |peer| {
            assert_eq!(peer[1], ours[1], "the boundaries differ");
            format!("{:.2} | {:.1}", peer[0], peer[0] / ours[0])
        });
        let growth = previous
            .replace(ours[0])
            .map_or(String::new(), |previous| format!("{:.1}", ours[0] / previous));
        println!(
            "| {count} | {:.3} | {growth} | {:.0} | {peer} |",
            ours[0],
            ours[2] * 1024.0 / f64::from(count)
        );
    }
    Ok(())
}

/// Two rounded hypercubes, turned and moved against each other so that their boundaries cross.
fn solids(steps: usize) -> Result<[SimplicialComplex; 2]> {
    let body = format!(
        "s = 8/(8 + u1^2 + u2^2 + u3^2 + u4^2)
         B = Check Map(s*u1, s*u2, s*u3, s*u4) Translate(-1,-1,-1,-1) Scale(2,2,2,2) Grid({:?}) o",
        [steps; 4]
    );
    Ok([
        complex(&format!("{body}; Rotate(1,3,0.3) B"))?,
        complex(&format!(
            "{body}; Translate(1/3,1/5,1/7,1/11) Rotate(1,2,0.7) Rotate(3,4,0.4) Rotate(2,3,0.5) B"
        ))?,
    ])
}

fn booleans() -> Result<()> {
    println!(
        "| Boundary simplices each | Facets of the union | Seconds | Exponent of growth |\n|---|---|---|---|"
    );
    let mut previous = None;
    for steps in 2..=4 {
        let [first, second] = solids(steps)?;
        let (union, seconds) = timed(|| {
            Boolean::Union
                .regularized([Sgc::from_simplicial(&first)?, Sgc::from_simplicial(&second)?])
        })?;
        let size = first.boundary().len() as f64;
        let exponent = previous.replace((size, seconds)).map_or(
            String::new(),
            |(smaller, quicker): (f64, f64)| {
                format!("{:.2}", (seconds / quicker).log(size / smaller))
            },
        );
        println!("| {size} | {} | {seconds:.2} | {exponent} |", union.cell_counts()[3]);
    }
    Ok(())
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--grid", layers] => one_grid(layers),
        ["grids", ..] => grids(),
        ["booleans", ..] => booleans(),
        ["--bench"] => grids().and_then(|()| booleans()),
        // Run as a test.
        _ => Ok(()),
    }
}
