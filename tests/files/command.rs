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

#[cfg(unix)]
#[test]
fn an_interrupt_while_saving_leaves_no_partial_file() {
    use std::os::unix::process::ExitStatusExt;
    let folder = cloud_and_old_file(40_000);
    let mut command = Command::new(EXACELL);
    command.args(["convert", "cloud.obj", "old.sgc"]).current_dir(&folder).stdout(Stdio::null());
    let mut child = command.spawn().unwrap();
    let signal = |name: &str, id: u32| {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -{name} {id}")])
                .status()
                .unwrap()
                .success()
        );
    };
    while names_in(folder.path()).len() == 2 {
        if child.try_wait().unwrap().is_some() {
            return assert!(io::read(folder.path().join("old.sgc"), Default::default()).is_ok());
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    signal("INT", child.id());
    let status = child.wait().unwrap();
    // On a busy machine the signal may come too late, and then the new file is whole.
    if io::read(folder.path().join("old.sgc"), Default::default()).is_err() {
        assert_eq!(status.signal(), Some(2));
        assert_untouched(&folder);
    }
    assert_eq!(names_in(folder.path()).len(), 2);
}
