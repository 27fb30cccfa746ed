//! Runs a distribution's graph, and writes down the equations of its outcomes.
//!
//! Each distinct distribution is expanded once, and tells its listeners of each new result once. A
//! loop is no special case here: it is a call that listens to itself. Work is taken in order of
//! arrival, so any first part of the terms is a fair lower bound.

use super::equations::{
    Ending, Goal, Graph, Listener, NONE, ROOT, Reaction, Source, Task, Unknown, Way,
};
use crate::eval::{Arm, Choice, Eval, Limit, Loss, Machine, Node, Shape, Site, Stop, Value};
use crate::number::Frac;

/// How much one task does before it lets the others have a turn.
const TURN: usize = 256;

impl Graph {
    /// Works until nothing is left, which it reports, or until the clock passes `pause`.
    pub fn explore(&mut self, machine: &mut Machine, pause: f64) -> Eval<bool> {
        let mut next_look = 0;
        while let Some(task) = self.queue.pop_front() {
            machine.budget.spend(2)?;
            let done = match task {
                Task::Expand(target) => self.expand(
                    machine,
                    target,
                    Way {
                        target,
                        constant: 0,
                        after: NONE,
                        site: Site::NONE,
                    },
                ),
                Task::GoOn(source, way) => self.expand(machine, source, way),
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

    fn expand(&mut self, machine: &mut Machine, source: Source, way: Way) -> Eval<()> {
        let node = machine.node(&self.sources[source.0 as usize].dist, Site::NONE)?;
        let (way, is_own) = (
            Way {
                site: node.site,
                ..way
            },
            way.after == NONE,
        );
        if is_own && self.recall(way) {
            return Ok(());
        }
        let dist = machine.expand(&node)?;
        let (node, way) = self.past_ticks(machine, &dist, way)?;
        let node = if is_own && source == ROOT && self.goal(way) == Goal::VALUES {
            self.fuse(machine, node, way.site)?
        } else {
            node
        };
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

    /// For `fMap f (combine ...)`, gives the `combine` and keeps `f` as the lens. The last step of a
    /// program usually has the most values, and a measure of them has few, so they are never stored.
    fn fuse(&mut self, machine: &mut Machine, node: Node, site: Site) -> Eval<Node> {
        const CALLS_FOLLOWED: usize = 3;
        let Shape::Map { function, source } = Shape::of(&node) else {
            return Ok(node);
        };
        let mut inner = machine.node(source, site)?;
        let wanted_anyway = self.intern(inner.clone(), Goal::VALUES);
        if self.sources[wanted_anyway.0 as usize].is_awake {
            return Ok(node);
        }
        for _ in 0..CALLS_FOLLOWED {
            let expanded = machine.expand(&inner)?;
            inner = machine.node(&expanded, site)?;
        }
        if !matches!(Shape::of(&inner), Shape::Combine { .. }) {
            return machine.node(
                &Value::f_map(function.clone(), Value::Dist(inner), node.site),
                site,
            );
        }
        self.lens = Some(function.clone());
        Ok(inner)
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
            _ if goal == Goal::VALUES => self.go_on(machine, node, way),
            _ => self.listen(machine, &Value::Dist(node), goal, way, Reaction::Forward),
        }
    }

    /// A tail call. Handing every value back through a chain of them would take as many terms as calls
    /// times values. So the first source to make the call expands it as a part of itself, and counts the
    /// runs that get there. Any other has to listen, so nothing is expanded more than twice.
    fn go_on(&mut self, machine: &mut Machine, node: Node, way: Way) -> Eval<()> {
        let node = machine.tidy_call(node)?;
        let source = self.intern(node.clone(), Goal::VALUES);
        let explored = &self.sources[source.0 as usize];
        match explored.guest_of {
            Some((host, reached)) if host == way.target => self.lead(way, NONE, reached),
            None if !explored.is_awake || source == way.target => {
                let after = self.waypoint();
                self.sources[source.0 as usize].guest_of = Some((way.target, after));
                self.lead(way, NONE, after);
                self.queue.push_back(Task::GoOn(
                    source,
                    Way {
                        after,
                        constant: 0,
                        ..way
                    },
                ));
            }
            _ => self.listen(
                machine,
                &Value::Dist(node),
                Goal::VALUES,
                way,
                Reaction::Forward,
            )?,
        }
        Ok(())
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
        let goal = self.goal(way);
        match (self.unknowns[result as usize].1.clone(), reaction) {
            (Ending::Lost(Loss::CutOff | Loss::Dropped), Reaction::Normalized) => {}
            (ending @ Ending::Lost(_), _) | (ending, Reaction::Forward | Reaction::Normalized) => {
                self.add(way, ending, result)
            }
            (Ending::Value(value), Reaction::Bind(next)) => {
                let onward = self.past(way, result);
                self.arm(machine, Arm::Value(value), onward, Some(next))?
            }
            (Ending::Value(value), Reaction::Left(function, right)) => {
                let reaction = if goal.values {
                    Reaction::Right(function.clone(), value)
                } else {
                    Reaction::Forward
                };
                let onward = self.past(way, result);
                self.listen(machine, right, goal, onward, reaction)?;
            }
            (Ending::Value(value), Reaction::Map(function)) => {
                let value = machine.apply_lazily(function, &[value], way.site)?;
                self.arrive(machine, value, way, result)?;
            }
            (Ending::Value(value), Reaction::Right(function, left)) => {
                let mut value = machine.apply_lazily(function, &[left.clone(), value], way.site)?;
                if let Some(lens) = self.lens.as_ref().filter(|_| way.target == ROOT) {
                    value = machine.apply_lazily(lens, &[value], way.site)?;
                }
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
}
