//! Tokens. Each knows its column, because the parser applies the layout rule itself.

use std::fmt;
use std::rc::Rc;

use super::Span;
use crate::number::Frac;

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A name that starts in lower case, perhaps qualified.
    Var(Rc<str>),
    /// A name that starts in upper case, perhaps qualified.
    Con(Rc<str>),
    Op(Rc<str>),
    /// A number, and whether it is written with a point or an exponent.
    Number(Frac, bool),
    Char(char),
    Str(Rc<str>),
    /// A keyword, a reserved operator or punctuation.
    Key(&'static str),
    /// Text that the lexer has already reported.
    Invalid,
    /// The end of the text, or of the present item of a block.
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
    /// From 1, with a tab stop every 8 columns.
    pub column: u32,
    pub starts_line: bool,
}

pub const KEYWORDS: [&str; 21] = [
    "case", "class", "data", "deriving", "do", "else", "if", "import", "in", "infix", "infixl",
    "infixr", "instance", "let", "module", "newtype", "of", "then", "type", "where", "_",
];

/// Liquid Haskell spells these functions with a capital, as if they were constructors.
pub const SET_FUNCTIONS: [&str; 8] = [
    "Set_sng",
    "Set_emp",
    "Set_mem",
    "Set_cup",
    "Set_cap",
    "Set_dif",
    "Set_sub",
    "Bag_union",
];

pub const RESERVED: [&str; 10] = ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];

pub const PUNCTUATION: [&str; 9] = ["(", ")", "[", "]", "{", "}", ",", ";", "`"];

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Kind::Var(text) | Kind::Con(text) | Kind::Op(text) => write!(f, "`{text}`"),
            Kind::Key("`") => write!(f, "a backtick"),
            Kind::Key(text) => write!(f, "`{text}`"),
            Kind::Number(..) => write!(f, "a number"),
            Kind::Char(_) => write!(f, "a character"),
            Kind::Str(_) => write!(f, "a string"),
            Kind::Invalid => write!(f, "something unreadable"),
            Kind::End => write!(f, "the end"),
        }
    }
}
