//! Types, plain and refined.

use super::{Parsed, Parser};
use crate::syntax::Span;
use crate::syntax::ast::{Expr, ExprKind, Name, Scheme, Type, TypeKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(super) fn scheme(&mut self) -> Parsed<Scheme> {
        if self.eat_word("forall") || self.eat_op("∀") {
            while self.var().is_some() {}
            if !self.eat_op(".") {
                return Err(self.expected("`.`"));
            }
        }
        let mut context = Vec::new();
        loop {
            let before = self.at;
            context.extend(self.context());
            if self.at == before {
                return Ok(Scheme {
                    context,
                    ty: self.ty()?,
                });
            }
        }
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let binder = parser.binder();
            let from = parser.applied_type()?;
            if !parser.eat("->") {
                return Ok(from);
            }
            let to = parser.ty()?;
            Ok(Type {
                span: binder
                    .as_ref()
                    .map_or(from.span, |name| name.span)
                    .to(to.span),
                kind: TypeKind::Function(binder, Box::new(from), Box::new(to)),
            })
        })
    }

    /// The `x:` that names an argument in a claim.
    fn binder(&mut self) -> Option<Name> {
        self.attempt(|parser| {
            parser
                .var()
                .filter(|_| parser.in_claim && parser.eat_op(":"))
        })
    }

    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        let Some(name) = self.con().or_else(|| self.var()) else {
            return self.atomic_type();
        };
        let mut args = Vec::new();
        while self.at_atomic_type() {
            args.push(self.type_argument()?);
        }
        Ok(Type {
            span: self.since(name.span),
            kind: TypeKind::Named(name, args),
        })
    }

    /// In a claim, an alias may take values as well as types.
    fn type_argument(&mut self) -> Parsed<Type> {
        let start = self.at;
        let may_be_value = self.in_claim && !self.is("{");
        self.atomic_type().or_else(|error| {
            self.at = start;
            let value = may_be_value
                .then(|| self.atom().ok())
                .flatten()
                .ok_or(error)?;
            Ok(Type {
                span: value.span,
                kind: TypeKind::Value(Box::new(value)),
            })
        })
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        match self.peek() {
            Kind::Var(_) | Kind::Con(_) | Kind::Key("(" | "[") => true,
            Kind::Number(..) => self.in_claim,
            _ => self.at_refinement(),
        }
    }

    /// Whether `{v:` comes next.
    pub(super) fn at_refinement(&self) -> bool {
        let colon = matches!(self.peek_at(2), Kind::Op(op) if &**op == ":");
        self.in_claim
            && self.is("{")
            && matches!(self.peek_at(1), Kind::Var(_) | Kind::Key("_"))
            && colon
    }

    pub(super) fn atomic_type(&mut self) -> Parsed<Type> {
        let start = self.here();
        let kind = match self.peek() {
            Kind::Key("(") => {
                let mut items = self.bracketed(")", Self::ty)?;
                if items.len() == 1 {
                    items.remove(0).kind
                } else {
                    TypeKind::Tuple(items)
                }
            }
            Kind::Key("[") => self.list_type()?,
            Kind::Key("{") if self.in_claim => self.nested(Self::refinement)?,
            _ => match self.con().or_else(|| self.var()) {
                Some(name) => TypeKind::Named(name, Vec::new()),
                None => return Err(self.expected("a type")),
            },
        };
        Ok(Type {
            kind,
            span: self.since(start),
        })
    }

    fn list_type(&mut self) -> Parsed<TypeKind> {
        let open = self.bump();
        let element = Box::new(self.ty()?);
        self.close(open, "]")?;
        if !(self.in_claim && self.eat_op("<")) {
            return Ok(TypeKind::List(element));
        }
        let brace = self.here();
        self.expect("{")?;
        let relation = self.expr()?;
        self.close(brace, "}")?;
        if self.eat_op(">") {
            Ok(TypeKind::Related(element, Box::new(relation)))
        } else {
            Err(self.expected("`>`"))
        }
    }

    /// `{v:T | P}`, or a lemma's `{ P }`, which refines `()`.
    fn refinement(&mut self) -> Parsed<TypeKind> {
        let named = self.at_refinement();
        let open = self.bump();
        let (mut binder, mut base) = (
            Name::new("_", open),
            Type {
                kind: TypeKind::Tuple(Vec::new()),
                span: open,
            },
        );
        if named {
            binder = self.var().unwrap_or_else(|| Name::new("_", self.bump()));
            self.bump();
            base = self.ty()?;
            if self.eat("}") {
                let always = Expr {
                    kind: ExprKind::Name(Name::new("True", Span::default())),
                    span: open,
                };
                return Ok(TypeKind::Refined(binder, Box::new(base), Box::new(always)));
            }
            self.expect("|")?;
        }
        let predicate = self.expr()?;
        self.close(open, "}")?;
        Ok(TypeKind::Refined(
            binder,
            Box::new(base),
            Box::new(predicate),
        ))
    }
}
