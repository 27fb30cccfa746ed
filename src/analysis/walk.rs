//! One run of a program, taken from one random choice to the next.

use crate::eval::{Arm, Eval, Machine, Node, Shape, Site, Value};
use crate::number::Frac;

/// What waits for the value of the present distribution.
#[derive(Clone, PartialEq)]
enum Pending {
    Bind(Value),
    Map(Value),
    Left(Value, Value),
    Right(Value, Value),
    /// A `normalize`: the distribution to start again with, and the cost before it.
    Retry(Value, Frac),
}

#[derive(Clone)]
pub struct Walk {
    next: Position,
    pending: Vec<(Pending, Site)>,
    pub site: Site,
    pub cost: Frac,
    /// The latest calls since the last choice that have not returned.
    pub calls: Vec<Call>,
}

#[derive(Clone)]
pub struct Call {
    pub node: Node,
    /// The cost of the run when the call began, and how much was pending then.
    pub cost: Frac,
    depth: usize,
}

#[derive(Clone)]
enum Position {
    At(Value),
    Returning(Value),
}

pub enum Event {
    /// The node is a choice. Go on with [`Walk::take`].
    Choice(Node),
    /// A `normalize` of this. Go on with [`Walk::take`] or [`Walk::retrying`].
    Normalize(Value),
    Done(Value),
}

/// A long stretch without a choice is labelled by its last calls.
const CALLS_KEPT: usize = 8;

impl Walk {
    pub fn new(dist: Value, site: Site) -> Walk {
        Walk {
            next: Position::At(dist),
            pending: Vec::new(),
            site,
            cost: Frac::ZERO,
            calls: Vec::new(),
        }
    }

    pub fn advance(&mut self, machine: &mut Machine) -> Eval<Event> {
        self.calls.clear();
        loop {
            machine.budget.spend(1)?;
            let node = match &self.next {
                Position::At(dist) => machine.node(dist, self.site)?,
                Position::Returning(value) => {
                    let value = value.clone();
                    self.calls.retain(|call| call.depth < self.pending.len());
                    let Some((pending, site)) = self.pending.pop() else {
                        return Ok(Event::Done(value));
                    };
                    self.next = self.resume(machine, pending, value, site)?;
                    continue;
                }
            };
            self.site = node.site.or(self.site);
            let mut inside = |pending: Pending, dist: &Value| {
                self.pending.push((pending, self.site));
                Position::At(dist.clone())
            };
            self.next = match Shape::of(&node) {
                Shape::Unit(value) => Position::Returning(value.clone()),
                Shape::Bind { source, next } => inside(Pending::Bind(next.clone()), source),
                Shape::Map { function, source } => inside(Pending::Map(function.clone()), source),
                Shape::Combine {
                    function,
                    left,
                    right,
                } => inside(Pending::Left(function.clone(), right.clone()), left),
                Shape::Normalize(inner) => return Ok(Event::Normalize(inner.clone())),
                Shape::Tick(cost, inner) => {
                    machine.budget.spend(self.cost.bits() / 16)?;
                    self.cost += &cost;
                    Position::At(inner.clone())
                }
                Shape::Choice(choice) if choice.count() == 1 && choice.probability(0).is_one() => {
                    choice.arm(0).into()
                }
                Shape::Choice(_) => {
                    self.next = Position::At(Value::Dist(node.clone()));
                    return Ok(Event::Choice(node));
                }
                Shape::Call => {
                    if self.calls.len() == CALLS_KEPT {
                        self.calls.remove(0);
                    }
                    self.calls.push(Call {
                        node: node.clone(),
                        cost: self.cost.clone(),
                        depth: self.pending.len(),
                    });
                    Position::At(machine.expand(&node)?)
                }
            };
        }
    }

    fn resume(
        &mut self,
        machine: &mut Machine,
        pending: Pending,
        value: Value,
        site: Site,
    ) -> Eval<Position> {
        self.site = site;
        Ok(match pending {
            Pending::Bind(next) => Position::At(machine.apply(&next, &[value], site)?),
            Pending::Map(function) => {
                Position::Returning(machine.apply_lazily(&function, &[value], site)?)
            }
            Pending::Right(function, left) => {
                Position::Returning(machine.apply_lazily(&function, &[left, value], site)?)
            }
            Pending::Retry(..) => Position::Returning(value),
            Pending::Left(function, right) => {
                self.pending.push((Pending::Right(function, value), site));
                Position::At(right)
            }
        })
    }

    pub fn take(&mut self, arm: Arm) {
        self.next = arm.into();
    }

    /// Goes into a `normalize` by rejection: a run that is lost inside it starts it again.
    pub fn retrying(&mut self, inner: Value) {
        self.pending
            .push((Pending::Retry(inner.clone(), self.cost.clone()), self.site));
        self.next = Position::At(inner);
    }

    pub fn is_normalizing(&self) -> bool {
        self.pending
            .iter()
            .any(|(pending, _)| matches!(pending, Pending::Retry(..)))
    }

    /// After a loss, goes back to the innermost `normalize`, if there is one.
    pub fn retry(&mut self) -> bool {
        while let Some((pending, _)) = self.pending.pop() {
            if let Pending::Retry(inner, cost) = pending {
                self.cost = cost;
                self.retrying(inner);
                return true;
            }
        }
        false
    }

    /// Whether a call of this walk repeats one that `earlier` made and that has not returned.
    pub fn repeats(&self, earlier: &Walk) -> bool {
        earlier.calls.iter().any(|Call { node, depth, .. }| {
            let unreturned = self.pending.get(..*depth) == earlier.pending.get(..*depth);
            unreturned
                && self.calls.iter().any(|again| {
                    again.depth >= *depth
                        && Value::Dist(again.node.clone()) == Value::Dist(node.clone())
                })
        })
    }

    /// All that is left of the run, as one distribution.
    pub fn rest(&self) -> Value {
        let first = match &self.next {
            Position::At(dist) => dist.clone(),
            Position::Returning(value) => Value::dunit(value.clone()),
        };
        self.pending
            .iter()
            .rfold(first, |inner, (pending, site)| match pending.clone() {
                Pending::Bind(next) => Value::bind(inner, next, *site),
                Pending::Map(function) => Value::f_map(function, inner, *site),
                Pending::Left(function, right) => Value::combine(function, inner, right, *site),
                Pending::Right(function, left) => {
                    Value::combine(function, Value::dunit(left), inner, *site)
                }
                Pending::Retry(..) => inner,
            })
    }
}

impl From<Arm> for Position {
    fn from(arm: Arm) -> Position {
        match arm {
            Arm::Value(value) => Position::Returning(value),
            Arm::Dist(dist) => Position::At(dist),
        }
    }
}
