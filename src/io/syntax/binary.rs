//! Numbers of fixed size, in either byte order.

use crate::{Error, Result};

/// A kind of number, with its size in bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::io) enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

#[derive(Clone, Copy)]
pub(in crate::io) struct Bytes<'a> {
    pub rest: &'a [u8],
    pub is_big_endian: bool,
}

impl Bytes<'_> {
    #[inline]
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (&(mut field), rest) = self.rest.split_first_chunk::<N>()?;
        self.rest = rest;
        if self.is_big_endian {
            field.reverse();
        }
        Some(field)
    }

    #[inline]
    pub fn number(&mut self, scalar: Scalar) -> Result<f64> {
        let value = match scalar {
            Scalar::Signed(1) => self.take().map(i8::from_le_bytes).map(f64::from),
            Scalar::Signed(2) => self.take().map(i16::from_le_bytes).map(f64::from),
            Scalar::Signed(4) => self.take().map(i32::from_le_bytes).map(f64::from),
            Scalar::Signed(_) => self.take().map(|field| i64::from_le_bytes(field) as f64),
            Scalar::Unsigned(1) => self.take().map(u8::from_le_bytes).map(f64::from),
            Scalar::Unsigned(2) => self.take().map(u16::from_le_bytes).map(f64::from),
            Scalar::Unsigned(4) => self.take().map(u32::from_le_bytes).map(f64::from),
            Scalar::Unsigned(_) => self.take().map(|field| u64::from_le_bytes(field) as f64),
            Scalar::Float(4) => self.take().map(f32::from_le_bytes).map(f64::from),
            Scalar::Float(_) => self.take().map(f64::from_le_bytes),
        };
        value.ok_or_else(cut_short)
    }
}

pub(in crate::io) fn cut_short() -> Error {
    Error::format("the file ends before all that its header declares")
}

#[inline]
pub(in crate::io) fn whole(value: f64) -> Result<i64> {
    if value as i64 as f64 == value {
        return Ok(value as i64);
    }
    Err(Error::format(format!("{value} is not an index or a length")))
}

#[inline]
pub(in crate::io) fn finite(position: [f64; 3]) -> Result<[f64; 3]> {
    match position.iter().find(|x| !x.is_finite()) {
        Some(x) => Err(Error::format(format!("the coordinate {x} is not a finite number"))),
        None => Ok(position),
    }
}

/// Fails if a coordinate is too large for a format that holds `f32`.
pub(in crate::io) fn check_single_range(coordinates: &[f64]) -> Result<()> {
    coordinates.iter().find(|&&x| (x as f32).is_infinite()).map_or(Ok(()), |x| {
        Err(Error::invalid(format!(
            "the coordinate {x:e} is beyond the range of this format's floats; use .ply or .off"
        )))
    })
}
