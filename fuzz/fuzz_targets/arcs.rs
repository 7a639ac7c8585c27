//! Discs, arcs and straight shapes on a small grid, against their inequalities and the laws of sets.
#![no_main]

#[path = "../../tests/common/discs.rs"]
mod discs;

use discs::{Shape, check_boolean, check_laws, check_subdivision};
use exacell::Boolean::{Difference, Intersection, Union, Xor};

libfuzzer_sys::fuzz_target!(|input: (u8, [[u8; 7]; 4])| {
    let (choice, shapes) = (usize::from(input.0), input.1.map(Shape::from_bytes));
    let operation = [Union, Intersection, Difference, Xor][choice % 4];
    match choice / 4 % 3 {
        0 => check_subdivision(&shapes),
        1 => _ = check_boolean(operation, &shapes),
        _ => {
            let first = check_boolean(operation, &shapes[..2]);
            check_laws([&first, &shapes[2].sgc(), &shapes[3].sgc()]).unwrap();
        }
    }
});
