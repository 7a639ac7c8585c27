//! Limits that keep one run short.

use exacell::{Control, Limits};

pub fn small() -> Control {
    let mut limits = Limits::default();
    (limits.dimension, limits.elements, limits.digits) = (4, 20_000, 400);
    limits.unpacked_bytes = 1 << 20;
    Control::new().with_limits(limits)
}
