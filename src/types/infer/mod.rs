//! Type inference over the core: Hindley-Milner, pushing the expected type down to the leaves.

mod apply;
mod explain;
#[cfg(feature = "prover")]
mod refined;
mod slips;

use std::rc::Rc;

use super::Program;
use super::core::{Binding, Clause, Con, Expr, ExprKind, Group, Guard, Pattern, PatternKind, Var};
use super::numbers::Flag;
use super::store::{Scheme, Type, TypeId, TypeName};
use crate::syntax::ast::Literal;
use crate::syntax::{Diagnostic, Span};

type Checked<T> = Result<T, Diagnostic>;

pub struct Checker<'a> {
    program: &'a mut Program,
    /// How many definitions enclose the present expression.
    level: u32,
}

impl<'a> Checker<'a> {
    pub fn new(program: &'a mut Program) -> Checker<'a> {
        Checker { program, level: 0 }
    }

    /// Checks top-level definitions. After a fault their names fit any use, so it is reported once.
    pub fn top_level(&mut self, group: &mut Group) -> Checked<()> {
        self.group(group).inspect_err(|_| {
            self.level = 0;
            let any = self.program.types.add(Type::Rigid("a".into()));
            let anything = Rc::new(Scheme {
                vars: vec![any],
                ..Scheme::mono(any)
            });
            for binding in &group.bindings {
                self.assign(
                    binding.var,
                    binding
                        .signature
                        .clone()
                        .unwrap_or_else(|| anything.clone()),
                );
            }
        })
    }

    /// Checks that `function` can measure values of type `drawn`, giving a number or a `Bool`.
    pub fn variable(&mut self, function: Var, drawn: TypeId) -> Checked<()> {
        let span = self.program.var(function).span;
        let (actual, result) = (self.use_var(function, span)?, self.fresh());
        let wanted = self.program.types.function(drawn, result);
        self.program
            .types
            .flow(actual, wanted, 0)
            .map_err(|_| self.no_variable(actual, drawn, span))?;
        let types = &self.program.types;
        if types.might_fit(result, TypeId::REAL, 0) || types.might_fit(result, TypeId::BOOL, 0) {
            return Ok(());
        }
        Err(self.no_variable(actual, drawn, span))
    }

    pub fn use_var(&mut self, var: Var, span: Span) -> Checked<TypeId> {
        match self.program.var(var).scheme.clone() {
            Some(scheme) => self.instantiate(&scheme, span),
            None => Ok(self.fresh()),
        }
    }

    fn fresh(&mut self) -> TypeId {
        self.program.types.add(Type::Unknown(self.level))
    }

    fn assign(&mut self, var: Var, scheme: Rc<Scheme>) {
        self.program.vars[var.0 as usize].scheme = Some(scheme);
    }

    fn instantiate(&mut self, scheme: &Scheme, span: Span) -> Checked<TypeId> {
        self.program
            .types
            .instantiate(scheme, self.level)
            .map_err(|why| self.mismatch(why, scheme.ty, scheme.ty, span))
    }

    fn flow(&mut self, actual: TypeId, expected: TypeId, span: Span) -> Checked<()> {
        self.program
            .types
            .flow(actual, expected, 0)
            .map_err(|why| self.mismatch(why, actual, expected, span))
    }

    fn groups(&mut self, groups: &mut [Group]) -> Checked<()> {
        groups.iter_mut().try_for_each(|group| self.group(group))
    }

    /// A top-level signature is a promise for all types. A local one only narrows what is inferred,
    /// so that it may mention the variables of the signature around it.
    fn group(&mut self, group: &mut Group) -> Checked<()> {
        let is_top = self.level == 0;
        let (promised, mut inferred): (Vec<_>, Vec<_>) = group
            .bindings
            .iter_mut()
            .partition(|binding| is_top && binding.signature.is_some());
        for binding in &promised {
            self.program.vars[binding.var.0 as usize]
                .scheme
                .clone_from(&binding.signature);
        }
        self.level += 1;
        let mut types = Vec::new();
        for binding in &inferred {
            let ty = match &binding.signature {
                Some(signature) => self.instantiate(signature, binding.span)?,
                None => self.fresh(),
            };
            self.assign(binding.var, Rc::new(Scheme::mono(ty)));
            types.push(ty);
        }
        for (binding, ty) in inferred.iter_mut().zip(&types) {
            self.binding(binding, *ty)?;
        }
        for (binding, ty) in inferred.iter().zip(types) {
            let scheme = self
                .program
                .types
                .generalise(ty, self.level - 1)
                .map_err(|why| self.mismatch(why, ty, ty, binding.span))?;
            self.assign(binding.var, Rc::new(scheme));
        }
        for binding in promised {
            let Some(signature) = binding.signature.clone() else {
                continue;
            };
            self.binding(binding, signature.ty)?;
            self.keeps_promise(binding, &signature.flags)?;
        }
        self.level -= 1;
        Ok(())
    }

    /// A signature with `Num a` must hold for `Int` and for `Real`.
    fn keeps_promise(&self, binding: &Binding, promised: &[Flag]) -> Checked<()> {
        let flags = &self.program.types.flags;
        let mixes = |flag: Flag| {
            flags
                .frontier(flag, true, |_| true)
                .iter()
                .any(|other| promised.contains(other))
        };
        if !promised
            .iter()
            .any(|flag| flags.is_real(*flag) || flags.must_be_whole(*flag) || mixes(*flag))
        {
            return Ok(());
        }
        let info = self.program.var(binding.var);
        Err(Diagnostic::new(
            info.span,
            format!(
                "`{}` does not work for every kind of number, as its signature says",
                info.name
            ),
        )
        .hint("write `Int` or `Real` in the signature"))
    }

    fn binding(&mut self, binding: &mut Binding, ty: TypeId) -> Checked<()> {
        let Some((params, result)) = self.split(ty, binding.arity()) else {
            return Err(self.too_many_patterns(binding, ty));
        };
        binding
            .clauses
            .iter_mut()
            .try_for_each(|clause| self.clause(clause, &params, result))
    }

    /// The types of the first `count` arguments of `ty` and of what is left, if it takes so many.
    fn split(&mut self, mut ty: TypeId, count: usize) -> Option<(Vec<TypeId>, TypeId)> {
        let mut params = Vec::new();
        for _ in 0..count {
            if let Type::Unknown(_) = self.program.types.get(ty) {
                let (from, to) = (self.fresh(), self.fresh());
                let function = self.program.types.function(from, to);
                self.program.types.flow(function, ty, 0).ok()?;
            }
            let (from, to) = self.program.types.as_function(ty)?;
            params.push(from);
            ty = to;
        }
        Some((params, ty))
    }

    fn clause(&mut self, clause: &mut Clause, params: &[TypeId], result: TypeId) -> Checked<()> {
        clause
            .patterns
            .iter()
            .zip(params)
            .try_for_each(|(pattern, ty)| self.pattern(pattern, *ty))?;
        self.groups(&mut clause.locals)?;
        for (guards, body) in &mut clause.alternatives {
            for guard in guards {
                match guard {
                    Guard::Test(test) => self.check(test, TypeId::BOOL)?,
                    Guard::Let(groups) => self.groups(groups)?,
                    Guard::Match(pattern, subject) => {
                        let ty = self.infer(subject)?;
                        self.pattern(pattern, ty)?;
                    }
                }
            }
            self.check(body, result)?;
        }
        Ok(())
    }

    fn literal(&mut self, literal: &Literal) -> TypeId {
        match literal {
            Literal::Number(_, false) => TypeId::INT,
            Literal::Number(_, true) => TypeId::REAL,
            Literal::Char(_) => TypeId::CHAR,
            Literal::Str(_) => self.program.types.list(TypeId::CHAR),
        }
    }

    fn use_con(&mut self, con: Con, span: Span) -> Checked<TypeId> {
        self.instantiate(&self.program.con(con).scheme.clone(), span)
    }

    fn pattern(&mut self, pattern: &Pattern, subject: TypeId) -> Checked<()> {
        let (shape, parts, types) = match &pattern.kind {
            PatternKind::Wildcard => return Ok(()),
            PatternKind::As(var, inner) => {
                self.assign(*var, Rc::new(Scheme::mono(subject)));
                return self.pattern(inner, subject);
            }
            PatternKind::Literal(Literal::Number(..)) => {
                let any = self.program.types.flags.fresh(self.level);
                (
                    self.program.types.add(Type::Number(any)),
                    &[][..],
                    Vec::new(),
                )
            }
            PatternKind::Literal(literal) => (self.literal(literal), &[][..], Vec::new()),
            PatternKind::List(items) => {
                let element = self.fresh();
                (
                    self.program.types.list(element),
                    &items[..],
                    vec![element; items.len()],
                )
            }
            PatternKind::Con(con, fields) => {
                let ty = self.use_con(*con, pattern.span)?;
                let (types, shape) = self.program.types.uncurry(ty);
                (shape, &fields[..], types)
            }
        };
        self.program
            .types
            .flow(subject, shape, 0)
            .map_err(|why| self.wrong_pattern(why, pattern, shape, subject))?;
        parts
            .iter()
            .zip(types)
            .try_for_each(|(part, ty)| self.pattern(part, ty))
    }

    fn infer(&mut self, expr: &mut Expr) -> Checked<TypeId> {
        expr.ty = match &mut expr.kind {
            ExprKind::Literal(literal) => self.literal(literal),
            ExprKind::Var(var) => self.use_var(*var, expr.span)?,
            ExprKind::Con(con) => self.use_con(*con, expr.span)?,
            ExprKind::Apply(function, args, sugar) => self.apply(function, args, *sugar, None)?,
            ExprKind::Typed(inner, scheme) => {
                let ty = self.instantiate(scheme, expr.span)?;
                self.check(inner, ty)?;
                ty
            }
            ExprKind::Lambda(_)
            | ExprKind::Let(..)
            | ExprKind::If(_)
            | ExprKind::Case(..)
            | ExprKind::List(_) => {
                let ty = self.fresh();
                self.check(expr, ty)?;
                ty
            }
        };
        Ok(expr.ty)
    }

    fn check(&mut self, expr: &mut Expr, expected: TypeId) -> Checked<()> {
        expr.ty = expected;
        match &mut expr.kind {
            ExprKind::Let(groups, body) => self
                .groups(groups)
                .and_then(|()| self.check(body, expected)),
            ExprKind::If(parts) => parts
                .iter_mut()
                .zip([TypeId::BOOL, expected, expected])
                .try_for_each(|(part, ty)| self.check(part, ty)),
            ExprKind::Case(subject, clauses) => {
                let subject = self.infer(subject)?;
                clauses
                    .iter_mut()
                    .try_for_each(|clause| self.clause(clause, &[subject], expected))
            }
            ExprKind::Lambda(clauses) => match self.split(expected, clauses[0].patterns.len()) {
                Some((params, result)) => clauses
                    .iter_mut()
                    .try_for_each(|clause| self.clause(clause, &params, result)),
                None => self
                    .infer(expr)
                    .and_then(|actual| self.flow(actual, expected, expr.span)),
            },
            ExprKind::List(items) => {
                let types = &self.program.types;
                let known = types.args_of(expected, TypeName::LIST).map(|args| args[0]);
                let element = known.unwrap_or_else(|| self.fresh());
                items
                    .iter_mut()
                    .try_for_each(|item| self.check(item, element))?;
                let list = self.program.types.list(element);
                self.flow(list, expected, expr.span)
            }
            ExprKind::Apply(function, args, sugar) => {
                expr.ty = self.apply(function, args, *sugar, Some(expected))?;
                self.flow(expr.ty, expected, expr.span)
                    .map_err(|fault| fault.maybe_hint(self.slip(expr, expected)))
            }
            _ => self
                .infer(expr)
                .and_then(|actual| self.flow(actual, expected, expr.span)),
        }
    }
}
