#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| _ = exacell_fuzz::rounding::run(bytes));
