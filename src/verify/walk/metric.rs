//! Termination. A recursive call must lower a list of numbers, compared from the left.

use super::value::Value;
use super::{Duty, Mode, Walked, Walker};
use crate::number::Frac;
use crate::types::{TypeId, TypeName};
use crate::verify::catalog::Recursion;
use crate::verify::logic::{Function, Op, Sort, Term, TypeEnv};

/// A metric that was not written, as terms in the checked function's own arguments.
pub(super) type Guess = Vec<Term>;

/// A recursive call, with the conditions under which it is made.
#[derive(Clone)]
pub(super) struct Recursive {
    args: Vec<Term>,
    conditions: Vec<Term>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Trend {
    Falls,
    Stays,
    Unclear,
}

impl<'p> Walker<'p> {
    /// Notes a call on the checked function's own level.
    pub(super) fn recur(&mut self, function: &Function, call: Term) -> Walked<()> {
        let (is_own, args) = (call == self.own_call(), self.terms.args(call));
        let conditions = self.frames.iter().map(|frame| frame.condition).collect();
        match &mut self.subject {
            Some(subject) if subject.recursion == Recursion::Unrolled && function.is_claimed => {}
            Some(subject)
                if is_own && (subject.in_claim || subject.recursion == Recursion::Repeating) => {}
            Some(super::unit::Subject {
                survey: Some(calls),
                ..
            }) => calls.push(Recursive {
                args: args.to_vec(),
                conditions,
            }),
            _ => {
                let falls = self.in_mode(Mode::Term, |this| this.falls(function, &args))?;
                self.oblige(Duty::Termination(function.var), None, falls);
            }
        }
        Ok(())
    }

    /// That the call is lower than the one which is being checked. Each step down is at least 1, from
    /// a number that is not negative.
    pub(super) fn falls(&mut self, function: &Function, args: &[Term]) -> Walked<Term> {
        let Some(subject) = &self.subject else {
            return Ok(Term::FALSE);
        };
        let (own, params) = (subject.function.clone(), subject.params.clone());
        let (before, after) = (self.metric(&own, &params)?, self.metric(function, args)?);
        let parts = before
            .iter()
            .flat_map(|part| self.terms.subterms(*part, |_| true));
        self.measures_outcomes |= parts.into_iter().any(|part| self.has_distribution(part));
        let terms = &mut self.terms;
        Ok(before
            .into_iter()
            .zip(after)
            .rfold(Term::FALSE, |later, (old, new)| {
                let next = terms.add(new, Term::ONE);
                let (lower, level) = (
                    [terms.le(Term::ZERO, old), terms.le(next, old)],
                    [terms.le(new, old), later],
                );
                let ways = [terms.and(lower), terms.and(level)];
                terms.or(ways)
            }))
    }

    fn metric(&mut self, function: &Function, args: &[Term]) -> Walked<Vec<Term>> {
        if let Some(spec) = self
            .catalog
            .spec_of(function)
            .filter(|spec| !spec.metric.is_empty())
        {
            let types = self.claim_env(function, args);
            let env = spec
                .params
                .iter()
                .zip(&args[args.len() - spec.params.len()..])
                .fold(types, |env, (param, arg)| {
                    env.with(param.var, Value::Term(*arg))
                });
            let measurable: Vec<_> = spec
                .metric
                .iter()
                .filter(|part| self.is_settled(part.ty))
                .collect();
            let parts = measurable
                .into_iter()
                .map(|part| self.eval_term(part, &env))
                .collect::<Walked<Vec<Term>>>()?;
            return Ok(parts
                .into_iter()
                .map(|part| self.extent(part, true).unwrap_or(Term::ZERO))
                .collect());
        }
        Ok(
            match self
                .subject
                .as_ref()
                .and_then(|subject| Some((subject, subject.guess.clone()?)))
            {
                Some((subject, guess)) if subject.function == *function => {
                    let pairs: Vec<(Term, Term)> = subject
                        .params
                        .iter()
                        .copied()
                        .zip(args.iter().copied())
                        .collect();
                    guess
                        .into_iter()
                        .map(|part| self.terms.replace(part, &pairs))
                        .collect()
                }
                Some(_) => Vec::new(),
                None => {
                    let declared = self
                        .catalog
                        .program
                        .types
                        .uncurry(self.catalog.program.type_of(function.var))
                        .0;
                    let own = args[args.len() - declared.len()..].iter().zip(declared);
                    let measurable: Vec<Term> = own
                        .filter(|(_, ty)| self.is_settled(*ty))
                        .map(|(arg, _)| *arg)
                        .collect();
                    measurable
                        .into_iter()
                        .find_map(|arg| self.extent(arg, false))
                        .into_iter()
                        .collect()
                }
            },
        )
    }

    /// A value of a type variable counts for nothing, also in a call that gives it a number.
    fn is_settled(&self, ty: TypeId) -> bool {
        !matches!(self.terms.sorts.sort(ty, &TypeEnv::default()), Sort::Any(_))
    }

    fn has_distribution(&self, value: Term) -> bool {
        self.terms
            .sorts
            .holds(self.terms.sort(value), &|name| name == TypeName::DIST)
    }

    /// A number itself, or how large a list or other data is.
    fn extent(&mut self, value: Term, by_length: bool) -> Option<Term> {
        match self.terms.sort(value) {
            Sort::Int | Sort::Real => Some(value),
            sort if sort.is(TypeName::LIST)
                && by_length
                && self.catalog.level(self.catalog.prelude("primLength")) < self.level =>
            {
                self.prelude_call("primLength", &[value])
            }
            // Only some of several functions may be checked by outcomes, and all must mean the same number.
            _ if self.has_distribution(value)
                && self
                    .subject
                    .as_ref()
                    .is_some_and(|own| self.catalog.peers(own.function.var).len() > 1) =>
            {
                Some(Term::ZERO)
            }
            sort if self.terms.sorts.constructors(sort).is_empty() => None,
            _ => Some(self.terms.size(value)),
        }
    }

    /// Guesses a metric for a function that recurs alone and has none. The obligations test the guess.
    pub(super) fn choose_metric(&mut self, function: &Function, args: &[Value<'p>]) -> Walked<()> {
        if self
            .catalog
            .spec_of(function)
            .is_some_and(|spec| !spec.metric.is_empty())
            || self.catalog.peers(function.var).len() > 1
        {
            return Ok(());
        }
        self.subject
            .iter_mut()
            .for_each(|subject| subject.survey = Some(Vec::new()));
        let depth = self.frames.len();
        self.enter(Term::TRUE);
        self.in_mode(Mode::Hint, |this| this.body(function, args, false))?;
        self.leave_to(depth, false);
        let Some((params, mut calls)) = self
            .subject
            .as_mut()
            .and_then(|subject| Some((subject.params.clone(), subject.survey.take()?)))
        else {
            return Ok(());
        };
        calls.retain(|call| {
            call.args.len() == params.len()
                && call
                    .args
                    .iter()
                    .zip(&function.params)
                    .all(|(arg, sort)| self.terms.sort(*arg).fits(sort))
        });
        let mut guess = Vec::new();
        while !calls.is_empty() && guess.len() < 4 {
            let candidates = self.candidates(&params, &calls);
            let trends: Vec<Vec<Trend>> = candidates
                .iter()
                .map(|candidate| {
                    calls
                        .iter()
                        .map(|call| self.trend(*candidate, &params, call))
                        .collect()
                })
                .collect();
            let clear = trends
                .iter()
                .position(|own| own.contains(&Trend::Falls) && !own.contains(&Trend::Unclear));
            let Some(best) = clear
                .or_else(|| trends.iter().position(|own| !own.contains(&Trend::Stays)))
                .or_else(|| {
                    trends
                        .iter()
                        .position(|own| own.iter().any(|trend| *trend != Trend::Stays))
                })
            else {
                break;
            };
            guess.push(candidates[best]);
            let mut kept = trends[best].iter();
            calls.retain(|_| kept.next() == Some(&Trend::Stays));
        }
        self.subject
            .iter_mut()
            .for_each(|subject| subject.guess = Some(guess.clone()));
        Ok(())
    }

    /// What every call's conditions keep from being negative, then the arguments, then the rest.
    fn candidates(&mut self, params: &[Term], calls: &[Recursive]) -> Vec<Term> {
        let bounds: Vec<Vec<Term>> = calls
            .iter()
            .map(|call| {
                call.conditions
                    .iter()
                    .flat_map(|condition| self.non_negatives(*condition, true))
                    .collect()
            })
            .collect();
        let extents: Vec<Term> = params
            .iter()
            .filter_map(|param| self.extent(*param, true))
            .collect();
        let (numbers, sizes): (Vec<Term>, Vec<Term>) =
            extents.iter().partition(|extent| params.contains(extent));
        let premises: Vec<Term> = self
            .premises
            .clone()
            .into_iter()
            .flat_map(|premise| self.non_negatives(premise, true))
            .collect();
        let totals = [&sizes, &numbers].map(|parts| {
            self.terms
                .combination(parts.iter().map(|part| (*part, Frac::ONE)))
        });
        let common = bounds[0]
            .iter()
            .copied()
            .filter(|bound| bounds.iter().all(|own| own.contains(bound)));
        let mut candidates: Vec<Term> = sizes
            .iter()
            .copied()
            .chain(common)
            .chain(premises)
            .chain(numbers)
            .chain(totals)
            .collect();
        let is_own = |part: &Term| {
            !matches!(self.terms.op(*part), Op::Const(_))
                || params.contains(part)
                || self.sliders.values().any(|slider| slider == part)
        };
        candidates.retain(|candidate| self.terms.subterms(*candidate, |_| true).iter().all(is_own));
        candidates.sort_by_key(|candidate| *self.terms.sort(*candidate) != Sort::Int);
        candidates.truncate(40);
        candidates
    }

    fn non_negatives(&mut self, formula: Term, holds: bool) -> Vec<Term> {
        let (op, args) = self.terms.parts(formula);
        match (op, holds) {
            (Op::Not, _) => self.non_negatives(args[0], !holds),
            (Op::And, true) | (Op::Or, false) => args
                .iter()
                .flat_map(|part| self.non_negatives(*part, holds))
                .collect(),
            (Op::AtMost, true) => vec![self.terms.sub(Term::ZERO, args[0])],
            (Op::AtMost, false) => vec![args[0]],
            _ => Vec::new(),
        }
    }

    fn trend(&mut self, candidate: Term, params: &[Term], call: &Recursive) -> Trend {
        let pairs: Vec<(Term, Term)> = params
            .iter()
            .copied()
            .zip(call.args.iter().copied())
            .collect();
        let after = self.terms.replace(candidate, &pairs);
        let change = self.terms.sub(after, candidate);
        let is_remainder = |this: &mut Self, dividend: Term| {
            let quotient = this.terms.div(dividend, candidate);
            let multiple = this.terms.mul(quotient, candidate);
            this.terms.sub(dividend, multiple) == after
        };
        let is_whole = |term: &Term| *self.terms.sort(*term) == Sort::Int;
        let dividends: Vec<Term> = params
            .iter()
            .copied()
            .filter(|param| is_whole(param) && is_whole(&candidate))
            .collect();
        if dividends
            .into_iter()
            .any(|dividend| is_remainder(self, dividend))
        {
            return Trend::Falls;
        }
        let (lost, gained): (Vec<_>, Vec<_>) = self
            .terms
            .polynomial(change)
            .into_iter()
            .partition(|(_, c)| c.is_negative());
        match lost.is_empty() {
            true if gained.is_empty() => Trend::Stays,
            false
                if gained
                    .iter()
                    .all(|(new, _)| lost.iter().any(|(old, _)| self.is_part(*new, *old))) =>
            {
                Trend::Falls
            }
            _ => Trend::Unclear,
        }
    }

    /// Whether `new` measures a field of what `old` measures, or is a quotient of it.
    fn is_part(&self, new: Term, old: Term) -> bool {
        let inner = |term: Term| self.terms.args(term).first().copied();
        match self.terms.op(new) {
            Op::Div => inner(new) == Some(old),
            Op::Size | Op::Call(_) => {
                let parent = |part: &Term| {
                    inner(*part).filter(|_| matches!(self.terms.op(*part), Op::Field(..)))
                };
                std::iter::successors(inner(new), parent)
                    .skip(1)
                    .any(|whole| Some(whole) == inner(old))
            }
            _ => false,
        }
    }
}
