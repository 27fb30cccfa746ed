//! Expressions. `do`, comprehensions, ranges, sections and records become calls and cases.

use super::fixity::{Step, pop};
use super::pattern::tuple;
use super::{Lowered, Lowerer};
use crate::order::Arrange;
use crate::syntax::ast::{self, ExprKind as Written, Literal, Name, Statement};
use crate::syntax::{Diagnostic, Span};
use crate::types::core::{Clause, Con, Expr, ExprKind, Guard, Pattern, PatternKind, Sugar};
use crate::types::suggest;

impl Lowerer<'_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> Lowered<Expr> {
        self.deeper(2, expr.span, |this| this.expr_kind(&expr.kind, expr.span))
    }

    fn exprs<'e>(&mut self, exprs: impl IntoIterator<Item = &'e ast::Expr>) -> Lowered<Vec<Expr>> {
        exprs.into_iter().map(|expr| self.expr(expr)).collect()
    }

    fn expr_kind(&mut self, kind: &Written, span: Span) -> Lowered<Expr> {
        let kind = match kind {
            Written::Name(name) => return self.name(name),
            Written::Literal(literal) => ExprKind::Literal(literal.clone()),
            Written::Apply(function, args) => {
                let function = self.expr(function)?;
                let args = self.deeper(args.len() / 8, span, |this| this.exprs(args))?;
                function.apply(args, Sugar::Call, span).kind
            }
            Written::Chain(links) => {
                self.deeper(3 * (links.len() / 2), span, |this| this.chain(links))?
                    .kind
            }
            Written::LeftSection(left, op) => {
                self.name(op)?
                    .apply(vec![self.expr(left)?], Sugar::Operator, span)
                    .kind
            }
            Written::RightSection(op, right) => {
                let var = self.hidden(span, false);
                let args = vec![self.mention(var, span), self.expr(right)?];
                let body = self.name(op)?.apply(args, Sugar::Operator, span);
                ExprKind::Lambda(vec![Clause::plain(vec![Pattern::var(var, span)], body)])
            }
            Written::Lambda(clauses) => ExprKind::Lambda(self.clauses(clauses)?),
            Written::Let(decls, body) => return self.let_in(decls, span, |this| this.expr(body)),
            Written::If(parts) => ExprKind::If(Box::new([
                self.expr(&parts[0])?,
                self.expr(&parts[1])?,
                self.expr(&parts[2])?,
            ])),
            Written::Case(subject, clauses) => {
                ExprKind::Case(Box::new(self.expr(subject)?), self.clauses(clauses)?)
            }
            Written::Do(statements) => return self.do_block(statements, span),
            Written::Tuple(items) if items.is_empty() => ExprKind::Con(Con::UNIT),
            Written::Tuple(items) => {
                construct(tuple(items.len(), span)?, self.exprs(items)?, span).kind
            }
            Written::TupleConstructor(size) => ExprKind::Con(tuple(*size, span)?),
            Written::TupleSection(items) => self.tuple_section(items, span)?,
            Written::List(items) => ExprKind::List(self.exprs(items)?),
            Written::Range { from, then, to } => {
                let name = format!(
                    "enumFrom{}{}",
                    if then.is_some() { "Then" } else { "" },
                    if to.is_some() { "To" } else { "" }
                );
                let args = self.exprs(
                    [Some(&**from), then.as_deref(), to.as_deref()]
                        .into_iter()
                        .flatten(),
                )?;
                self.builtin(&name, span)
                    .apply(args, Sugar::Other, span)
                    .kind
            }
            Written::Comprehension(item, qualifiers) => {
                return self.comprehension(item, qualifiers, span);
            }
            Written::Record(base, fields) => return self.record(base, fields, span),
            Written::Typed(inner, scheme) => {
                ExprKind::Typed(Box::new(self.expr(inner)?), self.scheme(scheme)?)
            }
        };
        Ok(Expr::new(kind, span))
    }

    fn tuple_section(&mut self, items: &[Option<ast::Expr>], span: Span) -> Lowered<ExprKind> {
        let con = tuple(items.len(), span)?;
        let (mut params, mut parts) = (Vec::new(), Vec::new());
        for item in items {
            parts.push(match item {
                Some(given) => self.deeper(2, span, |this| this.expr(given))?,
                None => {
                    let var = self.hidden(span, false);
                    params.push(Pattern::var(var, span));
                    self.mention(var, span)
                }
            });
        }
        let body = construct(con, parts, span);
        Ok(ExprKind::Lambda(vec![Clause::plain(params, body)]))
    }

    fn chain(&mut self, links: &[ast::Link<ast::Expr>]) -> Lowered<Expr> {
        let mut stack: Vec<Expr> = Vec::new();
        for step in self.postfix(links)? {
            let next = match step {
                Step::Push(operand) => self.expr(operand)?,
                Step::Binary(op) => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    let (span, op) = (left.span.to(right.span), self.name(op)?);
                    match op.as_var() == self.program.prelude.values.get("$").copied() {
                        true => apply_to(left, right, span),
                        false => op.apply(vec![left, right], Sugar::Operator, span),
                    }
                }
                Step::Negate(minus) => {
                    let operand = pop(&mut stack);
                    let span = minus.to(operand.span);
                    match &operand.kind {
                        ExprKind::Literal(Literal::Number(n, real)) => {
                            Expr::new(ExprKind::Literal(Literal::Number(-n, *real)), span)
                        }
                        _ => self
                            .builtin("negate", minus)
                            .apply(vec![operand], Sugar::Other, span),
                    }
                }
            };
            stack.push(next);
        }
        Ok(pop(&mut stack))
    }

    fn let_in(
        &mut self,
        decls: &[ast::Decl],
        span: Span,
        body: impl FnOnce(&mut Self) -> Lowered<Expr>,
    ) -> Lowered<Expr> {
        self.scoped(|this| {
            let groups = this.local_groups(decls)?;
            Ok(Expr::new(
                ExprKind::Let(groups, Box::new(body(this)?)),
                span,
            ))
        })
    }

    pub(super) fn clauses<'c>(
        &mut self,
        clauses: impl IntoIterator<Item = &'c ast::Clause>,
    ) -> Lowered<Vec<Clause>> {
        clauses
            .into_iter()
            .map(|clause| self.clause(&clause.patterns, &clause.rhs))
            .collect()
    }

    pub(super) fn clause(&mut self, patterns: &[ast::Pattern], rhs: &ast::Rhs) -> Lowered<Clause> {
        self.scoped(|this| {
            let patterns = this.patterns(patterns)?;
            let locals = this.local_groups(&rhs.locals)?;
            let alternatives = rhs.alternatives.iter().map(|(guards, body)| {
                this.scoped(|this| {
                    Ok((
                        guards
                            .iter()
                            .map(|guard| this.guard(guard))
                            .collect::<Lowered<_>>()?,
                        this.expr(body)?,
                    ))
                })
            });
            Ok(Clause {
                patterns,
                locals,
                alternatives: alternatives.collect::<Lowered<_>>()?,
            })
        })
    }

    fn guard(&mut self, guard: &Statement) -> Lowered<Guard> {
        Ok(match guard {
            Statement::Expr(test) => Guard::Test(self.expr(test)?),
            Statement::Let(decls) => Guard::Let(self.local_groups(decls)?),
            Statement::Bind(pattern, subject) => {
                let subject = self.expr(subject)?;
                Guard::Match(self.pattern(pattern)?, subject)
            }
        })
    }

    fn do_block(&mut self, statements: &[Statement], span: Span) -> Lowered<Expr> {
        let (pattern, source, rest) = match statements {
            [Statement::Expr(last)] => return self.expr(last),
            [Statement::Let(decls), rest @ ..] => {
                return self.deeper(3, span, |this| {
                    this.let_in(decls, span, |this| this.do_block(rest, span))
                });
            }
            [Statement::Bind(pattern, source), rest @ ..] => (Some(pattern), source, rest),
            [Statement::Expr(source), rest @ ..] => (None, source, rest),
            [] => {
                return Err(Diagnostic::new(
                    span,
                    "a `do` block must end with an expression",
                ));
            }
        };
        let source = self.expr(source)?;
        let line = pattern.map_or(source.span, |pattern| pattern.span.to(source.span));
        let clause = self.scoped(|this| {
            let pattern =
                pattern.map_or(Ok(Pattern::wildcard(line)), |pattern| this.pattern(pattern))?;
            Ok(Clause::plain(
                vec![pattern],
                this.deeper(3, line, |this| this.do_block(rest, span))?,
            ))
        })?;
        let next = Expr::new(ExprKind::Lambda(vec![clause]), line);
        Ok(self
            .builtin("bind", line)
            .apply(vec![source, next], Sugar::DoLine, line))
    }

    fn comprehension(
        &mut self,
        item: &ast::Expr,
        qualifiers: &[Statement],
        span: Span,
    ) -> Lowered<Expr> {
        let list = |items: Vec<Expr>| Expr::new(ExprKind::List(items), span);
        let Some((first, rest)) = qualifiers.split_first() else {
            return Ok(list(vec![self.expr(item)?]));
        };
        let inner =
            |this: &mut Self| this.deeper(3, span, |this| this.comprehension(item, rest, span));
        match first {
            Statement::Let(decls) => self.let_in(decls, span, inner),
            Statement::Expr(test) => Ok(Expr::new(
                ExprKind::If(Box::new([self.expr(test)?, inner(self)?, list(Vec::new())])),
                span,
            )),
            Statement::Bind(pattern, source) => {
                let source = self.expr(source)?;
                let matched = self
                    .scoped(|this| Ok(Clause::plain(vec![this.pattern(pattern)?], inner(this)?)))?;
                let skipped = Clause::plain(vec![Pattern::wildcard(span)], list(Vec::new()));
                let each = Expr::new(ExprKind::Lambda(vec![matched, skipped]), span);
                Ok(self.builtin("concatMap", span).apply(
                    vec![each, source],
                    Sugar::Generator,
                    span,
                ))
            }
        }
    }

    fn record(
        &mut self,
        base: &ast::Expr,
        given: &[(Name, ast::Expr)],
        span: Span,
    ) -> Lowered<Expr> {
        for (at, (field, _)) in given.iter().enumerate() {
            if given[..at]
                .iter()
                .any(|(earlier, _)| earlier.text == field.text)
            {
                return Err(Diagnostic::new(
                    field.span,
                    format!("the field `{}` is given twice", field.text),
                ));
            }
        }
        let base = self.expr(base)?;
        let ExprKind::Con(con) = base.kind else {
            return self.update(base, given, span);
        };
        let fields = self
            .given_fields(con, given)?
            .into_iter()
            .enumerate()
            .map(|(at, field)| {
                let names = &self.program.con(con).field_names;
                let missing = names
                    .get(at)
                    .map_or("a field".into(), |name| format!("the field `{name}`"));
                field.ok_or_else(|| {
                    Diagnostic::new(span, format!("{missing} is missing from this record"))
                })
            });
        Ok(construct(con, fields.collect::<Lowered<_>>()?, span))
    }

    fn given_fields(
        &mut self,
        con: Con,
        given: &[(Name, ast::Expr)],
    ) -> Lowered<Vec<Option<Expr>>> {
        let mut fields = vec![None; self.program.con(con).fields.len()];
        for (field, value) in given {
            let position = self.field_position(con, field)?;
            fields[position] = Some(self.expr(value)?);
        }
        Ok(fields)
    }

    /// `t {left = x}` is a case that takes `t` apart and builds it again.
    fn update(&mut self, base: Expr, given: &[(Name, ast::Expr)], span: Span) -> Lowered<Expr> {
        let Some((first, _)) = given.first() else {
            return Err(Diagnostic::new(span, "this update names no field"));
        };
        let has =
            |con: &Con, field: &Name| self.program.con(*con).field_names.contains(&field.text);
        let mut owners: Vec<Con> = self
            .scopes(span)
            .flat_map(|scope| scope.constructors.values().copied())
            .filter(|con| has(con, first))
            .collect();
        owners.arrange();
        let Some(&fallback) = owners.first() else {
            let known = self.program.cons.iter().flat_map(|con| &con.field_names);
            return Err(suggest::unknown("field", first, known.map(|name| &**name)));
        };
        owners.retain(|con| given.iter().all(|(field, _)| has(con, field)));
        if owners.is_empty() {
            owners.push(fallback);
        }
        let copies = owners.len();
        let mut clauses = Vec::new();
        for con in owners {
            let (mut patterns, mut fields) = (Vec::new(), Vec::new());
            // Each constructor gets its own copy of the new values, so nested updates multiply.
            for field in self.deeper(80 * (copies - 1).min(10), span, |this| {
                this.given_fields(con, given)
            })? {
                let kept = self.hidden(span, false);
                patterns.push(if field.is_some() {
                    Pattern::wildcard(span)
                } else {
                    Pattern::var(kept, span)
                });
                fields.push(field.unwrap_or_else(|| self.mention(kept, span)));
            }
            let pattern = Pattern {
                kind: PatternKind::Con(con, patterns),
                span: base.span,
            };
            clauses.push(Clause::plain(vec![pattern], construct(con, fields, span)));
        }
        Ok(Expr::new(ExprKind::Case(Box::new(base), clauses), span))
    }
}

fn construct(con: Con, fields: Vec<Expr>, span: Span) -> Expr {
    let con = Expr::new(ExprKind::Con(con), span);
    if fields.is_empty() {
        con
    } else {
        con.apply(fields, Sugar::Other, span)
    }
}

/// `f x $ y` is the call `f x y`, for the messages and for the compiler.
fn apply_to(function: Expr, last: Expr, span: Span) -> Expr {
    match function.kind {
        ExprKind::Apply(function, mut args, Sugar::Call) => {
            args.push(last);
            function.apply(args, Sugar::Call, span)
        }
        _ => function.apply(vec![last], Sugar::Call, span),
    }
}
