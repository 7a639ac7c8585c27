//! The files of cddlib and lrs, and the commands that take them.

use crate::common::{fraction, outline};
use exacell::io::cdd::{self, Representation};
use exacell::io::{Format, Model, ReadOptions};
use exacell::lp::Solution;
use exacell::{ErrorKind, Sgc};

const TRIANGLE: &str = "H-representation\nbegin\n3 3 integer\n0 1 0\n0 0 1\n1 -2 -2\nend\n";

fn parse(bytes: &[u8]) -> exacell::Result<Sgc> {
    let Model::Sgc(set) = Format::Ine.parse(bytes, ReadOptions::default())? else {
        panic!("no set")
    };
    Ok(set)
}

fn set(text: &str) -> Sgc {
    parse(text.as_bytes()).unwrap()
}

#[test]
fn dialects_give_the_same_set() {
    let dialects = [
        "a name\n* a comment\nbegin\n 3 3 rational\n0 1 0\n* another\n0 0 1\n1/2 -1 -1\nend\nincidence",
        "\u{feff}begin\r\n3 3 real\r\n0 1.0 0 0 0 1e0\r\n5.0E-01 -1 -1.0D+00\r\nend\r\n",
        "begin\n3 3 real\n0 1 0\n0 0 1\n0,5 -1 -1\nend",
        "nonnegative\nbegin\n1 3 integer\n1 -2 -2\nend",
        "V-representation\nbegin\n***** 3 rational\n1 0 0\n1 1/2 0\n2 0 1\nend\n*Totals: vertices=3",
        "begin\n3 3 real\n1 0 0\n1 .5 0\n1 0 0.5\nend\nhull",
    ];
    for text in dialects {
        assert_eq!(outline(&set(text)), outline(&set(TRIANGLE)), "{text}");
    }
    assert_eq!(set("begin\n2 2 real\n0 1\n0.1 -1\nend").exact_volume(), Ok(fraction(1, 10)));
}

#[test]
fn linearity_and_rays_mean_the_same_in_both_representations() {
    let pairs = [
        (
            "linearity 1 1\nbegin\n1 3 integer\n-1 0 1",
            "linearity 1 2\nbegin\n2 3 integer\n1 5 1\n0 3 0",
        ),
        (
            "linearity 1 1\nbegin\n1 3 integer\n-1 0 1",
            "linearity 2 1 2\nbegin\n2 3 integer\n1 5 1\n1 3 1",
        ),
        (
            "linearity 1 1\nbegin\n2 3 integer\n-1 0 1\n5 -1 0",
            "linearity 1 1\nbegin\n2 3 integer\n1 5 1\n1 3 1",
        ),
        ("begin\n2 3 integer\n0 1 0\n0 0 1", "begin\n3 3 integer\n0 2 0\n0 0 0\n0 0 3"),
        ("begin\n0 2 integer", "linearity 1 1\nbegin\n1 2 integer\n0 1"),
        ("begin\n1 2 integer\n-1 0", "begin\n0 2 integer"),
    ];
    for (rows, generators) in pairs {
        let wanted = set(&format!("{rows}\nend"));
        assert_eq!(
            outline(&set(&format!("V-representation\n{generators}\nend"))),
            outline(&wanted)
        );
        for format in [Format::Ine, Format::Ext] {
            let mut text = Vec::new();
            format.write_to(&Model::Sgc(wanted.clone()), &mut text).unwrap();
            assert_eq!(outline(&parse(&text).unwrap()), outline(&wanted), "{rows}");
        }
    }
}

#[test]
fn rows_are_written_as_they_were_read() {
    let text = "H-representation\nlinearity 1 2\nbegin\n2 3 rational\n 2 4 -6\n 1/3 0 1/2\nend\n";
    let mut written = Vec::new();
    Representation::parse(text.as_bytes()).unwrap().write_to(&mut written).unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), text);
}

#[test]
fn an_objective_follows_the_matrix() {
    for (objective, wanted) in
        [("maximize 1 3 1", fraction(5, 2)), ("minimize\n0 1 -1", fraction(-1, 2))]
    {
        let program = cdd::parse_program(format!("{TRIANGLE}{objective}").as_bytes()).unwrap();
        assert!(
            matches!(program.solve().unwrap(), Solution::Optimal { value, .. } if value == wanted)
        );
    }
}

#[test]
fn a_malformed_file_is_named() {
    let faults = [
        ("", "\"begin\""),
        ("begin\n2 2 integer\n0 1\nend", "expected 2 rows"),
        ("begin\n1 2 integer\n0 1\n1 1\nend", "\"end\" after 1 rows"),
        ("begin\n1 2 integer\n0 1", "\"end\" after 1 rows"),
        ("begin\n1 3 integer\n0 1\nend", "row 1"),
        ("begin\n1 2 complex\n0 1\nend", "number type"),
        ("begin\n1 0 integer\nend", "number of columns"),
        ("begin\n1 2 integer\n0 x\nend", "line 3"),
        ("begin\n1 2 rational\n0 1/0\nend", "1/0"),
        ("linearity 1 2\nbegin\n1 2 integer\n0 1\nend", "names row 2"),
        ("linearity 1 1 2\nbegin\n2 2 integer\n0 1\n0 1\nend", "no more linearity rows"),
        ("V-representation\nbegin\n1 2 integer\n-1 1\nend", "not a negative number"),
        ("V-representation\nbegin\n1 2 integer\n1 1\nend", "needs an H-representation"),
        ("begin\n1 2 integer\n0 1\nend", "no objective"),
        ("begin\n1 2 integer\n0 1\nend\nmaximize 1", "the objective"),
        ("begin\n1 2 integer\n0 1\nend\nmaximize 1 2 3", "an objective of 2 numbers"),
        ("begin\n0 2 integer\nend\nbegin", "second matrix"),
    ];
    for (text, fault) in faults {
        let error = cdd::parse_program(text.as_bytes()).unwrap_err();
        assert!(error.kind() == ErrorKind::Format && error.to_string().contains(fault), "{error}");
    }
    for text in
        ["begin\n999999999999 2 real", "begin\n1 99999 real", "begin\n1 2 real\n1 1e99999999"]
    {
        assert_eq!(parse(text.as_bytes()).unwrap_err().kind(), ErrorKind::Limit, "{text}");
    }
}

#[test]
fn only_a_closed_convex_set_is_written() {
    let square = Sgc::cuboid([0.0, 0.0], [1.0, 1.0]).unwrap();
    let notched = square.difference(&set(TRIANGLE).interior()).unwrap();
    for refused in [notched, square.interior(), square.complement().unwrap().closure()] {
        let mut text = Vec::new();
        let error = Format::Ine.write_to(&Model::Sgc(refused), &mut text).unwrap_err();
        assert!(text.is_empty() && error.to_string().contains("convex"), "{error}");
    }
}

#[cfg(feature = "cli")]
#[test]
fn the_commands_solve_enumerate_and_reduce() {
    use serde_json::{Value, json};
    let folder = tempfile::tempdir().unwrap();
    let output = |arguments: &str| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_exacell"));
        command.current_dir(&folder).args(arguments.split(' ')).arg("--json").output().unwrap()
    };
    let run = |arguments| serde_json::from_slice::<Value>(&output(arguments).stdout).unwrap();
    let text = "begin\n4 3 integer\n0 1 0\n0 0 1\n9 -1 0\n1 -2 -2\nend\nmaximize 0 3 1";
    std::fs::write(folder.path().join("a.ine"), text).unwrap();
    let answer = run("lp a.ine");
    assert_eq!([&answer["status"], &answer["value"]], ["optimal", "3/2"]);
    assert_eq!(answer["point"], json!(["1/2", "0"]));
    assert_eq!(answer["certificate"]["multipliers"], json!(["0", "2", "0", "3/2"]));
    assert_eq!(run("reduce a.ine")["inequalities"], 3);
    assert_eq!(run("enumerate a.ine -o a.ext")["points"], 3);
    assert_eq!(run("enumerate a.ext -o b.ine")["inequalities"], 3);
    assert_eq!(run("info a.ext --exact")["exact_volume"], "1/8");
    assert!(output("reduce a.ext -o -").stdout.ends_with(b"end\n"));
    assert_eq!(output("enumerate a.ine -o b.ine").status.code(), Some(2));
}

#[test]
fn lines_outside_the_matrix_are_not_misread() {
    let read = |before: &str, after: &str| {
        let text = format!("{before}\nbegin\n2 3 integer\n1 -1 0\n1 0 -1\nend\n{after}\n");
        parse(text.as_bytes())
    };
    assert_eq!(read("equality constrained problem", "").unwrap().volume(), None);
    assert_eq!(read("line 1", "nonnegative").unwrap().volume(), Some(1.0));
    assert!(read("linearty 1 1", "").unwrap_err().to_string().contains("linearity"));
}

#[test]
fn keywords_stand_anywhere_before_the_matrix_and_free_text_may_look_like_them() {
    // As constraints these rows are unbounded, and as generators a triangle.
    let text = |before: &str, after: &str| {
        format!("{before} 3 3 integer\n1 0 0\n1 2 0\n1 0 3\nend {after}")
    };
    for (before, after) in [
        ("a triangle V-representation begin", ""),
        ("H-representation, or rather V-representation: we begin 2 lines on\nbegin\n", ""),
        (
            "Linearity is not used\nBegin here\nequality 3 is tight\nV-representation\nbegin\n",
            "Maximize profit",
        ),
        (
            "V-representation * not an H-representation\nh-representation comes later\nbegin\n",
            "begin again",
        ),
        ("see line 1 2\nbegin\n", "hull"),
    ] {
        let text = text(before, after);
        assert_eq!(set(&text).volume(), Some(3.0), "{text}");
        assert!(matches!(Format::from_contents(text.as_bytes()), Some(Format::Ine | Format::Ext)));
    }
    assert_eq!(set(&text("begin", "\nHull of nothing")).volume(), None);
    for (before, dimension) in
        [("H-representation linearity 1 2 begin", 1), ("a corner linearity 2 2,3\nbegin", 0)]
    {
        assert_eq!(set(&text(before, "")).dimension(), Some(dimension), "{before}");
    }
}
