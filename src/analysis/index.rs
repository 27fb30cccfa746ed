//! A hash index into a list that is kept elsewhere.

use hashbrown::HashTable;

/// Each entry is a hash and a position, so the index grows without looking at the list.
#[derive(Default)]
pub struct Index(HashTable<(u32, u32)>);

impl Index {
    /// The position for which `is_it` holds. If there is none, it records and returns `fresh`.
    #[inline]
    pub fn find_or_add(&mut self, hash: u32, is_it: impl Fn(u32) -> bool, fresh: u32) -> u32 {
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let entry = self.0.entry(
            spread(hash),
            |entry| entry.0 == hash && is_it(entry.1),
            |entry| spread(entry.0),
        );
        entry.or_insert((hash, fresh)).get().1
    }
}
