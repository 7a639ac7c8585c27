//! Raw text as a program. A value is a valid complex.
#![no_main]

mod limits;

use exacell::lang::{self, Options};

libfuzzer_sys::fuzz_target!(|program: &str| limits::small().run(|| {
    let outcome = lang::eval(program, &Options::default().allowing_load(false));
    if let Ok(set) = outcome.and_then(|outcome| outcome.to_sgc()) {
        set.validate().unwrap();
        assert!(set.volume().is_none_or(|volume| volume >= 0.0));
    }
}));
