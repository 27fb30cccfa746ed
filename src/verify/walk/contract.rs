//! What may be said of a call: its claim and its definition.

use super::value::{Env, Head, Slot, Value};
use super::{Mode, Walked, Walker};
use crate::verify::catalog::Recursion;
use crate::verify::logic::{Function, Op, Sort, Term, TypeEnv};

/// If `guard` holds then so does `promise`, and the call may be unfolded.
#[derive(Clone, Copy)]
pub struct Contract {
    pub guard: Term,
    pub promise: Term,
    pub unfolds: bool,
}

impl<'p> Walker<'p> {
    /// The contract of a call. One on the level that is being checked is the induction hypothesis.
    pub fn contract(&mut self, call: Term) -> Option<Contract> {
        let (Op::Call(function), args) = self.terms.parts(call) else {
            return None;
        };
        if let Some(known) = self.contracts.get(&call) {
            return *known;
        }
        let is_known = self.catalog.level(function.var) <= self.level
            && !self.has_endless_argument(&args)
            && (self.trusts_assumptions
                || self
                    .catalog
                    .spec(function.var)
                    .is_none_or(|spec| !spec.assumed));
        let contract = is_known
            .then(|| self.afresh(|this| this.draw_up(&function, &args, call)))
            .flatten();
        self.contracts.insert(call, contract);
        contract
    }

    /// The functions whose contracts have been given out.
    pub fn contracted(&self) -> Vec<Function> {
        let mut calls: Vec<Term> = self
            .contracts
            .iter()
            .filter(|(_, contract)| contract.is_some())
            .map(|(call, _)| *call)
            .collect();
        calls.sort();
        calls
            .into_iter()
            .filter_map(|call| {
                if let Op::Call(function) = self.terms.op(call) {
                    Some(function.clone())
                } else {
                    None
                }
            })
            .collect()
    }

    /// Builds a term, if that can be done.
    fn afresh<T>(&mut self, work: impl FnOnce(&mut Self) -> Walked<T>) -> Option<T> {
        let steps = std::mem::take(&mut self.steps);
        let result = self.in_mode(Mode::Term, work).ok();
        self.steps = steps;
        result
    }

    /// What a function's claim may mention besides its arguments: the variables that it captures.
    pub(super) fn claim_env(&self, function: &Function, args: &[Term]) -> Env<'p> {
        let captured = self.catalog.captured(function.var).iter().zip(args);
        captured.fold(Env::of_types(function.types.clone()), |env, (var, arg)| {
            env.with(*var, Value::Term(*arg))
        })
    }

    fn draw_up(&mut self, function: &Function, args: &[Term], call: Term) -> Walked<Contract> {
        let (spec, recursion) = (
            self.catalog.spec_of(function),
            self.catalog.recursion(function.var),
        );
        let (mut guards, mut env) = (Vec::new(), self.claim_env(function, args));
        for (position, arg) in args.iter().enumerate() {
            let admitted;
            (admitted, env) = match self.catalog.param(function, position) {
                Some(param) => self.admit(*arg, param, &env)?,
                None => (self.terms.is_valid(*arg), env),
            };
            guards.push(admitted);
        }
        let mut promises = vec![match spec {
            Some(spec) => self.conforms(call, &spec.result, &env)?,
            None => self.terms.is_valid(call),
        }];
        let (is_assumed, is_own) = (
            spec.is_some_and(|spec| spec.assumed),
            self.catalog.level(function.var) == self.level,
        );
        let is_unrolled = recursion == Recursion::Unrolled && function.is_claimed;
        if is_unrolled {
            let (mass, cost) = (self.terms.mass(call), self.terms.cost(call));
            promises.extend([
                self.terms.within(Term::ZERO, mass, Term::ONE),
                self.terms.le(Term::ZERO, cost),
            ]);
        } else if is_own {
            guards.push(self.falls(function, args)?);
        }
        if !is_assumed {
            promises.extend([
                self.by_parametricity(function, args, call),
                self.inferred(function, args, call),
            ]);
        }
        let is_opaque = if self.terms.sorts.outcomewise {
            recursion != Recursion::Falling
        } else {
            is_unrolled && is_own
        };
        let unfolds = !is_assumed && !is_opaque && function.result != Sort::unit();
        Ok(Contract {
            guard: self.terms.and(guards),
            promise: self.terms.and(promises),
            unfolds,
        })
    }

    /// The function's body at the call's arguments.
    pub fn unfold(&mut self, call: Term) -> Option<Term> {
        let (Op::Call(function), args) = self.terms.parts(call) else {
            return None;
        };
        self.afresh(|this| {
            let value = this.body(
                &function,
                &args.iter().map(|arg| Value::Term(*arg)).collect::<Vec<_>>(),
                false,
            )?;
            this.term(&value, &function.result)
        })
    }

    pub(super) fn body(
        &mut self,
        function: &Function,
        args: &[Value<'p>],
        tail: bool,
    ) -> Walked<Value<'p>> {
        let Some(binding) = self
            .catalog
            .binding(function.var)
            .filter(|binding| !binding.clauses.is_empty())
        else {
            return self.stuck("the checker does not know this function of the prelude");
        };
        let (captured, mut env) = (
            self.catalog.captured(function.var),
            Env::of_types(function.types.clone()),
        );
        captured
            .iter()
            .zip(args)
            .for_each(|(var, arg)| env.bind(*var, Slot::Value(arg.clone())));
        let sort = self
            .terms
            .sorts
            .sort(self.catalog.program.type_of(function.var), &function.types);
        let code = Value::code(Head::Clauses(&binding.clauses, env), &sort, binding.arity());
        self.apply(&code, &args[captured.len()..], tail)
    }

    /// What [`Op::WellFormed`] means, one constructor deep.
    pub fn well_formed(&mut self, value: Term) -> Option<Term> {
        let (sort, mut cases) = (self.terms.sort(value).clone(), Vec::new());
        for con in self.terms.sorts.constructors(&sort) {
            let test = self.terms.is(con, value);
            if test != Term::FALSE {
                let fields = self.terms.fields(con, value);
                let pieces = self.afresh(|this| this.field_pieces(con, &fields, &sort))?;
                let valid: Vec<Term> = fields
                    .iter()
                    .map(|field| self.terms.is_valid(*field))
                    .collect();
                let formed = self
                    .terms
                    .and(pieces.iter().map(|piece| piece.formula).chain(valid));
                cases.push(self.terms.implies(test, formed));
            }
        }
        Some(self.terms.and(cases))
    }

    /// A call of the prelude's `name`, at the sorts of `args`.
    pub fn prelude_call(&mut self, name: &str, args: &[Term]) -> Option<Term> {
        let (var, sorts, mut types) = (
            self.catalog.prelude(name),
            &self.terms.sorts,
            TypeEnv::default(),
        );
        let ty = self.catalog.program.type_of(var);
        let params = self.catalog.program.types.uncurry(ty).0;
        params
            .iter()
            .zip(args)
            .for_each(|(param, arg)| sorts.settle(*param, self.terms.sort(*arg), &mut types));
        let function = self
            .catalog
            .instance(sorts, var, &sorts.sort(ty, &types), &[]);
        let args: Option<Vec<Term>> = args
            .iter()
            .zip(&function.params)
            .map(|(arg, sort)| self.terms.widen(*arg, sort))
            .collect();
        Some(self.terms.call(&function, &args?))
    }
}
