//! Runs the `exacell` commands in the `sh` blocks of the README and the manual.
//!
//! Each page gets its own folder with a copy of `examples/`. A command must succeed, unless it ends
//! in `# exits N`. The Rust blocks are doc tests.
#![cfg(all(unix, feature = "cli", feature = "3mf", feature = "sweep"))]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn files_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for path in files_in(from) {
        let copy = to.join(path.file_name().unwrap());
        if path.is_dir() { copy_folder(&path, &copy) } else { _ = fs::copy(path, copy).unwrap() }
    }
}

fn commands(page: &str) -> Vec<String> {
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let joined: String = blocks.map(|block| block.replace("\\\n", "")).collect();
    joined.lines().filter(|line| line.starts_with("exacell ")).map(str::to_owned).collect()
}

#[test]
fn every_command_of_the_manual_runs() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let binaries = Path::new(env!("CARGO_BIN_EXE_exacell")).parent().unwrap();
    let search_path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for page in files_in(&root.join("docs")).chain([root.join("README.md")]) {
        if page.extension().is_none_or(|extension| extension != "md") {
            continue;
        }
        let folder = tempfile::tempdir().unwrap();
        copy_folder(&root.join("examples"), &folder.path().join("examples"));
        for line in commands(&fs::read_to_string(&page).unwrap()) {
            let status = line.split_once("# exits ").map_or(0, |(_, n)| n.trim().parse().unwrap());
            let mut shell = Command::new("sh");
            shell.args(["-c", &line]).current_dir(&folder).env("PATH", &search_path);
            let output = shell.output().unwrap();
            let said = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.code(), Some(status), "{}: {line}\n{said}", page.display());
            count += 1;
        }
    }
    assert!(count > 0);
}
