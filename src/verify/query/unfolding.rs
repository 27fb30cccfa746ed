//! Contracts and definitions of calls, and what observations of a value come to.

use super::{Builder, Polarity, Sighting};
use crate::types::TypeName;
use crate::verify::catalog::Recursion;
use crate::verify::logic::{Op, Sort, Term};

/// How many calls are unfolded within rounds, because their arguments decide the branch.
const MAX_FREE: u32 = 150;

impl Builder<'_> {
    pub(super) fn meet_call(&mut self, sighting: Sighting) {
        let call = sighting.term;
        if let Some((_, result)) = self.definition.filter(|(own, _)| *own == call) {
            return self.equate(call, vec![(Term::TRUE, result)]);
        }
        let Some(contract) = self.walker.contract(call) else {
            return;
        };
        let fact = self.terms().implies(contract.guard, contract.promise);
        if self.has_peer_of(call, contract.promise) {
            self.next_round.push(fact)
        } else {
            self.assert(fact)
        }
        self.folded.extend(contract.unfolds.then_some(sighting));
    }

    /// Whether `term` has another call on the level of `call`.
    fn has_peer_of(&self, call: Term, term: Term) -> bool {
        let terms = &self.walker.terms;
        let level = |part: Term| {
            if let Op::Call(function) = terms.op(part) {
                Some(self.walker.catalog.level(function.var))
            } else {
                None
            }
        };
        terms
            .subterms(term, |part| {
                part != call && !terms.args(call).contains(&part)
            })
            .into_iter()
            .any(|part| level(part) == level(call))
    }

    pub(super) fn meet_observation(&mut self, sighting: Sighting) {
        let (op, args) = self.walker.terms.parts(sighting.term);
        let terms = &mut self.walker.terms;
        let implied = match op {
            Op::Before => [
                terms.has(0, args[0], args[2]),
                terms.has(0, args[1], args[2]),
            ],
            Op::Has(_) if *terms.op(args[1]) == Op::Geo => {
                [terms.le(Term::ZERO, args[0]), Term::TRUE]
            }
            Op::Has(_)
                if terms.sort(args[1]).is(TypeName::LIST)
                    && self.wanted.iter().any(|part| *terms.op(*part) == Op::Size) =>
            {
                let (element, list) = (terms.size(args[0]), terms.size(args[1]));
                [terms.lt(element, list), Term::TRUE]
            }
            _ => [Term::TRUE; 2],
        };
        let implied = terms.and(implied);
        if op == Op::Size {
            let positive = terms.le(Term::ONE, sighting.term);
            self.assert(positive);
        } else if implied != Term::TRUE && sighting.polarity.includes(Polarity::ASSERTED) {
            self.conclude(sighting.term, implied);
        }
        self.folded.push(sighting);
    }

    pub(super) fn note_inspected(&mut self) {
        let terms = &self.walker.terms;
        for term in &self.order {
            let args = terms.args(*term);
            match terms.op(*term) {
                Op::Is(_) | Op::Field(..) => self.inspected.extend([args[0]]),
                Op::Eq
                    if args
                        .iter()
                        .any(|side| matches!(terms.op(*side), Op::Con(_))) =>
                {
                    self.inspected
                        .extend(args.iter().filter(|side| !self.branches.contains_key(side)));
                }
                _ => {}
            }
        }
    }

    /// Unfolds the observations whose values are taken apart, and the calls that take one branch.
    pub(super) fn unfold_freely(&mut self) {
        for sighting in std::mem::take(&mut self.folded) {
            self.generation = sighting.generation;
            let is_done = !self.is_full()
                && match self.walker.terms.op(sighting.term) {
                    Op::Call(_) => {
                        self.free_unfoldings < MAX_FREE && self.unfold_call(sighting.term, true)
                    }
                    _ => self.observe(sighting),
                };
            self.folded.extend((!is_done).then_some(sighting));
        }
    }

    pub(super) fn unfold_calls(&mut self) {
        for sighting in std::mem::take(&mut self.folded) {
            self.generation = self.round;
            let is_done = !self.is_full() && self.unfold_call(sighting.term, false);
            self.folded.extend((!is_done).then_some(sighting));
        }
        self.generation = 0;
    }

    fn unfold_call(&mut self, call: Term, only_if_decided: bool) -> bool {
        let Op::Call(function) = self.walker.terms.op(call) else {
            return false;
        };
        // A function of data says little about a value of which nothing is known.
        let (terms, catalog) = (&self.walker.terms, self.walker.catalog);
        let data: Vec<Term> = terms
            .args(call)
            .iter()
            .copied()
            .filter(|arg| !terms.sorts.constructors(terms.sort(*arg)).is_empty())
            .collect();
        let is_blind = !only_if_decided
            && !data.is_empty()
            && !data.iter().any(|arg| {
                self.inspected.contains(arg)
                    || self.branches.contains_key(arg)
                    || matches!(terms.op(*arg), Op::Con(_) | Op::Ite)
            });
        let first_round = match (is_blind, catalog.is_reflected(function)) {
            (_, _) if self.wanted.contains(&call) && terms.sorts.is_abstract(&function.result) => 0,
            (true, _) if function.is_claimed => 3,
            // A claimed distribution is known by its claim, unless the goal is about this very call.
            _ if function.is_claimed && terms.sorts.is_abstract(&function.result) => {
                if terms
                    .args(call)
                    .iter()
                    .all(|arg| terms.value(*arg).is_some())
                {
                    1
                } else {
                    3
                }
            }
            (false, _) if self.wanted.contains(&call) => 0,
            (false, true) => 0,
            _ => 2,
        };
        if self.round < first_round {
            return false;
        }
        if self.pass_constructors(call) {
            return true;
        }
        let Some((contract, body)) = self.walker.contract(call).zip(self.walker.unfold(call))
        else {
            return true;
        };
        let mut branches = Vec::new();
        self.split(contract.guard, body, &mut branches);
        if only_if_decided && !self.is_decided(call, &branches) {
            return false;
        }
        self.free_unfoldings += u32::from(only_if_decided);
        self.equate(call, branches);
        true
    }

    /// If an argument is a call that is known to give a constructor, goes on with that in its place.
    fn pass_constructors(&mut self, call: Term) -> bool {
        let terms = &self.walker.terms;
        let resolve = |arg: &Term| match self.branches.get(arg).map(Vec::as_slice) {
            Some([(condition, value)])
                if matches!(terms.op(*value), Op::Con(_))
                    && self.known.truth(terms, *condition) == Some(true) =>
            {
                *value
            }
            _ => *arg,
        };
        let args: Vec<Term> = terms.args(call).iter().map(resolve).collect();
        let is_changed = *args != *terms.args(call);
        if is_changed {
            let other = self.terms().rebuild(call, &args);
            let value = self
                .branches
                .get(&other)
                .cloned()
                .unwrap_or(vec![(Term::TRUE, other)]);
            self.see(other, Polarity::BOTH);
            self.equate(call, value);
        }
        is_changed
    }

    fn split(&mut self, condition: Term, body: Term, branches: &mut Vec<(Term, Term)>) {
        let (op, args) = self.walker.terms.parts(body);
        if op != Op::Ite || branches.len() > 30 {
            let is_formula = *self.walker.terms.sort(body) == Sort::bool();
            return branches.push((
                condition,
                if is_formula {
                    self.known.reduce(&mut self.walker.terms, body)
                } else {
                    body
                },
            ));
        }
        for (test, branch) in [(args[0], args[1]), (self.terms().not(args[0]), args[2])] {
            if self.known.truth(&self.walker.terms, test) != Some(false) {
                let condition = self.terms().and([condition, test]);
                self.split(condition, branch, branches);
            }
        }
    }

    /// Whether the call takes one branch, in which no further choice hides a recursion.
    fn is_decided(&self, call: Term, branches: &[(Term, Term)]) -> bool {
        let (terms, [(_, body)]) = (&self.walker.terms, branches) else {
            return false;
        };
        let is_choice = |part: &Term| match terms.op(*part) {
            Op::Ite => true,
            Op::Or | Op::And => {
                terms
                    .args(*part)
                    .iter()
                    .any(|side| !self.has_peer_of(call, *side))
                    && !terms
                        .args(call)
                        .iter()
                        .any(|arg| self.known.is_constructed(terms, *arg))
            }
            Op::Scale => terms.value(terms.args(*part)[0]).is_none(),
            _ => false,
        };
        !terms
            .subterms(*body, |part| !terms.args(call).contains(&part))
            .iter()
            .any(|part| is_choice(part) && self.has_peer_of(call, *part))
    }

    fn equate(&mut self, call: Term, branches: Vec<(Term, Term)>) {
        // A loop is not its own unrolling, outcome for outcome. Only their expectations agree.
        if !self
            .walker
            .terms
            .sorts
            .is_abstract(self.walker.terms.sort(call))
        {
            for (condition, value) in &branches {
                let same = self.terms().eq(call, *value);
                self.assert_under(*condition, same);
            }
        }
        self.branches.insert(call, branches);
    }

    fn observe(&mut self, sighting: Sighting) -> bool {
        let (term, (op, args)) = (sighting.term, self.walker.terms.parts(sighting.term));
        let value = args[args.len() - 1];
        // The equation of a loop says nothing true about an expectation that is infinite.
        let is_loop = matches!(self.walker.terms.op(value), Op::Call(function) if self.walker.catalog.recursion(function.var) == Recursion::Unrolled);
        if is_loop && self.walker.may_be_infinite(term) {
            return true;
        }
        let terms = &mut self.walker.terms;
        if terms.sorts.is_collection(terms.sort(value)) {
            return true;
        }
        let is_open =
            self.inspected.contains(&value) || matches!(terms.op(value), Op::Con(_) | Op::Ite);
        if let Some(branches) = self
            .branches
            .get(&value)
            .filter(|_| !is_open && op != Op::WellFormed)
            .cloned()
        {
            for (condition, mut branch) in branches {
                if matches!(op, Op::Has(_))
                    && self.definition.is_some_and(|(own, _)| own == value)
                    && self
                        .walker
                        .terms
                        .sorts
                        .is_abstract(self.walker.terms.sort(value))
                {
                    branch = self.walker.without_repeats(value, branch);
                }
                let meaning = self
                    .terms()
                    .rebuild(term, &[&args[..args.len() - 1], &[branch]].concat());
                self.explain(sighting, condition, meaning);
            }
            return true;
        } else if !is_open {
            return false;
        }
        let meaning = match op {
            Op::Has(position) => Some(terms.has_by_cases(position, args[0], value)),
            Op::Before => Some(terms.before_by_cases(args[0], args[1], value)),
            Op::Size => Some(terms.size_by_cases(value)),
            Op::WellFormed => self.walker.well_formed(value),
            _ => None,
        };
        meaning
            .into_iter()
            .for_each(|meaning| self.explain(sighting, Term::TRUE, meaning));
        true
    }

    fn explain(&mut self, sighting: Sighting, condition: Term, meaning: Term) {
        if self.walker.terms.sort(meaning).is_number() {
            let same = self.terms().eq(sighting.term, meaning);
            return self.assert_under(condition, same);
        }
        self.see(condition, Polarity::DENIED);
        for (polarity, premise, conclusion) in [
            (Polarity::ASSERTED, sighting.term, meaning),
            (
                Polarity::DENIED,
                self.terms().not(sighting.term),
                self.terms().not(meaning),
            ),
        ] {
            if sighting.polarity.includes(polarity) {
                let premise = self.terms().and([condition, premise]);
                self.conclude(premise, conclusion);
            }
        }
    }
}
