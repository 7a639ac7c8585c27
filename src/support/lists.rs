//! Many short lists in two flat arrays.

use std::ops::{Index, Range};

use super::{Result, parallel};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists<T> {
    /// One more than there are lists, starting with 0.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Lists { starts: vec![0], items: Vec::new() }
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];
    #[inline(always)]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.range(list)]
    }
}

impl<T> Lists<T> {
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Lists { starts, items: Vec::with_capacity(items) }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Where a list stands in [`Lists::items`].
    #[inline(always)]
    pub fn range(&self, list: usize) -> Range<usize> {
        let bounds = &self.starts[list..list + 2];
        bounds[0] as usize..bounds[1] as usize
    }

    /// The items of all lists, in order.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        self.starts.windows(2).map(|pair| &self.items[pair[0] as usize..pair[1] as usize])
    }

    #[inline]
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.push_with(|items| items.extend(list));
    }

    /// Adds the list that `fill` appends to the vector of all items.
    #[inline]
    pub fn push_with(&mut self, fill: impl FnOnce(&mut Vec<T>)) {
        fill(&mut self.items);
        self.starts.push(self.items.len() as u32);
    }

    /// Lists of the same lengths.
    pub fn with_items<U>(self, items: Vec<U>) -> Lists<U> {
        debug_assert_eq!(items.len(), self.items.len());
        Lists { starts: self.starts, items }
    }

    /// Lists of one length.
    pub fn uniform(length: usize, items: Vec<T>) -> Self {
        Lists {
            starts: parallel::tabulate(items.len() / length + 1, |i| (i * length) as u32),
            items,
        }
    }

    /// `count` empty lists.
    pub fn empty(count: usize) -> Self {
        Lists { starts: vec![0; count + 1], items: Vec::new() }
    }
}

impl<T: Copy + Send + Sync> Lists<T> {
    /// Builds in parallel; `fill` appends the items of one list.
    pub fn build(count: usize, fill: impl Fn(usize, &mut Vec<T>) + Sync) -> Self {
        Lists::concat(parallel::chunks(count, parallel::LIGHT, |range| {
            Lists::of_range(range, &fill)
        }))
    }

    /// As [`Lists::build`], with progress and cancellation.
    pub fn try_build(
        stage: &'static str,
        count: usize,
        fill: impl Fn(usize, &mut Vec<T>) + Sync,
    ) -> Result<Self> {
        parallel::try_chunks(stage, count, parallel::LIGHT, |range| {
            Ok(Lists::of_range(range, &fill))
        })
        .map(Lists::concat)
    }

    fn of_range(range: Range<usize>, fill: &impl Fn(usize, &mut Vec<T>)) -> Self {
        let mut part = Lists::with_capacity(range.len(), 3 * range.len());
        range.for_each(|list| part.push_with(|items| fill(list, items)));
        part
    }

    /// The lists of all parts, in order.
    pub fn concat(mut parts: Vec<Lists<T>>) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_default();
        }
        Lists::concat_mapped(&parts.iter().collect::<Vec<_>>(), |_, item| item)
    }

    /// The lists of all parts, with each item changed according to the index of its part.
    pub fn concat_mapped(parts: &[&Lists<T>], change: impl Fn(usize, T) -> T + Sync) -> Self {
        let mut offsets = vec![0];
        parts
            .iter()
            .for_each(|part| offsets.push(offsets[offsets.len() - 1] + part.items.len() as u32));
        let ends: Vec<&[u32]> =
            std::iter::once(&[0][..]).chain(parts.iter().map(|part| &part.starts[1..])).collect();
        Lists {
            starts: parallel::concat_mapped(&ends, |part, end| {
                end + offsets[part.saturating_sub(1)]
            }),
            items: parallel::concat_mapped(
                &parts.iter().map(|part| part.items()).collect::<Vec<_>>(),
                change,
            ),
        }
    }

    /// These lists, then the others.
    pub fn followed_by(mut self, others: &Lists<T>) -> Self {
        let offset = self.items.len() as u32;
        self.starts.extend(others.starts[1..].iter().map(|end| end + offset));
        self.items.extend_from_slice(&others.items);
        self
    }

    /// The same lists with every item mapped.
    pub fn map<U: Send>(&self, change: impl Fn(T) -> U + Sync) -> Lists<U> {
        Lists {
            starts: self.starts.clone(),
            items: parallel::tabulate(self.items.len(), |i| change(self.items[i])),
        }
    }

    /// Sorts entries into `count` lists, keeping their order within each.
    pub fn group(count: usize, entries: impl Iterator<Item = (usize, T)> + Clone + Sync) -> Self {
        let Some((_, filler)) = entries.clone().next() else {
            return Lists::empty(count);
        };
        // Each list's end moves up from its start as the list fills.
        let mut starts = vec![0u32; count + 2];
        entries.clone().for_each(|(list, _)| starts[list + 2] += 1);
        (2..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let mut items = vec![filler; starts[count + 1] as usize];
        entries.for_each(|(list, item)| {
            items[starts[list + 1] as usize] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Lists { starts, items }
    }

    /// Turns the lists around: `entry(list, item)` names one of `count` new lists and what it gets.
    pub fn transposed<U: Copy + Send + Sync>(
        &self,
        count: usize,
        entry: impl Fn(usize, T) -> (usize, U) + Sync,
    ) -> Lists<U> {
        let entry = &entry;
        let entries = self
            .iter()
            .enumerate()
            .flat_map(move |(i, list)| list.iter().map(move |&item| entry(i, item)));
        Lists::group(count, entries)
    }
}

impl<T, L: IntoIterator<Item = T>> FromIterator<L> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let mut all = Lists::default();
        lists.into_iter().for_each(|list| all.push(list));
        all
    }
}

impl<T: Ord + Copy> Lists<T> {
    /// Sorts the items from `start` on, which are the list being built, and removes its repeats.
    #[inline]
    pub fn tidy_last(items: &mut Vec<T>, start: usize) {
        if items.len() > start + 1 {
            items[start..].sort_unstable();
            let mut end = start + 1;
            for next in start + 1..items.len() {
                if items[next] != items[end - 1] {
                    items[end] = items[next];
                    end += 1;
                }
            }
            items.truncate(end);
        }
    }
}
