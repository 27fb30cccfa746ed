//! Turns the claim on `main` into conditions that the evaluator can decide.

use std::rc::Rc;

use super::{Lowered, Lowerer, TypeEntry};
use crate::syntax::Span;
use crate::syntax::ast::{self, TypeKind};
use crate::types::core::{Clause, Con, Expr, ExprKind, Group, Pattern, PatternKind, Sugar, Var};
use crate::types::store::{Scheme, TypeId, TypeName};

/// One conjunct of a claim.
#[derive(Clone, Debug)]
pub struct ClaimPart {
    pub span: Span,
    pub condition: Condition,
}

/// Each variable here is an anonymous top-level definition.
#[derive(Clone, Debug)]
pub enum Condition {
    /// A `Bool`.
    Holds(Var, Option<Comparison>),
    /// The list of the values that break their refinement.
    NoneOf(Var),
    /// A refinement inside a function or a data type, which running cannot check.
    Unchecked,
}

/// A condition of the form `left relation right`, turned so that any measure is on the left.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub left: Var,
    pub relation: &'static str,
    pub right: Var,
    pub right_span: Span,
    /// What the left side measures, if the right side does not depend on the distribution.
    pub measure: Option<Measure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Mass,
    Cost,
    /// The expectation of the function written here.
    Value(Span),
}

const RELATIONS: [(&str, &str); 6] = [
    ("<=", ">="),
    ("<", ">"),
    (">=", "<="),
    (">", "<"),
    ("==", "=="),
    ("/=", "/="),
];

struct Draft {
    subject: Var,
    parts: Vec<ClaimPart>,
    groups: Vec<Group>,
}

impl Lowerer<'_> {
    /// The conjuncts of the claim that `subject` has type `ty`, and the definitions that they name.
    pub fn claim(&mut self, subject: Var, ty: &ast::Type) -> Lowered<(Vec<ClaimPart>, Vec<Group>)> {
        let mut draft = Draft {
            subject,
            parts: Vec::new(),
            groups: Vec::new(),
        };
        self.claim_parts(ty, &mut draft, 0)?;
        Ok((draft.parts, draft.groups))
    }

    fn claim_parts(&mut self, ty: &ast::Type, draft: &mut Draft, depth: u32) -> Lowered<()> {
        let depth = self.type_step(depth, ty.span)?;
        let mut drawn = None;
        match &ty.kind {
            TypeKind::Refined(binder, base, predicate) => {
                let predicate = self.scoped(|this| {
                    this.locals.push((binder.text.clone(), draft.subject));
                    this.expr(predicate)
                })?;
                self.conjuncts(predicate, draft);
                return self.claim_parts(base, draft, depth);
            }
            TypeKind::Named(name, args) if name.is_constructor() => match self.type_entry(name)? {
                TypeEntry::Alias(alias) => {
                    return self.claim_parts(&self.expand(&alias, args, ty.span)?, draft, depth);
                }
                TypeEntry::Data(TypeName::DIST) => drawn = args.first(),
                _ => {}
            },
            _ => {}
        }
        let (inner, subject) = (drawn.unwrap_or(ty), self.mention(draft.subject, ty.span));
        let Some(test) = self.membership(inner, draft, depth)? else {
            return Ok(());
        };
        let values = match drawn {
            Some(_) => self.call("primValues", vec![subject]),
            None => Expr::new(ExprKind::List(vec![subject]), ty.span),
        };
        let breaking = self.call("primBreaking", vec![test, values]);
        let condition = Condition::NoneOf(self.define(breaking, draft));
        draft.parts.push(ClaimPart {
            span: inner.span,
            condition,
        });
        Ok(())
    }

    fn call(&mut self, name: &str, args: Vec<Expr>) -> Expr {
        let span = args[0].span;
        self.builtin(name, span).apply(args, Sugar::Other, span)
    }

    fn define(&mut self, body: Expr, draft: &mut Draft) -> Var {
        let group = self.anonymous(body);
        let var = group.bindings[0].var;
        draft.groups.push(group);
        var
    }

    fn prelude_name(&self, var: Var) -> Option<&str> {
        let info = self.program.var(var);
        (!info.span.is_users()).then_some(&*info.name)
    }

    fn conjuncts(&mut self, predicate: Expr, draft: &mut Draft) {
        let call = predicate
            .as_call()
            .and_then(|(function, args)| Some((self.prelude_name(function)?, args)));
        let comparison = match call {
            Some(("&&", args @ [_, _])) => {
                return args
                    .iter()
                    .for_each(|arg| self.conjuncts(arg.clone(), draft));
            }
            Some((name, [left, right])) => {
                let relation = RELATIONS
                    .into_iter()
                    .find(|(relation, _)| *relation == name);
                relation.map(|(relation, mirrored)| {
                    match self.measure(right, left, draft.subject) {
                        Some(_) => self.comparison(right, mirrored, left, draft),
                        None => self.comparison(left, relation, right, draft),
                    }
                })
            }
            _ => None,
        };
        let span = predicate.span;
        let typed = Expr::new(
            ExprKind::Typed(Box::new(predicate), Rc::new(Scheme::mono(TypeId::BOOL))),
            span,
        );
        let condition = Condition::Holds(self.define(typed, draft), comparison);
        draft.parts.push(ClaimPart { span, condition });
    }

    fn comparison(
        &mut self,
        left: &Expr,
        relation: &'static str,
        right: &Expr,
        draft: &mut Draft,
    ) -> Comparison {
        Comparison {
            measure: self.measure(left, right, draft.subject),
            left: self.define(left.clone(), draft),
            relation,
            right: self.define(right.clone(), draft),
            right_span: right.span,
        }
    }

    fn measure(&self, side: &Expr, bound: &Expr, subject: Var) -> Option<Measure> {
        let (function, args) = side
            .as_call()
            .filter(|_| !bound.mentions(|var| var == subject))?;
        match (self.prelude_name(function)?, args) {
            _ if args.last()?.as_var() != Some(subject) => None,
            ("sumProb", [_]) => Some(Measure::Mass),
            ("expectCost", [_]) => Some(Measure::Cost),
            ("expectVal", [variable, _]) => Some(Measure::Value(variable.span)),
            _ => None,
        }
    }

    /// A function that tells whether a value has the refined type, or `None` if every value has.
    fn membership(
        &mut self,
        ty: &ast::Type,
        draft: &mut Draft,
        depth: u32,
    ) -> Lowered<Option<Expr>> {
        let (depth, span) = (self.type_step(depth + 1, ty.span)?, ty.span);
        let lambda = |pattern: Pattern, body: Expr| {
            Expr::new(
                ExprKind::Lambda(vec![Clause::plain(vec![pattern], body)]),
                span,
            )
        };
        let mut tests = Vec::new();
        let mut unreachable: Vec<&ast::Type> = Vec::new();
        match &ty.kind {
            TypeKind::Refined(binder, base, predicate) => {
                tests.extend(self.membership(base, draft, depth)?);
                tests.push(self.scoped(|this| {
                    Ok(lambda(
                        Pattern::var(this.bind_local(binder), span),
                        this.expr(predicate)?,
                    ))
                })?);
            }
            TypeKind::List(element) | TypeKind::Related(element, _) => {
                tests.extend(
                    self.membership(element, draft, depth)?
                        .map(|test| self.call("all", vec![test])),
                );
                if let TypeKind::Related(_, relation) = &ty.kind {
                    let relation = self.expr(relation)?;
                    tests.push(self.call("primRelated", vec![relation]));
                }
            }
            TypeKind::Tuple(items) => {
                for (position, item) in items.iter().enumerate() {
                    let Some(test) = self.membership(item, draft, depth)? else {
                        continue;
                    };
                    let (part, mut parts) = (
                        self.hidden(span, false),
                        vec![Pattern::wildcard(span); items.len()],
                    );
                    parts[position] = Pattern::var(part, span);
                    let pattern = Pattern {
                        kind: PatternKind::Con(Con::tuple(items.len().min(Con::MAX_TUPLE)), parts),
                        span,
                    };
                    tests.push(lambda(
                        pattern,
                        test.apply(vec![self.mention(part, span)], Sugar::Other, span),
                    ));
                }
            }
            TypeKind::Named(name, args) if name.is_constructor() => match self.type_entry(name)? {
                TypeEntry::Alias(alias) => {
                    return self.membership(&self.expand(&alias, args, span)?, draft, depth);
                }
                _ => unreachable.extend(args),
            },
            TypeKind::Function(..) => draft.parts.push(ClaimPart {
                span,
                condition: Condition::Unchecked,
            }),
            TypeKind::Named(..) | TypeKind::Value(_) => {}
        }
        for inner in unreachable {
            if self.membership(inner, draft, depth)?.is_some() {
                draft.parts.push(ClaimPart {
                    span: inner.span,
                    condition: Condition::Unchecked,
                });
            }
        }
        Ok((!tests.is_empty())
            .then(|| self.call("primAllOf", vec![Expr::new(ExprKind::List(tests), span)])))
    }
}
