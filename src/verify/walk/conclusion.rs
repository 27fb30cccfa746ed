//! Holds the result of one branch against the claim.

use super::value::Value;
use super::{Duty, Mode, Obligation, Walked, Walker};
use crate::verify::catalog::Recursion;
use crate::verify::logic::{Op, Term};

const PASSED_ON: &str =
    "a `lazy` function may run its recursive calls, but not pass them on or look at them";

impl<'p> Walker<'p> {
    pub(super) fn conclude(&mut self, value: &Value<'p>) -> Walked<Term> {
        let Some(subject) = &self.subject else {
            return self.own_term(value);
        };
        let (function, env, recursion) = (
            subject.function.clone(),
            subject.env.clone(),
            subject.recursion,
        );
        let (result, call) = (self.term(value, &function.result)?, self.own_call());
        self.only_runs_its_loop(result)?;
        if self.may_be_infinite(result) {
            return self.stuck("the result has an expectation in it that may be infinite");
        }
        let repeats = recursion == Recursion::Repeating && self.terms.contains(result, call);
        if repeats {
            // Then the expectations solve linear equations that have one solution, a finite one.
            let Some(chance) = self.terms.chance_of_reaching(call, result) else {
                return self.stuck("a `lazy` function may repeat its arguments only as the last thing that it does");
            };
            let ends = self.terms.lt(chance, Term::ONE);
            self.oblige(Duty::Repeats, None, ends);
        }
        // The obligations so far make the result valid, and the definition true.
        let (depth, valid) = (self.frames.len(), self.terms.is_valid(result));
        self.enter(Term::TRUE);
        self.assume(valid);
        let judged = if repeats { call } else { result };
        self.definition = (recursion != Recursion::Unrolled).then_some((call, result));
        if let Some(spec) = self.catalog.spec_of(&function) {
            self.read_result(judged, spec, &env)?;
            for piece in self.in_mode(Mode::Term, |this| this.pieces(judged, &spec.result, &env))? {
                let approximation = self.approximation(&piece, judged)?;
                let obligation = self.obligation(Duty::Result, Some(piece.span), piece.formula);
                self.obligations.push(Obligation {
                    approximation,
                    ..obligation
                });
                self.assume(piece.formula);
            }
        }
        if recursion == Recursion::Unrolled {
            let mass = self.terms.mass(result);
            let at_most_one = self.terms.le(mass, Term::ONE);
            self.oblige(Duty::Result, None, at_most_one);
        }
        let inferred = self.inferred(&function, &self.terms.args(call), result);
        self.oblige(Duty::Result, None, inferred);
        self.leave_to(depth, false);
        self.definition = None;
        Ok(result)
    }

    /// Whether this is a recursive call that need not lower the metric.
    fn is_loop(&self, term: Term) -> bool {
        let (Some(subject), Op::Call(function)) = (&self.subject, self.terms.op(term)) else {
            return false;
        };
        match subject.recursion {
            Recursion::Falling => false,
            Recursion::Repeating => {
                subject.function == *function && *subject.params == *self.terms.args(term)
            }
            Recursion::Unrolled => self.catalog.level(function.var) == self.level,
        }
    }

    fn has_loop(&self, term: Term) -> bool {
        self.subject
            .as_ref()
            .is_some_and(|subject| subject.recursion != Recursion::Falling)
            && self
                .terms
                .subterms(term, |_| true)
                .into_iter()
                .any(|part| self.is_loop(part))
    }

    /// Such a call may be run, but nothing may depend on what it is.
    fn only_runs_its_loop(&self, result: Term) -> Walked<()> {
        let is_run = |part: Term| match self.terms.op(part) {
            Op::Call(_) => {
                self.is_loop(part) && !self.terms.args(part).iter().any(|arg| self.has_loop(*arg))
            }
            Op::Tick | Op::Scale | Op::Append | Op::Bind | Op::Lambda | Op::Ite => {
                self.terms.sorts.carries(self.terms.sort(part))
            }
            _ => false,
        };
        let is_tested = self
            .frames
            .iter()
            .any(|frame| self.has_loop(frame.condition));
        if is_tested
            || !self
                .terms
                .subterms(result, |part| self.has_loop(part))
                .into_iter()
                .all(is_run)
        {
            self.stuck(PASSED_ON)
        } else {
            Ok(())
        }
    }

    pub(super) fn may_pass_on(&self, arg: Term) -> Walked<()> {
        let runs = self.mode == Mode::Check
            && !self.in_hint
            && self
                .subject
                .as_ref()
                .is_some_and(|subject| !subject.in_claim);
        if runs && self.has_loop(arg) {
            self.stuck(PASSED_ON)
        } else {
            Ok(())
        }
    }

    /// The distribution of the runs of `body` that do not repeat `call`.
    pub fn without_repeats(&mut self, call: Term, body: Term) -> Term {
        let never = self
            .terms
            .raw(Op::Never, &[], self.terms.sort(call).clone());
        self.terms.replace(body, &[(call, never)])
    }
}
