//! What is checked in one go: a function against its claim, or the predicates of a `data`.

use super::metric::{Guess, Recursive};
use super::value::{Env, Value};
use super::{Duty, Mode, Stuck, Walked, Walker};
use crate::syntax::Span;

use crate::types::refined::{Invariant, Spec};
use crate::verify::catalog::{Catalog, Recursion};
use crate::verify::logic::{Function, Op, Term, TypeEnv};

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Unit {
    /// One without a claim must end, and must not fail, on every argument.
    Function(Function),
    /// The position of a refined `data` among the claims.
    Data(usize),
}

/// The function that is being checked.
#[derive(Clone)]
pub(super) struct Subject<'p> {
    pub function: Function,
    pub params: Vec<Term>,
    /// The claim's names for the arguments.
    pub env: Env<'p>,
    pub recursion: Recursion,
    pub guess: Option<Guess>,
    /// While the metric is being guessed, the recursive calls so far.
    pub survey: Option<Vec<Recursive>>,
    /// The claim on the result is being read, in which the function's own call is that result.
    pub in_claim: bool,
}

impl<'p> Walker<'p> {
    /// Finds the obligations of a unit, or the place and the reason that stop the checker.
    pub fn check(
        catalog: &'p Catalog<'p>,
        unit: &Unit,
        outcomewise: bool,
    ) -> Result<Walker<'p>, (Span, String)> {
        let (level, site) = match unit {
            Unit::Function(function) => (
                catalog.level(function.var),
                catalog.program.var(function.var).span,
            ),
            Unit::Data(position) => (u32::MAX, catalog.claims.invariants[*position].name),
        };
        let mut walker = Walker::new(catalog, outcomewise, level, site);
        walker.free_sliders();
        let checked = match unit {
            Unit::Function(function) => walker.function(function),
            Unit::Data(position) => walker.data(&catalog.claims.invariants[*position]),
        };
        match checked.and_then(|()| {
            if walker.terms.is_spent() {
                walker.too_large()
            } else {
                Ok(())
            }
        }) {
            Ok(()) => Ok(walker),
            Err(Stuck::NeedsOutcomes) if !outcomewise => Walker::check(catalog, unit, true),
            Err(Stuck::NeedsOutcomes) => {
                Err((site, "the checker cannot list these outcomes".into()))
            }
            Err(Stuck::Because(span, why)) => Err((span, why)),
        }
    }

    fn free_sliders(&mut self) {
        for slider in &self.catalog.sliders {
            let term = self.terms.fresh(self.terms.sorts.sort(
                self.catalog.program.type_of(slider.var),
                &TypeEnv::default(),
            ));
            let (min, max) = (
                self.terms.number(slider.min.clone()),
                self.terms.number(slider.max.clone()),
            );
            let range = self.terms.within(min, term, max);
            self.name(slider.var, &Value::Term(term));
            self.sliders.insert(slider.var, term);
            self.assume(range);
        }
    }

    fn data(&mut self, invariant: &'p Invariant) -> Walked<()> {
        for (_, fields) in &invariant.constructors {
            let (depth, mut env) = (self.frames.len(), Env::default());
            for field in fields {
                self.may_store(&field.ty)?;
                let (x, admitted);
                x = self
                    .terms
                    .fresh(self.terms.sorts.sort(field.ty.ty, &env.types));
                (admitted, env) = self.admit(x, field, &env)?;
                self.enter(admitted);
            }
            self.leave_to(depth, false);
        }
        Ok(())
    }

    fn function(&mut self, function: &Function) -> Walked<()> {
        let (catalog, spec) = (self.catalog, self.catalog.spec_of(function));
        let recursion = match catalog.recursion(function.var) {
            Recursion::Repeating | Recursion::Unrolled if self.terms.sorts.outcomewise => return self.stuck("a `lazy` function may have endlessly many outcomes, so one cannot argue about them one by one"),
            Recursion::Unrolled if spec.is_none() => Recursion::Falling,
            recursion => recursion,
        };
        if recursion == Recursion::Unrolled {
            self.terms.unrolled = catalog.peers(function.var);
        }
        let params: Vec<Term> = function
            .params
            .iter()
            .map(|sort| self.terms.fresh(sort.clone()))
            .collect();
        let (mut env, mut args) = (self.claim_env(function, &params), Vec::new());
        for (position, x) in params.iter().enumerate() {
            let admitted;
            match catalog.param(function, position) {
                Some(param) => {
                    args.push(self.given(*x, &param.ty, &env));
                    (admitted, env) = self.admit(*x, param, &env)?;
                }
                None => {
                    args.push(Value::Term(*x));
                    admitted = self.terms.is_valid(*x);
                }
            }
            self.premises.push(admitted);
            self.assume(admitted);
        }
        catalog
            .captured(function.var)
            .iter()
            .zip(&args)
            .for_each(|(var, arg)| self.name(*var, arg));
        self.subject = Some(Subject {
            function: function.clone(),
            params,
            env: env.clone(),
            recursion,
            guess: None,
            survey: None,
            in_claim: false,
        });
        let is_assumed = spec.is_some_and(|spec| spec.assumed);
        if !is_assumed {
            self.choose_metric(function, &args)?;
        }
        if let Some(spec) = spec {
            self.may_store(&spec.result)?;
            self.at(spec.span, |this| this.read_claim(spec, &env, recursion))?;
        }
        if is_assumed {
            let call = self.own_call();
            self.assumed.push(call);
            // An assumption is no induction hypothesis.
            self.level += u32::from(catalog.peers(function.var).len() == 1);
            return Ok(());
        }
        match self.sliders.get(&function.var) {
            Some(slider) => self.conclude(&Value::Term(*slider)).map(drop),
            None => self.body(function, &args, true).map(drop),
        }
    }

    /// Checks what can be checked of a claim without the function's body.
    fn read_claim(&mut self, spec: &'p Spec, env: &Env<'p>, recursion: Recursion) -> Walked<()> {
        let depth = self.frames.len();
        self.enter(Term::TRUE);
        spec.metric
            .iter()
            .try_for_each(|part| self.eval_term(part, env).map(drop))?;
        let sort = self.terms.sorts.sort(spec.result.ty, &env.types);
        if recursion == Recursion::Unrolled {
            let never = self.terms.raw(Op::Never, &[], sort);
            self.read_result(never, spec, env)?;
            for piece in self.in_mode(Mode::Term, |this| this.pieces(never, &spec.result, env))? {
                self.oblige(Duty::Start, Some(piece.span), piece.formula);
            }
        } else if spec.assumed {
            let result = self.terms.fresh(sort);
            self.names.terms.insert(result, "result".into());
            let valid = self.terms.is_valid(result);
            self.assume(valid);
            self.read_result(result, spec, env)?;
        }
        self.leave_to(depth, false);
        Ok(())
    }

    /// Checks that the claim makes sense for this result: it divides by no zero, and so on.
    pub(super) fn read_result(
        &mut self,
        result: Term,
        spec: &'p Spec,
        env: &Env<'p>,
    ) -> Walked<()> {
        self.subject
            .iter_mut()
            .for_each(|subject| subject.in_claim = true);
        self.pieces(result, &spec.result, env)?;
        self.subject
            .iter_mut()
            .for_each(|subject| subject.in_claim = false);
        Ok(())
    }

    /// The call of the checked function at its own arguments.
    pub(super) fn own_call(&mut self) -> Term {
        match &self.subject {
            Some(subject) => self.terms.call(&subject.function, &subject.params),
            None => self.terms.unit(),
        }
    }
}
