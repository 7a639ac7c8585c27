#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exacell_fuzz::lp::check(bytes));
