//! Files entries into lists by counting.

use super::Lists;

impl<T: Copy> Lists<T> {
    /// Sorts entries into `count` lists, keeping their order within each.
    pub fn group(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let Some((_, filler)) = entries.clone().next() else {
            return Lists::empty(count);
        };
        let mut filing = Filing::new(count);
        entries.clone().for_each(|(list, _)| filing.count(list));
        let mut items = vec![filler; filing.total()];
        entries.for_each(|(list, item)| items[filing.place(list)] = item);
        filing.finish(items)
    }

    /// Turns the lists around: `entry(list, item)` names one of `count` new lists, by the item alone,
    /// and what it gets.
    pub fn transposed<U: Copy>(
        &self,
        count: usize,
        entry: impl Fn(usize, T) -> (usize, U),
    ) -> Lists<U> {
        let Some(&first) = self.items.first() else {
            return Lists::empty(count);
        };
        let mut filing = Filing::new(count);
        for &item in &self.items {
            filing.count(entry(0, item).0);
        }
        let mut items = vec![entry(0, first).1; filing.total()];
        for (list, own) in self.iter().enumerate() {
            for &item in own {
                let (target, item) = entry(list, item);
                items[filing.place(target)] = item;
            }
        }
        filing.finish(items)
    }
}

/// The table of a counting sort. Each list's end moves up from its start as the list fills.
struct Filing(Vec<u32>);

impl Filing {
    fn new(lists: usize) -> Filing {
        Filing(vec![0; lists + 2])
    }

    #[inline(always)]
    fn count(&mut self, list: usize) {
        self.0[list + 2] += 1;
    }

    /// Ends the counting.
    fn total(&mut self) -> usize {
        let mut sum = 0;
        for count in &mut self.0 {
            sum += *count;
            *count = sum;
        }
        sum as usize
    }

    #[inline(always)]
    fn place(&mut self, list: usize) -> usize {
        let end = &mut self.0[list + 1];
        *end += 1;
        *end as usize - 1
    }

    fn finish<T>(self, items: Vec<T>) -> Lists<T> {
        let ends = &self.0[..self.0.len() - 1];
        let width = ends[1];
        let even = ends.windows(2).take_while(|pair| pair[1] - pair[0] == width).count();
        if 2 * even > ends.len() {
            return Lists { even, width: width as usize, starts: ends[even..].to_vec(), items };
        }
        let mut starts = self.0;
        starts.pop();
        Lists { even: 0, width: 0, starts, items }
    }
}
