//! Raw bytes as a file. What is accepted is a valid complex, and comes back the same from a file.

use std::io::Write;
use std::sync::LazyLock;

use exacell::io::{self, Format, Model, ReadOptions};
use exacell::{Control, ErrorKind, Limits, Sgc};

const READERS: [&str; 11] =
    ["stl", "obj", "off", "noff", "ply", "3mf", "wkt", "geojson", "ine", "sgc", "poses"];

/// `READER=ply` gives one reader all the time.
static CHOSEN: LazyLock<Option<String>> = LazyLock::new(|| {
    std::env::var("READER").ok().inspect(|name| assert!(READERS.contains(&name.as_str())))
});

/// Limits that keep one run short.
pub(crate) fn under_small_limits(work: impl FnOnce()) {
    let mut limits = Limits::default();
    (limits.dimension, limits.elements, limits.digits) = (4, 2_000, 400);
    limits.unpacked_bytes = 1 << 20;
    Control::new().with_limits(limits).run(work);
}

pub(crate) fn check_set(set: &Sgc) {
    assert!(set.volume().is_none_or(|volume| volume >= 0.0));
    if let Err(error) = set.validate() {
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    }
}

pub fn check(bytes: &[u8]) {
    let options = ReadOptions::default().with_decimal(bytes.len() % 2 == 1).with_colours(true);
    under_small_limits(|| {
        _ = Format::from_contents(bytes);
        for name in READERS.into_iter().filter(|name| CHOSEN.as_ref().is_none_or(|x| x == name)) {
            match name.parse() {
                Ok(Format::ThreeMf) if bytes.starts_with(b"<") => {
                    check_format(Format::ThreeMf, &zipped(bytes), options);
                }
                Ok(format) => check_format(format, bytes, options),
                Err(_) => {
                    let poses = io::poses::parse(&String::from_utf8_lossy(bytes), 3, options);
                    assert!(poses.iter().flatten().all(|pose| pose.codomain() == 3));
                }
            }
        }
    });
}

/// Mutations hardly get past an archive's checksums, so bare XML is packed here.
fn zipped(model: &[u8]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    let (mut entry, config) = archive.new_file("3D/3dmodel.model").start().unwrap();
    let mut part = config.wrap(&mut entry);
    part.write_all(model).unwrap();
    let (_, descriptor) = part.finish().unwrap();
    entry.finish(descriptor).unwrap();
    archive.finish().unwrap()
}

fn check_format(format: Format, bytes: &[u8], options: ReadOptions) {
    if let (Format::Ine, Ok(program)) = (format, io::cdd::parse_program(bytes)) {
        program.check(&program.solve().unwrap()).unwrap();
    }
    let Ok(set) = format.parse(bytes, options).and_then(|model| model.to_sgc()) else { return };
    check_set(&set);
    let mut native = Vec::new();
    // Numbers may have grown past the limit, and then the file is refused at one end or the other.
    let again = Format::Sgc.write_to(&Model::Sgc(set.clone()), &mut native);
    match again.and_then(|()| Format::Sgc.parse(&native, options)?.to_sgc()) {
        Ok(again) => assert_eq!(again.active_counts(), set.active_counts()),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Limit, "{error}"),
    }
}
