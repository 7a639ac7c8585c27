//! Raw bytes as a file of each format. What is accepted gives a valid complex.
#![no_main]

mod limits;

use exacell::io::Format::{GeoJson, Ine, Noff, Obj, Off, Ply, Sgc, Stl, ThreeMf, Wkt};
use exacell::io::{Format, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| limits::small().run(|| {
    _ = Format::of_content(bytes);
    let options = ReadOptions::default().with_decimal(bytes.len() % 2 == 1).with_colours(true);
    for format in [Stl, Obj, Off, Noff, Ply, ThreeMf, Wkt, GeoJson, Ine, Sgc] {
        let operand =
            format.read(bytes, options).and_then(|model| model.to_operand(Default::default()));
        if let Ok(set) = operand.and_then(exacell::Sgc::from_operand) {
            set.validate().unwrap();
            assert!(set.volume().is_none_or(|volume| volume >= 0.0));
        }
    }
}));
