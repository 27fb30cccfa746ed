//! The prelude's functions on numbers, truth values, lists, sets and bags that the logic has itself.

use super::value::{Partial, Value};
use super::{Duty, Mode, Stuck, Walked, Walker};
use crate::types::TypeName;
use crate::verify::logic::{Op, Sort, Term};

impl<'p> Walker<'p> {
    pub(super) fn builtin(
        &mut self,
        name: &str,
        args: &[Value<'p>],
        code: &Partial,
    ) -> Walked<Term> {
        if let Some(term) = self.on_functions(name, args, code)? {
            return Ok(term);
        }
        let (args, result) = (self.terms_of(args, &code.params)?, code.result.clone());
        self.keeps_finite(name, &args)?;
        let terms = &mut self.terms;
        Ok(match (name, &args[..]) {
            ("otherwise", []) => Term::TRUE,
            ("not", &[a]) => terms.not(a),
            ("&&", &[a, b]) => terms.and([a, b]),
            ("||", &[a, b]) => terms.or([a, b]),
            ("==>", &[a, b]) => terms.implies(a, b),
            ("|>" | "seq", &[_, b]) => b,
            ("error", _) => self.failure(result),
            ("+", &[a, b]) => terms.add(a, b),
            ("-", &[a, b]) => terms.sub(a, b),
            ("*", &[a, b]) => terms.mul(a, b),
            ("succ", &[a]) if result.is_number() => terms.add(a, Term::ONE),
            ("pred", &[a]) if result.is_number() => terms.sub(a, Term::ONE),
            ("harmonic", &[n]) => {
                let (natural, term) = (
                    terms.le(Term::ZERO, n),
                    terms.lambda_of(Sort::Int, Sort::Real, |terms, k| terms.recip(k)),
                );
                self.oblige(Duty::Argument(self.catalog.prelude(name)), None, natural);
                self.terms
                    .call(&self.terms.sum.clone(), &[Term::ONE, n, term])
            }
            ("fromEnum", &[a]) => self.position_of(a)?,
            ("floor", &[a]) => terms.floor(a),
            ("/" | "div" | "mod", &[a, b]) => self.divide(name, a, b),
            ("log2", &[a]) => {
                let positive = terms.lt(Term::ZERO, a);
                self.oblige(Duty::Logarithm, None, positive);
                self.terms.raw(Op::Log2, &[a], Sort::Real)
            }
            ("==" | "/=" | "<" | "<=" | ">" | ">=", &[a, b]) => self.compare(name, a, b)?,
            ("===" | "=<=" | "=>=", &[a, b]) => {
                let step = self.compare(if name == "===" { "==" } else { &name[1..] }, a, b)?;
                self.oblige(Duty::Step, None, step);
                b
            }
            ("elem" | "Set.member", &[x, container]) => {
                self.may_compare(x, false)?;
                self.terms.has(0, x, container)
            }
            ("precedes", &[x, y, list]) => {
                self.may_compare(x, false)?;
                self.terms.before(x, y, list)
            }
            ("Set.empty" | "Bag.empty", []) => terms.raw(Op::Empty, &[], result),
            ("Set.singleton", &[x]) => self.single(x, result)?,
            ("Set.insert" | "Bag.put" | "Set.delete", &[x, others]) => {
                let single = self.single(x, result.clone())?;
                self.terms.raw(
                    if name == "Set.delete" {
                        Op::Difference
                    } else {
                        Op::Union
                    },
                    &[others, single],
                    result,
                )
            }
            ("Set.union" | "Bag.union", _) => terms.raw(Op::Union, &args, result),
            ("Set.intersection", _) => terms.raw(Op::Intersection, &args, result),
            ("Set.difference", _) => terms.raw(Op::Difference, &args, result),
            ("Bag.get", &[x, bag]) => terms.count(x, bag),
            _ => self.distribution(name, &args, result)?,
        })
    }

    /// `fromEnum` of a whole number, a truth value or a constructor without fields.
    fn position_of(&mut self, value: Term) -> Walked<Term> {
        let sort = self.terms.sort(value).clone();
        let constructors = self.terms.sorts.constructors(&sort);
        match sort {
            Sort::Int => Ok(value),
            _ if sort == Sort::bool() => Ok(self.terms.ite(value, Term::ONE, Term::ZERO)),
            _ if !constructors.is_empty()
                && !sort.is(TypeName::TUPLE)
                && constructors
                    .iter()
                    .all(|con| self.catalog.program.con(*con).fields.is_empty()) =>
            {
                Ok(self.terms.by_cases(value, |terms, con, _| {
                    terms.int((con.0 - constructors[0].0).into())
                }))
            }
            _ => self.stuck("the checker does not know `fromEnum` at this type"),
        }
    }

    /// The value of an `error`, which must not be reached.
    pub(super) fn failure(&mut self, sort: Sort) -> Term {
        self.oblige(Duty::NoError, None, Term::FALSE);
        self.terms.raw(Op::Undefined, &[], sort)
    }

    fn single(&mut self, x: Term, sort: Sort) -> Walked<Term> {
        self.may_compare(x, true)?;
        Ok(self.terms.raw(Op::Single, &[x], sort))
    }

    pub(super) fn divide(&mut self, name: &str, a: Term, b: Term) -> Term {
        let nonzero = self.terms.ne(b, Term::ZERO);
        self.oblige(Duty::Divisor, None, nonzero);
        let terms = &mut self.terms;
        if name == "/" {
            let inverse = terms.recip(b);
            return terms.mul(a, inverse);
        }
        let quotient = terms.div(a, b);
        let multiple = terms.mul(b, quotient);
        if name == "div" {
            quotient
        } else {
            terms.sub(a, multiple)
        }
    }

    pub(super) fn may_compare(&self, value: Term, is_order: bool) -> Walked<()> {
        let holds = |wanted: TypeName| {
            self.terms
                .sorts
                .holds(self.terms.sort(value), &|name| name == wanted)
        };
        if holds(TypeName::FUNCTION) {
            self.stuck("functions cannot be compared")
        } else if !holds(TypeName::DIST) {
            Ok(())
        } else if is_order {
            self.stuck("the checker does not order distributions")
        } else if self.terms.sorts.outcomewise || self.mode == Mode::Term {
            Ok(())
        } else {
            Err(Stuck::NeedsOutcomes)
        }
    }

    fn compare(&mut self, relation: &str, a: Term, b: Term) -> Walked<Term> {
        self.may_compare(a, relation.starts_with(['<', '>']))?;
        Ok(match relation {
            "==" => self.terms.eq(a, b),
            "/=" => self.terms.ne(a, b),
            "<" => self.terms.lt(a, b),
            "<=" => self.terms.le(a, b),
            ">" => self.terms.lt(b, a),
            _ => self.terms.le(b, a),
        })
    }

    /// The builtins whose function is applied to the elements of a list or a distribution only.
    fn on_functions(
        &mut self,
        name: &str,
        args: &[Value<'p>],
        code: &Partial,
    ) -> Walked<Option<Term>> {
        let (function, container) = match name {
            "bind" => (1, 0),
            "all" | "primOnly" | "any" | "fMap" | "expectVal" | "expectCostBy" | "combine" => {
                (0, 1)
            }
            _ => return Ok(None),
        };
        let source = self.term(&args[container], &code.params[container])?;
        let sort = &code.params[function];
        if name == "combine" {
            let second = self.term(&args[2], &code.params[2])?;
            return self
                .combine(&args[0], [source, second], &code.result)
                .map(Some);
        }
        let function = self.function_of(&args[function], sort, |this, x| {
            Ok(this.drawn_from(0, x, source))
        })?;
        let terms = &mut self.terms;
        Ok(Some(match name {
            "all" | "primOnly" => terms.all(0, source, function),
            "any" => {
                let none = terms.all_of(0, source, |terms, x| {
                    let passes = terms.apply(function, x);
                    terms.not(passes)
                });
                terms.not(none)
            }
            "bind" => terms.raw(Op::Bind, &[source, function], code.result.clone()),
            "fMap" => self.map(source, &code.result, |this, x| {
                Ok(this.terms.apply(function, x))
            })?,
            "expectVal" => terms.measure(Op::Expect, function, source),
            _ => terms.measure(Op::Spend, function, source),
        }))
    }
}
