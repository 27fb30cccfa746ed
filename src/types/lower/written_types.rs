//! Types as written to types as checked. Aliases are expanded and refinements are dropped.

use std::rc::Rc;

use smallvec::smallvec;

use super::{Lowered, Lowerer, TypeEntry};
use crate::syntax::ast::{self, Name, TypeKind};
use crate::syntax::{Diagnostic, Span};
use crate::types::store::{Args, Scheme, Type, TypeId, TypeName};
use crate::types::suggest::count;

/// The type variables of a signature or of a data type.
#[derive(Default)]
pub(super) struct Variables<'a> {
    pub known: Vec<(Rc<str>, TypeId)>,
    /// A signature's context. Without one, as in a data type, no new variable may appear.
    pub context: Option<&'a [(Name, Name)]>,
}

impl Lowerer<'_> {
    pub(super) fn scheme(&mut self, written: &ast::Scheme) -> Lowered<Rc<Scheme>> {
        let mut variables = Variables {
            known: Vec::new(),
            context: Some(&written.context),
        };
        let ty = self.ty(&written.ty, &mut variables, 0)?;
        Ok(self.quantify(ty, variables))
    }

    pub(super) fn quantify(&self, ty: TypeId, variables: Variables) -> Rc<Scheme> {
        let mut scheme = Scheme::mono(ty);
        for (_, id) in variables.known {
            match self.program.types.get(id) {
                Type::Rigid(_) => scheme.vars.push(id),
                Type::Number(flag) if id != TypeId::INT && id != TypeId::REAL => {
                    scheme.flags.push(*flag)
                }
                _ => {}
            }
        }
        Rc::new(scheme)
    }

    pub(super) fn ty(
        &mut self,
        written: &ast::Type,
        variables: &mut Variables,
        depth: u32,
    ) -> Lowered<TypeId> {
        let depth = self.type_step(depth, written.span)?;
        let (name, args): (TypeName, Vec<&ast::Type>) = match &written.kind {
            TypeKind::Function(_, from, to) => (TypeName::FUNCTION, vec![from, to]),
            TypeKind::List(element) | TypeKind::Related(element, _) => {
                (TypeName::LIST, vec![element])
            }
            TypeKind::Tuple(items) => (TypeName::TUPLE, items.iter().collect()),
            TypeKind::Refined(_, base, _) => return self.ty(base, variables, depth),
            TypeKind::Value(_) => {
                return Err(Diagnostic::new(
                    written.span,
                    "expected a type, but this is a value",
                ));
            }
            TypeKind::Named(name, args) if !name.is_constructor() => {
                return self.type_variable(name, args, variables, depth);
            }
            TypeKind::Named(name, args) => match self.type_entry(name)? {
                TypeEntry::Alias(alias) => {
                    let expanded = self.expand(&alias, args, written.span)?;
                    return self.ty(&expanded, variables, depth);
                }
                TypeEntry::Number(id) => {
                    return arity(name, 0, args.len(), written.span).map(|()| id);
                }
                TypeEntry::Data(data) => {
                    arity(
                        name,
                        self.program.types.info(data).params.len(),
                        args.len(),
                        written.span,
                    )?;
                    (data, args.iter().collect())
                }
            },
        };
        let args = args
            .into_iter()
            .map(|arg| self.ty(arg, variables, depth))
            .collect::<Lowered<Args>>()?;
        Ok(self.program.types.add(Type::Applied(name, args)))
    }

    pub(super) fn type_step(&self, depth: u32, span: Span) -> Lowered<u32> {
        self.program.types.step(depth).map_err(|_| {
            Diagnostic::new(span, "this type is too large")
                .hint("a `type` cannot refer to itself; use `data` for that")
        })
    }

    pub(super) fn type_entry(&self, name: &Name) -> Lowered<TypeEntry> {
        self.find(name, |scope| &scope.types)
            .cloned()
            .ok_or_else(|| {
                self.undefined(
                    "type",
                    name,
                    self.scopes(name.span)
                        .flat_map(|scope| scope.types.keys())
                        .map(|text| &**text),
                )
            })
    }

    pub(super) fn type_variable(
        &mut self,
        name: &Name,
        args: &[ast::Type],
        variables: &mut Variables,
        depth: u32,
    ) -> Lowered<TypeId> {
        let is = |classes: &[&str]| {
            variables
                .context
                .unwrap_or_default()
                .iter()
                .any(|(class, var)| var.text == name.text && classes.contains(&&*class.text))
        };
        match args {
            [] => {}
            // `Dist` is the only monad, so `Monad m => m a` can mean nothing else.
            [drawn] if is(&["Monad", "Applicative", "Functor"]) => {
                let drawn = self.ty(drawn, variables, depth)?;
                return Ok(self
                    .program
                    .types
                    .add(Type::Applied(TypeName::DIST, smallvec![drawn])));
            }
            [element] if is(&["Foldable", "Traversable"]) => {
                let element = self.ty(element, variables, depth)?;
                return Ok(self.program.types.list(element));
            }
            _ => {
                return Err(Diagnostic::new(
                    name.span,
                    "Tossup does not have type variables that take arguments",
                )
                .hint("the name of a type starts with a capital letter"));
            }
        }
        if let Some((_, id)) = variables.known.iter().find(|(text, _)| *text == name.text) {
            return Ok(*id);
        }
        let types = &mut self.program.types;
        let id = if variables.context.is_none() {
            return Err(Diagnostic::new(
                name.span,
                format!("the type variable `{}` is not declared", name.text),
            )
            .hint(format!(
                "add it after the type's name, as in `data Tree {}`",
                name.text
            )));
        } else if is(&["Integral"]) {
            TypeId::INT
        } else if is(&["Fractional", "RealFrac", "Floating", "RealFloat"]) {
            TypeId::REAL
        } else if is(&["Num", "Real"]) {
            let flag = types.flags.fresh(0);
            types.add(Type::Number(flag))
        } else {
            types.add(Type::Rigid(name.text.clone()))
        };
        variables.known.push((name.text.clone(), id));
        Ok(id)
    }

    /// The body of `alias`, with `args` in place of its parameters.
    pub(super) fn expand(
        &self,
        alias: &ast::Alias,
        args: &[ast::Type],
        span: Span,
    ) -> Lowered<ast::Type> {
        let mut args = args.to_vec();
        // The paper writes `ProperDist` alone for a distribution of `()`.
        if args.is_empty()
            && alias.params.len() == 1
            && !alias.name.span.is_users()
            && alias.name.text.ends_with("Dist")
        {
            args.push(ast::Type {
                kind: TypeKind::Tuple(Vec::new()),
                span,
            });
        }
        let extra = args.split_off(alias.params.len().min(args.len()));
        let mut body = self.substitute(&alias.body, &alias.params, &args, span)?;
        match &mut body.kind {
            TypeKind::Named(_, given) if args.len() == alias.params.len() => given.extend(extra),
            _ => arity(
                &alias.name,
                alias.params.len(),
                args.len() + extra.len(),
                span,
            )?,
        }
        Ok(body)
    }

    fn substitute(
        &self,
        ty: &ast::Type,
        params: &[Name],
        args: &[ast::Type],
        at: Span,
    ) -> Lowered<ast::Type> {
        let inner = |ty: &ast::Type| self.substitute(ty, params, args, at).map(Box::new);
        let each = |types: &[ast::Type]| {
            types
                .iter()
                .map(|ty| self.substitute(ty, params, args, at))
                .collect::<Lowered<Vec<_>>>()
        };
        let closed = |expr: &ast::Expr| Box::new(with_values(expr, params, args));
        let kind = match &ty.kind {
            TypeKind::Named(name, given) => match params
                .iter()
                .zip(args)
                .find(|(param, _)| param.text == name.text)
            {
                Some((_, arg)) => return self.charge_for(arg, 0).map(|()| arg.clone()),
                None => TypeKind::Named(name.clone(), each(given)?),
            },
            TypeKind::Function(name, from, to) => {
                TypeKind::Function(name.clone(), inner(from)?, inner(to)?)
            }
            TypeKind::List(element) => TypeKind::List(inner(element)?),
            TypeKind::Tuple(items) => TypeKind::Tuple(each(items)?),
            TypeKind::Refined(binder, base, holds) => {
                TypeKind::Refined(binder.clone(), inner(base)?, closed(holds))
            }
            TypeKind::Related(element, relation) => {
                TypeKind::Related(inner(element)?, closed(relation))
            }
            TypeKind::Value(value) => TypeKind::Value(closed(value)),
        };
        Ok(ast::Type { kind, span: at })
    }

    /// Pays for a copy of `ty`, so that aliases which double their argument run out of fuel.
    fn charge_for(&self, ty: &ast::Type, depth: u32) -> Lowered<()> {
        let depth = self.type_step(depth, ty.span)?;
        match &ty.kind {
            TypeKind::Named(_, parts) | TypeKind::Tuple(parts) => parts
                .iter()
                .try_for_each(|part| self.charge_for(part, depth)),
            TypeKind::Function(_, from, to) => self
                .charge_for(from, depth)
                .and_then(|()| self.charge_for(to, depth)),
            TypeKind::List(inner)
            | TypeKind::Refined(_, inner, _)
            | TypeKind::Related(inner, _) => self.charge_for(inner, depth),
            TypeKind::Value(_) => Ok(()),
        }
    }
}

/// `expr` with the alias's value parameters bound to their arguments.
fn with_values(expr: &ast::Expr, params: &[Name], args: &[ast::Type]) -> ast::Expr {
    let span = expr.span;
    let values = params
        .iter()
        .zip(args)
        .filter(|(param, _)| param.is_constructor());
    let (patterns, values): (Vec<_>, Vec<_>) = values
        .map(|(param, arg)| {
            (
                ast::Pattern {
                    kind: ast::PatternKind::Var(param.clone()),
                    span,
                },
                as_value(arg),
            )
        })
        .unzip();
    if values.is_empty() {
        return expr.clone();
    }
    let function = ast::ExprKind::Lambda(vec![ast::Clause {
        patterns,
        rhs: expr.clone().into(),
        span,
    }]);
    ast::Expr {
        kind: ast::ExprKind::Apply(
            Box::new(ast::Expr {
                kind: function,
                span,
            }),
            values,
        ),
        span,
    }
}

/// An argument such as `n` or `(len l)` parses as a type. This reads it as the value that it is.
pub(super) fn as_value(arg: &ast::Type) -> ast::Expr {
    let kind = match &arg.kind {
        TypeKind::Value(value) => return (**value).clone(),
        TypeKind::Named(name, args) => {
            let head = ast::Expr {
                kind: ast::ExprKind::Name(name.clone()),
                span: name.span,
            };
            if args.is_empty() {
                head.kind
            } else {
                ast::ExprKind::Apply(Box::new(head), args.iter().map(as_value).collect())
            }
        }
        TypeKind::List(item) => ast::ExprKind::List(vec![as_value(item)]),
        TypeKind::Tuple(items) => ast::ExprKind::Tuple(items.iter().map(as_value).collect()),
        _ => ast::ExprKind::Tuple(Vec::new()),
    };
    ast::Expr {
        kind,
        span: arg.span,
    }
}

fn arity(name: &Name, wanted: usize, given: usize, span: Span) -> Lowered<()> {
    if wanted == given {
        return Ok(());
    }
    let message = format!(
        "the type `{}` takes {}, but has {given} here",
        name.text,
        count(wanted, "argument")
    );
    Err(Diagnostic::new(span, message).maybe_hint(
        (given > wanted).then(|| "an inner type needs brackets, as in `Dist (Maybe Int)`".into()),
    ))
}
