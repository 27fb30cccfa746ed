//! Patterns.

use super::{Parsed, Parser};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Link, Literal, Name, Pattern, PatternKind};
use crate::syntax::token::Kind;

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        self.nested(|parser| {
            let first = parser.constructor_pattern()?;
            let start = first.span;
            let mut rest = Vec::new();
            while let Some(op) =
                parser.attempt(|parser| parser.operator().filter(Name::is_constructor))
            {
                rest.extend([
                    Link::Operator(op),
                    Link::Operand(parser.constructor_pattern()?),
                ]);
            }
            if parser.is_op("+") {
                return Err(parser
                    .unsupported("`n + k` patterns")
                    .hint("match `n`, and write `n - k` on the right"));
            }
            if rest.is_empty() {
                return Ok(first);
            }
            rest.insert(0, Link::Operand(first));
            Ok(Pattern {
                kind: PatternKind::Chain(rest),
                span: parser.since(start),
            })
        })
    }

    /// A constructor with its arguments, a negative number, or an atom.
    pub(super) fn constructor_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.here();
        let kind = match (self.peek(), self.peek_at(1)) {
            (Kind::Op(minus), Kind::Number(number, real)) if &**minus == "-" => {
                self.at += 2;
                PatternKind::Literal(Literal::Number(-number, *real))
            }
            (Kind::Con(text), next) if *next != Kind::Key("{") => PatternKind::Constructor(
                Name {
                    text: text.clone(),
                    span: self.bump(),
                },
                self.atomic_patterns()?,
            ),
            _ => return self.atomic_pattern(),
        };
        Ok(Pattern {
            kind,
            span: self.since(start),
        })
    }

    /// Whether `!` comes next as a strictness mark: after a space, and touching what follows.
    pub(super) fn at_bang(&self) -> bool {
        let bang = self.here();
        let touches_next = self
            .tokens
            .get(self.at + 1)
            .is_some_and(|next| next.span.start == bang.end);
        let follows_name = self.at > 0
            && self.last_span().end == bang.start
            && !matches!(self.tokens[self.at - 1].kind, Kind::Key(_));
        self.is_op("!") && touches_next && !follows_name
    }

    pub(super) fn atomic_patterns(&mut self) -> Parsed<Vec<Pattern>> {
        let mut patterns = Vec::new();
        while self.at_atom() || self.is("~") || self.at_bang() {
            patterns.push(self.atomic_pattern()?);
        }
        Ok(patterns)
    }

    pub(super) fn atomic_pattern(&mut self) -> Parsed<Pattern> {
        self.eat_if(self.at_bang());
        let start = self.here();
        let kind = if let Some(literal) = self.literal() {
            PatternKind::Literal(literal)
        } else if let Some(name) = self.var() {
            match self.eat("@") {
                true => PatternKind::As(name, Box::new(self.nested(Self::atomic_pattern)?)),
                false => PatternKind::Var(name),
            }
        } else if let Some(name) = self.con() {
            match self.is("{") {
                true => PatternKind::Record(name, self.bracketed("}", Self::field_pattern)?),
                false => PatternKind::Constructor(name, Vec::new()),
            }
        } else if let Some(name) = self.bracketed_operator() {
            PatternKind::Var(name)
        } else if self.eat("_") {
            PatternKind::Wildcard
        } else if self.is("(") {
            let mut items = self.bracketed(")", Self::inner_pattern)?;
            if items.len() == 1 {
                items.remove(0).kind
            } else {
                PatternKind::Tuple(items)
            }
        } else if self.is("[") {
            PatternKind::List(self.bracketed("]", Self::inner_pattern)?)
        } else if self.is("~") {
            return Err(self
                .unsupported("lazy patterns")
                .hint("bind the pattern in a `let`, which is lazy"));
        } else {
            return Err(self.expected("a name or a pattern"));
        };
        Ok(Pattern {
            kind,
            span: self.since(start),
        })
    }

    pub(super) fn typed_pattern(&self) -> Diagnostic {
        self.unsupported("types in patterns")
            .hint("leave the type out, or give the function a signature")
    }

    pub(super) fn inner_pattern(&mut self) -> Parsed<Pattern> {
        let pattern = self.pattern()?;
        match self.peek() {
            Kind::Key("::") => Err(self.typed_pattern()),
            Kind::Key("->") => Err(self.unsupported("view patterns")),
            _ => Ok(pattern),
        }
    }

    fn field_pattern(&mut self) -> Parsed<(Name, Pattern)> {
        let name = self.field_name()?;
        let pun = Pattern {
            kind: PatternKind::Var(name.clone()),
            span: name.span,
        };
        Ok((
            name,
            if self.eat("=") {
                self.inner_pattern()?
            } else {
                pun
            },
        ))
    }

    pub(super) fn field_name(&mut self) -> Parsed<Name> {
        if self.is("..") {
            return Err(self
                .unsupported("record wildcards")
                .hint("name the fields that you need"));
        }
        self.var()
            .ok_or_else(|| self.expected("the name of a field"))
    }
}
