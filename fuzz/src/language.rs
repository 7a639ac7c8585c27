//! Raw bytes as a program. A value is a valid complex.

use exacell::lang::{self, Options};

use crate::readers::{check_set, under_small_limits};

pub fn check(bytes: &[u8]) {
    under_small_limits(|| {
        let options = Options::default().with_allow_load(false);
        let outcome = lang::eval(&String::from_utf8_lossy(bytes), &options);
        match outcome.and_then(|outcome| outcome.to_sgc()) {
            Ok(set) => check_set(&set),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    });
}
