//! The top level of the prelude or of a program.

use std::rc::Rc;

use super::bindings::{Definition, Signatures, fixities, gather, order};
use super::{Lowered, Lowerer, TypeEntry, defined_twice};
use crate::order::Arrange;
use crate::syntax::ast::{self, Annotation, Decl, Mark, Name};
use crate::syntax::{Diagnostic, Span};
use crate::types::core::{Binding, Clause, Expr, ExprKind, Group, Sugar, Var};

impl Lowerer<'_> {
    /// Lowers a whole file. Each of `overrides` replaces the right side of a definition.
    pub fn module(
        &mut self,
        module: &ast::Module,
        span: Span,
        overrides: &[(Name, ast::Expr)],
    ) -> Result<Vec<Group>, Vec<Diagnostic>> {
        let (mut bindings, definitions, signatures) =
            self.declare(module, span).map_err(|error| vec![error])?;
        let mut errors = Vec::new();
        for definition in &definitions {
            let replacement = overrides
                .iter()
                .rev()
                .find(|(name, _)| definition.names().iter().any(|own| own.text == name.text));
            let lowered = match (definition, replacement) {
                (Definition::Function(own, _), Some((_, value))) => self
                    .named(own, value.span, &signatures, |this| {
                        Ok(vec![Clause::plain(Vec::new(), this.expr(value)?)])
                    })
                    .map(|one| vec![one]),
                (_, Some((name, _))) => Err(Diagnostic::new(
                    name.span,
                    format!("`{}` is bound by a pattern, so it cannot be set", name.text),
                )),
                (_, None) => self.definition(definition, &signatures, true),
            };
            lowered.map_or_else(
                |error| errors.push(error),
                |lowered| bindings.extend(lowered),
            );
        }
        let mut undefined: Vec<&Name> = signatures.values().map(|(name, _)| *name).collect();
        undefined.retain(|name| {
            self.find_value(name)
                .is_some_and(|var| self.program.var(var).span == name.span)
        });
        undefined.arrange_by_key(|name| name.span.start);
        for name in undefined {
            let lowered = self.named(
                name,
                name.span,
                &signatures,
                |this| Ok(this.postulate(name)),
            );
            lowered.map_or_else(|error| errors.push(error), |binding| bindings.push(binding));
        }
        for annotation in &module.annotations {
            // A mark may speak of a local function, so any variable of its name will do.
            if let Annotation::Mark(_, name) = annotation
                && errors.is_empty()
                && self.program.vars.iter().all(|var| var.name != name.text)
            {
                errors.push(self.unknown("marked name", name));
            }
        }
        if errors.is_empty() {
            Ok(order(bindings))
        } else {
            Err(errors)
        }
    }

    /// The clauses of a name with only a type: a primitive in the prelude, an assumption elsewhere.
    fn postulate(&mut self, name: &Name) -> Vec<Clause> {
        if !name.span.is_users() {
            return Vec::new();
        }
        let reason = ast::Literal::Str(
            format!("`{}` is only assumed, so it cannot be run", name.text).into(),
        );
        let reason = Expr::new(ExprKind::Literal(reason), name.span);
        vec![Clause::plain(
            Vec::new(),
            self.builtin("error", name.span)
                .apply(vec![reason], Sugar::Other, name.span),
        )]
    }

    /// Brings every top-level name into scope, and gives the selectors and what is left to lower.
    fn declare<'m>(
        &mut self,
        module: &'m ast::Module,
        span: Span,
    ) -> Lowered<(Vec<Binding>, Vec<Definition<'m>>, Signatures<'m>)> {
        self.scope_mut(span)
            .fixities
            .extend(fixities(&module.decls));
        let imports = module.decls.iter().filter_map(|decl| match decl {
            Decl::Import(import) => Some(import),
            _ => None,
        });
        self.scope_mut(span)
            .imports
            .extend(imports.clone().cloned());
        let selectors = self.declare_types(module)?;
        self.refuse_capitals(&module.decls)?;
        let (definitions, mut signatures) = gather(&module.decls)?;
        for name in definitions.iter().flat_map(Definition::names) {
            self.declare_global(name)?;
        }
        let mut primitives: Vec<&Name> = signatures.values().map(|(name, _)| *name).collect();
        primitives.arrange_by_key(|name| name.span.start);
        for name in primitives {
            if !self.scope_mut(span).values.contains_key(&name.text) {
                self.declare_global(name)?;
            }
        }
        for annotation in &module.annotations {
            self.annotate(annotation, &mut signatures)?;
        }
        imports.for_each(|import| self.import(import));
        Ok((selectors, definitions, signatures))
    }

    /// A refined `data` or `type` stands for the plain one when there is none.
    fn declare_types(&mut self, module: &ast::Module) -> Lowered<Vec<Binding>> {
        let (mut data, mut aliases): (Vec<&ast::Data>, Vec<&ast::Alias>) = (Vec::new(), Vec::new());
        for decl in &module.decls {
            match decl {
                Decl::Data(plain) => data.push(plain),
                Decl::Alias(plain) => aliases.push(plain),
                _ => {}
            }
        }
        for annotation in &module.annotations {
            match annotation {
                Annotation::Data(refined)
                    if data
                        .iter()
                        .all(|plain| plain.name.text != refined.name.text) =>
                {
                    data.push(refined)
                }
                Annotation::Alias(refined) => {
                    aliases.retain(|plain| plain.name.text != refined.name.text);
                    aliases.push(refined);
                }
                _ => {}
            }
        }
        for alias in aliases {
            self.declare_type(&alias.name, TypeEntry::Alias(Rc::new(alias.clone())))?;
        }
        self.declare_data(&data)
    }

    fn annotate<'m>(
        &mut self,
        annotation: &'m Annotation,
        signatures: &mut Signatures<'m>,
    ) -> Lowered<()> {
        let Annotation::Claim(claim) = annotation else {
            return Ok(());
        };
        let name = &claim.name;
        let is_own = self.scope_mut(name.span).values.contains_key(&name.text);
        if !claim.top_level && !is_own {
            return Ok(());
        }
        if !is_own && self.find_value(name).is_some() {
            return Ok(());
        }
        if !is_own && !matches!(claim.mark, Some(Mark::Assume | Mark::Measure)) {
            return Err(self.unknown("claimed name", name));
        }
        if !is_own {
            self.declare_global(name)?;
        }
        signatures
            .entry(name.text.clone())
            .or_insert((name, &claim.scheme));
        Ok(())
    }

    pub(super) fn declare_global(&mut self, name: &Name) -> Lowered<Var> {
        let var = self.fresh(name, true);
        self.scope_mut(name.span)
            .values
            .insert(name.text.clone(), var)
            .map_or(Ok(var), |_| Err(defined_twice(name)))
    }

    /// A top-level definition that the program cannot name.
    pub(super) fn anonymous(&mut self, body: Expr) -> Group {
        let mut uses = Vec::new();
        body.walk(&mut |expr| uses.extend(expr.as_var()));
        let (span, var) = (body.span, self.hidden(body.span, true));
        let binding = Binding {
            var,
            span,
            signature: None,
            clauses: vec![Clause::plain(Vec::new(), body)],
            uses,
        };
        Group {
            bindings: vec![binding],
            recursive: false,
        }
    }

    /// Lowers an expression in the program's scope, as an anonymous definition.
    pub fn standalone(&mut self, expr: &ast::Expr) -> Lowered<Group> {
        let body = self.expr(expr)?;
        Ok(self.anonymous(body))
    }
}
