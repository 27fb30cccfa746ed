//! An allocator that counts, so that the engine can stop at its budget of memory.

use std::alloc::{GlobalAlloc, Layout};
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

static IN_USE: AtomicIsize = AtomicIsize::new(0);

/// Wraps another allocator. A binary installs it with `#[global_allocator]`.
pub struct Counting<A>(pub A);

/// The bytes allocated through [`Counting`] and not yet freed.
pub fn in_use() -> usize {
    IN_USE.load(Relaxed).max(0) as usize
}

/// One thread does nearly all the allocating, so a rare lost update is cheaper than a locked one.
#[inline]
fn count(change: isize) {
    IN_USE.store(IN_USE.load(Relaxed).wrapping_add(change), Relaxed);
}

// SAFETY: every call is passed on unchanged, so `A` keeps the contract.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Counting<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { self.0.alloc(layout) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { self.0.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { self.0.realloc(block, layout, size) }
    }
}
