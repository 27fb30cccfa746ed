//! Expressions and statements.

use super::{Parsed, Parser, UNSUPPORTED};
use crate::syntax::ast::{Clause, Expr, ExprKind, Link, Literal, Name, Statement};
use crate::syntax::token::{Kind, Token};
use crate::syntax::{Diagnostic, MAX_NESTING, Span};

impl Parser<'_> {
    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        self.nested(|parser| {
            let expr = parser.chain()?;
            if !parser.eat("::") {
                return Ok(expr);
            }
            let (start, scheme) = (expr.span, parser.scheme()?);
            Ok(Expr {
                kind: ExprKind::Typed(Box::new(expr), Box::new(scheme)),
                span: parser.since(start),
            })
        })
    }

    /// Operands with operators between them. It stops before the operator of a left section.
    fn chain(&mut self) -> Parsed<Expr> {
        let start = self.here();
        let mut links = Vec::new();
        loop {
            if self.is_op("-") {
                links.push(Link::Negate(self.bump()));
            }
            let operand = self.operand()?;
            match self.attempt(|parser| parser.operator().filter(|_| !parser.is(")"))) {
                Some(op) => links.extend([Link::Operand(operand), Link::Operator(op)]),
                None if links.is_empty() => return Ok(operand),
                None => {
                    links.push(Link::Operand(operand));
                    return Ok(Expr {
                        kind: ExprKind::Chain(links),
                        span: self.since(start),
                    });
                }
            }
        }
    }

    fn operand(&mut self) -> Parsed<Expr> {
        let start = self.here();
        let kind = match self.peek() {
            Kind::Key("\\") => self.lambda()?,
            Kind::Key("let") => self.let_in()?,
            Kind::Key("if") => self.conditional()?,
            Kind::Key("case") => self.case()?,
            Kind::Key("do") => self.do_block()?,
            _ => return self.application(),
        };
        Ok(Expr {
            kind,
            span: self.since(start),
        })
    }

    fn application(&mut self) -> Parsed<Expr> {
        let function = self.atom()?;
        let mut args = Vec::new();
        while self.at_atom() && !self.at_bare_mod() {
            args.push(self.atom()?);
        }
        if self.is("@") && self.last_span().end < self.here().start {
            return Err(self
                .unsupported("type applications")
                .hint("leave it out, or give a type with `::`, as in `(x :: Int)`"));
        }
        if let Kind::Key("\\" | "do" | "case") = self.peek() {
            args.push(self.operand()?);
        }
        if args.is_empty() {
            return Ok(function);
        }
        Ok(Expr {
            span: self.since(function.span),
            kind: ExprKind::Apply(Box::new(function), args),
        })
    }

    fn lambda(&mut self) -> Parsed<ExprKind> {
        let start = self.bump();
        if self.eat("case") {
            return Ok(ExprKind::Lambda(self.alternatives()?));
        }
        let mut patterns = vec![self.atomic_pattern()?];
        loop {
            patterns.extend(self.atomic_patterns()?);
            if !(self.in_claim && self.eat_op(":")) {
                break;
            }
            self.atomic_type()?;
        }
        self.expect("->")?;
        let rhs = self.expr()?.into();
        Ok(ExprKind::Lambda(vec![Clause {
            patterns,
            rhs,
            span: self.since(start),
        }]))
    }

    fn let_in(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let decls = self.block(Self::decl)?;
        if !self.eat_aligned("in") {
            return Err(self.stray("`in`"));
        }
        Ok(ExprKind::Let(decls, Box::new(self.expr()?)))
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        let start = self.bump();
        if self.is("|") {
            return Err(self
                .unsupported("multi-way `if`")
                .hint("use guards, or `case () of`"));
        }
        let condition = self.expr()?;
        let mut branch = |key: &'static str| {
            self.eat_if(self.is(";") && *self.peek_at(1) == Kind::Key(key));
            match self.eat_aligned(key) {
                true => self.expr(),
                false if *self.peek() == Kind::End => Err(Diagnostic::new(
                    start,
                    format!("this `if` has no `{key}`"),
                )
                .hint("write `if … then … else …`; in a `do` block, `when` needs no `else`")),
                false => Err(self.stray(&format!("`{key}`"))),
            }
        };
        Ok(ExprKind::If(Box::new([
            condition,
            branch("then")?,
            branch("else")?,
        ])))
    }

    fn case(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let subject = self.expr()?;
        self.expect("of")?;
        Ok(ExprKind::Case(Box::new(subject), self.alternatives()?))
    }

    fn alternatives(&mut self) -> Parsed<Vec<Clause>> {
        let clauses = self.block(|parser| {
            let pattern = parser.pattern()?;
            let rhs = parser.rhs("->")?;
            Ok(Clause {
                span: parser.since(pattern.span),
                patterns: vec![pattern],
                rhs,
            })
        })?;
        if clauses.is_empty() {
            Err(self.expected("an alternative, such as `x -> …`,"))
        } else {
            Ok(clauses)
        }
    }

    fn do_block(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let statements = self.block(Self::do_line)?;
        match statements.last() {
            Some(Statement::Expr(_)) => Ok(ExprKind::Do(statements)),
            Some(_) if self.is("<-") => Err(self.stray("the end of this block")),
            Some(_) => Err(Diagnostic::new(
                self.last_span(),
                "a `do` block must end with an expression",
            )
            .hint("add a last line such as `return x`, lined up with the others")),
            None => Err(self.expected("a statement")),
        }
    }

    fn do_line(&mut self) -> Parsed<Statement> {
        let start = self.at;
        let statement = self.statement()?;
        let is_head = matches!(
            &statement,
            Statement::Expr(Expr {
                kind: ExprKind::Name(_) | ExprKind::Tuple(_) | ExprKind::Apply(..),
                ..
            })
        );
        // Across a line break, it is rather the next definition that is indented too far.
        if is_head
            && self.is("=")
            && !self.tokens[start + 1..self.at]
                .iter()
                .any(|token| token.starts_line)
        {
            return Err(Diagnostic::new(
                self.here(),
                "a line of a `do` block cannot define with `=` alone",
            )
            .hint("write `x <- …` to draw from a distribution, or `let x = …` to name a value"));
        }
        Ok(statement)
    }

    pub(super) fn statement(&mut self) -> Parsed<Statement> {
        if self.is("let") {
            let start = self.bump();
            let decls = self.nested(|parser| parser.block(Self::decl))?;
            if !self.eat_aligned("in") {
                return Ok(Statement::Let(decls));
            }
            let kind = ExprKind::Let(decls, Box::new(self.expr()?));
            return Ok(Statement::Expr(Expr {
                kind,
                span: self.since(start),
            }));
        }
        let start = self.at;
        let pattern = self.pattern().and_then(|pattern| match self.is("::") {
            true => Err(self.typed_pattern()),
            false => Ok(pattern),
        });
        match pattern {
            Ok(pattern) if self.eat("<-") => Ok(Statement::Bind(pattern, self.expr()?)),
            Err(fault) if fault.message.starts_with(UNSUPPORTED) && self.binds(start) => Err(fault),
            _ => {
                self.at = start;
                Ok(Statement::Expr(self.expr()?))
            }
        }
    }

    /// Whether the statement that starts at the token `start` has a `<-` of its own.
    fn binds(&self, start: usize) -> bool {
        let mut depth = 0;
        for (ahead, token) in self.tokens[start..].iter().enumerate() {
            match token.kind {
                _ if ahead > 0 && depth == 0 && token.starts_line => break,
                Kind::Key("(" | "[" | "{") => depth += 1,
                Kind::Key(")" | "]" | "}") if depth > 0 => depth -= 1,
                Kind::Key("::" | "@" | "~" | "_") => {}
                Kind::Key(key) if depth == 0 => return key == "<-",
                _ => {}
            }
        }
        false
    }

    /// Whether `mod` stands between two operands without backticks, as Liquid Haskell writes it.
    pub(super) fn at_bare_mod(&self) -> bool {
        let ends_operand =
            |token: &Token| matches!(token.kind, Kind::Var(_) | Kind::Number(..) | Kind::Key(")"));
        self.in_claim
            && matches!(self.peek(), Kind::Var(word) if &**word == "mod")
            && self.tokens[..self.at].last().is_some_and(ends_operand)
    }

    pub(super) fn at_atom(&self) -> bool {
        matches!(
            self.peek(),
            Kind::Var(_)
                | Kind::Con(_)
                | Kind::Number(..)
                | Kind::Char(_)
                | Kind::Str(_)
                | Kind::Key("(" | "[" | "_")
        )
    }

    pub(super) fn literal(&mut self) -> Option<Literal> {
        let literal = match self.peek() {
            Kind::Number(number, real) => Literal::Number(number.clone(), *real),
            Kind::Char(c) => Literal::Char(*c),
            Kind::Str(text) => Literal::Str(text.clone()),
            _ => return None,
        };
        self.bump();
        Some(literal)
    }

    pub(super) fn atom(&mut self) -> Parsed<Expr> {
        let start = self.here();
        let kind = if let Some(name) = self.defined_name().or_else(|| self.con()) {
            ExprKind::Name(name)
        } else if let Some(literal) = self.literal() {
            ExprKind::Literal(literal)
        } else if self.eat("(") {
            self.parenthesised(start)?
        } else if self.eat("[") {
            self.list(start)?
        } else if self.is("_") {
            return Err(Diagnostic::new(start, "`_` may stand only in a pattern"));
        } else {
            return Err(self.expected("an expression"));
        };
        let mut atom = Expr {
            kind,
            span: self.since(start),
        };
        for _ in 0..MAX_NESTING {
            if !self.is("{") || self.at_refinement() {
                break;
            }
            let fields = self.bracketed("}", Self::field)?;
            atom = Expr {
                kind: ExprKind::Record(Box::new(atom), fields),
                span: self.since(start),
            };
        }
        Ok(atom)
    }

    fn field(&mut self) -> Parsed<(Name, Expr)> {
        let name = self.field_name()?;
        let pun = Expr {
            kind: ExprKind::Name(name.clone()),
            span: name.span,
        };
        Ok((name, if self.eat("=") { self.expr()? } else { pun }))
    }

    fn parenthesised(&mut self, open: Span) -> Parsed<ExprKind> {
        let kind = if self.is(")") {
            ExprKind::Tuple(Vec::new())
        } else if let Some(op) =
            self.attempt(|parser| parser.operator().filter(|op| &*op.text != "-"))
        {
            ExprKind::RightSection(op, Box::new(self.expr()?))
        } else {
            let mut items = self.commas(|parser| match parser.peek() {
                Kind::Key("," | ")") => Ok(None),
                _ => parser.expr().map(Some),
            })?;
            let given = items.iter().flatten().count();
            let only = if items.len() == 1 {
                items.remove(0)
            } else {
                None
            };
            match (only, self.operator()) {
                (Some(only), Some(op)) => ExprKind::LeftSection(Box::new(only), op),
                (Some(only), None) => only.kind,
                (None, Some(_)) => return Err(self.expected("an expression")),
                _ if given == 0 => ExprKind::TupleConstructor(items.len()),
                _ if given < items.len() => ExprKind::TupleSection(items),
                _ => ExprKind::Tuple(items.into_iter().flatten().collect()),
            }
        };
        self.close(open, ")")?;
        Ok(kind)
    }

    fn list(&mut self, open: Span) -> Parsed<ExprKind> {
        let mut items = if self.is("]") {
            Vec::new()
        } else {
            self.commas(Self::expr)?
        };
        let kind = if matches!(items.len(), 1 | 2) && self.eat("..") {
            let to = if self.is("]") {
                None
            } else {
                Some(Box::new(self.expr()?))
            };
            ExprKind::Range {
                from: Box::new(items.remove(0)),
                then: items.pop().map(Box::new),
                to,
            }
        } else if items.len() == 1 && self.eat("|") {
            ExprKind::Comprehension(Box::new(items.remove(0)), self.commas(Self::statement)?)
        } else {
            ExprKind::List(items)
        };
        self.close(open, "]")?;
        Ok(kind)
    }
}
