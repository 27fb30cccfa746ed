//! What a polymorphic type alone implies: a function that works for every type cannot make up values of it.

use super::Walker;
use super::refinement::says_anything;
use super::value::Value;
use crate::types::{TypeId, TypeName};
use crate::verify::logic::{Function, Sort, Term, TypeEnv};

impl<'p> Walker<'p> {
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
        let may_invent =
            counts || self.catalog.runs_assumed(function.var) || self.is_claimed_narrowly(function);
        let vars = self
            .own_variables(function)
            .iter()
            .copied()
            .filter(|var| !may_invent && is_only_passed(var))
            .collect();
        (vars, params, result)
    }

    /// Whether a top-level claim has other types where the function has type variables, or one for two.
    fn is_claimed_narrowly(&self, function: &Function) -> bool {
        let (program, sorts, mut types) =
            (self.catalog.program, &self.terms.sorts, TypeEnv::default());
        let Some(spec) = self
            .catalog
            .spec_of(function)
            .filter(|spec| program.var(spec.var).global)
        else {
            return false;
        };
        sorts.settle(
            program.type_of(spec.var),
            &sorts.sort(spec.scheme.ty, &TypeEnv::default()),
            &mut types,
        );
        let claimed: Vec<Sort> = self
            .own_variables(function)
            .iter()
            .map(|var| sorts.sort(*var, &types))
            .collect();
        claimed
            .iter()
            .enumerate()
            .any(|(at, sort)| !matches!(sort, Sort::Any(_)) || claimed[..at].contains(sort))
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

    /// That the result's elements come from the arguments.
    pub(super) fn by_parametricity(
        &mut self,
        function: &Function,
        args: &[Term],
        call: Term,
    ) -> Term {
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

    /// A test for each argument that the function at `position` can be given.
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
}
