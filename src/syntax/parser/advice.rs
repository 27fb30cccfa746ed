//! Hints for the slips that beginners make, often by the habit of another language.

use super::Parser;
use crate::syntax::token::Kind;

impl Parser<'_> {
    /// What may have been meant by the next token, which stands in the place of `wanted`.
    pub(super) fn advice(&self, wanted: &str) -> Option<&'static str> {
        let found = match self.peek() {
            Kind::Key(key) => *key,
            Kind::Op(op) => op,
            _ => return None,
        };
        let follows = |key| self.at > 0 && self.tokens[self.at - 1].kind == Kind::Key(key);
        let ends_line = self
            .tokens
            .get(self.at + 1)
            .is_none_or(|next| next.starts_line);
        Some(match (wanted, found) {
            ("`=`", ":") if ends_line => "a function is defined as `f x y = …`",
            ("`=`" | "`->`", ":") => "as an argument, a pattern needs brackets: `(x:xs)`",
            ("`=`", "<-") => "`<-` draws only in a line of a `do` block, and without `let`",
            ("`=`", "->") => "`->` is for `case` and lambdas; an equation and its guards take `=`",
            ("`=`", "==" | ":=") => "a definition takes a single `=`",
            ("`->`", "=" | "=>") => "a lambda and an alternative of a `case` take `->`",
            ("`)`", "->" | "=>") => "a lambda starts with a backslash, as in `\\x -> x + 1`",
            ("`]`", "in") => "a comprehension is written `[f x | x <- xs]`",
            ("`else`", "then") => "a further condition starts with `else if`",
            ("an expression", "|") if follows("=") => {
                "a guard comes before the `=`, as in `f x | x > 0 = …`"
            }
            ("an expression", "else") if follows("|") => "the last guard is `otherwise`",
            ("an expression", "]") if follows(",") => "leave out the last comma",
            ("an expression", "!") => "to negate, write `not`",
            ("a name or a pattern", "let") => "this definition needs no `let`",
            _ => return None,
        })
    }
}
