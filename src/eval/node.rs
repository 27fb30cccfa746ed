//! The shared node behind data, functions and distributions: a head and its fields in one allocation.
//!
//! The evaluator spends most of its time making and freeing these. An `Rc` of a small vector takes
//! two allocations and half as much memory again, which is why this file has unsafe code.

use std::alloc::{self, Layout};
use std::ops::Deref;
use std::ptr::{self, NonNull};
use std::rc::Rc;

use super::value::{Site, State, Value};
use crate::types::core::Con;

/// Some part is not evaluated.
pub(super) const LAZY: u64 = 1;
/// Some part is a function, a distribution or an enclosure.
pub(super) const OPAQUE: u64 = 2;

#[repr(C)]
pub struct Contents<Fields: ?Sized = [Value]> {
    /// Each owner takes memory, so the budget on that keeps this from overflowing.
    owners: std::cell::Cell<usize>,
    /// The hash, with [`LAZY`] and [`OPAQUE`] in its low bits.
    pub(super) stamp: u32,
    length: u32,
    pub head: u32,
    /// Where it was made. No part of its identity.
    pub site: Site,
    pub fields: Fields,
}

type Header = Contents<[Value; 0]>;

/// A counted pointer to a header that `length` initialised fields follow.
pub struct Node(NonNull<Header>);

fn layout(length: usize) -> Layout {
    Layout::from_size_align(
        size_of::<Header>() + length * size_of::<Value>(),
        align_of::<Header>(),
    )
    .expect("a node fits in memory")
}

#[inline]
fn mix(a: u64, b: u64) -> u64 {
    (a.rotate_left(26) ^ b).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Node {
    /// A node whose field at each position is `field(position)`.
    #[inline(always)]
    pub fn build(
        head: u32,
        site: Site,
        length: usize,
        mut field: impl FnMut(usize) -> Value,
    ) -> Node {
        // SAFETY: the block has room for the header and `length` fields, and each is written once.
        // If `field` panics, the block leaks and is never read.
        unsafe {
            let block = NonNull::new(alloc::alloc(layout(length)))
                .unwrap_or_else(|| alloc::handle_alloc_error(layout(length)))
                .cast::<Header>();
            let (mut hash, mut flags) = (mix(0x51_7cc1, head.into()), 0);
            for position in 0..length {
                let value = field(position);
                let stamp = value.stamp();
                (hash, flags) = (mix(hash, stamp), flags | stamp);
                block.add(1).cast::<Value>().add(position).write(value);
            }
            let stamp = ((hash >> 32) & !(LAZY | OPAQUE) | flags & (LAZY | OPAQUE)) as u32;
            block.write(Header {
                owners: 1.into(),
                stamp,
                length: length as u32,
                head,
                site,
                fields: [],
            });
            Node(block)
        }
    }

    pub fn new(
        head: u32,
        site: Site,
        fields: impl IntoIterator<Item = Value, IntoIter: ExactSizeIterator>,
    ) -> Node {
        let mut fields = fields.into_iter();
        Node::build(head, site, fields.len(), |_| {
            fields.next().unwrap_or(Value::UNIT)
        })
    }

    /// Gives up this owner, and returns the block if it was the last.
    #[inline]
    fn release(self) -> Option<NonNull<Header>> {
        let this = std::mem::ManuallyDrop::new(self);
        this.owners.set(this.owners.get() - 1);
        (this.owners.get() == 0).then_some(this.0)
    }
}

impl Contents {
    /// Whether some field, or some data inside one, is not evaluated.
    pub fn has_lazy(&self) -> bool {
        u64::from(self.stamp) & LAZY != 0
    }

    pub fn con(&self) -> Con {
        Con(self.head)
    }
}

impl Deref for Node {
    type Target = Contents;

    #[inline(always)]
    fn deref(&self) -> &Contents {
        // SAFETY: this owner keeps the block alive, and `repr(C)` puts the fields right after the header.
        unsafe {
            &*(ptr::slice_from_raw_parts(
                self.0.as_ptr().cast::<Value>(),
                self.0.as_ref().length as usize,
            ) as *const Contents)
        }
    }
}

impl Clone for Node {
    #[inline(always)]
    fn clone(&self) -> Node {
        self.owners.set(self.owners.get() + 1);
        Node(self.0)
    }
}

impl Drop for Node {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(block) = Node(self.0).release() {
            // SAFETY: that was the last owner.
            unsafe { free(block) }
        }
    }
}

/// Frees a block and all that only it keeps alive. It loops, since a list may be longer than the stack is deep.
///
/// # Safety
/// The block must have no owner left.
#[inline(never)]
unsafe fn free(first: NonNull<Header>) {
    let mut doomed = Doomed {
        next: Some(first),
        others: Vec::new(),
    };
    while let Some(block) = doomed.next.take().or_else(|| doomed.others.pop()) {
        // SAFETY: nobody else can reach the block, and each field is moved out once before it is freed.
        unsafe {
            let length = block.as_ref().length as usize;
            (0..length).for_each(|position| {
                doomed.release(block.add(1).cast::<Value>().add(position).read())
            });
            alloc::dealloc(block.as_ptr().cast(), layout(length));
        }
    }
}

/// Blocks without an owner. Most nodes doom at most one other, which then needs no list.
struct Doomed {
    next: Option<NonNull<Header>>,
    others: Vec<NonNull<Header>>,
}

impl Doomed {
    #[inline(always)]
    fn release(&mut self, value: Value) {
        match value {
            Value::Data(node) | Value::Fun(node) | Value::Dist(node) => {
                if let Some(earlier) = node.release().and_then(|block| self.next.replace(block)) {
                    self.others.push(earlier);
                }
            }
            Value::Lazy(_) => self.release_thunk(value),
            other => other.discard(),
        }
    }

    #[inline(never)]
    fn release_thunk(&mut self, value: Value) {
        let Some(thunk) = (if let Value::Lazy(thunk) = value {
            Rc::into_inner(thunk)
        } else {
            None
        }) else {
            return;
        };
        self.release(Value::Fun(thunk.call));
        if let State::Done(result) = thunk.state.into_inner() {
            self.release(result);
        }
    }
}
