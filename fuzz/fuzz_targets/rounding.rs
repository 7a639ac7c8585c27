#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| drop(exacell_fuzz::rounding::run(bytes)));
