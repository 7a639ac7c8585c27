//! Two's-complement integers of a fixed number of words, on the stack.
//!
//! The words wrap, since testing each product for overflow would cost as much as the product.
//! Instead a float follows the same formula with every term taken as positive, one operation for
//! each of ours, and whatever reads a value first asserts that this ceiling fits the words.

use super::float::power_of_two;
use super::ring::{leading_of, negate_words};
use super::{Int, Ring, Sign};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wide<const WORDS: usize> {
    words: [u64; WORDS],
    /// No less than the true magnitude, but for one part in 2^53 that each operation may lose.
    ceiling: f64,
}

impl<const WORDS: usize> Wide<WORDS> {
    /// The length of the magnitudes that are sure to be accepted. One bit is for the sign, and one
    /// keeps the ceiling's own rounding from mattering either way.
    pub const BITS: u32 = 64 * WORDS as u32 - 2;

    /// The words, which have not wrapped.
    #[inline(always)]
    fn checked(&self) -> &[u64; WORDS] {
        let fits = self.ceiling < 1.5 * power_of_two(Self::BITS.into());
        assert!(fits, "a formula outgrew the width that was chosen for it");
        &self.words
    }
}

/// `ceiling * 2^bits`, or else still more than any width holds.
#[inline(always)]
fn raised(ceiling: f64, bits: usize) -> f64 {
    ceiling * power_of_two(bits.min(1023) as i64)
}

#[inline(always)]
fn sign_word(top: u64) -> u64 {
    ((top as i64) >> 63) as u64
}

impl<const WORDS: usize> Ring for Wide<WORDS> {
    #[inline(always)]
    fn small(x: i64) -> Self {
        let mut words = [sign_word(x as u64); WORDS];
        words[0] = x as u64;
        Wide { words, ceiling: (x as f64).abs() }
    }

    #[inline]
    fn from_words(words: &[u64]) -> Self {
        let top = words.last().copied().unwrap_or(0);
        let fill = sign_word(top);
        Wide {
            words: std::array::from_fn(|i| words.get(i).copied().unwrap_or(fill)),
            ceiling: raised((top ^ fill) as i64 as f64 + 1.0, 64 * words.len().saturating_sub(1)),
        }
    }

    #[inline]
    fn write_words(&self, words: &mut [u64]) {
        let fill = sign_word(self.checked()[WORDS - 1]);
        for (i, word) in words.iter_mut().enumerate() {
            *word = self.words.get(i).copied().unwrap_or(fill);
        }
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (mut sum, mut carry) = (self.words, false);
        for (word, &addend) in sum.iter_mut().zip(&other.words) {
            (*word, carry) = word.carrying_add(addend, carry);
        }
        Wide { words: sum, ceiling: self.ceiling + other.ceiling }
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        let (mut difference, mut borrow) = (self.words, false);
        for (word, &subtrahend) in difference.iter_mut().zip(&other.words) {
            (*word, borrow) = word.borrowing_sub(subtrahend, borrow);
        }
        Wide { words: difference, ceiling: self.ceiling + other.ceiling }
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let mut product = [0; WORDS];
        for i in 0..WORDS {
            let mut carry = 0;
            for j in 0..WORDS - i {
                (product[i + j], carry) =
                    self.words[i].carrying_mul_add(other.words[j], product[i + j], carry);
            }
        }
        Wide { words: product, ceiling: self.ceiling * other.ceiling }
    }

    #[inline]
    fn shifted_left(&self, bits: u32) -> Self {
        let whole = (bits / 64) as usize;
        let word = |i: usize, back: usize| i.checked_sub(back).map_or(0, |i| self.words[i]);
        let words = std::array::from_fn(|i| {
            let both = u128::from(word(i, whole)) << 64 | u128::from(word(i, whole + 1));
            (both << (bits % 64) >> 64) as u64
        });
        Wide { words, ceiling: raised(self.ceiling, bits as usize) }
    }

    #[inline]
    fn shifted_right(&self, bits: u32) -> Self {
        let (whole, fill) = ((bits / 64) as usize, sign_word(self.checked()[WORDS - 1]));
        let word = |i: usize| u128::from(self.words.get(i + whole).copied().unwrap_or(fill));
        let words = std::array::from_fn(|i| ((word(i + 1) << 64 | word(i)) >> (bits % 64)) as u64);
        Wide { words, ceiling: self.ceiling }
    }

    #[inline]
    fn wrapping_eq(&self, other: &Self) -> bool {
        self.words == other.words
    }

    #[inline]
    fn signum(&self) -> Sign {
        if self.checked()[WORDS - 1] >> 63 == 1 {
            Sign::Negative
        } else if self.words.iter().fold(0, |all, word| all | word) == 0 {
            Sign::Zero
        } else {
            Sign::Positive
        }
    }

    #[inline]
    fn leading(&self) -> (u64, u32) {
        let mut magnitude = *self.checked();
        if magnitude[WORDS - 1] >> 63 == 1 {
            negate_words(&mut magnitude);
        }
        leading_of(&magnitude)
    }

    #[inline]
    fn twos(&self) -> u32 {
        let lowest = self.checked().iter().position(|&word| word != 0);
        lowest.map_or(u32::MAX, |i| 64 * i as u32 + self.words[i].trailing_zeros())
    }

    fn to_int(&self) -> Int {
        Int::from_words(self.checked())
    }
}
