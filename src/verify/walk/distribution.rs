//! The monad's primitives, with what each asks of its arguments.

use super::value::Value;
use super::{Duty, Stuck, Walked, Walker};
use crate::number::Frac;
use crate::types::TypeName;
use crate::types::core::Con;
use crate::verify::logic::{Op, Sort, Term};

impl<'p> Walker<'p> {
    pub(super) fn distribution(&mut self, name: &str, args: &[Term], sort: Sort) -> Walked<Term> {
        if let ("tick" | "pMap" | "bernoulli" | "weighted", [amount, ..]) = (name, args) {
            let parts = self.terms.subterms(*amount, |part| {
                !matches!(self.terms.op(part), Op::Floor | Op::AtMost | Op::IsZero)
            });
            if parts.iter().any(|part| match self.terms.op(*part) {
                Op::Call(function) => {
                    function.result == Sort::Real
                        && self
                            .catalog
                            .runs(function.var, self.catalog.prelude("log2"))
                }
                op => *op == Op::Log2,
            }) {
                return self
                    .stuck("a cost or a probability must be exact, so it cannot be a logarithm");
            }
        }
        Ok(match (name, args) {
            ("peel" | "unpeel", &[dist]) if self.terms.sorts.outcomewise => dist,
            ("peel" | "unpeel", _) => return Err(Stuck::NeedsOutcomes),
            ("probOf", &[wanted, dist]) => self.probability_of(wanted, dist)?,
            ("geo" | "uniform" | "weighted" | "normalize", _) if self.terms.sorts.outcomewise => {
                return self.stuck(format!(
                    "the checker does not list the outcomes of `{name}`"
                ));
            }
            ("geo", []) => self.terms.raw(Op::Geo, &[], sort),
            ("never", []) => self.terms.raw(Op::Never, &[], sort),
            ("dunit", [_]) => self.terms.raw(Op::Unit, args, sort),
            ("append", [_, _]) => self.terms.raw(Op::Append, args, sort),
            ("tick", &[cost, _]) => {
                let payable = self.terms.le(Term::ZERO, cost);
                self.oblige(Duty::Cost, None, payable);
                self.terms.raw(Op::Tick, args, sort)
            }
            ("pMap" | "bernoulli", &[p, ..]) => {
                let (sound, q) = (
                    self.terms.within(Term::ZERO, p, Term::ONE),
                    self.terms.sub(Term::ONE, p),
                );
                self.oblige(Duty::Probability, None, sound);
                self.mixture([p, q].into_iter().zip(args[1..].iter().copied()), sort)
            }
            ("primBetween", &[lo, hi]) => self.between(lo, hi),
            ("uniform", &[list]) => self.uniform(list, sort)?,
            ("weighted", &[list]) => self.weighted(list, sort)?,
            ("normalize", &[dist]) => {
                let mass = self.terms.mass(dist);
                let scale = self.divide("/", Term::ONE, mass);
                if self.terms.is_endless(dist) {
                    return self.stuck("the checker does not normalize an infinite distribution");
                }
                self.mixture([(scale, dist)], sort)
            }
            ("sumProb", &[dist]) => self.terms.mass(dist),
            ("expectCost", &[dist]) => self.terms.cost(dist),
            _ => return self.stuck(format!("the checker does not know `{name}` at this type")),
        })
    }

    fn probability_of(&mut self, wanted: Term, dist: Term) -> Walked<Term> {
        self.may_compare(wanted, false)?;
        let indicator =
            self.terms
                .lambda_of(self.terms.sort(dist).arg(0), Sort::Real, |terms, x| {
                    let same = terms.eq(x, wanted);
                    terms.ite(same, Term::ONE, Term::ZERO)
                });
        match self.terms.sorts.outcomewise {
            true => self
                .prelude_call("primExpect", &[indicator, dist])
                .map_or_else(|| self.mixed_numbers(), Ok),
            false => Ok(self.terms.measure(Op::Expect, indicator, dist)),
        }
    }

    fn mixture(&mut self, arms: impl IntoIterator<Item = (Term, Term)>, sort: Sort) -> Term {
        let scaled: Vec<Term> = arms
            .into_iter()
            .map(|(p, dist)| self.terms.raw(Op::Scale, &[p, dist], sort.clone()))
            .collect();
        let joined = scaled
            .into_iter()
            .reduce(|first, second| self.terms.raw(Op::Append, &[first, second], sort.clone()));
        joined.unwrap_or_else(|| self.terms.raw(Op::Never, &[], sort))
    }

    fn between(&mut self, lo: Term, hi: Term) -> Term {
        let inhabited = self.terms.le(lo, hi);
        self.oblige(Duty::Choice, None, inhabited);
        self.terms
            .raw(Op::Between, &[lo, hi], Sort::dist(Sort::Int))
    }

    fn uniform(&mut self, list: Term, sort: Sort) -> Walked<Term> {
        if let (Op::Call(function), bounds) = self.terms.parts(list)
            && function.var == self.catalog.prelude("primFromTo")
        {
            return Ok(self.between(bounds[0], bounds[1]));
        } else if let Some(items) = self.items(list).filter(|items| !items.is_empty()) {
            let share = self.terms.number(Frac::ratio(1, items.len() as i64));
            let arms: Vec<(Term, Term)> = items
                .iter()
                .map(|item| (share, self.terms.raw(Op::Unit, &[*item], sort.clone())))
                .collect();
            return Ok(self.mixture(arms, sort));
        }
        let Some(length) = self.prelude_call("primLength", &[list]) else {
            return self.mixed_numbers();
        };
        let last = self.terms.sub(length, Term::ONE);
        let position = self.between(Term::ZERO, last);
        self.map(position, &sort, |this, i| {
            this.prelude_call("primIndex", &[list, i])
                .map_or_else(|| this.mixed_numbers(), Ok)
        })
    }

    fn weighted(&mut self, list: Term, sort: Sort) -> Walked<Term> {
        let Some(pairs) = self.items(list) else {
            return self.stuck("the checker reads `weighted` only with its list written out");
        };
        let pairs: Vec<Vec<Term>> = pairs
            .into_iter()
            .map(|pair| self.terms.fields(Con::tuple(2), pair))
            .collect();
        let total = self
            .terms
            .combination(pairs.iter().map(|pair| (pair[1], Frac::ONE)));
        let mut arms = Vec::new();
        for pair in pairs {
            let sound = self.terms.le(Term::ZERO, pair[1]);
            self.oblige(Duty::Probability, None, sound);
            arms.push((
                self.divide("/", pair[1], total),
                self.terms.raw(Op::Unit, &pair[..1], sort.clone()),
            ));
        }
        self.oblige(Duty::Choice, None, Term::of(!arms.is_empty()));
        Ok(self.mixture(arms, sort))
    }

    pub(super) fn map(
        &mut self,
        source: Term,
        sort: &Sort,
        value: impl FnOnce(&mut Self, Term) -> Walked<Term>,
    ) -> Walked<Term> {
        self.bind(source, sort, |this, x| {
            let value = value(this, x)?;
            Ok(this.terms.raw(Op::Unit, &[value], sort.clone()))
        })
    }

    fn bind(
        &mut self,
        source: Term,
        sort: &Sort,
        next: impl FnOnce(&mut Self, Term) -> Walked<Term>,
    ) -> Walked<Term> {
        debug_assert!(sort.is(TypeName::DIST));
        let next = self.function_on(
            [self.terms.sort(source).arg(0), sort.clone()],
            |this, x| Ok(this.drawn_from(0, x, source)),
            next,
        )?;
        Ok(self.terms.raw(Op::Bind, &[source, next], sort.clone()))
    }

    pub(super) fn combine(
        &mut self,
        function: &Value<'p>,
        [first, second]: [Term; 2],
        sort: &Sort,
    ) -> Walked<Term> {
        self.bind(first, sort, |this, x| {
            this.map(second, sort, |this, y| {
                let value = this.apply(function, &[Value::Term(x), Value::Term(y)], false)?;
                this.term(&value, &sort.arg(0))
            })
        })
    }

    /// The items of a list that is written out.
    fn items(&self, mut list: Term) -> Option<Vec<Term>> {
        let mut items = Vec::new();
        while *self.terms.op(list) == Op::Con(Con::CONS) {
            let cell = self.terms.args(list);
            items.push(cell[0]);
            list = cell[1];
        }
        (*self.terms.op(list) == Op::Con(Con::NIL)).then_some(items)
    }
}
