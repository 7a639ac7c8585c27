//! Walks through lists with a cursor, which costs less than an index for each.

pub(crate) struct Iter<'a, T> {
    pub(super) even: usize,
    pub(super) width: usize,
    pub(super) starts: &'a [u32],
    pub(super) items: &'a [T],
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Iter { ..*self }
    }
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a [T];

    #[inline(always)]
    fn next(&mut self) -> Option<&'a [T]> {
        let length = if self.even > 0 {
            self.even -= 1;
            self.width
        } else {
            let &[start, end, ..] = self.starts else { return None };
            self.starts = &self.starts[1..];
            (end - start) as usize
        };
        let list;
        (list, self.items) = self.items.split_at(length);
        Some(list)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let count = self.even + self.starts.len() - 1;
        (count, Some(count))
    }

    fn nth(&mut self, skip: usize) -> Option<&'a [T]> {
        let even = skip.min(self.even);
        let others = (skip - even).min(self.starts.len() - 1);
        self.items =
            &self.items[even * self.width + (self.starts[others] - self.starts[0]) as usize..];
        (self.even, self.starts) = (self.even - even, &self.starts[others..]);
        self.next()
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}
