//! Exact numbers against `num-bigint` and `num-rational`. With the feature `malachite` this sets
//! the two back ends against each other.

use exacell::number::Surd;
use exacell::{Int, Rational};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::draw::Draw;

/// Sums of a few shifted words: the edges of limbs, and long runs of ones and zeros.
fn integer(draw: &mut Draw) -> BigInt {
    let term = |draw: &mut Draw| {
        let word = match draw.below(4) {
            0 | 1 => draw.pick(&[0, 1, -1, 2, 3, -3, i64::MAX, i64::MIN]),
            2 => i64::from(draw.byte() as i8),
            _ => i64::from_le_bytes(draw.bytes()),
        };
        let near = draw.pick(&[0, 0, 0, 52, 62, 126, 190, 254, 1022, 1073]);
        BigInt::from(word) << (near + draw.below(4))
    };
    draw.some(4, term).into_iter().sum()
}

fn ours(x: &BigInt) -> Int {
    x.to_string().parse().unwrap()
}

pub fn theirs(x: &Rational) -> BigRational {
    let [top, bottom] = [x.numerator(), x.denominator()].map(|x| x.to_string().parse().unwrap());
    BigRational::new_raw(top, bottom)
}

pub fn check_integers(draw: &mut Draw) {
    let common = integer(draw).abs() + 1;
    let [x, y]: [BigInt; 2] = [(); 2].map(|()| integer(draw) * &common);
    let (a, b, shift) = (ours(&x), ours(&y), u32::from(draw.byte()));
    let results =
        [&a + &b, &a - &b, &a * &b, -&a, a.abs(), a.gcd(&b), a.checked_pow(shift % 4).unwrap()];
    let wanted = [&x + &y, &x - &y, &x * &y, -&x, x.abs(), x.gcd(&y), x.pow(shift % 4)];
    assert_eq!(results.each_ref().map(Int::to_string), wanted.each_ref().map(BigInt::to_string));
    assert_eq!(results, wanted.each_ref().map(ours));
    assert_eq!([&a << shift, &a >> shift], [ours(&(&x << shift)), ours(&(&x >> shift))]);
    assert_eq!((a.cmp(&b), a.bits(), a.to_i64()), (x.cmp(&y), x.bits(), x.to_i64()));
    assert_eq!(a.sqrt(), (!x.is_negative()).then(|| ours(&x.sqrt())));
    let divided = (!y.is_zero()).then(|| x.div_mod_floor(&y));
    assert_eq!(a.div_floor(&b), divided.map(|(quotient, rest)| (ours(&quotient), ours(&rest))));
    assert_eq!(Some(a.to_f64()), BigRational::from(x).to_f64());
}

fn rational(draw: &mut Draw) -> (Rational, BigRational) {
    let (top, bottom) = (integer(draw), integer(draw));
    let bottom = if bottom.is_zero() { 1.into() } else { bottom };
    (Rational::new(ours(&top), ours(&bottom)).unwrap(), BigRational::new(top, bottom))
}

pub fn check_rationals(draw: &mut Draw) {
    let [(a, x), (b, y)] = [(); 2].map(|()| rational(draw));
    let results = [&a + &b, &a - &b, &a * &b, a.floor().into()];
    let wanted = [&x + &y, &x - &y, &x * &y, x.floor()];
    assert_eq!(results.map(|x| x.to_string()), wanted.map(|x| x.to_string()));
    assert_eq!(a.checked_div(&b).as_ref().map(theirs), (!y.is_zero()).then(|| &x / &y));
    assert_eq!((a.cmp(&b), Some(a.to_f64())), (x.cmp(&y), x.to_f64()));
    assert_eq!(a.to_string().parse(), Ok(a));
}

/// Against the whole part of 2^BITS times the number, by an integer square root.
pub fn check_surds(draw: &mut Draw) {
    const BITS: usize = 600;
    let mut part = || {
        let nudge = BigRational::new(draw.pick(&[0, 0, 1, -1]).into(), BigInt::from(1) << 55);
        BigRational::new((draw.byte() as i8 / 8).into(), (1 + draw.below(4)).into()) + nudge
    };
    let [(first, x), (second, y)] = [(); 2].map(|()| {
        let [a, b, c] = [part(), part(), part().abs()];
        let root = (&b * &b * &c * (BigInt::from(1) << (2 * BITS))).to_integer().sqrt();
        let scaled = (&a * (BigInt::from(1) << BITS)).to_integer() + root * b.numer().signum();
        let [a, b, c] = [a, b, c].map(|x| x.to_string().parse::<Rational>().unwrap());
        (Surd::new(&a, &b, &c).unwrap(), scaled)
    });
    // Each is off by less than 2, and two such numbers that differ do so by far more.
    let order = ((&x - &y) / BigInt::from(8)).cmp(&BigInt::ZERO);
    assert_eq!(first.cmp(&second), order, "{first} and {second}");
    assert_eq!(first.sign(), (x / BigInt::from(8)).cmp(&BigInt::ZERO).into(), "{first}");
}
