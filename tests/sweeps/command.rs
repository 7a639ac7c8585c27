//! The commands, and what is refused.

use super::*;

#[cfg(feature = "cli")]
#[test]
fn the_commands_give_sets_and_raw_cycles() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("square.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))"),
        ("tool.wkt", "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"),
        ("open.wkt", "LINESTRING (1 0, 4 0, 4 4, 0 4, 0 0, 0.75 0)"),
        ("right.txt", "1 0 0 0 1 0\n1 0 2 0 1 0"),
        ("up.txt", "1 0 0 0 1 0\n1 0 0 0 1 3"),
        ("flat.txt", "1 0 0 0 1 0\n1 1 0 1 1 0"),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let run = |line: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_exacell"));
        command.current_dir(&folder).args(line.split(' ')).arg("--json").output().unwrap()
    };
    for (line, key, value) in [
        ("minkowski square.wkt tool.wkt", "volume", 25.0),
        ("minkowski square.wkt tool.wkt --erode", "volume", 9.0),
        ("minkowski open.wkt tool.wkt", "volume", 16.0),
        ("minkowski open.wkt tool.wkt --outer", "volume", 25.0),
        ("minkowski square.wkt tool.wkt --cycle -o raw.wkt", "simplices", 8.0),
        ("offset square.wkt -1", "volume", 4.0),
        ("heal open.wkt --gap 0.5", "volume", 16.0),
        ("sweep tool.wkt right.txt up.txt", "volume", 12.0),
        ("sweep tool.wkt right.txt up.txt --tolerance 0.5 --enclose", "volume", 20.0),
    ] {
        let report: serde_json::Value = serde_json::from_slice(&run(line).stdout).expect(line);
        assert_eq!(report[key].as_f64(), Some(value), "{line}");
    }
    for (line, words) in [
        ("sweep tool.wkt flat.txt", "singular"),
        ("offset square.wkt -1 --cycle", "positive offset"),
        ("heal open.wkt --gap 0.125", "enclose nothing"),
    ] {
        let output = run(line);
        assert_eq!(output.status.code(), Some(2), "{line}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{line}");
    }
}

#[test]
fn bad_input_is_refused_by_name() {
    let square = cuboid([0.0; 2], [1.0; 2]);
    let message = |error: exacell::Error| error.to_string();
    let flat = Affine::from_f64(&[[1.0, 2.0, 0.0], [2.0, 4.0, 0.0]]).unwrap();
    assert_eq!(
        message(Trajectory::path(vec![turn(2, 0.0), flat]).unwrap_err()),
        "pose 2: the matrix is singular"
    );
    assert!(message(Trajectory::path(Vec::new()).unwrap_err()).contains("empty"));
    let path = |end: f64| Trajectory::path(vec![turn(2, 0.0), turn(2, end)]).unwrap();
    let outside = square.complement().unwrap();
    let kinds = [
        (sweep::minkowski(&square, &outside), ErrorKind::Unbounded),
        (sweep::sweep(&outside, &path(9.0)), ErrorKind::Unbounded),
        (sweep::project(&outside, &[0]), ErrorKind::Unbounded),
        (sweep::sweep(&cuboid([0.0; 3], [1.0; 3]), &path(9.0)), ErrorKind::Dimension),
        (sweep::project(&square, &[2]), ErrorKind::Invalid),
        (sweep::offset(&square, f64::NAN, 0), ErrorKind::Invalid),
        (sweep::offset(&square, 1.0, 99), ErrorKind::Limit),
        (sweep::enclosing_sweep(&square, &path(9.0), 1e-12), ErrorKind::Limit),
        (sweep::enclosing_sweep(&square, &path(180.0), 0.1), ErrorKind::Invalid),
    ];
    for (index, (result, kind)) in kinds.into_iter().enumerate() {
        assert_eq!(result.unwrap_err().kind(), kind, "case {index}");
    }
    let parse = |text| exacell::io::poses::parse(text, 2, Default::default()).unwrap_err();
    assert_eq!(parse("1 0 0 0 1 0\n\n1 0 0 0 1").line(), Some(3));
    assert!(message(parse("1 1 0 1 1 0")).contains("singular"));
    assert!(message(parse("# nothing")).contains("empty"));
}
