//! What is known at the present place, and the obligations that arise there.

use super::{Duty, Mode, Obligation, Walked, Walker};
use crate::syntax::Span;
use crate::verify::logic::{Known, Op, Sort, Term};

/// A condition under which some code runs. The facts from `start` on hold only under it.
#[derive(Clone)]
pub(super) struct Frame {
    pub id: u32,
    pub condition: Term,
    start: usize,
}

const MAX_DEPTH: u32 = 220;
const MAX_STEPS: u32 = 400_000;
const MAX_OBLIGATIONS: usize = 600;

impl Walker<'_> {
    /// Does `work` one level deeper, with `span` as the place of any fault.
    pub(super) fn at<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Walked<T>,
    ) -> Walked<T> {
        self.steps += 1;
        if self.depth >= MAX_DEPTH
            || self.steps > MAX_STEPS
            || self.terms.is_spent()
            || self.obligations.len() > MAX_OBLIGATIONS
        {
            return self.too_large();
        }
        let outer = self.site;
        if span != Span::default() && (span.is_users() || !outer.is_users()) {
            self.site = span;
        }
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        self.site = outer;
        result
    }

    pub(super) fn too_large<T>(&self) -> Walked<T> {
        self.stuck("this is too large for the checker; give its parts claims of their own")
    }

    pub(super) fn in_mode<T>(&mut self, mode: Mode, work: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, frames, facts) = (self.mode, self.frames.len(), self.facts.len());
        if outer != Mode::Term {
            self.mode = mode;
        }
        let result = work(self);
        self.mode = outer;
        if mode == Mode::Term {
            self.frames.truncate(frames);
            self.facts.truncate(facts);
        }
        result
    }

    pub(super) fn assume(&mut self, fact: Term) {
        if self.mode != Mode::Term && fact != Term::TRUE && !self.facts.contains(&fact) {
            self.facts.push(fact);
        }
    }

    pub(super) fn mention(&mut self, term: Term) {
        if !self.terms.args(term).is_empty() || matches!(self.terms.op(term), Op::Call(_)) {
            let mention = self.terms.atom(Op::Mention, &[term]);
            self.assume(mention);
        }
    }

    pub(super) fn enter(&mut self, condition: Term) {
        self.frames_made += 1;
        self.frames.push(Frame {
            id: self.frames_made,
            condition,
            start: self.facts.len(),
        });
        self.facts.push(condition);
    }

    /// Leaves the innermost condition, and gives what was learnt under it.
    pub(super) fn leave(&mut self) -> Term {
        let Some(frame) = self.frames.pop() else {
            return Term::TRUE;
        };
        let learnt = self.facts.split_off(frame.start);
        let learnt = self.terms.and(learnt.into_iter().skip(1));
        self.terms.implies(frame.condition, learnt)
    }

    /// Leaves conditions until `depth` are left.
    pub(super) fn leave_to(&mut self, depth: usize, keeps_facts: bool) {
        while self.frames.len() > depth {
            let learnt = self.leave();
            self.assume(if keeps_facts { learnt } else { Term::TRUE });
        }
    }

    pub(super) fn under<T>(
        &mut self,
        condition: Term,
        work: impl FnOnce(&mut Self) -> Walked<T>,
    ) -> Walked<T> {
        let depth = self.frames.len();
        self.enter(condition);
        let result = work(self)?;
        self.leave_to(depth, true);
        Ok(result)
    }

    /// Does `work` for any `x` that meets `domain`. Hints from inside stay, for every such x.
    pub(super) fn for_any<T>(
        &mut self,
        x: Term,
        domain: Term,
        work: impl FnOnce(&mut Self) -> Walked<T>,
    ) -> Walked<T> {
        self.enter(domain);
        let result = work(self)?;
        let learnt = self.leave();
        if self.mode != Mode::Term
            && self
                .terms
                .subterms(learnt, |_| true)
                .iter()
                .any(|part| *self.terms.op(*part) == Op::Mention)
        {
            let general = self.terms.forall(x, learnt);
            self.assume(general);
        }
        Ok(result)
    }

    /// The function that `body` describes on the arguments that meet `domain`.
    pub(super) fn function_on(
        &mut self,
        [from, to]: [Sort; 2],
        domain: impl FnOnce(&mut Self, Term) -> Walked<Term>,
        body: impl FnOnce(&mut Self, Term) -> Walked<Term>,
    ) -> Walked<Term> {
        let x = self.terms.fresh(from);
        let domain = if self.mode == Mode::Term {
            Term::TRUE
        } else {
            domain(self, x)?
        };
        let body = self.for_any(x, domain, |this| body(this, x))?;
        Ok(self.terms.lambda(x, body, to))
    }

    pub(super) fn obligation(&self, duty: Duty, source: Option<Span>, goal: Term) -> Obligation {
        let conditions = self
            .premises
            .iter()
            .copied()
            .chain(self.frames.iter().map(|frame| frame.condition));
        Obligation {
            duty,
            span: self.site,
            source,
            facts: self.facts.clone(),
            conditions: conditions
                .filter(|condition| *condition != Term::TRUE)
                .collect(),
            goal,
            definition: self.definition,
            approximation: Vec::new(),
        }
    }

    /// Asks for `goal`, and takes it as known from here on.
    pub(super) fn oblige(&mut self, duty: Duty, source: Option<Span>, goal: Term) {
        if self.mode == Mode::Check && !self.is_evident(goal) {
            self.obligations.push(self.obligation(duty, source, goal));
            self.assume(goal);
        }
    }

    fn is_evident(&self, goal: Term) -> bool {
        let mut known = Known::default();
        goal == Term::TRUE
            || self.facts.iter().any(|fact| {
                let is_absurd = known.truth(&self.terms, *fact) == Some(false);
                known.learn(&self.terms, *fact, true);
                is_absurd
            })
            || known.truth(&self.terms, goal) == Some(true)
    }
}
