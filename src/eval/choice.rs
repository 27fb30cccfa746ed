//! The nodes of which a distribution is made: how they are built, and how the analyses read them.

use super::code::CodeId;
use super::node::Node;
use super::value::{Fields, Site, Value};
use crate::number::Frac;

/// The head of a distribution's node. Heads from `Call` upwards name the code that is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Unit,
    Tick,
    /// Probabilities and distributions, in turn.
    Mixture,
    /// The values, each as likely as the others.
    Uniform,
    /// The lowest number and how many there are.
    Range,
    /// How many ranks are kept, or no field for all of them.
    Geo,
    Bind,
    Map,
    Combine,
    Normalize,
    Call,
}

const KINDS: [Kind; 10] = [
    Kind::Unit,
    Kind::Tick,
    Kind::Mixture,
    Kind::Uniform,
    Kind::Range,
    Kind::Geo,
    Kind::Bind,
    Kind::Map,
    Kind::Combine,
    Kind::Normalize,
];

/// One layer of a distribution. Its parts may still need forcing.
pub enum Shape<'a> {
    Unit(&'a Value),
    Tick(Frac, &'a Value),
    Choice(Choice<'a>),
    Bind {
        source: &'a Value,
        next: &'a Value,
    },
    Map {
        function: &'a Value,
        source: &'a Value,
    },
    Combine {
        function: &'a Value,
        left: &'a Value,
        right: &'a Value,
    },
    Normalize(&'a Value),
    /// A call of the program's own, which [`Machine::expand`](super::Machine::expand) runs.
    Call,
}

/// A random choice among arms of positive probability.
#[derive(Clone, Copy)]
pub enum Choice<'a> {
    Mixture(&'a [Value]),
    Uniform(&'a [Value]),
    Range {
        lo: &'a Value,
        count: usize,
    },
    /// `geoFin i`, or with `None` the whole of `geo`.
    Geo(Option<usize>),
}

pub enum Arm {
    Value(Value),
    Dist(Value),
}

/// Why a run gives no outcome although it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Loss {
    /// It drew a rank that `geoFin` leaves out.
    CutOff,
    /// It met `never`, a failed `observe`, or what `pMap` scales away.
    Dropped,
    /// It went deeper than an unrolling follows.
    Unexplored,
}

pub(super) fn make(kind: Kind, site: Site, fields: Fields) -> Value {
    Value::Dist(Node::new(kind as u32, site, fields))
}

/// The head of a node that calls `code`.
pub(super) fn calling(code: CodeId) -> u32 {
    Kind::Call as u32 + code.0
}

/// The code that a node calls, if it is a call.
pub(super) fn callee(node: &Node) -> Option<CodeId> {
    node.head.checked_sub(Kind::Call as u32).map(CodeId)
}

pub(super) fn mixture(site: Site, arms: impl IntoIterator<Item = (Frac, Value)>) -> Value {
    let arms = arms.into_iter().filter(|(p, _)| !p.is_zero());
    make(
        Kind::Mixture,
        site,
        arms.flat_map(|(p, dist)| [p.into(), dist]).collect(),
    )
}

fn number(value: &Value) -> Frac {
    value.exact().unwrap_or_default()
}

fn size(value: &Value) -> usize {
    if let Value::Int(n) = value {
        *n as usize
    } else {
        0
    }
}

impl Value {
    pub fn dunit(value: Value) -> Value {
        make(Kind::Unit, Site::NONE, Fields::from_iter([value]))
    }

    pub fn bind(source: Value, next: Value, site: Site) -> Value {
        make(Kind::Bind, site, Fields::from_iter([source, next]))
    }

    pub fn f_map(function: Value, source: Value, site: Site) -> Value {
        make(Kind::Map, site, Fields::from_iter([function, source]))
    }

    pub fn combine(function: Value, left: Value, right: Value, site: Site) -> Value {
        make(
            Kind::Combine,
            site,
            Fields::from_iter([function, left, right]),
        )
    }
}

impl Shape<'_> {
    pub fn of(node: &Node) -> Shape<'_> {
        let fields = &node.fields[..];
        match KINDS.get(node.head as usize).unwrap_or(&Kind::Call) {
            Kind::Unit => Shape::Unit(&fields[0]),
            Kind::Tick => Shape::Tick(number(&fields[0]), &fields[1]),
            Kind::Mixture => Shape::Choice(Choice::Mixture(fields)),
            Kind::Uniform => Shape::Choice(Choice::Uniform(fields)),
            Kind::Range => Shape::Choice(Choice::Range {
                lo: &fields[0],
                count: size(&fields[1]),
            }),
            Kind::Geo => Shape::Choice(Choice::Geo(fields.first().map(size))),
            Kind::Bind => Shape::Bind {
                source: &fields[0],
                next: &fields[1],
            },
            Kind::Map => Shape::Map {
                function: &fields[0],
                source: &fields[1],
            },
            Kind::Combine => Shape::Combine {
                function: &fields[0],
                left: &fields[1],
                right: &fields[2],
            },
            Kind::Normalize => Shape::Normalize(&fields[0]),
            Kind::Call => Shape::Call,
        }
    }
}

impl<'a> Choice<'a> {
    /// The same choice, with `geoFin i` for `geo` if there is an `i`.
    pub fn approximated(self, i: Option<usize>) -> Choice<'a> {
        if let Choice::Geo(None) = self {
            Choice::Geo(i)
        } else {
            self
        }
    }

    /// The number of arms. For `geo` it is as large as can be.
    pub fn count(&self) -> usize {
        match *self {
            Choice::Mixture(fields) => fields.len() / 2,
            Choice::Uniform(values) => values.len(),
            Choice::Range { count, .. } => count,
            Choice::Geo(kept) => kept.unwrap_or(usize::MAX),
        }
    }

    /// Whether all arms are equally likely and end at once.
    pub fn is_uniform(&self) -> bool {
        matches!(self, Choice::Uniform(_) | Choice::Range { .. })
    }

    pub fn probability(&self, arm: usize) -> Frac {
        match self {
            Choice::Mixture(fields) => number(&fields[2 * arm]),
            Choice::Uniform(_) | Choice::Range { .. } => Frac::from(self.count()).recip(),
            Choice::Geo(_) => Frac::half_power(arm + 1),
        }
    }

    pub fn arm(&self, arm: usize) -> Arm {
        match self {
            Choice::Mixture(fields) => Arm::Dist(fields[2 * arm + 1].clone()),
            Choice::Uniform(values) => Arm::Value(values[arm].clone()),
            Choice::Range { lo, .. } => Arm::Value((number(lo) + Frac::from(arm)).into()),
            Choice::Geo(_) => Arm::Value(Value::Int(arm as i64)),
        }
    }

    /// What the arms leave of 1, and why. After `append` it can be negative.
    pub fn missing(&self) -> (Loss, Frac) {
        match self {
            Choice::Mixture(_) => (
                Loss::Dropped,
                (0..self.count()).fold(Frac::ONE, |rest, arm| rest - self.probability(arm)),
            ),
            Choice::Geo(Some(kept)) => (Loss::CutOff, Frac::half_power(*kept)),
            _ => (Loss::Dropped, Frac::ZERO),
        }
    }
}
