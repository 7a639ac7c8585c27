//! A set of indices that knows each member's place, in a fraction of the memory of a table.

use super::parallel;

#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    /// The bits of 64 indices, and the number of members before them.
    words: Vec<(u64, u32)>,
    len: usize,
}

impl Marks {
    /// For members below `count`, which may come in any order and more than once.
    pub fn of(count: usize, members: impl IntoIterator<Item = u32>) -> Marks {
        Marks::with(vec![0; count.div_ceil(64)], members)
    }

    /// The indices below `count` that pass a light test.
    pub fn by(count: usize, test: impl Fn(usize) -> bool + Sync) -> Marks {
        let mut words = vec![0; count.div_ceil(64)];
        parallel::update(&mut words, parallel::LIGHT / 16, |start, chunk| {
            for (word, first) in chunk.iter_mut().zip((64 * start..).step_by(64)) {
                *word = (first..count.min(first + 64))
                    .rev()
                    .fold(0, |bits, index| bits << 1 | u64::from(test(index)));
            }
        });
        Marks::from_words(words)
    }

    fn from_flags(flags: &[bool]) -> Marks {
        // A product gathers the low bits of eight bytes.
        let byte = |flags: &[bool]| {
            let bytes = flags.iter().rev().fold(0, |bytes, &flag| bytes << 8 | u64::from(flag));
            bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56
        };
        let word =
            |flags: &[bool]| flags.chunks(8).rev().fold(0, |word, flags| word << 8 | byte(flags));
        Marks::from_words(flags.chunks(64).map(word).collect())
    }

    /// As [`Marks::of`], and faster where there are more mentions than indices.
    pub fn of_many(count: usize, mentions: &[&[u32]]) -> Marks {
        let mut flags = vec![false; count];
        mentions
            .iter()
            .for_each(|some| some.iter().for_each(|&member| flags[member as usize] = true));
        Marks::from_flags(&flags)
    }

    pub fn insert(&mut self, members: impl IntoIterator<Item = u32>) {
        *self = Marks::with(self.words.iter().map(|word| word.0).collect(), members);
    }

    fn with(mut words: Vec<u64>, members: impl IntoIterator<Item = u32>) -> Marks {
        members.into_iter().for_each(|member| words[member as usize / 64] |= 1 << (member % 64));
        Marks::from_words(words)
    }

    /// From the bits of each 64 indices, the least lowest.
    pub fn from_words(words: Vec<u64>) -> Marks {
        let mut len = 0;
        let count = |word: u64| {
            len += word.count_ones();
            (word, len - word.count_ones())
        };
        Marks { words: words.into_iter().map(count).collect(), len: len as usize }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn has(&self, index: u32) -> bool {
        self.words[index as usize / 64].0 >> (index % 64) & 1 == 1
    }

    /// The bits of the 64 indices from `64 * index` on.
    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        self.words[index].0
    }

    /// The number of members that are less than an index.
    #[inline(always)]
    pub fn before(&self, index: u32) -> u32 {
        // Most words are empty or full, and counting bits is slow on the baseline processor.
        match self.words[index as usize / 64] {
            (0, before) => before,
            (u64::MAX, before) => before + index % 64,
            (word, before) => before + (word & !(u64::MAX << (index % 64))).count_ones(),
        }
    }

    /// The place of an index among the members, if it is one.
    #[inline(always)]
    pub fn place(&self, index: u32) -> Option<u32> {
        self.has(index).then(|| self.before(index))
    }

    /// The members, ascending.
    pub fn to_vec(&self) -> Vec<u32> {
        let mut members = Vec::with_capacity(self.len);
        for (&(mut word, _), first) in self.words.iter().zip((0..).step_by(64)) {
            if word == u64::MAX {
                members.extend(first..first + 64);
                continue;
            }
            while word != 0 {
                members.push(first + word.trailing_zeros());
                word &= word - 1;
            }
        }
        members
    }
}

#[cfg(test)]
mod tests {
    use super::Marks;

    #[test]
    fn places_are_those_in_the_sorted_list() {
        let is_member = |i: usize| (64..192).contains(&i) || i > 300 && i * i % 7 < 3;
        let members: Vec<u32> = (0..20_000).filter(|&i| is_member(i as usize)).collect();
        for marks in [
            Marks::by(20_000, is_member),
            Marks::of(20_000, members.iter().copied()),
            Marks::of_many(20_000, &[&members]),
        ] {
            assert_eq!((marks.len(), marks.to_vec()), (members.len(), members.clone()));
            for index in 0..20_000 {
                let found = members.binary_search(&index);
                assert_eq!(marks.place(index), found.ok().map(|place| place as u32));
                assert_eq!(marks.before(index) as usize, found.unwrap_or_else(|place| place));
            }
        }
    }
}
