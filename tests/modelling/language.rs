//! The modelling language: its reference page, its examples, its errors and its commands.

use std::fs;

use crate::common::{outline, seeded};
use exacell::io::{Format, Model, ReadOptions};
use exacell::lang::{self, Options};
use exacell::{Boolean, Error, ErrorKind, Sgc};
use proptest::collection::vec;
use proptest::prelude::*;

fn set(program: &str) -> Sgc {
    let outcome = lang::eval(program, &Options::default());
    outcome.and_then(|outcome| outcome.to_sgc()).unwrap_or_else(|error| panic!("{error}"))
}

fn refusal(program: &str) -> Error {
    lang::eval(program, &Options::default()).expect_err(program)
}

fn needs_sweep(program: &str) -> bool {
    !cfg!(feature = "sweep") && (program.contains("Project") || program.contains("Minkowski"))
}

/// The rows of its tables that end in a program, its cells and its volume.
#[test]
fn the_reference_is_right() {
    let mut count = 0;
    for line in include_str!("../../docs/language.md").lines() {
        let columns: Vec<&str> =
            line.split('|').map(|column| column.trim().trim_matches('`')).collect();
        let [.., program, cells, volume, ""] = columns[..] else { continue };
        if !cells.starts_with(|c: char| c.is_ascii_digit())
            || columns.len() != 7
            || needs_sweep(program)
        {
            continue;
        }
        let result = set(&format!("I = Grid(1) o; Q = Grid(1) I; {program}"));
        let counts: Vec<String> = result.active_counts().iter().map(usize::to_string).collect();
        let found =
            result.exact_volume().map_or("infinite".to_owned(), |volume| volume.to_string());
        assert_eq!((counts.join(", ").as_str(), found.as_str()), (cells, volume), "{program}");
        count += 1;
    }
    assert!(count > 30);
}

fn example(name: &str) -> Sgc {
    lang::run(format!("examples/{name}.sx"), &Options::default()).unwrap().to_sgc().unwrap()
}

#[test]
fn the_screw_the_patch_and_the_building() {
    assert!((example("screw").volume().unwrap() - std::f64::consts::TAU).abs() < 0.05);
    let cells = example("patch").cell_counts();
    assert_eq!(cells[0] + cells[2], cells[1], "a disc with one hole");
    // The section times the depth, less the courtyard's part of it.
    assert_eq!(
        example("building").volume(),
        Some(10.0 * (36.0 + 18.0 - 5.0) - 4.0 * (12.0 + 10.0 - 5.0))
    );
}

#[cfg(feature = "sweep")]
#[test]
fn the_robot_is_free_where_it_misses_the_obstacle() {
    let free = example("robot");
    for (i, j) in (1..16).flat_map(|i| (0..20).map(move |j| (i, j))) {
        let (angle, travel) = (f64::from(i) / 5.0, f64::from(j) / 20.0);
        // How far along the arm, and how high, its line crosses that of the obstacle.
        let reach = (8.0 - 10.0 * travel) / angle.sin();
        let height = 5.0 - reach * angle.cos();
        let depth = (reach - 0.1).min(5.0 - reach).min(height - 6.0).min(8.0 - height);
        // The model turns in 20 straight steps.
        if depth.abs() > 0.6 {
            assert_eq!(
                free.locator()
                    .unwrap()
                    .contains(&exacell::Point::new([angle, travel]).unwrap())
                    .unwrap(),
                depth < 0.0,
                "{angle} {travel}"
            );
        }
    }
}

#[cfg(feature = "sweep")]
#[test]
fn the_iso_surface_is_near_the_true_sphere() {
    let program = include_str!("../../examples/field.sx")
        .replace("48, 6, 6", "16, 4, 4")
        .replace("Grid(12)", "Grid(4)");
    let surface = set(&program);
    assert!(surface.space() == 3 && surface.cell_counts()[2] > 100);
    let radius = (4.0 * (0.5 / 0.5f64.cos()).acos()).sqrt();
    for vertex in surface.cells_of_dimension(0) {
        let position = vertex.position().unwrap();
        let at = position.to_f64();
        assert!(((at[0] - 1.0).hypot(at[1]).hypot(at[2] - 1.0) - radius).abs() < 0.2, "{at:?}");
    }
}

/// A box or a simplex on a small grid, which may be thin.
fn polyhedron(space: usize) -> impl Strategy<Value = String> {
    let sides = vec(prop_oneof![1 => Just(0), 6 => 1..3], space);
    let cuboid = (vec(0..2, space), sides).prop_map(move |(at, sides)| {
        format!("Translate({at:?}) Scale({sides:?}) Grid({:?}) o", vec![1; space])
    });
    let simplex = vec(vec(0..3, space), 2..=space + 1).prop_map(|corners| {
        let list = format!("{corners:?}");
        format!("Simplex({})", &list[1..list.len() - 1])
    });
    prop_oneof![cuboid, simplex]
}

const OPERATORS: [(&str, Boolean); 4] = [
    ("Union", Boolean::Union),
    ("Intersect", Boolean::Intersection),
    ("Difference", Boolean::Difference),
    ("Xor", Boolean::Xor),
];

fn one_by_one(which: usize, operands: [&Sgc; 2]) -> Sgc {
    let are_solids = operands.iter().all(|set| outline(set) == outline(&set.regularized()));
    let result = OPERATORS[which].1.apply(operands).unwrap();
    if are_solids { result.regularized() } else { result }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_whole_expression_equals_its_steps(leaves in (1..=3usize).prop_flat_map(|space| vec(polyhedron(space), 3)), which in vec(0..4usize, 3)) {
        let [first, second, last] = [0, 1, 2].map(|i| OPERATORS[which[i]].0);
        let whole = set(&format!("A = {}; {last} <{first} <A, {}>, {second} <{}, A>>", leaves[0], leaves[1], leaves[2]));
        let [a, b, c] = [0, 1, 2].map(|i| set(&leaves[i]));
        let steps = one_by_one(which[2], [&one_by_one(which[0], [&a, &b]), &one_by_one(which[1], [&c, &a])]);
        prop_assert_eq!(outline(&whole), outline(&steps));
    }

    #[test]
    fn an_expression_within_a_flat_equals_that_in_the_space(body in polyhedron(4), blade in vec(vec(0..3, 4), 1..=4), cuts in any::<bool>()) {
        let list = format!("{blade:?}");
        let (blade, which) = (format!("Simplex({})", &list[1..list.len() - 1]), 1 + usize::from(cuts));
        let whole = set(&format!("{} <{blade}, {body}>", OPERATORS[which].0));
        prop_assert_eq!(outline(&whole), outline(&one_by_one(which, [&set(&blade), &set(&body)])));
    }

    #[cfg(feature = "sweep")]
    #[test]
    fn the_short_cuts_of_projection_agree_with_the_cycle(body in polyhedron(3), axis in 0..3usize) {
        let expected = outline(&exacell::sweep::project(&set(&body), &[axis]).unwrap());
        for form in ["", "Closure"] {
            prop_assert_eq!(&outline(&set(&format!("Project({}) {form} {body}", axis + 1))), &expected);
        }
    }

    #[cfg(feature = "sweep")]
    #[test]
    fn the_shadow_of_a_folded_grid_agrees_with_the_cycle(factors in vec(-2..3, 3), dropped in prop::sample::subsequence(vec![0, 1, 2], 1..=3), thin in any::<bool>()) {
        let body = format!("Map(u1 + {}*u2*u3, u2 + {}*u1*u1, u3 + {}*u1*u2) {} Grid(2,1,2) o", factors[0], factors[1], factors[2], if thin { "Boundary" } else { "" });
        let found = set(&format!("Project({:?}) {body}", dropped.iter().map(|axis| axis + 1).collect::<Vec<_>>()));
        prop_assert_eq!(outline(&found), outline(&exacell::sweep::project(&set(&body), &dropped).unwrap()));
    }

    #[test]
    fn no_sequence_of_words_panics(words in vec(prop::sample::select(&[
        "o", "Q", "Grid(2)", "Embed(1)", "Embed(0)", "Boundary", "Components", "Select^2", "Skeleton(0)", "Refine(1)", "Check",
        "Scale(0,1)", "Scale([])", "Map(u1*u1)", "Map([])", "Move^1(1,0)", "Screw(4,1,2,1)", "Project(1)", "Project([])", "Minkowski", "Union",
        "Difference", "Complement", "Interior", "Frontier", "Product([1,2],[2,1])", "<Q, Boundary", "<", ">", "Q>", "Q", ",", "_1", "π", "\n",
    ][..]), 1..5)) {
        for ending in ["", "Q", "Q>", "o"] {
            let program = format!("Q = Grid(1,1) o\n{} {ending}", words.join(" "));
            match lang::eval(&program, &Options::default()) {
                Ok(outcome) => prop_assert!(outcome.to_sgc().is_ok(), "{program}"),
                Err(error) => prop_assert!(error.line().is_some(), "{program}: {error}"),
            }
        }
    }
}

#[test]
fn an_extrusion_is_trusted_only_if_its_base_does_not_cross_itself() {
    for crease in ["0", "1/3"] {
        let base = format!("Map(abs(u1 - {crease}) + u1/2) Grid(3) o");
        let prism = format!("Grid(1,1,1) {base}");
        assert_eq!(set(&prism).exact_volume(), set(&base).exact_volume());
        assert_eq!(
            lang::eval(&format!("Check {prism}"), &Options::default()).is_ok(),
            crease == "0"
        );
    }
}

#[test]
fn an_error_shows_its_place_and_the_near_name() {
    assert_eq!(
        refusal("Square = Grid(1,1) o\nScale(2,2) Sqare").to_string(),
        "line 2: \"Sqare\" is not an operator or a defined name; did you mean Square?\n  | Scale(2,2) Sqare\n  |            ^^^^^"
    );
    for (program, words) in [
        ("Intersection <o, o>", "did you mean Intersect?"),
        ("Translate(1,2,3) Grid(1,1) o", "dimension 3"),
        ("Union <Grid(1) o, o>", "Embed"),
        ("Select^3 <o, o>", "no element 3"),
        ("Map(1/u1) Grid(2) o", "division by zero, at (0.0)"),
        ("Check Map((u1 - 1/5)^2) Grid(3) o", "folds"),
        ("Product([1,1], [0,1]) <Grid(1) o, Grid(1) o>", "permutation"),
        ("x = 1", "a structure"),
    ] {
        assert!(refusal(program).to_string().contains(words), "{}", refusal(program));
    }
}

#[test]
fn oversized_programs_are_refused_before_any_work() {
    let doubling =
        |first: &str, next: &str| format!("A = {first}\n{}o", format!("A = {next}\n").repeat(60));
    for (program, limit) in [
        ("<".repeat(100_000), "levels of nesting"),
        ("Identity ".repeat(1001) + "o", "levels of nesting"),
        (format!("Scale({}1", "(".repeat(5000)), "levels of nesting"),
        ("Grid(1000) Grid(300,300,100) o".to_owned(), "simplices"),
        ("Refine(1000000000000) Grid(1,1) o".to_owned(), "simplices"),
        ("Embed(11) o".to_owned(), "dimensions"),
        ("Scale(9^9^9^9) Grid(1) o".to_owned(), "digits"),
        ("Scale(exp(10^9)) Grid(1) o".to_owned(), "digits"),
        ("Rotate(1,2,1) ".repeat(900) + "Grid(2000,2000) o", "digits"),
        (doubling("o", "<A, A>"), "elements"),
        (doubling("u1", "A*A"), "terms"),
    ] {
        let control = exacell::Control::new();
        let handle = control.clone();
        // Any work would report, and then be stopped.
        let control = control.with_progress(move |_| handle.cancel());
        let error = control.run(|| refusal(&program));
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(limit), "{error}");
    }
    assert_eq!(set(&("Identity ".repeat(1000) + "o")).cell_counts(), [1]);
}

#[test]
fn programs_load_files_beside_them_unless_that_is_off() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("parts")).unwrap();
    for (name, text) in [
        ("parts/plan.wkt", "POLYGON ((0 0, 2 0, 0 2, 0 0))"),
        ("parts/pair.sx", "\u{feff}P = Load(\"plan.wkt\")\r\n⟨P, Grid(3) P⟩\r\n"),
        ("main.sx", "Load(\"parts/pair.sx\")_2"),
        ("loop.sx", "Load(\"parts/../loop.sx\")"),
    ] {
        fs::write(path(name), text).unwrap();
    }
    let options = Options::default();
    assert_eq!(lang::run(path("main.sx"), &options).unwrap().as_simplicial().unwrap().len(), 9);
    assert!(lang::run(path("loop.sx"), &options).unwrap_err().to_string().contains("loads itself"));
    let error = lang::run(path("main.sx"), &options.with_allow_load(false)).unwrap_err();
    assert!(error.to_string().contains("switched off"));
}

fn written(format: Format, program: &str) -> String {
    let mut bytes = Vec::new();
    format
        .write_to(&lang::eval(program, &Options::default()).unwrap().to_model(), &mut bytes)
        .unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn noff_keeps_closed_sets_of_any_dimension() {
    for program in [
        "o",
        "Grid(2) o",
        "Boundary Boundary Grid(1,1) o",
        "Union <Grid(1,1) o, Simplex([1,1],[2,3]), Simplex([5,5])>",
        "Boundary Grid(1,1,1) o",
        "Grid(2,1,1) o",
        "Embed(2) Grid(1,1) o",
        "Grid(1,1,1,1) o",
    ] {
        let text = written(Format::Noff, program);
        assert_eq!(Format::from_contents(text.as_bytes()), Some(Format::Noff));
        let Model::Sgc(read) = Format::Noff.parse(text.as_bytes(), ReadOptions::default()).unwrap()
        else {
            panic!("{text}")
        };
        assert_eq!(outline(&read), outline(&set(program)), "{text}");
    }
    let concave = "nOFF 4\n4 1 0\n0 0 7 0\n4 0 7 0\n1 1 7 1\n0 4 7 4\n4 1 2 3 0\n";
    let Model::Sgc(read) = Format::Off.parse(concave.as_bytes(), ReadOptions::default()).unwrap()
    else {
        panic!()
    };
    assert_eq!(read.cell_counts(), [4, 4, 1, 0, 0]);
    let error = Format::Noff
        .parse(concave.replace("3 0\n", "3 4\n").as_bytes(), ReadOptions::default())
        .unwrap_err();
    assert_eq!(error.line(), Some(7));
}

#[test]
fn vtk_holds_further_coordinates_as_fields() {
    assert_eq!(
        written(Format::Vtk, "Simplex([0,0,0,5], [1,2,3,1/2])"),
        "# vtk DataFile Version 3.0\nexacell\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 2 double\n0 0 0\n1 2 3\n\
         CELLS 1 3\n2 0 1\nCELL_TYPES 1\n3\nPOINT_DATA 2\nFIELD coordinates 1\nx4 1 2 double\n5\n0.5\n"
    );
}

#[cfg(feature = "cli")]
#[test]
fn the_commands_take_programs() {
    let exacell = |arguments: &[&str]| {
        let output = std::process::Command::new(env!("CARGO_BIN_EXE_exacell"))
            .args(arguments)
            .arg("--json")
            .output()
            .unwrap();
        let report = serde_json::from_slice(&output.stdout).unwrap_or(serde_json::Value::Null);
        (report, String::from_utf8(output.stderr).unwrap(), output.status.code())
    };
    assert_eq!(exacell(&["eval", "Grid(2,3) o"]).0["simplices"], 12);
    assert_eq!(exacell(&["info", "examples/screw.sx"]).0["simplices"], 288);
    assert_eq!(exacell(&["check", "examples/building.sx"]).0["closed"], true);
    assert!(exacell(&["eval", "Difference <o, o, o>"]).1.contains("A - (B - C)"));
    assert_eq!(exacell(&["eval", "--no-load", "Load(\"examples/screw.sx\")"]).2, Some(2));
    for method in ["boundary", "simplices"] {
        // The house is symmetric about x = 6.
        assert_eq!(
            exacell(&["integrate", "examples/building.sx", "-x1", "--method", method]).0["integral"],
            "-2532"
        );
    }
}

#[test]
fn the_boundary_of_a_folded_solid_is_its_frontier() {
    for map in ["abs(2*u1 - 1), u2) Grid(2,1)", "(3*u1 - 1)^2, u2) Grid(3,1)"] {
        let program = format!("Boundary Map({map} o");
        let outcome = exacell::lang::eval(&program, &Default::default()).unwrap();
        assert_eq!(outcome.to_sgc().unwrap().cell_counts(), [4, 4, 0]);
    }
}

#[test]
fn fractional_powers_are_exact_where_they_can_be() {
    let length = |number: &str| {
        let outcome =
            exacell::lang::eval(&format!("Scale({number}) Grid(1) o"), &Default::default());
        outcome.unwrap().to_sgc().unwrap().exact_volume().unwrap()
    };
    assert_eq!(length("(8/27)^(-2/3)").to_string(), "9/4");
    assert_eq!(length("3 + (-8)^(1/3)").to_string(), "1");
    let error = length("5^0.2").checked_pow(5).unwrap() - exacell::Rational::from(5);
    assert!(error.abs().to_f64() < 25.0 * 0.5f64.powi(60));
}
