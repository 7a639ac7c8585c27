//! An operation is cancelled at one report of progress after another. It must say so or be right,
//! and its operands must then give what fresh ones give.

use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use exacell::convex::Expression;
use exacell::io::{Format, Model, ReadOptions};
use exacell::lp::Program;
use exacell::round::{self, Precision};
use exacell::sgc::Relation;
use exacell::simplicial::SimplicialComplex;
use exacell::{Affine, Circle, Control, ErrorKind, Hyperplane, Result, Sgc, lang, verify};

use super::cube;
use crate::common::fraction;

/// How many of an operation's reports are tried.
const STOPS: usize = 6;

/// A control that cancels itself at one report, and the count of its reports.
fn stopping_at(stop: usize) -> (Control, Arc<AtomicUsize>) {
    let (control, reports) = (Control::new(), Arc::new(AtomicUsize::new(0)));
    let (handle, count) = (control.clone(), reports.clone());
    let watch = move |progress: exacell::Progress| {
        assert!((0.0..=1.0).contains(&progress.fraction), "{progress:?}");
        if count.fetch_add(1, Relaxed) == stop {
            handle.cancel();
        }
    };
    (control.with_progress(watch), reports)
}

#[track_caller]
fn stops_cleanly<I, T: PartialEq + Debug>(
    operands: impl Fn() -> I,
    operation: impl Fn(&I) -> Result<T>,
) {
    let ((control, reports), fresh) = (stopping_at(usize::MAX), operands());
    let expected = control.run(|| operation(&fresh)).unwrap();
    let (reports, used) = (reports.load(Relaxed), operands());
    control.cancel();
    assert_eq!(control.run(|| operation(&used)).unwrap_err().kind(), ErrorKind::Cancelled);
    for stop in (0..reports).step_by(reports / STOPS + 1).chain(reports.checked_sub(1)) {
        let stopped = stopping_at(stop).0.run(|| operation(&used));
        assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled, "report {stop} of {reports}");
    }
    assert_eq!(operation(&used).unwrap(), expected);
}

/// All of a set, in a form that can be compared. Writing is not part of the operation.
fn text(set: Sgc) -> Vec<u8> {
    let mut bytes = Vec::new();
    Control::new().run(|| Format::Sgc.write_to(&Model::Sgc(set), &mut bytes)).unwrap();
    bytes
}

fn pair(space: usize) -> [Sgc; 2] {
    [cube(space, 0.0, 2.0), cube(space, 1.0, 3.0)]
}

fn notched(space: usize) -> Sgc {
    let [block, tool] = pair(space);
    block.difference(&tool).unwrap().regularized()
}

#[test]
fn booleans() {
    for space in 1..=4 {
        stops_cleanly(|| pair(space), |[a, b]| a.xor(b).map(text));
    }
    stops_cleanly(|| pair(3), |sets| Sgc::subdivide(sets).map(text));
    stops_cleanly(|| pair(2), |[a, b]| Relation::of(a, b));
    let half = || Sgc::half_space(&Hyperplane::new([3, -1, -1, -1]).unwrap()).unwrap();
    stops_cleanly(|| [half(), notched(3)], |[a, b]| a.difference(b).map(text));
}

#[test]
fn arcs() {
    let discs = || [0.0, 1.0].map(|x| Sgc::disc(&Circle::new([x, 0.0], 1.0).unwrap()));
    stops_cleanly(discs, |[a, b]| a.xor(b)?.faceted(0.1).map(text));
}

#[test]
fn questions_about_a_set() {
    // Faces that are not triangles are validated by a subdivision of their own.
    stops_cleanly(|| notched(3), Sgc::validate);
    stops_cleanly(|| notched(3), |set| set.triangulated().map(text));
    stops_cleanly(|| notched(2).interior(), |set| Ok((set.betti_numbers()?, set.is_manifold()?)));
    stops_cleanly(|| notched(3), Sgc::exact_volume);
    stops_cleanly(|| notched(3), Sgc::centroid);
    stops_cleanly(|| notched(3), Sgc::second_moments);
    stops_cleanly(|| notched(3), |set| set.integral(&"x1^2".parse()?));
}

#[test]
fn polyhedra() {
    let polyhedron = || cube(4, 0.0, 1.0).to_polyhedron().unwrap().unwrap();
    stops_cleanly(polyhedron, |rows| Program::maximize(rows.clone(), [0, 1, 2, 3, 4])?.solve());
    stops_cleanly(polyhedron, |rows| rows.reduced()?.to_generators());
    let complexes = || pair(2).map(|set| set.to_convex().unwrap());
    stops_cleanly(complexes, |[a, b]| {
        Sgc::from_convex(&Expression::from(a).xor(b).evaluate()?).map(text)
    });
    stops_cleanly(
        || notched(2),
        |set| Sgc::product(&[(set, &[1, 2, 0]), (set, &[0, 1, 2])]).map(text),
    );
}

#[test]
fn simplicial_operators() {
    let grid = || SimplicialComplex::point().grid(&[2, 2]).unwrap();
    stops_cleanly(grid, |grid| grid.refined()?.grid(&[1])?.skeleton(1).map(|edges| edges.len()));
    stops_cleanly(grid, SimplicialComplex::exact_volume);
    stops_cleanly(grid, SimplicialComplex::is_manifold);
    let bent = || grid().mapped(2, |x| Ok(vec![&x[0] * &x[0], x[1].clone()])).unwrap();
    let lifted = || bent().transformed(&Affine::embedding(2, 2).unwrap()).unwrap();
    stops_cleanly(lifted, |complex| Sgc::from_simplicial(complex).map(text));
    let program = "Difference <Grid(2,2) o, Translate(1/3,1/3) Grid(1,1) o>";
    stops_cleanly(lang::Options::default, |options| {
        lang::eval(program, options)?.to_sgc().map(text)
    });
}

#[cfg(feature = "sweep")]
#[test]
fn sweeps() {
    use exacell::sweep::{self, Trajectory};
    let turn = |angle| Affine::rotation(2, [0, 1], &fraction(angle, 2)).unwrap();
    let path = Trajectory::path(vec![turn(0), turn(1)]).unwrap();
    stops_cleanly(|| notched(2), |set| sweep::sweep(set, &path).map(text));
    stops_cleanly(|| notched(2), |set| sweep::minkowski(set, set).map(text));
    stops_cleanly(|| notched(2), |set| sweep::minkowski_cycle(set, set));
    stops_cleanly(|| notched(2).frontier(), |soup| sweep::heal(soup, 0.25).map(text));
    stops_cleanly(|| notched(3).interior(), |set| sweep::project(set, &[0]).map(text));
}

#[test]
fn the_referee() {
    let thirds = Affine::scaling(vec![fraction(1, 3); 3]).unwrap();
    let mesh = || notched(3).transformed(&thirds).unwrap().to_mesh().unwrap();
    stops_cleanly(mesh, |mesh| verify::check(mesh).map(|found| found.signed_volume().clone()));
    stops_cleanly(mesh, |mesh| {
        round::mesh(mesh, Precision::Single).map(|it| it.shape().vertices().to_vec())
    });
    stops_cleanly(
        || pair(2),
        |[a, b]| verify::judge(a, b, &Default::default()).map(|it| it.verdict().clone()),
    );
}

#[test]
fn files() {
    let three_mf = cfg!(feature = "3mf").then_some((Format::ThreeMf, 3));
    let formats =
        [Format::Stl, Format::Obj, Format::Off, Format::Ply, Format::Wkt, Format::Ine, Format::Sgc];
    let others = [(Format::GeoJson, 2), (Format::Noff, 2)];
    for (format, space) in
        formats.map(|format| (format, 3)).into_iter().chain(others).chain(three_mf)
    {
        let model = || format.model_of(&cube(space, 0.0, 1.0)).unwrap();
        let write = |model: &Model| {
            let mut bytes = Vec::new();
            format.write_to(model, &mut bytes).map(|()| bytes)
        };
        stops_cleanly(model, write);
        let read = |bytes: &Vec<u8>| format.parse(bytes, ReadOptions::default());
        stops_cleanly(
            || write(&model()).unwrap(),
            |bytes| read(bytes).map(|model| Control::new().run(|| write(&model).unwrap())),
        );
    }
}

#[test]
fn what_cannot_fail_runs_to_its_end() {
    let (control, [block, tool]) = (Control::new(), pair(3));
    let both = Sgc::subdivide([block, tool]).unwrap();
    control.cancel();
    let (parts, volume) = control.run(|| (both.regularized().components(), both.volume()));
    assert_eq!((parts.len(), parts[0].area(), volume), (1, Some(42.0), Some(15.0)));
}

#[test]
fn a_callback_may_compute() {
    let control = Control::new().with_progress(|_| assert!(cube(1, 0.0, 1.0).complement().is_ok()));
    assert_eq!(control.run(|| notched(2)).cell_counts(), [6, 6, 1]);
}
