//! Gathers equations into definitions, and orders those by their dependencies.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Lowered, Lowerer, defined_twice, pattern};
use crate::graph;
use crate::order::Arrange;
use crate::syntax::ast::{self, Decl, Name};
use crate::syntax::{Diagnostic, Span};
use crate::types::core::{Binding, Clause, Expr, ExprKind, Group, Var};
use crate::types::suggest::{count, nearest};

/// A definition as written, before its names are resolved.
pub(super) enum Definition<'a> {
    Function(&'a Name, Vec<&'a ast::Clause>),
    Destructure(&'a ast::Pattern, &'a ast::Rhs),
}

pub(super) type Signatures<'a> = FxHashMap<Rc<str>, (&'a Name, &'a ast::Scheme)>;

impl<'a> Definition<'a> {
    pub(super) fn names(&self) -> Vec<&'a Name> {
        let mut names = Vec::new();
        match self {
            Definition::Function(name, _) => names.push(*name),
            Definition::Destructure(written, _) => pattern::names(written, &mut names),
        }
        names
    }
}

pub(super) fn gather(decls: &[Decl]) -> Lowered<(Vec<Definition<'_>>, Signatures<'_>)> {
    let (mut definitions, mut signatures) = (Vec::new(), Signatures::default());
    for decl in decls {
        match (decl, definitions.last_mut()) {
            (Decl::Equation(name, clause), Some(Definition::Function(last, clauses)))
                if last.text == name.text =>
            {
                let (before, now) = (clauses[0].patterns.len(), clause.patterns.len());
                if before != now {
                    let message = format!(
                        "this equation of `{}` has {}, but the first has {before}",
                        name.text,
                        count(now, "argument")
                    );
                    return Err(Diagnostic::new(name.span, message)
                        .hint("a pattern such as `x:xs` or `Just x` needs brackets"));
                } else if now == 0 {
                    return Err(defined_twice(name));
                }
                clauses.push(clause);
            }
            (Decl::Equation(name, clause), _) => {
                definitions.push(Definition::Function(name, vec![clause]))
            }
            (Decl::Destructure(pattern, rhs), _) => {
                definitions.push(Definition::Destructure(pattern, rhs))
            }
            (Decl::Signature(names, scheme), _) => {
                if let Some(name) = names.iter().find(|name| {
                    signatures
                        .insert(name.text.clone(), (name, scheme))
                        .is_some()
                }) {
                    return Err(Diagnostic::new(
                        name.span,
                        format!("`{}` has two signatures", name.text),
                    ));
                }
            }
            _ => {}
        }
    }
    let mut defined = FxHashMap::default();
    if let Some(name) = definitions
        .iter()
        .flat_map(Definition::names)
        .find(|name| defined.insert(&name.text, ()).is_some())
    {
        return Err(defined_twice(name).hint("the equations of one function must stand together"));
    }
    let orphans = signatures
        .values()
        .map(|(name, _)| *name)
        .filter(|name| name.span.is_users() && !defined.contains_key(&name.text));
    if let Some(name) = orphans.min_by_key(|name| name.span.start) {
        let near = nearest(&name.text, defined.keys().map(|text| &***text));
        return Err(Diagnostic::new(
            name.span,
            format!("`{}` has a signature but no definition", name.text),
        )
        .maybe_hint(near.map(|near| format!("did you mean `{near}`?"))));
    }
    Ok((definitions, signatures))
}

/// Splits definitions into recursive groups, each after those that it uses.
pub(super) fn order(bindings: Vec<Binding>) -> Vec<Group> {
    let index: FxHashMap<Var, u32> = bindings
        .iter()
        .zip(0..)
        .map(|(binding, at)| (binding.var, at))
        .collect();
    let components = graph::components(bindings.len(), 0..bindings.len() as u32, |at| {
        bindings[at as usize]
            .uses
            .iter()
            .filter_map(|var| index.get(var).copied())
    });
    let mut unplaced: Vec<Option<Binding>> = bindings.into_iter().map(Some).collect();
    let group = |members: &[u32]| {
        let mut bindings: Vec<Binding> = members
            .iter()
            .filter_map(|at| unplaced[*at as usize].take())
            .collect();
        bindings.arrange_by_key(|binding| binding.var);
        Group {
            recursive: bindings.len() > 1 || bindings[0].uses.contains(&bindings[0].var),
            bindings,
        }
    };
    components.iter().map(group).collect()
}

impl Lowerer<'_> {
    /// `Flip = …` parses as a pattern. Its uses would fail too, but the fault is here.
    pub(super) fn refuse_capitals(&self, decls: &[Decl]) -> Lowered<()> {
        for decl in decls {
            if let Decl::Destructure(pattern, _) = decl
                && let ast::PatternKind::Constructor(name, _) = &pattern.kind
                && self.is_capitalised_variable(name)
            {
                return Err(name.capitalised());
            }
        }
        Ok(())
    }

    /// The definitions of a `let` or `where`, whose names stay in scope afterwards.
    pub(super) fn local_groups(&mut self, decls: &[Decl]) -> Lowered<Vec<Group>> {
        self.refuse_capitals(decls)?;
        let (definitions, signatures) = gather(decls)?;
        for name in definitions.iter().flat_map(Definition::names) {
            self.bind_local(name);
        }
        for name in definitions.iter().flat_map(Definition::names) {
            let watched = self
                .find_value(name)
                .filter(|_| self.program.watched.contains(&name.text));
            self.program
                .surroundings
                .extend(watched.map(|var| (var, self.locals.clone())));
        }
        self.local_fixities.extend(fixities(decls));
        let mut bindings = Vec::new();
        for definition in &definitions {
            let span = definition
                .names()
                .first()
                .map_or(Span::default(), |name| name.span);
            bindings.extend(self.deeper(2, span, |this| {
                this.definition(definition, &signatures, false)
            })?);
        }
        Ok(order(bindings))
    }

    /// The bindings of one definition, whose names are in scope already.
    pub(super) fn definition(
        &mut self,
        definition: &Definition,
        signatures: &Signatures,
        global: bool,
    ) -> Lowered<Vec<Binding>> {
        let (pattern, rhs) = match definition {
            Definition::Destructure(pattern, rhs) => (*pattern, *rhs),
            Definition::Function(name, clauses) => {
                let span = clauses
                    .iter()
                    .fold(clauses[0].span, |span, clause| span.to(clause.span));
                return Ok(vec![self.named(name, span, signatures, |this| {
                    this.clauses(clauses.iter().copied())
                })?]);
            }
        };
        // `(a, b) = e` defines a hidden `whole = e`, then `a = case whole of (a, _) -> a`, and so on.
        let span = pattern.span;
        let whole = self.hidden(span, global);
        let mut bindings =
            vec![self.binding(whole, span, |this| Ok(vec![this.clause(&[], rhs)?]))?];
        if definition.names().len() > 64 {
            return Err(Diagnostic::new(
                span,
                "a pattern on the left of `=` may bind at most 64 names",
            ));
        }
        for name in definition.names() {
            bindings.push(self.named(name, span, signatures, |this| {
                let subject = Box::new(this.mention(whole, rhs.alternatives[0].1.span));
                let pick = this.scoped(|this| {
                    Ok(Clause::plain(
                        vec![this.pattern(pattern)?],
                        this.name(name)?,
                    ))
                })?;
                Ok(vec![Clause::plain(
                    Vec::new(),
                    Expr::new(ExprKind::Case(subject, vec![pick]), span),
                )])
            })?);
        }
        Ok(bindings)
    }

    pub(super) fn named(
        &mut self,
        name: &Name,
        span: Span,
        signatures: &Signatures,
        clauses: impl FnOnce(&mut Self) -> Lowered<Vec<Clause>>,
    ) -> Lowered<Binding> {
        let var = self
            .find_value(name)
            .ok_or_else(|| self.unknown("name", name))?;
        let signature = signatures
            .get(&name.text)
            .map(|(_, scheme)| self.scheme(scheme))
            .transpose()?;
        Ok(Binding {
            signature,
            ..self.binding(var, span, clauses)?
        })
    }

    pub(super) fn binding(
        &mut self,
        var: Var,
        span: Span,
        clauses: impl FnOnce(&mut Self) -> Lowered<Vec<Clause>>,
    ) -> Lowered<Binding> {
        let first_use = self.uses.len();
        let mut clauses = clauses(self)?;
        // `f = \x -> e` is `f x = e`.
        if let [
            Clause {
                patterns,
                locals,
                alternatives,
            },
        ] = &mut clauses[..]
            && let [
                (
                    guards,
                    Expr {
                        kind: ExprKind::Lambda(inner),
                        ..
                    },
                ),
            ] = &mut alternatives[..]
            && patterns.is_empty()
            && locals.is_empty()
            && guards.is_empty()
        {
            clauses = std::mem::take(inner);
        }
        let mut uses = self.uses[first_use..].to_vec();
        uses.arrange();
        uses.dedup();
        Ok(Binding {
            var,
            span,
            signature: None,
            clauses,
            uses,
        })
    }
}

pub(super) fn fixities(decls: &[Decl]) -> impl Iterator<Item = (Rc<str>, ast::Fixity)> {
    let declared = decls.iter().filter_map(|decl| match decl {
        Decl::Fixity(names, fixity) => Some(names.iter().map(|name| (name.text.clone(), *fixity))),
        _ => None,
    });
    declared.flatten()
}
