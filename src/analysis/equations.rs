//! What an exploration knows: the distributions met, their results, and the equations between those.
//!
//! There is an unknown for each (distribution, result), and each term of its equation is a constant
//! times at most two other unknowns. Further unknowns weigh the runs that get to some point on the way.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::index::Index;
use super::memo::Memo;
use crate::eval::{Eval, Loss, Machine, Node, Site, Value};
use crate::number::Frac;

/// How a run ends.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Ending {
    Value(Value),
    Lost(Loss),
}

/// What is asked of a distribution.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Goal {
    /// Without values every result is `()`, and far more outcomes merge.
    pub values: bool,
    /// How many recursive calls deep to go, for an unrolling.
    pub depth: Option<u32>,
}

impl Goal {
    pub const COST: Goal = Goal {
        values: false,
        depth: None,
    };
    pub const VALUES: Goal = Goal {
        values: true,
        depth: None,
    };
}

/// An index into [`Graph::unknowns`], or [`NONE`].
pub type Unknown = u32;
pub const NONE: u32 = u32::MAX;

/// A distribution that is being explored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Source(pub(super) u32);

pub(super) const ROOT: Source = Source(0);

/// `target` gains `constants[constant]` times the `factors` that are not [`NONE`].
#[derive(Clone, Copy)]
pub struct Term {
    pub target: Unknown,
    pub constant: u32,
    pub factors: [Unknown; 2],
}

/// One outcome's worth of weight.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Constant {
    pub prob: Frac,
    pub cost: Frac,
}

pub(super) struct Explored {
    pub dist: Value,
    pub goal: Goal,
    pub results: SmallVec<[Unknown; 4]>,
    /// The latest listener, which links to the earlier ones, or [`NONE`].
    pub listeners: u32,
    pub is_awake: bool,
    /// The source that went on with it by a tail call, and the unknown for the runs of that source which do.
    pub guest_of: Option<(Source, Unknown)>,
}

/// The way by which results arrive at `target`: past a constant, and perhaps past an earlier result.
#[derive(Clone, Copy)]
pub(super) struct Way {
    pub target: Source,
    pub constant: u32,
    pub after: Unknown,
    pub site: Site,
}

pub(super) struct Listener {
    pub earlier: u32,
    pub source: Source,
    pub heard: u32,
    pub queued: bool,
    pub way: Way,
    pub reaction: Reaction,
}

#[derive(Clone)]
pub(super) enum Reaction {
    Forward,
    /// Forwards values and forgets losses.
    Normalized,
    Bind(Value),
    Map(Value),
    /// The function and the right side of a `combine`.
    Left(Value, Value),
    /// The function and the left value of a `combine`.
    Right(Value, Value),
}

pub(super) enum Task {
    Expand(Source),
    /// Expands a distribution as the rest of another.
    GoOn(Source, Way),
    /// The arms of a choice from some index on, each followed by the function if there is one.
    Arms(Node, usize, Way, Option<Value>),
    Notify(u32),
}

pub struct Graph {
    pub unknowns: Vec<(Source, Ending)>,
    pub terms: Vec<Term>,
    /// The first is the neutral one.
    pub constants: Vec<Constant>,
    /// `append` made some choice weigh more than 1, so what is missing from 1 means nothing.
    pub overweight: bool,
    /// `normalize` was used.
    pub renormalised: bool,
    /// Some part was given up because its plain recursion was too deep.
    pub abandoned: bool,
    pub memo: Option<Memo>,
    /// The function of an `fMap` at the root, if it is applied as the `combine` under it gives values.
    pub(super) lens: Option<Value>,
    pub(super) sources: Vec<Explored>,
    source_index: Index,
    constant_index: Index,
    /// Serves the sources that have more than a few results.
    unknown_index: Index,
    pub(super) listeners: Vec<Listener>,
    pub(super) queue: VecDeque<Task>,
}

impl Default for Graph {
    fn default() -> Graph {
        Graph {
            unknowns: Vec::new(),
            terms: Vec::new(),
            constants: vec![Constant {
                prob: Frac::ONE,
                cost: Frac::ZERO,
            }],
            overweight: false,
            renormalised: false,
            abandoned: false,
            memo: None,
            lens: None,
            sources: Vec::new(),
            source_index: Index::default(),
            constant_index: Index::default(),
            unknown_index: Index::default(),
            listeners: Vec::new(),
            queue: VecDeque::new(),
        }
    }
}

impl Graph {
    /// Adds a distribution to explore, unless an equal one is there.
    pub fn source(
        &mut self,
        machine: &mut Machine,
        dist: &Value,
        goal: Goal,
        site: Site,
    ) -> Eval<Source> {
        let node = machine.node(dist, site)?;
        let source = self.intern(machine.tidy_call(node)?, goal);
        if !std::mem::replace(&mut self.sources[source.0 as usize].is_awake, true) {
            self.queue.push_back(Task::Expand(source));
        }
        Ok(source)
    }

    /// The source of a distribution, which is not explored until [`Graph::source`] asks for it.
    pub(super) fn intern(&mut self, node: Node, goal: Goal) -> Source {
        let dist = Value::Dist(node);
        let hash = FxBuildHasher.hash_one((&dist, goal)) as u32;
        let is_it = |source: u32| {
            self.sources[source as usize].goal == goal && self.sources[source as usize].dist == dist
        };
        let fresh = self.sources.len() as u32;
        let source = self.source_index.find_or_add(hash, is_it, fresh);
        if source == fresh {
            self.sources.push(Explored {
                dist,
                goal,
                results: SmallVec::new(),
                listeners: NONE,
                is_awake: false,
                guest_of: None,
            });
        }
        Source(source)
    }

    pub fn results(&self, source: Source) -> &[Unknown] {
        &self.sources[source.0 as usize].results
    }

    pub(super) fn goal(&self, way: Way) -> Goal {
        self.sources[way.target.0 as usize].goal
    }

    pub(super) fn scaled(&mut self, way: Way, prob: &Frac, cost: &Frac) -> Way {
        if prob.is_one() && cost.is_zero() {
            return way;
        }
        let before = &self.constants[way.constant as usize];
        let constant = Constant {
            prob: &before.prob * prob,
            cost: &before.cost + cost,
        };
        let (hash, fresh) = (
            FxBuildHasher.hash_one(&constant) as u32,
            self.constants.len() as u32,
        );
        let index = self.constant_index.find_or_add(
            hash,
            |known| self.constants[known as usize] == constant,
            fresh,
        );
        self.constants.extend((index == fresh).then_some(constant));
        Way {
            constant: index,
            ..way
        }
    }

    pub(super) fn add(&mut self, way: Way, ending: Ending, factor: Unknown) {
        let target = self.unknown(way.target, ending);
        self.lead(way, factor, target);
    }

    /// An unknown that is no result of any source.
    pub(super) fn waypoint(&mut self) -> Unknown {
        self.unknowns
            .push((Source(NONE), Ending::Lost(Loss::Unexplored)));
        self.unknowns.len() as Unknown - 1
    }

    /// Lets the runs that come by `way`, and then by `factor`, count for `target`.
    pub(super) fn lead(&mut self, way: Way, factor: Unknown, target: Unknown) {
        self.terms.push(Term {
            target,
            constant: way.constant,
            factors: [way.after, factor],
        });
    }

    /// The way that goes on after `result`. A term has no room for a third factor.
    pub(super) fn past(&mut self, way: Way, result: Unknown) -> Way {
        if way.after == NONE {
            return Way {
                after: result,
                ..way
            };
        }
        let after = self.waypoint();
        self.lead(way, result, after);
        Way {
            after,
            constant: 0,
            ..way
        }
    }

    /// The unknown for this result of `source`. The listeners hear of a new one.
    fn unknown(&mut self, source: Source, ending: Ending) -> Unknown {
        /// So many results are found faster without the index.
        const FEW: usize = 2;
        let (explored, fresh) = (
            &mut self.sources[source.0 as usize],
            self.unknowns.len() as Unknown,
        );
        let is_it = |unknown: Unknown| {
            let (owner, known) = &self.unknowns[unknown as usize];
            *owner == source && *known == ending
        };
        if let Some(found) = explored
            .results
            .iter()
            .take(FEW)
            .find(|unknown| is_it(**unknown))
        {
            return *found;
        }
        if explored.results.len() >= FEW {
            let found = self.unknown_index.find_or_add(
                FxBuildHasher.hash_one((source.0, &ending)) as u32,
                is_it,
                fresh,
            );
            if found != fresh {
                return found;
            }
        }
        self.unknowns.push((source, ending));
        explored.results.push(fresh);
        let mut id = explored.listeners;
        while let Some(listener) = self.listeners.get_mut(id as usize) {
            if !std::mem::replace(&mut listener.queued, true) {
                self.queue.push_back(Task::Notify(id));
            }
            id = listener.earlier;
        }
        fresh
    }
}
