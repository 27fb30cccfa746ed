//! What may be done with `geo`, and with a loop that has endlessly many values.
//!
//! A variable of the logic stands for a distribution with finitely many values, and an expectation
//! for a number. These rules keep the other distributions from where that matters.

use super::{Mode, Walked, Walker};
use crate::number::Frac;
use crate::types::TypeName;
use crate::verify::logic::{Function, Op, Sort, Term};
use crate::verify::reading::{asks_only_for_mass, bounds};

impl Walker<'_> {
    /// Whether the term has an expectation of which nothing says that it is finite.
    pub fn may_be_infinite(&mut self, term: Term) -> bool {
        let measures = self
            .terms
            .subterms(term, |part| self.terms.is_endless(part));
        measures
            .into_iter()
            .any(|part| match self.terms.parts(part) {
                (op @ (Op::Expect | Op::Spend), args) if self.terms.is_endless(args[1]) => {
                    !self.is_finite(op == Op::Spend, args[0], args[1])
                }
                _ => false,
            })
    }

    fn is_finite(&mut self, is_cost: bool, function: Term, dist: Term) -> bool {
        if self.terms.is_open(function) {
            return false;
        }
        let x = self.terms.fresh(self.terms.sort(function).arg(0));
        let result = self.terms.apply(function, x);
        let parts = if *self.terms.op(result) == Op::Ite {
            self.terms.args(result)[1..].to_vec()
        } else {
            vec![result]
        };
        let is_bounded = parts.iter().all(|part| self.terms.value(*part).is_some());
        match self.terms.op(dist) {
            Op::Geo => is_cost || is_bounded || result == x,
            Op::Call(callee) if is_bounded => {
                let args = self.terms.args(dist);
                let is_claimed = !self.has_endless_argument(&args)
                    && self
                        .catalog
                        .spec_of(callee)
                        .is_some_and(|spec| bounds(self.catalog, &spec.result, is_cost));
                is_claimed || (!is_cost && self.weighs_at_most_one(callee, &args))
            }
            _ => false,
        }
    }

    /// Only `append` makes a mass above 1, unless that comes in with an argument.
    fn weighs_at_most_one(&self, function: &Function, args: &[Term]) -> bool {
        let is_light = |arg: &Term| {
            *self.terms.op(*arg) == Op::Geo
                || !self
                    .terms
                    .sorts
                    .holds(self.terms.sort(*arg), &|name| name == TypeName::DIST)
        };
        !self
            .catalog
            .runs(function.var, self.catalog.prelude("append"))
            && args.iter().all(is_light)
    }

    /// The logic takes every expectation for a number. An infinite one may still be added to, scaled, and
    /// compared with a finite one.
    pub(super) fn keeps_finite(&mut self, name: &str, args: &[Term]) -> Walked<()> {
        if self.mode == Mode::Term {
            return Ok(());
        }
        let infinite: Vec<bool> = args
            .iter()
            .map(|arg| *self.terms.sort(*arg) != Sort::bool() && self.may_be_infinite(*arg))
            .collect();
        let is_inside =
            |(arg, is_infinite): (&Term, &bool)| *is_infinite && !self.terms.sort(*arg).is_number();
        let is_scale = |position: usize| {
            self.terms
                .value(args[position])
                .is_some_and(Frac::is_positive)
        };
        let is_sound = match (name, &infinite[..]) {
            _ if !infinite.contains(&true) => true,
            ("|>", _) => true,
            _ if args.iter().zip(&infinite).any(is_inside) => false,
            ("+", _) | ("-", [_, false]) => true,
            ("*", _) => is_scale(0) || is_scale(1),
            ("/", _) => is_scale(1),
            ("==" | "/=" | "<" | "<=" | ">" | ">=" | "===" | "=<=" | "=>=", [left, right]) => {
                left != right
            }
            _ => false,
        };
        if is_sound {
            Ok(())
        } else {
            self.stuck("this expectation may be infinite, so the checker only compares it with a finite bound")
        }
    }

    /// A function that is only a term has been checked for distributions with finitely many values.
    pub(super) fn may_give(&mut self, arg: Term) -> Walked<()> {
        self.keeps_finite("", &[arg])?;
        self.may_pass_on(arg)?;
        match self.mode != Mode::Term && self.has_endless_argument(&[arg]) {
            true => self.stuck(
                "the checker cannot tell what this function does with an infinite distribution",
            ),
            false => Ok(()),
        }
    }

    /// Claims are proved for distributions with finitely many values, and by outcomes for finite ones.
    pub(super) fn may_call(&self, function: &Function, args: &[Term]) -> Walked<()> {
        let (catalog, name) = (self.catalog, &self.catalog.program.var(function.var).name);
        if self.terms.sorts.outcomewise
            && catalog.program.var(function.var).span.is_users()
            && catalog.is_infinite(function.var)
        {
            self.stuck(format!("`{name}` may have endlessly many outcomes, so one cannot argue about them one by one"))
        } else if self.has_endless_argument(args)
            && function.result != Sort::unit()
            && (catalog.introspects(function.var)
                || catalog.is_infinite(function.var)
                || function
                    .params
                    .iter()
                    .any(|sort| self.terms.sorts.observes(sort))
                || !self.asks_little(function, args))
        {
            self.stuck(format!("`{name}` loops, looks at probabilities or asks much of its argument, so what is known of it does not carry over to an infinite distribution"))
        } else {
            Ok(())
        }
    }

    /// Whether each run on the infinite arguments is also a run on finite ones that the claim admits.
    fn asks_little(&self, function: &Function, args: &[Term]) -> bool {
        let Some(spec) = self.catalog.spec_of(function) else {
            return true;
        };
        let endless = (0..args.len())
            .filter(|position| self.has_endless_argument(&args[*position..=*position]));
        endless
            .map(|position| self.catalog.param(function, position))
            .all(|param| param.is_some_and(|param| asks_only_for_mass(self.catalog, spec, param)))
    }

    pub fn has_endless_argument(&self, args: &[Term]) -> bool {
        args.iter().any(|arg| {
            self.terms.is_endless(*arg) && self.terms.sorts.carries(self.terms.sort(*arg))
        })
    }
}
