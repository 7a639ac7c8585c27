//! Imports follow the table of layers in `docs/architecture.md`, which leaves no room for a cycle.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let all = paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or("")
}

/// The names that follow `prefix`: one for a path, or the first of each path in braces.
fn named_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        names.push(first_word(rest));
        let mut depth = 0;
        for (at, symbol) in rest.char_indices() {
            depth += i32::from(symbol == '{') - i32::from(symbol == '}');
            match (depth, symbol) {
                (..=0, _) => break,
                (1, '{' | ',') => names.push(first_word(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// Without its comments, whose links may lead anywhere, and without its tests.
fn code_of(text: &str) -> String {
    let before_tests = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or("");
    before_tests.lines().filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn the_scan_finds_paths_and_groups() {
    let code = code_of("use crate::{a::{b, c},\n D};\n// crate::e\nfn f() { crate::g::h(i, j) }");
    assert_eq!(named_after(&code, "crate::"), ["a", "D", "g"]);
}

#[test]
fn a_module_uses_only_the_layers_above_it() {
    let page = read("docs/architecture.md");
    let rows = page.split("\n## ").find(|section| section.starts_with("Layers")).unwrap().lines();
    let layers: Vec<&str> =
        rows.filter_map(|row| row.strip_prefix("| `")).map(first_word).skip(1).collect();
    let mut ranks: HashMap<&str, usize> = layers.iter().copied().zip(0..).collect();
    // What the root exports belongs to the layer that it comes from.
    let root = code_of(&read("src/lib.rs"));
    for (rank, layer) in layers.iter().enumerate() {
        ranks.extend(
            named_after(&root, &format!("pub use {layer}::")).into_iter().map(|name| (name, rank)),
        );
    }

    let (folder, mut uses) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), 0);
    for path in sources(&folder) {
        let parts: Vec<_> =
            path.strip_prefix(&folder).unwrap().iter().map(|part| part.to_str().unwrap()).collect();
        let [layer, .., file] = parts[..] else { continue };
        let place = path.display();
        let rank = *ranks.get(layer).unwrap_or_else(|| panic!("{place} is in no layer"));
        if layer == "bin" || file == "tests.rs" {
            continue;
        }
        let code = code_of(&read(&path));
        let way_up = "super::".repeat(parts.len() - usize::from(file == "mod.rs"));
        for name in [named_after(&code, "crate::"), named_after(&code, &way_up)].concat() {
            assert!(ranks.get(name).is_some_and(|&used| used <= rank), "{place} uses {name}");
            uses += 1;
        }
        // Each of these has one home, so that it can be exchanged.
        for (library, home) in
            [("num_bigint", "number"), ("malachite", "number"), ("rayon", "support")]
        {
            assert!(layer == home || !code.contains(library), "{place} names {library}");
        }
    }
    assert!(uses > 1000, "the scan found only {uses} uses");
}
