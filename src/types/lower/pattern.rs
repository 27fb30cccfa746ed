//! Patterns. Lowering one brings its variables into scope.

use super::fixity::{Step, pop};
use super::{Lowered, Lowerer};
use crate::order::Arrange;
use crate::syntax::ast::{self, Name};
use crate::syntax::{Diagnostic, Span};
use crate::types::core::{Con, Pattern, PatternKind};
use crate::types::suggest::{count, lacking, nearest};

impl Lowerer<'_> {
    /// Patterns that are matched together, and so may not repeat a name.
    pub(super) fn patterns(&mut self, patterns: &[ast::Pattern]) -> Lowered<Vec<Pattern>> {
        let first = self.locals.len();
        let lowered = self.each_pattern(patterns)?;
        let mut bound: Vec<_> = self.locals[first..].iter().collect();
        bound.arrange();
        match bound.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            Some(pair) => Err(Diagnostic::new(
                self.program.var(pair[1].1).span,
                format!("`{}` is bound twice in this pattern", pair[1].0),
            )
            .hint("use two names, and compare them in a guard")),
            None => Ok(lowered),
        }
    }

    pub(super) fn pattern(&mut self, pattern: &ast::Pattern) -> Lowered<Pattern> {
        Ok(self.patterns(std::slice::from_ref(pattern))?.remove(0))
    }

    fn each_pattern(&mut self, patterns: &[ast::Pattern]) -> Lowered<Vec<Pattern>> {
        patterns
            .iter()
            .map(|pattern| self.subpattern(pattern))
            .collect()
    }

    fn subpattern(&mut self, pattern: &ast::Pattern) -> Lowered<Pattern> {
        let span = pattern.span;
        let kind = match &pattern.kind {
            ast::PatternKind::Wildcard => PatternKind::Wildcard,
            ast::PatternKind::Var(name) => return Ok(Pattern::var(self.bind_local(name), span)),
            ast::PatternKind::As(name, inner) => {
                PatternKind::As(self.bind_local(name), Box::new(self.subpattern(inner)?))
            }
            ast::PatternKind::Literal(literal) => PatternKind::Literal(literal.clone()),
            ast::PatternKind::Tuple(items) => {
                PatternKind::Con(tuple(items.len(), span)?, self.each_pattern(items)?)
            }
            ast::PatternKind::List(items) => PatternKind::List(self.each_pattern(items)?),
            ast::PatternKind::Constructor(name, args) => {
                let args = self.each_pattern(args)?;
                return self.constructor_pattern(name, args, span);
            }
            ast::PatternKind::Record(name, given) => {
                let con = self.constructor(name)?;
                let mut fields = vec![Pattern::wildcard(span); self.program.con(con).fields.len()];
                for (field, inner) in given {
                    let position = self.field_position(con, field)?;
                    fields[position] = self.subpattern(inner)?;
                }
                PatternKind::Con(con, fields)
            }
            ast::PatternKind::Chain(links) => {
                return self.deeper(3 * (links.len() / 2), span, |this| {
                    this.pattern_chain(links)
                });
            }
        };
        Ok(Pattern { kind, span })
    }

    fn pattern_chain(&mut self, links: &[ast::Link<ast::Pattern>]) -> Lowered<Pattern> {
        let mut stack: Vec<Pattern> = Vec::new();
        for step in self.postfix(links)? {
            let next = match step {
                Step::Push(operand) => self.subpattern(operand)?,
                Step::Binary(name) => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    let span = left.span.to(right.span);
                    self.constructor_pattern(name, vec![left, right], span)?
                }
                Step::Negate(_) => continue,
            };
            stack.push(next);
        }
        Ok(pop(&mut stack))
    }

    fn constructor_pattern(&self, name: &Name, args: Vec<Pattern>, span: Span) -> Lowered<Pattern> {
        let con = self.constructor(name).map_err(|fault| {
            if args.is_empty() && self.is_capitalised_variable(name) {
                fault.hint("if this is a variable, its name must start in lower case")
            } else {
                fault
            }
        })?;
        let fields = self.program.con(con).fields.len();
        if fields == args.len() {
            return Ok(Pattern {
                kind: PatternKind::Con(con, args),
                span,
            });
        }
        let message = format!(
            "`{}` has {}, but this pattern gives it {}",
            name.text,
            count(fields, "field"),
            args.len()
        );
        let example = format!("({}{})", name.text, " _".repeat(fields));
        Err(Diagnostic::new(span, message).hint(format!("write `{example}`, with the brackets")))
    }

    /// Whether `name` has a capital, but is no constructor and close to none.
    pub(super) fn is_capitalised_variable(&self, name: &Name) -> bool {
        let known = self
            .scopes(name.span)
            .flat_map(|scope| scope.constructors.keys());
        name.qualifier().is_none()
            && self.find(name, |scope| &scope.constructors).is_none()
            && lacking(name).is_none()
            && nearest(&name.text, known.map(|text| &**text)).is_none()
    }

    pub(super) fn field_position(&self, con: Con, field: &Name) -> Lowered<usize> {
        let info = self.program.con(con);
        info.field_names
            .iter()
            .position(|name| *name == field.text)
            .ok_or_else(|| {
                let near = nearest(&field.text, info.field_names.iter().map(|name| &**name));
                Diagnostic::new(
                    field.span,
                    format!("`{}` has no field `{}`", info.name, field.text),
                )
                .maybe_hint(near.map(|near| format!("did you mean `{near}`?")))
            })
    }
}

pub(super) fn tuple(size: usize, span: Span) -> Lowered<Con> {
    if size > Con::MAX_TUPLE {
        return Err(Diagnostic::new(
            span,
            format!("a tuple may have at most {} parts", Con::MAX_TUPLE),
        ));
    }
    Ok(Con::tuple(size))
}

/// The names that a pattern binds.
pub(super) fn names<'p>(pattern: &'p ast::Pattern, found: &mut Vec<&'p Name>) {
    match &pattern.kind {
        ast::PatternKind::Wildcard | ast::PatternKind::Literal(_) => {}
        ast::PatternKind::Var(name) => found.push(name),
        ast::PatternKind::As(name, inner) => {
            found.push(name);
            names(inner, found);
        }
        ast::PatternKind::Constructor(_, items)
        | ast::PatternKind::Tuple(items)
        | ast::PatternKind::List(items) => {
            items.iter().for_each(|item| names(item, found));
        }
        ast::PatternKind::Record(_, fields) => {
            fields.iter().for_each(|(_, item)| names(item, found))
        }
        ast::PatternKind::Chain(links) => {
            for link in links {
                if let ast::Link::Operand(item) = link {
                    names(item, found);
                }
            }
        }
    }
}
