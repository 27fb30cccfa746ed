//! Refined types as formulas, and the check that an argument has one.

use super::value::{Env, Given, Head, Value};
use super::{Duty, Mode, Walked, Walker};
use crate::syntax::Span;
use crate::types::TypeName;
use crate::types::core::{Con, Expr};
use crate::types::refined::{Param, Refined, Refinement};
use crate::verify::logic::{Sort, Term};
use crate::verify::reading::conjuncts;

/// One conjunct of a refined type, said of a value.
pub(super) struct Piece<'p> {
    pub formula: Term,
    pub span: Span,
    pub form: Form<'p>,
}

pub(super) enum Form<'p> {
    /// A predicate on the value as a whole.
    Whole(&'p Expr, Env<'p>),
    /// A test that all the elements pass.
    Elements(Term),
    Other,
}

/// The argument and result of a function's type, under any refinements of the function as a whole.
fn as_function(refined: &Refined) -> Option<(&Param, &Refined)> {
    match &refined.kind {
        Refinement::Function(param, result) => Some((param, result)),
        Refinement::Such(_, base, _) => as_function(base),
        _ => None,
    }
}

/// Whether the type has a function that asks something of its argument.
pub(super) fn restricts(refined: &Refined) -> bool {
    match &refined.kind {
        Refinement::Plain => false,
        Refinement::Such(_, base, _) | Refinement::Related(base, _) => restricts(base),
        Refinement::Applied(_, args) => args.iter().any(restricts),
        Refinement::Function(param, result) => {
            let mut asks = restricts(result);
            param.ty.predicates(&mut |_| asks = true);
            asks
        }
    }
}

impl<'p> Walker<'p> {
    /// A value that is known to have the type. A function will have its arguments checked.
    pub(super) fn given(&self, term: Term, refined: &'p Refined, env: &Env<'p>) -> Value<'p> {
        self.given_if(Term::TRUE, term, refined, env)
    }

    pub(super) fn given_if(
        &self,
        premise: Term,
        term: Term,
        refined: &'p Refined,
        env: &Env<'p>,
    ) -> Value<'p> {
        match as_function(refined) {
            Some((param, result)) if self.mode != Mode::Term => Value::code(
                Head::Given(Given {
                    function: term,
                    param,
                    result,
                    env: env.clone(),
                    premise,
                }),
                self.terms.sort(term),
                1,
            ),
            _ => Value::Term(term),
        }
    }

    /// The conjuncts that the type states of `value`. When checking, each must make sense given
    /// those before it.
    pub(super) fn pieces(
        &mut self,
        value: Term,
        refined: &'p Refined,
        env: &Env<'p>,
    ) -> Walked<Vec<Piece<'p>>> {
        let mut pieces = Vec::new();
        match &refined.kind {
            Refinement::Plain => {}
            Refinement::Such(var, base, predicate) => {
                pieces = self.pieces(value, base, env)?;
                let (depth, env) = (
                    self.frames.len(),
                    env.with(*var, self.given(value, base, env)),
                );
                pieces.iter().for_each(|piece| self.enter(piece.formula));
                for conjunct in conjuncts(self.catalog, predicate) {
                    let formula = self.eval_term(conjunct, &env)?;
                    self.enter(formula);
                    pieces.push(Piece {
                        formula,
                        span: conjunct.span,
                        form: Form::Whole(conjunct, env.clone()),
                    });
                }
                self.leave_to(depth, false);
            }
            Refinement::Applied(_, args) => {
                self.may_store(refined)?;
                for (position, arg) in args.iter().enumerate() {
                    let x = self.terms.fresh(self.terms.sort(value).arg(position));
                    let domain = self.drawn_from(position, x, value);
                    for piece in self.for_any(x, domain, |this| this.pieces(x, arg, env))? {
                        let test = self.terms.lambda(x, piece.formula, Sort::bool());
                        pieces.push(Piece {
                            formula: self.terms.all(position, value, test),
                            span: piece.span,
                            form: Form::Elements(test),
                        });
                    }
                }
            }
            Refinement::Function(param, result) => {
                let x = self.terms.fresh(self.terms.sort(value).arg(0));
                let (domain, env) = self.admit(x, param, env)?;
                let applied = self.terms.apply(value, x);
                let valid = self.terms.is_valid(applied);
                let known = self.terms.and([domain, valid]);
                for piece in self.for_any(x, known, |this| this.pieces(applied, result, &env))? {
                    let body = self.terms.implies(domain, piece.formula);
                    pieces.push(Piece {
                        formula: self.terms.forall(x, body),
                        span: piece.span,
                        form: Form::Other,
                    });
                }
            }
            Refinement::Related(list, relation) => {
                pieces = self.pieces(value, list, env)?;
                let element = self.terms.sort(value).arg(0);
                let (x, y) = (self.terms.fresh(element.clone()), self.terms.fresh(element));
                let ordered = self.terms.before(x, y, value);
                let known = pieces
                    .iter()
                    .map(|piece| piece.formula)
                    .chain([ordered, self.terms.is_valid(value)])
                    .collect::<Vec<_>>();
                let (depth, known) = (self.frames.len(), self.terms.and(known));
                self.enter(known);
                let function = self.eval(relation, env, false)?;
                let related = self.apply(&function, &[Value::Term(x), Value::Term(y)], false)?;
                let related = self.own_term(&related)?;
                self.leave_to(depth, false);
                let body = self.terms.implies(ordered, related);
                let inner = self.terms.forall(y, body);
                pieces.push(Piece {
                    formula: self.terms.forall(x, inner),
                    span: relation.span,
                    form: Form::Other,
                });
            }
        }
        Ok(pieces)
    }

    /// What a function asks of its argument is lost once the function is inside a value.
    pub(super) fn may_store(&self, refined: &Refined) -> Walked<()> {
        if restricts(refined) {
            self.stuck(
                "the checker cannot keep a function with a refined argument inside another value",
            )
        } else {
            Ok(())
        }
    }

    /// What is known of an `x` that is taken from `container`.
    pub(super) fn drawn_from(&mut self, position: usize, x: Term, container: Term) -> Term {
        if self.mode == Mode::Term {
            return Term::TRUE;
        }
        self.terms.may_draw_from(position, container);
        let known = [
            self.terms.has(position, x, container),
            self.terms.is_valid(x),
        ];
        self.terms.and(known)
    }

    /// That `x` is fit for the parameter, and the environment in which it has the parameter's name.
    pub(super) fn admit(
        &mut self,
        x: Term,
        param: &'p Param,
        env: &Env<'p>,
    ) -> Walked<(Term, Env<'p>)> {
        let value = self.given(x, &param.ty, env);
        self.name(param.var, &Value::Term(x));
        let env = env.with(param.var, value);
        let valid = self.in_mode(Mode::Term, |this| this.is_valid_at(x, &param.ty, &env))?;
        let depth = self.frames.len();
        self.enter(valid);
        let pieces = self.pieces(x, &param.ty, &env)?;
        self.leave_to(depth, false);
        Ok((
            self.terms
                .and(pieces.iter().map(|piece| piece.formula).chain([valid])),
            env,
        ))
    }

    /// That the value has the type.
    pub(super) fn conforms(
        &mut self,
        value: Term,
        refined: &'p Refined,
        env: &Env<'p>,
    ) -> Walked<Term> {
        self.in_mode(Mode::Term, |this| {
            let (pieces, valid) = (
                this.pieces(value, refined, env)?,
                this.is_valid_at(value, refined, env)?,
            );
            Ok(this
                .terms
                .and(pieces.iter().map(|piece| piece.formula).chain([valid])))
        })
    }

    /// A function need give valid results only for the arguments that its type admits.
    fn is_valid_at(&mut self, value: Term, refined: &'p Refined, env: &Env<'p>) -> Walked<Term> {
        let Some((param, result)) = as_function(refined) else {
            return Ok(self.terms.is_valid(value));
        };
        let x = self.terms.fresh(self.terms.sort(value).arg(0));
        let (domain, env) = self.admit(x, param, env)?;
        let applied = self.terms.apply(value, x);
        let valid = self.is_valid_at(applied, result, &env)?;
        let body = self.terms.implies(domain, valid);
        Ok(self.terms.forall(x, body))
    }

    /// What the refined `data` states of a constructor's fields.
    pub(super) fn field_pieces(
        &mut self,
        con: Con,
        fields: &[Term],
        sort: &Sort,
    ) -> Walked<Vec<Piece<'p>>> {
        let (mut env, mut pieces) = (
            Env::of_types(self.terms.sorts.field_env(con, sort)),
            Vec::new(),
        );
        for (param, field) in self
            .catalog
            .invariant(con)
            .unwrap_or_default()
            .iter()
            .zip(fields)
        {
            env = env.with(param.var, Value::Term(*field));
            pieces.extend(self.in_mode(Mode::Term, |this| this.pieces(*field, &param.ty, &env))?);
        }
        Ok(pieces)
    }

    /// Checks an argument against its type, and gives its term. If it is a function, `origins` tests
    /// each of the arguments that it can get.
    pub(super) fn pass(
        &mut self,
        arg: &Value<'p>,
        sort: &Sort,
        ty: Option<(&'p Refined, &Env<'p>)>,
        origins: &[Term],
        duty: Duty,
    ) -> Walked<Term> {
        let is_function = sort.is(TypeName::FUNCTION);
        let is_free = ty.is_none_or(|(refined, _)| {
            refined.is_plain() || (self.in_hint && !says_anything(refined))
        }) && origins.iter().all(|test| *test == Term::TRUE);
        let term = match is_function && !is_free && self.mode != Mode::Term {
            true => self.pass_function(arg, sort, ty, origins, &duty)?,
            false => self.term(arg, sort)?,
        };
        if self.mode != Mode::Check {
            return Ok(term);
        }
        let is_whole = !is_function || origins.iter().all(|test| *test == Term::TRUE);
        if let Some((refined, env)) = ty {
            for piece in self.in_mode(Mode::Term, |this| this.pieces(term, refined, env))? {
                match piece.form {
                    Form::Other if is_function => {
                        self.assume(if is_whole { piece.formula } else { Term::TRUE })
                    }
                    _ => self.oblige(duty.clone(), Some(piece.span), piece.formula),
                }
            }
        }
        // Everything that checked code builds is valid. In a hint, functions go unchecked.
        if is_whole && !self.in_hint {
            let valid = match ty {
                Some((refined, env)) => {
                    self.in_mode(Mode::Term, |this| this.is_valid_at(term, refined, env))?
                }
                None => self.terms.is_valid(term),
            };
            self.assume(valid);
        }
        Ok(term)
    }

    fn pass_function(
        &mut self,
        function: &Value<'p>,
        sort: &Sort,
        ty: Option<(&'p Refined, &Env<'p>)>,
        origins: &[Term],
        duty: &Duty,
    ) -> Walked<Term> {
        let x = self.terms.fresh(sort.arg(0));
        let (domain, result) = match ty
            .and_then(|(refined, env)| Some((as_function(refined)?, env)))
        {
            Some(((param, result), env)) => {
                let (domain, inner) = self.in_mode(Mode::Term, |this| this.admit(x, param, env))?;
                (
                    domain,
                    Some((self.given(x, &param.ty, &inner), result, inner)),
                )
            }
            None => (self.terms.is_valid(x), None),
        };
        let origin = match origins.first() {
            Some(test) if *test != Term::TRUE => self.terms.apply(*test, x),
            _ => Term::TRUE,
        };
        let domain = self.terms.and([domain, origin]);
        let body = self.for_any(x, domain, |this| {
            let arg = result
                .as_ref()
                .map_or(Value::Term(x), |(arg, ..)| arg.clone());
            let value = this.apply(function, &[arg], false)?;
            let ty = result.as_ref().map(|(_, result, env)| (*result, env));
            this.pass(
                &value,
                &sort.arg(1),
                ty,
                origins.get(1..).unwrap_or_default(),
                duty.clone(),
            )
        })?;
        Ok(self.terms.lambda(x, body, sort.arg(1)))
    }
}

pub(super) fn says_anything(refined: &Refined) -> bool {
    let mut found = false;
    refined.predicates(&mut |_| found = true);
    found
}
