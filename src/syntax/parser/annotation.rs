//! The items inside `{-@ ... @-}`.

use super::{Parsed, Parser};
use crate::syntax::Diagnostic;
use crate::syntax::ast::{Annotation, Claim, Mark};
use crate::syntax::token::{Kind, Token};

/// The words that mark a function for the checker.
const MARKS: [(&str, Mark); 6] = [
    ("measure", Mark::Measure),
    ("reflect", Mark::Reflect),
    ("lazy", Mark::Lazy),
    ("assume", Mark::Assume),
    ("inline", Mark::Reflect),
    ("ple", Mark::Reflect),
];

/// Splits a block at each line that starts a new item.
pub(super) fn items(tokens: &[Token]) -> Vec<&[Token]> {
    let mut items = Vec::new();
    let (mut start, mut depth) = (0, 0);
    for (at, token) in tokens.iter().enumerate() {
        if at > start && depth <= 0 && token.starts_line && starts_item(&tokens[at..]) {
            items.push(&tokens[start..at]);
            start = at;
        }
        match token.kind {
            Kind::Key("(" | "[" | "{") => depth += 1,
            Kind::Key(")" | "]" | "}") => depth -= 1,
            _ => {}
        }
    }
    items.extend(Some(&tokens[start..]).filter(|rest| !rest.is_empty()));
    items
}

fn starts_item(tokens: &[Token]) -> bool {
    let kinds: Vec<&Kind> = tokens.iter().take(4).map(|token| &token.kind).collect();
    match kinds[..] {
        [Kind::Key("data" | "newtype" | "type"), ..]
        | [Kind::Var(_), Kind::Key("::"), ..]
        | [Kind::Key("("), Kind::Op(_), Kind::Key(")"), Kind::Key("::")] => true,
        [Kind::Var(word), ..] => MARKS.iter().any(|(mark, _)| **mark == **word),
        _ => false,
    }
}

impl Parser<'_> {
    pub(super) fn annotation(&mut self, top_level: bool) -> Parsed<Vec<Annotation>> {
        let parsed = match self.peek() {
            Kind::Key("data" | "newtype") => vec![Annotation::Data(self.data()?)],
            Kind::Key("type") => vec![Annotation::Alias(self.alias()?)],
            // Liquid Haskell's options and fixities tell Tossup nothing that it needs.
            Kind::Key("infix" | "infixl" | "infixr") => return Ok(Vec::new()),
            Kind::Con(word) if &**word == "LIQUID" => return Ok(Vec::new()),
            _ => self.claims(top_level)?,
        };
        if *self.peek() == Kind::End {
            Ok(parsed)
        } else {
            Err(self.expected("the end of this annotation"))
        }
    }

    fn claims(&mut self, top_level: bool) -> Parsed<Vec<Annotation>> {
        let is_name = *self.peek_at(1) == Kind::Key("::");
        let mark = MARKS
            .into_iter()
            .find(|(word, _)| !is_name && self.eat_word(word))
            .map(|(_, mark)| mark);
        let Some(names) = self.signed_names() else {
            return match mark.and_then(|mark| Some((mark, self.defined_name().or_else(|| self.operator())?))) {
                Some((mark, name)) => Ok(vec![Annotation::Mark(mark, name)]),
                None => Err(Diagnostic::new(self.here(), "Tossup does not know this kind of annotation")
                    .hint("write `name :: type`, or start with `measure`, `reflect`, `lazy`, `assume`, `type` or `data`")),
            };
        };
        let scheme = self.scheme()?;
        let mut metric = Vec::new();
        if self.eat_op("/") {
            if !self.is("[") {
                return Err(self.expected("a termination metric, such as `[n]`"));
            }
            metric = self.bracketed("]", Self::expr)?;
        }

        let claim = |name| {
            Annotation::Claim(Claim {
                name,
                scheme: scheme.clone(),
                mark,
                metric: metric.clone(),
                top_level,
            })
        };
        Ok(names.into_iter().map(claim).collect())
    }
}
