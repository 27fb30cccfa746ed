//! An obligation as a formula without quantifiers.
//!
//! Starting from the facts and the denied goal, it adds what is true of the terms that occur:
//! contracts, unfoldings, instances of quantified formulas, and the prelude's lemmas. Each addition is
//! valid, so the choice of them decides only what can be proved. Those that could go on for ever
//! are added once a round.

mod lemmas;
mod probes;
mod products;
mod quantifiers;
mod smt;
mod unfolding;

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::logic::{Function, Known, Op, Term, Terms};
use super::walk::{Obligation, Walker};

use lemmas::Lemmas;
use probes::Probes;
use quantifiers::Quantifiers;

/// How hard to try.
#[derive(Clone, Copy)]
pub struct Effort {
    pub rounds: u32,
    /// The solver sees each product as a variable, with linear facts about it.
    pub is_linear: bool,
    /// What is said of a container's elements is tried on those of all containers.
    pub is_wide: bool,
    /// Sums and expectations are split, and bounded term by term.
    pub probes: bool,
}

impl Effort {
    /// Each obligation is tried with these in turn.
    pub const ALL: [Effort; 14] = [
        Effort::linear(0),
        Effort::linear(1),
        Effort::linear(1).probing(),
        Effort::linear(2),
        Effort::linear(1).nonlinear(),
        Effort::linear(1).probing().nonlinear(),
        Effort::linear(2).probing(),
        Effort::linear(3),
        Effort::linear(1).wide(),
        Effort::linear(3).nonlinear(),
        Effort::linear(2).probing().nonlinear(),
        Effort::linear(3).probing(),
        Effort::linear(2).wide().probing(),
        Effort::linear(4),
    ];

    const fn linear(rounds: u32) -> Effort {
        Effort {
            rounds,
            is_linear: true,
            is_wide: false,
            probes: false,
        }
    }

    const fn probing(self) -> Effort {
        Effort {
            probes: true,
            ..self
        }
    }

    const fn nonlinear(self) -> Effort {
        Effort {
            is_linear: false,
            ..self
        }
    }

    const fn wide(self) -> Effort {
        Effort {
            is_wide: true,
            ..self
        }
    }
}

pub struct Query {
    pub smt: String,
    /// The functions, lemmas among them, of which it takes something for granted.
    pub uses: Vec<Function>,
}

/// Whether a formula occurs where it is asserted, denied, or both.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Polarity(u8);

impl Polarity {
    const ASSERTED: Polarity = Polarity(1);
    const DENIED: Polarity = Polarity(2);
    const BOTH: Polarity = Polarity(3);

    fn flipped(self) -> Polarity {
        Polarity(self.0 >> 1 | (self.0 & 1) << 1)
    }

    fn includes(self, other: Polarity) -> bool {
        self.0 & other.0 != 0
    }
}

/// An occurrence of a term. Its generation counts the instantiations that led to it.
#[derive(Clone, Copy)]
struct Sighting {
    term: Term,
    polarity: Polarity,
    generation: u32,
}

const MAX_FACTS: usize = 5000;
/// Z3 can lose itself in a larger query with products, without counting its steps.
const MAX_NONLINEAR_FACTS: usize = 600;

struct Builder<'p> {
    walker: Walker<'p>,
    definition: Option<(Term, Term)>,
    facts: Vec<Term>,
    known: Known,
    seen: FxHashMap<Term, Polarity>,
    /// The terms in the order in which they were seen.
    order: Vec<Term>,
    fresh: VecDeque<Sighting>,
    /// The calls and the observations of values that are not unfolded yet.
    folded: Vec<Sighting>,
    /// For a call that is unfolded, what it is under each condition.
    branches: FxHashMap<Term, Vec<(Term, Term)>>,
    /// The values whose constructors were asked for before this round.
    inspected: FxHashSet<Term>,
    next_round: Vec<Term>,
    quantifiers: Quantifiers,
    lemmas: Lemmas,
    probes: Probes,
    free_unfoldings: u32,
    generation: u32,
    round: u32,
    effort: Effort,
    /// The parts of the goal.
    wanted: FxHashSet<Term>,
}

/// The query that is unsatisfiable if the obligation holds, unless it grows too large.
pub fn query(walker: &Walker, obligation: &Obligation, effort: Effort) -> Option<Query> {
    let mut builder = Builder::new(walker.clone(), obligation, effort);
    let denial = builder.terms().not(obligation.goal);
    obligation
        .facts
        .iter()
        .chain([&denial])
        .for_each(|fact| builder.assert(*fact));
    builder.settle();
    while builder.round < effort.rounds {
        builder.round += 1;
        std::mem::take(&mut builder.next_round)
            .into_iter()
            .for_each(|fact| builder.assert(fact));
        builder.suggest_bounds();
        builder.unfold_calls();
        builder.suggest_lemmas();
        builder.settle();
    }

    if effort.is_linear {
        builder.relate_products();
    } else if builder.facts.len() > MAX_NONLINEAR_FACTS {
        return None;
    }
    let smt = smt::write(&builder.walker, &builder.facts, effort.is_linear)?;
    (!builder.walker.terms.is_spent()).then_some(Query {
        smt,
        uses: builder.walker.contracted(),
    })
}

impl<'p> Builder<'p> {
    fn new(walker: Walker<'p>, obligation: &Obligation, effort: Effort) -> Builder<'p> {
        Builder {
            wanted: walker
                .terms
                .subterms(obligation.goal, |_| true)
                .into_iter()
                .collect(),
            walker,
            definition: obligation.definition,
            facts: Vec::new(),
            known: Known::default(),
            seen: FxHashMap::default(),
            order: Vec::new(),
            fresh: VecDeque::new(),
            folded: Vec::new(),
            branches: FxHashMap::default(),
            inspected: FxHashSet::default(),
            next_round: Vec::new(),
            quantifiers: Quantifiers::default(),
            lemmas: Lemmas::default(),
            probes: Probes::default(),
            free_unfoldings: 0,
            generation: 0,
            round: 0,
            effort,
        }
    }

    fn terms(&mut self) -> &mut Terms<'p> {
        &mut self.walker.terms
    }

    fn is_full(&self) -> bool {
        self.facts.len() > MAX_FACTS || self.walker.terms.is_spent()
    }

    fn assert(&mut self, fact: Term) {
        let fact = self.known.reduce(&mut self.walker.terms, fact);
        if *self.walker.terms.op(fact) == Op::And {
            return self
                .walker
                .terms
                .args(fact)
                .iter()
                .for_each(|part| self.assert(*part));
        }
        self.facts.push(fact);
        self.known.learn(&self.walker.terms, fact, true);
        self.see(fact, Polarity::ASSERTED);
    }

    /// Asserts what follows from a `premise` that has been seen.
    fn conclude(&mut self, premise: Term, conclusion: Term) {
        match self.known.truth(&self.walker.terms, premise) {
            Some(true) => self.assert(conclusion),
            Some(false) => {}
            None => {
                let conclusion = self.known.reduce(&mut self.walker.terms, conclusion);
                let fact = self.terms().implies(premise, conclusion);
                self.facts.extend((fact != Term::TRUE).then_some(fact));
                self.see(conclusion, Polarity::ASSERTED);
            }
        }
    }

    fn assert_under(&mut self, guard: Term, fact: Term) {
        let fact = self.terms().implies(guard, fact);
        self.assert(fact);
    }

    fn see(&mut self, term: Term, polarity: Polarity) {
        let before = self.seen.get(&term).map_or(0, |seen| seen.0);
        let polarity = Polarity(polarity.0 & !before);
        if polarity.0 == 0 {
            return;
        }
        self.seen.insert(term, Polarity(before | polarity.0));
        let (op, args) = self.walker.terms.parts(term);
        for (position, arg) in args.iter().enumerate() {
            match op {
                Op::Lambda | Op::Forall => {}
                Op::Not => self.see(*arg, polarity.flipped()),
                Op::And | Op::Or => self.see(*arg, polarity),
                Op::Ite if position > 0 => self.see(*arg, polarity),
                _ => self.see(*arg, Polarity::BOTH),
            }
        }
        self.order.extend((before == 0).then_some(term));
        if if op == Op::Before {
            polarity.includes(Polarity::ASSERTED)
        } else {
            before == 0
        } {
            self.offer_arguments(term);
        }
        let is_polar = matches!(
            op,
            Op::Forall | Op::Eq | Op::Has(_) | Op::Before | Op::WellFormed
        );
        if is_polar || before == 0 {
            self.fresh.push_back(Sighting {
                term,
                polarity,
                generation: self.generation,
            });
        }
    }

    /// Adds all that needs no new round.
    fn settle(&mut self) {
        for pass in 0.. {
            while let Some(sighting) = self.fresh.pop_front().filter(|_| !self.is_full()) {
                self.generation = sighting.generation;
                self.meet(sighting);
            }
            if pass == 0 {
                self.note_inspected();
            }
            let before = self.facts.len();
            self.unfold_freely();
            self.instantiate();
            if self.is_full() || (self.facts.len() == before && self.fresh.is_empty()) {
                break;
            }
        }
        self.generation = 0;
    }

    fn meet(&mut self, sighting: Sighting) {
        let term = sighting.term;
        let (op, args) = self.walker.terms.parts(term);
        match op {
            Op::Forall => self.meet_quantifier(sighting),
            Op::Call(_) => self.meet_call(sighting),
            Op::Eq
                if self
                    .walker
                    .terms
                    .sorts
                    .is_collection(self.walker.terms.sort(args[0])) =>
            {
                let same = self.terms().same_contents(args[0], args[1]);
                self.define(sighting, same);
            }
            Op::Has(_) | Op::Before | Op::WellFormed | Op::Size | Op::Expect | Op::Spend => {
                self.meet_observation(sighting)
            }
            Op::Count => {
                let natural = self.terms().le(Term::ZERO, term);
                self.assert(natural);
            }
            Op::Recip => self.meet_reciprocal(term, args[0]),
            _ => {}
        }
        self.probe(term);
    }

    /// Asserts that a formula is its `meaning`, in the directions in which it was seen.
    fn define(&mut self, Sighting { term, polarity, .. }: Sighting, meaning: Term) {
        if polarity.includes(Polarity::ASSERTED) {
            self.conclude(term, meaning);
        }
        if polarity.includes(Polarity::DENIED) {
            let (denied, opposite) = (self.terms().not(term), self.terms().not(meaning));
            self.conclude(denied, opposite);
        }
    }
}
