//! Terms in the notation of claims.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::term::{Op, Term, Terms};
use crate::number::Frac;
use crate::types::core::{Con, Var};

/// What the source calls some terms, and the functions whose names in the prelude are internal.
#[derive(Clone, Default)]
pub struct Names {
    pub terms: FxHashMap<Term, Rc<str>>,
    pub functions: FxHashMap<Var, &'static str>,
}

/// How many parts of a term are written out.
const ROOM: u32 = 120;

const LOOSE: u8 = 0;
const COMPARED: u8 = 4;
const ADDED: u8 = 6;
const MULTIPLIED: u8 = 7;
const APPLIED: u8 = 9;
const ATOMIC: u8 = 10;

struct Writer<'a, 'p> {
    terms: &'a Terms<'p>,
    names: &'a Names,
    room: u32,
}

impl Names {
    pub fn function<'p>(&self, terms: &Terms<'p>, var: Var) -> &'p str {
        self.functions
            .get(&var)
            .copied()
            .unwrap_or(&terms.sorts.program.var(var).name)
    }

    pub fn show(&self, terms: &Terms, term: Term) -> String {
        Writer {
            terms,
            names: self,
            room: ROOM,
        }
        .at(LOOSE, term)
    }
}

impl Writer<'_, '_> {
    fn at(&mut self, level: u8, term: Term) -> String {
        self.room = self.room.saturating_sub(1);
        match self.names.terms.get(&term) {
            Some(name) => name.to_string(),
            None if self.room == 0 => "…".into(),
            None => match self.write(term) {
                (own, text) if own < level => format!("({text})"),
                (_, text) => text,
            },
        }
    }

    fn joined(&mut self, level: u8, operator: &str, args: &[Term]) -> (u8, String) {
        let parts: Vec<String> = args.iter().map(|arg| self.at(level + 1, *arg)).collect();
        (level, parts.join(&format!(" {operator} ")))
    }

    fn applied(&mut self, name: &str, args: &[Term]) -> (u8, String) {
        if args.len() == 2 && !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return (5, self.joined(APPLIED - 1, name, args).1);
        }
        let parts = args.iter().map(|arg| format!(" {}", self.at(ATOMIC, *arg)));
        (
            if args.is_empty() { ATOMIC } else { APPLIED },
            parts.fold(name.to_string(), |text, part| text + &part),
        )
    }

    fn sum(&mut self, parts: impl Iterator<Item = (Term, Frac)>) -> String {
        let mut parts: Vec<(Term, Frac)> = parts.collect();
        parts.sort_by_key(|(monomial, coefficient)| {
            (coefficient.is_negative(), *monomial == Term::ONE)
        });
        let mut text = String::new();
        for (monomial, coefficient) in parts {
            text += match (text.is_empty(), coefficient.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            text += &match coefficient.abs() {
                size if monomial == Term::ONE => size.folded(),
                size if size.is_one() => self.at(MULTIPLIED, monomial),
                size => format!("{} * {}", size.folded(), self.at(MULTIPLIED, monomial)),
            };
        }
        if text.is_empty() { "0".into() } else { text }
    }

    /// A comparison of a polynomial with 0, with what is subtracted on the right.
    fn compared(&mut self, relation: &str, difference: Term) -> (u8, String) {
        let (right, left): (Vec<_>, Vec<_>) = self
            .terms
            .polynomial(difference)
            .into_iter()
            .partition(|(_, c)| c.is_negative());
        let (left, right) = (
            self.sum(left.into_iter()),
            self.sum(right.into_iter().map(|(monomial, c)| (monomial, c.abs()))),
        );
        (COMPARED, format!("{left} {relation} {right}"))
    }

    fn is_reciprocal(&self, function: Term) -> bool {
        let parts = self.terms.args(function);
        *self.terms.op(function) == Op::Lambda
            && *self.terms.op(parts[1]) == Op::Recip
            && self.terms.args(parts[1])[0] == parts[0]
    }

    fn write(&mut self, term: Term) -> (u8, String) {
        let (terms, program) = (self.terms, self.terms.sorts.program);
        let (op, args) = terms.parts(term);
        match op {
            Op::And | Op::Or if args.is_empty() => {
                (ATOMIC, if op == Op::And { "True" } else { "False" }.into())
            }
            Op::Const(_) => (ATOMIC, "_".into()),
            Op::Bound(height) => (ATOMIC, format!("x{height}")),
            Op::Number(value) => (
                if value.is_integer() && !value.is_negative() {
                    ATOMIC
                } else {
                    ADDED
                },
                value.folded(),
            ),
            Op::Sum(_) => (ADDED, self.sum(terms.polynomial(term).into_iter())),
            Op::Product => self.joined(MULTIPLIED, "*", &args),
            Op::Recip => (MULTIPLIED, format!("1 / {}", self.at(APPLIED, args[0]))),
            Op::Rank => (APPLIED, self.at(APPLIED, args[0])),
            Op::AtMost => self.compared("<=", args[0]),
            Op::IsZero => self.compared("=", args[0]),
            Op::Eq => self.joined(COMPARED, "=", &args),
            Op::And => self.joined(3, "&&", &args),
            Op::Or
                if *terms.op(args[0]) == Op::Not
                    && matches!(
                        terms.op(terms.args(args[0])[0]),
                        Op::Has(_) | Op::Before | Op::And
                    ) =>
            {
                (
                    1,
                    format!(
                        "{} => {}",
                        self.at(2, terms.args(args[0])[0]),
                        self.joined(2, "||", &args[1..]).1
                    ),
                )
            }
            Op::Or => self.joined(2, "||", &args),
            Op::Not => match (terms.op(args[0]), &terms.args(args[0])[..]) {
                (Op::AtMost, [difference]) => self.compared(">", *difference),
                (Op::IsZero, [difference]) => self.compared("/=", *difference),
                (Op::Eq, sides) => self.joined(COMPARED, "/=", sides),
                (Op::Is(con), [value]) => (
                    COMPARED,
                    format!(
                        "{} is not {}",
                        self.at(ADDED, *value),
                        program.con(*con).name
                    ),
                ),
                _ => self.applied("not", &args),
            },
            Op::Is(con) => (
                COMPARED,
                format!("{} is {}", self.at(ADDED, args[0]), program.con(con).name),
            ),
            Op::Ite => (
                LOOSE,
                format!(
                    "if {} then {} else {}",
                    self.at(1, args[0]),
                    self.at(1, args[1]),
                    self.at(LOOSE, args[2])
                ),
            ),
            Op::Con(con) if con.is_tuple() => (
                ATOMIC,
                format!("({})", self.joined(LOOSE, ",", &args).1.replace(" ,", ",")),
            ),
            Op::Con(con) => self.applied(&program.con(con).name, &args),
            Op::Field(Con::CONS, position) => self.applied(["head", "tail"][position], &args),
            Op::Field(con, position) => match program.con(con).field_names.get(position) {
                Some(name) => self.applied(name, &args),
                None => self.applied(&format!("field{}", position + 1), &args),
            },
            Op::Lambda => (
                LOOSE,
                format!(
                    "\\{} -> {}",
                    self.at(ATOMIC, args[0]),
                    self.at(LOOSE, args[1])
                ),
            ),
            Op::Forall if *terms.op(args[0]) == Op::Lambda => {
                let inner = terms.args(args[0]);
                (
                    LOOSE,
                    format!(
                        "for all {}: {}",
                        self.at(ATOMIC, inner[0]),
                        self.at(LOOSE, inner[1])
                    ),
                )
            }
            Op::Apply => (
                APPLIED,
                format!("{} {}", self.at(APPLIED, args[0]), self.at(ATOMIC, args[1])),
            ),
            Op::Call(function)
                if function == terms.sum && args[0] == Term::ONE && self.is_reciprocal(args[2]) =>
            {
                self.applied("harmonic", &args[1..2])
            }
            Op::Call(function) => self.applied(self.names.function(terms, function.var), &args),
            Op::Has(_) => self.joined(COMPARED, "∈", &args),
            Op::Union => self.joined(ADDED, "∪", &args),
            Op::Intersection => self.joined(ADDED, "∩", &args),
            Op::Expect | Op::Spend
                if terms.args(args[0]).get(1) == Some(&Term::ONE)
                    && *terms.op(args[0]) == Op::Lambda =>
            {
                self.applied(
                    if op == Op::Expect {
                        "sumProb"
                    } else {
                        "expectCost"
                    },
                    &args[1..],
                )
            }
            op => self.applied(word(&op), &args),
        }
    }
}

fn word(op: &Op) -> &'static str {
    match op {
        Op::Div => "div",
        Op::Floor => "floor",
        Op::Log2 => "log2",
        Op::Forall => "always",
        Op::Mention => "hint",
        Op::Before => "precedes",
        Op::Count => "Bag.get",
        Op::WellFormed => "wellFormed",
        Op::Size => "constructors",
        Op::Empty => "empty",
        Op::Single => "singleton",
        Op::Difference => "Set.difference",
        Op::Unit => "dunit",
        Op::Never => "never",
        Op::Tick => "tick",
        Op::Scale => "pMap",
        Op::Append => "append",
        Op::Bind => "bind",
        Op::Between => "between",
        Op::Geo => "geo",
        Op::Expect => "expectVal",
        Op::Spend => "expectCostBy",
        _ => "undefined",
    }
}
