//! The typed core: names resolved, sugar removed, and a type on every expression.

use std::rc::Rc;

use super::store::{Scheme, TypeId, TypeName};
use crate::syntax::Span;
use crate::syntax::ast::Literal;

/// A variable. Each binder has its own, so nothing is shadowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Debug)]
pub struct VarInfo {
    pub name: Rc<str>,
    pub span: Span,
    pub global: bool,
    /// Set when the checker reaches the binder.
    pub scheme: Option<Rc<Scheme>>,
}

/// A constructor. Those of one type are numbered in the order in which they compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Con(pub u32);

impl Con {
    pub const FALSE: Con = Con(0);
    pub const TRUE: Con = Con(1);
    pub const NIL: Con = Con(2);
    pub const CONS: Con = Con(3);
    pub const UNIT: Con = Con::tuple(0);
    pub const MAX_TUPLE: usize = 15;

    pub const fn tuple(size: usize) -> Con {
        Con(4 + size as u32)
    }

    pub fn is_tuple(self) -> bool {
        (Con::UNIT..=Con::tuple(Con::MAX_TUPLE)).contains(&self)
    }
}

#[derive(Clone, Debug)]
pub struct ConInfo {
    pub name: Rc<str>,
    pub owner: TypeName,
    pub fields: Vec<TypeId>,
    /// Empty unless the constructor is a record.
    pub field_names: Vec<Rc<str>>,
    /// The precedence of a constructor that was declared between its fields.
    pub infix: Option<i8>,
    pub scheme: Rc<Scheme>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
    /// [`TypeId::UNIT`] until the checker fills it in.
    pub ty: TypeId,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Var(Var),
    Con(Con),
    Apply(Box<Expr>, Vec<Expr>, Sugar),
    Lambda(Vec<Clause>),
    Let(Vec<Group>, Box<Expr>),
    If(Box<[Expr; 3]>),
    Case(Box<Expr>, Vec<Clause>),
    List(Vec<Expr>),
    Typed(Box<Expr>, Rc<Scheme>),
}

/// What the user wrote where the core has an application. It only words error messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sugar {
    Call,
    Operator,
    DoLine,
    Generator,
    Other,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub locals: Vec<Group>,
    pub alternatives: Vec<(Vec<Guard>, Expr)>,
}

#[derive(Clone, Debug)]
pub enum Guard {
    Test(Expr),
    Match(Pattern, Expr),
    Let(Vec<Group>),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    As(Var, Box<Pattern>),
    Literal(Literal),
    Con(Con, Vec<Pattern>),
    List(Vec<Pattern>),
}

/// A definition. With no clauses it is a primitive, which the evaluator supplies.
#[derive(Clone, Debug)]
pub struct Binding {
    pub var: Var,
    pub span: Span,
    pub signature: Option<Rc<Scheme>>,
    pub clauses: Vec<Clause>,
    /// Every variable that the clauses mention.
    pub uses: Vec<Var>,
}

/// Definitions that depend on each other.
#[derive(Clone, Debug)]
pub struct Group {
    pub bindings: Vec<Binding>,
    pub recursive: bool,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Expr {
        Expr {
            kind,
            span,
            ty: TypeId::UNIT,
        }
    }

    pub fn apply(self, args: Vec<Expr>, sugar: Sugar, span: Span) -> Expr {
        Expr::new(ExprKind::Apply(Box::new(self), args, sugar), span)
    }

    /// The function and arguments, if this applies a variable.
    pub fn as_call(&self) -> Option<(Var, &[Expr])> {
        match &self.kind {
            ExprKind::Apply(function, args, _) => Some((function.as_var()?, args)),
            _ => None,
        }
    }

    pub fn as_var(&self) -> Option<Var> {
        match self.kind {
            ExprKind::Var(var) => Some(var),
            _ => None,
        }
    }

    /// Calls `visit` on this expression and on every one inside it.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        visit(self);
        match &self.kind {
            ExprKind::Literal(_) | ExprKind::Var(_) | ExprKind::Con(_) => {}
            ExprKind::Apply(function, args, _) => {
                function.walk(visit);
                args.iter().for_each(|arg| arg.walk(visit));
            }
            ExprKind::Lambda(clauses) => clauses.iter().for_each(|clause| clause.walk(visit)),
            ExprKind::Let(groups, body) => {
                walk_groups(groups, visit);
                body.walk(visit);
            }
            ExprKind::If(parts) => parts.iter().for_each(|part| part.walk(visit)),
            ExprKind::Case(subject, clauses) => {
                subject.walk(visit);
                clauses.iter().for_each(|clause| clause.walk(visit));
            }
            ExprKind::List(items) => items.iter().for_each(|item| item.walk(visit)),
            ExprKind::Typed(inner, _) => inner.walk(visit),
        }
    }

    pub fn mentions(&self, wanted: impl Fn(Var) -> bool) -> bool {
        let mut found = false;
        self.walk(&mut |expr| found |= expr.as_var().is_some_and(&wanted));
        found
    }
}

fn walk_groups<'a>(groups: &'a [Group], visit: &mut dyn FnMut(&'a Expr)) {
    let bindings = groups.iter().flat_map(|group| &group.bindings);
    bindings
        .flat_map(|binding| &binding.clauses)
        .for_each(|clause| clause.walk(visit));
}

impl Clause {
    pub fn plain(patterns: Vec<Pattern>, body: Expr) -> Clause {
        Clause {
            patterns,
            locals: Vec::new(),
            alternatives: vec![(Vec::new(), body)],
        }
    }

    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Expr)) {
        walk_groups(&self.locals, visit);
        for (guards, body) in &self.alternatives {
            for guard in guards {
                match guard {
                    Guard::Test(expr) | Guard::Match(_, expr) => expr.walk(visit),
                    Guard::Let(groups) => walk_groups(groups, visit),
                }
            }
            body.walk(visit);
        }
    }
}

impl Pattern {
    pub fn wildcard(span: Span) -> Pattern {
        Pattern {
            kind: PatternKind::Wildcard,
            span,
        }
    }

    pub fn var(var: Var, span: Span) -> Pattern {
        Pattern {
            kind: PatternKind::As(var, Box::new(Pattern::wildcard(span))),
            span,
        }
    }

    /// Whether it matches without looking at the value.
    pub fn is_variable(&self) -> bool {
        match &self.kind {
            PatternKind::Wildcard => true,
            PatternKind::As(_, inner) => inner.is_variable(),
            _ => false,
        }
    }
}

impl Binding {
    pub fn arity(&self) -> usize {
        self.clauses
            .first()
            .map_or(0, |clause| clause.patterns.len())
    }
}
