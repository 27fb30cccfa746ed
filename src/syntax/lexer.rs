//! Text to tokens. The symbols of typeset papers become their ASCII spellings here.

use dashu_int::IBig;

use super::token::{KEYWORDS, Kind, PUNCTUATION, RESERVED, SET_FUNCTIONS, Token};
use super::{Diagnostic, SourceId, Span};
use crate::number::Frac;

/// The escapes for the codes from 0 to 32.
const CONTROL_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
    DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";

/// A text, taken apart.
#[derive(Default)]
pub struct Lexed {
    pub tokens: Vec<Token>,
    /// The column and the tokens of each `{-@ ... @-}`.
    pub annotations: Vec<(u32, Vec<Token>)>,
    /// What follows the dashes of each line comment.
    pub comments: Vec<Span>,
    pub errors: Vec<Diagnostic>,
}

struct Lexer<'a> {
    text: &'a str,
    source: SourceId,
    at: usize,
    column: u32,
    starts_line: bool,
    /// Where the annotation being read began, its column, and its tokens so far.
    annotation: Option<(usize, u32, Vec<Token>)>,
    out: Lexed,
}

pub fn lex(text: &str, within: Span) -> Lexed {
    let mut lexer = Lexer {
        text: &text[..within.end as usize],
        source: within.source,
        at: within.start as usize,
        column: 1,
        starts_line: true,
        annotation: None,
        out: Lexed::default(),
    };
    while let Some(c) = lexer.peek() {
        lexer.step(c);
    }
    if let Some((start, ..)) = lexer.annotation {
        let span = Span::new(within.source, start, start + 3);
        lexer.out.errors.push(
            Diagnostic::new(span, "this annotation is never closed").hint("end it with `@-}`"),
        );
    }
    lexer.out
}

/// Where the first character outside ASCII stands, leaving aside comments and blank space.
pub fn first_foreign_character(text: &str) -> Option<Span> {
    let lexed = lex(text, Span::new(SourceId::PROGRAM, 0, text.len()));
    let tokens = lexed
        .tokens
        .iter()
        .chain(lexed.annotations.iter().flat_map(|(_, tokens)| tokens));
    tokens
        .map(|token| token.span)
        .find(|span| !text[span.range()].is_ascii())
}

fn ascii_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '→' | '⟶' => "->",
        '←' | '⟵' => "<-",
        '⇒' | '⟹' => "=>",
        '⇔' | '⟺' => "<=>",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "/=",
        '≡' => "==",
        '▷' | '⊳' | '▹' => "|>",
        '∘' | '◦' => ".",
        '−' | '–' => "-",
        '∗' | '×' | '·' | '⋅' => "*",
        '∷' => "::",
        '∧' => "&&",
        '∨' => "||",
        '∣' => "|",
        '…' => "..",
        _ => return None,
    })
}

fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
        || ascii_symbol(c).is_some()
        || ('\u{2190}'..='\u{22ff}').contains(&c)
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '’' | '′')
}

/// Characters that take no room, which editors and web pages leave behind.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}'
    )
}

fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{c}' | '\u{2028}' | '\u{2029}')
}

/// A name as the language knows it, whatever alphabet it was typeset in.
fn plain_name(name: &str) -> String {
    match name {
        "ℕ" => "Nat".into(),
        "ℤ" => "Int".into(),
        "ℝ" | "ℚ" => "Real".into(),
        "𝔹" => "Bool".into(),
        _ if name.is_ascii() => name.into(),
        _ => name
            .replace(['’', '′'], "'")
            .replace('ﬁ', "fi")
            .replace('ﬂ', "fl"),
    }
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        if is_line_break(c) {
            (self.column, self.starts_line) = (1, true);
        } else if c == '\t' {
            self.column += 8 - (self.column - 1) % 8;
        } else if !is_invisible(c) {
            self.column += 1;
        }
        Some(c)
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        if found {
            prefix.chars().for_each(|_| _ = self.bump());
        }
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let start = self.at;
        while self.peek().is_some_and(&wanted) {
            self.bump();
        }
        &self.text[start..self.at]
    }

    fn fault(&self, start: usize, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Span::new(self.source, start, self.at), message)
    }

    fn step(&mut self, c: char) {
        let (start, column) = (self.at, self.column);
        if c.is_whitespace() || is_invisible(c) {
            self.bump();
        } else if self.annotation.is_none() && self.eat("{-@") {
            self.annotation = Some((start, column, Vec::new()));
        } else if self.annotation.is_some() && self.eat("@-}") {
            let closed = self
                .annotation
                .take()
                .map(|(_, column, tokens)| (column, tokens));
            self.out.annotations.extend(closed);
        } else if self.eat("{-") {
            self.block_comment(start);
        } else if self.at_line_comment() {
            self.take_while(|c| c == '-');
            let from = self.at;
            self.take_while(|c| !is_line_break(c));
            self.out
                .comments
                .push(Span::new(self.source, from, self.at));
        } else {
            let starts_line = self.starts_line;
            let kind = self.token(c).unwrap_or_else(|error| {
                self.out.errors.push(error);
                Kind::Invalid
            });
            self.starts_line = false;
            let token = Token {
                kind,
                span: Span::new(self.source, start, self.at),
                column,
                starts_line,
            };
            match &mut self.annotation {
                Some((.., tokens)) => tokens.push(token),
                None => self.out.tokens.push(token),
            }
        }
    }

    fn at_line_comment(&self) -> bool {
        let after = self.rest().trim_start_matches('-');
        self.rest().starts_with("--") && (!after.starts_with(is_symbol) || after.starts_with('@'))
    }

    fn block_comment(&mut self, start: usize) {
        let mut depth = 1;
        while depth > 0 {
            if self.eat("{-") {
                depth += 1;
            } else if self.eat("-}") {
                depth -= 1;
            } else if self.bump().is_none() {
                let span = Span::new(self.source, start, start + 2);
                self.out.errors.push(
                    Diagnostic::new(span, "this comment is never closed").hint("end it with `-}`"),
                );
                return;
            }
        }
    }

    fn token(&mut self, c: char) -> Result<Kind, Diagnostic> {
        let start = self.at;
        if let Some(mark) = PUNCTUATION.into_iter().find(|mark| mark.starts_with(c)) {
            self.bump();
            return Ok(Kind::Key(mark));
        }
        match c {
            _ if self.eat("λ") => Ok(Kind::Key("\\")),
            _ if self.eat("¬") => Ok(Kind::Var("not".into())),
            '0'..='9' => self.number(),
            '.' if self.text[..start].ends_with([' ', '(', '[', ','])
                && self.eat_before_digit(".", 10) =>
            {
                self.digits(10);
                Err(self
                    .fault(start, "a number cannot start with its point")
                    .hint("put a 0 in front, as in `0.5`"))
            }
            '"' | '“' | '„' => self.string(c),
            '\'' | '‘' | '’' => self.character(),
            _ if c.is_alphabetic() || c == '_' => Ok(self.name()),
            _ if is_symbol(c) => Ok(self.operator()),
            _ => {
                self.bump();
                let shown = if c.is_control() {
                    String::new()
                } else {
                    format!("`{c}` ")
                };
                let code = u32::from(c);
                Err(self.fault(
                    start,
                    format!("the character {shown}(U+{code:04X}) has no meaning here"),
                ))
            }
        }
    }

    fn name(&mut self) -> Kind {
        let mut name = String::new();
        loop {
            let part = plain_name(self.take_while(is_name_part));
            name += &part;
            if !part.starts_with(char::is_uppercase) || SET_FUNCTIONS.contains(&&*name) {
                let keyword = KEYWORDS.into_iter().find(|keyword| *keyword == name);
                return keyword.map_or_else(|| Kind::Var(name.into()), Kind::Key);
            }
            // Unlike in Haskell, `[False..True]` is a range.
            let qualifies = self.rest().strip_prefix('.').is_some_and(|rest| {
                rest.starts_with(|c: char| c.is_alphabetic() || (is_symbol(c) && c != '.'))
            });
            if !qualifies {
                return Kind::Con(name.into());
            }
            self.bump();
            name.push('.');
            if self.peek().is_some_and(is_symbol) {
                return Kind::Op((name + self.take_while(is_symbol)).into());
            }
        }
    }

    fn operator(&mut self) -> Kind {
        let mut text = String::new();
        while let Some(c) = self.peek().filter(|c| is_symbol(*c)) {
            if self.annotation.is_some() && self.rest().starts_with("@-}") {
                break;
            }
            // A typeset symbol is a whole operator, so `x→−1` reads as three tokens and a number.
            let whole = ascii_symbol(c).filter(|ascii| !matches!(*ascii, "-" | "|" | "*"));
            if whole.is_some() && !text.is_empty() {
                break;
            }
            self.bump();
            match ascii_symbol(c) {
                Some(ascii) => text += ascii,
                None => text.push(c),
            }
            if whole.is_some() {
                break;
            }
        }
        RESERVED
            .into_iter()
            .find(|key| *key == text)
            .map_or_else(|| Kind::Op(text.into()), Kind::Key)
    }

    fn digits(&mut self, radix: u32) -> String {
        self.take_while(|c| c.is_digit(radix) || c == '_')
            .replace('_', "")
    }

    /// Consumes `prefix` if a digit follows it.
    fn eat_before_digit(&mut self, prefix: &str, radix: u32) -> bool {
        let after = self.rest().strip_prefix(prefix);
        after.is_some_and(|rest| rest.starts_with(|c: char| c.is_digit(radix))) && self.eat(prefix)
    }

    fn number(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        for (prefix, radix) in [
            ("0x", 16),
            ("0X", 16),
            ("0o", 8),
            ("0O", 8),
            ("0b", 2),
            ("0B", 2),
        ] {
            if self.eat_before_digit(prefix, radix) {
                let value = IBig::from_str_radix(&self.digits(radix), radix).unwrap_or_default();
                return Ok(Kind::Number(value.into(), false));
            }
        }
        let mut text = self.digits(10);
        let has_point = self.eat_before_digit(".", 10);
        if has_point {
            text = format!("{text}.{}", self.digits(10));
        }
        let value: Frac = text.parse().unwrap_or_default();
        let Some(mark) = ["e", "E", "e+", "E+", "e-", "E-"]
            .into_iter()
            .find(|mark| self.eat_before_digit(mark, 10))
        else {
            return Ok(Kind::Number(value, has_point));
        };
        let exponent = self
            .digits(10)
            .parse::<usize>()
            .ok()
            .filter(|exponent| *exponent <= 10_000);
        let exponent = exponent
            .ok_or_else(|| self.fault(start, "an exponent in a literal may be at most 10,000"))?;
        let scale = Frac::from(10_i64).pow(exponent);
        Ok(Kind::Number(
            if mark.ends_with('-') {
                value / scale
            } else {
                value * scale
            },
            true,
        ))
    }

    fn string(&mut self, opening: char) -> Result<Kind, Diagnostic> {
        let start = self.at;
        self.bump();
        let mut text = String::new();
        loop {
            match self.peek() {
                Some(c) if c == '"' || (opening != '"' && matches!(c, '”' | '“')) => break,
                Some(c) if !is_line_break(c) => text.extend(self.literal_character()?),
                _ => {
                    return Err(self
                        .fault(start, "this string is never closed")
                        .hint("end it with `\"`"));
                }
            }
        }
        self.bump();
        Ok(Kind::Str(text.into()))
    }

    fn character(&mut self) -> Result<Kind, Diagnostic> {
        let start = self.at;
        self.bump();
        match self.literal_character()? {
            Some(c) if self.eat("'") || self.eat("’") => Ok(Kind::Char(c)),
            _ => {
                self.take_while(is_name_part);
                Err(self
                    .fault(start, "single quotes hold exactly one character")
                    .hint("a string goes in double quotes"))
            }
        }
    }

    /// What follows the backslash in `\^A`, `\SOH` and their like.
    fn control_code(&mut self) -> Option<u8> {
        if let [b'^', letter @ b'@'..=b'_', ..] = self.rest().as_bytes() {
            self.bump();
            self.bump();
            return Some(letter - b'@');
        }
        let mut names = CONTROL_NAMES.split(' ').zip(0..).chain([("DEL", 127)]);
        names.find(|(name, _)| self.eat(name)).map(|(_, code)| code)
    }

    /// One character of a literal, or nothing for the empty escape `\&` and for a gap.
    fn literal_character(&mut self) -> Result<Option<char>, Diagnostic> {
        let start = self.at;
        if !self.eat("\\") {
            return Ok(self.bump());
        }
        for (prefix, radix) in [("", 10), ("x", 16), ("o", 8)] {
            if self.eat_before_digit(prefix, radix) {
                let code = u32::from_str_radix(self.take_while(|c| c.is_digit(radix)), radix).ok();
                return code
                    .and_then(char::from_u32)
                    .map(Some)
                    .ok_or_else(|| self.fault(start, "no character has this code"));
            }
        }
        if self.eat("&") || (!self.take_while(char::is_whitespace).is_empty() && self.eat("\\")) {
            return Ok(None);
        }
        if let Some(code) = self.control_code() {
            return Ok(Some(code.into()));
        }
        let letter = self.bump().and_then(|c| "abfnrtv\\\"'".find(c));
        let meaning = letter.and_then(|at| "\x07\x08\x0c\n\r\t\x0b\\\"'".chars().nth(at));
        meaning.map(Some).ok_or_else(|| {
            self.fault(start, "Tossup does not know this escape")
                .hint("write `\\\\` for a backslash")
        })
    }
}
