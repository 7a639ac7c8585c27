//! Finds which of many things are the same, by sorting them.

use std::cmp::Ordering;

use super::{Lists, parallel};

/// The classes of equal things among `0..count`, numbered in their order.
pub(crate) struct Classes {
    /// Each ascending.
    pub members: Lists<u32>,
    pub class_of: Vec<u32>,
}

impl Classes {
    /// Things are ordered by their keys, and those with one key by `tie`.
    pub fn by(
        count: usize,
        key: impl Fn(usize) -> u64 + Sync,
        tie: &(dyn Fn(u32, u32) -> Ordering + Sync),
    ) -> Classes {
        Classes::of_keys(parallel::tabulate(count, |i| (key(i), i as u32)), tie)
    }

    fn of_keys(mut keyed: Vec<(u64, u32)>, tie: &(dyn Fn(u32, u32) -> Ordering + Sync)) -> Classes {
        parallel::sort_by(&mut keyed, |a, b| a.0.cmp(&b.0));
        let (mut pieces, mut rest) = (Vec::new(), &mut keyed[..]);
        while !rest.is_empty() {
            let last = rest[rest.len().min(parallel::LIGHT) - 1].0;
            let piece;
            (piece, rest) = rest.split_at_mut(rest.partition_point(|entry| entry.0 <= last));
            pieces.push(piece);
        }
        let members = Lists::concat(parallel::map(pieces, |piece| {
            let mut members = Lists::with_capacity(piece.len(), piece.len());
            for same_key in piece.chunk_by_mut(|a, b| a.0 == b.0) {
                if let [only] = same_key {
                    members.push([only.1]);
                    continue;
                }
                same_key.sort_unstable_by(|a, b| tie(a.1, b.1).then(a.1.cmp(&b.1)));
                for same in same_key.chunk_by(|a, b| tie(a.1, b.1).is_eq()) {
                    members.push(same.iter().map(|entry| entry.1));
                }
            }
            members
        }));
        Classes::of_members(members)
    }

    /// For things that are known to differ.
    pub fn distinct(count: usize) -> Classes {
        let class_of: Vec<u32> = (0..count as u32).collect();
        Classes { members: Lists::uniform(1, class_of.clone()), class_of }
    }

    pub fn sorted<T: Ord + Sync>(things: &[T]) -> Classes {
        let (thing, mut order) =
            (|i: &u32| &things[*i as usize], Vec::from_iter(0..things.len() as u32));
        parallel::sort_by(&mut order, |a, b| thing(a).cmp(thing(b)).then(a.cmp(b)));
        Classes::of_members(
            order.chunk_by(|a, b| thing(a) == thing(b)).map(<[u32]>::to_vec).collect(),
        )
    }

    fn of_members(members: Lists<u32>) -> Classes {
        let mut class_of = vec![0; members.items().len()];
        for (own, class) in members.iter().zip(0..) {
            own.iter().for_each(|&member| class_of[member as usize] = class);
        }
        Classes { members, class_of }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// The least member of a class.
    #[inline]
    pub fn first(&self, class: usize) -> usize {
        self.members[class][0] as usize
    }
}
