//! Reads and writes large meshes, each in a process of its own, beside trimesh.
//!
//! `PYTHON=venv/bin/python cargo bench --bench files -- 1000000 10000000 stl obj`: numbers are
//! counts of triangles, and words are extensions. Without `PYTHON` there is no peer.

use std::error::Error;
use std::f64::consts::TAU;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use exacell::{Mesh, io};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A torus whose coordinates are `f32`, as those of a scan are.
fn torus(triangles: u32) -> Result<Mesh> {
    let side = (triangles / 2).isqrt().max(3);
    let position = |index: u32| {
        let [u, v] =
            [index / side, index % side].map(|step| TAU * f64::from(step) / f64::from(side));
        let radius = 30.0 + 10.0 * v.cos();
        [radius * u.cos(), radius * u.sin(), 10.0 * v.sin()].map(|x| f64::from(x as f32))
    };
    let quad = |index: u32| {
        let [a, b, c, d] = [(0, 0), (1, 0), (1, 1), (0, 1)]
            .map(|(i, j)| (index / side + i) % side * side + (index + j) % side);
        [[a, b, c], [a, c, d]]
    };
    Ok(Mesh::new(
        (0..side * side).map(position).collect(),
        (0..side * side).flat_map(quad).collect(),
    )?)
}

/// Prints the seconds, the faces and, where the system tells it, the peak of memory in kilobytes.
fn read_once(path: &str) -> Result<()> {
    let start = Instant::now();
    let mesh = io::read_mesh(path)?;
    let seconds = start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
    println!("{seconds} {} {}", mesh.faces().len(), peak.unwrap_or("NaN"));
    Ok(())
}

/// The seconds and megabytes of the quickest of three runs of a reader, or fewer if it is slow.
fn measure(command: &mut Command, faces: usize) -> Result<[f64; 2]> {
    let mut best = [f64::INFINITY; 2];
    let start = Instant::now();
    for _ in (0..3).take_while(|_| start.elapsed().as_secs() < 20) {
        let output = command.output()?;
        let words = String::from_utf8(output.stdout)?;
        let numbers: Vec<f64> = words.split_whitespace().flat_map(str::parse).collect();
        match numbers[..] {
            [seconds, count, peak] if count == faces as f64 => {
                best = if seconds < best[0] { [seconds, peak / 1000.0] } else { best };
            }
            _ => {
                return Err(
                    format!("{command:?}: {words}{}", String::from_utf8(output.stderr)?).into()
                );
            }
        }
    }
    Ok(best)
}

fn compare(mesh: &Mesh, path: &Path) -> Result<String> {
    let (model, faces) = (io::Model::Mesh(mesh.clone()), mesh.faces().len());
    let start = Instant::now();
    io::write(path, &model)?;
    let (writing, size) = (start.elapsed().as_secs_f64(), path.metadata()?.len() as f64 / 1e6);
    let [ours, memory] =
        measure(Command::new(std::env::current_exe()?).arg("--read").arg(path), faces)?;
    let mut row = format!("{size:.0} MB | {writing:.3} s | {ours:.3} s, {memory:.0} MB");
    if let Some(python) = std::env::var_os("PYTHON") {
        let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/files.py");
        let [theirs, memory] = measure(Command::new(python).arg(script).arg(path), faces)?;
        row += &format!(" | {theirs:.3} s, {memory:.0} MB | {:.1}", theirs / ours);
    }
    std::fs::remove_file(path)?;
    Ok(row)
}

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, path] = &arguments[..]
        && flag == "--read"
    {
        return read_once(path);
    }
    let words = arguments.iter().map(String::as_str).filter(|word| !word.starts_with('-'));
    let mut counts: Vec<u32> = words.clone().flat_map(str::parse).collect();
    let mut extensions: Vec<&str> =
        words.filter(|word| word.parse::<io::Format>().is_ok()).collect();
    if counts.is_empty() {
        // As a test it only has to run.
        let is_timed = arguments.iter().any(|flag| flag == "--bench")
            && !arguments.iter().any(|flag| flag == "--test");
        counts.push(if is_timed { 1_000_000 } else { 1_000 });
    }
    if extensions.is_empty() {
        extensions = vec!["stl", "obj", "ply", "off"];
    }
    let folder = tempfile::tempdir()?;
    println!("| Format | Triangles | File | Writing | Reading | trimesh | Times as fast |");
    for count in counts {
        let mesh = torus(count)?;
        for extension in &extensions {
            let row = compare(&mesh, &folder.path().join("torus").with_extension(extension))?;
            println!("| {extension} | {} | {row} |", mesh.faces().len());
        }
    }
    Ok(())
}
