//! Runs a distribution's graph, and writes down the equations of its outcomes.
//!
//! Each distinct distribution is expanded once, and tells its listeners of each new result once.
//! There is an unknown for each (distribution, result), and each term of its equation is a constant
//! times at most two other unknowns. A loop is no special case here: it is a call that listens to
//! itself. Work is taken in order of arrival, so any first part of the terms is a fair lower bound.

use std::collections::VecDeque;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::index::Index;
use crate::eval::{Arm, Choice, Eval, Limit, Loss, Machine, Node, Shape, Site, Stop, Value};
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
pub struct Source(u32);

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

struct Explored {
    dist: Value,
    goal: Goal,
    results: SmallVec<[Unknown; 4]>,
    /// The latest listener, which links to the earlier ones, or [`NONE`].
    listeners: u32,
    is_awake: bool,
}

/// The way by which results arrive at `target`: past a constant, and perhaps past an earlier result.
#[derive(Clone, Copy)]
struct Way {
    target: Source,
    constant: u32,
    after: Unknown,
    site: Site,
}

struct Listener {
    earlier: u32,
    source: Source,
    heard: u32,
    queued: bool,
    way: Way,
    reaction: Reaction,
}

#[derive(Clone)]
enum Reaction {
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

enum Task {
    Expand(Source),
    /// The arms of a choice from some index on, each followed by the function if there is one.
    Arms(Node, usize, Way, Option<Value>),
    Notify(u32),
}

/// How much one task does before it lets the others have a turn.
const TURN: usize = 256;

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
    sources: Vec<Explored>,
    source_index: Index,
    constant_index: Index,
    /// Serves the sources that have more than a few results.
    unknown_index: Index,
    listeners: Vec<Listener>,
    queue: VecDeque<Task>,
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
    fn intern(&mut self, node: Node, goal: Goal) -> Source {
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
            });
        }
        Source(source)
    }

    pub fn results(&self, source: Source) -> &[Unknown] {
        &self.sources[source.0 as usize].results
    }

    /// Works until nothing is left, which it reports, or until the clock passes `pause`.
    pub fn explore(&mut self, machine: &mut Machine, pause: f64) -> Eval<bool> {
        let mut next_look = 0;
        while let Some(task) = self.queue.pop_front() {
            machine.budget.spend(2)?;
            let done = match task {
                Task::Expand(source) => self.expand(machine, source),
                Task::Arms(node, from, way, next) => self.arms(machine, node, from, way, next),
                Task::Notify(listener) => self.notify(machine, listener),
            };
            match done {
                Err(Stop::Limit(Limit::Depth)) => self.abandoned = true,
                other => other?,
            }
            if machine.budget.work() >= next_look {
                next_look = machine.budget.work() + 8192;
                if machine.budget.now() > pause {
                    break;
                }
            }
        }
        Ok(self.queue.is_empty())
    }

    fn goal(&self, way: Way) -> Goal {
        self.sources[way.target.0 as usize].goal
    }

    fn scaled(&mut self, way: Way, prob: &Frac, cost: &Frac) -> Way {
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

    /// Takes the ticks off the front of `dist`, and charges them to the way.
    fn past_ticks(
        &mut self,
        machine: &mut Machine,
        dist: &Value,
        mut way: Way,
    ) -> Eval<(Node, Way)> {
        let (mut node, mut cost) = (machine.node(dist, way.site)?, Frac::ZERO);
        while let Shape::Tick(more, inner) = Shape::of(&node) {
            machine.budget.spend_on_number(cost.bits())?;
            cost += &more;
            node = machine.node(inner, node.site.or(way.site))?;
        }
        way.site = node.site.or(way.site);
        Ok((node, self.scaled(way, &Frac::ONE, &cost)))
    }

    fn expand(&mut self, machine: &mut Machine, target: Source) -> Eval<()> {
        let node = machine.node(&self.sources[target.0 as usize].dist, Site::NONE)?;
        let (way, dist) = (
            Way {
                target,
                constant: 0,
                after: NONE,
                site: node.site,
            },
            machine.expand(&node)?,
        );
        let (node, way) = self.past_ticks(machine, &dist, way)?;
        match Shape::of(&node) {
            Shape::Choice(_) => self.arms(machine, node, 0, way, None),
            Shape::Bind { source, next } => {
                let (source, past) = self.past_ticks(machine, source, way)?;
                self.bind(
                    machine,
                    source,
                    next.clone(),
                    Way {
                        site: way.site,
                        ..past
                    },
                )
            }
            Shape::Combine {
                function,
                left,
                right,
            } => {
                // The right side may wait long, so it gives up its own copy of its arguments.
                let right = match right {
                    Value::Dist(node) => {
                        let known = self.intern(node.clone(), self.goal(way));
                        self.sources[known.0 as usize].dist.clone()
                    }
                    lazy => lazy.clone(),
                };
                let function = if self.goal(way).values {
                    function.clone()
                } else {
                    Value::UNIT
                };
                self.listen(
                    machine,
                    left,
                    self.goal(way),
                    way,
                    Reaction::Left(function, right),
                )
            }
            Shape::Normalize(inner) => {
                self.renormalised = true;
                let mass = machine.mass(inner, way.site)?;
                if mass.is_zero() {
                    self.add(way, Ending::Lost(Loss::Dropped), NONE);
                    return Ok(());
                }
                let way = self.scaled(way, &mass.recip(), &Frac::ZERO);
                self.listen(machine, inner, self.goal(way), way, Reaction::Normalized)
            }
            _ => self.attach(machine, &Value::Dist(node), way),
        }
    }

    fn bind(&mut self, machine: &mut Machine, source: Node, next: Value, way: Way) -> Eval<()> {
        match Shape::of(&source) {
            Shape::Choice(_) => self.arms(machine, source, 0, way, Some(next)),
            _ => self.arm(machine, Arm::Dist(Value::Dist(source)), way, Some(&next)),
        }
    }

    fn arms(
        &mut self,
        machine: &mut Machine,
        node: Node,
        from: usize,
        way: Way,
        next: Option<Value>,
    ) -> Eval<()> {
        let Shape::Choice(choice) = Shape::of(&node) else {
            return Ok(());
        };
        let choice = choice.approximated(machine.approximation);
        if from == 0 {
            self.lose(choice, way);
        }
        let (end, mut scaled) = (choice.count().min(from + TURN), way);
        if end < choice.count() {
            self.queue
                .push_back(Task::Arms(node.clone(), end, way, next.clone()));
        }
        for arm in from..end {
            if arm == from || !choice.is_uniform() {
                let prob = choice.probability(arm);
                machine.budget.spend(prob.bits() / 64)?;
                scaled = self.scaled(way, &prob, &Frac::ZERO);
            }
            machine.budget.spend(1)?;
            match self.arm(machine, choice.arm(arm), scaled, next.as_ref()) {
                Err(Stop::Limit(Limit::Depth)) => self.abandoned = true,
                other => other?,
            }
        }
        Ok(())
    }

    fn lose(&mut self, choice: Choice, way: Way) {
        let (loss, missing) = choice.missing();
        self.overweight |= missing.is_negative();
        if missing.is_positive() {
            let way = self.scaled(way, &missing, &Frac::ZERO);
            self.add(way, Ending::Lost(loss), NONE);
        }
    }

    fn arm(&mut self, machine: &mut Machine, arm: Arm, way: Way, next: Option<&Value>) -> Eval<()> {
        match (arm, next) {
            (Arm::Value(value), None) => self.arrive(machine, value, way, NONE),
            (Arm::Dist(dist), None) => self.attach(machine, &dist, way),
            (Arm::Value(value), Some(next)) => {
                let dist = machine.apply(next, &[value], way.site)?;
                self.attach(machine, &dist, way)
            }
            (Arm::Dist(dist), Some(next)) => {
                let (node, past) = self.past_ticks(machine, &dist, way)?;
                let way = Way {
                    site: way.site,
                    ..past
                };
                match Shape::of(&node) {
                    Shape::Unit(value) => {
                        self.arm(machine, Arm::Value(value.clone()), way, Some(next))
                    }
                    _ => self.listen(
                        machine,
                        &Value::Dist(node),
                        Goal {
                            values: true,
                            ..self.goal(way)
                        },
                        way,
                        Reaction::Bind(next.clone()),
                    ),
                }
            }
        }
    }

    /// Makes the outcomes of `dist` arrive by `way`. Only what cannot branch is taken apart here,
    /// so that a distribution which is used twice is still explored once.
    fn attach(&mut self, machine: &mut Machine, dist: &Value, way: Way) -> Eval<()> {
        let (node, way) = self.past_ticks(machine, dist, way)?;
        let goal = self.goal(way);
        match Shape::of(&node) {
            Shape::Unit(value) => self.arrive(machine, value.clone(), way, NONE),
            Shape::Map { function, source } if goal.values => {
                self.listen(machine, source, goal, way, Reaction::Map(function.clone()))
            }
            Shape::Map { source, .. } => self.listen(machine, source, goal, way, Reaction::Forward),
            _ => self.listen(machine, &Value::Dist(node), goal, way, Reaction::Forward),
        }
    }

    fn listen(
        &mut self,
        machine: &mut Machine,
        dist: &Value,
        mut goal: Goal,
        way: Way,
        reaction: Reaction,
    ) -> Eval<()> {
        let (node, past) = self.past_ticks(machine, dist, way)?;
        let way = Way {
            site: way.site.or(past.site),
            ..past
        };
        if let Some(depth) = goal.depth.filter(|_| machine.is_recursion(&node)) {
            if depth == 0 {
                self.add(way, Ending::Lost(Loss::Unexplored), NONE);
                return Ok(());
            }
            goal.depth = Some(depth - 1);
        }
        let (source, id) = (
            self.source(machine, &Value::Dist(node), goal, way.site)?,
            self.listeners.len() as u32,
        );
        let explored = &mut self.sources[source.0 as usize];
        let queued = !explored.results.is_empty();
        let earlier = std::mem::replace(&mut explored.listeners, id);
        self.listeners.push(Listener {
            earlier,
            source,
            heard: 0,
            queued,
            way,
            reaction,
        });
        self.queue.extend(queued.then_some(Task::Notify(id)));
        Ok(())
    }

    fn notify(&mut self, machine: &mut Machine, id: u32) -> Eval<()> {
        let listener = &mut self.listeners[id as usize];
        let (source, way, reaction) = (listener.source, listener.way, listener.reaction.clone());
        let known = self.sources[source.0 as usize].results.len();
        let news = listener.heard as usize..known.min(listener.heard as usize + TURN);
        listener.heard = news.end as u32;
        listener.queued = news.end < known;
        self.queue
            .extend(listener.queued.then_some(Task::Notify(id)));
        for position in news {
            machine.budget.spend(1)?;
            self.react(machine, &reaction, self.results(source)[position], way)?;
        }
        Ok(())
    }

    fn react(
        &mut self,
        machine: &mut Machine,
        reaction: &Reaction,
        result: Unknown,
        way: Way,
    ) -> Eval<()> {
        let (goal, onward) = (
            self.goal(way),
            Way {
                after: result,
                ..way
            },
        );
        match (self.unknowns[result as usize].1.clone(), reaction) {
            (Ending::Lost(Loss::CutOff | Loss::Dropped), Reaction::Normalized) => {}
            (ending @ Ending::Lost(_), _) | (ending, Reaction::Forward | Reaction::Normalized) => {
                self.add(way, ending, result)
            }
            (Ending::Value(value), Reaction::Bind(next)) => {
                self.arm(machine, Arm::Value(value), onward, Some(next))?
            }
            (Ending::Value(value), Reaction::Left(function, right)) => {
                let reaction = if goal.values {
                    Reaction::Right(function.clone(), value)
                } else {
                    Reaction::Forward
                };
                self.listen(machine, right, goal, onward, reaction)?;
            }
            (Ending::Value(value), Reaction::Map(function)) => {
                let value = machine.apply_lazily(function, &[value], way.site)?;
                self.arrive(machine, value, way, result)?;
            }
            (Ending::Value(value), Reaction::Right(function, left)) => {
                let value = machine.apply_lazily(function, &[left.clone(), value], way.site)?;
                self.arrive(machine, value, way, result)?;
            }
        }
        Ok(())
    }

    fn arrive(
        &mut self,
        machine: &mut Machine,
        value: Value,
        way: Way,
        factor: Unknown,
    ) -> Eval<()> {
        let value = if self.goal(way).values {
            machine.tidy(value, way.site)?
        } else {
            Value::UNIT
        };
        if let Value::Frac(number) = &value {
            machine.budget.spend(number.bits() / 64)?;
        }
        self.add(way, Ending::Value(value), factor);
        Ok(())
    }

    fn add(&mut self, way: Way, ending: Ending, factor: Unknown) {
        let target = self.unknown(way.target, ending);
        self.terms.push(Term {
            target,
            constant: way.constant,
            factors: [way.after, factor],
        });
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
