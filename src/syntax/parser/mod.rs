//! A recursive-descent parser with the layout rule inside it.
//!
//! A token that starts a line at or left of the present block's column reads as [`Kind::End`].
//! An item also ends at any token that cannot continue it, so `(let x = 1 in x)` needs no
//! special case.

mod advice;
mod annotation;
mod decl;
mod expr;
mod pattern;
mod types;

use super::ast::{Expr, Module, Name};
use super::lexer::lex;
use super::token::{Kind, Token};
use super::{Diagnostic, MAX_NESTING, MAX_SOURCE, SourceId, Span, directive};
use crate::order::Arrange;

type Parsed<T> = Result<T, Diagnostic>;

/// After this many faults the rest are more likely echoes than news.
const MAX_ERRORS: usize = 20;

/// How the message starts that names a part of Haskell as missing.
const UNSUPPORTED: &str = "Tossup does not have";

/// Parses a file. It reports the first fault of each top-level declaration.
pub fn parse_module(text: &str, source: SourceId) -> Result<Module, Vec<Diagnostic>> {
    let lexed = lex(text, whole(text, source).map_err(|error| vec![error])?);
    let mut errors = lexed.errors;
    let mut module = Module::default();
    if errors.is_empty() {
        module.decls = Parser::new(&lexed.tokens, source, false).top_level(&mut errors);
        for (column, tokens) in &lexed.annotations {
            for item in annotation::items(tokens) {
                match Parser::new(item, source, true).annotation(*column == 1) {
                    Ok(parsed) => module.annotations.extend(parsed),
                    Err(error) => errors.push(error),
                }
            }
        }
    }
    for comment in lexed.comments {
        match directive::read(text, comment) {
            Ok(found) => module.directives.extend(found),
            Err(error) => errors.push(error),
        }
    }
    errors.arrange_by_key(|error| error.span.start);
    errors.truncate(MAX_ERRORS);
    if errors.is_empty() {
        Ok(module)
    } else {
        Err(errors)
    }
}

/// Parses a text that is one expression.
pub fn parse_expr(text: &str, source: SourceId) -> Parsed<Expr> {
    parse_expr_at(text, whole(text, source)?)
}

pub(super) fn parse_expr_at(text: &str, within: Span) -> Parsed<Expr> {
    let lexed = lex(text, within);
    if let Some(error) = lexed.errors.into_iter().next() {
        return Err(error);
    }
    if lexed.tokens.is_empty() {
        return Err(Diagnostic::new(within, "an expression is missing here"));
    }
    let mut parser = Parser::new(&lexed.tokens, within.source, false);
    let expr = parser.expr()?;
    parser.finish()?;
    Ok(expr)
}

fn whole(text: &str, source: SourceId) -> Parsed<Span> {
    if text.len() > MAX_SOURCE {
        let message = format!(
            "this program is {} KB long, and the limit is 256 KB",
            text.len().div_ceil(1024)
        );
        return Err(Diagnostic::new(Span::new(source, 0, 0), message));
    }
    Ok(Span::new(source, 0, text.len()))
}

struct Parser<'a> {
    tokens: &'a [Token],
    source: SourceId,
    at: usize,
    /// The column of the innermost block, or 0 inside explicit braces.
    indent: u32,
    /// The token that starts the present item. It stands at the block's column, yet ends nothing.
    item_start: usize,
    depth: usize,
    /// Counts down, so that no text can make the parser backtrack without end.
    fuel: usize,
    /// Inside `{-@ @-}`, types may be refined and `=` compares.
    in_claim: bool,
}

impl<'a> Parser<'a> {
    fn new(tokens: &'a [Token], source: SourceId, in_claim: bool) -> Parser<'a> {
        Parser {
            tokens,
            source,
            at: 0,
            indent: 0,
            item_start: 0,
            depth: 0,
            fuel: 1000 + 400 * tokens.len(),
            in_claim,
        }
    }

    /// The next token, whatever the layout says.
    fn raw(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    fn peek_at(&self, ahead: usize) -> &'a Kind {
        let index = self.at + ahead;
        match self.tokens.get(index) {
            Some(token)
                if !token.starts_line || token.column > self.indent || index == self.item_start =>
            {
                &token.kind
            }
            _ => &Kind::End,
        }
    }

    fn peek(&self) -> &'a Kind {
        self.peek_at(0)
    }

    fn last_span(&self) -> Span {
        let last = self.tokens.get(self.at.saturating_sub(1));
        last.map_or(Span::new(self.source, 0, 0), |token| token.span)
    }

    /// The span of the next token, or of the last one at the end of an item.
    fn here(&self) -> Span {
        match self.raw() {
            Some(token) if *self.peek() != Kind::End => token.span,
            _ => self.last_span(),
        }
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.last_span())
    }

    fn bump(&mut self) -> Span {
        self.at += 1;
        self.last_span()
    }

    fn is(&self, key: &'static str) -> bool {
        *self.peek() == Kind::Key(key)
    }

    fn is_op(&self, op: &str) -> bool {
        matches!(self.peek(), Kind::Op(text) if **text == *op)
    }

    fn eat_if(&mut self, wanted: bool) -> bool {
        self.at += usize::from(wanted);
        wanted
    }

    fn eat(&mut self, key: &'static str) -> bool {
        self.eat_if(self.is(key))
    }

    fn eat_op(&mut self, op: &str) -> bool {
        self.eat_if(self.is_op(op))
    }

    /// Consumes a word that is a keyword only in this place.
    fn eat_word(&mut self, word: &str) -> bool {
        self.eat_if(matches!(self.peek(), Kind::Var(text) if **text == *word))
    }

    /// Consumes `key` even where it stands at the block's column, as `then` may in a `do`.
    fn eat_aligned(&mut self, key: &'static str) -> bool {
        self.eat_if(
            self.raw()
                .is_some_and(|token| token.kind == Kind::Key(key) && token.column >= self.indent),
        ) || self.eat(key)
    }

    fn expect(&mut self, key: &'static str) -> Parsed<()> {
        if self.eat(key) {
            Ok(())
        } else {
            Err(self.expected(&Kind::Key(key).to_string()))
        }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        match (self.peek(), self.raw()) {
            (Kind::End, next) => {
                Diagnostic::new(self.here(), format!("{what} is missing after this")).maybe_hint(
                    next.map(|_| "if the next line continues this one, indent it further".into()),
                )
            }
            (found, _) => {
                Diagnostic::new(self.here(), format!("expected {what}, but found {found}"))
                    .maybe_hint(self.advice(what).map(String::from))
            }
        }
    }

    /// Consumes the bracket that closes the one at `open`.
    fn close(&mut self, open: Span, closing: &'static str) -> Parsed<()> {
        if self.eat_aligned(closing) {
            return Ok(());
        }
        match self.peek() {
            Kind::End => {}
            Kind::Key(")" | "]" | "}") => return Err(self.expected(&format!("`{closing}`"))),
            _ => return Err(self.stray(&format!("`{closing}`"))),
        }
        Err(
            Diagnostic::new(open, "this bracket is never closed").hint(format!(
                "add `{closing}`, or indent the lines that belong inside it"
            )),
        )
    }

    /// The fault of a token that stands where something should have ended.
    fn stray(&self, wanted: &str) -> Diagnostic {
        let hint = match self.peek() {
            Kind::Key("=") => {
                "to compare, write `==`; to start a new definition, line it up with the one above"
            }
            Kind::Key("<-") => {
                "`<-` starts a line of a `do` block; line it up with the lines around it"
            }
            Kind::Key("::") => {
                "a signature starts in the same column as the definition that it describes"
            }
            Kind::Key(")" | "]" | "}") => "it has no opening bracket to match",
            _ => return self.expected(wanted),
        };
        Diagnostic::new(self.here(), format!("this {} is out of place", self.peek())).hint(hint)
    }

    fn finish(&self) -> Parsed<()> {
        if *self.peek() == Kind::End {
            Ok(())
        } else {
            Err(self.stray("the end of this definition"))
        }
    }

    fn unsupported(&self, what: &str) -> Diagnostic {
        Diagnostic::new(self.here(), format!("{UNSUPPORTED} {what}"))
    }

    fn name_if(&mut self, wanted: fn(&Kind) -> bool) -> Option<Name> {
        match self.peek() {
            kind @ (Kind::Var(text) | Kind::Con(text) | Kind::Op(text)) if wanted(kind) => {
                Some(Name {
                    text: text.clone(),
                    span: self.bump(),
                })
            }
            _ => None,
        }
    }

    fn var(&mut self) -> Option<Name> {
        self.name_if(|kind| matches!(kind, Kind::Var(_)))
    }

    fn con(&mut self) -> Option<Name> {
        self.name_if(|kind| matches!(kind, Kind::Con(_)))
    }

    /// An operator in brackets, such as `(+)`.
    fn bracketed_operator(&mut self) -> Option<Name> {
        let (Kind::Key("("), Kind::Op(text), Kind::Key(")")) =
            (self.peek(), self.peek_at(1), self.peek_at(2))
        else {
            return None;
        };
        let start = self.here();
        self.at += 3;
        Some(Name {
            text: text.clone(),
            span: self.since(start),
        })
    }

    /// A name that a definition may give: `f` or `(+)`.
    fn defined_name(&mut self) -> Option<Name> {
        self.var().or_else(|| self.bracketed_operator())
    }

    /// An operator, or a name in backticks.
    fn operator(&mut self) -> Option<Name> {
        let (text, length): (&str, usize) = match (self.peek(), self.peek_at(1), self.peek_at(2)) {
            (Kind::Key("`"), Kind::Var(text) | Kind::Con(text), Kind::Key("`")) => (text, 3),
            _ if self.at_bare_mod() => ("mod", 1),
            (Kind::Key("="), ..) if self.in_claim => ("==", 1),
            (Kind::Key("=>"), ..) if self.in_claim => ("==>", 1),
            (Kind::Op(text), ..) if self.in_claim && &**text == "!=" => ("/=", 1),
            (Kind::Op(text), ..) => (text, 1),
            _ => return None,
        };
        let start = self.here();
        self.at += length;
        Some(Name::new(text, self.since(start)))
    }

    /// Runs `parse`, and takes back what it consumed if it finds nothing.
    fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = parse(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth > MAX_NESTING {
            return Err(Diagnostic::new(
                self.here(),
                format!("this is nested more than {MAX_NESTING} deep, which is the limit"),
            )
            .hint("give the inner parts names of their own"));
        }
        self.fuel = self
            .fuel
            .checked_sub(1)
            .ok_or_else(|| Diagnostic::new(self.here(), "this is too tangled to read"))?;
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    fn with_indent<T>(&mut self, indent: u32, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.indent, indent);
        let result = parse(self);
        self.indent = outer;
        result
    }

    /// One or more items with commas between them.
    fn commas<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Any number of items with commas between them, from an opening bracket to `closing`.
    fn bracketed<T>(
        &mut self,
        closing: &'static str,
        item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let open = self.bump();
        let indent = if closing == "}" {
            self.indent.min(1)
        } else {
            self.indent
        };
        self.with_indent(indent, |parser| {
            let items = if parser.is(closing) {
                Vec::new()
            } else {
                parser.commas(item)?
            };
            parser.close(open, closing)?;
            Ok(items)
        })
    }

    /// The items after `do`, `let`, `where` or `of`: in braces, or lined up in one column.
    fn block<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let open = self.here();
        let braces = self.eat("{");
        let column = match self.raw() {
            _ if braces => 0,
            Some(first) if *self.peek() != Kind::End => first.column,
            _ => return Ok(Vec::new()),
        };
        self.with_indent(column, |parser| {
            let mut items = Vec::new();
            let mut first = true;
            while parser.next_item(first) {
                items.push(item(parser)?);
                first = false;
            }
            if braces {
                parser.close(open, "}")?;
            }
            Ok(items)
        })
    }

    /// Moves to the start of the block's next item, if it has one.
    fn next_item(&mut self, first: bool) -> bool {
        let mut separated = first;
        while self.eat_aligned(";") {
            separated = true;
        }
        let Some(token) = self.raw() else {
            return false;
        };
        let aligned = token.starts_line && token.column == self.indent;
        let continues_outer = matches!(
            token.kind,
            Kind::Key("where" | "in" | "then" | "else" | "of" | ")" | "]" | "}" | "," | "|" | "`")
        ) || matches!(&token.kind, Kind::Op(op) if !matches!(&**op, "-" | "!"));
        let found = !continues_outer && (aligned || (separated && *self.peek() != Kind::End));
        if found {
            self.item_start = self.at;
        }
        found
    }
}
