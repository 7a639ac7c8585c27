//! Booleans of generated degenerate solids against CGAL's Nef polyhedra.
//!
//! `differential PEER FIRST COUNT` runs the cases with those numbers. The peer is called as
//! `PEER union A.off B.off …`, and prints JSON: `volume` as an exact fraction in a string, and
//! `set` and `regular`, each with the counts `cells` and `active` by dimension.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, ExitCode};

use exacell::{Boolean, FillOptions, Mesh, Operand, Point, Sgc, io, verify};
use exacell_fuzz::convex::{joined, solid, volume};
use exacell_fuzz::draw::{Draw, Grid};
use exacell_fuzz::leaf::{Leaf, assert_members, assert_same, holds};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

/// The union of some convex solids, as a mesh that the peer can read: a manifold with float corners.
fn operand(draw: &mut Draw, grid: &Grid) -> Option<(Vec<Leaf>, Mesh)> {
    let most = if draw.one_in(4) { 3 } else { 1 };
    let leaves = draw.some(most, |draw| {
        let count = draw.pick(&[2, 2, 4, 4, 5, 7]);
        let corners = Vec::from_iter((0..count).map(|_| grid.floats(draw)));
        let end = |choose: fn(f64, f64) -> f64| {
            Point::new([0, 1, 2].map(|axis| choose(corners[0][axis], corners[1][axis]))).unwrap()
        };
        match count {
            2 => Leaf::Cuboid(end(f64::min), end(f64::max)),
            _ => Leaf::Hull(corners.iter().map(|corner| Point::new(corner).unwrap()).collect()),
        }
    });
    let sets = Vec::from_iter(leaves.iter().map(Leaf::sgc));
    sets.iter().all(|set| set.cell_counts()[3] == 1).then_some(())?;
    let set = Boolean::Union.regularized(sets).unwrap();
    let mut corners = set.cells().filter_map(|cell| cell.position());
    corners.all(|corner| Point::new(corner.to_f64()).unwrap() == corner).then_some(())?;
    let mesh = set.to_mesh().unwrap();
    verify::check(&mesh).unwrap().is_manifold().then_some((leaves, mesh))
}

fn counts(set: &Sgc) -> Value {
    json!({"cells": set.cell_counts(), "active": set.active_counts()})
}

/// Decides without the peer: by the simplex method at a point of every cell, and by the convex route.
fn confirm(operation: Boolean, operands: &[(Vec<Leaf>, Mesh)], set: &Sgc, regular: &Sgc) {
    set.validate().unwrap();
    assert_members(set, usize::MAX, |x| {
        holds(
            operation,
            operands.iter().map(|(leaves, _)| leaves.iter().any(|leaf| leaf.contains(x))),
        )
    });
    let cells = |leaves: &[Leaf]| Vec::from_iter(leaves.iter().map(|leaf| solid(leaf, 3)));
    let cells = Vec::from_iter(operands.iter().map(|(leaves, _)| cells(leaves)));
    let unions =
        cells.iter().map(|x| x.iter().map(Into::into).reduce(|a, b| joined(Boolean::Union, a, b)));
    let result =
        unions.flatten().reduce(|a, b| joined(operation, a, b)).unwrap().evaluate().unwrap();
    assert_eq!(Ok(volume(&result)), regular.exact_volume());
    assert_same(&Sgc::from_convex(&result).unwrap(), regular);
}

fn run(peer: &str, folder: &Path, number: u64) -> String {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(number);
    let mut bytes = || random.random::<[u8; 96]>();
    let first = bytes();
    let draw = &mut Draw(&first);
    let (grid, operation, count) = (Grid::new(draw, 3), draw.boolean(), draw.pick(&[2, 2, 2, 3]));
    let operands = std::iter::repeat_with(|| operand(&mut Draw(&bytes()), &grid)).flatten();
    let operands = Vec::from_iter(operands.take(count));

    let options = FillOptions::default().with_assume_clean(draw.one_in(2));
    let ours = Vec::from_iter(operands.iter().map(|x| Operand::from_mesh(&x.1, options).unwrap()));
    let (set, regular) = (operation.apply(&ours).unwrap(), operation.regularized(&ours).unwrap());
    let volume = regular.exact_volume().unwrap().to_string();
    let ours = json!({"set": counts(&set), "regular": counts(&regular), "volume": volume});

    let mut command = Command::new("timeout");
    command.args(["20", peer, &format!("{operation:?}").to_lowercase()]);
    for (index, (_, mesh)) in operands.iter().enumerate() {
        let path = folder.join(format!("{index}.off"));
        io::write_mesh(&path, mesh).unwrap();
        command.arg(path);
    }
    let output = command.output().unwrap();
    assert!(!matches!(output.status.code(), Some(126 | 127)), "cannot run {peer}");
    let theirs: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    let keys = ["/volume", "/regular", "/set/cells", "/set/active"];
    let Some(key) = keys.into_iter().find(|key| ours.pointer(key) != theirs.pointer(key)) else {
        return "agreed".into();
    };
    eprintln!("case {number}, {operation:?}\n  ours:   {ours}\n  theirs: {theirs}");
    confirm(operation, &operands, &set, &regular);
    match theirs {
        Value::Null => "the peer failed; the other oracles confirm ours".into(),
        _ => format!("differed in {key}; the other oracles confirm ours"),
    }
}

fn main() -> ExitCode {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let numbers = Vec::from_iter(arguments.iter().skip(1).map(|x| x.parse::<u64>()));
    let [Ok(first), Ok(count)] = numbers[..] else {
        eprintln!("usage: differential PEER FIRST COUNT");
        return ExitCode::from(2);
    };
    let (folder, mut tally) = (tempfile::tempdir().unwrap(), BTreeMap::<_, u64>::new());
    for number in first..first + count {
        *tally.entry(run(&arguments[0], folder.path(), number)).or_default() += 1;
    }
    tally.iter().for_each(|(outcome, count)| println!("{count} {outcome}"));
    ExitCode::SUCCESS
}
