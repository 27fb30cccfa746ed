//! Written claims to refined types. An alias is read in a scope of its own, so it captures no name.

use std::rc::Rc;

use super::written_types::{Variables, as_value};
use super::{Lowered, Lowerer, TypeEntry};
use crate::syntax::ast::{self, Mark, Name, TypeKind};
use crate::syntax::{Diagnostic, Span};
use crate::types::core::Var;
use crate::types::refined::{Invariant, Param, Refined, Refinement, Spec};
use crate::types::store::{Scheme, Type, TypeId, TypeName};

/// Where a written type is read.
struct Setting<'v, 'c> {
    variables: &'v mut Variables<'c>,
    /// The type parameters of the alias whose body this is.
    aliased: Vec<(Rc<str>, Refined)>,
    depth: u32,
}

fn plain(ty: TypeId) -> Refined {
    Refined {
        ty,
        kind: Refinement::Plain,
    }
}

impl Lowerer<'_> {
    /// Lowers the claim on `var`. A local one sees the names in `scope`.
    pub fn spec(
        &mut self,
        var: Var,
        claim: &ast::Claim,
        scope: Vec<(Rc<str>, Var)>,
    ) -> Lowered<Spec> {
        let known = if self.program.var(var).global {
            Vec::new()
        } else {
            self.inferred_variables(var, &claim.scheme)?
        };
        let around = scope.iter().map(|(_, var)| *var).collect();
        self.locals = scope;
        let mut variables = Variables {
            known,
            context: Some(&claim.scheme.context),
        };
        let mut setting = Setting {
            variables: &mut variables,
            aliased: Vec::new(),
            depth: 0,
        };
        let (mut params, mut written) = (Vec::new(), &claim.scheme.ty);
        while let TypeKind::Function(name, from, to) = &written.kind {
            params.push(self.param(name.as_ref(), from, &mut setting)?);
            written = to;
        }
        let mut result = self.refined(written, &mut setting)?;
        let metric = claim
            .metric
            .iter()
            .map(|part| self.expr(part))
            .collect::<Lowered<_>>()?;
        // An alias may stand for further arguments.
        while let Refinement::Function(param, rest) = result.kind {
            params.push(*param);
            result = *rest;
        }
        let types: Vec<TypeId> = params.iter().map(|param| param.ty.ty).collect();
        let ty = self.program.types.functions(&types, result.ty);
        Ok(Spec {
            var,
            name: claim.name.span,
            span: claim.scheme.ty.span,
            scheme: self.quantify(ty, variables),
            params,
            result,
            metric,
            assumed: claim.mark == Some(Mark::Assume),
            scope: around,
        })
    }

    /// A local claim's type variables stand for whatever the definition has in their places.
    fn inferred_variables(
        &mut self,
        var: Var,
        written: &ast::Scheme,
    ) -> Lowered<Vec<(Rc<str>, TypeId)>> {
        let mut variables = Variables {
            known: Vec::new(),
            context: Some(&[]),
        };
        let mut pending = vec![(
            self.ty(&written.ty, &mut variables, 0)?,
            self.program.type_of(var),
        )];
        let (types, mut known) = (&self.program.types, Vec::new());
        while let Some((claimed, actual)) = pending.pop() {
            match (types.get(claimed), types.get(actual)) {
                (Type::Rigid(name), _) => known.push((name.clone(), actual)),
                (Type::Applied(_, args), Type::Applied(_, given)) => {
                    pending.extend(args.iter().copied().zip(given.iter().copied()))
                }
                _ => {}
            }
        }
        Ok(known)
    }

    pub fn invariant(&mut self, data: &ast::Data) -> Lowered<Invariant> {
        let differs = |span: Span| {
            Diagnostic::new(
                span,
                format!("this differs from the plain `data {}`", data.name.text),
            )
            .hint("a refined `data` stands for the plain one, which may be left out")
        };
        let TypeEntry::Data(owner) = self.type_entry(&data.name)? else {
            return Err(differs(data.name.span));
        };
        let params = self.program.types.info(owner).params.clone();
        if params.len() != data.params.len() {
            return Err(differs(data.name.span));
        }
        let known = data
            .params
            .iter()
            .map(|param| param.text.clone())
            .zip(params)
            .collect();
        let mut variables = Variables {
            known,
            context: None,
        };
        let mut setting = Setting {
            variables: &mut variables,
            aliased: Vec::new(),
            depth: 0,
        };
        let mut constructors = Vec::new();
        for written in &data.constructors {
            let con = self.constructor(&written.name)?;
            let fields: Vec<Param> = self.scoped(|this| {
                written
                    .fields
                    .iter()
                    .map(|(name, ty)| this.param(name.as_ref(), ty, &mut setting))
                    .collect()
            })?;
            let info = self.program.con(con).clone();
            let types = &mut self.program.types;
            let mut agree = |(field, ty): (&Param, &TypeId)| {
                types
                    .flow(field.ty.ty, *ty, 0)
                    .and_then(|()| types.flow(*ty, field.ty.ty, 0))
                    .is_ok()
            };
            if info.owner != owner
                || fields.len() != info.fields.len()
                || !fields.iter().zip(&info.fields).all(&mut agree)
            {
                return Err(differs(written.name.span));
            }
            constructors.push((con, fields));
        }
        Ok(Invariant {
            owner,
            name: data.name.span,
            constructors,
        })
    }

    /// Lowers an argument, whose name stays in scope. `{x:T | P}` gives it the name x.
    fn param(
        &mut self,
        name: Option<&Name>,
        written: &ast::Type,
        setting: &mut Setting,
    ) -> Lowered<Param> {
        let inner = if let TypeKind::Refined(binder, ..) = &written.kind {
            Some(binder)
        } else {
            None
        };
        let unnamed = Name::new("", written.span);
        let name = name.or(inner).unwrap_or(&unnamed);
        let var = self.fresh(name, false);
        let ty = match &written.kind {
            TypeKind::Refined(binder, base, predicate) => {
                let base = self.refined(base, setting)?;
                self.scoped(|this| {
                    this.locals.push((name.text.clone(), var));
                    this.such(binder, base, predicate)
                })?
            }
            _ => self.refined(written, setting)?,
        };
        self.program.vars[var.0 as usize].scheme = Some(Rc::new(Scheme::mono(ty.ty)));
        self.locals.push((name.text.clone(), var));
        Ok(Param { var, ty })
    }

    fn such(&mut self, binder: &Name, base: Refined, predicate: &ast::Expr) -> Lowered<Refined> {
        self.scoped(|this| {
            let (var, ty) = (this.bind_local(binder), base.ty);
            this.program.vars[var.0 as usize].scheme = Some(Rc::new(Scheme::mono(ty)));
            Ok(Refined {
                ty,
                kind: Refinement::Such(var, Box::new(base), this.expr(predicate)?),
            })
        })
    }

    fn refined(&mut self, written: &ast::Type, setting: &mut Setting) -> Lowered<Refined> {
        let outer = setting.depth;
        setting.depth = self.type_step(outer + 3, written.span)?;
        let refined = self.scoped(|this| this.refined_kind(written, setting));
        setting.depth = outer;
        refined
    }

    fn refined_kind(&mut self, written: &ast::Type, setting: &mut Setting) -> Lowered<Refined> {
        match &written.kind {
            TypeKind::Refined(binder, base, predicate) => {
                let base = self.refined(base, setting)?;
                self.such(binder, base, predicate)
            }
            TypeKind::Function(name, from, to) => {
                let param = self.param(name.as_ref(), from, setting)?;
                let result = self.refined(to, setting)?;
                let ty = self.program.types.function(param.ty.ty, result.ty);
                Ok(Refined {
                    ty,
                    kind: Refinement::Function(Box::new(param), Box::new(result)),
                })
            }
            TypeKind::List(element) => {
                self.applied(TypeName::LIST, std::slice::from_ref(element), setting)
            }
            TypeKind::Related(element, relation) => {
                let list = self.applied(TypeName::LIST, std::slice::from_ref(element), setting)?;
                Ok(Refined {
                    ty: list.ty,
                    kind: Refinement::Related(Box::new(list), self.expr(relation)?),
                })
            }
            TypeKind::Tuple(items) => self.applied(TypeName::TUPLE, items, setting),
            TypeKind::Named(name, args) if name.is_constructor() => match self.type_entry(name)? {
                TypeEntry::Alias(alias) => self.alias(&alias, args, written.span, setting),
                TypeEntry::Data(data)
                    if self.program.types.info(data).params.len() == args.len() =>
                {
                    self.applied(data, args, setting)
                }
                _ => self
                    .ty(written, setting.variables, setting.depth)
                    .map(plain),
            },
            TypeKind::Named(name, args) if !args.is_empty() => Err(Diagnostic::new(
                name.span,
                "in a claim, a type variable takes no arguments",
            )
            .hint("write `Dist` or a list")),
            TypeKind::Named(name, _) => match setting
                .aliased
                .iter()
                .find(|(param, _)| *param == name.text)
            {
                Some((_, given)) => {
                    // Paying for the copy stops aliases that double their argument.
                    let mut paid = Ok(0);
                    given.predicates(&mut |_| {
                        paid = (0..200).try_fold(0, |_, _| self.type_step(0, written.span))
                    });
                    _ = self.program.types.walk(given.ty, 0, &mut |_, _| {});
                    paid.map(|_| given.clone())
                }
                None => self
                    .type_variable(name, &[], setting.variables, setting.depth)
                    .map(plain),
            },
            TypeKind::Value(_) => self
                .ty(written, setting.variables, setting.depth)
                .map(plain),
        }
    }

    fn applied(
        &mut self,
        name: TypeName,
        args: &[ast::Type],
        setting: &mut Setting,
    ) -> Lowered<Refined> {
        let args: Vec<Refined> = args
            .iter()
            .map(|arg| self.refined(arg, setting))
            .collect::<Lowered<_>>()?;
        let ty = self
            .program
            .types
            .add(Type::Applied(name, args.iter().map(|arg| arg.ty).collect()));
        Ok(if args.iter().all(Refined::is_plain) {
            plain(ty)
        } else {
            Refined {
                ty,
                kind: Refinement::Applied(name, args),
            }
        })
    }

    fn alias(
        &mut self,
        alias: &ast::Alias,
        args: &[ast::Type],
        span: Span,
        setting: &mut Setting,
    ) -> Lowered<Refined> {
        if args.len() != alias.params.len() {
            let expanded = self.expand(alias, args, span)?;
            return self.refined(&expanded, setting);
        }
        let (mut types, mut values) = (Vec::new(), Vec::new());
        for (param, arg) in alias.params.iter().zip(args) {
            if param.is_constructor() {
                let var = self.fresh(param, false);
                let value = self.expr(&as_value(arg))?;
                self.stand_ins.push((var, value));
                values.push((param.text.clone(), var));
            } else {
                types.push((param.text.clone(), self.refined(arg, setting)?));
            }
        }
        let outer = (
            std::mem::replace(&mut self.locals, values),
            std::mem::replace(&mut setting.aliased, types),
        );
        let body = self.refined(&alias.body, setting);
        (self.locals, setting.aliased) = outer;
        body
    }
}
