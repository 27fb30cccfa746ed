//! Equations, patterns and guards.

use super::expr::with_locals;
use super::value::{Env, Slot, Value};
use super::{Duty, Walked, Walker};
use crate::types::TypeName;
use crate::types::core::{Clause, Con, Guard, Pattern, PatternKind};
use crate::verify::logic::{Op, Sort, Term};

impl<'p> Walker<'p> {
    /// Tries the clauses in turn. Each runs under the failure of those before it, and one must fit.
    pub(super) fn clauses(
        &mut self,
        clauses: &'p [Clause],
        args: &[Value<'p>],
        sort: &Sort,
        env: &Env<'p>,
        tail: bool,
    ) -> Walked<Value<'p>> {
        let (outermost, mut arms) = (self.frames.len(), Vec::new());
        for clause in clauses {
            let (mut env, mut tests) = (env.clone(), Vec::new());
            for (pattern, arg) in clause.patterns.iter().zip(args) {
                tests.push(self.pattern(pattern, arg, &mut env)?);
            }
            let (matches, env) = (
                self.terms.and(tests),
                with_locals(self.catalog, &clause.locals, &env, self.in_hint),
            );
            for (guards, body) in &clause.alternatives {
                let (depth, mut env) = (self.frames.len(), env.clone());
                let taken = self.guards(matches, guards, &mut env)?;
                if taken == Term::TRUE && arms.is_empty() {
                    self.leave_to(outermost, true);
                    return self.eval(body, &env, tail);
                } else if taken != Term::FALSE {
                    let value = self.eval(body, &env, tail)?;
                    arms.push((taken, self.at(body.span, |this| this.term(&value, sort))?));
                }
                self.leave_to(depth, !tail);
                if taken == Term::TRUE {
                    return Ok(self.choice(arms, sort, outermost, tail));
                }
                let passed = self.terms.not(taken);
                self.enter(passed);
            }
        }
        self.oblige(Duty::Coverage, None, Term::FALSE);
        Ok(self.choice(arms, sort, outermost, tail))
    }

    fn choice(
        &mut self,
        mut arms: Vec<(Term, Term)>,
        sort: &Sort,
        depth: usize,
        tail: bool,
    ) -> Value<'p> {
        self.leave_to(depth, !tail);
        let last = arms.pop().map_or_else(
            || self.terms.raw(Op::Undefined, &[], sort.clone()),
            |(_, value)| value,
        );
        Value::Term(arms.into_iter().rfold(last, |rest, (taken, value)| {
            self.terms.ite(taken, value, rest)
        }))
    }

    /// Enters each guard in turn, and gives the condition that all pass.
    fn guards(&mut self, matches: Term, guards: &'p [Guard], env: &mut Env<'p>) -> Walked<Term> {
        let mut taken = matches;
        self.enter(matches);
        for guard in guards {
            let test = match guard {
                _ if taken == Term::FALSE => break,
                Guard::Test(test) => self.eval_term(test, env)?,
                Guard::Match(pattern, subject) => {
                    let subject = self.eval(subject, env, false)?;
                    self.pattern(pattern, &subject, env)?
                }
                Guard::Let(groups) => {
                    *env = with_locals(self.catalog, groups, env, self.in_hint);
                    Term::TRUE
                }
            };
            self.enter(test);
            taken = self.terms.and([taken, test]);
        }
        Ok(taken)
    }

    /// Binds the pattern's variables, and gives the condition that it matches.
    fn pattern(
        &mut self,
        pattern: &'p Pattern,
        value: &Value<'p>,
        env: &mut Env<'p>,
    ) -> Walked<Term> {
        let mut tests = Vec::new();
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::As(var, inner) => {
                self.name(*var, value);
                env.bind(*var, Slot::Value(value.clone()));
                return self.pattern(inner, value, env);
            }
            PatternKind::Literal(literal) => {
                let (subject, literal) = (self.own_term(value)?, self.literal(literal));
                tests.push(self.terms.eq(subject, literal));
            }
            PatternKind::Con(con, fields) => {
                let subject = self.own_term(value)?;
                self.may_use(*con, &self.sort_of(value))?;
                tests.push(self.terms.is(*con, subject));
                for (position, field) in fields.iter().enumerate() {
                    let part = Value::Term(self.terms.field(*con, position, subject));
                    tests.push(self.pattern(field, &part, env)?);
                }
            }
            PatternKind::List(items) => {
                let mut rest = self.own_term(value)?;
                for item in items {
                    let first = Value::Term(self.terms.field(Con::CONS, 0, rest));
                    tests.extend([
                        self.terms.is(Con::CONS, rest),
                        self.pattern(item, &first, env)?,
                    ]);
                    rest = self.terms.field(Con::CONS, 1, rest);
                }
                tests.push(self.terms.is(Con::NIL, rest));
            }
        }
        Ok(self.terms.and(tests))
    }

    /// Whether the logic has this constructor of `sort`.
    pub(super) fn may_use(&self, con: Con, sort: &Sort) -> Walked<()> {
        let sorts = &self.terms.sorts;
        if sorts.is_abstract(sort) {
            Err(super::Stuck::NeedsOutcomes)
        } else if sorts.is_collection(sort) {
            self.stuck("the checker does not know this operation on a set or a bag")
        } else if sorts.is_negative(con) {
            self.stuck("this type holds functions that take the type itself, so the checker cannot tell that a program ends")
        } else if sort.is(TypeName::BOOL) || sorts.constructors(sort).contains(&con) {
            Ok(())
        } else {
            self.stuck("the checker cannot tell the type of this value; give it a signature")
        }
    }
}
