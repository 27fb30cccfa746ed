//! The syntax tree. Operators stay in flat chains until their fixities are known.

use std::rc::Rc;

use super::{Diagnostic, Directive, Span};
use crate::number::Frac;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

impl Name {
    pub fn new(text: &str, span: Span) -> Name {
        Name {
            text: text.into(),
            span,
        }
    }

    /// The name without its module.
    pub fn unqualified(&self) -> &str {
        let mut rest = &*self.text;
        while let Some((_, after)) = rest
            .split_once('.')
            .filter(|_| rest.starts_with(char::is_uppercase))
        {
            rest = after;
        }
        rest
    }

    /// The module in front of the name, if it has one.
    pub fn qualifier(&self) -> Option<&str> {
        self.text
            .strip_suffix(self.unqualified())?
            .strip_suffix('.')
    }

    pub fn is_constructor(&self) -> bool {
        self.unqualified()
            .starts_with(|c: char| c.is_uppercase() || c == ':')
            && !super::token::SET_FUNCTIONS.contains(&&*self.text)
    }

    /// The fault of giving this name, which has a capital, to a value.
    pub fn capitalised(&self) -> Diagnostic {
        Diagnostic::new(
            self.span,
            format!("`{}` cannot name a value or a function", self.text),
        )
        .hint("such names start in lower case; a capital is for types and constructors")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Module {
    pub decls: Vec<Decl>,
    pub annotations: Vec<Annotation>,
    pub directives: Vec<Directive>,
}

#[derive(Clone, Debug)]
pub enum Decl {
    /// One equation of a function, or the definition of a value.
    Equation(Name, Clause),
    /// `(low, high) = ...`
    Destructure(Pattern, Rhs),
    Signature(Vec<Name>, Scheme),
    Fixity(Vec<Name>, Fixity),
    Data(Data),
    Alias(Alias),
    Import(Import),
}

/// One item of a `{-@ ... @-}` block.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "prover"), expect(dead_code))]
pub enum Annotation {
    Claim(Claim),
    /// `measure f`, `reflect f`, `lazy f` and their like.
    Mark(Mark, Name),
    Data(Data),
    Alias(Alias),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Measure,
    /// `reflect`, `inline` or `ple`.
    Reflect,
    Lazy,
    Assume,
}

#[derive(Clone, Debug)]
pub struct Claim {
    pub name: Name,
    pub scheme: Scheme,
    /// With `assume` or `measure`, it may stand without a definition.
    pub mark: Option<Mark>,
    /// What falls with each recursive call.
    #[cfg_attr(not(feature = "prover"), expect(dead_code))]
    pub metric: Vec<Expr>,
    /// Written in the first column, so it speaks of a top-level name.
    pub top_level: bool,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Name,
    pub qualified: bool,
    pub alias: Option<Name>,
    /// The names asked for, if they are listed.
    pub only: Option<Vec<Name>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assoc {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Copy, Debug)]
pub struct Fixity {
    pub assoc: Assoc,
    pub level: i8,
}

#[derive(Clone, Debug)]
pub struct Data {
    pub name: Name,
    pub params: Vec<Name>,
    pub constructors: Vec<Constructor>,
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub fields: Vec<(Option<Name>, Type)>,
    pub infix: bool,
}

#[derive(Clone, Debug)]
pub struct Alias {
    pub name: Name,
    /// Lower-case parameters stand for types, upper-case ones for values.
    pub params: Vec<Name>,
    pub body: Type,
}

/// A type with its context, as (class, variable) pairs.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub context: Vec<(Name, Name)>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// A constructor or a variable, with its arguments.
    Named(Name, Vec<Type>),
    /// In a claim, the argument may have a name.
    Function(Option<Name>, Box<Type>, Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
    /// `{v:T | P}`
    Refined(Name, Box<Type>, Box<Expr>),
    /// `[T]<{\x y -> P}>`: P relates each element to every later one.
    Related(Box<Type>, Box<Expr>),
    /// An argument of an alias that can only be a value, such as `(n - 1)`.
    Value(Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
    pub span: Span,
}

/// Guarded alternatives under a `where`. A plain right side is one alternative with no guards.
#[derive(Clone, Debug)]
pub struct Rhs {
    pub alternatives: Vec<(Vec<Statement>, Expr)>,
    pub locals: Vec<Decl>,
}

impl From<Expr> for Rhs {
    fn from(body: Expr) -> Rhs {
        Rhs {
            alternatives: vec![(Vec::new(), body)],
            locals: Vec::new(),
        }
    }
}

/// A line of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug)]
pub enum Statement {
    Bind(Pattern, Expr),
    Let(Vec<Decl>),
    Expr(Expr),
}

#[derive(Clone, Debug)]
pub enum Literal {
    /// A number, and whether it is written as a `Real`.
    Number(Frac, bool),
    Char(char),
    Str(Rc<str>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// A link of an operator chain.
#[derive(Clone, Debug)]
pub enum Link<T> {
    Operand(T),
    Operator(Name),
    Negate(Span),
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A variable, a constructor, or an operator in brackets.
    Name(Name),
    Literal(Literal),
    Apply(Box<Expr>, Vec<Expr>),
    Chain(Vec<Link<Expr>>),
    /// `(x +)`
    LeftSection(Box<Expr>, Name),
    /// `(+ x)`
    RightSection(Name, Box<Expr>),
    /// `\x -> e`, or `\case` with its several clauses.
    Lambda(Vec<Clause>),
    Let(Vec<Decl>, Box<Expr>),
    If(Box<[Expr; 3]>),
    Case(Box<Expr>, Vec<Clause>),
    Do(Vec<Statement>),
    Tuple(Vec<Expr>),
    /// `(,)` and its longer relatives.
    TupleConstructor(usize),
    /// `(, x)`: a function of the parts that are left out.
    TupleSection(Vec<Option<Expr>>),
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// A record built from a constructor, or an update of any other expression.
    Record(Box<Expr>, Vec<(Name, Expr)>),
    Typed(Box<Expr>, Box<Scheme>),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Var(Name),
    As(Name, Box<Pattern>),
    Literal(Literal),
    Constructor(Name, Vec<Pattern>),
    Record(Name, Vec<(Name, Pattern)>),
    Chain(Vec<Link<Pattern>>),
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>),
}
