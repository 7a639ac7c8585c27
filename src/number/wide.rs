//! Two's-complement integers of a fixed number of words, on the stack.

use super::ring::{leading_of, negate_words};
use super::{Int, Ring, Sign};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<const WORDS: usize>([u64; WORDS]);

#[inline(always)]
fn sign_word(top: u64) -> u64 {
    ((top as i64) >> 63) as u64
}

impl<const WORDS: usize> Ring for Wide<WORDS> {
    #[inline(always)]
    fn small(x: i64) -> Self {
        let mut words = [sign_word(x as u64); WORDS];
        words[0] = x as u64;
        Wide(words)
    }

    #[inline]
    fn from_words(words: &[u64]) -> Self {
        let fill = words.last().map_or(0, |&top| sign_word(top));
        Wide(std::array::from_fn(|i| words.get(i).copied().unwrap_or(fill)))
    }

    #[inline]
    fn write_words(&self, words: &mut [u64]) {
        let fill = sign_word(self.0[WORDS - 1]);
        for (i, word) in words.iter_mut().enumerate() {
            *word = self.0.get(i).copied().unwrap_or(fill);
        }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (mut sum, mut carry) = (self.0, false);
        for (word, &addend) in sum.iter_mut().zip(&other.0) {
            (*word, carry) = word.carrying_add(addend, carry);
        }
        Wide(sum)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        let (mut difference, mut borrow) = (self.0, false);
        for (word, &subtrahend) in difference.iter_mut().zip(&other.0) {
            (*word, borrow) = word.borrowing_sub(subtrahend, borrow);
        }
        Wide(difference)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let mut product = [0; WORDS];
        for i in 0..WORDS {
            let mut carry = 0;
            for j in 0..WORDS - i {
                (product[i + j], carry) =
                    self.0[i].carrying_mul_add(other.0[j], product[i + j], carry);
            }
        }
        Wide(product)
    }

    #[inline]
    fn shifted_left(&self, bits: u32) -> Self {
        let whole = (bits / 64) as usize;
        let word = |i: usize, back: usize| i.checked_sub(back).map_or(0, |i| self.0[i]);
        Wide(std::array::from_fn(|i| {
            let both = u128::from(word(i, whole)) << 64 | u128::from(word(i, whole + 1));
            (both << (bits % 64) >> 64) as u64
        }))
    }

    #[inline]
    fn shifted_right(&self, bits: u32) -> Self {
        let (whole, fill) = ((bits / 64) as usize, sign_word(self.0[WORDS - 1]));
        let word = |i: usize| u128::from(self.0.get(i + whole).copied().unwrap_or(fill));
        Wide(std::array::from_fn(|i| ((word(i + 1) << 64 | word(i)) >> (bits % 64)) as u64))
    }

    #[inline]
    fn signum(&self) -> Sign {
        if self.0[WORDS - 1] >> 63 == 1 {
            Sign::Negative
        } else if self.0.iter().fold(0, |all, word| all | word) == 0 {
            Sign::Zero
        } else {
            Sign::Positive
        }
    }

    #[inline]
    fn leading(&self) -> (u64, u32) {
        let mut magnitude = self.0;
        if magnitude[WORDS - 1] >> 63 == 1 {
            negate_words(&mut magnitude);
        }
        leading_of(&magnitude)
    }

    #[inline]
    fn twos(&self) -> u32 {
        let lowest = self.0.iter().position(|&word| word != 0);
        lowest.map_or(u32::MAX, |i| 64 * i as u32 + self.0[i].trailing_zeros())
    }

    fn to_int(&self) -> Int {
        Int::from_words(&self.0)
    }
}
