//! Discs, arcs and straight shapes on a small grid, against their inequalities and the laws of sets.

use crate::discs::{Shape, check_boolean, check_laws, check_subdivision};
use crate::draw::Draw;

pub fn check(bytes: &[u8]) {
    let draw = &mut Draw(bytes);
    let (kind, operation) = (draw.below(3), draw.boolean());
    let shapes = [(); 4].map(|()| Shape::from_bytes(draw.bytes()));
    match kind {
        0 => check_subdivision(&shapes),
        1 => _ = check_boolean(operation, &shapes),
        _ => {
            let first = check_boolean(operation, &shapes[..2]);
            check_laws([&first, &shapes[2].sgc(), &shapes[3].sgc()]).unwrap();
        }
    }
}
