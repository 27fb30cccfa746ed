//! The monad's equations. Mass, cost and every expectation are pushed through the primitives, until
//! they measure a call or a variable.

use super::sort::Sort;
use super::term::{Op, Term, Terms};
use crate::number::Frac;

/// A mean over so many numbers is written out.
const FEW: i64 = 12;

impl Terms<'_> {
    pub fn always(&mut self, from: Sort, value: Term) -> Term {
        self.lambda_of(from, Sort::Real, |_, _| value)
    }

    pub fn mass(&mut self, dist: Term) -> Term {
        let one = self.always(self.sort(dist).arg(0), Term::ONE);
        self.measure(Op::Expect, one, dist)
    }

    pub fn cost(&mut self, dist: Term) -> Term {
        let one = self.always(self.sort(dist).arg(0), Term::ONE);
        self.measure(Op::Spend, one, dist)
    }

    /// [`Op::Expect`] or [`Op::Spend`] of a function over a distribution.
    pub fn measure(&mut self, kind: Op, function: Term, dist: Term) -> Term {
        if self.is_spent() {
            return Term::ZERO;
        } else if let Some(both) = self.on_branches(dist, |this, branch| {
            this.measure(kind.clone(), function, branch)
        }) {
            return both;
        }
        let (op, args) = self.parts(dist);
        match (op, &kind) {
            (Op::Never, _) | (Op::Unit | Op::Between, Op::Spend) => Term::ZERO,
            (Op::Unit, _) => self.apply(function, args[0]),
            (Op::Tick, Op::Expect) => self.measure(kind, function, args[1]),
            (Op::Tick, _) => {
                let (before, weight) = (
                    self.measure(kind, function, args[1]),
                    self.measure(Op::Expect, function, args[1]),
                );
                let added = self.mul(args[0], weight);
                self.add(before, added)
            }
            (Op::Scale, _) => {
                let inner = self.measure(kind, function, args[1]);
                self.mul(args[0], inner)
            }
            (Op::Append, _) => {
                let (first, second) = (
                    self.measure(kind.clone(), function, args[0]),
                    self.measure(kind, function, args[1]),
                );
                self.add(first, second)
            }
            (Op::Bind, Op::Expect) => self.in_two_steps([Op::Expect, Op::Expect], function, &args),
            (Op::Bind, _) => {
                let first = self.in_two_steps([Op::Spend, Op::Expect], function, &args);
                let second = self.in_two_steps([Op::Expect, Op::Spend], function, &args);
                self.add(first, second)
            }
            _ => self.linearly(kind, function, dist),
        }
    }

    fn in_two_steps(&mut self, [outer, inner]: [Op; 2], function: Term, bind: &[Term]) -> Term {
        let rest = self.lambda_of(self.sort(bind[0]).arg(0), Sort::Real, |this, x| {
            let next = this.apply(bind[1], x);
            this.measure(inner, function, next)
        });
        self.measure(outer, rest, bind[0])
    }

    /// Splits the function into monomials, and takes out the factors that do not depend on the value.
    fn linearly(&mut self, kind: Op, function: Term, dist: Term) -> Term {
        let x = self.fresh(self.sort(dist).arg(0));
        let (body, mut parts) = (self.apply(function, x), Vec::new());
        for (monomial, coefficient) in self.polynomial(body) {
            let (varying, fixed): (Vec<Term>, Vec<Term>) = self
                .factors(monomial)
                .into_iter()
                .partition(|factor| self.contains(*factor, x));
            let (varying, fixed) = (self.monomial(varying), self.monomial(fixed));
            let function = self.lambda(x, varying, Sort::Real);
            let measured = match self.op(dist) {
                Op::Between if varying == Term::ONE => Term::ONE,
                Op::Between => self.mean(function, dist),
                _ => self.raw(kind.clone(), &[function, dist], Sort::Real),
            };
            parts.push((self.mul(fixed, measured), coefficient));
        }
        self.combination(parts)
    }

    fn mean(&mut self, function: Term, range: Term) -> Term {
        let bounds = self.args(range);
        let width = self.sub(bounds[1], bounds[0]);
        let count = self.add(width, Term::ONE);
        if let Some(few) = (1..=FEW).find(|few| self.value(count) == Some(&Frac::from(*few))) {
            let each = (0..few).map(|offset| {
                let offset = self.int(offset);
                let x = self.add(bounds[0], offset);
                (self.apply(function, x), Frac::ratio(1, few))
            });
            let each: Vec<(Term, Frac)> = each.collect();
            return self.combination(each);
        }
        let (share, total) = (
            self.recip(count),
            self.call(&self.sum.clone(), &[bounds[0], bounds[1], function]),
        );
        self.mul(share, total)
    }

    /// The probability that `dist` goes on with `again`, if it does so in tail position only.
    pub fn chance_of_reaching(&mut self, again: Term, dist: Term) -> Option<Term> {
        let (op, args) = self.parts(dist);
        match op {
            _ if dist == again => Some(Term::ONE),
            _ if !self.contains(dist, again) => Some(Term::ZERO),
            _ if self.is_spent() => None,
            Op::Append => {
                let (first, second) = (
                    self.chance_of_reaching(again, args[0])?,
                    self.chance_of_reaching(again, args[1])?,
                );
                Some(self.add(first, second))
            }
            _ if self.contains(args[0], again) => None,
            Op::Tick => self.chance_of_reaching(again, args[1]),
            Op::Scale => self
                .chance_of_reaching(again, args[1])
                .map(|inner| self.mul(args[0], inner)),
            Op::Ite => {
                let (yes, no) = (
                    self.chance_of_reaching(again, args[1])?,
                    self.chance_of_reaching(again, args[2])?,
                );
                Some(self.ite(args[0], yes, no))
            }
            Op::Bind => {
                let x = self.fresh(self.sort(args[0]).arg(0));
                let next = self.apply(args[1], x);
                let chance = self.chance_of_reaching(again, next)?;
                let chance = self.lambda(x, chance, Sort::Real);
                Some(self.measure(Op::Expect, chance, args[0]))
            }
            _ => None,
        }
    }
}
