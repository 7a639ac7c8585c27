//! Runs the commands in the `sh` blocks of the README and the manual, and the examples of `--help`.
//!
//! A command must succeed, unless it ends in `# exits N`. The Rust blocks are doc tests, and
//! `.ci/manual` runs the `bash` blocks, which need Cargo or other programs.
#![cfg(all(unix, feature = "cli", feature = "3mf", feature = "sweep"))]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// A new folder, with the files of `examples/` at `place`.
fn with_examples(place: &str) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    let place = folder.path().join(place);
    fs::create_dir_all(&place).unwrap();
    for path in files_in(&Path::new(ROOT).join("examples")).filter(|path| path.is_file()) {
        fs::copy(&path, place.join(path.file_name().unwrap())).unwrap();
    }
    folder
}

fn shell(folder: &TempDir, line: &str) -> Output {
    let binaries = Path::new(env!("CARGO_BIN_EXE_exacell")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", line]).current_dir(folder).env("PATH", search_path);
    shell.env("HOME", folder.path()).output().unwrap()
}

#[track_caller]
fn run(folder: &TempDir, line: &str) -> String {
    let status = line.split_once("# exits ").map_or(0, |(_, n)| n.trim().parse().unwrap());
    let output = shell(folder, line);
    let said = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{line}\n{said}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

/// Without the README's `cargo install` and `cargo test`, which `.ci/run` does itself.
fn commands(page: &str) -> Vec<String> {
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let joined: String = blocks.map(|block| block.replace("\\\n", "")).collect();
    let is_ours = |line: &&str| !["cargo install --path .", "cargo test"].contains(line);
    joined.lines().filter(is_ours).map(str::to_owned).collect()
}

#[test]
fn every_command_of_the_manual_runs() {
    let root = Path::new(ROOT);
    let pages = files_in(&root.join("docs")).chain([root.join("README.md")]);
    let mut count = 0;
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let folder = with_examples("examples");
        for line in commands(&fs::read_to_string(&page).unwrap()) {
            run(&folder, &line);
            count += 1;
        }
        for picture in files_in(folder.path()).filter(|path| path.is_file()) {
            let kept = root.join("docs").join(picture.file_name().unwrap());
            if let Ok(kept) = fs::read(kept) {
                assert!(fs::read(&picture).unwrap() == kept, "docs/ has an old {picture:?}");
            }
        }
    }
    assert!(count > 0);
}

/// The indented lines under a heading of a help text.
fn section<'a>(help: &'a str, heading: &str) -> Vec<&'a str> {
    let rest = help.lines().skip_while(|line| !line.starts_with(heading)).skip(1);
    rest.take_while(|line| line.starts_with("  ")).map(str::trim).collect()
}

#[test]
fn every_command_has_examples_that_work() {
    let folder = with_examples("");
    let own_files = r#"set -e
        exacell eval "Translate([1,0,0]) Scale([2,1/4,3]) Grid(1,1,1) o" -o door.off
        exacell eval "Grid(1,1,1) o" -o cube.off
        exacell eval "Difference <Frontier Grid(1,1,1) o,
            Translate([-1,-1,1/2]) Scale([3,3,1/100]) Grid(1,1,1) o>" -o scan.obj
        exacell boolean difference part.stl tool.stl -o theirs.stl
        echo '{"op": "union", "operands": ["cube.off", "cube.off"], "claim": "cube.off"}' > cases.jsonl
        printf '#!/bin/sh\nexec exacell boolean $1 $2 $3 -o $4' > my-kernel
        chmod +x my-kernel
        mkdir -p .local/share/bash-completion/completions .zfunc .config/fish/completions"#;
    run(&folder, own_files);
    let overview = run(&folder, "exacell --help");
    let names = section(&overview, "Commands:").into_iter().filter_map(|x| x.split(' ').next());
    for name in names.filter(|&name| name != "help").chain([""]) {
        let help = run(&folder, &format!("exacell {name} --help"));
        let examples = section(&help, "Example");
        assert!(!examples.is_empty(), "{name} has no example");
        for example in examples {
            let output = shell(&folder, example);
            let may_find_faults = ["check", "compare"].contains(&name);
            let is_finding = may_find_faults && output.status.code() == Some(1);
            assert!(output.status.success() || is_finding, "{example}: {output:?}");
        }
    }
    let script = fs::read_to_string(folder.path().join(".zfunc/_exacell")).unwrap();
    assert!(script.contains("minkowski") && script.contains("--assume-clean"));
}

#[test]
fn the_number_of_threads_changes_no_byte() {
    let folder = with_examples("");
    let line = "exacell boolean xor part.stl tool.stl -o - --to ply --threads";
    let [one, three] = [1, 3].map(|count| shell(&folder, &format!("{line} {count}")).stdout);
    assert!(one.starts_with(b"ply") && one == three);
    run(&folder, &format!("{line} 0 # exits 2"));
}
