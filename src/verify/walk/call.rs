//! Applications: of inlined code, of constructors, and of the functions that have contracts.

use std::rc::Rc;

use super::value::{Env, Given, Head, Partial, Value};
use super::{Duty, Mode, Walked, Walker};

use crate::types::core::{Con, Var};

use crate::verify::catalog::Recursion;
use crate::verify::logic::{Function, Op, Sort, Term};
use crate::verify::models::COMPARING;

impl<'p> Walker<'p> {
    /// Gives a value its arguments, which may be none.
    pub(super) fn apply(
        &mut self,
        function: &Value<'p>,
        args: &[Value<'p>],
        tail: bool,
    ) -> Walked<Value<'p>> {
        let (result, rest) = match (function, args) {
            (Value::Code(code), _) if code.args.len() + args.len() >= code.params.len() => {
                let (now, later) = args.split_at(code.params.len() - code.args.len());
                let all = [&code.args, now].concat();
                let is_last = tail && later.is_empty() && matches!(code.head, Head::Clauses(..));
                let result = self.at(self.site, |this| this.invoke(code, all, is_last))?;
                if is_last {
                    return Ok(result);
                }
                (result, later)
            }
            (Value::Code(code), [_, ..]) => {
                let args = [&code.args, args].concat();
                (
                    Value::Code(Rc::new(Partial {
                        args,
                        ..(**code).clone()
                    })),
                    &[][..],
                )
            }
            (Value::Term(function), [first, later @ ..]) => {
                let arg = self.term(first, &self.terms.sort(*function).arg(0))?;
                self.may_give(arg)?;
                (Value::Term(self.terms.apply(*function, arg)), later)
            }
            (_, []) if tail => return self.conclude(function).map(Value::Term),
            (_, []) => return Ok(function.clone()),
        };
        self.apply(&result, rest, tail)
    }

    fn invoke(
        &mut self,
        code: &Partial<'p>,
        mut args: Vec<Value<'p>>,
        tail: bool,
    ) -> Walked<Value<'p>> {
        for (arg, sort) in args.iter_mut().zip(&code.params) {
            if let Value::Term(_) = arg {
                *arg = Value::Term(self.term(arg, sort)?);
            }
        }
        Ok(Value::Term(match &code.head {
            Head::Clauses(clauses, env) => {
                return self.clauses(clauses, &args, &code.result, env, tail);
            }
            Head::Given(given) => return self.apply_given(given, &args[0]),
            Head::Builtin(name) => self.builtin(name, &args, code)?,
            Head::Con(con) => self.construct(*con, &args, code)?,
            Head::Called(function) => self.call(function, &args)?,
        }))
    }

    pub(super) fn terms_of(&mut self, args: &[Value<'p>], sorts: &[Sort]) -> Walked<Vec<Term>> {
        args.iter()
            .zip(sorts)
            .map(|(arg, sort)| self.term(arg, sort))
            .collect()
    }

    fn construct(&mut self, con: Con, args: &[Value<'p>], code: &Partial) -> Walked<Term> {
        self.may_use(con, &code.result)?;
        let fields = self.terms_of(args, &code.params)?;
        let built = self.terms.con(con, &fields, code.result.clone());
        if self.mode == Mode::Check {
            for piece in self.field_pieces(con, &fields, &code.result)? {
                self.oblige(Duty::Field(con), Some(piece.span), piece.formula);
            }
            if self.terms.is_refined(&code.result) && !self.in_hint {
                let formed = self.terms.atom(Op::WellFormed, &[built]);
                self.assume(formed);
            }
        }
        Ok(built)
    }

    fn apply_given(&mut self, given: &Given<'p>, arg: &Value<'p>) -> Walked<Value<'p>> {
        let &Given {
            function,
            param,
            result,
            ref env,
            mut premise,
        } = given;
        let sort = self.terms.sort(function).arg(0);
        let arg = self.pass(
            arg,
            &sort,
            Some((&param.ty, env)),
            &[],
            Duty::Argument(param.var),
        )?;
        self.may_give(arg)?;
        let (value, env) = (
            self.terms.apply(function, arg),
            env.with(param.var, Value::Term(arg)),
        );
        let is_lemma = self.mode != Mode::Term && *self.terms.sort(value) == Sort::unit();
        if is_lemma || self.mode == Mode::Hint || (self.mode == Mode::Check && self.in_hint) {
            let admitted = self.conforms(arg, &param.ty, &env)?;
            premise = self.terms.and([premise, admitted]);
        }
        if is_lemma {
            let conclusion = self.conforms(value, result, &env)?;
            let fact = self.terms.implies(premise, conclusion);
            self.assume(fact);
            self.mention(value);
        }
        Ok(self.given_if(premise, value, result, &env))
    }

    /// A claimed or recursive function, with what it captures already given.
    pub(super) fn called(&mut self, var: Var, sort: &Sort, env: &Env<'p>) -> Walked<Value<'p>> {
        let (catalog, mut sorts, mut args) = (self.catalog, Vec::new(), Vec::new());
        for outer in catalog.captured(var) {
            let sort = self
                .terms
                .sorts
                .sort(catalog.program.type_of(*outer), &env.types);
            args.push(self.variable(*outer, &sort, env, false)?);
            sorts.push(sort);
        }
        let function = catalog.instance(&self.terms.sorts, var, sort, &sorts);
        let (params, result) = (function.params.clone(), function.result.clone());
        Ok(Value::Code(Rc::new(Partial {
            head: Head::Called(function),
            params,
            result,
            args,
        })))
    }

    /// Arguments meet the claim, and a recursive call lowers the metric.
    fn call(&mut self, function: &Function, args: &[Value<'p>]) -> Walked<Term> {
        if let Some(choice) = self.choice_in_loop(function, args) {
            return self.call_by_cases(function, args, choice);
        } else if let Some((counting, args)) = self.as_counting_loop(function, args) {
            return self.call(&counting, &args);
        }
        let terms = match self.mode {
            Mode::Term => self.terms_of(args, &function.params)?,
            _ => self.arguments(function, args)?,
        };
        let call = self.terms.call(function, &terms);
        let is_lemma = function.result == Sort::unit();
        if self.mode != Mode::Term {
            self.may_call(function, &terms)?;
            self.keeps_finite("", &terms)?;
            if self
                .catalog
                .prelude_name(function.var)
                .is_some_and(|name| COMPARING.contains(&name))
            {
                self.may_compare(terms[terms.len() - 1], true)?;
            }
            terms.iter().try_for_each(|arg| self.may_pass_on(*arg))?;
            if self.uses.iter().all(|(used, _)| used != function) {
                self.uses.push((function.clone(), self.site));
            }
            let is_assumed = self
                .catalog
                .spec_of(function)
                .is_some_and(|spec| spec.assumed && spec.span.is_users());
            self.assumed.extend(is_assumed.then_some(call));
            if self.catalog.level(function.var) == self.level {
                self.recur(function, call)?;
            }
            if is_lemma || self.in_hint {
                self.mention(call);
            }
        }
        Ok(if is_lemma { self.terms.unit() } else { call })
    }

    /// The call of `forRange`, if this is `mapM_` over a range.
    fn as_counting_loop(
        &self,
        function: &Function,
        args: &[Value<'p>],
    ) -> Option<(Function, [Value<'p>; 3])> {
        let (catalog, [body, Value::Term(list)]) = (self.catalog, args) else {
            return None;
        };
        let (Op::Call(range), bounds) = self.terms.parts(*list) else {
            return None;
        };
        (function.var == catalog.prelude("mapM_") && range.var == catalog.prelude("primFromTo"))
            .then(|| {
                let params = [Sort::Int, Sort::Int, function.params[0].clone()];
                let sort = params
                    .into_iter()
                    .rfold(function.result.clone(), |to, from| Sort::function(from, to));
                (
                    catalog.instance(&self.terms.sorts, catalog.prelude("forRange"), &sort, &[]),
                    [Value::Term(bounds[0]), Value::Term(bounds[1]), body.clone()],
                )
            })
    }

    /// An `if` among the arguments of a loop's own call, which may decide whether it repeats them.
    fn choice_in_loop(&self, function: &Function, args: &[Value<'p>]) -> Option<Term> {
        self.subject
            .as_ref()
            .filter(|own| own.recursion == Recursion::Repeating && own.function == *function)?;
        let terms = args.iter().filter_map(|arg| {
            if let Value::Term(term) = arg {
                Some(*term)
            } else {
                None
            }
        });
        let mut parts = terms.flat_map(|term| {
            self.terms
                .subterms(term, |part| *self.terms.op(part) != Op::Lambda)
        });
        parts.find(|part| *self.terms.op(*part) == Op::Ite)
    }

    fn call_by_cases(
        &mut self,
        function: &Function,
        args: &[Value<'p>],
        choice: Term,
    ) -> Walked<Term> {
        let (parts, mut calls) = (self.terms.args(choice), Vec::new());
        for (condition, branch) in [(parts[0], parts[1]), (self.terms.not(parts[0]), parts[2])] {
            let chosen = |arg: &Value<'p>| match arg {
                Value::Term(term) => Value::Term(self.terms.replace(*term, &[(choice, branch)])),
                code => code.clone(),
            };
            let args: Vec<Value> = args.iter().map(chosen).collect();
            calls.push(self.under(condition, |this| {
                this.at(this.site, |this| this.call(function, &args))
            })?);
        }
        Ok(self.terms.ite(parts[0], calls[0], calls[1]))
    }

    fn arguments(&mut self, function: &Function, args: &[Value<'p>]) -> Walked<Vec<Term>> {
        let (mut env, mut terms) = (Env::of_types(function.types.clone()), Vec::new());
        for (position, (arg, sort)) in args.iter().zip(&function.params).enumerate() {
            let param = self.catalog.param(function, position);
            let origins = self.origins_of_arguments(function, position, args);
            if let (Some(param), Value::Term(_)) = (param, arg) {
                env = env.with(param.var, arg.clone());
            }
            let term = self.pass(
                arg,
                sort,
                param.map(|param| (&param.ty, &env)),
                &origins,
                Duty::Argument(function.var),
            )?;
            let var = param.map(|param| param.var).or(self
                .catalog
                .captured(function.var)
                .get(position)
                .copied());
            env = var
                .into_iter()
                .fold(env, |env, var| env.with(var, Value::Term(term)));
            terms.push(term);
        }
        Ok(terms)
    }
}
