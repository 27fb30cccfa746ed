//! Sorting, compiled once.
//!
//! The standard library's sort adds some kilobytes to a binary for each place that calls it, and the
//! page's first load has none to spare.

use std::cmp::Ordering;

/// Stable sorts.
pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }

    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

#[inline(never)]
fn sorted_positions(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..count).collect();
    positions.sort_by(|a, b| compare(*a, *b));
    positions
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut sources = sorted_positions(self.len(), &|a, b| compare(&self[a], &self[b]));
        // Follows each cycle of the permutation once.
        for start in 0..self.len() {
            let mut at = start;
            while sources[at] != start {
                let next = std::mem::replace(&mut sources[at], at);
                self.swap(at, next);
                at = next;
            }
            sources[at] = at;
        }
    }
}

#[test]
fn it_agrees_with_the_standard_sort() {
    for length in 0..60 {
        let mut ours: Vec<(u32, u32)> = (0..length).map(|k| (k * k * 7919 % 13, k)).collect();
        let mut standard = ours.clone();
        ours.arrange_by_key(|pair| pair.0);
        standard.sort_by_key(|pair| pair.0);
        assert_eq!(ours, standard);
    }
}
