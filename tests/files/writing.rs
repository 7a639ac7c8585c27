//! A file is written whole or not at all, and what it cannot hold is told.

use std::fs;

use exacell::io::{self, Format, Model};
use exacell::{Boolean, Control, ErrorKind, FillOptions, Mesh, Sgc};

use super::samples::*;
use super::{assert_refused, faces, mesh, names_in, written};

#[test]
fn a_failure_or_a_cancellation_leaves_the_old_file_and_no_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("part.stl");
    fs::write(&path, "old").unwrap();
    let huge =
        Mesh::new(CORNERS.map(|corner| corner.map(|x| x * 1e300)).to_vec(), TRIANGLES.to_vec());
    assert_refused(io::write_mesh(&path, &huge.unwrap()), "beyond the range");

    for format in [Format::Stl, Format::Wkt, Format::Sgc, Format::Glb] {
        let (control, watched) = (Control::new(), folder.path().to_owned());
        let handle = control.clone();
        let control = control.with_progress(move |_| {
            if names_in(&watched).len() > 1 {
                handle.cancel();
            }
        });
        let result = control.run(|| io::write_as(&path, format, &Model::Mesh(tetrahedron())));
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled, "{format}");
    }
    assert_eq!(
        (fs::read(&path).unwrap(), names_in(folder.path())),
        (b"old".into(), vec!["part.stl".into()])
    );
}

#[cfg(unix)]
#[test]
fn links_and_permissions_stay() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = tempfile::tempdir().unwrap();
    let [link, target] = ["link.off", "target.off"].map(|name| folder.path().join(name));
    symlink("target.off", &link).unwrap();
    io::write_mesh(&link, &tetrahedron()).unwrap();
    fs::set_permissions(&target, PermissionsExt::from_mode(0o640)).unwrap();
    io::write_mesh(&link, &tetrahedron()).unwrap();
    assert!(link.is_symlink());
    assert_eq!(target.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_to_string(&target).unwrap(), OFF);

    fs::set_permissions(&target, PermissionsExt::from_mode(0o440)).unwrap();
    assert_refused(io::write_mesh(&link, &tetrahedron()), "read-only");
}

#[cfg(unix)]
#[test]
fn a_chain_of_links_is_followed_to_its_end_and_a_loop_is_refused() {
    use std::os::unix::fs::symlink;
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path("below")).unwrap();
    let links =
        [("a.off", "below/b"), ("below/b", "../c"), ("c", "end"), ("x.off", "y"), ("y", "x.off")];
    links.iter().for_each(|(link, target)| symlink(target, path(link)).unwrap());
    io::write_mesh(path("a.off"), &tetrahedron()).unwrap();
    assert_eq!(fs::read_to_string(path("end")).unwrap(), OFF);
    assert_refused(io::write_mesh(path("x.off"), &tetrahedron()), "loop");
    assert!(links.iter().all(|(link, _)| path(link).is_symlink()));
}

#[test]
fn what_a_format_cannot_hold_is_named() {
    let cube = Sgc::cuboid([0.0; 3], [1.0; 3]).unwrap();
    let with = |upper| cube.union(&Sgc::cuboid([0.0; 3], upper).unwrap()).unwrap();
    let notes = |format: Format, set: &Sgc| {
        format.omissions(set, &format.model_of(set).unwrap()).unwrap().concat()
    };
    for (format, set, cause) in [
        (Format::Stl, with([2.0, 0.0, 0.0]), "1 dangling edge"),
        (Format::Obj, with([2.0, 1.0, 0.0]), "1 face that bounds no solid"),
        (Format::Off, cube.frontier(), "a closed surface, of 6 faces that bound no solid"),
        (Format::Ply, cube.interior(), "26 boundary cells"),
        (Format::Wkt, Sgc::cuboid([0.0; 2], [1.0; 2]).unwrap().interior(), "8 boundary cells"),
    ] {
        let told = notes(format, &set);
        assert!(told.contains(cause) && told.contains(".sgc keeps"), "{told}");
        assert_eq!(notes(Format::Sgc, &set), "");
    }
    assert_eq!(notes(Format::Obj, &with([2.0, 0.0, 0.0])), "");
    assert_eq!(notes(Format::Obj, &Sgc::cuboid([0.0; 3], [1.0, 1.0, 0.0]).unwrap()), "");
    assert_refused(Format::Stl.model_of(&Sgc::cuboid([0.0; 4], [1.0; 4]).unwrap()), ".sgc keeps");
    assert_refused(Format::GeoJson.model_of(&cube), ".sgc keeps");
    assert_refused(Format::Off.model_of(&Sgc::whole(3).unwrap()), ".sgc keeps");
}

const COLOURS: [[u8; 4]; 2] = [[255, 0, 0, 255], [0, 0, 255, 255]];

/// Two boxes in a row, whose sides are flush.
fn labelled_union(names: [&str; 2]) -> Mesh {
    let models = [0, 1].map(|i| {
        let cuboid = Sgc::cuboid([i as f64, 0.0, 0.0], [i as f64 + 2.0, 1.0, 1.0]).unwrap();
        Model::Mesh(cuboid.to_mesh().unwrap().with_colours([Some(COLOURS[i]); 12]).unwrap())
    });
    let operands = models.each_ref().map(|model| model.to_operand(FillOptions::default()).unwrap());
    let union = Boolean::Union.regularized_by_source(&operands).unwrap();
    union.to_labelled_mesh(&models, &names.map(String::from)).unwrap()
}

#[test]
fn colours_and_sources_survive_a_boolean() {
    let union = labelled_union(["first", "second"]);
    let operand = |face: &[[f64; 3]]| usize::from(face.iter().any(|corner| corner[0] > 2.0));
    for (index, face) in faces(&union).iter().enumerate() {
        assert_eq!(union.source(index), Some(["first", "second"][operand(face)]));
    }
    for format in [
        Format::Stl,
        Format::Obj,
        Format::Off,
        Format::Ply,
        #[cfg(feature = "3mf")]
        Format::ThreeMf,
    ] {
        let copy = mesh(format, written(format, &Model::Mesh(union.clone())));
        assert_eq!(Sgc::from_mesh(&copy).unwrap().volume(), Some(3.0));
        for (index, face) in faces(&copy).iter().enumerate() {
            assert_eq!(copy.colour(index), Some(COLOURS[operand(face)]), "{format}");
        }
    }
}

#[test]
fn names_stay_text() {
    let names = ["a\nf 1 2 3\rend_header\u{2028}\\", "\"/><object id='9'>&amp;\0零件"];
    let model = Model::Mesh(labelled_union(names));
    for format in [
        Format::Obj,
        Format::Ply,
        #[cfg(feature = "3mf")]
        Format::ThreeMf,
    ] {
        assert_eq!(
            faces(&mesh(format, written(format, &model))),
            faces(&labelled_union(["a", "b"])),
            "{format}"
        );
    }
    let glb = written(Format::Glb, &model);
    let materials = super::glb_chunks(&glb).0["materials"].take();
    let mut found = [0, 1].map(|i| materials[i]["name"].as_str().unwrap());
    found.sort_unstable();
    assert_eq!(found, ["\"/><object id='9'>&amp;_零件", "a_f 1 2 3_end_header_\\"]);
}
