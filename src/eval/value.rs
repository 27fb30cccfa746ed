//! Values. Data, functions and distributions are all shared nodes that know their own hash.
//!
//! Equality here is identity of structure, which is what makes two calls the same call. Nothing
//! recurses on a value, because a list may be far longer than the stack is deep.

use std::cell::RefCell;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use super::Stop;
use super::node::{Contents, LAZY, Node, OPAQUE};
use crate::dist::Enclosure;
use crate::number::Frac;
use crate::types::core::Con;

/// A place in the user's text, as an index into the machine's table of spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Site(pub(super) u32);

impl Site {
    /// A place inside the prelude, which takes the site of its caller.
    pub const NONE: Site = Site(0);

    pub fn or(self, other: Site) -> Site {
        if self == Site::NONE { other } else { self }
    }
}

#[derive(Clone)]
pub enum Value {
    /// Never `i64::MIN`, so that it can be negated.
    Int(i64),
    Char(u64),
    /// A constructor without fields. It is a word wide so that a value moves as two registers.
    Atom(u64),
    /// Any exact number that is no `Int`.
    Frac(Rc<Frac>),
    /// A number that involves a logarithm.
    Enclosed(Rc<Enclosure>),
    /// The head is the constructor.
    Data(Node),
    /// The head is the code; the fields are its captures and the arguments given so far.
    Fun(Node),
    /// The head is a kind of [`Shape`](super::Shape).
    Dist(Node),
    Lazy(Rc<Thunk>),
}

pub type Fields = SmallVec<[Value; 4]>;

/// A computation that has been put off. Its identity is its code and captures, not its result.
pub struct Thunk {
    pub(super) call: Node,
    /// It may lead into an endless list, so speculation must leave it alone.
    pub(super) endless: bool,
    pub(super) state: RefCell<State>,
}

#[derive(Clone)]
pub(super) enum State {
    Waiting,
    Running,
    Done(Value),
    Failed(Stop),
}

impl Value {
    pub const UNIT: Value = Value::atom(Con::UNIT);
    pub const NIL: Value = Value::atom(Con::NIL);

    pub const fn atom(con: Con) -> Value {
        Value::Atom(con.0 as u64)
    }

    /// Makes a thunk wait to be evaluated again.
    pub(super) fn forget(&self) {
        if let Value::Lazy(thunk) = self {
            thunk.state.replace(State::Waiting);
        }
    }

    pub fn bool(truth: bool) -> Value {
        Value::atom(if truth { Con::TRUE } else { Con::FALSE })
    }

    pub fn data(con: Con, fields: Fields) -> Value {
        Value::Data(Node::new(con.0, Site::NONE, fields))
    }

    pub fn cons(first: Value, rest: Value) -> Value {
        Value::Data(Node::new(Con::CONS.0, Site::NONE, [first, rest]))
    }

    pub fn tuple(items: impl IntoIterator<Item = Value>) -> Value {
        let fields: Fields = items.into_iter().collect();
        Value::data(Con::tuple(fields.len()), fields)
    }

    pub fn list(items: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>) -> Value {
        items
            .into_iter()
            .rfold(Value::NIL, |rest, first| Value::cons(first, rest))
    }

    pub fn string(text: &str) -> Value {
        Value::list(text.chars().map(|c| Value::Char(c.into())))
    }

    /// The constructor, if this is evaluated data.
    pub fn con(&self) -> Option<Con> {
        match self {
            Value::Atom(con) => Some(Con(*con as u32)),
            Value::Data(node) => Some(node.con()),
            _ => None,
        }
    }

    pub fn is_true(&self) -> bool {
        self.con() == Some(Con::TRUE)
    }

    /// The fields, if this is evaluated data.
    pub fn fields(&self) -> &[Value] {
        if let Value::Data(node) = self {
            &node.fields
        } else {
            &[]
        }
    }

    /// The elements of a list, as far as it is evaluated.
    pub fn items(&self) -> impl Iterator<Item = &Value> {
        std::iter::successors(Some(self), |list| list.fields().get(1))
            .filter_map(|list| list.fields().first())
    }

    /// The number, if this is an exact one.
    pub fn exact(&self) -> Option<Frac> {
        match self {
            Value::Int(n) => Some(Frac::from(*n)),
            Value::Frac(x) => Some((**x).clone()),
            _ => None,
        }
    }

    /// A hash, with [`LAZY`] and [`OPAQUE`] in its low bits.
    #[inline(always)]
    pub fn stamp(&self) -> u64 {
        match self {
            Value::Int(n) => (*n as u64) << 2,
            Value::Char(code) | Value::Atom(code) => !code << 2,
            Value::Data(node) => node.stamp.into(),
            _ => self.rare_stamp(),
        }
    }

    fn rare_stamp(&self) -> u64 {
        match self {
            Value::Fun(node) | Value::Dist(node) => u64::from(node.stamp) & !LAZY | OPAQUE,
            Value::Lazy(thunk) => u64::from(thunk.call.stamp) | LAZY,
            Value::Frac(x) => FxBuildHasher.hash_one(x) << 2,
            Value::Enclosed(x) => FxBuildHasher.hash_one(x) << 2 | OPAQUE,
            _ => self.stamp(),
        }
    }

    /// Clones the value. Written out, the common kinds take a test each, and no jump through a table.
    #[inline(always)]
    pub(super) fn copy(&self) -> Value {
        if let Value::Int(n) = self {
            Value::Int(*n)
        } else if let Value::Data(node) = self {
            Value::Data(node.clone())
        } else {
            self.copy_rare()
        }
    }

    #[inline(never)]
    fn copy_rare(&self) -> Value {
        self.clone()
    }

    /// Drops the value. Written out, the common kinds need no call.
    #[inline(always)]
    pub(super) fn discard(self) {
        if matches!(self, Value::Int(_) | Value::Char(_) | Value::Atom(_)) {
            std::mem::forget(self);
        } else if let Value::Data(node) = self {
            drop(node);
        } else {
            self.discard_rare();
        }
    }

    #[inline(never)]
    fn discard_rare(self) {}

    /// Whether this, or some data inside it, is not evaluated.
    pub fn has_lazy(&self) -> bool {
        match self {
            Value::Lazy(_) => true,
            Value::Data(node) => node.has_lazy(),
            _ => false,
        }
    }

    /// Whether it is evaluated data and exact numbers throughout.
    pub fn is_plain(&self) -> bool {
        matches!(self, Value::Frac(_)) || self.stamp() & (LAZY | OPAQUE) == 0
    }

    /// The value, seen through a thunk that has already run.
    #[inline(always)]
    pub fn settled(&self) -> Value {
        if let Value::Lazy(thunk) = self
            && let State::Done(value) = &*thunk.state.borrow()
        {
            return value.clone();
        }
        self.copy()
    }
}

impl From<Frac> for Value {
    fn from(x: Frac) -> Value {
        x.to_i64()
            .map_or_else(|| Value::Frac(Rc::new(x)), Value::Int)
    }
}

impl Hash for Value {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.stamp());
    }
}

/// What the outermost layers of two values tell about their equality.
enum Glance<'a> {
    Known(bool),
    Inside(&'a Contents, &'a Contents),
}

#[inline]
fn glance<'a>(a: &'a Value, b: &'a Value) -> Glance<'a> {
    let (x, y): (&Contents, &Contents) = match (a, b) {
        (Value::Int(x), Value::Int(y)) => return Glance::Known(x == y),
        (Value::Char(x), Value::Char(y)) | (Value::Atom(x), Value::Atom(y)) => {
            return Glance::Known(x == y);
        }
        (Value::Frac(x), Value::Frac(y)) => return Glance::Known(x == y),
        (Value::Enclosed(x), Value::Enclosed(y)) => return Glance::Known(Rc::ptr_eq(x, y)),
        (Value::Data(x), Value::Data(y))
        | (Value::Fun(x), Value::Fun(y))
        | (Value::Dist(x), Value::Dist(y)) => (x, y),
        (Value::Lazy(x), Value::Lazy(y)) => (&x.call, &y.call),
        _ => return Glance::Known(false),
    };
    if std::ptr::eq(x, y) {
        Glance::Known(true)
    } else if x.stamp == y.stamp && x.head == y.head && x.fields.len() == y.fields.len() {
        Glance::Inside(x, y)
    } else {
        Glance::Known(false)
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Value) -> bool {
        match glance(self, other) {
            Glance::Known(answer) => answer,
            Glance::Inside(x, y) => same_fields(x, y),
        }
    }
}

impl Eq for Value {}

fn same_fields(x: &Contents, y: &Contents) -> bool {
    /// A value that shares its parts can be exponentially large as a tree. After this many forks,
    /// pairs are remembered.
    const PATIENCE: usize = 2000;
    let mut pending: SmallVec<[(&Contents, &Contents); 8]> = SmallVec::new();
    let mut seen: FxHashSet<(*const Contents, *const Contents)> = FxHashSet::default();
    let (mut next, mut forks) = (Some((x, y)), 0);
    while let Some((x, y)) = next.take().or_else(|| pending.pop()) {
        if forks > PATIENCE && !seen.insert((x, y)) {
            continue;
        }
        for (a, b) in x.fields.iter().zip(&y.fields) {
            match glance(a, b) {
                Glance::Known(true) => {}
                Glance::Known(false) => return false,
                Glance::Inside(a, b) => {
                    if let Some(earlier) = next.replace((a, b)) {
                        pending.push(earlier);
                        forks += 1;
                    }
                }
            }
        }
    }
    true
}
