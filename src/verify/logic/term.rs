//! The store of terms. Equal terms are one entry, so comparing two takes no time.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sort::{Sort, Sorts, TypeEnv};
use crate::number::Frac;
use crate::types::TypeName;
use crate::types::core::{Con, Var};

/// A term is younger, and so greater, than its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

/// A claimed or recursive function at one choice of sorts.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Instance {
    pub var: Var,
    pub types: TypeEnv,
    /// A local function takes what it captures before its own arguments.
    pub params: Vec<Sort>,
    pub result: Sort,
    /// Whether the function's claim speaks of these sorts.
    pub is_claimed: bool,
    /// Whether it may give a distribution with endlessly many values.
    pub is_endless: bool,
}

pub type Function = Rc<Instance>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Const(u32),
    /// The variable of the enclosing [`Op::Lambda`] of this height.
    Bound(u32),
    /// What a failing expression stands for.
    Undefined,
    /// A number or a character's code.
    Number(Frac),
    /// The coefficients of a sum of monomials.
    Sum(Rc<[Frac]>),
    Product,
    Recip,
    Div,
    Floor,
    Log2,
    /// The place of a value in the order of its type.
    Rank,
    /// A number is 0 or less.
    AtMost,
    IsZero,
    Eq,
    Not,
    And,
    Or,
    Ite,
    Con(Con),
    Is(Con),
    Field(Con, usize),
    /// The bound variable and the body.
    Lambda,
    Apply,
    /// A predicate holds of everything.
    Forall,
    /// True. It only brings its argument to the checker's notice.
    Mention,
    Call(Function),
    /// A value occurs in a container, at this argument of the container's type.
    Has(usize),
    /// One value occurs before another in a list.
    Before,
    /// How often a value is in a bag.
    Count,
    /// A value meets the refinements of its `data`.
    WellFormed,
    /// The number of constructors in a value.
    Size,
    Empty,
    Single,
    Union,
    Intersection,
    Difference,
    Unit,
    Never,
    Tick,
    Scale,
    Append,
    Bind,
    Between,
    Geo,
    /// The sum of probability times a function of the value.
    Expect,
    /// The sum of probability times cost times a function of the value.
    Spend,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    op: Op,
    args: Rc<[Term]>,
    sort: Sort,
}

#[derive(Clone)]
struct Node {
    key: Key,
    depth: u32,
    /// The greatest height of a lambda inside.
    height: u32,
    /// A bit for the height of each variable that is bound outside.
    loose: u64,
    is_endless: bool,
}

/// Every walk over a term recurses, and a worker's stack is small.
const MAX_DEPTH: u32 = 160;
const FUEL: u32 = 1_500_000;

#[derive(Clone)]
pub struct Terms<'p> {
    pub sorts: Sorts<'p>,
    /// The types with a refined `data`.
    pub refined: Vec<TypeName>,
    /// The function that sums over a range.
    pub sum: Function,
    /// The function that raises to a power. Its result is whole if its base is.
    pub power: Var,
    /// The functions whose own claims are being proved by induction on finite unrollings.
    pub unrolled: Vec<Var>,
    nodes: Vec<Node>,
    index: FxHashMap<Key, Term>,
    fuel: u32,
}

impl Term {
    pub const TRUE: Term = Term(0);
    pub const FALSE: Term = Term(1);
    pub const ONE: Term = Term(2);
    pub const ZERO: Term = Term(3);
}

impl<'p> Terms<'p> {
    pub fn new(sorts: Sorts<'p>, refined: Vec<TypeName>, sum: Function, power: Var) -> Terms<'p> {
        let mut terms = Terms {
            sorts,
            refined,
            sum,
            power,
            unrolled: Vec::new(),
            nodes: Vec::new(),
            index: FxHashMap::default(),
            fuel: FUEL,
        };
        terms.atom(Op::And, &[]);
        terms.atom(Op::Or, &[]);
        terms.number(Frac::ONE);
        terms.number(Frac::ZERO);
        terms
    }

    /// Whether a limit was reached. The terms that were built since then are wrong.
    pub fn is_spent(&self) -> bool {
        self.fuel == 0 || self.sorts.overflowed.get()
    }

    pub(super) fn give_up(&mut self) {
        self.fuel = 0;
    }

    /// The term exactly as given, with no simplification.
    pub fn raw(&mut self, op: Op, args: &[Term], sort: Sort) -> Term {
        self.fuel = self.fuel.saturating_sub(1);
        let key = Key {
            op,
            args: args.into(),
            sort,
        };
        if let Some(term) = self.index.get(&key) {
            return *term;
        }
        let parts = || args.iter().map(|arg| self.node(*arg));
        let depth = 1 + parts().map(|part| part.depth).max().unwrap_or(0);
        let mut height = parts().map(|part| part.height).max().unwrap_or(0);
        let mut loose = parts().fold(0, |bits, part| bits | part.loose);
        let mut is_endless = parts().any(|part| part.is_endless);
        match &key.op {
            Op::Bound(own) => loose = 1 << own.min(&63),
            Op::Lambda => {
                height += 1;
                loose &= !self.node(args[0]).loose;
            }
            Op::Geo => is_endless = true,
            Op::Call(function) => {
                is_endless |= function.is_endless && !self.unrolled.contains(&function.var)
            }
            _ => {}
        }
        if depth > MAX_DEPTH || height > 60 {
            self.give_up();
            return self.raw(Op::Undefined, &[], key.sort);
        }
        let term = Term(self.nodes.len() as u32);
        self.index.insert(key.clone(), term);
        self.nodes.push(Node {
            key,
            depth,
            height,
            loose,
            is_endless,
        });
        term
    }

    /// A formula exactly as given.
    pub fn atom(&mut self, op: Op, args: &[Term]) -> Term {
        self.raw(op, args, Sort::bool())
    }

    pub fn fresh(&mut self, sort: Sort) -> Term {
        self.raw(Op::Const(self.nodes.len() as u32), &[], sort)
    }

    pub fn call(&mut self, function: &Function, args: &[Term]) -> Term {
        let is_whole = function.var == self.power && *self.sort(args[0]) == Sort::Int;
        let sort = if is_whole {
            Sort::Int
        } else {
            function.result.clone()
        };
        self.raw(Op::Call(function.clone()), args, sort)
    }

    fn node(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize]
    }

    pub fn op(&self, term: Term) -> &Op {
        &self.node(term).key.op
    }

    pub fn args(&self, term: Term) -> Rc<[Term]> {
        self.node(term).key.args.clone()
    }

    pub fn parts(&self, term: Term) -> (Op, Rc<[Term]>) {
        (self.op(term).clone(), self.args(term))
    }

    pub fn sort(&self, term: Term) -> &Sort {
        &self.node(term).key.sort
    }

    pub(super) fn height(&self, term: Term) -> u32 {
        self.node(term).height
    }

    /// Whether the term has a variable that is bound outside it.
    pub fn is_open(&self, term: Term) -> bool {
        self.node(term).loose != 0
    }

    /// Whether `part` may be free in `term`. For a bound variable the answer is exact.
    pub(super) fn may_contain(&self, term: Term, part: Term) -> bool {
        match self.op(part) {
            Op::Bound(_) => self.node(term).loose & self.node(part).loose != 0,
            _ => term >= part,
        }
    }

    /// Whether it has a distribution with endlessly many values, whose expectations may be infinite.
    pub fn is_endless(&self, term: Term) -> bool {
        self.node(term).is_endless
    }

    /// The term and its parts, each once. Where `enter` says no, the part and what is under it are left out.
    pub fn subterms(&self, term: Term, enter: impl Fn(Term) -> bool) -> Vec<Term> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![term]);
        while let Some(next) = pending.pop() {
            if enter(next) && seen.insert(next) {
                found.push(next);
                pending.extend(self.node(next).key.args.iter().rev());
            }
        }
        found
    }

    pub fn contains(&self, term: Term, part: Term) -> bool {
        self.subterms(term, |inner| self.may_contain(inner, part))
            .contains(&part)
    }
}
