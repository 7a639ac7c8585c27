//! Many short lists in two flat arrays.

use std::ops::{Index, Range};

use super::parallel;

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

    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.items.clear();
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
            let mut part = Lists {
                starts: Vec::with_capacity(range.len() + 1),
                items: Vec::with_capacity(3 * range.len()),
            };
            part.starts.push(0);
            range.for_each(|list| part.push_with(|items| fill(list, items)));
            part
        }))
    }

    /// The lists of all parts, in order.
    pub fn concat(mut parts: Vec<Lists<T>>) -> Self {
        if parts.len() <= 1 {
            return parts.pop().unwrap_or_default();
        }
        let items = parallel::concat(&parts.iter().map(Lists::items).collect::<Vec<_>>());
        let mut starts = vec![0; parts.iter().map(Lists::len).sum::<usize>() + 1];
        let targets = parallel::split(&mut starts[1..], parts.iter().map(Lists::len));
        let offsets = parts
            .iter()
            .scan(0, |next, part| Some(std::mem::replace(next, *next + part.items.len() as u32)));
        parallel::map(
            targets.into_iter().zip(&parts).zip(offsets).collect(),
            |((target, part), offset)| {
                target
                    .iter_mut()
                    .zip(&part.starts[1..])
                    .for_each(|(start, end)| *start = end + offset);
            },
        );
        Lists { starts, items }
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
