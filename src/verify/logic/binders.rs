//! Functions, quantifiers and substitution.
//!
//! A lambda's variable is named by the lambda's height, so equal functions are equal terms. Work
//! under a lambda is done with a fresh constant in the variable's place.

use rustc_hash::FxHashMap;

use super::sort::Sort;
use super::term::{Op, Term, Terms};
use crate::types::TypeName;

/// Replacements, and the parts that have been rewritten so far.
struct Rewrite {
    replaced: Vec<Term>,
    done: FxHashMap<Term, Term>,
    /// A constant becomes a bound variable, which allows no new simplification.
    is_closing: bool,
}

impl Terms<'_> {
    /// The function that gives `body` for the constant `x`.
    pub fn lambda(&mut self, x: Term, body: Term, result: Sort) -> Term {
        let sort = Sort::function(self.sort(x).clone(), result);
        if let (Op::Apply, [function, arg]) = (self.op(body), &self.args(body)[..])
            && *arg == x
            && *self.sort(*function) == sort
            && !self.contains(*function, x)
        {
            return *function;
        }
        let bound = self.raw(Op::Bound(self.height(body) + 1), &[], self.sort(x).clone());
        let mut rewrite = Rewrite {
            replaced: vec![x],
            done: FxHashMap::from_iter([(x, bound)]),
            is_closing: true,
        };
        let body = self.rewrite(body, &mut rewrite);
        self.raw(Op::Lambda, &[bound, body], sort)
    }

    pub fn lambda_of(
        &mut self,
        from: Sort,
        to: Sort,
        body: impl FnOnce(&mut Self, Term) -> Term,
    ) -> Term {
        let x = self.fresh(from);
        let body = body(self, x);
        self.lambda(x, body, to)
    }

    pub fn apply(&mut self, function: Term, arg: Term) -> Term {
        if let (Op::Lambda, [bound, body]) = (self.op(function), &self.args(function)[..]) {
            return self.replace(*body, &[(*bound, arg)]);
        }
        let pushed = self.on_branches(function, |this, branch| this.apply(branch, arg));
        pushed.unwrap_or_else(|| self.raw(Op::Apply, &[function, arg], self.sort(function).arg(1)))
    }

    /// That `body` holds whatever the constant `x` is.
    pub fn forall(&mut self, x: Term, body: Term) -> Term {
        if !self.sorts.is_inhabited(self.sort(x)) {
            self.give_up();
        }
        if !self.contains(body, x) {
            return body;
        }
        let cases = if *self.op(body) == Op::Or {
            self.args(body)
        } else {
            [body].into()
        };
        if let Some(only) = cases.iter().find_map(|case| self.only_exception(*case, x)) {
            let instance = self.replace(body, &[(x, only)]);
            return self.if_valid(only, instance);
        }
        let predicate = self.lambda(x, body, Sort::bool());
        self.atom(Op::Forall, &[predicate])
    }

    /// A variable stands only for distributions that are valid, which a term need not be.
    pub fn if_valid(&mut self, term: Term, instance: Term) -> Term {
        if !self
            .sorts
            .holds(self.sort(term), &|name| name == TypeName::DIST)
        {
            return instance;
        }
        let valid = self.is_valid(term);
        self.implies(valid, instance)
    }

    /// The t of a formula `x /= t`.
    fn only_exception(&mut self, formula: Term, x: Term) -> Option<Term> {
        let equation = (*self.op(formula) == Op::Not).then(|| self.args(formula)[0])?;
        let other = match (self.op(equation), &self.args(equation)[..]) {
            (Op::Eq, [a, b]) if *a == x || *b == x => {
                if *a == x {
                    *b
                } else {
                    *a
                }
            }
            (Op::IsZero, [difference]) => self.solve(*difference, x)?.0,
            _ => return None,
        };
        (self.sort(other).fits(self.sort(x)) && !self.contains(other, x)).then_some(other)
    }

    /// The term with each first of a pair replaced by the second, in normal form again.
    pub fn replace(&mut self, term: Term, pairs: &[(Term, Term)]) -> Term {
        let replaced = pairs.iter().map(|(old, _)| *old).collect();
        self.rewrite(
            term,
            &mut Rewrite {
                replaced,
                done: pairs.iter().copied().collect(),
                is_closing: false,
            },
        )
    }

    fn rewrite(&mut self, term: Term, rewrite: &mut Rewrite) -> Term {
        if let Some(done) = rewrite.done.get(&term) {
            return *done;
        } else if !rewrite
            .replaced
            .iter()
            .any(|old| self.may_contain(term, *old))
        {
            return term;
        } else if self.is_spent() {
            return self.raw(Op::Undefined, &[], self.sort(term).clone());
        }
        let (op, args) = self.parts(term);
        let result = if op == Op::Lambda && !rewrite.is_closing {
            let x = self.fresh(self.sort(args[0]).clone());
            let mut pairs: Vec<(Term, Term)> = rewrite
                .replaced
                .iter()
                .map(|old| (*old, rewrite.done[old]))
                .collect();
            // An outer variable is higher than this one, unless it is one that this lambda cannot mention.
            pairs.retain(|(old, _)| self.may_contain(term, *old));
            pairs.push((args[0], x));
            let body = self.replace(args[1], &pairs);
            self.lambda(x, body, self.sort(term).arg(1))
        } else {
            let new: Vec<Term> = args.iter().map(|arg| self.rewrite(*arg, rewrite)).collect();
            match op {
                _ if *new == *args => term,
                Op::Sum(_) | Op::Product | Op::IsZero | Op::Eq => self.rebuild(term, &new),
                _ if rewrite.is_closing => self.raw(op, &new, self.sort(term).clone()),
                _ => self.rebuild(term, &new),
            }
        };
        rewrite.done.insert(term, result);
        result
    }

    /// A term like `model`, with other arguments.
    pub fn rebuild(&mut self, model: Term, args: &[Term]) -> Term {
        match self.op(model).clone() {
            Op::Sum(coefficients) => {
                self.combination(args.iter().copied().zip(coefficients.iter().cloned()))
            }
            Op::Product => args
                .iter()
                .fold(Term::ONE, |product, factor| self.mul(product, *factor)),
            Op::Recip => self.recip(args[0]),
            Op::Div => self.div(args[0], args[1]),
            Op::Floor => self.floor(args[0]),
            Op::Rank => self.rank(args[0]),
            Op::AtMost => self.is_at_most_zero(args[0]),
            Op::IsZero => self.is_zero(args[0]),
            Op::Eq => self.eq(args[0], args[1]),
            Op::Not => self.not(args[0]),
            Op::And => self.and(args.to_vec()),
            Op::Or => self.or(args.to_vec()),
            Op::Ite => self.ite(args[0], args[1], args[2]),
            Op::Is(con) => self.is(con, args[0]),
            Op::Field(con, position) => self.field(con, position, args[0]),
            Op::Apply => self.apply(args[0], args[1]),
            Op::Forall => {
                let x = self.fresh(self.sort(args[0]).arg(0));
                let body = self.apply(args[0], x);
                self.forall(x, body)
            }
            Op::Call(function) => self.call(&function, args),
            Op::Has(position) => self.has(position, args[0], args[1]),
            Op::Before => self.before(args[0], args[1], args[2]),
            Op::Count => self.count(args[0], args[1]),
            op @ (Op::Expect | Op::Spend) => self.measure(op, args[0], args[1]),
            op => self.raw(op, args, self.sort(model).clone()),
        }
    }
}
