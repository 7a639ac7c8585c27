//! Lehmer's gcd. num-bigint's own removes one bit a pass; this removes about sixty.

use super::Int;

pub(super) fn lehmer(x: &Int, y: &Int) -> Int {
    let (mut a, mut b) = (x.magnitude(), y.magnitude());
    if x.bits() < y.bits() || x.bits() == y.bits() && x.abs() < y.abs() {
        std::mem::swap(&mut a, &mut b);
    }
    while a.len() > 1 && !b.is_empty() {
        b.resize(a.len(), 0);
        let matrix = leading_quotients(&a, &b);
        if matrix[0][1] == 0 {
            let [dividend, divisor] = [&a, &b].map(|words| Int::from_magnitude(false, words));
            let remainder = dividend.div_floor(&divisor).unwrap_or_default().1;
            a = std::mem::replace(&mut b, remainder.magnitude());
        } else {
            apply(matrix, &mut a, &mut b);
        }
        for words in [&mut a, &mut b] {
            words.truncate(words.iter().rposition(|&w| w != 0).map_or(0, |i| i + 1));
        }
    }
    match (&a[..], &b[..]) {
        ([a], [b]) => Int::from(num_integer::gcd(*a, *b)),
        _ => Int::from_magnitude(false, &a),
    }
}

/// The product of those steps of Euclid's algorithm that the leading 62 bits of `a >= b` decide.
fn leading_quotients(a: &[u64], b: &[u64]) -> [[i64; 2]; 2] {
    let top = a.len() - 1;
    let shift = 66 - a[top].leading_zeros();
    let leading = |w: &[u64]| ((u128::from(w[top]) << 64 | u128::from(w[top - 1])) >> shift) as i64;
    let (mut x, mut y) = (leading(a), leading(b));
    let (mut upper, mut lower) = ([1, 0], [0, 1]);
    while y + lower[0] > 0 && y + lower[1] > 0 {
        let quotient = (x + upper[0]) / (y + lower[0]);
        if quotient != (x + upper[1]) / (y + lower[1]) {
            break;
        }
        (upper, lower) = (lower, [0, 1].map(|i| upper[i] - quotient * lower[i]));
        (x, y) = (y, x - quotient * y);
    }
    [upper, lower]
}

fn apply(matrix: [[i64; 2]; 2], a: &mut [u64], b: &mut [u64]) {
    let mut carry = [0i128; 2];
    for (a, b) in a.iter_mut().zip(b) {
        for (carry, row) in carry.iter_mut().zip(matrix) {
            *carry += i128::from(row[0]) * i128::from(*a) + i128::from(row[1]) * i128::from(*b);
        }
        (*a, *b) = (carry[0] as u64, carry[1] as u64);
        carry = carry.map(|c| c >> 64);
    }
}
