//! Holds the result of one branch against the claim.

use super::value::Value;
use super::{Duty, Mode, Obligation, Walked, Walker};
use crate::verify::catalog::Recursion;
use crate::verify::logic::{Op, Term};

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
        let (judged, definition) = (
            if repeats { call } else { result },
            (recursion != Recursion::Unrolled).then_some((call, result)),
        );
        if let Some(spec) = self.catalog.spec_of(&function) {
            for piece in self.in_mode(Mode::Term, |this| this.pieces(judged, &spec.result, &env))? {
                let approximation = self.approximation(&piece, judged)?;
                let obligation = self.obligation(Duty::Result, Some(piece.span), piece.formula);
                self.obligations.push(Obligation {
                    definition,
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
        let above_floor = self.at_least_floor(&function, result);
        self.oblige(Duty::Result, None, above_floor);
        self.leave_to(depth, false);
        Ok(result)
    }

    /// The distribution of the runs of `body` that do not repeat `call`.
    pub fn without_repeats(&mut self, call: Term, body: Term) -> Term {
        let never = self
            .terms
            .raw(Op::Never, &[], self.terms.sort(call).clone());
        self.terms.replace(body, &[(call, never)])
    }
}
