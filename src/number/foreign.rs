//! `num-bigint`'s integers, whichever library holds ours.

use super::Int;
use super::backend::BigInt;

impl From<&num_bigint::BigInt> for Int {
    fn from(x: &num_bigint::BigInt) -> Int {
        Int::from_big(BigInt::from_signed_bytes_le(&x.to_signed_bytes_le()))
    }
}

impl From<num_bigint::BigInt> for Int {
    fn from(x: num_bigint::BigInt) -> Int {
        Int::from(&x)
    }
}

impl From<&Int> for num_bigint::BigInt {
    fn from(x: &Int) -> num_bigint::BigInt {
        num_bigint::BigInt::from_signed_bytes_le(&x.big().to_signed_bytes_le())
    }
}

impl From<Int> for num_bigint::BigInt {
    fn from(x: Int) -> num_bigint::BigInt {
        (&x).into()
    }
}
