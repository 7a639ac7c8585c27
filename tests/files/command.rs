//! Files through the command: streams, limits, and writes that are stopped.

use std::fs;
use std::io::Write;
use std::process::{Command, Output, Stdio};

use exacell::Sgc;
use exacell::io::{self, Format, Model};
use tempfile::TempDir;

use super::samples::*;
use super::{names_in, read, set_of};

const EXACELL: &str = env!("CARGO_BIN_EXE_exacell");

fn run(folder: &TempDir, arguments: &str, input: &[u8]) -> Output {
    let mut command = Command::new(EXACELL);
    command.args(arguments.split(' ')).current_dir(folder);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refusal may come before the input is read.
    _ = child.stdin.take().unwrap().write_all(input);
    child.wait_with_output().unwrap()
}

#[track_caller]
fn assert_fails(output: Output, cause: &str) {
    let told = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && told.contains(cause), "{output:?}");
}

#[test]
fn a_dash_is_standard_input_and_output() {
    let folder = TempDir::new().unwrap();
    let output = run(&folder, "convert - - --to ply --json", &binary_stl(b"solid", 4, 0));
    assert_eq!(set_of(&read(Format::Ply, output.stdout).unwrap()).volume(), Some(VOLUME));
    assert_eq!(
        serde_json::from_slice::<serde_json::Value>(&output.stderr).unwrap()["volume"],
        VOLUME
    );
    assert_fails(run(&folder, "convert - -", OFF.as_bytes()), "--to stl");
    assert_fails(run(&folder, "boolean union - -", OFF.as_bytes()), "only one");
    assert_fails(run(&folder, "info - --limit file-bytes=20", OFF.as_bytes()), "limit of 20");
    assert!(names_in(folder.path()).is_empty());
}

#[test]
fn the_output_may_be_an_input() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("零件.OFF");
    fs::write(&path, OFF).unwrap();
    assert_fails(run(&folder, "boolean union 零件.OFF - -o 零件.OFF", WKT.as_bytes()), "dimension");
    assert_eq!(fs::read_to_string(&path).unwrap(), OFF);
    let larger = OBJ.replace("1.5", "3");
    assert!(
        run(&folder, "boolean union 零件.OFF - -o 零件.OFF", larger.as_bytes()).status.success()
    );
    assert_eq!(Sgc::from_mesh(&io::read_mesh(path).unwrap()).unwrap().volume(), Some(2.0 * VOLUME));
}

#[test]
fn converting_a_native_file_keeps_its_cells() {
    let folder = TempDir::new().unwrap();
    let squares = [0.0, 1.0].map(|low| Sgc::cuboid([low; 2], [low + 2.0; 2]).unwrap());
    let cells = Sgc::subdivide(&squares).unwrap().select(|cell| cell.is_in(0));
    assert_ne!(cells.cell_counts(), cells.simplified().cell_counts());
    io::write(folder.path().join("a.sgc"), &Model::Sgc(cells)).unwrap();
    assert!(run(&folder, "convert a.sgc b.sgc", b"").status.success());
    let [a, b] =
        ["a.sgc", "b.sgc"].map(|name| fs::read_to_string(folder.path().join(name)).unwrap());
    assert_eq!(a, b);
}

#[test]
fn words_of_a_file_cannot_steer_the_terminal() {
    let output = run(&TempDir::new().unwrap(), "info -", OFF.replace("1.5", "\x1b[2J").as_bytes());
    assert!(!output.stderr.contains(&0x1b));
    assert_fails(output, "[2J");
}

#[cfg(unix)]
#[test]
fn a_file_that_the_shell_has_opened_is_not_replaced() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.off"), OFF).unwrap();
    std::os::unix::fs::symlink("/dev/stdout", folder.path().join("link")).unwrap();
    let off = String::from_utf8(run(&folder, "convert a.off - --to off", b"").stdout).unwrap();
    for output in ["/dev/stdout >>log", "link >>log", "/dev/stderr 2>>log", "/dev/fd/3 3>>log"] {
        fs::write(folder.path().join("log"), "before\n").unwrap();
        let script = format!(r#""$0" info a.off --to off -o {output}"#);
        Command::new("sh").args(["-c", &script, EXACELL]).current_dir(&folder).output().unwrap();
        let log = fs::read_to_string(folder.path().join("log")).unwrap();
        assert_eq!(log, format!("before\n{off}"), "{output}");
    }
}

#[test]
fn a_manifest_is_text_like_any_other() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.off"), OFF).unwrap();
    let case = r#"{"op": "union", "operands": ["a.off"], "claim": "a.off", "tolerance": ".5/3"}"#;
    for (name, bytes) in super::variants::variants(&format!("{case} # first\n{case}\n")) {
        let output = run(&folder, "verify --batch -", &bytes);
        let told = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && told.contains("2 exact"), "{name}: {output:?}");
    }
}

#[cfg(feature = "3mf")]
#[test]
fn the_unit_of_an_input_reaches_gltf() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("a.off"), OFF).unwrap();
    assert!(run(&folder, "convert a.off a.3mf", b"").status.success());
    for (other, is_known) in [("a.3mf", true), ("a.off", false)] {
        let output = run(&folder, &format!("boolean union a.off {other} -o - --to glb"), b"");
        assert_eq!(super::glb_chunks(&output.stdout).0["nodes"][0]["matrix"].is_array(), is_known);
        assert_eq!(String::from_utf8_lossy(&output.stderr).contains("no unit"), !is_known);
    }
}

#[cfg(feature = "sweep")]
#[test]
fn a_number_may_have_any_usual_spelling() {
    let (folder, square) = (TempDir::new().unwrap(), b"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))");
    let volume = |arguments: &str| {
        let output = run(&folder, &format!("{arguments} --json"), square);
        assert!(output.status.success(), "{arguments}: {output:?}");
        serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["volume"].as_f64()
    };
    for distance in ["-0.5", "-.5", "-5e-01", "-5E-1", "-1/2", "-1.5/3", "\u{2212}0.5"] {
        let flags = "--level +0 --threads 1.0 --limit elements=1e4";
        assert_eq!(volume(&format!("offset - {distance} {flags}")), Some(9.0));
    }
    assert_eq!(volume("facet - --tolerance +1/8 --limit nesting=1.5k"), Some(16.0));
    assert_fails(run(&folder, "heal - --gap -2e-05", square), "positive");
    assert_fails(run(&folder, "offset - 1 --level 1/2", square), "whole number");
    assert_fails(run(&folder, "offset - -0,5", square), "decimal point");
    assert_fails(run(&folder, "offset - 1/0", square), "zero denominator");
}

/// Points that take long to write, and the file that they are to replace.
#[cfg(unix)]
fn cloud_and_old_file(count: u32) -> TempDir {
    let folder = TempDir::new().unwrap();
    let cloud: String = (0..count).map(|i| format!("v {i}.1 0.1 0.1\n")).collect();
    fs::write(folder.path().join("cloud.obj"), cloud).unwrap();
    fs::write(folder.path().join("old.sgc"), "old").unwrap();
    folder
}

#[cfg(unix)]
#[track_caller]
fn assert_untouched(folder: &TempDir) {
    assert_eq!(names_in(folder.path()), ["cloud.obj", "old.sgc"]);
    assert_eq!(fs::read(folder.path().join("old.sgc")).unwrap(), b"old");
}

#[cfg(unix)]
#[test]
fn running_out_of_room_leaves_the_old_file() {
    let folder = cloud_and_old_file(100);
    let script = r#"ulimit -f 1; exec "$0" convert cloud.obj old.sgc"#;
    let output = Command::new("sh").args(["-c", script, EXACELL]).current_dir(&folder).output();
    assert_fails(output.unwrap(), "old.sgc");
    assert_untouched(&folder);
}

/// Sends a signal once the file is being written, and tells whether the new file is there.
#[cfg(unix)]
fn is_saved_despite(signal: i32, setup: &str) -> bool {
    use std::os::unix::process::ExitStatusExt;
    let folder = cloud_and_old_file(40_000);
    let script = format!(r#"{setup} exec "$0" convert cloud.obj old.sgc"#);
    let mut command = Command::new("sh");
    command.args(["-c", &script, EXACELL]).current_dir(&folder).stdout(Stdio::null());
    let mut child = command.spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        if names_in(folder.path()).len() > 2 {
            let kill = format!("kill -{signal} {}", child.id());
            assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
            break;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    let status = child.wait().unwrap();
    // On a busy machine the signal may come too late, and then the new file is whole.
    let is_saved = io::read(folder.path().join("old.sgc"), Default::default()).is_ok();
    if !is_saved {
        assert_eq!(status.signal(), Some(signal));
        assert_untouched(&folder);
    }
    assert_eq!(names_in(folder.path()).len(), 2);
    is_saved
}

#[cfg(unix)]
#[test]
fn a_signal_while_saving_leaves_no_partial_file() {
    let [hangup, interrupt] = [1, 2];
    is_saved_despite(interrupt, "");
    // Without `/proc`, a hangup is heeded only on a terminal.
    if cfg!(target_os = "linux") {
        is_saved_despite(hangup, "");
    }
    assert!(is_saved_despite(hangup, "trap '' HUP;"));
}
