//! Expressions. With `tail`, the value is the checked function's result, and each branch is held
//! against the claim on its own.

use std::cell::RefCell;
use std::rc::Rc;

use super::value::{Env, Head, Local, Slot, Value};
use super::{Mode, Walked, Walker};
use crate::syntax::ast::Literal;
use crate::types::TypeName;
use crate::types::core::{Binding, Con, Expr, ExprKind, Group, Var};
use crate::verify::catalog::Catalog;
use crate::verify::logic::{Op, Sort, Term};
use crate::verify::models;
use crate::verify::reading::prelude_call;

impl<'p> Walker<'p> {
    pub(super) fn eval(&mut self, expr: &'p Expr, env: &Env<'p>, tail: bool) -> Walked<Value<'p>> {
        self.at(expr.span, |this| this.eval_kind(expr, env, tail))
    }

    pub(super) fn eval_term(&mut self, expr: &'p Expr, env: &Env<'p>) -> Walked<Term> {
        let value = self.eval(expr, env, false)?;
        self.at(expr.span, |this| this.own_term(&value))
    }

    fn eval_kind(&mut self, expr: &'p Expr, env: &Env<'p>, tail: bool) -> Walked<Value<'p>> {
        let sort = self.terms.sorts.sort(expr.ty, &env.types);
        let value = match &expr.kind {
            ExprKind::Literal(literal) => Value::Term(self.literal(literal)),
            ExprKind::Var(var) => return self.variable(*var, &sort, env, tail),
            ExprKind::Con(con) => Value::code(
                Head::Con(*con),
                &sort,
                self.catalog.program.con(*con).fields.len(),
            ),
            ExprKind::Lambda(clauses) => Value::code(
                Head::Clauses(clauses, env.clone()),
                &sort,
                clauses[0].patterns.len(),
            ),
            ExprKind::Apply(function, args, _) => {
                return self.application(expr, function, args, env, tail);
            }
            ExprKind::Let(groups, body) => {
                return self.eval(
                    body,
                    &with_locals(self.catalog, groups, env, self.in_hint),
                    tail,
                );
            }
            ExprKind::Typed(inner, _) => return self.eval(inner, env, tail),
            ExprKind::If(parts) => return self.conditional(parts, &sort, env, tail),
            ExprKind::Case(subject, clauses) => {
                let subject = self.eval(subject, env, false)?;
                return self.clauses(clauses, &[subject], &sort, env, tail);
            }
            ExprKind::List(items) => {
                let mut terms = Vec::new();
                for item in items {
                    let item = self.eval(item, env, false)?;
                    terms.push(self.term(&item, &sort.arg(0))?);
                }
                Value::Term(self.list(&terms, sort.arg(0)))
            }
        };
        self.apply(&value, &[], tail)
    }

    fn list(&mut self, items: &[Term], element: Sort) -> Term {
        let sort = Sort::of(TypeName::LIST, [element]);
        let empty = self.terms.con(Con::NIL, &[], sort.clone());
        items.iter().rfold(empty, |rest, item| {
            self.terms.con(Con::CONS, &[*item, rest], sort.clone())
        })
    }

    pub(super) fn literal(&mut self, literal: &Literal) -> Term {
        let char_sort = Sort::of(TypeName::CHAR, []);
        match literal {
            Literal::Number(value, _) => self.terms.number(value.clone()),
            Literal::Char(c) => {
                self.terms
                    .raw(Op::Number(i64::from(u32::from(*c)).into()), &[], char_sort)
            }
            Literal::Str(text) => {
                let chars: Vec<Term> = text
                    .chars()
                    .map(|c| self.literal(&Literal::Char(c)))
                    .collect();
                self.list(&chars, char_sort)
            }
        }
    }

    fn conditional(
        &mut self,
        [test, yes, no]: &'p [Expr; 3],
        sort: &Sort,
        env: &Env<'p>,
        tail: bool,
    ) -> Walked<Value<'p>> {
        let (test, depth) = (self.eval_term(test, env)?, self.frames.len());
        if test == Term::TRUE || test == Term::FALSE {
            return self.eval(if test == Term::TRUE { yes } else { no }, env, tail);
        }
        let mut results = Vec::new();
        for (condition, branch) in [(test, yes), (self.terms.not(test), no)] {
            self.enter(condition);
            let value = self.eval(branch, env, tail)?;
            results.push(self.term(&value, sort)?);
            self.leave_to(depth, !tail);
        }
        Ok(Value::Term(self.terms.ite(test, results[0], results[1])))
    }

    fn application(
        &mut self,
        whole: &'p Expr,
        function: &'p Expr,
        args: &'p [Expr],
        env: &Env<'p>,
        tail: bool,
    ) -> Walked<Value<'p>> {
        let name = prelude_call(self.catalog, whole).map_or("", |(name, _)| name);
        match (name, args) {
            ("|>", [hint, rest]) => {
                self.hint(hint, env)?;
                return self.eval(rest, env, tail);
            }
            ("?", [rest, hint]) => {
                self.hint(hint, env)?;
                return self.eval(rest, env, tail);
            }
            // The message is not looked at, so it may use what the checker does not know.
            ("error", [_]) => {
                let sort = self.terms.sorts.sort(whole.ty, &env.types);
                return Ok(Value::Term(self.failure(sort)));
            }
            _ => {}
        }
        let (function, mut values) = (self.eval(function, env, false)?, Vec::new());
        for arg in args {
            let condition = self.when_evaluated(name, &values);
            values.push(match condition {
                Term::TRUE => self.eval(arg, env, false)?,
                _ => self.under(condition, |this| this.eval(arg, env, false))?,
            });
        }
        self.apply(&function, &values, tail)
    }

    /// When the next argument of the prelude's `name` matters.
    fn when_evaluated(&mut self, name: &str, earlier: &[Value]) -> Term {
        let Some(Value::Term(first)) = earlier.first() else {
            return Term::TRUE;
        };
        match (name, earlier.len()) {
            _ if self.terms.sorts.outcomewise && self.terms.sort(*first).is_number() => Term::TRUE,
            ("&&" | "==>", 1) => *first,
            ("||", 1) => self.terms.not(*first),
            ("bernoulli" | "pMap", 1) => self.terms.lt(Term::ZERO, *first),
            ("bernoulli", 2) => self.terms.lt(*first, Term::ONE),
            _ => Term::TRUE,
        }
    }

    fn hint(&mut self, hint: &'p Expr, env: &Env<'p>) -> Walked<()> {
        if self.mode == Mode::Term {
            return Ok(());
        }
        let outer = std::mem::replace(&mut self.in_hint, true);
        let term = self.eval_term(hint, env);
        self.in_hint = outer;
        term.map(|term| self.mention(term))
    }

    pub(super) fn variable(
        &mut self,
        var: Var,
        sort: &Sort,
        env: &Env<'p>,
        tail: bool,
    ) -> Walked<Value<'p>> {
        let value = match env.get(var) {
            Some(Slot::Value(value)) => value.clone(),
            Some(Slot::Local(local)) if local.binding.arity() == 0 && !tail => {
                self.local_value(local, sort)?
            }
            Some(Slot::Local(local)) => self.inlined(local.binding, sort, &local.env),
            None => self.global(var, sort, env)?,
        };
        self.apply(&value, &[], tail)
    }

    fn inlined(&self, binding: &'p Binding, sort: &Sort, env: &Env<'p>) -> Value<'p> {
        let mut env = env.clone();
        self.terms.sorts.settle(
            self.catalog.program.type_of(binding.var),
            sort,
            Rc::make_mut(&mut env.types),
        );
        Value::code(Head::Clauses(&binding.clauses, env), sort, binding.arity())
    }

    fn local_value(&mut self, local: &Local<'p>, sort: &Sort) -> Walked<Value<'p>> {
        if let Some((value, own, mode, frame)) = &*local.last.borrow()
            && own == sort
            && (*mode == self.mode || *mode == Mode::Check)
            && (*frame == 0 || self.frames.iter().any(|open| open.id == *frame))
        {
            return Ok(value.clone());
        }
        // A later use of the value may be outside the hint in which it is first needed.
        let outer = std::mem::replace(&mut self.in_hint, local.in_hint);
        let value = self.apply(&self.inlined(local.binding, sort, &local.env), &[], false);
        self.in_hint = outer;
        let value = value?;
        local.last.replace(Some((
            value.clone(),
            sort.clone(),
            self.mode,
            self.frames.last().map_or(0, |frame| frame.id),
        )));
        Ok(value)
    }

    /// A top-level definition, or a local one that recurs.
    pub(super) fn global(&mut self, mut var: Var, sort: &Sort, env: &Env<'p>) -> Walked<Value<'p>> {
        let catalog = self.catalog;
        if let Some(slider) = self.sliders.get(&var) {
            return Ok(Value::Term(*slider));
        }
        if let Some(name) = catalog.prelude_name(var) {
            match (
                models::model(name, self.terms.sorts.outcomewise),
                models::builtin_arity(name),
            ) {
                _ if name == "enumFromTo" && sort.arg(0) != Sort::Int => {
                    return self.stuck("the checker knows ranges of whole numbers only");
                }
                (Some(model), _) => var = catalog.prelude(model),
                (None, Some(arity)) => return Ok(Value::code(Head::Builtin(name), sort, arity)),
                (None, None) => {}
            }
        }
        if catalog.is_called(var) {
            return self.called(var, sort, env);
        }
        match catalog
            .binding(var)
            .filter(|binding| !binding.clauses.is_empty())
        {
            Some(binding) => Ok(self.inlined(binding, sort, &Env::default())),
            None => match self.catalog.program.var(var).name.strip_prefix("prim") {
                Some(_) => self.stuck("the checker does not know this function of the prelude"),
                None if !catalog.program.var(var).global => {
                    self.stuck("a name that a pattern binds cannot have a claim or recur")
                }
                None => self.stuck(format!(
                    "the checker does not know `{}`",
                    self.catalog.program.var(var).name
                )),
            },
        }
    }
}

pub(super) fn with_locals<'p>(
    catalog: &Catalog,
    groups: &'p [Group],
    env: &Env<'p>,
    in_hint: bool,
) -> Env<'p> {
    let mut env = env.clone();
    for binding in groups
        .iter()
        .filter(|group| !group.recursive && !catalog.is_called(group.bindings[0].var))
        .flat_map(|group| &group.bindings)
    {
        let local = Local {
            binding,
            env: env.clone(),
            in_hint,
            last: RefCell::default(),
        };
        env.bind(binding.var, Slot::Local(Rc::new(local)));
    }
    env
}
