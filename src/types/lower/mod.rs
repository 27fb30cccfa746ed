//! Syntax tree to core: resolves names and fixities, and removes sugar.

mod bindings;
mod claim;
mod data;
mod expr;
mod fixity;
mod imports;
mod pattern;
#[cfg(feature = "prover")]
mod refined;
mod top;
mod written_types;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Program;
use super::core::{Con, Expr, ExprKind, Var, VarInfo};
use super::store::{TypeId, TypeName};
use crate::syntax::ast::{self, Fixity, Name};
use crate::syntax::{Diagnostic, Span};

pub use claim::{ClaimPart, Comparison, Condition, Measure};

type Lowered<T> = Result<T, Diagnostic>;

/// How deep an expression may get, in units of the stack that the later stages need for it. Unlike in
/// the parser, each operator of a chain and each line of a `do` block counts, with 3. A worker's stack
/// holds about half as much again.
const MAX_DEPTH: usize = 1000;

/// The top-level names of the prelude, or of the program.
#[derive(Clone, Default)]
pub struct Scope {
    pub values: FxHashMap<Rc<str>, Var>,
    pub constructors: FxHashMap<Rc<str>, Con>,
    types: FxHashMap<Rc<str>, TypeEntry>,
    fixities: FxHashMap<Rc<str>, Fixity>,
    imports: Vec<ast::Import>,
}

#[derive(Clone)]
enum TypeEntry {
    Data(TypeName),
    Number(TypeId),
    Alias(Rc<ast::Alias>),
}

pub struct Lowerer<'a> {
    program: &'a mut Program,
    /// The local variables in scope, innermost last.
    locals: Vec<(Rc<str>, Var)>,
    local_fixities: Vec<(Rc<str>, Fixity)>,
    /// Every use of a variable so far. A definition's share of it gives its dependencies.
    uses: Vec<Var>,
    /// The value parameters of aliases, with the expressions that stand in their places.
    stand_ins: Vec<(Var, Expr)>,
    depth: usize,
}

impl<'a> Lowerer<'a> {
    pub fn new(program: &'a mut Program) -> Lowerer<'a> {
        Lowerer {
            program,
            locals: Vec::new(),
            local_fixities: Vec::new(),
            uses: Vec::new(),
            stand_ins: Vec::new(),
            depth: 0,
        }
    }

    /// The scopes in which a name written at `span` is sought. The prelude sees only itself.
    fn scopes(&self, span: Span) -> impl Iterator<Item = &Scope> {
        span.is_users()
            .then_some(&self.program.scope)
            .into_iter()
            .chain([&self.program.prelude])
    }

    /// The scope into which a definition written at `span` goes.
    fn scope_mut(&mut self, span: Span) -> &mut Scope {
        if span.is_users() {
            &mut self.program.scope
        } else {
            &mut self.program.prelude
        }
    }

    fn fresh(&mut self, name: &Name, global: bool) -> Var {
        self.program.vars.push(VarInfo {
            name: name.text.clone(),
            span: name.span,
            global,
            scheme: None,
        });
        Var(self.program.vars.len() as u32 - 1)
    }

    fn bind_local(&mut self, name: &Name) -> Var {
        let var = self.fresh(name, false);
        self.locals.push((name.text.clone(), var));
        var
    }

    /// A variable that the program cannot name.
    fn hidden(&mut self, span: Span, global: bool) -> Var {
        self.fresh(&Name::new("", span), global)
    }

    /// Runs `lower`, then forgets the local names that it bound.
    fn scoped<T>(&mut self, lower: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<T> {
        let (locals, fixities) = (self.locals.len(), self.local_fixities.len());
        let result = lower(self);
        self.locals.truncate(locals);
        self.local_fixities.truncate(fixities);
        result
    }

    /// Runs `lower` for a part of the tree that lies `levels` further down.
    fn deeper<T>(
        &mut self,
        levels: usize,
        span: Span,
        lower: impl FnOnce(&mut Self) -> Lowered<T>,
    ) -> Lowered<T> {
        if self.depth + levels > MAX_DEPTH {
            return Err(Diagnostic::new(
                span,
                "this expression is too deep: the limit is about 330 operators in a chain, or lines in a `do` block",
            )
            .hint("split it into several definitions, or fold over a list"));
        }
        self.depth += levels;
        let result = lower(self);
        self.depth -= levels;
        result
    }

    fn mention(&mut self, var: Var, span: Span) -> Expr {
        self.uses.push(var);
        Expr::new(ExprKind::Var(var), span)
    }

    /// The prelude's `name`, whatever the program calls by that name.
    fn builtin(&mut self, name: &str, span: Span) -> Expr {
        self.mention(self.program.prelude.values[name], span)
    }

    fn find_value(&self, name: &Name) -> Option<Var> {
        let local = self
            .locals
            .iter()
            .rev()
            .find(|(text, _)| *text == name.text);
        local
            .map(|(_, var)| *var)
            .or_else(|| self.find(name, |scope| &scope.values).copied())
    }

    /// Looks a top-level name up in the `table` of each scope, following its qualifier.
    fn find<T>(&self, name: &Name, table: fn(&Scope) -> &FxHashMap<Rc<str>, T>) -> Option<&T> {
        self.scopes(name.span)
            .find_map(|scope| table(scope).get(&name.text))
            .or_else(|| self.find_qualified(name, table(&self.program.prelude)))
    }

    fn constructor(&self, name: &Name) -> Lowered<Con> {
        self.find(name, |scope| &scope.constructors)
            .copied()
            .ok_or_else(|| self.unknown("constructor", name))
    }

    fn name(&mut self, name: &Name) -> Lowered<Expr> {
        match self.find_value(name) {
            Some(var) => match self.stand_ins.iter().find(|(param, _)| *param == var) {
                Some((_, value)) => {
                    let mut paid = Ok(0);
                    value.walk(&mut |_| paid = self.type_step(0, name.span));
                    paid.map(|_| Expr {
                        span: name.span,
                        ..value.clone()
                    })
                }
                None => Ok(self.mention(var, name.span)),
            },
            None if name.is_constructor() => {
                Ok(Expr::new(ExprKind::Con(self.constructor(name)?), name.span))
            }
            None => Err(self.unknown("name", name)),
        }
    }

    fn unknown(&self, noun: &str, name: &Name) -> Diagnostic {
        let globals = self
            .scopes(name.span)
            .flat_map(|scope| scope.values.keys().chain(scope.constructors.keys()));
        let known = self.locals.iter().map(|(text, _)| text).chain(globals);
        self.undefined(
            noun,
            name,
            known
                .map(|text| &**text)
                .filter(|text| !super::is_internal(text)),
        )
    }
}

fn defined_twice(name: &Name) -> Diagnostic {
    Diagnostic::new(name.span, format!("`{}` is defined twice", name.text))
}
