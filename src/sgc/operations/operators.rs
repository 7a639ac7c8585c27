//! `|`, `&`, `-`, `^` and `!` on point sets.

use std::ops::{BitAnd, BitOr, BitXor, Not, Sub};

use crate::Result;
use crate::sgc::Sgc;

/// A side of an operator: a set, or the outcome of an earlier operator.
trait Argument {
    fn set(self) -> Result<Sgc>;
}

impl Argument for Sgc {
    fn set(self) -> Result<Sgc> {
        Ok(self)
    }
}

impl Argument for &Sgc {
    fn set(self) -> Result<Sgc> {
        Ok(self.clone())
    }
}

impl Argument for Result<Sgc> {
    fn set(self) -> Result<Sgc> {
        self
    }
}

// Rust allows no operator between two `Result`s, since neither is a type of this crate.
macro_rules! operator {
    ($trait:ident, $method:ident, $operation:ident) => {
        operator!($trait, $method, $operation:
            &Sgc, &Sgc; &Sgc, Sgc; &Sgc, Result<Sgc>;
            Sgc, &Sgc; Sgc, Sgc; Sgc, Result<Sgc>;
            Result<Sgc>, &Sgc; Result<Sgc>, Sgc);
    };
    ($trait:ident, $method:ident, $operation:ident: $($left:ty, $right:ty);+) => {$(
        #[doc = concat!("[`Sgc::", stringify!($operation), "`].")]
        impl $trait<$right> for $left {
            type Output = Result<Sgc>;
            fn $method(self, other: $right) -> Result<Sgc> {
                self.set()?.$operation(&other.set()?)
            }
        }
    )+};
}

operator!(BitOr, bitor, union);
operator!(BitAnd, bitand, intersection);
operator!(Sub, sub, difference);
operator!(BitXor, bitxor, xor);

/// [`Sgc::complement`].
impl Not for &Sgc {
    type Output = Result<Sgc>;
    fn not(self) -> Result<Sgc> {
        self.complement()
    }
}

/// [`Sgc::complement`].
impl Not for Sgc {
    type Output = Result<Sgc>;
    fn not(self) -> Result<Sgc> {
        self.complement()
    }
}
