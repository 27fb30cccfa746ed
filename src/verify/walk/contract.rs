//! What may be said of a call: the claim, the definition, and what the function's type alone implies.

use super::refinement::says_anything;
use super::value::{Env, Head, Slot, Value};
use super::{Mode, Walked, Walker};
use crate::number::Frac;
use crate::types::core::Con;
use crate::types::{TypeId, TypeName};
use crate::verify::catalog::Recursion;
use crate::verify::logic::{Function, Op, Sort, Term, TypeEnv};
use crate::verify::reading::bounds_cost;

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
                self.at_least_floor(function, call),
            ]);
        }
        let unfolds = !is_assumed
            && !(is_unrolled && is_own)
            && function.result != Sort::unit()
            && !(self.terms.sorts.outcomewise && recursion != Recursion::Falling);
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
            Op::Call(callee) if is_cost => {
                is_bounded
                    && self
                        .catalog
                        .spec_of(callee)
                        .is_some_and(|spec| bounds_cost(self.catalog, &spec.result))
            }
            _ => is_bounded && !is_cost,
        }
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

    /// The type variables whose values a function can take from its plain arguments only, with the
    /// types of all its own arguments and of its result.
    fn passed_on(&self, function: &Function) -> (Vec<TypeId>, Vec<TypeId>, TypeId) {
        let (program, sorts) = (self.catalog.program, &self.terms.sorts);
        let (params, result) = program.types.uncurry(program.type_of(function.var));
        let is_only_passed = |var: &TypeId| {
            let is_harmless = |param: &TypeId| {
                let (takes, gives) = program.types.uncurry(*param);
                takes.iter().all(|taken| !sorts.hides(*taken, *var))
                    && if takes.is_empty() {
                        !sorts.hides(gives, *var)
                    } else {
                        !sorts.mentions(gives, *var)
                    }
            };
            !sorts.hides(result, *var) && params.iter().all(is_harmless)
        };
        // `succ` and ranges make up values. Only a top-level claim is checked at a type that has neither.
        let counts = !(function.is_claimed && program.var(function.var).global)
            && ["primFromOrdinal", "primRange"]
                .iter()
                .any(|name| self.catalog.runs(function.var, self.catalog.prelude(name)));
        let may_invent = counts
            || self.catalog.runs_assumed(function.var)
            || self.catalog.spec_of(function).is_some_and(|spec| {
                program.var(spec.var).global
                    && spec.scheme.vars.len() != self.own_variables(function).len()
            });
        let vars = self
            .own_variables(function)
            .iter()
            .copied()
            .filter(|var| !may_invent && is_only_passed(var))
            .collect();
        (vars, params, result)
    }

    fn own_variables(&self, function: &Function) -> &'p [TypeId] {
        self.catalog
            .program
            .var(function.var)
            .scheme
            .as_ref()
            .map_or(&[], |scheme| &scheme.vars)
    }

    /// That all which stands for `var` in `value` stands for it in one of the `sources`.
    fn comes_from(
        &mut self,
        function: &Function,
        var: TypeId,
        (value, ty): (Term, TypeId),
        sources: &[(Term, TypeId)],
    ) -> Term {
        let sort = self.terms.sorts.sort(var, &function.types);
        let test = self
            .terms
            .lambda_of(sort.clone(), Sort::bool(), |terms, x| {
                let other = terms.other_than(x, sort);
                let absent: Vec<Term> = sources
                    .iter()
                    .map(|(source, ty)| terms.all_at(*ty, var, *source, other))
                    .collect();
                let absent = terms.and(absent);
                terms.not(absent)
            });
        self.terms.all_at(ty, var, value, test)
    }

    /// A function that works for every type cannot make up values of it.
    fn by_parametricity(&mut self, function: &Function, args: &[Term], call: Term) -> Term {
        let (vars, params, result) = self.passed_on(function);
        let own = args[args.len() - params.len()..]
            .iter()
            .copied()
            .zip(params);
        let sources: Vec<(Term, TypeId)> = own
            .filter(|(_, ty)| self.catalog.program.types.as_function(*ty).is_none())
            .collect();
        let each: Vec<Term> = vars
            .into_iter()
            .map(|var| self.comes_from(function, var, (call, result), &sources))
            .collect();
        self.terms.and(each)
    }

    /// For the same reason: a test for each argument that the function at `position` can be given.
    pub(super) fn origins_of_arguments(
        &mut self,
        function: &Function,
        position: usize,
        args: &[Value],
    ) -> Vec<Term> {
        let types = &self.catalog.program.types;
        if !function.params[position].is(TypeName::FUNCTION) || function.result == Sort::unit() {
            return Vec::new();
        }
        let (vars, params, _) = self.passed_on(function);
        let Some(own) = position.checked_sub(args.len() - params.len()) else {
            return Vec::new();
        };
        // What a claim says of a function's results, the callee may use for any argument.
        let declared = self.terms.sorts.sort(params[own], &TypeEnv::default());
        let is_refined = self.terms.sorts.holds(&declared, &|name| {
            name != TypeName::DIST && self.terms.refined.contains(&name)
        });
        if is_refined
            || self
                .catalog
                .param(function, position)
                .is_some_and(|param| says_anything(&param.ty))
            || self.terms.sorts.observes(&function.params[position])
        {
            return Vec::new();
        }
        let plain = args[args.len() - params.len()..]
            .iter()
            .zip(&params)
            .filter(|(_, ty)| types.as_function(**ty).is_none());
        let sources: Option<Vec<(Term, TypeId)>> = plain
            .map(|(arg, ty)| {
                if let Value::Term(term) = arg {
                    Some((*term, *ty))
                } else {
                    None
                }
            })
            .collect();
        let Some(sources) = sources else {
            return Vec::new();
        };
        let test = |taken: TypeId| {
            let x = self
                .terms
                .fresh(self.terms.sorts.sort(taken, &function.types));
            let each: Vec<Term> = vars
                .iter()
                .map(|var| self.comes_from(function, *var, (x, taken), &sources))
                .collect();
            match self.terms.and(each) {
                Term::TRUE => Term::TRUE,
                all => self.terms.lambda(x, all, Sort::bool()),
            }
        };
        types.uncurry(params[own]).0.into_iter().map(test).collect()
    }

    /// That `result` is no less than the bound which a numeric function without a claim is given.
    pub(super) fn at_least_floor(&mut self, function: &Function, result: Term) -> Term {
        self.floor_of(function).map_or(Term::TRUE, |floor| {
            let floor = self.terms.int(floor);
            self.terms.le(floor, result)
        })
    }

    /// A lower bound that the signs in the body suggest. The function's own check proves it.
    fn floor_of(&mut self, function: &Function) -> Option<i64> {
        if function.is_claimed || !function.result.is_number() || self.floors.len() > 200 {
            return None;
        } else if let Some(known) = self.floors.get(function) {
            return *known;
        }
        self.floors.insert(function.clone(), None);
        let params: Vec<Term> = function
            .params
            .iter()
            .map(|sort| self.terms.fresh(sort.clone()))
            .collect();
        let call = self.terms.call(function, &params);
        let body = self
            .unfold(call)
            .filter(|_| self.catalog.peers(function.var).len() == 1)?;
        let floor = [1, 0, -1].into_iter().find(|guess| {
            self.floors.insert(function.clone(), Some(*guess));
            self.least(body, 12)
                .is_some_and(|least| least >= Frac::from(*guess))
        });
        self.floors.insert(function.clone(), floor);
        floor
    }

    fn least(&mut self, term: Term, depth: u32) -> Option<Frac> {
        let ((op, args), depth) = (self.terms.parts(term), depth.checked_sub(1)?);
        match op {
            Op::Number(value) => Some(value),
            Op::Ite => Some(self.least(args[1], depth)?.min(self.least(args[2], depth)?)),
            Op::Sum(coefficients) => args.iter().zip(coefficients.iter()).try_fold(
                Frac::ZERO,
                |sum, (part, coefficient)| {
                    (coefficient.is_positive() || *part == Term::ONE)
                        .then_some(sum + self.least(*part, depth)? * coefficient)
                },
            ),
            Op::Product => args.iter().try_fold(Frac::ONE, |product, factor| {
                Some(
                    product
                        * self
                            .least(*factor, depth)
                            .filter(|least| !least.is_negative())?,
                )
            }),
            Op::Call(function) if function.var == self.catalog.prelude("primLength") => {
                Some(Frac::ZERO)
            }
            Op::Call(function) => self.floor_of(&function).map(Frac::from),
            _ => None,
        }
    }

    /// The items of a list that is written out.
    pub(super) fn items(&self, mut list: Term) -> Option<Vec<Term>> {
        let mut items = Vec::new();
        while *self.terms.op(list) == Op::Con(Con::CONS) {
            let cell = self.terms.args(list);
            items.push(cell[0]);
            list = cell[1];
        }
        (*self.terms.op(list) == Op::Con(Con::NIL)).then_some(items)
    }
}
