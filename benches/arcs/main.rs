//! The union of 1,000 discs, beside CGAL if `CGAL_DISCS` names the program built from
//! `cgal_discs.cpp`. Both times run from floats in memory to the exact result.

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use exacell::{Boolean, Circle, Sgc};

const COUNT: usize = 1000;
const RUNS: usize = 3;

type Disc = [f64; 3];

/// Radii from 1/2 to 3/2, in a square of this side.
fn scattered(side: f64) -> Vec<Disc> {
    let mut state = 1989u64;
    let mut uniform = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    };
    (0..COUNT).map(|_| [side * uniform(), side * uniform(), 0.5 + uniform()]).collect()
}

fn lattice(spacing: f64) -> Vec<Disc> {
    (0..COUNT).map(|i| [spacing * (i % 40) as f64, spacing * (i / 40) as f64, 1.0]).collect()
}

/// The best time, and the number of faces.
fn ours(discs: &[Disc]) -> exacell::Result<(f64, usize)> {
    let (mut best, mut faces) = (f64::INFINITY, 0);
    for _ in 0..RUNS {
        let start = Instant::now();
        let sets = discs.iter().map(|&[x, y, radius]| Ok(Sgc::disc(&Circle::new([x, y], radius)?)));
        let union = Boolean::Union.regularized(sets.collect::<exacell::Result<Vec<_>>>()?)?;
        best = best.min(start.elapsed().as_secs_f64());
        // CGAL counts faces that touch in a point as one polygon.
        faces = union.components().len();
    }
    Ok((best, faces))
}

fn theirs(program: &str, discs: &[Disc]) -> Result<(f64, usize), Box<dyn Error>> {
    let mut child = Command::new(program)
        .arg(RUNS.to_string())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let lines: String = discs.iter().map(|[x, y, radius]| format!("{x} {y} {radius}\n")).collect();
    child.stdin.take().ok_or("no standard input")?.write_all(lines.as_bytes())?;
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (seconds, faces) = output.trim().split_once(' ').ok_or("the peer gave no answer")?;
    Ok((seconds.parse()?, faces.parse()?))
}

fn main() -> Result<(), Box<dyn Error>> {
    let cases = [
        ("sparse", scattered(100.0)),
        ("medium", scattered(40.0)),
        ("dense", scattered(12.0)),
        ("one heap", scattered(2.0)),
        ("lattice, all tangent", lattice(2.0)),
        ("lattice, four through each point", lattice(1.0)),
    ];
    for (name, discs) in cases {
        let (seconds, parts) = ours(&discs)?;
        print!("{name:34}{:8.1} ms, {parts:3} parts", 1e3 * seconds);
        if let Ok(program) = std::env::var("CGAL_DISCS") {
            let (peer, parts) = theirs(&program, &discs)?;
            print!("; CGAL {:8.1} ms, {parts:3} parts; ratio {:.2}", 1e3 * peer, peer / seconds);
        }
        println!();
    }
    Ok(())
}
